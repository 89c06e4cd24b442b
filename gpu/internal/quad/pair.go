package quad

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/cdt"
)

// draft is a quad before its neighbours are known.
type draft struct {
	Quad
	// borders holds, for each side, its border or nil. segments holds the number of the segment there, or
	// of the side among those inside the region, or apex.
	borders  [4]*border
	segments [4]int32
}

// apex stands for the side of a triangle that is one point.
const apex = -1

// polygon is a triangle or two, as the half-edges round it, anticlockwise. A triangle's third is apex.
type polygon [4]int32

// choice is a way to make a quad.
type choice struct {
	polygon
	cost   float64
	folded bool
}

const (
	// quadCost is the time that a quad takes to draw, besides its triangles, in triangles.
	quadCost = 8
	// foldCost makes a quad that folds dearer than most that do not, as its mending costs several more.
	foldCost = 1000
)

// sideOfEdge holds the side that each half-edge of a polygon is. The last two run against theirs.
var sideOfEdge = [4]int{1, 2, 3, 0}

// draftOf fills in the quad of a polygon of the triangulation.
func (d *divider) draftOf(q *draft, p polygon) {
	*q = draft{Quad: Quad{Patch: d.window.index}}
	for k, e := range p {
		number := sideOfEdge[k]
		if e == apex {
			q.Corners[k], q.Sides[number].To, q.segments[number] = d.stations[d.net.From[p[3]]].Corner, 1, apex
			continue
		}
		s, side := &d.stations[d.net.From[e]], &q.Sides[number]
		q.Corners[k], q.Gap = s.Corner, max(q.Gap, s.gap)
		switch twin := d.net.Twin[e]; {
		case twin < 0:
			*side = Side{Curve: &s.border.curve, Pcurve: s.pcurve, From: s.from, To: s.to, Edge: s.border.edge}
			q.borders[number], q.segments[number] = s.border, s.segment
		case e < twin:
			side.To, q.segments[number] = 1, e
		default:
			side.From, q.segments[number] = 1, twin
		}
		if k >= 2 {
			side.From, side.To = side.To, side.From
		}
	}
}

// judge returns what a polygon would cost to draw in a usual view.
func (d *divider) judge(p polygon) choice {
	var q draft
	d.draftOf(&q, p)
	d.jets.sample(&q.Quad, Whole, 1)
	bound := q.withSides(d.jets.bend(d.metric.bound, d.usual), Whole)
	segments := func(bend float64) float64 { return math.Sqrt(1 + bend/(4*d.usual)) }
	c := choice{polygon: p, cost: quadCost + 2*segments(bound[0])*segments(bound[1])}
	fold, nearly := d.jets.fold(d.metric.lengths)
	if nearly && fold <= max(d.tolerance, q.Gap) && d.jets.count > 4 {
		d.jets.refine(&q.Quad)
		fold, _ = d.jets.fold(d.metric.lengths)
	}
	if fold > max(d.tolerance, q.Gap) {
		c.cost, c.folded = c.cost+foldCost*(1+fold/d.metric.lengths.Len()), true
	}
	return c
}

// pair joins the triangles in pairs where that is cheaper, greatest saving first, and returns the polygons.
func (d *divider) pair() []choice {
	singles := make([]choice, d.net.Len())
	for t := range d.net.Len() {
		for e := 3 * t; e < 3*t+3; e++ {
			if c := d.judge(polygon{e, cdt.Next(e), apex, cdt.Prev(e)}); e == 3*t || c.cost < singles[t].cost {
				singles[t] = c
			}
		}
	}
	type pairing struct {
		choice
		triangles [2]int32
		saving    float64
	}
	var pairings []pairing
	for e, twin := range d.net.Twin {
		if e := int32(e); e < twin {
			c := d.judge(polygon{cdt.Next(e), cdt.Prev(e), cdt.Next(twin), cdt.Prev(twin)})
			if saving := singles[e/3].cost + singles[twin/3].cost - c.cost; saving > 0 && !c.folded {
				pairings = append(pairings, pairing{c, [2]int32{e / 3, twin / 3}, saving})
			}
		}
	}
	slices.SortStableFunc(pairings, func(a, b pairing) int { return cmp.Compare(b.saving, a.saving) })
	var chosen []choice
	paired := make([]bool, len(singles))
	for _, p := range pairings {
		if a, b := p.triangles[0], p.triangles[1]; !paired[a] && !paired[b] {
			paired[a], paired[b], chosen = true, true, append(chosen, p.choice)
		}
	}
	for t, c := range singles {
		if !paired[t] {
			chosen = append(chosen, c)
		}
	}
	return chosen
}

// wholeQuad returns a region of four stations as one quad, unless that folds.
func (d *divider) wholeQuad() (c choice, ok bool) {
	if len(d.stations) != 4 {
		return c, false
	}
	d.net.From, d.net.Twin = append(d.net.From[:0], 0, 1, 2, 3), append(d.net.Twin[:0], -1, -1, -1, -1)
	first := int32(0) // nearest to (0, 0), so that a whole patch keeps its parameters
	for v := range int32(4) {
		if d.stations[v].UV.Len() < d.stations[first].UV.Len() {
			first = v
		}
	}
	c = d.judge(polygon{first, (first + 1) % 4, (first + 2) % 4, (first + 3) % 4})
	return c, !c.folded
}
