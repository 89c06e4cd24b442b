package step

import (
	"errors"
	"sync"
	"sync/atomic"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/shape"
)

// build makes the model of a tree.
func (r *reader) build(root *node) *source.Result {
	x, result := r.expand(root), new(source.Result)
	if r.refusal != nil {
		return nil
	}
	var leaves []*node
	for _, u := range x.Uses {
		if l := u.Shape.leaf; !l.wanted {
			l.wanted, leaves = true, append(leaves, u.Shape.node)
			result.Resolution = max(result.Resolution, l.units.Uncertainty)
			r.nameUnit(l.units)
		}
	}
	w := &work{report: r.Progress, total: len(leaves) + len(x.Uses)}
	r.refuse(w.each(len(leaves), func(i int) int { return leaves[i].build() }))
	for _, n := range leaves {
		if n.leaf.err != nil && !errors.Is(n.leaf.err, shape.ErrNoArea) {
			n.leaf.document.leftOut(n.entity, n.leaf.err)
		} else if n.leaf.face != nil {
			for _, repair := range n.leaf.face.Repairs {
				n.leaf.document.warn(repair)
			}
		}
	}
	cost := 0
	for _, u := range x.Uses {
		cost += u.Shape.leaf.cost()
	}
	if cost > source.MaxPatches {
		r.refuse(source.ErrTooManyPatches)
	}
	switch {
	case r.refusal != nil:
	case x.wires:
		x.placeCurves(result)
	default:
		x.placeFaces(result, w)
	}
	x.noteOmissions(result)
	return result
}

// build reads a leaf's face or curve, and returns its cost.
func (n *node) build() int {
	switch l := n.leaf; {
	case n.wires > 0:
		l.curve, l.err = l.document.shapes.Curve(n.entity, l.units)
	case n.exact > 0:
		l.face, l.err = l.document.shapes.Face(n.entity, l.units)
	}
	return n.leaf.cost()
}

// cost counts patches and segments.
func (l *leaf) cost() int {
	switch {
	case l.err != nil:
		return 0
	case l.face != nil:
		return l.face.Cost()
	case l.curve != nil:
		return len(l.curve.Segments())
	}
	return len(l.triangles)
}

// work spreads jobs over the cores, and reports how many are done.
type work struct {
	report      func(done, total int)
	mutex       sync.Mutex
	done, total int
}

// each runs n jobs, which return their costs. It stops if those pass the limit, or the memory.
func (w *work) each(n int, job func(i int) int) error {
	const jobsEach, bytesPerPatch = 8, 1024
	var cost atomic.Int64
	var failure atomic.Pointer[error]
	parallel.Chunks(n, jobsEach, func(from, to int) {
		for i := from; i < to && failure.Load() == nil; i++ {
			more := int64(job(i))
			err := memory.Need(bytesPerPatch * more)
			if cost.Add(more) > source.MaxPatches {
				err = source.ErrTooManyPatches
			}
			if err != nil {
				failure.Store(new(err))
			}
		}
		if w.report != nil {
			w.mutex.Lock()
			defer w.mutex.Unlock()
			w.done += to - from
			w.report(w.done, w.total)
		}
	})
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// placeFaces makes the surfaces of each use, on all cores, and adds them to the result in order.
func (x *expansion) placeFaces(result *source.Result, w *work) {
	surfaces, errs := make([][]patch.Surface, len(x.Uses)), make([]error, len(x.Uses))
	x.refuse(w.each(len(x.Uses), func(i int) int {
		u := &x.Uses[i]
		if u.Shape.leaf.err == nil {
			surfaces[i], errs[i] = u.Shape.surfaces(x.Placements[u.Placement].Place)
		}
		return u.Shape.leaf.cost()
	}))
	x.Fill(result, func(i int) ([]patch.Surface, *brep.StatedFace) {
		u := x.Uses[i].Shape
		if errs[i] != nil {
			u.leaf.document.leftOut(u.entity, errs[i])
			return nil, nil
		}
		if u.face != nil && u.leaf.face != nil {
			u.face.Edges = u.leaf.face.Edges
		}
		return surfaces[i], u.face
	})
}

func (u use) surfaces(place affine.Map) ([]patch.Surface, error) {
	if u.leaf.face != nil {
		s, err := u.leaf.face.Place(place, u.reversed)
		return []patch.Surface{s}, err
	}
	surfaces := make([]patch.Surface, len(u.leaf.triangles))
	for i, t := range u.leaf.triangles {
		var err error
		surfaces[i], err = placeTriangle(t, place, u.reversed)
		if err != nil {
			return nil, err
		}
	}
	return surfaces, nil
}

func (x *expansion) placeCurves(result *source.Result) {
	for _, u := range x.Uses {
		if l := u.Shape.leaf; l.err == nil {
			result.AddCurve(shape.PlaceCurve(l.curve, x.Placements[u.Placement].Place), u.Look)
		}
	}
	brep.State(result, new(x.Assembly))
}

func (x *expansion) noteOmissions(result *source.Result) {
	switch {
	case x.Count == 0:
	case x.showHidden:
		result.Warnf(0, "the file hides all of its shapes: drew them even so")
	case x.hidden > 0 && x.wires:
		result.Warnf(0, "left out %s", source.Counted(x.hidden, "hidden curve", "hidden curves"))
	case x.hidden > 0:
		result.Warnf(0, "left out %s", source.Counted(x.hidden, "hidden face", "hidden faces"))
	}
	if x.passed > 0 && !x.wires {
		result.Warnf(0, "left out %s: curves are drawn only if a file has no faces", source.Counted(x.passed, "free curve", "free curves"))
	}
}
