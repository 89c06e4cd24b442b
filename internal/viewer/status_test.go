package viewer

import (
	"slices"
	"strings"
	"testing"
	"time"

	"tessview/gpu"
	"tessview/internal/hud"
)

func TestTitleAndFigures(t *testing.T) {
	r := newRig(t)
	r.Press('+')
	if title := r.Title(); !strings.Contains(title, "pot") || !strings.Contains(title, "level 17") {
		t.Errorf("the title is %q", title)
	}
	var got []string
	for _, f := range r.HUD(gpu.Stats{Triangles: 7_003_050, FrameTime: 12340 * time.Microsecond}, Full).Figures {
		got = append(got, f.Label+" "+f.Value)
	}
	if want := []string{"Level 17", "Patches 12,800", "Triangles 7,003,050", "Frame 12.3 ms"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFiguresOfCurvesAlone(t *testing.T) {
	r := newRig(t)
	r.model.Patches, r.model.Curves = 0, 3
	if got := r.HUD(gpu.Stats{}, Full).Figures; len(got) != 3 || got[1] != (hud.Figure{Label: "Curves", Value: "3"}) {
		t.Errorf("got %q", got)
	}
}

func TestHelpShowsEachTogglesState(t *testing.T) {
	for key, want := range map[Key][2]string{
		'5': {"off", "on"}, 'c': {"off", "on"}, 'n': {"off", "on"}, 'p': {"off", "on"}, 'w': {"shaded", "edges"},
	} {
		r := newRig(t)
		row := func() hud.Row {
			rows := r.HUD(gpu.Stats{}, Full).Help
			return rows[slices.IndexFunc(rows, func(row hud.Row) bool { return row.Keys[0] == key.String() })]
		}
		r.Press('h')
		before := row()
		r.Press(key)
		if after := row(); [2]string{before.State, after.State} != want || before.On || !after.On {
			t.Errorf("%v: %+v became %+v", key, before, after)
		}
		if r.Press('h'); r.HUD(gpu.Stats{}, Full).Help != nil {
			t.Error("the help stays open")
		}
	}
}

func TestAToastGoesAwayWhenPromised(t *testing.T) {
	r := newRig(t)
	r.Notify("Saved")
	wait, coming := r.NextChange()
	r.wait(wait - time.Millisecond)
	if got := r.HUD(gpu.Stats{}, Full).Toast; got != "Saved" || !coming {
		t.Errorf("just before its end the toast is %q", got)
	}
	r.wait(time.Millisecond)
	if _, coming := r.NextChange(); coming || r.HUD(gpu.Stats{}, Full).Toast != "" {
		t.Error("the toast stays")
	}
}

func TestAdaptiveStatus(t *testing.T) {
	r := newRig(t)
	r.Press(']')
	want := []hud.Figure{{Label: "Adaptive", Value: "1 px"}, {Label: "Limited by", Value: "precision"}}
	if got := r.HUD(gpu.Stats{Limit: gpu.PrecisionLimit}, Full).Figures; !slices.Equal(got[:2], want) || !strings.Contains(r.Title(), " - adaptive - ") {
		t.Errorf("%q shows %v", r.Title(), got)
	}
}

func TestUncountedTrianglesAreLeftOut(t *testing.T) {
	got := newRig(t).HUD(gpu.Stats{Uncounted: true}, Full).Figures
	if len(got) != 3 || got[1].Label != "Patches" || got[2].Label != "Frame" {
		t.Errorf("got %q", got)
	}
}

func TestALoweredLevelIsShownBesideTheOneAskedFor(t *testing.T) {
	r := newRig(t)
	r.Press('+')
	for stats, want := range map[gpu.Stats]string{
		{Level: 9, Limit: gpu.BudgetLimit}: "9 of 17",
		{Level: 17}:                        "17",
		{Level: 8}:                         "17", // a draft, which has a figure of its own
		{Limit: gpu.BudgetLimit}:           "17", // the frame before was adaptive
	} {
		if got := r.HUD(stats, Full).Figures[0]; got != (hud.Figure{Label: "Level", Value: want}) {
			t.Errorf("%+v: got %q, want level %s", stats, got, want)
		}
	}
}
