//go:build cgo

package gpu_test

import (
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

func hole(u, v, radius float64) trim.Loop {
	c := must(curve.NewArc(vec.Vec3{u, v}, vec.Vec3{radius}, vec.Vec3{0, radius}, 0, 2*math.Pi))
	return trim.Loop{Curves: []curve.Curve{c}, Hole: true}
}

// The hole is a circle in space too, so each pixel's distance from its rim is known.
func TestTrimEdgeIsExactAndSmoothAtAnyZoom(t *testing.T) {
	const radius = 0.3
	plane := bicubic(func(i, j int) vec.Vec3 { return vec.Vec3{float64(i) / 3, float64(j) / 3} })
	r, rng := newRenderer(t), rand.New(rand.NewPCG(8, 8))
	m := must(r.Upload(patch.NewModel(must(patch.NewTrimmed(plane, hole(0.5, 0.5, radius))))))
	for _, zoom := range []float64{3, 100, 100, 100, 1000} {
		y, x := math.Sincos(7 * rng.Float64())
		target := vec.Vec3{0.5 + radius*x, 0.5 + radius*y}
		cam := must(camera.LookAt(target.Add(vec.Vec3{0, 0, 0.5 / zoom}), target, vec.Vec3{0, 1, 0}, 45))
		pixel := 2 * cam.Distance * math.Tan(math.Pi/8) / float64(screen.Y)
		outside := func(x, y int) float64 {
			at := target.Add(vec.Vec3{float64(x) + 0.5 - float64(screen.X)/2, float64(screen.Y)/2 - float64(y) - 0.5}.Mul(pixel))
			return (math.Hypot(at[0]-0.5, at[1]-0.5) - radius) / pixel
		}
		img := render(r, m, cam, 4, gpu.Options{Background: &magenta})
		var solid color.RGBA
		countPixels(img, func(x, y int) bool {
			if outside(x, y) > 5 {
				solid = img.RGBAAt(x, y)
			}
			return false
		})
		wrong := countPixels(img, func(x, y int) bool {
			return outside(x, y) > 0.75 && img.RGBAAt(x, y) != solid || outside(x, y) < -0.75 && img.RGBAAt(x, y) != magenta
		})
		if blended := screen.X*screen.Y - countColour(img, solid) - countColour(img, magenta); wrong > 0 || blended < screen.Y/2 {
			t.Errorf("zoom %g: %d wrong pixels, %d blended", zoom, wrong, blended)
		}
	}
}

func TestTrimsOnEveryShapeOfPatch(t *testing.T) {
	r := newRenderer(t)
	for name, loop := range map[string]trim.Loop{"torus": hole(1.5, 0.5, 0.3), "triangle": hole(0.3, 0.3, 0.2), "bspline-torus": hole(2, 2, 1.3)} {
		mustKeepThePromise(t, r, name, patch.NewModel(must(patch.NewTrimmed(builtin(name).Surfaces[0], loop))), 5)
	}
}

// An arc's parameter is an angle, which the shader must find to all its digits.
func TestTrimOnAnArcHoldsCloseUp(t *testing.T) {
	torus := builtin("torus").Surfaces[0]
	r := newRenderer(t)
	m := must(r.Upload(patch.NewModel(must(patch.NewTrimmed(torus, hole(1.2, 0.5, 0.3))))))
	for _, u := range []float64{0.9, 1.5} {
		point := torus.Eval(u, 0.5).Point
		cam := must(camera.LookAt(point.Add(patch.Normal(torus, u, 0.5).Mul(0.002)), point, vec.Vec3{1, 2, 3}, 45))
		if report := check(r, m, cam, gpu.Options{}); report.TrimErrors > 0 {
			t.Errorf("u = %g: %d wrong pixels", u, report.TrimErrors)
		}
	}
}

func TestVerifyCatchesAWrongTrim(t *testing.T) {
	for name, c := range map[string]struct{ old, replacement string }{
		"too much is cut away": {"winding, vec4(0.5)", "winding, vec4(1.5)"},
		"too much is kept":     {"parameters = uv;", "parameters = uv * 1.1;"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRenderer(t)
			r.Tamper(c.old, c.replacement)
			m := must(r.Upload(builtin("trimmed")))
			if report := check(r, m, home(m), gpu.Options{}); report.OK || report.TrimErrors < 300 {
				t.Errorf("%+v", report)
			}
		})
	}
}
