//go:build cgo

package gpu

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/vec"
)

// OpenGL says where a tessellator puts its points, but not how it joins them. The bound on the
// error needs each triangle to stay within one segment of a tile's side, which holds if diagonals
// lean from a side toward its middle. This file finds out whether they do.

const (
	// leaningStretch bounds the span, in segments, of a triangle whose diagonal leans the other way:
	// one cell, which is at most a segment, and less than a segment of snapping.
	leaningStretch = 2
	// cellTolerance is the rounding of a tessellator's points, in cells. They may have only 16 bits
	// and be multiples of a rounded step, so at level 64 they are up to 64·32/2¹⁷ of a cell off.
	cellTolerance = 0.05
)

// trial is the levels of a unit square, in u and v, as pattern.vert reads them.
type trial struct{ inner, outer [2]int32 }

// pattern is the triangles that a square is cut into.
type pattern struct {
	trial
	vertices []Vertex
}

// trialSquares are both cases of fitSides in levels.glsl, each way round: equal levels, odd and
// even, and three cells inside a finer side.
var trialSquares = []trial{
	{[2]int32{4, 5}, [2]int32{4, 5}}, {[2]int32{7, 6}, [2]int32{7, 6}},
	{[2]int32{13, 2}, [2]int32{13, 2}}, {[2]int32{2, 22}, [2]int32{2, 22}},
	{[2]int32{64, 2}, [2]int32{64, 2}}, {[2]int32{2, 63}, [2]int32{2, 63}},
	{[2]int32{3, 3}, [2]int32{4, 7}}, {[2]int32{3, 3}, [2]int32{21, 12}},
}

// findStretch sets r.stretch. A tessellator that cannot be examined is taken to lean the other way.
// The error is one that was pending before.
func (r *Renderer) findStretch() error {
	if err := glError("starting a frame"); err != nil {
		return err
	}
	r.stretch = leaningStretch
	if patterns, err := r.tessellate(trialSquares); err == nil && len(patterns) == len(trialSquares) {
		r.stretch = stretchOf(patterns)
	}
	return nil
}

// tessellate has the driver cut some squares up.
func (r *Renderer) tessellate(squares []trial) (patterns []pattern, err error) {
	if _, err := r.use(programKey{pass: patternPass, capture: true}); err != nil {
		return nil, err
	}
	generated := func(i int) int {
		s := squares[i]
		return int((s.inner[0]+1)*(s.inner[1]+1) + 2*(s.outer[0]+s.outer[1]))
	}
	vertices := 0
	for i := range squares {
		vertices += generated(i)
	}
	rec := newRecorder(pack.Space{Scale: 1}, min(6*vertices, captureCapacity), func(pieces []Piece) error {
		for _, p := range pieces {
			if p.Index >= 0 && p.Index < len(squares) {
				patterns = append(patterns, pattern{squares[p.Index], slices.Clone(p.Vertices)})
			}
		}
		return nil
	})
	defer rec.close()
	// This runs within Draw, whose caller may be counting primitives with a query of its own.
	rec.fits = true
	input := newStream[trial](attribute{4, gl.INT})
	defer input.close()
	input.fill(squares, gl.STREAM_DRAW)
	err = r.newBatcher(rec, func(tile int32) Piece { return Piece{Index: int(tile)} }).draw(len(squares), generated)
	return patterns, cmp.Or(glError("examining the tessellator"), err)
}

// stretchOf returns how many segments of a side one triangle may span once its vertices are snapped:
// 1 for the expected pattern, and otherwise one more than the most cells that it spans before.
func stretchOf(patterns []pattern) int {
	expected, cells := true, 1.0
	for _, p := range patterns {
		for triangle := range slices.Chunk(p.vertices, 3) {
			for k := range triangle {
				from, to := triangle[k].UV, triangle[(k+1)%3].UV
				for axis, level := range p.inner {
					span := math.Abs(to[axis]-from[axis]) * float64(level)
					if span > 1+cellTolerance || p.leansAway(from, to, axis) || p.leansAway(to, from, axis) {
						expected = false
					}
					if p.snapped(axis) && span > cells {
						cells = span
					}
				}
			}
		}
	}
	if expected {
		return 1
	}
	return 1 + int(math.Ceil(min(cells, MaxLevel)-cellTolerance))
}

// snapped reports whether a tile with these levels may move the vertices of its sides along an axis.
func (s trial) snapped(axis int) bool { return s.inner[axis] > 3 }

// leansAway reports whether an edge leaves a snapped side that runs along an axis, for a point
// inside that is farther from the side's middle.
func (s trial) leansAway(from, to vec.Vec2, axis int) bool {
	isEnd := func(t float64) bool { return t == 0 || t == 1 }
	if !s.snapped(axis) || !isEnd(from[1-axis]) || isEnd(to[0]) || isEnd(to[1]) {
		return false
	}
	return (math.Abs(to[axis]-0.5)-math.Abs(from[axis]-0.5))*float64(s.inner[axis]) > cellTolerance
}
