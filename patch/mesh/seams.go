package mesh

import (
	"math"

	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/border"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/shape"
)

// seamShare is how much of the tolerance a seam's chords may use. A triangle beside a chord is off
// the surface and off the trim at once.
const seamShare = 0.92

// cutSeam chooses the points of a seam, and measures its sag.
func (a *adaptive) cutSeam(w *worker, e int, seam *border.Seam) {
	goal := a.goalOf(seam.Owner.Patch)
	cells := max(seam.Owner.Detail(), 6)
	if seam.Mate.Track != nil {
		goal.Tolerance = min(goal.Tolerance, a.goalOf(seam.Mate.Patch).Tolerance)
	}
	length := a.seamDensity(w, seam, goal, min(cells, 24))
	if length > 8 {
		length = a.seamDensity(w, seam, goal, spatial.Bin(2*length, 257))
	}
	n := max(math.Ceil(min(length, TriangleLimit)-0.05), float64(a.fewest[e]))
	first := length / n
	if a.fewest[e] > 1 { // where solids touch, each gets points of its own
		_, offset := math.Modf(float64(e) * math.Phi)
		first *= 1 - 0.05*offset
	}
	var cuts []float64
	if n > 1 {
		cuts = face.Spread(nil, w.density, first, length/n, length*(1-0.5/n))
	}
	a.cuts[e] = cuts
	for range 24 {
		a.placeMate(e, seam)
		cuts, a.sags[e] = nil, 0
		for k := range len(a.cuts[e]) + 1 {
			from, to := stopAt(a.cuts[e], k), stopAt(a.cuts[e], k+1)
			sag := a.seamSag(e, seam, k)
			if a.sags[e] = max(a.sags[e], sag); sag > seamShare*goal.Tolerance && to-from > 1e-7 && a.level == 0 {
				cuts = append(cuts, (from+to)/2)
			}
			cuts = append(cuts, to)
		}
		if len(cuts) == len(a.cuts[e])+1 || a.ctx.Err() != nil {
			return
		}
		a.cuts[e] = cuts[:len(cuts)-1]
	}
	a.measureEdge(w, e)
}

// seamDensity sets w.density to the most that a seam and its patches ask for, and returns its integral.
func (a *adaptive) seamDensity(w *worker, seam *border.Seam, goal face.Goal, cells int) float64 {
	w.density, w.places, w.points = w.density[:0], w.places[:0], w.points[:0]
	for k := range 2*cells + 1 {
		at := seam.Owner.At(seam.Owner.T(float64(k) / float64(2*cells)))
		if w.points = append(w.points, seam.Owner.Lift(at)); k%2 == 0 {
			w.places = append(w.places, at)
		}
	}
	for k := range cells {
		from, middle, to := w.points[2*k], w.points[2*k+1], w.points[2*k+2]
		sag := middle.ToSegment(from, to)
		turn := min(8*sag/(to.Sub(from).Len()+1e-12), math.Pi)
		if a.level > 0 { // a half circle has as many segments as a side
			w.density = append(w.density, turn*float64(a.level)/math.Pi)
		} else {
			w.density = append(w.density, goal.CurveSteps(sag/seamShare, turn))
		}
	}
	a.raiseAlong(w, seam.Owner.Patch, goal)
	if mate := seam.Mate; mate.Track != nil && (a.level > 0 || a.estimates[mate.Patch] > 0) {
		w.places[0], w.places[cells] = mate.At(mate.Start), mate.At(mate.End)
		for k := 1; k < cells; k++ {
			t, _ := mate.Nearest(w.points[2*k], 0)
			w.places[k] = mate.At(t)
		}
		a.raiseAlong(w, mate.Patch, goal)
	}
	for k := range w.density {
		w.density[k] *= float64(cells)
	}
	return liftDensity(w.density)
}

// raiseAlong raises each entry of w.density to the segments that a patch wants between two of w.places.
func (a *adaptive) raiseAlong(w *worker, index int, goal face.Goal) {
	if a.level == 0 && a.estimates[index] == 0 {
		return
	}
	w.surface.Set(&a.model.Patches[index], a.unit)
	for k := range w.density {
		from, to := w.places[k], w.places[k+1]
		steps := float64(a.level) * math.Hypot(to.U-from.U, to.V-from.V)
		if a.level == 0 {
			steps = goal.Steps(&w.surface, from, to)
		}
		w.density[k] = max(w.density[k], steps)
	}
}

// stopAt returns an edge's parameter at its point k, where point 0 is its start.
func stopAt(cuts []float64, k int) float64 {
	switch k {
	case 0:
		return 0
	case len(cuts) + 1:
		return 1
	}
	return cuts[k-1]
}

// placeMate finds the cuts of a seam on its mate. They keep their order, whatever the gap does.
func (d *draft) placeMate(e int, seam *border.Seam) {
	mate, cuts := seam.Mate, d.cuts[e]
	if mate.Track == nil {
		return
	}
	shares := make([]float64, len(cuts))
	before := 0.0
	for k, cut := range cuts {
		t, _ := mate.Nearest(seam.Owner.Point(seam.Owner.T(cut)), math.Inf(1))
		shares[k] = min(max((t-mate.Start)/(mate.End-mate.Start), before+0.01*(cut-stopAt(cuts, k))), 1-0.01*(1-cut))
		before = shares[k]
	}
	d.mates[e-len(d.model.Edges)] = shares
}

// stretchOf returns the owner or the mate of a seam, and the shares of it at which it is cut.
func (d *draft) stretchOf(e int, seam *border.Seam, mate bool) (border.Stretch, []float64) {
	if mate {
		return seam.Mate, d.mates[e-len(d.model.Edges)]
	}
	return seam.Owner, d.cuts[e]
}

// seamSag returns the sag of segment k of a seam. A mate may make a detour within the gap, where
// the owner barely moves. No cut would shorten that, and the gap already counts it.
func (d *draft) seamSag(e int, seam *border.Seam, k int) float64 {
	segment := func(mate bool) border.Stretch {
		s, cuts := d.stretchOf(e, seam, mate)
		s.Start, s.End = s.T(stopAt(cuts, k)), s.T(stopAt(cuts, k+1))
		return s
	}
	s := segment(false)
	if m := seam.Mate; m.Track == nil || m.Side >= 0 || s.Point(s.Start).Sub(s.Point(s.End)).Len() < d.layout.Gap(m.Patch) {
		return s.Sag()
	}
	return max(s.Sag(), segment(true).Sag())
}

// appendSeam appends the stations of a step along a seam.
func (d *draft) appendSeam(stations []station, step border.Step) []station {
	s, cuts := d.stretchOf(int(step.Edge), d.layout.Seam(step.Edge), step.Mate)
	return d.appendEdge(stations, step.Edge, s.Start > s.End, func(k int) shape.UV { return s.At(s.T(stopAt(cuts, k))) })
}
