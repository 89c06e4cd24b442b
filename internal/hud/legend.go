package hud

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
)

// Card is a small panel that explains the picture: a scale of colours, a key, or a list of facts.
type Card struct {
	Title string
	// Range, unless 0, shows the diverging colours from -Range to Range.
	Range float64
	Rows  []CardRow
}

// CardRow is a named value, after a swatch unless that is transparent.
type CardRow struct {
	Swatch       color.NRGBA
	Label, Value string
}

// Stamp draws cards into the bottom right corner of a picture.
func Stamp(picture *image.RGBA, cards []Card) {
	if len(cards) == 0 {
		return
	}
	size := picture.Rect.Size()
	s := newStyle(max(min(float64(size.X)/1100, float64(size.Y)/700), minScale))
	for _, p := range s.stack(s.cardPanels(cards), picture.Rect.Inset(s.px(margin))) {
		draw.Draw(picture, p.Image.Rect.Add(p.At), p.Image, image.Point{}, draw.Over)
	}
}

// stack piles panels up from the bottom right corner of an area, and starts another pile where that is full.
func (s *style) stack(images []*image.RGBA, area image.Rectangle) (panels []Panel) {
	corner, gap, left := area.Max, s.px(margin)/2, area.Max.X
	for _, img := range images {
		if corner.Y-img.Rect.Dy() < area.Min.Y && corner.Y < area.Max.Y {
			corner = image.Pt(left-gap, area.Max.Y)
		}
		panels = append(panels, Panel{img, corner.Sub(img.Rect.Size())})
		corner.Y, left = corner.Y-img.Rect.Dy()-gap, min(left, corner.X-img.Rect.Dx())
	}
	return panels
}

func (s *style) cardPanels(cards []Card) (images []*image.RGBA) {
	for _, c := range cards {
		images = append(images, s.cardPanel(c))
	}
	return images
}

func (s *style) cardPanel(c Card) *image.RGBA {
	const top, scaleHeight, scaleWidth, swatchWidth = 32, 38, 270, 22
	title, pad := strings.ToUpper(c.Title), s.px(padding)
	width, height := s.label.width(title), s.px(top+8)+len(c.Rows)*s.px(lineHeight)
	for _, row := range c.Rows {
		width = max(width, s.px(swatchWidth)+s.body.width(row.Label)+s.body.width(row.Value)+pad)
	}
	if c.Range != 0 {
		width, height = max(width, s.px(scaleWidth)), height+s.px(scaleHeight)
	}
	img := s.blank(width+2*pad, height)
	s.label.draw(img, title, pad, s.px(18), dim)
	y := s.px(top)
	if c.Range != 0 {
		s.drawScale(img, image.Rect(pad, y, pad+width, y+s.px(12)), c.Range)
		y += s.px(scaleHeight)
	}
	for _, row := range c.Rows {
		x, middle := pad, y+s.px(lineHeight)/2
		if row.Swatch.A > 0 {
			s.roundedBox(img, image.Rect(x, middle-s.px(2), x+s.px(15), middle+s.px(2)), 2, row.Swatch, row.Swatch)
			x += s.px(swatchWidth)
		}
		s.body.draw(img, row.Label, x, middle, plain)
		s.body.draw(img, row.Value, pad+width-s.body.width(row.Value), middle, bright)
		y += s.px(lineHeight)
	}
	return img
}

// drawScale fills bar with the diverging colours, and writes numbers under it.
func (s *style) drawScale(dst *image.RGBA, bar image.Rectangle, limit float64) {
	for x := bar.Min.X; x < bar.Max.X; x++ {
		shade := diverging(2*float64(x-bar.Min.X)/float64(bar.Dx()-1) - 1)
		draw.Draw(dst, image.Rect(x, bar.Min.Y, x+1, bar.Max.Y), image.NewUniform(shade), image.Point{}, draw.Src)
	}
	for k := range 5 {
		x := s.tick(bar, k)
		draw.Draw(dst, image.Rect(x, bar.Max.Y, x+s.hairline(), bar.Max.Y+s.px(4)), image.NewUniform(dim), image.Point{}, draw.Src)
	}
	for _, n := range s.scaleNumbers(bar, limit) {
		s.key.draw(dst, n.text, n.left, bar.Max.Y+s.px(15), plain)
	}
}

// tick returns the place of one of a scale's five ticks.
func (s *style) tick(bar image.Rectangle, k int) int { return bar.Min.X + k*(bar.Dx()-s.hairline())/4 }

type scaleNumber struct {
	text        string
	left, right int
}

// scaleNumbers places a number under each tick, or under every other if they would run together.
func (s *style) scaleNumbers(bar image.Rectangle, limit float64) []scaleNumber {
	all, crowded := make([]scaleNumber, 5), false
	for k := range all {
		text := fmt.Sprintf("%.3g", limit*float64(k-2)/2)
		width := s.key.width(text)
		left := min(max(s.tick(bar, k)-width/2, bar.Min.X), bar.Max.X-width)
		all[k] = scaleNumber{text, left, left + width}
		crowded = crowded || k > 0 && left < all[k-1].right+s.px(6)
	}
	if crowded {
		return []scaleNumber{all[0], all[2], all[4]}
	}
	return all
}

// diverging gives the colours of the function of that name in shaders/palette.glsl.
func diverging(t float64) color.RGBA {
	middle, end := [3]float64{0.96, 0.6, 0.42}, [3]float64{0.72, 0.1, 0.15}
	if t < 0 {
		middle, end = [3]float64{0.42, 0.66, 0.86}, [3]float64{0.1, 0.3, 0.66}
	}
	t = 2 * math.Abs(t)
	channel := func(k int) uint8 {
		inner := 0.95 + (middle[k]-0.95)*min(t, 1)
		return uint8(255 * (inner + (end[k]-inner)*max(t-1, 0)))
	}
	return color.RGBA{channel(0), channel(1), channel(2), 255}
}
