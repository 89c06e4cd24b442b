package scenes_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tessview/internal/brep"
	"tessview/internal/testenv"
	"tessview/scenes"
	"tessview/vec"
)

// warnedOrRefused judges a damaged file.
func warnedOrRefused(t *testing.T, row testenv.Sample) {
	scene, err := scenes.Open(row.Path)
	if err != nil {
		refusedWithPlace(t, row)
	} else if len(scene.Warnings) == 0 {
		t.Error("the file opened without a warning")
	}
}

func isFault(warning string) bool { return !strings.Contains(warning, "free curve") }

func TestSoundIGESPartsOpenWithoutFaults(t *testing.T) {
	for _, row := range testenv.Samples(t, "iges") {
		s := openSample(t, row)
		faulty := slices.ContainsFunc(s.Warnings, isFault)
		if s.Format != "iges" || faulty || s.Resolution <= 0 {
			t.Errorf("%s: got the format %q, the resolution %g and the warnings %q", row.Name, s.Format, s.Resolution, s.Warnings)
		}
	}
}

func TestIGESPartsOfManySystems(t *testing.T) {
	for _, row := range testenv.CADSamples(t, "iges") {
		t.Run(row.Name, func(t *testing.T) {
			s := openSample(t, row)
			if slices.ContainsFunc(s.Warnings, isFault) {
				t.Errorf("got the warnings %q", s.Warnings)
			}
			if row.Area > 0 {
				checkMeasures(t, s, row, 0.005) // what the table's own figures are good to
			}
		})
	}
}

// A wide gap between neighbours shows a boundary that was misread.
func TestIGESNeighboursMeet(t *testing.T) {
	const widest = 3e-4 // of the diagonal
	for _, row := range slices.Concat(testenv.Samples(t, "iges"), testenv.CADSamples(t, "iges")) {
		if row.Name == "iges/occt_bent_pipe.igs" { // Its curves stray by 1e-3, and it has no pcurves.
			continue
		}
		m := openSample(t, row).Model()
		for _, e := range brep.Of(m).Edges {
			if share := e.Gap / m.Bounds().Diagonal(); e.Shared() && share > widest {
				t.Errorf("%s: the faces %v are %.2g of the diagonal apart", row.Name, e.Faces, share)
			}
		}
	}
}

func TestIGESCases(t *testing.T) {
	for _, c := range []struct {
		name   string
		area   float64
		lo, hi vec.Vec3
	}{
		{"130_offset_curve", 20 * math.Pi, vec.Vec3{-2, -2, 0}, vec.Vec3{2, 2, 5}},
		{"140_trimmed", 36, vec.Vec3{2, 2, 3}, vec.Vec3{8, 8, 3}},
		{"142_ends_early", 36, vec.Vec3{2, 2, 0}, vec.Vec3{8, 8, 0}},
		{"142_prefers_uv", 36, vec.Vec3{2, 2, 0}, vec.Vec3{8, 8, 0}},
		{"408_matrix_and_offset", 400, vec.Vec3{80, 0, 0}, vec.Vec3{100, 20, 0}},
		{"corner_outside_box", 50, vec.Vec3{0.0027, 0, 0}, vec.Vec3{10, 10, 0}},
		{"hex_chamfer_cusps", 465.99, vec.Vec3{-6.5, -7.505554, 0}, vec.Vec3{6.5, 7.505554, 4}},
		{"unit_feet", 9290304, vec.Vec3{}, vec.Vec3{3048, 3048, 0}},
		{"uv_member_backwards", 50, vec.Vec3{}, vec.Vec3{10, 10, 0}},
	} {
		t.Run(c.name, func(t *testing.T) {
			row := testenv.Sample{Path: filepath.Join("testdata", c.name+".igs"), Area: c.area, Min: c.lo, Max: c.hi}
			s := openSample(t, row)
			checkMeasures(t, s, row, 0.001)
			if len(s.Warnings) > 0 {
				t.Errorf("got the warnings %q", s.Warnings)
			}
		})
	}
}

// The real parts must come out the same from their curves in space alone.
func TestIGESPartsWithoutParameterCurves(t *testing.T) {
	pointer := regexp.MustCompile(`(?m)^(142, *\d+, *\d+,)( *\d+), *[1-9]`)
	for _, row := range testenv.Samples(t, "iges") {
		text, err := os.ReadFile(row.Path)
		if err != nil {
			t.Fatal(err)
		}
		found := pointer.FindAllSubmatchIndex(text, -1)
		if len(found) == 0 {
			continue
		}
		for _, at := range found {
			copy(text[at[4]:], strings.Repeat("0", at[5]-at[4]))
		}
		row.Path = filepath.Join(t.TempDir(), "part.igs")
		if err := os.WriteFile(row.Path, text, 0o600); err != nil {
			t.Fatal(err)
		}
		t.Run(row.Name, func(t *testing.T) { surfacesWithin(0.001)(t, row) })
	}
}

func BenchmarkOpenIGES(b *testing.B) {
	for _, row := range testenv.Samples(b, "iges") {
		b.Run(row.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := scenes.Open(row.Path); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
