package pack

import (
	"tessview/gpu/internal/quad"
	"tessview/vec"
)

// A quad's block refers to its patch's, and to the curves of its sides. All are in one page, and are found by
// their distance from its start.
//
//	head     its patch's block, the number of curved sides, and 1 if it is a triangle
//	corners  two texels: the (u, v) of (0, 0) and (1, 0), then of (0, 1) and (1, 1)
//	points   four texels: the corners in space, in the same order
//	sides    four texels: a side's curve; its pieces times 256 plus its degree, negative if the side runs
//	         against it; the lesser and the greater parameter. A side inside a region has no pieces.
//	curved   a texel for each side that is curved in the patch: its pcurve; its pieces times 4 plus the
//	         side's number; the parameters at its start and its end
//
// A pcurve has two texels for each piece, with the four coefficients. A curve has its pieces as
// [Space.AppendCurve] writes them, but neighbours share an end.
const (
	pointsTexel = 3
	sidesTexel  = 7
	degreeRange = 256
)

// Page is the texels of some quads.
type Page struct {
	Texels []Texel
	// These say where things are that several quads may refer to.
	patches map[int32]int
	curves  map[*quad.Curve]int
	pcurves map[*[4]vec.Vec2]int
}

// Reset empties the page, and keeps its memory.
func (p *Page) Reset() {
	*p = Page{p.Texels[:0], map[int32]int{}, map[*quad.Curve]int{}, map[*[4]vec.Vec2]int{}}
}

// AddQuad adds a quad whose patch is of some kind to a page that has been reset, and returns where its block is.
func (k *Packer) AddQuad(p *Page, q *quad.Quad, kind Kind) int {
	patch, ok := p.patches[q.Patch]
	if !ok {
		patch = len(p.Texels)
		p.Texels, p.patches[q.Patch] = k.appendPatch(p.Texels, int(q.Patch), kind, false), patch
	}
	var block [sidesTexel + 8]Texel
	curved := 0
	for number := range q.Sides {
		s := &q.Sides[number]
		side := Texel{0, 1, float32(min(s.From, s.To)), float32(max(s.From, s.To))}
		if s.Curve != nil {
			side[0], side[1] = float32(k.addCurve(p, s.Curve)), float32(s.Curve.Pieces()*degreeRange+s.Curve.Degree)
		}
		if s.From > s.To {
			side[1] = -side[1]
		}
		block[sidesTexel+number] = side
		if s.Curved() {
			block[sidesTexel+4+curved] = Texel{float32(p.addPcurve(s.Pcurve)), float32(4*len(s.Pcurve) + number), float32(s.From), float32(s.To)}
			curved++
		}
	}
	block[0] = Texel{float32(patch), float32(curved)}
	if q.Triangle() {
		block[0][2] = 1
	}
	c := &q.Corners
	block[1], block[2] = pairOf(c[0].UV, c[1].UV), pairOf(c[3].UV, c[2].UV)
	for i, corner := range [4]int{0, 1, 3, 2} {
		block[pointsTexel+i] = k.Space.Point(c[corner].Point, 1)
	}
	at := len(p.Texels)
	p.Texels = append(p.Texels, block[:sidesTexel+4+curved]...)
	return at
}

func (k *Packer) addCurve(p *Page, c *quad.Curve) int {
	at, ok := p.curves[c]
	if ok {
		return at
	}
	at, p.curves[c] = len(p.Texels), len(p.Texels)
	for piece := range c.Pieces() {
		p.Texels = k.Space.AppendCurve(p.Texels[:at+piece*c.Degree], c.Piece(piece))
	}
	return at
}

func (p *Page) addPcurve(c quad.Pcurve) int {
	at, ok := p.pcurves[&c[0]]
	if ok {
		return at
	}
	at, p.pcurves[&c[0]] = len(p.Texels), len(p.Texels)
	for _, piece := range c {
		p.Texels = append(p.Texels, pairOf(piece[0], piece[1]), pairOf(piece[2], piece[3]))
	}
	return at
}
