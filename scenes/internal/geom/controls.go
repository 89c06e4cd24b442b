package geom

import (
	"fmt"
	"slices"

	"tessview/patch/curve"
)

// eachControl visits the points of all spans with their numbers in the control polygon. Spans that meet share
// the point between them, though its weights in the two may differ. Points at infinity are left out.
func (p Path) eachControl(visit func(span, i, number int)) {
	number := -1
	for k, s := range p {
		for i, c := range s.Points {
			if c.Weight == 0 {
				continue
			}
			if i > 0 || k == 0 || p[:k].End() != c.Point {
				number++
			}
			visit(k, i, number)
		}
	}
}

// ControlPolygon returns the Bézier polygons, end to end, without the lines to points at infinity.
func (p Path) ControlPolygon() (net curve.Net) {
	p.eachControl(func(span, i, number int) {
		points := p[span].Points
		if number == len(net.Points) {
			net.Points = append(net.Points, points[i].Point)
		}
		if i > 0 && points[i-1].Weight != 0 {
			net.Lines = append(net.Lines, [2]int{number - 1, number})
		}
	})
	return net
}

// Controls returns the points of the control polygon, with their weights.
func (p Path) Controls() (controls []curve.Weighted) {
	p.eachControl(func(span, i, number int) {
		if number == len(controls) {
			controls = append(controls, p[span].Points[i])
		}
	})
	return controls
}

// WithControls returns the path with as many other controls.
func (p Path) WithControls(controls []curve.Weighted) (curve.Curve, error) {
	old, q := p.Controls(), slices.Clone(p)
	for k := range q {
		q[k].Points = slices.Clone(q[k].Points)
	}
	p.eachControl(func(span, i, number int) {
		c := &q[span].Points[i]
		c.Point = controls[number].Point
		if controls[number].Weight != old[number].Weight {
			c.Weight = c.Weight / old[number].Weight * controls[number].Weight
		}
	})
	for k, s := range q {
		if _, err := curve.NewRationalBezier(s.Points); err != nil {
			return nil, fmt.Errorf("span %d: %w", k, err)
		}
	}
	return q, nil
}
