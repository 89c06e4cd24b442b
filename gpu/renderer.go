//go:build cgo

package gpu

import (
	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/shaders"
)

// Renderer draws models in the context that was current when it was made.
type Renderer struct {
	driver   driver
	source   func(name string, defines ...string) (string, error)
	flush    func()
	backlog  backlog
	programs map[programKey]*program
	// stretch is what stretchOf says of the tessellator. It is 0 until the first adaptive frame.
	stretch int

	frame      uint32  // the uniform buffer behind frame.glsl
	noInput    uint32  // a vertex array for shaders that read only gl_VertexID
	picture    uint32  // the texture of Overlay
	oneSample  *Target // made when drawWithOneSample first needs it
	meter      meter
	tiles      stream[plan.Tile]
	chunk      []plan.Tile // the memory that tiles is filled from
	generated  []int       // for each of chunk
	chosen     []int32     // the memory of chooseTiles
	places     stream[place]
	spans      stream[span]
	placements stream[placement]
	chords     []pack.Texel // the memory that chordPage is filled from
	chordPage  page
	loaded     frameUniforms // what frame holds
	keepsBacks bool          // for tests
}

// NewRenderer returns a renderer for the current context.
func NewRenderer() (*Renderer, error) {
	d, err := currentDriver()
	if err != nil {
		return nil, err
	}
	r := &Renderer{driver: d, source: shaders.Source, flush: gl.Flush, programs: map[programKey]*program{}, picture: newTexture2D()}
	if d.queuesTriangles {
		r.flush = r.backlog.flush
	}
	gl.GenBuffers(1, &r.frame)
	gl.GenVertexArrays(1, &r.noInput)
	r.meter.open()
	r.places = newPlaceStream()
	r.tiles, r.spans, r.placements, r.chordPage = newTileStream(), newSpanStream(), newPlacementStream(), newPage(make([]pack.Texel, 1))
	// Present and Overlay have no error to return, so their programs are built now.
	for _, key := range []programKey{{pass: presentPass}, {pass: overlayPass}} {
		if _, err := r.use(key); err != nil {
			r.Close()
			return nil, err
		}
	}
	return r, nil
}

// Name returns the driver's name for the device that draws.
func (r *Renderer) Name() string { return r.driver.name }

// Finish waits until everything has been drawn.
func (r *Renderer) Finish() { gl.Finish() }

// Close frees what the renderer holds. Models and targets are closed separately.
func (r *Renderer) Close() {
	for _, p := range r.programs {
		gl.DeleteProgram(p.id)
	}
	gl.DeleteBuffers(1, &r.frame)
	gl.DeleteVertexArrays(1, &r.noInput)
	gl.DeleteTextures(1, &r.picture)
	if r.oneSample != nil {
		r.oneSample.Close()
	}
	r.backlog.close()
	r.meter.close()
	r.tiles.close()
	r.places.close()
	r.spans.close()
	r.placements.close()
	r.chordPage.close()
	*r = Renderer{}
}

func setEnabled(capability uint32, on bool) {
	if on {
		gl.Enable(capability)
	} else {
		gl.Disable(capability)
	}
}
