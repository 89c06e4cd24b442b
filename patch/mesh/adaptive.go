package mesh

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tessview/patch/mesh/internal/face"
)

const (
	// finest is the least tolerance, as a share of the diagonal, that float64 can still measure.
	finest = 1e-12
	// solidTurn keeps the pins, holes and fillets of machine parts round, where they are too small
	// for the usual tolerance to do so. It is in radians, and grows with coarser tolerances.
	solidTurn = 0.4
	// After thawedRounds of meshing again, faces must make do with the outlines they have.
	// Sewn faces are larger, and are meshed again for their own cuts too, so they get fewer.
	thawedRounds, thawedSewnRounds = 12, 4
	// After tangledRounds, or tangledCuts to part its chords, an outline that still crosses itself
	// has ears clipped.
	tangledRounds, tangledCuts = 20, 1000
	// mostEstimated is the most samples along a sheet that an estimate takes for its patches' sake.
	mostEstimated = 32
)

// adaptive makes one mesh to a tolerance, or at a level.
type adaptive struct {
	*job
	*draft
	goal face.Goal
	// level is 0, or the cells along a side of a uniform mesh, which is cut at gridCuts.
	level    int
	gridCuts []float64
	// estimates holds each face's likely triangles, or 0 if two are sure to be near enough.
	estimates []float64
	fewest    []uint8
	noChords  []bool
	folded    []bool
	tangles   []int32 // how many cuts each face has made to part its chords
	known     float64 // the greatest sag of any edge, in the current round
}

// plan estimates the triangles for a tolerance, which is a share of the diagonal.
func (j *job) plan(tolerance float64) (a *adaptive, total float64, err error) {
	// Outlines move by up to the weld's gap when they are joined.
	tolerance = max(tolerance-j.layout.weldGap()/j.unit, tolerance/4)
	a = &adaptive{job: j, estimates: make([]float64, len(j.layout.faces))}
	a.goal = face.Goal{Tolerance: max(tolerance, finest), Angle: j.options.AngleDeg * math.Pi / 180}
	if j.layout.cad {
		a.goal.Turn = min(solidTurn*math.Sqrt(max(tolerance/usualTolerance, 1)), 1.5)
	}
	cells := min(max(3, int(math.Sqrt(2000/float64(len(a.estimates))))), 16)
	err = j.each(len(a.estimates), nil, func(w *worker, i int) {
		s := &w.surface
		j.load(w, i)
		if goal := a.goalOf(i); goal.Angle > 0 || s.Bow() > min(goal.Tolerance, s.Width/4) {
			du, dv := s.Degrees()
			n := max(cells, du, dv)
			columns, rows := s.Cells()
			a.estimates[i] = max(1, goal.Estimate(s, max(n, min(columns, mostEstimated)), max(n, min(rows, mostEstimated))))
		}
	})
	for i, n := range a.estimates {
		total += max(n, 2) * float64(j.layout.copies(i))
	}
	if total > TriangleLimit && tolerance < finest {
		total *= finest / tolerance
	}
	return a, total, err
}

// allowance returns how far a face may be from its surface, or its outline from its boundary.
func (a *adaptive) allowance(index int) float64 { return a.layout.allowance(index) / a.unit }

// goalOf returns what is left of the goal for a face.
func (a *adaptive) goalOf(index int) face.Goal { return a.goalAfter(a.allowance(index)) }

// goalAfter returns what is left of the goal after an allowance. If the gaps of a sewn model alone
// take most of it, no finer mesh would make up for that.
func (a *adaptive) goalAfter(allowance float64) face.Goal {
	goal := a.goal
	if allowance < 0.75*goal.Tolerance || !a.layout.cad {
		goal.Tolerance = max(goal.Tolerance-allowance, goal.Tolerance/4)
	}
	return goal
}

// toTolerance meshes the model to a tolerance, which is a share of the diagonal.
func (j *job) toTolerance(tolerance float64) (*draft, error) {
	request := fmt.Sprintf("tolerance %g", cmp.Or(j.options.Tolerance, tolerance*j.unit))
	if j.options.AngleDeg > 0 {
		request += fmt.Sprintf(" with angle %g", j.options.AngleDeg)
	}
	d, count, err := j.attempt(tolerance)
	if err == nil && count > TriangleLimit {
		return nil, overLimit(request, count)
	}
	// A solid that is closed, and says how far off it is, serves better than none.
	if err == nil && !j.layout.cad && d.deviation() > 1.001*max(tolerance, finest) {
		return nil, fmt.Errorf("%s is out of reach: the mesh stays %g from the surfaces", request, d.deviation()*j.unit)
	}
	return d, err
}

// attempt meshes the model and counts the triangles. If they are likely to pass TriangleLimit, it
// returns only the estimate.
func (j *job) attempt(tolerance float64) (*draft, float64, error) {
	a, estimate, err := j.plan(tolerance)
	if err != nil || estimate > TriangleLimit {
		return nil, estimate, err
	}
	if err := a.run(); err != nil {
		return nil, 0, err
	}
	return a.draft, float64(a.triangles()), nil
}

// run cuts the edges and meshes the faces. A face may cut its edges further; then the others on
// those edges are meshed again.
func (a *adaptive) run() error {
	a.draft, a.fewest, a.noChords = newDraft(a.job), fewestSegments(a.layout), make([]bool, len(a.layout.faces))
	a.tangles, a.folded = make([]int32, len(a.pieces)), make([]bool, len(a.pieces))
	if err := a.each(len(a.cuts), nil, a.cutEdge); err != nil {
		return err
	}
	todo, progress := make([]int, len(a.pieces)), a.options.Progress
	for i := range todo {
		todo[i] = i
	}
	for round := 0; len(todo) > 0; round++ {
		a.number()
		a.known = slices.Max(a.sags)
		results := make([]result, len(todo))
		err := a.each(len(todo), progress, func(w *worker, k int) { results[k] = a.meshFace(w, todo[k], round) })
		if err != nil {
			return err
		}
		var changed []int32
		for k, r := range results {
			if r.err != nil {
				return fmt.Errorf("surface %d: %w", a.layout.surface(todo[k]), r.err)
			}
			for _, c := range r.cuts {
				a.cuts[c.edge], changed = append(a.cuts[c.edge], c.t), append(changed, c.edge)
			}
		}
		if err := a.recut(changed); err != nil {
			return err
		}
		if todo, progress = a.stale(todo[:0]), nil; a.triangles() > TriangleLimit {
			break
		}
	}
	return nil
}

// recut puts the cuts of edges that have gained some in order.
func (a *adaptive) recut(edges []int32) error {
	slices.Sort(edges)
	edges = slices.Compact(edges)
	defer a.number()
	return a.each(len(edges), nil, func(w *worker, k int) {
		e := edges[k]
		slices.Sort(a.cuts[e])
		a.cuts[e] = slices.CompactFunc(a.cuts[e], func(s, t float64) bool { return math.Abs(s-t) < 1e-12 })
		a.measureEdge(w, int(e))
	})
}

// stale appends the faces that must be meshed again: those whose outlines have gained points or,
// if there are none, those with a chord between two points that something else joins too.
func (a *adaptive) stale(todo []int) []int {
	for i := range a.pieces {
		if a.countStations(i) != int(a.pieces[i].outline) {
			todo = append(todo, i)
		}
	}
	if len(todo) > 0 {
		return todo
	}
	count := 0
	for i := range a.pieces {
		count += len(a.pieces[i].chords)
	}
	var outline []station
	chords, owners := make([]uint64, 0, count), make([]int32, 0, count)
	spans := make([]uint64, 0, count+int(a.first[len(a.cuts)])+len(a.cuts))
	for i := range a.pieces {
		outline = a.outline(outline, i)
		for _, c := range a.pieces[i].chords {
			chords, owners = append(chords, spanOf(outline[c[0]].point, outline[c[1]].point)), append(owners, int32(i))
		}
		for _, s := range outline {
			if int(a.layout.edges[s.edge].face) == i {
				spans = append(spans, spanOf(s.point, s.next))
			}
		}
	}
	twice := repeated(append(spans, chords...))
	for k, span := range chords {
		if _, found := slices.BinarySearch(twice, span); found && !a.noChords[owners[k]] {
			a.noChords[owners[k]], todo = true, append(todo, int(owners[k]))
		}
	}
	return todo
}
