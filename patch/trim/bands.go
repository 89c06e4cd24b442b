package trim

import (
	"sync"

	"tessview/internal/spatial"
	"tessview/vec"
)

// bandIndex lists the pieces that reach into each of some equal strips of a region's height.
type bandIndex struct {
	// Band b has members[starts[b]:starts[b+1]], which are indices into the region's pieces.
	starts, members []int32
	// pointers is the same in the form that [Region.Bands] has. It is several times as large, and only
	// drawing needs it.
	pointers [][]*Piece
	convert  sync.Once
}

// A band holds the pieces that cross it, and those that end in it. There are as many bands as leave about
// endsPerBand of the latter, unless a piece would then be in more than bandsPerPiece.
const endsPerBand, bandsPerPiece = 2, 4

func (r *Region) buildIndex() {
	var heights float64
	for i := range r.pieces {
		lo, hi := r.pieces[i].extent(1)
		heights += min((hi-lo)/(r.hi[1]-r.lo[1]), 1)
	}
	bands := 1 + spatial.Bin(float64(len(r.pieces))*min(1.0/endsPerBand, (bandsPerPiece-1)/heights), len(r.pieces))
	starts := make([]int32, bands+1)
	r.index.starts = starts
	// A counting sort: starts first counts, then holds the bands' ends, and is counted down to their starts.
	for i := range r.pieces {
		for b, last := r.bandsOf(i); b <= last; b++ {
			starts[b]++
		}
	}
	for b := range bands {
		starts[b+1] += starts[b]
	}
	r.index.members = make([]int32, starts[bands])
	for i := len(r.pieces) - 1; i >= 0; i-- {
		for b, last := r.bandsOf(i); b <= last; b++ {
			starts[b]--
			r.index.members[starts[b]] = int32(i)
		}
	}
}

func (r *Region) bandsOf(piece int) (first, last int) {
	margin := Tolerance * (r.hi[1] - r.lo[1]) // lets float32 pick a neighbouring band
	lo, hi := r.pieces[piece].extent(1)
	return r.band(lo - margin), r.band(hi + margin)
}

func (r *Region) band(v float64) int {
	bands := len(r.index.starts) - 1
	return spatial.Bin((v-r.lo[1])/(r.hi[1]-r.lo[1])*float64(bands), bands)
}

// piecesBetween returns the members of the bands from the height v0 up to v1. A piece may be among them
// several times.
func (r *Region) piecesBetween(v0, v1 float64) []int32 {
	first := r.band(v0)
	if v1 <= v0 {
		return r.index.members[r.index.starts[first]:r.index.starts[first+1]]
	}
	return r.index.members[r.index.starts[first]:r.index.starts[max(r.band(v1), first)+1]]
}

// Bands returns the pieces in each of some equal strips of [Region.Bounds], from the lowest v up.
// Treat them as read-only.
func (r *Region) Bands() [][]*Piece {
	x := &r.index
	x.convert.Do(func() {
		all := make([]*Piece, len(x.members))
		for k, i := range x.members {
			all[k] = &r.pieces[i]
		}
		x.pointers = make([][]*Piece, len(x.starts)-1)
		for b := range x.pointers {
			x.pointers[b] = all[x.starts[b]:x.starts[b+1]:x.starts[b+1]]
		}
	})
	return x.pointers
}

// BandsBetween returns those of [Region.Bands] that hold the pieces from the height v0 up to v1.
// A piece may be in several. Treat them as read-only.
func (r *Region) BandsBetween(v0, v1 float64) [][]*Piece { return r.Bands()[r.band(v0) : r.band(v1)+1] }

// Near visits once each piece whose box meets the rectangle between two corners. Treat it as read-only.
func (r *Region) Near(lo, hi vec.Vec2, visit func(*Piece)) {
	first := r.band(lo[1])
	for b, last := first, r.band(hi[1]); b <= last; b++ {
		for _, i := range r.index.members[r.index.starts[b]:r.index.starts[b+1]] {
			if p := &r.pieces[i]; p.boxMeets(lo, hi) {
				if own, _ := r.bandsOf(int(i)); max(own, first) == b {
					visit(p)
				}
			}
		}
	}
}
