package geom

import (
	"math"
	"slices"

	"tessview/patch/curve"
	"tessview/vec"
)

// CubicThrough returns the Bézier curve that passes through four points at t = 0, ⅓, ⅔ and 1.
func CubicThrough(a, b, c, d vec.Vec3) []curve.Weighted {
	inner := func(a, b, c, d vec.Vec3) vec.Vec3 {
		return a.Add(b.Sub(a).Mul(3)).Sub(c.Sub(a).Mul(1.5)).Add(d.Sub(a).Mul(1.0 / 3))
	}
	return curve.Unweighted([]vec.Vec3{a, inner(a, b, c, d), inner(d, c, b, a), d})
}

// Rails prepares the two curves of a ruled surface, so that the points to be joined lie at equal
// shares of their domains. The file joins equal shares of its own parameters, or of arc length.
// Where that is no rational surface, the curves are replaced by cubics that keep the right pace.
func Rails(a, b Path, byLength bool) (Path, Path) {
	if byLength {
		a, b = a.byLength(), b.byLength()
	}
	// Arcs whose spans have the same sweeps stray from their angles in step.
	if slices.EqualFunc(a, b, func(s, t Span) bool {
		return s.Angular && t.Angular && math.Abs((s.T1-s.T0)-(t.T1-t.T0)) < 1e-9
	}) && (!byLength || a.circular() && b.circular()) {
		return a, b
	}
	return a.paced(byLength), b.paced(byLength)
}

// circular reports whether the path is one circle's arc, on which angle and length keep pace.
func (p Path) circular() bool {
	radius := 1 / curve.Curvature(p, p[0].T0)
	return !slices.ContainsFunc(p, func(s Span) bool {
		return !s.Angular || !(math.Abs(s.Length(0, 1)/(s.T1-s.T0)-radius) <= 1e-7*radius)
	})
}

// byLength drops the spans that have no length, unless the path is a point.
func (p Path) byLength() Path {
	moving := slices.DeleteFunc(slices.Clone(p), func(s Span) bool { return Path{s}.Size() == 0 })
	if len(moving) == 0 {
		return p
	}
	return Path{}.Append(moving)
}

// Length integrates the speed between two of the span's own parameters, by Gauss's three-point rule.
func (s Span) Length(from, to float64) (sum float64) {
	const parts, node = 8, 0.3872983346207417 // √0.15
	h := (to - from) / parts
	for i := range parts {
		speed := func(x float64) float64 { return s.Eval(from + (float64(i)+0.5+x)*h).D1.Len() }
		sum += h * (5*speed(-node) + 8*speed(0) + 5*speed(node)) / 18
	}
	return sum
}

// atLength returns the point at a share of the span's length.
func (s Span) atLength(share, whole float64) vec.Vec3 {
	lo, hi, t := 0.0, 1.0, share
	for range 30 {
		miss := s.Length(0, t) - share*whole
		if math.Abs(miss) <= 1e-10*whole {
			break
		}
		if miss > 0 {
			hi = t
		} else {
			lo = t
		}
		if t -= miss / s.Eval(t).D1.Len(); !(t > lo && t < hi) {
			t = (lo + hi) / 2
		}
	}
	return s.Eval(t).Point
}

// paced returns a path whose own parameter is the file's, or the arc length.
func (p Path) paced(byLength bool) (paced Path) {
	size := p.Size()
	for _, s := range p {
		extent := s.T1 - s.T0
		at := func(share float64) vec.Vec3 { return Path{s}.Eval(Path{s}.Own(s.T0 + share*(s.T1-s.T0))).Point }
		switch {
		case byLength && size > 0:
			extent = s.Length(0, 1)
			at = func(share float64) vec.Vec3 { return s.atLength(share, extent) }
		case !s.Angular:
			paced = paced.Append(Path{s})
			continue
		}
		paced = paced.Append(Fit(at, extent, 1e-6*size))
	}
	return paced
}

// Fit returns cubics that follow a smooth curve, given by the share of its way, over a domain of some width.
func Fit(at func(share float64) vec.Vec3, width, tolerance float64) (fitted Path) {
	const shortest = 1.0 / 64
	var fit func(from, to float64)
	fit = func(from, to float64) {
		part := func(x float64) vec.Vec3 { return at(from + x*(to-from)) }
		cubic := curve.Segment{Points: CubicThrough(part(0), part(1.0/3), part(2.0/3), part(1)), T1: width * (to - from)}
		miss := func(x float64) float64 { return cubic.Eval(x).Point.Sub(part(x)).Len() }
		if to-from > shortest && max(miss(1.0/6), miss(5.0/6)) > tolerance {
			fit(from, (from+to)/2)
			fit((from+to)/2, to)
			return
		}
		fitted = fitted.Append(Path{{Segment: cubic}})
	}
	fit(0, 1)
	return fitted
}
