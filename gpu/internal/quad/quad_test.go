package quad

import (
	"math"
	"testing"

	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
)

func setOf(m *patch.Model) *Set { return New(m, Splits(m), 1, func(int32) int { return 0 })[0] }

func open(t *testing.T, name string) *patch.Model {
	scene, err := scenes.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	return scene.Model()
}

func TestWeldedModelsAreNotSplit(t *testing.T) {
	for _, name := range []string{"teapot", "torus", "subdiv-creases"} {
		if Splits(open(t, name)) != nil {
			t.Errorf("%s is split", name)
		}
	}
}

// The area of a region of a patch is the integral of F dv round it, where F integrates the area element along u.
func areaOf(m *patch.Model, q *Quad) (area float64) {
	const steps, columns = 64, 16
	p := &m.Patches[q.Patch]
	for side, sign := range [4]float64{-1, 1, 1, -1} {
		for k := range steps {
			at, dv := q.UV(side, (float64(k)+0.5)/steps), q.UV(side, float64(k+1)/steps)[1]-q.UV(side, float64(k)/steps)[1]
			for i := range columns {
				j := p.Eval(at[0]*(float64(i)+0.5)/columns, at[1])
				area += sign * dv * j.Du.Cross(j.Dv).Len() * at[0] / columns
			}
		}
	}
	return area
}

func TestQuadsCoverWhatTheTrimsKeep(t *testing.T) {
	models := []*patch.Model{open(t, "trimmed")}
	for seed := range uint64(10) {
		models = append(models, testmodel.AwkwardSolid(seed).Convert())
	}
	for i, m := range models {
		// A quad that overlaps another must have turned over, so it adds to the sum and cannot cancel.
		sum := 0.0
		for _, q := range setOf(m).Quads {
			sum += math.Abs(areaOf(m, &q))
		}
		if want := m.Area(); !(math.Abs(sum/want-1) < 5e-3) {
			t.Errorf("model %d: the quads have an area of %g, and the faces %g", i, sum, want)
		}
	}
}

func TestEverySideInASolidHasAMateWithTheSameCurve(t *testing.T) {
	for seed := range uint64(40) {
		s := setOf(testmodel.AwkwardSolid(seed).Convert())
		for i := range s.Quads {
			q := &s.Quads[i]
			for number, side := range q.Sides {
				ends, next := SideEnds[number], s.Links[i].Next[number]
				if q.Corners[ends[0]].Point == q.Corners[ends[1]].Point {
					continue
				}
				mate := s.Quads[next.Patch()].Sides[next.Number()]
				if next == patch.SideOf(i, number) || mate.Curve != side.Curve || min(mate.From, mate.To) != min(side.From, side.To) || max(mate.From, mate.To) != max(side.From, side.To) {
					t.Fatalf("seed %d: side %d of quad %d is %+v, and its mate %+v", seed, number, i, side, mate)
				}
			}
		}
	}
}
