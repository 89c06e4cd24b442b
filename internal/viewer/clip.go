package viewer

import (
	"fmt"
	"math"
	"strings"

	"tessview/internal/measure"
	"tessview/vec"
)

// clipSteps is how many steps of the clipping plane make the height of the view.
const clipSteps = 50

func (v *Viewer) clipping() bool { return v.options.Clip != vec.Vec4{} }

// toggleClip cuts away what is nearer than the centre of the orbit. The plane then stays with the model.
func (v *Viewer) toggleClip() {
	if v.clipping() {
		v.options.Clip = vec.Vec4{}
		return
	}
	away := v.camera.Orientation.Rotate(vec.Vec3{0, 0, -1})
	v.options.Clip = vec.Vec4{away[0], away[1], away[2], -away.Dot(v.camera.Target)}
}

// moveClip moves the plane so that it hides more, or less for negative steps.
func (v *Viewer) moveClip(steps float64) {
	if !v.clipping() {
		v.toggleClip()
		return
	}
	v.stir()
	box, plane := v.model.Subject.Box, &v.options.Clip
	length := plane.Vec3().Len()
	// It stops just outside the model, so that the way back is never long.
	centre, reach := -plane.Vec3().Dot(box.Center()), length*box.Diagonal()/2
	step := length * min(v.camera.Distance/2, box.Diagonal()) / clipSteps
	plane[3] = min(max(plane[3]-steps*step, centre-reach), centre+reach)
}

// direction is one that a section may be along: an axis, or the view.
type direction int

const alongView direction = 3

var directionNames = [...]string{"x", "y", "z", alongView: "view"}

// sectionDirection returns the axis that the plane is square to, or else alongView.
func (v *Viewer) sectionDirection() direction {
	normal := v.options.Clip.Vec3()
	for axis := range alongView {
		if normal[(axis+1)%3] == 0 && normal[(axis+2)%3] == 0 {
			return axis
		}
	}
	return alongView
}

// cutAlong puts the plane through the centre of the orbit, and cuts away the side of the eye.
func (v *Viewer) cutAlong(d direction) {
	v.options.Clip = vec.Vec4{}
	v.toggleClip()
	if d != alongView {
		var normal vec.Vec3
		normal[d] = math.Copysign(1, v.options.Clip[d])
		v.options.Clip = normal.Vec4(-normal.Dot(v.sectionCentre()))
	}
}

// sectionCentre returns the centre of the orbit or, until the user has moved that, of the model.
func (v *Viewer) sectionCentre() vec.Vec3 {
	if v.camera.Target == v.home.Target {
		return v.model.Subject.Centre
	}
	return v.camera.Target
}

func (v *Viewer) nextSection() {
	next := direction(0)
	if v.clipping() {
		next = (v.sectionDirection() + 1) % (alongView + 1)
	}
	v.cutAlong(next)
}

func (v *Viewer) sectionName() (string, bool) {
	if !v.clipping() {
		return onOff(false)
	}
	return directionNames[v.sectionDirection()], true
}

func (v *Viewer) flipSection() {
	if !v.clipping() {
		v.toggleClip()
	}
	v.options.Clip = v.options.Clip.Mul(-1)
}

// sectionRange returns the least and the greatest product of the plane's normal with a point of the model's box.
func (v *Viewer) sectionRange() (lo, hi float64) {
	box := v.model.Subject.Box
	if m := v.Drawn(); m != nil {
		box = m.Bounds()
	}
	for k, n := range v.options.Clip.Vec3() {
		lo, hi = lo+min(n*box.Min[k], n*box.Max[k]), hi+max(n*box.Min[k], n*box.Max[k])
	}
	return lo, hi
}

// againstAxis reports whether the slider runs against the plane's normal. It follows an axis, so that a flip leaves it still.
func (v *Viewer) againstAxis() bool {
	d := v.sectionDirection()
	return d != alongView && v.options.Clip[d] < 0
}

// sectionPosition returns the slider's place, and the plane's coordinate on its axis.
func (v *Viewer) sectionPosition() (fraction float64, text string) {
	lo, hi := v.sectionRange()
	plane := v.options.Clip
	fraction = (-plane[3] - lo) / max(hi-lo, math.SmallestNonzeroFloat64)
	if v.againstAxis() {
		fraction = 1 - fraction
	}
	fraction = min(max(fraction, 0), 1)
	if d := v.sectionDirection(); d != alongView && v.model.Scene != nil {
		unit := v.unit()
		return fraction, strings.TrimSpace(fmt.Sprintf("%.4g %s", measure.Denoised(-plane[3]/plane[d], hi-lo)/unit.Size, unit.Symbol))
	}
	return fraction, fmt.Sprintf("%.0f%%", 100*fraction)
}

func (v *Viewer) placeSection(fraction float64) {
	if !v.clipping() {
		v.toggleClip()
	}
	v.stir()
	if v.againstAxis() {
		fraction = 1 - fraction
	}
	lo, hi := v.sectionRange()
	v.options.Clip[3] = -(lo + fraction*(hi-lo))
}
