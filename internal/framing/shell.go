package framing

import (
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// cells is the number of columns along each side of a shell.
const cells = 40

// shell thins a cloud of points. It cuts their box into columns along each axis, and keeps the two
// ends of each column, so that what it drops lies between points that it keeps.
type shell struct {
	origin, scale vec.Vec3
	columns       [3][cells * cells]column
}

type column struct {
	lo, hi vec.Vec3
	used   bool
}

func newShell(box patch.Box) *shell {
	s := &shell{origin: box.Min}
	for axis, size := range box.Max.Sub(box.Min) {
		if size > 0 {
			s.scale[axis] = cells / size
		}
	}
	return s
}

func (s *shell) add(p vec.Vec3) {
	var cell [3]int
	for axis := range cell {
		cell[axis] = spatial.Bin((p[axis]-s.origin[axis])*s.scale[axis], cells)
	}
	for axis := range cell {
		switch c := &s.columns[axis][cell[(axis+1)%3]*cells+cell[(axis+2)%3]]; {
		case !c.used:
			*c = column{p, p, true}
		case p[axis] < c.lo[axis]:
			c.lo = p
		case p[axis] > c.hi[axis]:
			c.hi = p
		}
	}
}

func (s *shell) points() []vec.Vec3 {
	var points []vec.Vec3
	for axis := range s.columns {
		for _, c := range &s.columns[axis] {
			if c.used {
				points = append(points, c.lo, c.hi)
			}
		}
	}
	return points
}
