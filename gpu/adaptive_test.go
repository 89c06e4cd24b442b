//go:build cgo

package gpu_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

func randomDirection(rng *rand.Rand) vec.Vec3 {
	return vec.Vec3{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}.Normalize()
}

// randomView looks at a point of the model from any side, zoomed in by up to maxZoom.
func randomView(rng *rand.Rand, m *patch.Model, maxZoom float64) camera.Camera {
	var target vec.Vec3
	if i := rng.IntN(len(m.Patches) + len(m.Segments)); i >= len(m.Patches) {
		target = m.CurvePoint(i-len(m.Patches), rng.Float64())
	} else {
		// Two times in three each parameter is on a side, where seams and poles are.
		target = m.Point(i, min(max(3*rng.Float64()-1, 0), 1), min(max(3*rng.Float64()-1, 0), 1))
	}
	distance := 1.5 * m.Bounds().Diagonal() / math.Pow(maxZoom, rng.Float64())
	cam := must(camera.LookAt(target.Add(randomDirection(rng).Mul(distance)), target, randomDirection(rng), 25+60*rng.Float64()))
	cam.Ortho = rng.IntN(4) == 0
	return cam
}

// mustKeepThePromise checks a model adaptively, from home and from random views.
func mustKeepThePromise(t *testing.T, r *gpu.Renderer, name string, source *patch.Model, views int) {
	t.Helper()
	m := must(r.Upload(source))
	defer m.Close()
	rng := rand.New(rand.NewPCG(uint64(len(name)), 5))
	for i, cam := 0, home(m); i <= views; i, cam = i+1, randomView(rng, source, 1000) {
		// A close view may show only what a trim has cut away.
		if report := check(r, m, cam, gpu.Options{}); !report.OK || report.Triangles == 0 && (i == 0 || m.Gap() == 0) {
			t.Errorf("%s, view %d, %d triangles: %v", name, i, report.Triangles, report.Failures)
		}
	}
}

func TestEverySceneKeepsHalfAPixel(t *testing.T) {
	r := newRenderer(t)
	for _, b := range scenes.Builtins() {
		mustKeepThePromise(t, r, b.Name, builtin(b.Name), 12)
	}
}

func TestEveryCorpusFileKeepsHalfAPixel(t *testing.T) {
	r := newRenderer(t)
	for _, sample := range testenv.Samples(t, "patches", "curves", "trimmed", "iges", "damaged") {
		source := builtin(sample.Path)
		mustVerify(t, r, sample.Name, source, 2, 3)
		mustKeepThePromise(t, r, sample.Name, source, 6)
	}
}

// These starve a level that is chosen from the length of the sides.
func TestAwkwardPatchesKeepHalfAPixel(t *testing.T) {
	inner := func(i int) float64 { return float64(min(i, 3-i)) }
	r := newRenderer(t)
	for name, net := range map[string]func(i, j int) vec.Vec3{
		"curved strip of 100:1": func(i, j int) vec.Vec3 { return vec.Vec3{100 * float64(i), float64(j), 2*inner(j) + 9*inner(i)} },
		"twisted":               func(i, j int) vec.Vec3 { return vec.Vec3{float64(i), float64(j), float64(i * j)} },
		"tall bump":             func(i, j int) vec.Vec3 { return vec.Vec3{float64(i), float64(j), 30 * inner(i) * inner(j)} },
		"side that is a loop":   func(i, j int) vec.Vec3 { return vec.Vec3{[]float64{0, 4, -4, 0}[i], float64(j), 4 * inner(i)} },
	} {
		mustKeepThePromise(t, r, name, patch.NewModel(bicubic(net)), 25)
	}
}

func TestSeamsAreClosedInEveryOrientation(t *testing.T) {
	sheet := func(shift int, wobble float64) func(i, j int) vec.Vec3 {
		return func(i, j int) vec.Vec3 {
			x, y := float64(i+shift), float64(j)
			return vec.Vec3{x / 3, y/7 + 0.1*x, math.Sin(y) + wobble*(x-3)*math.Cos(2*x+3*y)}
		}
	}
	r := newRenderer(t)
	for orientation := range 8 {
		// One is far more curved, so that it is split and its neighbour is not.
		source := patch.NewModel(bicubic(sheet(0, 0.01)), bicubic(turned(orientation, sheet(3, 2))))
		if len(source.Edges) != 7 {
			t.Fatalf("orientation %d: %d edges", orientation, len(source.Edges))
		}
		name := fmt.Sprint("orientation ", orientation)
		mustVerify(t, r, name, source, 1, 3, 7, 63)
		mustKeepThePromise(t, r, name, source, 10)
	}
	fins := patch.NewModel(bicubic(sheet(0, 0.01)), bicubic(sheet(3, 2)), bicubic(turned(6, sheet(3, -0.3))))
	mustKeepThePromise(t, r, "three on one edge", fins, 20)
}

func TestNoBackgroundShowsFromInside(t *testing.T) {
	r, rng := newRenderer(t), rand.New(rand.NewPCG(7, 7))
	target := must(r.NewTarget(200, 150, 1))
	for _, name := range []string{"sphere", "torus", "bspline-torus"} {
		source := builtin(name)
		m := must(r.Upload(source))
		for i := range 200 {
			// A step back along the normal leads inside, at times very near the surface.
			point, normal := source.Reference(rng.IntN(len(source.Patches)), rng.Float64(), rng.Float64())
			eye := point.Sub(normal.Mul(0.5 * math.Pow(50, -rng.Float64())))
			o := gpu.Options{Background: &magenta}
			if i%4 == 0 {
				o.Level = 16 + rng.IntN(5)
			}
			if err := r.Draw(target, m, must(camera.LookAt(eye, eye.Add(randomDirection(rng)), up, 100)), o); err != nil {
				t.Fatal(err)
			}
			if n := countColour(target.Image(), magenta); n > 0 {
				t.Errorf("%s, view %d: %d pixels of background", name, i, n)
			}
		}
	}
}

func TestPatchesRoundTheEye(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(patch.NewModel(bicubic(func(i, j int) vec.Vec3 {
		return vec.Vec3{float64(i), float64(j), -0.2 * float64(i%2+j%2)}
	}))))
	for name, view := range map[string][2]vec.Vec3{
		"control points behind the eye": {{1.5, 1.5, 0.1}, {3, 1.6, -0.3}},
		"control points on its plane":   {{1, 1, 0}, {3, 1, 0}},
		"eye at a corner":               {{0, 0, 0}, {1, 1, -0.2}},
		"all corners off the screen":    {{1.5, 1.5, 0.2}, {1.5, 1.51, -1}},
	} {
		report := check(r, m, must(camera.LookAt(view[0], view[1], up, 60)), gpu.Options{})
		if report.Triangles == 0 || report.Triangles > 100_000 || !report.OK && name != "eye at a corner" {
			t.Errorf("%s: %+v", name, report)
		}
	}
}

func TestTrianglesFollowTheNeed(t *testing.T) {
	r := newRenderer(t)
	flat, teapot := must(r.Upload(square())), must(r.Upload(builtin("teapot")))
	count := func(m *gpu.Model, cam camera.Camera, pixelError float64) int {
		return check(r, m, cam, gpu.Options{PixelError: pixelError}).Triangles
	}
	if n := count(flat, home(flat).Zoom(100, vec.Vec2{}, 1), 0.5); n != 2 {
		t.Errorf("a flat patch has %d triangles", n)
	}
	if n := count(teapot, home(teapot).Pan(vec.Vec2{9, 0}, 1), 0.5); n != 0 {
		t.Errorf("a teapot off the screen has %d triangles", n)
	}
	if coarse, fine := count(teapot, home(teapot), 1), count(teapot, home(teapot), 0.1); fine < 6*coarse || fine > 11*coarse {
		t.Errorf("%d triangles for 1 pixel, and %d for a tenth", coarse, fine)
	}
}

func TestLimitsAreReported(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	point, normal := m.Source().Reference(5, 0.3, 0.4)
	closeUp := func(distance float64) camera.Camera {
		return must(camera.LookAt(point.Add(normal.Mul(distance)), point, up, 45))
	}
	for _, c := range []struct {
		cam  camera.Camera
		o    gpu.Options
		want gpu.Limit
		says string
	}{
		{closeUp(0.01), gpu.Options{}, gpu.NoLimit, ""},
		{closeUp(3e-5), gpu.Options{}, gpu.PrecisionLimit, "float32"},
		{home(m), gpu.Options{PixelError: 1e-3, MaxTriangles: 20_000}, gpu.BudgetLimit, "budget"},
	} {
		report := check(r, m, c.cam, c.o)
		if report.Limit != c.want || report.OK != (c.says == "") || !strings.Contains(strings.Join(report.Failures, ""), c.says) || report.Triangles > 30_000 {
			t.Errorf("want %v, got %+v", c.want, report)
		}
		render(r, m, c.cam, 1, c.o)
		if stats, _ := r.Stats(); stats.Limit != c.want || stats.Triangles != report.Triangles {
			t.Errorf("want %v and %d triangles, got %+v", c.want, report.Triangles, stats)
		}
	}
}

func TestVerifyCatchesWrongLevels(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"error = lens.x", "error = 2.0 * lens.x", "pixels from the surface"},
		{"max(own, levelsFor(ball, bend).x)", "own", "seams"},
	} {
		t.Run(c.want, func(t *testing.T) {
			r := newRenderer(t)
			r.Tamper(c.old, c.replacement)
			m := must(r.Upload(builtin("teapot")))
			if report := check(r, m, home(m), gpu.Options{}); !strings.Contains(strings.Join(report.Failures, ""), c.want) {
				t.Errorf("%+v", report)
			}
		})
	}
}

func TestErrorShadingTurnsRedOnlyPastTheLimit(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	red := func(level int) int {
		img := render(r, m, home(m), 4, gpu.Options{Level: level, Shade: gpu.ShadeError})
		return countPixels(img, func(x, y int) bool { c := img.RGBAAt(x, y); return c.R > 150 && c.G < 70 })
	}
	if adaptive, coarse := red(0), red(2); adaptive != 0 || coarse < 5000 {
		t.Errorf("%d red pixels when adaptive, and %d at level 2", adaptive, coarse)
	}
}

// Interpolated normals would show as facets in the highlights, and so as large differences.
func TestShadingIsAsSmoothAsAtTheHighestLevel(t *testing.T) {
	r := newRenderer(t)
	for _, name := range []string{"teapot", "bspline-torus"} {
		m := must(r.Upload(builtin(name)))
		cam := home(m).Zoom(3, vec.Vec2{-0.1, 0.1}, 1)
		a, b := render(r, m, cam, 4, gpu.Options{}), render(r, m, cam, 4, gpu.Options{Level: gpu.MaxLevel})
		differ := countPixels(a, func(x, y int) bool { return math.Abs(float64(a.RGBAAt(x, y).G)-float64(b.RGBAAt(x, y).G)) > 8 })
		if differ > screen.X*screen.Y/100 {
			t.Errorf("%s: %d pixels differ by more than 8 in 255", name, differ)
		}
	}
}
