package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/internal/testenv"
)

const tetrahedron = "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n"

func savedText(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "cage.obj")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// decodeDespiteNotes is decode for a command that may warn.
func decodeDespiteNotes[T any](t *testing.T, line string, more ...string) (result T) {
	t.Helper()
	got := run(line+" --json", more...)
	if err := json.Unmarshal([]byte(got.stdout), &result); err != nil || got.status != 0 {
		t.Fatalf("%s %v: status %d, %v, %s", line, more, got.status, err, got.stderr)
	}
	return result
}

func TestOpenSubdivsShapesAreRightAndExport(t *testing.T) {
	mesh := filepath.Join(t.TempDir(), "shape.stl")
	for _, s := range testenv.SubdivisionSamples(t) {
		got, want := decodeDespiteNotes[measures](t, "info --scheme "+s.Group, s.Path), measures{s.Area, s.Min, s.Max}
		if !got.near(want, 2e-3) {
			t.Errorf("%s: got %v, want %v", s.Name, got, want)
		}
		r := decodeDespiteNotes[exportResult](t, "export --scheme "+s.Group, "-o", mesh, s.Path)
		if r.Triangles == 0 || float64(r.Deviation) > got.Max.Sub(got.Min).Len()*1.001e-3 {
			t.Errorf("%s: %+v", s.Name, r)
		}
	}
}

func TestExportSaysThatPolygonsWereSubdivided(t *testing.T) {
	cage, mesh := savedText(t, tetrahedron), filepath.Join(t.TempDir(), "mesh.stl")
	const note = "cage.obj: its polygons were subdivided by loop; --scheme bilinear"
	if got := run("export -o", mesh, cage); !strings.Contains(got.stderr, note) {
		t.Errorf("got %q", got.stderr)
	}
	if got := run("export -o", mesh, "subdiv-cube"); got.stderr != "" {
		t.Errorf("a lesson gets %q", got.stderr)
	}
	if r := decodeDespiteNotes[exportResult](t, "export --scheme bilinear", "-o", mesh, cage); r.Triangles != 4 {
		t.Errorf("the polygons as they are: %+v", r)
	}
}

func TestAFineMeshGetsFinePatches(t *testing.T) {
	r := decodeDespiteNotes[exportResult](t, "export --tolerance 1e-5", "-o", filepath.Join(t.TempDir(), "mesh.obj"), savedText(t, tetrahedron))
	if r.Deviation > 1e-5 || r.OpenEdges > 0 {
		t.Errorf("%+v", r)
	}
}
