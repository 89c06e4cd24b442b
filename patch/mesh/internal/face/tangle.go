package face

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/shape"
)

// build triangulates the points. Chords can cross where the curves that they stand for do not. Then it
// lists them in Tangled and fails or, if Forced, clips ears until none cross.
func (m *Mesher) build() error {
	m.Tangled = m.Tangled[:0]
	err := m.net.Build(m.points, m.ends)
	if err != nil {
		m.cutCorners()
	}
	for { // each turn clips an ear, or drops the seeds
		if err != nil {
			if err = m.uncross(); err != nil {
				return err
			}
		}
		// A small loop may also lie wholly on the wrong side of a chord, and a thin one inside out.
		v := m.invertedPoint()
		switch {
		case v < 0:
			return nil
		case !m.Forced:
			return m.blame(m.chordsNear(m.points[v], m.successors()))
		}
		m.Frozen = true
		m.clipLoop(v)
		err = m.net.Build(m.points, m.ends)
	}
}

// uncross builds the triangulation after that has failed once.
func (m *Mesher) uncross() error {
	for crossing := m.crossings(); len(crossing) > 0; crossing = m.crossings() {
		if !m.Forced {
			return m.blame(crossing)
		}
		m.Frozen = true
		crossing = crossing[:1+len(crossing)/8]
		slices.Sort(crossing)
		for _, v := range slices.Backward(crossing) {
			if v < m.outlineEnd() {
				m.clipEar(m.flatterEnd(v))
			}
		}
	}
	if m.net.Build(m.points, m.ends) == nil {
		return nil
	}
	// A seed lies on the outline.
	m.points, m.Vertices = m.points[:m.outlineEnd()], m.Vertices[:m.outlineEnd()]
	return m.net.Build(m.points, m.ends)
}

// flatterEnd returns the end of the chord from v whose ear is the smaller.
func (m *Mesher) flatterEnd(v int32) int32 {
	_, from, to := m.loopOf(v)
	at := func(step int32) int32 { return from + (v-from+step+to-from)%(to-from) }
	area := func(step int32) float64 {
		return math.Abs(float64(cdt.Orient(m.points[at(step-1)], m.points[at(step)], m.points[at(step+1)])))
	}
	if area(1) < area(0) {
		return at(1)
	}
	return v
}

// invertedPoint returns a point of a loop that has the triangles on its right, or -1.
func (m *Mesher) invertedPoint() int32 {
	if !m.Trimmed {
		return -1
	}
	next := m.successors()
	for e, twin := range m.net.Twin {
		if v := m.net.From[e]; twin < 0 && next[v] != m.net.From[cdt.Next(int32(e))] {
			return v
		}
	}
	return -1
}

func (m *Mesher) outlineEnd() int32 {
	if len(m.ends) == 0 {
		return 0
	}
	return m.ends[len(m.ends)-1]
}

// successors returns the next point of its loop for each point of the outline.
func (m *Mesher) successors() []int32 {
	next := make([]int32, 0, m.outlineEnd())
	for _, end := range m.ends {
		first := int32(len(next))
		for v := first + 1; v < end; v++ {
			next = append(next, v)
		}
		next = append(next, first)
	}
	return next
}

func (m *Mesher) blame(chords []int32) error {
	for _, v := range chords {
		m.Tangled = append(m.Tangled, m.Vertices[v].Stretch)
	}
	return cdt.ErrTangled
}

// straightSteps is how many steps of the chart a curve may be from its chord, and count as straight.
// That is about the accuracy of a trim's outline.
const straightSteps = 64

// Bends reports whether the places of a curve leave its chord in the chart of the last face.
func (m *Mesher) Bends(places ...shape.UV) bool {
	a, b := m.chart.point(places[0]), m.chart.point(places[len(places)-1])
	least := straightSteps * max(math.Hypot(float64(b.X-a.X), float64(b.Y-a.Y)), 1)
	return slices.ContainsFunc(places, func(at shape.UV) bool { return math.Abs(float64(cdt.Orient(a, b, m.chart.point(at)))) > least })
}

// chordsNear returns the chords that p sees under an obtuse angle, or is an end of.
func (m *Mesher) chordsNear(p cdt.Point, next []int32) (chords []int32) {
	for v, a := range m.points[:len(next)] {
		if b := m.points[next[v]]; float64(a.X-p.X)*float64(b.X-p.X)+float64(a.Y-p.Y)*float64(b.Y-p.Y) <= 0 {
			chords = append(chords, int32(v))
		}
	}
	return chords
}

// cutCorners parts points of the outline that are at one place, as where two holes touch, by
// drawing each a hair into its own corner.
func (m *Mesher) cutCorners() {
	const near, hair = 16, 256
	next := m.successors()
	order, previous := make([]int32, len(next)), make([]int32, len(next))
	for v, after := range next {
		order[v], previous[after] = int32(v), int32(v)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(m.points[a].X, m.points[b].X) })
	doubled := make([]bool, len(next))
	for i, a := range order {
		for _, b := range order[i+1:] {
			p, q := m.points[a], m.points[b]
			if q.X-p.X > near {
				break
			}
			if max(q.Y-p.Y, p.Y-q.Y) <= near {
				doubled[a], doubled[b] = true, true
			}
		}
	}
	toward := func(from, to int32) (x, y float64) {
		x, y = float64(m.points[to].X-m.points[from].X), float64(m.points[to].Y-m.points[from].Y)
		length := max(math.Hypot(x, y), 1)
		return x / length, y / length
	}
	for v := range int32(len(next)) {
		inX, inY := toward(previous[v], v)
		outX, outY := toward(v, next[v])
		x, y := -(inY + outY), inX+outX
		if p, length := &m.points[v], math.Hypot(x, y); doubled[v] && length > 0 {
			p.X, p.Y = p.X+int32(hair*x/length), p.Y+int32(hair*y/length)
		}
	}
}

// crossings returns the chords of the outline that cross or touch others, by their first points,
// shortest first.
func (m *Mesher) crossings() (chords []int32) {
	next, p := m.successors(), m.points
	order, crossed := make([]int32, len(next)), make([]bool, len(next))
	for v := range order {
		order[v] = int32(v)
	}
	left := func(v int32) int32 { return min(p[v].X, p[next[v]].X) }
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(left(a), left(b)) })
	for i, a := range order {
		for _, c := range order[i+1:] {
			b, d := next[a], next[c]
			if left(c) > max(p[a].X, p[b].X) {
				break
			}
			lies := func(v, from, to int32) bool { return v != from && v != to && onSegment(p[v], p[from], p[to]) }
			if straddles(p[a], p[b], p[c], p[d]) && straddles(p[c], p[d], p[a], p[b]) ||
				lies(a, c, d) || lies(b, c, d) || lies(c, a, b) || lies(d, a, b) {
				crossed[a], crossed[c] = true, true
			}
		}
	}
	chords = slices.DeleteFunc(order, func(v int32) bool { return !crossed[v] })
	length := func(v int32) float64 { return math.Hypot(float64(p[v].X-p[next[v]].X), float64(p[v].Y-p[next[v]].Y)) }
	slices.SortFunc(chords, func(a, b int32) int { return cmp.Or(cmp.Compare(length(a), length(b)), cmp.Compare(a, b)) })
	return chords
}

// straddles reports whether c and d are strictly on opposite sides of the line ab.
func straddles(a, b, c, d cdt.Point) bool {
	return cmp.Compare(cdt.Orient(a, b, c), 0)*cmp.Compare(cdt.Orient(a, b, d), 0) < 0
}

func onSegment(p, a, b cdt.Point) bool {
	return cdt.Orient(a, b, p) == 0 && min(a.X, b.X) <= p.X && p.X <= max(a.X, b.X) && min(a.Y, b.Y) <= p.Y && p.Y <= max(a.Y, b.Y)
}
