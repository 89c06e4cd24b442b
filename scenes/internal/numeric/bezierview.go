package numeric

import (
	"slices"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
)

// The kinds of BezierView record.
const (
	kindPolyhedron       = 1
	kindTriangle         = 3
	kindSquare           = 4
	kindTensor           = 5
	kindTrimCurve        = 6
	kindBSpline          = 7
	kindRationalTensor   = 8
	kindPNTriangle       = 9
	kindPNTensor         = 10
	kindRationalTriangle = 11
)

var kinds = []float64{
	kindPolyhedron, kindTriangle, kindSquare, kindTensor, kindRationalTensor, kindPNTriangle, kindPNTensor, kindRationalTriangle,
}

func bezierView(p *parser) {
	records, group := 0, 0
	for ; p.more() || records == 0; records++ {
		p.enter("record", records, 0)
		start := p.at
		bezierViewRecord(p)
		for group < len(p.groups) && p.groups[group].start <= start {
			group++
		}
		if group < len(p.groups) && p.groups[group].start < p.at {
			p.err = source.Errorf(p.groups[group].line, "expected the rest of %s, found a group", source.Nth(records, "record"))
		}
	}
	p.end(source.Counted(records, "record", "records"))
}

func bezierViewRecord(p *parser) {
	p.lineBreak()
	if !p.more() || !slices.Contains(kinds, p.value(p.at)) {
		p.fail("a kind (1, 3, 4, 5, 8, 9, 10 or 11)")
		if p.at < p.length() && (p.value(p.at) == kindTrimCurve || p.value(p.at) == kindBSpline) {
			p.err.Cause += ": trim curves (6) and B-splines (7) are not read"
		}
		return
	}
	n := net{header: p.at, layout: columns, width: 3}
	kind := p.integer("a kind", kindPolyhedron, kindRationalTriangle)
	switch kind {
	case kindPolyhedron:
		p.kept(memory.Append(&p.meshes, n.header))
		polyhedron(p)
		return
	case kindTriangle, kindPNTriangle, kindRationalTriangle:
		n.layout, n.degreeU = triangular, p.degree()
	case kindSquare:
		n.degreeU = p.degree()
		n.degreeV = n.degreeU
	default:
		n.degreeU, n.degreeV = p.degree(), p.degree()
	}
	if kind == kindRationalTensor || kind == kindRationalTriangle {
		n.width = 4
	}
	normals := net{layout: n.layout}
	if n.hasNormals = kind == kindPNTriangle || kind == kindPNTensor; n.hasNormals {
		normals.degreeU = p.integer("the normals' degree", 0, patch.MaxDegree)
		if kind == kindPNTensor {
			normals.degreeV = p.integer("the normals' degree", 0, patch.MaxDegree)
		}
	}
	p.lineBreak()
	n.start = p.points(n.size(), n.width)
	if n.hasNormals {
		p.points(normals.size(), 3)
	}
	p.add(n)
}

func polyhedron(p *parser) {
	vertices := p.integer("the number of vertices", 3, largestCount)
	faces := p.integer("the number of faces", 1, largestCount)
	p.lineBreak()
	p.points(vertices, 3)
	for ; faces > 0 && p.err == nil; faces-- {
		p.lineBreak()
		for corners := p.integer("a number of corners", 3, int64(vertices)); corners > 0 && p.err == nil; corners-- {
			p.integer("a vertex number", 0, int64(vertices)-1)
		}
	}
}

func (g group) look() patch.Look {
	return patch.Look{Group: g.name, Colour: source.NumberedColour(g.number)}
}
