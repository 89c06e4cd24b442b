//go:build cgo

package gpu

import (
	"image"
	"image/color"
	"math"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// background is what lies behind the model: the studio's backdrop, or else a colour, which is
// opaque or all zero.
type background struct {
	studio bool
	colour color.RGBA
}

func (o Options) background() background {
	switch {
	case o.Transparent:
		return background{}
	case o.Background == nil:
		return background{studio: true}
	}
	return background{colour: color.RGBA{o.Background.R, o.Background.G, o.Background.B, 255}}
}

// begin binds the target, and starts a frame that stays within a footprint. It returns the
// rectangles that it has filled with the background, which are those to resolve.
//
// The caller must draw opaque colours as sRGB, and enable FRAMEBUFFER_SRGB to blend.
func (r *Renderer) begin(t *Target, behind background, reach footprint) ([]image.Rectangle, error) {
	gl.Viewport(0, 0, int32(t.size.X), int32(t.size.Y))
	gl.Disable(gl.BLEND)
	gl.Disable(gl.FRAMEBUFFER_SRGB)
	gl.DepthMask(true)
	if behind.studio && t.backdrop == 0 {
		// Copying the backdrop is far cheaper than shading it, where there is no GPU.
		if _, err := r.use(programKey{pass: backdropPass}); err != nil {
			return nil, err
		}
		t.backdrop = t.newFramebuffer()
		t.attach(gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8)
		r.coverViewport()
	}
	rects := []image.Rectangle{{Max: t.size}}
	if t.partial && t.covered != nil && behind == t.behind {
		rects = reach.union(t.covered)
	}
	t.behind, t.covered = behind, nil
	if behind.studio {
		// Without FRAMEBUFFER_SRGB, llvmpipe copies with a shader, which takes fifteen times as long.
		gl.Enable(gl.FRAMEBUFFER_SRGB)
		blit(t.backdrop, t.drawn, rects...)
		gl.Disable(gl.FRAMEBUFFER_SRGB)
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.drawn)
	t.clear(rects)
	return rects, nil
}

// clear clears the depth and the stencil, and the colour unless the backdrop is there.
func (t *Target) clear(rects []image.Rectangle) {
	c := t.behind.colour
	if !t.partial {
		buffers := uint32(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
		if !t.behind.studio {
			gl.ClearColor(float32(c.R)/255, float32(c.G)/255, float32(c.B)/255, float32(c.A)/255)
			buffers |= gl.COLOR_BUFFER_BIT
		}
		gl.Clear(buffers)
		return
	}
	// Only a draw or a glClear tells llvmpipe that its rasteriser for windows, which has no depth, will not do
	// here. A query that begins before either leaves that in use, and it crashes.
	gl.Enable(gl.SCISSOR_TEST)
	gl.Scissor(0, 0, 1, 1)
	gl.Clear(gl.DEPTH_BUFFER_BIT)
	gl.Disable(gl.SCISSOR_TEST)
	// On llvmpipe this takes a sixth of the time of glClear with a scissor.
	colour, farthest := [4]uint8{c.R, c.G, c.B, c.A}, uint32(math.MaxUint32)
	format, kind := uint32(gl.DEPTH_COMPONENT), uint32(gl.UNSIGNED_INT)
	if t.stencil {
		format, kind, farthest = gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, farthest&^math.MaxUint8
	}
	for _, r := range rects {
		x, y, w, h := int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())
		gl.ClearTexSubImage(t.depth, 0, x, y, 0, w, h, 1, format, kind, gl.Ptr(&farthest))
		if !t.behind.studio {
			gl.ClearTexSubImage(t.colour, 0, x, y, 0, w, h, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(&colour[0]))
		}
	}
}

// resolve ends the frame that begin started, by averaging each pixel's samples as light.
func (t *Target) resolve(rects []image.Rectangle, reach footprint) {
	if t.drawn != t.resolved {
		gl.Enable(gl.FRAMEBUFFER_SRGB)
		blit(t.drawn, t.resolved, rects...)
	}
	t.covered = reach
}
