package mesh

import (
	"errors"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/shape"
)

// cut is a point that a face has added to an edge.
type cut struct {
	edge int32
	t    float64
}

type result struct {
	cuts []cut
	// tangled says that there is no piece until the cuts are made.
	tangled bool
	err     error
}

// meshFace makes the piece of a face, in a round of meshing.
func (a *adaptive) meshFace(w *worker, index, round int) (r result) {
	a.load(w, index)
	w.stations = a.outline(w.stations, index)
	p, allowance := &a.pieces[index], a.allowance(index)
	for _, s := range w.stations {
		if a.layout.sewn(s.edge) != nil {
			allowance = max(allowance, a.mates[s.edge-a.layout.welded].gap/2)
		}
	}
	switch {
	case a.level > 0 && a.layout.plain(index) && len(w.stations) == 4*a.level:
		*p = a.grid(w, index)
	case a.layout.faces[index].patch != brep.None && !hasArea(&w.surface) || len(w.stations) < 3:
		*p = piece{outline: int32(len(w.stations))}
	default:
		*p, r = a.triangulate(w, index, a.task(w, index, round, allowance))
	}
	// A point that was put on a chord must move to the curve, unless that is a side, at the edge's own pace.
	if r.tangled || slices.ContainsFunc(r.cuts, func(c cut) bool {
		edge := a.layout.sewn(c.edge)
		return edge != nil && (edge.Arcs[0].Side == brep.None || int(a.layout.edges[c.edge].face) != index || edge.Faces[0] == edge.Faces[1])
	}) {
		p.outline = -1
	}
	p.allowance = allowance
	return r
}

// triangulate runs a task. If its outline crosses itself, it asks for the cuts that may part it, or
// else does without.
func (a *adaptive) triangulate(w *worker, index int, task face.Task) (piece, result) {
	err := w.mesher.Mesh(a.ctx, task)
	if errors.Is(err, cdt.ErrTangled) {
		if cuts := a.untangle(w); len(cuts) > 0 {
			a.tangles[index] += int32(len(cuts))
			return piece{}, result{cuts: cuts, tangled: true}
		}
		task.Forced = true
		err = w.mesher.Mesh(a.ctx, task)
	}
	if err != nil {
		return piece{}, result{err: err}
	}
	a.folded[index] = a.layout.cad && w.mesher.Folds()
	p, cuts := a.pieceOf(w, index)
	return p, result{cuts: cuts}
}

// task describes a face whose stations are in the worker.
func (a *adaptive) task(w *worker, index, round int, allowance float64) face.Task {
	w.places, w.numbers, w.ends = w.places[:0], w.numbers[:0], w.ends[:0]
	for _, s := range w.stations {
		w.places, w.numbers = append(w.places, s.at), append(w.numbers, s.point)
		if s.last {
			w.ends = append(w.ends, int32(len(w.places)))
		}
	}
	task := face.Task{
		Surface: &w.surface, Goal: a.goalAfter(allowance), Outline: w.places, Points: w.numbers, Ends: w.ends, Estimate: a.estimates[index],
		Collapsed: a.layout.poles(index), Level: a.level, Known: max(a.known-allowance, 0), Limit: TriangleLimit,
		Frozen: round >= thawedRounds || a.layout.cad && round >= thawedSewnRounds || a.level > 0, Forced: round >= tangledRounds || a.tangles[index] > tangledCuts,
		Trimmed: !a.layout.plain(index), NoChords: a.noChords[index], Folded: a.folded[index],
	}
	if task.Known < a.known { // its edges are part of what the allowance is added to
		for _, s := range w.stations {
			task.Known = max(task.Known, a.sags[s.edge])
		}
	}
	return task
}

// untangle halves the stretches of sewn edges that the worker's mesher found in each other's way,
// unless they are as good as straight on the sheet.
func (a *adaptive) untangle(w *worker) (cuts []cut) {
	for _, k := range w.mesher.Tangled {
		s := &w.stations[k]
		edge := a.layout.sewn(s.edge)
		if edge == nil || edge.Collapsed {
			continue
		}
		segment, _ := slices.BinarySearch(a.cuts[s.edge], max(s.from, s.to))
		arc := edge.Arcs[s.use].Part(stopAt(a.sharesOn(int(s.edge), s.use), segment), stopAt(a.sharesOn(int(s.edge), s.use), segment+1))
		if w.mesher.Bends(uvOf(arc.Place(arc.Start)), uvOf(arc.Place(arc.T(0.3))), uvOf(arc.Place(arc.T(0.6))), uvOf(arc.Place(arc.End))) {
			cuts = append(cuts, cut{s.edge, (s.from + s.to) / 2})
		}
	}
	return cuts
}

// hasArea reports whether a patch is more than a curve or a point.
func hasArea(s *shape.Surface) bool {
	var j shape.Jet
	for _, at := range [...]shape.UV{{U: 0.47, V: 0.56}, {U: 0.21, V: 0.17}, {U: 0.83, V: 0.29}, {U: 0.68, V: 0.87}} {
		if s.Eval(at, &j); j.U.Cross(j.V).Len() > 1e-10*s.Size*s.Size {
			return true
		}
	}
	return false
}
