package geomdl

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes/internal/loops"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// trims is the loops that cut a surface.
type trims struct {
	Data raw `json:"data"`
}

// trimCurve is a spline, a freeform polyline or a container of them.
type trimCurve struct {
	spline
	trims
	Points   raw     `json:"points"`
	LoopType *number `json:"loop_type"`
	Reversed *flag   `json:"reversed"`
	Sense    *flag   `json:"sense"`
}

// flag is a boolean, which may be written as a number.
type flag number

// UnmarshalJSON implements json.Unmarshaler.
func (f *flag) UnmarshalJSON(text []byte) error {
	switch strings.ToLower(string(bytes.Trim(text, `"`))) {
	case "true":
		text = []byte("1")
	case "false":
		text = []byte("0")
	}
	return (*number)(f).UnmarshalJSON(text)
}

// trim returns what its trims keep of a surface.
func (r *reader) trim(surface *patch.NURBS, t trims, at path) (patch.Surface, error) {
	const mostFaults = 20 // each costs a pass over the file
	if _, err := r.length(t.Data, at.key("data")); err != nil {
		return nil, err
	}
	var all []trim.Loop
	var places []int
	awaiting := false // whether the last loop is bare curves that have not closed yet
	for i, item := range t.Data.items {
		loop, bare, err := r.loop(item, at.key("data").index(i))
		if fault, ok := errors.AsType[*source.Error](err); ok && r.badLoops < mostFaults {
			r.badLoops++
			r.result.Warnf(fault.Line, "left out a trim loop: %s", fault.Cause)
			continue
		} else if ok {
			return nil, err
		} else if err != nil {
			return nil, r.errorf(at, "%v", err)
		}
		bare = bare && loops.Open(loop.Curves, surface.Domain())
		if last := len(all) - 1; awaiting && bare && all[last].Hole == loop.Hole {
			all[last].Curves = append(all[last].Curves, loop.Curves...)
		} else {
			all, places = append(all, loop), append(places, i)
		}
		awaiting = bare && loops.Open(all[len(all)-1].Curves, surface.Domain())
	}
	s, err := r.trimmer.Trim(surface, all, func(i int, text string) {
		if !r.repairs.Admits(text, mostFaults) {
			text = source.OtherTrimFaults
		}
		r.repairs.Add(text, at.key("data").index(places[i]))
	})
	if err != nil {
		return nil, r.errorf(at, "%v", err)
	}
	return s, nil
}

// loop reads one trim. Bare tells that it is a lone spline, and so may be only part of a loop.
func (r *reader) loop(item raw, at path) (loop trim.Loop, bare bool, err error) {
	var t trimCurve
	if err := r.decode(item, at, &t); err != nil {
		return loop, false, err
	}
	if loop.Curves, err = r.trimCurves(&t, at, 0); err != nil {
		return loop, false, err
	}
	key, keeps := "reversed", t.Reversed
	if keeps == nil {
		key, keeps = "sense", t.Sense
	}
	const outer, inner = 1, 2
	switch {
	case t.LoopType != nil && *t.LoopType != 0:
		if loop.Hole = *t.LoopType == inner; !loop.Hole && *t.LoopType != outer {
			err = r.errorf(at.key("loop_type"), "expected 1 for an outer loop or 2 for a hole, found %g", *t.LoopType)
		}
	case keeps == nil || *keeps == 0:
		loop.Hole = true
	case *keeps != 1:
		err = r.expected(at.key(key), "0, 1, true or false")
	}
	return loop, t.Data == nil && t.Points == nil, err
}

// trimCurves returns the curves of t. A container without a loop_type takes that of its members.
func (r *reader) trimCurves(t *trimCurve, at path, depth int) (curves []curve.Curve, err error) {
	const deepest = 4
	var c curve.Curve
	switch {
	case t.Data != nil && depth < deepest:
		if _, err := r.length(t.Data, at.key("data")); err != nil {
			return nil, err
		}
		for i, item := range t.Data.items {
			var member trimCurve
			place := at.key("data").index(i)
			if err := r.decode(item, place, &member); err != nil {
				return nil, err
			}
			more, err := r.trimCurves(&member, place, depth+1)
			if err != nil {
				return nil, err
			}
			if curves = append(curves, more...); t.LoopType == nil {
				t.LoopType = member.LoopType
			}
		}
		return curves, nil
	case t.Points != nil:
		c, err = r.polyline(t.Points, at, depth == 0)
	default:
		c, err = r.curve(&t.spline, at)
	}
	if err != nil {
		return nil, err
	}
	return []curve.Curve{c}, cmp.Or(r.trimmer.Spend(c), source.ReserveTrim(c))
}

// polyline reads a freeform trim. One that is a whole loop need not repeat its first point.
func (r *reader) polyline(written raw, at path, whole bool) (curve.Curve, error) {
	weighted, err := r.controlPoints(controlPoints{Points: written}, at)
	if err != nil {
		return nil, err
	}
	if err := source.Pieces(float64(len(weighted)), 2).Reserve(len(weighted)); err != nil {
		return nil, err
	}
	points := make([]vec.Vec3, len(weighted))
	for i, p := range weighted {
		points[i] = p.Point
	}
	c, err := curve.NewPolyline(points, whole && points[0] != points[len(points)-1])
	if err != nil {
		return nil, r.errorf(at.key("points"), "%v", err)
	}
	return c, nil
}
