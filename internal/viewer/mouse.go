package viewer

import (
	"math"
	"time"

	"tessview/camera"
	"tessview/quat"
	"tessview/vec"
)

const (
	// notchesToDouble is how many notches of the wheel double the magnification.
	notchesToDouble = 4
	// The wheel stops at these multiples of the opening distance: far beyond any use, but well
	// before the arithmetic gives out.
	closest, farthest = 1e-6, 1e3
	// zoomPause is the longest wait between two notches of one zoom.
	zoomPause = 500 * time.Millisecond
)

// Button is a mouse button.
type Button int

// The mouse buttons.
const (
	LeftButton Button = iota + 1
	MiddleButton
	RightButton
)

// drag is a press of a button that has not been released. The zero value is none.
type drag struct {
	button Button
	pans   bool
	moved  bool // too far for a click
	// A turn is always measured from where it began, so that rounding cannot build up.
	origin vec.Vec2
	start  camera.Camera
}

// Grab begins a drag at the cursor, unless another button has begun one. On a control point the
// left button drags that, and shift keeps its joins smooth.
func (v *Viewer) Grab(b Button, shift bool) {
	if v.drag.button != 0 && v.drag.button != b {
		return
	}
	if v.overControls() {
		v.grabControl(b)
		return
	}
	v.takeControl()
	v.drag = drag{button: b, pans: shift || b != LeftButton, origin: v.cursor, start: v.camera}
	if b == LeftButton && v.grabHandle(shift) {
		v.drag.pans = false
	}
}

// Release ends the drag that b began, and returns what a click on the HUD leaves for the window to do.
func (v *Viewer) Release(b Button) Request {
	if v.controls.pressed != nil && b == LeftButton {
		return v.releaseControl()
	}
	if v.drag.button != b {
		return Nothing
	}
	if b == LeftButton && !v.drag.moved && !v.drag.pans && !v.pulling() {
		v.camera = v.drag.start
		v.probe()
	}
	v.dropHandle()
	v.drag, v.restsAt = drag{}, time.Time{}
	return Nothing
}

// MoveCursor records where the cursor is, and continues a drag.
func (v *Viewer) MoveCursor(to vec.Vec2) {
	from := v.cursor
	if !v.zooming() {
		v.zoom = moment{} // Coming back to the same place does not resume it.
	}
	v.cursor, v.drag.moved = to, v.drag.button != 0 && (v.drag.moved || v.points(to, v.drag.origin) > clickSlop)
	if v.drag.button != 0 && to != from {
		v.stir()
	}
	v.hoverControls()
	switch {
	case v.controls.pressed != nil:
		v.dragControl()
	case v.pulling():
		if v.drag.moved {
			v.followCursor()
		}
	case v.drag.pans:
		v.camera = v.camera.Pan(v.onScreen(to).Sub(v.onScreen(from)), v.aspect())
	case v.drag.button != 0:
		v.camera.Orientation = v.drag.start.Turn(quat.Arcball(v.onBall(v.drag.origin), v.onBall(to))).Orientation
	default:
		v.hover()
	}
}

// LoseCursor notes that the cursor has left the window, so that nothing stays lit under it.
func (v *Viewer) LoseCursor() {
	if v.drag.button == 0 && v.controls.pressed == nil {
		v.MoveCursor(vec.Vec2{-100, -100}.Mul(v.point))
	}
}

// Scroll zooms toward the cursor, or away for negative notches. Touchpads send fractions.
// Over a control point it changes the weight instead, unless that would break into a zoom.
func (v *Viewer) Scroll(notches float64) {
	if notches == 0 {
		return
	}
	if v.overControls() {
		v.scrollControls(notches)
		return
	}
	v.stir()
	if (v.pulling() || !v.zooming()) && v.weighHandle(notches) {
		return
	}
	v.zoom = moment{v.cursor, v.now()}
	v.takeControl()
	distance := v.camera.Distance * math.Exp2(-notches/notchesToDouble)
	distance = min(max(distance, closest*v.home.Distance), farthest*v.home.Distance)
	// The surface may be nearer than the target, and then closing in on that would pass through it.
	if !v.camera.Ortho {
		if aim, ok := v.underCursor(); ok {
			v.camera.Target, v.camera.Distance = aim.Point.Add(v.camera.Target.Sub(aim.Point).Mul(distance/v.camera.Distance)), distance
			return
		}
	}
	v.camera = v.camera.Zoom(v.camera.Distance/distance, v.onScreen(v.cursor), v.aspect())
}

// zooming reports whether the next notch belongs to the last zoom. Zooming out brings points under
// a cursor that was not aimed at them.
func (v *Viewer) zooming() bool {
	last := v.zoom
	return !last.when.IsZero() && (v.now().Sub(last.when) <= zoomPause || last.at == v.cursor)
}

// onScreen converts window units to the camera's screen coordinates.
func (v *Viewer) onScreen(p vec.Vec2) vec.Vec2 {
	return vec.Vec2{2*p[0]/float64(v.size.X) - 1, 1 - 2*p[1]/float64(v.size.Y)}
}

// onBall converts window units to the arcball's. The ball is as wide as the mean of the window's
// sides, which covers the model and leaves the corners free for rolling it.
func (v *Viewer) onBall(p vec.Vec2) vec.Vec2 {
	w, h := float64(v.size.X), float64(v.size.Y)
	return vec.Vec2{p[0] - w/2, h/2 - p[1]}.Mul(4 / (w + h))
}
