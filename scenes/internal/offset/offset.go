// Package offset fits the curves and surfaces that lie at a distance from others.
//
// An offset is seldom rational. Each piece of the base is replaced by the one with the same denominator
// that meets the true offset at Chebyshev's points, and is halved until that is near enough. The normal
// of a line, a circle, a plane, a cylinder, a cone, a sphere or a torus has the base's own degree and
// denominator, so there the first try is exact. A result has its base's parameters, and a fitted point
// is compared with the true one at the same parameters.
package offset

import (
	"math"
	"slices"
	"sync"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Tolerance is how far a fit may be from the true offset, as a share of the diagonal of the box round the
// base's control points, plus the distance.
const Tolerance = 1e-6

const (
	// probeShare is the share of the tolerance that the probes must meet. It leaves room for the error
	// between them.
	probeShare = 0.5
	// fitDegree is the least degree of a fit that is not exact. Its error falls 64-fold with each halving.
	fitDegree = 5
	// maxHalvings ends the halving of a piece. Only cusps and noise reach it.
	maxHalvings = 8
)

// slightCrease is the angle in radians, about 0.1°, below which a crease is taken for the noise in a base
// that is meant to be smooth. The offset would have a crack there, and is closed midway instead.
const slightCrease = 2e-3

func widestTear(distance, allowed float64) float64 { return allowed + slightCrease*math.Abs(distance) }

// Fit tells how well an offset was fitted.
type Fit struct {
	// Miss is the greatest distance that was found from the true offset, and Allowed what [Tolerance] comes to.
	Miss, Allowed float64
}

// Good reports whether the fit is within the tolerance.
func (f Fit) Good() bool { return f.Miss <= f.Allowed }

// scheme interpolates by a Bézier curve of one degree.
type scheme struct {
	// nodes are the Chebyshev-Lobatto points, and probes lie midway between them.
	nodes, probes []float64
	// inverse takes the values at the nodes to the control points.
	inverse [][]float64
}

var schemes = func() (all [curve.MaxDegree + 1]func() *scheme) {
	for degree := range all {
		all[degree] = sync.OnceValue(func() *scheme { return newScheme(degree) })
	}
	return all
}()

func newScheme(degree int) *scheme {
	s := new(scheme)
	n := degree + 1
	rows := make([][]float64, n) // the Bernstein polynomials at a node, beside a row of the identity
	for i := range rows {
		t := (1 - math.Cos(math.Pi*float64(i)/float64(degree))) / 2
		if i > 0 {
			s.probes = append(s.probes, (s.nodes[i-1]+t)/2)
		}
		s.nodes, rows[i] = append(s.nodes, t), make([]float64, 2*n)
		rows[i][n+i] = 1
		binomial := 1.0
		for k := range n {
			rows[i][k] = binomial * math.Pow(t, float64(k)) * math.Pow(1-t, float64(degree-k))
			binomial *= float64(degree-k) / float64(k+1)
		}
	}
	// The matrix is totally positive, so Gauss-Jordan elimination needs no pivoting.
	for i, pivot := range rows {
		scale := 1 / pivot[i]
		for k := range pivot {
			pivot[k] *= scale
		}
		for _, row := range slices.Concat(rows[:i], rows[i+1:]) {
			factor := row[i]
			for k := range row {
				row[k] -= factor * pivot[k]
			}
		}
		s.inverse = append(s.inverse, pivot[n:])
	}
	return s
}

// solve turns the values at the nodes, which lie stride apart, into control points.
func (s *scheme) solve(values []vec.Vec4, stride int) {
	var controls [curve.MaxDegree + 1]vec.Vec4
	for i, row := range s.inverse {
		for k, factor := range row {
			controls[i] = controls[i].Add(values[k*stride].Mul(factor))
		}
	}
	for i := range s.inverse {
		values[i*stride] = controls[i]
	}
}

// denominator evaluates the weights of a net with so many points in a row.
func denominator(points []curve.Weighted, width int, u, v float64) float64 {
	var row, column [curve.MaxDegree + 1]float64
	height := len(points) / width
	for j := range height {
		for i := range width {
			row[i] = points[j*width+i].Weight
		}
		column[j] = deCasteljau(row[:width], u)
	}
	return deCasteljau(column[:height], v)
}

// deCasteljau overwrites values.
func deCasteljau(values []float64, t float64) float64 {
	for n := len(values) - 1; n > 0; n-- {
		for i := range n {
			values[i] += t * (values[i+1] - values[i])
		}
	}
	return values[0]
}

// controlsOf leaves homogeneous coordinates. The weights of a base that is not rational stay exactly equal.
func controlsOf(values []vec.Vec4, origin vec.Vec3, base []curve.Weighted) []curve.Weighted {
	rational := slices.ContainsFunc(base, func(c curve.Weighted) bool { return c.Weight != base[0].Weight })
	points := make([]curve.Weighted, len(values))
	for i, h := range values {
		if !rational {
			h[3] = base[0].Weight
		}
		points[i] = curve.FromHomogeneous(h, origin)
	}
	return points
}

func extendBy(box *patch.Box, points []curve.Weighted) {
	for _, c := range points {
		if c.Weight != 0 {
			box.Extend(c.Point)
		}
	}
}
