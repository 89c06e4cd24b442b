package shape

import "tessview/internal/r3"

// V is a vector.
type V = r3.V

// UV is a place in a face's unit square.
type UV struct{ U, V float64 }

// Between returns the place a share t of the way from a to b.
func (a UV) Between(b UV, t float64) UV { return UV{a.U + t*(b.U-a.U), a.V + t*(b.V-a.V)} }

// OnSide returns the place at t on the side u=0, v=0, u=1 or v=1.
func OnSide(side int, t float64) UV {
	if side%2 == 0 {
		return UV{float64(side / 2), t}
	}
	return UV{t, float64(side / 2)}
}
