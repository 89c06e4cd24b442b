package ply

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"

	"tessview/scenes/internal/source"
)

// values is the numbers after the header.
type values interface {
	// next reads a number, which need not be finite. It reports false if there is none.
	next(t scalar) (float64, bool)
	// endRecord reports whether a record may end here.
	endRecord() bool
	// more reports whether anything is left.
	more() bool
	// expected says that the last thing read is not what belongs there.
	expected(want string) error
	// line returns the line of the last thing read, or 0.
	line() int
}

// values returns the numbers of the file that h is the header of.
func (h *header) values(data []byte) values {
	if h.order != nil {
		return &binaryValues{data: data, order: h.order, at: h.length}
	}
	lastLineEnd := len(bytes.TrimSuffix(data[:h.length], []byte("\n")))
	return &textValues{rest: data[lastLineEnd:], number: h.lines}
}

// textValues has words between blanks. Each record ends a line, so a missing number is found where it is.
type textValues struct {
	rest, word []byte
	number     int // of the line
}

// skip passes blanks and comments, and stops at the end of a line unless it is to go past.
func (v *textValues) skip(pastLines bool) {
	lines, comment := 0, false
	for ; len(v.rest) > 0; v.rest = v.rest[1:] {
		switch c := v.rest[0]; {
		case c == '\n' && !pastLines:
			return
		case c == '\n':
			lines, comment = lines+1, false
		case c == '#':
			comment = true
		case c > ' ' && !comment:
			v.number += lines // The end of the file keeps the last word's line.
			return
		}
	}
}

func (v *textValues) cutWord() {
	end := 0
	for end < len(v.rest) && v.rest[end] > ' ' && !startsComment(v.rest, end) {
		end++
	}
	v.word, v.rest = v.rest[:end], v.rest[end:]
}

// startsComment reports whether text[i] is a #, other than the one in Microsoft's "1.#IND".
func startsComment(text []byte, i int) bool {
	return text[i] == '#' && !source.IsNotFinite(text[:i+1])
}

func (v *textValues) next(scalar) (float64, bool) {
	v.skip(true)
	v.cutWord()
	if x, ok := source.ParseNumber(v.word); ok {
		return x, true
	}
	// A normal that could not be computed is no reason to refuse the mesh.
	return math.NaN(), source.IsNotFinite(v.word)
}

func (v *textValues) endRecord() bool {
	v.skip(false)
	v.cutWord()
	return len(v.word) == 0
}

func (v *textValues) more() bool {
	v.skip(true)
	return len(v.rest) > 0
}

func (v *textValues) expected(want string) error {
	err := source.Expected(v.number, want, v.word)
	if bytes.ContainsRune(v.word, ',') {
		err.Cause += ": write decimal points, and blanks between numbers"
	}
	return err
}

func (v *textValues) line() int { return v.number }

type binaryValues struct {
	data      []byte
	order     binary.ByteOrder
	start, at int // of the last number, and after it
	last      float64
	short     bool
}

func (v *binaryValues) next(t scalar) (float64, bool) {
	v.start = v.at
	if len(v.data)-v.at < t.size {
		v.short = true
		return 0, false
	}
	var bits uint64
	switch b := v.data[v.at:]; t.size {
	case 1:
		bits = uint64(b[0])
	case 2:
		bits = uint64(v.order.Uint16(b))
	case 4:
		bits = uint64(v.order.Uint32(b))
	default:
		bits = v.order.Uint64(b)
	}
	v.at += t.size
	switch spare := 64 - 8*t.size; {
	case t.float && t.size == 4:
		v.last = float64(math.Float32frombits(uint32(bits)))
	case t.float:
		v.last = math.Float64frombits(bits)
	case t.signed:
		v.last = float64(int64(bits<<spare) >> spare)
	default:
		v.last = float64(bits)
	}
	return v.last, true
}

func (*binaryValues) endRecord() bool { return true }

func (v *binaryValues) more() bool { return len(bytes.Trim(v.data[v.at:], "\r\n\x00\x1a ")) > 0 }

func (v *binaryValues) expected(want string) error {
	found := strconv.FormatFloat(v.last, 'g', 10, 64)
	if v.short {
		found = "the end of the file"
	}
	return &source.Error{Cause: fmt.Sprintf("byte %d: expected %s, found %s", v.start, want, found)}
}

func (*binaryValues) line() int { return 0 }
