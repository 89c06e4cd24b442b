package geom

import (
	"slices"
	"testing"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

func TestSpansFollowThePointBetweenThem(t *testing.T) {
	p := Polyline(vec.Vec3{}, vec.Vec3{1, 0, 0}, vec.Vec3{2, 0, 0})
	controls := p.Controls()
	controls[1] = curve.Weighted{Point: vec.Vec3{1, 3, 0}, Weight: 2}
	c, err := p.WithControls(controls)
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range map[float64]vec.Vec3{0.5: {2.0 / 3, 2, 0}, 1.5: {4.0 / 3, 2, 0}} {
		if got := c.Eval(at).Point; got.Sub(want).Len() > 1e-15 {
			t.Errorf("at %g: %v, want %v", at, got, want)
		}
	}
	if len(controls) != 3 || p[:1].End() != (vec.Vec3{1, 0, 0}) {
		t.Errorf("%d controls, and the original is now %v", len(controls), p)
	}
}

func TestAPlacedSurfaceFollowsItsControls(t *testing.T) {
	base, err := patch.NewBilinear(vec.Vec3{}, vec.Vec3{1, 0, 0}, vec.Vec3{0, 1, 0}, vec.Vec3{1, 1, 0})
	if err != nil {
		t.Fatal(err)
	}
	s := &placed{base, affine.Frame(vec.Vec3{5, 6, 7}, vec.Vec3{1, 2, 3}, vec.Vec3{}).After(affine.Scale(25.4)), true}
	controls := patch.Controls(s)
	controls[1].Point = vec.Vec3{9, -4, 2}
	edited, err := patch.WithControls(s, controls)
	if err != nil {
		t.Fatal(err)
	}
	if got := edited.Eval(-1, 0).Point; got.Sub(controls[1].Point).Len() > 1e-13 || !slices.Equal(patch.Controls(edited)[2:], controls[2:]) {
		t.Errorf("the corner is at %v, and the controls are %v; want %v", got, patch.Controls(edited), controls)
	}
	if _, err := patch.WithControls(&placed{base, affine.Scale(0), false}, controls); err == nil {
		t.Error("a map with no inverse took an edit")
	}
}

func TestPointsAtInfinityAreNoControls(t *testing.T) {
	half := Path{}.Add([]curve.Weighted{{Point: vec.Vec3{1, 0, 0}, Weight: 1}, {Point: vec.Vec3{0, 1, 0}}, {Point: vec.Vec3{-1, 0, 0}, Weight: 1}})
	p := half.Append(Polyline(vec.Vec3{-1, 0, 0}, vec.Vec3{-1, -2, 0}))
	net, controls := p.ControlPolygon(), p.Controls()
	if len(net.Points) != 3 || len(controls) != 3 || !slices.Equal(net.Lines, [][2]int{{1, 2}}) {
		t.Fatalf("got the polygon %v and the controls %v", net, controls)
	}
	controls[0].Point[0] = 3
	c, err := curve.WithControls(p, controls)
	if err != nil {
		t.Fatal(err)
	}
	if got := c.Eval(0.5).Point; got != (vec.Vec3{1, 1, 0}) {
		t.Errorf("the middle of the arc is at %v", got)
	}
}
