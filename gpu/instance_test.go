//go:build cgo

package gpu_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

// beads returns n×n×n instances of one part, two in three with a colour of their own.
func beads(n int, closed, compact bool) *patch.Model {
	instances := testmodel.Lattice(n)
	for i := range instances {
		instances[i].Colour = [...]int{0, 2, 4}[i%3]
	}
	return must(scenes.Options{Compact: compact}.Read(strings.NewReader(testmodel.Subfigures(closed, instances...)), "beads.igs")).Model()
}

// countFarApart counts the pixels that differ by more than facets explain.
func countFarApart(a, b *image.RGBA) int {
	return countPixels(a, func(x, y int) bool {
		p, q := a.RGBAAt(x, y), b.RGBAAt(x, y)
		return max(max(p.R, q.R)-min(p.R, q.R), max(p.G, q.G)-min(p.G, q.G), max(p.B, q.B)-min(p.B, q.B)) > 96
	})
}

func TestInstancesLookAsTheirOwnSurfacesWould(t *testing.T) {
	r := newRenderer(t)
	r.UseSmallPages()
	for _, closed := range []bool{true, false} {
		flat := beads(3, closed, false)
		// These contents no longer know that they are one part.
		loose := must(r.Upload(patch.Contents{Surfaces: flat.Surfaces, SurfaceLooks: flat.SurfaceLooks, Resolution: flat.Resolution}.Convert()))
		m := must(r.Upload(beads(3, closed, true)))
		for _, zoom := range []float64{1, 6} { // small copies share a mesh, and large ones do not
			cam := home(m)
			cam.Target, cam.FOV = vec.Vec3{5, 5, 5}, cam.FOV/zoom
			o := gpu.Options{Background: &magenta}
			got, want := render(r, m, cam, 4, o), render(r, loose, cam, 4, o)
			if wrong, covered := countFarApart(got, want), screen.X*screen.Y-countColour(want, magenta); wrong > covered/100 || covered < 3000 {
				t.Errorf("closed %v, zoom %g: %d of %d pixels differ", closed, zoom, wrong, covered)
			}
		}
	}
}

func TestInstancesVerify(t *testing.T) {
	r := newRenderer(t)
	for _, compact := range []bool{true, false} {
		mustVerify(t, r, fmt.Sprint("beads, compact ", compact), beads(3, true, compact), 0, 3)
	}
}

func TestInstancesCostWhatTheyShow(t *testing.T) {
	r := newRenderer(t)
	many, one := must(r.Upload(beads(8, true, true))), must(r.Upload(beads(1, true, true)))
	if many.Pages() != one.Pages() {
		t.Errorf("512 instances take %d pages, and one takes %d", many.Pages(), one.Pages())
	}
	triangles := func(m *gpu.Model, cam camera.Camera) int {
		render(r, m, cam, 1, gpu.Options{})
		stats, _ := r.Stats()
		return stats.Triangles
	}
	centre := one.Source().Bounds().Center()
	alone := must(camera.LookAt(centre.Add(vec.Vec3{2, 2, 2}), centre, up, 40))
	near := triangles(one, alone)
	if got := triangles(many, alone); got > near*5/4 || near < 200 {
		t.Errorf("with the others off the screen an instance takes %d triangles, and alone %d", got, near)
	}
	if far := triangles(many, home(many)) / 512; far > near/4 || far == 0 {
		t.Errorf("a far instance takes %d triangles, and a near one %d", far, near)
	}
}
