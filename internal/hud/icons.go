package hud

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"tessview/vec"
)

// Icon is a small line drawing.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	OpenIcon
	ExportIcon
	CameraIcon
	OutlineIcon
	MeshIcon
	NetIcon
	SectionIcon
	RulerIcon
	HomeIcon
	PanelIcon
	eyeIcon
	shutEyeIcon
	foldedIcon
	unfoldedIcon
)

// polyline is in points from an icon's centre, with y down. One of a single point is a dot.
type polyline []vec.Vec2

func through(coordinates ...float64) (p polyline) {
	for i := 0; i < len(coordinates); i += 2 {
		p = append(p, vec.Vec2{coordinates[i], coordinates[i+1]})
	}
	return p
}

// arc runs between two angles, in turns.
func arc(x, y, radius, from, to float64) (p polyline) {
	const steps = 24
	for k := range steps + 1 {
		sin, cos := math.Sincos(2 * math.Pi * (from + (to-from)*float64(k)/steps))
		p = append(p, vec.Vec2{x + radius*cos, y + radius*sin})
	}
	return p
}

func (i Icon) lines() []polyline {
	switch i {
	case OpenIcon:
		return []polyline{through(-7.5, 5.5, -7.5, -5.5, -2.5, -5.5, -0.5, -3.5, 7.5, -3.5, 7.5, 5.5, -7.5, 5.5)}
	case ExportIcon:
		return []polyline{through(-6.5, 1.5, -6.5, 6.5, 6.5, 6.5, 6.5, 1.5), through(0, 2.5, 0, -7), through(-3.5, -3.5, 0, -7, 3.5, -3.5)}
	case CameraIcon:
		return []polyline{through(-7.5, 5.5, -7.5, -4.5, -4, -4.5, -2.5, -6.5, 2.5, -6.5, 4, -4.5, 7.5, -4.5, 7.5, 5.5, -7.5, 5.5), arc(0, 0.3, 2.7, 0, 1)}
	case OutlineIcon:
		return []polyline{through(0, -7.5, 6.5, -4, 6.5, 4, 0, 7.5, -6.5, 4, -6.5, -4, 0, -7.5), through(-6.5, -4, 0, -0.5, 6.5, -4), through(0, -0.5, 0, 7.5)}
	case MeshIcon:
		return []polyline{through(0, -7, 8, 6.5, -8, 6.5, 0, -7), through(-4, -0.3, 4, -0.3, 0, 6.5, -4, -0.3)}
	case NetIcon:
		return []polyline{through(-6.5, 5.5, -3.5, -5.5, 3.5, -5.5, 6.5, 5.5), through(-6.5, 5.5), through(-3.5, -5.5), through(3.5, -5.5), through(6.5, 5.5)}
	case SectionIcon:
		return []polyline{arc(0, 0, 7, 0, 1), through(0, -7, 0, 7), through(0, -2, 3.8, -5.8), through(0, 2, 5.8, -3.8), through(0, 6, 6.9, -0.9)}
	case RulerIcon:
		return []polyline{through(-8, 3.5, 3.5, -8, 8, -3.5, -3.5, 8, -8, 3.5), through(-5, 0.5, -3, 2.5), through(-2.2, -2.3, -0.7, -0.8), through(0.6, -5.1, 2.6, -3.1)}
	case HomeIcon:
		return []polyline{through(-7.5, 0, 0, -7, 7.5, 0), through(-5.5, -1.5, -5.5, 6.5, 5.5, 6.5, 5.5, -1.5)}
	case PanelIcon:
		return []polyline{through(-7.5, -6.5, 7.5, -6.5, 7.5, 6.5, -7.5, 6.5, -7.5, -6.5), through(1.5, -6.5, 1.5, 6.5)}
	case eyeIcon:
		return []polyline{arc(0, 3.5, 7.4, 0.58, 0.92), arc(0, -3.5, 7.4, 0.08, 0.42), through(0, 0)}
	case shutEyeIcon:
		return []polyline{arc(0, -4.5, 7.4, 0.08, 0.42), through(0, 3, 0, 5), through(-4, 2, -5, 3.7), through(4, 2, 5, 3.7)}
	case foldedIcon:
		return []polyline{through(-1.5, -3.5, 2, 0, -1.5, 3.5)}
	case unfoldedIcon:
		return []polyline{through(-3.5, -1.5, 0, 2, 3.5, -1.5)}
	}
	return nil
}

func (s *style) drawIcon(dst *image.RGBA, icon Icon, centre image.Point, ink color.Color) {
	reach := s.px(11)
	mask := s.icons[icon]
	if mask == nil {
		mask = image.NewAlpha(image.Rect(-reach, -reach, reach, reach))
		for _, line := range icon.lines() {
			for i := range line {
				line[i] = line[i].Mul(s.scale)
			}
			radius := 0.68
			if len(line) == 1 {
				radius = 2
			}
			trace(mask, line, radius*s.scale)
		}
		s.icons[icon] = mask
	}
	draw.DrawMask(dst, mask.Rect.Add(centre), image.NewUniform(ink), image.Point{}, mask, mask.Rect.Min, draw.Over)
}

// trace covers what is within a radius of a polyline, whose points are in pixels.
func trace(mask *image.Alpha, line polyline, radius float64) {
	const longest = 24 // so that a slanting segment's box is small
	for i := min(1, len(line)-1); i < len(line); i++ {
		from, step := line[max(i-1, 0)], line[i].Sub(line[max(i-1, 0)])
		parts := max(math.Ceil(step.Len()/longest), 1)
		step = step.Mul(1 / parts)
		for k := 0.0; k < parts; k++ {
			a := from.Add(step.Mul(k))
			box := image.Rect(int(math.Floor(a[0])), int(math.Floor(a[1])), int(math.Floor(a[0]+step[0])), int(math.Floor(a[1]+step[1])))
			box = box.Inset(-int(radius) - 2).Intersect(mask.Rect)
			for y := box.Min.Y; y < box.Max.Y; y++ {
				for x := box.Min.X; x < box.Max.X; x++ {
					p := vec.Vec2{float64(x) + 0.5, float64(y) + 0.5}.Sub(a)
					along := min(max(p.Dot(step)/(step.Dot(step)+1e-9), 0), 1)
					cover := &mask.Pix[mask.PixOffset(x, y)]
					*cover = max(*cover, coverage(radius-p.Sub(step.Mul(along)).Len()))
				}
			}
		}
	}
}

// stroke draws a polyline whose points are in pixels.
func stroke(dst *image.RGBA, line polyline, radius float64, ink color.Color) {
	mask := image.NewAlpha(dst.Rect)
	trace(mask, line, radius)
	draw.DrawMask(dst, dst.Rect, image.NewUniform(ink), image.Point{}, mask, dst.Rect.Min, draw.Over)
}
