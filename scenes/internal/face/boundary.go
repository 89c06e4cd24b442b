package face

import (
	"errors"
	"fmt"
	"math"

	"tessview/internal/affine"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// Boundary is a closed chain of curves, in one form or both. Their members may be in any order and direction.
type Boundary struct {
	Space geom.Path
	// Pcurve is in the file's parameters.
	Pcurve geom.Path
	Role   Role
	// PrefersPcurve says that the file trusts the pcurve more than the curve in space.
	PrefersPcurve bool
}

// Role is what a file says that a boundary is.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Outer
	Hole
)

// Shares of a boundary's size. docs/formats/iges.md states them for users.
const (
	// agreement is how near a preferred pcurve must be to the curve in space, to be the same curve.
	agreement = 1e-3
	// closeAgreement is how near any other pcurve must be. Neighbours share the curve in space, so it
	// is the one along which they meet.
	closeAgreement = 1e-4
	// wideGap is the gap in a loop from which a straight line is a guess.
	wideGap = 1e-2
	// stray is how far from the surface a curve may be and still be taken to lie on it.
	stray, lenientStray = 0.05, 0.25
)

// ErrAway ends the error of a boundary that does not lie on its surface.
var ErrAway = errors.New("away from its surface")

// forms is a boundary whose curves are chained, with its pcurve in the surface's parameters.
type forms struct {
	Boundary
	size float64
	// near is the distance within which its points are the same.
	near float64
	// spaceGap and pcurveGap are the widest gap in each form, in space. It is infinite for a missing one.
	spaceGap, pcurveGap float64
}

func (sf *surface) formsOf(b Boundary) forms {
	f := forms{Boundary: b, spaceGap: math.Inf(1), pcurveGap: math.Inf(1)}
	if b.Space != nil {
		f.Space, f.size = geom.Chaining{Closed: true}.Chain(b.Space), b.Space.Size()
		f.spaceGap = f.Space.WidestGap(func(from, to vec.Vec3) float64 { return to.Sub(from).Len() })
	}
	if b.Pcurve == nil || sf.FromFile == (affine.Map{}) {
		f.Pcurve = nil
	} else {
		f.Pcurve = geom.Chaining{Closed: true, Image: sf.point}.Chain(sf.fromFile(b.Pcurve))
		f.pcurveGap = f.Pcurve.WidestGap(sf.gap)
	}
	if b.Space == nil && f.pcurveGap > 0 {
		f.size = f.Pcurve.ImageBox(sf.point).Diagonal()
	}
	f.near = max(sf.options.Resolution, agreement*f.size)
	return f
}

// farthestAllowed returns how far from the surface a boundary of some size may lie.
func (sf *surface) farthestAllowed(near, size float64) float64 {
	if sf.options.Lenient {
		return max(near, lenientStray*size)
	}
	return max(near, stray*size)
}

// gap returns the length in space of a jump in a pcurve. Along a side of the domain the straight line
// is the surface's own rim or seam, which files leave out, and no gap.
func (sf *surface) gap(from, to vec.Vec3) float64 {
	for axis := 0; axis < 2 && (!sf.flat || !sf.Endless); axis++ {
		for _, side := range [...]float64{sf.lo[axis], sf.hi[axis]} {
			var off vec.Vec3
			off[axis] = from[axis] - side
			across := max(math.Abs(off.Sub(sf.turns(off))[axis]), math.Abs(to[axis]-from[axis])) / sf.width(axis)
			if along := math.Abs(to[1-axis]-from[1-axis]) / sf.width(1-axis); across <= wideGap*along {
				return 0
			}
		}
	}
	return sf.point(to).Sub(sf.point(from)).Len()
}

// ring finds a boundary in the surface's parameters. It is empty if the boundary is a point.
func (sf *surface) ring(b Boundary) (ring, error) {
	f := sf.formsOf(b)
	if f.Space == nil && f.Pcurve == nil {
		return ring{}, errors.New("has no curve in space, and none in parameters that its surface defines")
	}
	wide := func(gap float64) float64 {
		if gap > max(sf.options.Resolution, wideGap*f.size) {
			return gap
		}
		return 0
	}
	if f.Space != nil && !sf.acceptPcurve(&f) {
		r, miss := sf.projectedRing(&f)
		if miss <= sf.farthestAllowed(f.near, f.size) {
			if wide(f.spaceGap) > 0 && len(r.path) > 0 {
				r.gap = wide(r.path.WidestGap(sf.gap))
			}
			return r, nil
		}
		if f.Pcurve == nil {
			return ring{}, fmt.Errorf("lies up to %.3g %w", miss, ErrAway)
		}
	}
	r := sf.closeGiven(f.Pcurve, b.Role)
	r.gap = wide(f.pcurveGap)
	return r, nil
}

// acceptPcurve reports whether the pcurve is to be used rather than the curve in space. Where it
// matters, it makes the one run as the other does.
func (sf *surface) acceptPcurve(f *forms) bool {
	const muchWider = 10
	// Outside the domain a pcurve would seem to lie on its rim, where the boundary often does.
	if f.Pcurve == nil || f.pcurveGap > max(f.near, muchWider*f.spaceGap) || !sf.holds(f.Pcurve) {
		return false
	}
	// Systems differ on the parameters of all but splines, so a preference is believed only there.
	trusted := f.PrefersPcurve && sf.Spline
	if trusted && sf.period == [2]float64{} {
		return true
	}
	spaceIsOpen := f.spaceGap > max(f.near, muchWider*f.pcurveGap)
	tight := f.near
	if !f.PrefersPcurve && !spaceIsOpen {
		if sf.flat { // Projection is exact, and quicker than comparing.
			return false
		}
		tight = min(max(sf.options.Resolution, closeAgreement*f.size), agreement*f.size)
	}
	m := sf.compare(f.Pcurve, f.Space, tight, f.near)
	if m.backwards {
		f.Pcurve = f.Pcurve.Reversed()
	}
	return trusted || m.same() || spaceIsOpen && m.covers && m.share >= 0.5
}

// holds reports whether a pcurve keeps to the domain, or nearly.
func (sf *surface) holds(pcurve geom.Path) bool {
	box := pcurve.ImageBox(func(uv vec.Vec3) vec.Vec3 { return uv })
	for axis, period := range sf.period {
		if margin := period + stray*sf.width(axis); !(box.Min[axis] >= sf.lo[axis]-margin && box.Max[axis] <= sf.hi[axis]+margin) {
			return false
		}
	}
	return true
}

// projectedRing also returns how far the curve in space is from the surface.
//
// No gap shows that a closed member runs backwards, such as one of the two circles that a seam joins.
// The ring then goes round the surface twice.
func (sf *surface) projectedRing(f *forms) (ring, float64) {
	path, miss := sf.project(f.Space, f.near)
	r := sf.closeProjected(path, f.Role)
	if math.Abs(r.winding[0]) <= sf.period[0] && math.Abs(r.winding[1]) <= sf.period[1] {
		return r, miss
	}
	if turned, ok := withLastCycleTurned(f.Space, f.near); ok {
		path, _ = sf.project(turned, f.near)
		if other := sf.closeProjected(path, f.Role); other.winding == (vec.Vec3{}) {
			return other, miss
		}
	}
	return r, miss
}

// withLastCycleTurned reverses the last part of a loop that closes on itself, and is not the same way
// there and back.
func withLastCycleTurned(p geom.Path, near float64) (turned geom.Path, ok bool) {
	const longest = 1000 // spans; the search takes the square of their number
	for from := len(p) - 1; from > 0 && len(p) <= longest; from-- {
		for to := from + 1; to <= len(p); to++ {
			cycle := p[from:to]
			if cycle.Start().Sub(cycle.End()).Len() <= near && cycle[0].Point(0.25).Sub(cycle[len(cycle)-1].Point(0.75)).Len() > near {
				return turned.Append(p[:from]).Append(cycle.Reversed()).Append(p[to:]), true
			}
		}
	}
	return nil, false
}
