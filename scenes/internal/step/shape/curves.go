package shape

import (
	"cmp"
	"errors"

	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/offset"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// curveKinds lists the types of curves. Those that a complex instance is known by come first.
var curveKinds = []string{
	"B_SPLINE_CURVE_WITH_KNOTS", "BEZIER_CURVE", "UNIFORM_CURVE", "QUASI_UNIFORM_CURVE", "B_SPLINE_CURVE",
	"LINE", "CIRCLE", "ELLIPSE", "HYPERBOLA", "PARABOLA", "POLYLINE", "TRIMMED_CURVE",
	"COMPOSITE_CURVE", "COMPOSITE_CURVE_ON_SURFACE", "BOUNDARY_CURVE", "OUTER_BOUNDARY_CURVE",
	"SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE", "PCURVE", "BOUNDED_PCURVE",
	"OFFSET_CURVE_2D", "OFFSET_CURVE_3D", "CURVE_REPLICA",
}

// path reads a curve that must have ends, or be closed.
func (r reading) path(e part21.Entity) (geom.Path, error) {
	l, err := r.locus(e)
	if err != nil {
		return nil, err
	}
	path, err := l.whole()
	return path, blame(e, err)
}

// locus reads any curve.
func (r reading) locus(e part21.Entity) (l locus, err error) {
	r, err = r.within(e)
	if err != nil {
		return l, err
	}
	switch kind := kindOf(e, curveKinds); kind {
	case "B_SPLINE_CURVE_WITH_KNOTS", "BEZIER_CURVE", "UNIFORM_CURVE", "QUASI_UNIFORM_CURVE", "B_SPLINE_CURVE":
		l, err = r.splineLocus(e)
	case "LINE":
		l, err = r.line(e.Own(kind, 1))
	case "CIRCLE", "ELLIPSE", "HYPERBOLA", "PARABOLA":
		l, err = r.conic(e, kind)
	case "POLYLINE":
		l, err = r.polyline(e.Own(kind, 1))
	case "TRIMMED_CURVE":
		l, err = r.trimmedCurve(e.Own(kind, 1))
	case "COMPOSITE_CURVE", "COMPOSITE_CURVE_ON_SURFACE", "BOUNDARY_CURVE", "OUTER_BOUNDARY_CURVE":
		l, err = r.compositeCurve(e.Own("COMPOSITE_CURVE", 1))
	case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE":
		c := e.Own("SURFACE_CURVE", 1)
		l, err = r.locus(c.Entity())
		err = cmp.Or(c.Err(), err)
	case "PCURVE", "BOUNDED_PCURVE":
		l, err = r.liftedCurve(e)
	case "OFFSET_CURVE_2D", "OFFSET_CURVE_3D":
		l, err = r.offsetCurve(e, kind)
	case "CURVE_REPLICA":
		l, err = r.curveReplica(e.Own(kind, 1))
	default:
		err = errors.New("expected a curve of a type that is read")
	}
	if err != nil {
		return l, blame(e, err)
	}
	return l, r.spend(e, len(l.path))
}

func (r reading) line(c *part21.Cursor) (locus, error) {
	origin, errOrigin := r.point(c.Entity())
	step, errStep := r.vector(c.Entity())
	return locus{form: line, origin: origin, x: step, unit: 1}, cmp.Or(c.Err(), errOrigin, errStep)
}

func (r reading) conic(e part21.Entity, kind string) (locus, error) {
	first := e.Own("CONIC", 1)
	frame, err := r.placement(first.Entity())
	c := first
	if e.Complex() {
		c = e.Part(kind)
	}
	l, a := locus{form: ellipse, origin: frame.Origin, unit: r.Radians}, r.length(c)
	b := a
	switch kind {
	case "ELLIPSE":
		b = r.length(c)
	case "HYPERBOLA":
		l.form, l.unit, b = hyperbola, 1, r.length(c)
	case "PARABOLA":
		l.form, l.unit, b = parabola, 1, 2*a
	}
	if (a == 0 || b == 0) && kind != "CIRCLE" { // An edge at a cone's tip may be a circle of no size.
		c.Failf("expected a size above 0")
	}
	l.x, l.y = frame.X.Mul(a), frame.Y.Mul(b)
	return l, cmp.Or(first.Err(), err, c.Err())
}

func (r reading) polyline(c *part21.Cursor) (locus, error) {
	points, err := r.points(c)
	if err == nil && len(points) < 2 {
		err = errors.New("expected at least 2 points")
	}
	return boundedLocus(geom.Polyline(points...)), err
}

// trimming is one end of a trimmed curve, which may be given in two ways.
type trimming struct {
	point        part21.Entity
	parameter    float64
	hasParameter bool
}

func readTrimming(c *part21.Cursor) (t trimming) {
	for range c.List() {
		if c.Peek() == part21.Reference {
			t.point = c.Entity()
		} else {
			t.parameter, t.hasParameter = c.Real(), true
		}
	}
	if !t.point.Exists() && !t.hasParameter {
		c.Failf("expected a point or a parameter to trim at")
	}
	return t
}

// trimmedCurve has a parameter that starts at 0. A point is believed before a parameter, whose unit
// exporters get wrong.
func (r reading) trimmedCurve(c *part21.Cursor) (locus, error) {
	basis, ends, forward := c.Entity(), [2]trimming{readTrimming(c), readTrimming(c)}, c.Bool()
	if c.Err() != nil {
		return locus{}, c.Err()
	}
	l, surface, err := r.locusOrPcurve(basis)
	if err != nil {
		return l, err
	}
	if surface.Exists() && (!ends[0].hasParameter || !ends[1].hasParameter) {
		l, err = r.locus(basis)
		surface = part21.Entity{}
	}
	var t [2]float64
	for i := 0; i < len(ends) && err == nil; i++ {
		t[i] = ends[i].parameter * l.unit
		if ends[i].point.Exists() && !surface.Exists() {
			var p vec.Vec3
			p, err = r.point(ends[i].point)
			t[i] = l.parameter(p)
		}
	}
	if err != nil {
		return l, err
	}
	path, err := l.between(t[0], t[1], forward)
	if err == nil && surface.Exists() {
		path, err = r.lift(surface, path)
	}
	return locus{path: path.From(0), unit: l.unit}, err
}

// compositeCurve has the parameters of its segments, end to end.
func (r reading) compositeCurve(c *part21.Cursor) (locus, error) {
	var whole geom.Path
	for _, e := range c.Entities() {
		segment := e.Own("COMPOSITE_CURVE_SEGMENT", 0).Skip(1)
		forward, parent := segment.Bool(), segment.Entity()
		if segment.Err() != nil {
			return locus{}, segment.Err()
		}
		path, err := r.path(parent)
		if err != nil {
			return locus{}, err
		}
		if !forward {
			path = path.Reversed()
		}
		if e.Is("REPARAMETRISED_COMPOSITE_CURVE_SEGMENT") {
			path = path.Over(e.Own("REPARAMETRISED_COMPOSITE_CURVE_SEGMENT", 3).Real())
		}
		whole = whole.Append(path)
	}
	if len(whole) == 0 {
		return locus{}, cmp.Or(c.Err(), errors.New("it has no segments"))
	}
	return boundedLocus(geom.Chaining{}.Chain(whole)), nil
}

// offsetCurve lies along reference × tangent from its basis, whose parameters it has. In a plane that is to the left.
func (r reading) offsetCurve(e part21.Entity, kind string) (locus, error) {
	c := e.Own(kind, 1)
	l, errBasis := r.locus(c.Entity())
	distance := r.length(c)
	reference, errReference := direction(c.Skip(1).Optional(), vec.Vec3{0, 0, 1})
	if err := cmp.Or(c.Err(), errBasis, errReference); err != nil {
		return l, err
	}
	if l.form == line {
		across := reference.Cross(l.x)
		if across.Len() == 0 {
			return l, errors.New("its basis runs along its reference direction")
		}
		l.origin = l.origin.Add(across.Normalize().Mul(distance))
		return l, nil
	}
	basis, err := l.whole()
	if err != nil {
		return l, err
	}
	path, _, err := offset.Constant(distance).Path(basis, reference)
	if err != nil {
		return l, err
	}
	return locus{path: path, unit: l.unit}, r.spend(e, fitWork*len(path))
}

func (r reading) curveReplica(c *part21.Cursor) (locus, error) {
	l, errParent := r.locus(c.Entity())
	a, errMap := r.placement(c.Entity())
	return l.moved(a), cmp.Or(c.Err(), errParent, errMap)
}
