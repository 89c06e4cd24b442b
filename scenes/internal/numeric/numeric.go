// Package numeric reads the formats that are little but numbers: Newell's, bpt, Berkeley bez and
// BezierView. Their first lines can be alike, so a file belongs to the grammar that uses all of it.
package numeric

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// guess is the length of a header. A reading that fits no more values than that proves nothing.
const guess = 4

// convincing is how many more values a failed reading must fit to the file's lines, to show that a
// reading which ignores the lines came out whole by chance.
const convincing = 24

// Detect reports whether text has a line of numbers near its top.
func Detect(text []byte) bool {
	data, _ := skipTitle(text)
	return len(data) > 0
}

// Read returns the surfaces in text, and the name of its format. The hint is the file's extension
// without the dot; it only settles what the content leaves open.
func Read(text []byte, hint string) (result *source.Result, format string, err error) {
	n, err := scan(text, 0)
	if err != nil {
		return nil, "", err
	}
	whole, failed := attempt(n, hint)
	// "32 patches" is the count, unless it is a title above the count.
	if data, skipped := skipTitle(text); whole == nil || whole.misfits > 0 {
		if row, rest, _ := bytes.Cut(data, []byte("\n")); isCount(row) {
			below := n.withoutFirst()
			if below.length() == 0 { // More of the title may have ended the scan.
				below, err = scan(rest, skipped+1)
				if err != nil {
					return nil, "", err
				}
			}
			other, faults := attempt(below, hint)
			if other != nil && other.misfits == 0 && !slices.ContainsFunc(failed, (*parser).cutShort) {
				whole, failed = other, faults
			}
		}
	}
	if i := slices.IndexFunc(failed, func(p *parser) bool { return p.starved }); i >= 0 {
		return nil, "", failed[i].err
	}
	// A file that is cut short can happen to be a whole file by another grammar.
	var cut *parser
	if i := slices.IndexFunc(failed, (*parser).cutShort); i >= 0 {
		cut = failed[i]
	}
	switch {
	case whole == nil, whole.misfits > 0 && len(failed) > 0 && failed[0].fit() > whole.fit()+convincing:
		return nil, "", cmp.Or(decimalComma(text), failed[0].fault())
	case cut != nil && whole.misfits > 0:
		return nil, "", cut.fault()
	}
	if result, err = whole.build(); err != nil {
		return nil, "", err
	}
	if cut != nil && (whole.grammar.format != hint || cut.grammar.format == hint) {
		result.Warnf(cut.err.Line, "read as %s, but it could also be %s that is cut short", whole.grammar.title, cut.grammar.title)
	}
	return result, whole.grammar.format, nil
}

// cutShort reports whether all was well until the file ended.
func (p *parser) cutShort() bool { return p.short && p.misfits == 0 }

// attempt tries every grammar. It returns the best reading of the whole file, if there is one, and
// the failed readings with the most plausible first.
func attempt(n *numbers, hint string) (whole *parser, failed []*parser) {
	unhinted := func(p *parser) int {
		if p.grammar.format == hint {
			return 0
		}
		return 1
	}
	for i := range grammars {
		p := &parser{numbers: n, grammar: &grammars[i]}
		// To the other formats, a group line can only be a title.
		if last := len(n.groups) - 1; last >= 0 && n.groups[last].start > 0 && p.grammar.format != "bv" {
			continue
		}
		if p.grammar.parse(p); p.err != nil {
			p.nets, p.meshes = memory.List[net]{}, nil
			failed = append(failed, p)
		} else if whole == nil || cmp.Or(p.misfits-whole.misfits, unhinted(p)-unhinted(whole)) < 0 {
			whole = p
		}
	}
	slices.SortStableFunc(failed, func(a, b *parser) int {
		order := cmp.Or(b.fit()-a.fit(), unhinted(a)-unhinted(b))
		if order == 0 && a.fit() <= guess {
			return b.at - a.at
		}
		return order
	})
	return whole, failed
}

// fault returns the error of a failed reading, with what helps to find its cause.
func (p *parser) fault() *source.Error {
	if p.at == 0 && isConflictMarker(p.stray) {
		return p.err
	}
	if p.at == 0 {
		return source.Errorf(p.err.Line, "%s: a file of numbers starts with a count of patches, their degrees or a BezierView kind", p.err.Cause)
	}
	note := "read as " + p.grammar.title
	if p.misfits > 0 && p.firstMisfit > guess && (p.stray == nil || p.at < p.length()) {
		note += fmt.Sprintf("; a number may be missing or extra near line %d", p.lineOf(p.firstMisfit-1))
	}
	if p.grammar.format != "bv" && p.splitsCoordinates() {
		note += "; the file may use decimal commas"
	}
	return source.Errorf(p.err.Line, "%s (%s)", p.err.Cause, note)
}

// splitsCoordinates reports whether all values are whole, and some lines have the five or six that
// three coordinates give when commas both separate them and mark their decimals. Four count too,
// if there are several among more lines of three.
func (n *numbers) splitsCoordinates() bool {
	var lengths [7]int
	start := 0
	for i := range n.length() {
		if x := n.value(i); x != math.Trunc(x) {
			return false
		}
		if i > 0 && n.beginsLine(i) {
			if i-start < len(lengths) {
				lengths[i-start]++
			}
			start = i
		}
	}
	return lengths[5]+lengths[6] > 0 || lengths[4] > 1 && lengths[4] < lengths[3]
}

var commaNumber = regexp.MustCompile(`^[-+]?\d+,\d+([eEdD][-+]?\d+)?,?$`)

// decimalComma looks for a line such as "1,5 0 2,25", in a file without decimal points.
func decimalComma(text []byte) (found *source.Error) {
	text, number := skipTitle(text)
	for row := range bytes.Lines(text) {
		number++
		if comment := bytes.IndexAny(row, "#%!/"); comment >= 0 {
			row = row[:comment]
		}
		if bytes.Contains(row, []byte(".")) {
			return nil
		}
		if found != nil || !bytes.Contains(row, []byte(",")) {
			continue
		}
		var first []byte
		words := 0
		for word := range bytes.FieldsFuncSeq(row, func(r rune) bool { return r <= ' ' || r == ';' || r == '"' }) {
			words++
			if first == nil && commaNumber.Match(word) {
				first = word
			}
		}
		if first != nil && words > 1 {
			found = source.Expected(number, "a number with a decimal point", first)
			found.Cause += ": the file seems to use decimal commas"
		}
	}
	return found
}
