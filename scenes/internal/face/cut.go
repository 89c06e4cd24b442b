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
		var outer geom.Path
		for _, r := range loops {
			if isOuter(r) {
				outer = append(outer, r.path...)
			}
		}
		box := roomFor(outer)
		for axis := range 2 {
			lo, hi := math.Max(box.Min[axis], sf.lo[axis]), math.Min(box.Max[axis], sf.hi[axis])
			rounding := sideShare * (hi - lo)
			if !(rounding > 0) {
				return nil, errNothing
			}
			if lo > sf.lo[axis]+rounding {
				sf.lo[axis] = lo
			}
			if hi < sf.hi[axis]-rounding {
				sf.hi[axis] = hi
			}
		}
	}
	return sf.round.Cut(patch.Domain{U0: sf.lo[0], U1: sf.hi[0], V0: sf.lo[1], V1: sf.hi[1]})
}

// margin is the share of its width that a face leaves free on a side of its domain.
const margin = 0.01

// roomFor returns the box of some loops, with a margin on each side that no line runs along. Where a loop
// only touched a side, the touch would become a tiny edge.
func roomFor(loops geom.Path) patch.Box {
	hull := loops.Hull()
	size := hull.Max.Sub(hull.Min)
	box := patch.Box{Min: hull.Min.Sub(size.Mul(margin)), Max: hull.Max.Add(size.Mul(margin))}
	for i := range loops {
		own := loops[i : i+1].Hull()
		for axis := 0; axis < 2 && len(loops[i].Points) == 2; axis++ {
			if own.Max[1-axis]-own.Min[1-axis] < margin*size[1-axis] {
				continue
			}
			if own.Max[axis] <= hull.Min[axis]+sideShare*size[axis] {
				box.Min[axis] = hull.Min[axis]
			}
			if own.Min[axis] >= hull.Max[axis]-sideShare*size[axis] {
				box.Max[axis] = hull.Max[axis]
			}
		}
	}
	return box
}
