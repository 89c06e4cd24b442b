package iges

import (
	"cmp"

	"tessview/internal/affine"
	"tessview/patch/curve"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// curve returns a curve entity, moved by its own transformation. The members of a composite curve are
// as the file lists them.
func (r *shapeReader) curve(e *record.Entity) (geom.Path, error) {
	if err := r.enterShape(e); err != nil {
		return nil, err
	}
	path, err := r.readCurve(e)
	r.leaveShape()
	if err != nil {
		return nil, err
	}
	return path, r.countUse(e, path)
}

// chainedCurve is curve with those members end to end.
func (r *shapeReader) chainedCurve(e *record.Entity) (geom.Path, error) {
	path, err := r.curve(e)
	if e.Type == typeComposite || e.Type == typeCurveOnSurface {
		path = geom.Chaining{}.Chain(path)
	}
	return path, err
}

// countUse refuses the file if its curves grow too long. Those that share their parts can be far longer
// than the file.
func (r *shapeReader) countUse(e *record.Entity, path geom.Path) error {
	if r.spans.Add(int64(len(path))) > r.maxSpans {
		r.file.Refuse(e.Errorf("the file's curves use each other so often that they have more than %d segments", r.maxSpans))
	}
	points := 0 // Most uses make a copy.
	for _, span := range path {
		points += len(span.Points)
	}
	if err := (source.Size{Patches: float64(len(path)), Points: float64(points)}).Reserve(0); err != nil {
		r.file.Refuse(e.Errorf("%v", err))
	}
	return r.file.Refusal()
}

func (r *shapeReader) readCurve(e *record.Entity) (path geom.Path, err error) {
	p := r.file.Params(e)
	switch e.Type {
	case typeArc:
		path, err = readArc(p)
	case typeComposite:
		path, err = r.join(p.Entities(p.Count()))
	case typeConic:
		path, err = readConic(p)
	case typeCopious:
		path = readCopious(p, e.Form)
	case typeLine:
		path = geom.Polyline(p.Point(), p.Point())
	case typeSplineCurve:
		path = readSplineCurve(p)
	case typeNURBSCurve:
		var c *curve.NURBS
		if c, err = readNURBSCurve(p, affine.Identity); err == nil {
			path = geom.PathOf(c.Segments())
		}
	case typeOffsetCurve:
		path, err = r.readOffsetCurve(p, e)
	case typeCurveOnSurface:
		p.Skip(3)
		if space := p.Entity(); space != nil {
			path, err = r.curve(space)
		}
	default:
		return nil, e.Errorf("expected a curve of a type that is read")
	}
	matrix, matrixErr := r.matrix(e)
	if err := cmp.Or(p.Err(), blame(e, err), matrixErr); err != nil {
		return nil, err
	}
	if len(path) == 0 {
		return nil, e.Errorf("the curve is empty")
	}
	return path.Moved(matrix), nil
}

// join puts curves one after another. It passes over points, which a composite curve may list.
func (r *shapeReader) join(members []*record.Entity) (geom.Path, error) {
	paths := make([]geom.Path, 0, len(members))
	for _, m := range members {
		if m.Type == typePoint || m.Type == typeConnectPoint {
			continue
		}
		path, err := r.curve(m)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return geom.Join(paths), nil
}

func readArc(p *record.Params) (geom.Path, error) {
	z := p.Real()
	centre, start, end := planePoint(p, z), planePoint(p, z), planePoint(p, z)
	radius := start.Sub(centre).Len()
	return geom.Ellipse(centre, radius, radius, start, end)
}

func planePoint(p *record.Params, z float64) vec.Vec3 { return vec.Vec3{p.Real(), p.Real(), z} }

func readConic(p *record.Params) (geom.Path, error) {
	c := geom.Conic{A: p.Real(), B: p.Real(), C: p.Real(), D: p.Real(), E: p.Real(), F: p.Real()}
	z := p.Real()
	return c.Between(planePoint(p, z), planePoint(p, z))
}

// readCopious reads pairs at one height, triples, or triples that each carry a vector.
func readCopious(p *record.Params, form int) geom.Path {
	const pairs, withVectors, closedForm = 1, 3, 63
	layout, n := p.Int(), p.Count()
	if layout < pairs || layout > withVectors {
		p.Failf("expected 1, 2 or 3 as parameter 1, found %d", layout)
	}
	var z float64
	if layout == pairs {
		z = p.Real()
	}
	points := record.List[vec.Vec3](p, n, 2)
	for i := range points {
		points[i] = planePoint(p, z)
		if layout != pairs {
			points[i][2] = p.Real()
		}
		if layout == withVectors {
			p.Skip(3)
		}
	}
	if form == closedForm && len(points) > 0 && points[0] != points[n-1] {
		points = append(points, points[0])
	}
	if !fits(p, float64(len(points)), 2, 0) {
		return nil
	}
	return geom.Polyline(points...)
}

// readBreaks reads the ends of n spans.
func readBreaks(p *record.Params, n int) []float64 {
	breaks := p.Reals(n + 1)
	for i := 1; i < len(breaks); i++ {
		if breaks[i] <= breaks[i-1] {
			p.Failf("expected break points that increase, found %g after %g", breaks[i], breaks[i-1])
		}
	}
	return breaks
}

// cubic returns the Bézier points of the polynomial with these coefficients, over [0, width].
func cubic(c [4]vec.Vec3, width float64) []vec.Vec3 {
	return curve.PowerToBezier([]vec.Vec3{c[0], c[1].Mul(width), c[2].Mul(width * width), c[3].Mul(width * width * width)})
}

// readCoefficients reads all the x, then all the y, then all the z.
func readCoefficients(p *record.Params, into []vec.Vec3) {
	for axis := range 3 {
		for i := range into {
			into[i][axis] = p.Real()
		}
	}
}

func readSplineCurve(p *record.Params) (path geom.Path) {
	p.Skip(3)
	n := p.Count()
	breaks := readBreaks(p, n)
	if !p.Holds(12*n) || !fits(p, float64(n), 4, 0) {
		return nil
	}
	for i := 0; i < n && p.Err() == nil; i++ {
		var c [4]vec.Vec3
		readCoefficients(p, c[:])
		points := curve.Unweighted(cubic(c, breaks[i+1]-breaks[i]))
		path = append(path, geom.Span{Segment: curve.Segment{Points: points, T0: breaks[i], T1: breaks[i+1]}})
	}
	return path
}

// readControlPoints reads n weights and then n points. The flag that calls a spline polynomial is
// not believed: equal weights say the same.
func readControlPoints(p *record.Params, n int) []curve.Weighted {
	points := record.List[curve.Weighted](p, n, 4)
	for i := range points {
		points[i].Weight = p.RealOr(1)
	}
	for i := range points {
		points[i].Point = p.Point()
	}
	return points
}

// readRange reads the part of a spline's domain that is used. It may be missing, and rounding may
// put it beside the ends.
func readRange(p *record.Params, t0, t1 float64) (from, to float64) {
	from, to = p.RealOr(t0), p.RealOr(t1)
	rounding := 1e-8 * (t1 - t0)
	if from < t0+rounding {
		from = t0
	}
	if to > t1-rounding {
		to = t1
	}
	if from >= to {
		return t0, t1
	}
	return from, to
}

// fits records a fault if a spline with so many given points would be too large in Bézier form, for
// the limits or for the memory. It reports whether all is well.
func fits(p *record.Params, spans float64, pointsEach, given int) bool {
	size := source.Pieces(max(spans, 0), pointsEach)
	if err := size.Check(); err != nil {
		p.Failf("%v", err)
	}
	return p.Err() == nil && p.Granted(size.Reserve(given))
}

func readNURBSCurve(p *record.Params, a affine.Map) (*curve.NURBS, error) {
	n, degree := p.Count()+1, p.Count()
	p.Skip(4)
	knots := p.Reals(n + degree + 1)
	points := readControlPoints(p, n)
	if !fits(p, float64(n-degree), degree+1, n) {
		return nil, p.Err()
	}
	if a != affine.Identity {
		points = a.Points(points)
	}
	c, err := curve.NewNURBS(degree, knots, points)
	if err != nil {
		return nil, err
	}
	t0, t1 := c.Domain()
	if from, to := readRange(p, t0, t1); from != t0 || to != t1 {
		return c.Restrict(from, to)
	}
	return c, p.Err()
}
