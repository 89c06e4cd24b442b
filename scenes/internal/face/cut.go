package face

import (
	"math"
	"slices"

	"tessview/patch"
	"tessview/scenes/internal/geom"
)

// A surface of revolution is made to fit its face: its seams are moved out of the face's way, and it is cut
// down to the face's box. Most such faces then need no trim at all.

// moveSeam puts the seam across an axis opposite the widest of some rings, or where that has its own.
func (sf *surface) moveSeam(rings []ring, axis int) {
	period := sf.period[axis]
	if sf.round == nil || period == 0 || len(rings) == 0 {
		return
	}
	var widest geom.Path
	from, to := 0.0, -1.0
	for _, r := range rings {
		if box := r.path.Hull(); box.Max[axis]-box.Min[axis] > to-from {
			widest, from, to = r.path, box.Min[axis], box.Max[axis]
		}
	}
	seam := (from + to - period) / 2
	if to-from > (1-agreement)*period {
		seam = sf.seamOf(widest, axis)
	}
	sf.lo[axis], sf.hi[axis] = seam, seam+period
}

// seamOf returns the value of an axis on the longest line of a path that keeps it, or else at its start.
func (sf *surface) seamOf(p geom.Path, axis int) float64 {
	seam, longest := p.Start()[axis], 0.0
	for i := range p {
		box := p[i : i+1].Hull()
		if length := box.Max[1-axis] - box.Min[1-axis]; length > longest && box.Max[axis]-box.Min[axis] <= sideShare*sf.period[axis] {
			seam, longest = p[i:].Start()[axis], length
		}
	}
	return seam
}

// cut returns the part of the surface that holds the loops, and makes that the domain.
func (sf *surface) cut(loops []ring) (patch.Surface, error) {
	if sf.round == nil {
		return sf.Surface, nil
	}
	if slices.ContainsFunc(loops, isOuter) {
		box := patch.EmptyBox()
		for _, r := range loops {
			if isOuter(r) {
				box = box.Union(r.path.Hull())
			}
		}
		for axis := range 2 {
			lo, hi := math.Max(box.Min[axis], sf.lo[axis]), math.Min(box.Max[axis], sf.hi[axis])
			margin := sideShare * (hi - lo)
			if !(margin > 0) {
				return nil, errNothing
			}
			if lo > sf.lo[axis]+margin {
				sf.lo[axis] = lo
			}
			if hi < sf.hi[axis]-margin {
				sf.hi[axis] = hi
			}
		}
	}
	return sf.round.Cut(patch.Domain{U0: sf.lo[0], U1: sf.hi[0], V0: sf.lo[1], V1: sf.hi[1]})
}
