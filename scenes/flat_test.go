package scenes_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
	"tessview/scenes/internal/readtest/compacttest"
	"tessview/vec"
)

func ExampleScene_Flat() {
	file := testmodel.Subfigures(true, testmodel.Lattice(2)...) // IGES text that places a ball eight times
	scene, err := scenes.Options{Compact: true}.Read(strings.NewReader(file), "beads.igs")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(len(scene.Surfaces), "surface in", len(scene.Instances()), "instances:", scene.Model().Solids(), "solids")
	flat, err := scene.Flat()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(len(flat.Surfaces), "surfaces when flat")
	// Output:
	// 1 surface in 8 instances: 8 solids
	// 8 surfaces when flat
}

func TestCompactAssembliesOfTheCorpus(t *testing.T) {
	for _, name := range []string{"nx_as1", "catia4_s1_mapped", "hoops_cars", "proe_dm1"} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(testenv.Corpus(t), "step", name+".step")
			compact := compacttest.Compare(t, func(o scenes.Options) (*scenes.Scene, error) { return o.Open(path) })
			if !brep.Of(compact.Model()).Compact() {
				t.Error("no instance is a copy")
			}
		})
	}
}

func TestVariantsHaveInstancesOfTheirOwn(t *testing.T) {
	mirror := affine.Map{X: vec.Vec3{-1}, Y: vec.Vec3{0, 1}, Z: vec.Vec3{0, 0, 1}}
	for name, c := range map[string]struct {
		want []int // instances, by part
		vary func(i int, s *testmodel.Subfigure)
	}{
		"turned":   {[]int{8}, func(int, *testmodel.Subfigure) {}},
		"coloured": {[]int{8}, func(i int, s *testmodel.Subfigure) { s.Colour = i }},
		// No colour can be given to a copy that undoes its original's.
		"only the first coloured": {[]int{1, 7}, func(i int, s *testmodel.Subfigure) { s.Colour = max(2-2*i, 0) }},
		"mirrored": {[]int{3, 5}, func(i int, s *testmodel.Subfigure) {
			if i%3 > 0 {
				s.Place = s.Place.After(mirror)
			}
		}},
		"scaled": {[]int{3, 3, 2}, func(i int, s *testmodel.Subfigure) { s.Place = s.Place.After(affine.Scale(1 / float64(1+i%3))) }},
	} {
		t.Run(name, func(t *testing.T) {
			instances := testmodel.Lattice(2)
			for i := range instances {
				c.vary(i, &instances[i])
			}
			s := compacttest.CompareText(t, testmodel.Subfigures(true, instances...))
			var got []int
			for _, part := range brep.Of(s.Model()).Parts {
				got = append(got, len(part.Instances))
			}
			if !slices.Equal(got, c.want) || len(s.Surfaces) != len(c.want) {
				t.Errorf("%d surfaces have %v instances, want %v", len(s.Surfaces), got, c.want)
			}
		})
	}
}

func TestOpenPartsAreExpandedOnlyIfTheyMeet(t *testing.T) {
	if s := compacttest.CompareText(t, testmodel.Subfigures(false, testmodel.Lattice(2)...)); len(s.Surfaces) != 1 || s.Model().Solids() != 0 {
		t.Errorf("bowls that lie apart have %d surfaces and %d solids", len(s.Surfaces), s.Model().Solids())
	}
	lid := affine.Frame(vec.Vec3{0, 0, 2}, vec.Vec3{0, 0, -1}, vec.Vec3{1, 1, 0})
	s := compacttest.CompareText(t, testmodel.Subfigures(false, testmodel.Subfigure{Place: affine.Identity}, testmodel.Subfigure{Place: lid}))
	if m := s.Model(); m.Solids() != 1 || math.Abs(m.Volume()-4*math.Pi/3) > 1e-4 {
		t.Errorf("a bowl and its lid make %d solids of volume %g", m.Solids(), m.Volume())
	}
}

func TestTheBoxOfTurnedCopiesIsTight(t *testing.T) {
	instances := testmodel.Lattice(6)
	s, err := scenes.Options{Compact: true}.Read(strings.NewReader(testmodel.Subfigures(true, instances...)), "f")
	if err != nil {
		t.Fatal(err)
	}
	want := patch.EmptyBox()
	for _, i := range instances {
		centre := i.Place.Point(vec.Vec3{0, 0, 1})
		want.Extend(centre.Add(vec.Vec3{1, 1, 1}))
		want.Extend(centre.Sub(vec.Vec3{1, 1, 1}))
	}
	if got := s.Model().Bounds(); got.Min.Sub(want.Min).Len()+got.Max.Sub(want.Max).Len() > 1e-6*want.Diagonal() {
		t.Errorf("got %v, want %v", got, want)
	}
}
