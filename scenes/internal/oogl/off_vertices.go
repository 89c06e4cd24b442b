package oogl

import (
	"fmt"

	"tessview/scenes/internal/source"
	"tessview/vec"
)

// vertexLayout is how many numbers of each kind a vertex has, in this order.
type vertexLayout struct{ coordinates, weight, normal, colour, rest int }

func (l vertexLayout) width() int { return l.coordinates + l.weight + l.normal + l.colour + l.rest }

func (k offKeyword) layout(dimension int) vertexLayout {
	count := func(present bool, n int) int {
		if present {
			return n
		}
		return 0
	}
	return vertexLayout{dimension, count(k.homogeneous, 1), count(k.normals, 3), count(k.coloured, 4), count(k.textured, 2)}
}

// fitLayout allows for programs that write a vertex on each line, but a colour without alpha or by its
// number, or more than their keyword says.
func (o *offReader) fitLayout(l vertexLayout, vertices int) vertexLayout {
	s := o.scanner
	width := s.passRow()
	extra := width - l.width()
	if extra == 0 || vertices < 3 {
		return l
	}
	for range vertices - 1 {
		if s.passRow() != width {
			return l
		}
	}
	switch {
	case l.colour > 0 && (extra == -1 || extra == -3):
		l.colour += extra
	case extra > 0:
		l.rest += extra
		o.omitted.addMany("number(s) of each vertex that the keyword does not declare", extra, o.line)
	}
	return l
}

// offVertex is what is kept of a vertex's numbers.
type offVertex struct {
	point    vec.Vec3
	weight   float64
	channels [4]float64
	// lastLine is the line of its last number.
	lastLine int
}

// vertices reads the list of vertices.
func (o *offReader) vertices(l vertexLayout, count, faces int) error {
	firstLine := o.line
	if !o.binary {
		l = o.fitLayout(l, count)
	}
	dropped := max(l.coordinates-3, 0)
	divide := l.weight > 0 && o.weightsAgree(l, count)
	if l.weight > 0 && !divide {
		dropped++
	}
	if dropped > 0 {
		o.omitted.addMany("dimension(s) past the third", dropped, firstLine)
	}
	var misfit error // of the first vertex that does not end a line
	for i := range count {
		line := o.line
		v, err := o.vertex(l, i, count)
		if err != nil {
			return err
		}
		if divide {
			v.point = vec.Vec3{v.point[0] / v.weight, v.point[1] / v.weight, v.point[2] / v.weight}
		}
		if err := o.addVertex(v, l); err != nil {
			return source.At(line, err)
		}
		midLine := !o.binary && o.line == v.lastLine && o.atNumber()
		if midLine && misfit == nil {
			misfit = source.Errorf(line, "expected a line of %d numbers for %s of %d: a number is missing or extra, or the count is wrong",
				l.width(), source.Nth(i, "vertex"), count)
		}
		// Faces go by lines. If they start within one, the numbers have slipped.
		if midLine && i == count-1 && faces > 0 && o.line > firstLine {
			return misfit
		}
	}
	return nil
}

// weightsAgree looks ahead for whether all w have one sign. If not, faces would pass through infinity, and
// the file means w as a fourth coordinate.
func (o *offReader) weightsAgree(l vertexLayout, count int) bool {
	start := o.scanner
	defer func() { o.scanner = start }()
	positive, negative := true, true
	for i := range count {
		v, err := o.vertex(l, i, count)
		if err != nil {
			break // The reading proper finds it again.
		}
		positive, negative = positive && v.weight > 0, negative && v.weight < 0
	}
	return positive || negative
}

func (o *offReader) vertex(l vertexLayout, index, count int) (offVertex, error) {
	var v offVertex
	normalStart := l.coordinates + l.weight
	colourStart := normalStart + l.normal
	for k := range l.width() {
		v.lastLine = o.line
		if k >= normalStart && k < colourStart && o.passNotFinite() {
			continue
		}
		x, err := o.number(func() string {
			return fmt.Sprintf("%s of %d in %s of %d", source.Nth(k, "number"), l.width(), source.Nth(index, "vertex"), count)
		})
		switch {
		case err != nil:
			return v, err
		case k < min(l.coordinates, len(v.point)):
			v.point[k] = x
		case k == l.coordinates && l.weight > 0:
			v.weight = x
		case k >= colourStart && k < colourStart+l.colour:
			v.channels[k-colourStart] = x
		}
	}
	return v, nil
}

func (o *offReader) addVertex(v offVertex, l vertexLayout) error {
	err := o.polygons.AddPoint(v.point)
	if err != nil || l.colour == 0 {
		return err
	}
	rgb := [3]float64(v.channels[:3])
	if l.colour == 1 {
		c := colourOf(v.channels[:1])
		rgb = [3]float64{float64(c.R), float64(c.G), float64(c.B)}
	}
	return o.polygons.AddPointColour(rgb)
}
