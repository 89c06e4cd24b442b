package released

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

const (
	// pointTolerance leaves room for rounding alone, as a share of the box's diagonal.
	pointTolerance = 1e-9
	// measureTolerance is for the area and the box, which quadrature and subdivision only approach.
	measureTolerance = 1e-5
	// growthTolerance is how far the box may have grown. The release missed the extremes between its samples of a trim.
	growthTolerance = 1e-4
)

// answers is what a release found in a file.
type answers struct {
	Info       summary
	Up         vec.Vec3
	Resolution float64
	Surfaces   []sample
	Curves     []sample
}

// summary is the part of info's result that depends on the file alone.
type summary struct {
	Scheme   string
	Area     float64
	Min, Max vec.Vec3
	Warnings []string
}

// sample is a surface's or a curve's look, and one of its points.
type sample struct {
	Group, Colour string
	Point         vec.Vec3
}

func sampleOf(look patch.Look, point vec.Vec3) sample {
	c := look.Colour
	return sample{look.Group, fmt.Sprintf("%02x%02x%02x%02x", c.R, c.G, c.B, c.A), point}
}

func answersFor(t *testing.T, path string) (a answers) {
	// These shares of the domain lie inside a triangle, and on no knot or line of symmetry.
	const across, along = 0.29, 0.43

	check(t, json.Unmarshal([]byte(output(t, "info", path, "--json")), &a.Info))
	scene, err := scenes.Open(path)
	check(t, err)
	a.Up, a.Resolution = scene.Up, scene.Resolution
	for i, surface := range scene.Surfaces {
		d := surface.Domain()
		jet := surface.Eval(d.U0+across*(d.U1-d.U0), d.V0+along*(d.V1-d.V0))
		a.Surfaces = append(a.Surfaces, sampleOf(scene.SurfaceLook(i), jet.Point))
	}
	for i, curve := range scene.Curves {
		t0, t1 := curve.Domain()
		a.Curves = append(a.Curves, sampleOf(scene.CurveLook(i), curve.Eval(t0+along*(t1-t0)).Point))
	}
	return a
}

func (want answers) compare(t *testing.T, got answers) {
	diagonal := want.Info.Max.Sub(want.Info.Min).Len()
	near := func(a, b vec.Vec3, tolerance float64) bool { return a.Sub(b).Len() <= tolerance*diagonal }

	g, w := got.Info, want.Info
	sameArea := math.Abs(g.Area-w.Area) <= measureTolerance*w.Area
	both := patch.Box{Min: g.Min, Max: g.Max}.Union(patch.Box{Min: w.Min, Max: w.Max})
	sameBox := near(g.Min, both.Min, measureTolerance) && near(g.Max, both.Max, measureTolerance) &&
		near(w.Min, both.Min, growthTolerance) && near(w.Max, both.Max, growthTolerance)
	if !sameArea || !sameBox || g.Scheme != w.Scheme || len(g.Warnings) > len(w.Warnings) {
		t.Errorf("info gives %+v, and gave %+v", g, w)
	}
	if got.Up != want.Up || got.Resolution != want.Resolution {
		t.Errorf("up and resolution are %v and %v, and were %v and %v", got.Up, got.Resolution, want.Up, want.Resolution)
	}
	compareSamples := func(kind string, got, want []sample) {
		if len(got) != len(want) {
			t.Fatalf("%d %ss, and there were %d", len(got), kind, len(want))
		}
		for i, w := range want {
			g := got[i]
			if g.Group != w.Group || g.Colour != w.Colour || !near(g.Point, w.Point, pointTolerance) {
				t.Errorf("%s %d has %+v, and had %+v", kind, i, g, w)
			}
		}
	}
	compareSamples("surface", got.Surfaces, want.Surfaces)
	compareSamples("curve", got.Curves, want.Curves)
}

// Each file in testdata/saved was written by a release, and has that release's answers beside it.
func TestSavedFilesMeanWhatTheyMeant(t *testing.T) {
	paths, _ := filepath.Glob("testdata/saved/*.obj") // The pattern is valid.
	if len(paths) == 0 {
		t.Fatal("testdata/saved has no files")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got := answersFor(t, path)
			answersPath := strings.TrimSuffix(path, ".obj") + ".json"
			text, err := os.ReadFile(answersPath)
			if *record && errors.Is(err, fs.ErrNotExist) {
				text, err = json.Marshal(got)
				check(t, err)
				text = append(bytes.ReplaceAll(text, []byte(`{"Group"`), []byte("\n"+`{"Group"`)), '\n')
				err = os.WriteFile(answersPath, text, 0o644)
			}
			check(t, err)
			var want answers
			check(t, json.Unmarshal(text, &want))
			want.compare(t, got)
		})
	}
}
