package curve_test

import (
	"reflect"
	"testing"

	"tessview/patch/curve"
	"tessview/vec"
)

func TestBezierPolygonLeavesOutPointsAtInfinity(t *testing.T) {
	b, err := curve.NewRationalBezier([]curve.Weighted{
		{Point: vec.Vec3{1, 0, 0}, Weight: 1}, {Point: vec.Vec3{0, 1, 0}},
		{Point: vec.Vec3{-1, 0, 0}, Weight: 1}, {Point: vec.Vec3{-1, -1, 0}, Weight: 2},
	})
	if err != nil {
		t.Fatal(err)
	}
	want := curve.Net{Points: []vec.Vec3{{1, 0, 0}, {-1, 0, 0}, {-1, -1, 0}}, Lines: [][2]int{{1, 2}}}
	if got := b.ControlPolygon(); !reflect.DeepEqual(got, want) || len(curve.Controls(b)) != len(got.Points) {
		t.Errorf("got %v with %d controls, want %v", got, len(curve.Controls(b)), want)
	}
}
