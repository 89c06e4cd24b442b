package patch

import (
	"math"

	"tessview/internal/singular"
	"tessview/vec"
)

// Normal returns the unit normal of s at (u, v). Where ∂/∂u × ∂/∂v vanishes, as at a pole or at a
// corner with parallel tangents, it returns the limit from inside the domain. It returns the zero
// vector where the surface has no area.
func Normal(s Surface, u, v float64) vec.Vec3 {
	_, normal := sampleWithin(s, s.Domain(), u, v)
	return normal
}

// sampleWithin returns a point and its normal, as limits from inside d, a part of the surface's
// domain. It follows the rule of package singular.
func sampleWithin(s Surface, d Domain, u, v float64) (point, normal vec.Vec3) {
	u, v = d.Clamp(u, v)
	du, dv := d.inward(u, v)
	j := s.Eval(d.inside(u, v))
	here := j.Du.Cross(j.Dv)
	// Well above the floor and far from any zero, no step can change the answer.
	const farFromZero, wellAbove = 1e-2, 1e4
	regular := here.Len() > farFromZero*j.normalSlope(du, dv).Len()
	if regular && d.clearOfSides(u, v) && here.Len() > wellAbove*j.floor(d) {
		return j.Point, here.Normalize() // which spares most points a second evaluation
	}
	floor := normalFloor(s, d)
	if regular && here.Len() > wellAbove*floor {
		return j.Point, here.Normalize()
	}
	var beside Jet
	rise := func(step float64) vec.Vec3 {
		beside = s.Eval(d.inside(u+step*du, v+step*dv))
		return beside.Du.Cross(beside.Dv).Sub(here)
	}
	for k, step := range singular.Steps() {
		n := rise(step)
		if k == 0 && here.Len() > max(floor, singular.PoleDistance/step*n.Len()) {
			return j.Point, here.Normalize()
		}
		if n.Len() > floor {
			return j.Point, j.sharpen(singular.Extrapolate(n, rise(2*step)).Normalize(), du, dv)
		}
	}
	best := j
	if beside.Du.Cross(beside.Dv).Len() > 2*here.Len() {
		best = beside
	}
	if !best.hasArea(du, dv) {
		return j.Point, vec.Vec3{}
	}
	return j.Point, best.Du.Cross(best.Dv).Normalize()
}

// normalFloor returns the shortest ∂/∂u × ∂/∂v that means anything within d. Where rows of control
// points repeat, a whole Jet can be rounding noise, and only tangents from elsewhere show it.
func normalFloor(s Surface, d Domain) float64 {
	return s.Eval(d.At(singular.TypicalU, singular.TypicalV)).floor(d)
}

// floor is normalFloor, if the Jet is typical of d.
func (j Jet) floor(d Domain) float64 {
	w, h := d.U1-d.U0, d.V1-d.V0
	return singular.Floor(j.Point, j.Du.Mul(w), j.Dv.Mul(h)) / math.Abs(w*h)
}

// clearOfSides reports whether (u, v) is too far inside d to be among repeated rows of control points.
func (d Domain) clearOfSides(u, v float64) bool {
	const margin = 1e-2
	x, y := (u-d.U0)/(d.U1-d.U0), (v-d.V0)/(d.V1-d.V0)
	return d.Shape != Triangle && min(x, 1-x, y, 1-y) > margin
}

// sharpen replaces a limit normal that was found by steps along (du, dv) with the term of the Taylor
// series that it approximates, if the Jet holds that: the slope at a simple zero, or the product of
// the tangents' slopes where both vanish.
func (j Jet) sharpen(normal vec.Vec3, du, dv float64) vec.Vec3 {
	const agreement = 1e-3 // radians: the rounding in a difference that just clears the floor
	turnU, turnV := j.turns(du, dv)
	for _, term := range [...]vec.Vec3{j.normalSlope(du, dv), turnU.Cross(turnV)} {
		if term.Sub(normal.Mul(term.Len())).Len() < agreement*term.Len() {
			return term.Normalize()
		}
	}
	return normal
}

// turns returns the derivatives of the two tangents along (du, dv).
func (j Jet) turns(du, dv float64) (turnU, turnV vec.Vec3) {
	return j.Duu.Mul(du).Add(j.Duv.Mul(dv)), j.Duv.Mul(du).Add(j.Dvv.Mul(dv))
}

// normalSlope returns the derivative of ∂/∂u × ∂/∂v along (du, dv).
func (j Jet) normalSlope(du, dv float64) vec.Vec3 {
	turnU, turnV := j.turns(du, dv)
	return turnU.Cross(j.Dv).Add(j.Du.Cross(turnV))
}

// hasArea reports whether the tangents are further from parallel than evaluating them can explain.
func (j Jet) hasArea(du, dv float64) bool {
	turnU, turnV := j.turns(du, dv)
	size := math.Abs(du)*(j.Du.Len()+turnU.Len()) + math.Abs(dv)*(j.Dv.Len()+turnV.Len())
	return j.Du.Cross(j.Dv).Len()*math.Abs(du*dv) > size*singular.Resolution(size, vec.Vec3{})
}

// inward returns a step about as long as the domain that leads from (u, v) into it.
func (d Domain) inward(u, v float64) (du, dv float64) {
	w, h := d.U1-d.U0, d.V1-d.V0
	if d.Shape == Triangle {
		// Aim beside the centroid, so that neither part of the step is ever zero.
		du, dv = d.U0+w/3-u, d.V0+h/3-v
		return du + math.Copysign(w/16, du), dv + math.Copysign(h/16, dv)
	}
	return math.Copysign(w, d.U0+w/2-u), math.Copysign(h, d.V0+h/2-v)
}

// inside keeps (u, v) off the domain's upper ends, where Eval would take the next piece.
func (d Domain) inside(u, v float64) (float64, float64) {
	return clampBetween(u, d.U0, math.Nextafter(d.U1, d.U0)), clampBetween(v, d.V0, math.Nextafter(d.V1, d.V0))
}

// Curvature returns the Gaussian and the mean curvature of s at (u, v). The mean curvature is
// positive where the surface bends away from its normal: 1 on a unit sphere that faces outward.
// At a pole both are taken a small step inside; where the surface has no area both are 0.
func Curvature(s Surface, u, v float64) (gaussian, mean float64) {
	d := s.Domain()
	u, v = d.Clamp(u, v)
	du, dv := d.inward(u, v)
	floor := normalFloor(s, d)
	for _, step := range [...]float64{0, 1e-4, 1e-3, 1e-2} {
		j := s.Eval(u+step*du, v+step*dv)
		cross := j.Du.Cross(j.Dv)
		slope := j.Duv.Mul(dv).Cross(j.Dv).Len() + j.Du.Cross(j.Duv.Mul(du)).Len() +
			j.Duu.Mul(du).Cross(j.Dv).Len() + j.Du.Cross(j.Dvv.Mul(dv)).Len()
		if !j.hasArea(du, dv) || cross.Len() <= max(floor, 10*singular.PoleDistance*slope) {
			continue
		}
		normal, det := cross.Normalize(), cross.LenSqr()
		l, m, n := j.Duu.Dot(normal), j.Duv.Dot(normal), j.Dvv.Dot(normal)
		e, f, g := j.Du.LenSqr(), j.Du.Dot(j.Dv), j.Dv.LenSqr()
		return (l*n - m*m) / det, (2*f*m - e*n - g*l) / (2 * det)
	}
	return 0, 0
}
