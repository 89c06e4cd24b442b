package hud

import (
	"image"
	"image/color"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"tessview/internal/printable"
)

// face is a font at one size.
type face struct {
	glyphs   font.Face
	tracking int // extra pixels after each letter
}

// newFace loads one of the fonts compiled into the program, which cannot fail.
func newFace(ttf []byte, pixels float64) face {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		panic(err)
	}
	glyphs, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: pixels, DPI: 72})
	if err != nil {
		panic(err)
	}
	return face{glyphs: glyphs}
}

func (f face) width(text string) int {
	return font.MeasureString(f.glyphs, text).Ceil() + f.tracking*utf8.RuneCountInString(text)
}

// draw writes text from x, with its capitals centred on the height middle.
func (f face) draw(dst *image.RGBA, text string, x, middle int, ink color.Color) {
	baseline := middle + (f.glyphs.Metrics().CapHeight.Round()+1)/2
	pen := font.Drawer{Dst: dst, Src: image.NewUniform(ink), Face: f.glyphs, Dot: fixed.P(x, baseline)}
	for _, r := range text {
		pen.DrawString(string(r))
		pen.Dot.X += fixed.I(f.tracking)
	}
}

// wrap breaks text into at most limit lines that fit width, between words where it can. If that
// leaves some out, the last line ends in an ellipsis. All text from outside the program comes this
// way, so control characters are written as escapes.
func (f face) wrap(text string, width, limit int) []string {
	var lines []string
	for rest := printable.Line(strings.Join(strings.Fields(text), " ")); rest != ""; {
		end := f.fitting(rest, width)
		if end < len(rest) {
			if len(lines) == limit-1 {
				return append(lines, rest[:f.fitting(rest, width-f.width("…"))]+"…")
			}
			if space := strings.LastIndexByte(rest[:end+1], ' '); space > 0 {
				end = space
			}
		}
		lines = append(lines, rest[:end])
		rest = strings.TrimPrefix(rest[end:], " ")
	}
	return lines
}

// fitting returns how many bytes of text fit in width, but always at least one letter's.
func (f face) fitting(text string, width int) int {
	var used fixed.Int26_6
	for i, r := range text {
		advance, _ := f.glyphs.GlyphAdvance(r)
		if used += advance + fixed.I(f.tracking); used.Ceil() > width && i > 0 {
			return i
		}
	}
	return len(text)
}

// widest returns the width of the longest of lines.
func (f face) widest(lines []string) int {
	width := 0
	for _, line := range lines {
		width = max(width, f.width(line))
	}
	return width
}
