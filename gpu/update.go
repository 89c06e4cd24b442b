//go:build cgo

package gpu

import (
	"slices"

	"tessview/gpu/internal/pack"
	"tessview/patch"
)

// Update makes m show source, which a [patch.Reviser] has changed as v says. It writes only what v lists.
// It uploads everything if m showed another model, or the model was welded again or has changed its size
// greatly, or a patch needs other shaders or more room. After an error m must be updated again or closed.
func (r *Renderer) Update(m *Model, source *patch.Model, v patch.Revision) error {
	if source != m.source || v.Rewelded || !m.space.Suits(source.Bounds()) || !m.updateBlocks(v.Patches) || !m.updateStrokes(v.Segments) {
		m.Close()
		fresh, err := r.Upload(source)
		if err != nil {
			m.source = &patch.Model{}
			return err
		}
		*m = *fresh
		return nil
	}
	parts := slices.Clone(v.Surfaces)
	for _, i := range v.Curves {
		parts = append(parts, len(source.Surfaces)+i)
	}
	m.updateNet(parts)
	if len(v.Patches)+len(v.Segments) > 0 {
		clear(m.ranges[:])
	}
	if m.adaptive != nil {
		for _, i := range v.Patches {
			m.adaptive.Update(i)
		}
		for _, i := range v.Segments {
			m.adaptive.Update(len(source.Patches) + i)
		}
	}
	return glError("updating the model")
}

// updateBlocks writes the blocks of some patches in place, and reports whether all fitted.
func (m *Model) updateBlocks(patches []int) bool {
	packer := pack.Packer{Model: m.source, Space: m.space, Trims: m.regions}
	var block []pack.Texel
	for _, i := range patches {
		p, h := &m.source.Patches[i], m.listHomes()[i]
		g := &m.groups[h.group]
		kind := pack.KindOf(p)
		block = packer.AppendBlock(block[:0], i, kind)
		if g.class != (class{kind, p.Trim != nil}) || len(block) != int(h.texels) || len(packer.Trims.Texels) != m.trims.texels {
			return false
		}
		g.page.write(int(h.block), block)
	}
	return true
}

// updateStrokes is updateBlocks for segments.
func (m *Model) updateStrokes(segments []int) bool {
	for _, i := range segments {
		points := m.source.Segments[i].Points
		for _, g := range m.strokes {
			if k := i - int(g.wholes[0].segment); k >= 0 && k < len(g.wholes) {
				if int(g.wholes[k].degree) != len(points)-1 {
					return false
				}
				g.page.write(int(g.wholes[k].block), m.space.AppendCurve(nil, points))
			}
		}
	}
	return true
}
