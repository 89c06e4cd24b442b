package shape_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// fillet is the loop of a torus of radii 3 and 1, over a quarter turn each way.
func (d *draft) fillet() []string {
	a, b, c, e := around(4, 0, 0), around(4, pi/2, 0), around(3, pi/2, 1), around(3, 0, 1)
	return []string{d.arc(origin, zAxis, a, b), d.arc(around(3, pi/2, 0), xAxis, b, c), back(d.arc(zAxis, zAxis, e, c)), d.arc(around(3, 0, 0), yAxis, e, a)}
}

// octant is the loop of an eighth of the unit sphere.
func (d *draft) octant() []string {
	return []string{d.arc(origin, zAxis, xAxis, yAxis), d.arc(origin, xAxis, yAxis, zAxis), d.arc(origin, yAxis, zAxis, xAxis)}
}

// sleeve is the loop of a cylinder of radius 1 and height 2, with a seam at an angle.
func (d *draft) sleeve(angle float64) string {
	seam := d.straight(around(1, angle, 0), around(1, angle, 2))
	return d.bound(d.parallel(1, angle, 0), seam, back(d.parallel(1, angle, 2)), back(seam))
}

func (d *draft) rims(radius float64) []string {
	return []string{d.outer(d.parallel(radius, 1, 0)), d.outer(back(d.parallel(radius, 4, 2)))}
}

func (d *draft) turnedBound(edges ...string) string {
	return d.add("FACE_BOUND('',%s,.F.)", d.loop(edges...))
}

func (d *draft) square(side float64) string {
	return d.polygon(vec.Vec3{-side / 2, -side / 2}, vec.Vec3{side / 2, -side / 2}, vec.Vec3{side / 2, side / 2}, vec.Vec3{-side / 2, side / 2})
}

func (d *draft) revolved(profile string) string {
	return d.add("SURFACE_OF_REVOLUTION('',%s,%s)", profile, d.add("AXIS1_PLACEMENT('',%s,%s)", d.point(origin), d.direction(zAxis)))
}

func (d *draft) extruded(profile string, step vec.Vec3) string {
	return d.add("SURFACE_OF_LINEAR_EXTRUSION('',%s,%s)", profile, d.vector(step))
}

func (d *draft) offset(surface string, distance float64) string {
	return d.add("OFFSET_SURFACE('',%s,%G,.F.)", surface, d.mm(distance))
}

func (d *draft) rectangle(surface string, u0, u1, v0, v1 float64) string {
	return d.add("RECTANGULAR_TRIMMED_SURFACE('',%s,%G,%G,%G,%G,.T.,.T.)", surface, u0, u1, v0, v1)
}

func (d *draft) boundaryCurve(curves ...string) string {
	var segments []string
	for _, c := range curves {
		segments = append(segments, d.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", c))
	}
	return d.add("BOUNDARY_CURVE('',%s,.F.)", list(segments...))
}

// tubeArea is that of a torus between two angles round its tube, by Pappus's theorem.
func tubeArea(major, minor, from, to float64) float64 {
	return 2 * pi * minor * (major*(to-from) + minor*(math.Sin(to)-math.Sin(from)))
}

// faces holds cases whose last instance is a face. Each returns its area.
var faces = map[string]func(d *draft) float64{
	"an outer bound that is unmarked and not first": func(d *draft) float64 {
		d.on(d.plane(), d.bound(back(d.parallel(1, 0, 0))), d.square(4))
		return 16 - pi
	},
	"a subface, with a part of an edge": func(d *draft) float64 {
		rim, a, b := d.parallel(1, 0, 0), around(1, 1, 0), around(1, 3, 0)
		whole := d.on(d.plane(), d.outer(rim))
		bound := d.outer(d.straight(origin, a), d.add("SUBEDGE('',%s,%s,%s)", d.vertex(a), d.vertex(b), rim), d.straight(b, origin))
		d.add("SUBFACE('',(%s),%s)", bound, whole)
		return 1
	},
	"a subface of a sphere": func(d *draft) float64 {
		d.add("SUBFACE('',(%s),%s)", d.outer(d.parallel(math.Sqrt(0.75), 0, 0.5)), d.on(d.sphere(1), d.outer(d.parallel(1, 0, 0))))
		return pi
	},
	"a hole that is marked as outer and runs the wrong way": func(d *draft) float64 {
		d.on(d.plane(), d.outer(d.parallel(1, 0, 0)), d.square(4))
		return 16 - pi
	},
	"edges out of order, with wrong senses": func(d *draft) float64 {
		d.on(d.plane(), d.bound(d.straight(origin, xAxis), d.straight(yAxis, origin), back(d.arc(origin, zAxis, xAxis, yAxis))))
		return pi / 4
	},
	"an edge against its curve": func(d *draft) float64 {
		d.on(d.plane(), d.bound(d.straight(origin, xAxis), d.edge(xAxis, yAxis, d.circle(origin, zAxis.Mul(-1), xAxis, 1), false), d.straight(yAxis, origin)))
		return pi / 4
	},
	"an edge on a trimmed curve that runs backwards": func(d *draft) float64 {
		arc := d.trimmed(d.circle(origin, zAxis, xAxis, 1), d.rad(pi/2), 0, false)
		d.on(d.plane(), d.bound(d.straight(origin, xAxis), d.edge(xAxis, yAxis, arc, false), d.straight(yAxis, origin)))
		return pi / 4
	},
	"a tiny arc, and an edge of no length": func(d *draft) float64 {
		next := around(1, 1e-6, 0)
		d.on(d.plane(), d.bound(d.straight(origin, xAxis), d.arc(origin, zAxis, xAxis, next), d.arc(origin, zAxis, next, yAxis),
			d.edge(yAxis, yAxis, d.line(origin, xAxis), true), d.straight(yAxis, origin)))
		return pi / 4
	},
	"vertices off a spline that goes on past them": func(d *draft) float64 {
		long := d.add("QUASI_UNIFORM_CURVE('',2,%s,.UNSPECIFIED.,.F.,.F.)", d.points(vec.Vec3{-1}, origin, vec.Vec3{3}))
		a, b := vec.Vec3{0, 0, 0.01}, vec.Vec3{1, 0, 0.01}
		d.on(d.plane(), d.bound(d.edge(a, b, long, true), d.straight(b, yAxis), d.straight(yAxis, a)))
		return 0.5
	},
	"an edge across the start of a closed, unclamped spline": func(d *draft) float64 {
		net := d.points(vec.Vec3{1, -1}, vec.Vec3{1, 1}, vec.Vec3{-1, 1}, vec.Vec3{-1, -1}, vec.Vec3{1, -1}, vec.Vec3{1, 1})
		ring := d.add("B_SPLINE_CURVE_WITH_KNOTS('',2,%s,.UNSPECIFIED.,.T.,.F.,(1,1,1,1,1,1,1,1,1),(0.,1.,2.,3.,4.,5.,6.,7.,8.),.UNSPECIFIED.)", net)
		d.on(d.plane(), d.bound(d.edge(vec.Vec3{0, -1}, yAxis, ring, true), d.straight(yAxis, vec.Vec3{0, -1})))
		return 2 * (0.5 + 1.0/3) // Each quarter is a triangle, and a parabola's segment.
	},
	"a parabola": func(d *draft) float64 {
		a, b := vec.Vec3{1, -2}, vec.Vec3{1, 2}
		d.on(d.plane(), d.bound(d.edge(b, a, d.add("PARABOLA('',%s,%G)", d.upright(), d.mm(1)), false), d.straight(a, b)))
		return 8.0 / 3
	},
	"a hyperbola": func(d *draft) float64 {
		a, b := vec.Vec3{2 * math.Cosh(1.5), -3 * math.Sinh(1.5)}, vec.Vec3{2 * math.Cosh(1.5), 3 * math.Sinh(1.5)}
		d.on(d.plane(), d.bound(d.straight(origin, a), d.edge(a, b, d.add("HYPERBOLA('',%s,%G,%G)", d.upright(), d.mm(2), d.mm(3)), true), d.straight(b, origin)))
		return 2 * 3 * 1.5
	},
	"a placement whose directions are not perpendicular": func(d *draft) float64 {
		d.on(d.add("PLANE('',%s)", d.frame(origin, zAxis.Mul(7), vec.Vec3{1, 1, 1})), d.bound(d.edge(xAxis, xAxis, d.circle(origin, zAxis, vec.Vec3{1, 0, 2}, 1), true)))
		return pi
	},
	"a polygon without a surface": func(d *draft) float64 {
		d.add("FACE('',(%s))", d.add("FACE_OUTER_BOUND('',%s,.T.)", d.add("POLY_LOOP('',%s)", d.points(origin, vec.Vec3{3}, vec.Vec3{1, 1}, vec.Vec3{0, 3}))))
		return 3
	},
	"a cylinder of two circles, both marked as outer": func(d *draft) float64 { d.on(d.cylinder(1), d.rims(1)...); return 4 * pi },
	"a cylinder with a seam of its own":               func(d *draft) float64 { d.on(d.cylinder(1), d.sleeve(2)); return 4 * pi },
	"a cylinder that is cut aslant": func(d *draft) float64 {
		slant := d.add("ELLIPSE('',%s,%G,%G)", d.frame(zAxis.Mul(3), vec.Vec3{-1, 0, 1}, vec.Vec3{1, 0, 1}), d.mm(math.Sqrt2), d.mm(1))
		d.on(d.cylinder(1), d.bound(d.parallel(1, 1, 0)), d.bound(d.edge(vec.Vec3{0, 1, 3}, vec.Vec3{0, 1, 3}, slant, false)))
		return 6 * pi
	},
	"a window across a cylinder's seam": func(d *draft) float64 {
		a, b, c, e := around(1, 0.5, 0.5), around(1, 1.5, 0.5), around(1, 1.5, 1), around(1, 0.5, 1)
		window := d.turnedBound(d.arc(zAxis.Mul(0.5), zAxis, a, b), d.straight(b, c), back(d.arc(zAxis, zAxis, e, c)), d.straight(e, a))
		d.on(d.cylinder(1), append(d.rims(1), window)...)
		return 4*pi - 0.5
	},
	"a closed spline of two circles":        func(d *draft) float64 { d.on(d.splineCylinder(), d.rims(1)...); return 4 * pi },
	"a closed spline with its seam":         func(d *draft) float64 { d.on(d.splineCylinder(), d.sleeve(0)); return 4 * pi },
	"a closed spline with a seam elsewhere": func(d *draft) float64 { d.on(d.splineCylinder(), d.sleeve(2)); return 4 * pi },
	"a cone with a vertex loop": func(d *draft) float64 {
		d.on(d.cone(1, pi/4), d.bound(back(d.parallel(3, 1, 2))), d.pointBound(zAxis.Mul(-1)))
		return 9 * pi * math.Sqrt2
	},
	"a cone of radius 0, with a seam to its tip": func(d *draft) float64 {
		seam := d.straight(origin, around(1, 2, 1))
		d.on(d.cone(0, pi/4), d.bound(seam, back(d.parallel(1, 2, 1)), back(seam), d.edge(origin, origin, d.circle(origin, zAxis, xAxis, 0), true)))
		return pi * math.Sqrt2
	},
	"the far half of a cone, with one circle": func(d *draft) float64 {
		d.on(d.cone(0, pi/4), d.bound(d.parallel(1, 2, -1)))
		return pi * math.Sqrt2
	},
	"a cone whose angle is in the wrong unit": func(d *draft) float64 {
		angle := 45.0
		if d.Radians != 1 {
			angle = pi / 4
		}
		d.on(d.cone(1, angle*d.Radians), d.bound(d.parallel(1, 0, 0)), d.bound(back(d.parallel(2, 0, 1))))
		return 3 * pi * math.Sqrt2
	},
	"a sphere with a vertex loop": func(d *draft) float64 { d.on(d.sphere(1), d.pointBound(zAxis)); return 4 * pi },
	"a sphere with no bounds":     func(d *draft) float64 { d.on(d.sphere(1)); return 4 * pi },
	"a sphere with only a seam": func(d *draft) float64 {
		seam := d.arc(origin, xAxis, zAxis.Mul(-1), zAxis)
		d.on(d.sphere(1), d.bound(seam, back(seam)))
		return 4 * pi
	},
	"a sphere's cap":           func(d *draft) float64 { d.on(d.sphere(5), d.bound(d.parallel(4, 1, 3))); return 20 * pi },
	"a sphere without its cap": func(d *draft) float64 { d.on(d.sphere(5), d.turnedBound(d.parallel(4, 1, 3))); return 80 * pi },
	"a cap seen from within": func(d *draft) float64 {
		d.add("ADVANCED_FACE('',(%s),%s,.F.)", d.turnedBound(d.parallel(4, 1, 3)), d.sphere(5))
		return 20 * pi
	},
	"a cap that is turned over": func(d *draft) float64 {
		d.add("ORIENTED_FACE('',*,%s,.F.)", d.on(d.sphere(5), d.bound(d.parallel(4, 1, 3))))
		return 20 * pi
	},
	"a cap across the seam": func(d *draft) float64 {
		d.on(d.sphere(5), d.bound(d.arc(vec.Vec3{3}, xAxis, vec.Vec3{3, 4}, vec.Vec3{3, 4})))
		return 20 * pi
	},
	"a circle through both poles": func(d *draft) float64 {
		d.on(d.sphere(1), d.bound(d.arc(origin, xAxis, yAxis, yAxis)))
		return 2 * pi
	},
	"a circle through one pole": func(d *draft) float64 {
		d.on(d.sphere(1), d.bound(d.arc(vec.Vec3{0.5, 0, 0.5}, vec.Vec3{1, 0, 1}, xAxis, xAxis)))
		return 2 * pi * (1 - math.Sqrt(0.5))
	},
	"an octant":                  func(d *draft) float64 { d.on(d.sphere(1), d.bound(d.octant()...)); return pi / 2 },
	"a sphere without an octant": func(d *draft) float64 { d.on(d.sphere(1), d.turnedBound(d.octant()...)); return 3.5 * pi },
	"a whole torus":              func(d *draft) float64 { d.on(d.torus(3, 1), d.pointBound(vec.Vec3{4})); return 12 * pi * pi },
	"a torus with two seams": func(d *draft) float64 {
		ring, tube := d.parallel(3, pi/2, 1), d.arc(vec.Vec3{0, 3}, xAxis, vec.Vec3{0, 3, 1}, vec.Vec3{0, 3, 1})
		d.on(d.torus(3, 1), d.bound(ring, tube, back(ring), back(tube)))
		return 12 * pi * pi
	},
	"a fillet": func(d *draft) float64 {
		d.on(d.torus(3, 1), d.bound(d.fillet()...))
		return tubeArea(3, 1, 0, pi/2) / 4
	},
	"a fillet that runs the wrong way": func(d *draft) float64 {
		d.on(d.torus(3, 1), d.turnedBound(d.fillet()...))
		return tubeArea(3, 1, 0, pi/2) / 4
	},
	"the outside of a torus": func(d *draft) float64 {
		d.on(d.torus(3, 1), d.bound(d.parallel(3, 1, -1)), d.turnedBound(d.parallel(3, 2, 1)))
		return tubeArea(3, 1, -pi/2, pi/2)
	},
	"the inside of a torus": func(d *draft) float64 {
		d.on(d.torus(3, 1), d.turnedBound(d.parallel(3, 1, -1)), d.bound(d.parallel(3, 2, 1)))
		return tubeArea(3, 1, pi/2, 3*pi/2)
	},
	"an elbow across the seam": func(d *draft) float64 {
		d.on(d.torus(3, 1), d.bound(d.arc(vec.Vec3{0, -3}, xAxis, vec.Vec3{0, -4}, vec.Vec3{0, -4})), d.bound(d.arc(vec.Vec3{3}, yAxis.Mul(-1), vec.Vec3{4}, vec.Vec3{4})))
		return 3 * pi * pi
	},
	"a tube that is wider than its ring": func(d *draft) float64 {
		d.on(d.torus(1, 2), d.bound(d.parallel(3, 1, 0)))
		return tubeArea(1, 2, 0, 2*pi/3)
	},
	"the spindle within it": func(d *draft) float64 {
		d.on(d.torus(1, 2), d.bound(d.parallel(1, 1, 0)))
		return tubeArea(-1, 2, 0, pi/3)
	},
	"a negative major radius": func(d *draft) float64 {
		d.on(d.torus(-1, 2), d.bound(d.parallel(1, 1, 0)))
		return tubeArea(-1, 2, 0, pi/3)
	},
	"a degenerate torus, outside": func(d *draft) float64 {
		d.add("DEGENERATE_TOROIDAL_SURFACE('',%s,%G,%G,.T.)", d.upright(), d.mm(1), d.mm(2))
		return tubeArea(1, 2, -2*pi/3, 2*pi/3)
	},
	"a degenerate torus, inside": func(d *draft) float64 {
		d.add("DEGENERATE_TOROIDAL_SURFACE('',%s,%G,%G,.F.)", d.upright(), d.mm(1), d.mm(2))
		return tubeArea(-1, 2, -pi/3, pi/3)
	},
	"a tube that touches its axis": func(d *draft) float64 {
		a, b := vec.Vec3{1, 0, 1}, vec.Vec3{0, 1, 1}
		d.on(d.torus(1, 1), d.bound(d.arc(zAxis, zAxis, a, b), d.arc(yAxis, xAxis, b, origin), d.arc(xAxis, yAxis, origin, a)))
		return tubeArea(1, 1, pi/2, pi) / 4
	},
	"an extruded circle": func(d *draft) float64 {
		d.on(d.extruded(d.circle(zAxis.Mul(9), zAxis, xAxis, 1), zAxis.Mul(0.1)), d.rims(1)...)
		return 4 * pi
	},
	"an extruded line": func(d *draft) float64 {
		d.on(d.extruded(d.line(origin, xAxis), vec.Vec3{1, 1}), d.square(4))
		return 16
	},
	"an extruded parabola": func(d *draft) float64 {
		d.rectangle(d.extruded(d.add("PARABOLA('',%s,%G)", d.upright(), d.mm(1)), zAxis), 0, 1, 1, 3)
		return 2 * (math.Sqrt2 + math.Asinh(1))
	},
	"a revolved line": func(d *draft) float64 {
		d.on(d.revolved(d.line(xAxis, vec.Vec3{1, 0, 0.1})), d.rims(1)...)
		return 4 * pi
	},
	"a revolved line that crosses the axis": func(d *draft) float64 {
		d.on(d.revolved(d.line(vec.Vec3{-1, 0, -1}, vec.Vec3{-2, 0, -2})), d.bound(d.parallel(1, 2, 1)))
		return pi * math.Sqrt2
	},
	"a revolved circle that crosses the axis": func(d *draft) float64 {
		d.on(d.revolved(d.circle(origin, yAxis.Mul(-1), xAxis, 5)), d.bound(d.parallel(4, 1, 3)))
		return 20 * pi
	},
	"a revolved circle": func(d *draft) float64 {
		d.on(d.revolved(d.circle(vec.Vec3{3}, yAxis.Mul(-1), vec.Vec3{1, 0, 1}, 1)), d.bound(d.fillet()...))
		return tubeArea(3, 1, 0, pi/2) / 4
	},
	"a Bézier surface": func(d *draft) float64 {
		d.add("BEZIER_SURFACE('',2,2,%s,.UNSPECIFIED.,.F.,.F.,.F.)", d.grid(5))
		return 16
	},
	"a quasi-uniform surface": func(d *draft) float64 {
		d.add("QUASI_UNIFORM_SURFACE('',3,2,%s,.UNSPECIFIED.,.F.,.F.,.F.)", d.grid(5))
		return 16
	},
	"a uniform surface": func(d *draft) float64 {
		d.add("UNIFORM_SURFACE('',3,2,%s,.UNSPECIFIED.,.F.,.F.,.F.)", d.grid(5))
		return 6
	},
	"a surface with unclamped knots": func(d *draft) float64 {
		d.on(d.add("B_SPLINE_SURFACE_WITH_KNOTS('',2,2,%s,.UNSPECIFIED.,.F.,.F.,.F.,(1,1,1,1,1,1),(1,1,1,1,1,1),(0,1,2,3,4,5),(0,1,2,3,4,5),.UNSPECIFIED.)", d.grid(3)),
			d.polygon(vec.Vec3{0.5, 0.5}, vec.Vec3{1.5, 0.5}, vec.Vec3{1, 1.5}))
		return 0.5
	},
	"a rectangle across a cylinder's seam": func(d *draft) float64 {
		d.rectangle(d.cylinder(2), d.rad(2*pi-1), d.rad(0.5), d.mm(1), d.mm(4))
		return 9
	},
	"a rectangle of a torus": func(d *draft) float64 {
		d.rectangle(d.torus(3, 1), 0, d.rad(2*pi), d.rad(-0.3), d.rad(1))
		return tubeArea(3, 1, -0.3, 1)
	},
	"a surface that curves bound": func(d *draft) float64 {
		d.add("CURVE_BOUNDED_SURFACE('',%s,%s,.F.)", d.plane(), list(d.boundaryCurve(d.circle(origin, zAxis, xAxis, 1)), d.boundaryCurve(d.circle(origin, zAxis, xAxis, 2))))
		return 3 * pi
	},
	"a surface with an implicit outer bound": func(d *draft) float64 {
		d.add("CURVE_BOUNDED_SURFACE('',%s,(%s),.T.)", d.rectangle(d.plane(), d.mm(-2), d.mm(2), d.mm(-2), d.mm(3)), d.boundaryCurve(d.circle(origin, zAxis, xAxis, 1)))
		return 20 - pi
	},
	"a surface that pcurves bound": func(d *draft) float64 {
		s := d.cylinder(2)
		side := func(u, v, du, dv float64) string {
			return d.trimmed(d.pcurve(s, d.rad(u), d.mm(v), d.rad(du), d.mm(dv)), 0, 1, true)
		}
		d.add("CURVE_BOUNDED_SURFACE('',%s,(%s),.F.)", s, d.boundaryCurve(side(0, 0, 2, 0), side(2, 0, 0, 3), side(2, 3, -2, -3)))
		return 6
	},
	"edges that are only pcurves": func(d *draft) float64 {
		s := d.cylinder(1)
		rim := func(z float64) string {
			return d.edge(around(1, 1, z), around(1, 1, z), d.pcurve(s, 0, d.mm(z), 1, 0), true)
		}
		d.on(s, d.bound(rim(0)), d.bound(back(rim(2))))
		return 4 * pi
	},
	"a wrong pcurve": func(d *draft) float64 {
		s := d.plane()
		d.on(s, d.bound(d.edge(xAxis, xAxis, d.add("SURFACE_CURVE('',%s,(%s),.PCURVE_S1.)", d.circle(origin, zAxis, xAxis, 1), d.pcurve(s, 5, 5, 1, 0)), true)))
		return pi
	},
	"curves far from the surface, with right pcurves": func(d *draft) float64 {
		s := d.cylinder(1)
		rim := func(z float64) string {
			both := d.add("INTERSECTION_CURVE('',%s,(%s),.PCURVE_S1.)", d.circle(zAxis.Mul(z), zAxis, xAxis, 3), d.pcurve(s, 0, d.mm(z), 1, 0))
			return d.edge(around(1, 0, z), around(1, 0, z), both, true)
		}
		d.on(s, d.bound(rim(0)), d.bound(back(rim(2))))
		return 4 * pi
	},
	"an offset cylinder": func(d *draft) float64 { d.on(d.offset(d.cylinder(1), 0.5), d.rims(1.5)...); return 6 * pi },
	"an offset spline":   func(d *draft) float64 { d.offset(d.splineCylinder(), -0.25); return 3 * pi },
	"an offset sphere":   func(d *draft) float64 { d.on(d.offset(d.sphere(3), 2), d.bound(d.parallel(4, 1, 3))); return 20 * pi },
	"an offset plane":    func(d *draft) float64 { d.on(d.offset(d.plane(), 2), d.bound(d.parallel(1, 1, 2))); return pi },
	"a replica": func(d *draft) float64 {
		d.add("SURFACE_REPLICA('',%s,%s)", d.sphere(1), d.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,%s,2.,$)", d.point(xAxis)))
		return 16 * pi
	},
}

func TestAreas(t *testing.T) {
	for name, write := range faces {
		eachDraft(t, name, func(t *testing.T, d *draft) {
			want := write(d)
			f, s, err := d.face(t)
			if err != nil {
				t.Fatal(err)
			}
			if got := patch.NewModel(s).Area(); !(math.Abs(got-want) <= 2e-4*want) || len(f.Repairs) > 0 {
				t.Errorf("the area is %.7g, want %.7g; repairs: %v", got, want, f.Repairs)
			}
		})
	}
}

// A sphere's axis has nothing to do with its face, and a pole may lie on an edge, or ever so near one.
func TestASpheresAxisDoesNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	somewhere := func() vec.Vec3 { return vec.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()} }
	for i := range 240 {
		d := &draft{Units: millimetres, motion: askew}
		axis := [...]vec.Vec3{somewhere(), zAxis, {3, 4}, {0, -1}, {-1, 0, -2}}[i%5].Normalize()
		axis = axis.Add(somewhere().Mul(math.Pow(10, -1-7*random.Float64())))
		sphere, want := d.add("SPHERICAL_SURFACE('',%s,1.)", d.frame(origin, axis, somewhere())), 2*pi
		switch i / 5 % 3 {
		case 0:
			want = pi / 2
			d.on(sphere, d.bound(d.octant()...))
		case 1:
			want = 3.5 * pi
			d.on(sphere, d.turnedBound(d.octant()...))
		default:
			d.on(sphere, d.bound(d.parallel(1, pi/2, 0)))
		}
		_, s, err := d.face(t)
		if err != nil {
			t.Errorf("case %d, with the axis %v: %v", i, axis, err)
		} else if got := patch.NewModel(s).Area(); !(math.Abs(got-want) <= 2e-3*want) {
			t.Errorf("case %d, with the axis %v: the area is %.7g, want %.7g", i, axis, got, want)
		}
	}
}

func TestFacesAlongParameterLinesNeedNoTrim(t *testing.T) {
	for name, patches := range map[string]int{"a cylinder with a seam of its own": 4, "a cylinder of two circles, both marked as outer": 4, "a fillet": 1, "an octant": 1} {
		eachDraft(t, name, func(t *testing.T, d *draft) {
			faces[name](d)
			_, s, err := d.face(t)
			if err != nil {
				t.Fatal(err)
			}
			if _, trimmed := s.(*patch.Trimmed); trimmed || len(s.Patches()) != patches {
				t.Errorf("got a %T of %d patches, want %d whole ones", s, len(s.Patches()), patches)
			}
		})
	}
}

func TestALoopThatTouchesItsBoxStaysOneEdge(t *testing.T) {
	for _, name := range []string{"an offset plane", "a placement whose directions are not perpendicular", "a cap across the seam"} {
		eachDraft(t, name, func(t *testing.T, d *draft) {
			faces[name](d)
			_, s, err := d.face(t)
			if err != nil {
				t.Fatal(err)
			}
			if edges := brep.Of(patch.NewModel(s)).Edges; len(edges) != 1 {
				t.Errorf("the circle has become %d edges", len(edges))
			}
		})
	}
}

func TestSensesCombine(t *testing.T) {
	mirror := affine.Identity
	mirror.X[0] = -1
	for senses := range 16 {
		same, oriented, reversed, mirrored := senses&1 == 0, senses&2 == 0, senses&4 != 0, senses&8 != 0
		d := &draft{Units: millimetres, motion: affine.Identity}
		dome := d.add("ADVANCED_FACE('',(%s),%s,%s)", d.add("FACE_BOUND('',%s,%s)", d.loop(d.parallel(4, 1, 3)), logical(same)), d.sphere(5), logical(same))
		d.add("ORIENTED_FACE('',*,%s,%s)", dome, logical(oriented))
		f, s, err := d.face(t)
		if err == nil && mirrored {
			s, err = f.Place(mirror, reversed)
		} else if err == nil {
			s, err = f.Place(affine.Identity, reversed)
		}
		if err != nil {
			t.Fatal(err)
		}
		u, v := s.Domain().At(0.3, 0.5)
		p := s.Eval(u, v).Point
		if outward := patch.Normal(s, u, v).Dot(p) > 0; outward != (same == oriented != reversed) || p[2] < 3 {
			t.Errorf("senses %04b: at %v the face is outward: %v", senses, p, outward)
		}
	}
}

func TestPlacingAgainSharesTheRegion(t *testing.T) {
	d := &draft{Units: millimetres, motion: affine.Identity}
	area := faces["a cylinder that is cut aslant"](d)
	f, first, err := d.face(t)
	if err != nil {
		t.Fatal(err)
	}
	second, err := f.Place(askew.After(affine.Scale(2)), false)
	if err != nil {
		t.Fatal(err)
	}
	if got := patch.NewModel(second).Area(); math.Abs(got-4*area) > 1e-3*area || first.(*patch.Trimmed).Region() != second.(*patch.Trimmed).Region() {
		t.Errorf("the copy has the area %g, want %g and the first one's region", got, 4*area)
	}
}

func TestFacesShareTheirEdges(t *testing.T) {
	d := &draft{Units: millimetres, motion: askew}
	rim := d.parallel(4, 1, 3)
	d.add("CLOSED_SHELL('',%s)", list(d.on(d.sphere(5), d.bound(rim)), d.on(d.sphere(5), d.bound(back(rim)))))
	r, shell := d.last(t)
	halves := shell.Attributes().Skip(1).Entities()
	a, errA := r.Face(halves[0], d.Units)
	b, errB := r.Face(halves[1], d.Units)
	if errA != nil || errB != nil || len(a.Edges) != 1 || !slices.Equal(a.Edges, b.Edges) {
		t.Errorf("got %v and %v, with the errors %v and %v", a, b, errA, errB)
	}
}
