package curve

import (
	"cmp"
	"fmt"
	"slices"

	"tessview/vec"
)

// Bezier is a Bézier curve over [0, 1], rational or not.
type Bezier struct {
	points  []Weighted
	segment Segment
}

// NewBezier returns the curve of degree len(points)-1, which must be from 1 to [MaxDegree].
func NewBezier(points []vec.Vec3) (*Bezier, error) { return NewRationalBezier(Unweighted(points)) }

// NewRationalBezier is [NewBezier] with weights. They may be zero or negative, as long as the
// denominator keeps one sign.
func NewRationalBezier(points []Weighted) (*Bezier, error) {
	if err := cmp.Or(checkWeighted(points, 2), checkDegree(len(points)-1)); err != nil {
		return nil, err
	}
	points = slices.Clone(points)
	same, err := positive(points)
	if err != nil {
		return nil, err
	}
	return &Bezier{points, Segment{same, 0, 1}}, nil
}

// Degree returns one less than the number of control points.
func (b *Bezier) Degree() int { return len(b.points) - 1 }

// Points returns a copy of the control points.
func (b *Bezier) Points() []Weighted { return slices.Clone(b.points) }

// Domain returns 0 and 1.
func (b *Bezier) Domain() (t0, t1 float64) { return 0, 1 }

// Eval evaluates the curve by de Casteljau's algorithm.
func (b *Bezier) Eval(t float64) Jet { return b.segment.Eval(t) }

// Segments returns the curve as one segment.
func (b *Bezier) Segments() []Segment { return []Segment{b.segment} }

// ControlPolygon returns the Bézier polygon. Points at infinity, and the lines to them, are left out.
func (b *Bezier) ControlPolygon() Net { return finitePolygon(b.points) }

// finitePolygon joins the neighbours among points that are not at infinity.
func finitePolygon(points []Weighted) (net Net) {
	for i, c := range points {
		if atInfinity(c) {
			continue
		}
		if k := len(net.Points); i > 0 && !atInfinity(points[i-1]) {
			net.Lines = append(net.Lines, [2]int{k - 1, k})
		}
		net.Points = append(net.Points, c.Point)
	}
	return net
}

// Split returns the curves before and after t, which must be from 0 to 1.
func (b *Bezier) Split(t float64) (before, after *Bezier, err error) {
	if !(t >= 0 && t <= 1) {
		return nil, nil, fmt.Errorf("split at %v: must be from 0 to 1", t)
	}
	p, q := b.segment.Part(0, t).Points, b.segment.Part(t, 1).Points
	return &Bezier{p, Segment{p, 0, 1}}, &Bezier{q, Segment{q, 0, 1}}, nil
}

// Elevate returns the same curve with one more control point.
func (b *Bezier) Elevate() (*Bezier, error) {
	h, origin := Segment{Points: b.points}.homogeneous(nil)
	n := len(h)
	points := append(b.Points(), b.points[n-1])
	for i := 1; i < n; i++ {
		points[i] = FromHomogeneous(mix(h[i], h[i-1], float64(i)/float64(n)), origin)
	}
	return NewRationalBezier(points)
}
