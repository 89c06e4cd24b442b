package source

import (
	"image/color"
	"math"
)

// Opaque converts red, green and blue, clamped to [0, 1].
func Opaque(rgb [3]float64) color.RGBA {
	channel := func(x float64) uint8 { return uint8(math.Round(255 * min(max(x, 0), 1))) }
	return color.RGBA{R: channel(rgb[0]), G: channel(rgb[1]), B: channel(rgb[2]), A: 255}
}

// OpaqueUpTo is [Opaque] for channels that run to 1 or to 255, as the brightest one among them shows.
func OpaqueUpTo(rgb [3]float64, brightest float64) color.RGBA {
	const overshoot = 1.5 // Computed colours pass 1 by a little, and whole numbers by at least 1.
	if brightest > overshoot {
		rgb = [3]float64{rgb[0] / 255, rgb[1] / 255, rgb[2] / 255}
	}
	return Opaque(rgb)
}

var palette = [...]color.RGBA{
	{0xb8, 0xbc, 0xc4, 0xff}, {0xe6, 0xb4, 0x4c, 0xff}, {0x3f, 0xa7, 0xa0, 0xff}, {0xe8, 0x74, 0x61, 0xff},
	{0x5b, 0x8d, 0xd9, 0xff}, {0x7f, 0xb8, 0x5a, 0xff}, {0xa5, 0x7c, 0xcf, 0xff}, {0xe2, 0x8f, 0xb6, 0xff},
	{0xa9, 0x7b, 0x54, 0xff}, {0x7c, 0xcb, 0xe6, 0xff},
}

// NumberedColour returns a colour for a file that gives only its number. The colours go round and round.
func NumberedColour(number int) color.RGBA {
	n := len(palette)
	return palette[(number%n+n)%n]
}
