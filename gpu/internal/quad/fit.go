package quad

import (
	"math"
	"sort"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// A piece of an edge becomes three curves with one parameter: one in space, midway between the faces, and
// one in each face's patch. All are cubic pieces through the same samples. Unless the edge is a straight
// line in a patch, the samples of a piece get their parameters from the chords between them, which keeps the
// full order of approximation (Floater, "Chordal cubic spline interpolation is fourth-order accurate", 2006).

const (
	// innerNode is the first of two inner samples of a piece: that of the extended Chebyshev nodes, at
	// which the error has three equal peaks.
	innerNode = 1 - math.Sqrt2/2
	// mostPieces limits a fit. Only corners and noise reach it.
	mostPieces = 48
	// lengthSamples is the number of chords that measure an edge, for pieces of equal length.
	lengthSamples = 12
	// linearMiss is how far a pcurve may be from a straight line at a steady pace, and count as one.
	linearMiss = 1e-7
)

// peaks is where the error of a piece is greatest.
var peaks = [3]float64{0.5, 0.1173, 0.8827}

// coedge is a piece of an edge on one face: its arc, and the patch that this lies in.
type coedge struct {
	arc    brep.Arc
	window *window
}

func (c *coedge) uv(t float64) vec.Vec2 { return c.window.own(c.arc.Place(t)) }

// linear reports whether the arc is a straight line in its patch, run along at a steady pace.
func (c *coedge) linear() bool {
	from, to := c.uv(c.arc.Start), c.uv(c.arc.End)
	for _, share := range [...]float64{0.5, 0.13, 0.79} {
		if c.uv(c.arc.T(share)).Sub(mix(from, to, share)).Len() > linearMiss {
			return false
		}
	}
	return true
}

// sample is a point of an edge.
type sample struct {
	point vec.Vec3
	uv    [2]vec.Vec2
	// on holds the faces' own points.
	on [2]vec.Vec3
}

// fitter fits one piece of an edge.
type fitter struct {
	// The first of the coedges leads: the other's samples are the nearest to its own.
	coedges   []coedge
	ends      [2]sample
	tolerance float64
	// bySharesAlone pairs the samples at equal shares instead.
	bySharesAlone bool
	// shifts takes the middle between the faces to the vertex, at each end.
	shifts [2]vec.Vec3
	// lengths is nil if the leader is linear. Otherwise it holds its length up to equally spaced shares.
	lengths []float64

	curve   Curve
	pcurves [2]Pcurve
	// miss is the fit's own error, and gap the farthest that the curve is from either face.
	miss, gap float64
}

// fit returns the border between two points that one or two coedges run along, its pcurve on each, and
// by how much the fit misses. Last says that the piece will not be halved again.
func fit(coedges []coedge, from, to vec.Vec3, tolerance float64, last bool) (*border, [2]Pcurve, float64) {
	linear, swapped := coedges[0].linear(), false
	if len(coedges) == 2 && (!linear || flatter(coedges[0].window.patch, coedges[1].window.patch)) && coedges[1].linear() {
		coedges, linear, swapped = []coedge{coedges[1], coedges[0]}, true, true
	}
	f := fitter{coedges: coedges, tolerance: tolerance}
	f.setEnds(from, to)
	if !linear {
		f.measureLengths()
	}
	f.refine()
	// Across a wide gap the nearest point may jump, which no curve can follow.
	if f.miss > tolerance && len(coedges) == 2 {
		even := f
		even.bySharesAlone = true
		even.refine()
		if even.gap < f.gap+f.miss || last && even.miss < f.miss {
			f = even
		}
	}
	f.boundBends()
	for k := range coedges {
		f.pcurves[k] = straightened(f.pcurves[k])
	}
	if swapped {
		f.pcurves[0], f.pcurves[1] = f.pcurves[1], f.pcurves[0]
	}
	return &border{curve: f.curve, gap: f.gap}, f.pcurves, f.miss
}

// refine tries more and more pieces.
func (f *fitter) refine() {
	for n := min(max((len(f.coedges[0].arc.Samples())-1)/4, 1), mostPieces); ; {
		f.try(n)
		if !(f.miss > f.tolerance) || n == mostPieces {
			return
		}
		const margin = 1.15
		n = min(max(int(math.Ceil(min(margin*float64(n)*math.Sqrt(math.Sqrt(f.miss/f.tolerance)), mostPieces))), n+1+n/2), mostPieces)
	}
}

func flatter(p, q *patch.Patch) bool { return len(p.Points) < len(q.Points) }

func (f *fitter) setEnds(points ...vec.Vec3) {
	for end, point := range points {
		s := &f.ends[end]
		for k := range f.coedges {
			c := &f.coedges[k]
			s.uv[k] = c.uv(c.arc.T(float64(end)))
			s.on[k] = c.window.point(s.uv[k])
		}
		s.point, f.shifts[end] = point, point.Sub(f.middle(s))
	}
}

func (f *fitter) middle(s *sample) vec.Vec3 { return s.on[0].Add(s.on[len(f.coedges)-1]).Mul(0.5) }

func (f *fitter) measureLengths() {
	lead, before := &f.coedges[0], f.ends[0].on[0]
	f.lengths = make([]float64, lengthSamples+1)
	for i := 1; i <= lengthSamples; i++ {
		point := lead.window.point(lead.uv(lead.arc.T(float64(i) / lengthSamples)))
		f.lengths[i], before = f.lengths[i-1]+point.Sub(before).Len(), point
	}
	if !(f.lengths[lengthSamples] > 0) {
		f.lengths = nil
	}
}

// share returns the leader's share at about x of its length.
func (f *fitter) share(x float64) float64 {
	if f.lengths == nil {
		return x
	}
	length := x * f.lengths[lengthSamples]
	i := sort.SearchFloat64s(f.lengths[1:lengthSamples], length)
	return (float64(i) + (length-f.lengths[i])/(f.lengths[i+1]-f.lengths[i])) / lengthSamples
}

func (f *fitter) sample(x float64) (s sample) {
	blend := func(a, b vec.Vec3) vec.Vec3 { return a.Mul(1 - x).Add(b.Mul(x)) }
	lead := &f.coedges[0]
	s.uv[0] = lead.uv(lead.arc.T(f.share(x)))
	s.on[0] = lead.window.point(s.uv[0])
	if len(f.coedges) == 2 {
		// The arcs may be shifted along each other, by their gap.
		shift := blend(f.ends[0].on[1].Sub(f.ends[0].on[0]), f.ends[1].on[1].Sub(f.ends[1].on[0]))
		mate := &f.coedges[1]
		t := mate.arc.T(f.share(x))
		if !f.bySharesAlone {
			t = across(mate.arc, s.on[0].Add(shift), f.share(x), f.tolerance)
		}
		s.uv[1] = mate.uv(t)
		s.on[1] = mate.window.point(s.uv[1])
	}
	s.point = f.middle(&s).Add(blend(f.shifts[0], f.shifts[1]))
	return s
}

// across returns the parameter at which an arc is nearest to a point at some share of its mate. The same share
// wins a tie, since an edge that doubles back has two nearest points.
func across(arc brep.Arc, point vec.Vec3, share, tolerance float64) float64 {
	same := arc.At(share).Sub(point).Len()
	if same > tolerance/4 {
		if t, distance := arc.Nearest(point, math.Inf(1)); distance < same {
			return t
		}
	}
	return arc.T(share)
}

// try fits n pieces.
func (f *fitter) try(n int) {
	f.curve = Curve{Degree: 3, Points: append(make([]patch.Weighted, 0, 3*n+1), patch.Weighted{Point: f.ends[0].point, Weight: 1})}
	for k := range f.coedges {
		f.pcurves[k] = make(Pcurve, n)
	}
	f.miss, f.gap = 0, max(f.gapAt(&f.ends[0]), f.gapAt(&f.ends[1]))
	nodes := [4]sample{3: f.ends[0]}
	for i := range n {
		at := func(x float64) sample { return f.sample((float64(i) + x) / float64(n)) }
		nodes = [4]sample{nodes[3], at(innerNode), at(1 - innerNode), f.ends[1]}
		if i+1 < n {
			nodes[3] = at(1)
		}
		c := f.interpolate(i, &nodes)
		// On a smooth edge the pieces have like errors, and take the peaks in turn.
		thorough := n < len(peaks) || n == mostPieces || f.gap > 2*f.tolerance
		for k, x := range peaks {
			if thorough || k == i%len(peaks) {
				s := at(x)
				f.check(i, &c, x, &s)
			}
		}
	}
	f.gap += f.miss
}

func (f *fitter) gapAt(s *sample) (gap float64) {
	for k := range f.coedges {
		gap = max(gap, s.on[k].Sub(s.point).Len())
	}
	return gap
}

// cubic is c₀ + c₁t + c₂t² + c₃t³.
type cubic [4]vec.Vec3

func (c *cubic) at(t float64) (point, slope vec.Vec3) {
	for k := range point {
		point[k], slope[k] = c[0][k]+t*(c[1][k]+t*(c[2][k]+t*c[3][k])), c[1][k]+t*(2*c[2][k]+3*t*c[3][k])
	}
	return point, slope
}

// interpolate sets piece i of all three curves.
func (f *fitter) interpolate(i int, nodes *[4]sample) (c cubic) {
	t1, t2 := innerNode, 1-innerNode
	if f.lengths != nil {
		chord := func(k int) float64 { return nodes[k+1].point.Sub(nodes[k].point).Len() }
		a, b, z := chord(0), chord(1), chord(2)
		// Samples that crowd together would make the cubic swing.
		if sum := a + b + z; min(a, b, z) > sum/16 {
			t1, t2 = a/sum, (a+b)/sum
		}
	}
	// through is Newton's form, multiplied out.
	through := func(y0, y1, y2, y3 float64) (c0, c1, c2, c3 float64) {
		d0, d1, d2 := (y1-y0)/t1, (y2-y1)/(t2-t1), (y3-y2)/(1-t2)
		e0, e1 := (d1-d0)/t2, (d2-d1)/(1-t1)
		c3 = e1 - e0
		return y0, d0 - e0*t1 + c3*t1*t2, e0 - c3*(t1+t2), c3
	}
	for k := range 3 {
		c[0][k], c[1][k], c[2][k], c[3][k] = through(nodes[0].point[k], nodes[1].point[k], nodes[2].point[k], nodes[3].point[k])
	}
	for side := range f.coedges {
		p := &f.pcurves[side][i]
		for k := range 2 {
			p[0][k], p[1][k], p[2][k], p[3][k] = through(nodes[0].uv[side][k], nodes[1].uv[side][k], nodes[2].uv[side][k], nodes[3].uv[side][k])
		}
	}
	for _, point := range [...]vec.Vec3{c[0].Add(c[1].Mul(1.0 / 3)), c[0].Add(c[1].Mul(2).Add(c[2]).Mul(1.0 / 3)), nodes[3].point} {
		f.curve.Points = append(f.curve.Points, patch.Weighted{Point: point, Weight: 1})
	}
	return c
}

// check measures piece i against a sample that lies at about t.
func (f *fitter) check(i int, c *cubic, t float64, s *sample) {
	point, slope := c.at(t)
	for range 2 { // Newton's steps toward the sample
		if step := s.point.Sub(point).Dot(slope) / slope.LenSqr(); math.Abs(step) < 0.25 {
			t += step
			point, slope = c.at(t)
		}
	}
	f.miss, f.gap = max(f.miss, point.Sub(s.point).Len()), max(f.gap, f.gapAt(s))
	for k := range f.coedges {
		f.miss = max(f.miss, f.coedges[k].window.point(f.pcurves[k][i:i+1].point(t)).Sub(s.on[k]).Len())
	}
}

// boundBends fills in the curve's bends. A corner between two pieces counts as if it were spread over one.
func (f *fitter) boundBends() {
	const stops, margin = 4, 1.04
	n := f.curve.Pieces()
	f.curve.bends = make([]float64, n)
	sideways := func(v, along vec.Vec3) float64 {
		if length := along.Len(); length > 0 {
			return v.Cross(along).Len() / length
		}
		return v.Len()
	}
	var before vec.Vec3
	for i := range n {
		p := f.curve.Piece(i)
		a, b, c := p[1].Point.Sub(p[0].Point).Mul(3), p[2].Point.Sub(p[1].Point).Mul(3), p[3].Point.Sub(p[2].Point).Mul(3)
		most := 0.0
		for k := range stops + 1 {
			t := float64(k) / stops
			left, right := a.Mul(1-t).Add(b.Mul(t)), b.Mul(1-t).Add(c.Mul(t))
			most = max(most, 2*sideways(right.Sub(left), left.Mul(1-t).Add(right.Mul(t))))
		}
		if i > 0 {
			most += sideways(before, a)
		}
		f.curve.bends[i], before = margin*most*float64(n*n), c
	}
}

// straightened returns a straight pcurve in place of one that is as good as straight.
func straightened(p Pcurve) Pcurve {
	from, to := p.point(0), p.point(1)
	for i := range p {
		for _, x := range peaks {
			t := (float64(i) + x) / float64(len(p))
			if p.point(t).Sub(mix(from, to, t)).Len() > linearMiss {
				return p
			}
		}
	}
	return straightPcurve(from, to)
}
