package curve

import (
	"cmp"
	"fmt"
	"slices"

	"tessview/patch/internal/knot"
	"tessview/vec"
)

// NURBS is a non-uniform rational B-spline curve.
type NURBS struct {
	knots    knot.Vector
	points   []Weighted
	segments []Segment
	period   int // if not 0, the points repeat after so many
}

// NewNURBS returns the curve with len(points)+degree+1 knots, which lives from knots[degree] to
// knots[len(points)]. The knots may be clamped or not, and repeat any number of times; more than
// degree repeats let the curve jump. Knots closer than 1e-12 of the domain, or than rounding can
// tell apart, become equal. Weights may be zero or negative, as long as the denominator is never zero.
func NewNURBS(degree int, knots []float64, points []Weighted) (*NURBS, error) {
	if err := cmp.Or(checkDegree(degree), checkWeighted(points, 2)); err != nil {
		return nil, err
	}
	vector, err := knot.New(degree, len(points), knots)
	if err != nil {
		return nil, err
	}
	return newNURBS(vector, slices.Clone(points))
}

func newNURBS(knots knot.Vector, points []Weighted) (*NURBS, error) {
	pieces := knots.Pieces()
	segments := make([]Segment, len(pieces))
	for i, piece := range pieces {
		bezier, err := positive(knot.Rows(piece.Points, points, len(points)))
		if err != nil {
			return nil, fmt.Errorf("span from %v to %v: %w", piece.T0, piece.T1, err)
		}
		segments[i] = Segment{bezier, piece.T0, piece.T1}
	}
	return &NURBS{knots: knots, points: points, segments: segments}, nil
}

// Degree returns the degree.
func (n *NURBS) Degree() int { return n.knots.Degree() }

// Knots returns a copy of the knots.
func (n *NURBS) Knots() []float64 { return n.knots.Knots() }

// Points returns a copy of the control points.
func (n *NURBS) Points() []Weighted { return slices.Clone(n.points) }

// Domain returns the knots whose indices are the degree and the number of control points.
func (n *NURBS) Domain() (t0, t1 float64) { return n.knots.Domain() }

// Eval evaluates the curve by the Cox-de Boor recurrence.
func (n *NURBS) Eval(t float64) Jet {
	var value, first, second [MaxDegree + 1]float64
	start := n.knots.Basis(t, value[:], first[:], second[:])
	points := n.points[start:][:n.Degree()+1]
	origin, _ := knot.Origin(points, len(points), 1)
	var p, d1, d2 vec.Vec4
	for i, c := range points {
		h := c.Homogeneous(origin)
		p, d1, d2 = p.Add(h.Mul(value[i])), d1.Add(h.Mul(first[i])), d2.Add(h.Mul(second[i]))
	}
	return divide(p, d1, d2, origin)
}

// Segments returns one segment for each span that is not empty.
func (n *NURBS) Segments() []Segment { return slices.Clone(n.segments) }

// ControlPolygon returns the control points, joined in order. Points at infinity, and the lines to
// them, are left out.
func (n *NURBS) ControlPolygon() Net {
	if n.period > 0 {
		return polygon(positions(n.points[:n.period]), true)
	}
	return finitePolygon(n.points)
}

// InsertKnot returns the same curve with one more control point and the knot t, which must lie in
// the domain.
func (n *NURBS) InsertKnot(t float64) (*NURBS, error) { return n.refined(n.knots.Insert(t)) }

// Restrict returns the part of the curve from t0 to t1, with the same point at each parameter and
// with clamped knots. An end that is as close to a knot as [NewNURBS] merges moves to that knot.
func (n *NURBS) Restrict(t0, t1 float64) (*NURBS, error) { return n.refined(n.knots.Restrict(t0, t1)) }

func (n *NURBS) refined(knots knot.Vector, blends []knot.Blend, err error) (*NURBS, error) {
	if err != nil {
		return nil, err
	}
	return newNURBS(knots, knot.Rows(blends, n.points, len(n.points)))
}
