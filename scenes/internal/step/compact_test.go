package step_test

import (
	"io"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/scenes/internal/readtest/compacttest"
)

func TestAPartsFacesMayLieEitherSideOfItsChildren(t *testing.T) {
	d := newDraft()
	inner := d.shape(d.cube(0, 1))
	holder := d.part("holder", d.cube(2, 3), d.mapped(inner, d.origin), d.tessellatedCube(6, 7), d.cube(4, 5), d.mapped(inner, d.at(0, 2, 0)))
	top := d.part("top", d.cube(-9, -8))
	for i := range 3 {
		d.place(top, holder, d.at(10*float64(i), 0, 0))
	}
	if s := compacttest.CompareText(t, d.String()); len(s.Surfaces) != 4*6 {
		t.Errorf("got %d surfaces", len(s.Surfaces))
	}
}

func TestTrianglesAndOmissionsOfCopies(t *testing.T) {
	d := newDraft()
	hidden := d.tessellatedCube(2, 3)
	d.add("INVISIBILITY((%v))", hidden)
	part := d.part("p", d.tessellatedCube(0, 1), hidden, d.add("GEOMETRIC_CURVE_SET('',(%v))", d.add("CIRCLE('',%v,9.)", d.origin)))
	top := d.part("top")
	for i := range 3 {
		d.place(top, part, d.at(float64(i), 0, 0))
	}
	if s := compacttest.CompareText(t, d.String()); len(s.Surfaces) != 12 || len(s.Warnings) != 2 {
		t.Errorf("got %d surfaces and the warnings %q", len(s.Surfaces), s.Warnings)
	}
}

func TestTheLimitsOfACompactModel(t *testing.T) {
	read := func(d *draft) (*scenes.Scene, error) {
		return scenes.Options{Compact: true}.Read(strings.NewReader(d.String()), "f")
	}
	d := newDraft()
	var cubes []ref
	for i := range 20 {
		cubes = append(cubes, d.cube(2*float64(i), 2*float64(i)+1))
	}
	outermost := d.part("row", cubes...)
	for range 4 {
		next := d.part("assembly")
		for range 10 {
			d.place(next, outermost, d.origin)
		}
		outermost = next
	}
	s, err := read(d)
	if err != nil || len(s.Surfaces) != 120 || s.Model().Solids() != 200_000 {
		t.Fatalf("1,200,000 faces: %v", err)
	}
	const want = "f: with its instances expanded, the model passes the limit of 1000000 faces"
	if err := s.WriteOBJ(io.Discard); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	d = newDraft()
	d.chain(100, 2)
	if _, err := read(d); err == nil || !strings.Contains(err.Error(), "passes the limit of 1000000 instances") {
		t.Errorf("instances that multiply: got %v", err)
	}
}
