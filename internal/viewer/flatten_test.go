package viewer

import (
	"slices"
	"strings"
	"testing"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/testmodel"
	"tessview/scenes"
)

func TestTheControlNetExpandsACompactModel(t *testing.T) {
	d := newDesk(t)
	d.save("a.igs", testmodel.Subfigures(true, testmodel.Lattice(2)...))
	d.browser = NewBrowser(d.Viewer, BrowserConfig{Models: []string{"a.igs"}, Reading: scenes.Options{Compact: true}, Log: &d.log})
	t.Cleanup(d.browser.Close)
	d.until(func() bool { return d.Drawn() != nil })
	patches := hud.Figure{Label: "Patches", Value: withCommas(8 * len(d.Drawn().Patches))}
	if len(d.Drawn().Surfaces) != 1 || !slices.Contains(d.figures(gpu.Stats{}), patches) {
		t.Fatalf("%d surfaces, and the figures %v", len(d.Drawn().Surfaces), d.figures(gpu.Stats{}))
	}
	path, err := d.Save()
	if err != nil {
		t.Fatal(err)
	}
	if saved, err := scenes.Open(path); err != nil || len(saved.Surfaces) != 8 {
		t.Errorf("the saved file does not have all instances: %v", err)
	}
	view := d.Camera()
	d.toggleNet()
	d.update()
	if d.Options().ControlNet || d.editable() || !d.says(hud.Progress, "Expanding") {
		t.Error("the net does not wait for the flat view")
	}
	d.until(func() bool { return d.Options().ControlNet })
	if len(d.Drawn().Surfaces) != 8 || !d.editable() || d.Camera() != view || len(d.hudNotes()) != 0 || !slices.Contains(d.figures(gpu.Stats{}), patches) {
		t.Errorf("once flat: %d surfaces, notes %v", len(d.Drawn().Surfaces), d.hudNotes())
	}
}

func TestPartLabels(t *testing.T) {
	for got, want := range map[string]string{
		partLabel("", 0, 0): "", partLabel("shaft", 1, 1): "shaft", partLabel("", 2, 3): "(no name), 2 of 3",
		partLabel(strings.Repeat("é", 40), 5, 1000): strings.Repeat("é", 27) + "…, 5 of 1,000",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
