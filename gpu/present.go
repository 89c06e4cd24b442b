//go:build cgo

package gpu

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// Present copies a target to the window's framebuffer, which should be of the same size.
func (r *Renderer) Present(t *Target) { r.PresentStretched(t, t.size) }

// PresentStretched fills the window's framebuffer, whose size is screen, with a target of any size.
func (r *Renderer) PresentStretched(t *Target, screen image.Point) {
	gl.Disable(gl.FRAMEBUFFER_SRGB)
	gl.Disable(gl.BLEND)
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	gl.Viewport(0, 0, int32(screen.X), int32(screen.Y))
	filter := int32(gl.LINEAR)
	if screen == t.size {
		filter = gl.NEAREST
	}
	if r.driver.presentsByBlit {
		gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.resolved)
		gl.BlitFramebuffer(0, 0, int32(t.size.X), int32(t.size.Y), 0, 0, int32(screen.X), int32(screen.Y), gl.COLOR_BUFFER_BIT, uint32(filter))
		return
	}
	gl.UseProgram(r.programs[programKey{pass: presentPass}].id)
	gl.BindTexture(gl.TEXTURE_2D, t.texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter)
	r.coverViewport()
}

// Overlay blends img over the window's framebuffer, whose size is screen, with its top left
// corner at the given pixel.
func (r *Renderer) Overlay(img *image.RGBA, at, screen image.Point) {
	size := img.Rect.Size()
	if size.X <= 0 || size.Y <= 0 {
		return
	}
	gl.BindTexture(gl.TEXTURE_2D, r.picture)
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, int32(img.Stride/4))
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(img.Pix))
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)

	gl.Disable(gl.FRAMEBUFFER_SRGB)
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	gl.Viewport(int32(at.X), int32(screen.Y-at.Y-size.Y), int32(size.X), int32(size.Y))
	blendOver()
	gl.UseProgram(r.programs[programKey{pass: overlayPass}].id)
	r.coverViewport()
}

// blendOver lays premultiplied colours over what is there.
func blendOver() {
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)
}

func (r *Renderer) coverViewport() {
	gl.Disable(gl.DEPTH_TEST)
	gl.BindVertexArray(r.noInput)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}
