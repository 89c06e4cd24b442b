package step

import (
	"errors"
	"sync"
	"sync/atomic"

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
	for _, u := range x.uses {
		if !u.leaf.wanted {
			u.leaf.wanted, leaves = true, append(leaves, u.node)
			result.Resolution = max(result.Resolution, u.leaf.units.Uncertainty)
			r.nameUnit(u.leaf.units)
		}
	}
	w := &work{report: r.Progress, total: len(leaves) + len(x.uses)}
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
	for _, u := range x.uses {
		cost += u.leaf.cost()
	}
	if cost > source.MaxPatches {
		r.refuse(errTooManyPatches)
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

var errTooManyPatches = source.Errorf(0, "with its instances expanded, the model passes the limit of %d patches and segments", source.MaxPatches)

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
				err = errTooManyPatches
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
	surfaces, errs := make([][]patch.Surface, len(x.uses)), make([]error, len(x.uses))
	x.refuse(w.each(len(x.uses), func(i int) int {
		if x.uses[i].leaf.err == nil {
			surfaces[i], errs[i] = x.surfacesOf(x.uses[i])
		}
		return x.uses[i].leaf.cost()
	}))
	assembly := &brep.Assembly{Placements: x.placements, Millimetres: true}
	for i, u := range x.uses {
		if errs[i] != nil {
			u.leaf.document.leftOut(u.entity, errs[i])
			continue
		}
		if u.origin.Face != nil && u.leaf.face != nil {
			u.origin.Face.Edges = u.leaf.face.Edges
		}
		for _, s := range surfaces[i] {
			result.AddSurface(s, u.look)
			assembly.Origins = append(assembly.Origins, u.origin)
		}
	}
	brep.State(result, assembly)
}

func (x *expansion) surfacesOf(u use) ([]patch.Surface, error) {
	place := x.placements[u.origin.Placement].Place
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
	for _, u := range x.uses {
		if u.leaf.err == nil {
			result.AddCurve(shape.PlaceCurve(u.leaf.curve, x.placements[u.origin.Placement].Place), u.look)
		}
	}
	brep.State(result, &brep.Assembly{Placements: x.placements, Millimetres: true})
}

func (x *expansion) noteOmissions(result *source.Result) {
	switch {
	case len(x.uses) == 0:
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
