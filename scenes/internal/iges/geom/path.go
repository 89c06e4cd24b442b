package geom

import (
	"math"
	"slices"
	"sort"

	"tessview/internal/affine"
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

// Path is a chain of Bézier curves of any degrees, whose parameter ranges follow one another. With
// at least one span it is a [curve.Curve]. Its points are never changed in place.
type Path []Span

// PathOf returns the segments of c.
func PathOf(c curve.Curve) Path {
	segments := c.Segments()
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

// Join chains paths, and turns round those that plainly run against their neighbours.
func Join(paths []Path) (whole Path) {
	spans := 0
	for _, p := range paths {
		spans += len(p)
	}
	whole = slices.Grow(whole, spans)
	for i, p := range paths {
		if i == 0 && len(paths) > 1 {
			gap := func(q vec.Vec3) float64 { return min(q.Sub(paths[1].Start()).Len(), q.Sub(paths[1].End()).Len()) }
			if !p.Closed() && gap(p.Start()) < gap(p.End())/100 && gap(p.End()) > p.Size()/100 {
				p = p.Reversed()
			}
		} else if i > 0 {
			gap := whole.End().Sub(p.Start()).Len()
			if whole.End().Sub(p.End()).Len() < gap/100 && gap > p.Size()/100 {
				p = p.Reversed()
			}
		}
		whole = whole.Append(p)
	}
	return whole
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
		for _, c := range s.Points {
			box.Extend(c.Point)
		}
	}
	return box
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
	q := make(Path, len(p))
	for i, s := range p {
		s.Points, s.T0, s.T1 = slices.Clone(s.Points), t0+(t1-s.T1), t0+(t1-s.T0)
		slices.Reverse(s.Points)
		q[len(p)-1-i] = s
	}
	return q
}

// Moved returns the path's image.
func (p Path) Moved(a affine.Map) Path {
	if a == affine.Identity {
		return p
	}
	q := slices.Clone(p)
	for i := range q {
		q[i].Points = a.Points(q[i].Points)
	}
	return q
}

func (p Path) spanAt(t float64) Span {
	return p[sort.Search(len(p)-1, func(i int) bool { return t < p[i].T1 })]
}

// Own converts the file's parameter to the path's. Beyond the domain the path repeats.
func (p Path) Own(t float64) float64 {
	t0, t1 := p.Domain()
	turns := math.Floor((t-t0)/(t1-t0)) * (t1 - t0)
	s := p.spanAt(t - turns)
	if !s.Angular {
		return t
	}
	middle, half := (s.T0+s.T1)/2, (s.T1-s.T0)/2
	return turns + middle + half*math.Tan((t-turns-middle)/2)/math.Tan(half/2)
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

// Segments returns the spans.
func (p Path) Segments() []curve.Segment {
	segments := make([]curve.Segment, len(p))
	for i, s := range p {
		segments[i] = s.Segment
	}
	return segments
}

// ControlPolygon returns the Bézier polygons, end to end.
func (p Path) ControlPolygon() (net curve.Net) {
	for _, s := range p {
		for i, c := range s.Points {
			n := len(net.Points)
			if i > 0 {
				net.Lines = append(net.Lines, [2]int{n - 1, n})
			} else if n > 0 && net.Points[n-1] == c.Point {
				continue
			}
			net.Points = append(net.Points, c.Point)
		}
	}
	return net
}
