package plan_test

import (
	"fmt"
	"image"
	"testing"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/vec"
)

func TestNoisyFacesArePlanned(t *testing.T) {
	for seed := range uint64(150) {
		testenv.MustEnd(fmt.Sprint("seed ", seed), func() {
			model := testmodel.NoisyFaces(seed).Convert()
			box := model.Bounds()
			space := pack.SpaceOf(box)
			p := plan.New(model, space, nil)
			cam := camera.Home(space.To(box.Min), space.To(box.Max), vec.Vec3{0, 0, 1}, 16.0/9)
			for zoom := range 4 {
				p.Plan(plan.Request{Camera: cam, Size: image.Pt(1280, 720), PixelError: 0.5, Budget: 1 << 20})
				if zoom == 0 && p.Tiles() == 0 {
					t.Errorf("seed %d: nothing is planned", seed)
				}
				cam.Target, cam.Distance = space.To(model.Patches[0].Point(0.5, 0.5)), cam.Distance/30
			}
		})
	}
}
