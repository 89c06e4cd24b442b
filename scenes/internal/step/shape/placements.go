package shape

import (
	"cmp"
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// length reads a length, in millimetres.
func (r reading) length(c *part21.Cursor) float64 {
	length := c.Real() * r.Millimetres
	if !(math.Abs(length) <= patch.MaxCoordinate) {
		c.Failf("expected a length of at most %g mm, found %g", patch.MaxCoordinate, length)
	}
	return length
}

// point reads a point of any kind, or a vertex.
func (r reading) point(e part21.Entity) (vec.Vec3, error) {
	if !e.Is("CARTESIAN_POINT") {
		return r.derivedPoint(e)
	}
	c := e.Own("CARTESIAN_POINT", 1)
	xyz, _ := c.Coordinates()
	p := vec.Vec3(xyz).Mul(r.Millimetres)
	if !(p.LenSqr() <= patch.MaxCoordinate*patch.MaxCoordinate) {
		c.Failf("expected coordinates of at most %g mm", patch.MaxCoordinate)
	}
	return p, c.Err()
}

func (r reading) derivedPoint(e part21.Entity) (p vec.Vec3, err error) {
	r, err = r.within(e)
	if err != nil {
		return p, err
	}
	kind := kindOf(e, []string{"VERTEX_POINT", "POINT_REPLICA", "POINT_ON_CURVE", "POINT_ON_SURFACE"})
	c := e.Own(kind, 1)
	switch kind {
	case "VERTEX_POINT":
		p, err = r.point(c.Entity())
	case "POINT_REPLICA":
		parent, errParent := r.point(c.Entity())
		a, errMap := r.placement(c.Entity())
		p, err = a.Point(parent), cmp.Or(errParent, errMap)
	case "POINT_ON_CURVE":
		var on locus
		on, err = r.locus(c.Entity())
		if err == nil {
			p = on.at(c.Real() * on.unit)
		}
	case "POINT_ON_SURFACE":
		surface, uv := c.Entity(), vec.Vec3{c.Real(), c.Real()}
		var lifted geom.Path
		lifted, err = r.lift(surface, geom.Polyline(uv, uv.Add(vec.Vec3{1, 1})))
		if err == nil {
			p = lifted.Start()
		}
	default:
		return p, e.Errorf("expected a point")
	}
	return p, cmp.Or(c.Err(), err)
}

// points reads a list of references to points.
func (r reading) points(c *part21.Cursor) (points []vec.Vec3, err error) {
	for range c.List() {
		p, fault := r.point(c.Entity())
		points, err = append(points, p), cmp.Or(err, fault)
	}
	return points, cmp.Or(c.Err(), err)
}

// direction returns a unit vector. One that is omitted, or has no length, is the default.
func direction(e part21.Entity, otherwise vec.Vec3) (vec.Vec3, error) {
	if !e.Exists() {
		return otherwise, nil
	}
	if !e.Is("DIRECTION") {
		return otherwise, e.Errorf("expected a direction")
	}
	c := e.Own("DIRECTION", 1)
	xyz, _ := c.Coordinates()
	longest := max(math.Abs(xyz[0]), math.Abs(xyz[1]), math.Abs(xyz[2]))
	if longest == 0 {
		return otherwise, c.Err()
	}
	return vec.Vec3{xyz[0] / longest, xyz[1] / longest, xyz[2] / longest}.Normalize(), c.Err()
}

// vector reads a direction with a length, which is not 0.
func (r reading) vector(e part21.Entity) (vec.Vec3, error) {
	if !e.Is("VECTOR") {
		return vec.Vec3{}, e.Errorf("expected a vector")
	}
	c := e.Own("VECTOR", 1)
	way, err := direction(c.Entity(), vec.Vec3{})
	length := cmp.Or(r.length(c), r.Millimetres)
	if err == nil && way == (vec.Vec3{}) {
		c.Failf("it has no direction")
	}
	return way.Mul(length), cmp.Or(c.Err(), err)
}

var placementKinds = []string{
	"AXIS2_PLACEMENT_3D", "AXIS2_PLACEMENT_2D", "AXIS1_PLACEMENT",
	"CARTESIAN_TRANSFORMATION_OPERATOR_3D", "CARTESIAN_TRANSFORMATION_OPERATOR_2D",
}

// placement reads axes or a transformation, in space or in a plane.
func (r reading) placement(e part21.Entity) (affine.Map, error) {
	kind := kindOf(e, placementKinds)
	switch kind {
	case "CARTESIAN_TRANSFORMATION_OPERATOR_3D", "CARTESIAN_TRANSFORMATION_OPERATOR_2D":
		return r.transformation(e, kind)
	case "AXIS2_PLACEMENT_3D", "AXIS2_PLACEMENT_2D", "AXIS1_PLACEMENT":
	default:
		return affine.Identity, e.Errorf("expected a placement")
	}
	first := e.Own("PLACEMENT", 1)
	origin, errOrigin := r.point(first.Entity())
	c := first
	if e.Complex() {
		c = e.Part(kind)
	}
	var errAxis error
	axis := affine.Identity.Z
	if kind != "AXIS2_PLACEMENT_2D" {
		axis, errAxis = direction(c.Optional(), axis)
	}
	reference, errReference := direction(c.Optional(), affine.Identity.X)
	if err := cmp.Or(first.Err(), c.Err(), errOrigin, errAxis, errReference); err != nil {
		return affine.Identity, err
	}
	return affine.Frame(origin, axis, reference), nil
}

// transformation reads a map that may scale and mirror.
func (r reading) transformation(e part21.Entity, kind string) (affine.Map, error) {
	c := e.Own("CARTESIAN_TRANSFORMATION_OPERATOR", 0)
	// A simple instance has the names of both its supertypes and a description, or some of them.
	for c.Peek() == part21.String {
		c.Skip(1)
	}
	for ahead := *c; !e.Complex() && ahead.Skip(3).Peek() == part21.Reference; ahead = *c {
		c.Skip(1) // The description is omitted: the scale is the fourth, and no reference.
	}
	x, errX := direction(c.Optional(), affine.Identity.X)
	y, errY := direction(c.Optional(), vec.Vec3{})
	origin, errOrigin := r.point(c.Entity())
	scale := 1.0
	if !c.Absent() {
		scale = c.Real()
	}
	if !(scale > 0 && scale <= patch.MaxCoordinate) {
		c.Failf("expected a scale above 0, found %g", scale)
	}
	last := c
	if e.Complex() {
		last = e.Part(kind)
	}
	z, errZ := direction(last.Optional(), affine.Identity.Z)
	if err := cmp.Or(c.Err(), last.Err(), errX, errY, errOrigin, errZ); err != nil {
		return affine.Identity, err
	}
	a := affine.Frame(origin, z, x)
	if a.Y.Dot(y) < 0 {
		a.Y = a.Y.Mul(-1)
	}
	return a.After(affine.Scale(scale)), nil
}
