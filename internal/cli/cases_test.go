package cli

import (
	"encoding/json"
	"math"
	"path/filepath"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch/mesh"
	"tessview/scenes"
	"tessview/vec"
)

// measures is what info finds.
type measures struct {
	Area     float64
	Min, Max vec.Vec3
}

// near reports whether the area and the box are right to a share of their sizes.
func (m measures) near(want measures, share float64) bool {
	miss := share * want.Max.Sub(want.Min).Len()
	return math.Abs(m.Area-want.Area) <= share*want.Area && m.Min.Sub(want.Min).Len() <= miss && m.Max.Sub(want.Max).Len() <= miss
}

func TestCornerOutsideTheBox(t *testing.T) {
	testenv.MustEnd(t.Name(), func() {
		got := decode[measures](t, "info", "testdata/corner_outside_box.igs")
		if want := (measures{50, vec.Vec3{0.0027}, vec.Vec3{10, 10}}); !got.near(want, 5e-4) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestRealFacesWithCornersOutsideTheBox(t *testing.T) {
	for name, want := range map[string]measures{
		"icem_part.igs":       {56927.05, vec.Vec3{607.165, -444.6501, 597.5672}, vec.Vec3{732.0764, -221.3512, 767.1975}},
		"proe_phone_face.igs": {155.2859, vec.Vec3{-70.42826, 12.23, -8.12485}, vec.Vec3{-61.23, 21.42986, 0}},
	} {
		path := filepath.Join(testenv.Corpus(t), "iges", name)
		testenv.MustEnd(name, func() {
			if got := decode[measures](t, "info", path); !got.near(want, 5e-3) {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		})
	}
}

func TestChamferWithCusps(t *testing.T) {
	const file = "testdata/hex_chamfer_cusps.igs"
	got := decode[struct {
		Solids       int
		Area, Volume float64
	}](t, "info", file)
	if got.Solids != 1 || math.Abs(got.Area-465.99) > 0.01 || math.Abs(got.Volume-583.05) > 0.01 {
		t.Errorf("got %+v", got)
	}
	for _, tolerance := range []string{"1", "0.1", "0.01", "0.001", "0.0002"} {
		r := decode[exportResult](t, "export --tolerance "+tolerance, "-o", filepath.Join(t.TempDir(), "nut.stl"), file)
		// A closed mesh has three edges for every two triangles.
		if euler := r.Vertices - r.Triangles/2; r.OpenEdges+r.NonmanifoldEdges > 0 || euler != 2 {
			t.Errorf("at %s: %+v", tolerance, r)
		}
	}
}

func TestAnOpenModelHasNoVolume(t *testing.T) {
	object := decode[map[string]json.RawMessage](t, "info teapot")
	if string(object["solids"]) != "0" || string(object["volume"]) != "null" {
		t.Errorf("the teapot has %s solids, of volume %s", object["solids"], object["volume"])
	}
}

func TestExportWarnsOfALeakWithItsPlace(t *testing.T) {
	scene, err := scenes.Open("sphere")
	if err != nil {
		t.Fatal(err)
	}
	lines := (&exportFlags{format: new(mesh.OBJ)}).warnings(scene, &mesh.Mesh{Leaks: []mesh.Leak{{Surface: 4, Point: vec.Vec3{1, 2, 3}}, {}}})
	if want := "sphere: a solid did not come out closed, on surface 4 at (1, 2, 3), and 1 more elsewhere"; len(lines) != 1 || lines[0] != want {
		t.Errorf("got %q, want %q", lines, want)
	}
}
