package inspect

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/patch/subdiv"
)

// weldedBatch grades a range of a model's edges.
type weldedBatch struct {
	*patch.Model
	top     *brep.Model
	sewn    map[brep.Side]bool
	creases creases
	extremes
	counts  SeamReport
	strokes []stroke
}

// gradeWelded counts the edges that welding found, except those that the topology stands for.
func (r *SeamReport) gradeWelded(found *extremes) {
	const size = 1024
	m := r.model
	creases, batches := findCreases(m), make([]weldedBatch, len(m.Edges)/size+1)
	top := brep.Of(m)
	sewn := top.SewnSides()
	parallel.Chunks(len(m.Edges), size, func(from, to int) {
		b := &batches[from/size]
		b.Model, b.top, b.sewn, b.creases = m, top, sewn, creases
		for i := from; i < to; i++ {
			b.edge(int32(i))
		}
	})
	for i := range batches {
		b := &batches[i]
		found.merge(&b.extremes)
		c := &b.counts
		r.Open, r.G0, r.G1, r.G2, r.C1, r.C2 = r.Open+c.Open, r.G0+c.G0, r.G1+c.G1, r.G2+c.G2, r.C1+c.C1, r.C2+c.C2
		r.strokes = append(r.strokes, b.strokes)
	}
}

// sewnWhole reports whether a side is one of a surface whose faces stand for its rim.
func (b *weldedBatch) sewnWhole(side patch.Side) bool {
	return b.top.Surfaces[b.Links[side.Patch()].Surface].Sewn
}

// against reports whether a side's track runs against its edge.
func (b *weldedBatch) against(side patch.Side) bool {
	return (side.Number() == 0 || side.Number() == 3) != b.Links[side.Patch()].Reversed[side.Number()]
}

func (b *weldedBatch) edge(index int32) {
	e := b.Edges[index]
	if e.Collapsed {
		return
	}
	if j := b.Junction(index); j != nil {
		b.junction(j, index)
		return
	}
	var room [2]patch.Side
	plain := room[:0]
	for side, left := e.Owner, e.Uses; left > 0; side, left = b.Links[side.Patch()].Next[side.Number()], left-1 {
		if !b.sewnWhole(side) {
			plain = append(plain, side)
			continue
		}
		// Only the sides within the surface count here.
		for other, rest := side, left-1; rest > 0; rest-- {
			other = b.Links[other.Patch()].Next[other.Number()]
			b.withinFace(b.meet(side, other))
		}
	}
	switch len(plain) {
	case 0:
	case 1:
		if !b.sewn[brep.Side{Patch: int32(plain[0].Patch()), Number: uint8(plain[0].Number())}] {
			b.add(grade{open, 0}, sideTrack(b.Model, plain[0]))
		}
	case 2:
		e := b.meet(plain[0], plain[1])
		b.add(b.grade(&e), e.a)
	default: // sheets that branch are never one smooth surface
		for _, other := range plain[1:] {
			e := b.meet(plain[0], other)
			b.sample(&e)
		}
		b.add(grade{g0, 0}, sideTrack(b.Model, plain[0]))
	}
}

func (b *weldedBatch) meet(side, other patch.Side) meeting {
	return meeting{sideTrack(b.Model, side), sideTrack(b.Model, other), true, b.against(side) != b.against(other)}
}

// junction grades each half of a T as a seam of its own.
func (b *weldedBatch) junction(j *patch.Junction, index int32) {
	side, whole, half := b.Edges[index].Owner, b.Edges[j.Whole].Owner, j.Half(index)
	if half < 0 {
		return
	}
	e, from := b.meet(side, whole), float64(half)/2
	if b.against(whole) {
		from = 0.5 - from
	}
	e.b, e.backward = e.b.part(from, from+0.5), e.backward != j.Reversed[half]
	if b.sewnWhole(side) {
		b.withinFace(e)
	} else {
		b.add(b.grade(&e), e.a)
	}
}

// withinFace grades the kept stretches of a seam between neighbouring patches of a surface that is sewn whole.
// The first instance of its part stands for all.
func (b *weldedBatch) withinFace(e meeting) {
	if e.a.surface != e.b.surface || b.top.Surfaces[e.a.surface].Instance != 0 {
		return
	}
	p, q := e.a.patch, e.b.patch
	if apart := e.a.uv(0.5).Sub(e.b.uv(0.5)); math.Abs(apart[0]) > math.Abs(p.Region.U1-p.Region.U0)/2 ||
		math.Abs(apart[1]) > math.Abs(p.Region.V1-p.Region.V0)/2 {
		return // the surface closes on itself here
	}
	other := func(t float64) float64 {
		if e.backward {
			return 1 - t
		}
		return t
	}
	stretches := [][2]float64{{0, 1}}
	if p.Trim != nil || q.Trim != nil {
		stretches = where(64, func(t float64) bool {
			here, there := e.a.path.At(t), e.b.path.At(other(t))
			return p.Keeps(here[0], here[1]) && q.Keeps(there[0], there[1])
		})
	}
	g, tracks := ungraded, []track{}
	for _, s := range stretches {
		from, to := other(s[0]), other(s[1])
		part := meeting{e.a.part(s[0], s[1]), e.b.part(min(from, to), max(from, to)), true, e.backward}
		g, tracks = g.worse(b.sample(&part)), append(tracks, part.a)
	}
	b.add(g, tracks...)
}

// where returns the stretches of [0, 1] on which a condition holds, as far as n samples show them.
func where(n int, holds func(t float64) bool) (stretches [][2]float64) {
	inside, start := false, 0.0
	for k := range n {
		lo, hi := (float64(k)-0.5)/float64(n), (float64(k)+0.5)/float64(n)
		if holds(hi) == inside {
			continue
		}
		for i := 0; i < 16 && k > 0; i++ {
			if middle := (lo + hi) / 2; holds(middle) == inside {
				lo = middle
			} else {
				hi = middle
			}
		}
		if inside = !inside; !inside {
			stretches = append(stretches, [2]float64{start, lo})
		} else if k > 0 {
			start = hi
		}
	}
	if inside {
		stretches = append(stretches, [2]float64{start, 1})
	}
	return stretches
}

// add counts one seam of each instance, which is drawn as some tracks.
func (b *weldedBatch) add(g grade, tracks ...track) {
	if len(tracks) == 0 {
		return
	}
	if g.class == absent { // a patch without area meets its neighbour, and no more
		g = grade{g0, 0}
	}
	part := b.top.PartOf(tracks[0].surface)
	b.counts.count(g, len(part.Instances))
	for _, k := range tracks {
		b.strokes = append(b.strokes, stroke{k, g.class, part})
	}
}

func (b *weldedBatch) grade(e *meeting) grade {
	if e.a.patch.Slack > 0 || e.b.patch.Slack > 0 {
		if g, ok := b.creases.limitGrade(b.Surfaces[e.a.surface], b.Surfaces[e.b.surface]); ok {
			return g
		}
	}
	return b.sample(e)
}

// sample compares the sides at Chebyshev's nodes, which come near the ends without touching a pole there.
func (b *weldedBatch) sample(e *meeting) grade {
	p, q := e.a.patch, e.b.patch
	g, n := ungraded, max(p.DegreeU, p.DegreeV, q.DegreeU, q.DegreeV, 2)+2
	if p.Slack > 0 || q.Slack > 0 {
		n = 2 // a cap is tiny, and its limit slow to evaluate
	}
	for k := range n {
		t := (1 - math.Cos(math.Pi*(float64(k)+0.5)/float64(n))) / 2
		v := e.at(b.Model, t)
		b.note(e, t, v)
		g = g.worse(v.grade)
	}
	return g
}

// creases holds, for each cage, which of its points lie on an infinitely sharp crease.
type creases map[*subdiv.Cage][]bool

func findCreases(m *patch.Model) creases {
	all := creases{}
	for _, s := range m.Surfaces {
		if f, ok := s.(*subdiv.Face); ok && all[f.Cage()] == nil {
			data := f.Cage().Data()
			sharp := make([]bool, len(data.Points))
			for _, c := range data.Creases {
				if c.Sharpness >= subdiv.Infinite {
					sharp[c.From], sharp[c.To] = true, true
				}
			}
			all[f.Cage()] = sharp
		}
	}
	return all
}

// limitGrade grades a seam between faces of one cage by the scheme's theory: away from single points,
// the limit is C2 except across an infinitely sharp crease. It reports false if there may be one.
func (c creases) limitGrade(a, b patch.Surface) (grade, bool) {
	f, ok1 := a.(*subdiv.Face)
	g, ok2 := b.(*subdiv.Face)
	if !ok1 || !ok2 || f.Cage() != g.Cage() || f.Cage().Scheme() == subdiv.Bilinear {
		return grade{}, false
	}
	if f.Index() != g.Index() {
		shared, sharp, others := 0, 0, g.Indices()
		for _, i := range f.Indices() {
			if slices.Contains(others, i) {
				if shared++; c[f.Cage()][i] {
					sharp++
				}
			}
		}
		if shared < 2 || sharp > 1 {
			return grade{}, false
		}
	}
	if (f.Domain().U1 > 1) != (g.Domain().U1 > 1) { // a polygon's parameters run twice as fast as a quad's
		return grade{g2, 0}, true
	}
	return grade{g2, 2}, true
}
