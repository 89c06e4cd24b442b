// Package singular defines a surface's normal where N = ∂/∂u × ∂/∂v vanishes or is lost in rounding.
// The reference and the shaders both follow it, each with its own way of evaluating N.
//
// Parameters run from 0 to 1, and a step goes toward the middle in both of them. With N₀ at the
// point and N₁ one first step away, the normal is the first of these that is longer than [Floor]:
//
//  1. N₀, unless it would reach zero within [PoleDistance] at the rate of N₁ − N₀;
//  2. N₁ − N₀, which is the limit at a pole, less whatever noise N₀ holds;
//  3. N at each further step, which finds the limit where rows of control points repeat.
//
// If none is, the normal is N at the last step if that is over twice as long as N₀, and otherwise N₀.
package singular

import "tessview/vec"

// PoleDistance is how near a zero of N must be for a point to count as lying on it. It is wide
// enough for poles written with float32's noise.
const PoleDistance = 1e-6

// Steps returns the steps. They are powers of two, so float32 can take them without rounding.
func Steps() [4]float64 { return [4]float64{0x1p-16, 0x1p-13, 0x1p-10, 0x1p-7} }

// The tangents at (TypicalU, TypicalV) stand for a whole patch's. Symmetric nets are often singular
// in the middle, so this is beside it.
const TypicalU, TypicalV = 0.4, 0.3

// A tangent is rounded in proportion to the patch's size when it is evaluated, and to its distance
// from the origin when its points are stored. These shares are a thousand times that or more, so
// what exceeds them has a direction good to a twentieth of a degree.
const (
	sizeShare     = 1e-11
	distanceShare = 3e-13
)

// Resolution returns the shortest tangent that means anything on a patch of some size at some place.
func Resolution(size float64, place vec.Vec3) float64 {
	return sizeShare*size + distanceShare*place.Len()
}

// Floor returns the shortest N that means anything on a patch, from its typical point and tangents.
func Floor(point, du, dv vec.Vec3) float64 {
	size := du.Len() + dv.Len()
	return size * Resolution(size, point)
}
