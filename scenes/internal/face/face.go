// Package face turns a surface and its boundaries, as CAD systems write them, into trim loops.
//
// A boundary comes as a curve in space, as a pcurve, which is a curve in the file's (u, v), or as both.
// Where the pcurve will not do, the curve in space is projected onto the surface. On a closed surface
// boundaries are followed across the seam into a plane in which the domain repeats, and every copy
// of a loop that reaches into the domain is kept.
package face

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// Base is a surface, and how the file's parameters relate to its own.
type Base struct {
	Surface patch.Surface
	// FromFile takes the file's (u, v) to the surface's. If it is zero the file has no parameters.
	FromFile affine.Map
	// Pace, if not nil, is applied after FromFile, for parameters that no affine map relates.
	Pace func(uv vec.Vec3) vec.Vec3
	// Turned says that the file's normal is the opposite of the surface's.
	Turned bool
	// Endless says that the surface goes on beyond its domain in v.
	Endless bool
	// Spline says that the file's parameters are those of knots, on which all systems agree.
	Spline bool
	// Conical marks a cone or a cylinder, whose parameters have no middle.
	Conical bool
	// ToPlane, unless it is zero, says that the surface is a plane. It takes space to (u, v) and the height.
	ToPlane affine.Map
}

// Options describes the file that a face comes from.
type Options struct {
	// Resolution is the distance within which points count as one.
	Resolution float64
	// Oriented promises that the face lies to the left of its boundaries.
	Oriented bool
	// Seamed says that a boundary uses an edge twice. The surface then closes, even if it does so badly.
	Seamed bool
	// Lenient lets a boundary lie far from the surface.
	Lenient bool
	// Vertices holds points of the face that are on none of its boundaries, such as a pole.
	Vertices []vec.Vec3
}

// Face is a surface with the loops that trim it, if any.
type Face struct {
	base   patch.Surface
	loops  []geom.Path
	holes  []bool
	turned bool
	// patches counts those of the base.
	patches func() int
	// Gap is the widest that a straight line closes in a loop, or 0 if all are narrow.
	Gap float64

	// trimmed holds the first image that faces as the surface does, and the first that is turned over.
	// Later ones share their regions.
	trimmed [2]struct {
		fit     sync.Once
		surface *patch.Trimmed
		err     error
	}
}

// ErrEndless reports boundaries that leave a face on an endless surface open.
var ErrEndless = errors.New("its boundaries enclose no finite part of its surface")

// ErrNoArea reports boundaries that only run there and back. Nothing is missing where such a face is left out.
var ErrNoArea = errors.New("its boundaries enclose no area")

var errNothing = errors.New("its boundaries enclose nothing of its surface")

// On returns the part of a surface that lies within some boundaries. It asks for a base that holds them.
func On(on Extent, options Options, surface func(Extent) (Base, error)) (*Face, error) {
	try := func() (*Face, error) {
		base, err := surface(on)
		if err != nil {
			return nil, err
		}
		return newFace(base, on.Boundaries, options)
	}
	f, err := try()
	if errors.Is(err, ErrEndless) && !on.Apex { // A cone may end at its tip.
		on.Apex = true
		if pointed, err := try(); err == nil {
			return pointed, nil
		}
	}
	if (errors.Is(err, ErrEndless) || errors.Is(err, errNothing)) && len(on.Boundaries) > 0 &&
		!slices.ContainsFunc(on.Boundaries, func(b Boundary) bool { return !retraces(b.Space, options.Resolution) }) {
		return nil, ErrNoArea
	}
	return f, err
}

func newFace(base Base, boundaries []Boundary, options Options) (*Face, error) {
	f := &Face{base: base.Surface, turned: base.Turned}
	f.patches = sync.OnceValue(func() int { return geom.CountPatches(f.base) })
	if _, round := base.Surface.(*geom.Revolved); len(boundaries) == 0 && !round {
		return f, nil
	}
	sf := newSurface(base, options)
	var rings []ring
	for i, b := range boundaries {
		r, err := sf.ring(b)
		if err != nil {
			return nil, fmt.Errorf("boundary %d %w", i+1, err)
		}
		if len(r.path) > 0 {
			rings, f.Gap = append(rings, r), max(f.Gap, r.gap)
		}
	}
	rings, err := sf.arrange(rings)
	if err != nil {
		return nil, err
	}
	f.base, err = sf.cut(rings)
	if err != nil {
		return nil, err
	}
	if len(rings) == 1 && rings[0].role == Outer && sf.isRim(rings[0].path) {
		return f, nil
	}
	for _, r := range rings {
		f.loops, f.holes = append(f.loops, r.path), append(f.holes, r.role == Hole)
	}
	return f, nil
}

// Cost counts the patches of the face's surface, and the curve segments in its loops.
func (f *Face) Cost() int {
	n := f.patches()
	for _, p := range f.loops {
		n += len(p)
	}
	return n
}

// Place returns the face's image, turned over if reversed is set. A mirror image keeps its front
// on the same side of the material.
func (f *Face) Place(a affine.Map, reversed bool) (patch.Surface, error) {
	turn := reversed != f.turned != (a.Determinant() < 0)
	s, err := geom.Place(f.base, a, turn)
	if err != nil || len(f.loops) == 0 {
		return s, err
	}
	first, mirror := &f.trimmed[0], affine.Identity
	if turn {
		first, mirror.X[0] = &f.trimmed[1], -1
	}
	fitted := false
	first.fit.Do(func() {
		loops := make([]trim.Loop, len(f.loops))
		for i, p := range f.loops {
			loops[i] = trim.Loop{Curves: []curve.Curve{p.Moved(mirror)}, Hole: f.holes[i]}
		}
		first.surface, first.err = patch.NewTrimmed(s, loops...)
		fitted = true
	})
	switch {
	case first.err != nil:
		return nil, first.err
	case fitted:
		return first.surface, nil
	}
	return first.surface.WithSurface(s)
}
