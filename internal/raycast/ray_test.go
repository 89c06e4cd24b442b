package raycast

import (
	"math"
	"testing"

	"tessview/internal/spatial"
	"tessview/patch/curve"
	"tessview/vec"
)

// The patches are quarters of cylinders round the z axis, with the radii 1 and 2.
func TestFirstHitOnNestedCylinders(t *testing.T) {
	var patches [2]Patch
	for i := range patches {
		r := float64(i + 1)
		patches[i] = Patch{DegreeU: 2, DegreeV: 1, Keeps: func(_, v float64) bool { return i == 0 || v < 0.5 }}
		for _, z := range []float64{0, 1} {
			patches[i].Points = append(patches[i].Points, curve.Weighted{Point: vec.Vec3{r, 0, z}, Weight: 1},
				curve.Weighted{Point: vec.Vec3{r, r, z}, Weight: math.Sqrt(0.5)}, curve.Weighted{Point: vec.Vec3{0, r, z}, Weight: 1})
		}
	}
	box := spatial.Box{Max: vec.Vec3{2, 2, 1}}
	for _, c := range []struct {
		origin, direction vec.Vec3
		clip              vec.Vec4
		want              int
	}{
		{vec.Vec3{5, 5, 0.25}, vec.Vec3{-1, -1}, vec.Vec4{}, 1},
		{vec.Vec3{5, 5, 0.75}, vec.Vec3{-1, -1}, vec.Vec4{}, 0}, // the outer one is cut away there
		{vec.Vec3{0, 0, 0.25}, vec.Vec3{1, 1}, vec.Vec4{}, 0},
		{vec.Vec3{0, 0, 0.25}, vec.Vec3{1, 1}, vec.Vec4{1, 0, 0, -1}, 1},
		{vec.Vec3{5, 5, 0.25}, vec.Vec3{1, 1}, vec.Vec4{}, -1},
	} {
		ray, _ := New(box, c.origin, c.direction, c.clip)
		index, at, found := ray.First(2, func(int) spatial.Box { return box }, func(i int) Patch { return patches[i] })
		if found != (c.want >= 0) || found && (index != c.want || at.Sub(vec.Vec2{0.5, c.origin[2]}).Len() > 1e-12) {
			t.Errorf("%+v: found %v, patch %d at %v", c, found, index, at)
		}
	}
}
