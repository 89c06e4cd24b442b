package scenes_test

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes"
)

func openCase(t *testing.T, name string) *scenes.Scene {
	return openSample(t, testenv.Sample{Path: filepath.Join("testdata", name)})
}

func TestCagesAsExportersWriteThem(t *testing.T) {
	// The limit surface of the unit cube, by OpenSubdiv.
	const cubeArea, cubeVolume = 2.2994, 0.326
	for _, c := range []struct {
		name, warning string
		faces, solids int
		area, volume  float64 // 0 if unknown
	}{
		{"off.off", "", 6, 1, cubeArea, cubeVolume},
		{"split_vertices.obj", "joined: borders that coincide (12)", 12, 1, 0, 0},
		{"doubled_shell.obj", "left out: faces that repeat others, or lie back to back with them (6)", 6, 1, cubeArea, cubeVolume},
		{"two_sided.obj", "left out: faces that repeat others, or lie back to back with them (1)", 1, 0, 1, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := openCase(t, c.name)
			m := s.Model()
			if len(s.Warnings) > 1 || !strings.HasSuffix(strings.Join(s.Warnings, ""), c.warning) || c.warning == "" && len(s.Warnings) > 0 {
				t.Errorf("warnings %q, want %q", s.Warnings, c.warning)
			}
			open := slices.ContainsFunc(m.Edges, patch.Edge.Open)
			if len(s.Surfaces) != c.faces || m.Solids() != c.solids || open != (c.solids == 0) {
				t.Errorf("%d faces, %d solids, open edges: %t", len(s.Surfaces), m.Solids(), open)
			}
			if c.area > 0 && math.Abs(m.Area()/c.area-1) > 0.001 || c.volume > 0 && math.Abs(m.Volume()/c.volume-1) > 0.01 {
				t.Errorf("area %v and volume %v, want %v and %v", m.Area(), m.Volume(), c.area, c.volume)
			}
		})
	}
}

func TestOFFAndPLYAreRepairedToo(t *testing.T) {
	const rows = "0 0 0\n1 0 0\n1 1 0\n0 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 3 4 5\n"
	for _, header := range []string{
		"OFF\n6 2 0\n",
		"ply\nformat ascii 1.0\nelement vertex 6\nproperty float x\nproperty float y\nproperty float z\n" +
			"element face 2\nproperty list uchar int vertex_indices\nend_header\n",
	} {
		s := readCage(t, scenes.Options{}, header+rows)
		if got := len(s.Cages[0].Data().Points); got != 4 || len(s.Warnings) != 1 {
			t.Errorf("%s: %d points, warnings %q", s.Format, got, s.Warnings)
		}
	}
}
