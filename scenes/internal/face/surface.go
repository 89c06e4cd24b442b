package face

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// surface is a [Base] with what is known of its domain's sides. Points of the parameter plane are
// vectors whose z is 0, and an axis is 0 for u or 1 for v.
type surface struct {
	Base
	options Options
	lo, hi  vec.Vec3
	// period is the domain's width along an axis on which the surface closes, and otherwise 0.
	period [2]float64
	poles  []pole
	// size is about that of the surface, and touch the distance within which its points are one.
	size, touch float64
	// precision is how near in space a point's projection must be to the true one.
	precision float64
	seeds     []seed
	// dense says that the seeds are as close as they will get.
	dense bool
	// steep says that descent has stalled on the surface.
	steep bool
	// farthest is the greatest distance from the surface that a search of all of it has confirmed.
	farthest float64
	// toUV takes space to the parameters, if the surface is flat. The image's z is the distance from it.
	toUV affine.Map
	flat bool
	// round is the surface, if it is one of revolution that is yet to be cut.
	round *geom.Revolved
}

// pole is a side of the domain that is one point in space: that on which an axis has a value.
type pole struct {
	axis  int
	value float64
	point vec.Vec3
}

func newSurface(base Base, options Options) *surface {
	d := base.Surface.Domain()
	sf := &surface{Base: base, options: options, lo: vec.Vec3{d.U0, d.V0}, hi: vec.Vec3{d.U1, d.V1}}
	sf.round, _ = base.Surface.(*geom.Revolved)
	sf.findFlat()
	if sf.flat {
		return sf
	}
	// Uneven shares keep a symmetric surface from seeming closed or collapsed by chance.
	shares := [...]float64{0, 0.23, 0.61, 1}
	var sides [2][2][len(shares)]vec.Vec3
	box := patch.EmptyBox()
	for axis := range sides {
		for end, uv := range [...]vec.Vec3{sf.lo, sf.hi} {
			for i, share := range shares {
				uv[1-axis] = sf.lo[1-axis] + share*sf.width(1-axis)
				sides[axis][end][i] = sf.Surface.Eval(uv[0], uv[1]).Point
				box.Extend(sides[axis][end][i])
			}
		}
	}
	sf.size = box.Diagonal()
	sf.precision = 1e-11 * sf.size
	sf.touch = max(1e-7*sf.size, min(options.Resolution, 1e-4*sf.size))
	for axis, side := range sides {
		gap, spread := 0.0, [2]float64{}
		for i := range shares {
			gap = max(gap, side[0][i].Sub(side[1][i]).Len())
			for end := range spread {
				spread[end] = max(spread[end], side[end][i].Sub(side[end][0]).Len())
			}
		}
		for end, uv := range [...]vec.Vec3{sf.lo, sf.hi} {
			if spread[end] <= sf.touch {
				sf.poles = append(sf.poles, pole{axis, uv[axis], side[end][0]})
			}
		}
		if gap > sf.touch && !(options.Seamed && gap <= wideGap*sf.size) || spread[0] <= sf.touch {
			continue
		}
		// A narrow strip's sides are near each other too, but it does not leave them in between.
		across := sides[1-axis]
		detour := max(across[0][2].Sub(across[0][0]).Len(), across[1][2].Sub(across[1][0]).Len(),
			sf.eval(sf.lo.Add(sf.hi).Mul(0.5)).Point.Sub(sf.eval(sf.side(axis)).Point).Len())
		if gap <= detour/100 {
			sf.period[axis] = sf.width(axis)
		}
	}
	return sf
}

func (sf *surface) width(axis int) float64 { return sf.hi[axis] - sf.lo[axis] }

// side returns the middle of the side on which an axis is least.
func (sf *surface) side(axis int) vec.Vec3 {
	uv := sf.lo.Add(sf.hi).Mul(0.5)
	uv[axis] = sf.lo[axis]
	return uv
}

// eval evaluates the surface, repeated along the axes on which it closes.
func (sf *surface) eval(uv vec.Vec3) patch.Jet {
	for axis, period := range sf.period {
		if period > 0 && (uv[axis] < sf.lo[axis] || uv[axis] > sf.hi[axis]) {
			uv[axis] -= period * math.Floor((uv[axis]-sf.lo[axis])/period)
		}
	}
	return sf.Surface.Eval(uv[0], uv[1])
}

func (sf *surface) point(uv vec.Vec3) vec.Vec3 { return sf.eval(uv).Point }

// turns returns the whole periods that are nearest to a step.
func (sf *surface) turns(step vec.Vec3) (whole vec.Vec3) {
	for axis, period := range sf.period {
		if period > 0 {
			whole[axis] = period * math.Round(step[axis]/period)
		}
	}
	return whole
}

// poleAt returns the pole on whose side uv lies, or nil.
func (sf *surface) poleAt(uv vec.Vec3) *pole {
	for i, p := range sf.poles {
		if math.Abs(uv[p.axis]-p.value) <= sideShare*sf.width(p.axis) {
			return &sf.poles[i]
		}
	}
	return nil
}

// sideShare is the share of the domain's width by which a file's rounding may miss one of its sides.
const sideShare = 1e-6

// boundless reports whether the surface has no rim, as a sphere or a torus.
func (sf *surface) boundless() bool {
	closed := len(sf.poles)
	for _, period := range sf.period {
		if period > 0 {
			closed += 2
		}
	}
	return closed >= 4
}

// isRim reports whether a loop runs round the whole domain, along its sides or beyond them.
func (sf *surface) isRim(p geom.Path) bool {
	// share moves a point into the domain, and measures it by the domain's widths.
	share := func(uv vec.Vec3) (s vec.Vec3) {
		for axis := range 2 {
			s[axis] = min(max((uv[axis]-sf.lo[axis])/sf.width(axis), 0), 1)
		}
		return s
	}
	twiceArea, last := 0.0, share(p.End())
	for i := range p {
		box := p[i : i+1].Hull()
		lo, hi := share(box.Min), share(box.Max)
		if min(hi[0], hi[1], 1-lo[0], 1-lo[1]) > sideShare {
			return false
		}
		start, end := share(p[i:].Start()), share(p[:i+1].End())
		twiceArea, last = twiceArea+last.Cross(start)[2]+start.Cross(end)[2], end
	}
	return math.Abs(twiceArea)/2 >= 1-10*sideShare
}

// findFlat finds out whether the surface is a parallelogram that is covered evenly.
func (sf *surface) findFlat() {
	const warpShare = 1e-9
	if sf.ToPlane != (affine.Map{}) {
		sf.toUV, sf.flat, sf.size = sf.ToPlane, true, sf.ToPlane.Inverse().Vector(sf.hi.Sub(sf.lo)).Len()
		return
	}
	spline, ok := sf.Surface.(*patch.NURBS)
	if !ok {
		return
	}
	corners := spline.Data().Points
	if len(corners) != 4 || slices.ContainsFunc(corners, func(c patch.Weighted) bool { return c.Weight != corners[0].Weight }) {
		return
	}
	alongU, alongV := corners[1].Point.Sub(corners[0].Point), corners[2].Point.Sub(corners[0].Point)
	size, normal := math.Hypot(alongU.Len(), alongV.Len()), alongU.Cross(alongV)
	if warp := corners[3].Point.Sub(corners[1].Point).Sub(alongV); !(normal.Len() > 0 && warp.Len() <= warpShare*size) {
		return
	}
	toSpace := affine.Map{X: alongU.Mul(1 / sf.width(0)), Y: alongV.Mul(1 / sf.width(1)), Z: normal.Normalize()}
	toSpace.Origin = corners[0].Point.Sub(toSpace.Vector(sf.lo))
	sf.toUV, sf.flat, sf.size = toSpace.Inverse(), true, size
}
