package gauge

import (
	"math"

	"tessview/patch/mesh/internal/shape"
)

// place interpolates the corners' parameters, leaving out those that mean nothing.
func (g *Gauge) place(s, t float64) shape.UV {
	a, b, c, r := g.a, g.b, g.c, 1-s-t
	at := shape.UV{U: r*a.At.U + s*b.At.U + t*c.At.U, V: r*a.At.V + s*b.At.V + t*c.At.V}
	if a.AnyU || b.AnyU || c.AnyU {
		at.U = mean(unless(a.AnyU, r), unless(b.AnyU, s), unless(c.AnyU, t), a.At.U, b.At.U, c.At.U)
	}
	if a.AnyV || b.AnyV || c.AnyV {
		at.V = mean(unless(a.AnyV, r), unless(b.AnyV, s), unless(c.AnyV, t), a.At.V, b.At.V, c.At.V)
	}
	return at
}

func unless(pole bool, weight float64) float64 {
	if pole {
		return 1e-30
	}
	return math.Abs(weight) + 1e-15
}

func mean(r, s, t, a, b, c float64) float64 { return (r*a + s*b + t*c) / (r + s + t) }

// height returns how far the surface is above the point a + s(b-a) + t(c-a).
func (g *Gauge) height(s, t float64) float64 {
	x := g.a.P.Plus(s, g.b.P.Sub(g.a.P)).Plus(t, g.c.P.Sub(g.a.P))
	at := g.place(s, t)
	var j shape.Jet
	g.Surface.Eval(at, &j)
	d, n := x.Sub(j.P), j.U.Cross(j.V)
	slip, det := d.Dot(d), n.Dot(n)
	if slip > g.reading.Slip {
		g.reading.Slip = slip
	}
	e, f, h := j.U.Dot(j.U), j.U.Dot(j.V), j.V.Dot(j.V)
	if det <= 1e-14*(e+h)*(e+h) {
		return g.descend(x, at, &j)
	}
	perDet := 1 / det
	n = n.Mul(math.Sqrt(perDet))
	g.note(n)
	if slip < g.enough*g.enough {
		return math.Sqrt(slip)
	}
	p, q := d.Dot(j.U), d.Dot(j.V)
	du, dv := (h*p-f*q)*perDet, (e*q-f*p)*perDet
	// The second-order term of the step to the foot point corrects the height, if it is small.
	bend := j.UU.Mul(du*du/2).Plus(du*dv, j.UV).Plus(dv*dv/2, j.VV)
	u, v := at.U+du, at.V+dv
	if small := 0.02 * g.Scale; bend.Dot(bend) > small*small || u < 0 || u > 1 || v < 0 || v > 1 ||
		math.Abs(du) > 0.1*g.extent.U || math.Abs(dv) > 0.1*g.extent.V {
		return g.descend(x, at, &j)
	}
	return bend.Sub(d).Dot(n)
}

// note takes one of the surface's normals into the reading.
func (g *Gauge) note(n shape.V) {
	if facing := n.Dot(g.normal); facing < g.reading.Facing {
		g.reading.Facing = facing
	}
	for _, k := range [...]*Corner{g.a, g.b, g.c} {
		if cos := n.Dot(k.N); cos < g.reading.Spread && k.N != (shape.V{}) {
			g.reading.Spread = cos
		}
	}
}

// descend seeks the point of the patch nearest to x by damped Gauss-Newton steps from at, whose
// jet is j. The result is the distance to a real point of the patch, so it is never too small.
func (g *Gauge) descend(x shape.V, at shape.UV, j *shape.Jet) float64 {
	d := x.Sub(j.P)
	best, share := d.Dot(d), 1.0
	negligible := max(1e-5*g.Scale, 1e-3*g.Known) // a step that cannot change what is reported
	var next shape.Jet
	for try := 0; try < 16 && best >= g.enough*g.enough; try++ {
		e, f, h := j.U.Dot(j.U), j.U.Dot(j.V), j.V.Dot(j.V)
		e, h = e+1e-13*(e+h)+1e-100, h+1e-13*(e+h)+1e-100
		p, q, det := d.Dot(j.U), d.Dot(j.V), e*h-f*f
		u, v := at.U+(h*p-f*q)/det, at.V+(e*q-f*p)/det
		if u < 0 || u > 1 { // slide along the side
			u = clamp(u)
			v = at.V + (q-f*(u-at.U))/h
		}
		if v < 0 || v > 1 {
			v = clamp(v)
			u = clamp(at.U + (p-f*(v-at.V))/e)
		}
		if step := j.U.Mul(u-at.U).Plus(v-at.V, j.V); step.Dot(step) <= 2e-4*best+negligible*negligible {
			break
		}
		to := at.Between(shape.UV{U: u, V: v}, share)
		g.Surface.Eval(to, &next)
		if r := x.Sub(next.P); r.Dot(r) < best {
			at, d, best, *j, share = to, r, r.Dot(r), next, min(1, 2*share)
		} else {
			share /= 3
		}
	}
	return math.Copysign(math.Sqrt(best), -d.Dot(j.U.Cross(j.V)))
}

func clamp(t float64) float64 { return min(max(t, 0), 1) }

// Between returns the place midway between two corners.
func Between(a, b *Corner) shape.UV {
	middle := func(p, q float64, anyP, anyQ bool) float64 {
		switch {
		case anyP && !anyQ:
			return q
		case anyQ && !anyP:
			return p
		}
		return (p + q) / 2
	}
	return shape.UV{U: middle(a.At.U, b.At.U, a.AnyU, b.AnyU), V: middle(a.At.V, b.At.V, a.AnyV, b.AnyV)}
}
