package shape_test

import (
	"math"
	"testing"

	"tessview/internal/affine"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/shape"
	"tessview/vec"
)

// wire is what a curve should be.
type wire struct {
	start, end vec.Vec3
	length     float64
}

func (d *draft) row(kind string, degree int) string {
	return d.add("%s('',%d,%s,.UNSPECIFIED.,.F.,.F.)", kind, degree, d.points(origin, vec.Vec3{1}, vec.Vec3{2}, vec.Vec3{3}, vec.Vec3{4}))
}

// curves holds cases whose last instance is a curve.
var curves = map[string]func(d *draft) wire{
	"a circle": func(d *draft) wire { d.circle(origin, zAxis, xAxis, 1); return wire{xAxis, xAxis, 2 * pi} },
	"an edge":  func(d *draft) wire { d.arc(origin, zAxis, yAxis, xAxis); return wire{yAxis, xAxis, 1.5 * pi} },
	"a polyline": func(d *draft) wire {
		d.add("POLYLINE('',%s)", d.points(xAxis, origin, yAxis))
		return wire{xAxis, yAxis, 2}
	},
	"a line, trimmed backwards": func(d *draft) wire {
		d.trimmed(d.line(origin, vec.Vec3{2}), 3, 1, false)
		return wire{vec.Vec3{6}, vec.Vec3{2}, 4}
	},
	"a circle, trimmed across its start": func(d *draft) wire {
		d.trimmed(d.circle(origin, zAxis, xAxis, 1), d.rad(6), d.rad(1), true)
		return wire{around(1, 6, 0), around(1, 1, 0), 2*pi - 5}
	},
	"a circle, trimmed backwards at points": func(d *draft) wire {
		d.add("TRIMMED_CURVE('',%s,(%s,PARAMETER_VALUE(9.)),%s,.F.,.CARTESIAN.)", d.circle(origin, zAxis, xAxis, 1), d.point(xAxis), d.points(yAxis))
		return wire{xAxis, yAxis, 1.5 * pi}
	},
	"an arc, trimmed again": func(d *draft) wire {
		d.trimmed(d.trimmed(d.circle(origin, zAxis, xAxis, 1), d.rad(1), d.rad(4), true), d.rad(0.5), d.rad(2), true)
		return wire{around(1, 1.5, 0), around(1, 3, 0), 1.5}
	},
	"a Bézier curve": func(d *draft) wire {
		d.trimmed(d.row("BEZIER_CURVE", 2), 0.5, 2, true)
		return wire{xAxis, vec.Vec3{4}, 3}
	},
	"a uniform curve":       func(d *draft) wire { d.row("UNIFORM_CURVE", 3); return wire{xAxis, vec.Vec3{3}, 2} },
	"a quasi-uniform curve": func(d *draft) wire { d.row("QUASI_UNIFORM_CURVE", 3); return wire{origin, vec.Vec3{4}, 4} },
	"a rational spline": func(d *draft) wire {
		d.add("(BOUNDED_CURVE()B_SPLINE_CURVE(2,%s,.CIRCULAR_ARC.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()"+
			"RATIONAL_B_SPLINE_CURVE((1.,%G,1.))REPRESENTATION_ITEM(''))", d.points(xAxis, vec.Vec3{1, 1}, yAxis), math.Sqrt(0.5))
		return wire{xAxis, yAxis, pi / 2}
	},
	"a composite curve": func(d *draft) wire {
		d.add("COMPOSITE_CURVE('',(%s,%s),.F.)", d.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,%s)", d.trimmed(d.line(xAxis, origin), 0, 1, true)),
			d.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", d.trimmed(d.circle(origin, zAxis, xAxis, 1), 0, d.rad(pi/2), true)))
		return wire{origin, yAxis, 1 + pi/2}
	},
	"an offset circle": func(d *draft) wire {
		d.add("OFFSET_CURVE_3D('',%s,%G,.F.,%s)", d.circle(origin, zAxis, xAxis, 3), d.mm(2), d.direction(zAxis))
		return wire{xAxis, xAxis, 2 * pi}
	},
	"a circle, offset to its left in a plane's parameters": func(d *draft) wire {
		circle := d.add("CIRCLE('',%s,%G)", d.add("AXIS2_PLACEMENT_2D('',%s,$)", d.add("CARTESIAN_POINT('',(0.,0.))")), d.mm(3))
		offset := d.add("OFFSET_CURVE_2D('',%s,%G,.F.)", circle, d.mm(2))
		d.add("PCURVE('',%s,%s)", d.plane(), d.add("DEFINITIONAL_REPRESENTATION('',(%s),$)", offset))
		return wire{xAxis, xAxis, 2 * pi}
	},
	"a line, offset to its left in a cylinder's parameters": func(d *draft) wire {
		line := d.add("LINE('',%s,%s)", d.add("CARTESIAN_POINT('',(0.,0.))"), d.add("VECTOR('',%s,1.)", d.add("DIRECTION('',(1.,0.))")))
		offset := d.trimmed(d.add("OFFSET_CURVE_2D('',%s,%G,.F.)", line, d.mm(2)), 0, d.rad(1), true)
		d.add("PCURVE('',%s,%s)", d.cylinder(1), d.add("DEFINITIONAL_REPRESENTATION('',(%s),$)", offset))
		return wire{around(1, 0, 2), around(1, 1, 2), 1}
	},
	"a part of an edge that runs against its curve": func(d *draft) wire {
		whole := d.edge(around(1, 3, 0), xAxis, d.circle(origin, zAxis, xAxis, 1), false)
		d.add("SUBEDGE('',%s,%s,%s)", d.vertex(around(1, 2, 0)), d.vertex(around(1, 0.5, 0)), whole)
		return wire{around(1, 2, 0), around(1, 0.5, 0), 1.5}
	},
	"between points on a circle and on a line": func(d *draft) wire {
		d.add("POLYLINE('',(%s,%s))", d.add("POINT_ON_CURVE('',%s,%G)", d.circle(origin, zAxis, xAxis, 3), d.rad(pi/2)),
			d.add("POINT_ON_CURVE('',%s,2.)", d.line(origin, vec.Vec3{2})))
		return wire{vec.Vec3{0, 3}, vec.Vec3{4}, 5}
	},
	"between points on a spline and on an arc": func(d *draft) wire {
		arc := d.trimmed(d.circle(origin, zAxis, xAxis, 4), d.rad(1), d.rad(3), true)
		d.add("POLYLINE('',(%s,%s))", d.add("POINT_ON_CURVE('',%s,1.5)", d.row("BEZIER_CURVE", 2)), d.add("POINT_ON_CURVE('',%s,%G)", arc, d.rad(pi/2-1)))
		return wire{vec.Vec3{3}, vec.Vec3{0, 4}, 5}
	},
	"between points on a cylinder and on a sphere": func(d *draft) wire {
		d.add("POLYLINE('',(%s,%s))", d.add("POINT_ON_SURFACE('',%s,%G,%G)", d.cylinder(1), d.rad(1), d.mm(5)),
			d.add("POINT_ON_SURFACE('',%s,%G,%G)", d.sphere(2), d.rad(1), d.rad(pi/3)))
		return wire{around(1, 1, 5), around(1, 1, math.Sqrt(3)), 5 - math.Sqrt(3)}
	},
	"between points on a plane and at a spline's far corner": func(d *draft) wire {
		d.add("POLYLINE('',(%s,%s))", d.add("POINT_ON_SURFACE('',%s,%G,0.)", d.plane(), d.mm(1)), d.add("POINT_ON_SURFACE('',%s,4.,1.)", d.splineCylinder()))
		return wire{xAxis, vec.Vec3{1, 0, 2}, 2}
	},
	"to a point's replica": func(d *draft) wire {
		parent := d.add("CARTESIAN_POINT('',(%G,0.,0.))", d.mm(1))
		turn := d.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',%s,%s,%s,3.,%s)", d.direction(yAxis), d.direction(xAxis.Mul(-1)), d.point(vec.Vec3{0, 0, 4}), d.direction(zAxis))
		d.add("POLYLINE('',(%s,%s))", d.point(origin), d.add("POINT_REPLICA('',%s,%s)", parent, turn))
		return wire{origin, vec.Vec3{0, 3, 4}, 5}
	},
	"a helix, as a pcurve": func(d *draft) wire {
		d.trimmed(d.pcurve(d.cylinder(1), 0, 0, d.rad(4*pi), d.mm(3)), 0, 1, true)
		return wire{xAxis, vec.Vec3{1, 0, 3}, math.Hypot(4*pi, 3)}
	},
	"a mirrored replica": func(d *draft) wire {
		motion := d.motion
		d.motion = affine.Identity
		parent := d.add("POLYLINE('',%s)", d.points(xAxis, yAxis))
		d.motion = motion
		mirror := d.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',%s,%s,%s,2.,%s)", d.direction(xAxis), d.direction(yAxis.Mul(-1)), d.point(zAxis), d.direction(zAxis))
		d.add("CURVE_REPLICA('',%s,%s)", parent, mirror)
		return wire{vec.Vec3{2, 0, 1}, vec.Vec3{0, -2, 1}, 2 * math.Sqrt2}
	},
}

func TestCurves(t *testing.T) {
	for name, write := range curves {
		eachDraft(t, name, func(t *testing.T, d *draft) {
			want := write(d)
			r, e := d.last(t)
			c, err := r.Curve(e, d.Units)
			if err != nil || !shape.IsCurve(e) {
				t.Fatalf("got %v; it is a curve: %v", err, shape.IsCurve(e))
			}
			path := geom.PathOf(shape.PlaceCurve(c, d.motion.Inverse()).Segments())
			got := wire{path.Start(), path.End(), 0}
			for _, s := range path {
				got.length += s.Length(0, 1)
			}
			if !(got.start.Sub(want.start).Len()+got.end.Sub(want.end).Len()+math.Abs(got.length-want.length) < 1e-5) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestOmittedDirections(t *testing.T) {
	d := &draft{Units: inchesDegree, motion: affine.Identity}
	d.add("AXIS2_PLACEMENT_3D('',%s,$,$)", d.point(vec.Vec3{25.4}))
	r, e := d.last(t)
	got, err := r.Placement(e, d.Units)
	if want := (affine.Map{X: xAxis, Y: yAxis, Z: zAxis, Origin: vec.Vec3{25.4}}); err != nil || got != want {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}
