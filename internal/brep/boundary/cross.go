package boundary

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch/trim"
	"tessview/vec"
)

func cross(a, b vec.Vec2) float64 { return a[0]*b[1] - a[1]*b[0] }

// boxOf returns the box round a piece, which its ends span.
func boxOf(p *trim.Piece) (lo, hi vec.Vec2) {
	return vec.Vec2{min(p[0][0], p[2][0]), min(p[0][1], p[2][1])}, vec.Vec2{max(p[0][0], p[2][0]), max(p[0][1], p[2][1])}
}

// part returns a piece from one parameter to another. Ends that stay keep their bits.
func part(p *trim.Piece, from, to float64) trim.Piece {
	q := trim.Piece{p.At(from), p[0].Mul((1 - from) * (1 - to)).Add(p[1].Mul(from + to - 2*from*to)).Add(p[2].Mul(from * to)), p.At(to)}
	if to == 1 {
		q[2] = p[2]
	}
	return q
}

// touch is the distance within which pieces are taken to meet.
const touch = 1e-9

// eachPair calls visit, with a < b, for the pieces whose boxes are within a margin of each other.
func eachPair(pieces []trim.Piece, margin float64, visit func(a, b int)) {
	// The pieces are swept from left to right. The low bits of a key hold a piece's index, and the high
	// ones its left end, which is in the unit square, rounded down.
	const indexBits, steps = 32, 1 << 30
	keys := make([]uint64, len(pieces))
	for i := range pieces {
		keys[i] = uint64(spatial.Bin(steps*min(pieces[i][0][0], pieces[i][2][0]), steps))<<indexBits | uint64(i)
	}
	slices.Sort(keys)
	for n, key := range keys {
		a := int(uint32(key))
		lo, hi := boxOf(&pieces[a])
		last := uint64(spatial.Bin(steps*(hi[0]+margin), steps))
		for _, other := range keys[n+1:] {
			if other>>indexBits > last {
				break
			}
			b := int(uint32(other))
			if from, to := pieces[b][0][1], pieces[b][2][1]; (from <= hi[1]+margin || to <= hi[1]+margin) && (from >= lo[1]-margin || to >= lo[1]-margin) {
				visit(min(a, b), max(a, b))
			}
		}
	}
}

// arrangement is pieces that cross nowhere but at their ends.
type arrangement struct {
	pieces []trim.Piece
	// meetings holds the ends at which pieces crossed or end on one another.
	meetings map[vec.Vec2]bool
	// crowded marks the pieces that come near another, besides the two that they run on into.
	crowded []bool
}

// arrange cuts pieces where they cross or end on one another, and keeps their order. Near is within a margin.
func arrange(pieces []trim.Piece, margin float64) arrangement {
	cuts, crowded := map[int][]float64{}, make([]bool, len(pieces))
	eachPair(pieces, margin, func(a, b int) {
		p, q := &pieces[a], &pieces[b]
		if continues(p, q) || continues(q, p) {
			return
		}
		crowded[a], crowded[b] = true, true
		found := 0
		intersect(arc{*p, 0, 1}, arc{*q, 0, 1}, func(s, t float64) bool {
			cuts[a], cuts[b], found = append(cuts[a], s), append(cuts[b], t), found+1
			return found < 4 // more than two parabolas can have, unless they are one
		})
	})
	if len(cuts) == 0 {
		return arrangement{pieces: pieces, crowded: crowded}
	}
	split := arrangement{pieces: make([]trim.Piece, 0, len(pieces)+2*len(cuts)), meetings: map[vec.Vec2]bool{}}
	add := func(i int, from, to float64) {
		split.pieces, split.crowded = append(split.pieces, part(&pieces[i], from, to)), append(split.crowded, crowded[i])
	}
	const shortest = 1e-8 // of a piece
	for i := range pieces {
		slices.Sort(cuts[i])
		from := 0.0
		for _, to := range cuts[i] {
			if to >= 1-shortest {
				split.meetings[pieces[i][2]] = true
				break
			}
			if to > from+shortest {
				add(i, from, to)
				from = to
			}
			split.meetings[pieces[i].At(from)] = true
		}
		add(i, from, 1)
	}
	return split
}

// withoutRepeats leaves out the pieces that run along earlier ones, within blur in u and v, as where
// two holes share a stretch.
func withoutRepeats(pieces []trim.Piece, blur vec.Vec2) []trim.Piece {
	repeats := make([]bool, len(pieces))
	eachPair(pieces, max(blur[0], blur[1]), func(a, b int) {
		p, middle, along := &pieces[a], pieces[b].At(0.5), pieces[b][2].Sub(pieces[b][0])
		axis := 0
		if math.Abs(along[1])*blur[0] > math.Abs(along[0])*blur[1] {
			axis = 1
		}
		if (middle[axis]-p[0][axis])*along[axis] >= 0 && (p[2][axis]-middle[axis])*along[axis] > 0 &&
			math.Abs(p.At(p.Solve(axis, middle[axis]))[1-axis]-middle[1-axis]) <= blur[1-axis] {
			repeats[b] = true
		}
	})
	kept := pieces[:0]
	for i, p := range pieces {
		if !repeats[i] {
			kept = append(kept, p)
		}
	}
	return kept
}

// continues reports whether q starts where p ends, and leaves it for good.
func continues(p, q *trim.Piece) bool {
	in, out := p[2].Sub(p[0]), q[2].Sub(q[0])
	return p[2] == q[0] && (in[0]*out[0] > 0 || in[1]*out[1] > 0 || in.Dot(out) == 0)
}

// arc is the part of a piece between two of its parameters.
type arc struct {
	trim.Piece
	from, to float64
}

// bow bounds the distance from the arc to its chord, at equal parameters.
func (a *arc) bow() float64 { return a.Piece[0].Add(a.Piece[2]).Mul(0.5).Sub(a.Piece[1]).Len() / 2 }

// clears reports whether b lies wholly beside the strip along a's chord that holds a.
func (a *arc) clears(b *arc) bool {
	chord := a.Piece[2].Sub(a.Piece[0])
	height := func(p vec.Vec2) float64 { return cross(chord, p.Sub(a.Piece[0])) }
	top, margin := height(a.Piece[1])/2, touch*chord.Len()
	p, q, r := height(b.Piece[0]), height(b.Piece[1]), height(b.Piece[2])
	return min(p, q, r) > max(top, 0)+margin || max(p, q, r) < min(top, 0)-margin
}

// intersect calls visit with the parameters of each crossing, until that returns false.
func intersect(a, b arc, visit func(s, t float64) bool) bool {
	loA, hiA := boxOf(&a.Piece)
	loB, hiB := boxOf(&b.Piece)
	if max(loA[0]-hiB[0], loB[0]-hiA[0], loA[1]-hiB[1], loB[1]-hiA[1]) > touch {
		return true
	}
	if a.clears(&b) || b.clears(&a) {
		return true
	}
	if bowA, bowB := a.bow(), b.bow(); max(bowA, bowB) > touch/4 {
		if bowA < bowB {
			middle := (b.from + b.to) / 2
			return intersect(a, arc{part(&b.Piece, 0, 0.5), b.from, middle}, visit) && intersect(a, arc{part(&b.Piece, 0.5, 1), middle, b.to}, visit)
		}
		middle := (a.from + a.to) / 2
		return intersect(arc{part(&a.Piece, 0, 0.5), a.from, middle}, b, visit) && intersect(arc{part(&a.Piece, 0.5, 1), middle, a.to}, b, visit)
	}
	p, q, r := a.Piece[2].Sub(a.Piece[0]), b.Piece[2].Sub(b.Piece[0]), b.Piece[0].Sub(a.Piece[0])
	s, t := cross(r, q)/cross(p, q), cross(r, p)/cross(p, q)
	within := func(t float64, chord vec.Vec2) bool { return max(-t, t-1)*chord.Len() <= touch }
	return !within(s, p) || !within(t, q) || visit(a.from+s*(a.to-a.from), b.from+t*(b.to-b.from))
}
