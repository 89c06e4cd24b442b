package patch

import (
	"tessview/internal/bernstein"
	"tessview/patch/trim"
	"tessview/vec"
)

// Patch is a rational Bézier patch over [0, 1]²: one exact piece of a [Surface]. Its denominator
// is positive throughout. Its points may share memory with the surface, so treat them as read-only.
type Patch struct {
	DegreeU, DegreeV int
	// Points holds DegreeV+1 rows of DegreeU+1 control points.
	Points []Weighted
	// Region is the part of the surface's domain that the patch covers.
	Region Domain
	// Slack is 0 for an exact piece. Round an extraordinary point of a subdivision surface there is
	// none, and Slack is how far the patch that fills the gap may be from the surface.
	Slack float64
	// Trim is nil unless a loop cuts the patch. It is in the surface's parameters: see [Patch.Keeps].
	Trim *trim.Region

	grid *BSplineGrid // set when the patch is a span of a uniform bicubic grid
}

// Domain returns the unit square.
func (p *Patch) Domain() Domain { return unitSquare }

// Eval evaluates the patch in the Bernstein basis.
func (p *Patch) Eval(u, v float64) Jet {
	u, v = unitSquare.Clamp(u, v)
	var bu, bv basis
	bu.bernstein(p.DegreeU, u)
	bv.bernstein(p.DegreeV, v)
	origin, nu := p.Points[0].Point, p.DegreeU+1
	h := combineGrid(&bu, &bv, nu, p.DegreeV+1, p.Points, nu, &origin)
	return h.divide(origin)
}

// Point is the position that [Patch.Eval] gives, at a fraction of the cost. It does not clamp.
func (p *Patch) Point(u, v float64) vec.Vec3 {
	origin, nu := &p.Points[0].Point, p.DegreeU+1
	switch {
	case u == 0 || u == 1:
		return p.sidePoint(2*int(u), v)
	case v == 0 || v == 1:
		return p.sidePoint(2*int(v)+1, u)
	case p.DegreeU == 1 && p.DegreeV == 1: // as most trimmed faces are
		c := (*[4]Weighted)(p.Points)
		below, above := homOf(&c[0], origin).lerp(homOf(&c[1], origin), u), homOf(&c[2], origin).lerp(homOf(&c[3], origin), u)
		return below.lerp(above, v).place(origin)
	}
	var roomU, roomV bernstein.Room
	inU, inV := roomU.Values(p.DegreeU, u), roomV.Values(p.DegreeV, v)
	var sum hom
	for j, share := range inV {
		var row hom
		for i, points := 0, p.Points[j*nu:][:len(inU)]; i < len(points); i++ {
			row = row.plus(inU[i], homOf(&points[i], origin))
		}
		sum = sum.plus(share, row)
	}
	return sum.place(origin)
}

// Patches returns the patch itself, as a surface of its own.
func (p *Patch) Patches() []Patch {
	return []Patch{{DegreeU: p.DegreeU, DegreeV: p.DegreeV, Points: p.Points, Region: unitSquare}}
}

// ControlNet returns the patch's Bézier net.
func (p *Patch) ControlNet() Net { return gridNet(p.Points, p.DegreeU+1, false, false) }

// Reference evaluates s, the surface that p was converted from, at the place that p's own
// parameters (u, v) stand for. On a crease it takes the normal of p's side. A patch with Slack
// does not share the surface's parameters, and is its own reference.
func (p *Patch) Reference(s Surface, u, v float64) (point, normal vec.Vec3) {
	if p.Slack > 0 {
		return sampleWithin(p, unitSquare, u, v)
	}
	u, v = p.Region.At(u, v)
	return sampleWithin(s, p.Region, u, v)
}

// Rational reports whether the weights differ from one another.
func (p *Patch) Rational() bool {
	for i := range p.Points {
		if p.Points[i].Weight != p.Points[0].Weight {
			return true
		}
	}
	return false
}

// UniformNet returns the 16 unconverted control points behind a span of a [BSplineGrid].
// For any other patch ok is false.
func (p *Patch) UniformNet() (net [16]vec.Vec3, ok bool) {
	if p.grid == nil {
		return net, false
	}
	for k := range net {
		net[k] = p.grid.at(int(p.Region.U0)+k%4, int(p.Region.V0)+k/4).Point
	}
	return net, true
}

// SideIndices locates a side's control points: point k of degree+1 is Points[first+k*stride].
func (p *Patch) SideIndices(side int) (first, stride, degree int) {
	nu := p.DegreeU + 1
	if side%2 == 0 {
		return side / 2 * p.DegreeU, nu, p.DegreeV
	}
	return side / 2 * p.DegreeV * nu, 1, p.DegreeU
}

// sidePoint evaluates a side of the patch at t.
func (p *Patch) sidePoint(side int, t float64) vec.Vec3 {
	first, stride, degree := p.SideIndices(side)
	origin := &p.Points[first].Point
	var room bernstein.Room
	var sum hom
	for k, share := range room.Values(degree, t) {
		sum = sum.plus(share, homOf(&p.Points[first+k*stride], origin))
	}
	return sum.place(origin)
}

// Part returns the piece of p over [u0, u1] × [v0, v1], as a patch whose Region is that rectangle.
func (p *Patch) Part(u0, u1, v0, v1 float64) Patch {
	n := p.net(nil)
	n.restrict(u0, u1, v0, v1)
	return n.patch(Domain{U0: u0, U1: u1, V0: v0, V1: v1})
}
