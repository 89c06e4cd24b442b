package mesh

import (
	"math"

	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// rounding says how points may be moved, so that a mesh survives float32.
type rounding struct {
	// room is the longest move. If a step of float32 is longer, as in a small model far from the origin,
	// float32 cannot hold the mesh anyway.
	room float64
	// together, unless 0, is the distance within which points are meant to coincide.
	together float64
	// size is that of the model. Next to the origin, steps are no finer than float32 has at a
	// thousandth of it.
	size float64
}

// surviveRounding mends the rare triangle that would lose its area in float32, and the rare points that
// would become one, by moving a point a step or so of float32.
func (m *Mesh) surviveRounding(r rounding) {
	const passes = 16 // a move can spoil a neighbour
	cells := make(cellTable, len(m.Points)+len(m.Points)/2+1)
	for pass, moved := 0, true; moved && pass < passes; pass++ {
		m.keepApart(cells, r)
		moved = false
		for _, t := range m.Triangles {
			if m.roundsFlat(t) && m.unflatten(t, r, pass) {
				moved = true
			}
		}
	}
}

// samePlace is the distance, as a share of the diagonal, within which points are meant to coincide, as they do
// where solids touch. It is the finest that anything is welded at.
const samePlace = 1e-10

// cellTable finds points by their place in float32. It is an open hash table of their indices plus 1.
type cellTable []int32

// slot returns the entry of the point that rounds as p does, or the empty one where that belongs.
func (c cellTable) slot(points []vec.Vec3, p vec.Vec3) *int32 {
	cell, hash := narrowed(p), uint64(0)
	for _, x := range cell {
		if x == 0 {
			x = 0 // not -0
		}
		hash = (hash ^ hash>>29 ^ uint64(math.Float32bits(x))) * 0x9e3779b97f4a7c15
	}
	i := int(hash >> 32 * uint64(len(c)) >> 32)
	for c[i] != 0 && narrowed(points[c[i]-1]) != cell {
		if i++; i == len(c) {
			i = 0
		}
	}
	return &c[i]
}

// keepApart moves each point that rounds as an earlier one does away from it. STL has no indices, so
// its readers would join the two, and pinch the surface.
func (m *Mesh) keepApart(cells cellTable, r rounding) {
	const tries = 128
	clear(cells)
	for i, p := range m.Points {
		slot := cells.slot(m.Points, p)
		if *slot != 0 {
			away, step := p.Sub(m.Points[*slot-1]), r.step(p)/2
			for k := 0; *slot != 0 && k < tries && (r.together == 0 || away.Len() > r.together); k++ {
				// Straight away comes first, and then any direction, ever farther.
				move := away.Normalize().Mul(float64(k+1) * step)
				if k >= 4 || away == (vec.Vec3{}) {
					move = scattered(i + k).Mul(float64(2+k/8) * step)
				}
				if !(move.Len() <= r.room) {
					continue
				}
				slot = cells.slot(m.Points, p.Add(move))
				if *slot == 0 {
					m.Points[i], m.Deviation = p.Add(move), max(m.Deviation, move.Len())
				}
			}
		}
		if *slot == 0 {
			*slot = int32(i + 1)
		}
	}
}

// scattered returns one of a sequence of unit vectors that cover the sphere evenly.
func scattered(n int) vec.Vec3 {
	_, height := math.Modf(float64(n+1) * math.Sqrt2)
	sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(n+1))
	radius := 2 * math.Sqrt(height*(1-height))
	return vec.Vec3{radius * cos, radius * sin, 2*height - 1}
}

// step returns the spacing of float32 at the largest coordinate of p.
func (r rounding) step(p vec.Vec3) float64 {
	size := float32(max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2]), r.size/1000))
	return float64(math.Nextafter32(size, math.MaxFloat32) - size)
}

func (m *Mesh) roundsFlat(t [3]int32) bool {
	corner := func(k int) shape.V {
		p := &m.Points[m.Vertices[t[k]].Point]
		return shape.V{X: float64(float32(p[0])), Y: float64(float32(p[1])), Z: float64(float32(p[2]))}
	}
	a := corner(0)
	return corner(1).Sub(a).Cross(corner(2).Sub(a)) == shape.V{}
}

// unflatten moves a corner of a triangle along the surface, and in later passes farther.
func (m *Mesh) unflatten(t [3]int32, r rounding, pass int) bool {
	const directions = 6
	for k := range 3 {
		v := &m.Vertices[t[(k+pass)%3]]
		p, normal := &m.Points[v.Point], widened(v.Normal)
		before := *p
		step := min(r.step(before)*float64(1+pass/3), r.room)
		for n := 0; n < directions && step >= r.step(before); n++ {
			d := scattered(n + directions*pass)
			*p = before.Add(d.Sub(normal.Mul(normal.Dot(d))).Normalize().Mul(step))
			if !m.roundsFlat(t) {
				m.Deviation = max(m.Deviation, step)
				return true
			}
		}
		*p = before
	}
	return false
}
