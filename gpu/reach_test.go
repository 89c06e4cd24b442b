//go:build cgo

package gpu

import (
	"image"
	"math/rand/v2"
	"testing"

	"tessview/camera"
	"tessview/patch"
	"tessview/vec"
)

func TestFootprintHoldsEveryPixelWhoseRayMeetsTheBox(t *testing.T) {
	random, size := rand.New(rand.NewPCG(3, 4)), image.Pt(320, 200)
	point := func() vec.Vec3 { return vec.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()} }
	var hits, held int
	for range 300 {
		box := patch.EmptyBox()
		box.Extend(point())
		box.Extend(point())
		cam, err := camera.LookAt(point().Mul(1.5), point(), vec.Vec3{0, 0, 1}, 10+150*random.Float64())
		if err != nil {
			t.Fatal(err)
		}
		cam.Ortho = random.IntN(4) == 0
		f := footprintOf(box, cam, size, 0)
		for range 300 {
			x, y := random.IntN(size.X), random.IntN(size.Y)
			from, along := cam.Ray(vec.Vec2{(float64(x)+0.5)/160 - 1, (float64(y)+0.5)/100 - 1}, 1.6)
			enter, leave := 0.0, 1e9
			if cam.Ortho {
				enter = -leave
			}
			for k := range along {
				a, b := (box.Min[k]-from[k])/along[k], (box.Max[k]-from[k])/along[k]
				enter, leave = max(enter, min(a, b)), min(leave, max(a, b))
			}
			inside := image.Pt(x, y).In(f[y/bandHeight])
			if inside {
				held++
			}
			if enter <= leave {
				hits++
				if !inside {
					t.Fatalf("%+v sees %v at (%d, %d), outside %v", cam, box, x, y, f)
				}
			}
		}
	}
	if hits < 5000 || held > hits*3/2 {
		t.Errorf("%d rays meet their boxes, and %d are within the footprints", hits, held)
	}
}
