package mesh

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

func writtenFile(t *testing.T, m *Mesh, o WriteOptions) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mesh."+o.Format.String())
	if err := os.WriteFile(path, writtenBytes(t, m, o), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func runReader(t *testing.T, tool string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		testenv.Missing(t, tool+" (scripts/setup.sh test installs it)")
	}
	out, err := exec.CommandContext(t.Context(), tool, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return out
}

// wantFigure checks the number that follows a label in a reader's report.
func wantFigure(t *testing.T, report []byte, label string, want, slack float64) {
	t.Helper()
	match := regexp.MustCompile(label + ` *[:=] *(-?[\d.]+)`).FindSubmatch(report)
	if match == nil {
		t.Fatalf("no %q in\n%s", label, report)
	}
	if got, err := strconv.ParseFloat(string(match[1]), 64); err != nil || math.Abs(got-want) > slack {
		t.Errorf("%s is %s, want %g", label, match[1], want)
	}
}

// wantSolid has admesh check that an STL file is one closed, outward solid. It returns the report.
func wantSolid(t *testing.T, path string, triangles int, volume float64) []byte {
	t.Helper()
	report := runReader(t, "admesh", path)
	wantFigure(t, report, "Number of facets", float64(triangles), 0)
	wantFigure(t, report, "Number of parts", 1, 0)
	wantFigure(t, report, "Volume", volume, volume/100)
	for _, fault := range []string{"Total disconnected facets", "Degenerate facets", "Facets reversed", "Backwards edges"} {
		wantFigure(t, report, fault, 0, 0)
	}
	return report
}

// throughAssimp returns an STL file of what assimp reads in a mesh's file.
func throughAssimp(t *testing.T, m *Mesh, o WriteOptions) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "assimp.stl")
	runReader(t, "assimp", "export", writtenFile(t, m, o), path, "-fstlb")
	return path
}

func builtinMesh(t *testing.T, name string) *Mesh {
	t.Helper()
	scene, err := scenes.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	m, err := New(t.Context(), scene.Model(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAdmeshReadsSTL(t *testing.T) {
	sphere := builtinMesh(t, "sphere")
	report := wantSolid(t, writtenFile(t, sphere, WriteOptions{Format: STL}), len(sphere.Triangles), 4*math.Pi/3)
	wantFigure(t, report, "Normals fixed", 0, 0)
}

func TestAssimpReadsEveryFormat(t *testing.T) {
	sphere := builtinMesh(t, "sphere")
	for f := range formats {
		o := WriteOptions{Format: Format(f), Name: awkwardName}
		t.Run(o.Format.String(), func(t *testing.T) {
			wantSolid(t, throughAssimp(t, sphere, o), len(sphere.Triangles), 4*math.Pi/3)
			report := wantSolid(t, throughAssimp(t, cornerTetrahedron(vec.Vec3{100, 200, 300}), o), 4, 1.0/6)
			wantFigure(t, report, "Min X", 100, 1e-4)
			wantFigure(t, report, "Max Z", 301, 1e-4)
		})
	}
}

func TestAssimpSeesAGLBTurnedUpright(t *testing.T) {
	m := cornerTetrahedron(vec.Vec3{100, 200, 300})
	for up, top := range map[vec.Vec3]float64{{0, 0, 2}: 301, {1, 0, 0}: 101, {0, 1, 0}: 201, {0, -1, 0}: -200} {
		wantFigure(t, wantSolid(t, throughAssimp(t, m, WriteOptions{Format: GLB, Up: up}), 4, 1.0/6), "Max Y", top, 1e-3)
	}
}

// validateGLB has Khronos's validator read a GLB, and returns its count of the triangles stored.
func validateGLB(t *testing.T, m *Mesh, o WriteOptions) (triangles int) {
	t.Helper()
	home, _ := os.UserHomeDir() // Without one, the validator is missing.
	validator := filepath.Join(cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(home, ".cache")), "tessview/npm/node_modules/gltf-validator")
	if _, err := os.Stat(validator); err != nil {
		testenv.Missing(t, "gltf-validator (scripts/setup.sh test installs it)")
	}
	const script = `require(process.argv[1]).validateBytes(new Uint8Array(require("fs").readFileSync(process.argv[2])))
		.then(report => console.log(JSON.stringify(report)))`
	out := runReader(t, "node", "-e", script, validator, writtenFile(t, m, o))
	var report struct {
		Issues struct{ NumErrors, NumWarnings int }
		Info   struct{ TotalTriangleCount int }
	}
	if err := json.Unmarshal(out, &report); err != nil || report.Issues.NumErrors+report.Issues.NumWarnings > 0 {
		t.Errorf("error %v: %s", err, out)
	}
	return report.Info.TotalTriangleCount
}

func TestKhronosValidatesGLB(t *testing.T) {
	o := WriteOptions{Format: GLB, Name: awkwardName, Up: vec.Vec3{0, 0, 1}}
	for _, m := range []*Mesh{builtinMesh(t, "teapot"), cornerTetrahedron(vec.Vec3{1e7, 0.1, 0})} {
		if got := validateGLB(t, m, o); got != len(m.Triangles) {
			t.Errorf("%d triangles, want %d", got, len(m.Triangles))
		}
	}
	if m := builtinMesh(t, "assembly"); validateGLB(t, m, o) > len(m.Triangles)/2 {
		t.Error("the assembly's instances do not share their triangles")
	}
}

func TestGLBKeepsGroupsAndColours(t *testing.T) {
	m := cornerTetrahedron(vec.Vec3{})
	m.Parts[1].Look = patch.Look{Colour: m.Parts[0].Look.Colour}
	data := writtenBytes(t, m, WriteOptions{Format: GLB})
	var d gltfDocument
	if err := json.Unmarshal(data[20:][:binary.LittleEndian.Uint32(data[12:])], &d); err != nil {
		t.Fatal(err)
	}
	if len(d.Meshes) != 2 || len(d.Materials) != 2 || d.Nodes[1].Name != awkwardName || len(d.Meshes[1].Primitives) != 2 {
		t.Fatalf("got %+v", d)
	}
	// 188 is half as bright as 255.
	if got := d.Materials[0]; !got.DoubleSided || got.PBR.BaseColour[0] != 1 || math.Abs(float64(got.PBR.BaseColour[1])-0.5) > 0.005 {
		t.Errorf("got %+v", got)
	}
}
