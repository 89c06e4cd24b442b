//go:build cgo

package gpu

import (
	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/plan"
)

// plan plans a body for a view, and sorts its tiles for drawing.
func (m *Model) plan(b *body, request plan.Request) {
	if b.planner == nil {
		b.planner = plan.New(m.source, m.space, b.skip)
	}
	if b.tiles == nil {
		b.tiles = make([][]int32, len(b.groups))
	}
	changed := b.planner.Plan(request)
	m.frame.overBudget, m.frame.outOfDigits = m.frame.overBudget || b.planner.OverBudget, m.frame.outOfDigits || b.planner.OutOfDigits
	if !changed {
		return
	}
	for i := range b.tiles {
		b.tiles[i] = b.tiles[i][:0]
	}
	homes := b.listHomes(m)
	for id := range int32(b.planner.Tiles()) {
		group := homes[b.planner.Patch(id)].group
		b.tiles[group] = append(b.tiles[group], id)
	}
}

// lens returns that of a body's last plan.
func (b *body) lens() plan.Lens {
	if b.planner == nil {
		return plan.Lens{}
	}
	return b.planner.Lens
}

func newTileStream() stream[plan.Tile] {
	four := attribute{4, gl.FLOAT}
	return newStream[plan.Tile](attribute{3, gl.INT}, four, four, attribute{2, gl.FLOAT}, four, four, four, four, four, four)
}

// appendPlannedSpans appends the planned spans of the segments that wholes stand for.
func appendPlannedSpans(spans []span, p *plan.Planner, wholes []span) []span {
	for planned := range p.Spans() {
		if i := planned.Segment - int(wholes[0].segment); i >= 0 && i < len(wholes) {
			s := wholes[i]
			s.t0, s.t1 = float32(planned.T0), float32(planned.T1)
			spans = appendSpans(spans, s, planned.Pieces)
		}
	}
	return spans
}
