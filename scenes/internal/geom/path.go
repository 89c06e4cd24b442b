package geom

import (
	"math"
	"slices"
	"sort"

	"tessview/internal/affine"
	"tessview/internal/bernstein"
	"tessview/internal/r3"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Span is a piece of a [Path].
type Span struct {
	curve.Segment
	// Angular marks a conic whose T0 and T1 are angles. The file's parameter is the angle throughout,
	// which the segment's own is only at its ends and its middle.
	Angular bool
}

// Point returns the point at the span's own parameter, from 0 to 1.
func (s *Span) Point(t float64) vec.Vec3 {
	var room bernstein.Room
	var sum r3.V
	origin, weight := r3.Of(&s.Points[0].Point), 0.0
	for k, share := range room.Values(len(s.Points)-1, t) {
		c := &s.Points[k]
		if c.Weight == 0 {
			sum = sum.Plus(share, r3.Of(&c.Point))
			continue
		}
		sum, weight = sum.Plus(share*c.Weight, r3.Of(&c.Point).Sub(origin)), weight+share*c.Weight
	}
	return vec.Vec3{origin.X + sum.X/weight, origin.Y + sum.Y/weight, origin.Z + sum.Z/weight}
}

// Path is a chain of Bézier curves of any degrees, whose parameter ranges follow one another. With
// at least one span it is a [curve.Curve]. Its points are never changed in place.
type Path []Span

// PathOf returns the path of a curve's segments.
func PathOf(segments []curve.Segment) Path {
	p := make(Path, len(segments))
	for i, s := range segments {
		p[i].Segment = s
	}
	return p
}

// Polyline returns the lines that pass through points[i] at t = i.
func Polyline(points ...vec.Vec3) (p Path) {
	weighted := curve.Unweighted(points)
	for i := 1; i < len(points); i++ {
		p = p.Add(weighted[i-1 : i+1 : i+1])
	}
	return p
}

// Add appends a Bézier curve over a parameter range of length 1.
func (p Path) Add(points []curve.Weighted) Path {
	return p.Append(Path{{Segment: curve.Segment{Points: points, T1: 1}}})
}

// Append appends q, with its parameters moved to follow those of p, or to start at 0.
func (p Path) Append(q Path) Path {
	for _, s := range q {
		t := 0.0
		if len(p) > 0 {
			t = p[len(p)-1].T1
		}
		s.T0, s.T1 = t, max(t+(s.T1-s.T0), math.Nextafter(t, math.Inf(1)))
		p = append(p, s)
	}
	return p
}

// Join puts paths one after another, as they are.
func Join(paths []Path) (whole Path) {
	spans := 0
	for _, p := range paths {
		spans += len(p)
	}
	whole = slices.Grow(whole, spans)
	for _, p := range paths {
		whole = whole.Append(p)
	}
	return whole
}

// From returns the path with its parameters moved to start at t0.
func (p Path) From(t0 float64) Path {
	q := slices.Clone(p)
	for i := range q {
		q[i].T0, q[i].T1 = t0+(p[i].T0-p[0].T0), t0+(p[i].T1-p[0].T0)
	}
	return q
}

// Over returns the path with a domain from 0 to a width, if that is above 0. Its parameters are then no angles.
func (p Path) Over(width float64) (q Path) {
	t0, t1 := p.Domain()
	if !(width > 0 && width <= patch.MaxCoordinate) {
		return p
	}
	for _, s := range p {
		q = q.Append(Path{{Segment: curve.Segment{Points: s.Points, T1: (s.T1 - s.T0) / (t1 - t0) * width}}})
	}
	return q
}

// InRange reports whether the path is within [patch.MaxCoordinate] of the origin.
func (p Path) InRange() bool {
	box := p.Hull()
	return box.Min.Len() <= patch.MaxCoordinate && box.Max.Len() <= patch.MaxCoordinate
}

// Start returns the first point.
func (p Path) Start() vec.Vec3 { return p[0].Points[0].Point }

// End returns the last point.
func (p Path) End() vec.Vec3 {
	last := p[len(p)-1].Points
	return last[len(last)-1].Point
}

// Hull returns the box of the control points.
func (p Path) Hull() patch.Box {
	box := patch.EmptyBox()
	for _, s := range p {
		for i := range s.Points {
			box.Extend(s.Points[i].Point)
		}
	}
	return box
}

// ImageBox returns the box round the images of some of the path's points.
func (p Path) ImageBox(image func(vec.Vec3) vec.Vec3) patch.Box {
	const samples = 13 // a prime, so that they do not all fall on corners
	box := patch.EmptyBox()
	for i := 0; i < samples && len(p) > 0; i++ {
		k, t := math.Modf(float64(i*len(p)) / samples)
		box.Extend(image(p[int(k)].Point(t)))
	}
	return box
}

// WidestGap returns the greatest measure of a jump from one span to the next, or from the end to the start.
func (p Path) WidestGap(measure func(from, to vec.Vec3) float64) (widest float64) {
	from, rounding := p.End(), jointShare*p.Size()
	for i := range p {
		if to := p[i:].Start(); to.Sub(from).Len() > rounding {
			widest = max(widest, measure(from, to))
		}
		from = p[:i+1].End()
	}
	return widest
}

// Size returns the diagonal of the hull.
func (p Path) Size() float64 { return p.Hull().Diagonal() }

// Closed reports whether the ends meet, but for the rounding of a file's digits.
func (p Path) Closed() bool { return p.Start().Sub(p.End()).Len() <= 1e-6*p.Size() }

// Angular reports whether any span is.
func (p Path) Angular() bool { return slices.ContainsFunc(p, func(s Span) bool { return s.Angular }) }

// Reversed returns the path backwards, over the same domain.
func (p Path) Reversed() Path {
	t0, t1 := p.Domain()
	q := p.cloned()
	slices.Reverse(q)
	for i, s := range q {
		q[i].T0, q[i].T1 = t0+(t1-s.T1), t0+(t1-s.T0)
		slices.Reverse(s.Points)
	}
	return q
}

// Moved returns the path's image.
func (p Path) Moved(a affine.Map) Path {
	if a == affine.Identity {
		return p
	}
	q := p.cloned()
	for _, s := range q {
		for i := range s.Points {
			if c := &s.Points[i]; c.Weight != 0 {
				c.Point = a.Point(c.Point)
			} else {
				c.Point = a.Vector(c.Point)
			}
		}
	}
	return q
}

// cloned returns a copy that has its own points, all in one array.
func (p Path) cloned() Path {
	count := 0
	for _, s := range p {
		count += len(s.Points)
	}
	q, points := slices.Clone(p), make([]curve.Weighted, count)
	for i := range q {
		n := copy(points, q[i].Points)
		q[i].Points, points = points[:n:n], points[n:]
	}
	return q
}

func (p Path) spanAt(t float64) *Span {
	return &p[sort.Search(len(p)-1, func(i int) bool { return t < p[i].T1 })]
}

// Own converts the file's parameter to the path's. Beyond the domain the path repeats.
func (p Path) Own(t float64) float64 {
	t0, t1 := p.Domain()
	turns := math.Floor((t-t0)/(t1-t0)) * (t1 - t0)
	s := p.spanAt(t - turns)
	if !s.Angular {
		return t
	}
	return turns + s.T0 + (s.T1-s.T0)*s.Own(t-turns)
}

// Own converts the file's parameter to the span's own, from 0 to 1.
func (s Span) Own(t float64) float64 {
	if !s.Angular {
		return (t - s.T0) / (s.T1 - s.T0)
	}
	return 0.5 + 0.5*math.Tan((t-(s.T0+s.T1)/2)/2)/math.Tan((s.T1-s.T0)/4)
}

// InFile is the inverse of [Span.Own].
func (s Span) InFile(own float64) float64 {
	if !s.Angular {
		return s.T0 + own*(s.T1-s.T0)
	}
	return (s.T0+s.T1)/2 + 2*math.Atan((2*own-1)*math.Tan((s.T1-s.T0)/4))
}

// Restricted returns the part between two of the file's parameters, which it keeps.
func (p Path) Restricted(from, to float64) (part Path) {
	const rounding = 1e-9
	for _, s := range p {
		t0, t1 := max(s.T0, from), min(s.T1, to)
		if t1-t0 <= rounding*(to-from) {
			continue
		}
		if t0 > s.T0 || t1 < s.T1 {
			a, middle, b := s.Own(t0), s.Own((t0+t1)/2), s.Own(t1)
			s.Segment = curve.Segment{Points: s.Part(a, b).Points, T0: t0, T1: t1}
			if s.Angular { // Scaling the weights by powers brings the middle angle back to the middle.
				ratio := (middle - a) / (b - middle)
				s.Points[0].Weight, s.Points[2].Weight = s.Points[0].Weight/ratio, s.Points[2].Weight*ratio
			}
		}
		part = append(part, s)
	}
	return part
}

// Cut returns the part between two of the path's own parameters, which it keeps. Beyond the domain
// the path repeats. An end that only rounding parts from a joint moves to it.
func (p Path) Cut(from, to float64) (part Path) {
	t0, t1 := p.Domain()
	rounding := 1e-7 * (to - from)
	for shift := math.Floor((from-t0)/(t1-t0)) * (t1 - t0); t0+shift < to; shift += t1 - t0 {
		for _, s := range p {
			s.T0, s.T1 = s.T0+shift, s.T1+shift
			a, b := max(s.T0, from), min(s.T1, to)
			if b <= from+rounding || a >= to-rounding {
				continue
			}
			if a > s.T0 || b < s.T1 {
				s = Span{Segment: s.Part((a-s.T0)/(s.T1-s.T0), (b-s.T0)/(s.T1-s.T0))}
			}
			if len(part) > 0 {
				a = part[len(part)-1].T1
			}
			s.T0, s.T1 = a, b
			part = append(part, s)
		}
		if t1-t0 < rounding {
			break
		}
	}
	return part
}

// Domain returns the range of the parameter.
func (p Path) Domain() (t0, t1 float64) { return p[0].T0, p[len(p)-1].T1 }

// Eval evaluates the span that holds t.
func (p Path) Eval(t float64) curve.Jet {
	s := p.spanAt(t)
	k := 1 / (s.T1 - s.T0)
	j := s.Eval((t - s.T0) * k)
	return curve.Jet{Point: j.Point, D1: j.D1.Mul(k), D2: j.D2.Mul(k * k)}
}

// Point is the position that [Path.Eval] gives, at a fraction of the cost.
func (p Path) Point(t float64) vec.Vec3 {
	s := p.spanAt(t)
	return s.Point(min(max((t-s.T0)/(s.T1-s.T0), 0), 1))
}

// Segments returns the spans.
func (p Path) Segments() []curve.Segment {
	segments := make([]curve.Segment, len(p))
	for i, s := range p {
		segments[i] = s.Segment
	}
	return segments
}
