//go:build cgo

package gpu

import (
	"errors"
	"slices"
	"time"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/gpu/internal/quad"
	"tessview/patch"
)

// uploader packs a model. It makes its OpenGL calls at once or, if later is set, lists them as steps.
type uploader struct {
	driver driver
	later  bool
	steps  []func()
}

func (u *uploader) do(step func()) {
	if u.later {
		u.steps = append(u.steps, step)
	} else {
		step()
	}
}

// texelsPerStep is 2 MiB, which takes about a millisecond.
const texelsPerStep = 1 << 17

// fill makes a page of some texels, and keeps no reference to them. The page may move until it is made.
func (u *uploader) fill(at func() *page, texels []pack.Texel) {
	if !u.later {
		*at() = newPage(texels)
		return
	}
	count := len(texels)
	at().texels = count
	u.do(func() { *at() = newPageAt(count, nil) })
	for first := 0; first < count; first += texelsPerStep {
		part := slices.Clone(texels[first:min(first+texelsPerStep, count)])
		u.do(func() { at().write(first, part) })
	}
}

// Pending is a model on its way to the GPU.
type Pending struct {
	model *Model
	steps []func()
}

// Prepare does all the work of [Renderer.Upload] that needs no OpenGL, and some of the first frame's. Unlike
// the renderer's other methods it may be called from any goroutine, while the renderer is open.
func (r *Renderer) Prepare(source *patch.Model) (*Pending, error) {
	u := uploader{driver: r.driver, later: true}
	m, err := u.model(source, quad.Splits(source))
	if err != nil {
		return nil, err
	}
	m.patches.planner = plan.New(source, m.space, m.patches.skip)
	m.patches.listHomes(m)
	for _, b := range m.parts {
		b.listHomes(m)
		b.outlineOf(m)
	}
	return &Pending{m, u.steps}, nil
}

// Continue uploads for about so long. Once it is done it returns the model, and the Pending is spent.
func (p *Pending) Continue(limit time.Duration) (*Model, error) {
	for start := time.Now(); len(p.steps) > 0; {
		p.steps[0]()
		p.steps[0], p.steps = nil, p.steps[1:]
		if len(p.steps) > 0 && time.Since(start) >= limit {
			return nil, nil
		}
	}
	m := p.model
	p.model = nil
	if m == nil {
		return nil, errors.New("the upload has ended")
	}
	return m.uploaded()
}

// Close frees what has been uploaded, unless [Pending.Continue] has returned it.
func (p *Pending) Close() {
	if p.model != nil {
		p.model.Close()
	}
	*p = Pending{}
}
