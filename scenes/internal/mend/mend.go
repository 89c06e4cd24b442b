// Package mend undoes what exporters do to a cage: it joins borders that coincide, and finds the faces
// that are there twice.
//
// A vertex is a number in a face. A place is all the vertices that lie together, to within the file's
// rounding. A side runs from one corner of a face to the next, and is a border if no other side has the
// same two vertices. Faces are copies of each other if they go round the same places, in either direction.
// A piece is a set of faces that hang together by their vertices.
//
// Vertices are merged only as the ends of borders that are joined, never for sharing a place. That keeps
// solids apart that only touch.
package mend

import (
	"slices"

	"tessview/patch"
	"tessview/vec"
)

// BytesPerCorner bounds what [Faces] allocates for each corner of a face, and for each point.
const BytesPerCorner = 96

// Repairs says what was wrong with a cage.
type Repairs struct {
	// Doubled lists, in order, the faces that are to be left out as copies of others.
	Doubled []int
	// Joined counts the pairs of borders that were joined, and FirstJoined is the first face with one.
	Joined, FirstJoined int
}

// cage is the faces, with the place of each vertex. A place is known by its first vertex.
type cage struct {
	points []vec.Vec3
	faces  [][]int
	place  []int32
	// gone marks the faces that are left out, and collapsed those with fewer than three places.
	gone, collapsed []bool
}

// Faces joins borders by changing the vertices of faces, which must all be among the points.
func Faces(points []vec.Vec3, faces [][]int) Repairs {
	box := patch.EmptyBox()
	for _, p := range points {
		box.Extend(p)
	}
	if size := box.Diagonal(); !(size > 0 && size < patch.MaxCoordinate) {
		return Repairs{} // No cage can be made of it.
	}
	c := &cage{points: points, faces: faces, gone: make([]bool, len(faces)), collapsed: make([]bool, len(faces))}
	shared := c.findPlaces(box)
	var ring []int32
	for f := range faces {
		ring = c.ring(ring, int32(f))
		c.collapsed[f] = len(ring) < 3
	}
	repairs := Repairs{Doubled: c.dropCopies()}
	if shared {
		repairs.Joined, repairs.FirstJoined = c.joinBorders()
	}
	return repairs
}

// ring returns the places round a face, with none twice in a row. It reuses buffer.
func (c *cage) ring(buffer []int32, face int32) []int32 {
	ring := buffer[:0]
	for _, v := range c.faces[face] {
		ring = append(ring, c.place[v])
	}
	ring = slices.Compact(ring)
	if last := len(ring) - 1; last > 0 && ring[last] == ring[0] {
		return ring[:last]
	}
	return ring
}

// at returns the position of a vertex's place.
func (c *cage) at(vertex int) vec.Vec3 { return c.points[c.place[vertex]] }

// areas returns twice the vector area of each face, which points to its front.
func (c *cage) areas() []vec.Vec3 {
	areas := make([]vec.Vec3, len(c.faces))
	for f, face := range c.faces {
		for i := 2; i < len(face); i++ {
			first := c.at(face[0])
			areas[f] = areas[f].Add(c.at(face[i-1]).Sub(first).Cross(c.at(face[i]).Sub(first)))
		}
	}
	return areas
}
