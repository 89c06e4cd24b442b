package step_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

// zipped takes names and texts in turn.
func zipped(files ...string) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		w, _ := archive.Create(file[0])
		_, _ = io.WriteString(w, file[1])
	}
	_ = archive.Close()
	return b.String()
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return b.String()
}

func TestEveryFormOfATextGivesTheSameModel(t *testing.T) {
	d := newDraft()
	d.part("Cône", d.cube(0, 2))
	text := d.String()
	named := func(name string) string { return strings.Replace(text, "Cône", name, 1) }
	var wrapped strings.Builder
	for line := range slices.Chunk([]rune(strings.ReplaceAll(strings.TrimPrefix(text, header), "\n", "")), 7) {
		wrapped.WriteString(string(line) + "\r\n")
	}
	lines := strings.SplitAfter(strings.TrimPrefix(text, header), "\n")
	slices.Reverse(lines[:len(d.instances)])
	for name, form := range map[string]string{
		"UTF-8":            text,
		"Latin-1":          named("C\xf4ne"),
		"X2":               named(`C\X2\00F4\X0\ne`),
		"X":                named(`C\X\F4ne`),
		"S":                named(`C\S\tne`),
		"broken string":    named("Cô\r\nne"),
		"wrapped anywhere": header + wrapped.String(),
		"comments":         "/* a; */\n" + strings.NewReplacer(";\n", ";/* #1=A('; */\n", ",#", ", /* ), */ #").Replace(text),
		"backwards":        header + strings.Join(lines, ""),
		"sparse numbers":   regexp.MustCompile(`#\d+`).ReplaceAllString(text, "${0}0000000000"),
		"two sections":     strings.Replace(text, "#20=", "ENDSEC;\nDATA('more',('AUTOMOTIVE_DESIGN'));\n#20=", 1),
		"gzip":             gzipped(text),
		"zip":              zipped("any name", text),
		"zip with others":  zipped("a/", "", "a/read me.txt", "hello", "a/part.STP", text, "__MACOSX/._part.STP", "x"),
	} {
		t.Run(name, func(t *testing.T) {
			s := read(t, form)
			cubeFrom(0, 2).check(t, s)
			if got := fmt.Sprintln(s.Format, s.Schema, s.System, s.Unit, s.SurfaceLook(0).Group); got != "step AP214 Modeller 2 millimetre Cône\n" {
				t.Errorf("got %s", got)
			}
		})
	}
	if s := read(t, strings.Replace(text, fileName, "", 1)); s.System != "" || s.Schema != "AP214" {
		t.Errorf("without FILE_NAME, got the system %q and the schema %q", s.System, s.Schema)
	}
	archive := zipped("part.stp", text)
	for form, want := range map[string]string{
		zipped("a.stp", text, "b.stp", text):   "a zip archive of 2 files",
		archive[:len(archive)/2]:               "cut short",
		archive[:200] + "oops" + archive[204:]: "cannot be unpacked",
		text[:len(text)/2]:                     "cut short",
	} {
		if _, err := scenes.Read(strings.NewReader(form), "f"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnitsOfLength(t *testing.T) {
	for _, c := range []struct {
		name string
		size float64
		unit func(*draft) ref
	}{
		{"metre", 1000, func(d *draft) ref { return d.add(metre) }},
		{"metre", 1000, func(d *draft) ref { return d.converted("METRE", 1, d.add(metre)) }},
		{"centimetre", 10, func(d *draft) ref { return d.add("SI_UNIT(*,.CENTI.,.METRE.)") }},
		{"inch", 25.4, func(d *draft) ref { return d.converted("MILLIMETRE", 0.0254, d.add(metre)) }},
		{"foot", 304.8, func(d *draft) ref { return d.converted("FEET", 12, d.converted("INCH", 25.4, d.add(millimetre))) }},
		{"inch", 25.4, func(d *draft) ref { return d.converted("INCH", 1, 99999) }},
		{"7 mm", 7, func(d *draft) ref { return d.converted("SPAN", 7, d.add(millimetre)) }},
	} {
		d := newDraft() // whose millimetres go unused
		d.useUnits(c.unit(d), d.add(radian))
		d.part("p", d.cube(0, 1))
		s := read(t, d.String())
		cubeFrom(0, c.size).check(t, s)
		if s.Unit != c.name || math.Abs(s.Resolution/c.size-1e-5) > 1e-12 {
			t.Errorf("got %q and the resolution %g, want %q", s.Unit, s.Resolution, c.name)
		}
	}
}

func TestUnitsOfEachRepresentation(t *testing.T) {
	drafts{
		"a part in inches": func(d *draft) measures {
			at := d.at(100, 100, 100)
			assembly := d.part("assembly", at)
			d.useUnits(d.converted("INCH", 25.4, d.add(millimetre)), d.add(radian))
			d.origin = d.at(1, 1, 1)
			d.place(assembly, d.part("p", d.cube(0, 1)), at)
			return cubeFrom(100-25.4, 100)
		},
		"a cone in degrees": func(d *draft) measures {
			d.useUnits(d.add(millimetre), d.converted("DEGREE", 0.01745329, d.add(radian)))
			vertex := d.add("VERTEX_POINT('',%v)", d.point(vec.Vec3{2, 0, 1}))
			edge := d.add("EDGE_CURVE('',%v,%[1]v,%v,.T.)", vertex, d.add("CIRCLE('',%v,2.)", d.at(0, 0, 1)))
			rim := d.add("EDGE_LOOP('',(%v))", d.add("ORIENTED_EDGE('',*,*,%v,.T.)", edge))
			apex := d.add("VERTEX_LOOP('',%v)", d.add("VERTEX_POINT('',%v)", d.point(vec.Vec3{0, 0, -1})))
			d.part("p", d.solid([]ref{
				d.add("ADVANCED_FACE('',(%v,%v),%v,.T.)", d.add("FACE_BOUND('',%v,.F.)", rim), d.add("FACE_BOUND('',%v,.T.)", apex),
					d.add("CONICAL_SURFACE('',%v,1.,45.)", d.origin)),
				d.add("ADVANCED_FACE('',(%v),%v,.T.)", d.add("FACE_BOUND('',%v,.T.)", rim), d.add("PLANE('',%v)", d.at(0, 0, 1))),
			}))
			return measures{1, 8 * math.Pi / 3, vec.Vec3{-2, -2, -1}, vec.Vec3{2, 2, 1}, nil}
		},
		"no units or product": func(d *draft) measures {
			d.instances = nil
			d.cube(0, 3)
			return cubeFrom(0, 3, "no unit of length", "drew 1 item that is in no product's shape")
		},
	}.run(t)
}
