//go:build cgo

package gpu_test

import (
	"image/color"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

func TestHighestLevelDrawsTheWholePicture(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	covered := func(level int) int {
		return screen.X*screen.Y - countColour(render(r, m, home(m), 1, gpu.Options{Level: level, Background: &magenta}), magenta)
	}
	// Level 24 is far below any driver's limits, and its outline is already right to a fraction of a pixel.
	if low, high := covered(24), covered(gpu.MaxLevel); low < 10000 || high < low || high > low+low/200 {
		t.Errorf("level 24 covers %d pixels, and level 64 covers %d", low, high)
	}
}

func TestBackgroundKeepsItsColour(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	want := color.RGBA{3, 128, 250, 255}
	for _, samples := range []int{1, 4} {
		if got := render(r, m, home(m), samples, gpu.Options{Level: 1, Background: &want}).RGBAAt(0, 0); got != want {
			t.Errorf("%d samples: %v, want %v", samples, got, want)
		}
	}
}

func square() *patch.Model {
	return patch.NewModel(bicubic(func(i, j int) vec.Vec3 { return vec.Vec3{float64(i), float64(j), 0} }))
}

func TestSamplesAreAveragedAsLight(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(square()))
	cam := must(camera.LookAt(vec.Vec3{1.5, 1.5, 9}, vec.Vec3{1.5, 1.5, 0}, vec.Vec3{1, 9, 0}, 45))
	img := render(r, m, cam, 4, gpu.Options{Level: 1, Background: &color.RGBA{A: 255}})
	full := img.RGBAAt(screen.X/2, screen.Y/2).R
	dimmest := full
	for i := 0; i < len(img.Pix); i += 4 {
		if img.Pix[i] > 0 {
			dimmest = min(dimmest, img.Pix[i])
		}
	}
	// A quarter of the light is about half the sRGB value.
	if share := float64(dimmest) / float64(full); share < 0.45 || share > 0.58 {
		t.Errorf("one sample in four gives %d, and all give %d", dimmest, full)
	}
}

func TestBothSidesAreLit(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(square()))
	for _, z := range []float64{9, -9} {
		cam := must(camera.LookAt(vec.Vec3{1.5, 1.5, z}, vec.Vec3{1.5, 1.5, 0}, vec.Vec3{0, 1, 0}, 45))
		if c := render(r, m, cam, 1, gpu.Options{Level: 1}).RGBAAt(screen.X/2, screen.Y/2); c.R < 130 {
			t.Errorf("from z = %v the square is %v", z, c)
		}
	}
}

func TestNearPlaneNeverCuts(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(square()))
	// The eye skims the square, and what is just below it must still be there.
	cam := must(camera.LookAt(vec.Vec3{1.5, 0.5, 1e-4}, vec.Vec3{1.5, 2.5, 1e-4}, up, 60))
	if c := render(r, m, cam, 1, gpu.Options{Level: 4, Background: &magenta}).RGBAAt(screen.X/2, screen.Y-1); c == magenta {
		t.Error("the near plane cut the square")
	}
}

func TestEachOptionChangesThePicture(t *testing.T) {
	r := newRenderer(t)
	for _, name := range []string{"teapot", "bspline-torus"} {
		m := must(r.Upload(builtin(name)))
		plain := render(r, m, home(m), 4, gpu.Options{Level: 4})
		for _, o := range []gpu.Options{
			{Level: 2}, {Level: 4, Style: gpu.ShadedEdges}, {Level: 4, Style: gpu.Wireframe},
			{Level: 4, Shade: gpu.ShadePatch}, {Level: 4, ControlNet: true}, {Level: 4, Normals: true},
		} {
			if n := countDifferent(plain, render(r, m, home(m), 4, o)); n < 1000 {
				t.Errorf("%s: %+v changes %d pixels", name, o, n)
			}
		}
		if n := countDifferent(plain, render(r, m, home(m), 4, gpu.Options{Level: 4})); n != 0 {
			t.Errorf("%s: the options left %d pixels changed", name, n)
		}
	}
}

func TestStatsCountTheSurfacesTrianglesOnce(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(builtin("teapot")))
	for level := 1; level < 7; level++ {
		render(r, m, home(m), 1, gpu.Options{Level: level, Style: gpu.ShadedEdges, ControlNet: true, Normals: true})
		r.Finish()
		if stats, current := r.Stats(); !current || stats.Triangles != 64*level*level || stats.FrameTime <= 0 {
			t.Errorf("level %d: %+v, current %v", level, stats, current)
		}
	}
}

func TestBadRequestsAreErrors(t *testing.T) {
	r := newRenderer(t)
	m, target := must(r.Upload(square())), must(r.NewTarget(8, 8, 1))
	_, empty := r.Upload(patch.NewModel())
	_, small := r.NewTarget(0, 8, 1)
	_, large := r.NewTarget(8, 1<<20, 1)
	for name, err := range map[string]error{
		"empty model": empty, "no width": small, "giant height": large,
		"level":  r.Draw(target, m, home(m), gpu.Options{Level: 65}),
		"style":  r.Draw(target, m, home(m), gpu.Options{Level: 1, Style: 9}),
		"shade":  r.Draw(target, m, home(m), gpu.Options{Level: 1, Shade: 99}),
		"camera": r.Draw(target, m, camera.Camera{}, gpu.Options{Level: 1}),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if err := r.Draw(target, m, home(m), gpu.Options{Level: 1}); err != nil {
		t.Errorf("after the errors: %v", err)
	}
}

func TestParallelFacesAtDifferentDepthsDiffer(t *testing.T) {
	r := newRenderer(t)
	for _, c := range []struct{ step, halfWidth, scale float64 }{{0.2, 1, 1}, {2, 1, 1e-6}, {0.2, 1, 1e6}, {1, 1000, 1}} {
		// Two treads of a stair, which meet on the screen's middle line.
		tread := func(x, z float64) patch.Surface {
			at := func(x, y float64) vec.Vec3 { return vec.Vec3{x * c.halfWidth, y * c.halfWidth, z}.Mul(c.scale) }
			return must(patch.NewBilinear(at(x, -1), at(x+1, -1), at(x, 1), at(x+1, 1)))
		}
		m := must(r.Upload(patch.NewModel(tread(-1, 0), tread(0, -c.step))))
		for _, ortho := range []bool{false, true} {
			cam := above(0, 0, 4*c.scale, vec.Vec3{0, 1, 0})
			cam.Ortho = ortho
			img := render(r, m, cam, 1, gpu.Options{})
			// An edge of four levels in 255 is plain to see.
			if near, far := img.RGBAAt(screen.X/2-2, screen.Y/2), img.RGBAAt(screen.X/2+2, screen.Y/2); int(near.R) < int(far.R)+4 || far.R < 100 {
				t.Errorf("%+v, ortho %v: the near face is %v, and the far one %v", c, ortho, near, far)
			}
		}
	}
}
