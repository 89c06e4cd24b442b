// Package hud draws the panels that float over the model, as images for the renderer to blend.
//
// Lengths in this package's constants are points: pixels at a scale of 1. Everything is rasterised
// at the framebuffer's own resolution, so it is never stretched. Images are premultiplied.
package hud

import (
	"image"
	"reflect"
	"slices"
)

const (
	margin  = 16 // between a panel and the window's edge, or another panel
	padding = 14 // between a panel's edge and its contents
	// minScale is the smallest scale at which the text can still be read.
	minScale = 0.6
)

// Content is what the HUD says.
type Content struct {
	Title, Caption string
	Figures        []Figure
	Hint           Row   // shown in a corner while there is no Help, if the Figures leave room
	Help           []Row // empty when the help is hidden
	Notes          []Note
	Cards          []Card // shown above the Hint
	Toast          string // a passing message, or empty

	Tools    []Button
	Side     *Side // nil while it is folded away
	Triad    *Triad
	Pointing *Pointing
	// HelpScroll has the targets and the first line of a help that does not fit.
	HelpScroll List
	// Hover is under the cursor. Tip shows its tooltip.
	Hover Target
	Tip   bool
}

// Figure is a measurement with its name.
type Figure struct{ Label, Value string }

// Row is a line of help. Neighbours with the same Group share a heading.
type Row struct {
	Group  string
	Keys   []string
	Text   string
	State  string // the present setting, if the keys change one
	On     bool   // whether to highlight State
	Target Target
}

// Panel is an image and the place of its top left corner in the framebuffer.
type Panel struct {
	Image *image.RGBA
	At    image.Point
}

// HUD lays out panels. It remembers them, so that a frame redraws only those that changed.
type HUD struct {
	screen image.Point
	scale  float64
	style  *style
	last   Content
	free   [2]int // the widths that the title, and the notes and the toast, may use

	title, figures, hint, toast, notes *image.RGBA
	help, tools, side, triad           *sheet
	cards                              []*image.RGBA
	notesRoom                          image.Point

	panels []Panel
	layout Layout
}

// Layout returns the regions of the last panels.
func (h *HUD) Layout() Layout { return h.layout }

func (h *HUD) put(img *image.RGBA, at image.Point) { h.panels = append(h.panels, Panel{img, at}) }

func (h *HUD) putSheet(p *sheet, at image.Point) {
	h.put(p.RGBA, at)
	for _, r := range p.regions {
		shift := at.X
		if r.Gesture == DragDown {
			shift = at.Y
		}
		r.Rect, r.Track = r.Rect.Add(at), [2]int{r.Track[0] + shift, r.Track[1] + shift}
		h.layout = append(h.layout, r)
	}
}

// Panels returns the panels that show c, back to front, on a framebuffer of the given size that has
// scale pixels to a point. They are valid until the next call.
func (h *HUD) Panels(c Content, screen image.Point, scale float64) []Panel {
	if screen.X <= 0 || screen.Y <= 0 {
		return nil
	}
	if screen != h.screen || scale != h.scale {
		// A small window gets a smaller HUD, in which the figures and the hint still fit side by side.
		style, fit := h.style, max(min(scale, float64(screen.X)/560, float64(screen.Y)/320), minScale)
		if style == nil || style.scale != fit {
			style = newStyle(fit)
		}
		*h = HUD{screen: screen, scale: scale, style: style}
	}
	h.panels, h.layout = nil, nil
	if c.Pointing != nil {
		h.panels = h.style.pointing(c.Pointing, screen)
	}
	area := image.Rectangle{Max: screen}.Inset(h.style.px(margin))
	floor := h.putFoot(&c, area)
	h.putLeft(&c, area, floor, h.putRight(&c, area, floor))
	if len(c.Help) > 0 {
		h.clearBehindHelp()
	}
	if r, ok := h.layout.Of(c.Hover); ok && c.Hover != (Target{}) && r.Gesture != Scroll {
		h.panels = append(h.panels, h.style.glow(&r))
		if c.Tip && r.Tip != "" {
			h.panels = append(h.panels, h.style.tooltip(r.Control, r.Rect, screen))
		}
	}
	h.last = c
	return h.panels
}

// clearBehindHelp leaves out the title and the figures where the help would cover a part of them.
func (h *HUD) clearBehindHelp() {
	bounds := func(p Panel) image.Rectangle { return p.Image.Rect.Add(p.At) }
	help := bounds(h.panels[slices.IndexFunc(h.panels, func(p Panel) bool { return p.Image == h.help.RGBA })])
	h.panels = slices.DeleteFunc(h.panels, func(p Panel) bool {
		return (p.Image == h.title || p.Image == h.figures) && bounds(p).Overlaps(help)
	})
}

// putFoot places the figures, and the triad and the hint if there is room beside them. It returns the height of their top.
func (h *HUD) putFoot(c *Content, area image.Rectangle) (floor int) {
	s := h.style
	if h.figures == nil || !slices.Equal(c.Figures, h.last.Figures) {
		h.figures = s.figuresPanel(c.Figures)
	}
	if h.hint == nil || !sameRow(c.Hint, h.last.Hint) {
		h.hint = s.hintPanel(c.Hint)
	}
	floor = area.Max.Y - h.figures.Rect.Dy()
	h.put(h.figures, image.Pt(area.Min.X, floor))
	free := image.Rect(area.Min.X+h.figures.Rect.Dx(), floor, area.Max.X, area.Max.Y)
	if c.Triad != nil && len(c.Help) == 0 {
		if h.last.Triad == nil || len(h.last.Help) > 0 || *c.Triad != *h.last.Triad {
			h.triad = s.triad(c.Triad)
		}
		at := area.Max.Sub(h.triad.Rect.Size()).Add(image.Pt(s.px(8), s.px(8)))
		if at.X < area.Min.X+h.figures.Rect.Dx() {
			at = image.Pt(area.Min.X, floor-h.triad.Rect.Dy())
		} else {
			free.Max.X = at.X - s.px(4)
		}
		h.putSheet(h.triad, at)
	}
	if len(c.Help) == 0 && area.Min.X+h.figures.Rect.Dx()+h.hint.Rect.Dx() <= free.Max.X {
		hint := &sheet{RGBA: h.hint}
		hint.add(Control{Target: c.Hint.Target}, h.hint.Rect)
		h.putSheet(hint, image.Pt(free.Max.X, area.Max.Y).Sub(h.hint.Rect.Size()))
	}
	return floor
}

// putRight places the toolbar, and under it the help, or the side panel and the cards. It returns the widths that
// are left for the title, and for what is below that.
func (h *HUD) putRight(c *Content, area image.Rectangle, floor int) (free [2]int) {
	s, gap := h.style, h.style.px(margin)/2
	free = [2]int{area.Dx(), area.Dx()}
	// Where too little is left beside a panel, overlapping it is better than cutting the text.
	place := func(p *sheet, top int, narrowed ...*int) {
		h.putSheet(p, image.Pt(area.Max.X-p.Rect.Dx(), top))
		for _, width := range narrowed {
			if beside := area.Dx() - p.Rect.Dx() - gap; beside >= s.px(160) {
				*width = min(*width, beside)
			}
		}
	}
	top := area.Min.Y
	if len(c.Tools) > 0 {
		if !slices.Equal(c.Tools, h.last.Tools) {
			h.tools = s.toolbar(c.Tools)
		}
		place(h.tools, top, &free[0])
		top += h.tools.Rect.Dy() + gap
	}
	if len(c.Help) > 0 {
		if !slices.EqualFunc(c.Help, h.last.Help, sameRow) || c.HelpScroll.First != h.last.HelpScroll.First {
			h.help = s.fittedHelpPanel(c.Help, c.HelpScroll, image.Pt(area.Dx(), area.Max.Y-top))
		}
		place(h.help, top, &free[0], &free[1])
		return free
	}
	if len(h.last.Help) > 0 || !reflect.DeepEqual(c.Cards, h.last.Cards) {
		h.cards = s.cardPanels(c.Cards)
	}
	cards := image.Rect(area.Min.X, top, area.Max.X, floor-gap)
	if c.Side != nil {
		if len(h.last.Help) > 0 || !reflect.DeepEqual(c.Side, h.last.Side) {
			h.side = s.sidePanel(c.Side, cards.Dy())
		}
		place(h.side, top, &free[0], &free[1])
		below := cards.Dy() - h.side.Rect.Dy()
		for _, card := range h.cards {
			below -= card.Rect.Dy() + gap
		}
		if below < 0 {
			cards.Max.X -= h.side.Rect.Dx() + gap
		}
	}
	h.panels = append(h.panels, s.stack(h.cards, cards)...)
	return free
}

// putLeft places the title behind all else, and the toast and the notes.
func (h *HUD) putLeft(c *Content, area image.Rectangle, floor int, free [2]int) {
	s, gap := h.style, h.style.px(margin)
	resized := free != h.free
	if h.title == nil || resized || c.Title != h.last.Title || c.Caption != h.last.Caption {
		h.title = s.titlePanel(c.Title, c.Caption, min(free[0], s.px(640)))
	}
	h.panels, h.free = slices.Insert(h.panels, 0, Panel{h.title, area.Min}), free
	if c.Toast != "" {
		if resized || c.Toast != h.last.Toast {
			h.toast = s.toastPanel(c.Toast, min(free[1], s.px(720)))
		}
		size := h.toast.Rect.Size()
		floor -= gap + size.Y
		h.put(h.toast, image.Pt(min((h.screen.X-size.X)/2, gap+free[1]-size.X), floor))
	}
	top := area.Min.Y + h.title.Rect.Dy() + gap/2
	if room := image.Pt(min(free[1], s.px(520)), floor-gap/2-top); room != h.notesRoom || !slices.Equal(c.Notes, h.last.Notes) {
		h.notes, h.notesRoom = s.notesPanel(c.Notes, room), room
	}
	if h.notes != nil {
		h.put(h.notes, image.Pt(area.Min.X, top))
	}
}

func sameRow(a, b Row) bool {
	return a.Group == b.Group && slices.Equal(a.Keys, b.Keys) && a.Text == b.Text && a.State == b.State && a.On == b.On
}
