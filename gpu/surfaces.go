//go:build cgo

package gpu

import (
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/plan"
	"tessview/patch"
	"tessview/vec"
)

// tilesPerUpload keeps the memory for a frame's tiles small, however many there are.
const tilesPerUpload = 4096

// pieceOf says what the shaders' output `tile` stands for.
func (m *Model) pieceOf(tile int32, o Options) Piece {
	if !o.adaptive() {
		return Piece{Index: int(tile), Region: patch.Domain{U1: 1, V1: 1}}
	}
	u0, v0, u1, v1 := m.adaptive.Rect(tile)
	return Piece{Index: int(m.adaptive.Patch(tile)), Region: patch.Domain{U0: u0, U1: u1, V0: v0, V1: v1}}
}

// drawSurfaces tessellates the patches. With a recorder the triangles go to it, and not to the screen.
func (r *Renderer) drawSurfaces(m *Model, o Options, p pass, rec *recorder) error {
	b := r.newBatcher(rec, func(tile int32) Piece { return m.pieceOf(tile, o) })
	level := m.uniformLevel(o)
	clipped := o.Clip != vec.Vec4{} && rec == nil
	setEnabled(gl.CLIP_DISTANCE0, clipped)
	defer gl.Disable(gl.CLIP_DISTANCE0)
	for i, g := range m.groups {
		if o.adaptive() && len(m.adaptive.tiles[i]) == 0 || p == inversePass && !g.trimmed {
			continue
		}
		_, err := r.use(programKey{pass: p, kind: g.kind, capture: rec != nil, features: features{
			trimmedFeature: g.trimmed, clippedFeature: clipped, plainFeature: m.plain && o.Shade == ShadeStudio,
			adaptiveFeature: o.adaptive(), junctionsFeature: len(m.source.Junctions) > 0,
		}})
		if err != nil {
			return err
		}
		if g.page.bind(); o.adaptive() {
			err = r.drawTiles(b, m.adaptive, m.adaptive.tiles[i])
		} else {
			g.stream.bind()
			err = b.draw(len(g.places), func(int) int { return (level + 1) * (level + 2) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *Renderer) drawTiles(b *batcher, a *adaptive, ids []int32) error {
	if r.chunk == nil {
		r.chunk = make([]plan.Tile, tilesPerUpload)
	}
	var generated [tilesPerUpload]int
	for ids := range slices.Chunk(ids, tilesPerUpload) {
		for i, id := range ids {
			t := &r.chunk[i]
			generated[i] = a.Fill(t, id)
			t.Block = a.homes[t.Patch].block
		}
		r.tiles.fill(r.chunk[:len(ids)], gl.STREAM_DRAW)
		if err := b.draw(len(ids), func(i int) int { return generated[i] }); err != nil {
			return err
		}
	}
	return nil
}
