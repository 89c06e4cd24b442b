package mend

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

const (
	// sideShare is the most that copies of a point differ, as a share of the shortest side at either. So
	// detail that is finer than the rounding seems to be, such as a thin wall, does not collapse.
	sideShare = 0.25
	// mostCandidates ends a search among points that crowd into one cell, which would take quadratic time.
	mostCandidates = 256
)

// findPlaces gives each vertex its place, and reports whether any two share one.
func (c *cage) findPlaces(box patch.Box) (shared bool) {
	c.findEqualPoints()
	shortest := c.shortestSides()
	reach := rounding(c.points, box)
	grid := spatial.NewGrid(box.Center(), reach, 0, len(c.points))
	for v, p := range c.points {
		place := c.place[c.place[v]]
		if int(place) == v {
			candidates := 0
			grid.Find(p, func(other int32) bool {
				candidates++
				if distance(p, c.points[other]) <= min(reach, sideShare*shortest[v], sideShare*shortest[other]) {
					place = other
				}
				return place == other || candidates >= mostCandidates
			})
		}
		c.place[v] = place
		if int(place) == v {
			grid.Add(p)
		} else {
			grid.Skip()
			shared = true
		}
	}
	return shared
}

// findEqualPoints starts the places with the points that are exactly alike.
func (c *cage) findEqualPoints() {
	c.place = make([]int32, len(c.points))
	first := make(map[vec.Vec3]int32)
	for v, p := range c.points {
		place, found := first[p]
		if !found {
			place = int32(v)
			first[p] = place
		}
		c.place[v] = place
	}
}

// shortestSides returns, for each place, the length of the shortest side that leads to another.
func (c *cage) shortestSides() []float64 {
	shortest := slices.Repeat([]float64{math.Inf(1)}, len(c.points))
	for _, face := range c.faces {
		for i, v := range face {
			a, b := c.place[v], c.place[face[(i+1)%len(face)]]
			if a != b {
				length := distance(c.points[a], c.points[b])
				shortest[a], shortest[b] = min(shortest[a], length), min(shortest[b], length)
			}
		}
	}
	return shortest
}

// distance is the greatest difference in a coordinate, since each is rounded on its own.
func distance(p, q vec.Vec3) float64 {
	return max(math.Abs(p[0]-q[0]), math.Abs(p[1]-q[1]), math.Abs(p[2]-q[2]))
}
