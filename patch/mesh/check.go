package mesh

import (
	"slices"

	"tessview/internal/brep"
)

// check counts the mesh's open and non-manifold edges, and finds the leaks of its solids. It looks
// only at the finished triangles, so it does not take the mesher's word for anything.
func (m *Mesh) check(top *brep.Model) {
	// Each side of each triangle is filed under the lesser of its points: as twice the other, plus 1
	// if it runs toward that.
	starts, sides := make([]int32, len(m.Points)+2), make([]int32, 3*len(m.Triangles))
	m.eachSide(m.Triangles, func(from, to int32) { starts[min(from, to)+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	m.eachSide(m.Triangles, func(from, to int32) {
		next, side := &starts[min(from, to)+1], 2*from
		if from < to {
			side = 2*to + 1
		}
		sides[*next] = side
		*next++
	})
	faulty := map[uint64]bool{}
	for point := range int32(len(m.Points)) {
		list := sides[starts[point]:starts[point+1]]
		slices.Sort(list)
		for len(list) > 0 {
			uses := 1
			for uses < len(list) && list[uses]/2 == list[0]/2 {
				uses++
			}
			switch {
			case uses == 1:
				m.OpenEdges++
			case uses > 2:
				m.NonmanifoldEdges++
			}
			if uses != 2 || list[0] == list[1] {
				faulty[spanOf(point, list[0]/2)] = true
			}
			list = list[uses:]
		}
	}
	m.findLeaks(top, faulty)
}

func (m *Mesh) eachSide(triangles [][3]int32, visit func(from, to int32)) {
	for _, t := range triangles {
		a, b, c := m.Vertices[t[0]].Point, m.Vertices[t[1]].Point, m.Vertices[t[2]].Point
		visit(a, b)
		visit(b, c)
		visit(c, a)
	}
}

// findLeaks records the first faulty edge of each shell that should have none.
func (m *Mesh) findLeaks(top *brep.Model, faulty map[uint64]bool) {
	if len(faulty) == 0 {
		return
	}
	found := map[brep.Solid]bool{}
	for i := range m.Parts {
		s := top.Surfaces[m.Parts[i].Surface]
		solid := brep.Solid{Shell: s.Shell, Instance: s.Instance}
		if shell := top.Shells[s.Shell]; !shell.Closed && !shell.StatedClosed || found[solid] {
			continue
		}
		m.eachSide(m.trianglesOf(&m.Parts[i]), func(from, to int32) {
			if faulty[spanOf(from, to)] && !found[solid] {
				found[solid] = true
				m.Leaks = append(m.Leaks, Leak{m.Parts[i].Surface, m.Points[from].Add(m.Points[to]).Mul(0.5)})
			}
		})
	}
}
