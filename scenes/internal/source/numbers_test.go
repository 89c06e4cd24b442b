package source

import (
	"math"
	"testing"
)

func TestNumbersKeepEveryBit(t *testing.T) {
	want := []float64{0, math.Copysign(0, -1), -1, 0.1, 1<<30 - 1, 1 - 1<<30, 1 << 30, -1 << 30, 1 << 31, 1e300, 5e-324}
	var n Numbers
	for _, x := range want {
		if err := n.Append(x); err != nil {
			t.Fatal(err)
		}
	}
	for i, x := range want {
		if got := n.At(i); math.Float64bits(got) != math.Float64bits(x) {
			t.Errorf("%v became %v", x, got)
		}
	}
}
