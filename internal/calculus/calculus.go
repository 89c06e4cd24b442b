// Package calculus finds the roots and the integrals of functions of one variable.
package calculus

import "math"

// GaussRule is Gauss-Legendre quadrature on [0, 1].
type GaussRule struct{ Nodes, Weights []float64 }

// NewGaussRule finds the roots of the Legendre polynomial of degree n by Newton's method.
func NewGaussRule(n int) GaussRule {
	var rule GaussRule
	for i := range n {
		x, slope := math.Cos(math.Pi*(float64(i)+0.75)/(float64(n)+0.5)), 0.0
		for range 8 {
			p, below := 1.0, 0.0
			for k := 1.0; k <= float64(n); k++ {
				p, below = ((2*k-1)*x*p-(k-1)*below)/k, p
			}
			slope = float64(n) * (x*p - below) / (x*x - 1)
			x -= p / slope
		}
		rule.Nodes = append(rule.Nodes, (1-x)/2)
		rule.Weights = append(rule.Weights, 1/((1-x*x)*slope*slope))
	}
	return rule
}

// Root returns where a function is within settled of 0 between two values, or the first if the function has the
// same sign at both. It is regula falsi in its Illinois form, with a halving every few steps for sharp corners.
func Root(f func(float64) float64, a, b, settled float64) float64 {
	const steps, halveEvery = 200, 4
	fa, fb := f(a), f(b)
	if !(fa*fb < 0) {
		return a
	}
	for step := 1; step <= steps && math.Abs(fb) > settled && a != b; step++ {
		x := (a*fb - b*fa) / (fb - fa)
		if step%halveEvery == 0 {
			x = (a + b) / 2
		}
		fx := f(x)
		if fx*fb < 0 {
			a, fa = b, fb
		} else {
			fa /= 2
		}
		b, fb = x, fx
	}
	return b
}

var tenPoints = NewGaussRule(10)

// Integral integrates a function that keeps its sign, to a share of the result. It halves the interval where it must.
func Integral(f func(float64) float64, a, b, share float64) float64 {
	const mostHalvings = 16
	rule := func(a, b float64) (sum float64) {
		for i, x := range tenPoints.Nodes {
			sum += tenPoints.Weights[i] * f(a+x*(b-a))
		}
		return sum * (b - a)
	}
	whole := rule(a, b)
	var refine func(a, b, rough float64, halvings int) float64
	refine = func(a, b, rough float64, halvings int) float64 {
		middle := (a + b) / 2
		left, right := rule(a, middle), rule(middle, b)
		if halvings == mostHalvings || !(math.Abs(left+right-rough) > share*math.Abs(whole)) {
			return left + right
		}
		return refine(a, middle, left, halvings+1) + refine(middle, b, right, halvings+1)
	}
	return refine(a, b, whole, 0)
}
