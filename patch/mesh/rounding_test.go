package mesh

import (
	"slices"
	"testing"

	"tessview/vec"
)

func TestPointsStayApartInFloat32(t *testing.T) {
	before := []vec.Vec3{{1, 1, 0}, {1 + 1e-8, 1, 0}, {1 + 2e-8, 1, 0}, {1, 1 + 1e-8, -1e-60}, {1, 1, 1e-16}, {1, 1, 1e-16}}
	m := Mesh{Points: slices.Clone(before), Deviation: 1e-3}
	m.surviveRounding(rounding{room: m.Deviation / 8, together: samePlace})
	cells := map[[3]float32]bool{}
	for i, p := range m.Points {
		if cells[narrowed(p)] = true; p.Sub(before[i]).Len() > 3e-7 {
			t.Errorf("%v went to %v", before[i], p)
		}
	}
	if len(cells) != 5 || m.Points[4] != m.Points[5] {
		t.Errorf("got %v, want five places, with the last two points in one", m.Points)
	}
	fine := Mesh{Points: slices.Clone(before), Deviation: 1e-8}
	if fine.surviveRounding(rounding{room: fine.Deviation / 8, together: samePlace}); !slices.Equal(fine.Points, before) {
		t.Errorf("points moved by more than the deviation: %v", fine.Points)
	}
}
