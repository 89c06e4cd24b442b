package scenes_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

const squareBpt = "1\n1 1\n0 0 0\n2 0 0\n0 2 0\n2 2 0\n"

// squares holds the same square in each format that is short enough to write here.
var squares = []struct {
	format, text string
	up           vec.Vec3
}{
	{"bpt", squareBpt, vec.Vec3{0, 0, 1}},
	{"bv", "4 1\n0 0 0\n0 2 0\n2 0 0\n2 2 0\n", vec.Vec3{0, 0, 1}},
	{"oogl", "BEZ113\n0 0 0\n2 0 0\n0 2 0\n2 2 0\n", vec.Vec3{0, 0, 1}},
	{"off", "OFF\n4 1 4\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n4 0 1 2 3\n", vec.Vec3{0, 0, 1}},
	{"off", "4 1 4\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n4 0 1 2 3\n", vec.Vec3{0, 0, 1}},
	{"ply", "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 1\n" +
		"property list uchar int vertex_indices\nend_header\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n4 0 1 2 3\n", vec.Vec3{0, 1, 0}},
	{"obj", "v 0 0 0\nv 2 0 0\nv 0 2 0\nv 2 2 0\ncstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nparm v 0 1\nend\n", vec.Vec3{0, 1, 0}},
	{"geomdl", `{"shape": {"type": "surface", "data": [{"degree_u": 1, "degree_v": 1, "size_u": 2, "size_v": 2,
		"knotvector_u": [0,0,1,1], "knotvector_v": [0,0,1,1], "control_points": {"points": [[0,0,0],[0,2,0],[2,0,0],[2,2,0]]}}]}}`, vec.Vec3{0, 0, 1}},
}

func ExampleRead() {
	scene, err := scenes.Read(strings.NewReader("1\n1 1\n0 0 0\n2 0 0\n0 2 0\n2 2 0\n"), "square.txt")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s is %s, with area %.3g\n", scene.Name, scene.Format, scene.Model().Area())
	// Output: square.txt is bpt, with area 4
}

func TestReadGoesByContent(t *testing.T) {
	for _, c := range squares {
		s, err := scenes.Read(strings.NewReader("\ufeff"+strings.ReplaceAll(c.text, "\n", "\r")), "dir/square.bez")
		if err != nil {
			t.Errorf("%s: %v", c.format, err)
		} else if s.Format != c.format || s.Name != "square.bez" || s.Up != c.up || s.ShowNet || len(s.Warnings) > 0 || math.Abs(s.Model().Area()-4) > 1e-9 {
			t.Errorf("%s: got %+v", c.format, s)
		}
	}
}

func TestOpenTellsFilesFromScenes(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("teapot", []byte(squareBpt), 0o600), os.Mkdir("torus", 0o700), os.Mkdir("models", 0o700)); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"teapot": "bpt", "torus": "builtin"} {
		if s, err := scenes.Open(name); err != nil || s.Format != want {
			t.Errorf("%s: got %v, %v; want %s", name, s, err, want)
		}
	}
	if _, err := scenes.Open("models"); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder gives %v", err)
	}
	if _, err := scenes.Open("cup.bpt"); !errors.Is(err, fs.ErrNotExist) || err.Error() != "cup.bpt: no such file" {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestReadRefusals(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"", "f: the file is empty"},
		{"\ufeff \r\n", "f: the file is empty"},
		{"# nothing\n", "f:1: expected a model after the comments"},
		{"\nDear reader\n", "f:2: expected a model in one of the formats"},
		{"ISO-10303-21;\nHEADER;\n", "f:2: the file is cut short"},
		{strings.Repeat(" ", 72) + "S      1\n", "f: this is an IGES file"},
		{"solid a\n facet normal 0 0 1\n", "f: this is an STL mesh"},
		{"ply\nformat ascii 1.0\n", "f:2: expected end_header"},
		{"PK\x03\x04", "f: this is a zip archive"},
		{"1\n3 1\n0 0 0\n1 0 0\n0 1 0\n3 0 1 1\n", "f:6: the cage has no face with three different points"},
		{"1\n1 1\n" + strings.Repeat("1 2 3\n", 4), "f: nothing to draw: the whole model is one point"},
		{"8\n2 1\n0 0 0 1e-20\n0 0 1e-20 1e-20\n1e29 0 0 0\n1e29 0 0 0\n0 1e-20 0 1e-20\n0 1e-20 1e-20 1e-20\n", "f: surface 0 is too large"},
	} {
		if _, err := scenes.Read(strings.NewReader(c.text), "f"); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range squares {
		f.Add([]byte(s.text))
	}
	f.Add([]byte("\xff\xfe1\x00\n\x00"))
	f.Add([]byte("\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := scenes.Read(bytes.NewReader(data), "f")
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") || strings.ContainsAny(err.Error(), "\n\r\x1b") {
				t.Errorf("the message is not one line about the file: %q", err)
			}
		} else if d := s.Model().Bounds().Diagonal(); math.IsNaN(d) || math.IsInf(d, 0) {
			t.Errorf("the box's diagonal is %g", d)
		}
	})
}

// BenchmarkOpenBpt opens and welds a sheet of 100,000 bicubic patches. The budget is 2 s and 500 MB;
// B/op counts all that is allocated, so it bounds the peak from above.
func BenchmarkOpenBpt(b *testing.B) {
	const columns, rows = 400, 250
	text := fmt.Appendln(nil, columns*rows)
	for n := range columns * rows {
		text = append(text, "3 3\n"...)
		for k := range 16 {
			x, y := float64(n%columns*3+k%4)/30, float64(n/columns*3+k/4)/30
			text = fmt.Appendf(text, "%f %f %f\n", x, y, math.Sin(x)*math.Cos(y))
		}
	}
	name := filepath.Join(b.TempDir(), "sheet.bpt")
	if err := os.WriteFile(name, text, 0o600); err != nil {
		b.Fatal(err)
	}
	runtime.GC()
	b.ReportAllocs()
	for b.Loop() {
		scene, err := scenes.Open(name)
		if err != nil {
			b.Fatal(err)
		}
		if got, want := len(scene.Model().Vertices), (columns+1)*(rows+1); got != want {
			b.Fatalf("got %d vertices, want %d", got, want)
		}
	}
}
