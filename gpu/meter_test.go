//go:build cgo

package gpu_test

import (
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu"
)

// OpenGL runs one query of a kind at a time, so the caller's own makes the meter's fail.
func TestARefusedQueryCostsOnlyItsFigure(t *testing.T) {
	for name, target := range map[string]uint32{"timer": gl.TIME_ELAPSED, "counter": gl.PRIMITIVES_GENERATED} {
		t.Run(name, func(t *testing.T) {
			r := newRenderer(t)
			m := must(r.Upload(builtin("teapot")))
			var own uint32
			gl.GenQueries(1, &own)
			gl.BeginQuery(target, own)
			render(r, m, home(m), 1, gpu.Options{PixelError: 0.01, MaxTriangles: 2000})
			gl.EndQuery(target)
			if code := gl.GetError(); code != gl.NO_ERROR {
				t.Errorf("ending the caller's query gives the error %#x", code)
			}
			r.Finish()
			stats, current := r.Stats()
			counted := target == gl.TIME_ELAPSED
			if !current || stats.Limit != gpu.BudgetLimit || stats.FrameTime <= 0 || stats.Uncounted == counted || (stats.Triangles > 0) != counted {
				t.Errorf("got %+v, current %v", stats, current)
			}
		})
	}
}

func TestTheMeterHidesNoErrorAndOutlivesOne(t *testing.T) {
	r := newRenderer(t)
	m, target := must(r.Upload(builtin("teapot"))), must(r.NewTarget(8, 8, 1))
	o := gpu.Options{Level: 2}
	gl.Enable(gl.TRIANGLES) // not a capability
	if r.Draw(target, m, home(m), o) == nil {
		t.Error("an OpenGL error was lost")
	}
	lost := home(m)
	lost.Distance = 1e300
	if r.Draw(target, m, lost, o) == nil {
		t.Error("an invalid camera drew a frame")
	}
	var running int32
	gl.GetQueryiv(gl.TIME_ELAPSED, gl.CURRENT_QUERY, &running)
	if running != 0 {
		t.Error("a failed frame left its timer running")
	}
	render(r, m, home(m), 1, o)
	r.Finish()
	if stats, current := r.Stats(); !current || stats.Triangles != 256 {
		t.Errorf("got %+v, current %v", stats, current)
	}
}

func TestNoFrameOutlastsTheClock(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	for frame := range 3 {
		began := time.Now()
		render(r, m, home(m), 4, gpu.Options{})
		r.Finish()
		if stats, _ := r.Stats(); stats.FrameTime <= 0 || stats.FrameTime > time.Since(began) {
			t.Errorf("frame %d is said to have taken %v of %v", frame, stats.FrameTime, time.Since(began))
		}
	}
}
