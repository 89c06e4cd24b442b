package mend

import (
	"cmp"
	"slices"

	"tessview/internal/disjoint"
)

// faceCopy is one of the faces that go round the same places.
type faceCopy struct {
	face     int32
	reversed bool // against the canonical ring
}

// canonicalRing is [cage.ring] from the least place toward the lesser of its neighbours. It reports whether
// that is against the face's own direction.
func (c *cage) canonicalRing(buffer []int32, face int32) (ring []int32, reversed bool) {
	ring = c.ring(buffer, face)
	start := slices.Index(ring, slices.Min(ring))
	slices.Reverse(ring[:start])
	slices.Reverse(ring[start:])
	slices.Reverse(ring)
	reversed = ring[len(ring)-1] < ring[1]
	if reversed {
		slices.Reverse(ring[1:])
	}
	return ring, reversed
}

// findCopies returns each set of faces that are copies of each other, in the file's order.
func (c *cage) findCopies() (sets [][]faceCopy) {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	type entry struct {
		faceCopy
		set int32 // counted from 1
	}
	seen := make(map[uint64]entry, len(c.faces))
	var ring, other []int32
	for f := range int32(len(c.faces)) {
		if c.collapsed[f] {
			continue
		}
		own := faceCopy{face: f}
		ring, own.reversed = c.canonicalRing(ring, f)
		var hash uint64
		for _, place := range ring {
			hash = (hash ^ hash>>32 ^ uint64(place+1)) * odd
		}
		for ; ; hash++ {
			first, found := seen[hash]
			if !found {
				seen[hash] = entry{faceCopy: own}
				break
			}
			other, _ = c.canonicalRing(other, first.face)
			if !slices.Equal(ring, other) {
				continue
			}
			if first.set == 0 {
				sets = append(sets, []faceCopy{first.faceCopy})
				first.set = int32(len(sets))
				seen[hash] = first
			}
			sets[first.set-1] = append(sets[first.set-1], own)
			break
		}
	}
	return sets
}

// pieces holds what is known of each piece, by its first vertex.
type pieces struct {
	of    []int32 // by face
	faces []int32
	// distinct marks those that have a face with no copy, and kept those that keep any face.
	distinct, kept []bool
}

func (c *cage) findPieces(sets [][]faceCopy) pieces {
	n := len(c.points)
	p := pieces{make([]int32, len(c.faces)), make([]int32, n), make([]bool, n), nil}
	vertices := disjoint.New(n)
	for _, face := range c.faces {
		for _, v := range face {
			vertices.Join(int32(face[0]), int32(v), false)
		}
	}
	copied := make([]bool, len(c.faces))
	for _, set := range sets {
		for _, k := range set {
			copied[k.face] = true
		}
	}
	for f, face := range c.faces {
		if !c.collapsed[f] {
			piece := vertices.Root(int32(face[0]))
			p.of[f] = piece
			p.faces[piece]++
			p.distinct[piece] = p.distinct[piece] || !copied[f]
		}
	}
	p.kept = slices.Clone(p.distinct)
	return p
}

// rank sorts copies so that a piece is kept whole or not at all: first those of pieces that stay anyway,
// then those of the larger piece, and then of the earlier.
func (p *pieces) rank(set []faceCopy) {
	stays := func(piece int32) int {
		if p.kept[piece] {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(set, func(x, y faceCopy) int {
		a, b := p.of[x.face], p.of[y.face]
		return cmp.Or(stays(b)-stays(a), cmp.Compare(p.faces[b], p.faces[a]), cmp.Compare(a, b))
	})
}

// dropCopies marks the needless copies as gone, and returns them. A face is kept twice where two solids
// touch, and once for each piece that is more than a copy of others.
func (c *cage) dropCopies() (dropped []int) {
	sets := c.findCopies()
	if len(sets) == 0 {
		return nil
	}
	p := c.findPieces(sets)
	for _, set := range sets {
		for _, k := range set[1:] {
			c.gone[k.face] = true
		}
	}
	cells := c.findCells()
	var walls [][]faceCopy
	for _, set := range sets {
		if cells.isWall(set[0].face) {
			walls = append(walls, set)
		} else {
			c.keepBest(set, &p)
			p.kept[p.of[set[0].face]] = true
		}
	}
	for _, set := range walls {
		c.keepBest(set, &p)
		c.keepOtherSolids(set, &p)
	}
	for f, gone := range c.gone {
		if gone {
			dropped = append(dropped, f)
		}
	}
	return dropped
}

// keepBest ranks a set, and keeps its first copy and one for each distinct piece.
func (c *cage) keepBest(set []faceCopy, p *pieces) {
	p.rank(set)
	for i, k := range set {
		piece := p.of[k.face]
		c.gone[k.face] = i > 0 && (!p.distinct[piece] || piece == p.of[set[i-1].face])
	}
}

// keepOtherSolids keeps the copy of a wall that belongs to the solid on its other side, unless that is done.
// It faces the other way, or else is of another piece.
func (c *cage) keepOtherSolids(set []faceCopy, p *pieces) {
	first, rest := set[0], set[1:]
	if slices.ContainsFunc(rest, func(k faceCopy) bool { return !c.gone[k.face] }) {
		return
	}
	i := slices.IndexFunc(rest, func(k faceCopy) bool { return k.reversed != first.reversed })
	if i < 0 {
		i = slices.IndexFunc(rest, func(k faceCopy) bool { return p.of[k.face] != p.of[first.face] })
	}
	if i >= 0 {
		c.gone[rest[i].face] = false
	}
}
