package patch_test

import (
	"math"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

func disc(u, v, radius float64, hole bool) trim.Loop {
	c := must(curve.NewArc(vec.Vec3{u, v}, vec.Vec3{radius}, vec.Vec3{0, radius}, 0.1, 0.1+2*math.Pi))
	return trim.Loop{Curves: []curve.Curve{c}, Hole: hole}
}

// gridPlane is z = 0 with x = u and y = v, from 0 to 10, in 10 × 10 patches.
func gridPlane() patch.Surface {
	d := patch.NURBSData{DegreeU: 1, DegreeV: 1, NU: 11, NV: 11, KnotsU: []float64{0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10}}
	d.KnotsV = d.KnotsU
	for k := range 121 {
		d.Points = append(d.Points, patch.Weighted{Point: vec.Vec3{float64(k % 11), float64(k / 11)}, Weight: 1})
	}
	return must(patch.NewNURBS(d))
}

func TestTrimmedAreaBoxAndPatches(t *testing.T) {
	m := patch.NewModel(must(patch.NewTrimmed(gridPlane(), disc(5, 5, 3.5, false), disc(5.5, 5.5, 0.25, true))))
	nearNumber(t, "the area", m.Area(), math.Pi*(3.5*3.5-0.25*0.25), 1e-3)
	near(t, "the box's lower corner", m.Bounds().Min, vec.Vec3{1.5, 1.5}, 1e-5)
	near(t, "the box's upper corner", m.Bounds().Max, vec.Vec3{8.5, 8.5}, 1e-5)
	whole := 0
	for _, p := range m.Patches {
		if p.Trim == nil {
			whole++
		}
	}
	// In each quadrant, 13 unit squares reach into the disc and 6 lie within it. One has the hole.
	if len(m.Patches) != 52 || whole != 23 {
		t.Errorf("%d patches, %d of them whole", len(m.Patches), whole)
	}
}

func TestTrimmedBoxHoldsTheExtremesOfItsOutline(t *testing.T) {
	// The plane is turned, so that no extreme is at an end of an arc.
	turn := affine.Frame(vec.Vec3{}, vec.Vec3{0, 0, 1}, vec.Vec3{math.Cos(0.37), math.Sin(0.37)})
	box := patch.NewModel(must(patch.NewTrimmed(testmodel.Moved(gridPlane(), turn), disc(5.5, 5.5, 0.25, false)))).Bounds()
	near(t, "the box's size", box.Max.Sub(box.Min), vec.Vec3{0.5, 0.5}, 2e-6)
}

func TestAPatchThatDwarfsItsTrimIsDivided(t *testing.T) {
	// The face is a strip along the parabola v = u², at which z = 1000 (v - u²) is small.
	d := patch.NURBSData{DegreeU: 2, DegreeV: 1, NU: 3, NV: 2, KnotsU: []float64{-1, -1, -1, 1, 1, 1}, KnotsV: []float64{0, 0, 2, 2}}
	for k, square := range []float64{1, -1, 1, 1, -1, 1} {
		v := float64(k / 3 * 2)
		d.Points = append(d.Points, patch.Weighted{Point: vec.Vec3{float64(k%3 - 1), 0, 1000 * (v - square)}, Weight: 1})
	}
	var sides []curve.Curve
	for _, lift := range []float64{0, 0.001} {
		sides = append(sides, must(curve.NewBezier([]vec.Vec3{{-1, 1 + lift}, {0, -1 + lift}, {1, 1 + lift}})))
	}
	m := patch.NewModel(must(patch.NewTrimmed(must(patch.NewNURBS(d)), trim.Loop{Curves: sides})))
	nearNumber(t, "the area", m.Area(), 2, 0.01)
	for i := range m.Patches {
		if reach := m.Patches[i].Hull().Diagonal(); reach > 400 {
			t.Fatalf("patch %d is %g across", i, reach)
		}
	}
}

func TestHoleInACylinder(t *testing.T) {
	side := must(curve.NewBezier([]vec.Vec3{{1, 0, 0}, {1, 0, 1}}))
	cylinder := must(patch.NewRevolution(side, vec.Vec3{}, vec.Vec3{0, 0, 1}, 0, 2*math.Pi))
	m := patch.NewModel(must(patch.NewTrimmed(cylinder, disc(1.5, 0.5, 0.4, true))))
	nearNumber(t, "the area", m.Area(), 2*math.Pi-math.Pi*0.16, 1e-4)
	m = patch.NewModel(must(patch.NewTrimmed(cylinder, disc(1.5, 0.5, 0.4, false))))
	near(t, "the box's upper corner", m.Bounds().Max, vec.Vec3{math.Cos(1.1), 1, 0.9}, 1e-4)
}

func TestTrimsThatKeepNothingAreErrors(t *testing.T) {
	for _, loop := range []trim.Loop{disc(20, 20, 1, false), disc(5, 5, 20, true)} {
		if _, err := patch.NewTrimmed(gridPlane(), loop); err == nil {
			t.Errorf("hole %t: no error", loop.Hole)
		}
	}
}
