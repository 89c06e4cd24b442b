package shape

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDepthIsThatOfTheDeepestSample(t *testing.T) {
	const steps = 100
	random, sphere := rand.New(rand.NewPCG(1, 2)), Sphere{V{X: 1, Y: 2, Z: 3}, 2}
	for range 50 {
		var p [3]V
		for i := range p {
			p[i] = sphere.Centre.Plus(sphere.Radius, V{X: random.Float64(), Y: random.Float64(), Z: 1}.Unit())
		}
		want := 0.0
		for i := range steps + 1 {
			for j := range steps + 1 - i {
				x := p[0].Plus(float64(i)/steps, p[1].Sub(p[0])).Plus(float64(j)/steps, p[2].Sub(p[0]))
				want = max(want, sphere.Radius-x.Sub(sphere.Centre).Len())
			}
		}
		if got := sphere.Depth(p[0], p[1], p[2]); math.Abs(got-want) > 1e-3*want {
			t.Errorf("%v: got %v, want %v", p, got, want)
		}
	}
}
