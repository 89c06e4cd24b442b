package scenes_test

import (
	"math"
	"regexp"
	"slices"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes"
)

// corpusGroups says how each group of the corpus is judged.
var corpusGroups = []struct {
	name  string
	check func(*testing.T, testenv.Sample)
}{
	{"patches", surfacesWithin(0.0005)},
	{"trimmed", surfacesWithin(0.001)},
	{"catmull-clark", cageWithin(subdiv.CatmullClark, 0.0005)},
	{"loop", cageWithin(subdiv.Loop, 0.0005)},
	{"iges", surfacesWithin(0.001)},
	{"damaged", warnedOrRefused},
	{"curves", onlyCurves},
	{"error", refusedWithPlace},
}

func TestCorpus(t *testing.T) {
	for _, group := range corpusGroups {
		for _, row := range testenv.Samples(t, group.name) {
			t.Run(row.Group+"/"+row.Name, func(t *testing.T) { group.check(t, row) })
		}
	}
}

func openSample(t *testing.T, row testenv.Sample) *scenes.Scene {
	scene, err := scenes.Open(row.Path)
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

// surfacesWithin checks the count, the area, and the box to a share of its diagonal.
func surfacesWithin(share float64) func(*testing.T, testenv.Sample) {
	return func(t *testing.T, row testenv.Sample) { checkMeasures(t, openSample(t, row), row, share) }
}

// cageWithin is surfacesWithin for a file of one cage.
func cageWithin(scheme subdiv.Scheme, share float64) func(*testing.T, testenv.Sample) {
	return func(t *testing.T, row testenv.Sample) {
		scene := openSample(t, row)
		if len(scene.Cages) != 1 || scene.Cages[0].Scheme() != scheme {
			t.Fatalf("got %d cages, want one with the scheme %s", len(scene.Cages), scheme)
		}
		checkMeasures(t, scene, row, share)
		m := scene.Model()
		if m.Slack > 1e-4*m.Bounds().Diagonal() {
			t.Errorf("the slack is %g of the diagonal", m.Slack/m.Bounds().Diagonal())
		}
		if closed(scene.Cages[0]) && slices.ContainsFunc(m.Edges, patch.Edge.Open) {
			t.Error("a closed cage has open edges")
		}
	}
}

// closed reports whether every edge is walked as often one way as the other.
func closed(c *subdiv.Cage) bool {
	walks := map[[2]int]int{}
	for _, face := range c.Data().Faces {
		for i, from := range face {
			walks[[2]int{from, face[(i+1)%len(face)]}]++
		}
	}
	for edge, n := range walks {
		if walks[[2]int{edge[1], edge[0]}] != n {
			return false
		}
	}
	return true
}

func checkMeasures(t *testing.T, scene *scenes.Scene, row testenv.Sample, share float64) {
	if row.Surfaces > 0 && len(scene.Surfaces) != row.Surfaces {
		t.Errorf("got %d surfaces, want %d", len(scene.Surfaces), row.Surfaces)
	}
	if got := scene.Model().Area(); !(math.Abs(got-row.Area) <= share*row.Area) {
		t.Errorf("the area is %g, want %g", got, row.Area)
	}
	box := scene.Model().Bounds()
	for k := range 3 {
		if off := max(math.Abs(box.Min[k]-row.Min[k]), math.Abs(box.Max[k]-row.Max[k])); !(off <= share*row.Max.Sub(row.Min).Len()) {
			t.Fatalf("the box is %v, want %v to %v", box, row.Min, row.Max)
		}
	}
}

func onlyCurves(t *testing.T, row testenv.Sample) {
	if s := openSample(t, row); len(s.Curves) != row.Surfaces || len(s.Surfaces) > 0 || !s.ShowNet {
		t.Errorf("got %d curves, %d surfaces and ShowNet %t; want %d curves with their polygons", len(s.Curves), len(s.Surfaces), s.ShowNet, row.Surfaces)
	}
}

func refusedWithPlace(t *testing.T, row testenv.Sample) {
	form := regexp.MustCompile(`^` + regexp.QuoteMeta(row.Path) + `(:\d+: |: shape\S*).+$`)
	if _, err := scenes.Open(row.Path); err == nil || !form.MatchString(err.Error()) {
		t.Errorf("got %v, want the file, a line or key, and a cause", err)
	}
}
