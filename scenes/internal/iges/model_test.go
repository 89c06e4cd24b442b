package iges_test

import (
	"image/color"
	"slices"
	"testing"

	"tessview/patch"
	"tessview/vec"
)

// outward counts the patches whose middles face away from a point, and those that face it.
func outward(surfaces []patch.Surface, centre vec.Vec3) (away, towards int) {
	for _, s := range surfaces {
		for _, p := range s.Patches() {
			point, normal := p.Reference(s, 0.3, 0.6)
			if point.Sub(p.Point(0.3, 0.6)).Len() < 1e-9 && point.Sub(centre).Dot(normal) > 0 {
				away++
			} else {
				towards++
			}
		}
	}
	return away, towards
}

func TestSolidsFaceOutward(t *testing.T) {
	for _, mirror := range []float64{1, -1} {
		for flag := range 2 {
			var d draft
			can := d.can(flag)
			matrix := d.matrix(xAxis, yAxis, zAxis.Mul(mirror), xyz(7, 0, 0))
			d.at(can).matrix = matrix
			away, towards := outward(read(t, d.String()).Surfaces, xyz(7, 0, 1.5*mirror))
			if (away > 0) != (flag == 1) || (towards > 0) != (flag == 0) {
				t.Errorf("z scaled by %g, flag %d: %d patches face outward and %d inward", mirror, flag, away, towards)
			}
		}
	}
}

func TestTurnedFaceKeepsItsTrim(t *testing.T) {
	var d draft
	face := d.trimmed(d.square(), d.polygon(0.6, 0.5, 0.9, 0.5, 0.6, 0.7), 0)
	matrix := d.matrix(xAxis.Mul(-1), yAxis, zAxis, origin)
	d.at(face).matrix = matrix
	checkBox(t, &d, xyz(-4, 0, 0), xyz(-1, 2, 0))
}

func checkBox(t *testing.T, d *draft, lo, hi vec.Vec3) {
	t.Helper()
	if box := read(t, d.String()).Convert().Bounds(); !(box.Min.Sub(lo).Len()+box.Max.Sub(hi).Len() < 0.01) {
		t.Errorf("the box is %v, want %v to %v", box, lo, hi)
	}
}

func TestNestedTransformsApplyInsideOut(t *testing.T) {
	var d draft
	square := d.move(d.square(), xAxis, yAxis, xyz(10, 0, 0))
	d.move(d.at(square).matrix, yAxis, xAxis.Mul(-1), origin)
	checkBox(t, &d, xyz(-5, 5, 0), xyz(5, 15, 0))
	d.move(d.add(408, 0, d.subfigure("a", square), xyz(1, 0, 0), 2.0), yAxis, zAxis, origin)
	checkBox(t, &d, xyz(1, -10, 10), xyz(1, 10, 30))
}

func TestTorusParameters(t *testing.T) {
	var d draft
	d.trimmed(d.analytic(198, 3, 1), d.box(0, 90, 0, 90), 0)
	checkBox(t, &d, xyz(0, -4, 0), xyz(4, 0, 1))
}

func TestWholeDomainIsNotTrimmed(t *testing.T) {
	var d draft
	d.trimmed(d.square(), d.box(0, 1, 0, 1), 0)
	d.bounded(d.analytic(192, 2), []int{d.circle(2, 0)}, []int{-d.circle(2, 3)})
	for i, s := range read(t, d.String()).Surfaces {
		if _, trimmed := s.(*patch.Trimmed); trimmed {
			t.Errorf("surface %d is trimmed", i)
		}
	}
}

func TestProjectedLoopsLieOnTheirCurves(t *testing.T) {
	var d draft
	d.bounded(d.analytic(196, 2), []int{seamCap(&d)})
	s := read(t, d.String()).Surfaces[0].(*patch.Trimmed)
	for _, segment := range s.Region().Loops()[0].Curves[0].Segments() {
		uv := segment.Eval(0.37).Point
		if uv[0] < 0 || uv[0] > 2*pi {
			continue
		}
		if x := s.Eval(uv[0], uv[1]).Point[0]; x < 1.6-2e-6 || x > 1.6+2e-6 {
			t.Errorf("the loop has x = %.9f at %v, want 1.6", x, uv)
		}
	}
}

func TestLooks(t *testing.T) {
	var d draft
	own, plain, grouped, layered := d.square(), d.square(), d.square(), d.square()
	teal := d.add(314, 0, 0.0, 40.0, 60.0)
	d.at(own).colour = -teal
	d.at(d.add(408, 0, d.subfigure("lid", own, plain), origin, 1.0)).colour = 2
	d.add(402, 7, 1, grouped, 0, 1, d.add(406, 15, 1, "4Hbase"))
	d.add(402, 7, 1, grouped)
	d.at(layered).level, d.at(layered).colour = 4, 1 // black
	d.add(406, 3, 2, 4, "5Hwalls")
	want := []patch.Look{
		{Group: "base"}, {Group: "walls"},
		{Group: "lid", Colour: color.RGBA{0, 102, 153, 255}}, {Group: "lid", Colour: color.RGBA{255, 0, 0, 255}},
	}
	if got := read(t, d.String()).SurfaceLooks; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBlankedEntitiesStayHidden(t *testing.T) {
	var d draft
	d.at(d.square()).blanked = true
	d.at(d.add(408, 0, d.subfigure("hidden", d.square()), origin, 1.0)).blanked = true
	d.at(d.add(402, 7, 1, d.square())).blanked = true
	d.subfigure("unused", d.square())
	base := d.square()
	d.at(base).blanked = true
	d.trimmed(base, 0, d.circle(1, 0))
	if result := read(t, d.String()); len(result.Surfaces) != 1 || len(result.Warnings) > 0 {
		t.Errorf("got %d surfaces and the warnings %v, want the one trimmed face", len(result.Surfaces), result.Warnings)
	}
}

func TestFreeCurves(t *testing.T) {
	var d draft
	d.move(d.composite(d.line(origin, xAxis), d.arc(1, 0, 0, 90)), xAxis, yAxis, zAxis)
	d.move(d.add(126, 0, 1, 1, 0, 0, 1, 0, []float64{0, 0, 1, 1, 1, 1}, origin, xAxis, 0.0, 1.0), xAxis, yAxis, xyz(0, 0, -2))
	checkBox(t, &d, xyz(0, 0, -2), xyz(1, 1, 1))
	if result := read(t, d.String()); len(result.Curves) != 2 {
		t.Errorf("got %d curves, want 2", len(result.Curves))
	}
	d.square()
	checkWarning(t, d.String(), 1, "left out 2 free curves")
}
