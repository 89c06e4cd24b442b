package oogl

import (
	"bytes"
	"fmt"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// scanner stands at one token of a text. A copy of it can look ahead.
type scanner struct {
	text  []byte
	token []byte // empty at the end of the text
	end   int    // offset after the token
	line  int
}

func newScanner(text []byte) scanner {
	s := scanner{text: text, line: 1}
	s.next()
	return s
}

func isSeparator(c byte) bool {
	const endOfFile = 0x1a // written by DOS editors
	return c == ' ' || c >= '\t' && c <= '\r' || c == ',' || c == ';' || c == endOfFile
}

func endsWord(c byte) bool {
	return isSeparator(c) || c == '{' || c == '}' || c == '(' || c == ')' || c == '#'
}

// next moves to the next word, string or punctuation mark. The end keeps the last token's line.
func (s *scanner) next() {
	line := s.line
	for s.end < len(s.text) && (isSeparator(s.text[s.end]) || s.text[s.end] == '#') {
		switch s.text[s.end] {
		case '#':
			s.skipLine()
			continue
		case '\n':
			line++
		}
		s.end++
	}
	start := s.end
	if start == len(s.text) {
		s.token = nil
		return
	}
	s.end++
	switch s.text[start] {
	case '{', '}', '(', ')', '=', '<', ':', '*':
	case '"':
		for s.end < len(s.text) && s.text[s.end] != '\n' {
			s.end++
			if s.text[s.end-1] == '"' {
				break
			}
		}
	default:
		for s.end < len(s.text) && !endsWord(s.text[s.end]) {
			s.end++
		}
	}
	s.token, s.line = s.text[start:s.end], line
}

// skipLine makes next pass over the rest of the line.
func (s *scanner) skipLine() {
	for s.end < len(s.text) && s.text[s.end] != '\n' {
		s.end++
	}
}

func (s *scanner) atEnd() bool { return len(s.token) == 0 }

func (s *scanner) atNumber() bool {
	_, ok := source.ParseNumber(s.token)
	return ok
}

// is reports whether the token is one of words, in any case.
func (s *scanner) is(words ...string) bool {
	for _, word := range words {
		if len(word) == len(s.token) && strings.EqualFold(word, string(s.token)) {
			return true
		}
	}
	return false
}

// accept passes the token if it is one of words.
func (s *scanner) accept(words ...string) bool {
	ok := s.is(words...)
	if ok {
		s.next()
	}
	return ok
}

func (s *scanner) expected(want string) error { return source.Expected(s.line, want, s.token) }

// name reads a word or a string.
func (s *scanner) name(want string) (string, error) {
	if s.atEnd() || s.is("{", "}", "(", ")") {
		return "", s.expected(want)
	}
	name := string(bytes.Trim(s.token, `"`))
	s.next()
	return name, source.At(s.line, memory.Need(int64(bytesPerObject+len(name))))
}

// numbers fills into with numbers that come in groups of three or more. It calls want only to
// describe a fault at into[i].
func (s *scanner) numbers(into []float64, want func(i int) string) error {
	for i := range into {
		if written := s.decimalComma(); written != nil {
			return source.Errorf(s.line, "expected %s, found %q: write decimal points, not decimal commas", want(i), written)
		}
		x, ok := source.ParseNumber(s.token)
		if !ok {
			return s.expected(want(i))
		}
		into[i] = x
		s.next()
	}
	return nil
}

// decimalComma returns the text at s if it is just two runs of digits joined by a comma. Commas
// that separate the numbers of a point join more than two.
func (s *scanner) decimalComma() []byte {
	const longest = 40
	start := s.end - len(s.token)
	if s.end == len(s.text) || s.text[s.end] != ',' || start > 0 && s.text[start-1] == ',' {
		return nil
	}
	word := s.text[start:min(start+longest, len(s.text))]
	if i := bytes.IndexAny(word, " \t\n;}#"); i >= 0 {
		word = bytes.TrimSuffix(word[:i], []byte(","))
	}
	if bytes.Count(word, []byte(",")) != 1 {
		return nil
	}
	if _, ok := source.ParseNumber(bytes.Replace(word, []byte(","), []byte("."), 1)); !ok {
		return nil
	}
	return word
}

// skipBlock passes a pair of braces or parentheses, and all that is in them.
func (s *scanner) skipBlock(opening, closing string) error {
	line := s.line
	if !s.accept(opening) {
		return s.expected(`"` + opening + `"`)
	}
	for depth := 1; depth > 0; s.next() {
		switch {
		case s.atEnd():
			return s.unclosed(closing, line)
		case s.is(opening):
			depth++
		case s.is(closing):
			depth--
		}
	}
	return nil
}

func (s *scanner) unclosed(closing string, line int) error {
	return s.expected(fmt.Sprintf("%q to close the block of line %d", closing, line))
}
