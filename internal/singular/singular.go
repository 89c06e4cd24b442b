// Package singular defines a surface's normal where N = ∂/∂u × ∂/∂v vanishes or is lost in rounding.
// The reference and the shaders both follow it, each with its own way of evaluating N.
//
// Parameters run from 0 to 1, and a step goes toward the middle in both of them. With N₀ at the
// point, the normal is the first of these that is longer than [Floor]:
//
//  1. N₀, unless it would reach zero within [PoleDistance] at its rate over the first step;
//  2. N − N₀ at each of the [Steps] in turn, improved by [Extrapolate]. That is the limit, less
//     whatever noise N₀ holds. The longer steps find it where rows of control points repeat.
//
// If none is, the normal is N at the last step if that is over twice as long as N₀, and otherwise N₀.
package singular

import (
	"math"

	"tessview/vec"
)

// PoleDistance is how near a zero of N must be for a point to count as lying on it. It is wide
// enough for poles written with float32's noise.
const PoleDistance = 1e-6

// Steps returns the steps. They are powers of two, so float32 can take them without rounding.
func Steps() [4]float64 { return [4]float64{0x1p-16, 0x1p-13, 0x1p-10, 0x1p-7} }

// The tangents at (TypicalU, TypicalV) stand for a whole patch's. Symmetric nets are often singular
// in the middle, so this is beside it.
const (
	TypicalU = 0.4
	TypicalV = 0.3
)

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

// Extrapolate takes N − N₀ at one step and at two. At a zero of order k the second is about 2ᵏ times
// the first, and Richardson's method cancels their terms of the next order.
func Extrapolate(once, twice vec.Vec3) vec.Vec3 {
	// A larger correction shows that no one order rules.
	const largest = 0.125
	growth := math.Exp2(math.Round(math.Log2(max(twice.Len()/once.Len(), 2))))
	correction := once.Sub(twice.Mul(1 / growth))
	if correction.Len() < largest*once.Len() {
		return once.Add(correction)
	}
	return once
}
