package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"tessview/internal/testmodel"
	"tessview/patch/mesh"
	"tessview/scenes"
	"tessview/vec"
)

func TestCommandsCoverEveryInstance(t *testing.T) {
	instances := testmodel.Lattice(2)
	instances[3].Colour = 2
	folder := t.TempDir()
	path := filepath.Join(folder, "bowls.igs")
	if err := os.WriteFile(path, []byte(testmodel.Subfigures(false, instances...)), 0o600); err != nil {
		t.Fatal(err)
	}
	scene, err := scenes.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := decode[infoResult](t, "info", path); got.Surfaces != 8 || got.Patches != len(scene.Model().Patches) || got.Seams.Open != 8 || len(got.Parts) != 8 {
		t.Errorf("info: got %+v", got)
	}
	for i, surface := range scene.Surfaces {
		u, v := surface.Domain().At(0.3, 0.4)
		got, want := decode[evalResult](t, fmt.Sprintf("eval --surface %d --uv %v,%v", i, u, v), path), surface.Eval(u, v)
		point, du := vec.Vec3{float64(got.Point[0]), float64(got.Point[1]), float64(got.Point[2])}, vec.Vec3{float64(got.Du[0]), float64(got.Du[1]), float64(got.Du[2])}
		if point.Sub(want.Point).Len()+du.Sub(want.Du).Len() > 1e-9 {
			t.Errorf("surface %d: got %+v, want %+v", i, got, want)
		}
	}
	want, err := mesh.New(context.Background(), scene.Model(), mesh.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []mesh.Format{mesh.OBJ, mesh.STL, mesh.PLY, mesh.GLB} {
		output := filepath.Join(folder, "out."+format.String())
		got := decode[exportResult](t, "export", path, "-o", output)
		if got.Triangles != len(want.Triangles) || got.Vertices != len(want.Points) || got.OpenEdges != want.OpenEdges || want.OpenEdges == 0 {
			t.Errorf("%v: got %+v, want %d triangles, %d points and %d open edges", format, got, len(want.Triangles), len(want.Points), want.OpenEdges)
		}
		var flat bytes.Buffer
		written, err := os.ReadFile(output)
		if err := cmp.Or(err, want.Write(&flat, mesh.WriteOptions{Format: format, Name: scene.Name})); err != nil {
			t.Fatal(err)
		}
		if format != mesh.GLB && !bytes.Equal(written, flat.Bytes()) {
			t.Errorf("%v: the file differs from the flat model's", format)
		}
		for _, word := range []string{`"mesh"`, `"matrix"`, `"primitives"`, `"baseColorFactor"`} {
			if got, want := bytes.Count(written, []byte(word)), bytes.Count(flat.Bytes(), []byte(word)); got != want {
				t.Errorf("%v has %s %d times, want %d", format, word, got, want)
			}
		}
	}
}
