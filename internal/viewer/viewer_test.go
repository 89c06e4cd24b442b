package viewer

import (
	"errors"
	"image"
	"math"
	"slices"
	"testing"
	"time"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/framing"
	"tessview/internal/hud"
	"tessview/patch"
	"tessview/vec"
)

var pot = Model{Name: "pot", Patches: 12800, Subject: framing.Subject{
	Box:    patch.Box{Min: vec.Vec3{-3, -2, 0}, Max: vec.Vec3{3, 2, 3}},
	Points: []vec.Vec3{{-3, 0, 1}, {3, 0, 2}, {0, -2, 1}, {0, 2, 1}, {0, 0, 0}, {0, 0, 3}},
	Up:     vec.Vec3{0, 0, 1},
}}

// rig is a viewer in an 800×400 window, with a clock that moves only when told.
type rig struct {
	*Viewer
	clock time.Time
}

func newRig(t *testing.T) *rig {
	t.Helper()
	r := &rig{clock: time.Unix(1e9, 0)}
	r.Viewer = New(Config{Options: gpu.Options{Level: 16}, Size: image.Pt(800, 400), Now: func() time.Time { return r.clock }})
	if err := r.Show(pot); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *rig) wait(d time.Duration) { r.clock = r.clock.Add(d) }

func (r *rig) press(keys ...Key) {
	for _, k := range keys {
		r.Press(k)
	}
}

func (r *rig) dragAlong(b Button, shift bool, path ...vec.Vec2) {
	r.MoveCursor(path[0])
	r.Grab(b, shift)
	for _, p := range path[1:] {
		r.MoveCursor(p)
	}
	r.Release(b)
}

func sameView(a, b camera.Camera) bool {
	for i, x := range a.View() {
		if !(math.Abs(x-b.View()[i]) < 1e-12) {
			return false
		}
	}
	return a.Ortho == b.Ortho
}

func TestStandardViews(t *testing.T) {
	for key, want := range map[Key]vec.Vec3{'1': {0, -1, 0}, '3': {1, 0, 0}, '7': {0, 0, 1}, '9': {1, -1, 1}} {
		r := newRig(t)
		r.press(key, '5')
		r.wait(time.Second)
		c := r.Camera()
		if got := c.Eye().Sub(c.Target).Normalize(); got.Sub(want.Normalize()).Len() > 1e-12 || !c.Ortho {
			t.Errorf("%v then 5: %+v looks from %v", key, c, got)
		}
	}
}

func TestViewsGlideAndThenRest(t *testing.T) {
	r := newRig(t)
	home := r.Camera()
	r.Press('3')
	if wait, coming := r.NextChange(); r.Camera() != home || wait != 0 || !coming {
		t.Errorf("at the start: %+v, next change %v %v", r.Camera(), wait, coming)
	}
	r.wait(glideTime / 2)
	halfway := r.Camera()
	r.wait(glideTime / 2)
	if _, coming := r.NextChange(); coming || !sameView(halfway, camera.Interpolate(home, r.Camera(), 0.5)) {
		t.Errorf("halfway was %+v; still changing: %v", halfway, coming)
	}
	r.press('5', KeyEnter)
	r.wait(glideTime)
	if r.Camera() != home {
		t.Errorf("Enter gives %+v, want %+v", r.Camera(), home)
	}
}

func TestInterruptingAGlideDoesNotJump(t *testing.T) {
	for name, interrupt := range map[string]func(*rig){
		"a grab":       func(r *rig) { r.Grab(LeftButton, false); r.MoveCursor(vec.Vec2{}); r.wait(time.Second) },
		"another view": func(r *rig) { r.Press('1') },
	} {
		r := newRig(t)
		r.Press('7')
		r.wait(glideTime / 3)
		before := r.Camera()
		if interrupt(r); !sameView(r.Camera(), before) {
			t.Errorf("%s moved the camera from %+v to %+v", name, before, r.Camera())
		}
	}
}

func TestResizeReframesOnlyAnUntouchedView(t *testing.T) {
	r := newRig(t)
	want := pot.Subject.Home(0.5)
	r.Resize(image.Pt(400, 800))
	r.Resize(image.Point{})
	if r.Camera() != want {
		t.Errorf("got %+v, want %+v", r.Camera(), want)
	}
	r.Scroll(1)
	zoomed := r.Camera()
	if r.Resize(image.Pt(900, 300)); r.Camera() != zoomed || !(zoomed.Distance < want.Distance) {
		t.Errorf("%+v became %+v", zoomed, r.Camera())
	}
}

func TestModelsChooseTheNetUntilTheUserDoes(t *testing.T) {
	r := newRig(t)
	opensWith := func(wish bool) bool {
		m := pot
		m.ShowNet = wish
		if err := r.Show(m); err != nil {
			t.Fatal(err)
		}
		return r.Options().ControlNet
	}
	if opensWith(false) || !opensWith(true) {
		t.Error("the model's wish is ignored")
	}
	if r.Press('c'); opensWith(true) {
		t.Error("the net came back after it was turned off")
	}
	if r.Press('c'); !opensWith(false) {
		t.Error("the net went away after it was turned on")
	}
}

func TestModelsChooseTheOutlineUntilTheUserDoes(t *testing.T) {
	r := newRig(t)
	shown := func(wish bool) bool {
		m := r.Model()
		m.ShowOutline = wish
		if err := r.Show(m); err != nil {
			t.Fatal(err)
		}
		return r.Options().Outline
	}
	if !shown(true) || shown(false) {
		t.Error("the model's wish was not followed")
	}
	if r.press('o'); !shown(false) {
		t.Error("the model overruled the key")
	}
	if got := r.HUD(gpu.Stats{Gap: 1e-3, GapPixels: 0.25}, Full).Figures; !slices.Contains(got, hud.Figure{Label: "Gap", Value: "0.25 px"}) {
		t.Errorf("no gap among %v", got)
	}
}

func TestAModelWithNoViewLeavesTheLastOne(t *testing.T) {
	r := newRig(t)
	before, refusal := r.Camera(), errors.New("no view")
	r.findHome = func(framing.Subject, float64) (camera.Camera, error) { return camera.Camera{}, refusal }
	if err := r.Show(Model{Name: "other"}); !errors.Is(err, refusal) || r.Model().Name != pot.Name || r.Camera() != before {
		t.Errorf("got %v, showing %+v", err, r.Model())
	}
}
