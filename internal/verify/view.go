//go:build cgo

package verify

import (
	"image"
	"math"

	"tessview/camera"
	"tessview/vec"
)

// view projects points in float64, without the renderer's help.
type view struct {
	target   vec.Vec3
	toClip   vec.Mat4 // from points measured from target
	halfSize vec.Vec2
}

func newView(cam camera.Camera, size image.Point) view {
	v := view{target: cam.Target, halfSize: vec.Vec2{float64(size.X) / 2, float64(size.Y) / 2}}
	cam.Target = vec.Vec3{}
	v.toClip = cam.Projection(v.halfSize[0]/v.halfSize[1], cam.Distance/2, 2*cam.Distance).Mul4(cam.View())
	return v
}

// pixel returns where a point appears, measured from the middle of the screen, and whether it does.
func (v *view) pixel(p vec.Vec3) (at vec.Vec2, seen bool) { return v.divide(v.clip(p)) }

// clip returns a point in clip space, without its depth. Its w is in the model's units, whereas that
// of a captured vertex is in the shaders': only ratios of the two kinds can be compared.
func (v *view) clip(p vec.Vec3) vec.Vec4 {
	x, y, z, m := p[0]-v.target[0], p[1]-v.target[1], p[2]-v.target[2], &v.toClip
	return vec.Vec4{m[0]*x + m[4]*y + m[8]*z + m[12], m[1]*x + m[5]*y + m[9]*z + m[13], 0, m[3]*x + m[7]*y + m[11]*z + m[15]}
}

// pixels returns the size on the screen of a length at a point.
func (v *view) pixels(length float64, p vec.Vec3) float64 {
	if length == 0 {
		return 0
	}
	return length * vec.Vec3{v.toClip[1], v.toClip[5], v.toClip[9]}.Len() / math.Abs(v.clip(p)[3]) * v.halfSize[1]
}

// divide is pixel for a point in clip space.
func (v *view) divide(clip vec.Vec4) (at vec.Vec2, seen bool) {
	w := clip[3]
	return vec.Vec2{clip[0] / w * v.halfSize[0], clip[1] / w * v.halfSize[1]}, math.Abs(clip[0]) <= w && math.Abs(clip[1]) <= w
}

// crosses reports whether some of the segment between two points in clip space is on the screen.
func crosses(a, b vec.Vec4) bool {
	from, to := 0.0, 1.0
	for plane := range 4 {
		sign := float64(plane/2*2 - 1)
		da, db := a[3]+sign*a[plane%2], b[3]+sign*b[plane%2]
		switch {
		case da < 0 && db < 0:
			return false
		case da < 0:
			from = max(from, da/(da-db))
		case db < 0:
			to = min(to, da/(da-db))
		}
	}
	return !(from > to)
}
