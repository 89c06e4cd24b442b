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
}

// Figure is a measurement with its name.
type Figure struct{ Label, Value string }

// Row is a line of help. Neighbours with the same Group share a heading.
type Row struct {
	Group string
	Keys  []string
	Text  string
	State string // the present setting, if the keys change one
	On    bool   // whether to highlight State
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
	free   int // the width that the title and the toast may use

	title, figures, hint, help, toast, notes *image.RGBA
	cards                                    []*image.RGBA
	notesRoom                                image.Point
}

// Panels returns the panels that show c, back to front, on a framebuffer of the given size that has
// scale pixels to a point. They are valid until the next call.
func (h *HUD) Panels(c Content, screen image.Point, scale float64) []Panel {
	if screen.X <= 0 || screen.Y <= 0 {
		return nil
	}
	if screen != h.screen || scale != h.scale {
		// A small window gets a smaller HUD, in which the figures and the hint still fit side by side.
		fit := min(scale, float64(screen.X)/560, float64(screen.Y)/320)
		*h = HUD{screen: screen, scale: scale, style: newStyle(max(fit, minScale))}
	}
	h.redraw(c)

	gap := h.style.px(margin)
	area := image.Rectangle{Max: screen}.Inset(gap)
	floor := area.Max.Y - h.figures.Rect.Dy()
	panels := []Panel{{h.title, area.Min}, {h.figures, image.Pt(area.Min.X, floor)}}
	if len(c.Help) > 0 {
		panels = append(panels, Panel{h.help, image.Pt(area.Max.X-h.help.Rect.Dx(), area.Min.Y)})
	} else {
		if h.figures.Rect.Dx()+h.hint.Rect.Dx() <= area.Dx() {
			panels = append(panels, Panel{h.hint, area.Max.Sub(h.hint.Rect.Size())})
		}
		panels = append(panels, h.style.stack(h.cards, area.Max.Sub(image.Pt(0, h.figures.Rect.Dy()+gap/2)))...)
	}
	if c.Toast != "" {
		size := h.toast.Rect.Size()
		panels = append(panels, Panel{h.toast, image.Pt(min((screen.X-size.X)/2, gap+h.free-size.X), floor-gap-size.Y)})
	}
	top := area.Min.Y + h.title.Rect.Dy() + gap/2
	if c.Toast != "" {
		floor -= gap + h.toast.Rect.Dy()
	}
	if room := image.Pt(min(h.free, h.style.px(520)), floor-gap/2-top); room != h.notesRoom || !slices.Equal(c.Notes, h.last.Notes) {
		h.notes, h.notesRoom = h.style.notesPanel(c.Notes, room), room
	}
	if h.notes != nil {
		panels = append(panels, Panel{h.notes, image.Pt(area.Min.X, top)})
	}
	h.last = c
	return panels
}

// redraw brings the images up to date with c, except the notes, which get the room that is left.
func (h *HUD) redraw(c Content) {
	s := h.style
	room := image.Rectangle{Max: h.screen}.Inset(s.px(margin)).Size()
	free := room.X
	if len(c.Help) > 0 {
		if !slices.EqualFunc(c.Help, h.last.Help, sameRow) {
			h.help = s.fittedHelpPanel(c.Help, room)
		}
		// Where too little is left beside the help, overlapping it is better than cutting the text.
		if beside := room.X - h.help.Rect.Dx() - s.px(margin); beside >= s.px(160) {
			free = beside
		}
	}
	if h.title == nil || free != h.free || c.Title != h.last.Title || c.Caption != h.last.Caption {
		h.title = s.titlePanel(c.Title, c.Caption, min(free, s.px(640)))
	}
	if h.figures == nil || !slices.Equal(c.Figures, h.last.Figures) {
		h.figures = s.figuresPanel(c.Figures)
	}
	if h.hint == nil || !sameRow(c.Hint, h.last.Hint) {
		h.hint = s.hintPanel(c.Hint)
	}
	if c.Toast != "" && (free != h.free || c.Toast != h.last.Toast) {
		h.toast = s.toastPanel(c.Toast, min(free, s.px(720)))
	}
	if !reflect.DeepEqual(c.Cards, h.last.Cards) {
		h.cards = s.cardPanels(c.Cards)
	}
	h.free = free
}

func sameRow(a, b Row) bool {
	return a.Group == b.Group && slices.Equal(a.Keys, b.Keys) && a.Text == b.Text && a.State == b.State && a.On == b.On
}
