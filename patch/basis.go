package patch

import "tessview/vec"

// MaxDegree is the highest degree that a surface may have in each direction.
const MaxDegree = 31

// basis holds the values of up to MaxDegree+1 basis functions at one parameter, with their first
// and second derivatives.
type basis struct{ value, first, second [MaxDegree + 1]float64 }

// bernstein fills b with the Bernstein polynomials of a degree at t.
func (b *basis) bernstein(degree int, t float64) {
	b.value[0], b.first[0], b.second[0] = 1, 0, 0
	s := 1 - t
	for n := 1; n <= degree; n++ {
		b.value[n], b.first[n], b.second[n] = 0, 0, 0
		var value, first, second float64 // of the function before, in the degree below
		for i := 0; i <= n; i++ {
			v, f, c := b.value[i], b.first[i], b.second[i]
			b.value[i] = s*v + t*value
			b.first[i] = s*f + t*first + value - v
			b.second[i] = s*c + t*second + 2*(first-f)
			value, first, second = v, f, c
		}
	}
}

// combine sums nu × nv control points, weighted by the products of two bases.
func combine(bu, bv *basis, nu, nv int, point func(i, j int) hom) homJet {
	var h homJet
	for j := range nv {
		var row, first, second hom
		for i := range nu {
			c := point(i, j)
			row, first, second = row.plus(bu.value[i], c), first.plus(bu.first[i], c), second.plus(bu.second[i], c)
		}
		h.addRow(bv, j, row, first, second)
	}
	return h
}

// combineGrid is combine for points in rows that start stride apart, measured from origin.
func combineGrid(bu, bv *basis, nu, nv int, points []Weighted, stride int, origin *vec.Vec3) (h homJet) {
	for j := range nv {
		var row, first, second hom
		for i, line := 0, points[j*stride:][:nu]; i < len(line); i++ {
			c := homOf(&line[i], origin)
			row, first, second = row.plus(bu.value[i], c), first.plus(bu.first[i], c), second.plus(bu.second[i], c)
		}
		h.addRow(bv, j, row, first, second)
	}
	return h
}

// addRow adds the share of row j, given its value and its two derivatives along u.
func (h *homJet) addRow(bv *basis, j int, row, first, second hom) {
	h.p, h.v, h.vv = h.p.plus(bv.value[j], row), h.v.plus(bv.first[j], row), h.vv.plus(bv.second[j], row)
	h.u, h.uv = h.u.plus(bv.value[j], first), h.uv.plus(bv.first[j], first)
	h.uu = h.uu.plus(bv.value[j], second)
}
