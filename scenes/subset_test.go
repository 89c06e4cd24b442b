package scenes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/scenes"
)

// wantSameSubsets holds random subsets of a compact scene to those of the flat one.
func wantSameSubsets(t *testing.T, open func(scenes.Options) (*scenes.Scene, error)) {
	t.Helper()
	must := func(s *scenes.Scene, err error) *scenes.Scene {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	compact, flat := must(open(scenes.Options{Compact: true})), must(open(scenes.Options{}))
	rng, count := rand.New(rand.NewPCG(4, 4)), len(flat.Parts())
	for range 5 {
		kept := make([]bool, count)
		for i := range kept {
			kept[i] = rng.IntN(2) == 0 || i == count-1
		}
		a := must(compact.Subset(func(i int) bool { return kept[i] }))
		b := must(flat.Subset(func(i int) bool { return kept[i] }))
		rest := must(flat.Subset(func(i int) bool { return !kept[i] }))
		m, n, expanded := a.Model(), b.Model(), must(a.Flat())
		size := n.Bounds().Diagonal()
		if m.Solids() != n.Solids() || math.Abs(m.Area()/n.Area()-1) > 1e-4 || m.Bounds().Max.Sub(n.Bounds().Max).Len()+m.Bounds().Min.Sub(n.Bounds().Min).Len() > 4e-3*size {
			t.Errorf("compact: %d solids, area %g in %v; flat: %d, %g in %v", m.Solids(), m.Area(), m.Bounds(), n.Solids(), n.Area(), n.Bounds())
		}
		if !slices.Equal(expanded.SurfaceLooks, b.SurfaceLooks) || !slices.Equal(a.Parts(), b.Parts()) || len(b.Surfaces)+len(rest.Surfaces) != len(flat.Surfaces) {
			t.Errorf("the looks or the parts differ, or %d and %d surfaces are not %d", len(b.Surfaces), len(rest.Surfaces), len(flat.Surfaces))
		}
	}
}

func TestSubsetsOfCompactScenes(t *testing.T) {
	instances := testmodel.Lattice(3)
	for i := range instances {
		instances[i].Colour = [...]int{0, 2, 4}[i%3]
	}
	wantSameSubsets(t, func(o scenes.Options) (*scenes.Scene, error) {
		return o.Read(strings.NewReader(testmodel.Subfigures(true, instances...)), "beads.igs")
	})
}

func TestSubsetsOfTheCorpusAssemblies(t *testing.T) {
	for _, name := range []string{"step/nx_as1.step", "step/proe_dm1.step", "step/kicad_board.step"} {
		wantSameSubsets(t, func(o scenes.Options) (*scenes.Scene, error) { return o.Open(filepath.Join(testenv.Corpus(t), name)) })
	}
}

func ExampleScene_Subset() {
	scene, _ := scenes.Open("assembly")
	parts := scene.Parts()
	nuts, _ := scene.Subset(func(i int) bool { return parts[i].Name == "nut" })
	fmt.Println(nuts.Model().Solids())
	// Output: 6
}
