//go:build cgo

package gpu_test

import (
	"slices"
	"testing"

	"tessview/gpu"
)

func TestUniformLevelsKeepTheBudget(t *testing.T) {
	r := newRenderer(t)
	for _, c := range []struct {
		scene                string
		level, budget, drawn int
	}{
		{"bezier", 64, 0, 64},
		{"teapot", 10, 6400, 10}, // exactly its triangles
		{"teapot", 10, 6399, 9},
		{"teapot", 64, 1, 1},
		{"teapot", 1, 1, 1},
		{"teapot-field", 64, 100_000, 1},
	} {
		m := must(r.Upload(builtin(c.scene)))
		o := gpu.Options{Level: c.level, MaxTriangles: c.budget}
		triangles, limit := 2*c.drawn*c.drawn*len(m.Source().Patches), gpu.NoLimit
		if c.drawn < c.level {
			limit = gpu.BudgetLimit
		}
		if report := check(r, m, home(m), o); !report.OK || report.Triangles != triangles || report.Limit != limit {
			t.Errorf("%+v: want %d triangles and limit %v, got %+v", c, triangles, limit, report)
		}
		picture := render(r, m, home(m), 1, o)
		r.Finish()
		if stats, _ := r.Stats(); stats.Triangles != triangles || stats.Limit != limit || stats.Level != c.drawn {
			t.Errorf("%+v: want %d triangles and limit %v, got %+v", c, triangles, limit, stats)
		}
		if n := countDifferent(picture, render(r, m, home(m), 1, gpu.Options{Level: c.drawn})); n > 0 {
			t.Errorf("%+v: %d pixels differ from the lower level's", c, n)
		}
	}
}

func TestBudgetCoversCurvesAndJunctions(t *testing.T) {
	r := newRenderer(t)
	for _, name := range []string{"kappa", "subdiv-cube"} {
		m := must(r.Upload(builtin(name)))
		budget := check(r, m, home(m), gpu.Options{Level: 14}).Triangles * 9 / 10
		report := check(r, m, home(m), gpu.Options{Level: 64, MaxTriangles: budget})
		if !report.OK || report.Limit != gpu.BudgetLimit || report.Triangles > budget*21/20 || report.Triangles < budget*3/4 {
			t.Errorf("%s, budget %d: %+v", name, budget, report)
		}
	}
}

func TestEverySubmissionIsShort(t *testing.T) {
	const vertices = 300
	r := newRenderer(t)
	target := must(r.NewTarget(screen.X, screen.Y, 1))
	for _, c := range []struct {
		scene string
		o     gpu.Options
	}{
		{"teapot", gpu.Options{Level: 9}},
		{"teapot", gpu.Options{}},
		{"kappa", gpu.Options{Level: 64}},
		{"kappa", gpu.Options{PixelError: 1e-3}},
	} {
		m := must(r.Upload(builtin(c.scene)))
		c.o.ControlNet, c.o.Normals = true, true
		draw := func(perCall int) (pixels []uint8, submissions []int) {
			r.UseBatches(perCall, perCall)
			if err := r.Draw(target, m, home(m), c.o); err != nil {
				t.Fatal(err)
			}
			return target.Image().Pix, must(r.Submissions(m, c.o))
		}
		whole, long := draw(30_000)
		divided, short := draw(vertices)
		// A submission ends with the call that fills it, and a vertex makes at most two triangles.
		if most := 2 * 2 * vertices; slices.Max(short) > most || slices.Max(long) <= most {
			t.Errorf("%+v: up to %d triangles in a submission, and %d undivided", c, slices.Max(short), slices.Max(long))
		}
		if !slices.Equal(whole, divided) {
			t.Errorf("%+v: dividing the calls changed the picture", c)
		}
	}
}
