//go:build cgo

package cli

import (
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/gpu"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/scenes"
)

const smallRender = "render teapot --size 96x64 --level 4 "

func needOpenGL(t *testing.T) {
	t.Helper()
	context, err := gpu.NewContext()
	if err != nil {
		testenv.Missing(t, err.Error())
	}
	context.Close()
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestRender(t *testing.T) {
	needOpenGL(t)
	path := filepath.Join(t.TempDir(), "a.png")
	succeed(t, smallRender+"--background #2040c0 -o", path)
	data := readFile(t, path)
	picture, err := png.Decode(strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	background := color.RGBA{0x20, 0x40, 0xc0, 0xff}
	if picture.Bounds() != image.Rect(0, 0, 96, 64) || picture.At(0, 0) != background || picture.At(48, 32) == background {
		t.Errorf("a picture of %v with %v in the corner and %v in the middle", picture.Bounds(), picture.At(0, 0), picture.At(48, 32))
	}
	if succeed(t, smallRender+"--background 2040C0 -o -") != data {
		t.Error("standard output and the file differ")
	}
	missing := filepath.Join(path+".d", "a.png")
	wantRefusal(t, run(smallRender+"-o", missing), exitFailed, missing)
}

func TestRenderWithNoBackground(t *testing.T) {
	needOpenGL(t)
	picture, err := png.Decode(strings.NewReader(succeed(t, smallRender+"--background none -o -")))
	if err != nil {
		t.Fatal(err)
	}
	if _, _, _, middle := picture.At(48, 32).RGBA(); picture.At(0, 0) != (color.NRGBA{}) || middle != 0xffff {
		t.Errorf("%v in the corner and %v in the middle", picture.At(0, 0), picture.At(48, 32))
	}
}

func TestEachFlagChangesThePicture(t *testing.T) {
	needOpenGL(t)
	drawnBy := map[string]string{}
	for _, flags := range []string{
		"", "--level 2", "--samples 1", "--eye 5,5,5", "--target 0,0,0", "--up 0,1,0", "--fov 70", "--ortho",
		"--shade patch", "--edges", "--wireframe", "--control-net", "--normals",
	} {
		picture := succeed(t, smallRender+"-o - "+flags)
		if other, seen := drawnBy[picture]; seen {
			t.Errorf("%q and %q draw the same picture", flags, other)
		}
		drawnBy[picture] = flags
	}
}

func TestCADFilesOpenWithTheirOutline(t *testing.T) {
	needOpenGL(t)
	file := filepath.Join(t.TempDir(), "bowl.igs")
	if err := os.WriteFile(file, []byte(testmodel.Subfigures(false, testmodel.Lattice(1)...)), 0o644); err != nil {
		t.Fatal(err)
	}
	for model, usual := range map[string]bool{file: true, "trimmed": false} {
		picture := func(flags string) string { return succeed(t, "render --size 96x64 -o - "+flags, model) }
		on, off := picture("--outline"), picture("--outline=false")
		if got := picture(""); on == off || (got == on) != usual {
			t.Errorf("%s: the flag changes the picture: %v; it is on by default: %v", model, on != off, got == on)
		}
	}
}

func TestVerifyPassesEveryScene(t *testing.T) {
	needOpenGL(t)
	wantKeys(t, "verify teapot --level 1", "ok renderer triangles position_error normal_error_deg pixel_error cracks failures")
	for _, b := range scenes.Builtins() {
		if r := decode[verifyResult](t, "verify --level 3", b.Name); !r.OK || r.Triangles == 0 {
			t.Errorf("%s: %+v", b.Name, r)
		}
	}
}

func TestVerifyDump(t *testing.T) {
	needOpenGL(t)
	const line, triangles = "verify bspline-torus --level 2 --dump", 72 * 2 * 2 * 2
	path := filepath.Join(t.TempDir(), "a.obj")
	succeed(t, line, path)
	obj := readFile(t, path)
	if faces := strings.Count(obj, "\nf "); faces != triangles {
		t.Errorf("%d faces, want %d", faces, triangles)
	}
	if got := run(line, "-"); got.stdout != obj || !strings.Contains(got.stderr, "position error") {
		t.Errorf("with --dump -, standard output is not the OBJ alone; standard error has %q", got.stderr)
	}
}

func TestBench(t *testing.T) {
	needOpenGL(t)
	const line = "bench bspline-torus --size 64x64 --level 4 --frames 2"
	wantKeys(t, line, "renderer frame_ms triangles")
	if r := decode[benchResult](t, line); r.Triangles == nil || *r.Triangles != 72*4*4*2 || !(r.FrameMS > 0) || r.Renderer == "" {
		t.Errorf("got %+v", r)
	}
}

func TestRenderWarnsOfALoweredLevel(t *testing.T) {
	needOpenGL(t)
	if testing.Short() {
		t.Skip("draws nine million triangles")
	}
	got := run("render teapot-field --level 64 --size 64x64 --samples 1 -o -")
	if got.status != exitOK || !strings.Contains(got.stderr, "level 64 is past the budget limit") {
		t.Errorf("status %d, %s", got.status, got.stderr)
	}
}

func TestOpenSubdivsShapesVerify(t *testing.T) {
	needOpenGL(t)
	for _, s := range testenv.SubdivisionSamples(t) {
		if r := decodeDespiteNotes[verifyResult](t, "verify --size 480x300 --scheme "+s.Group, s.Path); !r.OK || r.Triangles == 0 {
			t.Errorf("%s: %+v", s.Name, r)
		}
	}
}

// The tetrahedron's first point ends at (0.2, 0.2, 0.2).
func TestACloseViewGetsFinePatches(t *testing.T) {
	needOpenGL(t)
	cage := savedText(t, tetrahedron)
	for _, eye := range []string{"2,2,2", "0.3,0.31,0.3", "0.21,0.211,0.21", "0.201,0.2011,0.201"} {
		for _, projection := range []string{"", " --ortho"} {
			r := decode[verifyResult](t, "verify --size 480x300 --target 0.2,0.2,0.2 --eye "+eye+projection, cage)
			if !r.OK || r.Limit != "none" {
				t.Errorf("from %s%s: %+v", eye, projection, r)
			}
		}
	}
}

func TestFlatTrianglesAreDrawnWhole(t *testing.T) {
	needOpenGL(t)
	cage := savedText(t, tetrahedron)
	// Each is a square with one side collapsed.
	if r := decode[verifyResult](t, "verify --scheme bilinear", cage); !r.OK || r.Triangles != 2*4 {
		t.Errorf("%+v", r)
	}
	if got := run("render --size 64x64 -o", filepath.Join(t.TempDir(), "cage.png"), cage); !strings.Contains(got.stderr, "subdivided by loop") {
		t.Errorf("render says %q", got.stderr)
	}
}
