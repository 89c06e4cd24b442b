package face

import (
	"slices"

	"tessview/internal/cdt"
	"tessview/patch/mesh/internal/gauge"
)

// separateRounds is twice what it takes to part all edges: each round leaves the new ones with an end
// inside the face.
const separateRounds = 6

// separate splits the inner edges that would not be edges of their own in the finished mesh. That
// happens where the outline has one point twice, as along a seam, and where chords are forbidden.
// Refinement mostly sees to it; this makes sure.
func (m *Mesher) separate() {
	repeated := m.repeatedPoints()
	if repeated == nil && !m.NoChords {
		return
	}
	runs := m.voidRuns()
	for range separateRounds {
		edges := m.inseparable(repeated, runs)
		if len(edges) == 0 {
			return
		}
		touched := map[int32]bool{}
		for _, e := range edges {
			twin := m.net.Twin[e]
			if touched[e/3] || touched[twin/3] {
				continue
			}
			touched[e/3], touched[twin/3] = true, true
			a, b, _ := m.corners(e)
			m.stack = m.net.SplitEdge(m.stack[:0], e, m.add(m.vertexAt(gauge.Between(&a.Corner, &b.Corner)), cdt.Point{}))
			m.state[e/3].bound, m.state[twin/3].bound = -1, -1
			m.state = append(m.state, state{bound: -1}, state{bound: -1})
		}
	}
}

// pointOf returns the number of a vertex's point in the finished mesh, or one below 0 that is like no other.
func (m *Mesher) pointOf(v int32) int32 {
	if at := &m.Vertices[v]; at.Stretch >= 0 && at.Share == 0 && m.Points != nil {
		return m.Points[at.Stretch]
	}
	return -1 - v
}

// repeatedPoints returns in order the points that the outline has more than once.
func (m *Mesher) repeatedPoints() (repeated []int32) {
	m.star = m.star[:0]
	for v := range m.Vertices {
		if point := m.pointOf(int32(v)); point >= 0 {
			m.star = append(m.star, point)
		}
	}
	slices.Sort(m.star)
	for i := 1; i < len(m.star); i++ {
		if m.star[i] == m.star[i-1] {
			repeated = append(repeated, m.star[i])
		}
	}
	return repeated
}

// voidRuns returns a number for each point of the outline, which is the same along collapsed stretches.
func (m *Mesher) voidRuns() []int32 {
	runs, first := make([]int32, len(m.Points)), int32(0)
	for _, end := range m.Ends {
		for i := first; i < end && m.Points != nil; i++ {
			runs[i] = i
			if i > first && m.Points[i] == m.Points[i-1] {
				runs[i] = runs[i-1]
			}
		}
		for i := end - 1; m.Points != nil && i > first && m.Points[i] == m.Points[first]; i-- {
			runs[i] = first
		}
		first = end
	}
	return runs
}

// inseparable returns the inner half-edges to split.
func (m *Mesher) inseparable(repeated, runs []int32) (edges []int32) {
	// A triangle on a collapsed stretch will be left out, and its other two sides become one.
	collapses := func(a, b int32) bool {
		return m.pointOf(a) == m.pointOf(b) && runs[m.Vertices[a].Stretch] == runs[m.Vertices[b].Stretch]
	}
	pinched := func(e int32) bool {
		a, b, c := m.net.Corners(e)
		return collapses(a, b) || collapses(b, c) || collapses(c, a)
	}
	isRepeated := func(point int32) bool {
		_, found := slices.BinarySearch(repeated, point)
		return found
	}
	seen := map[[2]int32]int32{}
	for e := range int32(len(m.net.From)) {
		a, b, _ := m.net.Corners(e)
		ends, twin := [2]int32{m.pointOf(a), m.pointOf(b)}, m.net.Twin[e]
		switch {
		case collapses(a, b):
		case twin >= 0 && (ends[0] == ends[1] || m.NoChords && m.Vertices[a].Stretch >= 0 && m.Vertices[b].Stretch >= 0):
			edges = append(edges, e)
		case pinched(e) || !isRepeated(ends[0]) && !isRepeated(ends[1]):
		default:
			other, twice := seen[ends]
			seen[ends] = e
			switch {
			case !twice:
			case twin >= 0 && (!pinched(twin) || m.net.Twin[other] < 0):
				edges = append(edges, e)
			case m.net.Twin[other] >= 0:
				edges = append(edges, other)
			}
		}
	}
	return edges
}
