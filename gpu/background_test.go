//go:build cgo

package gpu_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"tessview/gpu"
	"tessview/patch"
	"tessview/quat"
	"tessview/vec"
)

func TestAReusedTargetShowsOnlyItsLastFrameAndAllOfIt(t *testing.T) {
	r, random := newRenderer(t), rand.New(rand.NewPCG(1, 2))
	size := image.Pt(200, 150)
	reused := must(r.NewTarget(size.X, size.Y, 4))
	r.RedrawWhole()
	whole := must(r.NewTarget(size.X, size.Y, 4))
	wide := &gpu.Marks{{Net: patch.Net{Points: []vec.Vec3{{4, 4, 4}}}, Colour: color.NRGBA{R: 255, A: 255}, DotWidth: 30}}
	for _, name := range []string{"bezier", "trimmed", "kappa"} {
		m := must(r.Upload(builtin(name)))
		for i, o := range []gpu.Options{
			{}, {}, {Level: 1}, {PixelError: 20}, {MaxTriangles: 1}, {Normals: true}, {ControlNet: true, Scale: 3}, {Marks: wide}, {},
			{Background: &magenta}, {Background: &magenta}, {Transparent: true}, {Transparent: true},
		} {
			cam := home(m)
			cam.Orientation = quat.Quat{W: random.NormFloat64(), V: vec.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}}.Normalize()
			cam.Target = cam.Target.Add(vec.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Mul(cam.Distance / 8))
			cam.Distance *= math.Exp2(3*random.Float64() - 1)
			cam.Ortho = random.IntN(3) == 0
			for _, target := range []*gpu.Target{reused, whole} {
				if err := r.Draw(target, m, cam, o); err != nil {
					t.Fatal(err)
				}
			}
			if n := countDifferent(reused.Image(), whole.Image()); n > 0 {
				t.Errorf("%s, frame %d: %d pixels differ", name, i, n)
			}
		}
	}
}

func TestTransparentPicturesHaveNoFringe(t *testing.T) {
	r := newRenderer(t)
	flat := must(r.Upload(square()))
	lines := &gpu.Marks{{
		Net:    patch.Net{Points: []vec.Vec3{{-0.4, 0, 0}, {-0.2, 3, 0}}, Lines: [][2]int{{0, 1}}},
		Colour: color.NRGBA{40, 200, 90, 255}, Width: 3, DotWidth: 9,
	}}
	cam := above(1.5, 1.5, 9, vec.Vec3{1, 9, 0})
	for _, samples := range []int{1, 4} {
		img := render(r, flat, cam, samples, gpu.Options{Level: 1, Transparent: true, Background: &magenta, Marks: lines})
		face, ink := img.RGBAAt(screen.X/2, screen.Y/2), color.RGBA{40, 200, 90, 255}
		// A pixel is a share of one of the two colours, with nothing else in it.
		isShareOf := func(c, full color.RGBA) bool {
			near := func(got, want uint8) bool { return math.Abs(float64(got)-float64(want)*float64(c.A)/255) <= 3 }
			return near(c.R, full.R) && near(c.G, full.G) && near(c.B, full.B)
		}
		rim := countPixels(img, func(x, y int) bool { return img.RGBAAt(x, y).A%255 != 0 })
		wrong := countPixels(img, func(x, y int) bool { return !isShareOf(img.RGBAAt(x, y), face) && !isShareOf(img.RGBAAt(x, y), ink) })
		if corner := img.RGBAAt(0, 0); corner != (color.RGBA{}) || face.A != 255 || rim < 100 || wrong > 0 {
			t.Errorf("%d samples: corner %v, middle %v; %d pixels are partly covered, and %d have another colour", samples, corner, face, rim, wrong)
		}
	}
}

func TestBackgroundIsOpaqueWhateverItsAlpha(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(square()))
	for _, c := range []color.RGBA{{}, {10, 20, 30, 0}} {
		if got := render(r, m, home(m), 4, gpu.Options{Level: 1, Background: &c}).RGBAAt(0, 0); got != (color.RGBA{c.R, c.G, c.B, 255}) {
			t.Errorf("%v gives %v", c, got)
		}
	}
}
