package patch

// Junction is a T: one patch's side that meets the sides of two others, each along half of its
// parameter. All three are edges with one use.
type Junction struct {
	// Whole is an index into Model.Edges.
	Whole int32
	// Halves holds the edges from Whole's From to its middle, and from there to its To.
	Halves [2]int32
	// Reversed tells which halves run against the whole.
	Reversed [2]bool
}

// Junction returns the junction that an edge is the whole or a half of, or nil.
func (m *Model) Junction(edge int32) *Junction {
	if i := m.Edges[edge].junction; i > 0 {
		return &m.Junctions[i-1]
	}
	return nil
}

// Half returns 0 or 1 for the edges of Halves, and -1 for any other.
func (j *Junction) Half(edge int32) int {
	for h, half := range j.Halves {
		if half == edge {
			return h
		}
	}
	return -1
}

// Open reports whether the edge is part of the model's boundary.
func (e Edge) Open() bool { return e.Uses == 1 && !e.Collapsed && e.junction == 0 }

// findJunctions joins the edges from first on that welding left open, where they form a T.
func (w *welder) findJunctions(first int) {
	for i := first; i < len(w.Edges); i++ {
		whole := &w.Edges[i]
		if !whole.Open() {
			continue
		}
		point := w.pointOn(whole.Owner, 0.5)
		middle := w.vertices.Find(point, func(v int32) bool { return w.near(point, w.Vertices[v]) })
		if middle < 0 || middle == whole.From || middle == whole.To {
			continue
		}
		j := Junction{Whole: int32(i)}
		j.Halves[0], j.Reversed[0] = w.findHalf(whole, 0, whole.From, middle)
		j.Halves[1], j.Reversed[1] = w.findHalf(whole, 1, middle, whole.To)
		if j.Halves[0] >= 0 && j.Halves[1] >= 0 && j.Halves[0] != j.Halves[1] {
			w.Junctions = append(w.Junctions, j)
			number := int32(len(w.Junctions))
			whole.junction, w.Edges[j.Halves[0]].junction, w.Edges[j.Halves[1]].junction = number, number, number
		}
	}
}

// findHalf returns the open edge that is half 0 or 1 of whole, between two vertices, or -1.
func (w *welder) findHalf(whole *Edge, half float64, from, to int32) (edge int32, reversed bool) {
	edge = w.edges.Find(w.pointOn(whole.Owner, half/2+0.25), func(i int32) bool {
		e := &w.Edges[i]
		if reversed = e.From == to && e.To == from; !e.Open() || !reversed && (e.From != from || e.To != to) {
			return false
		}
		return w.runsAlong(whole.Owner, half/2, (half+1)/2, e.Owner, reversed)
	})
	return edge, reversed
}
