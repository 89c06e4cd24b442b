package step_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

// assemblyOf returns a file whose parts are in others, each 2 further along x.
func assemblyOf(files ...string) string {
	d := newDraft()
	assembly := d.part("assembly")
	for i, name := range files {
		p := d.part("p")
		d.place(assembly, p, d.at(2*float64(i), 0, 0))
		if i%2 == 0 {
			d.add("APPLIED_DOCUMENT_REFERENCE(%v,'',(%v))", d.add("DOCUMENT_FILE('%s','','',$,'',$)", name), p.definition)
			continue
		}
		file := d.add("DOCUMENT_FILE('','','',$,'',$)")
		d.add("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('%s',$,%v,(%v))", name, d.add("EXTERNAL_SOURCE(IDENTIFIER(''))"), file)
		d.add("PROPERTY_DEFINITION_REPRESENTATION(%v,%v)", d.add("PROPERTY_DEFINITION('external definition','',%v)", file), p.shape)
	}
	return d.String()
}

func TestPartsInOtherFiles(t *testing.T) {
	d := newDraft()
	d.paint(d.part("p", d.cube(0, 1)).shape, "red")
	outside := t.TempDir()
	folder := filepath.Join(outside, "model")
	write := func(name, text string) string {
		name = filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return name
	}
	write("cube.stp", d.String())
	write("parts/inner.stpZ", zipped("inner.stp", d.String()))
	write("parts/sub.stp", assemblyOf("inner.stpZ"))
	write("short.stp", d.String()[:900])
	beyond := write("../beyond.stp", d.String())
	for name, c := range map[string]struct {
		files    []string
		solids   int
		warnings []string
	}{
		"beside and below": {[]string{"cube.stp", `parts\\sub.stp`, "cube.stp"}, 3, nil},
		"moved":            {[]string{`C:\\work\\cube.stp`, "CUBE.STP"}, 2, nil},
		"missing":          {[]string{"cube.stp", "gone.stp", "parts"}, 1, []string{"2 files that were not found beside this one: gone.stp, parts"}},
		"damaged":          {[]string{"cube.stp", "short.stp"}, 1, []string{"left out the parts in short.stp:"}},
		"outside":          {[]string{"cube.stp", "../beyond.stp", filepath.ToSlash(beyond)}, 1, []string{"2 files that were not found"}},
		"linked outside":   {[]string{"cube.stp", "link.stp"}, 1, []string{"link.stp"}},
	} {
		_ = os.Symlink(beyond, filepath.Join(folder, "link.stp")) // Where there are no links, it is simply missing.
		t.Run(name, func(t *testing.T) {
			s, err := scenes.Open(write("top.stp", assemblyOf(c.files...)))
			if err != nil {
				t.Fatal(err)
			}
			n := float64(c.solids)
			measures{c.solids, n, vec.Vec3{}, vec.Vec3{2*n - 1, 1, 1}, c.warnings}.check(t, s)
			if s.SurfaceLook(0).Colour != colours['r'] {
				t.Errorf("got the look %v", s.SurfaceLook(0))
			}
		})
	}
	if _, err := scenes.Open(write("top.stp", assemblyOf("top.stp"))); err == nil || !strings.Contains(err.Error(), "top.stp contains an instance of itself") {
		t.Errorf("a file that holds itself gave %v", err)
	}
	t.Chdir(folder)
	if _, err := scenes.Read(strings.NewReader(assemblyOf("cube.stp")), "top.stp"); err == nil || !strings.Contains(err.Error(), "cube.stp") {
		t.Errorf("a stream, which has no folder, gave %v", err)
	}
}
