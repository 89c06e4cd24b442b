package geom

import (
	"errors"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
)

// Place returns the image of a surface. If turn is set it faces the other way: its u is the
// negative of the original's. A NURBS surface stays one.
func Place(s patch.Surface, a affine.Map, turn bool) (patch.Surface, error) {
	if a == affine.Identity && !turn {
		return s, nil
	}
	if round, ok := s.(*Revolved); ok {
		whole, err := round.Cut(round.Domain())
		if err != nil {
			return nil, err
		}
		s = whole
	}
	spline, ok := s.(*patch.NURBS)
	if !ok {
		return &placed{s, a, turn}, nil
	}
	d := spline.Data()
	d.Points = a.Points(d.Points)
	if turn {
		reverseRows(d.Points, d.NU)
		slices.Reverse(d.KnotsU)
		for i, knot := range d.KnotsU {
			d.KnotsU[i] = 0 - knot
		}
	}
	return patch.NewNURBS(d)
}

func reverseRows(points []patch.Weighted, width int) {
	for row := range slices.Chunk(points, width) {
		slices.Reverse(row)
	}
}

// placed is a surface seen through an affine map, which may be one that no surface of its own kind
// could follow, such as a stretch of a surface of revolution.
type placed struct {
	base   patch.Surface
	motion affine.Map
	turned bool
}

func (p *placed) domain(d patch.Domain) patch.Domain {
	if p.turned {
		d.U0, d.U1 = 0-d.U1, 0-d.U0
	}
	return d
}

func (p *placed) Domain() patch.Domain { return p.domain(p.base.Domain()) }

func (p *placed) Eval(u, v float64) patch.Jet {
	sign := 1.0
	if p.turned {
		sign = -1
	}
	j, a := p.base.Eval(sign*u, v), p.motion
	return patch.Jet{
		Point: a.Point(j.Point), Du: a.Vector(j.Du).Mul(sign), Dv: a.Vector(j.Dv),
		Duu: a.Vector(j.Duu), Duv: a.Vector(j.Duv).Mul(sign), Dvv: a.Vector(j.Dvv),
	}
}

func (p *placed) Patches() []patch.Patch {
	patches := p.base.Patches()
	for i, q := range patches {
		patches[i] = patch.Patch{DegreeU: q.DegreeU, DegreeV: q.DegreeV, Points: p.motion.Points(q.Points), Region: p.domain(q.Region)}
		if p.turned {
			reverseRows(patches[i].Points, q.DegreeU+1)
		}
	}
	return patches
}

func (p *placed) ControlNet() patch.Net {
	net := p.base.ControlNet()
	net.Points = slices.Clone(net.Points)
	for i, point := range net.Points {
		net.Points[i] = p.motion.Point(point)
	}
	return net
}

// Controls serves [patch.Controls].
func (p *placed) Controls() []patch.Weighted { return p.motion.Points(patch.Controls(p.base)) }

// WithControls serves [patch.WithControls], which has checked the controls. A point that has not moved keeps
// its bits: the way there and back would round it, and the base would take that for a move.
func (p *placed) WithControls(controls []patch.Weighted) (patch.Surface, error) {
	if k := 1 / p.motion.Determinant(); k == 0 || math.IsInf(k, 0) {
		return nil, errors.New("its transformation has no inverse, so its control points cannot be changed")
	}
	own, back := patch.Controls(p.base), p.motion.Inverse()
	for i, c := range p.motion.Points(own) {
		if own[i].Weight = controls[i].Weight; controls[i].Point != c.Point {
			own[i].Point = back.Vector(controls[i].Point.Sub(p.motion.Origin))
		}
	}
	base, err := patch.WithControls(p.base, own)
	if err != nil {
		return nil, err
	}
	return &placed{base, p.motion, p.turned}, nil
}

// CountPatches returns how many patches a surface has. It spares a spline its conversion.
func CountPatches(s patch.Surface) int {
	spline, ok := s.(*patch.NURBS)
	if !ok {
		return len(s.Patches())
	}
	d := spline.Data()
	return (len(slices.Compact(d.KnotsU[d.DegreeU:d.NU+1])) - 1) * (len(slices.Compact(d.KnotsV[d.DegreeV:d.NV+1])) - 1)
}
