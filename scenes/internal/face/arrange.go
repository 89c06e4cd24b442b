package face

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// maxCopies limits how often a boundary may go round a closed surface, as a screw's thread does.
const maxCopies = 1000

var errWinding = errors.New("its boundaries wind round its surface in a way that encloses nothing")

// arrange returns closed loops, each an outer one or a hole, that keep the face's part of the domain.
func (sf *surface) arrange(rings []ring) ([]ring, error) {
	var wrapping, closed []ring
	for _, r := range rings {
		box := r.path.Hull()
		for axis, period := range sf.period {
			if !(max(sf.lo[axis]-box.Min[axis], box.Max[axis]-sf.hi[axis]) <= cmp.Or(maxCopies*period, patch.MaxCoordinate)) {
				return nil, errors.New("a boundary lies far outside its surface's parameters")
			}
		}
		switch {
		case r.winding != vec.Vec3{}:
			wrapping = append(wrapping, r)
		case sf.boundless() && math.Abs(area(r.path)) <= sideShare*sideShare*sf.width(0)*sf.width(1): // a slit
		default:
			closed = append(closed, r)
		}
	}
	if len(wrapping) == 0 && len(closed) == 1 && closed[0].role != Hole && sf.isSlit(closed[0].path) {
		return nil, errNothing
	}
	if len(wrapping) > 0 {
		bands, err := sf.bands(wrapping, closed)
		if err != nil {
			return nil, err
		}
		for i := range closed {
			closed[i].role = Hole
		}
		closed = append(bands, closed...)
	} else {
		sf.assignRoles(closed)
	}
	if sf.Endless && !slices.ContainsFunc(closed, isOuter) {
		return nil, ErrEndless
	}
	for axis := range 2 {
		if len(wrapping) == 0 || wrapping[0].winding[axis] == 0 {
			sf.moveSeam(closed, axis)
		}
	}
	var loops []ring
	for _, r := range closed {
		box := r.path.Hull()
		u0, u1 := sf.copies(box, 0)
		v0, v1 := sf.copies(box, 1)
		if r.winding[0] != 0 { // a band has its copies already
			u0, u1 = 0, 0
		} else if r.winding[1] != 0 {
			v0, v1 = 0, 0
		}
		if (u1-u0+1)*(v1-v0+1) > maxCopies {
			return nil, errWinding
		}
		for u := u0; u <= u1; u++ {
			for v := v0; v <= v1; v++ {
				loops = append(loops, ring{path: shifted(r.path, vec.Vec3{float64(u) * sf.period[0], float64(v) * sf.period[1]}), role: r.role})
			}
		}
	}
	return loops, nil
}

// copies returns the least and greatest number of periods that move a box into the domain.
func (sf *surface) copies(box patch.Box, axis int) (first, last int) {
	period := sf.period[axis]
	if period == 0 {
		return 0, 0
	}
	const overshoot = 10 * sideShare
	first = int(math.Ceil((sf.lo[axis]-box.Max[axis])/period + overshoot))
	return first, max(first, int(math.Floor((sf.hi[axis]-box.Min[axis])/period-overshoot)))
}

// assignRoles decides which of the loops that do not wrap round are holes.
func (sf *surface) assignRoles(rings []ring) {
	if len(rings) == 0 || len(rings) == 1 && rings[0].role != Unknown && !rings[0].projected {
		return
	}
	largest, most := 0, 0.0
	for i, r := range rings {
		if a := area(r.path); math.Abs(a) > math.Abs(most) {
			largest, most = i, a
		}
	}
	// On a sphere or a torus both sides of a loop are finite, and only its direction tells them apart.
	if sf.options.Oriented && sf.boundless() && rings[largest].projected && most < 0 && !sf.plainlyOuter(rings[largest].path) {
		for i := range rings {
			rings[i].role = Hole
		}
		return
	}
	// Roles that are stated are believed, unless the outer loop is plainly not the outermost.
	stated := !slices.ContainsFunc(rings, func(r ring) bool { return r.role == Unknown })
	if stated && (rings[largest].role == Outer || !slices.ContainsFunc(rings, isOuter)) {
		return
	}
	if sf.options.Oriented && sf.plainlyHoles(rings, largest, most) {
		for i := range rings {
			rings[i].role = Hole
		}
		rings[largest].role = Outer
		return
	}
	loops := make([]trim.Loop, len(rings))
	centre := rings[largest].path.Hull().Center()
	for i, r := range rings {
		loops[i].Curves = []curve.Curve{shifted(r.path, sf.turns(centre.Sub(r.path.Hull().Center())))}
	}
	if len(loops) > 1 {
		trim.Nest(loops)
	}
	for i, loop := range loops {
		rings[i].role = Outer
		if loop.Hole {
			rings[i].role = Hole
		}
	}
}

// isSlit reports whether a loop has no area but for rounding.
func (sf *surface) isSlit(p geom.Path) bool {
	const rounding = 1e-12
	size := p.Hull().Max.Sub(p.Hull().Min)
	length := max(size[0]/sf.width(0), size[1]/sf.width(1))
	return math.Abs(area(p)) <= rounding*length*length*sf.width(0)*sf.width(1)
}

// plainlyOuter reports whether a loop on a sphere or a torus is no hole, whichever way it runs. A hole has no
// need of a seam, and on a torus a loop of parameter lines is a fillet's.
func (sf *surface) plainlyOuter(p geom.Path) bool {
	box := p.Hull()
	for axis, period := range sf.period {
		if sf.options.Seamed && period > 0 && box.Max[axis]-box.Min[axis] > (1-agreement)*period {
			return true
		}
	}
	if sf.round != nil && sf.round.Spindle() {
		return true
	}
	return len(sf.poles) == 0 && !slices.ContainsFunc(p, func(s geom.Span) bool {
		own := geom.Path{s}.Hull()
		return min((own.Max[0]-own.Min[0])/sf.width(0), (own.Max[1]-own.Min[1])/sf.width(1)) > closeAgreement
	})
}

// plainlyHoles reports whether all rings but one lie within its box, and run against it.
func (sf *surface) plainlyHoles(rings []ring, outer int, outerArea float64) bool {
	around := rings[outer].path.Hull()
	for i, r := range rings {
		if i == outer {
			continue
		}
		centre := r.path.Hull().Center()
		centre = centre.Add(sf.turns(around.Center().Sub(centre)))
		if area(r.path)*outerArea > 0 || around.Union(patch.Box{Min: centre, Max: centre}) != around {
			return false
		}
	}
	return true
}

// level is a ring that wraps round, made to run with its parameter growing.
type level struct {
	path geom.Path
	// height is its mean on the other axis.
	height float64
	// floor says that the left of the ring, as it ran, is above it.
	floor bool
}

func levelOf(r ring, axis int) level {
	l := level{path: r.path, floor: (r.winding[axis] > 0) == (axis == 0)}
	if r.winding[axis] < 0 {
		l.path = r.path.Reversed()
	}
	// The mean height is that of the rectangle with the same area as lies under the ring.
	start, end := l.path.Start(), l.path.End()
	l.height = start[1-axis] + area(l.path)/(end[axis]-start[axis])*float64(2*axis-1)
	return l
}

// bands pairs the rings that wrap round, and returns an outer loop for the strip between each pair.
func (sf *surface) bands(wrapping, holes []ring) (bands []ring, err error) {
	axis := 0
	if wrapping[0].winding[0] == 0 {
		axis = 1
	}
	sf.moveSeam(wrapping[:1], axis)
	var turn, up vec.Vec3
	turn[axis], up[1-axis] = sf.period[axis], sf.period[1-axis]
	var levels []level
	for _, r := range wrapping {
		if r.winding != turn && r.winding != turn.Mul(-1) {
			return nil, errWinding
		}
		l := levelOf(r, axis)
		if period := up[1-axis]; period > 0 {
			n := math.Floor((l.height-sf.lo[1-axis])/period + sideShare)
			l.path, l.height = shifted(l.path, up.Mul(-n)), l.height-n*period
		}
		levels = append(levels, l)
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.height, b.height) })
	switch first := levels[0]; {
	case len(levels)%2 == 1 && sf.Endless:
		return nil, ErrEndless
	case len(levels)%2 == 1 && sf.keepsAbove(levels, holes, 1-axis):
		levels = append(levels, sf.sideLevel(sf.hi, axis))
	case len(levels)%2 == 1:
		levels = slices.Insert(levels, 0, sf.sideLevel(sf.lo, axis))
	case up != vec.Vec3{} && acrossSeam(first, levels[1], up[1-axis]):
		levels = append(levels[1:], level{path: shifted(first.path, up)}) // across a torus's other seam
	}
	for pair := range slices.Chunk(levels, 2) {
		path := sf.repeated(pair[0].path, axis).Append(sf.repeated(pair[1].path, axis).Reversed())
		bands = append(bands, ring{path: path, role: Outer, winding: turn})
	}
	return bands, nil
}

// acrossSeam reports whether the band between two levels on a torus leads down from the lower. If their
// directions disagree, the band is the narrower of the two.
func acrossSeam(lower, upper level, period float64) bool {
	switch height := upper.height - lower.height; {
	case height < sideShare*period:
		return true
	case lower.floor == upper.floor:
		return height > period/2
	}
	return upper.floor
}

// keepsAbove decides on which side of the lowest of an odd number of levels the face lies.
func (sf *surface) keepsAbove(levels []level, holes []ring, axis int) bool {
	l, margin := levels[0], agreement*sf.width(axis)
	switch {
	case l.height < sf.lo[axis]+margin:
		return true
	case len(levels) > 1:
		return l.floor
	case l.height > sf.hi[axis]-margin:
		return false
	case len(holes) > 0:
		return holes[0].path.Hull().Center()[axis] > l.height
	case len(sf.poles) == 1: // the other side would end at a rim that the file does not list
		return sf.poles[0].value > l.height
	case len(sf.options.Vertices) == 1:
		return sf.nearest(sf.options.Vertices[0], nil, 0).uv[axis] > l.height
	}
	return l.floor
}

// sideLevel returns the side of the domain that runs along an axis through a corner.
func (sf *surface) sideLevel(corner vec.Vec3, axis int) level {
	from, to := corner, corner
	from[axis], to[axis] = sf.lo[axis], sf.hi[axis]
	return level{path: geom.Polyline(from, to)}
}

// repeated chains the copies of a level that reach into the domain.
func (sf *surface) repeated(p geom.Path, axis int) (chain geom.Path) {
	first, last := sf.copies(p.Hull(), axis)
	for n := first; n <= last; n++ {
		var step vec.Vec3
		step[axis] = float64(n) * sf.period[axis]
		chain = chain.Append(shifted(p, step))
	}
	return chain
}
