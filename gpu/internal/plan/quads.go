package plan

import (
	"math"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/quad"
	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/vec"
)

// quads is a set of quads, with what tells whether one faces away from the eye.
type quads struct {
	*quad.Set
	gauge quad.Gauge
	// trimBends holds the bend of each node's trim alone.
	trimBends [][2]float32
	fronts    []front
	solids    []solid
}

// solid is a box round a solid, and whether the eye was outside it when last located.
type solid struct {
	box     patch.Box
	outside bool
}

// front describes the normals of a quad, as a [quad.Cone] does.
type front struct {
	axis vec.Vec3
	low  float64
	// sine is that of the cone's angle.
	sine, cosine, width, gap float32
	// solid is an index into quads.solids, or None if the quad bounds none.
	solid int32
	flat  bool
}

// NewOfQuads returns a planner for some quads of a model, of which there must be some.
func NewOfQuads(model *patch.Model, space pack.Space, set *quad.Set) *Planner {
	n := len(set.Quads)
	f := &forest{model: model, quads: &quads{Set: set, fronts: make([]front, n), trimBends: make([][2]float32, n)}, links: set.Links, space: space, roots: n}
	f.nodes = make([]node, n, n+n/8)
	listed := make([]int32, n)
	parallel.Chunks(n, 256, func(from, to int) {
		var g quad.Gauge
		for i := from; i < to; i++ {
			listed[i], f.nodes[i] = int32(i), node{root: int32(i), at: [2]interval{1, 1}}
			e := f.measureQuad(&g, &f.nodes[i])
			f.quads.trimBends[i] = f.scaled(e.TrimBend)
			c := g.Cone(set, i, e)
			sine, cosine := math.Sincos(c.Angle)
			f.quads.fronts[i] = front{
				axis: c.Axis, low: (c.Low - c.Axis.Dot(space.Centre)) * space.Scale, sine: float32(sine), cosine: float32(cosine),
				width: float32(c.Width * space.Scale), gap: float32(set.Quads[i].Gap * space.Scale), flat: c.Flat,
			}
		}
	})
	f.findSolids()
	return plannerOf(f, listed)
}

// measureQuad fills in a node's gauge and its longer axis.
func (f *forest) measureQuad(g *quad.Gauge, n *node) quad.Extent {
	var r quad.Rect
	r.S0, r.S1 = n.at[0].ends()
	r.T0, r.T1 = n.at[1].ends()
	e := g.Extent(f.quads.Set, int(n.root), r, !tooCostly(&f.model.Patches[f.quads.Quads[n.root].Patch], n.at))
	n.Gauge = Gauge{f.space.Point(e.Centre, e.Radius*f.space.Scale+10*float32Noise), f.scaled(e.Bend)}
	n.longer = 0
	if e.Lengths[1] > e.Lengths[0] {
		n.longer = 1
	}
	return e
}

// descendUniformly is descend at a uniform level. A quad gets its share of that, and more where its trim is in view.
//
// A coarse triangle may be anywhere in the ball round the whole quad, so only that is culled.
func (p *Planner) descendUniformly(index int32) {
	n, levels := &p.nodes[index], [2]float64{1, 1}
	if bend := p.quads.trimBends[index]; bend != [2]float32{} && p.Sees(&n.Ball) {
		length, near := p.Lens.allowed(&n.Ball)
		levels = levelsFor(bend, max(length-p.Lens.Noise, LeastError))
		if axis, ok := splitAxis(n, levels, near); ok {
			p.descendHalves(index, axis, math.MaxInt)
			return
		}
	}
	const rounding = 1e-3
	for axis, share := range p.quads.Quads[n.root].Shares() {
		uniform := math.Ceil(math.Ldexp(float64(p.request.Level)*share, -n.at[axis].depth()) - rounding)
		levels[axis] = min(max(levels[axis], uniform), maxSegments)
	}
	p.addLeaf(index, levels)
}

func (f *forest) findSolids() {
	q, top, numbers := f.quads, brep.Of(f.model), map[int32]int32{}
	for i := range q.fronts {
		q.fronts[i].solid = brep.None
		s, ok := top.SolidOf(f.links[i].Surface)
		if !ok {
			continue
		}
		number, known := numbers[s.Shell]
		if !known {
			number, numbers[s.Shell], q.solids = int32(len(q.solids)), int32(len(q.solids)), append(q.solids, solid{box: patch.EmptyBox()})
		}
		ball, box := &f.nodes[i].Ball, &q.solids[number].box
		reach := vec.Vec3{1, 1, 1}.Mul(float64(ball[3]))
		box.Extend(centreOf(ball).Sub(reach))
		box.Extend(centreOf(ball).Add(reach))
		q.fronts[i].solid = number
	}
}

// locate finds the solids that an eye is outside of. An orthographic one is outside all.
func (q *quads) locate(l *Lens) {
	for i := range q.solids {
		s := &q.solids[i]
		s.outside = l.Spread == 0
		for k, x := range l.Eye {
			s.outside = s.outside || x < s.box.Min[k] || x > s.box.Max[k]
		}
	}
}

// facesAway reports whether a quad is hidden by its own solid, from the eye that was last located.
//
// The triangles of a quad that is hardly wider than their error, or than its gap, may face any way. They
// close the solid between two that are seen, so such a quad stays.
func (f *forest) facesAway(l *Lens, root int32) bool {
	c, ball := &f.quads.fronts[root], &f.nodes[root].Ball
	if c.solid == brep.None || !f.quads.solids[c.solid].outside {
		return false
	}
	// ahead is the least cosine between the axis and a line of sight, and away that for any normal.
	ahead := c.axis.Dot(l.Forward)
	if l.Spread > 0 {
		ahead = (c.low - c.axis.Dot(l.Eye)) / (centreOf(ball).Sub(l.Eye).Len() + float64(ball[3]))
	}
	if ahead <= 0 {
		return false
	}
	away, stray := ahead*float64(c.cosine)-float64(c.sine)*math.Sqrt(max(1-ahead*ahead, 0)), float64(c.gap)+float32Noise
	if !c.flat {
		length, _ := l.allowed(ball)
		stray += length
	}
	return away*float64(c.width) > 2*stray
}

// Hider returns the test that leaves quads out of a plan with Cull, for a view. It holds until the next plan.
func (p *Planner) Hider(v *View) func(quad int32) bool {
	p.quads.locate(&v.Lens)
	return func(quad int32) bool { return p.facesAway(&v.Lens, quad) }
}

// Ball returns a ball round all that can be planned.
func (p *Planner) Ball() [4]float32 { return ballRound(p.index.layers[0]) }
