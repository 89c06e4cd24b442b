package scenes_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes"
)

const pyramid = `v 1 1 0
v -1 1 0
v -1 -1 0
v 1 -1 0
v 0 0 1
g base
f 4/1 3/1 2/1 1/1
g sides
f 1//1 2//1 -1//1
f 2 3 5
f 3 4 5
f 4 1 5
`

const bezierSquare = "v 5 0 0\nv 6 0 0\nv 5 1 0\nv 6 1 1\ncstype bezier\ndeg 1 1\nsurf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n"

const twoPolyhedra = "1\n4 4\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n" +
	"group 2 lid\n1\n4 1\n2 0 0\n3 0 0\n3 1 0\n2 1 0\n4 0 1 2 3\n"

func readCage(t *testing.T, o scenes.Options, text string) *scenes.Scene {
	t.Helper()
	scene, err := o.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

func TestTagsAndGroupsOfACage(t *testing.T) {
	s := readCage(t, scenes.Options{}, pyramid+"t crease 3/2/0 0 1 2 1.5 20\nt crease 4/1/0 2 3 0 4 2\nt corner 1/1/0 4 3\n")
	d := s.Cages[0].Data()
	creases := []subdiv.Crease{{To: 1, Sharpness: 1.5}, {From: 1, To: 2, Sharpness: 10}, {From: 2, To: 3, Sharpness: 2}, {To: 4, Sharpness: 2}}
	if !slices.Equal(d.Creases, creases) || !slices.Equal(d.Corners, []subdiv.Corner{{Point: 4, Sharpness: 3}}) || len(s.Warnings) > 0 {
		t.Errorf("creases %v, corners %v, warnings %q", d.Creases, d.Corners, s.Warnings)
	}
	if s.SurfaceLook(0).Group != "base" || s.SurfaceLook(4).Group != "sides" || d.Scheme != subdiv.CatmullClark {
		t.Errorf("looks %v, scheme %s", s.SurfaceLooks, d.Scheme)
	}
}

func TestFaultsOfACageHaveTheirLines(t *testing.T) {
	for extra, want := range map[string]string{
		"f 1 2 9":                   "f:13: expected one of the file's 5 vertices",
		"f 1 2 x":                   "f:13: expected a vertex number",
		"t crease 2/1/0 0 5 1":      "f:13: expected one of the file's 5 vertices",
		"t crease 2/1/0 0 1":        "f:13: expected 2 vertex numbers and 1 more",
		"t crease 2/1/0 0 1 -1":     "f:13: expected a sharpness of 0 or more",
		"t crease 1/1/0 0 1":        "f:13: expected whole creases",
		"t crease 2/1/0 0 2 1":      "f:13: left out: creases between points that no edge joins (1)",
		"f 1 1 2":                   "f:13: left out: faces with fewer than three",
		"v 2 2 2\nf 1 5 6":          "f:14: made sharp: edges with more than two faces (1)",
		"t vertexedit 1/0/0 1":      "f:13: left out: the subdivision tag \"vertexedit\"",
		"t hole 1/0/0 5":            "f:13: expected one of the 5 faces, counted from 0, found a hole in face 5",
		"t hole 2/0/0 1":            "f:13: expected 2 face numbers, found 1",
		"t hole 1/0/0 -1":           "f:13: expected a face number",
		"t hole 5/0/0 0 1 2 3 4":    "nothing to draw: left out: a cage whose tags make a hole of every face",
		"t creasemethod 0/0/1 soft": `f:13: left out: the subdivision tag "creasemethod" with a value other than normal or chaikin`,
		"v 1e29 0 0\nf 6 -2 -3 ":    "coordinates must be finite and at most",
	} {
		scene, err := scenes.Read(strings.NewReader(pyramid+extra), "f")
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(scene.Warnings)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", extra, got, want)
		}
	}
	_, err := scenes.Options{Scheme: subdiv.Loop}.Read(strings.NewReader(pyramid), "f")
	if want := "f:7: the face has 4 sides, and Loop's scheme takes only triangles"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestCagesReadBack(t *testing.T) {
	for _, c := range []struct {
		text     string
		scheme   subdiv.Scheme
		surfaces int
		want     []subdiv.Scheme
	}{
		{pyramid + "t crease 2/1/0 0 4 0.1\nt corner 1/1/0 2 10\n" + bezierSquare, subdiv.Automatic, 6, []subdiv.Scheme{subdiv.CatmullClark}},
		{pyramid + "t hole 1/0/0 2\nt creasemethod 0/0/1 chaikin\nt smoothtriangles 0/0/1 smooth\nt interpolateboundary 1/0/0 2\n", subdiv.Automatic, 4, []subdiv.Scheme{subdiv.CatmullClark}},
		{pyramid, subdiv.Bilinear, 5, []subdiv.Scheme{subdiv.Bilinear}},
		{twoPolyhedra, subdiv.Automatic, 5, []subdiv.Scheme{subdiv.Loop, subdiv.CatmullClark}},
		{twoPolyhedra, subdiv.CatmullClark, 5, []subdiv.Scheme{subdiv.CatmullClark, subdiv.CatmullClark}},
	} {
		scene := readCage(t, scenes.Options{Scheme: c.scheme}, c.text)
		var text bytes.Buffer
		if err := scene.WriteOBJ(&text); err != nil {
			t.Fatal(err)
		}
		back := readCage(t, scenes.Options{}, text.String())
		if len(back.Surfaces) != c.surfaces || len(back.Cages) != len(c.want) || !slices.Equal(back.SurfaceLooks, scene.SurfaceLooks) {
			t.Fatalf("%d surfaces, %d cages and the looks %v from\n%s", len(back.Surfaces), len(back.Cages), back.SurfaceLooks, &text)
		}
		for i, cage := range back.Cages {
			if cage.Scheme() != c.want[i] || !reflect.DeepEqual(cage.Data(), scene.Cages[i].Data()) {
				t.Errorf("got %v, want %v with the scheme %s", cage.Data(), scene.Cages[i].Data(), c.want[i])
			}
		}
	}
}

func TestStepsApproachTheLimit(t *testing.T) {
	scene, excess := readCage(t, scenes.Options{}, pyramid), math.Inf(1)
	for n, faces := range []int{5, 16, 64, 256} {
		step, err := scene.Step(n)
		if err != nil || len(step.Surfaces) != faces {
			t.Fatalf("step %d: %d faces and the error %v", n, len(step.Surfaces), err)
		}
		m := step.Convert()
		now := m.Area() - scene.Model().Area()
		if !(now > 0 && now < excess/3) || slices.ContainsFunc(m.Edges, patch.Edge.Open) {
			t.Errorf("step %d is open, or has %g too much area after %g", n, now, excess)
		}
		if excess = now; step.SurfaceLook(max(faces/4-1, 0)).Group != "base" || step.SurfaceLook(faces/4).Group != "sides" {
			t.Errorf("step %d has the looks %v", n, step.SurfaceLooks)
		}
	}
	for _, n := range []int{-1, 9, math.MaxInt} {
		if _, err := scene.Step(n); err == nil {
			t.Errorf("step %d was made", n)
		}
	}
}

func FuzzCage(f *testing.F) {
	f.Add(pyramid + "t crease 2/1/0 0 1 1.5\nt corner 1/1/0 4 10\n")
	f.Add(pyramid + "f 1 2 3 1 4 5\nf 1 2 5\n")
	f.Add("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 0\nf 1 2 3\nf 3 2 1\nf 1 4 2\n")
	f.Add(twoPolyhedra)
	f.Fuzz(func(t *testing.T, text string) {
		scene, err := scenes.Read(strings.NewReader(text), "f")
		if err != nil {
			return
		}
		for _, c := range scene.Cages {
			c.Refine()
			for _, face := range c.Surfaces() {
				sum := face.Eval(0, 0).Point.Add(face.Eval(0.3, 0.1).Du).Add(patch.Normal(face, 1, 0))
				for _, p := range face.Patches() {
					sum = sum.Add(p.Point(0.5, 0.5).Mul(p.Slack))
				}
				if math.IsNaN(sum.Len()) {
					t.Fatal("the surface is not a number")
				}
			}
		}
	})
}

func TestPolygonCases(t *testing.T) {
	for _, c := range []struct {
		file   string
		scheme subdiv.Scheme
		area   float64
	}{{"flat_polyhedron.bv", subdiv.Bilinear, 6}, {"tag_harmless.obj", subdiv.Automatic, 2.2991}} {
		s, err := scenes.Options{Scheme: c.scheme}.Open("testdata/" + c.file)
		if err != nil {
			t.Fatal(err)
		}
		if area := s.Model().Area(); math.Abs(area-c.area) > 5e-4 || len(s.Warnings) > 0 {
			t.Errorf("%s: the area is %g, with the warnings %q", c.file, area, s.Warnings)
		}
	}
}

// A file with tags means its faces as they are. One that tessview wrote with only creases was repaired before.
func TestWhichFilesAreVerbatim(t *testing.T) {
	const crease, named = "t crease 2/1/0 0 1 2\n", "# tessview: cage catmull-clark\n"
	for text, want := range map[string]bool{
		pyramid: false, pyramid + crease: true, named + pyramid + crease: false, named + pyramid + "t interpolateboundary 1 1\n": true,
	} {
		if got := readCage(t, scenes.Options{}, text).Cages[0].Data().Rules.Verbatim; got != want {
			t.Errorf("got %v for\n%s", got, text)
		}
	}
}

func TestHiddenFacesOfACageAreWrittenAsHoles(t *testing.T) {
	whole := readCage(t, scenes.Options{}, pyramid)
	sides, err := whole.Subset(func(part int) bool { return whole.Parts()[part].Name != "base" })
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	if err := sides.WriteOBJ(&text); err != nil {
		t.Fatal(err)
	}
	if back := readCage(t, scenes.Options{}, text.String()); len(back.Surfaces) != 4 || math.Abs(back.Model().Area()-sides.Model().Area()) > 1e-6 {
		t.Errorf("%d surfaces with the area %g, want %g", len(back.Surfaces), back.Model().Area(), sides.Model().Area())
	}
}

func TestFinerUndoesTheSlack(t *testing.T) {
	usual, coarse := readCage(t, scenes.Options{}, pyramid+bezierSquare), readCage(t, scenes.Options{Slack: 1e-4}, pyramid+bezierSquare)
	fine, err := coarse.Finer(0)
	if err != nil {
		t.Fatal(err)
	}
	if a, b, c := len(coarse.Model().Patches), len(fine.Model().Patches), len(usual.Model().Patches); a >= b || b != c {
		t.Errorf("%d patches, then %d, want %d", a, b, c)
	}
	if same, _ := usual.Finer(1e-4); same != usual {
		t.Error("a fine scene was made coarser")
	}
}

func TestAStepKeepsTheNotchOfAConcaveFace(t *testing.T) {
	const u = "v 0 0 0\nv 5 0 0\nv 5 5 0\nv 4 5 0\nv 4 1 0\nv 1 1 0\nv 1 5 0\nv 0 5 0\nf 1 1 1\nf 1 2 3 4 5 6 7 8\nt corner 1/1/0 0 1\n"
	step, err := readCage(t, scenes.Options{}, u).Step(0)
	if err != nil {
		t.Fatal(err)
	}
	if area := step.Convert().Area(); math.Abs(area-13) > 1e-9 {
		t.Errorf("the area is %g, want 13", area)
	}
}
