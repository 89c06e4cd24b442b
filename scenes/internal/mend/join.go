package mend

import (
	"cmp"
	"slices"

	"tessview/internal/disjoint"
	"tessview/vec"
)

// flush is the angle, in radians, within which two faces at an edge lie on each other. It allows for
// rounding to three digits.
const flush = 0.01

// joiner pairs borders. A sheet is a set of faces that are joined where there was no choice.
type joiner struct {
	*cage
	vertices, sheets *disjoint.Sets
	joined, first    int
	area             []vec.Vec3
	// inward says that the faces, on the whole, have their fronts inside.
	inward bool
}

// joinBorders merges the ends of the borders that coincide. It counts the pairs, and returns the first face with one.
func (c *cage) joinBorders() (joined, first int) {
	j := joiner{cage: c, vertices: disjoint.New(len(c.points)), sheets: disjoint.New(len(c.faces)), first: len(c.faces)}
	borders, points := j.borders()
	var crowded [][]side
	for edge := range edges(c.betweenPlaces(borders)) {
		switch {
		case len(edge) == 2:
			j.join(edge[0], edge[1])
			j.sheets.Join(edge[0].face, edge[1].face, false)
		case len(edge) > 2:
			crowded = append(crowded, edge)
		}
	}
	if len(crowded) > 0 {
		j.area = c.areas()
		j.inward = j.volume() < 0
	}
	for _, edge := range crowded {
		if len(edge)%2 == 0 {
			j.joinSolids(edge)
		} else {
			j.joinWithinSheets(edge)
		}
	}
	if j.joined == 0 {
		return 0, 0
	}
	for _, s := range points {
		j.vertices.Join(s.low, s.high, false)
	}
	for _, face := range c.faces {
		for i, v := range face {
			face[i] = int(j.vertices.Root(int32(v)))
		}
	}
	return j.joined, j.first
}

// borders returns the borders, and again those of them that have no length. It starts the sheets.
func (j *joiner) borders() (borders, points []side) {
	sides := j.sides()
	borders = sides[:0]
	for edge := range edges(sides) {
		s := edge[0]
		switch len(edge) {
		case 1:
			borders = append(borders, s)
			if j.place[s.low] == j.place[s.high] {
				points = append(points, s)
			}
		case 2:
			j.sheets.Join(s.face, edge[1].face, false)
		}
	}
	return borders, points
}

func (j *joiner) join(a, b side) {
	if a.face == b.face { // a slit that leads to a hole in the face
		return
	}
	fromA, toA := j.ends(a)
	fromB, toB := j.ends(b)
	if a.rising != b.rising {
		fromB, toB = toB, fromB
	}
	j.vertices.Join(fromA, fromB, false)
	j.vertices.Join(toA, toB, false)
	j.joined++
	j.first = min(j.first, int(a.face), int(b.face))
}

// volume returns six times the volume behind the faces.
func (j *joiner) volume() (sum float64) {
	for f, face := range j.faces {
		if !j.gone[f] && !j.collapsed[f] {
			sum += j.area[f].Dot(j.at(face[0]).Sub(j.points[0]))
		}
	}
	return sum
}

// joinWithinSheets closes the seam of each sheet that comes to an edge twice. The other borders are fins.
func (j *joiner) joinWithinSheets(edge []side) {
	sheet := func(i int) int32 {
		if i < 0 || i >= len(edge) {
			return -1
		}
		return j.sheets.Root(edge[i].face)
	}
	slices.SortStableFunc(edge, func(a, b side) int { return cmp.Compare(j.sheets.Root(a.face), j.sheets.Root(b.face)) })
	for i := range len(edge) - 1 {
		if own := sheet(i); own == sheet(i+1) && own != sheet(i-1) && own != sheet(i+2) {
			j.join(edge[i], edge[i+1])
		}
	}
}

// joinSolids pairs the borders of solids that touch along an edge. Round it, the wedges between the faces
// are solid and empty by turns, which leaves two ways to pair them.
func (j *joiner) joinSolids(edge []side) {
	spokes := j.radialOrder(edge, j.area)
	j.orderFlushFaces(spokes)
	n := len(spokes)
	var likelihood [2]int
	for i, s := range spokes {
		likelihood[i%2] += j.solidity(s, spokes[(i+1)%n])
	}
	start := 0
	if likelihood[1] > likelihood[0] {
		start = 1
	}
	for i := start; i < n; i += 2 {
		j.join(spokes[i].side, spokes[(i+1)%n].side)
	}
}

// closes reports whether a face, by its winding, has its solid toward lesser angles.
func (j *joiner) closes(s spoke) bool { return s.rising != j.inward }

// solidity is the evidence that the wedge from a to b is solid. Each kind outweighs those after it.
func (j *joiner) solidity(a, b spoke) (evidence int) {
	const noThickness, oneSheet, woundSo = -4, 2, 1
	if gap := b.angle - a.angle; gap > -flush && gap < flush {
		evidence += noThickness
	}
	if j.sheets.Root(a.face) == j.sheets.Root(b.face) {
		evidence += oneSheet
	}
	if !j.closes(a) && j.closes(b) {
		evidence += woundSo
	}
	return evidence
}

// orderFlushFaces orders the faces that lie on each other as if each had shrunk into its solid. Of two that
// are wound alike, the later one is taken to be in front, which gives the same order at each of their edges.
func (j *joiner) orderFlushFaces(spokes []spoke) {
	rank := func(s spoke) int {
		if j.closes(s) {
			return int(s.face) - len(j.faces)
		}
		return len(j.faces) - int(s.face)
	}
	for start, end := 0, 0; start < len(spokes); start = end {
		for end < len(spokes) && spokes[end].angle-spokes[start].angle < flush {
			end++
		}
		slices.SortStableFunc(spokes[start:end], func(a, b spoke) int { return cmp.Compare(rank(a), rank(b)) })
	}
}
