//go:build cgo

package gpu

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
	"tessview/gpu/internal/plan"
)

// adaptive is a model's plan for the last view, sorted for drawing.
type adaptive struct {
	*plan.Planner
	homes []home    // for each patch
	tiles [][]int32 // for each group
}

// plan plans a view whose camera is in the shaders' space.
func (m *Model) plan(cam camera.Camera, size image.Point, o Options, stretch int) plan.Lens {
	if m.adaptive == nil {
		m.adaptive = &adaptive{plan.New(m.source, m.space), m.listHomes(), make([][]int32, len(m.groups))}
	}
	a := m.adaptive
	a.Plan(plan.Request{
		Camera: cam, Size: size, PixelError: o.pixelError(), Stretch: stretch,
		Margin: float64(curvePen.radius*o.lineScale()) + 1, Budget: o.budget(),
	})
	for i := range a.tiles {
		a.tiles[i] = a.tiles[i][:0]
	}
	for id := range int32(a.Tiles()) {
		group := a.homes[a.Patch(id)].group
		a.tiles[group] = append(a.tiles[group], id)
	}
	return a.Lens
}

func newTileStream() stream[plan.Tile] {
	four := attribute{4, gl.FLOAT}
	return newStream[plan.Tile](attribute{3, gl.INT}, four, four, attribute{2, gl.FLOAT}, four, four, four, four, four, four)
}

// appendSpans appends the planned spans of the segments that wholes stand for.
func (a *adaptive) appendSpans(spans, wholes []span) []span {
	for planned := range a.Spans() {
		if i := planned.Segment - int(wholes[0].segment); i >= 0 && i < len(wholes) {
			s := wholes[i]
			s.t0, s.t1 = float32(planned.T0), float32(planned.T1)
			spans = appendSpans(spans, s, planned.Pieces)
		}
	}
	return spans
}
