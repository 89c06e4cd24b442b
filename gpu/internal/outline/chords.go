package outline

import (
	"math"

	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/internal/affine"
	"tessview/vec"
)

// Sight is a view of one instance.
type Sight struct {
	// View is in the part's own coordinates, and allows an error of one pixel.
	plan.View
	// Motion takes those to the instance's.
	Motion affine.Map
	// Hidden, unless nil, reports whether a quad or a patch is not seen.
	Hidden func(quad int32) bool
	// Level is the uniform level of the surfaces, or 0.
	Level int
}

const (
	// chordError is how many pixels a chord may sag.
	chordError = 0.2
	// mostChords is how many a part of a line may have before it is halved, to leave out what is off the screen.
	mostChords = 16
	// mostHalvings ends that where the eye is on the line.
	mostHalvings = 20
	// Lines fade out as their faces shrink from clearSize pixels to faintSize, or they would blacken them.
	faintSize, clearSize = 4, 24
)

// AppendChords appends the two ends of each chord that a sight may show, as outline.vert reads them: with
// the ink in the first's w, and in the second's how many pixels the surfaces may be in front of it.
// The ball holds the whole instance.
func (o *Outline) AppendChords(ends []pack.Texel, s *Sight, ball *[4]float32) []pack.Texel {
	if o.widest < faintSize*s.Allowed(ball) {
		return ends
	}
	c := cutter{Outline: o, Sight: s, ends: ends}
	for i := range o.lines {
		c.line = &o.lines[i]
		if s.Hidden == nil || !s.Hidden(c.line.beside[0]) || !s.Hidden(c.line.beside[1]) {
			c.cut(0, 1, c.line.ends, &c.line.ball, 0)
		}
	}
	return c.ends
}

type cutter struct {
	*Outline
	*Sight
	line *line
	ends []pack.Texel
}

// cut appends the chords of the part of the line between two parameters, whose points and ball are given.
func (c *cutter) cut(from, to float64, points [2]vec.Vec3, ball *[4]float32, halvings int) {
	if !c.Sees(ball) {
		return
	}
	l, pixel := c.line, c.Allowed(ball)
	fade := min((l.size/pixel-faintSize)/(clearSize-faintSize), 1)
	if !(fade > 0) {
		return
	}
	bend := l.bend * (to - from) * (to - from)
	chords := math.Ceil(math.Sqrt(bend / (8 * max(chordError*pixel, plan.LeastError))))
	if (chords > mostChords || c.Near(ball)) && halvings < mostHalvings {
		middle := (from + to) / 2
		point := c.point(l, middle)
		first, second := ballOf(points[0], point, bend/4), ballOf(point, points[1], bend/4)
		c.cut(from, middle, [2]vec.Vec3{points[0], point}, &first, halvings+1)
		c.cut(middle, to, [2]vec.Vec3{point, points[1]}, &second, halvings+1)
		return
	}
	depth := l.gap
	if c.Level > 0 && l.share > 0 {
		segments := max(math.Ceil(float64(c.Level)*float64(l.share)), 1)
		depth += l.bend / (8 * segments * segments)
	}
	n, before := int(min(max(chords, 1), mostChords)), c.Motion.Point(points[0])
	for k := 1; k <= n; k++ {
		next := points[1]
		if k < n {
			next = c.point(l, from+(to-from)*float64(k)/float64(n))
		}
		next = c.Motion.Point(next)
		c.ends, before = append(c.ends, pack.TexelOf(before, float64(l.ink)*fade), pack.TexelOf(next, depth/pixel)), next
	}
}
