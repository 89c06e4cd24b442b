//go:build cgo

package gpu

import (
	"fmt"
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/outline"
	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/gpu/internal/quad"
	"tessview/internal/parallel"
	"tessview/patch"
)

// body is some whole patches, or some quads, that are uploaded once and planned together. In this package's
// plans and streams, a root is one of those.
type body struct {
	groups []group
	// quads is nil in a body of patches. There, skip is nil or marks the surfaces that are left out.
	quads *quad.Set
	skip  []bool
	trims page // empty if no patch is cut
	// regions says where in trims each region is.
	regions pack.Trims
	// instances holds at least one, and ball is round the first.
	instances []instance
	ball      [4]float32
	// cells, sides and roots give the triangles at a uniform level: see [body.trianglesAt].
	cells, sides, roots float64

	// The rest is made when it is first needed.
	homes   []home // for each root
	planner *plan.Planner
	tiles   [][]int32 // of the last plan, for each group
	outline *outline.Outline
	copies  map[fineness]*copyMesh
}

// group is roots of one class that share a page.
type group struct {
	class
	page   page
	places []place
	// stream draws whole patches at a uniform level. Quads are always drawn as tiles.
	stream stream[place]
}

// class is what decides a root's shaders. Patches that no trim cuts pay nothing for trimming.
type class struct {
	kind    pack.Kind
	trimmed bool
}

// place is the vertex that stands for a root. Its tile is the root's index.
type place struct{ block, tile, patch int32 }

// home is where a root's block is.
type home struct{ group, block, texels int32 }

// kindsOf examines the patches that are wanted on all cores, since a curved one takes some tens of evaluations.
func kindsOf(patches []patch.Patch, wanted func(index int) bool) []pack.Kind {
	const perChunk = 256
	kinds := make([]pack.Kind, len(patches))
	parallel.Chunks(len(patches), perChunk, func(from, to int) {
		for i := from; i < to; i++ {
			if wanted(i) {
				kinds[i] = pack.KindOf(&patches[i])
			}
		}
	})
	return kinds
}

// patches uploads whole patches, with their trims. It leaves out the surfaces that skip, which may be nil, marks.
func (u *uploader) patches(m *Model, skip []bool) (*body, error) {
	source, b := m.source, &body{skip: skip, instances: onlyInstance()}
	wanted := func(i int) bool { return skip == nil || !skip[source.Links[i].Surface] }
	var byClass [2 * pack.Kinds][]int32
	length := 0
	for i, number := range kindsOf(source.Patches, wanted) {
		if source.Patches[i].Trim != nil {
			number += pack.Kinds
		}
		if wanted(i) {
			byClass[number], b.cells = append(byClass[number], int32(i)), b.cells+1
			length += pack.BlockTexels(&source.Patches[i])
		}
	}
	packer := pack.Packer{Model: source, Space: m.space}
	if skip == nil {
		packer.Trims.Reserve(source.Patches)
	}
	length += length / 8 // for junctions and poles
	texels, block := make([]pack.Texel, 0, min(length, u.driver.pageTexels)), []pack.Texel(nil)
	for number, patches := range byClass {
		c := class{pack.Kind(number) % pack.Kinds, pack.Kind(number) >= pack.Kinds}
		var places []place
		for _, i := range patches {
			block = packer.AppendBlock(block[:0], int(i), c.kind)
			if len(texels)+len(block) > u.driver.pageTexels {
				u.addGroup(b, c, texels, places)
				texels, places = texels[:0], nil
			}
			places = append(places, place{int32(len(texels)), i, i})
			texels = append(texels, block...)
		}
		if places != nil {
			u.addGroup(b, c, texels, places)
			texels = texels[:0]
		}
	}
	if trims := packer.Trims.Texels; len(trims) > min(u.driver.maxTexels, pack.MaxTrimTexels) {
		if !u.later {
			b.close()
		}
		return nil, fmt.Errorf("the trim loops need %d texels, which is more than %s allows", len(trims), u.driver.name)
	} else if len(trims) > 0 {
		b.regions = packer.Trims
		u.fill(func() *page { return &b.trims }, trims)
	}
	return b, nil
}

// quads uploads some quads, whose patches are of the given kinds. The page is working memory.
func (u *uploader) quads(m *Model, set *quad.Set, kinds []pack.Kind, p *pack.Page) *body {
	b := &body{quads: set, roots: float64(len(set.Quads)), planner: plan.NewOfQuads(m.source, m.space, set)}
	b.ball = b.planner.Ball()
	var byKind [pack.Kinds][]int32
	for i := range set.Quads {
		q := &set.Quads[i]
		byKind[kinds[q.Patch]] = append(byKind[kinds[q.Patch]], int32(i))
		shares := q.Shares()
		s, t := shares[0], shares[1]
		b.cells, b.sides = b.cells+s*t, b.sides+s*(1-t)+t*(1-s)
	}
	packer := pack.Packer{Model: m.source, Space: m.space}
	for kind, quads := range byKind {
		c := class{kind: pack.Kind(kind)}
		var places []place
		p.Reset()
		for _, i := range quads {
			q, before := &set.Quads[i], len(p.Texels)
			block := packer.AddQuad(p, q, c.kind)
			if len(p.Texels) > u.driver.pageTexels {
				u.addGroup(b, c, p.Texels[:before], places)
				p.Reset()
				block, places = packer.AddQuad(p, q, c.kind), nil
			}
			places = append(places, place{int32(block), i, q.Patch})
		}
		if places != nil {
			u.addGroup(b, c, p.Texels, places)
		}
	}
	return b
}

func (u *uploader) addGroup(b *body, c class, texels []pack.Texel, places []place) {
	i := len(b.groups)
	b.groups = append(b.groups, group{class: c, places: places})
	u.fill(func() *page { return &b.groups[i].page }, texels)
	if b.quads == nil {
		u.do(func() {
			b.groups[i].stream = newPlaceStream()
			b.groups[i].stream.fill(places, gl.STATIC_DRAW)
		})
	}
}

func newPlaceStream() stream[place] { return newStream[place](attribute{3, gl.INT}) }

// trianglesAt returns about how many one instance has at a uniform level.
func (b *body) trianglesAt(level int) float64 {
	n := float64(level)
	return 2 * (n*n*b.cells + n*b.sides + max(b.roots-b.cells-b.sides, 0))
}

// patchOf returns the patch that a root is, or is a part of.
func (b *body) patchOf(root int32) int32 {
	if b.quads != nil {
		return b.quads.Quads[root].Patch
	}
	return root
}

// rootCount returns one more than the greatest index that a root can have.
func (b *body) rootCount(m *Model) int {
	if b.quads != nil {
		return len(b.quads.Quads)
	}
	return len(m.source.Patches)
}

func (b *body) listHomes(m *Model) []home {
	if b.homes == nil {
		b.homes = make([]home, b.rootCount(m))
		for i, g := range b.groups {
			end := int32(g.page.texels)
			for _, p := range slices.Backward(g.places) {
				b.homes[p.tile], end = home{int32(i), p.block, end - p.block}, p.block
			}
		}
	}
	return b.homes
}

func (b *body) close() {
	if b == nil {
		return
	}
	for _, g := range b.groups {
		g.page.close()
		g.stream.close()
	}
	for _, c := range b.copies {
		c.close()
	}
	b.trims.close()
}
