package trim

import (
	"cmp"
	"slices"

	"tessview/vec"
)

// Contains reports whether (u, v) is kept.
func (r *Region) Contains(u, v float64) bool {
	winding := 0
	for _, i := range r.piecesBetween(v, v) {
		switch p := &r.pieces[i]; {
		case (p[0][1] <= v) == (p[2][1] <= v), p[0][0] <= u && p[2][0] <= u:
		case p[0][0] <= u || p[2][0] <= u:
			if at, direction := p.crossing(v); at > u {
				winding += direction
			}
		case p[0][1] <= v:
			winding++
		default:
			winding--
		}
	}
	return winding > 0
}

// Spans returns the intervals of u that are kept at the height v, in order.
func (r *Region) Spans(v float64) (spans [][2]float64) {
	type crossing struct {
		u         float64
		direction int
	}
	crossings := make([]crossing, 0, 16) // enough for most rows, and on the stack
	for _, i := range r.piecesBetween(v, v) {
		if u, direction := r.pieces[i].crossing(v); direction != 0 {
			crossings = append(crossings, crossing{u, direction})
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.u, b.u) })
	winding := 0
	for i, c := range crossings {
		if winding > 0 {
			spans = append(spans, [2]float64{crossings[i-1].u, c.u})
		}
		winding -= c.direction
	}
	return spans
}

// Cover says how much of a rectangle is kept.
type Cover uint8

// The kinds of cover.
const (
	Outside Cover = iota
	Cut
	Inside
)

// Cover says how much of the rectangle between two corners is kept. A loop that only runs along
// its sides does not cut it.
func (r *Region) Cover(lo, hi vec.Vec2) Cover {
	for k := range lo {
		inset := min(4*Tolerance*(r.hi[k]-r.lo[k]), (hi[k]-lo[k])/4)
		lo[k], hi[k] = lo[k]+inset, hi[k]-inset
	}
	for _, i := range r.piecesBetween(lo[1], hi[1]) {
		if r.pieces[i].meets(lo, hi) {
			return Cut
		}
	}
	if r.Contains((lo[0]+hi[0])/2, (lo[1]+hi[1])/2) {
		return Inside
	}
	return Outside
}
