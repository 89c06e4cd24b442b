package framing

import (
	"math"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

const (
	// copyBudget is about how many points the copies of a model's parts may add.
	copyBudget = 1 << 20
	// fewestPoints is what each may add even so.
	fewestPoints = 12
)

// copier passes on the points of a model's surfaces, and later their images in the other instances.
type copier struct {
	add func(vec.Vec3)
	top *brep.Model // nil unless the model is compact
	// clouds holds the points of each part that has copies.
	clouds map[*brep.Part][]vec.Vec3
}

func newCopier(m *patch.Model, add func(vec.Vec3)) *copier {
	c := &copier{add: add, clouds: map[*brep.Part][]vec.Vec3{}}
	if brep.Fitting(m, len(m.Surfaces)).Compact() {
		c.top = brep.Of(m)
	}
	return c
}

// copies returns the number of places that a surface is in.
func (c *copier) copies(surface int32) int {
	if c.top == nil {
		return 1
	}
	return c.top.Copies(surface)
}

// adder returns the function that takes the points of a surface.
func (c *copier) adder(surface int32) func(vec.Vec3) {
	if c.copies(surface) == 1 {
		return c.add
	}
	part := c.top.PartOf(surface)
	return func(p vec.Vec3) {
		c.add(p)
		c.clouds[part] = append(c.clouds[part], p)
	}
}

// finish gives the images to add. The more copies there are, the fewer points stand for each.
func (c *copier) finish(add func(vec.Vec3)) {
	if c.top == nil {
		return
	}
	copies := 0
	for part := range c.clouds {
		copies += len(part.Instances) - 1
	}
	for i := range c.top.Parts {
		part := &c.top.Parts[i]
		cloud := outermost(c.clouds[part], max(copyBudget/max(copies, 1), fewestPoints))
		for _, instance := range part.Instances[1:] {
			for _, p := range cloud {
				add(instance.Motion.Point(p))
			}
		}
	}
}

// outermost returns at most so many of some points: the farthest in directions that cover the sphere evenly.
func outermost(points []vec.Vec3, most int) (kept []vec.Vec3) {
	// With this many directions, a sphere's points miss its outline by under 1% of its radius.
	const mostDirections = 512
	if len(points) <= most {
		return points
	}
	n, taken := min(most, mostDirections), map[int]bool{}
	for k := range n { // along a Fibonacci spiral
		z := 1 - (2*float64(k)+1)/float64(n)
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(k))
		x, y := math.Sqrt(1-z*z)*cos, math.Sqrt(1-z*z)*sin
		best, farthest := 0, math.Inf(-1)
		for i := range points {
			if reach := x*points[i][0] + y*points[i][1] + z*points[i][2]; reach > farthest {
				best, farthest = i, reach
			}
		}
		if !taken[best] {
			taken[best], kept = true, append(kept, points[best])
		}
	}
	return kept
}
