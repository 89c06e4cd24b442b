package trim

import (
	"math"
	"slices"
	"sync"

	"tessview/internal/r3"
	"tessview/patch/curve"
	"tessview/vec"
)

// Tolerance is how far the outline may be from the curves, as a share of the width and the height
// of the outer loops.
const Tolerance = 3e-7

// fitter approximates curves by parabolic arcs that share their end tangents. The error of such an
// arc goes with the fourth power of its length, so each one says how long the next can be.
type fitter struct {
	scale   vec.Vec2 // brings the loops' box to a unit square
	segment flatSegment
	// pieces is room for one curve's arcs, chain for one loop's, and all for one region's.
	pieces, chain, all []Piece
}

// fitters keeps their room from one region to the next.
var fitters = sync.Pool{New: func() any { return new(fitter) }}

func (f *fitter) offset(from, to vec.Vec2) vec.Vec2 {
	return vec.Vec2{(to[0] - from[0]) * f.scale[0], (to[1] - from[1]) * f.scale[1]}
}

func (f *fitter) distance(a, b vec.Vec2) float64 { return f.offset(a, b).Len() }

// outline returns a loop as a closed chain. Curves that run against the others are turned round.
// The result is valid until the next call.
func (f *fitter) outline(curves []curve.Curve) []Piece {
	chain := f.chain[:0]
	for _, c := range curves {
		pieces := f.fitCurve(c)
		if len(pieces) == 0 {
			continue
		}
		if len(chain) > 0 {
			f.align(chain, pieces)
		}
		for _, p := range pieces {
			chain = f.link(chain, p)
		}
	}
	if len(chain) > 0 {
		chain = appendMonotone(chain, line(chain[len(chain)-1][2], chain[0][0]))
	}
	f.chain = chain
	return chain
}

// align turns pieces round, or the chain so far, if that plainly makes them meet.
func (f *fitter) align(chain, pieces []Piece) {
	start, end, first, last := chain[0][0], chain[len(chain)-1][2], pieces[0][0], pieces[len(pieces)-1][2]
	switch gap := f.distance(end, first); {
	case gap < 1e-4:
	case f.distance(end, last) < gap/10:
		reverse(pieces)
	case f.distance(start, first) < gap/10:
		reverse(chain)
	case f.distance(start, last) < gap/1000:
		reverse(chain)
		reverse(pieces)
	}
}

func reverse(pieces []Piece) {
	slices.Reverse(pieces)
	for i := range pieces {
		pieces[i][0], pieces[i][2] = pieces[i][2], pieces[i][0]
	}
}

// link appends p to a chain. It closes a gap of mere rounding, and bridges a wider one.
func (f *fitter) link(chain []Piece, p Piece) []Piece {
	if len(chain) > 0 && chain[len(chain)-1][2] != p[0] {
		end := chain[len(chain)-1][2]
		if f.distance(end, p[0]) < Tolerance/4 {
			p[0] = end
		}
		chain = appendMonotone(chain, line(end, p[0]))
	}
	return appendMonotone(chain, p)
}

// fitCurve's result is valid until its next call.
func (f *fitter) fitCurve(c curve.Curve) []Piece {
	f.pieces = f.pieces[:0]
	for _, s := range c.Segments() {
		if len(s.Points) == 2 {
			f.pieces = append(f.pieces, line(flat(s.Points[0].Point), flat(s.Points[1].Point)))
			continue
		}
		f.fit(s)
	}
	return f.pieces
}

const (
	// shortestStep is the least share of a segment that an arc stands for. Only cusps and noise reach it.
	shortestStep = 1.0 / (1 << 14)
	// probeTolerance leaves room for the error between the probes.
	probeTolerance = 0.7 * Tolerance
	// caution shortens the step that should just do, so that few are tried in vain.
	caution = 0.93
	// A step changes by at most these factors.
	mostShrinking, mostGrowth = 0.125, 2
)

func (f *fitter) fit(s curve.Segment) {
	f.segment.set(s)
	// Three probes cannot see all the wiggles of a high degree at once.
	longest := 1 / float64((len(s.Points)+3)/4)
	step := longest
	for from := f.segment.sample(0); from.t < 1; {
		// Equal steps to the end leave no sliver there.
		steps := math.Ceil((1 - from.t) / step * (1 - 1e-9))
		step = (1 - from.t) / steps
		to := f.segment.sample(1 - (steps-1)*step)
		piece, miss := f.arc(from, to)
		switch {
		case miss <= probeTolerance:
			f.pieces, from = append(f.pieces, piece), to
		case step <= shortestStep:
			f.pieces, from = append(f.pieces, line(from.point, to.point)), to
		}
		change := 0.5
		if miss < math.MaxFloat64 {
			change = min(max(caution*math.Sqrt(math.Sqrt(probeTolerance/miss)), mostShrinking), mostGrowth)
		}
		step = min(max(step*change, shortestStep/2), longest)
	}
}

// arc returns the line or the parabola between two samples, and how far the segment is from it.
func (f *fitter) arc(from, to sample) (piece Piece, miss float64) {
	var probes [3]vec.Vec2
	for i := range probes {
		probes[i] = f.offset(from.point, f.segment.point(from.t+(to.t-from.t)*float64(i+1)/4))
	}
	end := f.offset(from.point, to.point)
	if onChord(end, &probes) {
		return line(from.point, to.point), 0
	}
	apex := from.point.Add(from.tangent.Mul(cross(to.point.Sub(from.point), to.tangent) / cross(from.tangent, to.tangent)))
	return Piece{from.point, apex, to.point}, offParabola(f.offset(from.point, apex), end, &probes)
}

// onChord reports whether the probes lie on the segment from the origin to end.
func onChord(end vec.Vec2, probes *[3]vec.Vec2) bool {
	for _, p := range probes {
		if !(r3.V{X: p[0], Y: p[1]}.ToSegment(r3.V{}, r3.V{X: end[0], Y: end[1]}) <= probeTolerance) {
			return false
		}
	}
	return true
}

// offParabola returns how far the probes are from the arc from the origin by apex to end, or infinity if
// that is no match for them. In barycentric coordinates the arc is b² = 4ac, and the residual over its
// gradient is the distance.
func offParabola(apex, end vec.Vec2, probes *[3]vec.Vec2) float64 {
	if along := apex[0]*end[0] + apex[1]*end[1]; !(along > 0 && along < end[0]*end[0]+end[1]*end[1]) {
		return math.Inf(1)
	}
	perArea, most := 1/cross(apex, end), 0.0
	bu, bv, cu, cv := end[1]*perArea, -end[0]*perArea, -apex[1]*perArea, apex[0]*perArea // the slopes of b and c
	for i := range probes {
		u, v := probes[i][0], probes[i][1]
		b, c := u*bu+v*bv, u*cu+v*cv
		a := 1 - b - c
		if !(a > 0 && b > 0 && c > 0) {
			return math.Inf(1)
		}
		byB, byC, residual := 2*b+4*c, 4*c-4*a, b*b-4*a*c
		du, dv := byB*bu+byC*cu, byB*bv+byC*cv
		most = max(most, residual*residual/(du*du+dv*dv))
	}
	return math.Sqrt(most)
}
