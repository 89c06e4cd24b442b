package shape

import (
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/patch/curve"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// form is the equation of a [locus].
type form uint8

const (
	bounded   form = iota // a path
	line                  // origin + t x
	ellipse               // origin + cos t x + sin t y
	hyperbola             // origin + cosh t x + sinh t y
	parabola              // origin + t² x + t y
)

// locus is a curve as the file defines it, which may have no ends.
type locus struct {
	form form
	path geom.Path
	// x and y are at right angles.
	origin, x, y vec.Vec3
	// unit is what the file's parameter is multiplied by: an angle is in radians here.
	unit float64
}

func boundedLocus(path geom.Path) locus { return locus{path: path, unit: 1} }

func (l locus) moved(a affine.Map) locus {
	l.path, l.origin, l.x, l.y = l.path.Moved(a), a.Point(l.origin), a.Vector(l.x), a.Vector(l.y)
	return l
}

func (l *locus) combine(x, y float64) vec.Vec3 { return l.origin.Add(l.x.Mul(x)).Add(l.y.Mul(y)) }

func (l *locus) at(t float64) vec.Vec3 {
	switch l.form {
	case line:
		return l.combine(t, 0)
	case ellipse:
		return l.combine(math.Cos(t), math.Sin(t))
	case hyperbola:
		return l.combine(math.Cosh(t), math.Sinh(t))
	case parabola:
		return l.combine(t*t, t)
	}
	return l.path.Eval(l.path.Own(t)).Point
}

// parameter is the inverse of at.
func (l *locus) parameter(p vec.Vec3) float64 {
	if l.form == bounded {
		return face.Nearest(l.path, p)
	}
	p = p.Sub(l.origin)
	x, y := p.Dot(l.x)/l.x.LenSqr(), p.Dot(l.y)/l.y.LenSqr()
	switch l.form {
	case line:
		return x
	case ellipse:
		return math.Atan2(y, x)
	case hyperbola:
		return math.Asinh(y)
	}
	return y
}

// period is 0 unless the curve is closed.
func (l *locus) period() float64 {
	switch {
	case l.form == ellipse:
		return 2 * math.Pi
	case l.form == bounded && l.path.Closed():
		t0, t1 := l.path.Domain()
		return t1 - t0
	}
	return 0
}

var (
	errEndless  = errors.New("it has no ends")
	errNoLength = errors.New("it has no length")
)

// whole returns a curve that has ends, or is closed.
func (l *locus) whole() (geom.Path, error) {
	switch l.form {
	case bounded:
		return l.path, nil
	case ellipse:
		return l.part(0, 2*math.Pi)
	}
	return nil, errEndless
}

// between returns the way from one parameter to another. Only on a closed curve is there a choice of way,
// and there the same parameter twice means all of it.
func (l *locus) between(from, to float64, forward bool) (geom.Path, error) {
	return l.periodic(from, to, l.period(), forward)
}

// periodic is between for a curve that comes round with some period, unless that is 0.
func (l *locus) periodic(from, to, period float64, forward bool) (path geom.Path, err error) {
	const rounding = 1e-8 // of a file's digits, as a share of the period
	if period == 0 {
		forward = from < to
	}
	if !forward {
		from, to = to, from
	}
	if period > 0 {
		sweep := to - from - period*math.Floor((to-from)/period)
		if sweep < rounding*period || sweep > (1-rounding)*period {
			sweep = period
		}
		to = from + sweep
	}
	path, err = l.part(from, to)
	if err == nil && !forward {
		path = path.Reversed()
	}
	return path, err
}

// part returns the curve between two parameters, which it keeps.
func (l *locus) part(from, to float64) (path geom.Path, err error) {
	if !(from < to) || l.form == ellipse && l.x == (vec.Vec3{}) {
		return nil, errNoLength
	}
	switch l.form {
	case ellipse:
		return geom.Arc(l.origin, l.x, l.y, from, to)
	case line:
		path = geom.Polyline(l.at(from), l.at(to))
		path[0].T0, path[0].T1 = from, to
	case parabola:
		path = geom.Path{l.conic(from, to, curve.Weighted{Point: l.combine(from*to, (from+to)/2), Weight: 1})}
	case hyperbola:
		path = l.hyperbolic(from, to)
	case bounded:
		path = l.restricted(from, to)
	}
	if len(path) == 0 {
		return nil, errNoLength
	}
	if !path.InRange() {
		return nil, errors.New("it is too long")
	}
	return path, nil
}

func (l *locus) conic(from, to float64, apex curve.Weighted) geom.Span {
	points := []curve.Weighted{{Point: l.at(from), Weight: 1}, apex, {Point: l.at(to), Weight: 1}}
	return geom.Span{Segment: curve.Segment{Points: points, T0: from, T1: to}}
}

// hyperbolic is the construction of a circle's arc, with the hyperbolic functions. Its spans are short, so that
// their own parameters keep near the file's.
func (l *locus) hyperbolic(from, to float64) (path geom.Path) {
	const most = 200 // The hyperbolic cosine of half this is out of range.
	spans := min(math.Ceil(to-from), most)
	for i := 0.0; i < spans; i++ {
		a, b := from+(to-from)*i/spans, from+(to-from)*(i+1)/spans
		weight := math.Cosh((b - a) / 2)
		apex := l.combine(math.Cosh((a+b)/2)/weight, math.Sinh((a+b)/2)/weight)
		path = append(path, l.conic(a, b, curve.Weighted{Point: apex, Weight: weight}))
	}
	return path
}

// restricted cuts a path. A closed one repeats.
func (l *locus) restricted(from, to float64) geom.Path {
	t0, _ := l.path.Domain()
	period := l.period()
	if period == 0 {
		return l.path.Restricted(from, to)
	}
	start := t0 + period*math.Floor((from-t0)/period)
	return geom.Join([]geom.Path{l.path, l.path}).From(start).Restricted(from, to)
}

// pace converts the parameter along an axis from the file's to that of one of the curve's parts.
func (l *locus) pace(part geom.Path, axis int) func(vec.Vec3) vec.Vec3 {
	if l.form != hyperbola {
		return face.PaceOf(part, axis)
	}
	t0, width := part[0].T0, part[0].T1-part[0].T0
	return func(uv vec.Vec3) vec.Vec3 {
		middle := t0 + width*(math.Floor((uv[axis]-t0)/width)+0.5)
		uv[axis] = middle + width/2*math.Tanh((uv[axis]-middle)/2)/math.Tanh(width/4)
		return uv
	}
}

// reaching returns a range of parameters that holds all of an endless curve within a radius of a centre.
func (l *locus) reaching(centre vec.Vec3, radius float64) (from, to float64) {
	along := l.y
	if l.form == line {
		along = l.x
	}
	along = along.Normalize().Mul(radius)
	return l.parameter(centre.Sub(along)), l.parameter(centre.Add(along))
}
