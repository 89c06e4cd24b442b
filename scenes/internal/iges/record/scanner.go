package record

import "bytes"

// delimiters are the characters that end a parameter and a list of them.
type delimiters struct{ separator, terminator byte }

// scanner splits a list of parameters.
type scanner struct {
	delimiters
	text []byte
	// ended is set by the terminator or the end of the text, and unterminated by the latter alone.
	ended, unterminated bool
}

// next returns the next parameter: a string's content, or anything else without its blanks.
func (s *scanner) next() (token []byte) {
	text := s.text
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	digits := 0
	for digits < len(text) && isDigit(text[digits]) {
		digits++
	}
	end := digits
	if digits > 0 && digits < len(text) && text[digits]|0x20 == 'h' {
		length, _ := integer(text[:digits])
		text = text[digits+1:]
		end = s.stringEnd(text, length)
	} else {
		for end < len(text) && !s.delimits(text[end]) {
			end++
		}
	}
	s.unterminated = end == len(text)
	s.ended = s.unterminated || text[end] == s.terminator
	s.text = text[min(end+1, len(text)):]
	return bytes.TrimSpace(text[:end])
}

func (s *scanner) delimits(c byte) bool { return c == s.separator || c == s.terminator }

// stringEnd finds the delimiter after a string. The length may count characters or bytes; if it is
// plain wrong, the delimiter nearest to where it points is taken.
func (s *scanner) stringEnd(text []byte, length int) int {
	const longest = 1024 // Characters are counted no further, or many false lengths would each cost a pass.
	for _, end := range [...]int{length, runeOffset(text[:min(len(text), longest)], length)} {
		for end >= 0 && end < len(text) && text[end] == ' ' {
			end++
		}
		if end >= 0 && end < len(text) && s.delimits(text[end]) {
			return end
		}
	}
	// A delimiter that is followed by the start of another string is surely past the end.
	best := len(text)
	for i, c := range text {
		if !s.delimits(c) {
			continue
		}
		if best == len(text) || i-length < length-best {
			best = i
		}
		if i >= length || startsParameter(text[i+1:], s.separator) {
			break
		}
	}
	return best
}

// startsParameter reports whether text opens with a string, a number or an empty parameter.
func startsParameter(text []byte, separator byte) bool {
	text = bytes.TrimLeft(text, " ")
	rest := bytes.TrimLeft(text, "0123456789.")
	return len(rest) > 0 && (rest[0] == separator || rest[0] == 'H' && len(rest) < len(text))
}
