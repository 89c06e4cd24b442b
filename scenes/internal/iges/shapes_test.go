package iges_test

import (
	"math"
	"testing"
)

// shape is a model with its area in closed form.
type shape struct {
	name  string
	area  float64
	build func(d *draft)
}

// onPlane bounds a type 108 plane by a curve.
func onPlane(d *draft, rim int) int { return d.add(108, 1, zAxis, 0.0, rim, origin, 0.0) }

// meridian runs on a sphere of radius 2 between two latitudes, at a longitude.
func meridian(d *draft, longitude, from, to float64) int {
	sin, cos := math.Sincos(longitude * pi / 180)
	return d.move(d.arc(2, 0, from, to), xyz(cos, sin, 0), zAxis, origin)
}

func ball(d *draft) int { return d.revolve(meridian(d, 0, -90, 90), 0, 2*pi) }

// tube is the circle round the tube of a torus with the radii 3 and 1.
func tube(d *draft, longitude float64) int {
	sin, cos := math.Sincos(longitude * pi / 180)
	return d.move(d.circle(1, 0), xyz(cos, sin, 0), zAxis, xyz(3*cos, 3*sin, 0))
}

// seamCap is a circle on a sphere of radius 2 about the x axis. Its cap has the area 2π·2·0.4.
func seamCap(d *draft) int { return d.move(d.circle(1.2, 1.6), yAxis, zAxis, origin) }

var root3 = math.Sqrt(3)

var curveShapes = []shape{
	{"100 circle", 4 * pi, func(d *draft) { onPlane(d, d.circle(2, 0)) }},
	{"102 with a reversed member", 2 * pi, func(d *draft) {
		onPlane(d, d.composite(d.arc(2, 0, 0, 180), d.line(xyz(2, 0, 0), xyz(-2, 0, 0))))
	}},
	{"104 ellipse", 6 * pi, func(d *draft) { onPlane(d, d.add(104, 1, []float64{4, 0, 9, 0, 0, -36, 0, 3, 0, 3, 0})) }},
	{"104 turned ellipse", 2 * pi / root3, func(d *draft) { onPlane(d, d.add(104, 1, []float64{1, 1, 1, 0, 0, -1, 0, 1, 0, 1, 0})) }},
	{"104 hyperbola", 2*root3 - math.Acosh(2), func(d *draft) {
		onPlane(d, d.composite(d.add(104, 2, []float64{1, 0, -1, 0, 0, -1, 0, 2, -root3, 2, root3}), d.line(xyz(2, root3, 0), xyz(2, -root3, 0))))
	}},
	{"104 hyperbola about y", 2*root3 - math.Acosh(2), func(d *draft) {
		onPlane(d, d.composite(d.add(104, 2, []float64{-1, 0, 1, 0, 0, -1, 0, root3, -2, -root3, -2}), d.line(xyz(-root3, -2, 0), xyz(root3, -2, 0))))
	}},
	{"104 parabola", 4.0 / 3, func(d *draft) {
		onPlane(d, d.composite(d.add(104, 3, []float64{0, 0, 1, -1, 0, 0, 0, 1, 1, 1, -1}), d.line(xyz(1, -1, 0), xyz(1, 1, 0))))
	}},
	{"106 pairs", 6, func(d *draft) { onPlane(d, d.add(106, 63, 1, 4, []float64{0, 0, 0, 4, 0, 0, 3, 0, 0})) }},
	{"106 triples", 6, func(d *draft) { onPlane(d, d.add(106, 12, 2, 4, origin, xyz(4, 0, 0), xyz(0, 3, 0), origin)) }},
	{"106 with vectors", 6, func(d *draft) {
		onPlane(d, d.add(106, 13, 3, 4, origin, zAxis, xyz(4, 0, 0), zAxis, xyz(0, 3, 0), zAxis, origin, zAxis))
	}},
	{"112 cubic", 4, func(d *draft) { // y = x³ up to x = 2
		cubic := d.add(112, 0, 3, 2, 3, 1, []float64{1, 3, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2, 1, 0, 0, 8, 12, 6, 1, 0, 0, 0, 0})
		onPlane(d, d.composite(cubic, d.line(xyz(2, 8, 0), xyz(2, 0, 0)), d.line(xyz(2, 0, 0), origin)))
	}},
	{"126 with a range inside its knots", 4.0 / 3, func(d *draft) { // y = x² from -1 to 1
		parabola := d.add(126, 0, 2, 2, 1, 0, 1, 0, []float64{-2, -2, -2, 2, 2, 2, 1, 1, 1}, xyz(-2, 4, 0), xyz(0, -4, 0), xyz(2, 4, 0), -1.0, 1.0, zAxis)
		onPlane(d, d.composite(parabola, d.line(xyz(1, 1, 0), xyz(-1, 1, 0))))
	}},
}

var surfaceShapes = []shape{
	{"128", 100, func(d *draft) { d.square() }},
	{"128 with a range inside its knots", 25, func(d *draft) {
		d.add(128, 0, 1, 1, 1, 1, 0, 0, 1, 0, 0, []float64{0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1},
			origin, xyz(10, 0, 0), xyz(0, 10, 0), xyz(10, 10, 0), []float64{0.25, 0.75, 0, 0.5})
	}},
	{"114", 3 * (math.Sqrt(17) + math.Asinh(4)/4), func(d *draft) { // z = x² over [0, 2] × [0, 3]
		first := [48]float64{1: 1, 20: 1, 34: 1}
		second := [48]float64{0: 1, 1: 1, 20: 1, 32: 1, 33: 2, 34: 1}
		filler := make([]float64, 48)
		d.add(114, 0, 3, 1, 2, 1, []float64{5, 6, 7, 0, 3}, first[:], filler, second[:], filler, filler, filler)
	}},
	{"108 with a hole", 8 * pi, func(d *draft) {
		hole := onPlane(d, d.circle(1, 0))
		d.at(hole).form = -1
		d.add(402, 9, 1, 1, onPlane(d, d.circle(3, 0)), hole)
	}},
	{"108 moved", 4 * pi, func(d *draft) { d.move(onPlane(d, d.circle(2, 0)), yAxis, zAxis, xAxis) }},
	{"118 frustum", 5 * pi * 5, func(d *draft) { d.add(118, 1, d.circle(4, 0), d.circle(1, 4), 0, 0) }},
	{"118 reversed", 6, func(d *draft) { d.add(118, 1, d.line(origin, xyz(3, 0, 0)), d.line(xyz(3, 2, 0), xyz(0, 2, 0)), 1, 0) }},
	{"118 by arc length", 8, func(d *draft) { // only equal lengths give two flat walls
		uneven := d.add(106, 12, 2, 4, origin, xAxis, xyz(3, 0, 0), xyz(3, 1, 0))
		d.add(118, 0, uneven, d.add(106, 12, 2, 3, xyz(0, 0, 2), xyz(3, 0, 2), xyz(3, 1, 2)), 0, 0)
	}},
	{"118 from an arc to a spline by arc length", 3 * pi, func(d *draft) {
		arc := d.add(126, 0, 2, 2, 1, 0, 0, 0, []float64{0, 0, 0, 1, 1, 1, 1, 1, 2}, xyz(2, 0, 3), xyz(2, 2, 3), xyz(0, 2, 3), 0.0, 1.0, zAxis)
		d.add(118, 0, d.arc(2, 0, 0, 90), arc, 0, 0)
	}},
	{"118 trimmed by angle", 2 * 2 * pi * 0.1 * 3, func(d *draft) {
		d.trimmed(d.add(118, 1, d.circle(2, 0), d.circle(2, 3), 0, 0), d.box(0.07, 0.17, 0, 1), 0)
	}},
	{"120 sphere", 16 * pi, func(d *draft) { ball(d) }},
	{"120 trimmed by angles", 4 * (math.Sin(0.3) + math.Sin(1.2)), func(d *draft) {
		d.trimmed(ball(d), d.box(2*pi-0.3, 2*pi+1.2, 1, 2), 0)
	}},
	{"120 trimmed by a slanted line", 4 * (1 - math.Cos(1)), func(d *draft) { // ∫ (1-t)·cos t
		d.trimmed(ball(d), d.polygon(2*pi, 1, 2*pi+1, 1, 2*pi, 2), 0)
	}},
	{"120 of a composite", 2 * (1 + 0.75), func(d *draft) {
		profile := d.composite(d.line(xyz(2, 0, 0), xyz(2, 0, 2)), d.line(xyz(2, 0, 2), xyz(0, 0, 2)))
		d.trimmed(d.revolve(profile, 0, pi), d.box(0.5, 1.5, 1, 2), 0)
	}},
	{"122", 12 * pi, func(d *draft) { d.add(122, 0, d.circle(2, 0), xyz(2, 0, 3)) }},
	{"122 trimmed by angle", 2 * pi * 0.3 * 1.5, func(d *draft) {
		d.trimmed(d.add(122, 0, d.arc(2, 0, 90, 270), xyz(0, 2, 3)), d.box(0.1, 0.4, 0.25, 0.75), 0)
	}},
	{"190 in parameters", 6, func(d *draft) { d.trimmed(d.analytic(190), d.polygon(7, 7, 11, 7, 7, 10), 0) }},
	{"192 in parameters", 2 * pi / 2 * 3, func(d *draft) { d.trimmed(d.analytic(192, 2), d.box(-45, 45, 1, 4), 0) }},
	{"194 in parameters", pi * 3 * math.Sqrt2 / 4, func(d *draft) { d.trimmed(d.analytic(194, 1, 45), d.box(0, 90, 0, 1), 0) }},
	{"196", 16 * pi, func(d *draft) { d.analytic(196, 2) }},
	{"196 in parameters", pi, func(d *draft) { d.trimmed(d.analytic(196, 2), d.box(10, 100, 0, 30), 0) }},
	{"198", 12 * pi * pi, func(d *draft) { d.analytic(198, 3, 1) }},
	{"198 in parameters", pi * (3*pi/6 + 0.5), func(d *draft) { d.trimmed(d.analytic(198, 3, 1), d.box(0, 30, 10, 190), 0) }},
}

var faceShapes = []shape{
	{"144 with a hole", 64 - pi, func(d *draft) {
		d.trimmed(d.square(), d.box(0.1, 0.9, 0.1, 0.9), d.box(-4, 4, -4, 4), 0, d.circle(1, 0))
	}},
	{"144 with only a hole", 100 - pi, func(d *draft) { d.trimmed(d.square(), 0, 0, 0, d.circle(1, 0)) }},
	{"144 whose parameters disagree", 4, func(d *draft) { d.trimmed(d.square(), d.box(0, 0.5, 0, 0.5), d.box(1, 3, 1, 3)) }},
	{"144 whose curve in space is astray", 25, func(d *draft) { d.trimmed(d.square(), d.box(0, 0.5, 0, 0.5), d.circle(1, 9)) }},
	{"144 in radians for degrees", 3 * pi, func(d *draft) {
		rim := d.composite(d.arc(2, 0, 0, 90), d.line(xyz(0, 2, 0), xyz(0, 2, 3)), d.arc(2, 3, 0, 90), d.line(xyz(2, 0, 3), xyz(2, 0, 0)))
		d.trimmed(d.analytic(192, 2), d.box(0, pi/2, 0, 3), rim)
	}},
	{"144 on a moved surface", pi, func(d *draft) {
		d.trimmed(d.move(d.square(), yAxis, zAxis, xAxis), 0, d.move(d.circle(1, 0), yAxis, zAxis, xAxis))
	}},
	{"143 with the hole first", 8 * pi, func(d *draft) { d.bounded(d.square(), []int{d.circle(1, 0)}, []int{d.circle(3, 0)}) }},
	{"cylinder between circles", 12 * pi, func(d *draft) {
		d.bounded(d.analytic(192, 2), []int{d.arc(2, 1, 40, 400)}, []int{-d.arc(2, 4, 200, 560)})
	}},
	{"cylinder between lines in parameters", 12 * pi, func(d *draft) {
		d.trimmed(d.analytic(192, 2), d.line(origin, xyz(360, 0, 0)), 0, d.line(xyz(0, 3, 0), xyz(360, 3, 0)), 0)
	}},
	{"cylinder with a seam of its own", 12 * pi, func(d *draft) {
		seam := d.line(xyz(0, 2, 0), xyz(0, 2, 3))
		d.bounded(d.analytic(192, 2), []int{d.arc(2, 0, 90, 450), seam, -d.arc(2, 3, 90, 450), -seam})
	}},
	{"cylinder cut at a slant", 20 * pi, func(d *draft) {
		slant := d.add(104, 1, []float64{1, 0, 2, 0, 0, -8, 0, 0, 2, 0, 2})
		d.move(slant, xyz(1, 0, 1).Normalize(), yAxis, xyz(0, 0, 5))
		d.trimmed(d.add(122, 0, d.circle(2, 0), xyz(2, 0, 9)), 0, d.circle(2, 0), 0, slant)
	}},
	{"cylinder with a window on its seam", 12*pi - pi, func(d *draft) {
		d.trimmed(d.revolve(d.line(xyz(2, 0, 0), xyz(2, 0, 3)), 0, 2*pi), 0, 0, 0, d.composite(
			d.arc(2, 1, -30, 60), d.line(xyz(1, root3, 1), xyz(1, root3, 2)), d.arc(2, 2, -30, 60), d.line(xyz(root3, -1, 2), xyz(root3, -1, 1))))
	}},
	{"cone with a pcurve outside it", 21 * pi * math.Sqrt2 / 4, func(d *draft) {
		space := d.composite(d.arc(10, 10, 0, 90), d.line(xyz(0, 10, 10), xyz(0, 11, 11)), d.arc(11, 11, 0, 90), d.line(xyz(11, 0, 11), xyz(10, 0, 10)))
		d.trimmed(d.analytic(194, 0, 45), d.box(0, 90, 10*math.Sqrt2, 11*math.Sqrt2), space)
	}},
	{"spindle within a torus", 4 * pi * (math.Sqrt(3) - pi/3), func(d *draft) { d.bounded(d.analytic(198, 1, 2), []int{d.circle(1, 0)}) }},
	{"cone within one circle", 4 * pi * math.Sqrt2, func(d *draft) { d.bounded(d.analytic(194, 1, 45), []int{-d.circle(2, 1)}) }},
	{"cone with a seam", 4 * pi * math.Sqrt2, func(d *draft) {
		seam := d.line(xyz(0, 0, -1), xyz(0, 2, 1))
		d.bounded(d.analytic(194, 1, 45), []int{seam, -d.arc(2, 1, 90, 450), -seam})
	}},
	{"sphere above a circle", 4 * pi, func(d *draft) { d.bounded(d.analytic(196, 2), []int{d.circle(root3, 1)}) }},
	{"sphere below a circle", 12 * pi, func(d *draft) { d.bounded(d.analytic(196, 2), []int{-d.circle(root3, 1)}) }},
	{"120 faces the other way", 12 * pi, func(d *draft) { d.bounded(ball(d), []int{d.circle(root3, 1)}) }},
	{"sphere within its seam", 16 * pi, func(d *draft) {
		seam := meridian(d, 0, -90, 90)
		d.bounded(d.analytic(196, 2), []int{seam, -seam})
	}},
	{"sphere within another meridian", 16 * pi, func(d *draft) {
		d.trimmed(ball(d), 0, d.composite(meridian(d, 70, -90, 90), meridian(d, 250, 90, 270)))
	}},
	{"cap across the seam", 1.6 * pi, func(d *draft) { d.bounded(d.analytic(196, 2), []int{seamCap(d)}) }},
	{"all but a cap", 14.4 * pi, func(d *draft) { d.bounded(d.analytic(196, 2), []int{-seamCap(d)}) }},
	{"hemisphere through both poles", 8 * pi, func(d *draft) { d.bounded(d.analytic(196, 2), []int{meridian(d, 30, 20, 380)}) }},
	{"cap through one pole", 4 * pi * (2 - math.Sqrt2), func(d *draft) {
		d.bounded(d.analytic(196, 2), []int{d.move(d.arc(math.Sqrt2, math.Sqrt2, 10, 370), yAxis, xyz(-1, 0, 1).Normalize(), origin)})
	}},
	{"lune across the seam", 4 * pi, func(d *draft) {
		d.bounded(d.analytic(196, 2), []int{meridian(d, 30, -90, 90), -meridian(d, -60, -90, 90)})
	}},
	{"wide lune", 12 * pi, func(d *draft) {
		d.bounded(d.analytic(196, 2), []int{-meridian(d, 30, -90, 90), meridian(d, -60, -90, 90)})
	}},
	{"octant", 2 * pi, func(d *draft) {
		d.trimmed(ball(d), 0, d.composite(d.arc(2, 0, 0, 90), meridian(d, 90, 0, 90), meridian(d, 0, 0, 90)))
	}},
	{"outside of a torus", 2 * pi * (3*pi + 2), func(d *draft) {
		d.bounded(d.analytic(198, 3, 1), []int{d.circle(3, -1)}, []int{-d.circle(3, 1)})
	}},
	{"inside of a torus", 2 * pi * (3*pi - 2), func(d *draft) {
		d.bounded(d.analytic(198, 3, 1), []int{-d.circle(3, -1)}, []int{d.circle(3, 1)})
	}},
	{"elbow", 3 * pi * pi, func(d *draft) { d.bounded(d.analytic(198, 3, 1), []int{-tube(d, -30)}, []int{tube(d, 60)}) }},
	{"torus within its seams", 12 * pi * pi, func(d *draft) {
		round, along := tube(d, 0), d.circle(4, 0)
		d.bounded(d.analytic(198, 3, 1), []int{along, round, -along, -round})
	}},
	{"186", 20 * pi, func(d *draft) { d.can(1) }},
	{"504 with edges that are parts of one circle", 2 * pi, func(d *draft) {
		vertices := d.add(502, 1, 2, xyz(0, -2, 0), xyz(0, 2, 0))
		edges := d.add(504, 1, 2, d.circle(2, 0), vertices, 1, vertices, 2, d.line(xyz(0, -9, 0), xyz(0, 9, 0)), vertices, 1, vertices, 2)
		d.add(514, 2, 1, d.add(510, 1, d.analytic(190), 1, 1, d.add(508, 1, 2, 0, edges, 1, 1, 0, 0, edges, 2, 0, 0)), 1)
	}},
	{"508 with parameters and a vertex", pi, func(d *draft) {
		vertices := d.add(502, 1, 1, xAxis)
		edges := d.add(504, 1, 1, d.circle(1, 0), vertices, 1, vertices, 1)
		inPlane := d.move(d.circle(0.1, 0), xAxis, yAxis, xyz(0.5, 0.5, 0))
		d.at(inPlane).dependent = true
		d.add(514, 2, 1, d.add(510, 1, d.square(), 1, 1, d.add(508, 1, 2, 0, edges, 1, 1, 1, 0, inPlane, 1, vertices, 1, 1, 0)), 1)
	}},
	{"408 nested and scaled", 100 * (36 + 4), func(d *draft) {
		inner := d.subfigure("inner", d.square())
		d.add(408, 0, d.subfigure("outer", d.add(408, 0, inner, zAxis, 3.0), d.add(408, 0, inner, origin, 1.0)), origin, 2.0)
	}},
	{"184 and 430", 40 * pi, func(d *draft) {
		can := d.can(1)
		d.add(184, 1, 2, can, d.add(430, 1, can), 0, d.matrix(xAxis, yAxis, zAxis, xyz(9, 0, 0)))
	}},
}

func TestAreas(t *testing.T) {
	for _, shapes := range [][]shape{curveShapes, surfaceShapes, faceShapes, offsetShapes} {
		for _, s := range shapes {
			t.Run(s.name, func(t *testing.T) {
				var d draft
				s.build(&d)
				checkArea(t, &d, s.area)
			})
		}
	}
}

// checkArea also checks that there is no warning.
func checkArea(t *testing.T, d *draft, want float64) {
	t.Helper()
	result := read(t, d.String())
	if len(result.Warnings) > 0 {
		t.Errorf("got the warnings %v", result.Warnings)
	}
	if got := result.Convert().Area(); !(math.Abs(got/want-1) < 2e-4) {
		t.Errorf("the area is %.7g, want %.7g", got, want)
	}
}
