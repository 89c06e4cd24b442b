package obj

import (
	"cmp"
	"fmt"
	"slices"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// build turns the elements into curves and surfaces, after measuring them all against the limits.
func (r *reader) build() error {
	var total source.Size
	for _, e := range r.elements {
		u, v, err := r.check(e)
		if err != nil {
			return e.fault(err)
		}
		if err := total.Add(sizeOf(u, v)); err != nil {
			return source.At(int(e.line), err)
		}
	}
	for i, e := range r.elements {
		if err := r.add(e); err != nil {
			return e.fault(err)
		}
		r.elements[i] = nil // Its memory can serve the next.
	}
	return nil
}

func sizeOf(u, v axis) source.Size {
	return source.Pieces(float64(u.spans)*float64(v.spans), (u.degree+1)*(v.degree+1))
}

// fault names the element, by the number that eval takes, in an error about it.
func (e *element) fault(err error) error {
	switch e.keyword {
	case "surf":
		return source.Errorf(int(e.line), "surface %d: %v", e.number, err)
	case "curv":
		return source.Errorf(int(e.line), "curve %d: %v", e.number, err)
	}
	return source.Errorf(int(e.line), "%s: %v", source.Nth(int(e.number), e.keyword), err)
}

// vertexOf returns the vertex that e means by a number.
func (r *reader) vertexOf(e *element, ref int) patch.Weighted {
	if e.keyword != "curv2" {
		return r.vertices.At(ref - 1)
	}
	p := r.parameters.At(ref - 1)
	return patch.Weighted{Point: vec.Vec3{p[0], p[1]}, Weight: p[2]}
}

// check returns the axes of e, if its control points exist.
func (r *reader) check(e *element) (u, v axis, err error) {
	defined, kind := r.vertices.Len(), "v"
	if e.keyword == "curv2" {
		defined, kind = r.parameters.Len(), "vp"
	}
	for _, ref := range e.refs {
		if ref > defined {
			return u, v, fmt.Errorf("expected one of the file's %d %s vertices, found %d", defined, kind, ref)
		}
	}
	e.completeKnots()
	u, v, err = e.axes()
	if err != nil && e.keyword == "curv2" {
		return axis{}, axis{}, nil // The loops that use it get a warning.
	}
	return u, v, err
}

// completeKnots adds the end knots to a B-spline whose control points show that it has none in any direction.
func (e *element) completeKnots() {
	count := 1.0
	for d := range e.directions() {
		count *= float64(len(e.parm[d]) - e.degree[d] + 1)
	}
	if e.basis != bspline || count != float64(len(e.refs)) {
		return
	}
	full := e.parm
	for d := range e.directions() {
		var short bool
		full[d], short = source.WithEndKnots(e.parm[d], e.degree[d])
		if !short {
			return
		}
	}
	e.parm = full
}

// axes returns the axes of e, if it has as many control points as they call for.
func (e *element) axes() (u, v axis, err error) {
	u, errU := e.axis(0)
	v, errV := e.axis(1)
	if err := cmp.Or(errU, errV); err != nil {
		return u, v, err
	}
	if float64(u.count)*float64(v.count) != float64(len(e.refs)) {
		need := fmt.Sprint(u.count)
		if e.directions() == 2 {
			need += fmt.Sprint(" by ", v.count)
		}
		return u, v, fmt.Errorf("expected %s control points for its degree and parm values, found %d", need, len(e.refs))
	}
	return u, v, nil
}

// form returns all of e as a B-spline.
func (r *reader) form(e *element) (form, error) {
	u, v, err := e.axes()
	if err != nil {
		return form{}, err
	}
	if err := sizeOf(u, v).Reserve(len(e.refs)); err != nil {
		return form{}, err
	}
	points := make([]patch.Weighted, len(e.refs))
	for i, ref := range e.refs {
		switch c := r.vertexOf(e, ref); {
		case !e.rational:
			points[i] = patch.Weighted{Point: c.Point, Weight: 1}
		case c.Weight != 0: // OBJ multiplies by the weight, so 0 is no influence and not a direction.
			points[i] = c
		}
	}
	f := form{NURBSData: patch.NURBSData{
		DegreeU: u.degree, DegreeV: v.degree, NU: u.count, NV: v.count, KnotsU: u.parm, KnotsV: v.parm, Points: points,
	}}
	switch e.basis {
	case bspline:
	case bezier:
		f.KnotsU, f.KnotsV = bezierKnots(u.degree, u.parm, nil), bezierKnots(v.degree, v.parm, nil)
		f.bezier = slices.Equal(u.parm, flatAxis.parm) && slices.Equal(v.parm, flatAxis.parm)
	default:
		f = byMatrix(u, v, points, e.rational).join()
	}
	return f, nil
}

func (r *reader) add(e *element) error {
	if e.keyword == "curv2" {
		return nil
	}
	f, err := r.form(e)
	if err != nil {
		return err
	}
	whole := f.domain()
	part := whole
	part.U0, part.U1 = r.within(e, 0, whole.U0, whole.U1)
	if e.directions() == 1 {
		c, err := f.curve(part)
		r.result.AddCurve(c, e.look)
		return err
	}
	part.V0, part.V1 = r.within(e, 1, whole.V0, whole.V1)
	s, err := f.surface(part)
	if err == nil {
		s, err = r.trimmed(e, s)
	}
	r.result.AddSurface(s, e.look)
	return err
}

// within returns the part of the domain from t0 to t1 that e asks for in direction d.
func (r *reader) within(e *element, d int, t0, t1 float64) (from, to float64) {
	from, to = min(e.from[d], e.to[d]), max(e.from[d], e.to[d])
	if from == to { // Some programs write zeros for "all of it".
		return t0, t1
	}
	slack := 1e-6 * (t1 - t0) // The range is often printed with fewer digits than the knots.
	if to <= t0+slack || from >= t1-slack {
		r.note(int(e.line), "replaced by the whole domain: ranges outside the parm values")
		return t0, t1
	}
	if from < t0-10*slack || to > t1+10*slack {
		r.note(int(e.line), "cut back: ranges that reach past the parm values")
	}
	if from < t0+slack {
		from = t0
	}
	if to > t1-slack {
		to = t1
	}
	return from, to
}

// curve returns the part of f over d.
func (f *form) curve(d patch.Domain) (curve.Curve, error) {
	whole := d == f.domain()
	if whole && f.bezier {
		return curve.NewRationalBezier(f.Points)
	}
	c, err := curve.NewNURBS(f.DegreeU, f.KnotsU, f.Points)
	if err != nil || whole {
		return c, err
	}
	return c.Restrict(d.U0, d.U1)
}

// surface returns the part of f over d.
func (f *form) surface(d patch.Domain) (patch.Surface, error) {
	whole := d == f.domain()
	if whole && f.bezier {
		return patch.NewRationalBezier(f.DegreeU, f.DegreeV, f.Points)
	}
	s, err := patch.NewNURBS(f.NURBSData)
	if err != nil || whole {
		return s, err
	}
	return s.Restrict(d)
}
