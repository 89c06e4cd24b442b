package iges

import (
	"cmp"
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/offset"
	"tessview/vec"
)

// swappedAxes exchanges the file's u and v.
var swappedAxes = affine.Map{X: vec.Vec3{0, 1, 0}, Y: vec.Vec3{1, 0, 0}}

// basis is a surface that faces and offsets are made from.
type basis struct {
	face.Base
	// offset, if not nil, stands in for [face.Offset].
	offset func(distance float64) (patch.Surface, offset.Fit, error)
}

// surface returns a surface entity before its own transformation. One without end is made large
// enough for what lies on it.
func (r *shapeReader) surface(e *record.Entity, on face.Extent) (base basis, err error) {
	p := r.file.Params(e)
	base.FromFile = face.SameAxes
	switch e.Type {
	case typeNURBSSurface:
		base.Spline = true
		base.Surface, err = readNURBSSurface(p, on)
	case typeSplineSurface:
		base.Spline = true
		base.Surface, err = readSplineSurface(p)
	case typeRuled:
		base, err = r.readRuled(p, e.Form)
	case typeRevolution:
		base, err = r.readRevolution(p)
	case typeTabulated:
		base, err = r.readTabulated(p)
	case typePlane:
		base.Base, err = readPlane(p, on)
	case typeOffsetSurface:
		base, err = r.readOffsetSurface(p, e, on)
	case typePlaneSurface, typeCylinder, typeCone, typeSphere, typeTorus:
		base, err = r.readAnalytic(p, e, on)
	default:
		err = errors.New("expected a surface of a type that is read")
	}
	return base, cmp.Or(p.Err(), blame(e, err))
}

// readNURBSSurface cuts the surface to its stated ranges, unless an outer boundary does the cutting.
func readNURBSSurface(p *record.Params, on face.Extent) (patch.Surface, error) {
	d := patch.NURBSData{NU: p.Count() + 1, NV: p.Count() + 1, DegreeU: p.Count(), DegreeV: p.Count()}
	p.Skip(5)
	d.KnotsU, d.KnotsV = p.Reals(d.NU+d.DegreeU+1), p.Reals(d.NV+d.DegreeV+1)
	d.Points = readControlPoints(p, d.NU*d.NV)
	if !fits(p, float64(d.NU-d.DegreeU)*float64(d.NV-d.DegreeV), (d.DegreeU+1)*(d.DegreeV+1), len(d.Points)) {
		return nil, p.Err()
	}
	s, err := patch.NewNURBS(d)
	if err != nil {
		return nil, err
	}
	whole, used := s.Domain(), patch.Domain{}
	// Without the ranges, what follows are at most the two counts of an entity's back pointers.
	if ahead := *p; !holdsFour(&ahead) || on.Enclosed() {
		return s, nil
	}
	used.U0, used.U1 = readRange(p, whole.U0, whole.U1)
	used.V0, used.V1 = readRange(p, whole.V0, whole.V1)
	if used == whole {
		return s, nil
	}
	return s.Restrict(used)
}

func holdsFour(p *record.Params) bool {
	p.Skip(3)
	return p.More()
}

// readSplineSurface joins the bicubic polynomials into one spline with the file's parameters.
func readSplineSurface(p *record.Params) (patch.Surface, error) {
	const coefficients = 48
	p.Skip(2)
	m, n := p.Count(), p.Count()
	us, vs := readBreaks(p, m), readBreaks(p, n)
	if !p.Holds(m*n) || !p.Holds(coefficients*m*n) || !fits(p, float64(m*n), 16, 9*m*n) { // The first keeps the second from wrapping.
		return nil, p.Err()
	}
	d := patch.NURBSData{DegreeU: 3, DegreeV: 3, NU: 3*m + 1, NV: 3*n + 1, KnotsU: bezierKnots(us), KnotsV: bezierKnots(vs)}
	d.Points = make([]patch.Weighted, d.NU*d.NV)
	for i := range m {
		if i > 0 {
			p.Skip(coefficients) // each row ends in a patch of arbitrary values
		}
		for j := range n {
			var c [16]vec.Vec3
			readCoefficients(p, c[:])
			var rows [4][]vec.Vec3
			for k := range rows {
				rows[k] = cubic([4]vec.Vec3(c[4*k:]), us[i+1]-us[i])
			}
			for a := range 4 {
				for b, point := range cubic([4]vec.Vec3{rows[0][a], rows[1][a], rows[2][a], rows[3][a]}, vs[j+1]-vs[j]) {
					d.Points[(3*j+b)*d.NU+3*i+a] = patch.Weighted{Point: point, Weight: 1}
				}
			}
		}
	}
	mergeRepeats(d.Points, d.NU)
	return patch.NewNURBS(d)
}

// mergeRepeats makes neighbouring control points equal where only the rounding of the coefficients
// parts them. That noise would otherwise decide the normals at poles and where the surface halts.
func mergeRepeats(points []patch.Weighted, width int) {
	box := patch.EmptyBox()
	for _, c := range points {
		box.Extend(c.Point)
	}
	rounding := 1e-6 * box.Diagonal()
	for i := range points {
		if i%width > 0 && points[i].Point.Sub(points[i-1].Point).Len() < rounding {
			points[i] = points[i-1]
		} else if i >= width && points[i].Point.Sub(points[i-width].Point).Len() < rounding {
			points[i] = points[i-width]
		}
	}
}

func bezierKnots(breaks []float64) []float64 {
	knots := []float64{breaks[0]}
	for _, t := range breaks {
		knots = append(knots, t, t, t)
	}
	return append(knots, breaks[len(breaks)-1])
}

// curveAt reads a pointer and returns its curve.
func (r *shapeReader) curveAt(p *record.Params) (geom.Path, error) {
	if e := p.Entity(); e != nil {
		return r.chainedCurve(e)
	}
	return nil, p.Err()
}

func (r *shapeReader) readRuled(p *record.Params, form int) (base basis, err error) {
	a, errA := r.curveAt(p)
	b, errB := r.curveAt(p)
	if err := cmp.Or(errA, errB); err != nil {
		return base, err
	}
	if p.Int() == 1 {
		b = b.Reversed()
	}
	a, b = geom.Rails(a, b, form == 0)
	base.FromFile = face.SameAxes
	if t0, t1 := a.Domain(); a.Angular() {
		base.Pace = func(uv vec.Vec3) vec.Vec3 { return vec.Vec3{(a.Own(t0+uv[0]*(t1-t0)) - t0) / (t1 - t0), uv[1]} }
	}
	base.Surface, err = patch.NewRuled(a, b)
	return base, err
}

// readRevolution reads a surface whose parameters in the file are the profile's, then the angle.
func (r *shapeReader) readRevolution(p *record.Params) (base basis, err error) {
	axis, errAxis := r.curveAt(p)
	profile, errProfile := r.curveAt(p)
	if err := cmp.Or(errAxis, errProfile); err != nil {
		return base, err
	}
	from, to := p.Real(), p.RealOr(2*math.Pi)
	if to <= from {
		to += 2 * math.Pi
	}
	if to-from > 2*math.Pi-1e-5 { // 2π to six digits
		to = from + 2*math.Pi
	}
	if !fits(p, 4*float64(len(profile)), 3*len(profile[0].Points), 0) { // a span for each quarter turn
		return base, p.Err()
	}
	base, err = revolution(profile, axis.Start(), axis.End().Sub(axis.Start()), from, to)
	base.FromFile, base.Turned = swappedAxes, true
	return base, err
}

// revolution is [patch.NewRevolution] for a profile in the file's parameters.
func revolution(profile geom.Path, origin, axis vec.Vec3, from, to float64) (base basis, err error) {
	base.Pace = face.PaceOf(profile, 1)
	base.offset = func(distance float64) (patch.Surface, offset.Fit, error) {
		segments, fit := offset.Profile(profile.Segments(), origin, axis, distance)
		s, err := patch.NewRevolution(geom.PathOf(segments), origin, axis, from, to)
		return s, fit, err
	}
	base.Surface, err = patch.NewRevolution(profile, origin, axis, from, to)
	return base, err
}

// readTabulated reads an extrusion, whose parameters in the file both run from 0 to 1.
func (r *shapeReader) readTabulated(p *record.Params) (base basis, err error) {
	profile, err := r.curveAt(p)
	if err != nil {
		return base, err
	}
	t0, t1 := profile.Domain()
	base.Base = face.Base{FromFile: face.SameAxes, Pace: face.PaceOf(profile, 0)}
	base.FromFile.X[0], base.FromFile.Origin[0] = t1-t0, t0
	base.Surface, err = patch.NewExtrusion(profile, p.Point().Sub(profile.Start()))
	return base, err
}
