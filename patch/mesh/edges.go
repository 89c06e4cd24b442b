package mesh

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/gauge"
)

// sagShare is how much of the tolerance an edge's chords may use. The rest covers Sag's own error.
const sagShare = 0.99

// cutEdge chooses the points of an edge, and measures its sag.
func (a *adaptive) cutEdge(w *worker, e int) {
	switch sewn := a.layout.sewn(int32(e)); {
	case a.layout.edges[e].face == brep.None:
	case a.level > 0 && sewn == nil:
		a.cuts[e] = a.gridCuts
		a.measureEdge(w, e)
	case a.layout.edges[e].collapsed:
	case sewn != nil:
		a.cutSewn(w, e, sewn)
	default:
		a.cutSide(w, e)
	}
}

// cutSide is cutEdge for a welded edge.
func (a *adaptive) cutSide(w *worker, e int) {
	edge := a.model.Edges[e]
	length := a.sampleDensity(w, int32(e), 0)
	if length > 2 {
		length = a.sampleDensity(w, int32(e), spatial.Bin(2*length, 257))
	}
	s, side, limit := &w.surface, edge.Owner.Number(), sagShare*a.edgeTolerance(int32(e))
	s.Set(&a.model.Patches[edge.Owner.Patch()], a.unit)
	n := max(math.Ceil(min(length, TriangleLimit)-0.05), float64(a.fewest[e]))
	var cuts []float64
	for range 3 {
		if cuts = cuts[:0]; n > 1 {
			cuts = face.Spread(cuts, w.density, length/n, length/n, length*(1-0.5/n))
		}
		if a.sags[e] = a.sagOf(w, side, cuts); a.sags[e] <= limit {
			a.cuts[e] = cuts
			return
		}
		if a.sags[e] > 1.3*limit {
			break // the fault is local
		}
		n = math.Ceil(n * math.Sqrt(a.sags[e]/limit))
	}
	a.sags[e] = 0
	var halve func(from, to float64)
	halve = func(from, to float64) {
		if sag := gauge.Sag(s, side, from, to); sag <= limit || to-from < 1e-7 {
			a.sags[e] = max(a.sags[e], sag)
			return
		}
		halve(from, (from+to)/2)
		a.cuts[e] = append(a.cuts[e], (from+to)/2)
		halve((from+to)/2, to)
	}
	from := 0.0
	for _, t := range cuts {
		halve(from, t)
		a.cuts[e], from = append(a.cuts[e], t), t
	}
	halve(from, 1)
}

// sampleDensity sets w.density to the most that any patch on an edge asks for, in at least so many
// cells, and returns its integral.
func (a *adaptive) sampleDensity(w *worker, e int32, cells int) float64 {
	edge := &a.model.Edges[e]
	_, _, degree := a.model.Patches[edge.Owner.Patch()].SideIndices(edge.Owner.Number())
	cells = max(cells, 2*degree+2)
	w.density = append(w.density[:0], make([]float64, cells)...)
	side := edge.Owner
	for range edge.Uses {
		link := &a.model.Links[side.Patch()]
		if link.Reversed[side.Number()] {
			a.raiseDensity(w, side, 1, 0)
		} else {
			a.raiseDensity(w, side, 0, 1)
		}
		side = link.Next[side.Number()]
	}
	if j := a.model.Junction(e); j != nil {
		h := j.Half(e)
		start, end := float64(h)/2, float64(h+1)/2
		if j.Reversed[h] {
			start, end = end, start
		}
		a.raiseDensity(w, a.model.Edges[j.Whole].Owner, start, end)
	}
	return liftDensity(w.density)
}

// liftDensity sets a floor, and returns the integral. Curvature vanishes at an inflection, but a
// chord across it still sags.
func liftDensity(density []float64) float64 {
	floor := 0.2*face.Integral(density) + 1e-3
	for i, d := range density {
		density[i] = max(d, floor)
	}
	return face.Integral(density)
}

// edgeTolerance returns the least tolerance of the patches on a welded edge.
func (a *adaptive) edgeTolerance(e int32) float64 {
	side, least := a.model.Edges[e].Owner, a.goal.Tolerance
	for range a.model.Edges[e].Uses {
		least, side = min(least, a.goalOf(a.faceOf(side)).Tolerance), a.model.Links[side.Patch()].Next[side.Number()]
	}
	if j := a.model.Junction(e); j != nil {
		least = min(least, a.goalOf(a.faceOf(a.model.Edges[j.Whole].Owner)).Tolerance)
	}
	return least
}

func (j *job) faceOf(side patch.Side) int { return int(j.layout.ofPatch[side.Patch()]) }

// raiseDensity raises w.density to what a side asks for, from start to end of its parameter.
func (a *adaptive) raiseDensity(w *worker, side patch.Side, start, end float64) {
	if a.estimates[a.faceOf(side)] == 0 {
		return
	}
	w.surface.Set(&a.model.Patches[side.Patch()], a.unit)
	goal := a.goalOf(a.faceOf(side))
	for i := range w.density {
		t := start + (end-start)*(float64(i)+0.5)/float64(len(w.density))
		w.density[i] = max(w.density[i], math.Abs(end-start)*goal.SideDensity(&w.surface, side.Number(), t))
	}
}

// sagOf returns the greatest sag between the cuts of a side of the worker's surface.
func (*job) sagOf(w *worker, side int, cuts []float64) (sag float64) {
	from := 0.0
	for _, t := range cuts {
		sag, from = max(sag, gauge.Sag(&w.surface, side, from, t)), t
	}
	return max(sag, gauge.Sag(&w.surface, side, from, 1))
}

// measureEdge sets the sag of an edge whose cuts have changed, and finds them on a sewn edge's second arc.
func (a *adaptive) measureEdge(w *worker, e int) {
	switch sewn := a.layout.sewn(int32(e)); {
	case a.layout.edges[e].collapsed:
	case sewn != nil:
		a.placeMate(e, sewn)
		a.sags[e] = 0
		for k := range len(a.cuts[e]) + 1 {
			a.sags[e] = max(a.sags[e], a.sewnSag(e, sewn, k))
		}
	default:
		owner := a.model.Edges[e].Owner
		w.surface.Set(&a.model.Patches[owner.Patch()], a.unit)
		a.sags[e] = a.sagOf(w, owner.Number(), a.cuts[e])
	}
}

// fewestSegments returns, for each edge, how many segments keep it apart from the others whatever
// the tolerance: three for a loop, and two where another edge has the same ends.
func fewestSegments(l *layout) []uint8 {
	fewest, spans := make([]uint8, len(l.edges)), make([]uint64, 0, len(l.edges))
	for _, e := range l.edges {
		if e.face != brep.None {
			spans = append(spans, spanOf(e.from, e.to))
		}
	}
	twice := repeated(spans)
	for i, e := range l.edges {
		fewest[i] = 1
		if _, found := slices.BinarySearch(twice, spanOf(e.from, e.to)); found {
			fewest[i] = 2
		}
		if e.from == e.to {
			fewest[i] = 3
		}
	}
	return fewest
}

// repeated sorts spans, and returns in order those that occur more than once.
func repeated(spans []uint64) (twice []uint64) {
	slices.Sort(spans)
	for i := 1; i < len(spans); i++ {
		if spans[i] == spans[i-1] {
			twice = append(twice, spans[i])
		}
	}
	return twice
}
