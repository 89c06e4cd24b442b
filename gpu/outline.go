//go:build cgo

package gpu

import (
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/outline"
	"tessview/gpu/internal/plan"
)

// outlinePen's red is how light its lines are at least.
var outlinePen = pen{radius: 0.55, tint: [4]float32{3: 1}}

// outlineOffset returns by how many pixels' worth of their slope the surfaces are pushed back, so that a line on
// one wins across its width. OpenGL may measure a slope along an axis of the screen, which is up to √2 too little.
func (o Options) outlineOffset() float32 {
	const root2 = 1.42
	return root2 * (outlinePen.radius*o.lineScale() + float32(min(o.pixelError(), 1)))
}

// drawOutline draws the lines along the faces' edges. They are blended in sRGB as it is stored, which keeps a thin
// dark line dark, and is quicker.
func (r *Renderer) drawOutline(m *Model, o Options) error {
	pen := outlinePen
	if o.Style == Wireframe {
		pen.tint[0] = 1
	}
	if _, err := r.usePen(programKey{pass: outlinePass}, pen, o.lineScale(), 1); err != nil {
		return err
	}
	gl.BindVertexArray(r.noInput)
	b, ends := r.newBatcher(nil, nil), r.chords[:0]
	flush := func() {
		for ends := range slices.Chunk(ends, r.driver.pageTexels&^1) {
			r.chordPage.replace(ends)
			b.drawPlain(0, len(ends)/2, capsuleVertices, drawCapsules)
		}
		ends = ends[:0]
	}
	// So many ends are gathered before they are drawn.
	const gathered = 1 << 15
	request := m.frame.request
	request.PixelError = 1
	cull := m.newJob(o, fillPass, nil).cull && o.adaptive()
	add := func(s *shown) {
		request.Camera = s.seenFrom(m.frame.request.Camera)
		sight := outline.Sight{View: plan.NewView(request), Motion: s.motion, Level: m.frame.level}
		if cull && s.quads != nil {
			sight.Hidden = s.planner.Hider(&sight.View)
		}
		if m.filter.surfaces != nil && s.part == nil {
			away := sight.Hidden
			sight.Hidden = func(root int32) bool { return m.showingOf(s.body.patchOf(root)) == Hidden || away != nil && away(root) }
		}
		ends = s.outlineOf(m).AppendChords(ends, &sight, &s.body.ball)
		if len(ends) >= gathered {
			flush()
		}
	}
	if len(m.patches.groups) > 0 {
		add(m.patches.once())
	}
	for i := range m.frame.shown {
		add(&m.frame.shown[i])
	}
	flush()
	r.chords = ends
	return nil
}

func (b *body) outlineOf(m *Model) *outline.Outline {
	switch {
	case b.outline != nil:
	case b.quads != nil:
		b.outline = outline.OfQuads(m.source, m.space, b.quads)
	default:
		b.outline, b.ball = outline.OfPatches(m.source, m.space, b.skip), [4]float32{3: 1}
	}
	return b.outline
}
