//go:build cgo

package gpu_test

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/parts"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

func TestHiddenPartsLookAsIfTheyWereNotThere(t *testing.T) {
	r := newRenderer(t)
	lattice := must(scenes.Options{Compact: true}.Read(strings.NewReader(testmodel.Subfigures(true, testmodel.Lattice(3)...)), "beads.igs"))
	for _, scene := range []*scenes.Scene{must(scenes.Open("assembly")), must(scenes.Open("knots")), must(scenes.Open("catmull-rom")), lattice} {
		source, tree := scene.Model(), parts.New(&scene.Contents)
		showing := func(node int32) gpu.Showing { return gpu.Showing(node % 2) }
		filter := &gpu.Filter{
			Surface: func(surface, number int) gpu.Showing {
				return showing(tree.OfInstance(source, int32(surface), int32(number)))
			},
			Curve: func(curve int) gpu.Showing { return showing(tree.OfCurve(curve)) },
		}
		m, less := must(r.Upload(source)), must(r.Upload(must(scene.Subset(func(node int) bool { return node%2 == 0 })).Model()))
		for _, o := range []gpu.Options{{Outline: true}, {Level: 6, ControlNet: scene != lattice}} {
			o.Background = &magenta
			whole, want := render(r, m, home(m), 1, o), render(r, less, home(m), 1, o)
			o.Filter = filter
			if wrong, gone := countFarApart(render(r, m, home(m), 1, o), want), countFarApart(whole, want); wrong > gone/20 || gone < 300 {
				t.Errorf("%s at level %d: %d pixels are wrong, of %d that change", scene.Name, o.Level, wrong, gone)
			}
		}
	}
}

func TestASolidWithAFaceHiddenShowsItsInside(t *testing.T) {
	r := newRenderer(t)
	m := uploadCube(r)
	for top, want := range map[gpu.Showing]func(color.RGBA) bool{
		gpu.Hidden:      func(c color.RGBA) bool { return c != magenta && c.R > c.B },
		gpu.Highlighted: func(c color.RGBA) bool { return c.B > c.R && c != magenta },
	} {
		filter := &gpu.Filter{Surface: func(surface, _ int) gpu.Showing { return top * gpu.Showing(surface/5) }}
		cam := must(camera.LookAt(vec.Vec3{0.5, 0.4, 4}, vec.Vec3{0.5, 0.5, 0}, up, 35))
		if got := render(r, m, cam, 1, gpu.Options{Background: &magenta, Filter: filter}).RGBAAt(200, 150); !want(got) {
			t.Errorf("showing %d: the middle is %v", top, got)
		}
	}
}

func TestCapsHaveTheColoursOfTheirSolids(t *testing.T) {
	r := newRenderer(t)
	// A red cube with a void, a green one beside it, and an open blue box.
	c := patch.Contents{Resolution: 1e-6}
	add := func(colour color.RGBA, faces ...patch.Surface) {
		for _, f := range faces {
			c.Surfaces, c.SurfaceLooks = append(c.Surfaces, f), append(c.SurfaceLooks, patch.Look{Group: fmt.Sprint(colour), Colour: colour})
		}
	}
	red, green := color.RGBA{200, 0, 0, 255}, color.RGBA{0, 200, 0, 255}
	add(red, append(testmodel.Cube(vec.Vec3{}, 1, 0), testmodel.Cube(vec.Vec3{0.1, 0.1, 0.3}, 0.4, 0)...)...)
	add(green, testmodel.Cube(vec.Vec3{1.01, 0, 0}, 1, 0)...)
	add(color.RGBA{0, 0, 200, 255}, testmodel.Cube(vec.Vec3{-1.5, 0, 0}, 1, 0)[:4]...)
	m, cam := must(r.Upload(c.Convert())), must(camera.LookAt(vec.Vec3{0.4, 0.2, 6}, vec.Vec3{0.4, 0.5, 0.5}, up, 35))
	for _, samples := range []int{1, 4} {
		for _, level := range []int{0, 2} {
			o := gpu.Options{Level: level, Clip: vec.Vec4{0, 0, -1, 0.5}, Background: &magenta}
			open := render(r, m, cam, samples, o)
			o.Caps = true
			capped := render(r, m, cam, samples, o)
			at := func(img *image.RGBA, x, y float64) color.RGBA {
				p := pixelOf(cam, vec.Vec3{x, y, 0.5})
				return img.RGBAAt(p.X, p.Y)
			}
			changed := func(x, y float64) bool { return at(open, x, y) != at(capped, x, y) }
			// The studio's sheen adds the same grey to each channel.
			mostly := func(own, second, third uint8) bool { return int(own) > 3*int(max(second, third)) }
			a, b := at(capped, 0.8, 0.8), at(capped, 1.5, 0.5)
			if !changed(0.8, 0.8) || !changed(1.5, 0.5) || !mostly(a.R, a.G, a.B) || !mostly(b.G, b.R, b.B) || changed(0.3, 0.3) || changed(-1, 0.5) || changed(-0.25, 0.5) {
				t.Errorf("%d samples, level %d: the caps are %v and %v; the void has one: %v; the open box has one: %v", samples, level, a, b, changed(0.3, 0.3), changed(-1, 0.5))
			}
		}
	}
}

func TestCapsCloseInstancesAndWeldedSolids(t *testing.T) {
	r := newRenderer(t)
	for name, source := range map[string]*patch.Model{"beads": beads(3, true, true), "torus": builtin("torus"), "cage": builtin("subdiv-cube")} {
		m := must(r.Upload(source))
		centre := source.Bounds().Center()
		cam := must(camera.LookAt(centre.Add(vec.Vec3{0, -2 * source.Bounds().Diagonal(), 0}), centre, up, 35))
		cam.Ortho = true
		o := gpu.Options{Clip: vec.Vec4{0, 1, 0, -centre[1]}, Background: &magenta}
		open := render(r, m, cam, 1, o)
		o.Caps = true
		capped, colours := render(r, m, cam, 1, o), map[color.RGBA]bool{}
		changed := countPixels(capped, func(x, y int) bool {
			differs := capped.RGBAAt(x, y) != open.RGBAAt(x, y)
			colours[capped.RGBAAt(x, y)] = colours[capped.RGBAAt(x, y)] || differs
			return differs
		})
		flat := 0
		for _, ofCap := range colours {
			if ofCap {
				flat++
			}
		}
		if spilt := countColour(open, magenta) - countColour(capped, magenta); changed < 500 || flat > 12 || spilt > changed/50 {
			t.Errorf("%s: caps change %d pixels to %d colours, and cover %d of the background", name, changed, flat, spilt)
		}
	}
}

func TestAnUploadInStepsDrawsTheSame(t *testing.T) {
	r := newRenderer(t)
	r.UseSmallPages()
	for _, name := range []string{"teapot-field", "assembly", "kappa"} {
		source, prepared := builtin(name), make(chan *gpu.Pending)
		go func() { prepared <- must(r.Prepare(source)) }()
		pending, steps := <-prepared, 0
		var m *gpu.Model
		for ; m == nil; steps++ {
			m = must(pending.Continue(0))
		}
		pending.Close()
		o := gpu.Options{Outline: true}
		if n := countDifferent(render(r, m, home(m), 1, o), render(r, must(r.Upload(source)), home(m), 1, o)); n > 0 || steps < 2 {
			t.Errorf("%s: after %d steps %d pixels differ", name, steps, n)
		}
	}
}
