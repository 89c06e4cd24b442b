package source

import "slices"

// WithEndKnots completes a knot vector that lacks its first and last knot, as Rhino and Maya write them.
// Those two have no influence on the shape. It reports false if an end already has degree+1 equal knots,
// for then this is a full vector that has lost others.
func WithEndKnots(short []float64, degree int) ([]float64, bool) {
	last := len(short) - 1
	if degree < 1 || len(short) < 2*degree || short[0] == short[degree] || short[last] == short[last-degree] {
		return nil, false
	}
	return slices.Concat(short[:1], short, short[last:]), true
}
