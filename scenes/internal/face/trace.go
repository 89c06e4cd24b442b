package face

import (
	"math"

	"tessview/internal/affine"
	"tessview/internal/r3"
	"tessview/patch/curve"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

const (
	// precision is how near in space a traced curve stays to the true one, as a share of its size.
	precision = 2e-7
	// roughest is how many times as far it may be from one that lies off the surface.
	roughest = 50
	// maxTraceDepth limits the halvings of a piece. Only creases and noise reach it.
	maxTraceDepth = 9
)

// tracer approximates a curve on the surface by lines and cubics in its parameters.
type tracer struct {
	// locate returns the curve's place at t, given one near it.
	locate func(t float64, guess *foot) foot
	// predict, if not nil, may improve a guess, given where a fit says that the place is.
	predict   func(uv vec.Vec3, guess *foot)
	tolerance float64
	path      geom.Path
	// guess is what both are given. A pointer to any other place would move that to the heap.
	guess foot
}

// next returns the curve's place at t, given one near it.
func (tr *tracer) next(t float64, guess *foot) foot {
	tr.guess = *guess
	return tr.locate(t, &tr.guess)
}

// trace follows the curve from first, at t = 0, to t = 1. It walks in short steps, so that each
// place is a good guess for the next, and returns the last.
func (tr *tracer) trace(first foot, degree int) foot {
	parts := 1 + degree/7 // Seven places leave no room for a wave of a lower degree.
	for k := range parts {
		t0, t1 := float64(k)/float64(parts), float64(k+1)/float64(parts)
		s := [7]foot{first}
		for i := 1; i < len(s); i++ {
			s[i] = tr.next(t0+(t1-t0)*float64(i)/6, &s[i-1])
		}
		tr.fit(&s, t0, t1, 0)
		first = s[6]
	}
	return first
}

// fit takes seven places at equal steps. It lays a cubic through four and tests it on the other
// three. If it fails, each half has its four already.
func (tr *tracer) fit(s *[7]foot, t0, t1 float64, depth int) {
	if tr.straight(s[:]) {
		tr.line(&s[0], &s[6])
		return
	}
	cubic := geom.Span{Segment: curve.Segment{Points: geom.CubicThrough(s[0].uv, s[2].uv, s[4].uv, s[6].uv)}}
	miss := 0.0
	for i := 1; i < 6; i += 2 {
		miss = max(miss, s[i].step(cubic.Point(float64(i)/6).Sub(s[i].uv)).Len())
	}
	if !(miss > tr.allowed(s[:])) || depth == maxTraceDepth {
		tr.path = tr.path.Add(cubic.Points)
		return
	}
	var half [7]foot
	for h, ends := range [2][2]float64{{t0, (t0 + t1) / 2}, {(t0 + t1) / 2, t1}} {
		for i := range half {
			half[i] = s[3*h+(i+1)/2]
			if i%2 == 1 {
				tr.guess = half[i-1]
				if i == 1 { // the first may be a pole
					tr.guess = s[3*h+1]
				}
				if tr.predict != nil {
					tr.predict(cubic.Point(float64(6*h+i)/12), &tr.guess)
				}
				half[i] = tr.locate(ends[0]+(ends[1]-ends[0])*float64(i)/6, &tr.guess)
			}
		}
		tr.fit(&half, ends[0], ends[1], depth+1)
	}
}

// allowed returns how far a fit may be from some places. A curve that lies off its surface is a fit
// itself, and is not followed much more closely than it is right.
func (tr *tracer) allowed(s []foot) float64 {
	height := 0.0
	for i := range s {
		height = max(height, s[i].height)
	}
	return min(max(tr.tolerance, height/4), roughest*tr.tolerance)
}

// line adds a straight line. One that goes on along a parameter line lengthens the last.
func (tr *tracer) line(from, to *foot) {
	if n := len(tr.path); n > 0 && len(tr.path[n-1].Points) == 2 {
		last := tr.path[n-1].Points
		before, gap, after := last[1].Point.Sub(last[0].Point), from.uv.Sub(last[1].Point), to.uv.Sub(last[0].Point)
		for axis := range 2 {
			var aside vec.Vec3
			aside[axis] = max(math.Abs(before[axis]), math.Abs(gap[axis]), math.Abs(after[axis]))
			onward := before[1-axis]*(to.uv[1-axis]-from.uv[1-axis]) > 0
			if onward && max(from.step(gap).Len(), from.step(aside).Len(), to.step(aside).Len()) <= tr.tolerance {
				last[1].Point = to.uv
				return
			}
		}
	}
	tr.path = tr.path.Add(curve.Unweighted([]vec.Vec3{from.uv, to.uv}))
}

// straight reports whether the places lie on the chord, at whatever pace.
func (tr *tracer) straight(s []foot) bool {
	for i := 1; i < len(s)-1; i++ {
		chord, offset := s[i].step(s[len(s)-1].uv.Sub(s[0].uv)), s[i].step(s[i].uv.Sub(s[0].uv))
		if offset.ToSegment(r3.V{}, chord) > tr.tolerance {
			return false
		}
	}
	return true
}

// fromFile converts a curve from the file's parameters to the surface's.
func (sf *surface) fromFile(p geom.Path) geom.Path {
	p = p.Moved(sf.FromFile)
	if sf.Pace == nil {
		return p
	}
	tr := tracer{tolerance: precision * sf.size}
	for i, s := range p {
		// Each axis has its own pace, so a line along one stays a line.
		if box := p[i : i+1].Hull(); len(s.Points) == 2 &&
			min((box.Max[0]-box.Min[0])/sf.width(0), (box.Max[1]-box.Min[1])/sf.width(1)) < precision {
			tr.path = tr.path.Append(geom.Polyline(sf.Pace(s.Points[0].Point), sf.Pace(s.Points[1].Point)))
			continue
		}
		tr.locate = func(t float64, _ *foot) foot { return sf.footAt(sf.Pace(s.Point(t))) }
		tr.trace(tr.locate(0, nil), len(s.Points)-1)
	}
	return tr.path
}

// project returns the curve in the surface's parameters that is nearest to one in space, and the
// greatest distance between them. It is continuous across seams, and jumps at poles.
func (sf *surface) project(space geom.Path, near float64) (path geom.Path, miss float64) {
	if sf.flat {
		path = space.Moved(sf.toUV)
		box := path.Hull()
		return path.Moved(affine.Map{X: affine.Identity.X, Y: affine.Identity.Y}), max(-box.Min[2], box.Max[2])
	}
	size := space.Size()
	tr := tracer{tolerance: max(precision*size, 1e-10*sf.size)}
	sf.precision = tr.tolerance / 20
	tr.predict = func(uv vec.Vec3, guess *foot) {
		if sf.steep && sf.holds(geom.Polyline(uv, uv)) {
			*guess = sf.footAt(uv)
		}
	}
	var s geom.Span
	tr.locate = func(t float64, guess *foot) foot {
		found, target := sf.locate(&s, t, guess, near)
		found.height = found.miss(target)
		miss = max(miss, found.height)
		return found
	}
	var last *foot
	for _, s = range sf.cutAtPoles(space) {
		ends := [3]foot{tr.locate(0, last)}
		aligned := sf.round != nil && sf.round.Analytic() && len(s.Points) <= 3 && sf.round.Aligned(s, tr.tolerance)
		if aligned {
			ends[1] = tr.next(0.5, &ends[0])
			ends[2] = tr.next(1, &ends[1])
		}
		if aligned && tr.straight(ends[:]) {
			tr.line(&ends[0], &ends[2])
		} else {
			ends[2] = tr.trace(ends[0], len(s.Points)-1)
		}
		tr.guess, last = ends[2], &tr.guess
		if !(miss <= sf.farthestAllowed(near, size)) {
			break
		}
	}
	return tr.path, miss
}

// locate projects a segment's point. An end at a pole takes its free parameter from just inside.
func (sf *surface) locate(s *geom.Span, t float64, guess *foot, near float64) (found foot, target vec.Vec3) {
	const inset = 1e-3
	if guess != nil && sf.poleAt(guess.uv) != nil {
		// A pole says nothing of the way on, but the period must be kept.
		from := guess.uv
		defer func() { found.uv = found.uv.Sub(sf.turns(found.uv.Sub(from))) }()
		guess = nil
	}
	target = s.Point(t)
	for _, p := range sf.poles {
		if (t < 1e-12 || t > 1-1e-12) && target.Sub(p.point).Len() <= 2*sf.touch {
			at := inset
			for at < 0.2 && s.Point(math.Abs(t-at)).Sub(p.point).Len() < 100*target.Sub(p.point).Len() {
				at *= 2
			}
			uv := sf.nearest(s.Point(math.Abs(t-at)), guess, near).uv
			for _, twin := range sf.poles { // A tube that touches its axis has two poles at one point.
				if twin.axis == p.axis && twin.point.Sub(p.point).Len() <= sf.touch && math.Abs(twin.value-uv[p.axis]) < math.Abs(p.value-uv[p.axis]) {
					p = twin
				}
			}
			uv[p.axis] = p.value
			return sf.footAt(uv), target
		}
	}
	return sf.nearest(target, guess, near), target
}

// cutAtPoles returns the segments that have a length, cut where they pass through a pole.
func (sf *surface) cutAtPoles(space geom.Path) geom.Path {
	segments := make(geom.Path, 0, len(space))
	for i, s := range space {
		if space[i:i+1].Size() > 1e-9*sf.size {
			segments = append(segments, s)
		}
	}
	for _, p := range sf.poles {
		var cut geom.Path
		for _, s := range segments {
			whole := geom.Path{s}
			away := func(q vec.Vec3) bool { return q.Sub(p.point).Len() > 2*sf.touch }
			if !away(whole.Start()) && !away(whole.End()) && !away(s.Point(0.5)) {
				continue
			}
			if t, miss := newInverter(whole).nearest(p.point, 2*sf.touch, 0); miss <= 2*sf.touch && away(whole.Start()) && away(whole.End()) {
				cut = cut.Add(s.Part(0, t).Points).Add(s.Part(t, 1).Points)
			} else {
				cut = append(cut, s)
			}
		}
		segments = cut
	}
	return segments
}
