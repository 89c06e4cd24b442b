package inspect

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

func beads(t *testing.T, closed bool) (flat, compact *patch.Model) {
	t.Helper()
	var models [2]*patch.Model
	for i := range models {
		s, err := scenes.Options{Compact: i == 1}.Read(strings.NewReader(testmodel.Subfigures(closed, testmodel.Lattice(3)...)), "f")
		if err != nil {
			t.Fatal(err)
		}
		models[i] = s.Model()
	}
	return models[0], models[1]
}

func TestPickingInstances(t *testing.T) {
	flat, compact := beads(t, true)
	instances, random := testmodel.Lattice(3), rand.New(rand.NewPCG(1, 2))
	for n := range 100 {
		eye := vec.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Mul(20)
		aim := instances[n%len(instances)].Place.Point(vec.Vec3{0.5, 0, 1}).Sub(eye)
		clip := vec.Vec4{1, 0.1, 0, -5}.Mul(float64(n % 2))
		want, wanted := Pick(flat, eye, aim, clip)
		got, found := Pick(compact, eye, aim, clip)
		if found != wanted || !found && n%2 == 0 {
			t.Fatalf("ray %d: found %v, and %v when flat", n, found, wanted)
		}
		if !found {
			continue
		}
		name, ordinal, count := got.Part(compact)
		centre := instances[ordinal-1].Place.Point(vec.Vec3{0, 0, 1})
		if got.Number != want.Surface || got.Placement != want.Placement || got.Instance != want.Instance || name != "bead" || count != 27 ||
			got.Point.Sub(want.Point).Len() > 1e-9 || got.Point.Sub(centre).Sub(got.Normal).Len() > 1e-9 || math.Abs(got.Mean-1) > 1e-6 {
			t.Fatalf("ray %d: got %+v in %s %d of %d, want %+v", n, got, name, ordinal, count, want)
		}
		if marks := DeCasteljau(compact, got); marks[len(marks)-1].Points[0].Sub(got.Point).Len() > 1e-9 {
			t.Fatalf("ray %d: the construction ends away from the hit", n)
		}
	}
}

func TestSeamsAndCountsCoverInstances(t *testing.T) {
	flat, compact := beads(t, false)
	want, got := Seams(flat), Seams(compact)
	if countsOf(got) != countsOf(want) || got.Open != 27 {
		t.Errorf("got %v, want %v with 27 open", countsOf(got), countsOf(want))
	}
	box := patch.EmptyBox()
	for _, mark := range got.Marks() {
		for _, p := range mark.Points {
			box.Extend(p)
		}
	}
	if whole := flat.Bounds().Diagonal(); math.Abs(box.Diagonal()-whole) > 0.05*whole {
		t.Errorf("the marks fill %v of %v", box, flat.Bounds())
	}
	if surfaces, patches := Count(compact); surfaces != 27 || patches != len(flat.Patches) {
		t.Errorf("got %d surfaces and %d patches, want 27 and %d", surfaces, patches, len(flat.Patches))
	}
}
