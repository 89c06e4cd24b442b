package quad

import (
	"math"
	"slices"

	"tessview/internal/cdt"
	"tessview/vec"
)

// station is the start of a segment of a region's loop.
type station struct {
	Corner
	border *border
	pcurve Pcurve
	// segment counts along the border. from and to are its parameters, in the loop's direction.
	segment  int32
	from, to float64
	next     int32
	// gap is the wider of those of the two borders that meet here.
	gap float64
}

// divider divides one region after another, and keeps its memory.
type divider struct {
	*builder
	*region
	stations []station
	outline  cdt.Outline
	net      cdt.Triangulation
	jets     jets
	// wanted holds the cuts that the region asks for.
	wanted []cut
}

// listStations fills in the stations and the outline.
func (d *divider) listStations() {
	d.stations, d.outline.Ends, d.outline.Points = d.stations[:0], d.outline.Ends[:0], d.outline.Points[:0]
	for _, loop := range d.loops {
		first, gap := int32(len(d.stations)), loop[len(loop)-1].border.gap
		for _, u := range loop {
			b := u.border
			for k := range len(b.cuts) + 1 {
				s := station{border: b, pcurve: u.pcurve, segment: int32(k), from: b.stop(k), to: b.stop(k + 1), gap: max(gap, b.gap)}
				if u.backward {
					k = len(b.cuts) - k
					s.segment, s.from, s.to = int32(k), b.stop(k+1), b.stop(k)
				}
				s.Corner, s.next, gap = Corner{u.pcurve.point(s.from), b.curve.Point(s.from)}, int32(len(d.stations)+1), b.gap
				d.stations, d.outline.Points = append(d.stations, s), append(d.outline.Points, d.metric.pointOf(s.UV))
			}
		}
		d.stations[len(d.stations)-1].next = first
		d.outline.Ends = append(d.outline.Ends, int32(len(d.stations)))
	}
}

// pointOf returns a point for the triangulator. It leaves room round the square, for corners that are drawn apart.
func (m *metric) pointOf(uv vec.Vec2) cdt.Point {
	scale := cdt.Extent / (2 + 2*math.Abs(m.shear))
	x, y := uv[0]-0.5, uv[1]-0.5
	return cdt.Point{X: int32(cdt.Extent/2 + scale*(x+m.shear*y)), Y: int32(cdt.Extent/2 + scale*y)}
}

// triangulate makes the constrained Delaunay triangulation of the stations. Chords may cross where their
// curves do not. Then it asks for cuts and reports false or, if that will not help or last is set, clips ears.
func (d *divider) triangulate(last bool) bool {
	d.net.Stretch = d.metric.stretch
	err := d.net.Build(d.outline.Points, d.outline.Ends)
	if err != nil {
		d.outline.CutCorners()
		err = d.net.Build(d.outline.Points, d.outline.Ends)
	}
	var tangled []int32
	if err != nil {
		tangled = d.outline.Crossings()
	} else if v := d.outline.Inverted(&d.net); v >= 0 {
		tangled = d.outline.ChordsNear(d.outline.Points[v])
	} else {
		return true
	}
	for _, v := range tangled {
		if s := &d.stations[v]; !last && d.sag(s) > d.tolerance {
			d.halve(s)
		}
	}
	if len(d.wanted) > 0 {
		return false
	}
	d.clipEars()
	return true
}

// clipEars takes ears off the outline until the rest can be triangulated, and then puts them back.
func (d *divider) clipEars() {
	o, names := &d.outline, make([]int32, len(d.stations))
	for v := range names {
		names[v] = int32(v)
	}
	var triangles [][3]int32
	clip := func(v int32) {
		ear, from, to := o.ClipEar(v)
		triangles = append(triangles, [3]int32{names[ear[0]], names[ear[1]], names[ear[2]]})
		names = slices.Delete(names, int(from), int(to))
	}
	for len(o.Ends) > 0 {
		if crossings := o.Crossings(); len(crossings) > 0 {
			crossings = crossings[:1+len(crossings)/8]
			slices.Sort(crossings)
			for _, v := range slices.Backward(crossings) {
				if v < o.Len() {
					clip(o.FlatterEnd(v))
				}
			}
			continue
		}
		v := int32(0)
		if d.net.Build(o.Points, o.Ends) == nil {
			v = o.Inverted(&d.net)
		}
		if v < 0 {
			for corners := range slices.Chunk(d.net.From, 3) {
				triangles = append(triangles, [3]int32{names[corners[0]], names[corners[1]], names[corners[2]]})
			}
			break
		}
		_, from, to := o.LoopOf(v)
		for n := to - from; n >= 3; n-- {
			clip(d.shortestEar(names[from:from+n]) + from)
		}
	}
	d.net.From, d.net.Twin, d.net.Out = d.net.From[:0], d.net.Twin[:0], make([]int32, len(d.stations))
	d.net.Attach(triangles)
}

// shortestEar returns which of a loop's stations has its neighbours nearest to each other.
func (d *divider) shortestEar(loop []int32) (best int32) {
	n := int32(len(loop))
	base := func(k int32) float64 {
		return d.stations[loop[(k+1)%n]].Point.Sub(d.stations[loop[(k+n-1)%n]].Point).LenSqr()
	}
	for k := range n {
		if base(k) < base(best) {
			best = k
		}
	}
	return best
}
