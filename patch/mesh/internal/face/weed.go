package face

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/shape"
)

// clearance is how near to a trim a seed may be, where the ideal triangle has sides of 1.
const clearance = 0.5

// weed removes the seeds that are too near to the outline where it leaves the patch's sides.
func (m *Mesher) weed() {
	order := make([]int32, len(m.seeds))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(m.seeds[a].V, m.seeds[b].V) })
	for v, after := range m.rim.Successors() {
		a, b := m.Vertices[v].At, m.Vertices[after].At
		if a.U == b.U && (a.U == 0 || a.U == 1) || a.V == b.V && (a.V == 0 || a.V == 1) {
			continue
		}
		columns, rows := m.Surface.Cells()
		g := metric{uu: math.Pow(float64(columns*m.Level), 2), vv: math.Pow(float64(rows*m.Level), 2)}
		if m.Level == 0 {
			g = m.sower.at(a.Between(b, 0.5))
		}
		reach, along := clearance*math.Sqrt(g.uu/g.det()), shape.UV{U: b.U - a.U, V: b.V - a.V}
		first := sort.Search(len(order), func(i int) bool { return m.seeds[order[i]].V >= min(a.V, b.V)-reach })
		for _, i := range order[first:] {
			seed := &m.seeds[i]
			if seed.V > max(a.V, b.V)+reach {
				break
			}
			r := shape.UV{U: seed.U - a.U, V: seed.V - a.V}
			t := min(max(g.dot(r, along)/g.dot(along, along), 0), 1)
			if r.U, r.V = r.U-t*along.U, r.V-t*along.V; g.dot(r, r) < clearance*clearance {
				seed.U = math.NaN()
			}
		}
	}
	m.seeds = slices.DeleteFunc(m.seeds, func(at shape.UV) bool { return math.IsNaN(at.U) })
}

func (m metric) dot(a, b shape.UV) float64 {
	return m.uu*a.U*b.U + m.uv*(a.U*b.V+a.V*b.U) + m.vv*a.V*b.V
}

// at returns the metric that was sampled nearest to a place.
func (w *sower) at(at shape.UV) metric {
	column, row := spatial.Bin(at.U*float64(w.n), w.n), spatial.Bin(at.V*float64(w.n), w.n)
	if w.transposed {
		g := w.field[column*w.n+row]
		return metric{g.vv, g.uv, g.uu}
	}
	return w.field[row*w.n+column]
}
