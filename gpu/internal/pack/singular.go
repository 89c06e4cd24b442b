package pack

import (
	"math"

	"tessview/internal/singular"
	"tessview/patch"
	"tessview/vec"
)

// maxCondition is how many times float32's rounding may be magnified in a normal before the
// patch needs help: 1000 roundings are 0.007°.
const maxCondition = 1000

// poleInset is how far inside a pole its normals are taken. The tangents keep all their digits
// there, so any step will do.
const poleInset = 1e-6

// poleNoise is how long a side may be, as a share of the next row, to be drawn as an exact pole. At
// poleInset that turns the normal by 1e-4 radians.
const poleNoise = 1e-4 * poleInset

// exactPoles reports which sides of p are points, to within poleNoise.
func exactPoles(p *patch.Patch) (poles [4]bool) {
	for side := range poles {
		first, stride, degree := p.SideIndices(side)
		inward := [4]int{1, p.DegreeU + 1, -1, -p.DegreeU - 1}[side]
		var own, next float64
		for k := range degree + 1 {
			c, inner := &p.Points[first+k*stride], &p.Points[first+k*stride+inward]
			own = max(own, c.Homogeneous(p.Points[first].Point).Vec3().LenSqr())
			next = max(next, inner.Homogeneous(p.Points[first].Point).Vec3().LenSqr())
		}
		poles[side] = own < poleNoise*poleNoise*next
	}
	return poles
}

// wellConditioned reports whether the cross product of two tangents survives an error of the given
// length in each.
func wellConditioned(a, b vec.Vec3, blur float64) bool {
	return blur*(a.Len()+b.Len()) < a.Cross(b).Len()
}

// regular reports whether float32 can find p's normals from its tangents. Exact poles do no harm,
// unless p is drawn from a uniform net, in which they are not exact.
func regular(p *patch.Patch, uniform bool) bool {
	// The reference takes its limit at a pole a step inside, and the step must stay short.
	const margin, poleMargin = 10, 1e4
	size := p.Hull().Diagonal()
	rounding := size * float64(max(p.DegreeU, p.DegreeV)) / maxCondition
	resolution := singular.Resolution(size, p.Points[0].Point)
	if gridLike(p, rounding+margin*resolution) {
		return true
	}
	if poles := exactPoles(p); !uniform && poles != [4]bool{} {
		blur := rounding + poleMargin*resolution
		return poles == [4]bool{3: true} && fanLike(p, blur) || steady(p, poles, blur)
	}
	return steady(p, [4]bool{}, rounding+margin*resolution)
}

// leastSpeed is how fast a tangent must run along the net's mean direction, as a share of the mean, to pass a quick test.
const leastSpeed = 0.25

// dualBasis returns the vectors whose products with a vector give its coordinates along a and b.
func dualBasis(a, b vec.Vec3) (alongA, alongB vec.Vec3) {
	n := a.Cross(b)
	n = n.Mul(1 / n.LenSqr())
	return b.Cross(n), n.Cross(a)
}

// gridLike is a quick test that most patches pass. The legs of the net keep to two separate cones,
// round its mean directions in u and in v, and so do the tangents, which are blends of them.
func gridLike(p *patch.Patch, blur float64) bool {
	const leastWeight = 0.5 // as a share of the greatest
	corners := cornersOf(p)
	diagonal := p.Points[corners[3]].Point.Sub(p.Points[corners[0]].Point)
	other := p.Points[corners[1]].Point.Sub(p.Points[corners[2]].Point)
	a, b := diagonal.Add(other).Mul(0.5), diagonal.Sub(other).Mul(0.5)
	if !wellConditioned(a, b, blur/leastSpeed) {
		return false
	}
	alongA, alongB := dualBasis(a, b)
	inCone := func(leg, along, across vec.Vec3, degree int) bool {
		return float64(degree)*(leg.Dot(along)-math.Abs(leg.Dot(across))) > leastSpeed
	}
	nu, scale := p.DegreeU+1, weightScale(p.Points)
	for k := range p.Points {
		c := &p.Points[k]
		if c.Weight*scale < leastWeight ||
			k%nu > 0 && !inCone(c.Point.Sub(p.Points[k-1].Point), alongA, alongB, p.DegreeU) ||
			k >= nu && !inCone(c.Point.Sub(p.Points[k-nu].Point), alongB, alongA, p.DegreeV) {
			return false
		}
	}
	return true
}

// fanLike is gridLike for a polynomial patch with a pole along v = 1, such as a triangle. Its legs in u shrink
// toward the pole, and those in v swing round it from one side to the other.
func fanLike(p *patch.Patch, blur float64) bool {
	corners := cornersOf(p)
	first, second, apex := p.Points[0].Point, p.Points[corners[1]].Point, p.Points[corners[2]].Point
	base, longer := second.Sub(first), apex.Sub(first)
	if other := apex.Sub(second); other.LenSqr() > longer.LenSqr() {
		longer = other
	}
	if p.Rational() || !wellConditioned(base, longer, blur/leastSpeed) {
		return false
	}
	along, up := dualBasis(base, longer)
	// Any leg in u crossed with any in v must keep to the front, which their extreme slopes tell.
	lowU, leanU, lowV, leanV := math.Inf(1), 0.0, math.Inf(1), 0.0
	nu := p.DegreeU + 1
	for k := range p.Points {
		if rows := p.DegreeV - k/nu; k%nu > 0 && rows > 0 {
			leg := p.Points[k].Point.Sub(p.Points[k-1].Point).Mul(float64(p.DegreeU*p.DegreeV) / float64(rows))
			lowU, leanU = min(lowU, leg.Dot(along)), max(leanU, math.Abs(leg.Dot(up)))
		}
		if k >= nu {
			leg := p.Points[k].Point.Sub(p.Points[k-nu].Point).Mul(float64(p.DegreeV))
			lowV, leanV = min(lowV, leg.Dot(up)), max(leanV, math.Abs(leg.Dot(along)))
		}
	}
	return lowU > 0 && lowU*lowV-leanU*leanV > leastSpeed
}

// steady walks along the sides and the middle lines of p, and reports whether ∂/∂u × ∂/∂v is well
// conditioned all the way. The zeros that the poles account for are divided out.
func steady(p *patch.Patch, poles [4]bool, blur float64) bool {
	const stops = 8
	for line := range 6 {
		w := walk{p, poles, blur, line % 2, float64(line/2) / 2}
		before, ok := w.at(0)
		for k := 0.0; ok && k < stops; k++ {
			before, ok = w.advance(before, k/stops, (k+1)/stops)
		}
		if !ok {
			return false
		}
	}
	return true
}

// walk follows the line of a patch on which the parameter of one axis is fixed.
type walk struct {
	patch *patch.Patch
	poles [4]bool
	blur  float64
	axis  int
	fixed float64
}

// at returns ∂/∂u × ∂/∂v at t, and whether it is well conditioned.
func (w *walk) at(t float64) (n vec.Vec3, ok bool) {
	const inset = 1e-4 // from a pole
	uv, shrink := vec.Vec2{t, t}, vec.Vec2{1, 1}
	uv[w.axis] = w.fixed
	for side, pole := range w.poles {
		if pole {
			end := float64(side / 2)
			distance := max(math.Abs(uv[side%2]-end), inset)
			uv[side%2] = math.Abs(end - distance)
			shrink[1-side%2] *= distance
		}
	}
	j := w.patch.Eval(uv[0], uv[1])
	du, dv := j.Du.Mul(1/shrink[0]), j.Dv.Mul(1/shrink[1])
	return du.Cross(dv), wellConditioned(du, dv, w.blur)
}

// advance is at(to), given the value at from. It halves a step over which the value changes by more
// than its own length. Beside a zero no step is short enough.
func (w *walk) advance(before vec.Vec3, from, to float64) (n vec.Vec3, ok bool) {
	const shortest = 1.0 / 512
	n, ok = w.at(to)
	if !ok || n.Sub(before).LenSqr() <= min(n.LenSqr(), before.LenSqr()) {
		return n, ok
	}
	if to-from <= shortest {
		return n, false
	}
	middle := (from + to) / 2
	n, ok = w.advance(before, from, middle)
	if !ok {
		return n, false
	}
	return w.advance(n, middle, to)
}
