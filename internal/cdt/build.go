package cdt

import (
	"errors"
	"math/bits"
	"slices"
)

// Incremental insertion is Lawson's, in the biased random order of Amenta, Choi and Rote. Segments
// are forced in by Sloan's flips.

// ErrTangled is returned for loops that cross or touch, and for points that lie on a loop.
var ErrTangled = errors.New("the outline crosses or touches itself")

// Build triangulates the region inside an odd number of loops, which may run either way. The
// loops are the first points: loop i ends before points[ends[i]]. Further points become vertices
// if they are inside, and differ from all others. Building is fastest if each is near the one before.
func (t *Triangulation) Build(points []Point, ends []int32) error {
	n := int32(len(points))
	t.Points, t.Out, t.From, t.Twin = t.Points[:0], t.Out[:0], t.From[:0], t.Twin[:0]
	for _, p := range points {
		t.Add(p)
	}
	const low, high = -Extent / 2, Extent + Extent/2
	for _, p := range [...]Point{{low, low}, {high, low}, {high, high}, {low, high}} {
		t.Add(p)
	}
	t.set(t.grow(), n, n+1, n+2, -1, -1, -1)
	t.set(t.grow(), n, n+2, n+3, 2, -1, -1)
	near, rounds := int32(0), max(0, bits.Len32(uint32(n))-3)/3
	for round := rounds; round >= 0; round-- {
		for v := range n {
			if min(bits.LeadingZeros32(uint32(v+1)*0x9e3779b1)/3, rounds) == round {
				near = t.insert(v, near)
			}
		}
	}
	forced := false
	if !eachSegment(ends, func(a, b int32) bool {
		if t.Out[a] < 0 || t.Out[b] < 0 {
			return false
		}
		if t.find(a, b) >= 0 {
			return true
		}
		forced = true
		return t.force(a, b)
	}) || !t.fix(ends) {
		return ErrTangled
	}
	t.keepInside(n)
	for forced {
		forced = false
		for e := range int32(len(t.From)) {
			if t.Illegal(e) {
				t.Flip(e)
				forced = true
			}
		}
	}
	return nil
}

func eachSegment(ends []int32, visit func(a, b int32) bool) bool {
	first := int32(0)
	for _, end := range ends {
		for a, b := end-1, first; b < end; a, b = b, b+1 {
			if !visit(a, b) {
				return false
			}
		}
		first = end
	}
	return true
}

// insert walks from the half-edge e to v, inserts it, and returns a half-edge near it.
func (t *Triangulation) insert(v, e int32) int32 {
	p, on := t.Points[v], int32(-1)
	for passed := 0; passed < 3; {
		switch side := Orient(t.Points[t.From[e]], t.Points[t.From[Next(e)]], p); {
		case side < 0:
			e, passed, on = t.Twin[e], 0, -1
		case side == 0 && on >= 0:
			return e // on two sides, so on a corner
		case side == 0:
			on = e
		}
		e, passed = Next(e), passed+1
	}
	if on >= 0 {
		t.stack = t.SplitEdge(t.stack[:0], on, v)
	} else {
		t.stack = t.SplitTriangle(t.stack[:0], e, v)
	}
	for len(t.stack) > 0 {
		e, t.stack = t.stack[len(t.stack)-1], t.stack[:len(t.stack)-1]
		if t.Illegal(e) {
			t.Flip(e)
			t.stack = append(t.stack, Prev(e), Next(t.Twin[e]))
		}
	}
	return t.Out[v]
}

// find returns the half-edge from a to b, or -1. It needs the enclosing box.
func (t *Triangulation) find(a, b int32) int32 {
	for e := t.Out[a]; ; {
		if t.From[Next(e)] == b {
			return e
		}
		if e = t.Twin[Prev(e)]; e == t.Out[a] {
			return -1
		}
	}
}

// force flips the edges that cross the segment ab until it is an edge itself.
func (t *Triangulation) force(a, b int32) bool {
	side := func(v int32) int64 { return Orient(t.Points[a], t.Points[b], t.Points[v]) }
	t.stack = t.Star(t.stack[:0], a)
	k := slices.IndexFunc(t.stack, func(e int32) bool { return side(t.From[Next(e)]) < 0 && side(t.From[Prev(e)]) > 0 })
	if k < 0 {
		return false
	}
	var crossing [][2]int32
	for e := Next(t.stack[k]); ; {
		crossing = append(crossing, [2]int32{t.From[e], t.From[Next(e)]})
		e = t.Twin[e]
		apex := t.From[Prev(e)]
		if apex == b {
			break
		}
		switch {
		case side(apex) == 0:
			return false
		case side(apex) > 0:
			e = Next(e)
		default:
			e = Prev(e)
		}
	}
	for ; len(crossing) > 0; crossing = crossing[1:] {
		// The box's corners come last, and only they have no whole star.
		p, q := crossing[0][0], crossing[0][1]
		e := t.find(min(p, q), max(p, q))
		if t.CanFlip(e) {
			t.Flip(e)
			p, q = t.From[e], t.From[Next(e)]
		}
		if side(p) != 0 && side(q) != 0 && (side(p) < 0) != (side(q) < 0) {
			crossing = append(crossing, [2]int32{p, q})
		}
	}
	return true
}

// fix marks the loops' half-edges. If one is missing, a segment that crosses it has removed it.
func (t *Triangulation) fix(ends []int32) bool {
	t.fixed = append(t.fixed[:0], make([]bool, len(t.From))...)
	return eachSegment(ends, func(a, b int32) bool {
		e := t.find(a, b)
		if e >= 0 {
			t.fixed[e], t.fixed[t.Twin[e]] = true, true
		}
		return e >= 0
	})
}

// keepInside removes the triangles outside the loops, and the box's vertices, from n on.
func (t *Triangulation) keepInside(n int32) {
	const unseen, outside, inside = 0, -1, -2
	state := append(t.renumbered[:0], make([]int32, t.Len())...)
	state[t.Out[n]/3], t.stack = outside, append(t.stack[:0], t.Out[n]/3)
	for len(t.stack) > 0 {
		i := t.stack[len(t.stack)-1]
		t.stack = t.stack[:len(t.stack)-1]
		for e := 3 * i; e < 3*i+3; e++ {
			if other := t.Twin[e] / 3; t.Twin[e] >= 0 && state[other] == unseen {
				if state[other], t.stack = state[i], append(t.stack, other); t.fixed[e] {
					state[other] = outside + inside - state[i]
				}
			}
		}
	}
	kept := int32(0)
	for i := range state {
		if state[i] == inside {
			state[i] = kept
			kept++
		}
	}
	t.Points, t.Out, t.renumbered = t.Points[:n], t.Out[:n], state
	for v := range t.Out {
		t.Out[v] = -1
	}
	for e, twin := range t.Twin {
		if state[e/3] == outside {
			continue
		}
		to := 3*state[e/3] + int32(e%3)
		t.From[to], t.Twin[to], t.Out[t.From[e]] = t.From[e], -1, to
		if !t.fixed[e] {
			t.Twin[to] = 3*state[twin/3] + twin%3
		}
	}
	t.From, t.Twin = t.From[:3*kept], t.Twin[:3*kept]
}
