// Package outline finds the lines along the edges of a model's faces, and cuts them into chords for a view.
//
// Lengths are in the shaders' space, as in package plan.
package outline

import (
	"math"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/quad"
	"tessview/internal/bend"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// Outline is the lines of some patches, or of some quads.
type Outline struct {
	lines []line
	space pack.Space
	// widest is the greatest size of any line.
	widest float64
}

// line is a part of an edge.
type line struct {
	curve    *quad.Curve
	from, to float64
	ends     [2]vec.Vec3
	ball     [4]float32
	// bend bounds its second derivative. gap is how far it may be from its faces.
	bend, gap float64
	// size is that of the larger face beside it.
	size float64
	// ink is its opacity, negative if it is drawn light because its faces are dark.
	ink float32
	// share is its share of a uniform level, or 0 if it is a trim, which is followed closely at any level.
	share float32
	// beside holds the quads or the patches on both sides, which may be one.
	beside [2]int32
}

// The opacities of lines.
const sharpInk, tangentInk = 0.85, 0.22

const (
	// tangentCosine is that of the greatest angle, 3°, at which two faces count as tangent.
	tangentCosine = 0.9986
	// creaseCosine is that of the least angle, 35°, that is drawn between the flat triangles of one face.
	creaseCosine = 0.82
	// darkLuminance is the linear luminance below which a dark line would not show.
	darkLuminance = 0.04
)

// finder decides how the edges of a model are drawn.
type finder struct {
	*Outline
	model *patch.Model
	// sizes holds the diagonal of each surface that has been asked about.
	sizes map[int32]float64
}

// neighbour is a patch beside an edge, and the way from the edge's parameter to the patch's.
type neighbour struct {
	patch int32
	uv    func(t float64) vec.Vec2
}

// ink returns the opacity of the line between two patches, or along a free edge. It is 0
// for none.
func (f *finder) ink(a, b neighbour, free bool) float32 {
	s, t := f.model.Links[a.patch].Surface, f.model.Links[b.patch].Surface
	ink := float32(sharpInk)
	if !free {
		if s == t {
			return 0
		}
		least := 1.0
		for _, x := range [...]float64{0.2, 0.8} {
			if cosine := f.normal(a, x).Dot(f.normal(b, x)); cosine < least {
				least = cosine
			}
		}
		if least > creaseCosine && f.oneFace(s, t) {
			return 0
		}
		if least > tangentCosine {
			ink = tangentInk
		}
	}
	if max(f.luminance(a.patch), f.luminance(b.patch)) < darkLuminance {
		return -ink
	}
	return ink
}

func (f *finder) normal(s neighbour, t float64) vec.Vec3 {
	const inset = 1e-5 // from a side where the patch stands still
	uv := s.uv(t)
	j := f.model.Patches[s.patch].Eval(min(max(uv[0], inset), 1-inset), min(max(uv[1], inset), 1-inset))
	n := j.Du.Cross(j.Dv).Normalize()
	if f.model.PatchFlipped(int(s.patch)) {
		return n.Mul(-1)
	}
	return n
}

// oneFace reports whether two surfaces are parts of one face of the file.
func (f *finder) oneFace(s, t int32) bool {
	a := brep.Stated(f.model)
	return a != nil && len(a.Origins) == len(f.model.Surfaces) && a.Origins[s].Face != nil && a.Origins[s].Face == a.Origins[t].Face
}

func (f *finder) luminance(index int32) float32 {
	c := pack.LookOf(f.model, int(index))
	return 0.2126*c[0] + 0.7152*c[1] + 0.0722*c[2]
}

// add completes a line that has its curve, its bend and its gap in the model's units.
func (f *finder) add(l line, surfaces [2]int32) {
	l.bend, l.gap = l.bend*f.space.Scale, l.gap*f.space.Scale
	l.ends = [2]vec.Vec3{f.point(&l, 0), f.point(&l, 1)}
	l.ball, l.size = ballOf(l.ends[0], l.ends[1], l.bend), max(f.sizes[surfaces[0]], f.sizes[surfaces[1]])*f.space.Scale
	f.lines, f.widest = append(f.lines, l), max(f.widest, l.size)
}

func (o *Outline) point(l *line, x float64) vec.Vec3 {
	return o.space.To(l.curve.Point((1-x)*l.from + x*l.to))
}

func ballOf(a, b vec.Vec3, bend float64) [4]float32 {
	return pack.TexelOf(a.Add(b).Mul(0.5), b.Sub(a).Len()/2+bend/8)
}

func newFinder(m *patch.Model, space pack.Space, boxes map[int32]patch.Box) *finder {
	f := &finder{&Outline{space: space}, m, make(map[int32]float64, len(boxes))}
	for surface, box := range boxes {
		f.sizes[surface] = box.Diagonal()
	}
	return f
}

func extend(boxes map[int32]patch.Box, surface int32, by patch.Box) {
	if box, ok := boxes[surface]; ok {
		by = by.Union(box)
	}
	boxes[surface] = by
}

// OfQuads returns the outline of some quads of a model.
func OfQuads(m *patch.Model, space pack.Space, set *quad.Set) *Outline {
	boxes := map[int32]patch.Box{}
	for i := range set.Quads {
		box := patch.EmptyBox()
		for _, c := range set.Quads[i].Corners {
			box.Extend(c.Point)
		}
		extend(boxes, set.Links[i].Surface, box)
	}
	f := newFinder(m, space, boxes)
	neighbourOf := func(s patch.Side) neighbour {
		q, reversed := &set.Quads[s.Patch()], set.Links[s.Patch()].Reversed[s.Number()]
		return neighbour{q.Patch, func(t float64) vec.Vec2 { return q.UV(s.Number(), along(t, reversed)) }}
	}
	var gauge bend.Gauge
	for i := range set.Quads {
		q := &set.Quads[i]
		for number, side := range q.Sides {
			own, next := patch.SideOf(i, number), set.Links[i].Next[number]
			if !side.Edge || next > own {
				continue
			}
			ink := f.ink(neighbourOf(own), neighbourOf(next), own == next)
			if ink == 0 {
				continue
			}
			l := line{
				curve: side.Curve, from: side.From, to: side.To, bend: bendOf(&gauge, side.Curve, side.From, side.To),
				gap: min(q.Gap, set.Quads[next.Patch()].Gap), ink: ink, beside: [2]int32{int32(i), int32(next.Patch())},
			}
			if !side.Curved() && !set.Quads[next.Patch()].Sides[next.Number()].Curved() {
				l.share = float32(q.Share(number))
			}
			f.add(l, [2]int32{set.Links[i].Surface, set.Links[next.Patch()].Surface})
		}
	}
	return f.Outline
}

func along(t float64, reversed bool) float64 {
	if reversed {
		return 1 - t
	}
	return t
}

// bendOf is [quad.Curve.Bend] for any curve.
func bendOf(g *bend.Gauge, c *quad.Curve, from, to float64) float64 {
	if c.Fitted() {
		return c.Bend(from, to)
	}
	p := patch.Patch{DegreeU: c.Degree, Points: c.Points}
	bound := g.Of(&p)[0]
	if math.IsInf(bound, 1) { // a weight is 0 or less, as in a half circle of three points
		const stops, margin = 16, 2
		bound = 0
		for k := range stops + 1 {
			bound = max(bound, margin*p.Eval(float64(k)/stops, 0).Duu.Len())
		}
	}
	return bound * (to - from) * (to - from)
}

// OfPatches returns the outline of the welded patches of the surfaces that skip, which may be nil, does not mark.
func OfPatches(m *patch.Model, space pack.Space, skip []bool) *Outline {
	boxes := map[int32]patch.Box{}
	for i, link := range m.Links {
		if skip == nil || !skip[link.Surface] {
			extend(boxes, link.Surface, m.Patches[i].Hull())
		}
	}
	f := newFinder(m, space, boxes)
	var gauge bend.Gauge
	for i, e := range m.Edges {
		own := e.Owner
		if _, drawn := boxes[m.Links[own.Patch()].Surface]; !drawn || e.Collapsed || m.Patches[own.Patch()].Trim != nil {
			continue
		}
		next := m.Links[own.Patch()].Next[own.Number()]
		a, b := weldedNeighbour(m, own, 0, 1), weldedNeighbour(m, next, 0, 1)
		if j := m.Junction(int32(i)); j != nil {
			if j.Whole == int32(i) {
				continue
			}
			half := j.Half(int32(i))
			next = m.Edges[j.Whole].Owner
			b = weldedNeighbour(m, next, (float64(half)+along(0, j.Reversed[half]))/2, (float64(half)+along(1, j.Reversed[half]))/2)
		}
		ink := f.ink(a, b, own == next)
		if ink == 0 {
			continue
		}
		points := m.AppendEdge(nil, i)
		c := &quad.Curve{Degree: len(points) - 1, Points: points}
		l := line{curve: c, to: 1, bend: bendOf(&gauge, c, 0, 1), gap: m.WeldGap, ink: ink, share: 1, beside: [2]int32{a.patch, b.patch}}
		f.add(l, [2]int32{m.Links[a.patch].Surface, m.Links[b.patch].Surface})
	}
	return f.Outline
}

// weldedNeighbour returns the part of a side that lies between two parameters of its edge.
func weldedNeighbour(m *patch.Model, s patch.Side, from, to float64) neighbour {
	reversed := m.Links[s.Patch()].Reversed[s.Number()]
	return neighbour{int32(s.Patch()), func(t float64) vec.Vec2 { return brep.OnSide(s.Number(), along(from+t*(to-from), reversed)) }}
}
