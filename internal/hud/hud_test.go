package hud

import (
	"bytes"
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func sample() Content {
	return Content{
		Title: "teapot", Caption: "Thirty-two patches",
		Figures: []Figure{{"Level", "64"}, {"Patches", "12,800"}, {"Triangles", "104,857,600"}, {"Frame", "12.5 ms"}},
		Hint:    Row{Keys: []string{"H"}, Text: "help"},
		Toast:   "Saved",
	}
}

func helpRows(state string) []Row {
	return slices.Repeat([]Row{{Group: "Display", Keys: []string{"C"}, Text: "Control net", State: state}}, 28)
}

func (p Panel) bounds() image.Rectangle { return p.Image.Rect.Add(p.At) }

func TestPanelsFitAndDoNotOverlap(t *testing.T) {
	c := sample()
	c.Title, c.Caption, c.Toast = strings.Repeat("é", 300), strings.Repeat("word ", 300), strings.Repeat("x", 9999)
	for _, screen := range []image.Point{{1280, 800}, {640, 480}, {360, 240}, {400, 1200}, {3840, 2160}} {
		for _, scale := range []float64{1, 1.25, 2} {
			panels := new(HUD).Panels(c, screen, scale)
			if len(panels) != 4 {
				t.Fatalf("%d panels", len(panels))
			}
			for i, p := range panels {
				overlaps := func(q Panel) bool { return q.bounds().Overlaps(p.bounds()) }
				if !p.bounds().In(image.Rectangle{Max: screen}) || slices.ContainsFunc(panels[:i], overlaps) {
					t.Errorf("%v at %v×: panel %d is at %v", screen, scale, i, p.bounds())
				}
			}
		}
	}
}

func TestHelpShrinksToFit(t *testing.T) {
	c := sample()
	c.Help = helpRows("off")
	screen := image.Pt(640, 480)
	if help := new(HUD).Panels(c, screen, 1)[2].bounds(); !help.In(image.Rectangle{Max: screen}) || help.Dy() < 400 {
		t.Errorf("the help is at %v", help)
	}
}

func TestTitleAndToastKeepClearOfTheHelp(t *testing.T) {
	c := sample()
	c.Caption, c.Toast = strings.Repeat("word ", 300), strings.Repeat("word ", 300)
	for _, screen := range []image.Point{{1280, 800}, {640, 480}} {
		var h HUD
		c.Help = nil
		h.Panels(c, screen, 1)
		c.Help = helpRows("off")
		panels := h.Panels(c, screen, 1)
		if title, help, toast := panels[0].bounds(), panels[2].bounds(), panels[3].bounds(); help.Overlaps(title.Union(toast)) {
			t.Errorf("%v: the help at %v meets the title at %v or the toast at %v", screen, help, title, toast)
		}
	}
}

func TestTinyWindows(t *testing.T) {
	c := sample()
	c.Help = helpRows("off")
	var h HUD
	if minimised, dot := h.Panels(c, image.Point{}, 1), h.Panels(c, image.Pt(1, 1), 1); len(minimised) != 0 || len(dot) != 4 {
		t.Errorf("%d panels at 0×0 and %d at 1×1", len(minimised), len(dot))
	}
}

func TestScaleEnlargesPanels(t *testing.T) {
	var h HUD
	screen := image.Pt(2560, 1600)
	one, two := h.Panels(sample(), screen, 1)[0].bounds(), h.Panels(sample(), screen, 2)[0].bounds()
	if extra := two.Dx() - 2*one.Dx(); two.Min != one.Min.Mul(2) || two.Dy() != 2*one.Dy() || extra < -2 || extra > 2 {
		t.Errorf("%v at 1× is %v at 2×", one, two)
	}
}

func TestOnlyWhatChangedIsRedrawn(t *testing.T) {
	for _, tc := range []struct {
		panel  int
		change func(*Content)
	}{
		{0, func(c *Content) { c.Caption = "Another" }},
		{1, func(c *Content) { c.Figures = []Figure{{"Level", "1"}} }},
		{2, func(c *Content) { c.Help = helpRows("on") }},
		{3, func(c *Content) { c.Toast = "Failed" }},
	} {
		var h HUD
		c := sample()
		c.Help = helpRows("off")
		before := h.Panels(c, image.Pt(1280, 800), 1)
		tc.change(&c)
		for i, p := range h.Panels(c, image.Pt(1280, 800), 1) {
			if i == tc.panel && bytes.Equal(p.Image.Pix, before[i].Image.Pix) || i != tc.panel && p.Image != before[i].Image {
				t.Errorf("after a change to panel %d, panel %d is wrong", tc.panel, i)
			}
		}
	}
}

func TestPanelsAreRoundedPremultipliedAndWrittenOn(t *testing.T) {
	for n, p := range new(HUD).Panels(sample(), image.Pt(1280, 800), 1) {
		ink := 0
		for pixel := range slices.Chunk(p.Image.Pix, 4) {
			if slices.Max(pixel[:3]) > pixel[3] {
				t.Fatalf("panel %d has the pixel %v", n, pixel)
			}
			if pixel[0] > 150 {
				ink++
			}
		}
		if corner := p.Image.RGBAAt(0, 0); corner.A != 0 || ink < 30 {
			t.Errorf("panel %d has the corner %v and %d pixels of text", n, corner, ink)
		}
	}
}

func TestWrap(t *testing.T) {
	f := newStyle(1).body
	for _, c := range []struct {
		text  string
		limit int
		want  []string
	}{
		{"", 2, nil},
		{"00 00\n000 0", 3, []string{"00 00", "000 0"}},
		{"000 000 000", 3, []string{"000", "000", "000"}},
		{"0000000", 2, []string{"00000", "00"}},
		{"0000000", 1, []string{"000…"}},
	} {
		if got := f.wrap(c.text, f.width("00000"), c.limit); !slices.Equal(got, c.want) {
			t.Errorf("%q in %d lines: got %q, want %q", c.text, c.limit, got, c.want)
		}
	}
}

func TestControlCharactersAreWrittenAsEscapes(t *testing.T) {
	saying := func(text string) []Panel {
		c := Content{Title: text, Caption: text, Toast: text, Notes: []Note{{Failure, text}}}
		return new(HUD).Panels(c, image.Pt(1280, 800), 1)
	}
	if !reflect.DeepEqual(saying("a\x1b[2J\x00\u202e\xff"), saying(`a\x1b[2J\x00\u202e\xff`)) {
		t.Error("the panels differ from those of the escapes")
	}
}

func TestTheHintGivesWayToTheFigures(t *testing.T) {
	c := Content{Figures: slices.Repeat([]Figure{{"Triangles", "1,000,000"}}, 5), Hint: Row{Keys: []string{"H"}, Text: "help"}}
	for width, want := range map[int]int{1280: 3, 600: 2} {
		if got := len(new(HUD).Panels(c, image.Pt(width, 480), 1)); got != want {
			t.Errorf("a width of %d has %d panels, want %d", width, got, want)
		}
	}
}
