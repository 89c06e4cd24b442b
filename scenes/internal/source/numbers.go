package source

import (
	"math"

	"tessview/internal/memory"
)

// Numbers is a long list of a file's numbers. The shortest to write are whole, and these take four
// bytes here, so the list is never more than four times the size of its text.
type Numbers struct {
	// An even cell is twice its number. An odd one is twice an index into others, plus 1.
	cells  memory.List[int32]
	others memory.List[float64]
}

// Len counts the numbers.
func (n *Numbers) Len() int { return n.cells.Len() }

// At returns number i, bit for bit.
func (n *Numbers) At(i int) float64 {
	cell := n.cells.At(i)
	if cell&1 == 0 {
		return float64(cell >> 1)
	}
	return n.others.At(int(cell >> 1))
}

// Fill copies the numbers from start on.
func (n *Numbers) Fill(into []float64, start int) {
	for i := range into {
		into[i] = n.At(start + i)
	}
}

// Append adds a number, if there is the memory.
func (n *Numbers) Append(x float64) error {
	if math.Abs(x) < 1<<30 && math.Float64bits(float64(int32(x))) == math.Float64bits(x) {
		return n.cells.Append(int32(x) << 1)
	}
	if err := n.others.Append(x); err != nil {
		return err
	}
	return n.cells.Append(int32(n.others.Len()-1)<<1 | 1)
}
