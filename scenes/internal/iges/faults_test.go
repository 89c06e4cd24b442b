package iges_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tessview/scenes/internal/iges"
)

func checkWarning(t *testing.T, text string, surfaces int, want string) {
	t.Helper()
	result := read(t, text)
	if len(result.Surfaces) != surfaces || len(result.Curves) > 0 || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0].Error(), want) {
		t.Errorf("got %d surfaces and the warnings %v; want %d and %q", len(result.Surfaces), result.Warnings, surfaces, want)
	}
}

func TestOneBadFaceIsAWarning(t *testing.T) {
	for want, build := range map[string]func(d *draft){
		"left out entity 3 (type 144): expected an entity's number as parameter 1, found 99": func(d *draft) { d.add(144, 0, 99, 0, 0, 0) },
		`left out entity 3 (type 128): expected a whole number as parameter 2, found "x"`:    func(d *draft) { d.add(128, 0, 1, "x") },
		"entity 3 (type 128): expected 99999999 more parameters":                             func(d *draft) { d.add(128, 0, 99999999, 1) },
		"left out entity 9 (type 144): boundary 1 lies up to 9 away from its surface":        func(d *draft) { d.trimmed(d.square(), 0, d.circle(1, 9)) },
		"because of entity 3 (type 102): it is a part of itself":                             func(d *draft) { d.add(122, 0, d.composite(3), zAxis) },
		"its transformations form a cycle": func(d *draft) {
			matrix := d.at(d.move(d.square(), xAxis, yAxis, origin)).matrix
			d.at(matrix).matrix = matrix
		},
		"enclose no finite part": func(d *draft) { d.bounded(d.analytic(192, 2), []int{d.circle(2, 0)}) },
		"left out 3 entities that are not read: 1 of type 150, 2 of type 212": func(d *draft) {
			d.add(150, 0, 1.0, 1.0, 1.0)
			d.add(212, 0, 0)
			d.add(212, 0, 0)
		},
		"left out 1 surface marked as part of an entity": func(d *draft) { d.at(d.square()).dependent = true },
	} {
		var d draft
		d.square()
		build(&d)
		checkWarning(t, d.String(), 1, want)
	}
}

func TestUnreadableParameterCurveIsDoneWithout(t *testing.T) {
	var d draft
	d.trimmed(d.square(), d.add(110, 0, 1.0, "x"), d.circle(1, 0))
	checkWarning(t, d.String(), 1, `did without entity 3 (type 110): expected a number as parameter 2, found "x"`)
}

func TestRefusals(t *testing.T) {
	built := func(build func(d *draft)) string {
		var d draft
		build(&d)
		return d.String()
	}
	// doubled makes each level use the one below it twice.
	doubled := func(leaf func(d *draft) []int) string {
		return built(func(d *draft) {
			below := d.subfigure("leaf", leaf(d)...)
			for range 60 {
				below = d.subfigure("pair", d.add(408, 0, below, origin, 1.0), d.add(408, 0, below, zAxis, 1.0))
			}
			d.add(408, 0, below, origin, 1.0)
		})
	}
	plain := washer("1Hx").String()
	lines := strings.SplitAfter(plain, "\n")
	for _, c := range []struct{ text, want string }{
		{fmt.Sprintf("%73s%7d\n", "C", 1) + plain, "IGES in its compressed form"},
		{fmt.Sprintf("%-72sB%7d\n", "B", 1), "IGES in its binary form"},
		{lines[0], "no Directory section"},
		{strings.Join(slices.Delete(slices.Clone(lines), 4, 5), ""), "two Directory lines for each entity"},
		{strings.Join(slices.Insert(slices.Clone(lines), 5, "<<<<<<< HEAD\n"), ""), `line 6: expected a line that ends in its section's letter`},
		{strings.Replace(plain, "     128", "     1x8", 1), "line 4: expected a whole number in columns 1 to 8"},
		{built(func(d *draft) { d.add(408, 0, d.subfigure("loop", d.add(408, 0, 3, origin, 1.0)), origin, 1.0) }), "an instance of itself"},
		{built(func(d *draft) { d.subfigure("loop", d.add(408, 0, 3, origin, 1.0)) }), "an instance of itself"},
		{doubled(func(d *draft) []int { return []int{d.square()} }), "passes the limit"},
		{doubled(func(*draft) []int { return nil }), "passes the limit"},
		{built(func(d *draft) {
			c := d.circle(1, 0)
			for range 60 {
				c = d.composite(c, c)
			}
			d.add(122, 0, c, zAxis)
		}), "use each other so often"},
	} {
		for _, o := range []iges.Options{{}, {Compact: true}} {
			if _, err := o.Read([]byte(c.text)); !iges.Detect([]byte(c.text)) || err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%+v: got %v, want a detected file and %q", o, err, c.want)
			}
		}
	}
}

func TestTruncations(t *testing.T) {
	text := washer("4Hring").String()
	for n := range strings.LastIndex(text, "T") {
		if result, err := iges.Read([]byte(text[:n])); err == nil && len(result.Warnings) == 0 {
			t.Fatalf("the first %d bytes gave neither an error nor a warning", n)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range slices.Concat(curveShapes, surfaceShapes, faceShapes, offsetShapes) {
		var d draft
		s.build(&d)
		f.Add([]byte(d.String()))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		iges.Detect(text)
		result, err := iges.Read(text)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("the error %q has more than one line", err)
			}
			return
		}
		result.Convert()
	})
}

// FuzzParameters changes single parameters, which reaches the geometry far more often than
// changing bytes does.
func FuzzParameters(f *testing.F) {
	shapes := slices.Concat(curveShapes, surfaceShapes, faceShapes, offsetShapes)
	values := strings.Fields("0 1 -1 2 3 5 7 9 11 0.5 90 360 1E-30 1E-9 1E9 1E30 -1E30 1E-300 6.2831853")
	for i := range shapes {
		f.Add(uint8(i), []byte{byte(i), byte(3 * i), byte(7 * i)})
	}
	f.Fuzz(func(_ *testing.T, index uint8, edits []byte) {
		var d draft
		shapes[int(index)%len(shapes)].build(&d)
		for edit := range slices.Chunk(edits[:min(len(edits)/3, 6)*3], 3) {
			e := d.entries[int(edit[0])%len(d.entries)]
			words := strings.Split(strings.TrimSuffix(e.params, ";"), ",")
			words[int(edit[1])%len(words)] = values[int(edit[2])%len(values)]
			e.params = strings.Join(words, ",") + ";"
		}
		if result, err := iges.Read([]byte(d.String())); err == nil {
			result.Convert()
		}
	})
}

func TestWarningNamesTheLine(t *testing.T) {
	var d draft
	d.square()
	d.add(144, 0, 99, 0, 0, 0)
	before, _, _ := strings.Cut(d.String(), "144,99")
	checkWarning(t, d.String(), 1, fmt.Sprintf("line %d: left out entity 3 ", strings.Count(before, "\n")+1))
}
