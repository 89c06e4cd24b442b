package patch_test

import (
	"fmt"
	"math"
	"testing"

	"tessview/patch"
	"tessview/vec"
)

// tilt is a rotation that leaves no coordinate exact, so that a pole has rounding noise.
func tilt(p vec.Vec3) vec.Vec3 {
	return vec.Vec3{2*p[0] - p[1] + 2*p[2], 2*p[0] + 2*p[1] - p[2], -p[0] + 2*p[1] + 2*p[2]}.Mul(1.0 / 3)
}

// checkNormals compares b's normals with want, at every placement and in every orientation, which
// brings a degenerate side or corner to each of the four.
func checkNormals(t *testing.T, b *patch.Bezier, want func(u, v float64) vec.Vec3, tolerance float64) {
	t.Helper()
	for _, place := range placements {
		for _, o := range orientations() {
			moved := o.apply(mapped(mapped(b, tilt), place.point))
			for _, s := range []patch.Surface{moved, &moved.Patches()[0]} {
				eachSample(8, func(u, v float64) {
					a, b := o.at(u, v)
					near(t, fmt.Sprintf("%T, %s, %+v: the normal at (%g, %g)", s, place.name, o, u, v),
						patch.Normal(s, a, b), tilt(want(u, v)).Mul(o.sign()), tolerance)
				})
			}
		}
	}
}

func up(_, _ float64) vec.Vec3 { return vec.Vec3{0, 0, 1} }

func TestNormalAtAPole(t *testing.T) {
	sphere := octant()
	checkNormals(t, sphere, func(u, v float64) vec.Vec3 { return sphere.Eval(u, v).Point }, 1e-6)
}

func TestNormalNearAPole(t *testing.T) {
	sphere := mapped(octant(), tilt)
	for gap := 0.1; gap > 1e-17; gap /= 3 {
		near(t, fmt.Sprint("the normal ", gap, " from the pole"), patch.Normal(sphere, 0.3, 1-gap), sphere.Eval(0.3, 1-gap).Point, 1e-5)
	}
}

func TestNormalAtAPoleWithFloat32Noise(t *testing.T) {
	r, sphere := seeded(), octant()
	noisy := mapped(sphere, func(p vec.Vec3) vec.Vec3 { return p.Add(vec.Vec3{r.Float64(), r.Float64(), r.Float64()}.Mul(1e-7)) })
	checkNormals(t, noisy, func(u, v float64) vec.Vec3 { return sphere.Eval(u, v).Point }, 1e-5)
}

func TestNormalAtAnApexDependsOnTheRuling(t *testing.T) {
	apex := patch.Weighted{Point: vec.Vec3{0, 0, 1}}
	points := append([]patch.Weighted{}, octant().Patches()[0].Points[:3]...)
	for _, c := range points[:3] {
		apex.Weight = c.Weight
		points = append(points, apex)
	}
	cone := must(patch.NewRationalBezier(2, 1, points))
	checkNormals(t, cone, func(u, _ float64) vec.Vec3 { return cone.Eval(u, 0).Point.Add(apex.Point).Normalize() }, 1e-6)
}

// A disc made of one patch has opposite tangents at each corner.
func TestNormalAtCornersWithParallelTangents(t *testing.T) {
	disc := must(patch.NewBezier(2, 2, []vec.Vec3{
		{-1, -1}, {0, -2}, {1, -1},
		{-2, 0}, {0, 0}, {2, 0},
		{-1, 1}, {0, 2}, {1, 1},
	}))
	checkNormals(t, disc, up, 1e-6)
}

func TestNormalWhereRowsAreRepeated(t *testing.T) {
	for _, radii := range [][4]float64{{0, 0, 1, 2}, {0, 0, 0, 1}, {1, 1, 2, 2}} {
		fan := must(patch.NewBezier(3, 2, gridOf(4, 3, func(i, j int) vec.Vec3 {
			return [3]vec.Vec3{{1, 0}, {1, 1}, {0, 1}}[j].Mul(radii[i])
		})))
		checkNormals(t, fan, up, 1e-6)
	}
}

func TestNoAreaMeansNoNormalAndNoCurvature(t *testing.T) {
	for _, step := range []vec.Vec3{{}, {0.1, 0.2, 0.7}} {
		line := must(patch.NewBezier(2, 2, gridOf(3, 3, func(i, j int) vec.Vec3 { return step.Mul(float64(i*i + 3*j)) })))
		eachSample(3, func(u, v float64) {
			near(t, "the normal", patch.Normal(line, u, v), vec.Vec3{}, 0)
			if gaussian, mean := patch.Curvature(line, u, v); gaussian != 0 || mean != 0 {
				t.Errorf("the curvatures are %g and %g", gaussian, mean)
			}
		})
	}
}

func TestCurvature(t *testing.T) {
	saddle := must(patch.NewBezier(1, 1, []vec.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}}))
	for name, c := range map[string]struct {
		surface *patch.Bezier
		want    func(u, v float64) (gaussian, mean float64)
	}{
		"sphere":   {octant(), func(_, _ float64) (float64, float64) { return 1, 1 }},
		"cylinder": {halfCylinder(), func(_, _ float64) (float64, float64) { return 0, 0.5 }},
		"saddle": {saddle, func(x, y float64) (float64, float64) {
			g := 1 + x*x + y*y
			return -1 / (g * g), x * y / math.Pow(g, 1.5)
		}},
	} {
		for _, place := range placements {
			for _, o := range orientations() {
				s := o.apply(mapped(c.surface, place.point))
				eachSample(4, func(u, v float64) {
					a, b := o.at(u, v)
					gaussian, mean := patch.Curvature(s, a, b)
					wantGaussian, wantMean := c.want(u, v)
					near(t, fmt.Sprintf("%s, %s, %+v: curvature at (%g, %g)", name, place.name, o, u, v),
						vec.Vec3{gaussian * place.scale * place.scale, mean * place.scale}, vec.Vec3{wantGaussian, wantMean * o.sign()}, 1e-5)
				})
			}
		}
	}
}

// However thin a strip is, its short sides are not poles.
func TestNormalOfASliver(t *testing.T) {
	for width := 1e-2; width > 1e-10; width /= 10 {
		strip := must(patch.NewBezier(1, 2, gridOf(2, 3, func(i, j int) vec.Vec3 {
			return vec.Vec3{float64(i), width * float64(j) / 2, width * float64(j/2)}
		})))
		eachSample(4, func(u, v float64) {
			near(t, fmt.Sprint("the normal at a width of ", width), patch.Normal(strip, u, v), vec.Vec3{0, -2 * v, 1}.Normalize(), 1e-6)
		})
	}
}
