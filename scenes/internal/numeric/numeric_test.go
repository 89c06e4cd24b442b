package numeric

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/patch"
	"tessview/scenes/internal/readtest"
	"tessview/vec"
)

// bumps are fixtures of the same two patches, each with its format as its extension.
var bumps = []string{"bumps.newell", "vertices-first.newell", "bumps.bpt", "point-counts.bpt", "uncounted.bpt", "bumps.bez", "bumps.bv"}

func fixture(t testing.TB, name string) string {
	t.Helper()
	return readtest.Load(t, filepath.Join("testdata", name))
}

func bump(k int) (points []patch.Weighted) {
	for j := range 4 {
		for i := range 4 {
			p := vec.Vec3{float64(3*k + i), float64(j), 0}
			if i%3 != 0 && j%3 != 0 {
				p[2] = 0.5
			}
			points = append(points, patch.Weighted{Point: p, Weight: 1})
		}
	}
	return points
}

func TestEveryFormOfTheSamePatches(t *testing.T) {
	forms := map[string]func(string) string{
		"clean":           func(s string) string { return s },
		"title":           func(s string) string { return "Two bumps, version 2\n\n1975 edition\n" + s },
		"count as title":  func(s string) string { return "2 Bezier patches\n" + s },
		"count with noun": func(s string) string { return strings.Replace("\n"+s, "\n2\n", "\n2 patches\n", 1) },
		"group":           func(s string) string { return "Group 5 homework\n" + s },
		"comments":        strings.NewReplacer("\n", " # 1 2\n// 3\n\n").Replace,
		"commas":          strings.NewReplacer(" ", ", ").Replace,
		"semicolons":      strings.NewReplacer(" ", ";", ",", ";").Replace,
		"tabs":            strings.NewReplacer(" ", "\t").Replace,
		"Fortran":         strings.NewReplacer("0.5", "+5.D-1").Replace,
		"long line":       func(s string) string { return strings.ReplaceAll(s, "\n", strings.Repeat(" ", 8000)) },
	}
	for _, name := range bumps {
		for form, change := range forms {
			for _, hint := range []string{"", "bez", "bpt", "bv"} {
				r, format, err := Read([]byte(change(fixture(t, name))), hint)
				if err != nil || "."+format != filepath.Ext(name) || len(r.Surfaces) != 2 || len(r.Warnings) > 0 {
					t.Errorf("%s, %s, hint %q: got %q, %v, %v", name, form, hint, format, r, err)
					continue
				}
				for k, s := range r.Surfaces {
					if got := s.Patches()[0].Points; !slices.Equal(got, bump(k)) {
						t.Errorf("%s, %s: patch %d is %v", name, form, k, got)
					}
				}
			}
		}
	}
}

func TestBptRowsRunAlongU(t *testing.T) {
	r, _, err := Read([]byte("1\n2 1\n0 0 0\n1 0 2\n2 0 0\n0 1 0\n1 1 2\n2 1 0\n"), "")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := r.Surfaces[0].Eval(0.5, 0.25).Point, (vec.Vec3{1, 0.25, 1}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBezierViewKinds(t *testing.T) {
	r, _, err := Read([]byte(fixture(t, "kinds.bv")), "")
	if err != nil {
		t.Fatal(err)
	}
	areas := []float64{8, 2, math.Pi / 2, 2, 2, 1}
	groups := []string{"flat", "flat", "round", "round", "flat", "flat"}
	if len(r.Surfaces) != len(areas) {
		t.Fatalf("got %d surfaces", len(r.Surfaces))
	}
	for i, s := range r.Surfaces {
		if got := patch.NewModel(s).Area(); math.Abs(got-areas[i]) > 1e-5 {
			t.Errorf("surface %d has area %g, want %g", i, got, areas[i])
		}
		if look := r.SurfaceLook(i); look.Group != groups[i] || (look.Colour == r.SurfaceLook(0).Colour) != (groups[i] == "flat") {
			t.Errorf("surface %d looks %v", i, look)
		}
	}
	if got, want := r.Surfaces[0].Eval(1, 0).Point, (vec.Vec3{4, 0, 0}); got != want {
		t.Errorf("u=1 is at %v, want %v", got, want)
	}
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0].Error(), "line 28: ignored the normals given for 2 PN") || len(r.Meshes) != 1 {
		t.Errorf("%d meshes, warnings: %v", len(r.Meshes), r.Warnings)
	}
}

func TestFaults(t *testing.T) {
	bpt, newell := fixture(t, "bumps.bpt"), fixture(t, "bumps.newell")
	for _, c := range []struct{ text, want string }{
		{"3" + bpt[1:], "line 35: expected a degree from 1 to 31 in the 3rd patch of 3, found the end of the file"},
		{"1" + bpt[1:], `line 19: expected the end of the file after 1 patch, found "3"`},
		{"1000000000" + bpt[1:], "line 1: by its count, the model has at least 1000000000 patches"},
		{"1000000000" + newell[1:], "line 1: by its count, the model has at least 1000000000 patches"},
		{bpt + "the end\n", `line 36: expected the end of the file after 2 patches, found "the"`},
		{strings.Replace(bpt, "0.5", "NaN", 1), `line 8: expected a coordinate in the 1st patch of 2, found "NaN"`},
		{strings.Replace(bpt, "0.5", "1e999", 1), `line 8: expected a coordinate in the 1st patch of 2, found "1e999"`},
		{strings.Replace(bpt, "0.5", "1e300", 1), "line 2: surface 0: "},
		{strings.Replace(bpt, " 0.5", "", 1), "missing or extra near line 8"},
		{strings.ReplaceAll(bpt, ".", ","), `line 8: expected a number with a decimal point, found "0,5": the file seems to use decimal commas`},
		{strings.ReplaceAll(newell, ".", ","), "decimal commas"},
		{fixture(t, "vertices-first.newell")[:63], "in the 10th vertex of 28, found the end of the file"},
		{strings.ReplaceAll(fixture(t, "vertices-first.newell"), ".", ","), "decimal commas"},
		{"<<<<<<< HEAD\n" + bpt, "unresolved merge conflict"},
		{strings.Replace(newell, ",16\n", ",29\n", 1), `line 2: expected a vertex number from 1 to 28 in the 1st patch of 2, found "29"`},
		{strings.Replace(newell, "\n1,2,", "\n0,2,", 1), `line 2: expected a vertex number from 1 to 28 in the 1st patch of 2, found "0"`},
		{fixture(t, "bumps.bv") + "7\n1 1\n", "line 36: expected a kind (1, 3, 4, 5, 8, 9, 10 or 11) in the 3rd record, found \"7\": trim curves"},
		{"3 1\n0 0 0\ngroup 1 a\n1 0 0\n0 1 0\n", "line 3: expected the rest of the 1st record, found a group"},
	} {
		if _, _, err := Read([]byte(c.text), ""); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// A cut may pass in silence only inside the last number, or between the records of a format that
// has no count. Other counts bring in the grammars that take them for BezierView kinds.
func TestEveryTruncation(t *testing.T) {
	for _, name := range append([]string{"kinds.bv"}, bumps...) {
		text := strings.TrimSpace(fixture(t, name))
		counts := []string{text[:1]}
		if text[:2] == "2\n" {
			counts = append(counts, "3", "4", "5", "8", "9", "10", "11")
		}
		uncounted := name == "uncounted.bpt" || filepath.Ext(name) == ".bv"
		for _, count := range counts {
			for n := 1; n <= strings.LastIndexAny(text, " ,"); n++ {
				r, format, err := Read([]byte(count+text[1:n]), "")
				if err == nil && len(r.Warnings) == 0 && (!uncounted || "."+format != filepath.Ext(name)) {
					t.Errorf("%s with count %s, cut at %d, passes as %s", name, count, n, format)
				}
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range append([]string{"kinds.bv"}, bumps...) {
		f.Add([]byte(fixture(f, name)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if r, _, err := Read(text, ""); err == nil && len(r.Convert().Patches) != len(r.Surfaces) {
			t.Error("each surface should be one patch")
		}
	})
}

func TestCountWithANounIsHeldToItsWord(t *testing.T) {
	text := "3 patches\n" + fixture(t, "uncounted.bpt")
	if _, _, err := Read([]byte(text), ""); err == nil || !strings.Contains(err.Error(), "the 3rd patch of 3") {
		t.Errorf("got %v, want the missing patch", err)
	}
}
