package quad

import (
	"math"

	"tessview/internal/bend"
	"tessview/patch"
	"tessview/vec"
)

// metric is what the size of a step in a patch's parameters is judged by.
type metric struct {
	// exact is the patch's bound, and bound the same or, if that is infinite, a guess.
	exact, bound bend.Bound
	// lengths holds about those of the patch in u and in v.
	lengths vec.Vec2
	// stretch is how much longer a step in v counts than one in u, when triangles are chosen.
	stretch float64
	// shear is how far along u a step in v leans, in a flat patch.
	shear float64
}

func metricOf(p *patch.Patch, g *bend.Gauge, size float64) *metric {
	m := &metric{exact: g.Of(p)}
	for _, x := range [...]float64{0, 0.5, 1} {
		start, middle, end := p.Point(0, x), p.Point(0.5, x), p.Point(1, x)
		m.lengths[0] = max(m.lengths[0], middle.Sub(start).Len()+end.Sub(middle).Len())
		start, middle, end = p.Point(x, 0), p.Point(x, 0.5), p.Point(x, 1)
		m.lengths[1] = max(m.lengths[1], middle.Sub(start).Len()+end.Sub(middle).Len())
	}
	m.bound = m.exact
	if math.IsInf(m.bound[0], 1) {
		m.bound = bend.Bound{math.Pi * m.lengths[0], math.Pi * m.lengths[1]}
	}
	// A flat direction counts as if its radius were so many times the model's size.
	const flatRadius, mostStretch, mostShear = 1000, 1e4, 30
	weight := func(k int) float64 { return m.bound[k] + m.lengths[k]*(m.lengths[k]/(flatRadius*size)) }
	if j := p.Eval(0.5, 0.5); m.bound[0]+m.bound[1] < FitShare*size && j.Du.Cross(j.Dv) != (vec.Vec3{}) {
		m.shear, m.stretch = j.Du.Dot(j.Dv)/j.Du.LenSqr(), min(max(j.Du.Cross(j.Dv).Len()/j.Du.LenSqr(), 1/mostStretch), mostStretch)
		m.shear = min(max(m.shear, -mostShear), mostShear)
		return m
	}
	m.stretch = 1
	if stretch := math.Sqrt(weight(1) / weight(0)); stretch >= 0 {
		m.stretch = min(max(stretch, 1/mostStretch), mostStretch)
	}
	return m
}

// Extent is what the levels of a rectangle of a quad are chosen from.
type Extent struct {
	// Centre and Radius give a ball round all that is drawn of it.
	Centre vec.Vec3
	Radius float64
	Bend   bend.Bound
	// TrimBend is a bound that keeps only to the trim, in the patch's parameters, and not to the surface.
	TrimBend bend.Bound
	// Lengths holds about those in s and in t.
	Lengths [2]float64
}

// Gauge measures quads, and keeps its working memory from one to the next.
type Gauge struct {
	bend bend.Gauge
	jets jets
}

// Extent measures a rectangle of a quad. With tight it may bound the patch afresh over just that part, which is slow.
func (g *Gauge) Extent(s *Set, index int, r Rect, tight bool) (e Extent) {
	const (
		// margin covers what the map's derivatives do between the samples.
		margin = 1.03
		// Where the patch's own bound asks for fewer cells than this, a tighter one would save little.
		fewCells = 4
	)
	q := &s.Quads[index]
	p, surface := &s.model.Patches[q.Patch], s.metrics[index].exact
	g.jets.sample(q, r, 2)
	e.Bend = g.jets.bend(surface, s.usual)
	if cells := math.Sqrt(max(e.Bend[0], 4*s.usual)*max(e.Bend[1], 4*s.usual)) / (4 * s.usual); math.IsInf(surface[0], 1) || tight && (r != Whole || cells > fewCells) {
		surface = g.boundWithin(p, surface)
		e.Bend = g.jets.bend(surface, s.usual)
	}
	e.TrimBend = q.blendSides(r, func(side *Side, from, to float64) float64 {
		return side.Pcurve.bend(from, to, s.metrics[index].lengths)
	})
	if math.IsInf(surface[0], 1) {
		e.Centre, e.Radius, e.Bend, e.Lengths = p.Point(0.5, 0.5), math.Inf(1), surface, [2]float64{r.S1 - r.S0, r.T1 - r.T0}
		return e
	}
	e.Bend = q.withSides(bend.Bound{margin * e.Bend[0], margin * e.Bend[1]}, r)
	g.enclose(&e, p)
	e.Radius += 2 * q.Gap
	return e
}

// boundWithin returns a bound of a patch, whose whole bound is given, that holds over the sampled rectangle.
func (g *Gauge) boundWithin(p *patch.Patch, whole bend.Bound) bend.Bound {
	const narrowest, nearlyAll = 1e-5, 0.8
	lo, hi := g.jets.box()
	pad := vec.Vec2{narrowest, narrowest}
	lo, hi = inSquare(lo.Sub(pad)), inSquare(hi.Add(pad))
	size := hi.Sub(lo)
	if whole == (bend.Bound{}) || size[0]*size[1] > nearlyAll {
		return whole
	}
	part := p.Part(lo[0], hi[0], lo[1], hi[1])
	own := g.bend.Of(&part)
	own = bend.Bound{own[0] / (size[0] * size[0]), own[1] / (size[1] * size[1])}
	cost := func(b bend.Bound) float64 { return b[0]*size[0]*size[0] + b[1]*size[1]*size[1] }
	if cost(own) < cost(whole) {
		return own
	}
	return whole
}

// enclose fills in the ball and the lengths of the sampled rectangle.
func (g *Gauge) enclose(e *Extent, p *patch.Patch) {
	var points [len(g.jets.at)]vec.Vec3
	box, columns := patch.EmptyBox(), g.jets.columns
	for i := range g.jets.all() {
		uv := inSquare(g.jets.at[i].uv)
		points[i] = p.Point(uv[0], uv[1])
		box.Extend(points[i])
	}
	ns, nt := float64(columns-1), float64(g.jets.count/columns-1)
	e.Centre = box.Center()
	for i, point := range points[:g.jets.count] {
		e.Radius = greater(e.Radius, point.Sub(e.Centre).LenSqr())
		if i%columns > 0 {
			e.Lengths[0] = greater(e.Lengths[0], point.Sub(points[i-1]).Len()*ns)
		}
		if i >= columns {
			e.Lengths[1] = greater(e.Lengths[1], point.Sub(points[i-columns]).Len()*nt)
		}
	}
	// The surface's bound and the sides' each let it bulge between the samples.
	e.Radius = math.Sqrt(e.Radius) + (e.Bend[0]/(ns*ns)+e.Bend[1]/(nt*nt))/4
}

// Cone holds the normals on the front of a quad.
type Cone struct {
	// Axis has length 1, or 0 if the normals are too far apart. Angle is the most that one differs from it, in radians.
	Axis  vec.Vec3
	Angle float64
	// Low is about the least product of the axis with a point of the quad.
	Low float64
	// Width is about the least extent of the quad.
	Width float64
	// Flat says that its triangles lie in one plane, but for the gaps.
	Flat bool
}

// Cone samples the normals of a quad, as densely as its patch could turn.
func (g *Gauge) Cone(s *Set, index int, e Extent) (c Cone) {
	const margin, widest = 1.25, 1.2
	q := &s.Quads[index]
	p, stops := &s.model.Patches[q.Patch], 1
	c.Flat = (s.metrics[index].exact[0]+s.metrics[index].exact[1])/8 <= s.tolerance
	if !c.Flat {
		stops = max(p.DegreeU, p.DegreeV, 2)
	}
	if stops > mostStops {
		return Cone{}
	}
	g.jets.sample(q, Whole, stops)
	var normals [len(g.jets.at)]vec.Vec3
	area, samples := 0.0, g.jets.all()
	var j patch.Jet
	for i, x := range samples {
		if i == 0 || !c.Flat {
			const inset = 1e-3 // from a pole
			j = p.Eval(min(max(x.uv[0], inset), 1-inset), min(max(x.uv[1], inset), 1-inset))
		}
		n := j.Du.Cross(j.Dv)
		area += n.Len() * cross(x.ds, x.dt) / float64(len(samples))
		normals[i] = n.Normalize()
		c.Axis = c.Axis.Add(normals[i])
	}
	c.Axis = c.Axis.Normalize()
	least := 1.0
	for _, n := range normals[:len(samples)] {
		least = min(least, n.Dot(c.Axis))
	}
	c.Angle, c.Width = margin*math.Acos(least), area/(2*e.Radius)
	if !(c.Angle < widest) {
		return Cone{}
	}
	if s.model.PatchFlipped(int(q.Patch)) {
		c.Axis = c.Axis.Mul(-1)
	}
	c.Low = c.Axis.Dot(j.Point)
	if !c.Flat {
		c.Low = c.Axis.Dot(e.Centre) - e.Radius
	}
	return c
}
