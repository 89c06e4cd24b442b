package scenes_test

import (
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/scenes"
)

// The cubes are convex, so outward is away from their centres.
func TestTrimmedSolidsFaceOutward(t *testing.T) {
	cubes := 0
	for _, sample := range testenv.Samples(t, "iges") {
		if !strings.Contains(sample.Name, "cube") {
			continue
		}
		scene, err := scenes.Open(sample.Path)
		if err != nil {
			t.Fatal(err)
		}
		m := scene.Model()
		for i := range m.Patches {
			if point, normal := m.Reference(i, 0.5, 0.5); normal.Dot(point.Sub(m.Bounds().Center())) <= 0 {
				t.Errorf("%s: patch %d faces in", sample.Name, i)
			}
		}
		cubes++
	}
	if cubes == 0 {
		t.Error("the corpus has no cube")
	}
}
