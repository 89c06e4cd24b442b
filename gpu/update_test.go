//go:build cgo

package gpu_test

import (
	"image/color"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Marks are never culled or updated, so the same lines as marks tell where the net must show.
func TestUpdatedNetShowsAcrossPagesAndAtTheScreensRim(t *testing.T) {
	r := newRenderer(t)
	r.UseSmallPages()
	zigzag := func(row int, lift float64) curve.Curve {
		var points []vec.Vec3
		for i := range 31 {
			points = append(points, vec.Vec3{float64(i), 0, 20*float64(row) + float64(i%2)*lift})
		}
		return must(curve.NewBezier(points))
	}
	var contents patch.Contents
	for row := range 1100 {
		contents.Curves = append(contents.Curves, zigzag(row, 6))
	}
	reviser := patch.NewReviser(contents.Convert())
	m := must(r.Upload(reviser.Model()))
	defer m.Close()

	// Each polygon has 60 ends of lines, so this one's lie on two pages.
	const row = 65536 / 60
	centre, black := vec.Vec3{15, 0, 20*row + 3}, color.RGBA{A: 255}
	cam := must(camera.LookAt(centre.Sub(vec.Vec3{0, 45, 0}), centre, up, 45))
	o := gpu.Options{Level: 1, ControlNet: true, Background: &black}
	render(r, m, cam, 1, o)
	if err := r.Update(m, reviser.Model(), reviser.Revise(nil, map[int]curve.Curve{row: zigzag(row, -7)})); err != nil {
		t.Fatal(err)
	}
	got := render(r, m, cam, 1, o)

	var marks gpu.Marks
	for _, c := range reviser.Model().Curves[row-3 : row+4] {
		marks = append(marks, gpu.Marks{{Net: c.ControlPolygon(), Colour: color.NRGBA{255, 255, 255, 255}, Width: 1.2, DotWidth: 5.6}}...)
	}
	o.ControlNet, o.Marks = false, &marks
	want := render(r, m, cam, 1, o)
	wrong := countPixels(got, func(x, y int) bool {
		a, b := got.RGBAAt(x, y).B, want.RGBAAt(x, y).B
		return max(a, b) > 128 && min(a, b) == 0
	})
	if lit := screen.X*screen.Y - countColour(want, black); wrong > 0 || lit < 3000 {
		t.Errorf("%d of %d pixels are wrong", wrong, lit)
	}
}

func TestEditsOfALargeSewnModelAreProvisional(t *testing.T) {
	r := newRenderer(t)
	for cubes, provisional := range map[int]bool{2: false, 90: true} {
		var faces []patch.Surface
		for i := range cubes {
			faces = append(faces, testmodel.Cube(vec.Vec3{float64(2 * (i % 10)), 0, float64(2 * (i / 10))}, 1, 0)...)
		}
		reviser := patch.NewReviser(patch.NewModel(faces...))
		m := must(r.Upload(reviser.Model()))
		moved := testmodel.Cube(vec.Vec3{-0.5, 0, 0}, 1, 0)[0]
		if err := r.Update(m, reviser.Model(), reviser.Revise(map[int]patch.Surface{0: moved}, nil)); err != nil {
			t.Fatal(err)
		}
		if report := check(r, m, home(m), gpu.Options{}); m.Provisional() != provisional || report.PositionError > 1e-5 || report.TrimErrors > 0 {
			t.Errorf("%d cubes: provisional %v, %+v", cubes, m.Provisional(), report)
		}
	}
}
