package quad

import (
	"slices"

	"tessview/internal/bend"
	"tessview/internal/brep"
	"tessview/internal/brep/boundary"
	"tessview/internal/parallel"
	"tessview/patch"
)

const (
	// FitShare is how far a border may be from its edge, as a share of the model's diagonal. That is under a
	// third of a pixel at 1000 times zoom, and about the accuracy of a trim's outline.
	FitShare = 4e-7
	// usualShare is the error that quads are shaped for, as a share of the diagonal: about half a pixel when
	// the model fills the screen.
	usualShare = 5e-4
)

// Set is the quads of some surfaces.
type Set struct {
	Quads []Quad
	// Links says, as for patches, which quads meet. Its edges are numbers that only tell sides apart.
	Links []patch.Link
	// Gap is the greatest of any quad.
	Gap float64

	model            *patch.Model
	tolerance, usual float64
	metrics          []*metric // of each quad's patch
}

// Splits reports, for each of a model's surfaces, whether it is drawn as quads. It returns nil if none is.
func Splits(m *patch.Model) []bool {
	top, welded := brep.Of(m), splitsWelded(m)
	splits := make([]bool, len(top.Surfaces))
	for i, s := range top.Surfaces {
		splits[i] = s.Sewn || welded && !seamless(m, int32(i))
	}
	if !slices.Contains(splits, true) {
		return nil
	}
	return splits
}

// face is a face of the topology, or a welded patch.
type face struct {
	grid  *grid
	loops [][]brep.Coedge
}

// builder makes the quads of a model.
type builder struct {
	model            *patch.Model
	top              *brep.Model
	tolerance, usual float64
	faces            []face
	// grids has an entry for each face of the topology, which is nil if that is not split.
	grids []*grid
	// uses has an entry for each edge of the topology, and welded one for each of the model.
	uses   [][2][]use
	welded []border
}

// New makes the quads of the surfaces that [Splits] marks, in the first instance of each part. It returns
// n sets, and puts a surface in the one that setOf names. Surfaces that meet must be in one set.
func New(m *patch.Model, splits []bool, n int, setOf func(surface int32) int) []*Set {
	size := m.Bounds().Diagonal()
	b := &builder{model: m, top: brep.Of(m), tolerance: FitShare * size, usual: usualShare * size}
	b.listFaces(splits)
	b.uses = make([][2][]use, len(b.top.Edges))
	parallel.Chunks(len(b.uses), 16, func(from, to int) {
		for i := from; i < to; i++ {
			b.cutEdge(i)
		}
	})
	byFace := make([][]*region, len(b.faces))
	parallel.Chunks(len(byFace), 1+len(byFace)/256, func(from, to int) {
		var gauge bend.Gauge
		for i := from; i < to; i++ {
			byFace[i] = regionsOf(b.faces[i].grid, b.loopsOf(b.faces[i]))
			for _, r := range byFace[i] {
				r.metric = metricOf(r.window.patch, &gauge, size)
			}
		}
	})
	regions := slices.Concat(byFace...)
	b.divide(regions)
	members := make([][]*region, n)
	for _, r := range regions {
		i := setOf(m.Links[r.window.index].Surface)
		members[i] = append(members[i], r)
	}
	sets := make([]*Set, n)
	for i := range sets {
		sets[i] = b.gather(members[i])
	}
	return sets
}

// cutEdge fills in the uses of an edge. To a face that is split, one that is not is no neighbour.
func (b *builder) cutEdge(i int) {
	e := b.top.Edges[i]
	if b.grids[e.Faces[0]] != nil && (!e.Shared() || b.grids[e.Faces[1]] != nil) {
		b.uses[i] = b.bordersOf(&e)
		return
	}
	for k, f := range e.Faces {
		if f != brep.None && b.grids[f] != nil {
			alone := e
			alone.Faces, alone.Arcs = [2]int32{f, brep.None}, [2]brep.Arc{e.Arcs[k]}
			b.uses[i][k] = b.bordersOf(&alone)[0]
		}
	}
}

func (b *builder) listFaces(splits []bool) {
	m := b.model
	b.grids = make([]*grid, len(b.top.Faces))
	starts, sewn := make([]int32, len(splits)+1), map[int32]bool{}
	for _, link := range m.Links {
		starts[link.Surface+1]++
	}
	for i := range splits {
		starts[i+1] += starts[i]
	}
	indices, indexed := map[patchKey]int32{}, int32(brep.None)
	for i, f := range b.top.Faces {
		g, ok := grid{}, splits[f.Surface]
		if f.Patch != brep.None {
			g, sewn[f.Patch] = gridOfPatch(m, f.Patch), true
		} else {
			if indexed != f.Surface {
				indices, indexed = make(map[patchKey]int32, starts[f.Surface+1]-starts[f.Surface]), f.Surface
				for k := starts[f.Surface]; k < starts[f.Surface+1]; k++ {
					indices[keyOf(&m.Patches[k])] = k
				}
			}
			g, ok = gridOfSheet(m, f.Sheet, indices)
		}
		if ok && len(f.Loops) > 0 {
			b.grids[i], b.faces = &g, append(b.faces, face{&g, f.Loops})
		}
	}
	var sides []brep.Coedge
	for _, side := range boundary.SideOrder {
		sides = append(sides, brep.Coedge{Edge: brep.None, Use: uint8(side)})
	}
	for i, link := range m.Links {
		if !splits[link.Surface] || b.top.Surfaces[link.Surface].Sewn {
			continue
		}
		if b.welded == nil {
			b.welded = b.weldedBorders()
		}
		if !sewn[int32(i)] {
			b.faces = append(b.faces, face{new(gridOfPatch(m, int32(i))), [][]brep.Coedge{sides}})
		}
	}
}

// gather links the quads of some regions.
func (b *builder) gather(regions []*region) *Set {
	count := 0
	for _, r := range regions {
		count += len(r.quads)
	}
	s := &Set{
		model: b.model, tolerance: b.tolerance, usual: b.usual,
		Quads: make([]Quad, 0, count), Links: make([]patch.Link, 0, count), metrics: make([]*metric, 0, count),
	}
	// rings holds a side of each edge that has one yet, plus 1. Edge 0 is not used.
	rings := make([]patch.Side, 1, 1+2*count)
	newEdges := func(n int) int32 {
		rings = append(rings, make([]patch.Side, n)...)
		return int32(len(rings) - n)
	}
	inner := map[int32]int32{}
	for _, r := range regions {
		clear(inner)
		for i := range r.quads {
			q, index := &r.quads[i], len(s.Quads)
			s.Quads, s.metrics, s.Gap = append(s.Quads, q.Quad), append(s.metrics, r.metric), max(s.Gap, q.Gap)
			s.Links = append(s.Links, patch.Link{Surface: b.model.Links[q.Patch].Surface})
			for number, segment := range q.segments {
				var edge int32
				switch border := q.borders[number]; {
				case border != nil:
					if border.segments == 0 {
						border.segments = newEdges(len(border.cuts) + 1)
					}
					edge = border.segments + segment
				case inner[segment] == 0 || segment == apex:
					edge = newEdges(1)
					inner[segment] = edge
				default:
					edge = inner[segment]
				}
				s.join(patch.SideOf(index, number), edge, &rings[edge])
			}
		}
		r.quads, r.loops = nil, nil
	}
	return s
}

// join puts a side in the ring of its edge.
func (s *Set) join(side patch.Side, edge int32, ring *patch.Side) {
	link, own := &s.Links[side.Patch()], &s.Quads[side.Patch()].Sides[side.Number()]
	link.Edges[side.Number()], link.Reversed[side.Number()], link.Next[side.Number()] = edge, own.From > own.To, side
	if other := *ring - 1; other >= 0 {
		next := &s.Links[other.Patch()].Next[other.Number()]
		link.Next[side.Number()], *next = *next, side
	}
	*ring = side + 1
}
