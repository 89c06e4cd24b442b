package viewer

import (
	"time"

	"tessview/internal/brep"
	"tessview/internal/inspect"
	"tessview/internal/measure"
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

// picker returns that of the shape on show.
func (v *Viewer) picker() *inspect.Picker {
	if v.analysis.picker == nil {
		v.analysis.picker = inspect.NewPicker(v.Drawn())
	}
	return v.analysis.picker
}

// doubles reports whether a click now makes a double click of the last.
func (v *Viewer) doubles(last moment) bool {
	return v.now().Sub(last.when) <= doubleClickTime && v.points(last.at, v.cursor) <= 2*clickSlop
}

// sighting is a hit, whose point is on a cap if that hides the surface.
type sighting struct {
	inspect.Hit
	capped bool
}

func (v *Viewer) underCursor() (s sighting, ok bool) {
	if v.Drawn() == nil {
		return s, false
	}
	origin, direction := v.cursorRay()
	s.Hit, ok = v.picker().Pick(origin, direction, v.sight())
	if !ok || !v.options.Caps {
		return s, ok
	}
	if onCap, capped := s.Cap(v.Drawn(), origin, direction, v.options.Clip); capped {
		s.Point, s.capped = onCap, true
	}
	return s, true
}

// probe picks the surface under the cursor, and selects its part. A second click glides the centre of the orbit there.
func (v *Viewer) probe() {
	last, m := v.click, v.Drawn()
	v.click, v.analysis.hit = moment{v.cursor, v.now()}, nil
	if m == nil {
		return
	}
	if v.measuring {
		v.measureClick()
		return
	}
	hit, ok := v.underCursor()
	if !ok {
		v.selectPart(brep.None)
		return
	}
	v.selectPart(v.parts.tree.OfInstance(m, int32(hit.Surface), hit.Instance))
	v.reveal()
	if !hit.capped {
		v.analysis.hit, v.analysis.part, v.analysis.shape = &hit.Hit, partLabel(hit.Part(m)), measure.Recognise(m, hit.Surface)
	}
	if v.doubles(last) {
		view := v.camera
		view.Target = hit.Point
		if !view.Ortho {
			view.Distance = max(hit.Point.Sub(view.Eye()).Len(), closest*v.home.Distance)
		}
		v.glideTo(view)
		v.click = moment{}
	}
}
