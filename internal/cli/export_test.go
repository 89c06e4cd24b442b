package cli

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExport(t *testing.T) {
	dir := t.TempDir()
	for extension, start := range map[string]string{"obj": "# ", "STL": "binary", "ply": "ply\n", "glb": "glTF"} {
		path := filepath.Join(dir, "a."+extension)
		r := decode[exportResult](t, "export bezier --level 3", "-o", path)
		if r.Triangles != 18 || r.Vertices != 16 || r.OpenEdges != 12 {
			t.Errorf("%s: got %+v", extension, r)
		}
		data, err := os.ReadFile(path)
		if err != nil || !strings.HasPrefix(string(data), start) {
			t.Errorf("%s starts %.10q (error %v)", path, data, err)
		}
		if got := run("export bezier --level 3 -o - --format", extension); got.stdout != string(data) || !strings.Contains(got.stderr, "triangles") {
			t.Errorf("%s to standard output: status %d, %s", extension, got.status, got.stderr)
		}
	}
	wantKeys(t, "export sphere --format stl -o "+os.DevNull, "triangles vertices deviation open_edges mesh_ms")
}

func TestExportPassesOnItsLimits(t *testing.T) {
	const line = "export sphere --format stl -o " + os.DevNull
	coarse, fine := decode[exportResult](t, line+" --tolerance 0.05"), decode[exportResult](t, line+" --tolerance 0.001")
	if coarse.Deviation > 0.05 || fine.Deviation > 0.001 || coarse.Triangles >= fine.Triangles {
		t.Errorf("got %+v and %+v", coarse, fine)
	}
	if r := decode[exportResult](t, line+" --tolerance 0.05 --angle 10"); r.Triangles <= coarse.Triangles {
		t.Errorf("with an angle: %+v", r)
	}
	if r := decode[exportResult](t, line+" --max-triangles 500"); r.Triangles > 500 {
		t.Errorf("with a budget: %+v", r)
	}
	if got := run(line + " --max-triangles 500 --tolerance 0.0001"); got.status != exitOK || !strings.Contains(got.stderr, "over the tolerance") {
		t.Errorf("with a budget that misses the tolerance: %+v", got)
	}
}

func TestExportRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "convert sphere -o source.obj")
	for line, cause := range map[string]string{
		"":                                 "needs a file",
		"-o a.fbx":                         "names no mesh format",
		"-o -":                             "add --format",
		"-o a.stl --format ply":            "contradicts",
		"-o a.stl --y-up":                  "GLB only",
		"-o a.stl --level 3 --tolerance 1": "choose one",
		"-o a.stl --tolerance NaN":         "positive",
		"-o a.stl --angle 181":             "up to 180",
		"-o a.stl --max-triangles 0":       "whole number",
	} {
		wantRefusal(t, run("export sphere "+line), exitUsage, cause)
	}
	wantRefusal(t, run("export circle -o a.stl"), exitFailed, "only curves")
	wantRefusal(t, run("export sphere -o absent/a.stl"), exitFailed, "absent/a.stl")
	wantRefusal(t, run("export source.obj -o ./source.obj"), exitFailed, "is the file being exported")
	if files, err := os.ReadDir("."); err != nil || len(files) != 1 {
		t.Errorf("the folder holds %v (error %v)", files, err)
	}
}

func TestExportWarnings(t *testing.T) {
	t.Chdir(t.TempDir())
	const far = `v 10000000.3 0 0
v 10000001.3 0 0
v 10000000.3 1 0
v 10000001.3 1 0
cstype bezier
deg 1 1
surf 0 1 0 1 1 2 3 4
parm u 0 1
parm v 0 1
end
deg 1
curv 0 1 1 4
parm u 0 1
end
`
	if err := os.WriteFile("far.obj", []byte(far), 0o600); err != nil {
		t.Fatal(err)
	}
	for extension, rounded := range map[string]bool{"obj": false, "glb": false, "stl": true, "ply": true} {
		got := run("export far.obj -o a." + extension)
		if got.status != exitOK || !strings.Contains(got.stderr, "left out: curves (1)") || strings.Contains(got.stderr, "float32") != rounded {
			t.Errorf("%s: %+v", extension, got)
		}
	}
}

func TestBenchCPU(t *testing.T) {
	r := decode[cpuBenchResult](t, "bench teapot --cpu --level 16 --frames 2")
	if r.Points != 32*17*17 || r.Passes != 2 || !(math.Abs(float64(r.MPointsPerS*r.PassMS)*1000-32*17*17) < 1e-6) {
		t.Errorf("got %+v", r)
	}
	wantRefusal(t, run("bench teapot --cpu --samples 1"), exitUsage, "--samples has no effect")
	wantRefusal(t, run("bench circle --cpu"), exitFailed, "only curves")
}
