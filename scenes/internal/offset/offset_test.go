package offset

import (
	"math"
	"math/rand/v2"
	"testing"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// checkSurface compares an offset with the truth at random parameters, to within a share of what is allowed.
func checkSurface(t *testing.T, s patch.Surface, fit Fit, share float64, truth func(u, v float64) vec.Vec3) {
	t.Helper()
	rng, worst := rand.New(rand.NewPCG(1, 1)), 0.0
	for range 2000 {
		u, v := s.Domain().At(rng.Float64(), rng.Float64())
		worst = max(worst, s.Eval(u, v).Point.Sub(truth(u, v)).Len())
	}
	t.Logf("%d patches, %.2g of the tolerance", len(s.Patches()), worst/fit.Allowed)
	if !(worst <= share*fit.Allowed) || !fit.Good() {
		t.Errorf("the offset is %g off, and claims %+v", worst, fit)
	}
}

// The base is z = x² + k·y² over [-1, 1]², scaled.
func TestParaboloids(t *testing.T) {
	for _, scale := range []float64{1e-4, 1, 1e5} {
		for _, k := range []float64{0, 2, -1} {
			for _, distance := range []float64{0.1, -1} {
				knots := []float64{-1, -1, -1, 1, 1, 1}
				d := patch.NURBSData{DegreeU: 2, DegreeV: 2, NU: 3, NV: 3, KnotsU: knots, KnotsV: knots}
				for i := range 9 {
					x, y := float64(i%3-1), float64(i/3-1)
					d.Points = append(d.Points, patch.Weighted{Point: vec.Vec3{x, y, 2*x*x - 1 + k*(2*y*y-1)}.Mul(scale), Weight: 1})
				}
				s, fit, err := Surface(must(patch.NewNURBS(d)), distance*scale)
				checkSurface(t, must(s, err), fit, 1, func(x, y float64) vec.Vec3 {
					return vec.Vec3{x, y, x*x + k*y*y}.Add(vec.Vec3{-2 * x, -2 * k * y, 1}.Normalize().Mul(distance)).Mul(scale)
				})
			}
		}
	}
}

func TestASplineSphereIsExact(t *testing.T) {
	knots := []float64{0, 0, 0, 1, 1, 2, 2, 2}
	d := patch.NURBSData{DegreeU: 2, DegreeV: 2, NU: 5, NV: 5, KnotsU: knots, KnotsV: knots}
	half := [5]vec.Vec3{{0, -1, 1}, {1, -1, math.Sqrt2 / 2}, {1, 0, 1}, {1, 1, math.Sqrt2 / 2}, {0, 1, 1}}
	for _, v := range half {
		for _, u := range half {
			d.Points = append(d.Points, patch.Weighted{Point: vec.Vec3{v[0] * u[0], v[0] * u[1], v[1]}, Weight: u[2] * v[2]})
		}
	}
	base := must(patch.NewNURBS(d))
	s, fit, err := Surface(base, 2)
	checkSurface(t, must(s, err), fit, 1e-6, func(u, v float64) vec.Vec3 { return base.Eval(u, v).Point.Mul(3) })
	if got := s.(*patch.NURBS).Data(); len(got.Points) != len(d.Points) {
		t.Errorf("it has %d control points, and its base %d", len(got.Points), len(d.Points))
	}
}

// The profile is z = r², from the axis out.
func TestProfileOfAParaboloid(t *testing.T) {
	base := must(curve.NewBezier([]vec.Vec3{{}, {0.5, 0, 0}, {1, 0, 1}}))
	profile, fit := Profile(base.Segments(), vec.Vec3{}, vec.Vec3{0, 0, 3}, 0.5)
	for _, s := range profile {
		for k := range 21 {
			r := s.T0 + (s.T1-s.T0)*float64(k)/20
			want := vec.Vec3{r, 0, r * r}.Add(vec.Vec3{2 * r, 0, -1}.Normalize().Mul(0.5))
			if miss := s.Eval(float64(k) / 20).Point.Sub(want).Len(); !(miss <= fit.Allowed) || !fit.Good() {
				t.Fatalf("at %g the profile is %g off, and claims %+v", r, miss, fit)
			}
		}
	}
}
