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

// job is one pass over the surfaces.
type job struct {
	pass pass
	// With a recorder the triangles go to it, and not to the screen.
	rec *recorder
	// cull leaves out the backs of solids.
	cull, clipped, plain bool
	// firstTile is added to the shaders' output `tile`.
	firstTile int32
	request   plan.Request
	// only, unless nil, chooses what is drawn by its patch.
	only func(patch int32) bool
}

// probes reports whether the pass writes numbers. The shaders' output `tile` is then the index of a root.
func (j *job) probes() bool { return j.pass == probePass || j.pass == inversePass }

func (m *Model) newJob(o Options, p pass, rec *recorder) job {
	j := job{pass: p, rec: rec, clipped: o.Clip != vec.Vec4{} && rec == nil, request: m.frame.request}
	j.plain = m.plain && o.Shade == ShadeStudio && !m.filter.highlighted && !m.frame.highlighted
	j.cull = o.hidesBacks() && rec == nil && !j.probes() && !m.frame.keepBacks && len(m.filter.opened) == 0
	return j
}

// hidesBacks reports whether the front of a solid hides its back from an eye outside.
func (o Options) hidesBacks() bool { return o.Clip == vec.Vec4{} && o.Style != Wireframe }

// drawSurfaces tessellates the patches and the quads. With a recorder the triangles go to it, and not to the screen.
func (r *Renderer) drawSurfaces(m *Model, o Options, p pass, rec *recorder) error {
	j, f := m.newJob(o, p, rec), &m.frame
	setEnabled(gl.CLIP_DISTANCE0, j.clipped)
	defer gl.Disable(gl.CLIP_DISTANCE0)
	if err := r.drawFiltered(m, m.patches.once(), j); err != nil || len(f.shown) == 0 {
		return err
	}
	j.request.Budget -= f.spent
	for i := range f.shown {
		s := &f.shown[i]
		if s.copy != nil {
			continue
		}
		s.request = j.request
		if err := r.drawFiltered(m, s, j); err != nil {
			return err
		}
		j.request.Budget -= s.planner.Triangles()
	}
	r.loadFrame(m, m.patches.once(), m.patches.lens(), 0)
	return r.drawCopies(m, j)
}

// once returns a body that has one instance, as it is shown.
func (b *body) once() *shown { return &shown{body: b, instance: &b.instances[0]} }

// drawBody tessellates one instance.
func (r *Renderer) drawBody(m *Model, s *shown, j job) error {
	if len(s.groups) == 0 {
		return nil
	}
	level, request := m.frame.level, j.request
	if s.quads != nil {
		request.Camera, request.Level, request.Cull = s.seenFrom(request.Camera), level, j.cull && level == 0
		request.Keep = level > 0 && j.rec != nil
	}
	tiled := s.tiled(m)
	if tiled {
		m.plan(s.body, request)
	}
	r.loadFrame(m, s, s.lens(), j.firstTile)
	s.bindTrims()
	if j.rec != nil {
		j.rec.placed = s.instance
	}
	b := r.newBatcher(j.rec, func(tile int32) Piece { return s.pieceOf(m, tile) })
	for i, g := range s.groups {
		var tiles []int32
		if tiled {
			tiles = r.chooseTiles(s.body, s.tiles[i], j.only)
		}
		if tiled && len(tiles) == 0 || j.pass == inversePass && !g.trimmed {
			continue
		}
		_, err := r.use(programKey{pass: j.pass, kind: g.kind, capture: j.rec != nil, features: features{
			trimmedFeature: g.trimmed, clippedFeature: j.clipped, plainFeature: j.plain, adaptiveFeature: tiled,
			junctionsFeature: len(m.source.Junctions) > 0 && s.quads == nil, quadsFeature: s.quads != nil,
		}})
		if err != nil {
			return err
		}
		g.page.bind()
		if tiled {
			err = r.drawTiles(b, s.body, tiles, j.probes())
		} else {
			_, count := r.bindPlaces(&g, j.only)
			err = b.draw(count, func(int) int { return (level + 1) * (level + 2) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// chooseTiles returns the tiles of the patches that only, unless nil, chooses. They last until the next call.
func (r *Renderer) chooseTiles(of *body, tiles []int32, only func(patch int32) bool) []int32 {
	if only == nil {
		return tiles
	}
	r.chosen = r.chosen[:0]
	for _, id := range tiles {
		if only(of.patchOf(of.planner.Patch(id))) {
			r.chosen = append(r.chosen, id)
		}
	}
	return r.chosen
}

// bindPlaces binds a stream of the whole patches of a group that only, unless nil, chooses, and counts them.
func (r *Renderer) bindPlaces(g *group, only func(patch int32) bool) (stream[place], int) {
	if only == nil {
		g.stream.bind()
		return g.stream, len(g.places)
	}
	chosen := slices.DeleteFunc(slices.Clone(g.places), func(p place) bool { return !only(p.patch) })
	r.places.fill(chosen, gl.STREAM_DRAW)
	return r.places, len(chosen)
}

func (b *body) bindTrims() {
	if b.trims.texels > 0 {
		gl.ActiveTexture(gl.TEXTURE0 + trimUnit)
		b.trims.bind()
		gl.ActiveTexture(gl.TEXTURE0)
	}
}

// tiled reports whether a body is drawn by a plan in the frame that was last set.
func (b *body) tiled(m *Model) bool { return b.quads != nil || m.frame.level == 0 }

// pieceOf says what the shaders' output `tile` stands for.
func (s *shown) pieceOf(m *Model, tile int32) Piece {
	p := Piece{Region: patch.Domain{U1: 1, V1: 1}, Quad: s.quads != nil}
	if s.tiled(m) {
		p.Region.U0, p.Region.V0, p.Region.U1, p.Region.V1 = s.planner.Rect(tile)
		tile = s.planner.Patch(tile)
	}
	p.Index, p.Copy = s.instance.patchOf(m.source, s.body.patchOf(tile))
	return p
}

// drawTiles draws some tiles of a body's plan. With byRoot they are numbered as their roots are.
func (r *Renderer) drawTiles(b *batcher, of *body, ids []int32, byRoot bool) error {
	if r.chunk == nil {
		r.chunk, r.generated = make([]plan.Tile, tilesPerUpload), make([]int, tilesPerUpload)
	}
	for ids := range slices.Chunk(ids, tilesPerUpload) {
		for i, id := range ids {
			t := &r.chunk[i]
			r.generated[i] = of.planner.Fill(t, id)
			if byRoot {
				t.ID = t.Patch
			}
			t.Block, t.Patch = of.homes[t.Patch].block, of.patchOf(t.Patch)
		}
		r.tiles.fill(r.chunk[:len(ids)], gl.STREAM_DRAW)
		if err := b.draw(len(ids), func(i int) int { return r.generated[i] }); err != nil {
			return err
		}
	}
	return nil
}
