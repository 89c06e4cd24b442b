package offset

import (
	"cmp"

	"tessview/patch/curve"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Law is how far an offset curve is from its base.
type Law struct {
	// Distance takes the length along the base if ByLength is set, and otherwise the file's parameter.
	Distance func(float64) float64
	ByLength bool
	// Largest is about the greatest distance.
	Largest float64
}

// Constant returns the law of one distance.
func Constant(distance float64) Law {
	return Law{Distance: func(float64) float64 { return distance }, Largest: distance}
}

// Path returns the curve that has the parameters of base, and lies along normal × tangent from it.
// It is an error if there is no room for it.
func (law Law) Path(base geom.Path, normal vec.Vec3) (path geom.Path, fit Fit, err error) {
	fit.Allowed = Allowed(base.Segments(), law.Largest)
	length := 0.0
	for _, s := range base {
		spans, miss := law.fit(s, length, normal, fit.Allowed)
		path, fit.Miss = append(path, spans...), max(fit.Miss, miss)
		if law.ByLength {
			length += s.Length(0, 1)
		}
		size := source.Pieces(float64(len(path)), len(spans[0].Points))
		if err := cmp.Or(size.Check(), size.Reserve(0)); err != nil {
			return nil, fit, err
		}
	}
	closeTears(path.Segments(), law.Largest, fit.Allowed)
	return path, fit, nil
}

// fit offsets a span that starts at a length along the base.
func (law Law) fit(s geom.Span, start float64, normal vec.Vec3, allowed float64) (geom.Path, float64) {
	target := func(t float64) vec.Vec3 {
		at := s.InFile(t)
		if law.ByLength {
			at = start + s.Length(0, t)
		}
		return s.Point(t).Add(Across(s.Segment, t, func(vec.Vec3) vec.Vec3 { return normal }).Mul(law.Distance(at)))
	}
	segments, miss := Segment(s.Segment, target, allowed)
	if len(segments) == 1 && len(segments[0].Points) == len(s.Points) {
		return geom.Path{{Segment: segments[0], Angular: s.Angular}}, miss
	}
	if s.Angular { // The pieces are no conics, so they must have the angle itself as their parameter.
		chord := curve.Segment{Points: curve.Unweighted([]vec.Vec3{s.Point(0), s.Point(1)}), T0: s.T0, T1: s.T1}
		segments, miss = Segment(chord, func(share float64) vec.Vec3 { return target(s.Own(s.T0 + share*(s.T1-s.T0))) }, allowed)
	}
	return geom.PathOf(segments), miss
}
