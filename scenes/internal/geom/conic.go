package geom

import (
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/patch/curve"
	"tessview/vec"
)

// Arc returns centre + x·cos t + y·sin t for the angles t between from and to.
func Arc(centre, x, y vec.Vec3, from, to float64) (Path, error) {
	c, err := curve.NewArc(centre, x, y, from, to)
	if err != nil {
		return nil, err
	}
	p := PathOf(c.Segments())
	for i := range p {
		p[i].Angular = true
	}
	return p, nil
}

// Ellipse returns the arc with half-axes a and b that runs counterclockwise from the direction of
// start to that of end, at the height of its centre. If they are the same it is a full turn.
func Ellipse(centre vec.Vec3, a, b float64, start, end vec.Vec3) (Path, error) {
	const rounding = 1e-9
	angle := func(p vec.Vec3) float64 { return math.Atan2((p[1]-centre[1])*a, (p[0]-centre[0])*b) }
	from, sweep := angle(start), math.Mod(angle(end)-angle(start)+2*math.Pi, 2*math.Pi)
	if from < -rounding {
		from += 2 * math.Pi
	}
	if sweep < rounding {
		sweep = 2 * math.Pi
	}
	return Arc(centre, vec.Vec3{a, 0, 0}, vec.Vec3{0, b, 0}, from, from+sweep)
}

// Conic is the curve Ax² + Bxy + Cy² + Dx + Ey + F = 0.
type Conic struct{ A, B, C, D, E, F float64 }

var errNoConic = errors.New("its coefficients give no ellipse, parabola or hyperbola through its ends")

// Between returns the arc from start to end, at their height. An ellipse runs counterclockwise.
func (c Conic) Between(start, end vec.Vec3) (Path, error) {
	turn := affine.Identity
	if c.B != 0 {
		sin, cos := math.Sincos(math.Atan(c.B/(c.A-c.C)) / 2)
		turn.X, turn.Y = vec.Vec3{cos, sin, 0}, vec.Vec3{-sin, cos, 0}
		c = Conic{
			A: c.A*cos*cos + c.B*sin*cos + c.C*sin*sin, C: c.A*sin*sin - c.B*sin*cos + c.C*cos*cos,
			D: c.D*cos + c.E*sin, E: c.E*cos - c.D*sin, F: c.F,
		}
	}
	// Exchanging x and y leaves one case each of parabola and hyperbola.
	parabolic := min(math.Abs(c.A), math.Abs(c.C)) <= 1e-12*max(math.Abs(c.A), math.Abs(c.C))
	if parabolic && math.Abs(c.A) < math.Abs(c.C) || !parabolic && c.A*c.C < 0 && c.level()/c.A < 0 {
		turn.X, turn.Y = turn.Y, turn.X
		c.A, c.C, c.D, c.E = c.C, c.A, c.E, c.D
	}
	back := turn.Inverse()
	build := c.central
	if parabolic {
		build = c.parabola
	}
	p, err := build(back.Point(start), back.Point(end))
	if err != nil {
		return nil, err
	}
	if t0, t1 := p.Domain(); !(t0 < t1 && p.Size() < math.MaxFloat64) {
		return nil, errNoConic
	}
	return p.Moved(turn), nil
}

// level is the value of Ax² + Cy² on the curve, measured from its centre.
func (c Conic) level() float64 { return c.D*c.D/(4*c.A) + c.E*c.E/(4*c.C) - c.F }

// parabola has x as its parameter, or -x if that falls.
func (c Conic) parabola(start, end vec.Vec3) (Path, error) {
	if c.E == 0 {
		return nil, errNoConic
	}
	run := end[0] - start[0]
	apex := start.Add(vec.Vec3{1, -(2*c.A*start[0] + c.D) / c.E, 0}.Mul(run / 2))
	t0 := start[0] * math.Copysign(1, run)
	points := curve.Unweighted([]vec.Vec3{start, apex, end})
	return Path{{Segment: curve.Segment{Points: points, T0: t0, T1: t0 + math.Abs(run)}}}, nil
}

// central returns an ellipse, or the hyperbola (a sec t, b tan t). In homogeneous coordinates that
// is the circle (a, b sin t, cos t), so its parameter is an angle too.
func (c Conic) central(start, end vec.Vec3) (Path, error) {
	centre := vec.Vec3{-c.D / (2 * c.A), -c.E / (2 * c.C), start[2]}
	a, b := math.Sqrt(c.level()/c.A), math.Sqrt(math.Abs(c.level()/c.C))
	switch {
	case !(a > 0 && b > 0):
		return nil, errNoConic
	case c.A*c.C > 0:
		return Ellipse(centre, a, b, start, end)
	case (start[0] < centre[0]) != (end[0] < centre[0]):
		return nil, errNoConic
	}
	a, b = math.Copysign(a, start[0]-centre[0]), math.Copysign(b, end[1]-start[1])
	t0, t1 := math.Atan((start[1]-centre[1])/b), math.Atan((end[1]-centre[1])/b)
	control := func(t, reach float64) curve.Weighted {
		sin, cos := math.Sincos(t)
		return curve.Weighted{Point: centre.Add(vec.Vec3{a * reach / cos, b * sin / cos, 0}), Weight: cos}
	}
	points := []curve.Weighted{control(t0, 1), control((t0+t1)/2, math.Cos((t1-t0)/2)), control(t1, 1)}
	return Path{{curve.Segment{Points: points, T0: t0, T1: t1}, true}}, nil
}
