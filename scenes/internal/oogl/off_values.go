package oogl

import (
	"encoding/binary"
	"math"

	"tessview/scenes/internal/source"
)

// wordSize is the bytes of each binary number: a big-endian int32 or float32.
const wordSize = 4

// startBinary moves from the word BINARY to the data, which starts on the next line.
func (o *offReader) startBinary() {
	o.skipLine()
	o.binary, o.end = true, min(o.end+1, len(o.text))
}

func (o *offReader) word(want func() string) (uint32, error) {
	if len(o.text)-o.end < wordSize {
		return 0, source.Errorf(o.line, "byte %d: expected %s, found the end of the file", o.end, want())
	}
	o.end += wordSize
	return binary.BigEndian.Uint32(o.text[o.end-wordSize:]), nil
}

func (o *offReader) badWord(want string, found float64) error {
	return source.Errorf(o.line, "byte %d: expected %s, found %.10g", o.end-wordSize, want, found)
}

// number reads a finite number.
func (o *offReader) number(want func() string) (float64, error) {
	if !o.binary {
		var x [1]float64
		err := o.numbers(x[:], func(int) string { return want() })
		return x[0], err
	}
	bits, err := o.word(want)
	x := float64(math.Float32frombits(bits))
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, o.badWord(want(), x)
	}
	return x, err
}

// passNotFinite passes a word such as nan, which programs write for a normal that they could not compute.
func (o *offReader) passNotFinite() bool {
	if o.binary || !source.IsNotFinite(o.token) {
		return false
	}
	o.next()
	return true
}

// whole reads a whole number from least to most.
func (o *offReader) whole(least, most int, want func() string) (int, error) {
	if o.binary {
		bits, err := o.word(want)
		n := int(int32(bits))
		if err == nil && (n < least || n > most) {
			return 0, o.badWord(want(), float64(n))
		}
		return n, err
	}
	x, ok := source.ParseNumber(o.token)
	if !ok || x < float64(least) || x > float64(most) || x != math.Trunc(x) {
		return 0, o.expected(want())
	}
	o.next()
	return int(x), nil
}
