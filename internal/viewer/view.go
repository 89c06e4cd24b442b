package viewer

import (
	"math"
	"time"

	"tessview/camera"
	"tessview/vec"
)

const glideTime = 400 * time.Millisecond

// isometricElevation is the elevation, in degrees, of a cube's diagonal.
var isometricElevation = math.Atan(1/math.Sqrt2) * 180 / math.Pi

// glide is a move toward the viewer's camera. The zero value is one that has long ended.
type glide struct {
	from camera.Camera
	end  time.Time
}

// Camera returns the view to draw now.
func (v *Viewer) Camera() camera.Camera {
	left := v.glide.end.Sub(v.now())
	if left <= 0 {
		return v.camera
	}
	t := 1 - left.Seconds()/glideTime.Seconds()
	return camera.Interpolate(v.glide.from, v.camera, t*t*(3-2*t))
}

func (v *Viewer) glideTo(c camera.Camera) {
	v.dropHandle()
	v.glide = glide{from: v.Camera(), end: v.now().Add(glideTime)}
	v.camera, v.atHome, v.drag = c, false, drag{}
}

// takeControl stops a glide where it is, so that the picture does not jump under the mouse.
func (v *Viewer) takeControl() {
	v.camera, v.glide, v.atHome = v.Camera(), glide{}, false
}

// viewFrom frames the model from a direction, given as to [camera.Orbit].
func (v *Viewer) viewFrom(azimuth, elevation float64) {
	c := v.camera
	c.Orientation = camera.Orbit(v.up(), azimuth, elevation)
	v.glideTo(c.FitPoints(v.model.Subject.Points, v.aspect()))
}

// viewAlong glides to the end of an axis or, from there, to its other end. It keeps the centre and the distance.
func (v *Viewer) viewAlong(axis vec.Vec3) {
	const aligned = 0.9999
	if v.camera.Orientation.Rotate(vec.Vec3{0, 0, 1}).Dot(axis) > aligned {
		axis = axis.Mul(-1)
	}
	up := v.up()
	local := camera.Orbit(up, 0, 0).Conjugate().Rotate(axis) // x to the right of the front view, y up, z to its eye
	azimuth := 0.0
	if math.Abs(local[1]) < aligned {
		azimuth = math.Atan2(local[0], local[2])
	}
	c := v.camera
	c.Orientation = camera.Orbit(up, azimuth*180/math.Pi, math.Atan2(local[1], math.Hypot(local[0], local[2]))*180/math.Pi)
	v.glideTo(c)
}

func (v *Viewer) resetView() {
	v.glideTo(v.home)
	v.atHome = true
}

func (v *Viewer) toggleOrtho() {
	v.camera.Ortho, v.atHome = !v.camera.Ortho, false
}
