//go:build cgo

package gpu

import (
	"math"
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/internal/brep"
	"tessview/vec"
)

// A small instance has a triangle or two for each quad, and tessellating them costs more than drawing them. So
// where a part has many small instances, the shaders tessellate it once for each fineness that some of them
// need. The triangles are read back, and drawn as often as need be.

const (
	// smallRadius is the greatest radius of a small instance, in allowed errors: 100 pixels by default.
	smallRadius = 200
	// fewestCopies is the fewest small instances that are worth the reading back.
	fewestCopies = 8
	// stepsPerOctave is how many finenesses there are while the allowed error doubles.
	stepsPerOctave = 2
	// mostCopyTriangles limits a part's triangles at a uniform level, if they are to be kept.
	mostCopyTriangles = 1 << 18
	// mostKept is how many of a part's meshes are kept when the frame does not need them.
	mostKept = 12
)

// fineness is a uniform level or 0, and an error of 2^(step/stepsPerOctave).
type fineness struct{ level, step int }

// copyMesh is the triangles of a part at some fineness. All are anticlockwise from the front.
type copyMesh struct {
	vertices stream[copyVertex]
	indices  uint32
	// The first corners of all are those of solids.
	corners, solidCorners int
	// placed holds the frame's instances, nearest first.
	placed []*shown
	used   bool
}

// copyVertex and placement are what copy.vert reads.
type copyVertex struct {
	position, normal, colour [3]float32
	uv                       [2]float32
	patch                    int32
}

type placement struct {
	rows   [3]pack.Texel
	colour pack.Texel
}

// placementLocation is that of the first attribute of a placement.
const placementLocation = 5

func newPlacementStream() stream[placement] {
	four := attribute{4, gl.FLOAT}
	return newStream[placement](four, four, four, four)
}

func (c *copyMesh) close() {
	c.vertices.close()
	gl.DeleteBuffers(1, &c.indices)
}

// shareCopies gives the small instances that are shown their meshes. Those of one body are in a row.
func (r *Renderer) shareCopies(m *Model, view *plan.View, o Options) error {
	if o.Style != Shaded || o.Shade != ShadeStudio {
		return nil
	}
	var small []*shown
	for i := range m.frame.shown {
		if i > 0 && m.frame.shown[i].body != m.frame.shown[i-1].body {
			small = withoutLastFew(small)
		}
		s := &m.frame.shown[i]
		if o.capped() && m.frame.side(&s.ball) == 0 {
			continue
		}
		if float64(s.ball[3]) <= smallRadius*view.Allowed(&s.ball) && !view.Near(&s.ball) && (o.adaptive() || s.trianglesAt(m.frame.level) <= mostCopyTriangles) {
			small = append(small, s)
		}
	}
	small = withoutLastFew(small)
	for coarser := 0; ; coarser += stepsPerOctave {
		triangles, fewest := 0, 0
		for _, s := range small {
			f := fineness{m.frame.level, coarser + int(math.Floor(stepsPerOctave*math.Log2(min(view.Allowed(&s.ball), float64(s.ball[3])))))}
			var err error
			s.copy, err = r.copyOf(m, s.body, f)
			if err != nil {
				return err
			}
			triangles, fewest = triangles+s.copy.corners/3, fewest+plan.FewestTriangles*len(s.quads.Quads)
		}
		// With each error as large as its instance, no coarser mesh would have fewer triangles.
		if !o.adaptive() || triangles <= max(o.budget(), fewest) || coarser > stepsPerOctave*int(math.Log2(smallRadius)) {
			m.frame.spent, m.frame.overBudget = triangles, m.frame.overBudget || coarser > 0
			break
		}
	}
	for _, b := range m.parts {
		b.forgetCopies()
	}
	return nil
}

// withoutLastFew drops the instances of the last body in a list, if they are too few to share.
func withoutLastFew(small []*shown) []*shown {
	first := len(small)
	for first > 0 && small[first-1].body == small[len(small)-1].body {
		first--
	}
	if len(small)-first < fewestCopies {
		return small[:first]
	}
	return small
}

func (b *body) forgetCopies() {
	for f, c := range b.copies {
		if !c.used && len(b.copies) > mostKept {
			c.close()
			delete(b.copies, f)
		}
		c.used = false
	}
}

// copyOf returns a body's mesh at some fineness, and makes it if need be.
func (r *Renderer) copyOf(m *Model, b *body, f fineness) (*copyMesh, error) {
	c := b.copies[f]
	if c == nil {
		var err error
		c, err = r.newCopyMesh(m, b, f)
		if err != nil {
			return nil, err
		}
		if b.copies == nil {
			b.copies = map[fineness]*copyMesh{}
		}
		b.copies[f] = c
	}
	c.used = true
	return c, nil
}

func (r *Renderer) newCopyMesh(m *Model, b *body, f fineness) (*copyMesh, error) {
	var vertices []copyVertex
	var solid, open []uint32
	numbers, top := map[copyVertex]uint32{}, brep.Of(m.source)
	single := func(v vec.Vec3) [3]float32 { return [3]float32{float32(v[0]), float32(v[1]), float32(v[2])} }
	rec := newRecorder(pack.Space{Scale: 1}, captureCapacity, func(pieces []Piece) error {
		for _, p := range pieces {
			look, indices := pack.LookOf(m.source, p.Index), &open
			if _, ok := top.SolidOf(m.source.Links[p.Index].Surface); ok {
				indices = &solid
			}
			for t := range slices.Chunk(p.Vertices, 3) {
				if snapped(&t[0], &t[1]) || snapped(&t[1], &t[2]) || snapped(&t[2], &t[0]) {
					continue
				}
				if look[3] < 0 {
					slices.Reverse(t)
				}
				for _, v := range t {
					key := copyVertex{single(v.Position), single(v.Normal), [3]float32(look[:]), [2]float32{float32(v.UV[0]), float32(v.UV[1])}, int32(p.Index)}
					number, known := numbers[key]
					if !known {
						number, numbers[key], vertices = uint32(len(vertices)), uint32(len(vertices)), append(vertices, key)
					}
					*indices = append(*indices, number)
				}
			}
		}
		return nil
	})
	defer rec.close()
	// This runs within Draw, whose caller may be counting primitives with a query of its own.
	rec.fits = true
	request := plan.Request{Length: math.Exp2(float64(f.step) / stepsPerOctave), Stretch: r.stretch, Budget: math.MaxInt}
	if err := r.drawBody(m, &shown{body: b, instance: &b.instances[0]}, job{pass: fillPass, rec: rec, request: request}); err != nil {
		return nil, err
	}
	three := attribute{3, gl.FLOAT}
	c := &copyMesh{vertices: newStream[copyVertex](three, three, three, attribute{2, gl.FLOAT}, attribute{1, gl.INT})}
	c.corners, c.solidCorners = len(solid)+len(open), len(solid)
	c.vertices.fill(vertices, gl.STATIC_DRAW)
	gl.GenBuffers(1, &c.indices)
	bufferData(gl.ELEMENT_ARRAY_BUFFER, c.indices, append(solid, open...), gl.STATIC_DRAW)
	return c, nil
}

// snapped reports whether two vertices are one, so that their triangle is nothing.
func snapped(a, b *Vertex) bool { return a.UV == b.UV && a.Position == b.Position }

// drawCopies draws the instances that have meshes.
func (r *Renderer) drawCopies(m *Model, j job) error {
	var meshes []*copyMesh
	for i := range m.frame.shown {
		if s := &m.frame.shown[i]; s.copy != nil {
			if len(s.copy.placed) == 0 {
				meshes = append(meshes, s.copy)
			}
			s.copy.placed = append(s.copy.placed, s)
		}
	}
	if meshes == nil {
		return nil
	}
	var placements []placement
	for _, c := range meshes {
		for _, s := range c.placed {
			p := placement{colour: s.tint}
			for k := range p.rows {
				p.rows[k] = pack.TexelOf(vec.Vec3{s.motion.X[k], s.motion.Y[k], s.motion.Z[k]}, s.motion.Origin[k])
			}
			placements = append(placements, p)
		}
	}
	r.placements.fill(placements, gl.STREAM_DRAW)
	_, err := r.use(programKey{pass: copyPass, capture: j.rec != nil, features: features{clippedFeature: j.clipped}})
	b, first := r.newBatcher(j.rec, nil), 0
	for _, c := range meshes {
		switch {
		case err != nil:
		case j.rec != nil:
			err = r.captureCopies(m, c, first, j.rec)
		default:
			setEnabled(gl.CULL_FACE, j.cull)
			r.drawCopiesOf(b, c, first, 0, c.solidCorners)
			gl.Disable(gl.CULL_FACE)
			r.drawCopiesOf(b, c, first, c.solidCorners, c.corners)
		}
		first, c.placed = first+len(c.placed), c.placed[:0]
	}
	return err
}

// drawCopiesOf draws some corners of a mesh in all its places, which start at first among the placements.
func (r *Renderer) drawCopiesOf(b *batcher, c *copyMesh, first, from, to int) {
	if from == to {
		return
	}
	// A vertex serves about three corners.
	b.drawPlain(first, first+len(c.placed), (to-from+2)/3, func(first, count int) {
		r.placements.feed(c.vertices.array, placementLocation, first)
		drawCorners(from, to, count)
	})
}

// drawCorners draws some of the bound mesh's triangles some times.
func drawCorners(from, to, times int) {
	offset := gl.PtrOffset(4 * from) //nolint:staticcheck // this call has no form that takes an offset
	gl.DrawElementsInstanced(gl.TRIANGLES, int32(to-from), gl.UNSIGNED_INT, offset, int32(times))
}

// captureCopies is drawCopiesOf for a recorder, which gets the triangles anticlockwise in (u, v) again.
func (r *Renderer) captureCopies(m *Model, c *copyMesh, first int, rec *recorder) error {
	rec.placed, rec.fronts = nil, m.source
	defer func() { rec.fronts = nil }()
	for i, s := range c.placed {
		r.placements.feed(c.vertices.array, placementLocation, first+i)
		identify := func(patch int32) Piece {
			p := Piece{Quad: true}
			p.Index, p.Copy = s.instance.patchOf(m.source, patch)
			return p
		}
		for from := 0; from < c.corners; from += captureCapacity {
			draw := func() { drawCorners(from, min(c.corners, from+captureCapacity), 1) }
			if err := rec.record(draw, identify); err != nil {
				return err
			}
		}
	}
	return nil
}
