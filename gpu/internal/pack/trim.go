package pack

import (
	"math"
	"slices"

	"tessview/patch"
	"tessview/patch/trim"
	"tessview/vec"
)

// Trims is the texture of a model's trim regions, each in the unit square round its loops:
//
//	bands   for each, where its arcs start and end, counted from the first band
//	arcs    two texels each: the ends, then the middle control point measured from the first
type Trims struct {
	Texels []Texel
	starts map[*trim.Region]int
}

// MaxTrimTexels is as far as a float32 counts.
const MaxTrimTexels = 1 << 24

// Reserve makes room for the regions of some patches at once.
func (t *Trims) Reserve(patches []patch.Patch) {
	texels, seen := 0, map[*trim.Region]bool{nil: true}
	for i := range patches {
		if r := patches[i].Trim; !seen[r] {
			seen[r] = true
			for _, band := range r.Bands() {
				texels += 1 + 2*len(band)
			}
		}
	}
	t.Texels = slices.Grow(t.Texels, texels)
}

// start returns where a region's bands are, adding it if it is new.
func (t *Trims) start(r *trim.Region) int {
	if start, ok := t.starts[r]; ok {
		return start
	}
	if t.starts == nil {
		t.starts = map[*trim.Region]int{}
	}
	start, bands := len(t.Texels), r.Bands()
	t.starts[r] = start
	t.Texels = append(t.Texels, make([]Texel, len(bands))...)
	lo, hi := r.Bounds()
	for i, band := range bands {
		first := len(t.Texels) - start
		for _, p := range band {
			a, b, c := within(p[0], lo, hi), within(p[1], lo, hi), within(p[2], lo, hi)
			t.Texels = append(t.Texels, pairOf(a, c), pairOf(b.Sub(a), vec.Vec2{}))
		}
		t.Texels[start+i] = Texel{float32(first), float32(len(t.Texels) - start)}
	}
	return start
}

func within(p, lo, hi vec.Vec2) vec.Vec2 {
	return vec.Vec2{(p[0] - lo[0]) / (hi[0] - lo[0]), (p[1] - lo[1]) / (hi[1] - lo[1])}
}

func pairOf(a, b vec.Vec2) Texel {
	return Texel{float32(a[0]), float32(a[1]), float32(b[0]), float32(b[1])}
}

// regionOf returns the two texels that region.glsl reads.
func (k *Packer) regionOf(index int, withTrim bool) (rect, form Texel) {
	p, surface := &k.Model.Patches[index], k.Model.Surfaces[k.Model.Links[index].Surface]
	d := surface.Domain()
	lo, hi := vec.Vec2{d.U0, d.V0}, vec.Vec2{d.U1, d.V1}
	if t, ok := surface.(*patch.Trimmed); ok {
		lo, hi = t.Region().Bounds()
	}
	switch p.Region.Shape {
	case patch.Triangle:
		form[0] = -1
		if s := p.Region.Strip; s != (patch.Strip{}) {
			form[0], form[3] = float32(-1-float64(s.Side)-s.From), float32(1-s.To)
		}
	case patch.Arc:
		form[0] = float32(math.Tan((p.Region.U1 - p.Region.U0) / 4))
	case patch.Rectangle:
	}
	if p.Trim != nil && withTrim {
		lo, hi = p.Trim.Bounds()
		form[1], form[2] = float32(k.Trims.start(p.Trim)), float32(len(p.Trim.Bands()))
	}
	from, to := within(vec.Vec2{p.Region.U0, p.Region.V0}, lo, hi), within(vec.Vec2{p.Region.U1, p.Region.V1}, lo, hi)
	return pairOf(from, to.Sub(from)), form
}
