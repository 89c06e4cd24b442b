package obj

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"tessview/scenes/internal/readtest"
	"tessview/scenes/internal/source"
)

var brass = color.RGBA{255, 204, 51, 255}

// readPainted reads a text beside files, which are pairs of a path and a text.
func readPainted(t *testing.T, text string, files ...string) *source.Result {
	t.Helper()
	r, err := Options{Folder: readtest.Folder(files...)}.Read([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestMaterialsColourSurfacesAndFaces(t *testing.T) {
	text := "mtllib paints.mtl\n" + corners
	for _, name := range []string{"brass", "Material #2", "bark", "soot", "(null)"} {
		text += "usemtl " + name + "\n" + body
	}
	r := readPainted(t, text+"usemtl brass\nf 1 2 3\n", "paints.mtl", readtest.Load(t, "testdata/paints.mtl"))
	want := []color.RGBA{brass, {51, 51, 51, 255}, {}, {A: 255}, {}, brass}
	if got := readtest.FaceColours(t, r); !slices.Equal(got, want) || r.Warnings != nil {
		t.Errorf("colours %v and warnings %v, want %v", got, r.Warnings, want)
	}
}

func TestLibrariesAreFound(t *testing.T) {
	const library = "newmtl brass\nKd 1 .8 .2\n"
	for name, path := range map[string]string{
		"my paints.mtl": "my paints.mtl", `"my paints.mtl"`: "my paints.mtl", "empty.mtl a.mtl": "a.mtl", "./a.mtl": "a.mtl",
		`sub\a.mtl`: "sub/a.mtl", `C:\My Models\a.mtl`: "a.mtl", "A.MTL": "a.mtl", "a#1.mtl # so": "a#1.mtl",
	} {
		statement, painted := "mtllib "+name+"\n", "usemtl brass\n"+square
		for _, text := range []string{statement + painted, painted + statement} {
			r := readPainted(t, text, path, library, "empty.mtl", "")
			if got := r.SurfaceLook(0).Colour; got != brass || r.Warnings != nil {
				t.Errorf("%s: colour %v, warnings %v", name, got, r.Warnings)
			}
		}
	}
}

func TestFaultsOfLibrariesAreWarnings(t *testing.T) {
	for _, c := range []struct{ path, library, want string }{
		{"b.mtl", "", `line 1: left out: colours in "a.mtl", which is not in the model's folder`},
		{"a.mtl", "newmtl tin\n", `line 2: left out: the material "brass", which no library has`},
		{"a.mtl", "newmtl brass\nKd 1 .8\n", `line 1: left out: colours in "a.mtl": line 2: expected red, green and blue after Kd`},
		{"a.mtl", "\x89PNG\r\n\x1a\n", `line 1: left out: colours in "a.mtl": this is a PNG image`},
	} {
		r := readPainted(t, "mtllib a.mtl\nusemtl brass\n"+square, c.path, c.library)
		got := readtest.Warnings(r)
		if len(got) != 1 || !strings.HasPrefix(got[0], c.want) || r.SurfaceLook(0).Colour.A != 0 {
			t.Errorf("got %q and %v, want %s", got, r.SurfaceLook(0), c.want)
		}
	}
}

func FuzzLibrary(f *testing.F) {
	f.Add(readtest.Load(f, "testdata/paints.mtl"))
	f.Fuzz(func(t *testing.T, library string) {
		for _, warning := range readtest.Warnings(readPainted(t, "mtllib a\nusemtl brass\n"+square, "a", library)) {
			if strings.ContainsAny(warning, "\n\r\x1b") {
				t.Errorf("the warning is not one line: %q", warning)
			}
		}
	})
}
