//go:build cgo

package gpu

import (
	"slices"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/quad"
	"tessview/patch"
)

// mostSplitInAnEdit is the most patches that are sewn and split into quads again at every step of an edit.
const mostSplitInAnEdit = 512

// Provisional reports whether [Renderer.Update] has left the model's trimmed faces to be drawn one by one, with no
// outline, and with hairlines between them. Upload it again when the edit is over.
func (m *Model) Provisional() bool { return m.provisional }

// Update makes m show source, which a [patch.Reviser] has changed as v says. It writes only what v lists.
// It uploads everything if m showed another model, or the model was welded again or has changed its size
// greatly, or a patch needs other shaders or more room, or it has trimmed or sewn faces: see [Model.Provisional].
// After an error m must be updated again or closed.
func (r *Renderer) Update(m *Model, source *patch.Model, v patch.Revision) error {
	if source != m.source || v.Rewelded || m.parts != nil && len(v.Patches)+len(v.Segments) > 0 || !m.space.Suits(source.Bounds()) || !m.updateBlocks(v.Patches) || !m.updateStrokes(v.Segments) {
		var splits []bool
		sewn := m.parts != nil || m.provisional
		provisional := source == m.source && sewn && len(source.Patches) > mostSplitInAnEdit
		if source != m.source || sewn && !provisional {
			splits = quad.Splits(source)
		}
		m.Close()
		fresh, err := r.upload(source, splits)
		if err != nil {
			m.source = &patch.Model{}
			return err
		}
		*m = *fresh
		m.provisional = provisional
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
	m.patches.outline = nil
	if m.solids != nil {
		m.solids.follow(m, v.Patches)
	}
	if planner := m.patches.planner; planner != nil {
		for _, i := range v.Patches {
			planner.Update(i)
		}
		for _, i := range v.Segments {
			planner.Update(len(source.Patches) + i)
		}
	}
	return glError("updating the model")
}

// updateBlocks writes the blocks of some patches in place, and reports whether all fitted.
func (m *Model) updateBlocks(patches []int) bool {
	packer := pack.Packer{Model: m.source, Space: m.space, Trims: m.patches.regions}
	var block []pack.Texel
	for _, i := range patches {
		p, h := &m.source.Patches[i], m.patches.listHomes(m)[i]
		g := &m.patches.groups[h.group]
		kind := pack.KindOf(p)
		block = packer.AppendBlock(block[:0], i, kind)
		if g.class != (class{kind, p.Trim != nil}) || len(block) != int(h.texels) || len(packer.Trims.Texels) != m.patches.trims.texels {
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
