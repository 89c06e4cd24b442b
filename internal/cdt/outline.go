package cdt

import (
	"cmp"
	"math"
	"slices"
)

// Outline is what [Triangulation.Build] takes, with the means to find out why it is tangled, and to
// mend it. A chord runs from a point of a loop to the next, and is named by the first.
type Outline struct {
	// Points holds those of the loops, and then any others. Loop i ends before Ends[i].
	Points []Point
	Ends   []int32
}

// Len counts the points of the loops.
func (o *Outline) Len() int32 {
	if len(o.Ends) == 0 {
		return 0
	}
	return o.Ends[len(o.Ends)-1]
}

// Successors returns the next point of its loop for each point of the outline.
func (o *Outline) Successors() []int32 {
	next := make([]int32, 0, o.Len())
	for _, end := range o.Ends {
		first := int32(len(next))
		for v := first + 1; v < end; v++ {
			next = append(next, v)
		}
		next = append(next, first)
	}
	return next
}

// LoopOf returns the number of the loop that a point of the outline is in, and that loop's range.
func (o *Outline) LoopOf(v int32) (loop int, from, to int32) {
	loop, _ = slices.BinarySearch(o.Ends, v+1)
	if loop > 0 {
		from = o.Ends[loop-1]
	}
	return loop, from, o.Ends[loop]
}

// ChordsNear returns the chords that p sees under an obtuse angle, or is an end of.
func (o *Outline) ChordsNear(p Point) (chords []int32) {
	next := o.Successors()
	for v, a := range o.Points[:len(next)] {
		if b := o.Points[next[v]]; float64(a.X-p.X)*float64(b.X-p.X)+float64(a.Y-p.Y)*float64(b.Y-p.Y) <= 0 {
			chords = append(chords, int32(v))
		}
	}
	return chords
}

// CutCorners parts points of the outline that are at one place, as where two holes touch, by
// drawing each a hair into its own corner.
func (o *Outline) CutCorners() {
	const near, hair = 16, 256
	next := o.Successors()
	order, previous := make([]int32, len(next)), make([]int32, len(next))
	for v, after := range next {
		order[v], previous[after] = int32(v), int32(v)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(o.Points[a].X, o.Points[b].X) })
	doubled := make([]bool, len(next))
	for i, a := range order {
		for _, b := range order[i+1:] {
			p, q := o.Points[a], o.Points[b]
			if q.X-p.X > near {
				break
			}
			if max(q.Y-p.Y, p.Y-q.Y) <= near {
				doubled[a], doubled[b] = true, true
			}
		}
	}
	toward := func(from, to int32) (x, y float64) {
		x, y = float64(o.Points[to].X-o.Points[from].X), float64(o.Points[to].Y-o.Points[from].Y)
		length := max(math.Hypot(x, y), 1)
		return x / length, y / length
	}
	for v := range int32(len(next)) {
		inX, inY := toward(previous[v], v)
		outX, outY := toward(v, next[v])
		x, y := -(inY + outY), inX+outX
		if p, length := &o.Points[v], math.Hypot(x, y); doubled[v] && length > 0 {
			p.X, p.Y = p.X+int32(hair*x/length), p.Y+int32(hair*y/length)
		}
	}
}

// Crossings returns the chords of the outline that cross or touch others, by their first points,
// shortest first.
func (o *Outline) Crossings() (chords []int32) {
	next, p := o.Successors(), o.Points
	order, crossed := make([]int32, len(next)), make([]bool, len(next))
	for v := range order {
		order[v] = int32(v)
	}
	left := func(v int32) int32 { return min(p[v].X, p[next[v]].X) }
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(left(a), left(b)) })
	for i, a := range order {
		for _, c := range order[i+1:] {
			b, d := next[a], next[c]
			if left(c) > max(p[a].X, p[b].X) {
				break
			}
			lies := func(v, from, to int32) bool { return v != from && v != to && onSegment(p[v], p[from], p[to]) }
			if straddles(p[a], p[b], p[c], p[d]) && straddles(p[c], p[d], p[a], p[b]) ||
				lies(a, c, d) || lies(b, c, d) || lies(c, a, b) || lies(d, a, b) {
				crossed[a], crossed[c] = true, true
			}
		}
	}
	chords = slices.DeleteFunc(order, func(v int32) bool { return !crossed[v] })
	length := func(v int32) float64 { return math.Hypot(float64(p[v].X-p[next[v]].X), float64(p[v].Y-p[next[v]].Y)) }
	slices.SortFunc(chords, func(a, b int32) int { return cmp.Or(cmp.Compare(length(a), length(b)), cmp.Compare(a, b)) })
	return chords
}

// straddles reports whether c and d are strictly on opposite sides of the line ab.
func straddles(a, b, c, d Point) bool {
	return cmp.Compare(Orient(a, b, c), 0)*cmp.Compare(Orient(a, b, d), 0) < 0
}

func onSegment(p, a, b Point) bool {
	return Orient(a, b, p) == 0 && min(a.X, b.X) <= p.X && p.X <= max(a.X, b.X) && min(a.Y, b.Y) <= p.Y && p.Y <= max(a.Y, b.Y)
}

// FlatterEnd returns the end of the chord from v whose ear is the smaller.
func (o *Outline) FlatterEnd(v int32) int32 {
	_, from, to := o.LoopOf(v)
	at := func(step int32) int32 { return from + (v-from+step+to-from)%(to-from) }
	area := func(step int32) float64 {
		return math.Abs(float64(Orient(o.Points[at(step-1)], o.Points[at(step)], o.Points[at(step+1)])))
	}
	if area(1) < area(0) {
		return at(1)
	}
	return v
}

// Inverted returns a point of a loop that has the triangles of t on its right, or -1.
func (o *Outline) Inverted(t *Triangulation) int32 {
	next := o.Successors()
	for e, twin := range t.Twin {
		if v := t.From[e]; twin < 0 && next[v] != t.From[Next(int32(e))] {
			return v
		}
	}
	return -1
}

// ClipEar removes a point of a loop, or the whole loop if that is a triangle. It returns the ear, which is
// the point and its neighbours, and the range of points that are gone, all by their indices before the call.
func (o *Outline) ClipEar(v int32) (ear [3]int32, from, to int32) {
	loop, from, to := o.LoopOf(v)
	at := func(step int32) int32 { return from + (v-from+step+to-from)%(to-from) }
	ear = [3]int32{at(-1), v, at(1)}
	if to-from > 3 {
		from, to = v, v+1
	} else {
		o.Ends = slices.Delete(o.Ends, loop, loop+1)
	}
	o.Points = slices.Delete(o.Points, int(from), int(to))
	for i := loop; i < len(o.Ends); i++ {
		o.Ends[i] -= to - from
	}
	return ear, from, to
}
