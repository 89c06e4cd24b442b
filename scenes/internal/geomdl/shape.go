package geomdl

import (
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/source"
)

// shape has the keys of every kind of shape.
type shape struct {
	Name string `json:"name"`
	spline
	DegreeU *number `json:"degree_u"`
	DegreeV *number `json:"degree_v"`
	DegreeW *number `json:"degree_w"`
	SizeU   *number `json:"size_u"`
	SizeV   *number `json:"size_v"`
	KnotsU  raw     `json:"knotvector_u"`
	KnotsV  raw     `json:"knotvector_v"`
	Trims   trims   `json:"trims"`
}

// spline has the keys of a curve, in space or on a surface.
type spline struct {
	Degree  *number       `json:"degree"`
	Knots   raw           `json:"knotvector"`
	Control controlPoints `json:"control_points"`
}

type controlPoints struct {
	Points  raw `json:"points"`
	Weights raw `json:"weights"`
}

// shape adds s to the result. Its keys tell what it is, and failing that its declared kind.
func (r *reader) shape(s *shape, at path, kind string) error {
	look := patch.Look{Group: source.CleanName(s.Name)}
	switch {
	case s.DegreeW != nil || kind == "volume":
		r.omitted.Add("volume", at)
	case s.DegreeU != nil || s.KnotsU != nil || kind == "surface" && s.Degree == nil:
		surface, err := r.surface(s, at)
		if err != nil {
			return err
		}
		trimmed, err := r.trim(surface, s.Trims, at.key("trims"))
		if err != nil {
			return err
		}
		r.result.AddSurface(trimmed, look)
	case s.Degree != nil || s.Knots != nil || kind == "curve":
		c, err := r.curve(&s.spline, at)
		if err != nil {
			return err
		}
		r.result.AddCurve(c, look)
	case kind == "freeform":
		r.omitted.Add("freeform shape", at)
	default:
		return r.errorf(at, `expected a geomdl shape, found an object with none of "shape", "data", "degree" and "degree_u"`)
	}
	return nil
}

func (r *reader) curve(s *spline, at path) (*curve.NURBS, error) {
	degree, err := r.integer(s.Degree, at.key("degree"), 1, curve.MaxDegree)
	if err != nil {
		return nil, err
	}
	points, err := r.controlPoints(s.Control, at.key("control_points"))
	if err != nil {
		return nil, err
	}
	knots, spans, err := r.knots(s.Knots, at.key("knotvector"), degree, len(points))
	if err != nil {
		return nil, err
	}
	if err := r.spend(at, source.Pieces(float64(spans), degree+1), len(points)); err != nil {
		return nil, err
	}
	c, err := curve.NewNURBS(degree, knots, points)
	if err != nil {
		return nil, r.errorf(at, "%v", err)
	}
	return c, nil
}

// direction is one of a surface's two.
type direction struct {
	degree, size, spans int
	knots               []float64
}

func (r *reader) direction(at path, name string, degree, size *number, knots raw) (d direction, err error) {
	if d.degree, err = r.integer(degree, at.key("degree_"+name), 1, patch.MaxDegree); err != nil {
		return d, err
	}
	if d.size, err = r.integer(size, at.key("size_"+name), d.degree+1, source.MaxPoints); err != nil {
		return d, err
	}
	d.knots, d.spans, err = r.knots(knots, at.key("knotvector_"+name), d.degree, d.size)
	return d, err
}

func (r *reader) surface(s *shape, at path) (*patch.NURBS, error) {
	u, err := r.direction(at, "u", s.DegreeU, s.SizeU, s.KnotsU)
	if err != nil {
		return nil, err
	}
	v, err := r.direction(at, "v", s.DegreeV, s.SizeV, s.KnotsV)
	if err != nil {
		return nil, err
	}
	points, err := r.controlPoints(s.Control, at.key("control_points"))
	if err != nil {
		return nil, err
	}
	if int64(len(points)) != int64(u.size)*int64(v.size) {
		return nil, r.errorf(at.key("control_points").key("points"), "expected %d by %d points, found %d", u.size, v.size, len(points))
	}
	if err := r.spend(at, source.Pieces(float64(u.spans)*float64(v.spans), (u.degree+1)*(v.degree+1)), len(points)); err != nil {
		return nil, err
	}
	transpose(points, u.size, v.size)
	surface, err := patch.NewNURBS(patch.NURBSData{
		DegreeU: u.degree, DegreeV: v.degree, NU: u.size, NV: v.size, KnotsU: u.knots, KnotsV: v.knots, Points: points,
	})
	if err != nil {
		return nil, r.errorf(at, "%v", err)
	}
	return surface, nil
}

// transpose turns rows of so many columns into as many columns, in place, by following each cycle of moves.
func transpose(points []patch.Weighted, rows, columns int) {
	placed := make([]bool, len(points))
	for start := range points {
		carried := points[start]
		for i := start; !placed[i]; {
			placed[i] = true
			i = i%columns*rows + i/columns
			carried, points[i] = points[i], carried
		}
	}
}

// spend counts a shape of so many control points against the limits and the memory, before it is made.
func (r *reader) spend(at path, size source.Size, points int) error {
	if err := r.size.Add(size); err != nil {
		return r.errorf(at, "%v", err)
	}
	return size.Reserve(points)
}
