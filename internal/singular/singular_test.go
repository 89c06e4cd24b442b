package singular

import (
	"math"
	"testing"

	"tessview/vec"
)

func TestExtrapolateFindsTheLeadingTerm(t *testing.T) {
	leading, next := vec.Vec3{1, 2, 2}, vec.Vec3{-9, 4, 7}
	for order := 1.0; order <= 5; order++ {
		for _, step := range Steps() {
			rise := func(h float64) vec.Vec3 { return leading.Add(next.Mul(h)).Mul(math.Pow(h, order)) }
			if got := Extrapolate(rise(step), rise(2*step)).Normalize(); got.Sub(leading.Normalize()).Len() > 1e-12 {
				t.Errorf("order %g, step %g: got %v", order, step, got)
			}
		}
	}
}

func TestExtrapolateLeavesNoiseAlone(t *testing.T) {
	once := vec.Vec3{1, 0, 0}
	for _, twice := range []vec.Vec3{{}, {0, 2, 0}, {-2, 0, 0}} {
		if got := Extrapolate(once, twice); got != once {
			t.Errorf("with %v: got %v", twice, got)
		}
	}
}
