package pack

import (
	"math"

	"tessview/internal/singular"
	"tessview/patch"
)

// polynomial is in the scaled Bernstein basis, uⁱ(1−u)ᵐ⁻ⁱ vʲ(1−v)ⁿ⁻ʲ without the binomials, in which a
// product is a convolution. The coefficients are in rows of degreeU+1.
type polynomial struct {
	degreeU, degreeV int
	c                []float64
}

// newPolynomial takes the coefficients in the Bernstein basis.
func newPolynomial(degreeU, degreeV int, at func(i, j int) float64) polynomial {
	p := polynomial{degreeU, degreeV, make([]float64, 0, (degreeU+1)*(degreeV+1))}
	for j, inV := 0, 1.0; j <= degreeV; j++ {
		for i, inU := 0, 1.0; i <= degreeU; i++ {
			p.c = append(p.c, at(i, j)*inU*inV)
			inU = inU * float64(degreeU-i) / float64(i+1)
		}
		inV = inV * float64(degreeV-j) / float64(j+1)
	}
	return p
}

// one returns the constant 1 at some degree.
func one(degreeU, degreeV int) polynomial {
	return newPolynomial(degreeU, degreeV, func(_, _ int) float64 { return 1 })
}

func (p polynomial) times(q polynomial) polynomial {
	r := polynomial{degreeU: p.degreeU + q.degreeU, degreeV: p.degreeV + q.degreeV}
	r.c = make([]float64, (r.degreeU+1)*(r.degreeV+1))
	for k, a := range p.c {
		for j := range q.degreeV + 1 {
			row := r.c[(k/(p.degreeU+1)+j)*(r.degreeU+1)+k%(p.degreeU+1):]
			for i, b := range q.c[j*(q.degreeU+1):][:q.degreeU+1] {
				row[i] += a * b
			}
		}
	}
	return r
}

// add adds a multiple of q, which has the same degrees, in place.
func (p polynomial) add(factor float64, q polynomial) polynomial {
	for k, c := range q.c {
		p.c[k] += factor * c
	}
	return p
}

// normalField returns ∂/∂u × ∂/∂v of p, over size², as three numerators and their denominator. For
// the homogeneous patch (P, w) it is (w Pu×Pv + wu Pv×P + wv P×Pu) / w³.
func normalField(p *patch.Patch) (field [4]polynomial, size float64) {
	m, n, origin, scale := p.DegreeU, p.DegreeV, p.Points[0].Point, weightScale(p.Points)
	size = math.SmallestNonzeroFloat32
	for _, c := range p.Points {
		size = max(size, c.Homogeneous(origin).Vec3().Len()*scale)
	}
	var value, du, dv [4]polynomial
	for axis, unit := range [4]float64{size, size, size, 1} {
		at := func(i, j int) float64 { return p.Points[j*(m+1)+i].Homogeneous(origin)[axis] * scale / unit }
		value[axis] = newPolynomial(m, n, at)
		du[axis] = newPolynomial(m-1, n, func(i, j int) float64 { return float64(m) * (at(i+1, j) - at(i, j)) })
		dv[axis] = newPolynomial(m, n-1, func(i, j int) float64 { return float64(n) * (at(i, j+1) - at(i, j)) })
	}
	cross := func(a, b [4]polynomial, axis int) polynomial {
		y, z := (axis+1)%3, (axis+2)%3
		return a[y].times(b[z]).add(-1, a[z].times(b[y]))
	}
	if !p.Rational() {
		return [4]polynomial{cross(du, dv, 0), cross(du, dv, 1), cross(du, dv, 2), one(2*m-1, 2*n-1)}, size
	}
	w := value[3]
	for axis := range 3 {
		sum := w.times(cross(du, dv, axis)).add(1, du[3].times(cross(dv, value, axis))).add(1, dv[3].times(cross(value, du, axis)))
		field[axis] = sum.times(one(1, 1))
	}
	field[3] = w.times(w).times(w)
	return field, size
}

// largestExponent keeps the sums of a normal field within float32, whose own is 127. The rest is
// room for the degrees, by which derivatives are multiplied.
const largestExponent = 110

// appendNormalField appends what normal.glsl reads: the field's degrees and the constants of package
// singular, then each coefficient as a float32 and what that leaves over.
func appendNormalField(texels []Texel, p *patch.Patch) []Texel {
	field, size := normalField(p)
	m, n := field[3].degreeU, field[3].degreeV
	j, steps := p.Eval(singular.TypicalU, singular.TypicalV), singular.Steps()
	floor := singular.Floor(j.Point, j.Du, j.Dv) / size / size
	texels = append(texels,
		Texel{float32(m), float32(n), float32(floor), float32(singular.PoleDistance / steps[0])},
		Texel{float32(steps[0]), float32(steps[1]), float32(steps[2]), float32(steps[3])})
	scale := math.Ldexp(1, largestExponent-m-n)
	for k := range field[3].c {
		var high, low Texel
		for axis := range field {
			c := field[axis].c[k] * scale
			high[axis] = float32(c)
			low[axis] = float32(c - float64(high[axis]))
		}
		texels = append(texels, high, low)
	}
	return texels
}
