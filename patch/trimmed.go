package patch

import (
	"errors"
	"math"
	"slices"

	"tessview/patch/trim"
	"tessview/vec"
)

// Trimmed is the part of a surface that some loops in its parameters keep. It has the whole
// surface's domain, values and control net.
type Trimmed struct {
	Surface
	region  *trim.Region
	patches []Patch
	// dropped holds the other patches within the region's box, which make the kept ones a whole grid.
	dropped []Patch
	// finer is nil, or the patches in smaller pieces for float32's sake. Faces are made of the whole ones.
	finer []Patch
}

var errTrimmedTwice = errors.New("the surface is trimmed already: trim its base with all the loops")

// NewTrimmed trims a surface. If all the loops are holes, the domain's rim is the outer loop.
// It is an error if nothing is left.
func NewTrimmed(s Surface, loops ...trim.Loop) (*Trimmed, error) {
	if _, ok := s.(*Trimmed); ok {
		return nil, errTrimmedTwice
	}
	if d := s.Domain(); !slices.ContainsFunc(loops, func(l trim.Loop) bool { return !l.Hole }) {
		rim, err := trim.Rectangle(d.U0, d.U1, d.V0, d.V1)
		if err != nil {
			return nil, err
		}
		loops = append([]trim.Loop{rim}, loops...)
	}
	region, err := trim.NewRegion(loops...)
	if err != nil {
		return nil, err
	}
	return trimTo(s, region)
}

func trimTo(s Surface, region *trim.Region) (*Trimmed, error) {
	t := &Trimmed{Surface: s, region: region}
	margins := marginsOf(region)
	for _, p := range s.Patches() {
		if p.crop(region, &margins) {
			t.patches, t.dropped = sortByCover(t.patches, t.dropped, p, region)
		}
	}
	if len(t.patches) == 0 {
		return nil, errors.New("the trim loops keep nothing of the surface's domain")
	}
	if dwarfsItsTrim(t.patches, s, region) {
		for _, p := range divided(t.patches) {
			t.finer, _ = sortByCover(t.finer, nil, p, region)
		}
	}
	return t, nil
}

// sortByCover appends a patch to those of which a region keeps something, or to the others.
func sortByCover(kept, dropped []Patch, p Patch, region *trim.Region) (_, _ []Patch) {
	switch region.Cover(p.Region.corners()) {
	case trim.Outside:
		return kept, append(dropped, p)
	case trim.Cut:
		p.Trim = region
	case trim.Inside:
		p.Trim = nil
	}
	return append(kept, p), dropped
}

// dwarfsItsTrim reports whether a few patches reach so far beyond what is kept of them that float32
// would lose its digits. Polynomials that were fitted to a narrow, curved face do.
func dwarfsItsTrim(patches []Patch, s Surface, region *trim.Region) bool {
	const mostPatches, mostReach = 4, 32
	if len(patches) > mostPatches {
		return false
	}
	hull, kept := EmptyBox(), EmptyBox()
	for i := range patches {
		p := &patches[i]
		if p.Region.Shape != Rectangle || p.Slack > 0 || p.DegreeU+p.DegreeV <= 2 {
			return false
		}
		hull = hull.Union(p.Hull())
	}
	d := s.Domain()
	for _, outline := range region.Outlines() {
		for i := range outline {
			for _, t := range [...]float64{0, 0.4, 0.7} {
				uv := outline[i].At(t)
				kept.Extend(s.Eval(min(max(uv[0], d.U0), d.U1), min(max(uv[1], d.V0), d.V1)).Point)
				if hull.Diagonal() <= mostReach*kept.Diagonal() {
					return false
				}
			}
		}
	}
	return true
}

// divided cuts each patch into a grid.
func divided(patches []Patch) (cells []Patch) {
	const n = 16 // a power of two, so that neighbours agree on their ends
	for i := range patches {
		p := &patches[i]
		stop := func(k int, from, to float64) float64 { return (from*float64(n-k) + to*float64(k)) / n }
		for k := range n * n {
			a, b, d := k%n, k/n, p.Region
			cell := p.Part(float64(a)/n, float64(a+1)/n, float64(b)/n, float64(b+1)/n)
			cell.Region = Domain{U0: stop(a, d.U0, d.U1), U1: stop(a+1, d.U0, d.U1), V0: stop(b, d.V0, d.V1), V1: stop(b+1, d.V0, d.V1)}
			cells = append(cells, cell)
		}
	}
	return cells
}

// WithSurface returns another surface, such as a moved copy, with the same trim. The two share their region.
func (t *Trimmed) WithSurface(s Surface) (*Trimmed, error) {
	if _, ok := s.(*Trimmed); ok {
		return nil, errTrimmedTwice
	}
	return trimTo(s, t.region)
}

// Region returns what is kept, in the surface's parameters.
func (t *Trimmed) Region() *trim.Region { return t.region }

// Patches returns the patches of which something is kept. Those that a loop cuts have a Trim.
func (t *Trimmed) Patches() []Patch {
	if t.finer != nil {
		return slices.Clone(t.finer)
	}
	return slices.Clone(t.patches)
}

// marginsOf returns how much to leave below and above a region's box. A side that an outline runs along has
// no margin. One that it only touches has, or the touch would become a tiny edge.
func marginsOf(region *trim.Region) (margins [2]vec.Vec2) {
	const share = 0.01
	lo, hi := region.Bounds()
	size := hi.Sub(lo)
	margins[0], margins[1] = size.Mul(share), size.Mul(share)
	for _, outline := range region.Outlines() {
		for i := range outline {
			for k := range size {
				from, to := outline[i][0], outline[i][2]
				if math.Abs(to[1-k]-from[1-k]) < share*size[1-k] {
					continue
				}
				for end, side := range [...]float64{lo[k], hi[k]} {
					if max(math.Abs(from[k]-side), math.Abs(to[k]-side)) <= 4*trim.Tolerance*size[k] {
						margins[end][k] = 0
					}
				}
			}
		}
	}
	return margins
}

// crop cuts p down to the region's box and its margins, as a face may be a speck on its surface. It reports whether
// anything is left.
func (p *Patch) crop(region *trim.Region, margins *[2]vec.Vec2) bool {
	lo, hi := region.Bounds()
	from, to := p.Region.corners()
	part := [2]vec.Vec2{{0, 0}, {1, 1}}
	for k := range lo {
		// Slivers of the tolerance's width are not worth making, or keeping.
		slack, size := 4*trim.Tolerance*(hi[k]-lo[k]), to[k]-from[k]
		if hi[k] <= from[k]+slack || lo[k] >= to[k]-slack {
			return false
		}
		start := from[k]
		lo[k], hi[k] = lo[k]-margins[0][k], hi[k]+margins[1][k]
		if lo[k] > from[k]+slack {
			part[0][k], from[k] = (lo[k]-start)/size, lo[k]
		}
		if hi[k] < to[k]-slack {
			part[1][k], to[k] = (hi[k]-start)/size, hi[k]
		}
	}
	if p.Region.Shape == Rectangle && p.Slack == 0 && part != [2]vec.Vec2{{0, 0}, {1, 1}} {
		*p = p.Part(part[0][0], part[1][0], part[0][1], part[1][1])
		p.Region = Domain{U0: from[0], U1: to[0], V0: from[1], V1: to[1]}
	}
	return true
}

// Keeps reports whether the place that the patch's own (u, v) stands for survives its trim.
func (p *Patch) Keeps(u, v float64) bool {
	// A loop along a side must not decide for the points on that side.
	const inset = 1e-6
	return p.Trim == nil || p.Trim.Contains(p.Region.At(min(max(u, inset), 1-inset), min(max(v, inset), 1-inset)))
}

// corners returns the box round the domain.
func (d Domain) corners() (lo, hi vec.Vec2) {
	return vec.Vec2{min(d.U0, d.U1), min(d.V0, d.V1)}, vec.Vec2{max(d.U0, d.U1), max(d.V0, d.V1)}
}

// Place is the inverse of [Domain.At]. Outside the domain, s or t is outside [0, 1].
func (d Domain) Place(u, v float64) (s, t float64) {
	s, t = (u-d.U0)/(d.U1-d.U0), (v-d.V0)/(d.V1-d.V0)
	switch sweep := d.U1 - d.U0; {
	case d.Shape == Triangle:
		strip := d.Strip.whole()
		s, t = turn(s, t, 3-strip.Side)
		s, t = s/max(1-t, 1e-300), (t-strip.From)/(strip.To-strip.From)
	case d.Shape == Arc && s > 0 && s < 1:
		s = 0.5 + 0.5*math.Tan((s-0.5)*sweep/2)/math.Tan(sweep/4)
	}
	return s, t
}
