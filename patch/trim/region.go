package trim

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"tessview/patch/curve"
	"tessview/vec"
)

// MaxPieces limits the arcs in the outlines of one region.
const MaxPieces = 1 << 20

// Loop is a closed chain of curves.
type Loop struct {
	Curves []curve.Curve
	// Hole cuts the inside away. Otherwise the inside is kept.
	Hole bool
}

// Rectangle returns the outer loop round [u0, u1] × [v0, v1].
func Rectangle(u0, u1, v0, v1 float64) (Loop, error) {
	c, err := curve.NewPolyline([]vec.Vec3{{u0, v0}, {u1, v0}, {u1, v1}, {u0, v1}}, true)
	if err != nil {
		return Loop{}, err
	}
	return Loop{Curves: []curve.Curve{c}}, nil
}

// Region is what a set of loops keeps. It is safe for concurrent use.
type Region struct {
	loops []Loop
	// outlines holds parts of pieces.
	pieces   []Piece
	outlines [][]Piece
	lo, hi   vec.Vec2
	index    bandIndex
}

// NewRegion returns the region of some loops, of which at least one must be an outer loop that
// encloses some area. Other loops without area are ignored.
func NewRegion(loops ...Loop) (*Region, error) {
	r := &Region{loops: slices.Clone(loops)}
	f := fitters.Get().(*fitter)
	defer fitters.Put(f)
	if err := f.scaleTo(loops); err != nil {
		return nil, err
	}
	r.lo, r.hi = emptyBox()
	count, ends := 0, []int{}
	f.all = f.all[:0]
	for i, loop := range loops {
		r.loops[i].Curves = slices.Clone(loop.Curves)
		outline := f.outline(loop.Curves)
		count += len(outline)
		if count > MaxPieces {
			return nil, fmt.Errorf("the trim loops need more than %d arcs", MaxPieces)
		}
		area := signedArea(outline) * f.scale[0] * f.scale[1]
		if !(math.Abs(area) > Tolerance*Tolerance) {
			continue
		}
		if (area < 0) != loop.Hole {
			reverse(outline)
		}
		f.all = append(f.all, outline...)
		ends = append(ends, len(f.all))
		for _, p := range outline {
			if !loop.Hole {
				extend(&r.lo, &r.hi, p[0])
			}
		}
	}
	if r.lo[0] > r.hi[0] {
		return nil, errNoArea
	}
	r.pieces = slices.Clone(f.all)
	start := 0
	for _, end := range ends {
		r.outlines, start = append(r.outlines, r.pieces[start:end:end]), end
	}
	r.buildIndex()
	return r, nil
}

var errNoArea = errors.New("no outer trim loop encloses any area")

// scaleTo makes the fitter one for the size of the outer loops.
func (f *fitter) scaleTo(loops []Loop) error {
	lo, hi := emptyBox()
	for _, loop := range loops {
		for i := 0; i < len(loop.Curves) && !loop.Hole; i++ {
			for _, s := range loop.Curves[i].Segments() {
				f.segment.set(s)
				for _, t := range [...]float64{0, 0.25, 0.5, 0.75, 1} {
					extend(&lo, &hi, f.segment.point(t))
				}
			}
		}
	}
	f.scale = vec.Vec2{1 / (hi[0] - lo[0]), 1 / (hi[1] - lo[1])}
	if !(min(f.scale[0], f.scale[1]) > 0 && f.scale[0]*f.scale[1] < math.MaxFloat64) {
		return errNoArea
	}
	return nil
}

func emptyBox() (lo, hi vec.Vec2) {
	return vec.Vec2{math.Inf(1), math.Inf(1)}, vec.Vec2{math.Inf(-1), math.Inf(-1)}
}

func extend(lo, hi *vec.Vec2, p vec.Vec2) {
	for k, x := range p {
		if !(x >= lo[k] && x <= hi[k]) {
			lo[k], hi[k] = min(lo[k], x), max(hi[k], x)
		}
	}
}

// Nest sets Hole on the loops that lie within an odd number of larger ones, and clears it on the
// rest. It is for files that do not say which loops are holes.
func Nest(loops []Loop) {
	regions, areas := make([]*Region, len(loops)), make([]float64, len(loops))
	for i := range loops {
		loops[i].Hole = false
		if r, err := NewRegion(loops[i]); err == nil {
			regions[i], areas[i] = r, signedArea(r.outlines[0])
		}
	}
	for i, inner := range regions {
		for k, outer := range regions {
			if inner != nil && areas[k] > areas[i] && outer.holdsMostOf(inner.outlines[0]) {
				loops[i].Hole = !loops[i].Hole
			}
		}
	}
}

// holdsMostOf takes a vote, as a hole may touch the loop round it.
func (r *Region) holdsMostOf(outline []Piece) bool {
	const voters = 7
	votes := 0
	for k := range voters {
		if p := outline[k*len(outline)/voters].At(0.4); r.Contains(p[0], p[1]) {
			votes++
		}
	}
	return 2*votes > voters
}

// Loops returns the loops as they were given. Treat them as read-only.
func (r *Region) Loops() []Loop { return r.loops }

// Outlines returns each loop that has area as a closed chain, with what is kept on its left.
// Chains cross themselves and each other where the loops do. Treat them as read-only.
func (r *Region) Outlines() [][]Piece { return r.outlines }

// Bounds returns the corners of the box round the outer loops.
func (r *Region) Bounds() (lo, hi vec.Vec2) { return r.lo, r.hi }
