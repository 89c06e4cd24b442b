package iges

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/iges/face"
	"tessview/scenes/internal/iges/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/vec"
)

const degree = math.Pi / 180

// extent is what must fit on a surface that has no end.
type extent struct {
	boundaries []face.Boundary
	// apex asks for a cone to reach its tip.
	apex bool
	// offset is how far the boundaries are from the surface.
	offset float64
}

// enclosed reports whether any boundary may be an outer one.
func (x extent) enclosed() bool {
	return slices.ContainsFunc(x.boundaries, func(b face.Boundary) bool { return b.Role != face.Hole })
}

// moved returns the extent's image.
func (x extent) moved(a affine.Map) extent {
	x.boundaries = slices.Clone(x.boundaries)
	for i, b := range x.boundaries {
		x.boundaries[i].Space = b.Space.Moved(a)
	}
	return x
}

// box bounds the boundaries in a frame. For one that has no curve in space, it takes the file's
// (u, v) through fromUV.
func (x extent) box(frame, fromUV affine.Map) (patch.Box, error) {
	box, toFrame := patch.EmptyBox(), frame.Inverse()
	for _, b := range x.boundaries {
		if b.Space != nil {
			box = box.Union(b.Space.Moved(toFrame).Hull())
		} else {
			box = box.Union(b.Pcurve.Moved(fromUV).Hull())
		}
	}
	if box.Diagonal() == 0 {
		return box, face.ErrEndless
	}
	return box, nil
}

// readPlane reads the plane Ax + By + Cz = D, which has no parameters.
func readPlane(p *record.Params, on extent) (face.Base, error) {
	normal, d := p.Point(), p.Real()
	if normal.Len() == 0 {
		return face.Base{}, errors.New("its normal has no length")
	}
	base, err := plane(affine.Frame(normal.Mul(d/normal.LenSqr()), normal, vec.Vec3{}), on)
	base.FromFile = affine.Map{}
	return base, err
}

func plane(frame affine.Map, on extent) (face.Base, error) {
	box, err := on.box(frame, sameAxes)
	if err != nil {
		return face.Base{}, err
	}
	lo, hi := box.Min, box.Max
	d := patch.NURBSData{
		DegreeU: 1, DegreeV: 1, NU: 2, NV: 2,
		KnotsU: []float64{lo[0], lo[0], hi[0], hi[0]}, KnotsV: []float64{lo[1], lo[1], hi[1], hi[1]},
	}
	for _, corner := range [...]vec.Vec3{{lo[0], lo[1]}, {hi[0], lo[1]}, {lo[0], hi[1]}, {hi[0], hi[1]}} {
		d.Points = append(d.Points, patch.Weighted{Point: frame.Point(corner), Weight: 1})
	}
	s, err := patch.NewNURBS(d)
	if err != nil {
		return face.Base{}, face.ErrEndless
	}
	return face.Base{Surface: s, FromFile: sameAxes, Endless: true}, nil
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
func (r *shapeReader) readAnalytic(p *record.Params, e *record.Entity, on extent) (base basis, err error) {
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
		base.Base, err = plane(frame, on)
	case typeSphere:
		base, err = sphere(frame, radius)
	case typeTorus:
		base, err = torus(frame, radius, second)
	default:
		base, err = cone(frame, radius, second, on)
	}
	if e.Form != 1 {
		base.FromFile = affine.Map{}
	}
	return base, err
}

// revolve turns a profile, given in the frame, fully about the frame's Z.
func revolve(frame affine.Map, profile geom.Path, fromFile affine.Map) (basis, error) {
	base, err := revolution(profile.Moved(frame), frame.Origin, frame.Z, 0, 2*math.Pi)
	base.FromFile = fromFile
	return base, err
}

// cone has an angle in degrees and the height as its parameters. A cylinder's half-angle is 0.
func cone(frame affine.Map, radius, halfAngle float64, on extent) (basis, error) {
	if math.Abs(halfAngle) >= 90 {
		return basis{}, fmt.Errorf("expected a half-angle below 90°, found %g", halfAngle)
	}
	box, err := on.box(frame, affine.Map{Y: vec.Vec3{0, 0, 1}})
	if err != nil && !on.apex {
		return basis{}, err
	}
	rise := on.offset * math.Abs(math.Sin(halfAngle*degree)) // from a point of the cone to its offset
	slope, lo, hi := math.Tan(halfAngle*degree), box.Min[2]-rise, box.Max[2]+rise
	tip, pointed := -radius/slope, false
	if near := 1e-6 * (hi - lo); slope > 0 && (on.apex || lo < tip+near) {
		lo, pointed = tip, true
	} else if slope < 0 && (on.apex || hi > tip-near) {
		hi, pointed = tip, true
	}
	if !(hi-lo > 1e-9*box.Diagonal()) {
		return basis{}, face.ErrEndless
	}
	profile := geom.Polyline(vec.Vec3{max(0, radius+slope*lo), 0, lo}, vec.Vec3{max(0, radius+slope*hi), 0, hi})
	profile[0].T0, profile[0].T1 = lo, hi
	base, err := revolve(frame, profile, affine.Map{X: vec.Vec3{degree, 0, 0}, Y: sameAxes.Y})
	base.Endless, base.conical = !pointed, true
	return base, err
}

// sphere has longitude and latitude, in degrees, as its parameters.
func sphere(frame affine.Map, radius float64) (basis, error) {
	profile, err := geom.Arc(vec.Vec3{}, vec.Vec3{radius, 0, 0}, vec.Vec3{0, 0, radius}, -math.Pi/2, math.Pi/2)
	if err != nil {
		return basis{}, err
	}
	return revolve(frame, profile, sameAxes.After(affine.Scale(degree)))
}

// torus has the angle round the tube and the clockwise angle about the axis, in degrees, as its
// parameters. A tube that is wider than the ring stops at the axis.
func torus(frame affine.Map, major, minor float64) (basis, error) {
	from, to := 0.0, 2*math.Pi
	if minor > major {
		to = math.Acos(-major / minor)
		from = -to
	}
	profile, err := geom.Arc(vec.Vec3{major, 0, 0}, vec.Vec3{minor, 0, 0}, vec.Vec3{0, 0, minor}, from, to)
	if err != nil {
		return basis{}, err
	}
	return revolve(frame, profile, affine.Map{X: vec.Vec3{0, degree, 0}, Y: vec.Vec3{-degree, 0, 0}, Origin: vec.Vec3{2 * math.Pi, 0, 0}})
}
