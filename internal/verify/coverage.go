//go:build cgo

package verify

import (
	"math"
	"slices"

	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

// coverage records which parameters of each part were drawn.
type coverage map[part]*cover

type cover struct {
	share   float64 // the area of the triangles in (u, v); for a curve, the length in t
	regions []patch.Domain
	// hits has a bit for each sample that a triangle of a quad covers.
	hits  uint16
	quads bool
}

func (c coverage) add(p gpu.Piece) {
	entry := c[partOf(p)]
	if entry == nil {
		entry = &cover{}
		c[partOf(p)] = entry
	}
	if p.Stroke {
		entry.addStroke(p)
		return
	}
	if p.Quad {
		entry.addQuad(p)
		return
	}
	entry.regions = append(entry.regions, p.Region)
	for i := 0; i+3 <= len(p.Vertices); i += 3 {
		a, b := p.Vertices[i+1].UV.Sub(p.Vertices[i].UV), p.Vertices[i+2].UV.Sub(p.Vertices[i].UV)
		entry.share += (a[0]*b[1] - a[1]*b[0]) / 2
	}
}

// samples is the side of the grid of points at which a part must have been drawn.
const samples = 4

func sampleAt(k int) vec.Vec2 {
	const skew = 0.0137 // keeps them off the lines that tiles and triangles are likely to have
	return vec.Vec2{(float64(k%samples) + 0.5 + skew) / samples, (float64(k/samples) + 0.5 - 3*skew) / samples}
}

func holds(d patch.Domain, uv vec.Vec2) bool {
	return d.U0 <= uv[0] && uv[0] <= d.U1 && d.V0 <= uv[1] && uv[1] <= d.V1
}

func (c *cover) addQuad(p gpu.Piece) {
	c.quads = true
	for k := range samples * samples {
		uv := sampleAt(k)
		for i := 0; c.hits>>k&1 == 0 && holds(p.Region, uv) && i+3 <= len(p.Vertices); i += 3 {
			left := func(from, to int) bool {
				const rounding = 1e-6
				a, b := p.Vertices[i+to].UV.Sub(p.Vertices[i+from].UV), uv.Sub(p.Vertices[i+from].UV)
				return a[0]*b[1]-a[1]*b[0] > -rounding*a.Len()
			}
			if left(0, 1) && left(1, 2) && left(2, 0) {
				c.hits |= 1 << k
			}
		}
	}
}

// addStroke adds the distinct intervals of a stroke's triangles.
func (c *cover) addStroke(p gpu.Piece) {
	seen := map[patch.Domain]bool{}
	for i := 0; i+3 <= len(p.Vertices); i += 3 {
		a, b, z := p.Vertices[i].UV[0], p.Vertices[i+1].UV[0], p.Vertices[i+2].UV[0]
		if d := (patch.Domain{U0: min(a, b, z), U1: max(a, b, z), V1: 1}); !seen[d] {
			seen[d], c.regions, c.share = true, append(c.regions, d), c.share+d.U1-d.U0
		}
	}
}

// missing returns a part that was not drawn whole. In a culled frame, only what a grid of samples
// finds on the screen has to be there.
func (c coverage) missing(j *judge, culled bool) (part, bool) {
	for p := range parts(j.model) {
		entry := c[p]
		if entry == nil {
			entry = &cover{}
		}
		sewn := !p.segment && (entry.quads || entry.regions == nil && j.toleranceOf(p.index) > 0)
		if sewn && entry.missesTheScreen(j, p) || !sewn && math.Abs(entry.share-1) > 1e-5 && (!culled || entry.missesTheScreen(j, p)) {
			return p, true
		}
	}
	return part{}, false
}

// missesTheScreen reports whether a sample that is on the screen, and well within the trim, was not drawn.
func (c *cover) missesTheScreen(j *judge, p part) bool {
	for k := range samples * samples {
		uv := sampleAt(k)
		if c.hits>>k&1 != 0 || slices.ContainsFunc(c.regions, func(d patch.Domain) bool { return holds(d, uv) }) {
			continue
		}
		if !p.segment && !j.model.Patches[p.index].Keeps(uv[0], uv[1]) {
			continue
		}
		if _, seen := j.view.pixel(p.point(j.model, uv)); seen && (p.segment || !j.nearly(p, uv, false) && !j.negligible(p, uv)) {
			return true
		}
	}
	return false
}

// negligible reports whether a patch is, at some point, no wider than its tolerance. Sewing may leave out such a face.
func (j *judge) negligible(p part, uv vec.Vec2) bool {
	jet := j.model.Patches[p.index].Eval(uv[0], uv[1])
	return jet.Du.Cross(jet.Dv).Len() < j.toleranceOf(p.index)*max(jet.Du.Len(), jet.Dv.Len(), math.SmallestNonzeroFloat32)
}
