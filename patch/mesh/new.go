package mesh

import (
	"context"
	"errors"
	"math"
	"sync"

	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// New meshes the surfaces of a model. Curves are left out. It uses all cores, and the result does
// not depend on their number. If ctx ends first, it returns ctx's error.
func New(ctx context.Context, m *patch.Model, o Options) (*Mesh, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	if len(m.Patches) == 0 {
		return nil, errors.New("the model has no surfaces to mesh")
	}
	j := &job{ctx: ctx, model: m, options: o, unit: m.Bounds().Diagonal()}
	if !(j.unit > 0) || math.IsInf(j.unit, 0) {
		return nil, errNoArea
	}
	j.workers.New = func() any { return new(worker) }
	j.layout = newLayout(m)
	if len(j.layout.edges) == 0 {
		return nil, errNoArea
	}
	d, err := j.draw()
	if err != nil {
		return nil, err
	}
	return j.assemble(d)
}

// draw meshes each face in the way that the options ask for.
func (j *job) draw() (*draft, error) {
	switch o := j.options; {
	case o.Level > 0:
		return j.uniform()
	case o.MaxTriangles > 0:
		return j.toBudget(max(o.Tolerance/j.unit, finest))
	case o.Tolerance > 0:
		return j.toTolerance(min(o.Tolerance/j.unit, coarsest))
	}
	return j.toTolerance(usualTolerance)
}

// usualTolerance is the default, as a share of the diagonal.
const usualTolerance = 1e-3

var errNoArea = errors.New("the surfaces have no area at this fineness")

// job is one call of New.
type job struct {
	ctx     context.Context
	model   *patch.Model
	layout  *layout
	options Options
	// unit is the model's diagonal. All lengths inside the mesher are multiples of it.
	unit    float64
	workers sync.Pool
}

// worker is the memory that one goroutine reuses from face to face.
type worker struct {
	surface  shape.Surface
	mesher   face.Mesher
	stations []station
	places   []shape.UV
	ends     []int32
	numbers  []int32
	points   []vec.Vec3
	ranks    []int32
	density  []float64
}

// each calls work for all indices below n, on all cores, until the context ends.
func (j *job) each(n int, progress func(done, total int), work func(w *worker, i int)) error {
	var lock sync.Mutex
	done := 0
	parallel.Chunks(n, 1+n/512, func(from, to int) {
		w := j.workers.Get().(*worker)
		defer j.workers.Put(w)
		for i := from; i < to; i++ {
			if j.ctx.Err() != nil {
				return
			}
			work(w, i)
		}
		if progress != nil {
			lock.Lock()
			defer lock.Unlock()
			done += to - from
			progress(done, n)
		}
	})
	return j.ctx.Err()
}
