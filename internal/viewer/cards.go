package viewer

import (
	"cmp"
	"fmt"
	"strconv"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/inspect"
	"tessview/internal/measure"
	"tessview/patch"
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

func (v *Viewer) probeCard() hud.Card {
	h, part, unit, size := v.analysis.hit, v.analysis.part, v.unit(), v.Drawn().Bounds().Diagonal()
	number := func(x, scale float64) string { return fmt.Sprintf("%.5g", measure.Denoised(x, scale)) }
	curvature := func(x float64) string { return number(x*unit.Size, unit.Size/size) }
	shell := "open"
	if h.Shell.Solid() {
		shell = "a solid"
	} else if h.Shell.Closed {
		shell = "a void"
	}
	card := hud.Card{Title: "Surface " + strconv.Itoa(h.Number), Rows: append(shapeRows(v.analysis.shape, unit), []hud.CardRow{
		{Label: "u, v", Value: number(h.UV[0], 1) + ", " + number(h.UV[1], 1)},
		{Label: "Point", Value: unit.Triple(h.Point, ", ", size)},
		{Label: "Normal", Value: measure.UnitOf("").Triple(h.Normal, ", ", 1)},
		{Label: "Gaussian", Value: number(h.Gaussian*unit.Size*unit.Size, unit.Size*unit.Size/size/size)},
		{Label: "Mean", Value: curvature(h.Mean)},
		{Label: "Min, max", Value: curvature(h.Min) + ", " + curvature(h.Max)},
		{Label: "Shell", Value: shell},
	}...)}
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
	if v.analysis.hit != nil && !v.showsTab(partsList) {
		cards = append(cards, v.probeCard())
	}
	if v.measuring {
		cards = append(cards, v.measureCard())
	}
	return cards
}
