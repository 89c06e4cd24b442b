package face

import (
	"slices"

	"tessview/internal/cdt"
)

// Where an outline crosses itself however finely it is cut, points are clipped off it until it does
// not. Each goes with its ear, the triangle with its two neighbours. The ears are put back at the end,
// so the face's rim is always exactly its outline, and the neighbours' triangles meet it.

// ears is what has been clipped off an outline.
type ears struct {
	vertices []Vertex
	// triangles holds the corners' stretches.
	triangles [][3]int32
}

// clipEar removes a point of the outline, or its whole loop if that is a triangle.
func (m *Mesher) clipEar(v int32) {
	ear, from, to := m.rim.ClipEar(v)
	m.ears.triangles = append(m.ears.triangles, [3]int32{m.Vertices[ear[0]].Stretch, m.Vertices[ear[1]].Stretch, m.Vertices[ear[2]].Stretch})
	m.ears.vertices = append(m.ears.vertices, m.Vertices[from:to]...)
	m.Vertices = slices.Delete(m.Vertices, int(from), int(to))
}

// clipLoop removes the loop of a point, by the ears with the shortest bases. A sliver becomes a strip.
func (m *Mesher) clipLoop(v int32) {
	_, from, to := m.rim.LoopOf(v)
	for n := to - from; n >= 3; n-- {
		base := func(k int32) float64 { return m.Vertices[from+(k+1)%n].P.Sub(m.Vertices[from+(k+n-1)%n].P).Len() }
		best := int32(0)
		for k := range n {
			if base(k) < base(best) {
				best = k
			}
		}
		m.clipEar(from + best)
	}
}

// restoreEars adds the ears to the triangulation. That is no longer one of the chart, so nothing may
// flip or move afterwards.
func (m *Mesher) restoreEars() {
	if len(m.ears.triangles) == 0 {
		return
	}
	for _, v := range m.ears.vertices {
		m.add(v, cdt.Point{})
	}
	index := make([]int32, len(m.Outline))
	for i, v := range m.Vertices {
		if v.Stretch >= 0 {
			index[v.Stretch] = int32(i)
		}
	}
	for i, t := range m.ears.triangles {
		m.ears.triangles[i] = [3]int32{index[t[0]], index[t[1]], index[t[2]]}
		m.state = append(m.state, state{bound: -1})
	}
	m.net.Attach(m.ears.triangles)
}
