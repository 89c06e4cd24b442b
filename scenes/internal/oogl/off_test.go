package oogl

import (
	"encoding/binary"
	"errors"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"tessview/scenes/internal/readtest"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// tetraFaces close the vertices of tetraRows, round a volume of 4.
const tetraFaces = "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n"

// tetraRows returns four vertices, each followed by more.
func tetraRows(more string) string {
	return strings.ReplaceAll("0 0 0\n2 0 0\n0 3 0\n0 0 4\n", "\n", more+"\n")
}

var (
	tetraLists = tetraRows("") + tetraFaces
	tetra      = "OFF\n4 4 6\n" + tetraLists
	red        = color.RGBA{R: 255, A: 255}
)

// binaryTetra returns the tetrahedron in binary, with the colour of each face.
func binaryTetra(rgb ...float32) string {
	data := []byte("OFF BINARY # big-endian\n")
	data, _ = binary.Append(data, binary.BigEndian, []int32{4, 4, 6})
	data, _ = binary.Append(data, binary.BigEndian, []float32{0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4})
	for _, f := range [][3]int32{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}} {
		data, _ = binary.Append(data, binary.BigEndian, []int32{3, f[0], f[1], f[2], int32(len(rgb))})
		data, _ = binary.Append(data, binary.BigEndian, rgb)
	}
	return string(data)
}

func wantVolume(t *testing.T, r *source.Result, want float64) {
	t.Helper()
	got := 0.0
	for _, m := range r.Meshes {
		got += readtest.Volume(m)
	}
	if math.Abs(got-want) > 1e-12*want {
		t.Errorf("volume %v, want %v", got, want)
	}
}

func TestOFFFixture(t *testing.T) {
	r := read(t, readtest.Load(t, "testdata/house.off"))
	wantVolume(t, r, 1+0.5/3)
	wall, roof := color.RGBA{255, 204, 51, 255}, source.NumberedColour(3)
	want := []color.RGBA{{}, wall, wall, wall, wall, roof, roof, roof, roof}
	if got := readtest.FaceColours(t, r); !slices.Equal(got, want) || r.Warnings != nil {
		t.Errorf("colours %v and warnings %v, want %v", got, r.Warnings, want)
	}
}

func TestOFFAsProgramsWriteIt(t *testing.T) {
	for name, c := range map[string]struct {
		text   string
		colour color.RGBA
	}{
		"no keyword":          {text: "4 4 6\n" + tetraLists},
		"title":               {text: "A tetrahedron\n" + tetra},
		"counts beside":       {text: "OFF 4 4 6\n" + tetraLists},
		"counts run together": {text: "OFF4 4 0\n" + tetraLists},
		"no count of edges":   {text: "OFF\n4 4\n" + tetraLists},
		"lower case":          {text: "off\n4 4 6\n" + tetraLists},
		"comments":            {text: strings.ReplaceAll(tetra, "\n", " # so\n\n")},
		"vertices in one row": {text: "OFF\n4 4 6\n0 0 0 2 0 0 0 3 0 0 0 4\n" + tetraFaces},
		"unused vertex":       {text: "OFF\n5 4 6\n" + tetraRows("") + "9 9 9\n" + tetraFaces},
		"normals":             {text: "NOFF\n4 4 6\n" + tetraRows(" 0 0 1") + tetraFaces},
		"failed normals":      {text: "NOFF\n4 4 6\n" + tetraRows(" nan -nan inf") + tetraFaces},
		"texture":             {text: "STOFF\n4 4 6\n" + tetraRows(" .5 .5") + tetraFaces},
		"homogeneous":         {text: "4OFF\n4 4 6\n0 0 0 1\n4 0 0 2\n0 1.5 0 .5\n0 0 4 1\n" + tetraFaces},
		"dimension":           {text: "nOFF\n3\n4 4 6\n" + tetraLists},
		"binary":              {text: binaryTetra()},
		"binary in a scene":   {text: "{LIST {" + binaryTetra() + "}}"},
		"binary colours":      {binaryTetra(1, 0, 0, 1), red},
		"colours to 1":        {"COFF\n4 4 6\n" + tetraRows(" 1 0 0 1") + tetraFaces, red},
		"colours to 255":      {"COFF\n4 4 6\n" + tetraRows(" 255 0 0 255") + tetraFaces, red},
		"colours, no alpha":   {"COFF\n4 4 6\n" + tetraRows(" 255 0 0") + tetraFaces, red},
		"colours by number":   {"COFF\n4 4 6\n" + tetraRows(" 2") + tetraFaces, source.NumberedColour(2)},
		"everything":          {"STCNOFF\n4 4 6\n" + tetraRows(" 0 0 1  1 0 0 1  .5 .5") + tetraFaces, red},
		"appearance":          {"appearance {material {diffuse 1 0 0}}\n" + tetra, red},
		"overriding":          {"appearance {material {*diffuse 1 0 0}}\n" + binaryTetra(0, 1, 0), red},
	} {
		t.Run(name, func(t *testing.T) {
			r := read(t, c.text)
			wantVolume(t, r, 4)
			points := len(r.Meshes[0].Points)
			got := readtest.FaceColours(t, r)
			if !slices.Equal(got, slices.Repeat([]color.RGBA{c.colour}, 4)) || points != 4 || r.Warnings != nil {
				t.Errorf("colours %v, %d points, warnings %v", got, points, r.Warnings)
			}
		})
	}
}

func TestOFFWarnings(t *testing.T) {
	for text, want := range map[string]string{
		tetra + "0 1\n":                                                   "line 11: left out 2 numbers after the last face that is counted",
		"OFF\n4 5 6\n" + tetraLists + "2 0 1\n":                           "line 11: left out 1 face of fewer than three vertices",
		"OFF\n4 4 6\n" + tetraRows(" 1 1 1") + tetraFaces:                 "line 3: left out 3 numbers of each vertex that the keyword does not declare",
		"nOFF 5\n4 4 6\n" + tetraRows(" 7 7") + tetraFaces:                "line 3: left out 2 dimensions past the third",
		"4OFF\n4 4 6\n" + tetraRows(" 0") + tetraFaces:                    "line 3: left out 1 dimension past the third",
		"4OFF\n4 4 6\n0 0 0 2\n2 0 0 -2\n0 3 0 2\n0 0 4 2\n" + tetraFaces: "line 3: left out 1 dimension past the third",
	} {
		r := read(t, text)
		wantVolume(t, r, 4)
		if got := warnings(r); !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOFFIsPlacedByInstances(t *testing.T) {
	r := read(t, "INST transforms {TLIST"+shift+turn+"} geom {"+tetra+"}")
	wantVolume(t, r, 8)
	if got, want := [2]vec.Vec3{r.Meshes[0].Points[1], r.Meshes[1].Points[1]}, [2]vec.Vec3{{7, 0, 0}, {0, 2, 0}}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOFFErrors(t *testing.T) {
	edited := func(from, to string) string { return strings.Replace(tetra, from, to, 1) }
	for text, want := range map[string]string{
		edited("4 4 6", "999999999 4 6"):   "line 10: expected the 2nd number of 3 in the 10th vertex of 999999999, found the end",
		edited("4 4 6", "4 999999999 6"):   "line 10: expected the number of corners of the 5th face of 999999999, found the end",
		edited("4 4 6", "-4 4 6"):          `line 2: expected the number of vertices, found "-4"`,
		edited("3 1 2 3", "3 2 3 4"):       `line 9: expected a vertex number below 4 in the 3rd face of 4, found "4"`,
		edited("3 1 2 3", "3 1 2 3 1 1"):   "line 9: expected a colour of 1, 3 or 4 numbers after the corners of the 3rd face of 4, found 2",
		edited("1 2 3", "1 2 3 3 0 1 2 3"): "line 9: expected a colour of 1, 3 or 4 numbers after the corners of the 3rd face of 4, found 5",
		edited("2 0 0", "2 0"):             "line 4: expected a line of 3 numbers for the 2nd vertex of 4",
		edited("2 0 0", "2 0 0 1"):         "line 4: expected a line of 3 numbers for the 2nd vertex of 4",
		edited("2 0 0", "2 nan 0"):         `line 4: expected the 2nd number of 3 in the 2nd vertex of 4, found "nan"`,
		edited("2 0 0", "2,5 0 0"):         "decimal commas",
		binaryTetra()[:50]:                 "byte 48: expected the 1st number of 3 in the 2nd vertex of 4, found the end",
		"INST transform {1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 0} geom {" + tetra + "}": "line 7: a face uses vertex 0, which is not a finite point",
	} {
		if _, err := Read([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOFFTruncations(t *testing.T) {
	for _, text := range []string{strings.TrimSpace(tetra), binaryTetra(1, 0, 0)} {
		for n := range len(text) {
			if _, err := Read([]byte(text[:n])); !errors.As(err, new(*source.Error)) {
				t.Errorf("%q gives %v", text[:n], err)
			}
		}
	}
}

func FuzzOFF(f *testing.F) {
	for _, text := range []string{readtest.Load(f, "testdata/house.off"), binaryTetra(1, 0, 0), "C4nOFF 3\n4 4 6\n" + tetraRows(" 1 5") + tetraFaces} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		for _, read := range []func([]byte) (*source.Result, error){Read, ReadBareOFF} {
			r, err := read(text)
			if err == nil {
				_, err = r.BuildCages(0, 0)
			}
			if err != nil && !errors.As(err, new(*source.Error)) {
				t.Errorf("an error without a place: %v", err)
			}
		}
	})
}
