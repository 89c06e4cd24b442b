//go:build cgo

package edit_test

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/edit"
	"tessview/internal/testenv"
	"tessview/internal/verify"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

var screen = image.Pt(200, 150)

// stage draws documents. Subtests run on other goroutines, and cannot use it.
type stage struct {
	*gpu.Renderer
	t      *testing.T
	target *gpu.Target
}

func newStage(t *testing.T) stage {
	context, err := gpu.NewContext()
	if err != nil {
		testenv.Missing(t, "an OpenGL driver: "+err.Error())
	}
	t.Cleanup(context.Close)
	r := must(gpu.NewRenderer())
	t.Cleanup(r.Close)
	return stage{r, t, must(r.NewTarget(screen.X, screen.Y, 1))}
}

func home(box patch.Box) camera.Camera {
	return camera.Home(box.Min, box.Max, vec.Vec3{0, 0, 1}, float64(screen.X)/float64(screen.Y))
}

func (s stage) draw(m *gpu.Model, cam camera.Camera, o gpu.Options) []uint8 {
	if err := s.Draw(s.target, m, cam, o); err != nil {
		s.t.Fatal(err)
	}
	return s.target.Image().Pix
}

func (s stage) apply(c edit.Change, m *gpu.Model) {
	if err := c.Apply(s.Renderer, m); err != nil {
		s.t.Fatal(err)
	}
}

// check compares m with the document's surfaces, and with a fresh upload.
func (s stage) check(name string, d *edit.Document, m *gpu.Model, cam camera.Camera, o gpu.Options) {
	s.t.Helper()
	fresh := must(s.Upload(d.Scene().Model()))
	defer fresh.Close()
	// A fresh upload has another centre, so rounding may give a pixel on an outline to the other side.
	a, b, different := s.draw(m, cam, o), s.draw(fresh, cam, o), 0
	for i := 0; i < len(a); i += 4 {
		if !slices.EqualFunc(a[i:i+4], b[i:i+4], func(x, y uint8) bool { return max(x, y)-min(x, y) <= 2 }) {
			different++
		}
	}
	allowed := 4
	if m.Provisional() { // Its triangles are others.
		allowed = 60
	}
	if different > allowed {
		s.t.Errorf("%s: %d pixels differ from a fresh upload's", name, different)
	}
	o.ControlNet, o.Shade = false, gpu.ShadeStudio
	if report := must(verify.Run(s.Renderer, m, verify.Config{Camera: cam, Size: screen, Options: o})); !report.OK {
		s.t.Errorf("%s: %v", name, report.Failures)
	}
}

func TestUpdatesDrawAsFreshUploads(t *testing.T) {
	s, o := newStage(t), gpu.Options{ControlNet: true}
	for i, b := range scenes.Builtins() {
		d, rng := edit.New(builtin(b.Name)), rand.New(rand.NewPCG(5, uint64(i)))
		m, cam := must(s.Upload(d.Model())), home(d.Model().Bounds())
		for step := range 9 {
			// Drawing first makes the plan and the net that the update must mend.
			if step%3 == 0 {
				s.draw(m, cam, o)
			}
			if s.apply(randomEdit(t, rng, d), m); step%3 == 2 {
				s.check(b.Name, d, m, cam, o)
			}
		}
		m.Close()
	}
}

func TestLongDrags(t *testing.T) {
	s, scene := newStage(t), builtin("teapot")
	d, m := edit.New(scene), must(s.Upload(scene.Model()))
	defer m.Close()
	h, o := handleAt(t, d, vec.Vec3{1.5, 0, 2.4}), gpu.Options{ControlNet: true, Shade: gpu.ShadeMean}
	for _, z := range []float64{2.5, 7, 300, 2.4} {
		// The view holds only the tip, which is where the index had nothing.
		tip := vec.Vec3{1.5, 0, z}
		cam := home(patch.Box{Min: tip.Sub(vec.Vec3{0, 0, z / 4}), Max: tip})
		s.draw(m, cam, o)
		s.apply(must(d.Move(h, tip, true)), m)
		s.check("teapot", d, m, cam, o)
	}
}
