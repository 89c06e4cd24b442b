package framing

import (
	"math"
	"strings"
	"testing"

	"tessview/internal/testmodel"
	"tessview/scenes"
	"tessview/vec"
)

func TestCopiesAreFramed(t *testing.T) {
	for _, n := range []int{2, 12} { // In the larger, a few points stand for each.
		instances := testmodel.Lattice(n)
		s, err := scenes.Options{Compact: true}.Read(strings.NewReader(testmodel.Subfigures(true, instances...)), "f")
		if err != nil {
			t.Fatal(err)
		}
		subject := Of(s.Model(), s.Up, false)
		for _, d := range []vec.Vec3{{1, 0, 0}, {-1, 2, 0.5}, {1, 1, 1}, {0.2, -1, -3}} {
			d, got, want := d.Normalize(), math.Inf(-1), math.Inf(-1)
			for _, p := range subject.Points {
				got = max(got, p.Dot(d))
			}
			for _, i := range instances {
				want = max(want, i.Place.Point(vec.Vec3{0, 0, 1}).Dot(d)+1)
			}
			if math.Abs(got-want) > 0.02*subject.Box.Diagonal() {
				t.Errorf("%d instances reach %g along %v, want %g", len(instances), got, d, want)
			}
		}
	}
}

func TestOutermostKeepsTheCorners(t *testing.T) {
	var grid []vec.Vec3
	for i := range 125 {
		grid = append(grid, vec.Vec3{float64(i%5 - 2), float64(i/5%5 - 2), float64(i/25 - 2)})
	}
	corners := 0
	kept := outermost(grid, 40)
	for _, p := range kept {
		if p.LenSqr() == 12 {
			corners++
		}
	}
	if corners != 8 || len(kept) > 40 {
		t.Errorf("kept %v", kept)
	}
}
