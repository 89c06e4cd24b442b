package shape_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/step/part21"
	"tessview/scenes/internal/step/shape"
	"tessview/vec"
)

const pi = math.Pi

var (
	millimetres  = shape.Units{Millimetres: 1, Radians: 1, Uncertainty: 1e-6}
	inchesDegree = shape.Units{Millimetres: 25.4, Radians: pi / 180, Uncertainty: 1e-6}

	origin, xAxis, yAxis, zAxis = vec.Vec3{}, vec.Vec3{1, 0, 0}, vec.Vec3{0, 1, 0}, vec.Vec3{0, 0, 1}

	// askew is a rigid motion that leaves no coordinate round.
	askew = affine.Frame(vec.Vec3{31.7, -12.3, 8.9}, vec.Vec3{1, 2, 3}, vec.Vec3{3, -1, 0.4})
)

// draft is a file that is being written. Shapes are given in millimetres and radians, and written after
// a motion, in the draft's units.
type draft struct {
	shape.Units
	motion affine.Map
	text   strings.Builder
	count  int
}

// add returns the new instance's name.
func (d *draft) add(format string, args ...any) string {
	d.count++
	fmt.Fprintf(&d.text, "#%d=%s;\n", d.count, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", d.count)
}

func (d *draft) String() string {
	return "ISO-10303-21;HEADER;ENDSEC;DATA;\n" + d.text.String() + "ENDSEC;END-ISO-10303-21;"
}

// last parses the draft, and returns its last instance.
func (d *draft) last(t *testing.T) (*shape.Reader, part21.Entity) {
	t.Helper()
	file, err := part21.Parse([]byte(d.String()))
	if err != nil {
		t.Fatal(err)
	}
	return shape.New(file), file.Entity(d.count)
}

func (d *draft) face(t *testing.T) (*shape.Face, patch.Surface, error) {
	t.Helper()
	r, e := d.last(t)
	f, err := r.Face(e, d.Units)
	if err != nil {
		return nil, nil, err
	}
	s, err := f.Place(affine.Identity, false)
	return f, s, err
}

// eachDraft runs a case as it is given, and askew in other units.
func eachDraft(t *testing.T, name string, run func(*testing.T, *draft)) {
	t.Run(name, func(t *testing.T) { run(t, &draft{Units: millimetres, motion: affine.Identity}) })
	t.Run(name+", askew in inches", func(t *testing.T) { run(t, &draft{Units: inchesDegree, motion: askew}) })
}

func list(items ...string) string { return "(" + strings.Join(items, ",") + ")" }

func logical(b bool) string {
	if b {
		return ".T."
	}
	return ".F."
}

func (d *draft) mm(length float64) float64 { return length / d.Millimetres }

func (d *draft) rad(angle float64) float64 { return angle / d.Radians }

func (d *draft) point(p vec.Vec3) string {
	p = d.motion.Point(p)
	return d.add("CARTESIAN_POINT('',(%.13G,%.13G,%.13G))", d.mm(p[0]), d.mm(p[1]), d.mm(p[2]))
}

func (d *draft) points(points ...vec.Vec3) string {
	var names []string
	for _, p := range points {
		names = append(names, d.point(p))
	}
	return list(names...)
}

func (d *draft) direction(v vec.Vec3) string {
	v = d.motion.Vector(v)
	return d.add("DIRECTION('',(%G,%G,%G))", v[0], v[1], v[2])
}

func (d *draft) vector(v vec.Vec3) string {
	return d.add("VECTOR('',%s,%G)", d.direction(v), d.mm(v.Len()))
}

func (d *draft) frame(at, z, x vec.Vec3) string {
	return d.add("AXIS2_PLACEMENT_3D('',%s,%s,%s)", d.point(at), d.direction(z), d.direction(x))
}

func (d *draft) upright() string { return d.frame(origin, zAxis, xAxis) }

func (d *draft) line(from, to vec.Vec3) string {
	return d.add("LINE('',%s,%s)", d.point(from), d.vector(to.Sub(from)))
}

func (d *draft) circle(centre, axis, x vec.Vec3, radius float64) string {
	return d.add("CIRCLE('',%s,%G)", d.frame(centre, axis, x), d.mm(radius))
}

func (d *draft) trimmed(curve string, from, to float64, forward bool) string {
	return d.add("TRIMMED_CURVE('',%s,(PARAMETER_VALUE(%G)),(PARAMETER_VALUE(%G)),%s,.PARAMETER.)", curve, from, to, logical(forward))
}

func (d *draft) vertex(p vec.Vec3) string { return d.add("VERTEX_POINT('',%s)", d.point(p)) }

func (d *draft) edge(from, to vec.Vec3, curve string, forward bool) string {
	return d.add("EDGE_CURVE('',%s,%s,%s,%s)", d.vertex(from), d.vertex(to), curve, logical(forward))
}

func (d *draft) straight(from, to vec.Vec3) string { return d.edge(from, to, d.line(from, to), true) }

// arc runs anticlockwise about an axis, on a circle that starts somewhere else.
func (d *draft) arc(centre, axis, from, to vec.Vec3) string {
	out := from.Sub(centre)
	return d.edge(from, to, d.circle(centre, axis, out.Add(axis.Normalize().Cross(out).Mul(-2)), out.Len()), true)
}

// around returns the point at an angle about the z axis.
func around(radius, angle, z float64) vec.Vec3 {
	return vec.Vec3{radius * math.Cos(angle), radius * math.Sin(angle), z}
}

// parallel is a whole circle about the z axis, with its vertex at an angle.
func (d *draft) parallel(radius, angle, z float64) string {
	return d.arc(vec.Vec3{0, 0, z}, zAxis, around(radius, angle, z), around(radius, angle, z))
}

// back marks an edge that a loop uses backwards.
func back(edge string) string { return "-" + edge }

func (d *draft) loop(edges ...string) string {
	var uses []string
	for _, e := range edges {
		name, backwards := strings.CutPrefix(e, "-")
		uses = append(uses, d.add("ORIENTED_EDGE('',*,*,%s,%s)", name, logical(!backwards)))
	}
	return d.add("EDGE_LOOP('',%s)", list(uses...))
}

func (d *draft) bound(edges ...string) string {
	return d.add("FACE_BOUND('',%s,.T.)", d.loop(edges...))
}

func (d *draft) outer(edges ...string) string {
	return d.add("FACE_OUTER_BOUND('',%s,.T.)", d.loop(edges...))
}

func (d *draft) polygon(corners ...vec.Vec3) string {
	var edges []string
	for i, p := range corners {
		edges = append(edges, d.straight(p, corners[(i+1)%len(corners)]))
	}
	return d.bound(edges...)
}

func (d *draft) pointBound(p vec.Vec3) string {
	return d.add("FACE_BOUND('',%s,.T.)", d.add("VERTEX_LOOP('',%s)", d.vertex(p)))
}

func (d *draft) on(surface string, bounds ...string) string {
	return d.add("ADVANCED_FACE('',%s,%s,.T.)", list(bounds...), surface)
}

func (d *draft) plane() string { return d.add("PLANE('',%s)", d.upright()) }

func (d *draft) cylinder(radius float64) string {
	return d.add("CYLINDRICAL_SURFACE('',%s,%G)", d.upright(), d.mm(radius))
}

func (d *draft) cone(radius, halfAngle float64) string {
	return d.add("CONICAL_SURFACE('',%s,%G,%G)", d.upright(), d.mm(radius), d.rad(halfAngle))
}

func (d *draft) sphere(radius float64) string {
	return d.add("SPHERICAL_SURFACE('',%s,%G)", d.upright(), d.mm(radius))
}

func (d *draft) torus(major, minor float64) string {
	return d.add("TOROIDAL_SURFACE('',%s,%G,%G)", d.upright(), d.mm(major), d.mm(minor))
}

// splineCylinder has a radius of 1 and a height of 2. It is a complex instance.
func (d *draft) splineCylinder() string {
	var rows, weights []string
	for i := range 9 {
		weight := 1 - float64(i%2)*(1-math.Sqrt(0.5))
		rows = append(rows, d.points(around(1/weight, float64(i)*pi/4, 0), around(1/weight, float64(i)*pi/4, 2)))
		weights = append(weights, fmt.Sprintf("(%G,%G)", weight, weight))
	}
	return d.add("(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,1,%s,.UNSPECIFIED.,.T.,.F.,.F.)"+
		"B_SPLINE_SURFACE_WITH_KNOTS((3,2,2,2,3),(2,2),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()"+
		"RATIONAL_B_SPLINE_SURFACE(%s)REPRESENTATION_ITEM('')SURFACE())", list(rows...), list(weights...))
}

// grid returns the net of n × n points in the plane z = 0, at whole coordinates.
func (d *draft) grid(n int) string {
	var rows []string
	for i := range n {
		var row []vec.Vec3
		for j := range n {
			row = append(row, vec.Vec3{float64(i), float64(j)})
		}
		rows = append(rows, d.points(row...))
	}
	return list(rows...)
}

// pcurve is a line in a surface's parameters, which come to (u, v) + (du, dv) at 1.
func (d *draft) pcurve(surface string, u, v, du, dv float64) string {
	step := d.add("VECTOR('',%s,%G)", d.add("DIRECTION('',(%G,%G))", du, dv), math.Hypot(du, dv))
	line := d.add("LINE('',%s,%s)", d.add("CARTESIAN_POINT('',(%G,%G))", u, v), step)
	return d.add("PCURVE('',%s,%s)", surface, d.add("DEFINITIONAL_REPRESENTATION('',(%s),$)", line))
}
