package oogl

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes/internal/readtest"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

const (
	square = " 0 0 0  1 0 0  0 1 0  1 1 0 "
	tile   = " BEZ113" + square
	shift  = " 1 0 0 0  0 1 0 0  0 0 1 0  5 0 0 1 "
	turn   = " 0 1 0 0  -1 0 0 0  0 0 1 0  0 0 0 1 " // x goes to y
)

var read = readtest.Format{Detect: Detect, Read: Read}.MustRead

var warnings = readtest.Warnings

func TestFixture(t *testing.T) {
	r := read(t, readtest.Load(t, "testdata/scene.list"))
	if got, want := r.Convert().Area(), math.Pi/2+1+4; math.Abs(got-want) > 1e-5 {
		t.Errorf("area %v, want %v", got, want)
	}
	orange := patch.Look{Group: "tile", Colour: color.RGBA{255, 128, 0, 255}}
	if want := []patch.Look{{Group: "wall", Colour: color.RGBA{0, 0, 255, 255}}, orange, orange}; !slices.Equal(r.SurfaceLooks, want) {
		t.Errorf("looks %v, want %v", r.SurfaceLooks, want)
	}
	if got := warnings(r); got != nil || len(r.Meshes) != 1 {
		t.Errorf("warnings %q and %d meshes", got, len(r.Meshes))
	}
}

func TestForms(t *testing.T) {
	var cubic string
	for i := range 16 {
		cubic += fmt.Sprintf(" %d %d 0", i%4, i/4)
	}
	st, colours := strings.Repeat(" 0,1", 4), strings.Repeat(" .5", 16)
	x, y, moved := vec.Vec3{1, 0, 0}, vec.Vec3{0, 1, 0}, vec.Vec3{6, 0, 0}
	// Each text, and the corner u=1, v=0 of each of its surfaces.
	for text, want := range map[string][]vec.Vec3{
		"BBP" + cubic + cubic:                                                   {{3, 0, 0}, {3, 0, 0}},
		"STBBP" + cubic + st + tile:                                             {{3, 0, 0}, x},
		"STCBBP" + cubic + st + colours:                                         {{3, 0, 0}},
		"cbez_st 1 1 3" + square + st + colours:                                 {x},
		"BEZ 1 1 3" + square:                                                    {x},
		"BEZ123 0 0 0 1 0 0 0 1 0 1 1 0 0 2 0 1 2 0":                            {x},
		"BEZ114 0 0 0 1  2 0 0 2  0 1 0 1  1 1 0 1":                             {x},
		"3 tiles (it's a list)\n\n#c\n" + tile + "#c":                           {x},
		"bez113\t0,0,0\n1D0, 0, 0;0;1;0 1,1,0":                                  {x},
		"{=" + tile + "}{{" + tile + "appearance{}}}":                           {x, x},
		"geom {" + tile + "}":                                                   {x},
		"LIST COMMENT a HREF { b {} }" + tile + "{}":                            {x},
		"INST geom" + tile + "transform" + shift:                                {moved},
		"GROUP\n" + shift + turn + "unit" + tile:                                {moved, y},
		"LIST {:a} {define a" + tile + "}":                                      {x, x},
		"INST tlist {LIST {TLIST" + turn + "}} geom" + tile:                     {y},
		"INST transform" + turn + "geom INST transform" + shift + "geom" + tile: {{0, 6, 0}},
		"INST transform" + turn + "transforms TLIST" + shift + "geom" + tile:    {{0, 6, 0}},
		"INST transform 1 0 0 1  0 1 0 0  0 0 1 0  0 0 0 1 geom" + tile:         {{.5, 0, 0}},
		"(read transform {transform define t" + shift + "}) (geometry g {INST transform :t geom" + tile + "})": {moved},
		`(progn (hdefine geometry "a b" {` + tile + `}) (new-geometry g : "a b"))`:                             {x},
	} {
		r := read(t, text)
		var got []vec.Vec3
		for _, s := range r.Surfaces {
			got = append(got, s.Eval(1, 0).Point)
		}
		if !slices.Equal(got, want) || r.Warnings != nil {
			t.Errorf("%s: corners %v and warnings %q, want %v", text, got, warnings(r), want)
		}
	}
}

func TestPointAtInfinityIsTurnedButNotMoved(t *testing.T) {
	r := read(t, "INST transform"+shift+"geom BEZ214 1 0 0 1  0 1 0 0  -1 0 0 1  1 0 1 1  0 1 0 0  -1 0 1 1")
	if got := r.Surfaces[0].Eval(.5, 0).Point; got.Sub(vec.Vec3{5, 1, 0}).Len() > 1e-14 {
		t.Errorf("the top of the half circle is %v", got)
	}
}

func TestOverridingColour(t *testing.T) {
	r := read(t, "appearance { material { *diffuse 0 1 0 } } CBEZ113"+square+strings.Repeat(" 1", 16))
	if got := r.SurfaceLook(0).Colour; got != (color.RGBA{0, 255, 0, 255}) {
		t.Errorf("colour %v", got)
	}
}

func TestLeftOut(t *testing.T) {
	r := read(t, "LIST {CNOFF 0 0 0} {OFF 0 0 0}\n{UMESH 1 1 0 0 0 0 0 0} {< a.bez} {<\"b c\"}\n{:gone}"+tile+"\n(camera c {fov 40})")
	want := []string{
		"line 1: left out 2 OFF objects without faces", "line 2: left out 1 MESH object", `line 2: left out 2 files not found in the model's folder: "a.bez", "b c"`,
		`line 4: left out 1 command: "camera"`, `line 3: left out 1 undefined handle: "gone"`,
	}
	if got := warnings(r); len(r.Surfaces) != 1 || !slices.Equal(got, want) {
		t.Errorf("%d surfaces, warnings %q", len(r.Surfaces), got)
	}
}

// doubling returns a scene with 2¹⁰⁰ copies of an object.
func doubling(object string) string {
	text := "(read geometry {define n0 " + object + "})"
	for i := range 100 {
		text += fmt.Sprintf("(read geometry define n%d LIST :n%d :n%d)", i+1, i, i)
	}
	return text + ":n30"
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"BBP\n":                       "line 1: expected x of the 1st point of 16 in the 1st patch, found the end of the file",
		tile + "\n0 nan 0":            `line 2: expected y of the 1st point of 4 in the 2nd patch, found "nan"`,
		tile + "\n1..2":               `line 2: expected an object, such as BBP, BEZ334, OFF, LIST or INST, found "1..2"`,
		"BEZ113\n0,5 1,5 0":           `line 2: expected x of the 1st point of 4 in the 1st patch, found "0,5": write decimal points`,
		"BEZ113\n0;1,5;0":             "decimal commas",
		"BBP BINARY\n\x00":            "line 1: expected numbers as text, found BINARY",
		"LIST\n{MESH BINARY\n}":       "line 2: expected numbers as text, found BINARY",
		"BEZ033 1":                    "expected degrees from 1 to 31, found 0 and 3",
		"BEZ 1000000000 3 3":          "expected degrees from 1 to 31",
		"BEZ335 1":                    "expected 3 or 4 numbers to a point, found 5",
		"{\n" + tile:                  `line 2: expected "}" to close the block of line 1, found the end`,
		"INST transform 1 0 0 geom":   `the 4th number of a transform's 16, found "geom"`,
		"{define a LIST :a}":          `the object "a" contains itself`,
		strings.Repeat("{", 1e5):      "nest more than 200 deep",
		strings.Repeat("(progn", 1e5): "nest more than 200 deep",
		doubling(tile):                "too many copies",
		doubling("LIST"):              "too many copies",
		"INST transform {define t :t} geom" + tile:    `the transform "t" leads to itself`,
		"BEZ114\n0 0 0 1  1 0 0 -1  0 1 0 1  1 1 0 1": "line 2: surface 0: the weights",
	} {
		_, err := Read([]byte(text))
		if !Detect([]byte(text)) || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: detected %v, error %v, want %s", text, Detect([]byte(text)), err, want)
		}
	}
}

func TestDetectLeavesOtherFormats(t *testing.T) {
	for _, text := range []string{
		"", "1\n3 3\n0 0 0", `{"shape": {}}`, "{\n \"data\": [\n {\n \"a\": 1}]}", "# BBP\nv 0 0 0", "g BBP\nv 0 0 0", "GROUP 1 bez\n4 3",
		"bez\n32\n1.4 0 2.4", "Sphere\n1\n3 3", "List of patches\n1", "(c) someone\n1", "mesh\n1\n3 3",
	} {
		if Detect([]byte(text)) {
			t.Errorf("detected %q", text)
		}
	}
}

func TestCorpus(t *testing.T) {
	for name, want := range map[string]float64{"torus.bez": 2 * math.Pi * math.Pi, "themi.bez": 2 * math.Pi, "teapot.bez": 2.83413, "linkA.bez": 19.9195} {
		got := read(t, readtest.Load(t, filepath.Join(testenv.Corpus(t), "oogl", name))).Convert().Area()
		if math.Abs(got/want-1) > 1e-3 {
			t.Errorf("%s: area %v, want %v", name, got, want)
		}
	}
}

func TestTruncations(t *testing.T) {
	text := strings.TrimSpace(readtest.Load(t, "testdata/scene.list"))
	for n := range len(text) {
		var fault *source.Error
		if _, err := Read([]byte(text[:n])); !errors.As(err, &fault) || fault.Line < 1 {
			t.Errorf("the first %d bytes give %v", n, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(readtest.Load(f, "testdata/scene.list")))
	f.Add([]byte("(progn (hdefine transform t" + turn + ") (geometry g {INST transform :t origin ndc 0 0 0 geom {define a" + tile + "}})) {:a} <f"))
	f.Fuzz(func(t *testing.T, text []byte) {
		Detect(text)
		r, err := Read(text)
		var fault *source.Error
		switch {
		case err != nil && (!errors.As(err, &fault) || fault.Line < 1):
			t.Errorf("an error without a line: %v", err)
		case err == nil && len(r.Surfaces) < 1000 && len(r.Convert().Patches) != len(r.Surfaces):
			t.Error("a surface did not become one patch")
		}
	})
}
