package shape

import (
	"cmp"
	"errors"
	"fmt"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
)

// knotsOf spells out knots and their multiplicities.
func knotsOf(multiplicities []int, values []float64, degree, points int) ([]float64, error) {
	if len(multiplicities) != len(values) {
		return nil, fmt.Errorf("it has %d knots and %d multiplicities", len(values), len(multiplicities))
	}
	want := points + degree + 1
	knots := make([]float64, 0, want)
	for i, n := range multiplicities {
		if n < 0 || len(knots)+n > want {
			return nil, fmt.Errorf("expected multiplicities that sum to %d", want)
		}
		for range n {
			knots = append(knots, values[i])
		}
	}
	return knots, nil
}

// impliedKnots returns those of a spline that states none. Each span has a width of 1.
func impliedKnots(uniform, bezier bool, degree, points int) ([]float64, error) {
	if bezier && (points-1)%degree != 0 {
		return nil, fmt.Errorf("%d control points make no whole Bézier pieces of degree %d", points, degree)
	}
	knots := make([]float64, points+degree+1)
	for i := range knots {
		switch {
		case uniform:
			knots[i] = float64(i - degree)
		case bezier:
			knots[i] = float64(min(max(i-1, 0)/degree, (points-1)/degree))
		default:
			knots[i] = float64(min(max(i-degree, 0), points-degree))
		}
	}
	return knots, nil
}

func checkDegree(degree, points int) error {
	if degree < 1 || degree > curve.MaxDegree || points <= degree {
		return fmt.Errorf("expected a degree from 1 to %d and more control points than that, found %d and %d", curve.MaxDegree, degree, points)
	}
	return nil
}

// reserve refuses a spline whose pieces there is no room for.
func reserve(pieces, pointsEach, given int) error {
	size := source.Pieces(float64(pieces), pointsEach)
	return cmp.Or(size.Check(), size.Reserve(given))
}

func (r reading) splineLocus(e part21.Entity) (locus, error) {
	spline, err := r.splineCurve(e)
	if err != nil {
		return locus{}, err
	}
	return boundedLocus(geom.PathOf(spline.Segments())), nil
}

func (r reading) splineCurve(e part21.Entity) (*curve.NURBS, error) {
	c := e.Own("B_SPLINE_CURVE", 1)
	degree := c.Int()
	positions, err := r.points(c)
	n := len(positions)
	if err := cmp.Or(err, checkDegree(degree, n), reserve(n-degree, degree+1, n)); err != nil {
		return nil, err
	}
	var knots []float64
	if e.Is("B_SPLINE_CURVE_WITH_KNOTS") {
		c = own(e, "B_SPLINE_CURVE_WITH_KNOTS", c, 3)
		knots, err = knotsOf(c.Ints(), c.Reals(), degree, n)
	} else {
		knots, err = impliedKnots(e.Is("UNIFORM_CURVE"), e.Is("BEZIER_CURVE"), degree, n)
	}
	if err := cmp.Or(c.Err(), err); err != nil {
		return nil, err
	}
	points := curve.Unweighted(positions)
	if e.Is("RATIONAL_B_SPLINE_CURVE") {
		c = e.Own("RATIONAL_B_SPLINE_CURVE", 6)
		weights := c.Reals()
		if len(weights) != n {
			return nil, cmp.Or(c.Err(), errWeights)
		}
		for i, w := range weights {
			points[i].Weight = w
		}
	}
	return curve.NewNURBS(degree, knots, points)
}

var errWeights = errors.New("expected a weight for each control point")

// own is [part21.Entity.Own] for a cursor that has only so many of the inherited attributes left to pass.
func own(e part21.Entity, name string, c *part21.Cursor, left int) *part21.Cursor {
	if e.Complex() {
		return e.Part(name)
	}
	return c.Skip(left)
}

func (r reading) splineSurface(e part21.Entity) (patch.Surface, error) {
	c := e.Own("B_SPLINE_SURFACE", 1)
	d := patch.NURBSData{DegreeU: c.Int(), DegreeV: c.Int()}
	if err := r.readNet(c, &d); err != nil {
		return nil, err
	}
	if err := cmp.Or(checkDegree(d.DegreeU, d.NU), checkDegree(d.DegreeV, d.NV)); err != nil {
		return nil, err
	}
	pieces := (d.NU - d.DegreeU) * (d.NV - d.DegreeV)
	var errU, errV error
	if e.Is("B_SPLINE_SURFACE_WITH_KNOTS") {
		c = own(e, "B_SPLINE_SURFACE_WITH_KNOTS", c, 4)
		inU, inV := c.Ints(), c.Ints()
		d.KnotsU, errU = knotsOf(inU, c.Reals(), d.DegreeU, d.NU)
		d.KnotsV, errV = knotsOf(inV, c.Reals(), d.DegreeV, d.NV)
		pieces = min(pieces, len(inU)*len(inV))
	} else {
		uniform, bezier := e.Is("UNIFORM_SURFACE"), e.Is("BEZIER_SURFACE")
		d.KnotsU, errU = impliedKnots(uniform, bezier, d.DegreeU, d.NU)
		d.KnotsV, errV = impliedKnots(uniform, bezier, d.DegreeV, d.NV)
	}
	err := cmp.Or(c.Err(), errU, errV, readWeights(e, &d), r.spend(e, pieces), reserve(pieces, (d.DegreeU+1)*(d.DegreeV+1), len(d.Points)))
	if err != nil {
		return nil, err
	}
	return patch.NewNURBS(d)
}

// readNet reads the control points, which the file lists with v running fastest.
func (r reading) readNet(c *part21.Cursor, d *patch.NURBSData) error {
	var listed []curve.Weighted
	for range c.List() {
		row, err := r.points(c)
		if err != nil {
			return err
		}
		if d.NU > 0 && len(row) != d.NV {
			return fmt.Errorf("it has rows of %d and of %d control points", d.NV, len(row))
		}
		listed, d.NU, d.NV = append(listed, curve.Unweighted(row)...), d.NU+1, len(row)
	}
	d.Points = make([]curve.Weighted, len(listed))
	for k, p := range listed {
		d.Points[k%d.NV*d.NU+k/d.NV] = p
	}
	return c.Err()
}

func readWeights(e part21.Entity, d *patch.NURBSData) error {
	if !e.Is("RATIONAL_B_SPLINE_SURFACE") {
		return nil
	}
	c, count := e.Own("RATIONAL_B_SPLINE_SURFACE", 8), 0
	for i := range c.List() {
		for j := range c.List() {
			if i >= d.NU || j >= d.NV {
				return errWeights
			}
			d.Points[j*d.NU+i].Weight = c.Real()
			count++
		}
	}
	if count != len(d.Points) {
		return cmp.Or(c.Err(), errWeights)
	}
	return c.Err()
}
