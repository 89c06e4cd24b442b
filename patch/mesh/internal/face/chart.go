package face

import (
	"tessview/internal/cdt"
	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/shape"
)

// chart maps parameters to the plane that is triangulated. It pinches a collapsed side to a point,
// so that a pole is one vertex like any other. The square becomes a triangle, or a lens.
type chart struct {
	// swapped tells that the poles are at u=0 or u=1, not at v=0 or v=1.
	swapped, low, high bool
}

func chartOf(collapsed [4]bool) chart {
	if collapsed[0] && collapsed[2] || !collapsed[1] && !collapsed[3] {
		return chart{true, collapsed[0], collapsed[2]}
	}
	return chart{false, collapsed[1], collapsed[3]}
}

// pinches reports whether the chart makes a point of a side.
func (c chart) pinches(side int) bool {
	return c.swapped == (side%2 == 0) && (side < 2 && c.low || side >= 2 && c.high)
}

func (c chart) width(t float64) float64 {
	switch {
	case c.low && c.high:
		return 4 * t * (1 - t)
	case c.low:
		return t
	case c.high:
		return 1 - t
	}
	return 1
}

func (c chart) point(at shape.UV) cdt.Point {
	if c.swapped {
		at.V = 0.5 + (at.V-0.5)*c.width(at.U)
	} else {
		at.U = 0.5 + (at.U-0.5)*c.width(at.V)
	}
	return cdt.Point{X: int32(spatial.Bin(at.U*cdt.Extent+0.5, cdt.Extent+1)), Y: int32(spatial.Bin(at.V*cdt.Extent+0.5, cdt.Extent+1))}
}

// place is the inverse of point, away from the poles.
func (c chart) place(p cdt.Point) shape.UV {
	at := shape.UV{U: float64(p.X) / cdt.Extent, V: float64(p.Y) / cdt.Extent}
	switch {
	case !c.low && !c.high:
	case c.swapped:
		at.V = min(max(0.5+(at.V-0.5)/c.width(at.U), 0), 1)
	default:
		at.U = min(max(0.5+(at.U-0.5)/c.width(at.V), 0), 1)
	}
	return at
}
