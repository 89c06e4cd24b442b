//go:build cgo

package gpu_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"tessview/patch"
	"tessview/patch/trim"
	"tessview/vec"
)

// awkwardNet is a control net in the making, about 1 across. Its row 0 is the awkward side.
type awkwardNet struct {
	*rand.Rand
	rows [][]vec.Vec3
	// noise is how far from exact its awkwardness is.
	noise float64
	// thinnest is the width that its coordinates will resolve to four digits.
	thinnest float64
}

// between returns a number whose logarithm is uniform.
func (n *awkwardNet) between(lo, hi float64) float64 { return lo * math.Pow(hi/lo, n.Float64()) }

func (n *awkwardNet) near(p vec.Vec3) vec.Vec3 {
	return p.Add(vec.Vec3{n.NormFloat64(), n.NormFloat64(), n.NormFloat64()}.Mul(n.noise))
}

// fill sets each point from its place in the unit square.
func (n *awkwardNet) fill(at func(x, y float64) vec.Vec3) {
	for j, row := range n.rows {
		for i := range row {
			row[i] = at(float64(i)/float64(len(row)-1), float64(j)/float64(len(n.rows)-1))
		}
	}
}

func (n *awkwardNet) pole() {
	slope := float64(n.IntN(2)) // a dome or a cone
	n.fill(func(x, y float64) vec.Vec3 {
		sin, cos := math.Sincos(1.5 * x)
		return vec.Vec3{y * cos, y * sin, -0.4*y*y - 0.5*slope*y}
	})
	for i, p := range n.rows[0] {
		n.rows[0][i] = n.near(p)
	}
}

// repeat makes the first two or three rows the same, as far as the degree allows.
func (n *awkwardNet) repeat() {
	for j := range min(1+n.IntN(2), len(n.rows)-2) {
		for i, p := range n.rows[0] {
			n.rows[j+1][i] = n.near(p)
		}
	}
}

// pace moves the points of the side along its chord, so that its speed is a multiple of
// (t − a)(t − b). It takes a degree of 3.
func (n *awkwardNet) pace(a, b float64) {
	side := n.rows[0]
	degree := float64(len(side) - 1)
	from, chord := side[0], side[len(side)-1].Sub(side[0])
	for i := range side {
		k := float64(i)
		t1 := k / degree
		t2 := t1 * (k - 1) / max(degree-1, 1)
		t3 := t2 * (k - 2) / max(degree-2, 1)
		side[i] = n.near(from.Add(chord.Mul(4 * (t3/3 - (a+b)*t2/2 + a*b*t1))))
	}
}

// place returns a parameter, often one that a vertex falls on.
func (n *awkwardNet) place() float64 { return [...]float64{0.5, 0.25, 0.4, n.Float64()}[n.IntN(4)] }

var awkwardKinds = []struct {
	name  string
	spoil func(n *awkwardNet)
}{
	{"pole", (*awkwardNet).pole},
	{"repeated rows", (*awkwardNet).repeat},
	{"repeated pole", func(n *awkwardNet) { n.pole(); n.repeat() }},
	{"side that stops dead", func(n *awkwardNet) { a := n.place(); n.pace(a, a) }},
	{"side that runs backwards", func(n *awkwardNet) { n.pace(n.place(), 0.75) }},
	{"parallel tangents", func(n *awkwardNet) { n.rows[0][0] = n.near(n.rows[0][1].Add(n.rows[1][0]).Mul(0.5)) }},
	{"doubled corner", func(n *awkwardNet) { n.rows[0][1] = n.near(n.rows[0][0]) }},
	{"sliver", func(n *awkwardNet) {
		width, skew := max(n.between(1e-8, 1e-2), n.thinnest), float64(n.IntN(2))
		n.fill(func(x, y float64) vec.Vec3 {
			along := x + skew*y
			return vec.Vec3{along, width * y, 0.2*skew*along + (1-skew)*0.2*x*x + 0.3*width*y*y}
		})
	}},
	{"plain", func(*awkwardNet) {}},
}

// awkwardModel returns a model with one awkward surface, a point of its awkward side, and its size.
func awkwardModel(seed int) (name string, model *patch.Model, spot vec.Vec3, size float64) {
	n := awkwardNet{Rand: rand.New(rand.NewPCG(13, uint64(seed)))}
	if n.IntN(5) > 0 {
		n.noise = n.between(1e-12, 1e-4)
	}
	degrees := [...]int{1, 2, 3, 3, 3, 3, 5, 9, 14}
	nu, nv := degrees[n.IntN(len(degrees))], degrees[n.IntN(len(degrees))]
	for range nv + 1 {
		n.rows = append(n.rows, make([]vec.Vec3, nu+1))
	}
	n.fill(func(x, y float64) vec.Vec3 { return vec.Vec3{x + 0.1*y, y, 0.15*math.Sin(3*x+2*y) + 0.2*x*y} })
	size, offset := 1.0, vec.Vec3{0.3, 0.7, -0.2}
	var surfaces []patch.Surface
	switch n.IntN(5) {
	case 0: // a speck beside a large patch
		size = n.between(1e-7, 1e-2)
		surfaces = append(surfaces, bicubic(func(i, j int) vec.Vec3 { return vec.Vec3{float64(i), float64(j), -1 - 0.1*float64(i*j)} }))
	case 1:
		offset = offset.Mul(n.between(1e2, 1e7))
	}
	n.thinnest = 1e-12 * offset.Len() / size
	kind := awkwardKinds[seed%len(awkwardKinds)]
	kind.spoil(&n)
	heaviest := [...]float64{1, 1, 2, 10}[n.IntN(4)]
	points := n.points(heaviest, size, offset)
	var surface patch.Surface = n.turn(points, nu, nv)
	if n.IntN(3) == 0 {
		surface = n.crop(surface)
	}
	name = fmt.Sprintf("seed %d, %s: %T of degree %d × %d, noise %.1g, weights to %g, size %.1g at %.1g",
		seed, kind.name, surface, nu, nv, n.noise, heaviest, size, offset.Len())
	return name, patch.NewModel(append(surfaces, surface)...), points[0].Point, size
}

// turn makes a surface of the points in one of their eight orientations.
func (n *awkwardNet) turn(points []patch.Weighted, nu, nv int) *patch.Bezier {
	flipU, flipV, transpose := n.IntN(2) == 0, n.IntN(2) == 0, n.IntN(2) == 0
	var net []patch.Weighted
	for k := range points {
		i, j := k%(nu+1), k/(nu+1)
		if transpose {
			i, j = k/(nv+1), k%(nv+1)
		}
		if flipU {
			i = nu - i
		}
		if flipV {
			j = nv - j
		}
		net = append(net, points[j*(nu+1)+i])
	}
	if transpose {
		nu, nv = nv, nu
	}
	return must(patch.NewRationalBezier(nu, nv, net))
}

// points weighs the net, and places it with a tilt that leaves no coordinate exact.
func (n *awkwardNet) points(heaviest, size float64, offset vec.Vec3) (points []patch.Weighted) {
	var columnWeights []float64
	for range n.rows[0] {
		columnWeights = append(columnWeights, n.between(1, heaviest))
	}
	for _, row := range n.rows {
		weight := n.between(1, heaviest)
		for i, p := range row {
			tilted := vec.Vec3{2*p[0] - p[1] + 2*p[2], 2*p[0] + 2*p[1] - p[2], -p[0] + 2*p[1] + 2*p[2]}
			points = append(points, patch.Weighted{Point: tilted.Mul(size / 3).Add(offset), Weight: weight * columnWeights[i]})
		}
	}
	return points
}

// crop trims s to a rectangle, whose sides are on those of s, just inside them, or well inside.
func (n *awkwardNet) crop(s patch.Surface) patch.Surface {
	margin := func() float64 { return [...]float64{0, 0, n.between(1e-7, 1e-2), 0.45 * n.Float64()}[n.IntN(4)] }
	return must(patch.NewTrimmed(s, must(trim.Rectangle(margin(), 1-margin(), margin(), 1-margin()))))
}
