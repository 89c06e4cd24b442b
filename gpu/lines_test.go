//go:build cgo

package gpu_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// above looks straight down from a point.
func above(x, y, z float64, top vec.Vec3) camera.Camera {
	return must(camera.LookAt(vec.Vec3{x, y, z}, vec.Vec3{x, y, 0}, top, 45))
}

func circle(radius, z float64) curve.Curve {
	return must(curve.NewArc(vec.Vec3{0, 0, z}, vec.Vec3{radius, 0, 0}, vec.Vec3{0, radius, 0}, 0, 2*math.Pi))
}

func TestLinesObeyTheClippingPlane(t *testing.T) {
	r := newRenderer(t)
	ring, flat := must(r.Upload(patch.Contents{Curves: []curve.Curve{circle(2, 0)}}.Convert())), must(r.Upload(square()))
	across := &gpu.Marks{{
		Net:    patch.Net{Points: []vec.Vec3{{-1, -1, 0}, {3, -1, 0}}, Lines: [][2]int{{0, 1}}},
		Colour: color.NRGBA{G: 255, A: 255}, Width: 2, DotWidth: 5,
	}}
	// The plane x = 0.7 is seen edge on, down the middle of the screen.
	cam, plane := above(0.7, 1, 9, vec.Vec3{0, 1, 0}), vec.Vec4{-50, 0, 0, 35}
	const capRadius = 4
	for name, c := range map[string]struct {
		model *gpu.Model
		gpu.Options
	}{
		"curve": {ring, gpu.Options{}}, "coarse curve": {ring, gpu.Options{Level: 1}}, "net": {flat, gpu.Options{ControlNet: true}},
		"normals": {flat, gpu.Options{Normals: true}}, "marks": {flat, gpu.Options{Marks: across}},
	} {
		c.Background = &magenta
		whole := render(r, c.model, cam, 1, c.Options)
		c.Clip = plane
		cut := render(r, c.model, cam, 1, c.Options)
		left := countPixels(cut, func(x, y int) bool { return x > screen.X/2+capRadius && cut.RGBAAt(x, y) != magenta })
		lost := countPixels(cut, func(x, y int) bool {
			return x < screen.X/2-capRadius && apart(cut.RGBAAt(x, y), whole.RGBAAt(x, y)) > 8
		})
		if left > 0 || lost > 0 || countDifferent(whole, cut) < 100 {
			t.Errorf("%s: %d pixels are left on the hidden side, and %d changed on the other", name, left, lost)
		}
	}
	o := gpu.Options{Background: &magenta}
	whole := render(r, ring, cam, 1, o)
	o.Clip = vec.Vec4{0, 0, 1, 0}
	if n := countDifferent(whole, render(r, ring, cam, 1, o)); n > 0 {
		t.Errorf("a curve that lies in the plane lost %d pixels", n)
	}
}

// apart returns the greatest difference between two colours' channels.
func apart(a, b color.RGBA) int {
	gap := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B))
}

func TestCurvesOnASurfaceAreWholeAndHiddenBehindIt(t *testing.T) {
	r := newRenderer(t)
	ball := builtin("sphere")
	radius := ball.Bounds().Max[2]
	// Seen from above, the ball slopes by 30 and 60 degrees under the first two. The last is behind it.
	var front []curve.Curve
	for _, slope := range []float64{math.Pi / 6, math.Pi / 3} {
		front = append(front, circle(radius*math.Sin(slope), radius*math.Cos(slope)))
	}
	behind := circle(radius*0.7, -radius*math.Sqrt(1-0.7*0.7))
	alone := must(r.Upload(patch.Contents{Curves: front}.Convert()))
	lying := must(r.Upload(patch.Contents{Surfaces: ball.Surfaces, Curves: append(front, behind)}.Convert()))
	bare := must(r.Upload(patch.NewModel(ball.Surfaces...)))
	for _, ortho := range []bool{false, true} {
		cam := must(camera.LookAt(vec.Vec3{0, 0, 20 * radius}, vec.Vec3{}, vec.Vec3{0, 1, 0}, 7))
		cam.Ortho = ortho
		draw := func(m *gpu.Model) *image.RGBA { return render(r, m, cam, 4, gpu.Options{Transparent: true}) }
		want, got, under := draw(alone), draw(lying), draw(bare)
		solid := countPixels(want, func(x, y int) bool { return want.RGBAAt(x, y).A == 255 })
		sunk := countPixels(want, func(x, y int) bool {
			return want.RGBAAt(x, y).A == 255 && apart(got.RGBAAt(x, y), want.RGBAAt(x, y)) > 8
		})
		through := countPixels(want, func(x, y int) bool {
			return want.RGBAAt(x, y).A == 0 && apart(got.RGBAAt(x, y), under.RGBAAt(x, y)) > 8
		})
		if solid < 1000 || sunk > 0 || through > 0 {
			t.Errorf("ortho %v: %d of the curves' %d pixels sank, and %d show through", ortho, sunk, solid, through)
		}
	}
}
