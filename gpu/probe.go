//go:build cgo

package gpu

import (
	"cmp"
	"fmt"
	"image"
	"sort"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
	"tessview/vec"
)

// Fragment is what the fragment shader had at the centre of one pixel.
type Fragment struct {
	Pixel image.Point
	// Patch is an index into the model's Patches, and UV is in that patch's own parameters.
	Patch int
	UV    vec.Vec2
	// Copy is as in [Piece].
	Copy int
	// Curvature is in the model's units. It is the one that the shading mode shows, or the Gaussian.
	Curvature float64
}

// Fragments draws the surfaces with numbers in place of colours, and returns the pixels that they
// cover. With cutAway it draws only what the trims remove from the patches that they cut,
// and nothing of the copies in a compact model.
func (r *Renderer) Fragments(m *Model, cam camera.Camera, size image.Point, o Options, cutAway bool) ([]Fragment, error) {
	o = o.bare()
	if !o.Shade.IsCurvature() {
		o.Shade = ShadeGaussian
	}
	o.CurvatureRange = 1
	t, err := r.NewTarget(size.X, size.Y, 1)
	if err != nil {
		return nil, err
	}
	defer t.Close()
	t.attach(gl.COLOR_ATTACHMENT0, gl.RGBA32F)
	if err := cmp.Or(o.check(), r.setFrame(m, cam, size, 1, o)); err != nil {
		return nil, err
	}
	gl.Viewport(0, 0, int32(size.X), int32(size.Y))
	gl.Disable(gl.BLEND)
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthFunc(gl.LEQUAL)
	gl.DepthMask(true)
	gl.ClearColor(0, 0, -1, 0)
	gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
	drawn, err := r.probe(m, o, cutAway)
	if err != nil {
		return nil, err
	}
	var fragments []Fragment
	row, unit := make([][4]float32, size.X), m.curvatureUnit(o.Shade)
	for y := range size.Y {
		gl.ReadPixels(0, int32(size.Y-1-y), int32(size.X), 1, gl.RGBA, gl.FLOAT, gl.Ptr(&row[0][0]))
		for x, f := range row {
			if f[2] >= 0 {
				k := sort.Search(len(drawn), func(k int) bool { return drawn[k].firstTile > int32(f[2]) }) - 1
				fragment := Fragment{Pixel: image.Pt(x, y), UV: vec.Vec2{float64(f[0]), float64(f[1])}, Curvature: float64(f[3]) * unit}
				fragment.Patch, fragment.Copy = drawn[k].instance.patchOf(m.source, drawn[k].body.patchOf(int32(f[2])-drawn[k].firstTile))
				fragments = append(fragments, fragment)
			}
		}
	}
	return fragments, glError("reading fragments")
}

// probed is an instance whose roots were drawn with the numbers from firstTile on.
type probed struct {
	*shown
	firstTile int32
}

// mostProbed is as far as a float32 counts.
const mostProbed = 1 << 24

// probe draws the numbers.
func (r *Renderer) probe(m *Model, o Options, cutAway bool) (drawn []probed, err error) {
	j, all := m.newJob(o, probePass, nil), []*shown{m.patches.once()}
	for i := range m.frame.shown {
		all = append(all, &m.frame.shown[i])
	}
	if cutAway {
		whole, err := r.wholePatches(m)
		if err != nil {
			return nil, err
		}
		j.pass, all = inversePass, []*shown{whole.once()}
	}
	setEnabled(gl.CLIP_DISTANCE0, j.clipped)
	defer gl.Disable(gl.CLIP_DISTANCE0)
	for _, s := range all {
		if int(j.firstTile)+s.rootCount(m) > mostProbed {
			return nil, fmt.Errorf("more than %d parts of faces are in view, which is too many to number", mostProbed)
		}
		if err := r.drawBody(m, s, j); err != nil {
			return nil, err
		}
		drawn, j.firstTile = append(drawn, probed{s, j.firstTile}), j.firstTile+int32(s.rootCount(m))
	}
	return drawn, nil
}
