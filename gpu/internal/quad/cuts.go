package quad

import (
	"math"

	"tessview/internal/calculus"
	"tessview/vec"
)

// cut is a parameter at which a border should be divided.
type cut struct {
	border *border
	t      float64
}

func (d *divider) halve(s *station) { d.wanted = append(d.wanted, cut{s.border, (s.from + s.to) / 2}) }

// sag returns about how far a segment strays from a steady walk along its chord in the patch, as a length.
func (d *divider) sag(s *station) (most float64) {
	if s.pcurve.straight() {
		return 0
	}
	from, to := s.pcurve.point(s.from), s.pcurve.point(s.to)
	for _, x := range [...]float64{0.25, 0.5, 0.75} {
		most = max(most, scaled(s.pcurve.point(s.from+x*(s.to-s.from)).Sub(mix(from, to, x)), d.metric.lengths).Len())
	}
	return most
}

// mostTurn is how far a segment may turn in its patch, in radians: a little over a quarter circle.
const mostTurn = 1.75

// cutTurns asks for equal cuts in the segments that turn too far, and for three segments in each loop.
func (d *divider) cutTurns() {
	for i := range d.stations {
		s := &d.stations[i]
		parts := 1
		if next := d.stations[s.next].next; next == int32(i) {
			parts = 2
			if s.next == int32(i) {
				parts = 3
			}
		}
		if d.sag(s) > max(d.tolerance, s.border.gap) {
			parts = max(parts, int(math.Ceil(d.turn(s)/mostTurn)))
		}
		for k := 1; k < parts; k++ {
			d.wanted = append(d.wanted, cut{s.border, s.from + (s.to-s.from)*float64(k)/float64(parts)})
		}
	}
}

// turn returns about how far a segment turns in its patch, to the left and right alike.
func (d *divider) turn(s *station) (turn float64) {
	n := max(8, int(float64(len(s.pcurve))*math.Abs(s.to-s.from)))
	var heading vec.Vec2
	before := s.UV
	for k := 1; k <= n; k++ {
		uv := s.pcurve.point(s.from + (s.to-s.from)*float64(k)/float64(n))
		chord := scaled(uv.Sub(before), d.metric.lengths)
		if k > 1 {
			turn += angleBetween(heading, chord)
		}
		heading, before = chord, uv
	}
	return turn * float64(n) / float64(n-1)
}

// cutFold asks for a cut in the most curved side of a polygon that folds.
func (d *divider) cutFold(p polygon) {
	var worst *station
	most := 0.0
	for _, e := range p {
		if e == apex || d.net.Twin[e] >= 0 {
			continue
		}
		s := &d.stations[d.net.From[e]]
		if sag := d.sag(s); sag > max(most, d.tolerance, s.border.gap) {
			worst, most = s, sag
		}
	}
	if worst != nil {
		d.halve(worst)
	}
}

const (
	// leastSkew is the sag, in usual errors, that makes a quad's skew worth a cut.
	leastSkew = 1
	// mostAligned is the most stations of a region that are aligned. Past it the quads are small anyway.
	mostAligned = 256
)

// cutAcross asks for a station straight across from each, in u and in v. On a curved patch a quad that lies
// askew needs several times the triangles.
func (d *divider) cutAcross() {
	if len(d.stations) > mostAligned {
		return
	}
	for axis, bend := range d.metric.bound {
		if bend < 8*leastSkew*d.usual {
			continue
		}
		reach := math.Sqrt(8 * leastSkew * d.usual / bend)
		for i := range d.stations {
			// The station after s has the region above it if both its chords rise along the axis.
			s := &d.stations[i]
			here := &d.stations[s.next]
			in, out := here.UV.Sub(s.UV), d.stations[here.next].UV.Sub(here.UV)
			for _, sense := range [...]float64{-1, 1} {
				var ray vec.Vec2
				ray[1-axis] = sense
				if pointsInward(ray, in, out) {
					d.cutWhereHit(here, axis, sense, reach)
				}
			}
		}
	}
}

// pointsInward reports whether a ray leaves a corner on the left of the chords that come in and go out.
func pointsInward(ray, in, out vec.Vec2) bool {
	const least = 1e-6 // keeps a ray off a side that it runs along
	afterIn, beforeOut := cross(in, ray) > least*in.Len(), cross(out, ray) > least*out.Len()
	if cross(in, out) >= 0 {
		return afterIn && beforeOut
	}
	return afterIn || beforeOut
}

// cutWhereHit follows the line through a station on which one axis is fixed. It asks for a cut in the first
// segment that this meets, unless an end of that is within reach.
func (d *divider) cutWhereHit(from *station, axis int, sense, reach float64) {
	var hit *station
	x, nearest := from.UV[axis], math.Inf(1)
	for i := range d.stations {
		s := &d.stations[i]
		a, b := s.UV, d.stations[s.next].UV
		if s == from || &d.stations[s.next] == from || (a[axis] < x) == (b[axis] < x) {
			continue
		}
		distance := sense * (mix(a, b, (x-a[axis])/(b[axis]-a[axis]))[1-axis] - from.UV[1-axis])
		if distance > 0 && distance < nearest {
			hit, nearest = s, distance
		}
	}
	if hit == nil || min(math.Abs(hit.UV[axis]-x), math.Abs(d.stations[hit.next].UV[axis]-x)) < reach {
		return
	}
	if t := calculus.Root(func(t float64) float64 { return hit.pcurve.point(t)[axis] - x }, hit.from, hit.to, onLine); t != hit.from {
		d.wanted = append(d.wanted, cut{hit.border, t})
	}
}
