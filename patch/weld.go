package patch

import (
	"math"

	"tessview/internal/spatial"
	"tessview/vec"
)

// WeldTolerance is the distance, as a share of the model's diagonal, within which corners and
// sides are joined. It absorbs coordinates that were rounded to six digits.
const WeldTolerance = 4e-6

// weldDistance is [WeldTolerance] as a length, for what fills a box. The second term covers the
// rounding of a small model that lies far from the origin.
func weldDistance(box Box) float64 { return WeldTolerance*box.Diagonal() + 1e-15*box.Center().Len() }

// Seamless is a [Surface] whose patches meet their neighbours to within float64's rounding, as the
// faces of a subdivision cage do. They are welded only to those of other such surfaces, and within
// 1e-10 of the diagonal, so they may be far smaller than [WeldTolerance].
type Seamless interface {
	Surface
	// Seamless does nothing.
	Seamless()
}

// welder finds equal vertices and edges in time linear in their number.
type welder struct {
	*Model
	tolerance float64
	vertices  spatial.Grid // by position
	edges     spatial.Grid // by a point that does not depend on the edge's direction
}

func (m *Model) weld() {
	var rounded, seamless []int
	for i := range m.Links {
		if _, ok := m.Surfaces[m.Links[i].Surface].(Seamless); ok {
			seamless = append(seamless, i)
		} else {
			rounded = append(rounded, i)
		}
	}
	// T-junctions and boundaries add to the two edges and one vertex that each patch of a grid has.
	m.Vertices, m.Edges = make([]vec.Vec3, 0, 3*len(m.Patches)/2), make([]Edge, 0, 3*len(m.Patches))
	m.weldWithin(rounded, weldDistance(m.bounds))
	m.weldWithin(seamless, 1e-10*m.bounds.Diagonal()+1e-14*m.bounds.Center().Len())
}

// weldWithin joins some patches to one another.
func (m *Model) weldWithin(patches []int, tolerance float64) {
	firstEdge := len(m.Edges)
	w := welder{m, tolerance,
		spatial.NewGrid(m.bounds.Min, tolerance, len(m.Vertices), 2*len(patches)),
		spatial.NewGrid(m.bounds.Min, tolerance, firstEdge, 3*len(patches))}
	for _, i := range patches {
		p := &m.Patches[i]
		last := len(p.Points) - 1
		a, b := w.vertex(p.Points[0].Point), w.vertex(p.Points[p.DegreeU].Point)
		c, d := w.vertex(p.Points[last-p.DegreeU].Point), w.vertex(p.Points[last].Point)
		for number, ends := range [4][2]int32{{a, c}, {a, b}, {b, d}, {c, d}} {
			w.join(SideOf(i, number), ends[0], ends[1])
		}
	}
	w.findJunctions(firstEdge)
}

func (w *welder) near(a, b vec.Vec3) bool {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	squared := x*x + y*y + z*z
	if squared > w.tolerance*w.tolerance {
		return false
	}
	if squared > w.WeldGap*w.WeldGap {
		w.WeldGap = math.Sqrt(squared)
	}
	return true
}

func (w *welder) vertex(p vec.Vec3) int32 {
	if i := w.vertices.Find(p, func(i int32) bool { return w.near(p, w.Vertices[i]) }); i >= 0 {
		return i
	}
	w.Vertices = append(w.Vertices, p)
	return w.vertices.Add(p)
}

// join puts a side on the edge that it matches, or on a new one.
func (w *welder) join(side Side, from, to int32) {
	p, number, link := &w.Patches[side.Patch()], side.Number(), &w.Links[side.Patch()]
	middle := p.sidePoint(number, 0.5)
	collapsed := from == to && w.collapsed(side)
	found := int32(-1)
	if !collapsed {
		found = w.edges.Find(middle, func(i int32) bool {
			e := &w.Edges[i]
			if e.From == from && e.To == to && !e.Collapsed && w.sameCurve(side, e.Owner, false) {
				return true
			}
			link.Reversed[number] = e.From == to && e.To == from && !e.Collapsed && w.sameCurve(side, e.Owner, true)
			return link.Reversed[number]
		})
	}
	if found < 0 {
		link.Edges[number], link.Next[number] = int32(len(w.Edges)), side
		w.Edges = append(w.Edges, Edge{From: from, To: to, Owner: side, Uses: 1, Collapsed: collapsed})
		if collapsed {
			w.edges.Skip()
		} else {
			w.edges.Add(middle)
		}
		return
	}
	e := &w.Edges[found]
	e.Uses++
	ring := &w.Links[e.Owner.Patch()].Next[e.Owner.Number()]
	link.Edges[number], link.Next[number], *ring = found, *ring, side
}

func (w *welder) collapsed(side Side) bool {
	p := &w.Patches[side.Patch()]
	first, _, degree := p.SideIndices(side.Number())
	for k := 1; k < degree; k++ {
		if !w.near(p.sidePoint(side.Number(), float64(k)/float64(degree)), p.Points[first].Point) {
			return false
		}
	}
	return true
}

// sameCurve compares two sides whose ends are known to agree.
func (w *welder) sameCurve(a, b Side, reversed bool) bool {
	p, q := &w.Patches[a.Patch()], &w.Patches[b.Patch()]
	firstP, strideP, degreeP := p.SideIndices(a.Number())
	firstQ, strideQ, degreeQ := q.SideIndices(b.Number())
	if reversed {
		firstQ, strideQ = firstQ+degreeQ*strideQ, -strideQ
	}
	same := degreeP == degreeQ
	for k := 0; same && k <= degreeP; k++ {
		c, d := &p.Points[firstP+k*strideP], &q.Points[firstQ+k*strideQ]
		same = c.Weight == d.Weight && c.Weight > 0 && w.near(c.Point, d.Point)
	}
	return same || w.runsAlong(a, 0, 1, b, reversed)
}

// runsAlong compares side b with the part of side a between two parameters, whose ends are known to agree.
func (w *welder) runsAlong(a Side, from, to float64, b Side, reversed bool) bool {
	n := w.differenceDegree(a, b)
	for k := 1; k < n; k++ {
		s := chebyshevNode(k, n)
		t := s
		if reversed {
			t = 1 - s
		}
		if !w.near(w.pointOn(a, from+s*(to-from)), w.pointOn(b, t)) {
			return false
		}
	}
	return true
}

// differenceDegree returns the degree n of the numerator of two sides' difference, which n+1 points determine.
func (m *Model) differenceDegree(a, b Side) int {
	_, _, degreeA := m.Patches[a.Patch()].SideIndices(a.Number())
	_, _, degreeB := m.Patches[b.Patch()].SideIndices(b.Number())
	return degreeA + degreeB
}

// chebyshevNode returns point k of the n+1 that run from 0 to 1.
func chebyshevNode(k, n int) float64 { return (1 - math.Cos(math.Pi*float64(k)/float64(n))) / 2 }

func (m *Model) pointOn(side Side, t float64) vec.Vec3 {
	return m.Patches[side.Patch()].sidePoint(side.Number(), t)
}
