// Package spatial finds things by their place.
//
// Any float64 is a valid coordinate here. Go leaves the conversion of NaN, and of a number that does
// not fit, to the processor, so places become indices only by way of [Bin].
package spatial

// Bin returns which of n cells of width 1, counted from 0, holds x. What lies outside goes to the
// nearer end, and NaN to 0.
func Bin(x float64, n int) int {
	switch {
	case !(x > 0):
		return 0
	case x >= float64(n):
		return n - 1
	}
	return int(x)
}
