// Package face turns a surface and its boundaries, as CAD systems write them, into trim loops.
//
// A boundary comes as curves in space, curves in the file's (u, v), or both. The latter are used if
// they agree with the former, which are otherwise projected onto the surface. On a closed surface
// boundaries are followed across the seam into a plane in which the domain repeats, and every copy
// of a loop that reaches into the domain is kept.
package face

import (
	"errors"
	"fmt"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes/internal/iges/geom"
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
}

// Edge is a part of a boundary. One of its curves may be missing.
type Edge struct {
	// Space runs the way of the boundary.
	Space geom.Path
	// Plane is in the file's parameters.
	Plane geom.Path
}

// Role is what a file says that a boundary is.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Outer
	Hole
)

// Boundary is a closed chain of edges.
type Boundary struct {
	Edges []Edge
	Role  Role
}

// Options describes the file that a face comes from.
type Options struct {
	// Resolution is the distance within which points count as one.
	Resolution float64
	// Oriented promises that the face lies to the left of its boundaries.
	Oriented bool
}

// Face is a surface with the loops that trim it, if any.
type Face struct {
	base   patch.Surface
	loops  []geom.Path
	holes  []bool
	turned bool
}

// ErrEndless reports boundaries that leave a face on an endless surface open.
var ErrEndless = errors.New("its boundaries enclose no finite part of its surface")

// New returns the part of base within the boundaries.
func New(base Base, boundaries []Boundary, options Options) (*Face, error) {
	f := &Face{base: base.Surface, turned: base.Turned}
	if len(boundaries) == 0 {
		return f, nil
	}
	c := newChart(base, options)
	var rings []ring
	for i, b := range boundaries {
		r, err := c.ring(b)
		if err != nil {
			return nil, fmt.Errorf("boundary %d %w", i+1, err)
		}
		if len(r.path) > 0 {
			rings = append(rings, r)
		}
	}
	rings, err := c.arrange(rings)
	if err != nil {
		return nil, err
	}
	if len(rings) == 1 && rings[0].role == Outer && c.isRim(rings[0].path) {
		return f, nil
	}
	for _, r := range rings {
		f.loops, f.holes = append(f.loops, r.path), append(f.holes, r.role == Hole)
	}
	return f, nil
}

// Spans counts the curve segments in the face's loops.
func (f *Face) Spans() (n int) {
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
	mirror := affine.Identity
	if turn {
		mirror.X[0] = -1
	}
	loops := make([]trim.Loop, len(f.loops))
	for i, p := range f.loops {
		loops[i] = trim.Loop{Curves: []curve.Curve{p.Moved(mirror)}, Hole: f.holes[i]}
	}
	return patch.NewTrimmed(s, loops...)
}

// ring finds a boundary in the surface's parameters. It is empty if the boundary is a point.
func (c *chart) ring(b Boundary) (ring, error) {
	if len(b.Edges) == 0 {
		return ring{}, nil
	}
	inSpace := !slices.ContainsFunc(b.Edges, func(e Edge) bool { return e.Space == nil })
	inPlane := c.FromFile != affine.Map{} && !slices.ContainsFunc(b.Edges, func(e Edge) bool { return e.Plane == nil })
	var given, space []geom.Path
	box := patch.EmptyBox()
	for _, e := range b.Edges {
		if e.Space != nil {
			space, box = append(space, e.Space), box.Union(e.Space.Hull())
		}
	}
	near := max(c.options.Resolution, agreement*box.Diagonal())
	agrees := inPlane
	for i := 0; inPlane && i < len(b.Edges); i++ {
		p := c.fromFile(b.Edges[i].Plane)
		if twin := b.Edges[i].Space; twin != nil {
			same, backwards := c.compare(p, twin, near)
			if agrees = agrees && same; same && backwards {
				p = p.Reversed()
			}
		}
		given = append(given, p)
	}
	if inSpace && !agrees {
		path, miss := c.project(geom.Join(space), near)
		if miss <= max(near, stray*box.Diagonal()) {
			return c.closeProjected(path, b.Role), nil
		}
		if !inPlane {
			return ring{}, fmt.Errorf("lies up to %.3g away from its surface", miss)
		}
	}
	if !inPlane {
		return ring{}, errors.New("has no curve in space, and none in parameters that its surface defines")
	}
	return c.closeGiven(geom.Join(given), b.Role), nil
}

// Shares of a boundary's size.
const (
	// agreement is how near its two forms must be.
	agreement = 1e-3
	// stray is how far from the surface a curve may be and still be taken to lie on it.
	stray = 0.05
)
