package hud

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

const (
	keyHeight = 19
	keyGap    = 4
)

// blank returns an empty panel.
func (s *style) blank(width, height int) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	s.roundedBox(img, img.Rect, 10, panelFill, panelEdge)
	return img
}

// roundedBox fills r and draws a hairline just inside it. The radius is in points.
func (s *style) roundedBox(dst *image.RGBA, r image.Rectangle, radius float64, fill, edge color.Color) {
	radius = min(radius*s.scale, float64(r.Dx())/2, float64(r.Dy())/2)
	// Away from the rim it is all fill.
	band := int(radius) + s.hairline() + 1
	if min(r.Dx(), r.Dy()) <= 2*band {
		s.roundedPart(dst, r, r, radius, fill, edge)
		return
	}
	in := r.Inset(band)
	draw.Draw(dst, in, image.NewUniform(fill), image.Point{}, draw.Over)
	for _, part := range [...]image.Rectangle{
		image.Rect(r.Min.X, r.Min.Y, r.Max.X, in.Min.Y), image.Rect(r.Min.X, in.Max.Y, r.Max.X, r.Max.Y),
		image.Rect(r.Min.X, in.Min.Y, in.Min.X, in.Max.Y), image.Rect(in.Max.X, in.Min.Y, r.Max.X, in.Max.Y),
	} {
		s.roundedPart(dst, r, part, radius, fill, edge)
	}
}

// roundedPart draws a part of a box whose radius is in pixels.
func (s *style) roundedPart(dst *image.RGBA, r, part image.Rectangle, radius float64, fill, edge color.Color) {
	hairline := float64(s.hairline())
	body, rim := image.NewAlpha(part), image.NewAlpha(part)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			// The box is every point within radius of a smaller, square-cornered one.
			dx := max(radius-0.5-float64(min(x-r.Min.X, r.Max.X-1-x)), 0)
			dy := max(radius-0.5-float64(min(y-r.Min.Y, r.Max.Y-1-y)), 0)
			depth := radius - math.Sqrt(dx*dx+dy*dy)
			i := body.PixOffset(x, y)
			body.Pix[i] = coverage(depth)
			rim.Pix[i] = coverage(depth) - coverage(depth-hairline)
		}
	}
	draw.DrawMask(dst, part, image.NewUniform(fill), image.Point{}, body, part.Min, draw.Over)
	draw.DrawMask(dst, part, image.NewUniform(edge), image.Point{}, rim, part.Min, draw.Over)
}

// rule draws a faint line over r.
func rule(dst *image.RGBA, r image.Rectangle) {
	draw.Draw(dst, r, image.NewUniform(panelEdge), image.Point{}, draw.Over)
}

func (s *style) hairline() int { return max(s.px(1), 1) }

// coverage returns how much of a pixel a shape covers when its centre is depth pixels inside.
func coverage(depth float64) uint8 { return uint8(255 * min(max(depth+0.5, 0), 1)) }

// drawKeys draws a row of key caps from x, centred on the height middle.
func (s *style) drawKeys(dst *image.RGBA, keys []string, x, middle int) {
	top := middle - s.px(keyHeight)/2
	for _, key := range keys {
		width := s.keyWidth(key)
		s.roundedBox(dst, image.Rect(x, top, x+width, top+s.px(keyHeight)), 4, keyFill, keyEdge)
		s.key.draw(dst, key, x+(width-s.key.width(key)+1)/2, middle, bright)
		x += width + s.px(keyGap)
	}
}

// keysWidth returns the width of a row of key caps, with the gap that follows each.
func (s *style) keysWidth(keys []string) int {
	width := 0
	for _, key := range keys {
		width += s.keyWidth(key) + s.px(keyGap)
	}
	return width
}

func (s *style) keyWidth(key string) int { return max(s.key.width(key)+s.px(10), s.px(keyHeight+3)) }
