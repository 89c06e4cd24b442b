package hud

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"tessview/vec"
)

// Axis is one end of an axis of the model.
type Axis struct {
	Control
	// Direction has x to the right, y up and z toward the eye.
	Direction vec.Vec3
}

// Triad holds +x, +y, +z, −x, −y and −z.
type Triad [6]Axis

var axisInks = [3]color.NRGBA{{240, 112, 104, 255}, {128, 204, 120, 255}, {104, 164, 250, 255}}

func (s *style) triad(t *Triad) *sheet {
	const side, arm, knob, dot = 68, 24, 8.5, 4
	p := &sheet{RGBA: image.NewRGBA(image.Rect(0, 0, s.px(side), s.px(side)))}
	centre, order := vec.Vec2{side / 2, side / 2}.Mul(s.scale), []int{0, 1, 2, 3, 4, 5}
	slices.SortStableFunc(order, func(i, k int) int { return cmp.Compare(t[i].Direction[2], t[k].Direction[2]) })
	for _, i := range order {
		d, ink := t[i].Direction, axisInks[i%3]
		tip := centre.Add(vec.Vec2{d[0], -d[1]}.Mul(arm * s.scale))
		at := image.Pt(int(tip[0]+0.5), int(tip[1]+0.5))
		if i < 3 {
			name := string(rune('X' + i))
			stroke(p.RGBA, polyline{centre, tip}, 0.9*s.scale, ink)
			stroke(p.RGBA, polyline{tip}, knob*s.scale, ink)
			s.key.draw(p.RGBA, name, at.X-s.key.width(name)/2, at.Y, panelFill)
		} else {
			ink.A = 110
			stroke(p.RGBA, polyline{tip}, dot*s.scale, ink)
		}
		p.add(t[i].Control, image.Rectangle{at, at}.Inset(-s.px(knob)))
	}
	return p
}
