package step_test

import (
	"math"
	"path/filepath"
	"testing"

	"tessview/internal/inspect"
	"tessview/internal/testenv"
	"tessview/scenes"
	"tessview/vec"
)

func TestTheProbeFindsASphere(t *testing.T) {
	scene, err := scenes.Open(filepath.Join(testenv.Corpus(t), "step", "freecad_sphere.step"))
	if err != nil {
		t.Fatal(err)
	}
	m := scene.Model()
	centre, radius := m.Bounds().Center(), m.Bounds().Diagonal()/math.Sqrt(12)
	// The poles and the seam are among these.
	for _, out := range []vec.Vec3{{1}, {-1}, {0, 1}, {0, 0, 1}, {0, 0, -1}, vec.Vec3{1, -2, 3}.Normalize()} {
		hit, ok := inspect.Pick(m, centre.Add(out.Mul(3*radius)), out.Mul(-1), vec.Vec4{})
		if !ok || hit.Point.Sub(centre).Mul(1/radius).Sub(out).Len() > 1e-6 || hit.Normal.Sub(out).Len() > 1e-5 ||
			math.Abs(hit.Mean*radius-1) > 1e-3 || !hit.Shell.Solid() {
			t.Errorf("from %v: got %+v, %v", out, hit, ok)
		}
	}
}

func TestTheProbeFindsEachSideOfAPart(t *testing.T) {
	d := newDraft()
	d.nested(d.part("cube", d.cube(0, 1)))
	m := read(t, d.String()).Model()
	for i, s := range m.Surfaces {
		point, normal := m.Reference(i, 0.3, 0.6)
		hit, ok := inspect.Pick(m, point.Add(normal.Mul(0.01)), normal.Mul(-1), vec.Vec4{})
		name, _, count := hit.Part(m)
		if !ok || hit.Point.Sub(point).Len() > 1e-9 || hit.Normal.Dot(normal) < 1-1e-9 || !hit.Shell.Solid() ||
			s.Eval(hit.UV[0], hit.UV[1]).Point.Sub(point).Len() > 1e-9 || name != "cube" || count != len(m.Surfaces)/6 {
			t.Errorf("surface %d: got %+v, %v in %q of %d", i, hit, ok, name, count)
		}
	}
}
