package ply

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// scalar is a type of number.
type scalar struct {
	size          int // in bytes
	signed, float bool
}

func scalarNamed(name string) (scalar, bool) {
	switch name {
	case "char", "int8":
		return scalar{size: 1, signed: true}, true
	case "uchar", "uint8":
		return scalar{size: 1}, true
	case "short", "int16":
		return scalar{size: 2, signed: true}, true
	case "ushort", "uint16":
		return scalar{size: 2}, true
	case "int", "int32":
		return scalar{size: 4, signed: true}, true
	case "uint", "uint32":
		return scalar{size: 4}, true
	case "int64":
		return scalar{size: 8, signed: true}, true
	case "uint64":
		return scalar{size: 8}, true
	case "float", "float32":
		return scalar{size: 4, float: true}, true
	case "double", "float64":
		return scalar{size: 8, float: true}, true
	}
	return scalar{}, false
}

// property is one value of each record, or a list of them after its length.
type property struct {
	name          string
	value, length scalar
}

func (p property) isList() bool { return p.length.size > 0 }

// element is a table of records.
type element struct {
	name        string
	line, count int
	properties  []property
}

func (e *element) holdsStrips() bool { return e.name == "tristrips" }

func (e *element) holdsFaces() bool { return e.count > 0 && (e.name == "face" || e.holdsStrips()) }

// find returns the index of the first list, or else the first single value, with one of the names, or -1.
func (e *element) find(list bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p property) bool { return p.isList() == list && slices.Contains(names, p.name) })
}

type header struct {
	hasFormat bool
	order     binary.ByteOrder // nil for text
	elements  []element
	// lines and length measure the header.
	lines, length int
}

// fields is a line of the header in lower case. Words that are missing are empty.
type fields [5]string

func splitFields(line []byte) (f fields) {
	const longest = 64
	i := 0
	for word := range bytes.FieldsSeq(line) {
		if i == len(f) {
			break
		}
		f[i] = strings.ToLower(string(word[:min(len(word), longest)]))
		i++
	}
	return f
}

// readHeader reads from the line "ply" to end_header. A binary file's lines end as its first one does.
func readHeader(data []byte) (*header, error) {
	h := new(header)
	ending := []byte("\n")
	if at := bytes.IndexAny(data, "\r\n"); at >= 0 && data[at] == '\r' && !bytes.HasPrefix(data[at+1:], ending) {
		ending = []byte("\r")
	}
	started := false
	for h.length < len(data) {
		line, rest, _ := bytes.Cut(data[h.length:], ending)
		h.lines, h.length = h.lines+1, len(data)-len(rest)
		var err error
		switch f := splitFields(line); {
		case !started:
			started = f == fields{"ply"}
		case f[0] == "", f[0] == "comment", f[0] == "obj_info", f[0][0] == '#':
		case f[0] == "format":
			err = h.format(f)
		case f[0] == "element":
			err = h.element(f)
		case f[0] == "property":
			err = h.property(f)
		case f[0] == "end_header" && h.hasFormat:
			return h, nil
		case f[0] == "end_header":
			err = h.expected("a format line in the header", f[0])
		case len(h.elements) > 0: // Above them, some programs write comments without the keyword.
			err = h.expected("element, property or end_header", f[0])
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, source.Expected(h.lines, "end_header", nil)
}

func (h *header) expected(want, word string) error {
	if word == "" {
		return source.Errorf(h.lines, "expected %s, found the end of the line", want)
	}
	return source.Expected(h.lines, want, []byte(word))
}

func (h *header) format(f fields) error {
	switch f[1] {
	case "ascii":
		h.order = nil
	case "binary_little_endian":
		h.order = binary.LittleEndian
	case "binary_big_endian":
		h.order = binary.BigEndian
	default:
		return h.expected("ascii, binary_little_endian or binary_big_endian", f[1])
	}
	h.hasFormat = true
	return nil
}

func (h *header) element(f fields) error {
	count, err := strconv.ParseUint(f[2], 10, 31)
	if err != nil {
		return h.expected("an element's name and then its count, below 2³¹", f[2])
	}
	return source.At(h.lines, memory.Append(&h.elements, element{name: source.CleanName(f[1]), line: h.lines, count: int(count)}))
}

func (h *header) property(f fields) error {
	const wantType = "a type such as uchar, int or float"
	if len(h.elements) == 0 {
		return h.expected("an element before its properties", f[0])
	}
	var p property
	var known bool
	words := f[1:]
	if words[0] == "list" {
		p.length, known = scalarNamed(words[1])
		if !known {
			return h.expected(wantType, words[1])
		}
		words = words[2:]
	}
	p.value, known = scalarNamed(words[0])
	p.name = source.CleanName(words[1])
	switch {
	case !known:
		return h.expected(wantType, words[0])
	case p.name == "":
		return h.expected("the property's name", "")
	}
	return source.At(h.lines, memory.Append(&h.elements[len(h.elements)-1].properties, p))
}
