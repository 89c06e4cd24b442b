package offset

import (
	"math"
	"slices"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Segment fits the curve that target gives for each of a segment's own parameters. If the base's degree
// and weights serve, the result is one segment like it. It also returns the greatest miss.
func Segment(base curve.Segment, target func(t float64) vec.Vec3, allowed float64) (fitted []curve.Segment, miss float64) {
	var fit func(from, to float64, degree, depth int)
	fit = func(from, to float64, degree, depth int) {
		at := func(t float64) vec.Vec3 { return target(from + t*(to-from)) }
		s, part, origin := schemes[degree](), base.Part(from, to), at(0)
		values := make([]vec.Vec4, degree+1)
		for i, t := range s.nodes {
			values[i] = curve.Weighted{Point: at(t), Weight: denominator(part.Points, len(part.Points), t, 0)}.Homogeneous(origin)
		}
		s.solve(values, 1)
		part.Points = controlsOf(values, origin, part.Points)
		worst := 0.0
		for _, t := range slices.Concat(s.probes, []float64{offCentre}) {
			worst = max(worst, part.Eval(t).Point.Sub(at(t)).Len())
		}
		switch {
		case !(worst > probeShare*allowed) || depth == maxHalvings:
			fitted, miss = append(fitted, part), max(miss, worst)
		case degree < fitDegree:
			fit(from, to, fitDegree, depth)
		default:
			fit(from, (from+to)/2, degree, depth+1)
			fit((from+to)/2, to, degree, depth+1)
		}
	}
	fit(0, 1, len(base.Points)-1, 0)
	return fitted, miss
}

// offCentre is a probe that no symmetry of the base puts on the fit by chance.
const offCentre = 0.21

// Allowed returns what [Tolerance] comes to for a curve.
func Allowed(base []curve.Segment, distance float64) float64 {
	box := patch.EmptyBox()
	for _, s := range base {
		extendBy(&box, s.Points)
	}
	return Tolerance * (box.Diagonal() + math.Abs(distance))
}

// Across returns the unit vector along normal × tangent at a segment's own parameter, where normal may
// depend on the point. Where that vanishes, it returns the limit from inside the segment.
func Across(s curve.Segment, t float64, normal func(point vec.Vec3) vec.Vec3) vec.Vec3 {
	const step, vanishing = 1e-7, 1e-9
	across := func(t float64) vec.Vec3 {
		j := s.Eval(t)
		return normal(j.Point).Cross(j.D1)
	}
	v := across(t)
	if v.Len() <= vanishing*across(offCentre).Len() {
		v = across(t + math.Copysign(step, 0.5-t))
	}
	if v.Len() == 0 {
		return v
	}
	return v.Normalize()
}

// Profile returns the profile whose [patch.Revolution] about an axis lies at a distance in front of that
// of base.
func Profile(base []curve.Segment, origin, axis vec.Vec3, distance float64) (profile []curve.Segment, fit Fit) {
	fit.Allowed = Allowed(base, distance)
	axis = axis.Normalize()
	radial := func(p vec.Vec3) vec.Vec3 { return axis.Cross(p.Sub(origin)).Cross(axis) }
	for _, s := range base {
		// On the axis, rounding would decide the way round it.
		fallback := axis.Cross(radial(s.Eval(0.5).Point))
		round := func(p vec.Vec3) vec.Vec3 {
			if r := radial(p); r.Len() > fit.Allowed {
				return axis.Cross(r)
			}
			return fallback
		}
		fitted, miss := Segment(s, func(t float64) vec.Vec3 { return s.Eval(t).Point.Add(Across(s, t, round).Mul(distance)) }, fit.Allowed)
		profile, fit.Miss = append(profile, fitted...), max(fit.Miss, miss)
	}
	closeTears(profile, distance, fit.Allowed)
	return profile, fit
}

// closeTears joins the ends of fitted segments where only a slight crease in their base parts them. It
// changes their points in place.
func closeTears(fitted []curve.Segment, distance, allowed float64) {
	for i, s := range fitted {
		end, start := &s.Points[len(s.Points)-1].Point, &fitted[(i+1)%len(fitted)].Points[0].Point
		if gap := start.Sub(*end); gap.Len() <= widestTear(distance, allowed) {
			*end = end.Add(gap.Mul(0.5))
			*start = *end
		}
	}
}
