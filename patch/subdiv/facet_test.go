package subdiv_test

import (
	"math"
	"slices"
	"testing"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/vec"
)

func TestBilinearPolygonsAreAsTheyAre(t *testing.T) {
	for name, c := range map[string]struct {
		outline []vec.Vec2
		area    float64
	}{
		"triangle": {[]vec.Vec2{{0, 0}, {2, 0}, {0, 1}}, 1},
		"pentagon": {[]vec.Vec2{{0, 0}, {2, 0}, {2, 1}, {1, 2}, {0, 1}}, 3},
		"dart":     {[]vec.Vec2{{0, 0}, {2, 1}, {4, 0}, {2, 2}}, 2},
		"straight": {[]vec.Vec2{{0, 0}, {1, 0}, {2, 0}, {0, 1}}, 1},
		"U":        {[]vec.Vec2{{0, 0}, {5, 0}, {5, 5}, {4, 5}, {4, 1}, {1, 1}, {1, 5}, {0, 5}}, 13},
		"keyhole":  {[]vec.Vec2{{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}, 8},
	} {
		x, y := vec.Vec3{0.6, 0, 0.8}, vec.Vec3{0, -1, 0}
		d := subdiv.Data{Scheme: subdiv.Bilinear, Faces: [][]int{nil}}
		for i, p := range c.outline {
			d.Points = append(d.Points, x.Mul(p[0]).Add(y.Mul(p[1])))
			d.Faces[0] = append(d.Faces[0], slices.Index(c.outline[:i+1], p))
		}
		cage := newCage(t, d)
		m := patch.NewModel(cage.Surfaces()...)
		if math.Abs(m.Area()-c.area) > 1e-9 || cage.EstimatePatches() != len(m.Patches) {
			t.Errorf("%s: %d patches with the area %g, want %g", name, len(m.Patches), m.Area(), c.area)
		}
		for i := range m.Patches {
			if n := patch.Normal(&m.Patches[i], 0.5, 0.5); distance(n, x.Cross(y)) > 1e-12 {
				t.Errorf("%s: patch %d faces %v", name, i, n)
			}
		}
		checkPatches(t, m)
	}
}

func TestBilinearSolids(t *testing.T) {
	// The tower's limits on valence and sides do not hold.
	for _, d := range []subdiv.Data{cube(), triangulated(cube()), tower(5), tower(1001)} {
		d.Scheme = subdiv.Bilinear
		c := newCage(t, d)
		m, fine := patch.NewModel(c.Surfaces()...), patch.NewModel(c.Refine().Surfaces()...)
		if m.Solids() != 1 || math.Abs(fine.Volume()-m.Volume()) > 1e-9 || len(d.Points) == 8 && math.Abs(m.Volume()-8) > 1e-12 {
			t.Errorf("%d faces: %d solids of volume %g, and %g after a step", len(d.Faces), m.Solids(), m.Volume(), fine.Volume())
		}
	}
}

func TestMovingABilinearCageSharesTheRest(t *testing.T) {
	d := cube()
	d.Scheme = subdiv.Bilinear
	c := newCage(t, d)
	d.Points[7] = vec.Vec3{2, 2, 2}
	moved, err := c.Moved(d.Points)
	if err != nil {
		t.Fatal(err)
	}
	for i, face := range d.Faces {
		if moved.Face(i).SharesPatches(c.Face(i)) == slices.Contains(face, 7) {
			t.Errorf("face %v has the wrong patches", face)
		}
	}
	checkPatches(t, patch.NewModel(moved.Surfaces()...))
}
