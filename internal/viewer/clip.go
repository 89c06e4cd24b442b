package viewer

import "tessview/vec"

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
