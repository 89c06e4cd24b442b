package pack

import (
	"math"
	"math/rand/v2"
	"testing"

	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

func (p polynomial) at(u, v float64) (sum float64) {
	for k, c := range p.c {
		i, j := float64(k%(p.degreeU+1)), float64(k/(p.degreeU+1))
		sum += c * math.Pow(u, i) * math.Pow(1-u, float64(p.degreeU)-i) * math.Pow(v, j) * math.Pow(1-v, float64(p.degreeV)-j)
	}
	return sum
}

func TestNormalFieldIsTheCrossProductOfTheTangents(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 40 {
		p := &patch.Patch{DegreeU: 1 + rng.IntN(6), DegreeV: 1 + rng.IntN(6)}
		for range (p.DegreeU + 1) * (p.DegreeV + 1) {
			point := vec.Vec3{rng.Float64(), rng.Float64(), 5 * rng.Float64()}
			p.Points = append(p.Points, patch.Weighted{Point: point, Weight: 3 + 9*float64(trial%2)*rng.Float64()})
		}
		field, size := normalField(p)
		u, v := rng.Float64(), rng.Float64()
		got := vec.Vec3{field[0].at(u, v), field[1].at(u, v), field[2].at(u, v)}.Mul(size * size / field[3].at(u, v))
		if j := p.Eval(u, v); !(got.Sub(j.Du.Cross(j.Dv)).Len() < 1e-11) {
			t.Errorf("trial %d: got %v, want %v", trial, got, j.Du.Cross(j.Dv))
		}
	}
}

// The scenes' poles are exact, and need no slower shader. Only a few patches on creases do.
func TestBuiltInScenesKeepTheQuickShaders(t *testing.T) {
	for _, b := range scenes.Builtins() {
		scene, err := scenes.Open(b.Name)
		if err != nil {
			t.Fatal(err)
		}
		patches, singular := scene.Model().Patches, 0
		for i := range patches {
			if KindOf(&patches[i]) == Singular {
				singular++
			}
		}
		if singular > len(patches)/100 {
			t.Errorf("%s: %d of %d patches", b.Name, singular, len(patches))
		}
	}
}
