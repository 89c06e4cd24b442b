package face

import (
	"math"

	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/shape"
)

// The cosine between a triangle's normal and the surface's should be above upright, and must be
// above leaning.
const upright, leaning = 0.6, 0.35

// askewCost is the least cost of a triangle that is not upright.
const askewCost = 4

func greater(a, b float64) float64 { // faster than max, which must care for NaN
	if a > b {
		return a
	}
	return b
}

// sag predicts, from the normals at the ends of the chord d, eight times the height of the surface
// over its middle, and about the square of eight times the greatest height.
func sag(from, to, d shape.V) (middle, squaredPeak float64) {
	start, end := from.Dot(d), to.Dot(d)
	return end - start, (end-start)*(end-start) + 0.4*(end+start)*(end+start)
}

// sideCost predicts the error of the chord between two vertices.
func (m *Mesher) sideCost(a, b *Vertex) float64 {
	_, squared := sag(a.N, b.N, b.P.Sub(a.P))
	return math.Sqrt(squared) * m.perSag
}

// cost predicts the error of a triangle, where 1 is the limit, without evaluating the surface. A
// small penalty for slivers decides between triangles that are otherwise as good.
func (m *Mesher) cost(a, b, c *Vertex) float64 {
	ab, bc, ca := b.P.Sub(a.P), c.P.Sub(b.P), a.P.Sub(c.P)
	x, peakX := sag(b.N, c.N, bc)
	y, peakY := sag(c.N, a.N, ca)
	z, peakZ := sag(a.N, b.N, ab)
	worst := math.Sqrt(greater(peakX, greater(peakY, peakZ)))
	// With the sags as squared lengths, the peak inside is at the circumcentre, if that is inside.
	if p, q, r := x*(y+z-x), y*(z+x-y), z*(x+y-z); p > 0 && q > 0 && r > 0 {
		worst = greater(worst, 4*math.Abs(x*y*z)/(p+q+r))
	}
	cost := worst * m.perSag
	if m.perTurn > 0 {
		cost = greater(cost, m.turn(a, b, c))
	}
	n := ab.Cross(bc)
	area, sides := n.Len(), ab.Dot(ab)+bc.Dot(bc)+ca.Dot(ca)
	if least := upright * area; a.N.Dot(n) <= least || b.N.Dot(n) <= least || c.N.Dot(n) <= least {
		cost += tilt(a, b, c, n.Unit())
	}
	return cost + 0.2*sides/(200*area+sides+1e-100)
}

// tilt returns the penalty of a triangle with the normal n for not being upright.
func tilt(a, b, c *Vertex, n shape.V) float64 {
	facing, corners := 1.0, [...]*Vertex{a, b, c}
	for k, v := range corners {
		if v.void && corners[(k+1)%3].Stretch == v.after {
			return 0 // it will be left out
		}
		if v.N != (shape.V{}) {
			facing = min(facing, v.N.Dot(n))
		}
	}
	if facing > upright {
		return 0
	}
	return askewCost + 4*(upright-facing)
}

// turn returns how far the corners' normals differ, where 1 is the limit.
func (m *Mesher) turn(a, b, c *Vertex) float64 {
	apart := func(p, q shape.V) float64 {
		if p == (shape.V{}) || q == (shape.V{}) {
			return 0
		}
		return p.Sub(q).Dot(p.Sub(q))
	}
	return m.perTurn * greater(apart(a.N, b.N), greater(apart(b.N, c.N), apart(c.N, a.N)))
}

func (m *Mesher) costOf(e int32) float64 { return m.cost(m.corners(e)) }

// renew records that the triangle of e has changed.
func (m *Mesher) renew(e int32, cost float64) {
	if m.state[e/3].bound >= 0 {
		m.pending = append(m.pending, e/3)
	}
	m.state[e/3] = state{cost, -1}
}

// relax evens out the costs of all triangles.
func (m *Mesher) relax() {
	m.flipAll()
	if len(m.Vertices) == int(m.rim.Len()) || m.ctx.Err() != nil {
		return
	}
	for v := range m.Vertices {
		m.smooth(int32(v))
	}
	m.flipAll()
}

func (m *Mesher) flipAll() {
	for e, twin := range m.net.Twin {
		if twin > int32(e) {
			m.stack = append(m.stack[:0], int32(e))
			m.flipStack()
		}
	}
}

// flipStack flips the edges on the stack, and then those around them, where that does good.
func (m *Mesher) flipStack() {
	for len(m.stack) > 0 {
		e := m.stack[len(m.stack)-1]
		if m.stack = m.stack[:len(m.stack)-1]; m.flip(e) {
			f := m.net.Twin[e]
			m.stack = append(m.stack, cdt.Next(e), cdt.Prev(e), cdt.Next(f), cdt.Prev(f))
		}
	}
}

// flip flips e if that lowers the greater cost of its two triangles, so flips cannot cycle.
func (m *Mesher) flip(e int32) bool {
	if !m.net.CanFlip(e) || m.plain && !m.net.Illegal(e) {
		return false
	}
	f := m.net.Twin[e]
	a, b, c := m.corners(e)
	d := &m.Vertices[m.net.From[cdt.Prev(f)]]
	if m.NoChords && c.Stretch >= 0 && d.Stretch >= 0 {
		return false
	}
	limit := greater(m.state[e/3].cost, m.state[f/3].cost) * (1 - 1e-9)
	if m.plain {
		limit = math.Inf(1)
	} else if m.sideCost(c, d) >= limit {
		return false
	}
	left := m.cost(d, c, a)
	if !(left < limit) {
		return false
	}
	right := m.cost(c, d, b)
	if !(right < limit) {
		return false
	}
	m.net.Flip(e)
	m.renew(e, left)
	m.renew(f, right)
	return true
}

func (m *Mesher) movable(v int32) bool { return m.Vertices[v].Stretch < 0 && m.net.Out[v] >= 0 }

// smooth moves a vertex toward its costlier triangles, if that lowers the sum of the costs' fourth powers.
func (m *Mesher) smooth(v int32) {
	if !m.movable(v) {
		return
	}
	m.star = m.net.Star(m.star[:0], v)
	p := m.net.Points[v]
	var x, y, weights, before float64
	for _, e := range m.star {
		b, c := m.net.Points[m.net.From[cdt.Next(e)]], m.net.Points[m.net.From[cdt.Prev(e)]]
		w := m.state[e/3].cost * m.state[e/3].cost
		if w > askewCost*askewCost {
			return // such a triangle would draw the vertex into a heap with its other corners
		}
		x, y = x+w*float64(b.X+c.X-2*p.X), y+w*float64(b.Y+c.Y-2*p.Y)
		weights, before = weights+w, before+w*w
	}
	if !(weights > 0) {
		return
	}
	step := 1.25 / (3 * weights)
	m.move(v, cdt.Point{X: p.X + int32(step*x), Y: p.Y + int32(step*y)}, math.Inf(1), before)
}

// move moves v, whose star is in m.star, unless a cost would reach most, or their fourth powers sum.
func (m *Mesher) move(v int32, to cdt.Point, most, sum float64) bool {
	for _, e := range m.star {
		if cdt.Orient(to, m.net.Points[m.net.From[cdt.Next(e)]], m.net.Points[m.net.From[cdt.Prev(e)]]) <= 0 {
			return false
		}
	}
	moved := m.vertexAt(m.chart.place(to))
	m.costs = m.costs[:0]
	for _, e := range m.star {
		_, b, c := m.corners(e)
		cost := m.cost(&moved, b, c)
		if sum -= cost * cost * cost * cost; !(cost < most && sum > 0) {
			return false
		}
		m.costs = append(m.costs, cost)
	}
	m.Vertices[v], m.net.Points[v] = moved, to
	for i, e := range m.star {
		m.renew(e, m.costs[i])
	}
	return true
}

// nudge moves the corners of triangle t inward, until its cost is below goal or no corner can move
// without making another triangle as costly.
func (m *Mesher) nudge(t int32, goal float64) bool {
	if m.state[t].cost > 1.2*goal {
		return false // too far off for small moves
	}
	for try := range int32(6) {
		e, cost := 3*t+try%3, m.state[t].cost
		v, b, c := m.net.Corners(e)
		if !m.movable(v) {
			continue
		}
		m.net.Out[v] = e // so that t is tried first
		m.star = m.net.Star(m.star[:0], v)
		p, q, r := m.net.Points[v], m.net.Points[b], m.net.Points[c]
		step := min(0.15, 0.01+0.6*(1-goal/cost)) / float64(1+try/3)
		to := cdt.Point{X: p.X + int32(step*float64(q.X+r.X-2*p.X)), Y: p.Y + int32(step*float64(q.Y+r.Y-2*p.Y))}
		if m.move(v, to, cost, math.Inf(1)) && m.state[t].cost < goal {
			return true
		}
	}
	return false
}
