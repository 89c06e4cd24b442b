package geomdl

import "bytes"

func skipBlanks(text []byte, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] >= '\t' && text[i] <= '\r') {
		i++
	}
	return i
}

func lineEnd(text []byte, i int) int {
	if n := bytes.IndexByte(text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(text)
}

// commentEnd returns the end of the comment that starts at i, or i if none does.
func commentEnd(text []byte, i int) int {
	switch rest := text[i:]; {
	case bytes.HasPrefix(rest, []byte("#")), bytes.HasPrefix(rest, []byte("//")):
		return lineEnd(text, i)
	case bytes.HasPrefix(rest, []byte("/*")):
		if n := bytes.Index(rest[2:], []byte("*/")); n >= 0 {
			return i + n + 4
		}
		return len(text)
	}
	return i
}

// skipComments passes blanks and comments.
func skipComments(text []byte, i int) int {
	for {
		i = skipBlanks(text, i)
		end := commentEnd(text, i)
		if end == i {
			return i
		}
		i = end
	}
}

// start returns the offset of the first JSON object or list of objects, or -1. One line of title
// may come before it. An OOGL file can open with a brace too, but never goes on with a string.
func start(text []byte) int {
	first := skipComments(text, 0)
	for range 2 {
		i := first
		if i < len(text) && text[i] == '[' {
			i = skipComments(text, i+1)
		}
		if i < len(text) && text[i] == '{' {
			if i = skipComments(text, i+1); i < len(text) && (text[i] == '"' || text[i] == '\'') {
				return first
			}
			return -1
		}
		first = skipComments(text, lineEnd(text, first))
	}
	return -1
}

// tidy returns text as strict JSON with every line where it was: the title, comments and
// trailing commas become blanks, and the exponent D becomes e.
func tidy(text []byte) []byte {
	out := bytes.Clone(text)
	blank := func(from, to int) {
		for i := from; i < to; i++ {
			if out[i] != '\n' {
				out[i] = ' '
			}
		}
	}
	first := max(start(text), 0)
	blank(0, first)
	for i := first; i < len(out); i++ {
		switch out[i] {
		case '"':
			i = stringEnd(out, i)
		case '#', '/':
			blank(i, commentEnd(text, i))
		case ',':
			if next := skipComments(text, i+1); next < len(text) && (text[next] == ']' || text[next] == '}') {
				out[i] = ' '
			}
		case 'd', 'D':
			if i > 0 && isDigit(out[i-1]) {
				out[i] = 'e'
			}
		}
	}
	return out
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
