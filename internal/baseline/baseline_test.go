//go:build cgo

package baseline

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/internal/cli"
	"tessview/internal/testenv/gltest"
)

var update = flag.Bool("update", false, "rewrite the baselines that differ")

// failures is the folder for the pictures of a view that differs.
const failures = "../../test-output/baseline"

// plain is a background that compresses far better than the dithered backdrop.
const plain = " --background 1f2531"

var views = []struct{ name, args string }{
	{"teapot", "teapot"},
	// The torus has no pole, where zink on lavapipe 22 shows edges that should be hidden.
	{"edges", "bspline-torus --level 2 --edges --shade patch" + plain},
	{"wireframe", "torus --level 4 --wireframe" + plain},
	{"net", "bezier --control-net" + plain},
	{"normals", "sphere --level 3 --normals --ortho" + plain},
	{"zebra", "vase --shade zebra" + plain},
	{"curvature", "torus --shade gaussian --curvature-range 2" + plain},
	{"uv", "coons --shade uv" + plain},
	{"trimmed", "trimmed" + plain},
	{"outline", "assembly" + plain},
	{"cage", "subdiv-creases --control-net" + plain},
	{"curves", "kappa --comb" + plain},
	{"clip", "teapot --clip 0,1,0,0" + plain},
	{"seams", "teapot --seams --legend=false" + plain},
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path string, picture image.Image) {
	t.Helper()
	var data bytes.Buffer
	check(t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&data, picture))
	check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	check(t, os.WriteFile(path, data.Bytes(), 0o644))
}

func load(path string) (image.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return png.Decode(bytes.NewReader(data))
}

func render(t *testing.T, args string) image.Image {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if cli.Run(strings.Fields("render --size 320x240 -o - "+args), &stdout, &stderr) != 0 {
		t.Fatal(&stderr)
	}
	picture, err := png.Decode(&stdout)
	check(t, err)
	return picture
}

func TestViewsMatchTheirBaselines(t *testing.T) {
	gltest.Need(t)
	for _, view := range views {
		t.Run(view.name, func(t *testing.T) {
			path := filepath.Join("testdata", view.name+".png")
			got := render(t, view.args)
			want, err := load(path)
			if err != nil {
				t.Log(err)
				want = image.NewRGBA(got.Bounds())
			}
			d := compare(got, want)
			t.Log(d)
			switch {
			case d.tolerable():
			case *update:
				save(t, path, got)
			default:
				stem := filepath.Join(failures, view.name)
				save(t, stem+"-actual.png", got)
				save(t, stem+"-difference.png", d.picture)
				t.Errorf("the picture is not %s: see %s-actual.png and -difference.png, and pass -update if it is right", path, stem)
			}
		})
	}
}
