package viewer

import (
	"time"

	"tessview/internal/inspect"
	"tessview/vec"
)

const (
	// A press and a release are a click if the cursor stays within clickSlop points.
	clickSlop       = 3
	doubleClickTime = 400 * time.Millisecond
)

// moment is where the cursor was when something was done.
type moment struct {
	at   vec.Vec2
	when time.Time
}

// cursorRay returns the ray under the cursor, from in front of all that is seen.
func (v *Viewer) cursorRay() (origin, direction vec.Vec3) {
	origin, direction = v.camera.Ray(v.onScreen(v.cursor), v.aspect())
	if box := v.model.Subject.Box; v.camera.Ortho {
		origin = origin.Add(direction.Mul(box.Center().Sub(origin).Dot(direction) - 2*box.Diagonal()))
	}
	return origin, direction
}

// probe picks the surface under the cursor. A second click glides the centre of the orbit there.
func (v *Viewer) probe() {
	last := v.click
	v.click, v.analysis.hit = moment{v.cursor, v.now()}, nil
	if v.Drawn() == nil {
		return
	}
	origin, direction := v.cursorRay()
	hit, ok := inspect.Pick(v.Drawn(), origin, direction, v.options.Clip)
	if !ok {
		return
	}
	v.analysis.hit, v.analysis.part = &hit, partLabel(hit.Part(v.Drawn()))
	if v.now().Sub(last.when) <= doubleClickTime && v.points(last.at, v.cursor) <= 2*clickSlop {
		view := v.camera
		if view.Target = hit.Point; !view.Ortho {
			view.Distance = max(hit.Point.Sub(origin).Len(), closest*v.home.Distance)
		}
		v.glideTo(view)
		v.click = moment{}
	}
}
