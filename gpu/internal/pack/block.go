package pack

import (
	"slices"

	"tessview/patch"
	"tessview/vec"
)

// Packer writes the blocks of one model's patches.
type Packer struct {
	Model *patch.Model
	Space Space
	// Trims gathers the regions that the blocks refer to.
	Trims Trims

	points []patch.Weighted
}

// AppendBlock appends the block of a patch, whose [KindOf] is kind, to texels.
func (k *Packer) AppendBlock(texels []Texel, index int, kind Kind) []Texel {
	return k.appendPatch(texels, index, kind, true)
}

// BlockTexels returns the length of the block of a patch that has no junction, and no more than one pole.
func BlockTexels(p *patch.Patch) int {
	const header = 7
	return header + 1 + len(p.Points) + 2*(p.DegreeU+p.DegreeV+2)
}

// appendPatch leaves out the trim and the edges unless the patch is drawn whole, as quads have their own.
func (k *Packer) appendPatch(texels []Texel, index int, kind Kind, whole bool) []Texel {
	p, link := &k.Model.Patches[index], &k.Model.Links[index]
	shape, inset := Texel{float32(p.DegreeU), float32(p.DegreeV), 1, 0}, k.loadNet(index, kind)
	// The net is measured from a pole, or from the nearest corner if there are several.
	origins, fromPoles := cornersOf(p)[:1], inset != (Texel{}) && kind != Bezier
	if fromPoles {
		origins = cornersOf(p)[:]
		if inset[0]+inset[1]+inset[2]+inset[3] == poleInset {
			first, _, _ := p.SideIndices(slices.Index(inset[:], poleInset))
			origins = []int{first}
		}
	}
	shape[2] = float32(len(origins))
	header := len(texels)
	rect, form := k.regionOf(index, whole)
	texels = append(texels, shape, LookOf(k.Model, index), inset, Texel{}, Texel{}, rect, form)

	for _, corner := range origins {
		texels = k.appendNet(texels, k.points[corner].Point, fromPoles)
	}
	if kind == Singular {
		before := len(texels)
		texels = appendNormalField(texels, p)
		texels[header][3] = float32(len(texels) - before)
	}
	if !whole {
		return texels
	}
	for side, edge := range link.Edges {
		var first, second float32
		switch j, reversed := k.Model.Junction(edge), link.Reversed[side]; {
		case j == nil:
			texels, first = k.appendEdge(texels, edge, reversed)
		case edge == j.Whole: // a side owns an edge with one use, so it runs the same way
			texels, first = k.appendEdge(texels, j.Halves[0], j.Reversed[0])
			texels, second = k.appendEdge(texels, j.Halves[1], j.Reversed[1])
		default:
			texels, first = k.appendEdge(texels, edge, reversed)
			second = 0.5
		}
		texels[header+3][side], texels[header+4][side] = first, second
	}
	return texels
}

// appendEdge appends an edge's curve. It also returns the degree, negative if the edge is reversed.
func (k *Packer) appendEdge(texels []Texel, edge int32, reversed bool) ([]Texel, float32) {
	k.points = k.Model.AppendEdge(k.points[:0], int(edge))
	degree := float32(len(k.points) - 1)
	if reversed {
		degree = -degree
	}
	return k.Space.AppendCurve(texels, k.points), degree
}

func cornersOf(p *patch.Patch) *[4]int {
	last := len(p.Points) - 1
	return &[4]int{0, p.DegreeU, last - p.DegreeU, last}
}

// loadNet puts a patch's control points in k.points, with those of a pole made exactly equal. It
// returns the inset of each side. A Singular patch does not take its normals from the net, so there
// any side that was welded to a point is a pole.
func (k *Packer) loadNet(index int, kind Kind) (inset Texel) {
	p := &k.Model.Patches[index]
	k.points = k.points[:0]
	if kind == BSpline {
		net, _ := p.UniformNet()
		for _, point := range net {
			k.points = append(k.points, patch.Weighted{Point: point, Weight: 1})
		}
		return inset
	}
	k.points = append(k.points, p.Points...)
	for side, exact := range exactPoles(p) {
		welded := k.Model.Edges[k.Model.Links[index].Edges[side]].Collapsed
		if pole := exact || welded && kind == Singular; !pole {
			continue
		}
		inset[side] = poleInset
		first, stride, degree := p.SideIndices(side)
		for i := range degree + 1 {
			c := &k.points[first+i*stride]
			c.Point = k.points[first].Point
			if c.Weight == 0 {
				c.Point = vec.Vec3{}
			}
		}
	}
	return inset
}

// appendNet appends k.points, measured from origin. With exact, points at the origin become
// exactly 0, at the price of a second rounding in every position.
func (k *Packer) appendNet(texels []Texel, origin vec.Vec3, exact bool) []Texel {
	space, from := k.Space, k.Space.Point(origin, 0)
	texels = append(texels, from)
	if exact {
		space.Centre, from = origin, Texel{}
	}
	scale := weightScale(k.points)
	for _, c := range k.points {
		texels = append(texels, space.relative(c, from, scale))
	}
	return texels
}

// AppendCurve appends a Bézier curve as edge.glsl reads it: the ends as they are, and the points
// between homogeneous and measured from the first.
func (s Space) AppendCurve(texels []Texel, points []patch.Weighted) []Texel {
	scale, last := weightScale(points), len(points)-1
	first := s.Point(points[0].Point, points[0].Weight*scale)
	texels = append(texels, first)
	for _, c := range points[1:last] {
		texels = append(texels, s.relative(c, first, scale))
	}
	return append(texels, s.Point(points[last].Point, points[last].Weight*scale))
}
