package spatial

import (
	"math"
	"math/rand/v2"
	"testing"

	"tessview/vec"
)

func TestBinTakesAnyNumber(t *testing.T) {
	for x, want := range map[float64]int{math.NaN(): 0, math.Inf(-1): 0, -1: 0, 0.99: 0, 1: 1, 6.5: 6, 7: 6, 1e300: 6, math.Inf(1): 6} {
		if got := Bin(x, 7); got != want {
			t.Errorf("Bin(%g, 7) = %d, want %d", x, got, want)
		}
	}
}

func TestGridFindsNeighboursOnEverySideOfItsOrigin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func(size float64) vec.Vec3 {
		return vec.Vec3{2*rng.Float64() - 1, 2*rng.Float64() - 1, 2*rng.Float64() - 1}.Mul(size)
	}
	for _, reach := range []float64{10, 100, 1e6, 1e12} {
		g := NewGrid(vec.Vec3{}, 1, 5, 1000)
		for range 1000 {
			p := random(reach)
			item := g.Add(p)
			if g.Find(p.Add(random(0.99)), func(i int32) bool { return i == item }) != item {
				t.Fatalf("the item at %v was not found", p)
			}
		}
	}
}

func TestGridTakesPlacesThatAreNotFinite(t *testing.T) {
	g := NewGrid(vec.Vec3{}, 0, 0, 4)
	for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1e300} {
		p := vec.Vec3{x, x, x}
		item := g.Add(p)
		if g.Find(p, func(i int32) bool { return i == item }) != item {
			t.Errorf("the item at %v was not found", p)
		}
	}
}
