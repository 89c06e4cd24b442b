package boundary

import (
	"cmp"
	"math"
	"slices"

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
	type entry struct {
		index  int
		lo, hi vec.Vec2
	}
	order := make([]entry, len(pieces))
	for i := range order {
		order[i].index = i
		order[i].lo, order[i].hi = boxOf(&pieces[i])
	}
	slices.SortFunc(order, func(a, b entry) int { return cmp.Compare(a.lo[0], b.lo[0]) })
	for n, a := range order {
		for _, b := range order[n+1:] {
			if b.lo[0] > a.hi[0]+margin {
				break
			}
			if b.lo[1] <= a.hi[1]+margin && a.lo[1] <= b.hi[1]+margin {
				visit(min(a.index, b.index), max(a.index, b.index))
			}
		}
	}
}

// splitAtCrossings cuts pieces where they cross or end on one another, and keeps their order.
// It also returns the ends at which that happens.
func splitAtCrossings(pieces []trim.Piece) (split []trim.Piece, meetings map[vec.Vec2]bool) {
	cuts := make([][]float64, len(pieces))
	eachPair(pieces, touch, func(a, b int) {
		if p, q := &pieces[a], &pieces[b]; !continues(p, q) && !continues(q, p) {
			found := 0
			intersect(arc{*p, 0, 1}, arc{*q, 0, 1}, func(s, t float64) bool {
				cuts[a], cuts[b], found = append(cuts[a], s), append(cuts[b], t), found+1
				return found < 4 // more than two parabolas can have, unless they are one
			})
		}
	})
	split, meetings = make([]trim.Piece, 0, len(pieces)), map[vec.Vec2]bool{}
	for i := range pieces {
		slices.Sort(cuts[i])
		from := 0.0
		for _, to := range cuts[i] {
			if to >= 1-1e-8 {
				meetings[pieces[i][2]] = true
				break
			}
			if to > from+1e-8 {
				split, from = append(split, part(&pieces[i], from, to)), to
			}
			meetings[pieces[i].At(from)] = true
		}
		split = append(split, part(&pieces[i], from, 1))
	}
	return split, meetings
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
