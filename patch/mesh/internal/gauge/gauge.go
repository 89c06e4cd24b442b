// Package gauge measures how far a triangle with its corners on a surface is from that surface.
//
// The distance is geometric: from a point of the triangle to the nearest point of the surface, not
// to the point with the same parameters. It is signed, and called the height.
package gauge

import (
	"iter"
	"math"

	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/shape"
)

// Corner is a corner of a triangle.
type Corner struct {
	At shape.UV
	// P is the position and N the unit normal, or zero if there is no single one.
	P, N shape.V
	// AnyU and AnyV mark a pole, where that parameter has no meaning.
	AnyU, AnyV bool
}

// Reading is what is known of one triangle.
type Reading struct {
	// Distance is the greatest distance, and Doubt the most by which the true one may be greater.
	Distance, Doubt float64
	// Slip is the greatest distance between points with equal parameters.
	Slip float64
	// Facing is the least cosine between the triangle's normal and the surface's.
	Facing float64
	// Spread is the least cosine between the surface's normal at a sample and at a corner.
	Spread float64
}

// Gauge measures triangles on one surface.
type Gauge struct {
	Surface *shape.Surface
	// Scale is the order of the distances that matter. Heights are found to a thousandth of it.
	Scale float64
	// Known is a distance that was found elsewhere. Those well below it need no close look.
	Known float64
	// Tame tells that the surface is known to hide no bumps between the samples of a large triangle.
	Tame bool
	// Planar tells that the surface is a parallelogram, on which every triangle lies.
	Planar bool
	// Sphere, unless its radius is 0, is one that the surface lies on.
	Sphere shape.Sphere
	// Hasty lets the reading of a large triangle end at the first sample that is plainly beyond Scale.
	Hasty bool

	degreeU, degreeV int

	a, b, c *Corner
	normal  shape.V
	extent  shape.UV
	reading Reading
	// enough is a distance below which a height need not be exact.
	enough float64
}

func (g *Gauge) begin(a, b, c *Corner) {
	g.a, g.b, g.c, g.enough = a, b, c, 0
	g.normal = b.P.Sub(a.P).Cross(c.P.Sub(a.P)).Unit()
	g.extent = shape.UV{U: span(a.At.U, b.At.U, c.At.U), V: span(a.At.V, b.At.V, c.At.V)}
	g.reading = Reading{Facing: 1, Spread: 1}
	for _, k := range [...]*Corner{a, b, c} {
		if k.N != (shape.V{}) {
			g.reading.Facing = min(g.reading.Facing, k.N.Dot(g.normal))
		}
	}
}

func span(a, b, c float64) float64 { return (math.Abs(a-b) + math.Abs(b-c) + math.Abs(c-a)) / 2 }

// waves returns about how often the surface could turn along the side between two corners.
func (g *Gauge) waves(a, b *Corner) float64 {
	if g.degreeU == 0 {
		g.degreeU, g.degreeV = g.Surface.Detail(0.02 * g.Scale)
	}
	return g.Surface.Waves(a.At, b.At, g.degreeU, g.degreeV, g.Scale)
}

// longAndShort turns the triangle so that a faces the side with the fewest waves. It returns the
// most waves along any side, and those.
func (g *Gauge) longAndShort() (long, short float64) {
	a, b, c := g.waves(g.b, g.c), g.waves(g.c, g.a), g.waves(g.a, g.b)
	switch {
	case b < a && b <= c:
		g.a, g.b, g.c = g.b, g.c, g.a
	case c < a:
		g.a, g.b, g.c = g.c, g.a, g.b
	}
	return max(a, b, c), min(a, b, c)
}

// Where a sample lies: on the side opposite a, b or c, or inside.
const inside = 3

// lattice yields samples in rows that run parallel to the side opposite a, with their sides. The last
// row has so many columns, and the others fewer as they are shorter.
func (g *Gauge) lattice(rows, columns int) iter.Seq2[sample, int] {
	return func(yield func(sample, int) bool) {
		for i := rows; i > 0; i-- {
			reach, n := float64(i)/float64(rows), (columns*i+rows-1)/rows
			for j := range n + 1 {
				where := inside
				switch {
				case i == rows && (j == 0 || j == n):
					continue
				case i == rows:
					where = 0
				case j == n:
					where = 1
				case j == 0:
					where = 2
				}
				t := reach * float64(j) / float64(n)
				if !yield(g.sample(reach-t, t), where) {
					return
				}
			}
		}
	}
}

// mostWaves limits a lattice, on a sheet of very many patches.
const mostWaves = 512

// Quick samples the sides' middles and the centroid. With the corners' normals these fix a cubic,
// whose peak is the distance. The normals alone predict the samples too, and how far they miss
// shows the size of the terms that the cubic lacks.
func (g *Gauge) Quick(a, b, c *Corner) Reading {
	g.begin(a, b, c)
	if g.Planar {
		return g.finish()
	}
	if g.onSphere() {
		return g.reading
	}
	if !g.Tame && max(g.waves(a, b), g.waves(b, c), g.waves(c, a)) > 1.6 {
		if g.glance() {
			return g.finish()
		}
		return g.Careful(a, b, c)
	}
	predicted := predict(a, b, c)
	m := predicted
	m.bulge = [3]float64{4 * g.height(0.5, 0.5), 4 * g.height(0, 0.5), 4 * g.height(0.5, 0)}
	m.bubble = 27*g.height(1.0/3, 1.0/3) - 3*(m.bulge[0]+m.bulge[1]+m.bulge[2])
	miss := math.Abs(m.bubble) / 27
	for i := range 3 {
		miss += math.Abs(m.bulge[i]-predicted.bulge[i]) / 4
	}
	g.reading.Distance = m.peak()
	g.reading.Doubt = 0.4*miss + 0.002*g.reading.Distance
	return g.finish()
}

// onSphere takes the reading from a closed form, and reports whether there is one. It is for small
// triangles that face the right way, and that have no side along the surface's rim, where that may be
// nearer than the sphere's own nearest point.
func (g *Gauge) onSphere() bool {
	const leastFacing = 0.8
	a, b, c := g.a, g.b, g.c
	if g.Sphere.Radius == 0 || g.reading.Facing < leastFacing || g.normal == (shape.V{}) || alongRim(a, b) || alongRim(b, c) || alongRim(c, a) {
		return false
	}
	if columns, rows := g.Surface.Cells(); g.extent.U*float64(columns) > 1 || g.extent.V*float64(rows) > 1 {
		return false // Its corners may have met round the back.
	}
	g.reading.Distance = g.Sphere.Depth(a.P, b.P, c.P)
	g.reading.Slip = g.reading.Distance
	return true
}

func alongRim(a, b *Corner) bool {
	rim := func(x, y float64) bool { return x == y && (x == 0 || x == 1) }
	return rim(a.At.U, b.At.U) || rim(a.At.V, b.At.V)
}

// clearShare is the share of Scale below which a few samples show a large triangle to be near enough.
const clearShare = 0.4

// glance samples a coarse lattice, and reports whether the triangle is plainly within Scale. Small
// patches of high degree mostly are.
func (g *Gauge) glance() bool {
	g.enough = clearShare / 2 * g.Scale
	long, short := g.longAndShort()
	// A spline needs a sample in each span, and one patch fewer than it has waves.
	pace := 0.5
	if u, v := g.Surface.Cells(); u*v > 1 {
		pace = 1
	}
	for s := range g.lattice(3+spatial.Bin(pace*long, mostWaves), 3+spatial.Bin(pace*short, mostWaves)) {
		g.reading.Distance = max(g.reading.Distance, s.distance)
		if g.reading.Distance > clearShare*g.Scale {
			return false
		}
	}
	g.reading.Doubt = g.reading.Distance + g.enough/2
	return true
}

// lowShare is the share of the highest sample below which another cannot be near the peak.
const lowShare = 0.65

// plainlyBeyond is the multiple of Scale at which a hasty reading ends.
const plainlyBeyond = 1.5

// Careful samples a lattice, and climbs from the highest sample of each side and of the inside.
func (g *Gauge) Careful(a, b, c *Corner) Reading {
	g.begin(a, b, c)
	if g.onSphere() {
		return g.reading
	}
	g.enough = lowShare * g.Known
	long, short := g.longAndShort()
	rows, columns := 4+spatial.Bin(2*long, mostWaves), 4+spatial.Bin(2*short, mostWaves)
	steps := [3]float64{1 / float64(columns), 1 / float64(rows), 1 / float64(rows)}
	var tops [inside + 1]sample
	for s, where := range g.lattice(rows, columns) {
		if s.distance >= tops[where].distance {
			tops[where], g.enough = s, max(g.enough, lowShare*s.distance)
		}
		if g.Hasty && s.distance > plainlyBeyond*g.Scale {
			g.reading.Distance = s.distance
			return g.finish()
		}
	}
	best := max(tops[0].distance, tops[1].distance, tops[2].distance, tops[3].distance)
	for where, top := range tops {
		if top.distance <= 0.7*max(best, g.Known) || best < 1e-6*g.Scale {
			continue
		}
		if where != inside {
			top = g.climb(g.climb(top, where, steps[where]/2), where, steps[where]/8)
		} else {
			for _, share := range [...]float64{0.5, 0.25, 0.1} {
				for direction := range 3 {
					top = g.climb(top, direction, share*steps[direction])
				}
			}
		}
		best = max(best, top.distance)
	}
	g.reading.Distance, g.reading.Doubt = best, 0.002*best
	return g.finish()
}

func (g *Gauge) finish() Reading {
	g.reading.Slip = math.Sqrt(g.reading.Slip)
	return g.reading
}

// sample is the point a + s(b-a) + t(c-a), and its distance.
type sample struct{ s, t, distance float64 }

func (g *Gauge) sample(s, t float64) sample { return sample{s, t, math.Abs(g.height(s, t))} }

// climb seeks the peak along a line parallel to a side, by the parabola through three samples.
func (g *Gauge) climb(from sample, side int, step float64) sample {
	d := [3][2]float64{{-1, 1}, {0, 1}, {1, 0}}[side]
	weights := [3]float64{1 - from.s - from.t, from.s, from.t}
	room := min(weights[(side+1)%3], weights[(side+2)%3])
	if step = min(step, room); step < 1e-4 {
		return from
	}
	at := func(x float64) sample { return g.sample(from.s+x*d[0], from.t+x*d[1]) }
	before, after := at(-step), at(step)
	candidates := [3]sample{before, after}
	if bend := 2*from.distance - before.distance - after.distance; bend > 0 {
		reach := min(room, 2*step)
		candidates[2] = at(min(max(step*(after.distance-before.distance)/(2*bend), -reach), reach))
	}
	for _, c := range candidates {
		if c.distance > from.distance {
			from = c
		}
	}
	return from
}

// Flat reports whether three points are in line, but for rounding.
func Flat(a, b, c shape.V) bool {
	p, q := b.Sub(a), c.Sub(a)
	n, size := p.Cross(q), 1e-11*(p.Dot(p)+q.Dot(q))
	return n.Dot(n) <= size*size
}
