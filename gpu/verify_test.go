//go:build cgo

package gpu_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

func TestEveryLevelMatchesTheReference(t *testing.T) {
	for _, name := range []string{"teapot", "bspline-wave", "bspline-torus"} {
		t.Run(name, func(t *testing.T) {
			r := newRenderer(t)
			m := must(r.Upload(builtin(name)))
			// Looking away spares the measuring of pixel errors, which uniform levels do not limit.
			away := home(m).Pan(vec.Vec2{100, 0}, 1)
			for level := 1; level <= gpu.MaxLevel; level++ {
				// The wave has the torus's evaluator, and over three times its patches.
				if (testing.Short() || name == "bspline-wave") && level%9 != 1 {
					continue
				}
				report := check(r, m, away, gpu.Options{Level: level})
				if !report.OK {
					t.Errorf("level %d: %v", level, report.Failures)
				}
				if want := 2 * level * level * len(m.Source().Patches); report.Triangles != want {
					t.Errorf("level %d: %d triangles, want %d", level, report.Triangles, want)
				}
			}
		})
	}
}

func TestVerifyCatchesWrongShaders(t *testing.T) {
	for _, c := range []struct{ name, scene, old, replacement, want string }{
		{"Bernstein basis", "teapot", "3.0 * s * s * t, 3.0 * s * t * t", "3.001 * s * s * t, 3.0 * s * t * t", "from the surface"},
		{"B-spline basis", "bspline-torus", "t * t * t) / 6.0", "t * t * t) / 6.01", "from the surface"},
		{"derivative", "teapot", "6.0 * s * t", "5.9 * s * t", "normal"},
		{"inverted normal", "bspline-wave", "cross(s.du, s.dv)", "cross(s.dv, s.du)", "normal"},
		{"pole", "teapot", "clamp(uv, h.inset.xy, 1.0 - h.inset.zw)", "uv", "normal"},
		{"NaN", "teapot", "modelPosition = position", "modelPosition = position * sqrt(-level)", "from the surface"},
		{"projection", "teapot", "position - anchor.xyz", "position * 1.01 - anchor.xyz", "projected"},
		{"seams", "teapot", "position = edgePoint", "vec3 unused = edgePoint", "seams"},
		{"lost patch", "teapot", "float[4](outer.x,", "float[4](givenPlace[0].z == 31 ? 0.0 : outer.x,", "patch 31 was not drawn"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRenderer(t)
			r.Tamper(c.old, c.replacement)
			m := must(r.Upload(builtin(c.scene)))
			report := check(r, m, home(m), gpu.Options{Level: 7})
			if report.OK || !strings.Contains(strings.Join(report.Failures, "\n"), c.want) {
				t.Errorf("failures %q, want one about %q", report.Failures, c.want)
			}
		})
	}
}

func TestBrokenShaderGivesOneLine(t *testing.T) {
	r := newRenderer(t)
	r.Tamper("gl_TessCoord", "nonsense")
	m := must(r.Upload(builtin("teapot")))
	err := r.Draw(must(r.NewTarget(8, 8, 1)), m, home(m), gpu.Options{Level: 1})
	if err == nil || !strings.Contains(err.Error(), "surface.tese") || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %q", err)
	}
}

func TestSingularPatches(t *testing.T) {
	bump := func(i, j int) vec.Vec3 {
		x, y := float64(i), float64(j)
		return vec.Vec3{x + 0.1*y, y, 0.3*math.Sin(x+2*y) + 0.1*x*y}
	}
	fan := func(i, j int) vec.Vec3 {
		sin, cos := math.Sincos(float64(i) / 2)
		r := float64(j)
		return vec.Vec3{0.3 + r*cos, 0.7 + r*sin, 0.1 - 0.3*r*r}
	}
	nets := map[string]func(i, j int) vec.Vec3{
		"pole":        fan,
		"double pole": func(i, j int) vec.Vec3 { return fan(i, max(j-1, 0)) },
		"two poles": func(i, j int) vec.Vec3 {
			if j == 3 {
				return vec.Vec3{0.3, 0.7, -3}
			}
			return fan(i, j)
		},
		"doubled row": func(i, j int) vec.Vec3 { return bump(i, max(j, 1)) },
		"parallel tangents": func(i, j int) vec.Vec3 {
			if i+j == 0 {
				return bump(1, 0).Add(bump(0, 1)).Mul(0.5)
			}
			return bump(i, j)
		},
		"zero tangent": func(i, j int) vec.Vec3 {
			if i == 1 && j == 0 {
				return bump(0, 0)
			}
			return bump(i, j)
		},
	}
	r := newRenderer(t)
	for name, net := range nets {
		for orientation := range 8 {
			at := turned(orientation, net)
			var weighted []patch.Weighted
			for k := range 16 {
				weighted = append(weighted, patch.Weighted{Point: at(k%4, k/4), Weight: (1 + 0.4*float64(k%4%2)) * (1 + 0.2*float64(k/4))})
			}
			label := fmt.Sprint(name, ", orientation ", orientation)
			mustVerify(t, r, label, patch.NewModel(bicubic(at)), 1, 5, 64)
			mustVerify(t, r, "rational "+label, patch.NewModel(must(patch.NewRationalBezier(3, 3, weighted))), 1, 5, 64)
		}
	}
}

func TestScaleAndPlaceDoNotMatter(t *testing.T) {
	r := newRenderer(t)
	mustVerify(t, r, "tiny", movedTeapot(1e-6, vec.Vec3{}), 9)
	mustVerify(t, r, "huge", movedTeapot(1e6, vec.Vec3{}), 9)
	mustVerify(t, r, "far", movedTeapot(1, vec.Vec3{1e7, -1e7, 1e7}), 9)

	near, far := must(r.Upload(builtin("teapot"))), must(r.Upload(movedTeapot(1, vec.Vec3{1e7, -1e7, 1e7})))
	o := gpu.Options{Level: 9}
	if n := countDifferent(render(r, near, home(near), 1, o), render(r, far, home(far), 1, o)); n > 30 {
		t.Errorf("%d pixels change when the teapot moves 1e7 away", n)
	}
}

func TestModelLargerThanOneBufferTexture(t *testing.T) {
	const n = 63
	var points []vec.Vec3
	for k := range n * n {
		x, y := float64(k%n), float64(k/n)
		points = append(points, vec.Vec3{x, y, math.Sin(x * y)})
	}
	source := patch.NewModel(must(patch.NewBSplineGrid(patch.Grid{Points: points, NU: n, NV: n})))
	r := newRenderer(t)
	r.UseSmallPages()
	if pages := must(r.Upload(source)).Pages(); pages < 2 {
		t.Fatalf("only %d page", pages)
	}
	mustVerify(t, r, "grid", source, 3)
}
