package obj

import (
	"bytes"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// commentKeyword is the keyword of a line that is all comment.
const commentKeyword = "#"

// statement is one line of a file, with the lines that continue it.
type statement struct {
	line    int    // where it starts
	keyword string // in lower case
	rest    []byte // what follows the keyword, without comments
}

// statements yields the statements and comment lines of text.
func statements(text []byte) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		var s statement
		number, continued, commentContinued := 0, false, false
		for line := range bytes.Lines(text) {
			number++
			line = bytes.TrimSpace(line)
			if comment, ok := bytes.CutPrefix(line, []byte(commentKeyword)); ok {
				commentContinued = bytes.HasSuffix(line, []byte(`\`))
				if !yield(statement{number, commentKeyword, comment}) {
					return
				}
				continue
			}
			if !continued {
				s = statement{line: number}
				s.keyword, line = cutKeyword(line)
				// A comment may end in a Windows path, so it never swallows a real statement.
				if s.keyword == "" && len(line) == 0 || commentContinued && handlerOf(s.keyword) == nil && !isMaterialKeyword(s.keyword) {
					commentContinued = bytes.HasSuffix(line, []byte(`\`))
					continue
				}
			}
			commentContinued = false
			line = s.withoutComment(line)
			line, continued = bytes.CutSuffix(line, []byte(`\`))
			if s.rest == nil {
				s.rest = line[:len(line):len(line)] // appending must not write to text
			} else {
				s.rest = append(append(s.rest, ' '), line...)
			}
			if !continued && !yield(s) {
				return
			}
		}
		if continued {
			yield(s)
		}
	}
}

func cutKeyword(line []byte) (keyword string, rest []byte) {
	end := bytes.IndexFunc(line, func(r rune) bool { return isSeparator(r) || r == '\\' || r == '#' })
	if end < 0 {
		end = len(line)
	}
	const longest = 64              // more than any keyword has, or any message quotes
	if string(line[:end]) == "vp" { // Go allocates for all but the strings of one letter.
		return "vp", line[end:]
	}
	return strings.ToLower(string(line[:min(end, longest)])), line[end:]
}

// nameComment starts a comment after a name, in which # is otherwise a letter: "Blend#7", "Part #2".
var nameComment = regexp.MustCompile(`\s#(\s|$)`)

func (s *statement) withoutComment(line []byte) []byte {
	switch s.keyword {
	case "g", "o", "mtllib", "usemtl", "newmtl":
		if at := nameComment.FindIndex(line); at != nil {
			line = line[:at[0]]
		}
	default:
		line, _, _ = bytes.Cut(line, []byte(commentKeyword))
	}
	return bytes.TrimSpace(line)
}

func isBlank(r rune) bool { return r <= ' ' || r == ';' || r == '\u00a0' }

func isSeparator(r rune) bool { return isBlank(r) || r == ',' }

// words returns the arguments.
func (s *statement) words() words { return s.rest }

// expected reports that a word, or the lack of one, is not what belongs there.
func (s *statement) expected(want string, word []byte) error {
	if len(word) == 0 {
		return source.Errorf(s.line, "expected %s, found the end of the line", want)
	}
	return source.Expected(s.line, want, word)
}

// numbers appends w, which must all be numbers, to list.
func (s *statement) numbers(list []float64, want string, w words) ([]float64, error) {
	if err := s.refuseDecimalComma(want); err != nil {
		return nil, err
	}
	return s.appendNumbers(list, want, w)
}

func (s *statement) refuseDecimalComma(want string) error {
	if word := s.decimalComma(); word != nil {
		return source.Errorf(s.line, "expected %s, found %.40q with a decimal comma: write decimal points", want, word)
	}
	return nil
}

// appendNumbers is numbers for a statement that is known to have no decimal commas.
func (s *statement) appendNumbers(list []float64, want string, w words) (_ []float64, err error) {
	for word := w.next(); len(word) > 0; word = w.next() {
		x, ok := source.ParseNumber(word)
		if !ok {
			return nil, s.expected(want, word)
		}
		if len(list) == cap(list) {
			list, err = memory.Grow(list, 1+w.count())
			if err != nil {
				return nil, source.At(s.line, err)
			}
		}
		list = append(list, x)
	}
	return list, nil
}

var commaNumber = regexp.MustCompile(`^[-+]?\d+,\d+([eEdD][-+]?\d+)?$`)

// decimalComma returns a number such as 1,5 if blanks, not commas, set the statement's numbers apart.
func (s *statement) decimalComma() (found []byte) {
	if bytes.IndexByte(s.rest, ',') < 0 || bytes.IndexByte(s.rest, '.') >= 0 {
		return nil
	}
	count := 0
	for word := range bytes.FieldsFuncSeq(s.rest, isBlank) {
		switch {
		case commaNumber.Match(word):
			if found == nil {
				found = word
			}
		case bytes.IndexByte(word, ',') >= 0:
			return nil
		case word[0] > '9':
			continue // the u of "parm u"
		}
		count++
	}
	if count < 2 {
		return nil
	}
	return found
}

// pair reads a whole number from 1 to most for u, and perhaps one for v, which is otherwise 0.
func (s *statement) pair(what string, most int) (pair [2]int, err error) {
	rest, want := s.words(), what+" from 1 to "+strconv.Itoa(most)
	given := rest.cut(len(pair))
	if given.empty() {
		return pair, s.expected(want, nil)
	}
	if !rest.empty() {
		return pair, s.expected("the end of the line", rest.first())
	}
	for i := range given.count() {
		word := given.next()
		x, ok := source.ParseNumber(word)
		// Some programs give a curve a second value of 0.
		if !ok || x < float64(1-i) || x > float64(most) || x != float64(int(x)) {
			return pair, s.expected(want, word)
		}
		pair[i] = int(x)
	}
	return pair, nil
}

// directed reads "u" or "v", and appends the numbers after it to that one of lists.
func (s *statement) directed(lists *[2][]float64, want string) (direction int, err error) {
	rest := s.words()
	word := rest.next()
	if len(word) != 1 || !bytes.ContainsAny(word, "uvUV") {
		return 0, s.expected("u or v", word)
	}
	if bytes.ContainsAny(word, "vV") {
		direction = 1
	}
	lists[direction], err = s.numbers(lists[direction], want, rest)
	return direction, err
}
