package face

import (
	"math"
	"slices"

	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/shape"
)

// build triangulates the points. Chords can cross where the curves that they stand for do not. Then it
// lists them in Tangled and fails or, if Forced, clips ears until none cross.
func (m *Mesher) build() error {
	m.Tangled = m.Tangled[:0]
	err := m.net.Build(m.rim.Points, m.rim.Ends)
	if err != nil {
		m.rim.CutCorners()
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
			return m.blame(m.rim.ChordsNear(m.rim.Points[v]))
		}
		m.Frozen = true
		m.clipLoop(v)
		err = m.net.Build(m.rim.Points, m.rim.Ends)
	}
}

// uncross builds the triangulation after that has failed once.
func (m *Mesher) uncross() error {
	for crossing := m.rim.Crossings(); len(crossing) > 0; crossing = m.rim.Crossings() {
		if !m.Forced {
			return m.blame(crossing)
		}
		m.Frozen = true
		crossing = crossing[:1+len(crossing)/8]
		slices.Sort(crossing)
		for _, v := range slices.Backward(crossing) {
			if v < m.rim.Len() {
				m.clipEar(m.rim.FlatterEnd(v))
			}
		}
	}
	if m.net.Build(m.rim.Points, m.rim.Ends) == nil {
		return nil
	}
	// A seed lies on the outline.
	m.rim.Points, m.Vertices = m.rim.Points[:m.rim.Len()], m.Vertices[:m.rim.Len()]
	return m.net.Build(m.rim.Points, m.rim.Ends)
}

// invertedPoint returns a point of a loop that has the triangles on its right, or -1.
func (m *Mesher) invertedPoint() int32 {
	if !m.Trimmed {
		return -1
	}
	return m.rim.Inverted(&m.net)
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
