package viewer

import (
	"fmt"
	"image/color"
	"math"

	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

const (
	// reach is how near, in points, the cursor must be to a control point.
	reach    = 8
	noHandle = -1
)

var handleColour = color.NRGBA{255, 214, 92, 255}

// pull is a drag of a control point.
type pull struct {
	handle int
	smooth bool
	// The point moves as the cursor's place does, from where both were.
	from   vec.Vec3
	cursor vec.Vec2
}

func (v *Viewer) pulling() bool { return v.editing.pull != nil }

// activeHandle returns the control point that is being dragged or is under the cursor.
func (v *Viewer) activeHandle() int {
	switch {
	case v.pulling():
		return v.editing.pull.handle
	case v.editing.hovering && v.editable():
		return v.editing.hovered
	}
	return noHandle
}

func (v *Viewer) editable() bool {
	return v.options.ControlNet && v.model.Scene != nil && v.step.model == nil && !v.compact() && !v.measuring
}

// hover finds the control point under the cursor. Of two that are as near, it takes the one in front.
func (v *Viewer) hover() {
	best, least := noHandle, math.Inf(1)
	if v.editable() && !v.overControls() {
		cam := v.Camera()
		view, lens := cam.View(), cam.Projection(v.aspect(), cam.Distance/2, 2*cam.Distance)
		at, half := v.onScreen(v.cursor), vec.Vec2{float64(v.size.X) / 2, float64(v.size.Y) / 2}.Mul(1/v.point)
		m := lens.Mul4(view)
		for i, p := range v.document().Handles() {
			row := func(m *vec.Mat4, k int) float64 { return m[k]*p[0] + m[4+k]*p[1] + m[8+k]*p[2] + m[12+k] }
			w := row(&m, 3)
			x, y := (row(&m, 0)/w-at[0])*half[0], (row(&m, 1)/w-at[1])*half[1]
			if w <= 0 || x*x+y*y > reach*reach || !v.showsHandle(i) {
				continue
			}
			if score := math.Hypot(x, y) - reach*row(&view, 2)/v.model.Subject.Box.Diagonal(); score < least {
				best, least = i, score
			}
		}
	}
	if e := &v.editing; best != v.activeHandle() {
		v.endGesture() // turns of the wheel over one point are one step of undo
		e.hovered, e.hovering = best, best != noHandle
	}
}

// showsHandle reports whether a control point belongs to something that is shown.
func (v *Viewer) showsHandle(handle int) bool {
	f := v.parts.filter
	return f == nil || v.document().Belongs(handle,
		func(surface int) bool { return f.Surface(surface, 0) != gpu.Hidden }, func(curve int) bool { return f.Curve(curve) != gpu.Hidden })
}

// grabHandle begins to drag the control point under the cursor, if there is one.
func (v *Viewer) grabHandle(smooth bool) bool {
	v.hover()
	handle := v.activeHandle()
	if handle != noHandle {
		v.endGesture()
		v.editing.pull = &pull{handle, smooth, v.document().Handles()[handle], v.cursor}
	}
	return handle != noHandle
}

// followCursor moves the dragged point parallel to the screen, or along the locked axis.
func (v *Viewer) followCursor() {
	p, lock := v.editing.pull, v.editing.lock
	forward := v.camera.Orientation.Rotate(vec.Vec3{0, 0, -1})
	if lock != (vec.Vec3{}) {
		// The cursor then moves on the plane through the axis that best faces the eye.
		if forward = forward.Sub(lock.Mul(forward.Dot(lock))); forward.Len() < 0.05 {
			v.Notify("The locked axis points at you: turn the model first")
			return
		}
	}
	onPlane := func(cursor vec.Vec2) (vec.Vec3, bool) {
		origin, direction := v.camera.Ray(v.onScreen(cursor), v.aspect())
		slope := direction.Dot(forward)
		return origin.Add(direction.Mul(p.from.Sub(origin).Dot(forward) / slope)), slope > 0.02*forward.Len()
	}
	start, _ := onPlane(p.cursor)
	end, ok := onPlane(v.cursor)
	shift := end.Sub(start)
	if lock != (vec.Vec3{}) {
		shift = lock.Mul(shift.Dot(lock))
	}
	if to := p.from.Add(shift); ok && to != v.document().Handles()[p.handle] {
		v.record(v.document().Move(p.handle, to, p.smooth))
	}
}

// dropHandle ends a drag of a control point, if there is one, where it is.
func (v *Viewer) dropHandle() {
	if v.pulling() {
		v.drag = drag{}
	}
	v.editing.pull = nil
	v.endGesture()
}

// weighHandle scales the weight of the control point under the cursor, if there is one.
func (v *Viewer) weighHandle(notches float64) bool {
	if !v.pulling() {
		v.hover()
	}
	handle := v.activeHandle()
	if handle == noHandle {
		return false
	}
	change, weight, err := v.document().ScaleWeight(handle, math.Exp2(notches/notchesToDouble))
	if err != nil && v.hasCages() && !v.pulling() {
		return false // A cage has no weights, and its points would leave little room for zooming.
	}
	if v.record(change, err) {
		v.Notify(fmt.Sprintf("Weight %.4g", weight))
	}
	return true
}

// lockAxis keeps dragged points on lines along an axis, or frees them if that is locked already.
func (v *Viewer) lockAxis(axis int) {
	var lock vec.Vec3
	if v.editing.lock[axis] == 0 {
		lock[axis] = 1
	}
	v.editing.lock = lock
	v.Notify("Axis lock: " + v.lockName())
	if v.pulling() {
		v.followCursor()
	}
}

func (v *Viewer) lockName() string {
	for axis, name := range [...]string{"x", "y", "z"} {
		if v.editing.lock[axis] != 0 {
			return name
		}
	}
	return "off"
}

// handleMarks lights the active control point, and the axis that it is locked to.
func (v *Viewer) handleMarks() gpu.Marks {
	handle := v.activeHandle()
	if handle == noHandle {
		return nil
	}
	at := v.document().Handles()[handle]
	marks := gpu.Marks{{Net: patch.Net{Points: []vec.Vec3{at}}, Colour: handleColour, DotWidth: 12}}
	if arm := v.editing.lock.Mul(v.model.Subject.Box.Diagonal() / 2); arm != (vec.Vec3{}) {
		axis := patch.Net{Points: []vec.Vec3{at.Sub(arm), at.Add(arm)}, Lines: [][2]int{{0, 1}}}
		marks = append(marks, gpu.Mark{Net: axis, Colour: handleColour, Width: 1.2})
	}
	return marks
}
