//go:build cgo

package gpu

import (
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/patch"
	"tessview/vec"
)

// pen is how segments are drawn: a radius in units of line width, and a linear colour with opacity.
type pen struct {
	radius float32
	tint   [4]float32
}

// hiddenOpacity is how strongly marks show through a surface.
const hiddenOpacity = 0.18

// sketch is lines and dots on the GPU.
type sketch struct {
	box    patch.Box
	layers []layer
	// If culled is set, only these stretches of the lines' ends and of the dots are drawn.
	culled      bool
	lines, dots []stretch
}

// stretch is some of the points of a pass, counted across its layers.
type stretch struct{ from, to int }

// layer is one page of lines, or of dots, in one pen.
type layer struct {
	pass pass
	pen  pen
	page page
}

// add uploads dots, or lines as pairs of points.
func (s *sketch) add(r *Renderer, space pack.Space, p pass, pen pen, points []vec.Vec3) {
	for points := range slices.Chunk(points, r.driver.pageTexels&^1) {
		for _, point := range points {
			s.box.Extend(point)
		}
		s.layers = append(s.layers, layer{p, pen, newPage(texelsOf(space, points))})
	}
}

func texelsOf(space pack.Space, points []vec.Vec3) []pack.Texel {
	texels := make([]pack.Texel, len(points))
	for i, point := range points {
		texels[i] = space.Point(point, 1)
	}
	return texels
}

// write replaces the points of a pass from first on, counted across its layers.
func (s *sketch) write(space pack.Space, p pass, first int, points []vec.Vec3) {
	texels := texelsOf(space, points)
	for _, l := range s.layers {
		if l.pass != p {
			continue
		}
		if count := min(len(texels), l.page.texels-first); count > 0 {
			l.page.write(first, texels[:count])
			first, texels = first+count, texels[count:]
		}
		first -= l.page.texels
	}
}

func (s *sketch) close() {
	if s != nil {
		for _, l := range s.layers {
			l.page.close()
		}
	}
}

// showMarks makes the model hold marks, uploading them if they are new.
func (r *Renderer) showMarks(m *Model, marks *Marks) {
	if marks == m.marks {
		return
	}
	m.sketch.close()
	if m.marks, m.sketch = marks, nil; marks == nil {
		return
	}
	m.sketch = &sketch{box: patch.EmptyBox()}
	for _, mark := range *marks {
		c := mark.Colour
		pen := pen{float32(mark.Width / 2), [4]float32{pack.Linear(c.R), pack.Linear(c.G), pack.Linear(c.B), float32(c.A) / 255}}
		m.sketch.add(r, m.space, linesPass, pen, appendLines(nil, mark.Net))
		if pen.radius = float32(mark.DotWidth / 2); pen.radius > 0 {
			m.sketch.add(r, m.space, dotsPass, pen, mark.Points)
		}
	}
}

func appendLines(ends []vec.Vec3, net patch.Net) []vec.Vec3 {
	for _, line := range net.Lines {
		ends = append(ends, net.Points[line[0]], net.Points[line[1]])
	}
	return ends
}

// usePen makes a program of capsules current.
func (r *Renderer) usePen(key programKey, pen pen, scale, opacity float32) (*program, error) {
	p, err := r.use(key)
	if err == nil {
		gl.Uniform1f(p.radius, pen.radius*scale)
		gl.Uniform4f(p.tint, pen.tint[0], pen.tint[1], pen.tint[2], pen.tint[3]*opacity)
	}
	return p, err
}

// capsuleVertices is the two triangles round a line or a dot.
const capsuleVertices = 6

func drawCapsules(first, count int) {
	gl.DrawArrays(gl.TRIANGLES, int32(capsuleVertices*first), int32(capsuleVertices*count))
}

func (r *Renderer) drawSketch(s *sketch, scale float32) error {
	gl.BindVertexArray(r.noInput)
	defer gl.DepthFunc(gl.LEQUAL)
	b := r.newBatcher(nil, nil)
	for _, side := range []struct {
		depth   uint32
		opacity float32
	}{{gl.GREATER, hiddenOpacity}, {gl.LEQUAL, 1}} {
		gl.DepthFunc(side.depth)
		var ends, dots int // in the layers so far
		for _, l := range s.layers {
			if _, err := r.usePen(programKey{pass: l.pass}, l.pen, scale, side.opacity); err != nil {
				return err
			}
			first, shown, perCapsule := &dots, s.dots, 1
			if l.pass == linesPass {
				first, shown, perCapsule = &ends, s.lines, 2
			}
			if !s.culled {
				shown = []stretch{{*first, *first + l.page.texels}}
			}
			l.page.bind()
			for _, part := range shown {
				from, to := max(part.from-*first, 0), min(part.to-*first, l.page.texels)
				b.drawPlain(from/perCapsule, to/perCapsule, capsuleVertices, drawCapsules)
			}
			*first += l.page.texels
		}
	}
	return nil
}
