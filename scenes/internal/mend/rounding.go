package mend

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"

	"tessview/patch"
	"tessview/vec"
)

// How far copies of a point may differ in each coordinate. The shares are of the box's diagonal.
const (
	// lastDigits is in units of the last digit. Each copy may be off by one, and the rest is for float64.
	lastDigits = 2.01
	// leastShare covers a few operations in float32, whose results were then written in full.
	leastShare = 2e-6
	// mostShare holds where the digits are seen to be rounded: it allows for three of them.
	mostShare = 3e-3
	// mostShareIfRound holds for round numbers, where 1 and 1.001 are more likely a gap than one point.
	mostShareIfRound = 2e-4
)

// rounding returns how far copies of a point may differ in each coordinate. It goes by the digits of a
// sample of the points, which shows both fixed decimals and a fixed number of significant digits.
func rounding(points []vec.Vec3, box patch.Box) float64 {
	const (
		samples = 2000
		// Rounded numbers end in every digit. Round ones end in a few.
		variedEndings = 6
		float32Step   = 0x1p-23
	)
	var (
		buffer  [32]byte
		endings [18]uint // by the number of significant digits, the set of last digits
		most    int
		largest float64
	)
	single := true
	for i := 0; i < len(points); i += 1 + len(points)/samples {
		for _, x := range points[i] {
			x = math.Abs(x)
			mantissa, _, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], x, 'e', -1, 64), []byte("e"))
			digits := max(1, len(mantissa)-len("."))
			endings[digits] |= 1 << (mantissa[len(mantissa)-1] - '0')
			most, largest, single = max(most, digits), max(largest, x), single && float64(float32(x)) == x
		}
	}
	step := math.Pow(10, math.Floor(math.Log10(largest))-float64(most-1))
	// Nine digits tell all float32 apart, so a program that writes no more may have had no more.
	if single || most <= 9 {
		step = max(step, float32Step*largest)
	}
	share := mostShareIfRound
	if bits.OnesCount(endings[most]|endings[most-1]) >= variedEndings {
		share = mostShare
	}
	size := box.Diagonal()
	return min(max(lastDigits*step, leastShare*size), share*size)
}
