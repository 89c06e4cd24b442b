package mesh

import (
	"fmt"

	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/gauge"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// uniform cuts every patch into a grid. Where a trim, a sewn edge or a junction gives it another
// outline, the grid's nodes are triangulated within that.
func (j *job) uniform() (*draft, error) {
	n := j.options.Level
	if count := 2 * float64(n) * float64(n) * float64(len(j.model.Patches)); count > TriangleLimit {
		return nil, overLimit(fmt.Sprint("level ", n), count)
	}
	a := &adaptive{
		job: j, goal: face.Goal{Tolerance: coarsest},
		level: n, gridCuts: make([]float64, n-1), estimates: make([]float64, len(j.layout.faces)),
	}
	for k := range a.gridCuts {
		a.gridCuts[k] = float64(k+1) / float64(n)
	}
	err := a.run()
	return a.draft, err
}

// gridPoint returns a node's index in the outline of a grid of n × n cells, or beyond it.
func gridPoint(n, column, row int) int32 {
	switch {
	case row == 0:
		return int32(column)
	case column == n:
		return int32(n + row)
	case row == n:
		return int32(3*n - column)
	case column == 0:
		return int32(4*n - row)
	}
	return int32(4*n + (row-1)*(n-1) + column - 1)
}

// grid meshes the worker's patch, whose outline is that of the grid.
func (j *job) grid(w *worker, index int) piece {
	n, s, poles := j.options.Level, &w.surface, j.layout.poles(index)
	p := piece{
		vertices: make([]Vertex, 0, (n+1)*(n+1)), outline: int32(4 * n),
		inner: make([]vec.Vec3, 0, (n-1)*(n-1)), triangles: make([][3]int32, 0, 2*n*n),
	}
	g := gauge.Gauge{Surface: s, Scale: 0.05 * s.Size / float64(n*n)}
	corners := make([]gauge.Corner, 2*(n+1)) // the last two rows
	add := func(t [3]int32) {
		a, b, c := &corners[int(t[0])%len(corners)], &corners[int(t[1])%len(corners)], &corners[int(t[2])%len(corners)]
		if p.pinched(t, w.stations) {
			return
		}
		if r := g.Quick(a, b, c); r.Distance+r.Doubt > 1.003*p.deviation {
			p.deviation = max(p.deviation, g.Careful(a, b, c).Distance)
		}
		if !gauge.Flat(a.P, b.P, c.P) {
			p.triangles = append(p.triangles, t)
		}
	}
	for row := 0; row <= n && j.ctx.Err() == nil; row++ {
		for column := range n + 1 {
			c := &corners[len(p.vertices)%len(corners)]
			c.At = shape.UV{U: float64(column) / float64(n), V: float64(row) / float64(n)}
			c.P, c.N = s.Sample(c.At)
			c.AnyU, c.AnyV = atPole(poles, c.At)
			point := gridPoint(n, column, row)
			if p.vertices = append(p.vertices, j.vertex(index, point, c.At, c.N)); point >= p.outline {
				p.inner = append(p.inner, s.World(c.P))
			}
		}
		for column := 0; row > 0 && column < n; column++ {
			a, up := int32((row-1)*(n+1)+column), int32(n+1)
			// Diagonals point at the corners, so that none joins two sides: a neighbour could do the same.
			if (2*column < n) == (2*row <= n) {
				add([3]int32{a, a + 1, a + up + 1})
				add([3]int32{a, a + up + 1, a + up})
			} else {
				add([3]int32{a, a + 1, a + up})
				add([3]int32{a + 1, a + up + 1, a + up})
			}
		}
	}
	return p
}

// atPole tells whether u, and whether v, makes no difference at a place of a patch with some poles.
func atPole(poles [4]bool, at shape.UV) (anyU, anyV bool) {
	return at.V == 0 && poles[1] || at.V == 1 && poles[3], at.U == 0 && poles[0] || at.U == 1 && poles[2]
}

// pinched reports whether two corners of a triangle are one point, as at a pole.
func (p *piece) pinched(t [3]int32, outline []station) bool {
	for k := range t {
		a, b := p.vertices[t[k]].Point, p.vertices[t[(k+1)%3]].Point
		if a == b || a < p.outline && b < p.outline && outline[a].point == outline[b].point {
			return true
		}
	}
	return false
}
