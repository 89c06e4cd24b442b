package measure

import (
	"math"

	"tessview/vec"
)

// Kind is what a thing is.
type Kind uint8

// The kinds of thing.
const (
	OnSurface Kind = iota
	Vertex
	Centre
	OnEdge
	OnPlane
)

func (k Kind) String() string {
	return [...]string{"point", "vertex", "centre", "edge", "flat face"}[k]
}

// Thing is something that was pointed at.
type Thing struct {
	Kind  Kind
	Point vec.Vec3
	// Edge is the edge, or the circle of a centre.
	Edge *Edge
	// Normal is on the front of a flat face.
	Normal vec.Vec3
}

// Relation is how two things lie to each other.
type Relation struct {
	// From and To are their nearest points. A flat face counts as its whole plane. For two that are not
	// parallel they are the points that were chosen.
	From, To vec.Vec3
	// Angle is NaN unless both are flat or straight, and not parallel. Between faces it is measured
	// through the material, and otherwise it is at most 90°.
	Angle float64
	// Centres is the distance between the centres of two circles, or NaN.
	Centres float64
}

// Distance returns that of the nearest points.
func (r Relation) Distance() float64 { return r.To.Sub(r.From).Len() }

// parallelSine is that of the greatest angle at which two things are parallel.
const parallelSine = 1e-6

// direction returns a plane's normal or a line's direction, or else zero.
func (t Thing) direction() vec.Vec3 {
	if t.Kind == OnEdge && t.Edge.Straight {
		from, to := t.Edge.ends()
		return to.Sub(from).Normalize()
	}
	return t.Normal
}

func (t Thing) projections() (rough, exact projection) {
	switch t.Kind {
	case OnEdge:
		return t.Edge.projectRoughly, t.Edge.project
	case OnPlane:
		exact = func(p vec.Vec3) vec.Vec3 { return p.Sub(t.Normal.Mul(p.Sub(t.Point).Dot(t.Normal))) }
	default:
		exact = func(vec.Vec3) vec.Vec3 { return t.Point }
	}
	return exact, exact
}

// Between relates two things.
func Between(a, b Thing) Relation {
	if a.Kind == OnPlane && b.Kind != OnPlane {
		r := Between(b, a)
		r.From, r.To = r.To, r.From
		return r
	}
	r := Relation{From: a.Point, Angle: angleBetween(a, b), Centres: math.NaN()}
	rough, exact := b.projections()
	r.To = exact(r.From)
	if a.Kind == OnPlane && !math.IsNaN(r.Angle) {
		r.To = b.Point
	}
	if a.Kind != OnEdge {
		return r
	}
	// Where many points are as near, the one that was chosen stays.
	const tie = 1e-12
	if from := a.Edge.nearest(rough, exact); exact(from).Sub(from).Len() < (1-tie)*r.Distance() {
		r.From, r.To = from, exact(from)
	}
	if b.Kind == OnEdge && a.Edge.Circle != nil && b.Edge.Circle != nil {
		r.Centres = a.Edge.Circle.Centre.Sub(b.Edge.Circle.Centre).Len()
	}
	return r
}

// angleBetween is for a thing that is no plane, or for two planes.
func angleBetween(a, b Thing) float64 {
	p, q := a.direction(), b.direction()
	sine, cosine := p.Cross(q).Len(), p.Dot(q)
	switch {
	case a.Kind == OnPlane:
		cosine = -cosine
	case b.Kind == OnPlane:
		sine, cosine = math.Abs(cosine), sine
	default:
		cosine = math.Abs(cosine)
	}
	if sine <= parallelSine {
		return math.NaN()
	}
	return degrees(math.Atan2(sine, cosine))
}
