package viewer

import (
	"image"
	"strings"
	"testing"
	"time"

	"tessview/internal/slack"
	"tessview/scenes"
)

const tetrahedron = "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n"

func cageDesk(t *testing.T, text string) *desk {
	d := newDesk(t)
	d.save("a.obj", text)
	d.browser = NewBrowser(d.Viewer, BrowserConfig{Models: []string{"a.obj"}, Reading: scenes.Options{Slack: slack.Coarse}, Log: &d.log})
	t.Cleanup(d.browser.Close)
	d.until(d.hasCages)
	return d
}

func TestAKeyGoesRoundTheSchemesThatFit(t *testing.T) {
	for text, round := range map[string][]string{
		tetrahedron: {"catmull-clark", "bilinear", "loop"},
		"v 0 0 0\nv 1 0 0\nv 1 1 1\nv 0 1 0\nf 1 2 3 4\n": {"bilinear", "catmull-clark"},
	} {
		d := cageDesk(t, text)
		view := d.Camera()
		for _, want := range round {
			if d.Press(schemeKey) != NextScheme {
				t.Fatal("the key asks for nothing")
			}
			d.browser.NextScheme()
			d.until(func() bool { return Schemes(d.Model().Scene) == want })
			if strings.Contains(d.caption(), "subdivided by "+want) == (want == "bilinear") || d.Camera() != view {
				t.Errorf("%s has the caption %q, or moved the camera", want, d.caption())
			}
		}
	}
}

func TestCagesGetFinerWhenTheViewNeedsIt(t *testing.T) {
	d, size := cageDesk(t, tetrahedron), image.Pt(800, 600)
	patches := func() int {
		d.restsAt = time.Time{}
		d.Refine(size)
		return len(d.Drawn().Patches)
	}
	opened := len(d.Drawn().Patches)
	if n := patches(); n != opened {
		t.Errorf("the opening view takes %d patches, after %d", n, opened)
	}
	d.camera.Ortho, d.camera.Distance = true, d.camera.Distance/30
	closer := patches()
	d.toggleNet()
	if editable := patches(); closer <= opened || editable <= closer || d.Drawn().Slack > 3e-7 {
		t.Errorf("%d, %d and %d patches, with the slack %g", opened, closer, editable, d.Drawn().Slack)
	}
}
