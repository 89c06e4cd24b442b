package patch

import (
	"tessview/patch/curve"
	"tessview/vec"
)

// Weighted is a control point with its weight.
type Weighted = curve.Weighted

// hom is a homogeneous point. The compiler keeps a struct in registers and an array in memory,
// so inner loops are several times faster with it than with vec.Vec4.
type hom struct{ x, y, z, w float64 }

func homOf(c *Weighted, origin *vec.Vec3) hom {
	w := c.Weight
	if w == 0 {
		return hom{c.Point[0], c.Point[1], c.Point[2], 0}
	}
	return hom{(c.Point[0] - origin[0]) * w, (c.Point[1] - origin[1]) * w, (c.Point[2] - origin[2]) * w, w}
}

func (a hom) sub(b hom) hom     { return hom{a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w} }
func (a hom) mul(s float64) hom { return hom{a.x * s, a.y * s, a.z * s, a.w * s} }

// plus returns a + s·b.
func (a hom) plus(s float64, b hom) hom {
	return hom{a.x + s*b.x, a.y + s*b.y, a.z + s*b.z, a.w + s*b.w}
}

// lerp is exact at t=0 and t=1.
func (a hom) lerp(b hom, t float64) hom { return a.mul(1-t).plus(t, b) }

func (a hom) xyz() vec.Vec3 { return vec.Vec3{a.x, a.y, a.z} }

// place returns the position of a point that is measured from origin.
func (a hom) place(origin *vec.Vec3) vec.Vec3 {
	return vec.Vec3{origin[0] + a.x/a.w, origin[1] + a.y/a.w, origin[2] + a.z/a.w}
}

func (a hom) weighted(origin vec.Vec3) Weighted {
	return curve.FromHomogeneous(vec.Vec4{a.x, a.y, a.z, a.w}, origin)
}

// homJet is a Jet before the division by the weight.
type homJet struct{ p, u, v, uu, uv, vv hom }

// divide applies the quotient rule, and moves the point back by origin.
func (h *homJet) divide(origin vec.Vec3) Jet {
	r := 1 / h.p.w
	p := h.p.mul(r)
	u := h.u.plus(-h.u.w, p).mul(r)
	v := h.v.plus(-h.v.w, p).mul(r)
	return Jet{
		Point: origin.Add(p.xyz()),
		Du:    u.xyz(),
		Dv:    v.xyz(),
		Duu:   h.uu.plus(-h.uu.w, p).plus(-2*h.u.w, u).mul(r).xyz(),
		Duv:   h.uv.plus(-h.uv.w, p).plus(-h.u.w, v).plus(-h.v.w, u).mul(r).xyz(),
		Dvv:   h.vv.plus(-h.vv.w, p).plus(-2*h.v.w, v).mul(r).xyz(),
	}
}
