package subdiv

import (
	"slices"

	"tessview/vec"
)

// Refine returns the cage after one step. It has the same limit surface.
//
// Its points are the old ones, moved; then one for each edge; and then, but for Loop's scheme,
// one for each face. Its faces follow their parents' order: a quad for each corner, which starts at
// that corner, or Loop's three corner triangles, likewise, and then the middle one.
func (c *Cage) Refine() *Cage {
	points, near := c.refinedPoints()
	d := Data{Scheme: c.scheme, Points: points, Rules: c.rules}
	if d.Rules.Boundary == NoBoundary {
		d.Rules.Boundary = EdgeOnly // with the holes that it has made
	}
	for f := range int32(len(c.faces)) {
		first := len(d.Faces)
		d.Faces = c.appendChildren(d.Faces, f)
		for child := first; c.hole[f] && child < len(d.Faces); child++ {
			d.Holes = append(d.Holes, child)
		}
	}
	if c.scheme != Bilinear {
		d.Creases, d.Corners = c.refinedTags(near)
	}
	var inner int32
	if c.scheme == Loop {
		inner = int32(len(c.points))
	}
	t, _, err := newTopology(d, inner)
	if err != nil {
		panic("subdiv: a step made an invalid cage: " + err.Error()) // it adds no valence and no sides
	}
	if c.scheme != Bilinear { // The new points on cut edges follow those, and are no corners.
		clear(t.sharpness.points)
		for _, k := range d.Corners {
			t.sharpness.points[k.Point] = k.Sharpness
		}
	}
	return newCage(t, d.Points, c.slack)
}

// onEdge returns the number of the point that a step puts on the edge of h.
func (c *Cage) onEdge(h int32) int { return len(c.points) + int(c.edge[h]) }

func (c *Cage) appendChildren(faces [][]int, f int32) [][]int {
	first := c.start[f]
	for h := first; h < c.start[f+1]; h++ {
		if c.scheme == Loop {
			faces = append(faces, []int{int(c.point[h]), c.onEdge(h), c.onEdge(c.prev(h))})
		} else {
			faces = append(faces, []int{int(c.point[h]), c.onEdge(h), len(c.points) + len(c.edges) + int(f), c.onEdge(c.prev(h))})
		}
	}
	if c.scheme == Loop {
		faces = append(faces, []int{c.onEdge(first + 1), c.onEdge(first + 2), c.onEdge(first)})
	}
	return faces
}

// refinedTags takes, by half-edge, the sharpness of its first half.
func (c *Cage) refinedTags(near []float64) (creases []Crease, corners []Corner) {
	for i, s := range c.sharpness.points {
		if worn(s) > 0 {
			corners = append(corners, Corner{i, worn(s)})
		}
	}
	for _, e := range c.edges {
		ends, middle := c.ends(e.first), c.onEdge(e.first)
		if ends[0] == ends[1] { // Its halves will be one edge, with a free end.
			corners = append(corners, Corner{middle, Infinite})
		}
		if c.twin[e.first] < 0 && !e.degenerate {
			continue
		}
		for i, s := range [2]float64{near[e.first], near[e.last]} {
			if s > 0 {
				creases = append(creases, Crease{int(ends[i]), middle, s})
			}
		}
	}
	return creases, corners
}

// refinedPoints also returns, by half-edge, the sharpness of its first half.
func (c *Cage) refinedPoints() (points []vec.Vec3, near []float64) {
	points, near = append(slices.Clone(c.points), make([]vec.Vec3, len(c.edges))...), make([]float64, len(c.point))
	onEdge, seen := points[len(c.points):], make([]bool, len(c.point))
	var fan []int32
	for h := range int32(len(c.point)) {
		if seen[h] {
			continue
		}
		var gap int
		fan, gap = c.fan(fan[:0], h)
		s := c.star(h, &c.sharpness, nil)
		s = s.step()
		points[c.point[h]] = s.centre
		for i, g := range fan {
			if gap >= 0 && i > gap {
				i++
			}
			seen[g], onEdge[c.edge[g]], near[g] = true, s.spokes[i].end, s.spokes[i].sharpness
		}
	}
	if c.scheme != Loop {
		points = append(points, c.centroids()...)
	}
	return points, near
}
