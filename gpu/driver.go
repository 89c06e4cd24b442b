//go:build cgo

package gpu

import (
	"fmt"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// driver holds the limits and habits of the OpenGL implementation.
type driver struct {
	name string
	// verticesPerDraw is how many vertices one draw call should generate at most.
	verticesPerDraw int
	// verticesPerFlush is how many to generate before telling the driver to start rasterising.
	verticesPerFlush int
	// pageTexels is the length of a buffer texture. OpenGL promises only 65,536.
	pageTexels int
	maxTexels  int
	maxSize    int
	maxSamples int
	// alwaysMultisamples is set if the driver ignores glDisable(GL_MULTISAMPLE).
	alwaysMultisamples bool
	// presentsByBlit is for a driver on which a blit is much cheaper than a shader, and is known to
	// leave sRGB colours as they are. OpenGL 4.1 does not promise that.
	presentsByBlit bool
	// redrawsInPart is for a driver on which clearing and resolving cost as much as drawing, and which
	// has OpenGL 4.4's glClearTexSubImage. A GPU is quickest with whole pictures.
	redrawsInPart bool
	// queuesTriangles is for a driver that needs a [backlog].
	queuesTriangles bool
}

// maxPageTexels keeps the memory needed for an upload, beyond the model's own, to 32 MiB.
const maxPageTexels = 1 << 21

// maxVerticesPerDraw is about half a million triangles. Windows resets a GPU that spends 2 s on one
// submission, which at this size would take one that draws under a million triangles a second.
const maxVerticesPerDraw = 1 << 18

func currentDriver() (driver, error) {
	contextMu.Lock()
	defer contextMu.Unlock()
	if !glLoaded {
		if err := gl.Init(); err != nil {
			return driver{}, fmt.Errorf("the OpenGL driver lacks %w, which is part of OpenGL 4.1: update the graphics driver", err)
		}
		glLoaded = true
	}
	name := gl.GetString(gl.RENDERER)
	if name == nil {
		return driver{}, fmt.Errorf("no OpenGL context is current on this thread: call gpu.NewContext first")
	}
	d := driver{
		name:             gl.GoStr(name),
		verticesPerDraw:  maxVerticesPerDraw,
		verticesPerFlush: maxVerticesPerDraw,
		pageTexels:       min(integer(gl.MAX_TEXTURE_BUFFER_SIZE), maxPageTexels),
		maxTexels:        integer(gl.MAX_TEXTURE_BUFFER_SIZE),
		maxSize:          min(integer(gl.MAX_RENDERBUFFER_SIZE), integer(gl.MAX_TEXTURE_SIZE)),
		maxSamples:       integer(gl.MAX_SAMPLES),
	}
	major, minor := integer(gl.MAJOR_VERSION), integer(gl.MINOR_VERSION)
	if 10*major+minor < 41 {
		return d, fmt.Errorf("%s has OpenGL %d.%d, and tessellation needs 4.1: update the graphics driver", d.name, major, minor)
	}
	// Zink draws through Vulkan, which has no such switch.
	d.alwaysMultisamples = strings.Contains(d.name, "zink")
	if strings.Contains(d.name, "llvmpipe") {
		// Mesa's software pipeline numbers a draw's vertices in 16 bits and draws garbage past
		// 65,535, with no error. It is quickest well below that. Its rasteriser's threads stay
		// idle until a flush.
		d.verticesPerDraw, d.verticesPerFlush = 4096, 32768
		keepFreedMemory()
		d.presentsByBlit, d.queuesTriangles = true, true
		d.redrawsInPart = !d.alwaysMultisamples && 10*major+minor >= 44
	}
	return d, nil
}

func integer(name uint32) int {
	var n int32
	gl.GetIntegerv(name, &n)
	return int(n)
}

// glError turns a pending OpenGL error into a Go error.
func glError(doing string) error {
	switch code := gl.GetError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY:
		return fmt.Errorf("the graphics driver ran out of memory while %s", doing)
	default:
		return fmt.Errorf("OpenGL error %#x while %s", code, doing)
	}
}
