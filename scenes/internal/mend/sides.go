package mend

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"tessview/vec"
)

// side is the side of a face that starts at a corner. Its ends are vertices or places, with low ≤ high.
type side struct {
	low, high    int32
	face, corner int32
	rising       bool // it runs from low to high
}

func newSide(from, to, face, corner int32) side {
	return side{min(from, to), max(from, to), face, corner, from < to}
}

// sides returns the sides of the faces that are not gone, between their vertices.
func (c *cage) sides() []side {
	count := 0
	for _, face := range c.faces {
		count += len(face)
	}
	sides := make([]side, 0, count)
	for f, face := range c.faces {
		for i, v := range face {
			if next := face[(i+1)%len(face)]; next != v && !c.gone[f] {
				sides = append(sides, newSide(int32(v), int32(next), int32(f), int32(i)))
			}
		}
	}
	return sides
}

// ends returns the vertices that a side runs from and to.
func (c *cage) ends(s side) (from, to int32) {
	face := c.faces[s.face]
	return int32(face[s.corner]), int32(face[(int(s.corner)+1)%len(face)])
}

// betweenPlaces gives sides their places as ends, and deletes those that have no length or no face to speak of.
func (c *cage) betweenPlaces(sides []side) []side {
	for i, s := range sides {
		from, to := c.ends(s)
		sides[i] = newSide(c.place[from], c.place[to], s.face, s.corner)
	}
	return slices.DeleteFunc(sides, func(s side) bool { return s.low == s.high || c.collapsed[s.face] })
}

// edges sorts sides, and yields each run of them that has the same ends.
func edges(sides []side) iter.Seq[[]side] {
	ends := func(s side) int64 { return int64(s.low)<<32 | int64(s.high) }
	slices.SortFunc(sides, func(a, b side) int {
		if ends(a) != ends(b) {
			return cmp.Compare(ends(a), ends(b))
		}
		return cmp.Or(cmp.Compare(a.face, b.face), cmp.Compare(a.corner, b.corner))
	})
	return func(yield func([]side) bool) {
		for start, end := 0, 0; start < len(sides); start = end {
			for end < len(sides) && ends(sides[end]) == ends(sides[start]) {
				end++
			}
			if !yield(sides[start:end]) {
				return
			}
		}
	}
}

// spoke is a face as it leaves an edge. Angles grow anticlockwise about the direction from low to high, so
// a rising side's face has its front toward greater angles.
type spoke struct {
	side
	angle float64
}

// radialOrder returns the faces at an edge between places by their angles, starting after the widest gap.
func (c *cage) radialOrder(edge []side, areas []vec.Vec3) []spoke {
	axis := c.points[edge[0].high].Sub(c.points[edge[0].low])
	axis = axis.Mul(1 / axis.Len())
	x := axis.Cross(vec.Vec3{1, 0, 0})
	if other := axis.Cross(vec.Vec3{0, 1, 0}); other.Len() > x.Len() {
		x = other
	}
	y := axis.Cross(x)
	spokes := make([]spoke, len(edge))
	for i, s := range edge {
		inward := areas[s.face].Cross(axis)
		if !s.rising {
			inward = inward.Mul(-1)
		}
		spokes[i] = spoke{s, math.Atan2(inward.Dot(y), inward.Dot(x))}
	}
	slices.SortStableFunc(spokes, func(a, b spoke) int { return cmp.Compare(a.angle, b.angle) })
	start, widest := 0, spokes[0].angle+2*math.Pi-spokes[len(spokes)-1].angle
	for i := 1; i < len(spokes); i++ {
		if gap := spokes[i].angle - spokes[i-1].angle; gap > widest {
			start, widest = i, gap
		}
	}
	for i := range start {
		spokes[i].angle += 2 * math.Pi
	}
	return slices.Concat(spokes[start:], spokes[:start])
}
