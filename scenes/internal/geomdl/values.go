package geomdl

import (
	"bytes"
	"cmp"
	"fmt"
	"math"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// number is a JSON value that should be a number, quoted or not. Anything else becomes NaN and is
// reported with its path later: a plain float64 would take null for 0.
type number float64

// UnmarshalJSON implements json.Unmarshaler.
func (n *number) UnmarshalJSON(text []byte) error {
	*n = number(raw(text).number())
	return nil
}

// number returns NaN for what is not a number.
func (v raw) number() float64 {
	x, ok := source.ParseNumber(bytes.Trim(v, `"`))
	if !ok {
		return math.NaN()
	}
	return x
}

func (r *reader) integer(n *number, at path, least, most int) (int, error) {
	if n == nil || !(*n >= number(least) && *n <= number(most)) || *n != number(int(*n)) {
		return 0, r.expected(at, fmt.Sprintf("a whole number from %d to %d", least, most))
	}
	return int(*n), nil
}

// knots checks a knot vector, and counts the spans that are not empty.
func (r *reader) knots(written raw, at path, degree, size int) (knots []float64, spans int, err error) {
	if written == nil {
		return nil, 0, r.expected(at, "a list of knots")
	}
	n, err := r.length(written, at)
	if err != nil {
		return nil, 0, err
	}
	full := size + degree + 1
	miscounted := func() error {
		return r.errorf(at, "expected %d knots for %d points of degree %d, found %d", full, size, degree, n)
	}
	if n != full && n != full-2 {
		return nil, 0, miscounted()
	}
	knots, err = memory.Grow(knots, n)
	if err != nil {
		return nil, 0, err
	}
	for i, k := range written.items {
		knots = append(knots, k.number())
		switch {
		case math.IsNaN(knots[i]):
			return nil, 0, r.expected(at.index(i), "a number")
		case i > 0 && knots[i] < knots[i-1]:
			return nil, 0, r.expected(at.index(i), fmt.Sprintf("a knot of at least %g", knots[i-1]))
		}
	}
	if n != full {
		var short bool
		knots, short = source.WithEndKnots(knots, degree)
		if !short {
			return nil, 0, miscounted()
		}
	}
	for i := degree; i < size; i++ {
		if knots[i] < knots[i+1] {
			spans++
		}
	}
	return knots, spans, nil
}

// controlPoints returns the points in the file's order. Those in the plane get a z of 0.
func (r *reader) controlPoints(c controlPoints, at path) ([]patch.Weighted, error) {
	pointsAt, weightsAt := at.key("points"), at.key("weights")
	n, errPoints := r.length(c.Points, pointsAt)
	weights, errWeights := r.length(c.Weights, weightsAt)
	switch err := cmp.Or(errPoints, errWeights); {
	case err != nil:
		return nil, err
	case n == 0:
		return nil, r.expected(pointsAt, "a list of points")
	case weights != 0 && weights != n:
		return nil, r.errorf(weightsAt, "expected a weight for each of %d points, found %d", n, weights)
	}
	const shortestPoint = len("[0,0],")
	points, err := memory.Grow([]patch.Weighted(nil), min(n, len(c.Points)/shortestPoint))
	if err != nil {
		return nil, err
	}
	dimension := 0
	for i, written := range c.Points.items {
		p := patch.Weighted{Weight: 1}
		p.Point, dimension, err = r.point(written, pointsAt, i, dimension)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	for i, written := range c.Weights.items {
		points[i].Weight = written.number()
		switch {
		case !usable(points[i].Weight):
			return nil, r.expected(weightsAt.index(i), wantUsable)
		case points[i].Weight == 0: // geomdl multiplies a point by its weight, so 0 leaves it no influence
			points[i] = patch.Weighted{}
		}
	}
	return points, nil
}

func usable(x float64) bool { return math.Abs(x) <= patch.MaxCoordinate }

var wantUsable = fmt.Sprintf("a number within ±%g", patch.MaxCoordinate)

// point reads item i of a list of points, and counts its coordinates. Unless it is the first, they must be
// as many as dimension.
func (r *reader) point(written raw, list path, i, dimension int) (p vec.Vec3, n int, err error) {
	if !written.isList() {
		return p, 0, r.expected(list.index(i), "a list")
	}
	whole := true
	for k, coordinate := range written.items {
		x := coordinate.number()
		if k < len(p) {
			p[k] = x
		}
		n, whole = n+1, whole && x == math.Trunc(x)
	}
	switch {
	case n > 3 && n <= 6 && whole:
		return p, n, r.errorf(list.index(i), "expected 2 or 3 coordinates, found %d: are there decimal commas?", n)
	case n != 2 && n != 3:
		return p, n, r.errorf(list.index(i), "expected 2 or 3 coordinates, found %d", n)
	case i > 0 && n != dimension:
		return p, n, r.errorf(list.index(i), "expected %d coordinates like the first point, found %d", dimension, n)
	}
	for k, x := range p {
		if !usable(x) {
			return p, n, r.expected(list.index(i).index(k), wantUsable)
		}
	}
	return p, n, nil
}
