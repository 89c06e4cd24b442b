package viewer

import (
	"fmt"
	"strconv"
	"time"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/printable"
)

// toast is a message that goes away by itself.
type toast struct {
	text string
	end  time.Time
}

// Notify shows a message for long enough to read it.
func (v *Viewer) Notify(text string) {
	const least, perLetter, most = 1500 * time.Millisecond, 40 * time.Millisecond, 12 * time.Second
	v.toast = toast{text, v.now().Add(min(least+time.Duration(len(text))*perLetter, most))}
}

// Title returns the window's title.
func (v *Viewer) Title() string {
	state := fmt.Sprint("level ", v.options.Level)
	if v.adaptive() {
		state = "adaptive"
	}
	if v.edited() {
		state += " - edited"
	}
	return printable.Line(v.model.Name) + " - " + state + " - tessview"
}

// HUD returns what the HUD should say, given the renderer's figures for the last frame, and its quality.
func (v *Viewer) HUD(stats gpu.Stats, shown Quality) hud.Content {
	c := hud.Content{
		Title:   v.model.Name,
		Caption: v.caption(),
		Figures: v.figures(stats),
		Notes:   v.hudNotes(),
		Cards:   v.cards(),
		Hint:    hud.Row{Keys: []string{helpKey.String()}, Text: "help", Target: controlOf(helpKey).Target},
		Tools:   v.tools(), Side: v.sidePanel(), Triad: v.triad(), Pointing: v.pointing(),
		Hover: v.controls.hover, Tip: !v.controls.tipAt.IsZero() && !v.now().Before(v.controls.tipAt),
	}
	// Where every frame is full, there is nothing to tell apart.
	if shown != Full || v.pace.quality != Full {
		c.Figures = append(c.Figures, hud.Figure{Label: "Picture", Value: shown.String()})
	}
	if v.help {
		c.Help, c.HelpScroll = v.helpRows(), v.window(helpList, 0, nil)
		c.HelpScroll.First = v.side.first[helpList]
	}
	if v.now().Before(v.toast.end) {
		c.Toast = v.toast.text
	}
	return c
}

// leastGap is the least, in pixels, that is worth a figure.
const leastGap = 0.005

// figures leaves out the counts of what the model has none of.
func (v *Viewer) figures(stats gpu.Stats) []hud.Figure {
	figures := []hud.Figure{{Label: "Level", Value: strconv.Itoa(v.options.Level)}}
	if v.adaptive() {
		figures[0] = hud.Figure{Label: "Adaptive", Value: v.pixelErrorText()}
	} else if stats.Limit == gpu.BudgetLimit && stats.Level > 0 && stats.Level < v.options.Level {
		figures[0].Value = fmt.Sprint(stats.Level, " of ", v.options.Level)
	}
	if stats.Limit != gpu.NoLimit {
		figures = append(figures, hud.Figure{Label: "Limited by", Value: stats.Limit.String()})
	}
	if stats.GapPixels >= leastGap {
		figures = append(figures, hud.Figure{Label: "Gap", Value: fmt.Sprintf("%.2f px", stats.GapPixels)})
	}
	if v.hasCages() {
		figures = append(figures, hud.Figure{Label: "Step", Value: v.stepName()})
	}
	patches := v.model.Patches
	if drawn := v.Drawn(); drawn != nil && !v.compact() {
		patches = len(drawn.Patches)
	}
	if patches > 0 {
		figures = append(figures, hud.Figure{Label: "Patches", Value: withCommas(patches)})
	}
	if patches > 0 && !stats.Uncounted {
		figures = append(figures, hud.Figure{Label: "Triangles", Value: withCommas(stats.Triangles)})
	}
	if v.model.Curves > 0 {
		figures = append(figures, hud.Figure{Label: "Curves", Value: withCommas(v.model.Curves)})
	}
	if v.parts.hidden > 0 {
		figures = append(figures, hud.Figure{Label: "Hidden", Value: withCommas(v.parts.hidden)})
	}
	if n := len(v.model.Warnings); n > 0 {
		figures = append(figures, hud.Figure{Label: "Warnings", Value: withCommas(n)})
	}
	return append(figures, hud.Figure{Label: "Frame", Value: milliseconds(stats.FrameTime)})
}

func (v *Viewer) helpRows() []hud.Row {
	var rows []hud.Row
	for _, g := range bindings {
		for _, b := range g.bindings {
			row := hud.Row{Group: g.name, Keys: b.labels(), Text: b.text}
			if len(b.keys) > 0 {
				row.Target = controlOf(b.keys[0]).Target
			}
			if b.state != nil {
				row.State, row.On = b.state(v)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// withCommas writes a count in groups of three digits.
func withCommas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}

// milliseconds writes a time to three digits or so.
func milliseconds(d time.Duration) string {
	ms, decimals := d.Seconds()*1000, 0
	switch {
	case ms < 10:
		decimals = 2
	case ms < 100:
		decimals = 1
	}
	return fmt.Sprintf("%.*f ms", decimals, ms)
}
