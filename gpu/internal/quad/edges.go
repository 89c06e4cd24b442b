package quad

import (
	"cmp"
	"slices"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// border is a curve that bounds regions.
type border struct {
	curve Curve
	// gap is the farthest that the curve is from the patches that it bounds.
	gap float64
	// cuts holds the rising parameters that divide it into segments.
	cuts []float64
	// edge says that it is part of an edge, and not of a knot line inside a face.
	edge bool
	// regions lists those that it bounds.
	regions []*region
	// segments is the number of its first segment among the sides of all quads.
	segments int32
}

// stop returns the parameter at which segment k starts.
func (b *border) stop(k int) float64 {
	switch {
	case k == 0:
		return 0
	case k > len(b.cuts):
		return 1
	}
	return b.cuts[k-1]
}

// use is a border as a part of a loop.
type use struct {
	border   *border
	pcurve   Pcurve
	backward bool
	slot     slot
	// from and to are its places in the sheet's square, in the loop's direction.
	from, to vec.Vec2
}

func (u use) reversed() use {
	u.backward, u.from, u.to = !u.backward, u.to, u.from
	return u
}

// end returns the point at which the loop leaves the border.
func (u *use) end() vec.Vec3 {
	if u.backward {
		return u.border.curve.Point(0)
	}
	return u.border.curve.Point(1)
}

// edgeCut is a point at which an edge is cut, by its share on each arc.
type edgeCut struct {
	shares [2]float64
	// slots holds those that the arcs are in from here on.
	slots [2]slot
	point vec.Vec3
}

// bordersOf cuts an edge into borders, and returns them as each of its arcs uses them, in the edge's direction.
func (b *builder) bordersOf(e *brep.Edge) (uses [2][]use) {
	grids := []*grid{b.grids[e.Faces[0]]}
	if e.Shared() {
		grids = append(grids, b.grids[e.Faces[1]])
	}
	tolerance := b.tolerance
	if e.Shared() {
		tolerance = max(tolerance, gapShare*e.Gap)
	}
	cuts := b.cutsOf(e, grids, tolerance)
	for i, to := range cuts[1:] {
		appendBorders(&uses, e, grids, cuts[i], to, tolerance, mostHalvings)
	}
	return uses
}

// mostHalvings limits how often a piece of an edge is halved because it cannot be fitted whole.
const mostHalvings = 6

// appendBorders fits an edge between two cuts.
func appendBorders(uses *[2][]use, e *brep.Edge, grids []*grid, from, to edgeCut, tolerance float64, halvings int) {
	coedges := make([]coedge, len(grids))
	for k, g := range grids {
		coedges[k] = coedge{e.Arcs[k].Part(from.shares[k], to.shares[k]), g.at(from.slots[k])}
	}
	border, pcurves, miss := fit(coedges, from.point, to.point, tolerance, halvings == 0)
	allowed := 2 * tolerance // The edge's own noise is about as large.
	if tolerance <= gapShare*e.Gap {
		allowed = tolerance
	}
	if miss > allowed && halvings > 0 {
		middle := edgeCut{slots: from.slots, point: coedges[0].arc.At(0.5)}
		middle.shares[0] = (from.shares[0] + to.shares[0]) / 2
		if e.Collapsed {
			middle.point = from.point
		} else if e.Shared() {
			t := across(coedges[1].arc, middle.point, 0.5, tolerance)
			middle.shares[1], middle.point = e.Arcs[1].Share(t), middle.point.Add(e.Arcs[1].Point(t)).Mul(0.5)
		}
		appendBorders(uses, e, grids, from, middle, tolerance, halvings-1)
		appendBorders(uses, e, grids, middle, to, tolerance, halvings-1)
		return
	}
	border.edge = !e.Collapsed
	if e.Collapsed {
		border.gap = 0
		for i := range lengthSamples + 1 {
			border.gap = max(border.gap, miss+coedges[0].arc.At(float64(i)/lengthSamples).Sub(from.point).Len())
		}
		border.curve = pointCurve(from.point)
	}
	for k, c := range coedges {
		uses[k] = append(uses[k], use{border: border, pcurve: pcurves[k], slot: from.slots[k], from: c.arc.Place(c.arc.Start), to: c.arc.Place(c.arc.End)})
	}
}

// gapShare is how much of an edge's gap its fit may add.
const gapShare = 0.25

func pointCurve(p vec.Vec3) Curve {
	return Curve{Degree: 1, Points: []patch.Weighted{{Point: p, Weight: 1}, {Point: p, Weight: 1}}}
}

// cutsOf returns the ends of an edge and, between them, the points where it crosses a knot line of either
// face. Where both faces have one within a tolerance, one cut serves.
func (b *builder) cutsOf(e *brep.Edge, grids []*grid, tolerance float64) []edgeCut {
	cuts := []edgeCut{{point: b.top.Vertices[e.From].Point}}
	type event struct {
		edgeCut
		arc int
	}
	var events []event
	for k, g := range grids {
		arc := e.Arcs[k]
		p := path{place: func(share float64) vec.Vec2 { return arc.Place(arc.T(share)) }}
		if len(g.windows) > 1 {
			p.joints = arc.AppendJoints(nil)
		}
		crossings := g.follow(p, arc.Backward())
		cuts[0].slots[k] = crossings[0].slot
		before := 0.0
		for _, c := range crossings[1:] {
			v := event{arc: k}
			v.shares[k], v.slots[k], v.point = c.share, c.slot, arc.At(c.share)
			if e.Shared() {
				mate := e.Arcs[1-k]
				before = max(before, mate.Share(across(mate, v.point, c.share, tolerance)))
				v.shares[1-k] = before
			}
			events = append(events, v)
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.shares[0], b.shares[0]) })
	lastArc := brep.None
	for _, v := range events {
		last := &cuts[len(cuts)-1]
		if lastArc == 1-v.arc && v.point.Sub(last.point).Len() <= 2*tolerance+e.Gap {
			last.shares[v.arc], last.slots[v.arc], lastArc = v.shares[v.arc], v.slots[v.arc], brep.None
			continue
		}
		v.slots[1-v.arc], v.shares[1], lastArc = last.slots[1-v.arc], max(v.shares[1], last.shares[1]), v.arc
		cuts = append(cuts, v.edgeCut)
	}
	for i := 1; i < len(cuts); i++ {
		c := &cuts[i]
		if e.Collapsed {
			c.point = cuts[0].point
		} else if e.Shared() {
			c.point = e.Arcs[0].At(c.shares[0]).Add(e.Arcs[1].At(c.shares[1])).Mul(0.5)
		}
	}
	return append(cuts, edgeCut{shares: [2]float64{1, 1}, point: b.top.Vertices[e.To].Point})
}
