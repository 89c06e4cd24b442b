package quad

import (
	"math"

	"tessview/internal/bend"
	"tessview/vec"
)

// A quad maps (s, t) to its patch's (u, v) by Coons's bilinear blend of its four sides (The NURBS Book,
// section 10.6). quad.glsl does the same.

// Quad is a part of one patch, with no trim in it.
type Quad struct {
	// Patch is an index into the model's patches.
	Patch int32
	// Corners holds those at (0, 0), (1, 0), (1, 1) and (0, 1), which is anticlockwise in the patch.
	// The last two are the same if the quad is a triangle.
	Corners [4]Corner
	// Sides holds s=0, t=0, s=1 and t=1. Each runs the way s or t rises.
	Sides [4]Side
	// Gap is the farthest that its sides and corners are from the patch.
	Gap float64
}

// Corner is a corner of a quad.
type Corner struct {
	UV    vec.Vec2
	Point vec.Vec3
}

// Side is a side of a quad.
type Side struct {
	// Curve and Pcurve are nil for a side inside a region, which is straight in the patch.
	Curve  *Curve
	Pcurve Pcurve
	// From and To are their parameters at the side's ends. Inside a region they are 0 and 1, in the
	// order that the quad across has them too.
	From, To float64
	// Edge says that the side lies on one of the model's edges.
	Edge bool
}

// SideEnds holds the corners that each side runs between.
var SideEnds = [4][2]int{{0, 3}, {0, 1}, {1, 2}, {3, 2}}

// Rect is a rectangle of a quad's parameters.
type Rect struct{ S0, T0, S1, T1 float64 }

// Whole is all of a quad.
var Whole = Rect{0, 0, 1, 1}

// Curved reports whether the side is other than a steady walk between its corners in the patch.
func (s *Side) Curved() bool { return s.Pcurve != nil && !s.Pcurve.straight() }

// UV returns the point of a side in the patch, at x from 0 to 1.
func (q *Quad) UV(side int, x float64) vec.Vec2 {
	uv, _ := q.along(side, x)
	return inSquare(uv)
}

// Share returns how much of a uniform level a side gets, which is its extent in the patch.
func (q *Quad) Share(side int) float64 {
	d := q.Corners[SideEnds[side][1]].UV.Sub(q.Corners[SideEnds[side][0]].UV)
	return max(math.Abs(d[0]), math.Abs(d[1]))
}

// Shares returns the greater share along s, and along t.
func (q *Quad) Shares() [2]float64 {
	return [2]float64{max(q.Share(1), q.Share(3)), max(q.Share(0), q.Share(2))}
}

// Triangle reports whether the side t=1 is a point.
func (q *Quad) Triangle() bool { return q.Sides[3].Curve == nil && q.Corners[2] == q.Corners[3] }

// along returns a point of a side in the patch, and the derivative.
func (q *Quad) along(side int, x float64) (point, slope vec.Vec2) {
	s := &q.Sides[side]
	if !s.Curved() {
		from, to := q.Corners[SideEnds[side][0]].UV, q.Corners[SideEnds[side][1]].UV
		return mix(from, to, x), to.Sub(from)
	}
	point, slope = s.Pcurve.at(s.From + x*(s.To-s.From))
	return point, slope.Mul(s.To - s.From)
}

// mostStops limits the intervals in which a quad is sampled, in each direction.
const mostStops = 8

// stops returns in how many intervals a rectangle is sampled along an axis.
func (q *Quad) stops(axis int, share float64) int {
	n := 1
	for _, s := range [...]*Side{&q.Sides[1-axis], &q.Sides[3-axis]} {
		if s.Curved() {
			n = max(n, 3, int(min(float64(len(s.Pcurve))*math.Abs(s.To-s.From)*share/2, mostStops)))
		}
	}
	return n
}

// jet is a point of the Coons patch, and its derivatives.
type jet struct{ uv, ds, dt vec.Vec2 }

// jets is a grid of samples, with s running fastest.
type jets struct {
	at      [(mostStops + 1) * (mostStops + 1)]jet
	columns int
	count   int
}

func (j *jets) all() []jet { return j.at[:j.count] }

// sample fills in a grid over a rectangle, with at least some intervals each way. The derivatives are those of the
// rectangle's own parameters.
func (j *jets) sample(q *Quad, r Rect, least int) {
	j.sampleGrid(q, r, max(q.stops(0, r.S1-r.S0), least), max(q.stops(1, r.T1-r.T0), least))
}

// refine samples a whole quad as finely as can be along its curved sides.
func (j *jets) refine(q *Quad) {
	finest := func(axis int) int {
		if q.stops(axis, 1) > 1 {
			return mostStops
		}
		return 1
	}
	j.sampleGrid(q, Whole, finest(0), finest(1))
}

func (j *jets) sampleGrid(q *Quad, r Rect, ns, nt int) {
	width, height := r.S1-r.S0, r.T1-r.T0
	// rim holds what the lower and the upper side add to the bilinear patch of the corners, and the slopes of that.
	type rim struct{ lo, hi, dlo, dhi vec.Vec2 }
	var alongS, alongT [mostStops + 1]rim
	offset := func(side int, x float64) (point, slope vec.Vec2) {
		if !q.Sides[side].Curved() {
			return point, slope
		}
		from, to := q.Corners[SideEnds[side][0]].UV, q.Corners[SideEnds[side][1]].UV
		point, slope = q.along(side, x)
		return point.Sub(mix(from, to, x)), slope.Sub(to.Sub(from))
	}
	for i := range ns + 1 {
		s, a := r.S0+width*float64(i)/float64(ns), &alongS[i]
		a.lo, a.dlo = offset(1, s)
		a.hi, a.dhi = offset(3, s)
	}
	for i := range nt + 1 {
		t, a := r.T0+height*float64(i)/float64(nt), &alongT[i]
		a.lo, a.dlo = offset(0, t)
		a.hi, a.dhi = offset(2, t)
	}
	j.columns, j.count = ns+1, (ns+1)*(nt+1)
	for k := range 2 {
		origin := q.Corners[0].UV[k]
		a, b := q.Corners[1].UV[k]-origin, q.Corners[3].UV[k]-origin
		twist := q.Corners[2].UV[k] - origin - a - b
		for row := range nt + 1 {
			t, y := r.T0+height*float64(row)/float64(nt), &alongT[row]
			for column := range ns + 1 {
				s, x, to := r.S0+width*float64(column)/float64(ns), &alongS[column], &j.at[row*(ns+1)+column]
				to.uv[k] = origin + a*s + (b+twist*s)*t + (1-t)*x.lo[k] + t*x.hi[k] + (1-s)*y.lo[k] + s*y.hi[k]
				to.ds[k] = width * (a + twist*t + (1-t)*x.dlo[k] + t*x.dhi[k] + y.hi[k] - y.lo[k])
				to.dt[k] = height * (b + twist*s + (1-s)*y.dlo[k] + s*y.dhi[k] + x.hi[k] - x.lo[k])
			}
		}
	}
}

// bend turns the bound of the patch into one for the sampled rectangle.
//
// A triangle that spans hs and ht has the error (A·hs² + 2C·hs·ht + B·ht²)/8 at most, where A, B and C are
// the products of the map's derivatives in the metric of the patch's bound. For any k, 2C·hs·ht is at most
// C·(k·hs² + ht²/k). The k taken here suits the levels that the usual error calls for.
func (j *jets) bend(surface bend.Bound, usual float64) (b bend.Bound) {
	if surface == b {
		return b
	}
	product := func(p, q *vec.Vec2) float64 { return surface[0]*p[0]*q[0] + surface[1]*p[1]*q[1] }
	most := bend.Bound{4 * usual, 4 * usual}
	for i := range j.all() {
		x := &j.at[i]
		most = bend.Bound{greater(most[0], product(&x.ds, &x.ds)), greater(most[1], product(&x.dt, &x.dt))}
	}
	k := math.Sqrt(most[0] / most[1])
	for i := range j.all() {
		x := &j.at[i]
		skew := surface[0]*math.Abs(x.ds[0]*x.dt[0]) + surface[1]*math.Abs(x.ds[1]*x.dt[1])
		b = bend.Bound{greater(b[0], product(&x.ds, &x.ds)+k*skew), greater(b[1], product(&x.dt, &x.dt)+skew/k)}
	}
	return b
}

// greater is max without its care for NaN, which is slow.
func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// withSides raises a rectangle's bound so that chords keep to the quad's borders too.
func (q *Quad) withSides(b bend.Bound, r Rect) bend.Bound {
	sides := q.blendSides(r, func(s *Side, from, to float64) float64 { return s.Curve.Bend(from, to) })
	return bend.Bound{max(b[0], sides[0]), max(b[1], sides[1])}
}

// blendSides bounds the lines of a rectangle, which are blended from the quad's sides, given the bend of a
// border between two parameters.
func (q *Quad) blendSides(r Rect, bendOf func(s *Side, from, to float64) float64) bend.Bound {
	of := func(side int, from, to float64) float64 {
		s := &q.Sides[side]
		if s.Curve == nil {
			return 0
		}
		return bendOf(s, s.From+from*(s.To-s.From), s.From+to*(s.To-s.From))
	}
	blend := func(lo, hi, from, to float64) float64 { return max(lo+from*(hi-lo), lo+to*(hi-lo)) }
	return bend.Bound{
		blend(of(1, r.S0, r.S1), of(3, r.S0, r.S1), r.T0, r.T1),
		blend(of(0, r.T0, r.T1), of(2, r.T0, r.T1), r.S0, r.S1),
	}
}

// fold returns about how far the sampled map reaches out of the quad by folding over, given the lengths
// of the patch's sides. It also reports whether it comes so near to that that the samples might miss it.
func (j *jets) fold(lengths vec.Vec2) (most float64, nearly bool) {
	const leastShare = 0.3 // of the greatest area of any sample
	least, greatest := math.Inf(1), 0.0
	for i := range j.all() {
		ds, dt := scaled(j.at[i].ds, lengths), scaled(j.at[i].dt, lengths)
		area := cross(ds, dt)
		if area < 0 {
			most = greater(most, -area/math.Sqrt(greater(ds.Dot(ds), dt.Dot(dt))))
		}
		if ds != (vec.Vec2{}) { // not the apex
			least, greatest = -greater(-least, -area), greater(greatest, area)
		}
	}
	return most / 4, least < leastShare*greatest
}

// box returns a box round the sampled rectangle, in the patch's square.
func (j *jets) box() (lo, hi vec.Vec2) {
	lo, hi = j.at[0].uv, j.at[0].uv
	var bulge vec.Vec2 // of the lines between the samples
	ns, nt := float64(j.columns-1), float64(j.count/j.columns-1)
	for i := range j.all() {
		x := &j.at[i]
		for k := range lo {
			lo[k], hi[k] = min(lo[k], x.uv[k]), max(hi[k], x.uv[k])
			if i%j.columns > 0 {
				bulge[k] = greater(bulge[k], math.Abs(x.ds[k]-j.at[i-1].ds[k])/(4*ns))
			}
			if i >= j.columns {
				bulge[k] = greater(bulge[k], math.Abs(x.dt[k]-j.at[i-j.columns].dt[k])/(4*nt))
			}
		}
	}
	return inSquare(lo.Sub(bulge)), inSquare(hi.Add(bulge))
}
