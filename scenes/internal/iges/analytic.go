package iges

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"tessview/internal/affine"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/iges/record"
	"tessview/vec"
)

const degree = math.Pi / 180

// readPlane reads the plane Ax + By + Cz = D, which has no parameters.
func readPlane(p *record.Params, on face.Extent) (face.Base, error) {
	normal, d := p.Point(), p.Real()
	if normal.Len() == 0 {
		return face.Base{}, errors.New("its normal has no length")
	}
	base, err := face.Plane(affine.Frame(normal.Mul(d/normal.LenSqr()), normal, vec.Vec3{}), on)
	base.FromFile = affine.Map{}
	return base, err
}

// vector reads a pointer to a point or a direction. If there is none it returns zero.
func (r *shapeReader) vector(p *record.Params, kind int) (vec.Vec3, error) {
	e := p.Optional()
	if e == nil {
		return vec.Vec3{}, nil
	}
	if e.Type != kind {
		return vec.Vec3{}, e.Errorf("expected type %d", kind)
	}
	coordinates := r.file.Params(e)
	matrix, err := r.matrix(e)
	if kind == typeDirection {
		matrix.Origin = vec.Vec3{}
	}
	return matrix.Point(coordinates.Point()), cmp.Or(coordinates.Err(), err)
}

// readAnalytic reads types 190 to 198. Only form 1 has a reference direction, and so parameters.
func (r *shapeReader) readAnalytic(p *record.Params, e *record.Entity, on face.Extent) (base basis, err error) {
	var errs [3]error
	var origin, reference vec.Vec3
	axis, radius, second := vec.Vec3{0, 0, 1}, 1.0, 0.0
	origin, errs[0] = r.vector(p, typePoint)
	if e.Type == typeSphere {
		radius = p.Real()
	}
	if e.Type != typeSphere || e.Form == 1 {
		axis, errs[1] = r.vector(p, typeDirection)
	}
	if e.Type != typeSphere && e.Type != typePlaneSurface {
		radius = p.Real()
	}
	if e.Type == typeCone || e.Type == typeTorus {
		second = p.Real()
	}
	if e.Form == 1 {
		reference, errs[2] = r.vector(p, typeDirection)
	}
	switch err := cmp.Or(p.Err(), cmp.Or(errs[:]...)); {
	case err != nil:
		return base, err
	case axis.Len() == 0:
		return base, errors.New("its axis has no length")
	case radius < 0 || radius == 0 && e.Type != typeCone || e.Type == typeTorus && second <= 0:
		return base, errors.New("expected a radius above 0")
	}
	switch frame := affine.Frame(origin, axis, reference); e.Type {
	case typePlaneSurface:
		base.Base, err = face.Plane(frame, on)
	case typeSphere: // Its parameters are longitude and latitude, in degrees.
		base.Base, err = face.Sphere(frame, radius)
		base.FromFile = face.SameAxes.After(affine.Scale(degree))
	case typeTorus: // They are the angle round the tube, and the clockwise angle about the axis.
		base.Base, err = face.Torus(frame, radius, second, false, on)
		base.FromFile = base.FromFile.After(affine.Map{X: vec.Vec3{0, degree, 0}, Y: vec.Vec3{-degree, 0, 0}, Origin: vec.Vec3{2 * math.Pi, 0, 0}})
	default:
		base.Base, err = cone(frame, radius, second, on)
	}
	if e.Form != 1 {
		base.FromFile = affine.Map{}
	}
	return base, err
}

// cone has an angle in degrees and the height as its parameters. A cylinder's half-angle is 0.
func cone(frame affine.Map, radius, halfAngle float64, on face.Extent) (face.Base, error) {
	if math.Abs(halfAngle) >= 90 {
		return face.Base{}, fmt.Errorf("expected a half-angle below 90°, found %g", halfAngle)
	}
	base, err := face.Cone(frame, radius, math.Tan(halfAngle*degree), on)
	base.FromFile.X[0] = degree
	return base, err
}
