package shape

// weighted is a control point times its weight, and the weight.
type weighted struct {
	p V
	w float64
}

// toPower converts the net to the power basis, which is well conditioned up to degree 3.
func (k *cell) toPower() {
	du, dv := k.patch.DegreeU, k.patch.DegreeV
	k.power = [4][16]float64{}
	for j := range dv + 1 {
		for i, c := range k.net[j*(du+1):][:du+1] {
			at := 4*j + i
			k.power[0][at], k.power[1][at], k.power[2][at], k.power[3][at] = c.p.X, c.p.Y, c.p.Z, c.w
		}
	}
	for axis := range k.power {
		if axis == 3 && !k.rational {
			break
		}
		c := &k.power[axis]
		for j := 0; j < 16; j += 4 {
			c[j+1], c[j+2], c[j+3] = powers(du, c[j], c[j+1], c[j+2], c[j+3])
		}
		for i := range 4 {
			c[4+i], c[8+i], c[12+i] = powers(dv, c[i], c[4+i], c[8+i], c[12+i])
		}
	}
}

// powers returns the coefficients of t, t² and t³ of a Bézier polynomial.
func powers(degree int, a, b, c, d float64) (t1, t2, t3 float64) {
	switch degree {
	case 3:
		return 3 * (b - a), 3 * (a - 2*b + c), d - a + 3*(b-c)
	case 2:
		return 2 * (b - a), a - 2*b + c, 0
	case 1:
		return b - a, 0, 0
	}
	return 0, 0, 0
}

// cubic returns a + bt + ct² + dt³, its derivative, and half its second derivative.
func cubic(a, b, c, d, t float64) (f, slope, halfBend float64) {
	dt := d * t
	c += dt
	b += c * t
	c += dt
	return a + b*t, b + c*t, c + dt
}

func bicubic(c *[16]float64, u, v float64) (f, fu, fv, fuu, fuv, fvv float64) {
	a0, b0, c0 := cubic(c[0], c[1], c[2], c[3], u)
	a1, b1, c1 := cubic(c[4], c[5], c[6], c[7], u)
	a2, b2, c2 := cubic(c[8], c[9], c[10], c[11], u)
	a3, b3, c3 := cubic(c[12], c[13], c[14], c[15], u)
	f, fv, fvv = cubic(a0, a1, a2, a3, v)
	fu, fuv, _ = cubic(b0, b1, b2, b3, v)
	return f, fu, fv, 2 * (c0 + v*(c1+v*(c2+v*c3))), fuv, 2 * fvv
}

// ruled is bicubic for a polynomial that is linear in v.
func ruled(c *[16]float64, u, v float64) (f, fu, fv, fuu, fuv, fvv float64) {
	a0, b0, c0 := cubic(c[0], c[1], c[2], c[3], u)
	a1, b1, c1 := cubic(c[4], c[5], c[6], c[7], u)
	return a0 + v*a1, b0 + v*b1, a1, 2 * (c0 + v*c1), b1, 0
}

// biquadratic is bicubic for a polynomial without cubes.
func biquadratic(c *[16]float64, u, v float64) (f, fu, fv, fuu, fuv, fvv float64) {
	a0, b0, c0 := quadratic(c[0], c[1], c[2], u)
	a1, b1, c1 := quadratic(c[4], c[5], c[6], u)
	a2, b2, c2 := quadratic(c[8], c[9], c[10], u)
	f, fv, fvv = quadratic(a0, a1, a2, v)
	fu, fuv, _ = quadratic(b0, b1, b2, v)
	return f, fu, fv, 2 * (c0 + v*(c1+v*c2)), fuv, 2 * fvv
}

func quadratic(a, b, c, t float64) (f, slope, halfBend float64) {
	b += c * t
	return a + b*t, b + c*t, c
}

// term is a basis function's value and its two derivatives.
type term struct{ f, slope, bend float64 }

// fill evaluates the basis of a degree. The last two steps of de Casteljau's recurrence give the derivatives.
func (room *bases) fill(axis, degree int, t float64) []term {
	b, known := room.terms[axis][:degree+1], max(degree-2, 0)
	for i, f := range room.values.Values(known, t) {
		b[i] = term{f: f}
	}
	for n, s := known+1, 1-t; n < len(b); n++ {
		var left term
		b[n] = left
		for i, right := range b[:n+1] {
			b[i] = term{t*left.f + s*right.f, float64(n) * (left.f - right.f), float64(n) * (left.slope - right.slope)}
			left = right
		}
	}
	return b
}

func (k *cell) evalBernstein(at UV, j *Jet, room *bases) {
	bu, bv := room.fill(0, k.patch.DegreeU, at.U), room.fill(1, k.patch.DegreeV, at.V)
	*j = Jet{}
	var w, wu, wv, wuu, wuv, wvv float64
	for row, b := range bv {
		points := k.net[row*len(bu):][:len(bu)]
		f, slope, bend := sumRow(bu, points)
		j.P, j.U, j.UU = j.P.Plus(b.f, f), j.U.Plus(b.f, slope), j.UU.Plus(b.f, bend)
		j.V, j.UV, j.VV = j.V.Plus(b.slope, f), j.UV.Plus(b.slope, slope), j.VV.Plus(b.bend, f)
		if k.rational {
			var f, slope, bend float64
			for i := range points {
				f, slope, bend = f+bu[i].f*points[i].w, slope+bu[i].slope*points[i].w, bend+bu[i].bend*points[i].w
			}
			w, wu, wuu, wv, wuv, wvv = w+b.f*f, wu+b.f*slope, wuu+b.f*bend, wv+b.slope*f, wuv+b.slope*slope, wvv+b.bend*f
		}
	}
	if k.rational {
		j.divide(w, wu, wv, wuu, wuv, wvv)
	}
}

// sumRow combines the points of a row. Without the weights, all its sums stay in registers.
//
//go:noinline
func sumRow(basis []term, points []weighted) (f, slope, bend V) {
	points = points[:len(basis)]
	for i := range basis {
		b, p := &basis[i], points[i].p
		f, slope, bend = f.Plus(b.f, p), slope.Plus(b.slope, p), bend.Plus(b.bend, p)
	}
	return f, slope, bend
}
