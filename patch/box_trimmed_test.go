package patch_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

func TestTheBoxHoldsPeaksWithinATrim(t *testing.T) {
	const n, steps = 5, 40
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		knots := []float64{0, 0, 0, 0, 0.4, 1, 1, 1, 1}
		d := patch.NURBSData{DegreeU: 3, DegreeV: 3, NU: n, NV: n, KnotsU: knots, KnotsV: knots}
		for k := range n * n {
			weight := math.Pow(1+3*random.Float64(), float64(seed%2))
			d.Points = append(d.Points, patch.Weighted{Point: vec.Vec3{float64(k % n), float64(k / n), 4 * random.NormFloat64()}, Weight: weight})
		}
		// The larger loops leave the domain.
		radius := 0.2 + 0.5*random.Float64()
		loop := must(curve.NewArc(vec.Vec3{0.5, 0.5}, vec.Vec3{radius}, vec.Vec3{0, radius}, 0, 2*math.Pi))
		s := must(patch.NewTrimmed(must(patch.NewNURBS(d)), trim.Loop{Curves: []curve.Curve{loop}}))
		box := patch.NewModel(s).Bounds()
		wider := box
		for k := range (steps + 1) * (steps + 1) {
			if u, v := float64(k%(steps+1))/steps, float64(k/(steps+1))/steps; math.Hypot(u-0.5, v-0.5) < radius {
				wider.Extend(s.Eval(u, v).Point)
			}
		}
		if out := wider.Max.Sub(box.Max).Len() + wider.Min.Sub(box.Min).Len(); out > 1e-3*box.Diagonal() {
			t.Errorf("seed %d: the surface reaches %v out of %v", seed, out, box)
		}
	}
}
