package measure

import (
	"math"

	"tessview/internal/affine"
	"tessview/internal/calculus"
	"tessview/vec"
)

// path is a curve with its derivative.
type path func(t float64) (point, tangent vec.Vec3)

// Edge is a smooth curve that bounds a face, or is free.
type Edge struct {
	path path
	// stops holds the rising parameters between which it is analytic, and samples enough more to show its shape.
	stops, samples []float64
	points         []vec.Vec3 // at samples
	// Circle is nil unless the edge is one, or an arc of one.
	Circle   *Circle
	Straight bool
}

// Circle is a circle in space.
type Circle struct {
	Centre, Axis vec.Vec3
	Radius       float64
}

const (
	// shapeShare is how far an edge or a face may be from a line, a circle, a plane or a quadric and count as one, as
	// a share of its size. Files that give six digits still pass.
	shapeShare = 2e-5
	// mostSamples limits those of an edge, unless it has more pieces.
	mostSamples = 256
)

func newEdge(p path, stops []float64) *Edge {
	e := &Edge{path: p, stops: stops, samples: stops[:1:1]}
	each := min(max(mostSamples/(len(stops)-1), 1), 24)
	for i, to := range stops[1:] {
		for k := 1; k <= each; k++ {
			e.samples = append(e.samples, stops[i]+(to-stops[i])*float64(k)/float64(each))
		}
	}
	for _, t := range e.samples {
		e.points = append(e.points, e.at(t))
	}
	e.recognise()
	return e
}

func (e *Edge) at(t float64) vec.Vec3 {
	point, _ := e.path(t)
	return point
}

// Polyline returns points that show the edge's shape. Treat them as read-only.
func (e *Edge) Polyline() []vec.Vec3 { return e.points }

func (e *Edge) ends() (from, to vec.Vec3) { return e.points[0], e.points[len(e.points)-1] }

// Closed reports whether the edge ends where it starts.
func (e *Edge) Closed() bool {
	from, to := e.ends()
	return to.Sub(from).Len() <= shapeShare*e.size()
}

// size returns how far the edge gets from its start.
func (e *Edge) size() (most float64) {
	for _, p := range e.points {
		most = max(most, p.Sub(e.points[0]).Len())
	}
	return most
}

func (e *Edge) keepsTo(distance func(vec.Vec3) float64) bool {
	allowed := shapeShare * e.size()
	for _, p := range e.points {
		if !(distance(p) <= allowed) {
			return false
		}
	}
	return true
}

func (e *Edge) recognise() {
	from, to := e.ends()
	along := to.Sub(from).Normalize()
	e.Straight = !e.Closed() && e.keepsTo(func(p vec.Vec3) float64 { return p.Sub(from).Cross(along).Len() })
	if e.Straight {
		return
	}
	n := len(e.points) - 1
	c := circleThrough(from, e.points[n/3], e.points[2*n/3])
	if !e.Closed() && to.Sub(from).Len() > e.size()/2 {
		c = circleThrough(from, e.points[n/2], to)
	}
	if e.keepsTo(func(p vec.Vec3) float64 {
		d := p.Sub(c.Centre)
		return math.Hypot(d.Dot(c.Axis), d.Len()-c.Radius)
	}) {
		e.Circle = &c
	}
}

// circleThrough returns the circumcircle of a triangle.
func circleThrough(p, q, r vec.Vec3) Circle {
	a, b := p.Sub(r), q.Sub(r)
	normal := a.Cross(b)
	offset := b.Mul(a.LenSqr()).Sub(a.Mul(b.LenSqr())).Cross(normal).Mul(1 / (2 * normal.LenSqr()))
	return Circle{r.Add(offset), normal.Normalize(), offset.Len()}
}

// Length integrates the edge's speed, to about twelve digits.
func (e *Edge) Length() (length float64) {
	speed := func(t float64) float64 {
		_, tangent := e.path(t)
		return tangent.Len()
	}
	for i, to := range e.stops[1:] {
		length += calculus.Integral(speed, e.stops[i], to, 1e-13)
	}
	return length
}

// moved returns the edge's image under a rigid motion.
func (e *Edge) moved(motion affine.Map) *Edge {
	if motion == affine.Identity {
		return e
	}
	image := *e
	image.path, image.points = e.path.through(motion), make([]vec.Vec3, len(e.points))
	for i, p := range e.points {
		image.points[i] = motion.Point(p)
	}
	if c := e.Circle; c != nil {
		image.Circle = &Circle{motion.Point(c.Centre), motion.Vector(c.Axis), c.Radius}
	}
	return &image
}

func (p path) through(a affine.Map) path {
	return func(t float64) (vec.Vec3, vec.Vec3) {
		point, tangent := p(t)
		return a.Point(point), a.Vector(tangent)
	}
}

// projection returns the point of some shape that is nearest to a given one.
type projection func(vec.Vec3) vec.Vec3

// nearest returns the edge's point that is nearest to a shape. There the way to the shape is square to the tangent,
// unless it is an end. Rough, which is quicker than exact, need only find the right sample.
func (e *Edge) nearest(rough, exact projection) vec.Vec3 {
	best, least := 0, math.Inf(1)
	for i, p := range e.points {
		if d := rough(p).Sub(p).LenSqr(); d < least {
			best, least = i, d
		}
	}
	slope := func(t float64) float64 {
		point, tangent := e.path(t)
		return point.Sub(exact(point)).Dot(tangent)
	}
	nearest := e.points[best]
	least = exact(nearest).Sub(nearest).Len()
	for i := max(best-2, 0); i < min(best+2, len(e.samples)-1); i++ {
		// A little inside, the tangent is this piece's own.
		from, to := e.samples[i], e.samples[i+1]-1e-14*(e.samples[i+1]-e.samples[i])
		for _, p := range [...]vec.Vec3{e.at(calculus.Root(slope, from, to, 0)), e.points[i+1]} {
			if d := exact(p).Sub(p).Len(); d < least {
				nearest, least = p, d
			}
		}
	}
	return nearest
}

func (e *Edge) project(p vec.Vec3) vec.Vec3 {
	fixed := func(vec.Vec3) vec.Vec3 { return p }
	return e.nearest(fixed, fixed)
}

// projectRoughly goes by the polyline.
func (e *Edge) projectRoughly(p vec.Vec3) (nearest vec.Vec3) {
	least := math.Inf(1)
	for i, to := range e.points[1:] {
		from := e.points[i]
		chord := to.Sub(from)
		q := from.Add(chord.Mul(min(max(p.Sub(from).Dot(chord)/(chord.LenSqr()+math.SmallestNonzeroFloat64), 0), 1)))
		if d := q.Sub(p).LenSqr(); d < least {
			nearest, least = q, d
		}
	}
	return nearest
}
