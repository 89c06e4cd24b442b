package hud

import (
	"image"

	"tessview/vec"
)

// Pointing shows what a click would choose, without the model being drawn again. Its places are shares of the
// screen, from the top left corner.
type Pointing struct {
	At    vec.Vec2
	Label string
	// Lines holds pairs of ends, which are on the screen.
	Lines []vec.Vec2
}

func (s *style) pointing(p *Pointing, screen image.Point) []Panel {
	pixel := func(at vec.Vec2) vec.Vec2 { return vec.Vec2{at[0] * float64(screen.X), at[1] * float64(screen.Y)} }
	around := func(at vec.Vec2, radius float64) image.Rectangle {
		centre := image.Pt(int(at[0]), int(at[1]))
		return image.Rectangle{centre, centre}.Inset(-s.px(radius))
	}
	at := pixel(p.At)
	box := around(at, 9)
	for _, end := range p.Lines {
		box = box.Union(around(pixel(end), 4))
	}
	img, mask := image.NewRGBA(box), image.NewAlpha(box)
	for i := 0; i+1 < len(p.Lines); i += 2 {
		trace(mask, polyline{pixel(p.Lines[i]), pixel(p.Lines[i+1])}, 1.3*s.scale)
	}
	for i, cover := range mask.Pix {
		if c := uint16(cover); c > 0 {
			copy(img.Pix[4*i:], []uint8{uint8(uint16(accent.R) * c / 255), uint8(uint16(accent.G) * c / 255), uint8(uint16(accent.B) * c / 255), cover})
		}
	}
	if dot, ok := img.SubImage(around(at, 9)).(*image.RGBA); ok {
		stroke(dot, polyline{at}, 6*s.scale, panelFill)
		stroke(dot, polyline{at}, 4.2*s.scale, accent)
	}
	img.Rect = img.Rect.Sub(box.Min)
	return []Panel{{img, box.Min}, s.tooltip(Control{Tip: p.Label}, around(at, 18), screen)}
}
