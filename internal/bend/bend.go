// Package bend bounds how far a patch can be from the triangles that sample it.
//
// Take a triangle whose corners lie on a surface S, and whose parameters span hu in u and hv in v.
// By Taylor's theorem, its point with barycentric weights λ differs from the surface's point with
// the same parameters by at most ½·Σ λᵢ·|S″(dᵢ, dᵢ)|, where dᵢ leads to corner i. If
// |S″(d, d)| ≤ U·du² + V·dv² everywhere, the sums are variances, each at most h²/4, and so
//
//	error ≤ (U·hu² + V·hv²) / 8.
package bend

import (
	"math"

	"tessview/patch"
)

// Bound holds U and V. Both are +Inf for a patch whose weights must be made positive, by splitting
// it, before anything can be said.
type Bound [2]float64

// xyz is a vector that the compiler keeps in registers.
type xyz struct{ x, y, z float64 }

func (a xyz) plus(s float64, b xyz) xyz { return xyz{a.x + s*b.x, a.y + s*b.y, a.z + s*b.z} }
func (a xyz) mul(s float64) xyz         { return xyz{a.x * s, a.y * s, a.z * s} }
func (a xyz) dot(b xyz) float64         { return a.x*b.x + a.y*b.y + a.z*b.z }

// hessian is the three second derivatives. Those of a patch lie in the convex hull of a few.
type hessian struct{ uu, uv, vv xyz }

// Gauge finds bounds, and keeps its working memory from one to the next.
type Gauge struct {
	arena
	hull []hessian
}

// Of returns the bound of a patch. A patch of degree 0 in v is a curve, and its V is 0.
func (g *Gauge) Of(p *patch.Patch) Bound {
	g.reset()
	g.hull = g.hull[:0]
	h, w := g.split(p)
	if !p.Rational() {
		hu, hv := g.slope(h, 0), g.slope(h, 1)
		uu, uv, vv := g.slope(hu, 0), g.slope(hu, 1), g.slope(hv, 1)
		for k := range h.c {
			g.hull = append(g.hull, hessian{uu.c[k], uv.c[k], vv.c[k]})
		}
	} else if !g.rationalHull(h, w) {
		return Bound{math.Inf(1), math.Inf(1)}
	}
	return enclose(g.hull)
}

// rationalHull writes each second derivative of h/w as a polynomial over w³. That is a rational
// Bézier patch, so it lies in the hull of its control points if the weights are positive.
func (g *Gauge) rationalHull(h, w polynomial) bool {
	cube := g.product(1, g.product(1, w, w), w)
	for _, c := range cube.c {
		if !(c.x > 0) {
			return false
		}
	}
	wd := [2]polynomial{g.slope(w, 0), g.slope(w, 1)}
	// quotient differentiates n/wᵏ, and returns the numerator over wᵏ⁺¹.
	quotient := func(n polynomial, k float64, axis int) polynomial {
		return g.product(1, g.slope(n, axis), w).add(g.product(-k, n, wd[axis]))
	}
	du, dv := quotient(h, 1, 0), quotient(h, 1, 1)
	uu, uv, vv := quotient(du, 2, 0), quotient(du, 2, 1), quotient(dv, 2, 1)
	for k, c := range cube.c {
		g.hull = append(g.hull, hessian{uu.c[k].mul(1 / c.x), uv.c[k].mul(1 / c.x), vv.c[k].mul(1 / c.x)})
	}
	return true
}

// twistShare is how much of the mixed derivative is added to each pure one to choose the ratio of
// U to V. Any ratio gives a true bound; this one gives few triangles.
const twistShare = 0.3

// enclose finds U and V that hold for every hessian of a hull.
func enclose(hull []hessian) Bound {
	var uu, uv, vv float64
	for i := range hull {
		h := &hull[i]
		uu, uv, vv = max(uu, h.uu.dot(h.uu)), max(uv, h.uv.dot(h.uv)), max(vv, h.vv.dot(h.vv))
	}
	twist := twistShare * math.Sqrt(uv)
	a, b := math.Sqrt(uu)+twist, math.Sqrt(vv)+twist
	if twist == 0 {
		return Bound{a, b}
	}
	// On the ellipse a·du² + b·dv² = 1, S″(d, d) is mean + half·cos 2θ + mixed·sin 2θ.
	var most float64
	perA, perB, perBoth := 0.5/a, 0.5/b, 1/math.Sqrt(a)/math.Sqrt(b)
	for i := range hull {
		h := &hull[i]
		mean, half, mixed := h.uu.mul(perA).plus(perB, h.vv), h.uu.mul(perA).plus(-perB, h.vv), h.uv.mul(perBoth)
		p, q, hh, mm := mean.dot(half), mean.dot(mixed), half.dot(half), mixed.dot(mixed)
		hm := half.dot(mixed)
		swing := (hh+mm)/2 + math.Sqrt((hh-mm)*(hh-mm)/4+hm*hm)
		most = max(most, mean.dot(mean)+2*math.Sqrt(p*p+q*q)+swing)
	}
	return Bound{a * math.Sqrt(most), b * math.Sqrt(most)}
}

// FlatTriangle reports whether a patch is a whole flat triangle, with its apex along v = 1. Its parameters are
// twisted, so its bound is not 0, yet any triangle with corners on it lies on it.
func FlatTriangle(p *patch.Patch) bool {
	return p.DegreeU == 1 && p.DegreeV == 1 && p.Points[2] == p.Points[3] && p.Trim == nil && !p.Rational()
}
