package shape_test

import (
	"errors"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tessview/internal/affine"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
	"tessview/scenes/internal/step/shape"
	"tessview/vec"
)

func TestFaultsNameTheirEntity(t *testing.T) {
	rimmed := func(d *draft, curve string) { d.on(d.plane(), d.bound(d.edge(xAxis, xAxis, curve, true))) }
	spline := func(d *draft, knots string) {
		rimmed(d, d.add("B_SPLINE_CURVE_WITH_KNOTS('',1,%s,.UNSPECIFIED.,.F.,.F.,%s,.UNSPECIFIED.)", d.points(xAxis, yAxis), knots))
	}
	for phrase, write := range map[string]func(d *draft){
		"#1 (OFFSET_SURFACE): it is a part of itself": func(d *draft) { d.offset("#1", 1) },
		"#1 (TRIMMED_CURVE): it is a part of itself":  func(d *draft) { rimmed(d, d.trimmed("#1", 0, 1, true)) },
		"#1 (ORIENTED_FACE): it is a part of itself":  func(d *draft) { d.add("ORIENTED_FACE('',*,#1,.T.)") },
		"#1 (ORIENTED_EDGE): it is a part of itself":  func(d *draft) { d.on("#1", d.bound(d.add("ORIENTED_EDGE('',*,*,#1,.T.)"))) },
		"#999":                               func(d *draft) { d.on("#999") },
		"(PLANE): its boundaries enclose no": func(d *draft) { d.plane() },
		"(ADVANCED_FACE): boundary 1 lies":   func(d *draft) { d.on(d.sphere(1), d.bound(d.parallel(9, 0, 0))) },
		"(SPHERICAL_SURFACE): expected a":    func(d *draft) { d.on(d.sphere(0)) },
		"(CLOTHOID): expected a curve":       func(d *draft) { rimmed(d, d.add("CLOTHOID('',$,1.)")) },
		"multiplicities that sum to 4":       func(d *draft) { spline(d, "(2,2000000000),(0.,1.)") },
		"1 knots and 2 multiplicities":       func(d *draft) { spline(d, "(2,2),(0.)") },
		"use each other so often": func(d *draft) {
			curve := d.circle(origin, zAxis, xAxis, 1)
			for range 12 {
				curve = d.add("COMPOSITE_CURVE('',%s,.F.)", list(slices.Repeat([]string{d.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", curve)}, 10)...))
			}
			rimmed(d, curve)
		},
	} {
		d := &draft{Units: millimetres, motion: affine.Identity}
		write(d)
		_, _, err := d.face(t)
		if fault, ok := errors.AsType[*source.Error](err); !ok || fault.Line == 0 || !strings.Contains(fault.Cause, phrase) {
			t.Errorf("got %v, want a line and %q", err, phrase)
		}
	}
}

func TestFacesWithoutArea(t *testing.T) {
	for name, surface := range map[string]func(*draft) string{"plane": (*draft).plane, "cylinder": func(d *draft) string { return d.cylinder(1) }} {
		eachDraft(t, name, func(t *testing.T, d *draft) {
			d.on(surface(d), d.bound(d.arc(origin, zAxis, xAxis, yAxis), back(d.arc(origin, zAxis, xAxis, yAxis))))
			if _, _, err := d.face(t); !errors.Is(err, shape.ErrNoArea) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAWideGapIsReported(t *testing.T) {
	d := &draft{Units: millimetres, motion: affine.Identity}
	d.on(d.plane(), d.bound(d.straight(vec.Vec3{0, 1}, origin), d.straight(origin, vec.Vec3{1}), d.straight(vec.Vec3{1}, vec.Vec3{2, 1})))
	f, _, err := d.face(t)
	if err != nil || len(f.Repairs) != 1 || !strings.Contains(f.Repairs[0].Error(), "a gap of 2 mm") {
		t.Errorf("got %v and %v", f, err)
	}
}

func TestALoopOffItsSurfaceIsReported(t *testing.T) {
	d := &draft{Units: millimetres, motion: affine.Identity}
	d.on(d.plane(), d.bound(d.parallel(1, 0, 0.4)))
	f, _, err := d.face(t)
	if err != nil || len(f.Repairs) != 1 || !strings.Contains(f.Repairs[0].Error(), "lies up to 0.4 away") {
		t.Errorf("got %v and %v", f, err)
	}
}

// eachSample visits the drafts of all faces and curves, in order.
func eachSample(visit func(*draft)) {
	for _, name := range slices.Sorted(maps.Keys(faces)) {
		d := &draft{Units: millimetres, motion: affine.Identity}
		faces[name](d)
		visit(d)
	}
	for _, name := range slices.Sorted(maps.Keys(curves)) {
		d := &draft{Units: millimetres, motion: affine.Identity}
		curves[name](d)
		visit(d)
	}
}

// readAnyhow reads an instance as a face and as a curve. Each must come out, or name the entity at fault.
func readAnyhow(t *testing.T, text string, number int) {
	file, err := part21.Parse([]byte(text))
	if err != nil || !file.Entity(number).Exists() {
		return
	}
	r, e := shape.New(file), file.Entity(number)
	c, errCurve := r.Curve(e, millimetres)
	if errCurve == nil && !geom.PathOf(shape.PlaceCurve(c, askew).Segments()).InRange() {
		t.Errorf("the curve is out of range in\n%s", text)
	}
	face, errFace := r.Face(e, millimetres)
	if errFace == nil {
		_, errFace = face.Place(askew, true)
	}
	for _, err := range []error{errCurve, errFace} {
		if _, placed := errors.AsType[*source.Error](err); err != nil && !placed && !errors.Is(err, shape.ErrNoArea) {
			t.Errorf("%q names no entity in\n%s", err, text)
		}
	}
}

func TestExtremeNumbers(t *testing.T) {
	random, numbers := rand.New(rand.NewPCG(3, 4)), regexp.MustCompile(`[(,]-?[0-9][-+0-9.E]*`)
	extremes := []string{"0", "-1", "1.E-300", "1.E-17", "1.E-9", "1.E9", "-1.E17", "1.E29", "1.E300"}
	eachSample(func(d *draft) {
		text := d.String()
		places := numbers.FindAllStringIndex(text, -1)
		for range 12 {
			at := places[random.IntN(len(places))]
			readAnyhow(t, text[:at[0]+1]+extremes[random.IntN(len(extremes))]+text[at[1]:], d.count)
		}
	})
}

func FuzzShapes(f *testing.F) {
	eachSample(func(d *draft) { f.Add(d.String(), d.count) })
	f.Fuzz(readAnyhow)
}
