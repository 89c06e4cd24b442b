package mesh

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

const (
	// sewnShare is how much of the tolerance a sewn edge's chords may use. A triangle beside a chord
	// is off the surface and off the trim at once.
	sewnShare = 0.92
	// An edge's density is first sampled in at most firstCells cells, and if it is more than
	// resampledAbove segments long, and has plainly more segments than cells,
	// again in at most mostCells.
	firstCells, resampledAbove, mostCells = 32, 8, 256
	// shortestSegment is the share of an edge below which a segment is not halved.
	shortestSegment = 1e-7
	// slightRise is the share of a sag by which its peak may be put above the highest sample, unseen.
	slightRise = 1e-3
	// mostHalvings is enough to bring a whole edge down to that.
	mostHalvings = 24
)

// cutSewn chooses the points of a sewn edge, and measures its sag.
func (a *adaptive) cutSewn(w *worker, e int, edge *brep.Edge) {
	goal := a.goalOf(int(a.layout.ofFace[edge.Faces[0]]))
	if edge.Shared() {
		goal.Tolerance = min(goal.Tolerance, a.goalOf(int(a.layout.ofFace[edge.Faces[1]])).Tolerance)
	}
	if a.level > 0 {
		if a.cuts[e] = gridCuts(edge, a.level); len(a.cuts[e])+1 >= int(a.fewest[e]) && a.cuts[e] != nil {
			a.measureEdge(w, e)
			return
		}
	}
	length, cells := 0.0, min(max((len(edge.Arcs[0].Samples())+1)/2, 4), firstCells)
	if !a.needsNoCuts(edge) {
		length = a.sewnDensity(w, edge, goal, cells)
	}
	if length > max(resampledAbove, 1.5*float64(cells)) {
		length = a.sewnDensity(w, edge, goal, spatial.Bin(2*length, mostCells+1))
	}
	n := max(math.Ceil(min(length, TriangleLimit)-0.05), float64(a.fewest[e]))
	a.cuts[e] = nil
	if n > 1 {
		a.cuts[e] = face.Spread(nil, w.density, length/n, length/n, length*(1-0.5/n))
	}
	for range mostHalvings {
		a.placeMate(e, edge)
		var halves []float64
		a.sags[e] = 0
		for k := range len(a.cuts[e]) + 1 {
			from, to := stopAt(a.cuts[e], k), stopAt(a.cuts[e], k+1)
			sag := a.sewnSag(e, edge, k)
			a.sags[e] = max(a.sags[e], sag)
			if sag > sewnShare*goal.Tolerance && to-from > shortestSegment && a.level == 0 {
				halves = append(halves, (from+to)/2)
			}
		}
		if len(halves) == 0 || a.ctx.Err() != nil {
			return
		}
		a.cuts[e] = append(a.cuts[e], halves...)
		slices.Sort(a.cuts[e])
	}
	a.measureEdge(w, e)
}

// needsNoCuts reports whether an edge is a line, between faces that have no wishes for it.
func (a *adaptive) needsNoCuts(edge *brep.Edge) bool {
	return edge.Arcs[0].Linear() && !a.curved(int(a.layout.ofFace[edge.Faces[0]])) &&
		(!edge.Shared() || !a.curved(int(a.layout.ofFace[edge.Faces[1]])))
}

// gridCuts returns the shares at which the grid of a uniform mesh meets an edge, if that runs along
// a side of its first sheet, and its mate along one with no more cells. Otherwise it returns nil.
func gridCuts(edge *brep.Edge, level int) []float64 {
	ends := func(a brep.Arc) (axis *brep.Axis, from, to float64) {
		along := 1 - a.Side%2
		return &a.Sheet.Axes[along], a.Place(a.Start)[along], a.Place(a.End)[along]
	}
	own, mate := edge.Arcs[0], edge.Arcs[1]
	if own.Side == brep.None || edge.Shared() && mate.Side == brep.None {
		return nil
	}
	axis, from, to := ends(own)
	first, last := axis.Steps(min(from, to))*float64(level), axis.Steps(max(from, to))*float64(level)
	if edge.Shared() {
		if other, start, end := ends(mate); math.Abs(other.Steps(end)-other.Steps(start))*float64(level) > last-first+0.5 {
			return nil
		}
	}
	const clearance = 0.25 // of a cell of the grid, from the ends
	cuts := []float64{}
	for node := int(math.Ceil(first + clearance)); float64(node) < last-clearance; node++ {
		cuts = append(cuts, (axis.AtSteps(node/level, float64(node%level)/float64(level))-from)/(to-from))
	}
	slices.Sort(cuts)
	return cuts
}

// local returns a point in the mesher's unit, from an origin nearby.
func (j *job) local(p, origin vec.Vec3) shape.V {
	return shape.V{X: p[0] - origin[0], Y: p[1] - origin[1], Z: p[2] - origin[2]}.Mul(1 / j.unit)
}

func uvOf(place vec.Vec2) shape.UV { return shape.UV{U: place[0], V: place[1]} }

// sewnDensity sets w.density to the most that an edge and its faces ask for, and returns its integral.
func (a *adaptive) sewnDensity(w *worker, edge *brep.Edge, goal face.Goal, cells int) float64 {
	own, origin := edge.Arcs[0], a.layout.top.Vertices[edge.From].Point
	w.density, w.places, w.points = w.density[:0], w.places[:0], w.points[:0]
	for k := range 2*cells + 1 {
		place := own.Place(own.T(float64(k) / float64(2*cells)))
		w.points = append(w.points, own.Sheet.Point(place))
		if k%2 == 0 {
			w.places = append(w.places, uvOf(place))
		}
	}
	for k := range cells {
		from, middle, to := a.local(w.points[2*k], origin), a.local(w.points[2*k+1], origin), a.local(w.points[2*k+2], origin)
		sag := middle.ToSegment(from, to)
		turn := min(8*sag/(to.Sub(from).Len()+finest), math.Pi)
		if a.level > 0 { // a half circle has as many segments as a side
			w.density = append(w.density, turn*float64(a.level)/math.Pi)
		} else {
			w.density = append(w.density, goal.CurveSteps(sag/sewnShare, turn))
		}
	}
	a.raiseAlong(w, int(a.layout.ofFace[edge.Faces[0]]), goal)
	if mate := edge.Arcs[1]; edge.Shared() && a.curved(int(a.layout.ofFace[edge.Faces[1]])) {
		w.places[0], w.places[cells] = uvOf(mate.Place(mate.Start)), uvOf(mate.Place(mate.End))
		for k := 1; k < cells; k++ {
			t, _ := mate.Nearest(w.points[2*k], -math.MaxFloat64) // an estimate will do
			w.places[k] = uvOf(mate.Place(t))
		}
		a.raiseAlong(w, int(a.layout.ofFace[edge.Faces[1]]), goal)
	}
	for k := range w.density {
		w.density[k] *= float64(cells)
	}
	return liftDensity(w.density)
}

// curved reports whether a face has any wishes for its edges.
func (a *adaptive) curved(index int) bool { return a.level > 0 || a.estimates[index] > 0 }

// raiseAlong raises each entry of w.density to the segments that a face wants between two of w.places.
func (a *adaptive) raiseAlong(w *worker, index int, goal face.Goal) {
	if !a.curved(index) {
		return
	}
	a.load(w, index)
	for k := range w.density {
		from, to := w.places[k], w.places[k+1]
		if a.level > 0 {
			p, q := w.surface.Steps(from), w.surface.Steps(to)
			w.density[k] = max(w.density[k], float64(a.level)*math.Hypot(q.U-p.U, q.V-p.V))
		} else {
			w.density[k] = max(w.density[k], goal.Steps(&w.surface, from, to))
		}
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

// mateCuts is where the points of a shared edge are on its second arc.
type mateCuts struct {
	shares []float64
	// gap is the widest at any of them.
	gap float64
}

// placeMate finds the cuts of an edge on its second arc. They keep their order, whatever the gap does.
func (d *draft) placeMate(e int, edge *brep.Edge) {
	// leastPace is the slowest that the second arc may go beside the first.
	const leastPace = 0.01
	if !edge.Shared() {
		return
	}
	mate, cuts := edge.Arcs[1], d.cuts[e]
	placed, before := mateCuts{shares: make([]float64, len(cuts))}, 0.0
	for k, cut := range cuts {
		point := edge.Arcs[0].At(cut)
		t, gap := mate.Nearest(point, math.Inf(1))
		share := min(max(mate.Share(t), before+leastPace*(cut-stopAt(cuts, k))), 1-leastPace*(1-cut))
		if share != mate.Share(t) {
			gap = mate.At(share).Sub(point).Len()
		}
		placed.shares[k], placed.gap, before = share, max(placed.gap, gap/d.unit), share
	}
	d.mates[e-int(d.layout.welded)] = placed
}

// sharesOn returns the shares at which one of an edge's arcs is cut.
func (d *draft) sharesOn(e int, use uint8) []float64 {
	if use == 1 {
		return d.mates[e-int(d.layout.welded)].shares
	}
	return d.cuts[e]
}

// sewnPoint returns the point at cut k of an edge, midway between its arcs.
func (d *draft) sewnPoint(e int, edge *brep.Edge, k int) vec.Vec3 {
	p := edge.Arcs[0].At(d.cuts[e][k])
	if edge.Shared() {
		return p.Add(edge.Arcs[1].At(d.sharesOn(e, 1)[k])).Mul(0.5)
	}
	return p
}

// sewnSag returns the sag of segment k of an edge. The second arc may make a detour within the gap,
// where the first barely moves. No cut would shorten that, and the gap already counts it.
func (d *draft) sewnSag(e int, edge *brep.Edge, k int) float64 {
	segment := func(use uint8) brep.Arc {
		shares := d.sharesOn(e, use)
		return edge.Arcs[use].Part(stopAt(shares, k), stopAt(shares, k+1))
	}
	sag, chord := d.arcSag(segment(0))
	if !edge.Shared() || chord*d.unit < edge.Gap {
		return sag
	}
	if 2*edge.Gap < slightRise*sag*d.unit { // Then the two are one curve in space.
		return max(sag, d.chordSag(segment(1)))
	}
	other, _ := d.arcSag(segment(1))
	return max(sag, other)
}

// arcSag returns how far an arc is from its chord in space, and that chord's length. The image of its
// chord on the sheet counts too, since that is where triangles take it to be.
func (j *job) arcSag(arc brep.Arc) (sag, chord float64) {
	if arc.Linear() {
		return 0, j.local(arc.Point(arc.End), arc.Point(arc.Start)).Len()
	}
	from, to := arc.Place(arc.Start), arc.Place(arc.End)
	origin := arc.Sheet.Point(from)
	end := j.local(arc.Sheet.Point(to), origin)
	height := func(p vec.Vec3) float64 { return j.local(p, origin).ToSegment(shape.V{}, end) }
	samples := arc.Samples()
	for _, s := range samples[1 : len(samples)-1] {
		sag = max(sag, height(s.Point))
	}
	const n = 4
	var heights [n + 1]float64
	for i := 1; i < n; i++ {
		heights[i] = height(arc.At(float64(i) / n))
	}
	top := slices.Max(heights[:])
	if i := slices.Index(heights[:], top); i > 0 { // try the top of the parabola too
		before, after := heights[i-1], heights[i+1]
		shift := (after - before) / (2 * (2*top - before - after))
		if rise := shift * (after - before) / 4; i != n/2 || rise > slightRise*top {
			top = max(top, height(arc.At((float64(i)+shift)/n)))
		} else {
			top += rise
		}
		sag = max(sag, top)
	}
	if arc.Side == brep.None {
		sag = max(sag, height(arc.Sheet.Point(from.Add(to).Mul(0.5))))
	}
	return sag, end.Len()
}

// chordSag returns how far the image of an arc's chord on the sheet is from its chord in space, unless
// that image is the arc.
func (j *job) chordSag(arc brep.Arc) float64 {
	if arc.Side != brep.None {
		return 0
	}
	from, to := arc.Place(arc.Start), arc.Place(arc.End)
	origin := arc.Sheet.Point(from)
	return j.local(arc.Sheet.Point(from.Add(to).Mul(0.5)), origin).ToSegment(shape.V{}, j.local(arc.Sheet.Point(to), origin))
}

// appendSewn appends the stations of a coedge of a sewn edge.
func (d *draft) appendSewn(stations []station, c brep.Coedge) []station {
	e := d.layout.welded + c.Edge
	arc, shares := d.layout.sewn(e).Arcs[c.Use], d.sharesOn(int(e), c.Use)
	first := len(stations)
	stations = d.appendEdge(stations, e, arc.Backward(), func(k int) shape.UV { return uvOf(arc.Place(arc.T(stopAt(shares, k)))) })
	for i := range stations[first:] {
		stations[first+i].use = c.Use
	}
	return stations
}
