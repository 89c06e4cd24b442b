package trim

import (
	"tessview/patch/curve"
	"tessview/vec"
)

// flatSegment is a rational Bézier curve in (u, v), made ready for Horner's rule in the Bernstein basis.
type flatSegment struct {
	origin, end vec.Vec2
	// terms holds the homogeneous points (wu, wv, w), measured from the origin, and slopes the same of their
	// derivative. Each is multiplied by its binomial coefficient.
	terms, slopes []vec.Vec3
}

func (f *flatSegment) set(s curve.Segment) {
	degree := len(s.Points) - 1
	f.origin, f.end = flat(s.Points[0].Point), flat(s.Points[degree].Point)
	f.terms, f.slopes = f.terms[:0], f.slopes[:0]
	binomial, before := 1.0, vec.Vec3{}
	for k, c := range s.Points {
		h := c.Homogeneous(s.Points[0].Point)
		term := vec.Vec3{h[0], h[1], h[3]}
		f.terms = append(f.terms, term.Mul(binomial))
		if k > 0 {
			f.slopes = append(f.slopes, term.Sub(before).Mul(binomial*float64(k)))
		}
		binomial, before = binomial*float64(degree-k)/float64(k+1), term
	}
}

func horner(terms []vec.Vec3, t float64) (u, v, w float64) {
	power := 1.0
	for i := range terms {
		c := &terms[i]
		u, v, w = u*(1-t)+power*c[0], v*(1-t)+power*c[1], w*(1-t)+power*c[2]
		power *= t
	}
	return u, v, w
}

func (f *flatSegment) point(t float64) vec.Vec2 {
	u, v, w := horner(f.terms, t)
	return vec.Vec2{f.origin[0] + u/w, f.origin[1] + v/w}
}

// sample is a place on a segment. Its tangent may have any length.
type sample struct {
	t              float64
	point, tangent vec.Vec2
}

func (f *flatSegment) sample(t float64) sample {
	u, v, w := horner(f.terms, t)
	du, dv, dw := horner(f.slopes, t)
	u, v = u/w, v/w
	s := sample{t, vec.Vec2{f.origin[0] + u, f.origin[1] + v}, vec.Vec2{du - u*dw, dv - v*dw}}
	if t == 1 {
		s.point = f.end
	}
	return s
}

func flat(p vec.Vec3) vec.Vec2 { return vec.Vec2{p[0], p[1]} }
