package face

import (
	"math"

	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/gauge"
)

// chordOf returns an inner side of a triangle that joins two points of the outline, or -1.
func (m *Mesher) chordOf(t int32) int32 {
	for e := 3 * t; e < 3*t+3; e++ {
		if a, b, _ := m.corners(e); m.net.Twin[e] >= 0 && a.Stretch >= 0 && b.Stretch >= 0 {
			return e
		}
	}
	return -1
}

// worstSide returns the side of a triangle that is most to blame for a fault.
func (m *Mesher) worstSide(t int32, f fault) (worst int32) {
	if f == chord {
		return m.chordOf(t)
	}
	most := math.Inf(-1)
	for e := 3 * t; e < 3*t+3; e++ {
		a, b, _ := m.corners(e)
		middle, _ := m.Surface.Sample(gauge.Between(&a.Corner, &b.Corner))
		blame := middle.Sub(a.P).Len() + middle.Sub(b.P).Len()
		switch {
		case m.plain:
			p, q := m.net.Points[m.net.From[e]], m.net.Points[m.net.From[cdt.Next(e)]]
			blame = math.Hypot(float64(p.X-q.X), m.net.Stretch*float64(p.Y-q.Y))
		case f == far:
			blame = max(m.sideCost(a, b), m.turn(a, b, b)) + m.perSag*middle.ToSegment(a.P, b.P)
		}
		if blame > most {
			worst, most = e, blame
		}
	}
	return worst
}

// split adds a vertex on or in a triangle. It fails if the triangle is too small for that.
func (m *Mesher) split(t int32, f fault, round int) bool {
	if f == askew {
		m.foldSplits++
	}
	e := m.worstSide(t, f)
	i, j, k := m.net.Corners(e)
	p, q, r := m.net.Points[i], m.net.Points[j], m.net.Points[k]
	if math.Abs(float64(p.X-q.X))+math.Abs(float64(p.Y-q.Y)) < 64 {
		return false
	}
	a, b, _ := m.corners(e)
	onOutline := m.net.Twin[e] < 0
	// A new point on the outline makes the neighbour start again, so it is not the first resort.
	mayCut := !m.Frozen && (f == askew || round >= outlineRounds || m.plain || m.Estimate <= fewTriangles)
	if m.Folded { // The folds have had their points, and would ask for more in every round.
		mayCut = !m.Frozen && f != askew && round >= outlineRounds
	}
	switch middle := (cdt.Point{X: (p.X + q.X) / 2, Y: (p.Y + q.Y) / 2}); {
	case !onOutline && m.net.CanSplitEdge(e, middle):
		m.stack = m.net.SplitEdge(m.stack[:0], e, m.add(m.vertexAt(m.chart.place(middle)), middle))
	case onOutline && mayCut && m.net.CanSplitEdge(e, m.chart.point(gauge.Between(&a.Corner, &b.Corner))):
		v := m.vertexAt(gauge.Between(&a.Corner, &b.Corner))
		if v.Stretch, v.Share = a.Stretch, (a.Share+1)/2; b.Stretch == a.Stretch {
			v.Share = (a.Share + b.Share) / 2
		}
		m.stack = m.net.SplitEdge(m.stack[:0], e, m.add(v, m.chart.point(v.At)))
	default:
		middle = cdt.Point{X: (p.X + q.X + r.X) / 3, Y: (p.Y + q.Y + r.Y) / 3}
		if cdt.Orient(p, q, middle) <= 0 || cdt.Orient(q, r, middle) <= 0 || cdt.Orient(r, p, middle) <= 0 {
			return false
		}
		m.stack = m.net.SplitTriangle(m.stack[:0], e, m.add(m.vertexAt(m.chart.place(middle)), middle))
	}
	m.settle(int32(len(m.Vertices) - 1))
	return true
}

func (m *Mesher) add(v Vertex, p cdt.Point) int32 {
	m.Vertices = append(m.Vertices, v)
	return m.net.Add(p)
}

// settle fits a new vertex in. The half-edges that face it are on the stack.
func (m *Mesher) settle(v int32) {
	for len(m.state) < int(m.net.Len()) {
		m.state = append(m.state, state{})
	}
	for _, e := range m.stack {
		m.renew(e, m.costOf(e))
	}
	m.flipStack()
	if !m.plain {
		m.smooth(v)
	}
}
