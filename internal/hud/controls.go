package hud

import (
	"image"
	"slices"
)

// Target names something that can be clicked, dragged or scrolled. Its meaning is the caller's. The zero value is nothing.
type Target struct{ Kind, Index int }

// Control is a target with its tooltip.
type Control struct {
	Target
	// Tip says what it does, and Key which key does the same. Either may be empty.
	Tip, Key string
}

// Button is a control with a label or an icon.
type Button struct {
	Control
	Text string
	Icon Icon
	On   bool
	// Apart leaves a gap before it in the toolbar.
	Apart bool
}

// Gesture is what is done to a region.
type Gesture uint8

// The gestures. A region that is scrolled also keeps the mouse from the model.
const (
	Click Gesture = iota
	DragAcross
	DragDown
	Scroll
)

// Region is where a control is in the framebuffer.
type Region struct {
	Control
	Rect    image.Rectangle
	Gesture Gesture
	// Track is the range of a drag along its direction.
	Track [2]int
	// Rows is how many lines a list shows, and Count how many it has.
	Rows, Count int
}

// Fraction returns how far along its track a drag is.
func (r *Region) Fraction(at image.Point) float64 {
	x := at.X
	if r.Gesture == DragDown {
		x = at.Y
	}
	return min(max(float64(x-r.Track[0])/float64(max(r.Track[1]-r.Track[0], 1)), 0), 1)
}

// Layout is the regions of some panels, back to front.
type Layout []Region

// At returns the frontmost region at a pixel.
func (l Layout) At(p image.Point) (Region, bool) {
	return l.last(func(r *Region) bool { return p.In(r.Rect) })
}

// Scrolled returns the frontmost region at a pixel that takes the wheel.
func (l Layout) Scrolled(p image.Point) (Region, bool) {
	return l.last(func(r *Region) bool { return r.Gesture == Scroll && p.In(r.Rect) })
}

// Of returns the frontmost region of a target.
func (l Layout) Of(t Target) (Region, bool) {
	return l.last(func(r *Region) bool { return r.Target == t })
}

func (l Layout) last(wanted func(*Region) bool) (Region, bool) {
	for i := range slices.Backward(l) {
		if wanted(&l[i]) {
			return l[i], true
		}
	}
	return Region{}, false
}

// sheet is a panel's image, with the regions in it.
type sheet struct {
	*image.RGBA
	regions Layout
}

// solidSheet returns an empty panel that keeps the mouse from the model.
func (s *style) solidSheet(size image.Point) *sheet {
	img := s.blank(size.X, size.Y)
	return &sheet{img, Layout{{Rect: img.Rect, Gesture: Scroll}}}
}

func (p *sheet) add(c Control, r image.Rectangle) {
	if c != (Control{}) {
		p.regions = append(p.regions, Region{Control: c, Rect: r})
	}
}

// drawButton draws a button in a rectangle. Framed, it shows even while it is off.
func (s *style) drawButton(p *sheet, b *Button, r image.Rectangle, framed bool) {
	ink := plain
	if b.On {
		ink = accent
		s.roundedBox(p.RGBA, r, 6, litFill, litEdge)
	} else if framed {
		s.roundedBox(p.RGBA, r, 6, buttonFill, panelEdge)
	}
	middle := r.Min.Add(r.Max).Div(2)
	if b.Icon != NoIcon {
		s.drawIcon(p.RGBA, b.Icon, middle, ink)
	} else {
		text := s.key.shortened(b.Text, r.Dx()-s.px(2))
		s.key.draw(p.RGBA, text, middle.X-s.key.width(text)/2, middle.Y, ink)
	}
	p.add(b.Control, r)
}

// drawButtons shares a rectangle among buttons, by the lengths of their labels if equal shares would cut one.
func (s *style) drawButtons(p *sheet, buttons []Button, r image.Rectangle, framed bool) {
	gap, needs, sum := s.px(4), make([]int, len(buttons)), 0
	for i, b := range buttons {
		needs[i] = s.key.width(b.Text) + s.px(8) + gap
		sum += needs[i]
	}
	room, x := r.Dx()+gap, r.Min.X
	for i := range buttons {
		width := room*(i+1)/len(buttons) - room*i/len(buttons)
		if slices.Max(needs)*len(buttons) > room {
			width = needs[i] + (room-sum)/len(buttons)
		}
		s.drawButton(p, &buttons[i], image.Rect(x, r.Min.Y, x+width-gap, r.Max.Y), framed)
		x += width
	}
}

// toolbar draws a row of icons.
func (s *style) toolbar(tools []Button) *sheet {
	side, rim, gap := s.px(28), s.px(4), s.px(9)
	lefts, x := make([]int, len(tools)), rim
	for i, b := range tools {
		if b.Apart {
			x += gap
		}
		lefts[i], x = x, x+side+s.px(1)
	}
	p := s.solidSheet(image.Pt(x+rim-s.px(1), side+2*rim))
	for i := range tools {
		if divider := lefts[i] - gap/2 - s.hairline(); tools[i].Apart {
			rule(p.RGBA, image.Rect(divider, 2*rim+s.px(2), divider+s.hairline(), side-s.px(2)))
		}
		s.drawButton(p, &tools[i], image.Rect(lefts[i], rim, lefts[i]+side, rim+side), false)
	}
	return p
}

// glow returns what lights up a region under the cursor.
func (s *style) glow(r *Region) Panel {
	img := image.NewRGBA(image.Rectangle{Max: r.Rect.Size()})
	s.roundedBox(img, img.Rect, 6, keyFill, buttonFill)
	return Panel{img, r.Rect.Min}
}

// tooltip returns a control's tip below a rectangle, or above it where the screen ends.
func (s *style) tooltip(c Control, of image.Rectangle, screen image.Point) Panel {
	pad, keys := s.px(10), []string(nil)
	if c.Key != "" {
		keys = []string{c.Key}
	}
	lines := s.body.wrap(c.Tip, min(screen.X-4*pad-s.keysWidth(keys), s.px(360)), 4)
	width := s.body.widest(lines) + 2*pad + s.keysWidth(keys) + len(keys)*s.px(4)
	img := image.NewRGBA(image.Rect(0, 0, width, s.px(12)+max(len(lines), 1)*s.px(lineHeight)))
	s.roundedBox(img, img.Rect, 7, tipFill, keyEdge)
	s.drawLines(img, lines, pad, s.px(15), bright)
	s.drawKeys(img, keys, pad+s.body.widest(lines)+s.px(8), s.px(15))
	at := image.Pt(max(min((of.Min.X+of.Max.X-width)/2, screen.X-width-s.px(4)), 0), of.Max.Y+s.px(8))
	if at.Y+img.Rect.Dy() > screen.Y {
		at.Y = of.Min.Y - s.px(8) - img.Rect.Dy()
	}
	return Panel{img, at}
}
