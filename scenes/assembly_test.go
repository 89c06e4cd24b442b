package scenes

import (
	"math"
	"testing"

	"tessview/internal/brep"
	"tessview/patch"
)

func TestTheAssemblyIsFivePartsSewnOnce(t *testing.T) {
	scene, err := Open("assembly")
	if err != nil {
		t.Fatal(err)
	}
	if m := scene.Model(); m.Solids() != 22 || len(brep.Of(m).Parts) != 5 {
		t.Errorf("%d solids of %d parts", m.Solids(), len(brep.Of(m).Parts))
	}
	washer := scene.Instances()[0].Children[2].Children[1]
	var faces []patch.Surface
	for _, i := range washer.Surfaces {
		faces = append(faces, scene.Surfaces[i])
	}
	if got, want := patch.NewModel(faces...).Volume(), math.Pi*(8*8-holeRadius*holeRadius)*1.6; washer.Name != "washer" || math.Abs(got/want-1) > 1e-6 {
		t.Errorf("the %s has the volume %g, want %g", washer.Name, got, want)
	}
	scene.Surfaces = scene.Surfaces[1:]
	if scene.Instances() != nil {
		t.Error("the tree outlives a change of the surfaces")
	}
}
