package face

import (
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/iges/geom"
	"tessview/vec"
)

// chart is a surface with what is known of its domain's sides. Points of the parameter plane are
// vectors whose z is 0, and an axis is 0 for u or 1 for v.
type chart struct {
	Base
	options Options
	lo, hi  vec.Vec3
	// period is the domain's width along an axis on which the surface closes, and otherwise 0.
	period [2]float64
	poles  []pole
	// size is about that of the surface, and touch the distance within which its points are one.
	size, touch float64
	seeds       []seed
}

// pole is a side of the domain that is one point in space: that on which an axis has a value.
type pole struct {
	axis  int
	value float64
	point vec.Vec3
}

func newChart(base Base, options Options) *chart {
	d := base.Surface.Domain()
	c := &chart{Base: base, options: options, lo: vec.Vec3{d.U0, d.V0}, hi: vec.Vec3{d.U1, d.V1}}
	// Uneven shares keep a symmetric surface from seeming closed or collapsed by chance.
	shares := [...]float64{0, 0.23, 0.61, 1}
	var sides [2][2][len(shares)]vec.Vec3
	box := patch.EmptyBox()
	for axis := range sides {
		for end, uv := range [...]vec.Vec3{c.lo, c.hi} {
			for i, share := range shares {
				uv[1-axis] = c.lo[1-axis] + share*c.width(1-axis)
				sides[axis][end][i] = c.Surface.Eval(uv[0], uv[1]).Point
				box.Extend(sides[axis][end][i])
			}
		}
	}
	c.size = box.Diagonal()
	c.touch = max(1e-7*c.size, min(options.Resolution, 1e-4*c.size))
	for axis, side := range sides {
		gap, spread := 0.0, [2]float64{}
		for i := range shares {
			gap = max(gap, side[0][i].Sub(side[1][i]).Len())
			for end := range spread {
				spread[end] = max(spread[end], side[end][i].Sub(side[end][0]).Len())
			}
		}
		for end, uv := range [...]vec.Vec3{c.lo, c.hi} {
			if spread[end] <= c.touch {
				c.poles = append(c.poles, pole{axis, uv[axis], side[end][0]})
			}
		}
		// A narrow strip's sides are near each other too, but it does not leave them in between.
		across := sides[1-axis]
		detour := max(across[0][2].Sub(across[0][0]).Len(), across[1][2].Sub(across[1][0]).Len(),
			c.eval(c.lo.Add(c.hi).Mul(0.5)).Point.Sub(c.eval(c.side(axis)).Point).Len())
		if gap <= min(c.touch, detour/100) && spread[0] > c.touch {
			c.period[axis] = c.width(axis)
		}
	}
	return c
}

func (c *chart) width(axis int) float64 { return c.hi[axis] - c.lo[axis] }

// side returns the middle of the side on which an axis is least.
func (c *chart) side(axis int) vec.Vec3 {
	uv := c.lo.Add(c.hi).Mul(0.5)
	uv[axis] = c.lo[axis]
	return uv
}

// eval evaluates the surface, repeated along the axes on which it closes.
func (c *chart) eval(uv vec.Vec3) patch.Jet {
	for axis, period := range c.period {
		if period > 0 && (uv[axis] < c.lo[axis] || uv[axis] > c.hi[axis]) {
			uv[axis] -= period * math.Floor((uv[axis]-c.lo[axis])/period)
		}
	}
	return c.Surface.Eval(uv[0], uv[1])
}

// turns returns the whole periods that are nearest to a step.
func (c *chart) turns(step vec.Vec3) (whole vec.Vec3) {
	for axis, period := range c.period {
		if period > 0 {
			whole[axis] = period * math.Round(step[axis]/period)
		}
	}
	return whole
}

// poleAt returns the pole on whose side uv lies, or nil.
func (c *chart) poleAt(uv vec.Vec3) *pole {
	for i, p := range c.poles {
		if math.Abs(uv[p.axis]-p.value) <= slack*c.width(p.axis) {
			return &c.poles[i]
		}
	}
	return nil
}

// slack is the share of the domain's width by which a file's rounding may miss one of its sides.
const slack = 1e-6

// boundless reports whether the surface has no rim, as a sphere or a torus.
func (c *chart) boundless() bool {
	closed := len(c.poles)
	for _, period := range c.period {
		if period > 0 {
			closed += 2
		}
	}
	return closed >= 4
}

// isRim reports whether a loop runs round the whole domain.
func (c *chart) isRim(p geom.Path) bool {
	for i := range p {
		box, along := p[i:i+1].Hull(), false
		for axis := range 2 {
			margin := slack * c.width(axis)
			along = along || box.Max[axis] <= c.lo[axis]+margin || box.Min[axis] >= c.hi[axis]-margin
		}
		if !along {
			return false
		}
	}
	box := p.Hull()
	return math.Abs(area(p)) >= (1-10*slack)*max(c.width(0)*c.width(1), (box.Max[0]-box.Min[0])*(box.Max[1]-box.Min[1]))
}

// flat returns the map from space to the parameters, if the surface is a parallelogram that is
// covered evenly. The image's z is the distance from the surface.
func (c *chart) flat() (toPlane affine.Map, ok bool) {
	spline, ok := c.Surface.(*patch.NURBS)
	if !ok {
		return toPlane, false
	}
	d := spline.Data()
	if len(d.Points) != 4 {
		return toPlane, false
	}
	j := c.eval(c.lo)
	normal := j.Du.Cross(j.Dv)
	for _, p := range d.Points {
		ok = ok && p.Weight == d.Points[0].Weight
	}
	if !ok || !(normal.Len() > 0 && j.Duv.Len()*c.width(0)*c.width(1) <= 1e-9*c.size) {
		return toPlane, false
	}
	toSpace := affine.Map{X: j.Du, Y: j.Dv, Z: normal.Normalize()}
	toSpace.Origin = j.Point.Sub(toSpace.Vector(c.lo))
	return toSpace.Inverse(), true
}
