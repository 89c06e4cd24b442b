//go:build cgo

package gpu

import (
	"fmt"
	"image"
	"math"
	"slices"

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

	// If partial is set, a frame redraws only where it or the one before it has something. The
	// attachments of drawn are then textures, which can be cleared in part.
	partial       bool
	colour, depth uint32     // the attachments of drawn, if it is not resolved
	stencil       bool       // depth has one
	behind        background // that of the last frame
	covered       footprint  // where resolved may hold something else; nil if that is not known

	framebuffers, renderbuffers, textures []uint32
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
		t.samples, t.drawn, t.partial = samples, t.newFramebuffer(), r.driver.redrawsInPart
		t.colour = t.attach(gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8)
	}
	t.depth = t.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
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

// attach gives the bound framebuffer a new renderbuffer or, if the target is partial, a texture.
func (t *Target) attach(attachment, format uint32) (id uint32) {
	if t.partial {
		gl.GenTextures(1, &id)
		gl.BindTexture(gl.TEXTURE_2D_MULTISAMPLE, id)
		gl.TexImage2DMultisample(gl.TEXTURE_2D_MULTISAMPLE, int32(t.samples), format, int32(t.size.X), int32(t.size.Y), true)
		gl.FramebufferTexture(gl.FRAMEBUFFER, attachment, id, 0)
		t.textures = append(t.textures, id)
		return id
	}
	gl.GenRenderbuffers(1, &id)
	gl.BindRenderbuffer(gl.RENDERBUFFER, id)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, int32(t.samples), format, int32(t.size.X), int32(t.size.Y))
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, id)
	t.renderbuffers = append(t.renderbuffers, id)
	return id
}

// addStencil gives the target a stencil, unless it has one. On llvmpipe that slows every frame by a twentieth.
func (t *Target) addStencil() {
	if t.stencil {
		return
	}
	isOld := func(id uint32) bool { return id == t.depth }
	if t.partial {
		t.textures = slices.DeleteFunc(t.textures, isOld)
		gl.DeleteTextures(1, new(t.depth))
	} else {
		t.renderbuffers = slices.DeleteFunc(t.renderbuffers, isOld)
		gl.DeleteRenderbuffers(1, new(t.depth))
	}
	t.depth, t.stencil, t.covered = t.attach(gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH24_STENCIL8), true, nil
}

// Close frees the target.
func (t *Target) Close() {
	for _, id := range t.framebuffers {
		gl.DeleteFramebuffers(1, &id)
	}
	for _, id := range t.renderbuffers {
		gl.DeleteRenderbuffers(1, &id)
	}
	for _, id := range append(t.textures, t.texture) {
		gl.DeleteTextures(1, &id)
	}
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
	if t.behind == (background{}) {
		premultiplyEncoded(img.Pix)
	}
	return img
}

// premultiplyEncoded converts pixels whose light was multiplied by their opacity, as blending leaves
// them, to those of an image.RGBA, whose sRGB values are. Otherwise edges would be too bright.
func premultiplyEncoded(pixels []uint8) {
	for pixel := range slices.Chunk(pixels, 4) {
		if pixel[3] == 0 {
			clear(pixel)
		} else if opacity := float64(pixel[3]) / 255; opacity < 1 {
			for i, c := range pixel[:3] {
				pixel[i] = uint8(math.Round(255 * opacity * encodeSRGB(min(float64(pack.Linear(c))/opacity, 1))))
			}
		}
	}
}

// encodeSRGB undoes pack.Linear, on a scale of 0 to 1.
func encodeSRGB(light float64) float64 {
	if light <= 0.0031308 {
		return 12.92 * light
	}
	return 1.055*math.Pow(light, 1/2.4) - 0.055
}

// blit copies some rectangles of colour between framebuffers.
func blit(from, to uint32, rects ...image.Rectangle) {
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, from)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, to)
	for _, r := range rects {
		x0, y0, x1, y1 := int32(r.Min.X), int32(r.Min.Y), int32(r.Max.X), int32(r.Max.Y)
		gl.BlitFramebuffer(x0, y0, x1, y1, x0, y0, x1, y1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	}
}
