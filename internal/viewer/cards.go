package viewer

import (
	"cmp"
	"fmt"
	"strconv"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/inspect"
	"tessview/patch"
	"tessview/vec"
)

// Legends returns the cards that explain the colours of m's surfaces. The options must have their
// CurvatureRange filled in, and seams is nil unless they are shown.
func Legends(m *patch.Model, o gpu.Options, seams *inspect.SeamReport) (cards []hud.Card) {
	if len(m.Patches) == 0 {
		return nil
	}
	if o.Shade.IsCurvature() {
		cards = append(cards, hud.Card{Title: o.Shade.String() + " curvature", Range: o.CurvatureRange})
	}
	if seams != nil {
		card := hud.Card{Title: "Edges"}
		for _, c := range seams.Classes() {
			card.Rows = append(card.Rows, hud.CardRow{Swatch: c.Colour, Label: c.Name, Value: withCommas(c.Count)})
		}
		cards = append(cards, card)
	}
	return cards
}

// partLabel names one of a part's instances. It is empty if there are none.
func partLabel(name string, ordinal, count int) string {
	const longest = 28
	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest-1]) + "…"
	}
	if count > 1 {
		return fmt.Sprintf("%s, %s of %s", cmp.Or(name, "(no name)"), withCommas(ordinal), withCommas(count))
	}
	return name
}

func probeCard(h *inspect.Hit, part string, size float64) hud.Card {
	// Rounding noise reads better as 0.
	number := func(x, unit float64) string {
		if x*x < 1e-20*unit*unit {
			x = 0
		}
		return fmt.Sprintf("%.5g", x)
	}
	triple := func(p vec.Vec3, unit float64) string {
		return number(p[0], unit) + ", " + number(p[1], unit) + ", " + number(p[2], unit)
	}
	shell := "open"
	if h.Shell.Solid() {
		shell = "a solid"
	} else if h.Shell.Closed {
		shell = "a void"
	}
	card := hud.Card{Title: "Surface " + strconv.Itoa(h.Number), Rows: []hud.CardRow{
		{Label: "u, v", Value: number(h.UV[0], 1) + ", " + number(h.UV[1], 1)},
		{Label: "Point", Value: triple(h.Point, size)},
		{Label: "Normal", Value: triple(h.Normal, 1)},
		{Label: "Gaussian", Value: number(h.Gaussian, 1/size/size)},
		{Label: "Mean", Value: number(h.Mean, 1/size)},
		{Label: "Min, max", Value: number(h.Min, 1/size) + ", " + number(h.Max, 1/size)},
		{Label: "Shell", Value: shell},
	}}
	if part != "" {
		card.Rows = append(card.Rows, hud.CardRow{Label: "Part", Value: part})
	}
	return card
}

func (v *Viewer) cards() []hud.Card {
	if v.Drawn() == nil {
		return nil
	}
	cards := Legends(v.Drawn(), v.Options(), v.seams())
	if v.analysis.hit != nil {
		cards = append(cards, probeCard(v.analysis.hit, v.analysis.part, v.Drawn().Bounds().Diagonal()))
	}
	return cards
}
