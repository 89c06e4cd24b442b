//go:build cgo

package gpu

import (
	"fmt"
	"image"
	"image/color"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
)

// Target is a picture to draw into. Its colours are sRGB, and are blended as light.
type Target struct {
	size    image.Point
	samples int

	drawn    uint32 // the framebuffer that is drawn into
	resolved uint32 // the one with a single sample, which may be the same
	backdrop uint32 // holds the studio's backdrop, once it has been needed
	texture  uint32 // the colours of resolved

	framebuffers, renderbuffers []uint32
}

// NewTarget returns a target with the given number of samples in each pixel, or with as many as
// the driver has.
func (r *Renderer) NewTarget(width, height, samples int) (*Target, error) {
	if min(width, height) < 1 || max(width, height) > r.driver.maxSize {
		return nil, fmt.Errorf("a picture of %dx%d: %s allows sides from 1 to %d pixels", width, height, r.driver.name, r.driver.maxSize)
	}
	t := &Target{size: image.Pt(width, height), texture: newTexture2D()}
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, int32(width), int32(height), 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	t.resolved = t.newFramebuffer()
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, t.texture, 0)
	t.drawn = t.resolved
	if samples = min(samples, r.driver.maxSamples); samples > 1 {
		t.samples, t.drawn = samples, t.newFramebuffer()
		t.attach(gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8)
	}
	t.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
	err := glError(fmt.Sprintf("making a picture of %dx%d", width, height))
	if err == nil && gl.CheckFramebufferStatus(gl.FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE {
		err = fmt.Errorf("%s cannot make a picture of %dx%d with %d samples: try a smaller one", r.driver.name, width, height, samples)
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

func newTexture2D() (texture uint32) {
	gl.GenTextures(1, &texture)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	return texture
}

func (t *Target) newFramebuffer() (id uint32) {
	gl.GenFramebuffers(1, &id)
	gl.BindFramebuffer(gl.FRAMEBUFFER, id)
	t.framebuffers = append(t.framebuffers, id)
	return id
}

// attach gives the bound framebuffer a new renderbuffer.
func (t *Target) attach(attachment, format uint32) {
	var id uint32
	gl.GenRenderbuffers(1, &id)
	gl.BindRenderbuffer(gl.RENDERBUFFER, id)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, int32(t.samples), format, int32(t.size.X), int32(t.size.Y))
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, id)
	t.renderbuffers = append(t.renderbuffers, id)
}

// Close frees the target.
func (t *Target) Close() {
	for _, id := range t.framebuffers {
		gl.DeleteFramebuffers(1, &id)
	}
	for _, id := range t.renderbuffers {
		gl.DeleteRenderbuffers(1, &id)
	}
	gl.DeleteTextures(1, &t.texture)
	*t = Target{}
}

// Image waits for the last frame and returns a copy of it.
func (t *Target) Image() *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: t.size})
	if t.size.X == 0 {
		return img
	}
	gl.Disable(gl.FRAMEBUFFER_SRGB)
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.resolved)
	gl.ReadPixels(0, 0, int32(t.size.X), int32(t.size.Y), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(img.Pix))
	row := make([]uint8, img.Stride)
	for y := range t.size.Y / 2 {
		top, bottom := img.Pix[y*img.Stride:][:img.Stride], img.Pix[(t.size.Y-1-y)*img.Stride:][:img.Stride]
		copy(row, top)
		copy(top, bottom)
		copy(bottom, row)
	}
	return img
}

func (t *Target) blit(from, to uint32) {
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, from)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, to)
	w, h := int32(t.size.X), int32(t.size.Y)
	gl.BlitFramebuffer(0, 0, w, h, 0, 0, w, h, gl.COLOR_BUFFER_BIT, gl.NEAREST)
}

// begin binds the target and fills it with a colour, or with the backdrop if that is nil.
func (r *Renderer) begin(t *Target, background *color.RGBA) error {
	gl.Viewport(0, 0, int32(t.size.X), int32(t.size.Y))
	gl.Enable(gl.FRAMEBUFFER_SRGB)
	gl.Disable(gl.BLEND)
	gl.DepthMask(true)
	if background != nil {
		gl.BindFramebuffer(gl.FRAMEBUFFER, t.drawn)
		gl.ClearColor(pack.Linear(background.R), pack.Linear(background.G), pack.Linear(background.B), 1)
		gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		return nil
	}
	// Copying the backdrop is far cheaper than shading it, where there is no GPU.
	if t.backdrop == 0 {
		if _, err := r.use(programKey{pass: backdropPass}); err != nil {
			return err
		}
		t.backdrop = t.newFramebuffer()
		t.attach(gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8)
		r.coverViewport()
	}
	t.blit(t.backdrop, t.drawn)
	gl.Clear(gl.DEPTH_BUFFER_BIT)
	return nil
}
