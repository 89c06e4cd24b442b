//go:build cgo

package gpu

import (
	"fmt"
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/patch"
	"tessview/vec"
)

// Vertex is what the evaluation shader made of one generated vertex.
type Vertex struct {
	// Position and Normal are in the model's coordinates.
	Position, Normal vec.Vec3
	// UV is in the patch's own parameters.
	UV vec.Vec2
	// Clip is the position that went to the rasteriser.
	Clip vec.Vec4
}

// Piece is the triangles of one patch, or of one rectangle of it.
//
// It may instead be those of a stroke along a curve. They are then squeezed onto the curve itself,
// have no normals, and have the segment's parameter as u.
type Piece struct {
	// Index is an index into the model's Patches or, if Stroke is set, its Segments.
	Index  int
	Stroke bool
	// Copy is 0 but in a compact model, whose parts have patches only in their first instances. There it tells
	// the other instances apart.
	Copy int
	// Region is the rectangle, in the patch's own parameters.
	Region patch.Domain
	// Quad says that the triangles are of a trimmed or sewn face, and need not fill Region. They end at the trim.
	Quad bool
	// Vertices holds three for each triangle.
	Vertices []Vertex
}

// capturedOutputs names the shader outputs that fill a capturedVertex.
func capturedOutputs(p pass) []string {
	names := []string{"gl_Position", "modelPosition", "modelNormal", "parameters", "tile"}
	if p == strokePass {
		names[0] = "clipPosition"
	}
	return names
}

type capturedVertex struct {
	clip             [4]float32
	position, normal [3]float32
	uv               [2]float32
	tile             int32
}

// capturedPerDraw limits the vertices that one captured draw generates. Each is written once for
// each of its triangles, which on average are fewer than six.
const (
	capturedPerDraw = 1 << 15
	captureCapacity = 6 * capturedPerDraw
)

// Capture runs the shaders that [Renderer.Draw] would run for a target of the given size, and
// hands what they generate to visit, some pieces at a time. The pieces' memory is reused after
// each call. An adaptive frame leaves out what is off the screen. The backs of solids, which Draw
// may leave out too, are kept.
func (r *Renderer) Capture(m *Model, cam camera.Camera, size image.Point, o Options, visit func([]Piece) error) (Limit, error) {
	o = o.bare()
	if err := o.check(); err != nil {
		return NoLimit, err
	}
	// Drawing needs a complete framebuffer even when nothing reaches it.
	t, err := r.NewTarget(1, 1, 1)
	if err != nil {
		return NoLimit, err
	}
	defer t.Close()
	m.frame.capturing = true
	defer func() { m.frame.capturing = false }()
	if err := r.setFrame(m, cam, size, 1, o); err != nil {
		return NoLimit, err
	}
	rec := newRecorder(m.space, captureCapacity, visit)
	defer rec.close()
	if err := r.drawSurfaces(m, o, fillPass, rec); err != nil {
		return NoLimit, err
	}
	if err := r.drawStrokes(m, o, rec); err != nil {
		return NoLimit, err
	}
	return m.limit(o), glError("capturing")
}

// recorder reads draws back by transform feedback.
type recorder struct {
	space                      pack.Space
	visit                      func([]Piece) error
	buffer, generated, written uint32
	// fits says that every draw is known to fit, so that what it generates need not be counted.
	fits bool
	// placed, unless nil, is the instance that takes the vertices to their places.
	placed *instance
	// fronts, unless nil, is the model by whose fronts the triangles are wound, rather than by (u, v).
	fronts *patch.Model

	vertices []Vertex
	pieces   []Piece
}

// newRecorder returns a recorder for draws whose triangles have at most capacity corners.
func newRecorder(space pack.Space, capacity int, visit func([]Piece) error) *recorder {
	rec := &recorder{space: space, visit: visit}
	gl.GenBuffers(1, &rec.buffer)
	gl.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, rec.buffer)
	gl.BufferData(gl.TRANSFORM_FEEDBACK_BUFFER, capacity*int(unsafe.Sizeof(capturedVertex{})), nil, gl.STREAM_READ)
	gl.GenQueries(1, &rec.generated)
	gl.GenQueries(1, &rec.written)
	gl.Enable(gl.RASTERIZER_DISCARD)
	return rec
}

func (rec *recorder) close() {
	gl.Disable(gl.RASTERIZER_DISCARD)
	gl.DeleteBuffers(1, &rec.buffer)
	gl.DeleteQueries(1, &rec.generated)
	gl.DeleteQueries(1, &rec.written)
}

// record runs one draw call. Given the shader's output `tile`, identify says what piece it is.
// A nil recorder just draws.
func (rec *recorder) record(draw func(), identify func(tile int32) Piece) error {
	if rec == nil {
		draw()
		return nil
	}
	if !rec.fits {
		gl.BeginQuery(gl.PRIMITIVES_GENERATED, rec.generated)
	}
	gl.BeginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, rec.written)
	gl.BeginTransformFeedback(gl.TRIANGLES)
	draw()
	gl.EndTransformFeedback()
	gl.EndQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN)
	written := query(rec.written, gl.QUERY_RESULT)
	if !rec.fits {
		gl.EndQuery(gl.PRIMITIVES_GENERATED)
		// Transform feedback drops what does not fit, and says nothing.
		if generated := query(rec.generated, gl.QUERY_RESULT); generated != written {
			return fmt.Errorf("transform feedback kept %d of %d triangles", written, generated)
		}
	}
	if written == 0 {
		return nil
	}
	count := 3 * int(written)
	data := gl.MapBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, 0, count*int(unsafe.Sizeof(capturedVertex{})), gl.MAP_READ_BIT)
	if data == nil {
		return fmt.Errorf("the captured triangles cannot be read: %w", glError("mapping them"))
	}
	rec.decode(unsafe.Slice((*capturedVertex)(data), count), identify)
	gl.UnmapBuffer(gl.TRANSFORM_FEEDBACK_BUFFER)
	return rec.visit(rec.pieces)
}

// decode widens the vertices to float64 and divides them into pieces.
func (rec *recorder) decode(raw []capturedVertex, identify func(tile int32) Piece) {
	if cap(rec.vertices) < len(raw) {
		rec.vertices = make([]Vertex, len(raw))
	}
	rec.pieces = rec.pieces[:0]
	vertices, start := rec.vertices[:len(raw)], 0
	for i := range raw {
		c := &raw[i]
		vertices[i] = Vertex{
			Position: rec.space.From(c.position),
			Normal:   vec.Vec3{float64(c.normal[0]), float64(c.normal[1]), float64(c.normal[2])},
			UV:       vec.Vec2{float64(c.uv[0]), float64(c.uv[1])},
			Clip:     vec.Vec4{float64(c.clip[0]), float64(c.clip[1]), float64(c.clip[2]), float64(c.clip[3])},
		}
		if i+1 == len(raw) || raw[i+1].tile != c.tile {
			piece := identify(c.tile)
			piece.Vertices = vertices[start : i+1]
			rec.complete(&piece)
			rec.pieces = append(rec.pieces, piece)
			start = i + 1
		}
	}
}

// complete puts a piece in its instance's place, and finds a quad's region.
func (rec *recorder) complete(p *Piece) {
	if in := rec.placed; in != nil && in.number > 0 {
		motion := in.part.Instances[in.number].Motion
		for i := range p.Vertices {
			v := &p.Vertices[i]
			v.Position, v.Normal = motion.Point(v.Position), motion.Vector(v.Normal)
		}
	}
	if rec.fronts != nil && rec.fronts.PatchFlipped(p.Index) {
		slices.Reverse(p.Vertices)
	}
	if p.Quad {
		d := patch.Domain{U0: 1, V0: 1}
		for i := range p.Vertices {
			uv := &p.Vertices[i].UV
			d.U0, d.V0, d.U1, d.V1 = min(d.U0, uv[0]), min(d.V0, uv[1]), max(d.U1, uv[0]), max(d.V1, uv[1])
		}
		p.Region = d
	}
}
