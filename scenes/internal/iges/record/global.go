package record

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"tessview/scenes/internal/source"
)

// Global is what matters of the Global section.
type Global struct {
	// Millimetres is the real length of the file's unit, with the model's scale undone.
	Millimetres float64
	// Resolution is the least distance that the author tells apart, in the file's unit, or 0.
	Resolution float64
	// Unit is the name of the file's unit, and System that of the program that wrote it. They may be empty.
	Unit, System string

	delimiters
}

// The places of the Global section's parameters, counted from 1.
const (
	globalSystem     = 5
	globalScale      = 13
	globalUnitFlag   = 14
	globalUnitName   = 15
	globalResolution = 19
)

type lengthUnit struct {
	flag        int
	name, word  string
	millimetres float64
}

var units = []lengthUnit{
	{1, "INCH", "inch", 25.4}, {2, "MM", "millimetre", 1}, {1, "IN", "inch", 25.4}, {4, "FT", "foot", 304.8},
	{5, "MI", "mile", 1609344}, {6, "M", "metre", 1000}, {7, "KM", "kilometre", 1e6}, {8, "MIL", "mil", 0.0254},
	{9, "UM", "micrometre", 0.001}, {10, "CM", "centimetre", 10}, {11, "UIN", "microinch", 0.0000254},
}

func (f *File) readGlobal(cards []card) {
	var text []byte
	line := 0
	for _, c := range cards {
		text = append(text, c.data...)
		if len(c.data) < dataWidth {
			text = append(text, bytes.Repeat([]byte{' '}, dataWidth-utf8.RuneCount(c.data))...)
		}
		line = cards[0].line
	}
	f.delimiters = delimiters{',', ';'}
	for _, delimiter := range [...]*byte{&f.separator, &f.terminator} {
		text = bytes.TrimLeft(text, " ")
		if len(text) > 2 && text[0] == '1' && text[1]|0x20 == 'h' {
			*delimiter, text = text[2], text[3:]
		}
		text = bytes.TrimPrefix(bytes.TrimLeft(text, " "), []byte{f.separator})
	}
	var values [globalResolution + 1][]byte
	s := scanner{delimiters: f.delimiters, text: text}
	for i := 3; i < len(values) && !s.ended; i++ {
		values[i] = s.next()
	}
	unit := f.unit(line, values[globalUnitFlag], values[globalUnitName], s.unterminated)
	f.Millimetres, f.Unit, f.System = unit.millimetres, unit.word, source.CleanName(string(values[globalSystem]))
	if scale, ok := source.ParseNumber(values[globalScale]); ok && scale > 0 {
		f.Millimetres /= scale
	}
	if resolution, ok := source.ParseNumber(values[globalResolution]); ok && resolution > 0 {
		f.Resolution = resolution
	}
}

// unit goes by the flag, and by the name where the flag leaves it open.
func (f *File) unit(line int, flag, name []byte, cutShort bool) lengthUnit {
	number, _ := source.ParseNumber(flag)
	for _, u := range units {
		if float64(u.flag) == number {
			return u
		}
	}
	for _, u := range units {
		if strings.EqualFold(u.name, string(name)) {
			return u
		}
	}
	if len(flag)+len(name) == 0 && !cutShort {
		return units[0] // the standard's default
	}
	f.warnf(line, "the Global section names no known unit: lengths are taken as millimetres")
	return units[1]
}
