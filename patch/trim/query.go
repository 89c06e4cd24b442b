package trim

import (
	"cmp"
	"slices"

	"tessview/internal/spatial"
	"tessview/vec"
)

// index divides the region's height into bands, as many as keep their lists a few times as long
// as the outlines.
func (r *Region) index(pieces int) {
	var heights float64
	for _, outline := range r.outlines {
		for i := range outline {
			lo, hi := outline[i].extent(1)
			heights += min((hi-lo)/(r.hi[1]-r.lo[1]), 1)
		}
	}
	r.bands = make([][]*Piece, max(int(float64(pieces)*min(1, 6/heights)), 1))
	margin := Tolerance * (r.hi[1] - r.lo[1]) // lets float32 pick a neighbouring band
	for _, outline := range r.outlines {
		for i := range outline {
			lo, hi := outline[i].extent(1)
			for b := r.band(lo - margin); b <= r.band(hi+margin); b++ {
				r.bands[b] = append(r.bands[b], &outline[i])
			}
		}
	}
}

func (r *Region) band(v float64) int {
	return spatial.Bin((v-r.lo[1])/(r.hi[1]-r.lo[1])*float64(len(r.bands)), len(r.bands))
}

// Bands returns the pieces in each of some equal strips of [Region.Bounds], from the lowest v up.
// Treat them as read-only.
func (r *Region) Bands() [][]*Piece { return r.bands }

// BandsBetween returns those of [Region.Bands] that hold the pieces from the height v0 up to v1.
// A piece may be in several. Treat them as read-only.
func (r *Region) BandsBetween(v0, v1 float64) [][]*Piece { return r.bands[r.band(v0) : r.band(v1)+1] }

// Contains reports whether (u, v) is kept.
func (r *Region) Contains(u, v float64) bool {
	winding := 0
	for _, p := range r.bands[r.band(v)] {
		if at, direction := p.crossing(v); at > u {
			winding += direction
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
	var crossings []crossing
	for _, p := range r.bands[r.band(v)] {
		if u, direction := p.crossing(v); direction != 0 {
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
	for _, band := range r.BandsBetween(lo[1], hi[1]) {
		for _, p := range band {
			if p.meets(lo, hi) {
				return Cut
			}
		}
	}
	if r.Contains((lo[0]+hi[0])/2, (lo[1]+hi[1])/2) {
		return Inside
	}
	return Outside
}
