package hud

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tessview/internal/testenv"

	"golang.org/x/image/font/gofont/gomono"
)

func busy() Content {
	c := sample()
	c.Toast, c.Triad = "", &Triad{}
	for i := range 10 {
		c.Tools = append(c.Tools, Button{Control: Control{Target{1, i}, "A tool", "Ctrl+O"}, Icon: Icon(1 + i), Apart: i%3 == 2})
	}
	item := Line{Control: Control{Target: Target{2, 1}}, Text: "A part with a very long name, as CAD files have", Depth: 40, Eye: Button{Control: Control{Target: Target{3, 1}}}}
	c.Side = &Side{
		Tabs:    []Button{{Text: "Parts"}, {Text: "View"}},
		List:    List{Wheel: Target{4, 0}, Bar: Target{5, 0}, Count: 27000, First: 26000, Lines: slices.Repeat([]Line{item}, MostLines)},
		Details: List{Wheel: Target{4, 1}, Bar: Target{5, 1}, Count: 20, Lines: slices.Repeat([]Line{{Kind: Fact, Text: "Area", Value: "1"}}, 20)},
	}
	c.Cards = []Card{{Title: "Measure", Rows: make([]CardRow, 9)}, {Title: "Edges", Rows: make([]CardRow, 4)}}
	return c
}

func TestControlsFitOrScrollInASmallWindow(t *testing.T) {
	for _, scale := range []int{1, 2} {
		for _, help := range [][]Row{nil, slices.Concat(helpRows("off"), helpRows("on"), helpRows("on"))} {
			var h HUD
			c, screen := busy(), image.Rectangle{Max: image.Pt(640, 420).Mul(scale)}
			c.Help, c.HelpScroll, c.Hover, c.Tip = help, List{Wheel: Target{4, 0}, Bar: Target{5, 0}}, Target{1, 9}, true
			for _, p := range h.Panels(c, screen.Max, float64(scale)) {
				if !p.bounds().In(screen) {
					t.Errorf("at %d×, with %d rows of help, a panel is at %v", scale, len(help), p.bounds())
				}
			}
			list, _ := h.Layout().Of(Target{4, 0})
			bar, _ := h.Layout().Of(Target{5, 0})
			if under, _ := h.Layout().At(bar.Rect.Min); list.Rows < 3 || list.Count <= list.Rows || under.Target != bar.Target || bar.Fraction(bar.Rect.Max) != 1 {
				t.Errorf("at %d×, with %d rows of help, the list is %+v and its bar %+v", scale, len(help), list, bar)
			}
		}
	}
}

func TestARowsButtonIsInFrontOfIt(t *testing.T) {
	var h HUD
	h.Panels(busy(), image.Pt(1280, 800), 1)
	eye, _ := h.Layout().Of(Target{3, 1})
	onEye, _ := h.Layout().At(eye.Rect.Min)
	beside, _ := h.Layout().At(eye.Rect.Min.Sub(image.Pt(5, 0)))
	if _, over := h.Layout().At(image.Pt(500, 400)); over || onEye.Kind != 3 || beside.Kind != 2 || beside.Tip == "" {
		t.Errorf("on the eye is %+v, and beside it %+v", onEye, beside)
	}
}

func TestTheShelfFindsFontsAndPassesOverBrokenOnes(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a-sans.ttf": gomono.TTF[:300], "b-sans.otf": nil, "mono.ttf": gomono.TTF} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	shelf := &fontShelf{folders: func() []string { return []string{folder, filepath.Join(folder, "absent")} }}
	if shelf.find('Ж') == nil || shelf.find('歯') != nil {
		t.Error("the shelf has only Cyrillic")
	}
}

func TestOtherScriptsAreNotBoxes(t *testing.T) {
	if systemFonts.find('א') == nil {
		testenv.Missing(t, "a font with Hebrew letters, from the package fonts-dejavu-core")
	}
	title := func(text string) []byte { return newStyle(1).titlePanel(text, "", 100).Pix }
	if bytes.Equal(title("א"), title("ם")) {
		t.Error("two letters look the same")
	}
}

func TestRightToLeftTextIsTurnedAndJoined(t *testing.T) {
	for text, want := range map[string]string{
		"M6 אב 12.5 x": "M6 12.5 בא x",
		"باب":          "\ufe8f\ufe8e\ufe91",
		"e\u0301":      "é",
	} {
		if got := string(asSeen(text)); got != want {
			t.Errorf("%q: got %+q, want %+q", text, got, want)
		}
	}
}
