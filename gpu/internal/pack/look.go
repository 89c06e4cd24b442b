package pack

import (
	"image/color"
	"math"

	"tessview/patch"
)

// The linear colours of surfaces and curves that have none of their own.
var (
	clay  = Texel{0.8, 0.19, 0.05, 1}
	amber = Texel{1, 0.48, 0.08, 1}
)

// Linear decodes one channel of an sRGB colour.
func Linear(channel uint8) float32 {
	c := float64(channel) / 255
	if c <= 0.04045 {
		return float32(c / 12.92)
	}
	return float32(math.Pow((c+0.055)/1.055, 2.4))
}

func colourOr(c color.RGBA, otherwise Texel) Texel {
	if c.A == 0 {
		return otherwise
	}
	return Texel{Linear(c.R), Linear(c.G), Linear(c.B), 1}
}

// SurfaceColour returns the linear colour in which a surface of some sRGB colour is drawn.
func SurfaceColour(c color.RGBA) Texel {
	look := colourOr(c, clay)
	// Nothing real is so black that it shows no shape.
	const darkest = 0.025
	if lack := darkest - max(look[0], look[1], look[2]); lack > 0 {
		look = Texel{look[0] + lack, look[1] + lack, look[2] + lack, 1}
	}
	return look
}

// LookOf returns a patch's linear colour, and -1 if it is turned over or else 1.
func LookOf(m *patch.Model, index int) Texel {
	look := SurfaceColour(m.SurfaceLook(int(m.Links[index].Surface)).Colour)
	if m.PatchFlipped(index) {
		look[3] = -1
	}
	return look
}

// CommonLook returns the look that all of a model's patches have, if there is one.
func CommonLook(m *patch.Model) (look Texel, common bool) {
	for i := range m.Patches {
		if own := LookOf(m, i); i == 0 {
			look = own
		} else if own != look {
			return Texel{}, false
		}
	}
	return look, true
}

// CurveColour returns the linear colour of a segment.
func CurveColour(m *patch.Model, segment int) Texel {
	return colourOr(m.CurveLook(m.Segments[segment].Curve).Colour, amber)
}
