package bernstein

import (
	"math"
	"testing"
)

// The basis reproduces 1, t and t² + t(1-t)/n, which are the moments of the binomial distribution.
func TestMoments(t *testing.T) {
	var room Room
	for n := 1; n <= MaxDegree; n++ {
		for _, x := range []float64{0, 1e-9, 0.3, 0.5, 0.99, 1} {
			var got [3]float64
			for k, b := range room.Values(n, x) {
				share := float64(k) / float64(n)
				got = [3]float64{got[0] + b, got[1] + b*share, got[2] + b*share*share}
			}
			for order, want := range [3]float64{1, x, x*x + x*(1-x)/float64(n)} {
				if math.Abs(got[order]-want) > 1e-14 {
					t.Errorf("degree %d at %v: moment %d is %v, want %v", n, x, order, got[order], want)
				}
			}
		}
	}
}
