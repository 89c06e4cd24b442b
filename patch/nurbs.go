package patch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tessview/patch/internal/knot"
	"tessview/vec"
)

// NURBSData defines a [NURBS] surface.
type NURBSData struct {
	DegreeU, DegreeV int
	// NU and NV count the control points in each direction.
	NU, NV int
	// KnotsU holds NU+DegreeU+1 knots, and u runs from KnotsU[DegreeU] to KnotsU[NU]. Likewise KnotsV.
	KnotsU, KnotsV []float64
	// Points holds NV rows of NU control points.
	Points []Weighted
}

// NURBS is a non-uniform rational B-spline surface.
type NURBS struct {
	u, v   knot.Vector
	points []Weighted
}

// NewNURBS returns the surface that d defines. The knots may be clamped or not, and repeat any
// number of times; more repeats than the degree let the surface tear. Knots closer than 1e-12 of
// the domain, or than rounding can tell apart, become equal. Weights may be zero or negative, as
// long as the denominator is never zero.
func NewNURBS(d NURBSData) (*NURBS, error) {
	if err := cmp.Or(checkDegree("u", d.DegreeU), checkDegree("v", d.DegreeV)); err != nil {
		return nil, err
	}
	u, errU := knot.New(d.DegreeU, d.NU, d.KnotsU)
	v, errV := knot.New(d.DegreeV, d.NV, d.KnotsV)
	if err := cmp.Or(eitherDirection(errU, errV), checkGrid(d.NU, d.NV, d.Points)); err != nil {
		return nil, err
	}
	return newNURBS(u, v, slices.Clone(d.Points))
}

func newNURBS(u, v knot.Vector, points []Weighted) (*NURBS, error) {
	n := &NURBS{u, v, points}
	if slices.ContainsFunc(points, func(c Weighted) bool { return c.Weight <= 0 }) {
		if _, err := n.convert(); err != nil {
			return nil, err
		}
	}
	return n, nil
}

// eitherDirection returns the first error, with the direction that it concerns.
func eitherDirection(inU, inV error) error {
	switch {
	case inU != nil:
		return fmt.Errorf("in u: %w", inU)
	case inV != nil:
		return fmt.Errorf("in v: %w", inV)
	}
	return nil
}

// Data returns a copy of the surface's definition.
func (n *NURBS) Data() NURBSData {
	return NURBSData{
		DegreeU: n.u.Degree(), DegreeV: n.v.Degree(), NU: n.u.Count(), NV: n.v.Count(),
		KnotsU: n.u.Knots(), KnotsV: n.v.Knots(), Points: slices.Clone(n.points),
	}
}

// Domain returns the rectangle on which the basis functions sum to 1.
func (n *NURBS) Domain() Domain {
	var d Domain
	d.U0, d.U1 = n.u.Domain()
	d.V0, d.V1 = n.v.Domain()
	return d
}

// Eval evaluates the surface by the Cox-de Boor recurrence.
func (n *NURBS) Eval(u, v float64) Jet {
	var bu, bv basis
	i0 := n.u.Basis(u, bu.value[:], bu.first[:], bu.second[:])
	j0 := n.v.Basis(v, bv.value[:], bv.first[:], bv.second[:])
	stride, nu, nv := n.u.Count(), n.u.Degree()+1, n.v.Degree()+1
	points := n.points[j0*stride+i0:]
	var origin vec.Vec3
	heaviest := 0.0
	for j := range nv {
		if point, weight := knot.Origin(points[j*stride:], nu, 1); weight > heaviest {
			origin, heaviest = point, weight
		}
	}
	h := combineGrid(&bu, &bv, nu, nv, points, stride, &origin)
	return h.divide(origin)
}

// Patches returns one patch for each pair of spans that are not empty, with u running fastest.
func (n *NURBS) Patches() []Patch {
	patches, _ := n.convert() // the constructor has seen it succeed wherever it could fail
	return patches
}

func (n *NURBS) convert() ([]Patch, error) {
	inU, inV := n.u.Pieces(), n.v.Pieces()
	patches := make([]Patch, 0, len(inU)*len(inV))
	nu := n.u.Count()
	for _, v := range inV {
		strip := knot.Columns(v.Points, n.points, nu)
		for _, u := range inU {
			p, err := n.span(u, v, strip)
			if err != nil {
				return nil, err
			}
			patches = append(patches, p)
		}
	}
	return patches, nil
}

// span converts one pair of spans, given the strip of rows that v blends from the control points.
func (n *NURBS) span(u, v knot.Piece, strip []Weighted) (Patch, error) {
	p := Patch{
		DegreeU: n.u.Degree(), DegreeV: n.v.Degree(), Points: knot.Rows(u.Points, strip, n.u.Count()),
		Region: Domain{U0: u.T0, U1: u.T1, V0: v.T0, V1: v.T1},
	}
	if err := p.makePositive(); err != nil {
		return p, fmt.Errorf("span with u from %v to %v and v from %v to %v: %w", u.T0, u.T1, v.T0, v.T1, err)
	}
	return p, nil
}

// ControlNet returns the control points.
func (n *NURBS) ControlNet() Net { return gridNet(n.points, n.u.Count(), false, false) }

// Restrict returns the part of the surface over the rectangle d, with the same point at each pair
// of parameters and with clamped knots. A side that is as close to a knot as [NewNURBS] merges
// moves to that knot.
func (n *NURBS) Restrict(d Domain) (*NURBS, error) {
	if d.Shape != Rectangle {
		return nil, errors.New("a NURBS surface can be restricted only to a rectangle")
	}
	u, inU, errU := n.u.Restrict(d.U0, d.U1)
	v, inV, errV := n.v.Restrict(d.V0, d.V1)
	if err := eitherDirection(errU, errV); err != nil {
		return nil, err
	}
	nu := n.u.Count()
	return newNURBS(u, v, knot.Rows(inU, knot.Columns(inV, n.points, nu), nu))
}
