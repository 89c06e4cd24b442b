package viewer

import (
	"math"
	"testing"
	"time"

	"tessview/quat"
	"tessview/vec"
)

func TestLeftDragTurns(t *testing.T) {
	// The ball's radius is 300, so 150 from its centre is 30° round it.
	for to, axis := range map[vec.Vec2]vec.Vec3{{550, 200}: {0, 1, 0}, {400, 350}: {1, 0, 0}} {
		r := newRig(t)
		want := r.Camera().Turn(quat.FromAxisAngle(axis, math.Pi/3))
		r.dragAlong(LeftButton, false, vec.Vec2{400, 200}, vec.Vec2{10, 70}, to)
		r.MoveCursor(vec.Vec2{})
		if !sameView(r.Camera(), want) {
			t.Errorf("to %v: got %+v, want %+v", to, r.Camera(), want)
		}
	}
}

func TestAClickOrAClosedLoopChangesNothing(t *testing.T) {
	r := newRig(t)
	home, start := r.Camera(), vec.Vec2{420, 180}
	r.dragAlong(LeftButton, false, start)
	r.dragAlong(LeftButton, false, start, vec.Vec2{790, 10}, vec.Vec2{-50, 600}, start)
	r.dragAlong(LeftButton, false, start, vec.Vec2{500, 300})
	r.dragAlong(LeftButton, false, vec.Vec2{500, 300}, vec.Vec2{20, 20})
	r.dragAlong(LeftButton, false, vec.Vec2{20, 20}, start)
	if !sameView(r.Camera(), home) {
		t.Errorf("got %+v, want %+v", r.Camera(), home)
	}
}

func TestOtherDragsPan(t *testing.T) {
	for button, shift := range map[Button]bool{LeftButton: true, MiddleButton: false, RightButton: false} {
		r := newRig(t)
		want := r.Camera().Pan(vec.Vec2{0.5, -0.5}, 2)
		r.dragAlong(button, shift, vec.Vec2{100, 100}, vec.Vec2{0, 0}, vec.Vec2{300, 200})
		if !sameView(r.Camera(), want) {
			t.Errorf("button %v: got %+v, want %+v", button, r.Camera(), want)
		}
	}
}

func TestASecondButtonDoesNotDisturbADrag(t *testing.T) {
	r := newRig(t)
	want := r.Camera().Pan(vec.Vec2{1, 0}, 2)
	r.Grab(MiddleButton, false)
	r.dragAlong(LeftButton, false, vec.Vec2{}, vec.Vec2{200, 0})
	r.MoveCursor(vec.Vec2{400, 0})
	if !sameView(r.Camera(), want) {
		t.Errorf("got %+v, want %+v", r.Camera(), want)
	}
}

func TestWheelZoomsTowardTheCursorWithinLimits(t *testing.T) {
	r := newRig(t)
	home := r.Camera()
	r.MoveCursor(vec.Vec2{600, 100})
	r.Scroll(1.5)
	r.Scroll(2.5)
	if want := home.Zoom(2, vec.Vec2{0.5, 0.5}, 2); !sameView(r.Camera(), want) {
		t.Errorf("got %+v, want %+v", r.Camera(), want)
	}
	for _, c := range []struct{ notches, zoom float64 }{{1e9, 1e6}, {-1e9, 1e-3}} {
		r.Scroll(c.notches)
		if zoom := home.Distance / r.Camera().Distance; !(math.Abs(zoom/c.zoom-1) < 1e-12) {
			t.Errorf("%v notches zoom by %v, want %v", c.notches, zoom, c.zoom)
		}
	}
}

func TestTargetsAreMeasuredInPoints(t *testing.T) {
	for _, point := range []float64{1, 1.5, 2} {
		for _, c := range []struct {
			share float64 // of the distance that is allowed
			want  bool
		}{{0.9, true}, {1.1, false}} {
			r := rigWith(t, "teapot")
			r.SetPoint(point)
			centre := vec.Vec2{400, 200}
			aside := func(points float64) vec.Vec2 { return centre.Add(vec.Vec2{0.6, 0.8}.Mul(c.share * points * point)) }

			r.dragAlong(LeftButton, false, centre, aside(clickSlop))
			if clicked := r.analysis.hit != nil; clicked != c.want {
				t.Errorf("%v units to a point, %v of the slop: a click is %v", point, c.share, clicked)
			}
			r.wait(time.Second)
			r.dragAlong(LeftButton, false, centre)
			r.dragAlong(LeftButton, false, aside(2*clickSlop))
			if glides := r.Pace().Moving; glides != c.want {
				t.Errorf("%v units to a point, %v of the slop: a double click is %v", point, c.share, glides)
			}

			r.wait(time.Second)
			r.Press('c')
			r.camera.Target, r.camera.Distance, r.camera.Ortho = r.document().Handles()[0], 1e-3, true
			r.MoveCursor(aside(reach))
			if reached := r.activeHandle() == 0; reached != c.want {
				t.Errorf("%v units to a point, %v of the reach: reached is %v", point, c.share, reached)
			}
		}
	}
}
