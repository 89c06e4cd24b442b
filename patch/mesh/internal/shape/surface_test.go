package shape

import (
	"math/rand/v2"
	"testing"

	"tessview/patch"
	"tessview/vec"
)

func TestEvalAgreesWithThePatch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var s Surface
	for trial := range 300 {
		p := patch.Patch{DegreeU: 1 + r.IntN(5), DegreeV: 1 + r.IntN(4)}
		for range (p.DegreeU + 1) * (p.DegreeV + 1) {
			p.Points = append(p.Points, patch.Weighted{Point: vec.Vec3{r.Float64(), r.Float64(), r.Float64()}, Weight: 2 + float64(trial%3)*r.Float64()})
		}
		if trial%3 == 2 {
			p.Points[1].Weight = 0
		}
		const unit = 4
		s.Set(&p, unit)
		at := UV{r.Float64(), r.Float64()}
		var j Jet
		s.Eval(at, &j)
		want := p.Eval(at.U, at.V)
		got := [...]V{j.P, j.U, j.V, j.UU, j.UV, j.VV}
		for k, w := range [...]vec.Vec3{want.Point.Sub(p.Points[0].Point), want.Du, want.Dv, want.Duu, want.Duv, want.Dvv} {
			if !(got[k].Mul(unit).Sub(V{X: w[0], Y: w[1], Z: w[2]}).Len() < 1e-11*(1+w.Len())) {
				t.Fatalf("trial %d, term %d: %v, want %v", trial, k, got[k].Mul(unit), w)
			}
		}
	}
}
