package numeric

import (
	"fmt"
	"slices"

	"tessview/patch"
	"tessview/scenes/internal/source"
)

// grammar is one way to read a file of numbers.
type grammar struct {
	format string
	// title names the grammar in messages.
	title string
	parse func(*parser)
}

// grammars lists the grammars, the more usual before the less.
var grammars = []grammar{
	{"newell", "Newell's format", newellPatchesFirst},
	{"bpt", "bpt", func(p *parser) { countedPatches(p, bptDegrees) }},
	{"newell", "Newell's format with the vertices first", newellVerticesFirst},
	{"bez", "Berkeley bez", func(p *parser) { countedPatches(p, bicubic) }},
	{"bv", "BezierView", bezierView},
	{"bpt", "bpt with point counts for degrees", func(p *parser) { countedPatches(p, bptPointCounts) }},
	{"bpt", "bpt without a count", func(p *parser) { uncountedPatches(p, bptDegrees) }},
	{"bpt", "bpt with point counts for degrees, and no count", func(p *parser) { uncountedPatches(p, bptPointCounts) }},
}

// header reads what stands before the points of a patch, and returns the degrees.
type header func(*parser) (u, v int)

func bicubic(*parser) (u, v int) { return 3, 3 }

func bptDegrees(p *parser) (u, v int) { return p.degree(), p.degree() }

func bptPointCounts(p *parser) (u, v int) {
	const what, most = "a number of points", patch.MaxDegree + 1
	return p.integer(what, 2, most) - 1, p.integer(what, 2, most) - 1
}

func (p *parser) degree() int { return p.integer("a degree", 1, patch.MaxDegree) }

func countedPatches(p *parser, degrees header) {
	n := p.count("patches")
	for i := 0; i < n && p.err == nil; i++ {
		p.enter("patch", i, n)
		p.patch(degrees)
	}
	p.end(source.Counted(n, "patch", "patches"))
	p.limitPatches(n, 0)
}

func uncountedPatches(p *parser, degrees header) {
	for i := 0; p.more() || i == 0; i++ {
		p.enter("patch", i, 0)
		p.patch(degrees)
	}
	p.end(source.Counted(p.nets.Len(), "patch", "patches"))
	// No count and unequal degrees is too rare to cast doubt on a whole BezierView record.
	p.short = p.short && p.length() > 1 && p.value(0) == p.value(1)
}

func (p *parser) patch(degrees header) {
	p.lineBreak()
	n := net{header: p.at, width: 3}
	n.degreeU, n.degreeV = degrees(p)
	p.lineBreak()
	n.start = p.points(n.size(), n.width)
	p.add(n)
}

// add notes a net that has been read in full.
func (p *parser) add(n net) {
	if p.err != nil {
		return
	}
	if err := p.size.Add(source.Pieces(1, n.size())); err != nil {
		p.err = source.Errorf(p.lineOf(n.header), "%v", err)
		return
	}
	p.kept(p.nets.Append(n))
}

// kept notes a lack of memory, if err is one.
func (p *parser) kept(err error) {
	if err != nil {
		p.err, p.starved = source.Errorf(p.lineOf(p.at), "%v", err), true
	}
}

// limitPatches blames the count at value at if it is past the limit. It is called last, since
// only the data after the count shows whether this is the file's grammar.
func (p *parser) limitPatches(n, at int) {
	if err := source.Pieces(float64(n), 0).Check(); err != nil {
		p.err = source.Errorf(p.lineOf(at), "by its count, %v", err)
	}
}

func newellPatchesFirst(p *parser) {
	patches := newellPatches(p)
	start, vertices := newellVertices(p)
	p.end(source.Counted(vertices, "vertex", "vertices"))
	p.limitPatches(patches, 0)
	p.useVertices(start, vertices)
}

func newellVerticesFirst(p *parser) {
	start, vertices := newellVertices(p)
	at := p.at
	patches := newellPatches(p)
	p.end(source.Counted(patches, "patch", "patches"))
	p.limitPatches(patches, at)
	p.useVertices(start, vertices)
}

func newellPatches(p *parser) int {
	n := p.count("patches")
	for i := 0; i < n && p.err == nil; i++ {
		p.enter("patch", i, n)
		p.lineBreak()
		at := p.at
		for k := range 16 {
			if k%4 != 0 && p.more() && p.beginsLine(p.at) {
				p.misfit()
			}
			p.integer("a vertex number", -largestCount, largestCount)
		}
		p.add(net{header: at, layout: indexed, degreeU: 3, degreeV: 3, width: 3})
	}
	return n
}

func newellVertices(p *parser) (start, n int) {
	n = p.count("vertices")
	start = p.at
	for i := 0; i < n && p.err == nil; i++ {
		p.enter("vertex", i, n)
		p.lineBreak()
		p.points(1, 3)
	}
	return start, n
}

// useVertices ties the nets to the n vertices at value start, and checks their vertex numbers.
func (p *parser) useVertices(start, n int) {
	p.vertices = start
	for i := 0; i < p.nets.Len() && p.err == nil; i++ {
		var indices [16]float64
		at := p.nets.At(i).header
		p.fill(indices[:], at)
		if k := slices.IndexFunc(indices[:], func(x float64) bool { return x < 1 || x > float64(n) }); k >= 0 {
			want := fmt.Sprintf("a vertex number from 1 to %d in %s of %d", n, source.Nth(i, "patch"), p.nets.Len())
			p.err = source.Expected(p.lineOf(at+k), want, []byte(formatNumber(indices[k])))
		}
	}
}
