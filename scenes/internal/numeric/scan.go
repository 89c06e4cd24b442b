package numeric

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"sort"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// maxTitleLines is how many lines of prose may stand above the data.
const maxTitleLines = 50

// numbers is a file as the grammars see it.
type numbers struct {
	values source.Numbers
	// steps holds, for each value, how many lines it lies below the one before, up to longStep.
	steps memory.List[uint8]
	// marks holds the line of every value after a long step, and of one in every markEvery.
	marks memory.List[mark]
	// skipped is how many values at the start are taken as a title. Indices do not count them.
	skipped int
	groups  []group
	// stray is the word that ended the scan, on strayLine. It is nil if the whole file was read.
	stray     []byte
	strayLine int
}

const longStep, markEvery = math.MaxUint8, 64

// mark is the line of a value. Both fields fit, as a file is at most source.MaxBytes long.
type mark struct{ line, index int32 }

func (n *numbers) length() int { return n.values.Len() - n.skipped }

func (n *numbers) value(i int) float64 { return n.values.At(n.skipped + i) }

func (n *numbers) fill(into []float64, start int) { n.values.Fill(into, n.skipped+start) }

func (n *numbers) beginsLine(i int) bool { return n.steps.At(n.skipped+i) > 0 }

// add appends a value that lies on a line, step lines below the one before.
func (n *numbers) add(x float64, line, step int) error {
	if index := n.values.Len(); step >= longStep || index%markEvery == 0 {
		if err := n.marks.Append(mark{int32(line), int32(index)}); err != nil {
			return err
		}
	}
	return cmp.Or(n.values.Append(x), n.steps.Append(uint8(min(step, longStep))))
}

// addGroup notes a group. One without values gives way to the next.
func (n *numbers) addGroup(g group) error {
	if last := len(n.groups) - 1; last >= 0 && n.groups[last].start == g.start {
		n.groups[last].number, n.groups[last].name = g.number, g.name
		return nil
	}
	return memory.Append(&n.groups, g)
}

// withoutFirst returns the file without its first value, whose memory it shares.
func (n numbers) withoutFirst() *numbers {
	n.skipped, n.groups = 1, slices.Clone(n.groups)
	for i := range n.groups {
		n.groups[i].start--
	}
	return &n
}

// group is a BezierView line "group NUMBER NAME", which stands before value start.
type group struct {
	start, line, number int
	name                string
}

var separator = [256]bool{' ': true, '\t': true, ',': true, ';': true}

// nextWord splits off the first word of a line. The word is empty at the line's end or a comment.
func nextWord(text []byte) (word, rest []byte) {
	from := 0
	for from < len(text) && separator[text[from]] {
		from++
	}
	to := from
	for to < len(text) && !separator[text[to]] && !startsComment(text[to:]) {
		to++
	}
	return text[from:to], text[to:]
}

func startsComment(text []byte) bool {
	c := text[0]
	return c == '#' || c == '%' || c == '!' || c == '/' && len(text) > 1 && text[1] == '/'
}

// skipTitle returns the text from its first line of data on, and the number of lines before that.
func skipTitle(text []byte) (data []byte, skipped int) {
	for titles := 0; len(text) > 0 && titles <= maxTitleLines; skipped++ {
		row, rest, _ := bytes.Cut(text, []byte("\n"))
		if word, _ := nextWord(row); len(word) > 0 {
			if !isTitle(row) {
				return text, skipped
			}
			titles++
		}
		text = rest
	}
	return nil, skipped
}

// isTitle tells prose, such as "1975 teapot", from data, even if that is damaged.
func isTitle(row []byte) bool {
	if _, ok := parseGroup(row); ok {
		return false
	}
	if isCount(row) {
		return false
	}
	if word, _ := nextWord(row); string(word) == "<<<<<<<" { // a merge conflict
		return false
	}
	figures, words := 0, 0
	for word, rest := nextWord(row); len(word) > 0 && figures < 100; word, rest = nextWord(rest) {
		if _, ok := source.ParseNumber(word); ok {
			figures++
		} else if words++; figures == 0 && words == 1 && len(rest) < 80 {
			return true
		}
	}
	return words > 0 && figures <= 2*words
}

// countNouns are what a line such as "32 patches" may count.
var countNouns = regexp.MustCompile(`(?i)^(?:(?:bicubic|cubic|b[eé]zier|control)\s+)*(?:patch|patches|surfaces?|vertex|vertices|points?)[.:]?$`)

// isCount reports whether a line is a count and its noun.
func isCount(row []byte) bool {
	count, rest := nextWord(row)
	if len(rest) > 200 || len(bytes.Trim(count, "0123456789")) > 0 {
		return false
	}
	var words [][]byte
	for word, rest := nextWord(rest); len(word) > 0; word, rest = nextWord(rest) {
		words = append(words, word)
	}
	return countNouns.Match(bytes.Join(words, []byte(" ")))
}

func parseGroup(row []byte) (group, bool) {
	keyword, rest := nextWord(row)
	if !bytes.EqualFold(keyword, []byte("group")) {
		return group{}, false
	}
	word, rest := nextWord(rest)
	number, ok := source.ParseNumber(word)
	if !ok || number != math.Trunc(number) || math.Abs(number) > math.MaxInt32 {
		return group{}, false
	}
	name, _, _ := bytes.Cut(rest, []byte("#"))
	if name = bytes.Trim(name, " \t,;"); len(name) == 0 {
		name = word
	}
	return group{number: int(number), name: source.CleanName(string(name))}, true
}

// scan reads numbers up to the end of the text, or to the first word that is none. So many lines lie
// above the text. The only error is a lack of memory.
func scan(text []byte, above int) (*numbers, error) {
	text, titles := skipTitle(text)
	n, number, previous := new(numbers), above+titles, 0
	for row := range bytes.Lines(text) {
		number++
		row = bytes.TrimSuffix(row, []byte("\n"))
		for word, rest := nextWord(row); len(word) > 0; word, rest = nextWord(rest) {
			if x, ok := source.ParseNumber(word); ok {
				if err := n.add(x, number, number-previous); err != nil {
					return nil, source.At(number, err)
				}
				previous = number
				continue
			}
			if isCount(row) {
				break
			}
			g, ok := parseGroup(row[len(row)-len(rest)-len(word):])
			if !ok {
				n.stray, n.strayLine = word, number
				return n, nil
			}
			g.start, g.line = n.length(), number
			if err := n.addGroup(g); err != nil {
				return nil, source.At(number, err)
			}
			break
		}
	}
	return n, nil
}

// lineOf returns the line of value i, or past the end that of the last value.
func (n *numbers) lineOf(i int) int {
	i = min(n.skipped+i, n.values.Len()-1)
	after := sort.Search(n.marks.Len(), func(k int) bool { return int(n.marks.At(k).index) > i })
	if after == 0 {
		return 0
	}
	m := n.marks.At(after - 1)
	line := int(m.line)
	for k := int(m.index) + 1; k <= i; k++ {
		line += int(n.steps.At(k))
	}
	return line
}
