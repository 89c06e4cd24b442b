//go:build cgo

package gpu

import (
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
)

// page is one buffer texture. A large model needs several.
type page struct {
	buffer, texture uint32
	texels          int
}

func newPage(texels []pack.Texel) page { return newPageAt(len(texels), unsafe.SliceData(texels)) }

// newPageAt returns a page of the texels from first on or, if that is nil, one that is yet to be written.
func newPageAt(texels int, first *pack.Texel) page {
	p := page{texels: texels}
	gl.GenBuffers(1, &p.buffer)
	gl.BindBuffer(gl.TEXTURE_BUFFER, p.buffer)
	gl.BufferData(gl.TEXTURE_BUFFER, texels*int(unsafe.Sizeof(*first)), unsafe.Pointer(first), gl.STATIC_DRAW)
	gl.GenTextures(1, &p.texture)
	p.bind()
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA32F, p.buffer)
	return p
}

func (p page) bind() { gl.BindTexture(gl.TEXTURE_BUFFER, p.texture) }

// replace binds the page, and gives it other texels for one draw.
func (p page) replace(texels []pack.Texel) {
	bufferData(gl.TEXTURE_BUFFER, p.buffer, texels, gl.STREAM_DRAW)
	p.bind()
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA32F, p.buffer)
}

// write replaces the texels from first on.
func (p page) write(first int, texels []pack.Texel) {
	const size = int(unsafe.Sizeof(pack.Texel{}))
	gl.BindBuffer(gl.TEXTURE_BUFFER, p.buffer)
	gl.BufferSubData(gl.TEXTURE_BUFFER, first*size, len(texels)*size, unsafe.Pointer(unsafe.SliceData(texels)))
}

func (p page) close() {
	gl.DeleteTextures(1, &p.texture)
	gl.DeleteBuffers(1, &p.buffer)
}

// bufferData binds a buffer and replaces its contents. Unlike gl.Ptr, it accepts an empty slice.
func bufferData[T any](target, buffer uint32, data []T, usage uint32) {
	gl.BindBuffer(target, buffer)
	gl.BufferData(target, len(data)*int(unsafe.Sizeof(data[0])), unsafe.Pointer(unsafe.SliceData(data)), usage)
}
