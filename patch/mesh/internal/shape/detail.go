package shape

import (
	"math"

	"tessview/patch"
)

// Detail is Degrees without the terms above the cubic ones that move the surface by less than least.
// The patches of CAD systems are often of high degree, and hardly use it.
func (s *Surface) Detail(least float64) (u, v int) {
	if s.composite || s.only.cubic || s.only.rational {
		return s.Degrees()
	}
	du, dv := s.only.patch.DegreeU, s.only.patch.DegreeV
	u, v = min(du, 3), min(dv, 3)
	for row := range dv + 1 {
		u = s.detailAlong(row*(du+1), 1, du, u, least)
	}
	for column := range du + 1 {
		v = s.detailAlong(column, du+1, dv, v, least)
	}
	mostU, mostV := s.Degrees()
	return min(u, mostU), min(v, mostV)
}

// detailAlong returns the highest order above known that matters in a line of the net. A polynomial
// on [0, 1] is within 2·max|f⁽ᵏ⁾| / (4ᵏ k!) of its Chebyshev interpolant of degree k-1.
func (s *Surface) detailAlong(first, stride, degree, known int, least float64) int {
	var differences [patch.MaxDegree + 1]V
	for i := range degree + 1 {
		differences[i] = s.only.net[first+i*stride].p
	}
	factor := 2.0
	for k := 1; k <= degree; k++ {
		most := 0.0
		for i := range degree - k + 1 {
			differences[i] = differences[i+1].Sub(differences[i])
			most = max(most, differences[i].Dot(differences[i]))
		}
		if factor *= float64(degree-k+1) / float64(4*k); factor*math.Sqrt(most) > least {
			known = max(known, k)
		}
	}
	return known
}
