package shape

import (
	"math"

	"tessview/internal/bernstein"
	"tessview/patch"
	"tessview/vec"
)

// cell is one patch, made ready to evaluate.
type cell struct {
	patch           *patch.Patch
	cubic, rational bool
	// reach is the distance from the origin to the farthest control point.
	reach float64
	// power holds the coefficients of uⁱvʲ at 4j+i, for x, y, z and w, if no degree is above 3.
	power [4][16]float64
	// polynomial evaluates those. Cylinders, cones, spheres and tori need only some of the terms.
	polynomial func(c *[16]float64, u, v float64) (f, fu, fv, fuu, fuv, fvv float64)
	net        []weighted
}

// set makes k evaluate p, from an origin and with lengths in multiples of unit.
func (k *cell) set(p *patch.Patch, origin *vec.Vec3, unit float64) {
	k.patch, k.rational, k.net, k.reach = p, p.Rational(), k.net[:0], 0
	scale, perWeight := 1/unit, 1/p.Points[0].Weight
	for i := range p.Points {
		q := &p.Points[i]
		d, w := V{X: q.Point[0] - origin[0], Y: q.Point[1] - origin[1], Z: q.Point[2] - origin[2]}.Mul(scale), q.Weight*perWeight
		h := weighted{d.Mul(w), w}
		if w == 0 { // a direction
			d = V{X: q.Point[0], Y: q.Point[1], Z: q.Point[2]}.Mul(scale * perWeight)
			h.p = d
		}
		k.net = append(k.net, h)
		if d.Dot(d) > k.reach {
			k.reach = d.Dot(d)
		}
	}
	k.reach = math.Sqrt(k.reach)
	k.cubic = p.DegreeU <= 3 && p.DegreeV <= 3
	if k.cubic {
		k.toPower()
	}
	switch {
	case p.DegreeV == 1:
		k.polynomial = ruled
	case p.DegreeU <= 2 && p.DegreeV <= 2:
		k.polynomial = biquadratic
	default:
		k.polynomial = bicubic
	}
}

// eval sets j to the jet at the cell's own parameters.
func (k *cell) eval(at UV, j *Jet, b *bases) {
	if !k.cubic {
		k.evalBernstein(at, j, b)
		return
	}
	j.P.X, j.U.X, j.V.X, j.UU.X, j.UV.X, j.VV.X = k.polynomial(&k.power[0], at.U, at.V)
	j.P.Y, j.U.Y, j.V.Y, j.UU.Y, j.UV.Y, j.VV.Y = k.polynomial(&k.power[1], at.U, at.V)
	j.P.Z, j.U.Z, j.V.Z, j.UU.Z, j.UV.Z, j.VV.Z = k.polynomial(&k.power[2], at.U, at.V)
	if k.rational {
		j.divide(k.polynomial(&k.power[3], at.U, at.V))
	}
}

// triangleNormal returns the normal of a cell that is a flat triangle, with some area.
func (k *cell) triangleNormal() (normal V, ok bool) {
	const leastSine = 1e-9
	n := k.net
	if len(n) != 4 || k.patch.DegreeU != 1 || k.rational || n[0] != n[1] && n[1] != n[3] && n[3] != n[2] && n[2] != n[0] {
		return normal, false
	}
	rising, falling := n[3].p.Sub(n[0].p), n[2].p.Sub(n[1].p)
	normal = rising.Cross(falling)
	return normal.Unit(), normal.Len() > leastSine*rising.Len()*falling.Len()
}

// bases is room for the Bernstein bases in u and v.
type bases struct {
	terms  [2][patch.MaxDegree + 1]term
	values bernstein.Room
}
