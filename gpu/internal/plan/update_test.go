package plan_test

import (
	"image"
	"maps"
	"math/rand/v2"
	"testing"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/internal/edit"
	"tessview/scenes"
	"tessview/vec"
)

// homeOf opens a scene for editing, and returns its space and a view of all of it.
func homeOf(t testing.TB, name string) (*edit.Document, pack.Space, plan.Request) {
	scene, err := scenes.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	box := scene.Model().Bounds()
	space := pack.SpaceOf(box)
	cam := camera.Home(space.To(box.Min), space.To(box.Max), vec.Vec3{0, 0, 1}, 16.0/9)
	return edit.New(scene), space, plan.Request{Camera: cam, Size: image.Pt(1280, 720), PixelError: 0.5, Budget: 1 << 22}
}

func tilesOf(p *plan.Planner) map[plan.Tile]bool {
	tiles := map[plan.Tile]bool{}
	for id := range int32(p.Tiles()) {
		var t plan.Tile
		p.Fill(&t, id)
		t.ID = 0
		tiles[t] = true
	}
	return tiles
}

func TestAnAmendedPlanEqualsAFreshOne(t *testing.T) {
	for _, name := range []string{"teapot", "bspline-torus", "sphere"} {
		d, space, r := homeOf(t, name)
		p, rng := plan.New(d.Model(), space, nil), rand.New(rand.NewPCG(1, 2))
		for step := range 40 {
			if step == 20 {
				r.Camera.Distance /= 2.5 // now patches leave the view, and others enter it
			}
			p.Plan(r)
			h := rng.IntN(len(d.Handles()))
			c, err := d.Move(h, d.Handles()[h].Add(vec.Vec3{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}.Mul(0.2)), false)
			if err != nil || c.Rewelded {
				t.Fatalf("%s: %+v, error %v", name, c, err)
			}
			for _, i := range c.Patches {
				p.Update(i)
			}
			fresh := plan.New(d.Model(), space, nil)
			p.Plan(r)
			if fresh.Plan(r); p.Tiles() != fresh.Tiles() || !maps.Equal(tilesOf(p), tilesOf(fresh)) {
				t.Fatalf("%s, step %d: the %d tiles differ from a fresh plan's %d", name, step, p.Tiles(), fresh.Tiles())
			}
		}
	}
}

// A frame of a still view needs no plan, so this is what a drag adds to it here.
func BenchmarkPlanTheFieldAfterAnUpdate(b *testing.B) {
	d, space, r := homeOf(b, "teapot-field")
	p := plan.New(d.Model(), space, nil)
	p.Plan(r)
	for b.Loop() {
		for root := 4; root < 12; root++ {
			p.Update(root)
		}
		p.Plan(r)
	}
}
