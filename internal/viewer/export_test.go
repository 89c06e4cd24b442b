package viewer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/gpu"
	"tessview/scenes"
)

func TestExportsRunInTheBackgroundUnderNewNames(t *testing.T) {
	var log strings.Builder
	dir, v := t.TempDir(), New(Config{Options: gpu.Options{Level: 3}})
	e := NewExporter(v, dir, &log)
	start := func(name string) {
		scene, err := scenes.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		v.model.Name, v.model.Scene = name, scene
		v.adopt(v.model, false)
		e.Start()
	}
	e.Start()
	start("circle")
	start("bilinear")
	start("sphere") // Refused, since the last has not been reported.
	if notes := v.hudNotes(); len(notes) != 1 || notes[0].Text != "Exporting bilinear" {
		t.Errorf("while exporting, the notes are %v", notes)
	}
	<-e.News()
	if err := e.Update(); err != nil || len(v.hudNotes()) > 0 {
		t.Errorf("afterwards: error %v, notes %v", err, v.hudNotes())
	}
	start("bilinear")
	e.Close()
	e.dir = filepath.Join(dir, "absent")
	start("bilinear")
	e.Close()

	for _, want := range []string{"still loading", "only curves", "bilinear-001.obj: 18 triangles", "bilinear-002.obj: 18 triangles", "No export: write"} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("no %q in\n%s", want, &log)
		}
	}
	if files, err := os.ReadDir(dir); err != nil || len(files) != 2 {
		t.Errorf("the folder holds %v (error %v)", files, err)
	}
}
