package viewer

import (
	"slices"
	"strings"
	"testing"
	"time"

	"tessview/gpu"
	"tessview/internal/framing"
	"tessview/internal/hud"
	"tessview/scenes"
	"tessview/vec"
)

var centre = vec.Vec2{400, 200}

func rigWith(t *testing.T, name string) *rig {
	t.Helper()
	scene, err := scenes.Open(name)
	r := newRig(t)
	if err == nil {
		err = r.Show(Model{Name: name, Scene: scene, Subject: framing.Of(scene.Model(), scene.Up, false)})
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAClickProbesAndADoubleClickGlidesThere(t *testing.T) {
	for _, keys := range []string{"", "5"} {
		r := rigWith(t, "sphere")
		r.press([]Key(keys)...)
		want := r.Camera().Eye().Normalize()
		r.dragAlong(LeftButton, false, centre)
		cards := r.HUD(gpu.Stats{}, Full).Cards
		if len(cards) != 1 || !slices.Contains(cards[0].Rows, hud.CardRow{Label: "Gaussian", Value: "1"}) {
			t.Fatalf("the cards are %v", cards)
		}
		r.dragAlong(LeftButton, false, centre)
		if r.wait(time.Second); r.Camera().Target.Sub(want).Len() > 0.02 {
			t.Errorf("the orbit's centre is %v, want %v", r.Camera().Target, want)
		}
		r.press(KeyEnter)
		r.wait(time.Second)
		if r.dragAlong(LeftButton, false, vec.Vec2{5, 5}); len(r.HUD(gpu.Stats{}, Full).Cards) != 0 {
			t.Error("a click beside the model leaves the probe")
		}
	}
}

func TestTheProbeGoesThroughTheClippingPlane(t *testing.T) {
	r := rigWith(t, "sphere")
	r.Press('i')
	if r.dragAlong(LeftButton, false, centre); r.analysis.hit.Point.Dot(r.Camera().Eye().Normalize()) > -0.99 {
		t.Errorf("the probe is at %v, not on the far side", r.analysis.hit.Point)
	}
}

func TestShadingGoesRoundWithALegend(t *testing.T) {
	r := rigWith(t, "sphere")
	r.press([]Key("sssss*")...)
	if cards := r.HUD(gpu.Stats{}, Full).Cards; len(cards) != 1 || cards[0].Title != "gaussian curvature" || cards[0].Range != 2 || r.Options().CurvatureRange != 2 {
		t.Errorf("the cards are %v", cards)
	}
	if r.press([]Key("sssss")...); r.Options().Shade != gpu.ShadeStudio {
		t.Errorf("the ring ends at %v", r.Options().Shade)
	}
}

func TestCurvesGetNoLegendOfSurfaces(t *testing.T) {
	r := rigWith(t, "circle")
	if r.press([]Key("sssssg")...); len(r.cards()) != 0 {
		t.Errorf("the cards are %v", r.cards())
	}
}

func TestStepsLeadFromTheCageToTheLimit(t *testing.T) {
	r := rigWith(t, "subdiv-cube")
	limit := r.Drawn()
	for faces := 6; faces <= 6<<(2*maxSteps); faces *= 4 {
		if r.Press('.'); len(r.Drawn().Surfaces) != faces {
			t.Fatalf("%d faces, want %d", len(r.Drawn().Surfaces), faces)
		}
	}
	if r.Press('.'); r.Drawn() != limit {
		t.Error("the last step does not lead to the limit")
	}
}

func TestEscapeCancelsADragAndThenAQuestion(t *testing.T) {
	r := rigWith(t, "bezier")
	grab := func() {
		r.aimAtAHandle()
		r.Grab(LeftButton, false)
		r.MoveCursor(r.cursor.Add(vec.Vec2{30, 0}))
	}
	grab()
	if !r.edited() || r.Press(KeyEscape) != Nothing || r.edited() {
		t.Fatal("Esc does not take the drag back")
	}
	grab()
	r.Release(LeftButton)
	went := false
	r.Guard("quitting", func() { went = true })
	if notes := r.hudNotes(); len(notes) != 1 || !strings.Contains(notes[0].Text, "quitting") || r.Press(KeyEscape) != Nothing {
		t.Fatalf("the notes are %v", notes)
	}
	if r.Press(KeyDelete); went {
		t.Error("a question that was cancelled was answered")
	}
}
