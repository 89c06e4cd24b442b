//go:build cgo

package gpu

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/internal/parallel"
	"tessview/patch"
)

// Model is a patch model whose control points are on the GPU.
type Model struct {
	source  *patch.Model
	space   pack.Space
	groups  []group
	strokes []strokeGroup
	// plain tells whether every patch has plainLook.
	plain     bool
	plainLook pack.Texel
	trims     page       // empty if no patch is cut
	regions   pack.Trims // where in trims each region is
	homes     []home     // for each patch, listed when first needed
	net       *net       // uploaded when first shown
	marks     *Marks
	sketch    *sketch    // of marks
	ranges    [4]float64 // of the curvatures, found when first shown
	adaptive  *adaptive  // made when first needed
}

// group is patches of one class that share a page.
type group struct {
	class
	page   page
	places []place
	stream stream[place]
}

// class is what decides a patch's shaders. Patches that no trim cuts pay nothing for trimming.
type class struct {
	kind    pack.Kind
	trimmed bool
}

// place is the vertex that stands for a patch.
type place struct{ block, tile, patch int32 }

// home is where a patch's block is.
type home struct{ group, block, texels int32 }

// hugeModel is the number of patches past which the garbage of reading, welding and packing is
// worth returning, since the driver cannot reuse Go's memory.
const hugeModel = 250_000

// Upload copies a model's control points to the GPU. No later draw uploads them again.
func (r *Renderer) Upload(source *patch.Model) (*Model, error) {
	box := source.Bounds()
	if box.Min[0] > box.Max[0] {
		return nil, errors.New("there is nothing to draw")
	}
	if len(source.Patches) > hugeModel {
		debug.FreeOSMemory()
		defer debug.FreeOSMemory()
	}
	m := &Model{source: source, space: pack.SpaceOf(box)}
	var byClass [2 * pack.Kinds][]int32
	for i, number := range kindsOf(source.Patches) {
		if source.Patches[i].Trim != nil {
			number += pack.Kinds
		}
		byClass[number] = append(byClass[number], int32(i))
	}
	packer := pack.Packer{Model: source, Space: m.space}
	packer.Trims.Reserve(source.Patches)
	const usualBlock = 48
	texels, block := make([]pack.Texel, 0, min(usualBlock*len(source.Patches), r.driver.pageTexels)), []pack.Texel(nil)
	for number, patches := range byClass {
		c := class{pack.Kind(number) % pack.Kinds, pack.Kind(number) >= pack.Kinds}
		var places []place
		for _, i := range patches {
			if block = packer.AppendBlock(block[:0], int(i), c.kind); len(texels)+len(block) > r.driver.pageTexels {
				m.addGroup(c, texels, places)
				texels, places = texels[:0], nil
			}
			places = append(places, place{int32(len(texels)), i, i})
			texels = append(texels, block...)
		}
		if places != nil {
			m.addGroup(c, texels, places)
			texels = texels[:0]
		}
	}
	if trims := packer.Trims.Texels; len(trims) > min(integer(gl.MAX_TEXTURE_BUFFER_SIZE), pack.MaxTrimTexels) {
		m.Close()
		return nil, fmt.Errorf("the trim loops need %d texels, which is more than %s allows", len(trims), r.driver.name)
	} else if len(trims) > 0 {
		m.trims, m.regions = newPage(trims), packer.Trims
	}
	m.plainLook, m.plain = pack.CommonLook(source)
	r.uploadStrokes(m)
	if err := glError("uploading the model"); err != nil {
		m.Close()
		return nil, err
	}
	return m, nil
}

// kindsOf examines the patches on all cores, since a curved one takes some tens of evaluations.
func kindsOf(patches []patch.Patch) []pack.Kind {
	const perChunk = 256
	kinds := make([]pack.Kind, len(patches))
	parallel.Chunks(len(patches), perChunk, func(from, to int) {
		for i := from; i < to; i++ {
			kinds[i] = pack.KindOf(&patches[i])
		}
	})
	return kinds
}

func (m *Model) addGroup(c class, texels []pack.Texel, places []place) {
	g := group{c, newPage(texels), places, newStream[place](attribute{3, gl.INT})}
	g.stream.fill(places, gl.STATIC_DRAW)
	m.groups = append(m.groups, g)
}

func (m *Model) listHomes() []home {
	if m.homes == nil {
		m.homes = make([]home, len(m.source.Patches))
		for i, g := range m.groups {
			end := int32(g.page.texels)
			for _, p := range slices.Backward(g.places) {
				m.homes[p.patch], end = home{int32(i), p.block, end - p.block}, p.block
			}
		}
	}
	return m.homes
}

// Source returns the model that was uploaded.
func (m *Model) Source() *patch.Model { return m.source }

// Close frees the model's memory on the GPU.
func (m *Model) Close() {
	for _, g := range m.groups {
		g.page.close()
		g.stream.close()
	}
	for _, g := range m.strokes {
		g.page.close()
	}
	m.trims.close()
	m.closeNet()
	m.sketch.close()
	*m = Model{source: m.source, space: m.space}
}
