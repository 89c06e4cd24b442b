// Package shape evaluates patches and sheets at scattered places, as fast as meshing needs it.
//
// Positions are relative to the first control point, in a unit of length that the caller
// chooses, so that neither a model's size nor its place costs precision.
package shape

import (
	"math"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// Jet is a point with its first and second partial derivatives.
type Jet struct{ P, U, V, UU, UV, VV V }

// Surface evaluates one patch or sheet at a time, and keeps its memory from one to the next.
type Surface struct {
	// Size is about the distance from the first control point to the farthest.
	Size float64
	// Width is about the length of the net in its shorter direction.
	Width float64

	origin vec.Vec3
	unit   float64
	bases  bases
	// sheet is nil for a welded patch. It is composite if it has several cells.
	sheet     *brep.Sheet
	composite bool
	// only is the cell of a surface that is not composite.
	only cell
	// cells holds those of a composite one.
	cells []*cell
	last  lastCell
}

// Set makes s evaluate p, with lengths in multiples of unit.
func (s *Surface) Set(p *patch.Patch, unit float64) {
	if unit != s.unit {
		s.cells = nil
	}
	s.sheet, s.composite, s.origin, s.unit = nil, false, p.Points[0].Point, unit
	s.only.set(p, &s.origin, unit)
	s.Size = s.only.reach
	s.Width = min(s.Size, s.width())
}

// width returns the longest step of the net along u or along v, times their number, whichever is less.
func (s *Surface) width() float64 {
	p, nu := s.only.patch, s.only.patch.DegreeU+1
	step := func(longest float64, a, b *patch.Weighted) float64 {
		if a.Weight == 0 || b.Weight == 0 {
			return math.Inf(1)
		}
		d := V{X: a.Point[0] - b.Point[0], Y: a.Point[1] - b.Point[1], Z: a.Point[2] - b.Point[2]}.Mul(1 / s.unit)
		if d.Dot(d) > longest {
			return d.Dot(d)
		}
		return longest
	}
	var u, v float64
	for row := 0; row < len(p.Points); row += nu {
		for i := row; i < row+nu; i++ {
			if i > row {
				u = step(u, &p.Points[i], &p.Points[i-1])
			}
			if row > 0 {
				v = step(v, &p.Points[i], &p.Points[i-nu])
			}
		}
	}
	return min(math.Sqrt(u)*float64(p.DegreeU), math.Sqrt(v)*float64(p.DegreeV))
}

// Degrees returns the degrees in u and v. Weights count as two more, since they crowd the detail.
func (s *Surface) Degrees() (u, v int) {
	switch p := s.only.patch; {
	case s.sheet != nil:
		return s.sheet.Axes[0].Waves, s.sheet.Axes[1].Waves
	case s.only.rational:
		return p.DegreeU + 2, p.DegreeV + 2
	default:
		return p.DegreeU, p.DegreeV
	}
}

// World returns a position in the model's coordinates.
func (s *Surface) World(p V) vec.Vec3 {
	return vec.Vec3{s.origin[0] + p.X*s.unit, s.origin[1] + p.Y*s.unit, s.origin[2] + p.Z*s.unit}
}

// Eval sets j to the jet at a place.
func (s *Surface) Eval(at UV, j *Jet) {
	if s.composite {
		s.evalSheet(at, j)
	} else {
		s.only.eval(at, j, &s.bases)
	}
}

// Sample returns the point and the unit normal at a place. At a pole the normal is the limit, and
// where the patch has no area it is zero.
func (s *Surface) Sample(at UV) (point, normal V) {
	var j Jet
	s.Eval(at, &j)
	n := j.U.Cross(j.V)
	if squared, least := n.Dot(n), 1e-5*s.Size*s.Size; squared > least*least {
		return j.P, n.Mul(1 / math.Sqrt(squared))
	}
	return j.P, s.limitNormal(at)
}

// divide applies the quotient rule to the jet of a numerator, given that of the denominator.
func (j *Jet) divide(w, wu, wv, wuu, wuv, wvv float64) {
	r := 1 / w
	j.P = j.P.Mul(r)
	j.U = j.U.Plus(-wu, j.P).Mul(r)
	j.V = j.V.Plus(-wv, j.P).Mul(r)
	j.UU = j.UU.Plus(-2*wu, j.U).Plus(-wuu, j.P).Mul(r)
	j.UV = j.UV.Plus(-wu, j.V).Plus(-wv, j.U).Plus(-wuv, j.P).Mul(r)
	j.VV = j.VV.Plus(-2*wv, j.V).Plus(-wvv, j.P).Mul(r)
}

// Bow bounds the distance between the patch and two triangles between its corners, at equal
// parameters. For a rational patch, or several, it is +Inf.
func (s *Surface) Bow() (bow float64) {
	if s.composite || s.only.rational {
		return math.Inf(1)
	}
	du, dv := s.only.patch.DegreeU, s.only.patch.DegreeV
	at := func(i, j int) V { return s.only.net[j*(du+1)+i].p }
	u, v := at(du, 0), at(0, dv)
	twist := at(du, dv).Sub(u).Sub(v)
	for j := range dv + 1 {
		y := float64(j) / float64(dv)
		start, step := v.Mul(y), u.Plus(y, twist).Mul(1/float64(du))
		for i := range du + 1 {
			if d := at(i, j).Sub(start.Plus(float64(i), step)); d.Dot(d) > bow {
				bow = d.Dot(d)
			}
		}
	}
	return math.Sqrt(bow) + twist.Len()/4
}
