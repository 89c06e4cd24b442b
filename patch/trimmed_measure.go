package patch

import (
	"math"
	"slices"

	"tessview/internal/calculus"
	"tessview/internal/spatial"
	"tessview/patch/trim"
	"tessview/vec"
)

// eachPieceWithin visits the pieces of a cut patch's outline that may reach into it.
func (p *Patch) eachPieceWithin(visit func(*trim.Piece)) {
	lo, hi := p.Region.corners()
	p.Trim.Near(lo, hi, visit)
}

// integrateKept integrates along rows. Between the heights at which a piece ends or leaves the
// patch, the ends of a row's spans move smoothly.
func (p *Patch) integrateKept(origin vec.Vec3) (sum integrals) {
	const strips = 4
	var heights []float64
	for k := range strips + 1 {
		heights = append(heights, float64(k)/strips)
	}
	p.eachPieceWithin(func(c *trim.Piece) {
		stops := append(make([]float64, 0, 8), 0, 1, c.Solve(0, p.Region.U0), c.Solve(0, p.Region.U1))
		// Near a level tangent a span's end moves as a square root, which one tall strip would miss.
		if tall := math.Abs(p.Region.V1-p.Region.V0) / 8; math.Abs(c[2][1]-c[0][1]) > tall && math.Abs(c[0][1]-2*c[1][1]+c[2][1]) > tall/2 {
			stops = append(stops, 0.1, 0.3, 0.7, 0.9)
		}
		for _, at := range stops {
			point := c.At(at)
			if _, t := p.Region.Place(point[0], point[1]); t > 0 && t < 1 {
				heights = append(heights, t)
			}
		}
	})
	slices.Sort(heights)
	heights = slices.CompactFunc(heights, func(a, b float64) bool { return a-b < 1e-12 && b-a < 1e-12 })
	// A comb has as many spans in a row as it has heights, so past this they are thinned out.
	for len(heights) > 4096 {
		for i := range (len(heights) + 1) / 2 {
			heights[i] = heights[2*i]
		}
		heights = append(heights[:(len(heights)-1)/2], 1)
	}
	rows := rowIntegrator{Patch: p, origin: origin}
	rows.findUniform()
	for i := 1; i < len(heights); i++ {
		height := heights[i] - heights[i-1]
		rule := ruleFor(height)
		for k, node := range rule.Nodes {
			sum.add(height*rule.Weights[k], rows.integrate(heights[i-1]+height*node))
		}
	}
	return sum
}

var shortRule = calculus.NewGaussRule(2)

// ruleFor returns the rule for a share of a patch's width or height. A curved trim makes many short ones.
func ruleFor(share float64) *calculus.GaussRule {
	const short = 1.0 / 64
	if share < short {
		return &shortRule
	}
	return &quadratures()[0].GaussRule
}

// rowIntegrator integrates over what is kept of a patch's rows.
type rowIntegrator struct {
	*Patch
	origin vec.Vec3
	// uniform says that the integrands are the same everywhere.
	uniform bool
	density integrals
}

// findUniform finds out whether the patch is a parallelogram, as most planar faces lie on.
func (r *rowIntegrator) findUniform() {
	const warpShare = 1e-9
	if len(r.Points) != 4 || r.DegreeU != 1 || r.Rational() {
		return
	}
	j := r.Eval(0.5, 0.5)
	r.uniform, r.density = j.Duv.Len() <= warpShare*min(j.Du.Len(), j.Dv.Len()), r.integrands(0.5, 0.5)
}

func (r *rowIntegrator) integrands(s, t float64) integrals {
	j := r.Eval(s, t)
	normal := j.Du.Cross(j.Dv)
	return integrals{normal.Len(), normal.Dot(j.Point.Sub(r.origin))}
}

func (r *rowIntegrator) integrate(t float64) (sum integrals) {
	_, v := r.Region.At(0, t)
	for _, span := range r.Trim.Spans(v) {
		a, _ := r.Region.Place(span[0], v)
		b, _ := r.Region.Place(span[1], v)
		from, to := max(min(a, b), 0), min(max(a, b), 1)
		if !(from < to) {
			continue
		}
		if r.uniform {
			sum.add(to-from, r.density)
			continue
		}
		parts := 1 + int((to-from)*float64(r.DegreeU-1))
		width := (to - from) / float64(parts)
		rule := ruleFor(width)
		for part := range parts {
			for k, node := range rule.Nodes {
				sum.add(width*rule.Weights[k], r.integrands(from+width*(float64(part)+node), t))
			}
		}
	}
	return sum
}

// widenByOutline extends box by the trim's outline within the patch. Steps are halved while the arc
// between their ends may stick out.
func (p *Patch) widenByOutline(box *Box) {
	if box.Union(p.Hull()) == *box {
		return
	}
	p.eachPieceWithin(func(c *trim.Piece) {
		s0, t0 := p.Region.Place(c[0][0], c[0][1])
		s1, t1 := p.Region.Place(c[2][0], c[2][1])
		steps := 1 + spatial.Bin(16*vec.Vec2{s1 - s0, t1 - t0}.Len(), 257)
		from := p.widenByStop(box, c, 0)
		for k := range steps {
			to := p.widenByStop(box, c, float64(k+1)/float64(steps))
			p.widenBetween(box, c, from, to)
			from = to
		}
	})
}

// outlineStop is a place on a piece of an outline, and the patch's nearest point if that is off the patch.
type outlineStop struct {
	t      float64
	point  vec.Vec3
	within bool
}

func (p *Patch) widenByStop(box *Box, c *trim.Piece, at float64) outlineStop {
	const slack = 1e-6
	uv := c.At(at)
	s, t := p.Region.Place(uv[0], uv[1])
	stop := outlineStop{at, p.Point(min(max(s, 0), 1), min(max(t, 0), 1)), min(s, t) > -slack && max(s, t) < 1+slack}
	if stop.within {
		box.Extend(stop.point)
	}
	return stop
}

func (p *Patch) widenBetween(box *Box, c *trim.Piece, from, to outlineStop) {
	const shortest, accuracy = 1e-6, 1e-6
	if !from.within && !to.within || to.t-from.t < shortest {
		return
	}
	middle := p.widenByStop(box, c, (from.t+to.t)/2)
	// The arc is all but a parabola, which lies in the triangle of its ends and this apex.
	wider := *box
	wider.Extend(middle.point.Mul(2).Sub(from.point.Add(to.point).Mul(0.5)))
	wider.Extend(from.point)
	wider.Extend(to.point)
	if box.excess(wider) > accuracy*wider.Diagonal()+1e-15*middle.point.Len() {
		p.widenBetween(box, c, from, middle)
		p.widenBetween(box, c, middle, to)
	}
}

// excess returns how far a box that holds b sticks out of it.
func (b Box) excess(wider Box) float64 {
	return wider.Min.Sub(b.Min).Len() + wider.Max.Sub(b.Max).Len()
}

func (b *Box) holds(p vec.Vec3) bool { return (*spatial.Box)(b).Overlaps(&spatial.Box{Min: p, Max: p}) }

// mayPeakOutside reports whether a coordinate may have an extreme beyond box, on the square of the patch
// that n stands for. It has none there if it goes on rising, or falling, toward another square of the patch.
func (p *Patch) mayPeakOutside(box *Box, n *bezierNet, from vec.Vec2, size float64) bool {
	// The net of a rational piece shows its slopes only once the piece is small.
	const accuracy, smallEnough = 1e-5, 1.0 / 4
	hull := n.hull()
	slack := accuracy * box.Union(hull).Diagonal()
	for k := range hull.Min {
		for sign, excess := range [...]float64{hull.Max[k] - box.Max[k], box.Min[k] - hull.Min[k]} {
			if excess <= slack {
				continue
			}
			if size > smallEnough && p.Rational() || !n.leadsOn(k, float64(1-2*sign), from, size) {
				return true
			}
		}
	}
	return false
}

// leadsOn reports whether sign times coordinate k rises all the way toward a side of the net that is
// not one of the unit square. A level net leads only forward, so that two never point at each other.
func (n *bezierNet) leadsOn(k int, sign float64, from vec.Vec2, size float64) bool {
	for axis, stride := range [...]int{1, n.nu} {
		forward, backward := from[axis]+size < 1, from[axis] > 0
		for i := stride; i < len(n.points) && (forward || backward); i++ {
			if axis == 1 || i%n.nu > 0 {
				rise := sign * (n.place(n.points[i])[k] - n.place(n.points[i-stride])[k])
				forward, backward = forward && rise >= 0, backward && rise < 0
			}
		}
		if forward || backward {
			return true
		}
	}
	return false
}

// widenByKept extends box by the part of a cut patch, from (s, t) and of the given size, that its
// net n stands for. It finds the extremes that are not on the outline.
func (p *Patch) widenByKept(box *Box, n *bezierNet, s, t, size float64) {
	const smallest = 1.0 / 64
	for k, corner := range n.corners() {
		if point := n.place(corner); !box.holds(point) && p.Keeps(s+size*float64(k%2), t+size*float64(k/2)) {
			box.Extend(point)
		}
	}
	if size <= smallest || n.positive() && !p.mayPeakOutside(box, n, vec.Vec2{s, t}, size) {
		return
	}
	lo, hi := vec.Vec2{}, vec.Vec2{}
	lo[0], lo[1] = p.Region.At(s, t)
	hi[0], hi[1] = p.Region.At(s+size, t+size)
	if p.Region.Shape != Triangle && p.Trim.Cover(Domain{U0: lo[0], U1: hi[0], V0: lo[1], V1: hi[1]}.corners()) == trim.Outside {
		return
	}
	for k, quarter := range n.quarters() {
		p.widenByKept(box, &quarter, s+size/2*float64(k%2), t+size/2*float64(k/2), size/2)
	}
}
