//go:build cgo

package gpu

import (
	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/patch"
)

var curvePen = pen{radius: 1.5, tint: [4]float32{3: 1}} // each curve has its own colour

// maxPieces is how many straight pieces one span can have: each takes two of the tessellator's columns.
const maxPieces = MaxLevel / 2

// strokeGroup is the segments of curves that share a page.
type strokeGroup struct {
	page page
	// wholes holds a span for each segment, which covers all of it.
	wholes []span
}

// span is the vertex that stands for a part of a segment, as stroke.vert reads it.
type span struct {
	block, degree, pieces, segment int32
	t0, t1                         float32
	colour                         pack.Texel
}

func newSpanStream() stream[span] {
	return newStream[span](attribute{4, gl.INT}, attribute{2, gl.FLOAT}, attribute{3, gl.FLOAT})
}

func (u *uploader) strokes(m *Model) {
	var texels []pack.Texel
	var wholes []span
	for i, s := range m.source.Segments {
		wholes = append(wholes, span{
			block: int32(len(texels)), degree: int32(len(s.Points) - 1), segment: int32(i),
			t1: 1, colour: pack.CurveColour(m.source, i),
		})
		texels = m.space.AppendCurve(texels, s.Points)
		if i+1 == len(m.source.Segments) || len(texels)+patch.MaxDegree+1 > u.driver.pageTexels {
			k := len(m.strokes)
			m.strokes = append(m.strokes, strokeGroup{wholes: wholes})
			u.fill(func() *page { return &m.strokes[k].page }, texels)
			texels, wholes = texels[:0], nil
		}
	}
}

// appendSpans cuts s into equal pieces, and appends as many spans as they need.
func appendSpans(spans []span, s span, pieces int) []span {
	t0, length := s.t0, s.t1-s.t0
	for done := 0; done < pieces; done += maxPieces {
		s.pieces = int32(min(maxPieces, pieces-done))
		s.t0, s.t1 = t0+length*(float32(done)/float32(pieces)), t0+length*(float32(done+int(s.pieces))/float32(pieces))
		spans = append(spans, s)
	}
	return spans
}

func (m *Model) filterSpans(spans []span) []span {
	if m.filter.Filter == nil {
		return spans
	}
	kept := spans[:0]
	for _, s := range spans {
		switch m.filter.ofCurve(m.source.Segments[s.segment].Curve) {
		case Highlighted:
			s.colour = highlight
			fallthrough
		case Shown:
			kept = append(kept, s)
		case Hidden:
		}
	}
	return kept
}

// drawStrokes draws the curves. With a recorder the triangles go to it, and not to the screen.
func (r *Renderer) drawStrokes(m *Model, o Options, rec *recorder) error {
	b := r.newBatcher(rec, func(segment int32) Piece {
		return Piece{Index: int(segment), Stroke: true, Region: patch.Domain{U1: 1}}
	})
	level := m.frame.level
	if rec != nil {
		rec.placed = nil
	}
	var spans []span
	for _, g := range m.strokes {
		if _, err := r.usePen(programKey{pass: strokePass, capture: rec != nil}, curvePen, o.lineScale(), 1); err != nil {
			return err
		}
		spans = spans[:0]
		if o.adaptive() {
			spans = appendPlannedSpans(spans, m.patches.planner, g.wholes)
		} else {
			for _, whole := range g.wholes {
				spans = appendSpans(spans, whole, level)
			}
		}
		spans = m.filterSpans(spans)
		g.page.bind()
		r.spans.fill(spans, gl.STREAM_DRAW)
		// A piece has two columns of three vertices.
		if err := b.draw(len(spans), func(i int) int { return 6*int(spans[i].pieces) + 3 }); err != nil {
			return err
		}
	}
	return nil
}
