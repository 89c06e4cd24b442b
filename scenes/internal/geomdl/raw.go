package geomdl

import "bytes"

// raw is a value that is still text, or nil for one that is missing or null. Unlike a json.RawMessage
// it is no copy: json.Unmarshal hands out parts of the document, which never changes.
type raw []byte

// UnmarshalJSON implements json.Unmarshaler.
func (v *raw) UnmarshalJSON(text []byte) error {
	*v = text
	if string(text) == "null" {
		*v = nil
	}
	return nil
}

func (v raw) isList() bool { return len(v) > 0 && v[0] == '[' }

// items yields the values of a list, whose syntax has been checked, with their indices.
func (v raw) items(yield func(int, raw) bool) {
	index, start, depth := 0, 1, 0
	for i := 1; i < len(v); i++ {
		switch c := v[i]; {
		case c == '"':
			i = stringEnd(v, i)
		case c == '[' || c == '{':
			depth++
		case depth > 0 && (c == ']' || c == '}'):
			depth--
		case depth == 0 && (c == ',' || c == ']'):
			item := bytes.TrimSpace(v[start:i])
			if len(item) == 0 || !yield(index, item) {
				return
			}
			index, start = index+1, i+1
		}
	}
}

// length counts the values of a list, and refuses anything else but a missing one.
func (d document) length(v raw, at path) (n int, err error) {
	if v != nil && !v.isList() {
		return 0, d.expected(at, "a list")
	}
	for range v.items {
		n++
	}
	return n, nil
}

// stringEnd returns the offset of the quote that closes the one at i, or one past the text's end.
func stringEnd(text []byte, i int) int {
	for i++; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}
