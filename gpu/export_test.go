//go:build cgo

package gpu

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/shaders"
)

// Tamper makes the renderer build its programs with one piece of their text replaced.
func (r *Renderer) Tamper(old, replacement string) {
	r.source = func(name string, defines ...string) (string, error) {
		text, err := shaders.Source(name, defines...)
		return strings.ReplaceAll(text, old, replacement), err
	}
}

// RedrawWhole makes the targets that are made from now on redraw every pixel, as on a GPU.
func (r *Renderer) RedrawWhole() { r.driver.redrawsInPart = false }

// UseSmallPages makes the renderer keep to the smallest buffer textures that OpenGL allows.
func (r *Renderer) UseSmallPages() { r.driver.pageTexels = 65536 }

// Pages counts a model's buffer textures.
func (m *Model) Pages() int {
	n := len(m.patches.groups)
	for _, b := range m.parts {
		n += len(b.groups)
	}
	return n
}

// Gap returns how far, at most, the faces' edges are drawn from the faces themselves.
func (m *Model) Gap() float64 { return m.gap }

// KeepBacks makes the renderer draw the backs of solids, or not.
func (r *Renderer) KeepBacks(keep bool) { r.keepsBacks = keep }

// TessellatorStretch returns the stretch of the driver's pattern, on the trial squares or at every
// level, after change has had its way with each square's triangles.
func (r *Renderer) TessellatorStretch(everyLevel bool, change func(vertices []Vertex)) (int, error) {
	squares := trialSquares
	for level := int32(3); everyLevel && level <= MaxLevel; level++ {
		other := 3 + level%7
		squares = append(slices.Clip(squares),
			trial{[2]int32{level, other}, [2]int32{level, other}}, trial{[2]int32{other, level}, [2]int32{other, level}},
			trial{[2]int32{3, 3}, [2]int32{level, MaxLevel + 3 - level}})
	}
	t, err := r.NewTarget(1, 1, 1)
	if err != nil {
		return 0, err
	}
	defer t.Close()
	patterns, err := r.tessellate(squares)
	for _, p := range patterns {
		change(p.vertices)
	}
	return stretchOf(patterns), err
}

// Stretch returns what the renderer has found out about its tessellator.
func (r *Renderer) Stretch() int { return r.stretch }

// AssumeStretch overrules that.
func (r *Renderer) AssumeStretch(stretch int) { r.stretch = stretch }

// UseBatches sets the vertices that one call, and one submission, should have.
func (r *Renderer) UseBatches(perDraw, perFlush int) {
	r.driver.verticesPerDraw, r.driver.verticesPerFlush = perDraw, perFlush
}

// Submissions draws a frame that was drawn before once more, and returns the triangles that the
// driver counts between one flush and the next.
func (r *Renderer) Submissions(m *Model, o Options) (triangles []int, err error) {
	var id uint32
	gl.GenQueries(1, &id)
	defer gl.DeleteQueries(1, &id)
	end := func() {
		gl.EndQuery(gl.PRIMITIVES_GENERATED)
		var count uint32
		gl.GetQueryObjectuiv(id, gl.QUERY_RESULT, &count)
		triangles = append(triangles, int(count))
	}
	r.flush = func() {
		end()
		gl.BeginQuery(gl.PRIMITIVES_GENERATED, id)
	}
	defer func() { r.flush = gl.Flush }()
	for _, draw := range []func() error{
		func() error { return r.drawSurfaces(m, o, fillPass, nil) },
		func() error { return r.drawStrokes(m, o, nil) },
		func() error { return r.drawNormals(m, MaxLevel, 1) },
		func() error { return r.drawSketch(&m.net.sketch, 1) },
	} {
		gl.BeginQuery(gl.PRIMITIVES_GENERATED, id)
		err = cmp.Or(err, draw())
		end()
	}
	return triangles, err
}
