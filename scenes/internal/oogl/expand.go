package oogl

import (
	"image/color"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Limits on what instances and handles add to what is written. A few lines can ask for 2¹⁰⁰ copies.
const (
	maxCopies       = 1_000_000      // patches, or matrices
	maxCopiedPoints = 16 * maxCopies // control points
	maxCopiedSteps  = 20 * maxCopies // objects visited, even empty ones
)

// size is what a node expands to. The counts are floats so that their products cannot wrap.
type size struct {
	source.Size
	matrices, steps float64
	depth           int
}

func (s *size) add(inner size, times float64) {
	s.Patches += times * inner.Patches
	s.Points += times * inner.Points
	s.matrices += times * inner.matrices
	s.steps += times * inner.steps
	s.depth = max(s.depth, inner.depth+1)
}

// expand places all the patches under root, once it is known that they are not too many.
func expand(root *node, written size, values *source.Numbers) (*source.Result, error) {
	if err := root.measure(written, 0); err != nil {
		return nil, err
	}
	if err := root.size.Reserve(0); err != nil {
		return nil, err
	}
	result := &source.Result{}
	var points []patch.Weighted
	err := root.walk(values, vec.Ident4(), style{}, func(n *node, m vec.Mat4, s style) error {
		for _, net := range n.nets {
			points = points[:0]
			for i := range net.count() {
				points = append(points, curve.FromHomogeneous(m.Mul4x1(net.point(values, i)), vec.Vec3{}))
			}
			surface, err := patch.NewRationalBezier(int(net.degreeU), int(net.degreeV), points)
			if err != nil {
				return source.Errorf(int(net.line), "surface %d: %v", len(result.Surfaces), err)
			}
			own := s.inner(style{colour: net.colour})
			result.AddSurface(surface, patch.Look{Group: own.group, Colour: own.colour})
		}
		if n.polygons == nil {
			return nil
		}
		return result.AddPolygons(n.polygons, m, func(colour color.RGBA) patch.Look {
			own := s.inner(style{colour: colour})
			return patch.Look{Group: own.group, Colour: own.colour}
		})
	})
	return result, err
}

// measure sets the size of n and of all below it, visiting each node once.
func (n *node) measure(written size, depth int) error {
	switch {
	case n.done:
		return nil
	case n.measuring:
		return source.Errorf(n.line, "the object %q contains itself", n.style.group)
	case depth > maxDepth:
		return tooDeep(n.line)
	}
	n.measuring = true
	s := size{matrices: float64(n.matrices)}
	s.steps = 1 + s.matrices
	for _, net := range n.nets {
		s.Patches++
		s.Points += float64(net.count())
	}
	if n.polygons != nil {
		s.add(size{Size: sizeOf(n.polygons)}, 1)
	}
	if n.transform != nil {
		if err := n.transform.follow(); err != nil {
			return err
		}
	}
	times := 1.0
	if n.copies != nil {
		if err := n.copies.measure(written, depth+1); err != nil {
			return err
		}
		times = n.copies.size.matrices
		s.add(size{steps: n.copies.size.steps, depth: n.copies.size.depth}, 1)
	}
	for _, child := range n.children {
		if err := child.measure(written, depth+1); err != nil {
			return err
		}
		s.add(child.size, times)
	}
	switch {
	case s.depth > maxDepth:
		return tooDeep(n.line)
	case s.Patches > written.Patches+maxCopies, s.Points > written.Points+maxCopiedPoints,
		s.matrices > written.matrices+maxCopies, s.steps > written.steps+maxCopiedSteps:
		return source.Errorf(n.line, "too many copies: instances may add %d patches, polygons or transforms, %d control points and %d objects",
			maxCopies, maxCopiedPoints, maxCopiedSteps)
	}
	n.size, n.done = s, true
	return source.At(n.line, s.Check())
}

// walk visits each copy of each node under n, with the matrix that places it and its style.
func (n *node) walk(values *source.Numbers, m vec.Mat4, s style, visit func(*node, vec.Mat4, style) error) error {
	s = s.inner(n.style)
	if n.transform != nil {
		m = m.Mul4(n.transform.matrix)
	}
	if err := visit(n, m, s); err != nil {
		return err
	}
	walkChildren := func(place vec.Mat4) error {
		for _, child := range n.children {
			if err := child.walk(values, place, s, visit); err != nil {
				return err
			}
		}
		return nil
	}
	if n.copies == nil {
		return walkChildren(m)
	}
	return n.copies.walk(values, m, s, func(list *node, outer vec.Mat4, _ style) error {
		for i := range list.matrices {
			var inner vec.Mat4
			values.Fill(inner[:], list.firstMatrix+i*len(inner))
			if err := walkChildren(outer.Mul4(inner)); err != nil {
				return err
			}
		}
		return nil
	})
}
