package hud

import (
	"image"
	"strings"
)

// Side is the panel under the toolbar.
type Side struct {
	Tabs []Button
	// Head stays in place. List scrolls under it, and Details at the foot.
	Head          []Line
	List, Details List
}

// List is a window on many lines.
type List struct {
	// Wheel is the target of the wheel over it, and Bar that of its scroll bar.
	Wheel, Bar Target
	// Lines holds those from First on. There need be no more than MostLines.
	First, Count int
	Lines        []Line
}

// MostLines is as many lines as a list ever shows.
const MostLines = 100

// LineKind is what a line looks like.
type LineKind uint8

// The kinds of line.
const (
	// Item has Text, and is lit if On. In a tree it has a Depth, a Fold and an Eye.
	Item LineKind = iota
	// Heading has Text.
	Heading
	// Fact has Text and a Value.
	Fact
	// Switch has Text, and a Value that is lit if On.
	Switch
	// Buttons has those.
	Buttons
	// Slider has Text, a Fraction and a Value.
	Slider
	// Field has the Text that was typed, or else a Value as a hint.
	Field
)

// Line is a line of a list.
type Line struct {
	Kind LineKind
	Control
	Text, Value string
	On, Faint   bool
	Fraction    float64
	Buttons     []Button
	Depth       int
	// Fold and Eye are left out if they have no target. They are On for a node that is open, and one that is shown.
	Fold, Eye Button
}

const (
	sideWidth                          = 296
	tabsHeight, itemHeight, factHeight = 38, 26, 19
	indent                             = 13
)

// sidePanel draws the panel as high as its lines, within a limit.
func (s *style) sidePanel(side *Side, most int) *sheet {
	item, fact, rim := s.px(itemHeight), s.px(factHeight), s.px(6)
	top := s.px(tabsHeight) + rim + len(side.Head)*item
	room := most - top - rim
	facts, foot := min(side.Details.Count, max(room*11/20, room-side.List.Count*item-2*rim)/fact), 0
	if facts > 0 {
		foot = facts*fact + 2*rim
	}
	rows := max(min(side.List.Count, (room-foot)/item, MostLines), 0)
	width := s.px(sideWidth)
	p := s.solidSheet(image.Pt(width, top+rows*item+foot+rim))
	s.drawButtons(p, side.Tabs, image.Rect(rim, rim, width-rim, s.px(tabsHeight)-rim), false)
	rule(p.RGBA, image.Rect(0, s.px(tabsHeight), width, s.px(tabsHeight)+s.hairline()))
	s.drawList(p, &List{Count: len(side.Head), Lines: side.Head}, top-len(side.Head)*item, len(side.Head), item)
	s.drawList(p, &side.List, top, rows, item)
	if y := top + rows*item + rim; facts > 0 {
		rule(p.RGBA, image.Rect(0, y, width, y+s.hairline()))
		s.drawList(p, &side.Details, y+rim, facts, fact)
	}
	return p
}

func (s *style) drawList(p *sheet, l *List, top, rows, height int) {
	area := image.Rect(0, top, p.Rect.Dx(), top+rows*height)
	p.regions = append(p.regions, Region{Control: Control{Target: l.Wheel}, Rect: area, Gesture: Scroll, Rows: rows, Count: l.Count})
	for i := range l.Lines[:min(rows, len(l.Lines))] {
		s.drawLine(p, &l.Lines[i], image.Rect(s.px(6), top+i*height, area.Max.X-s.px(10), top+(i+1)*height))
	}
	s.drawScrollBar(p, l, area, rows)
}

// drawScrollBar draws a bar at the right of an area that shows some rows of a list, unless those are all.
func (s *style) drawScrollBar(p *sheet, l *List, area image.Rectangle, rows int) {
	if rows >= l.Count || rows == 0 {
		return
	}
	length := min(max(area.Dy()*rows/l.Count, s.px(24)), area.Dy())
	top := area.Min.Y + (area.Dy()-length)*min(l.First, l.Count-rows)/(l.Count-rows)
	s.roundedBox(p.RGBA, image.Rect(area.Max.X-s.px(7), top, area.Max.X-s.px(3), top+length), 2, barFill, barFill)
	p.regions = append(p.regions, Region{
		Control: Control{Target: l.Bar}, Rect: image.Rect(area.Max.X-s.px(10), area.Min.Y, area.Max.X, area.Max.Y), Gesture: DragDown,
		Track: [2]int{area.Min.Y + length/2, area.Max.Y - length/2}, Rows: rows, Count: l.Count,
	})
}

func (s *style) drawLine(p *sheet, l *Line, r image.Rectangle) {
	left, right, middle := r.Min.X+s.px(padding-6), r.Max.X-s.px(4), (r.Min.Y+r.Max.Y)/2
	inner := image.Rect(left, r.Min.Y+s.px(2), right, r.Max.Y-s.px(2))
	switch l.Kind {
	case Item:
		s.drawItem(p, l, r)
	case Heading:
		s.drawHeading(p.RGBA, s.label.shortened(strings.ToUpper(l.Text), right-left), left, right, middle+s.px(2))
	case Fact:
		value := s.body.shortened(l.Value, right-left-s.body.width(l.Text)-s.px(10))
		s.body.draw(p.RGBA, l.Text, left, middle, dim)
		s.body.draw(p.RGBA, value, right-s.body.width(value), middle, bright)
		if value != l.Value {
			p.add(Control{Target: l.Target, Tip: l.Value}, r)
		}
	case Switch:
		s.body.draw(p.RGBA, l.Text, left, middle, plain)
		s.drawState(p.RGBA, Row{State: l.Value, On: l.On}, right, middle)
		p.add(l.Control, r)
	case Buttons:
		s.drawButtons(p, l.Buttons, inner, true)
	case Slider:
		s.drawSlider(p, l, inner)
	case Field:
		s.roundedBox(p.RGBA, inner, 6, buttonFill, litEdge)
		left += s.px(8)
		text := s.body.tail(l.Text, right-left-s.px(10))
		if text == "" {
			s.body.draw(p.RGBA, l.Value, left+s.px(4), middle, dim)
		}
		s.body.draw(p.RGBA, text, left, middle, bright)
		caret := left + s.body.width(text) + s.px(1)
		s.roundedBox(p.RGBA, image.Rect(caret, middle-s.px(7), caret+s.hairline(), middle+s.px(7)), 0.5, accent, accent)
	}
}

func (s *style) drawHeading(dst *image.RGBA, text string, left, right, middle int) {
	s.label.draw(dst, text, left, middle, dim)
	rule(dst, image.Rect(min(left+s.label.width(text)+s.px(8), right), middle, right, middle+s.hairline()))
}

func (s *style) drawItem(p *sheet, l *Line, r image.Rectangle) {
	const deepest = 9
	ink, left, right, middle := plain, r.Min.X+s.px(padding-6), r.Max.X-s.px(4), (r.Min.Y+r.Max.Y)/2
	if l.On {
		ink = bright
		s.roundedBox(p.RGBA, r, 6, chosenFill, chosenFill)
	}
	if l.Faint {
		ink = faint
	}
	var buttons Layout
	button := func(b *Button, x int, on, off Icon) {
		if b.On {
			off = on
		}
		s.drawIcon(p.RGBA, off, image.Pt(x, middle), dim)
		buttons = append(buttons, Region{Control: b.Control, Rect: image.Rect(x-s.px(11), r.Min.Y, x+s.px(11), r.Max.Y)})
	}
	if l.Eye.Target != (Target{}) {
		left += s.px(float64(min(l.Depth, deepest)*indent + 14))
		button(&l.Eye, right-s.px(8), eyeIcon, shutEyeIcon)
		right -= s.px(22)
	}
	if l.Fold.Target != (Target{}) {
		button(&l.Fold, left-s.px(11), unfoldedIcon, foldedIcon)
	}
	s.key.draw(p.RGBA, l.Value, right-s.key.width(l.Value), middle, dim)
	text, control := s.body.shortened(l.Text, right-left-s.key.width(l.Value)-s.px(6)), l.Control
	s.body.draw(p.RGBA, text, left, middle, ink)
	if text != l.Text && control.Tip == "" {
		control.Tip = l.Text
	}
	p.add(control, r)
	p.regions = append(p.regions, buttons...)
}

func (s *style) drawSlider(p *sheet, l *Line, r image.Rectangle) {
	middle, from, to := (r.Min.Y+r.Max.Y)/2, r.Min.X+s.px(64), r.Max.X-s.px(74)
	s.body.draw(p.RGBA, l.Text, r.Min.X, middle, plain)
	value := s.key.shortened(l.Value, s.px(64))
	s.key.draw(p.RGBA, value, r.Max.X-s.key.width(value), middle, bright)
	ink, x := dim, from+int(min(max(l.Fraction, 0), 1)*float64(to-from))
	if l.On {
		ink = accent
	}
	s.roundedBox(p.RGBA, image.Rect(from, middle-s.px(1.5), to, middle+s.px(1.5)), 2, keyEdge, keyEdge)
	s.roundedBox(p.RGBA, image.Rect(x, middle, x, middle).Inset(-s.px(6)), 6, ink, ink)
	p.regions = append(p.regions, Region{Control: l.Control, Rect: image.Rect(from-s.px(9), r.Min.Y, to+s.px(9), r.Max.Y), Gesture: DragAcross, Track: [2]int{from, to}})
}
