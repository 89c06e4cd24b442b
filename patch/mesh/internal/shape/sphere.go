package shape

import "math"

// Sphere is a surface's centre and radius.
type Sphere struct {
	Centre V
	Radius float64
}

// Sphere returns the sphere that a surface of rational biquadratic patches lies on, if there is one.
//
// On such a patch the sphere's equation has the degree 4 each way, so if it holds on a grid of 5 × 5
// points it holds everywhere.
func (s *Surface) Sphere() (sphere Sphere, ok bool) {
	const (
		grid     = 5
		rounding = 1e-9 // as a share of the radius
	)
	if s.sheet == nil {
		return sphere, false
	}
	for _, c := range s.sheet.Cells {
		if p := patchOf(c); p.DegreeU != 2 || p.DegreeV != 2 {
			return sphere, false
		}
	}
	var j Jet
	s.Eval(UV{0.47, 0.56}, &j)
	normal := j.U.Cross(j.V).Unit()
	reach := j.U.Dot(j.U) / j.UU.Dot(normal)
	sphere = Sphere{j.P.Plus(reach, normal), math.Abs(reach)}
	if !(sphere.Radius < flattest*s.Size) {
		return sphere, false
	}
	columns, rows := s.Cells()
	for k := range columns * rows * grid * grid {
		s.Eval(s.GridNode(k%(columns*grid), k/(columns*grid), grid), &j)
		if !(math.Abs(j.P.Sub(sphere.Centre).Len()-sphere.Radius) <= rounding*sphere.Radius) {
			return sphere, false
		}
	}
	return sphere, true
}

// flattest is the greatest radius, as a multiple of a surface's size, from which depths keep their digits.
const flattest = 10

// Depth returns how far within the sphere a triangle reaches, whose corners are on it.
func (s *Sphere) Depth(a, b, c V) float64 {
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	// The deepest point is the centre of the least circle round the triangle.
	squared := max(ab.Dot(ab), bc.Dot(bc), ca.Dot(ca)) / 4
	if n := ab.Cross(bc); ab.Dot(bc) < 0 && bc.Dot(ca) < 0 && ca.Dot(ab) < 0 {
		squared = ab.Dot(ab) * bc.Dot(bc) * ca.Dot(ca) / (4 * n.Dot(n))
	}
	return squared / (s.Radius + math.Sqrt(max(s.Radius*s.Radius-squared, 0)))
}
