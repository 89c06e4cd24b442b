package boundary

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/patch/trim"
	"tessview/vec"
)

func apart(a, b vec.Vec2) float64 { return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) }

// link puts chains in closed loops, by following each with the one that starts nearest to its end.
func link(chains []chain, sheet *brep.Sheet) (loops [][]chain) {
	for len(chains) > 0 {
		loop := []chain{chains[0]}
		for chains = chains[1:]; ; {
			end := loop[len(loop)-1].to
			next, gap := successor(loop, chains)
			to := loop[0].from
			if next >= 0 {
				to = chains[next].from
			}
			if gap > 20*touch { // as at the tip of a cusp, which is too thin to tell its sides apart
				loop = append(loop, bridge(end, to, sheet))
			}
			if next < 0 {
				break
			}
			loop, chains = append(loop, chains[next]), slices.Delete(chains, next, next+1)
		}
		loops = append(loops, loop)
	}
	return loops
}

// successor returns the chain that continues a loop, or -1 if it closes, and the gap to it. Where
// loops touch it takes the one that turns most to the left, which keeps the wedges between them apart.
func successor(loop, chains []chain) (next int, gap float64) {
	last := &loop[len(loop)-1]
	turnTo := func(c *chain) float64 {
		turn := turnBetween(last.last(), c.first(), vec.Vec2{1, 1})
		if turn < 0.01-math.Pi { // a cusp
			return math.Pi
		}
		return turn
	}
	next, gap = -1, apart(last.to, loop[0].from)
	best := &loop[0]
	for i := range chains {
		c := &chains[i]
		if d := apart(last.to, c.from); d < gap-10*touch || d < gap+10*touch && turnTo(c) > turnTo(best) {
			next, gap, best = i, d, c
		}
	}
	return next, gap
}

// bridge returns the straight chain between two places.
func bridge(from, to vec.Vec2, sheet *brep.Sheet) chain {
	return chain{brep.None, []trim.Piece{line(sheet.InBox(sheet.UV(from)), sheet.InBox(sheet.UV(to)))}, from, to}
}

// turnBetween returns the angle from the end of p to the start of q, positive to the left, with the
// axes stretched by scale.
func turnBetween(p, q *trim.Piece, scale vec.Vec2) float64 {
	in, out := p[2].Sub(p[1]), q[1].Sub(q[0])
	in, out = vec.Vec2{in[0] * scale[0], in[1] * scale[1]}, vec.Vec2{out[0] * scale[0], out[1] * scale[1]}
	return math.Atan2(cross(in, out), in.Dot(out))
}

// longestGraze is the share of a side within which a loop that is tangent to it stays on the inset line.
// For a circle that fills the box that is about twice the root of the inset.
const longestGraze = 0.02

// mendGrazes joins the chains before and after a short stretch of a side into one. A sheet is cut
// down to its trim, so every round loop grazes its sides, and would get two needless vertices at each.
func mendGrazes(loop []chain, sheet *brep.Sheet) (mended []chain) {
	for i := 0; i < len(loop); i++ {
		c, after := loop[i], &loop[(i+1)%len(loop)]
		if c.side == brep.None || sheet.Poles[c.side] || apart(c.from, c.to) > longestGraze || i == 0 || loop[i-1].side != brep.None || after.side != brep.None {
			mended = append(mended, c)
			continue
		}
		before := &mended[len(mended)-1]
		graze := line(before.last()[2], after.first()[0])
		if i+1 < len(loop) {
			before.pieces = slices.Concat(before.pieces, []trim.Piece{graze}, after.pieces)
			i++
			continue
		}
		// The loop starts here, so its neighbour's is likely to have a vertex in the middle.
		before.pieces = append(slices.Clip(before.pieces), line(graze[0], graze[1]))
		mended[0].pieces = slices.Concat([]trim.Piece{line(graze[1], graze[2])}, mended[0].pieces)
	}
	return mended
}

// A corner turns by more than sharpTurn, in radians, or by more than slightTurn beside a piece of
// more than longPiece of the box. Lesser ones are the noise of a polyline that stands for a curve.
const sharpTurn, slightTurn, longPiece = 0.3, 0.02, 0.15

// cutAtCorners divides the chains along trim loops. The parts do not know their ends.
func cutAtCorners(loop []chain, sheet *brep.Sheet) (smooth []chain) {
	lengths := vec.Vec2{sheet.Axes[0].Length, sheet.Axes[1].Length}
	for _, c := range loop {
		start := 0
		for i := 1; i < len(c.pieces); i++ {
			p, q := &c.pieces[i-1], &c.pieces[i]
			in, out := p[2].Sub(p[1]), q[1].Sub(q[0])
			if math.Abs(cross(in, out)) < touch*in.Dot(out) { // most pieces share their tangents
				continue
			}
			turn := math.Abs(turnBetween(p, q, lengths))
			if turn > sharpTurn || turn > slightTurn && max(p[2].Sub(p[0]).Len(), q[2].Sub(q[0]).Len()) > longPiece {
				smooth, start = append(smooth, chain{side: brep.None, pieces: c.pieces[start:i]}), i
			}
		}
		c.pieces = c.pieces[start:]
		smooth = append(smooth, c)
	}
	return smooth
}
