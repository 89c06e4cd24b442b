package inspect

import (
	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/patch/trim"
	"tessview/vec"
)

// cornerCosine is that of the turn, 10°, at which a face's loop starts a new border.
const cornerCosine = 0.985

// borders divides the loops of a model's faces at their corners. The topology has more edges than a
// person would count, since it splits them wherever another ends.
type borders struct {
	// of holds the border of each edge's two uses, and lengths the length of each border.
	of      [][2]int32
	lengths []float64
	// speck is the length below which an edge's direction means nothing. Files bridge the gaps in
	// their loops with such.
	speck float64
}

func findBorders(m *patch.Model, top *brep.Model) *borders {
	b := &borders{of: make([][2]int32, len(top.Edges)), speck: GapTolerance * m.Bounds().Diagonal() / 4}
	for _, face := range top.Faces {
		_, trimmed := m.Surfaces[face.Surface].(*patch.Trimmed)
		for _, loop := range face.Loops {
			b.addLoop(top, loop, trimmed)
		}
	}
	return b
}

// addLoop numbers the borders of a loop. Each side of an untrimmed surface is one.
func (b *borders) addLoop(top *brep.Model, loop []brep.Coedge, trimmed bool) {
	var coedges []brep.Coedge
	var arcs []brep.Arc
	var lengths []float64
	for _, c := range loop {
		if c.Edge != brep.None {
			coedges, arcs, lengths = append(coedges, c), append(arcs, top.Arc(c)), append(lengths, top.Arc(c).Length())
		}
	}
	starts, first, last := make([]bool, len(arcs)), 0, brep.None
	for round := range 2 { // the second finds the corner before the first coedge
		for i, arc := range arcs {
			if trimmed && lengths[i] <= b.speck {
				continue
			}
			if round == 1 && (!trimmed && arcs[last].Pcurve != arc.Pcurve || trimmed && turns(arcs[last], arc)) {
				starts[i], first = true, i
			}
			last = i
		}
	}
	for k := range arcs {
		i := (first + k) % len(arcs)
		if k == 0 || starts[i] {
			b.lengths = append(b.lengths, 0)
		}
		border := len(b.lengths) - 1
		b.of[coedges[i].Edge][coedges[i].Use], b.lengths[border] = int32(border), b.lengths[border]+lengths[i]
	}
}

// turns reports whether there is a corner between two arcs.
func turns(before, after brep.Arc) bool {
	const step = 1e-4
	arriving, leaving := before.At(1).Sub(before.At(1-step)), after.At(step).Sub(after.At(0))
	return arriving.Dot(leaving) < cornerCosine*arriving.Len()*leaving.Len()
}

// borderPart is an edge of the topology as a part of a seam between two borders, or of an open one.
type borderPart struct {
	// borders holds the lesser first, and None in second place if the edge is open.
	borders [2]int32
	grade
	length float64
	track
}

// gradeSewn counts the edges of the topology. Each pair of borders that share edges is one seam, and
// each border that has free edges is one open edge.
func (r *SeamReport) gradeSewn(found *extremes) {
	const size = 64
	m := r.model
	top := brep.Of(m)
	b := findBorders(m, top)
	edges, worst := make([]borderPart, len(top.Edges)), make([]extremes, len(top.Edges)/size+1)
	parallel.Chunks(len(edges), size, func(from, to int) {
		for i := from; i < to; i++ {
			edges[i] = b.grade(m, int32(i), &worst[from/size])
		}
	})
	for i := range worst {
		found.merge(&worst[i])
	}
	wholes := map[[2]int32]borderPart{}
	for _, e := range edges {
		if whole, ok := wholes[e.borders]; ok {
			e.grade, e.length = e.worse(whole.grade), e.length+whole.length
		}
		wholes[e.borders] = e
	}
	var strokes []stroke
	counted := map[[2]int32]bool{}
	for _, e := range edges {
		whole := wholes[e.borders]
		if e.arc.Pcurve == nil || b.leftOver(whole) {
			continue
		}
		if whole.class == absent { // a face without area meets its neighbour, and no more
			whole.grade = grade{g0, 0}
		}
		part := top.PartOf(e.surface)
		strokes = append(strokes, stroke{e.track, whole.class, part})
		if !counted[e.borders] {
			r.count(whole.grade, len(part.Instances))
		}
		counted[e.borders] = true
	}
	r.strokes = append(r.strokes, strokes)
}

// leftOver reports whether two borders share no more than a speck, as where they end a little apart,
// or at the tip of a cusp.
func (b *borders) leftOver(seam borderPart) bool {
	const specks, share = 16, 0.9
	if seam.borders[1] == brep.None {
		return false
	}
	return seam.length < min(specks*b.speck, share*min(b.lengths[seam.borders[0]], b.lengths[seam.borders[1]]))
}

// grade judges an edge at a few points. One that does not count gets no track.
func (b *borders) grade(m *patch.Model, index int32, worst *extremes) borderPart {
	const fewest, most = 4, 24
	top := brep.Of(m)
	e := &top.Edges[index]
	own := arcTrack(top, index, 0)
	g := borderPart{[2]int32{b.of[index][0], brep.None}, grade{open, 0}, e.Arcs[0].Length(), own}
	var other track
	switch {
	case e.Shared():
		other, g.borders[1] = arcTrack(top, index, 1), b.of[index][1]
	case e.Across > index:
		other, g.borders[1] = arcTrack(top, e.Across, 0), b.of[e.Across][0]
	case e.Collapsed || e.Across != brep.None:
		return borderPart{borders: [2]int32{brep.None, brep.None}}
	default:
		return g
	}
	if own.surface == other.surface && own.onCrease() && other.onCrease() { // gradeWelded has it
		return borderPart{borders: [2]int32{brep.None, brep.None}}
	}
	g.borders, g.grade = [2]int32{min(g.borders[0], g.borders[1]), max(g.borders[0], g.borders[1])}, ungraded
	seam, n := meeting{a: own, b: other}, min(max(len(own.arc.Samples()), fewest), most)
	for k := 0; k < n && g.length > b.speck; k++ {
		t := (float64(k) + 0.5) / float64(n)
		v := seam.at(m, t)
		worst.note(&seam, t, v)
		g.grade = g.worse(v.grade)
	}
	return g
}

// arcTrack returns the track of one of an edge's uses.
func arcTrack(top *brep.Model, edge int32, use uint8) track {
	return track{surface: top.Faces[top.Edges[edge].Faces[use]].Surface, arc: top.Arc(brep.Coedge{Edge: edge, Use: use})}
}

func (k *track) onCrease() bool { return k.arc.Side != brep.None && k.arc.Sheet.Creases[k.arc.Side] }

// tangent returns a straight track that touches an arc at t, and has its middle there. It lies in a
// patch if the arc is on a side, and otherwise in the surface's parameters.
func (k *track) tangent(t float64) track {
	const step = 1e-6
	sheet, place, heading := k.arc.Sheet, k.arc.Place(k.arc.T(t)), k.arc.Heading(k.arc.T(t))
	through := func(at, d vec.Vec2) trim.Piece { return trim.Piece{at.Sub(d), at, at.Add(d)} }
	if k.arc.Side != brep.None {
		cell, own := sheet.Locate(place)
		return track{path: through(own, heading), surface: k.surface, patch: sheet.Cells[cell].Patch.(*patch.Patch)}
	}
	d := sheet.UV(place.Add(heading.Mul(step))).Sub(sheet.UV(place.Sub(heading.Mul(step))))
	return track{path: through(sheet.UV(place), d.Mul(1/step)), surface: k.surface}
}
