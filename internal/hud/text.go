package hud

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"tessview/internal/printable"
)

// face is a font at one size. What it lacks comes from the system's fonts.
type face struct {
	font     *sfnt.Font
	pixels   float64
	sized    map[*sfnt.Font]font.Face
	glyphs   map[glyphKey]*glyph
	tracking int // extra pixels after each letter
}

// phases is how many places within a pixel a glyph may start at.
const phases = 4

type glyphKey struct {
	letter rune
	phase  int
}

// glyph is a letter's picture, from the origin on its baseline.
type glyph struct {
	mask    *image.Alpha
	advance fixed.Int26_6
}

// newFace loads one of the fonts compiled into the program, which cannot fail.
func newFace(ttf []byte, pixels float64) face {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		panic(err)
	}
	return face{font: parsed, pixels: pixels, sized: map[*sfnt.Font]font.Face{}, glyphs: map[glyphKey]*glyph{}}
}

func (f face) at(outlines *sfnt.Font) font.Face {
	if f.sized[outlines] == nil {
		f.sized[outlines], _ = opentype.NewFace(outlines, &opentype.FaceOptions{Size: f.pixels, DPI: 72}) // It has no way to fail.
	}
	return f.sized[outlines]
}

func (f face) glyph(letter rune, phase int) *glyph {
	g := f.glyphs[glyphKey{letter, phase}]
	if g != nil {
		return g
	}
	outlines := f.font
	if !hasLetter(outlines, letter) {
		outlines = cmp.Or(systemFonts.find(letter), outlines)
	}
	box, mask, from, advance, _ := f.at(outlines).Glyph(fixed.Point26_6{X: fixed.I(phase) / phases}, letter)
	g = &glyph{image.NewAlpha(box), advance}
	if mask != nil {
		draw.Draw(g.mask, box, mask, from, draw.Src)
	}
	f.glyphs[glyphKey{letter, phase}] = g
	return g
}

func (f face) advance(letter rune) fixed.Int26_6 {
	return f.glyph(letter, 0).advance + fixed.I(f.tracking)
}

func (f face) width(text string) int {
	var sum fixed.Int26_6
	for _, letter := range asSeen(text) {
		sum += f.advance(letter)
	}
	return sum.Ceil()
}

// draw writes text from x, with its capitals centred on the height middle.
func (f face) draw(dst *image.RGBA, text string, x, middle int, ink color.Color) {
	baseline, pen, source := middle+(f.at(f.font).Metrics().CapHeight.Round()+1)/2, fixed.I(x), image.NewUniform(ink)
	for _, letter := range asSeen(text) {
		mask := f.glyph(letter, int(pen&63)*phases/64).mask
		draw.DrawMask(dst, mask.Rect.Add(image.Pt(pen.Floor(), baseline)), source, image.Point{}, mask, mask.Rect.Min, draw.Over)
		pen += f.advance(letter)
	}
}

// shortened returns as much of a text as fits on one line.
func (f face) shortened(text string, width int) string {
	return strings.Join(f.wrap(text, width, 1), "")
}

// tail returns as much of the end of a text as fits.
func (f face) tail(text string, width int) string {
	letters := []rune(printable.Line(text))
	first := len(letters)
	for used := f.advance('…'); first > 0 && (used+f.advance(letters[first-1])).Ceil() <= width; first-- {
		used += f.advance(letters[first-1])
	}
	if first > 0 {
		return "…" + string(letters[first:])
	}
	return string(letters)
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
		used += f.advance(r)
		if used.Ceil() > width && i > 0 {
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
