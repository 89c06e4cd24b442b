package iges_test

import (
	"math"
	"testing"

	"tessview/vec"
)

func (d *draft) offset(base int, indicator vec.Vec3, distance float64) int {
	return d.add(140, 0, indicator, distance, base)
}

// offsetCurve lies to the left of its base, seen from above.
func (d *draft) offsetCurve(base int, distance, from, to float64) int {
	return d.add(130, 0, base, 1, 0, 0, 0, distance, 0.0, 0.0, 0.0, zAxis, from, to)
}

// ellipse has the half-axes 3 and 2, and this length.
func ellipse(d *draft) int { return d.add(104, 1, []float64{4, 0, 9, 0, 0, -36, 0, 3, 0, 3, 0}) }

const ellipseLength = 15.86543958929

var offsetShapes = []shape{
	{"140 of a cylinder", 18 * pi, func(d *draft) { d.offset(d.add(122, 0, d.circle(2, 0), xyz(2, 0, 3)), xAxis.Mul(-1), 1) }},
	{"140 against the normal", 6 * pi, func(d *draft) { d.offset(d.add(122, 0, d.circle(2, 0), xyz(2, 0, 3)), xAxis, 1) }},
	{"140 of a sphere", 36 * pi, func(d *draft) { d.offset(d.analytic(196, 2), xAxis.Mul(-1), 1) }},
	{"140 of a 120, without an indicator", 4 * pi, func(d *draft) { d.offset(ball(d), origin, 1) }},
	{"140 of a torus", 18 * pi * pi, func(d *draft) { d.offset(d.analytic(198, 3, 1), xAxis, 0.5) }},
	{"140 of a 140", 64 * pi, func(d *draft) { d.offset(d.offset(d.analytic(196, 2), origin, 3), origin, -1) }},
	{"140 of a scaled mirror image", 100 * pi, func(d *draft) {
		sphere, matrix := d.analytic(196, 2), d.matrix(xyz(-2, 0, 0), xyz(0, 2, 0), xyz(0, 0, 2), yAxis)
		d.at(sphere).matrix = matrix
		d.offset(sphere, xAxis, 1)
	}},
	{"140 of an elliptic cylinder", ellipseLength + pi, func(d *draft) { d.offset(d.add(122, 0, ellipse(d), xyz(3, 0, 1)), origin, 0.5) }},
	{"140 of a crease", 3, func(d *draft) {
		d.offset(d.add(122, 0, d.composite(d.line(origin, xAxis), d.line(xAxis, xyz(1, 2, 0))), zAxis), origin, 1)
	}},
	{"140 trimmed by angles", 3 * pi / 2 * 3, func(d *draft) { d.trimmed(d.offset(d.analytic(192, 2), xAxis, 1), d.box(10, 100, 1, 4), 0) }},
	{"140 of a cone, between circles", 7 * pi * math.Sqrt2, func(d *draft) {
		d.bounded(d.offset(d.analytic(194, 1, 45), xyz(1, 0, -1), math.Sqrt2), []int{d.circle(3, 0)}, []int{-d.circle(4, 1)})
	}},
	{"140 of a plane, trimmed in space", pi, func(d *draft) { d.trimmed(d.offset(d.analytic(190), zAxis, 2), 0, d.circle(1, 2)) }},
	{"130 of a circle", 4 * pi, func(d *draft) { onPlane(d, d.offsetCurve(d.circle(3, 0), 1, 0, 2*pi)) }},
	{"130 of an ellipse", 6*pi + ellipseLength + pi, func(d *draft) { onPlane(d, d.offsetCurve(ellipse(d), -1, 0, 0)) }},
	{"130 of a part of an arc, trimmed by angle", 2 * 0.3 * 2, func(d *draft) {
		start := xyz(2*math.Cos(0.2), 2*math.Sin(0.2), 1)
		d.trimmed(d.add(122, 0, d.offsetCurve(d.circle(3, 0), 1, 0.2, 2.2), start), d.box(0.1, 0.4, 0, 1), 0)
	}},
	{"130 that grows with the length", 5, func(d *draft) {
		d.add(122, 0, d.add(130, 0, d.line(origin, xyz(4, 0, 0)), 2, 0, 0, 1, []float64{0, 0, 1.5, 2}, zAxis, 0.0, 1.0), zAxis)
	}},
	{"130 that grows with the angle", (math.Sqrt(5)*2+math.Asinh(2))/2 - (math.Sqrt2+math.Asinh(1))/2, func(d *draft) { // r = 1 + t
		d.add(122, 0, d.add(130, 0, d.circle(1, 0), 2, 0, 0, 2, []float64{0, 0, -1, 1}, zAxis, 0.0, 1.0), xyz(1, 0, 1))
	}},
	{"130 by a function", 5, func(d *draft) {
		d.add(122, 0, d.add(130, 0, d.line(origin, xyz(4, 0, 0)), 3, d.line(origin, xyz(1, 3, 0)), 2, 2, []float64{0, 0, 0, 0}, zAxis, 0.0, 1.0), zAxis)
	}},
}

func TestOffsetsOfQuadricsAreExact(t *testing.T) {
	var d draft
	d.offset(d.analytic(196, 2), origin, 1)
	d.offset(d.add(122, 0, d.circle(2, 0), xyz(2, 0, 3)), origin, 1)
	d.add(122, 0, d.offsetCurve(d.circle(4, 0), 1, 0.2, 5), xyz(3*math.Cos(0.2), 3*math.Sin(0.2), 1))
	for i, s := range read(t, d.String()).Surfaces {
		for _, p := range s.Patches() {
			point := p.Point(0.3, 0.6)
			if i > 0 {
				point[2] = 0
			}
			if miss := point.Len() - 3; math.Abs(miss) > 1e-12 || max(p.DegreeU, p.DegreeV) > 2 {
				t.Errorf("surface %d is %g off, and has the degrees %d and %d", i, miss, p.DegreeU, p.DegreeV)
			}
		}
	}
}

func TestFaultyOffsets(t *testing.T) {
	var itself, cusp draft
	itself.square()
	itself.trimmed(itself.offset(3, zAxis, 1), 0, 0)
	checkWarning(t, itself.String(), 1, "it is a part of itself")
	knots := []float64{0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1}
	base := cusp.add(126, 0, 3, 3, 1, 0, 1, 0, knots, origin, xyz(1, 1, 0), yAxis, xAxis, 0.1, 1.0)
	cusp.add(122, 0, cusp.offsetCurve(base, 1, 0, 0), zAxis)
	checkWarning(t, cusp.String(), 1, "from the true offset")
}

func TestOffsetsTearOnlyAtRealCreases(t *testing.T) {
	for rise, vertices := range map[float64]int{1e-3: 6, 0.1: 8} {
		var ofSurface, ofCurve draft
		bent := func(d *draft) int { return d.composite(d.line(origin, xAxis), d.line(xAxis, xyz(2, rise, 0))) }
		ofSurface.offset(ofSurface.add(122, 0, bent(&ofSurface), zAxis), origin, 1)
		ofCurve.add(122, 0, ofCurve.offsetCurve(bent(&ofCurve), 1, 0, 0), xyz(0, 1, 1))
		for _, d := range []draft{ofSurface, ofCurve} {
			if got := len(read(t, d.String()).Convert().Vertices); got != vertices {
				t.Errorf("a rise of %g gives %d vertices, want %d", rise, got, vertices)
			}
		}
	}
}
