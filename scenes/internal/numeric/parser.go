package numeric

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// largestCount keeps the arithmetic on claimed counts from overflowing.
const largestCount = 1 << 50

// parser is one grammar's attempt at a file. It only notes where the nets lie, so a wrong guess
// costs little. After a fault its methods do nothing.
type parser struct {
	*numbers
	grammar  *grammar
	at       int // the next value
	nets     memory.List[net]
	size     source.Size // of the nets
	vertices int         // where those of indexed nets start
	meshes   []int       // where each BezierView polyhedron starts
	// inside describes the record being read: "patch", 3 of 32.
	inside    string
	index, of int

	err *source.Error
	// short is set if the fault is that the file ended.
	short bool
	// starved is set if it is that memory ran out.
	starved bool
	// Line breaks mean nothing to the grammars, but people put them between records and points.
	// misfits counts the places where this reading does not, and firstMisfit is the first such value.
	misfits, firstMisfit int
}

func (p *parser) more() bool { return p.err == nil && p.at < p.length() }

func (p *parser) enter(record string, index, of int) { p.inside, p.index, p.of = record, index, of }

// fail reports that the next word is not what the grammar wants.
func (p *parser) fail(want string) {
	switch {
	case p.err != nil:
		return
	case p.of > 0:
		want += fmt.Sprintf(" in %s of %d", source.Nth(p.index, p.inside), p.of)
	case p.inside != "":
		want += " in " + source.Nth(p.index, p.inside)
	}
	switch {
	case p.at < p.length():
		p.err = source.Expected(p.lineOf(p.at), want, []byte(formatNumber(p.value(p.at))))
	case p.stray != nil:
		p.err = source.Expected(p.strayLine, want, p.stray)
		if isConflictMarker(p.stray) {
			p.err.Cause += ", the marker of an unresolved merge conflict"
		}
	default:
		p.err, p.short = source.Expected(p.lineOf(p.at), want, nil), true
	}
}

func formatNumber(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < largestCount {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func isConflictMarker(word []byte) bool {
	return len(word) == 7 && bytes.Count(word, word[:1]) == 7 && bytes.ContainsAny(word, "<=>|")
}

// integer reads a whole number from least to most.
func (p *parser) integer(what string, least, most int64) int {
	if p.more() {
		if x := p.value(p.at); x == math.Trunc(x) && x >= float64(least) && x <= float64(most) {
			p.at++
			return int(x)
		}
	}
	if most < largestCount {
		what += fmt.Sprintf(" from %d to %d", least, most)
	}
	p.fail(what)
	return 0
}

// count reads the number of things that follow, which people put on a line of its own.
func (p *parser) count(things string) int {
	p.enter("", 0, 0)
	p.lineBreak()
	n := p.integer("the number of "+things, 1, largestCount)
	p.lineBreak()
	return n
}

// points passes over n points of width numbers each, and returns where they start.
func (p *parser) points(n, width int) int {
	start := p.at
	for ; n > 0 && p.err == nil; n-- {
		for k := range width {
			if !p.more() {
				p.fail("a coordinate")
				break
			}
			if k > 0 && p.beginsLine(p.at) {
				p.misfit()
			}
			p.at++
		}
	}
	return start
}

// lineBreak marks a place where a new line is usual.
func (p *parser) lineBreak() {
	if p.more() && !p.beginsLine(p.at) {
		p.misfit()
	}
}

func (p *parser) misfit() {
	if p.misfits++; p.misfits == 1 {
		p.firstMisfit = p.at
	}
}

// end demands that nothing is left.
func (p *parser) end(after string) {
	p.enter("", 0, 0)
	if p.more() || p.stray != nil {
		p.fail("the end of the file after " + after)
	}
}

// fit is how many values were read before a fault or a misfit.
func (p *parser) fit() int {
	if p.misfits > 0 {
		return p.firstMisfit
	}
	return p.at
}
