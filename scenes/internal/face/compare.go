package face

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// inverter finds the places of a path that are nearest to points. A place is a span's index plus its
// own parameter.
type inverter struct {
	path geom.Path
	// curves holds the spans that a search has come near.
	curves []*spatial.Curve
	last   int // the span of the last find, near which the next is likely
}

func newInverter(p geom.Path) *inverter {
	return &inverter{path: p, curves: make([]*spatial.Curve, len(p))}
}

// nearest looks no further than reach, and stops at the first place that is within enough. If there
// is none the distance is infinite.
func (in *inverter) nearest(target vec.Vec3, reach, enough float64) (place, distance float64) {
	distance = math.Inf(1)
	around := spatial.Box{Min: target, Max: target}.Padded(reach)
	for step := range in.path {
		k := (in.last + step) % len(in.path)
		if hull := spatial.Box(in.path[k : k+1].Hull()); !hull.Overlaps(&around) {
			continue
		}
		if t, d := in.curve(k).Nearest(target, 0, 1, reach); d < distance && d <= reach {
			place, distance = float64(k)+t, d
		}
		if distance <= enough {
			in.last = k
			break
		}
	}
	return place, distance
}

func (in *inverter) curve(k int) *spatial.Curve {
	if in.curves[k] == nil {
		parts := (len(in.path[k].Points) + 1) / 2 // a cubic may have an inflection at its middle
		stops := make([]float64, parts+1)
		for i := range stops {
			stops[i] = float64(i) / float64(parts)
		}
		in.curves[k] = new(spatial.NewCurve(&in.path[k], stops))
	}
	return in.curves[k]
}

func (in *inverter) point(place float64) vec.Vec3 {
	k := min(int(place), len(in.path)-1)
	return in.path[k].Point(place - float64(k))
}

// match is how a pcurve compares with its curve in space.
type match struct {
	// share is how much of the pcurve is near the other.
	share float64
	// covers says that the pcurve is about as large. In the wrong unit of angle it may lie on the
	// other, and cover little of it.
	covers    bool
	backwards bool
}

func (m match) same() bool { return m.share == 1 && m.covers }

// compare samples each span of a pcurve at its middle, or more densely if there are few. A sample is
// near if it is within loose of the curve in space, and within tight along the surface: projection
// would do nothing about the rest.
func (sf *surface) compare(pcurve, space geom.Path, tight, loose float64) (m match) {
	const fewest = 12
	each := (fewest + len(pcurve) - 1) / len(pcurve)
	in, covered := newInverter(space), patch.EmptyBox()
	near, votes, previous := 0, 0, math.NaN()
	for i := range len(pcurve) * each {
		s := &pcurve[i/each]
		uv := s.Point((float64(i%each) + 0.5) / float64(each))
		if len(s.Points) == 2 && len(pcurve) > fewest && tight == loose {
			uv = s.Points[0].Point // a polyline is exact at its ends alone
		}
		j := sf.eval(uv)
		covered.Extend(j.Point)
		place, distance := in.nearest(j.Point, loose, tight)
		if normal := j.Du.Cross(j.Dv); distance > tight && distance <= loose && normal.Len() > 0 {
			distance = in.point(place).Sub(j.Point).Cross(normal).Len() / normal.Len()
		}
		if distance <= tight || sf.onSeam(uv) {
			near++
		}
		if distance <= loose {
			if place > previous {
				votes++
			} else if place < previous {
				votes--
			}
			previous = place
		}
	}
	whole := space.ImageBox(func(p vec.Vec3) vec.Vec3 { return p })
	return match{float64(near) / float64(len(pcurve)*each), covered.Diagonal() >= whole.Diagonal()/2-loose, votes < 0}
}

// onSeam reports whether uv is on a seam or a pole, which the curves in space may leave out.
func (sf *surface) onSeam(uv vec.Vec3) bool {
	for axis, period := range sf.period {
		if period > 0 && min(math.Abs(uv[axis]-sf.lo[axis]), math.Abs(uv[axis]-sf.hi[axis])) <= sideShare*period {
			return uv[1-axis] >= sf.lo[1-axis] && uv[1-axis] <= sf.hi[1-axis]
		}
	}
	return sf.poleAt(uv) != nil
}

// retraces reports whether a loop comes back the way that it went.
func retraces(loop geom.Path, resolution float64) bool {
	const longest = 1000 // spans; the search takes the square of their number
	if len(loop) < 2 || len(loop) > longest {
		return false
	}
	near := min(max(resolution, sideShare*loop.Size()), agreement*loop.Size())
	for i, s := range loop {
		others := slices.Concat(loop[:i], loop[i+1:])
		if _, distance := newInverter(others).nearest(s.Point(0.5), near, near); distance > near {
			return false
		}
	}
	return true
}
