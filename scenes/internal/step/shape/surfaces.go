package shape

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// surfaceKinds lists the types of surfaces. Those that a complex instance is known by come first.
var surfaceKinds = []string{
	"B_SPLINE_SURFACE", "B_SPLINE_SURFACE_WITH_KNOTS", "BEZIER_SURFACE", "UNIFORM_SURFACE", "QUASI_UNIFORM_SURFACE",
	"PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE",
	"SURFACE_OF_LINEAR_EXTRUSION", "SURFACE_OF_REVOLUTION",
	"RECTANGULAR_TRIMMED_SURFACE", "CURVE_BOUNDED_SURFACE", "OFFSET_SURFACE", "SURFACE_REPLICA",
}

// surface reads a surface. One without end is made large enough for what lies on it. If the extent is
// at fault the error is [face.ErrEndless].
func (r reading) surface(e part21.Entity, on face.Extent) (base face.Base, err error) {
	r, err = r.within(e)
	if err != nil {
		return base, err
	}
	switch kind := kindOf(e, surfaceKinds); kind {
	case "B_SPLINE_SURFACE", "B_SPLINE_SURFACE_WITH_KNOTS", "BEZIER_SURFACE", "UNIFORM_SURFACE", "QUASI_UNIFORM_SURFACE":
		base = face.Base{FromFile: face.SameAxes, Spline: true}
		base.Surface, err = r.splineSurface(e)
	case "PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE":
		base, err = r.elementary(e, kind, on)
	case "SURFACE_OF_LINEAR_EXTRUSION", "SURFACE_OF_REVOLUTION":
		base, err = r.swept(e, kind, on)
	case "RECTANGULAR_TRIMMED_SURFACE":
		base, err = r.rectangular(e, on)
	case "CURVE_BOUNDED_SURFACE":
		c := e.Own(kind, 1)
		base, err = r.surface(c.Entity(), on)
		err = cmp.Or(c.Err(), err)
	case "OFFSET_SURFACE":
		base, err = r.offsetSurface(e, on)
	case "SURFACE_REPLICA":
		base, err = r.surfaceReplica(e.Own(kind, 1), on)
	default:
		err = errors.New("expected a surface of a type that is read")
	}
	if errors.Is(err, face.ErrEndless) {
		return base, err
	}
	return base, blame(e, err)
}

// inParameters reads a surface whose parameters are the image of the file's.
func inParameters(a affine.Map, on face.Extent, read func(face.Extent) (face.Base, error)) (face.Base, error) {
	if slices.ContainsFunc(on.Boundaries, func(b face.Boundary) bool { return b.Pcurve != nil }) {
		on.Boundaries = slices.Clone(on.Boundaries)
		for i, b := range on.Boundaries {
			on.Boundaries[i].Pcurve = b.Pcurve.Moved(a)
		}
	}
	base, err := read(on)
	base.FromFile = base.FromFile.After(a)
	return base, err
}

func stretch(u, v float64) affine.Map { return affine.Map{X: vec.Vec3{u, 0, 0}, Y: vec.Vec3{0, v, 0}} }

func (r reading) elementary(e part21.Entity, kind string, on face.Extent) (face.Base, error) {
	c := e.Own("ELEMENTARY_SURFACE", 1)
	frame, err := r.placement(c.Entity())
	if err := cmp.Or(c.Err(), err); err != nil {
		return face.Base{}, err
	}
	if kind == "PLANE" {
		return inParameters(stretch(r.Millimetres, r.Millimetres), on, func(on face.Extent) (face.Base, error) { return face.Plane(frame, on) })
	}
	c = own(e, kind, c, 0)
	radius, second := r.length(c), 0.0
	switch kind {
	case "CONICAL_SURFACE":
		second = r.halfAngle(c.Real(), frame, radius, on)
		if !(math.Abs(second) < math.Pi/2) {
			c.Failf("expected a half-angle below 90°, found %.4g°", second*180/math.Pi)
		}
	case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE":
		second = r.length(c)
	}
	if radius == 0 && second == 0 {
		c.Failf("expected a radius above 0")
	}
	if c.Err() != nil {
		return face.Base{}, c.Err()
	}
	switch kind {
	case "CYLINDRICAL_SURFACE", "CONICAL_SURFACE":
		return inParameters(stretch(r.Radians, r.Millimetres), on, func(on face.Extent) (face.Base, error) {
			return face.Cone(frame, radius, math.Tan(second), on)
		})
	case "SPHERICAL_SURFACE":
		return inParameters(stretch(r.Radians, r.Radians), on, func(face.Extent) (face.Base, error) {
			return face.Sphere(frame, math.Abs(radius))
		})
	}
	inner := e.Is("DEGENERATE_TOROIDAL_SURFACE") && !own(e, "DEGENERATE_TOROIDAL_SURFACE", c, 0).Bool()
	return inParameters(stretch(r.Radians, r.Radians), on, func(on face.Extent) (face.Base, error) {
		return face.Torus(frame, radius, second, inner, on)
	})
}

// halfAngle converts a cone's to radians. If the boundaries are far from that cone and lie on the one in the
// other unit, the file is wrong about its unit.
func (r reading) halfAngle(given float64, frame affine.Map, radius float64, on face.Extent) float64 {
	const plainly = 100
	angles, misses, toFrame := [2]float64{given * r.Radians, given}, [2]float64{}, frame.Inverse()
	if r.Radians == 1 {
		angles[1] = given * math.Pi / 180
	}
	for i, angle := range angles {
		sin, cos := math.Sincos(angle)
		for _, b := range on.Boundaries {
			for k := range b.Space {
				p := toFrame.Point(b.Space[k:].Start())
				misses[i] += max(r.Uncertainty, math.Abs(math.Hypot(p[0], p[1])*cos-math.Abs(radius*cos+p[2]*sin))-on.Offset)
			}
		}
	}
	if misses[0] > plainly*misses[1] && math.Abs(angles[1]) < math.Pi/2 {
		return angles[1]
	}
	return angles[0]
}

// offsetSurface has the parameters of its basis.
func (r reading) offsetSurface(e part21.Entity, on face.Extent) (face.Base, error) {
	c := e.Own("OFFSET_SURFACE", 1)
	basis, distance := c.Entity(), r.length(c)
	if c.Err() != nil {
		return face.Base{}, c.Err()
	}
	on.Offset += math.Abs(distance)
	base, err := r.surface(basis, on)
	if err != nil {
		return base, err
	}
	if base.Turned {
		distance = -distance
	}
	surface, fit, err := face.Offset(base.Surface, distance)
	if err != nil {
		return base, err
	}
	if !fit.Good() && r.repairs != nil {
		*r.repairs = append(*r.repairs, e.Errorf("its fit is up to %.3g from the true offset, where its basis has a cusp or no normal", fit.Miss))
	}
	base.Surface, base.ToPlane = surface, affine.Map{}
	return base, r.spend(e, fitWork*geom.CountPatches(surface))
}

// fitWork is what fitting a patch counts for, beside reading one.
const fitWork = 10

func (r reading) surfaceReplica(c *part21.Cursor, on face.Extent) (face.Base, error) {
	parent := c.Entity()
	a, err := r.placement(c.Entity())
	if err := cmp.Or(c.Err(), err); err != nil {
		return face.Base{}, err
	}
	on = on.Moved(a.Inverse())
	on.Offset /= a.X.Len()
	base, err := r.surface(parent, on)
	if err != nil {
		return base, err
	}
	base.ToPlane = affine.Map{}
	base.Surface, err = geom.Place(base.Surface, a, false)
	return base, err
}

// rectangle is what a RECTANGULAR_TRIMMED_SURFACE keeps of its basis.
type rectangle struct {
	basis part21.Entity
	// corner is the first of the basis's parameters, and size the signed step to the last.
	corner, size vec.Vec3
}

func (r reading) rectangle(e part21.Entity) (rectangle, error) {
	c := e.Own("RECTANGULAR_TRIMMED_SURFACE", 1)
	x := rectangle{basis: c.Entity()}
	for axis := range 2 {
		x.corner[axis] = c.Real()
		x.size[axis] = c.Real() - x.corner[axis]
	}
	for axis := range 2 {
		// An angle goes the way that its sense says, across the seam if it must.
		turn := 2 * math.Pi / r.Radians
		if !c.Bool() {
			turn = -turn
		}
		if x.size[axis]*turn <= 0 && isAngle(x.basis, axis) {
			x.size[axis] += turn
		}
		if x.size[axis] == 0 {
			c.Failf("it has no width")
		}
	}
	if !(x.corner.Len()+x.size.Len() <= patch.MaxCoordinate) {
		c.Failf("expected parameters of at most %g", patch.MaxCoordinate)
	}
	return x, c.Err()
}

// isAngle reports whether a surface's parameter goes round and round.
func isAngle(surface part21.Entity, axis int) bool {
	round := []string{"TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "SURFACE_OF_REVOLUTION"}
	return surface.Is("TOROIDAL_SURFACE") || axis == 0 && slices.ContainsFunc(round, surface.Is)
}

// rectangular reads a surface whose parameters start at 0 in its corner. Its rim is for the face to apply.
func (r reading) rectangular(e part21.Entity, on face.Extent) (face.Base, error) {
	x, err := r.rectangle(e)
	if err != nil {
		return face.Base{}, err
	}
	toBasis := stretch(math.Copysign(1, x.size[0]), math.Copysign(1, x.size[1]))
	toBasis.Origin = x.corner
	base, err := inParameters(toBasis, on, func(on face.Extent) (face.Base, error) { return r.surface(x.basis, on) })
	base.Turned = base.Turned != (x.size[0]*x.size[1] < 0)
	return base, err
}

// rim returns the boundaries that a surface has of its own.
func (r reading) rim(e part21.Entity) (boundaries []face.Boundary, err error) {
	r, err = r.within(e)
	if err != nil {
		return nil, err
	}
	kind := kindOf(e, surfaceKinds)
	c := e.Own(kind, 1)
	switch kind {
	case "RECTANGULAR_TRIMMED_SURFACE":
		x, err := r.rectangle(e)
		u, v := math.Abs(x.size[0]), math.Abs(x.size[1])
		return []face.Boundary{{Pcurve: geom.Polyline(vec.Vec3{}, vec.Vec3{u, 0}, vec.Vec3{u, v}, vec.Vec3{0, v}, vec.Vec3{}), Role: face.Outer}}, err
	case "OFFSET_SURFACE":
		boundaries, err = r.rim(c.Entity())
		if slices.ContainsFunc(boundaries, func(b face.Boundary) bool { return b.Pcurve == nil }) {
			return nil, e.Errorf("the offset of a surface that curves bound is not read")
		}
	case "SURFACE_REPLICA":
		boundaries, err = r.rim(c.Entity())
		a, errMap := r.placement(c.Entity())
		boundaries, err = face.Extent{Boundaries: boundaries}.Moved(a).Boundaries, cmp.Or(err, errMap)
	case "CURVE_BOUNDED_SURFACE":
		boundaries, err = r.boundaryCurves(c)
	default:
		return nil, nil
	}
	return boundaries, cmp.Or(c.Err(), err)
}

func (r reading) boundaryCurves(c *part21.Cursor) (boundaries []face.Boundary, err error) {
	basis, curves, role := c.Entity(), c.Entities(), face.Unknown
	if c.Bool() { // The outer boundary is the basis's.
		role = face.Hole
		boundaries, err = r.rim(basis)
	}
	for i := 0; i < len(curves) && err == nil; i++ {
		b := face.Boundary{Role: role}
		b.Space, err = r.path(curves[i])
		boundaries = append(boundaries, b)
	}
	return boundaries, err
}
