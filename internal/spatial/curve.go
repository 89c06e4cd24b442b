package spatial

import (
	"math"
	"sort"

	"tessview/internal/r3"
	"tessview/vec"
)

// Path is a curve in space.
type Path interface{ Point(t float64) vec.Vec3 }

// Curve is a path with a polyline along it, which is where searches for its nearest points start.
type Curve struct {
	path    Path
	samples []Sample
	// sag is about how far the path strays from the polyline.
	sag float64
	// linear says that the path runs along the polyline, which is straight, at an even pace.
	linear bool
}

// Sample is a point of a curve, and its parameter.
type Sample struct {
	T     float64
	Point vec.Vec3
}

const (
	// straightShare is how far the middle of a span may be from its chord's middle, as a share of
	// the chord. On a circle that is a turn of 0.64 radians, which the middle then halves.
	straightShare = 0.08
	// maxHalvings ends the halving of a span. Only corners and noise reach it.
	maxHalvings = 8
	// roundingShare is the share of a coordinate below which a span's bend is rounding.
	roundingShare = 1e-13
)

// NewCurve samples a path at two or more rising parameters, and between them so densely that it turns
// little and keeps its speed from one sample to the next. No wave may hide between two of the parameters.
func NewCurve(path Path, parameters []float64) Curve {
	c := Curve{path: path, samples: make([]Sample, 0, 2*len(parameters)-1)}
	c.samples = append(c.samples, c.sample(parameters[0]))
	for _, t := range parameters[1:] {
		c.follow(c.sample(t), 0)
	}
	return c
}

// Straighten takes the curve for a line at an even pace, if its samples are on one. The caller must
// know that it is at most a parabola.
func (c *Curve) Straighten() {
	const evenShare = 1e-11 // of the length
	if len(c.samples) != 3 {
		return
	}
	from, middle, to := r3.Of(&c.samples[0].Point), r3.Of(&c.samples[1].Point), r3.Of(&c.samples[2].Point)
	if off := middle.Sub(from.Add(to).Mul(0.5)).Len(); off <= evenShare*to.Sub(from).Len()+roundingShare/100*to.Len() {
		c.linear, c.sag = true, off
	}
}

// Linear reports whether [Curve.Straighten] has found a line.
func (c *Curve) Linear() bool { return c.linear }

// OnLine returns the point of a linear curve at a parameter, or the nearer end.
func (c *Curve) OnLine(t float64) vec.Vec3 {
	from, to := &c.samples[0], &c.samples[2]
	switch {
	case t <= from.T:
		return from.Point
	case t >= to.T:
		return to.Point
	}
	start := r3.Of(&from.Point)
	p := start.Plus((t-from.T)/(to.T-from.T), r3.Of(&to.Point).Sub(start))
	return vec.Vec3{p.X, p.Y, p.Z}
}

func (c *Curve) sample(t float64) Sample { return Sample{t, c.path.Point(t)} }

func (c *Curve) follow(to Sample, depth int) {
	from := c.samples[len(c.samples)-1]
	middle, start, end := c.sample((from.T+to.T)/2), r3.Of(&from.Point), r3.Of(&to.Point)
	length, off := end.Sub(start).Len(), r3.Of(&middle.Point).Sub(start.Add(end).Mul(0.5)).Len()
	if depth < maxHalvings && off > straightShare*length+roundingShare*end.Len() {
		c.follow(middle, depth+1)
		c.follow(to, depth+1)
		return
	}
	// Halving a parabola leaves a quarter of its sag, but a line that ends in a hook may keep twice what its
	// middle shows. A hundredth of the chord is for an inflection.
	c.samples, c.sag = append(c.samples, middle, to), max(c.sag, 2*off+length/100)
}

// Samples returns those from the last at or before lo to the first at or after hi: at least two.
// Treat them as read-only.
func (c *Curve) Samples(lo, hi float64) []Sample {
	last := len(c.samples) - 1
	if lo <= c.samples[0].T && hi >= c.samples[last].T {
		return c.samples
	}
	first := sort.Search(len(c.samples), func(i int) bool { return c.samples[i].T > lo })
	first = min(max(first-1, 0), last-1)
	end := sort.Search(last, func(i int) bool { return c.samples[i].T >= hi })
	return c.samples[first:max(end+1, first+2)]
}

// Box returns a box round the curve between two parameters.
func (c *Curve) Box(lo, hi float64) Box {
	box := Empty()
	for _, s := range c.Samples(lo, hi) {
		box.Extend(s.Point)
	}
	return box.Padded(c.sag)
}

// Nearest returns the parameter from lo to hi at which the curve is nearest to x, and the distance,
// to a part in a thousand. If that is plainly more than reach, it is only estimated.
//
// This is point inversion as in section 6.1 of The NURBS Book, with secants for the derivative.
func (c *Curve) Nearest(x vec.Vec3, lo, hi, reach float64) (t, distance float64) {
	samples := c.Samples(lo, hi)
	i, t, distance := nearestChord(samples, x, lo, hi)
	if c.linear || !(distance <= reach+c.sag) {
		return t, distance
	}
	const (
		steps = 12
		// A step along the curve of this share of the distance changes that by half its square.
		settled = 0.02
	)
	chord, longest := r3.Of(&samples[i+1].Point).Sub(r3.Of(&samples[i].Point)), samples[i+1].T-samples[i].T
	target := r3.Of(&x)
	offset := func(t float64) r3.V {
		p := c.path.Point(t)
		return target.Sub(r3.Of(&p))
	}
	velocity, noise, residual := chord.Mul(1/longest), 1e-11*chord.Len()+1e-15*target.Len(), offset(t)
	distance = residual.Len()
	secant := math.Inf(1) // the length over which the velocity was measured
	for try := 0; try < steps && distance > noise; try++ {
		speed := velocity.Len()
		step, least := residual.Dot(velocity)/(speed*speed), (noise+settled*distance)/speed
		next := min(max(t+min(max(step, -longest), longest), lo), hi)
		// A long secant's direction is too rough to settle on, so a short step measures the curve's own.
		probing := !(math.Abs(next-t) > least)
		if probing {
			next = min(max(t+math.Copysign(least, (lo+hi)/2-t), lo), hi)
		}
		if probing && secant <= noise+distance/4 || !(next < t || next > t) {
			break
		}
		there := offset(next)
		rough := secant > 2*residual.Sub(there).Len()
		velocity, secant = residual.Sub(there).Mul(1/(next-t)), residual.Sub(there).Len()
		if d := there.Len(); d < distance {
			t, residual, distance = next, there, d
		} else if !rough { // a better direction will not do, so the step was too long
			longest = math.Abs(next-t) / 2
		}
	}
	return t, distance
}

// nearestChord returns the chord of a polyline that is nearest to x between two parameters, and the
// parameter and the distance there.
func nearestChord(samples []Sample, x vec.Vec3, lo, hi float64) (chord int, t, distance float64) {
	least, along, last := math.Inf(1), 0.0, len(samples)-2
	target, from := r3.Of(&x), r3.Of(&samples[0].Point)
	for i := 0; i <= last; i++ {
		to := r3.Of(&samples[i+1].Point)
		d, r := to.Sub(from), target.Sub(from)
		from = to
		// Most chords are nearest at an end, which takes no division to see.
		share, squared := r.Dot(d), d.Dot(d)
		switch {
		case share <= 0:
			share = 0
		case share >= squared:
			share = 1
		default:
			share /= squared
		}
		if a, b := samples[i].T, samples[i+1].T; a < lo || b > hi {
			share = (min(max(a+share*(b-a), lo, a), hi, b) - a) / (b - a)
		}
		if miss := r.Plus(-share, d); miss.Dot(miss) < least {
			chord, along, least = i, share, miss.Dot(miss)
		}
	}
	a, b := samples[chord].T, samples[chord+1].T
	return chord, min(max(a+along*(b-a), lo), hi), math.Sqrt(least)
}
