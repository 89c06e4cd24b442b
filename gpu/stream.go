//go:build cgo

package gpu

import (
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// stream is a vertex array whose vertices are of type T.
type stream[T any] struct {
	array, buffer uint32
	attributes    []attribute
}

// attribute is some numbers of 32 bits that follow those of the attribute before it.
type attribute struct {
	count int32
	kind  uint32 // gl.INT or gl.FLOAT
}

func newStream[T any](attributes ...attribute) (s stream[T]) {
	gl.GenVertexArrays(1, &s.array)
	gl.GenBuffers(1, &s.buffer)
	s.attributes = attributes
	s.startAt(0)
	return s
}

// startAt binds the array and makes one of its vertices the first. OpenGL 4.1 has no other way to
// begin at a later instance.
func (s stream[T]) startAt(first int) { s.point(s.array, 0, first) }

// feed binds another array, and gives each of its instances one of these vertices, from first on. Their
// attributes start at a location.
func (s stream[T]) feed(array, location uint32, first int) {
	s.point(array, location, first)
	for i := range uint32(len(s.attributes)) {
		gl.VertexAttribDivisor(location+i, 1)
	}
}

func (s stream[T]) point(array, location uint32, first int) {
	gl.BindVertexArray(array)
	gl.BindBuffer(gl.ARRAY_BUFFER, s.buffer)
	var vertex T
	stride, offset := int32(unsafe.Sizeof(vertex)), uintptr(first)*unsafe.Sizeof(vertex)
	for _, a := range s.attributes {
		gl.EnableVertexAttribArray(location)
		if a.kind == gl.INT {
			gl.VertexAttribIPointerWithOffset(location, a.count, a.kind, stride, offset)
		} else {
			gl.VertexAttribPointerWithOffset(location, a.count, a.kind, false, stride, offset)
		}
		location, offset = location+1, offset+4*uintptr(a.count)
	}
}

func (s stream[T]) bind() { gl.BindVertexArray(s.array) }

// fill binds the array and replaces its vertices.
func (s stream[T]) fill(vertices []T, usage uint32) {
	s.bind()
	bufferData(gl.ARRAY_BUFFER, s.buffer, vertices, usage)
}

func (s stream[T]) close() {
	gl.DeleteVertexArrays(1, &s.array)
	gl.DeleteBuffers(1, &s.buffer)
}
