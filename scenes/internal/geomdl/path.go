package geomdl

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"tessview/scenes/internal/source"
)

// longestPath is the most steps that a message shows.
const longestPath = 16

// step leads into a list by its index, or into an object by its key, with an index of -1.
type step struct {
	key   string
	index int
}

// path leads from the top of a document to a value.
type path []step

func (p path) key(key string) path { return append(slices.Clip(p), step{key, -1}) }
func (p path) index(i int) path    { return append(slices.Clip(p), step{index: i}) }

// String returns the path as in shape.data[0].degree.
func (p path) String() string {
	var b strings.Builder
	for _, s := range p {
		if s.index >= 0 {
			fmt.Fprintf(&b, "[%d]", s.index)
		} else {
			b.WriteString("." + source.CleanName(s.key))
		}
	}
	return strings.TrimPrefix(b.String(), ".")
}

// begins reports whether q starts with p. Keys match in any case, as they do when decoding.
func (p path) begins(q path) bool {
	return len(p) <= len(q) && slices.EqualFunc(p, q[:len(p)], func(a, b step) bool {
		return a.index == b.index && strings.EqualFold(a.key, b.key)
	})
}

// eachValue calls visit where each value starts, even a damaged one, until it returns false or
// the text has a fault. The path is only valid during the call. It returns where it stopped.
func eachValue(text []byte, visit func(at path, offset int) bool) path {
	const deepest = 10_000 // as far as encoding/json decodes
	const beforeFirst = -2 // the index in a list that has just opened
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var at path
	for len(at) <= deepest {
		if len(at) > 0 {
			last := &at[len(at)-1]
			if !decoder.More() {
				if _, err := decoder.Token(); err != nil || len(at) == 1 {
					return at[:len(at)-1]
				}
				at = at[:len(at)-1]
				continue
			}
			if last.index == beforeFirst {
				last.index = 0
			} else if last.index >= 0 {
				last.index++
			} else {
				token, err := decoder.Token()
				if err != nil {
					return at[:len(at)-1]
				}
				last.key, _ = token.(string)
			}
		}
		offset := len(text) - len(bytes.TrimLeft(text[decoder.InputOffset():], " \t\r\n,:"))
		if !visit(at, offset) {
			return at
		}
		switch token, err := decoder.Token(); {
		case token == json.Delim('{'):
			at = append(at, step{index: -1})
		case token == json.Delim('['):
			at = append(at, step{index: beforeFirst})
		case err != nil || len(at) == 0:
			return at
		}
	}
	return at
}

// pathTo returns the path of the last value that starts at or before offset.
func pathTo(text []byte, offset int) path {
	var found path
	eachValue(text, func(at path, start int) bool {
		if start <= offset {
			found = append(found[:0], at[:min(len(at), longestPath)]...)
		}
		return start < offset
	})
	return found
}
