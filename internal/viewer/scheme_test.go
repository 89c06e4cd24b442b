package viewer

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"tessview/internal/slack"
	"tessview/scenes"
	"tessview/vec"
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
		d.Scroll(1)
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

func TestANewSchemeIsFramedAndKeepsSavedEdits(t *testing.T) {
	d := cageDesk(t, tetrahedron)
	next := func(want string) {
		d.browser.NextScheme()
		if d.edited() {
			if _, err := d.Save(); err != nil {
				t.Fatal(err)
			}
		}
		d.until(func() bool { return Schemes(d.Model().Scene) == want })
	}
	opening := d.camera
	next("catmull-clark")
	if d.camera == opening || d.camera != d.home {
		t.Error("the view does not follow the shape")
	}
	moved := vec.Vec3{2, 2, 2}
	d.record(d.document().Move(0, moved, false))
	d.endGesture()
	next("bilinear")
	if points := d.Model().Scene.Cages[0].Points(); !slices.Contains(points, moved) {
		t.Errorf("the edit is not among %v", points)
	}
}

func TestTheWheelStopsShortOfTheSurface(t *testing.T) {
	d := cageDesk(t, tetrahedron)
	d.cursor = vec.Vec2{0.52 * float64(d.size.X), 0.5 * float64(d.size.Y)}
	before, ok := d.underCursor()
	from := before.Point.Sub(d.camera.Eye()).Len()
	for range 10 * notchesToDouble {
		d.Scroll(1)
	}
	after, _ := d.underCursor()
	if to := after.Point.Sub(d.camera.Eye()).Len(); !ok || after.Point.Sub(before.Point).Len() > 1e-9 || math.Abs(from/to-1024) > 1 {
		t.Errorf("the cursor went from %v to %v, which is %g times nearer", before.Point, after.Point, from/to)
	}
}
