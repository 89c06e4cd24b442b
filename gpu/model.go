//go:build cgo

package gpu

import (
	"errors"
	"runtime/debug"
	"slices"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/quad"
	"tessview/internal/brep"
	"tessview/patch"
)

// Model is a patch model whose control points are on the GPU.
type Model struct {
	source *patch.Model
	space  pack.Space
	// patches holds those that are drawn whole. Its plan covers the curves too.
	patches *body
	// parts holds the quads of the other surfaces: first of all parts that are there once, and then of each other part.
	parts []*body
	// whole holds every patch whole. If there are parts it is uploaded when first needed.
	whole       *body
	strokes     []strokeGroup
	gap         float64
	provisional bool
	// plain tells whether every patch has plainLook.
	plain     bool
	plainLook pack.Texel
	net       *net // uploaded when first shown
	filter    filtered
	solids    *solids // found when caps are first drawn
	marks     *Marks
	sketch    *sketch    // of marks
	ranges    [4]float64 // of the curvatures, found when first shown
	frame     frame      // the one that was last set
}

// hugeModel is the number of patches past which the garbage of reading, welding and packing is
// worth returning, since the driver cannot reuse Go's memory.
const hugeModel = 250_000

// Upload copies a model's control points to the GPU, those of a part once for all its instances. No later
// draw uploads them again.
func (r *Renderer) Upload(source *patch.Model) (*Model, error) {
	return r.upload(source, quad.Splits(source))
}

// upload makes quads of the surfaces that splits, which may be nil, marks.
func (r *Renderer) upload(source *patch.Model, splits []bool) (*Model, error) {
	m, err := (&uploader{driver: r.driver}).model(source, splits)
	if err != nil {
		return nil, err
	}
	return m.uploaded()
}

// uploaded returns a model whose upload has ended, unless that raised an error.
func (m *Model) uploaded() (*Model, error) {
	if err := glError("uploading the model"); err != nil {
		m.Close()
		return nil, err
	}
	return m, nil
}

func (u *uploader) model(source *patch.Model, splits []bool) (*Model, error) {
	box := source.Bounds()
	if box.Min[0] > box.Max[0] {
		return nil, errors.New("there is nothing to draw")
	}
	if len(source.Patches) > hugeModel {
		debug.FreeOSMemory()
		defer debug.FreeOSMemory()
	}
	m := &Model{source: source, space: pack.SpaceOf(box)}
	var err error
	m.patches, err = u.patches(m, splits)
	if err != nil {
		return nil, err
	}
	m.plainLook, m.plain = pack.CommonLook(source)
	if splits == nil {
		m.whole = m.patches
	} else {
		u.parts(m, splits)
	}
	u.strokes(m)
	return m, nil
}

func (u *uploader) parts(m *Model, splits []bool) {
	top := brep.Of(m.source)
	placed, setOfPart := [][]instance{onlyInstance()}, make([]int, len(top.Parts))
	for i := range top.Parts {
		if part := &top.Parts[i]; len(part.Instances) > 1 {
			setOfPart[i], placed = len(placed), append(placed, m.instancesOf(part))
		}
	}
	sets := quad.New(m.source, splits, len(placed), func(surface int32) int { return setOfPart[top.Shells[top.Surfaces[surface].Shell].Part] })
	kinds := kindsOf(m.source.Patches, func(i int) bool {
		surface := m.source.Links[i].Surface
		return splits[surface] && top.Surfaces[surface].Original == surface
	})
	var page pack.Page
	for i, set := range sets {
		if len(set.Quads) == 0 {
			continue
		}
		b := u.quads(m, set, kinds, &page)
		b.instances = placed[i]
		m.parts, m.gap = append(m.parts, b), max(m.gap, set.Gap)
		m.plain = m.plain && !slices.ContainsFunc(b.instances, func(in instance) bool { return in.colour != pack.Texel{} })
	}
}

// wholePatches returns the body that has every patch whole, and in a compact model none of the copies.
func (r *Renderer) wholePatches(m *Model) (b *body, err error) {
	if m.whole == nil {
		m.whole, err = (&uploader{driver: r.driver}).patches(m, nil)
	}
	return m.whole, err
}

// Source returns the model that was uploaded.
func (m *Model) Source() *patch.Model { return m.source }

// Close frees the model's memory on the GPU.
func (m *Model) Close() {
	if m.whole != m.patches {
		m.whole.close()
	}
	m.patches.close()
	for _, b := range m.parts {
		b.close()
	}
	for _, g := range m.strokes {
		g.page.close()
	}
	m.closeNet()
	m.sketch.close()
	none := &body{instances: onlyInstance()}
	*m = Model{source: m.source, space: m.space, patches: none, whole: none}
}
