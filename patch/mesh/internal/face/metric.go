package face

import (
	"cmp"
	"math"

	"tessview/patch/mesh/internal/shape"
)

// Goal is what triangles must meet.
type Goal struct {
	// Tolerance is the greatest distance, in the surface's unit.
	Tolerance float64
	// Angle, unless 0, is the greatest angle between the normals at two corners, in radians.
	Angle float64
	// Turn, unless 0, is how far normals and trims should turn along a side, in radians. It is a wish.
	Turn float64
}

func (g Goal) turn() float64 { return cmp.Or(g.Turn, usualTurn) }

// usualTurn is how far normals turn along a side, in radians, if nothing asks for less.
const usualTurn = 1.5

// grain is the size below which the normals of a surface are no longer followed. At a cusp they
// turn however small a triangle is.
func (g Goal) grain(s *shape.Surface) float64 {
	if g.Angle > 0 {
		return min(g.Tolerance/4, s.Width/2000)
	}
	return min(g.Tolerance/4, s.Width/200)
}

// metric is a quadratic form on steps in (u, v), in which the ideal triangle has sides of 1.
type metric struct{ uu, uv, vv float64 }

func (m metric) plus(s float64, n metric) metric {
	return metric{m.uu + s*n.uu, m.uv + s*n.uv, m.vv + s*n.vv}
}

func (m metric) det() float64 { return max(0, m.uu*m.vv-m.uv*m.uv) }

// metric returns the metric at a jet.
//
// An equilateral triangle with sides a is a²k/6 from a sphere of curvature k. On a cylinder or a
// saddle the middle of a side is farthest, at a²k/8.
func (g Goal) metric(j *shape.Jet, grain float64) metric {
	first, n := metric{j.U.Dot(j.U), j.U.Dot(j.V), j.V.Dot(j.V)}, j.U.Cross(j.V)
	det := n.Dot(n)
	if det <= 1e-20*(first.uu+first.vv)*(first.uu+first.vv) {
		return metric{}
	}
	n = n.Mul(1 / math.Sqrt(det))
	second := metric{j.UU.Dot(n), j.UV.Dot(n), j.VV.Dot(n)}
	mean := (second.uu*first.vv - 2*second.uv*first.uv + second.vv*first.uu) / (2 * det)
	gaussian := (second.uu*second.vv - second.uv*second.uv) / det
	apart := math.Copysign(math.Sqrt(max(0, mean*mean-gaussian)), mean)
	major, minor := mean+apart, mean-apart
	share, turn := 8.0, g.turn()
	if gaussian > 0 {
		share -= 2 * min(1, 2*math.Sqrt(minor/major))
	}
	if g.Angle > 0 {
		turn = min(turn, 0.9*g.Angle)
	}
	density := func(k float64) float64 {
		return min(max(math.Abs(k)/(share*g.Tolerance), k*k/(turn*turn)), 1/(grain*grain))
	}
	// A blend of the two fundamental forms has the principal directions, and any eigenvalues.
	a, b := density(major), density(minor)
	if math.Abs(apart) <= 1e-6*math.Abs(mean) {
		return metric{}.plus(a, first)
	}
	slope := (a - b) / (major - minor)
	m := metric{}.plus(b-slope*minor, first).plus(slope, second)
	return metric{max(m.uu, 0), m.uv, max(m.vv, 0)}
}

// SideDensity returns how many segments a side needs for each unit of its parameter at t, both to
// follow the curve and to suit the triangles next to it.
func (g Goal) SideDensity(s *shape.Surface, side int, t float64) float64 {
	var j shape.Jet
	s.Eval(shape.OnSide(side, t), &j)
	grain := g.grain(s)
	m := g.metric(&j, grain)
	speed, bend, along := j.U, j.UU, m.uu
	if side%2 == 0 {
		speed, bend, along = j.V, j.VV, m.vv
	}
	squared := speed.Dot(speed)
	if squared == 0 {
		return 0
	}
	across := speed.Cross(bend).Len() / math.Sqrt(squared)
	turning := min(across*across/squared/(g.turn()*g.turn()), squared/(grain*grain))
	return math.Sqrt(max(along*1.05, across/(8*0.93*g.Tolerance), turning))
}

// Steps returns how many segments suit the triangles next to a short path between two places.
func (g Goal) Steps(s *shape.Surface, from, to shape.UV) float64 {
	var j shape.Jet
	s.Eval(from.Between(to, 0.5), &j)
	along := shape.UV{U: to.U - from.U, V: to.V - from.V}
	return math.Sqrt(1.05 * max(g.metric(&j, g.grain(s)).dot(along, along), 0))
}

// CurveSteps returns how many segments follow an arc with a sag, that turns by an angle.
func (g Goal) CurveSteps(sag, turn float64) float64 {
	return max(math.Sqrt(sag/(0.93*g.Tolerance)), turn/min(g.turn(), trimTurn))
}

// trimTurn is how far a trim turns along a segment at most, in radians, so that small holes stay round.
const trimTurn = 0.8

// idealArea is that of an equilateral triangle with sides of 1.
const idealArea = 0.4330127

// Estimate returns about how many triangles a whole surface needs, from nu × nv samples.
func (g Goal) Estimate(s *shape.Surface, nu, nv int) (count float64) {
	var j shape.Jet
	grain := g.grain(s)
	for k := range nu * nv {
		s.Eval(shape.UV{U: (float64(k%nu) + 0.5) / float64(nu), V: (float64(k/nu) + 0.5) / float64(nv)}, &j)
		m := g.metric(&j, grain)
		count += math.Sqrt(m.det() + m.uu + m.vv)
	}
	return count * crowding / idealArea / float64(nu*nv)
}

// crowding is how many more triangles are sown than the ideal. With fewer, mending adds more than
// was saved; more make meshing faster.
const crowding = 1.25
