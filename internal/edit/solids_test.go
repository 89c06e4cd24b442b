package edit_test

import (
	"slices"
	"testing"

	"tessview/internal/edit"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

// The two cubes have a face each on the very same plane, with the same control points.
func TestSolidsThatTouchAreEditedApart(t *testing.T) {
	scene := &scenes.Scene{Contents: patch.Contents{Surfaces: slices.Concat(testmodel.Cube(vec.Vec3{}, 1, 0), testmodel.Cube(vec.Vec3{1}, 1, 0))}}
	d, corner := edit.New(scene), patch.Controls(scene.Surfaces[3])[0].Point
	change, err := d.Move(handleAt(t, d, corner), corner.Add(vec.Vec3{-1}), false)
	if err != nil || !slices.Equal(change.Surfaces, []int{3}) {
		t.Fatalf("the surfaces %v moved, error %v", change.Surfaces, err)
	}
	for i := range scene.Surfaces {
		if d.Model().Flipped(i) != scene.Model().Flipped(i) {
			t.Errorf("surface %d has turned over", i)
		}
	}
	if d.Model().Solids() != 1 || scene.Model().Solids() != 2 {
		t.Errorf("%d solids are left of %d, want 1 of 2", d.Model().Solids(), scene.Model().Solids())
	}
}
