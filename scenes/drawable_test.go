package scenes

import (
	"slices"
	"strings"
	"testing"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

func TestLimitsAreCountedWithoutConverting(t *testing.T) {
	for _, c := range []struct {
		degree, spans, copies int
		want                  string
	}{
		{1, 100, 500, ""},
		{1, 100, 501, "5010000 patches"},
		{31, 10, 976, ""},
		{31, 10, 977, "100044800 control points"},
	} {
		n := c.spans + c.degree
		knots := make([]float64, n+c.degree+1)
		for i := range knots {
			knots[i] = float64(i)
		}
		s, err := patch.NewNURBS(patch.NURBSData{
			DegreeU: c.degree, DegreeV: c.degree, NU: n, NV: n, KnotsU: knots, KnotsV: knots,
			Points: curve.Unweighted(make([]vec.Vec3, n*n)),
		})
		if err != nil {
			t.Fatal(err)
		}
		err = measure(patch.Contents{Surfaces: slices.Repeat([]patch.Surface{s}, c.copies)}).Check()
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
