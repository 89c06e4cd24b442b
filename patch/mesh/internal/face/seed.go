package face

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/shape"
)

// maxSpread ends a spread whose step is lost in the rounding of its sum. No mesh has room for more.
const maxSpread = 1 << 24

// Spread appends the places in (0, 1) at which the integral of a density reaches first, first +
// step, and so on, short of last. The density is constant on each of len(density) equal cells.
func Spread(places, density []float64, first, step, last float64) []float64 {
	width, sum, most := 1/float64(len(density)), 0.0, len(places)+maxSpread
	for i, d := range density {
		for ; first < sum+d*width && first < last && len(places) < most; first += step {
			places = append(places, float64(i)*width+(first-sum)/d)
		}
		sum += d * width
	}
	return places
}

// Integral returns the integral over (0, 1) of a density as Spread takes it.
func Integral(density []float64) (sum float64) {
	for _, d := range density {
		sum += d
	}
	return sum / float64(len(density))
}

// sower lays seeds over the unit square.
type sower struct {
	n          int
	field      []metric // at the middles of n × n cells, with rows along the first parameter
	transposed bool     // the first parameter is v

	across, along, rows, places []float64
}

// survey samples the metric, and returns how much longer the square is in v than in u.
func (w *sower) survey(s *shape.Surface, g Goal, n int) (stretch float64) {
	w.n, w.field, w.transposed = n, w.field[:0], false
	var j shape.Jet
	var u, v float64
	grain := g.grain(s)
	for k := range n * n {
		s.Eval(shape.UV{U: (float64(k%n) + 0.5) / float64(n), V: (float64(k/n) + 0.5) / float64(n)}, &j)
		m := metric{0.3, 0, 0.3}.plus(crowding, g.metric(&j, grain))
		w.field, u, v = append(w.field, m), u+math.Sqrt(m.uu), v+math.Sqrt(m.vv)
	}
	return v / u
}

func (w *sower) transpose() {
	for i := range w.n {
		for j := range i + 1 {
			a, b := w.field[i*w.n+j], w.field[j*w.n+i]
			w.field[i*w.n+j], w.field[j*w.n+i] = metric{b.vv, b.uv, b.uu}, metric{a.vv, a.uv, a.uu}
		}
	}
	w.transposed = !w.transposed
}

// plan sets the density of rows, and returns how many triangles they would make if each row were
// as near to the next as its most demanding part wants.
func (w *sower) plan() (count float64) {
	w.across = w.across[:0]
	for row := range slices.Chunk(w.field, w.n) {
		var length, fourth, squared float64
		for _, m := range row {
			d := m.det() / m.uu
			length, squared, fourth = length+math.Sqrt(m.uu), squared+d, fourth+d*d
		}
		n := float64(w.n)
		w.across = append(w.across, math.Sqrt(squared/n)/(2*idealArea))
		count += length * math.Sqrt(math.Sqrt(fourth/n))
	}
	return count
}

// sow calls seed for each seed, along rows that run back and forth.
func (w *sower) sow(seed func(shape.UV)) {
	straight := w.plan()
	if w.transpose(); w.plan() >= straight {
		w.transpose()
		w.plan()
	}
	height := Integral(w.across)
	bands := math.Ceil(height - 0.3)
	if bands < 2 {
		return
	}
	step := height / bands
	w.rows = Spread(w.rows[:0], w.across, step, step, height-step/2)
	for r, y := range w.rows {
		length := w.row(y, step)
		gap := length / max(1, math.Round(length))
		first := gap
		if r%2 == 0 {
			first = gap / 2
		}
		if length < 1.2 {
			continue
		}
		w.places = Spread(w.places[:0], w.along, first, gap, length-gap/4)
		if n := len(w.places); r%2 == 0 && n > 1 { // half a gap is too near to the outline
			w.places[0] *= 1.2
			w.places[n-1] = 1 - (1-w.places[n-1])*1.2
		}
		if r%2 == 1 {
			slices.Reverse(w.places)
		}
		for _, x := range w.places {
			if w.transposed {
				seed(shape.UV{U: y, V: x})
			} else {
				seed(shape.UV{U: x, V: y})
			}
		}
	}
}

// row sets the density of seeds along the row at y, so that it makes up for rows that are nearer
// or farther than ideal, and returns its integral.
func (w *sower) row(y, step float64) float64 {
	y = min(max(y*float64(w.n)-0.5, 0), float64(w.n-1))
	below := spatial.Bin(y, w.n-1)
	t := y - float64(below)
	rows := ((1-t)*w.across[below] + t*w.across[below+1]) / step
	w.along = w.along[:0]
	for i := range w.n {
		m := metric{}.plus(1-t, w.field[below*w.n+i]).plus(t, w.field[(below+1)*w.n+i])
		w.along = append(w.along, max(math.Sqrt(m.det())/(2*idealArea*rows), 0.87*math.Sqrt(m.uu)))
	}
	return Integral(w.along)
}
