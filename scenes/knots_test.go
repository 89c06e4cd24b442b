package scenes_test

import (
	"math"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

func TestShortKnotsOfGeomdl(t *testing.T) {
	s := openCase(t, "short_knots.json")
	box := s.Model().Bounds()
	if box.Min.Len() > 1e-3 || box.Max.Sub(vec.Vec3{5, 5, 0.5965}).Len() > 1e-3 || len(s.Warnings) > 0 {
		t.Errorf("box %v, warnings %q", box, s.Warnings)
	}
}

func TestShortKnotsOfOBJ(t *testing.T) {
	const points = "v 0 0 0\nv 1 2 0\nv 2 0 0\nv 0 0 1\nv 1 2 1\nv 2 0 1\ncstype bspline\n"
	// A wall of height 1 on a parabola's arc, whose length is twice the integral of √(1 + 4x²) from 0 to 1.
	s := readCage(t, scenes.Options{}, points+"deg 2 1\nsurf 0 1 0 1 1 2 3 4 5 6\nparm u 0 0 1 1\nparm v 0 1\nend\n")
	if got, want := s.Model().Area(), math.Sqrt(5)+math.Asinh(2)/2; math.Abs(got-want) > 1e-5 {
		t.Errorf("area %v, want %v", got, want)
	}
	// A uniform quadratic starts at the middle of its first leg.
	s = readCage(t, scenes.Options{}, points+"deg 2\ncurv 0 1 1 2 3\nparm u -1 0 1 2\nend\n")
	if got := s.Curves[0].Eval(0).Point; got.Sub(vec.Vec3{0.5, 1, 0}).Len() > 1e-14 {
		t.Errorf("the unclamped curve starts at %v", got)
	}
}

func TestFullKnotsThatLackTwoInsideAreRefused(t *testing.T) {
	for _, text := range []string{
		"v 0 0 0\nv 1 2 0\ncstype bspline\ndeg 2\ncurv 0 1 1 2 1 2 1\nparm u 0 0 0 1 1 1\nend\n",
		`{"degree": 2, "knotvector": [0,0,0,1,1,1], "control_points": {"points": [[0,0],[1,2],[2,0],[3,2],[4,0]]}}`,
	} {
		if _, err := scenes.Read(strings.NewReader(text), "f"); err == nil {
			t.Errorf("no error for %s", text)
		}
	}
}
