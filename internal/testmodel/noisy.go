// Package testmodel generates awkward models for property tests. A seed always gives the same model.
package testmodel

import (
	"math"
	"math/rand/v2"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// dice draws numbers of the kinds that break geometry code.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0x7e55))} }

func (d dice) between(lo, hi float64) float64 { return lo + (hi-lo)*d.Float64() }

// magnitude returns a number whose logarithm is spread evenly.
func (d dice) magnitude(lo, hi float64) float64 { return lo * math.Pow(hi/lo, d.Float64()) }

func (d dice) vector(size float64) vec.Vec3 {
	return vec.Vec3{d.NormFloat64(), d.NormFloat64(), d.NormFloat64()}.Mul(size)
}

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// NoisyFaces returns a few trimmed faces of any size and place. Their nets have noise, poles and
// repeated rows. Their loops graze corners and sides, leave the domain, and cross themselves.
func NoisyFaces(seed uint64) patch.Contents {
	d := newDice(seed)
	size := d.magnitude(1e-4, 1e5)
	var c patch.Contents
	if d.oneIn(2) {
		c.Resolution = size * d.magnitude(1e-9, 1e-1)
	}
	origin, noise := d.vector(size*d.magnitude(1e-2, 1e4)), d.magnitude(1e-12, 1e-2)
	for faces := 1 + d.IntN(4); len(c.Surfaces) < faces; {
		// Faces are side by side, or on top of each other.
		column := float64(d.IntN(3))
		base, err := d.sheet(func(u, v float64) vec.Vec3 {
			u += column
			return vec.Vec3{u, v, math.Sin(2*u) * v * column / 4}.Add(d.vector(noise)).Mul(size).Add(origin)
		})
		if err != nil {
			continue
		}
		loops := make([]trim.Loop, 1+d.IntN(3))
		for i := range loops {
			loops[i] = trim.Loop{Curves: d.loop(), Hole: i > 0 || d.oneIn(4)}
		}
		if face, err := patch.NewTrimmed(base, loops...); err == nil {
			c.Surfaces = append(c.Surfaces, face)
		}
	}
	return c
}

// sheet returns a spline over the unit square whose control points sample a shape.
func (d dice) sheet(shape func(u, v float64) vec.Vec3) (*patch.NURBS, error) {
	s := patch.NURBSData{DegreeU: 1 + d.IntN(3), DegreeV: 1 + d.IntN(3)}
	s.NU, s.NV = s.DegreeU+1+d.IntN(3), s.DegreeV+1+d.IntN(3)
	s.KnotsU, s.KnotsV = d.knots(s.DegreeU, s.NU), d.knots(s.DegreeV, s.NV)
	pole, repeated, rational := d.oneIn(4), s.NV > 2 && d.oneIn(5), d.oneIn(3)
	for k := range s.NU * s.NV {
		i, j := k%s.NU, k/s.NU
		if repeated && j == 1 {
			j = 0
		}
		if pole && j == s.NV-1 {
			i = 0
		}
		point := patch.Weighted{Point: shape(float64(i)/float64(s.NU-1), float64(j)/float64(s.NV-1)), Weight: 1}
		if rational {
			point.Weight = d.magnitude(0.2, 5)
		}
		s.Points = append(s.Points, point)
	}
	return patch.NewNURBS(s)
}

// knots returns a clamped vector from 0 to 1, in which a span may be a sliver.
func (d dice) knots(degree, points int) []float64 {
	knots := make([]float64, points+degree+1)
	for i := degree + 1; i < len(knots); i++ {
		switch {
		case i >= points:
			knots[i] = 1
		case d.oneIn(5):
			knots[i] = knots[i-1] + d.magnitude(1e-10, 1e-3)
		default:
			knots[i] = float64(i-degree) / float64(points-degree)
		}
	}
	return knots
}

// parameter returns a value that is often on, or a hair beside, an end or the middle of the domain.
func (d dice) parameter() float64 {
	switch special := float64(d.IntN(3)) / 2; d.IntN(3) {
	case 0:
		return special
	case 1:
		return special + d.NormFloat64()*d.magnitude(1e-12, 1e-3)
	}
	return d.between(-0.1, 1.1)
}

// loop returns an ellipse, a polygon or a closed spline.
func (d dice) loop() []curve.Curve {
	points := make([]vec.Vec3, 3+d.IntN(4))
	for i := range points {
		points[i] = vec.Vec3{d.parameter(), d.parameter()}
	}
	var c curve.Curve
	var err error
	switch d.IntN(4) {
	case 0:
		c, err = curve.NewArc(points[0], vec.Vec3{d.magnitude(1e-3, 1)}, vec.Vec3{0, d.parameter()}, 0, 2*math.Pi)
	case 1:
		c, err = curve.NewBSpline(2, points, true)
	default:
		c, err = curve.NewPolyline(points, true)
	}
	if err != nil {
		return nil
	}
	return []curve.Curve{c}
}
