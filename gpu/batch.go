//go:build cgo

package gpu

import "github.com/go-gl/gl/v4.1-core/gl"

// batcher divides drawing into calls that the driver can take, and flushes between them.
type batcher struct {
	limit, flushLimit int
	flush             func()
	rec               *recorder
	identify          func(tile int32) Piece

	unflushed, flushed int
}

func (r *Renderer) newBatcher(rec *recorder, identify func(tile int32) Piece) *batcher {
	gl.PatchParameteri(gl.PATCH_VERTICES, 1)
	b := &batcher{limit: r.driver.verticesPerDraw, flushLimit: r.driver.verticesPerFlush, flush: r.flush, rec: rec, identify: identify}
	if rec != nil {
		b.limit = min(b.limit, capturedPerDraw)
	}
	return b
}

// draw tessellates count vertices of the bound array, in order. Each generates about as many as
// generated says.
func (b *batcher) draw(count int, generated func(i int) int) error {
	for first, end := 0, 0; first < count; first = end {
		load := 0
		for end < count && (end == first || load+generated(end) <= b.limit) {
			load += generated(end)
			end++
		}
		if err := b.rec.record(func() { gl.DrawArrays(gl.PATCHES, int32(first), int32(end-first)) }, b.identify); err != nil {
			return err
		}
		b.submit(load)
	}
	return nil
}

// drawPlain has call draw the items from first up to end, which are not tessellated and have so
// many vertices each.
func (b *batcher) drawPlain(first, end, vertices int, call func(first, count int)) {
	for most := max(b.flushLimit/vertices, 1); first < end; first += most {
		count := min(most, end-first)
		call(first, count)
		b.submit(count * vertices)
	}
}

// submit counts the vertices of a call, and flushes when enough have gathered. The first flushes
// come soon, so that even a light frame is rasterised while it is made.
func (b *batcher) submit(vertices int) {
	b.unflushed += vertices
	if b.unflushed >= min(b.flushLimit, max(b.limit*3/4, 3*b.flushed)) {
		b.flush()
		b.unflushed, b.flushed = 0, b.flushed+b.unflushed
	}
}
