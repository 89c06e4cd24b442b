package cli

import (
	"math"
	"path/filepath"
	"testing"

	"tessview/internal/testenv"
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
