package mend

import (
	"math"

	"tessview/internal/disjoint"
)

// cells divides the fronts and backs of faces among the regions of space that they look into, as in Weiler's
// radial-edge structure. The front of face f has the number 2f, and its back 2f+1.
type cells struct {
	*disjoint.Sets
	// volume is six times that of each cell, by its root. It is negative for the space round a shell.
	// Gross adds the magnitudes of the same terms.
	volume, gross []float64
}

// findCells returns the cells of the faces that are not gone, joined by their places.
func (c *cage) findCells() cells {
	n := 2 * len(c.faces)
	all := cells{disjoint.New(n), make([]float64, n), make([]float64, n)}
	areas := c.areas()
	// ahead is the front or back that looks toward greater angles.
	ahead := func(s side) int32 {
		if s.rising {
			return 2 * s.face
		}
		return 2*s.face + 1
	}
	for edge := range edges(c.betweenPlaces(c.sides())) {
		if len(edge) > 2 {
			for i, s := range c.radialOrder(edge, areas) {
				edge[i] = s.side
			}
		}
		for i, s := range edge {
			all.Join(ahead(s), ahead(edge[(i+1)%len(edge)])^1, false)
		}
	}
	for f, face := range c.faces {
		if c.gone[f] || c.collapsed[f] {
			continue
		}
		for back, sign := range [...]float64{-1, 1} {
			cell := all.Root(int32(2*f + back))
			term := sign * areas[f].Dot(c.at(face[0]).Sub(c.at(c.faces[cell/2][0])))
			all.volume[cell] += term
			all.gross[cell] += math.Abs(term)
		}
	}
	return all
}

// isWall reports whether a face lies between two cells that are both enclosed.
func (all cells) isWall(face int32) bool {
	const cancelled = 1e-9 // far above float64's error in a sum of a million terms
	enclosed := func(cell int32) bool { return all.volume[cell] > cancelled*all.gross[cell] }
	front, back := all.Root(2*face), all.Root(2*face+1)
	return front != back && enclosed(front) && enclosed(back)
}
