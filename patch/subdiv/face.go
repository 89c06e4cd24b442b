package subdiv

import (
	"slices"
	"sync/atomic"

	"tessview/patch"
	"tessview/vec"
)

// Face is the part of the limit surface that one face of a cage turns into.
type Face struct {
	cage  *Cage
	index int
	root  atomic.Pointer[node]
}

// Cage returns the cage that the face belongs to.
func (f *Face) Cage() *Cage { return f.cage }

// Index returns the face's number in its cage.
func (f *Face) Index() int { return f.index }

// Hole reports whether the face is no part of the surface. It has no patches then.
func (f *Face) Hole() bool { return f.cage.hole[f.index] }

func (f *Face) corners() []int32 {
	return f.cage.point[f.cage.start[f.index]:f.cage.start[f.index+1]]
}

// Indices returns the numbers of the face's points in its cage.
func (f *Face) Indices() []int {
	indices := make([]int, len(f.corners()))
	for i, p := range f.corners() {
		indices[i] = int(p)
	}
	return indices
}

// Domain returns the unit square for a quad, and the unit triangle in Loop's scheme. The face's first
// point is at (0, 0) and its second at (1, 0).
//
// Any other face of n sides has [0, n] × [0, 1]: the n quads of its first step, side by side. Quad k
// has point k at (k, 0), the middle of the edge to the next point toward (k+1, 0), and the middle of
// the face toward (k+1, 1).
//
// In the bilinear scheme a triangle has the unit triangle too. A flat face, unless it is a convex quad, is cut
// into m triangles, which lie side by side in [0, m] × [0, 1], each with a corner along v = 1.
func (f *Face) Domain() patch.Domain {
	switch n := len(f.corners()); {
	case n == 3 && f.cage.scheme != CatmullClark:
		return patch.Domain{U1: 1, V1: 1, Shape: patch.Triangle}
	case f.cage.scheme == Bilinear:
		return patch.Domain{U1: float64(f.numFacets()), V1: 1}
	case n != 4:
		return patch.Domain{U1: float64(n), V1: 1}
	}
	return patch.Domain{U1: 1, V1: 1}
}

// Patches returns bicubics, or quartic triangles in Loop's scheme. They are exact but for the caps at
// extraordinary vertices, Loop's strips along a semi-sharp crease, and those along a crease that is
// drawn as infinite: these have a Slack. The bilinear scheme gives exact patches of degree 1.
//
// The first call converts the whole cage, in parallel.
func (f *Face) Patches() []patch.Patch { return slices.Clone(f.cage.patches()[f.index]) }

// SharesPatches reports whether [Cage.Moved] has handed the patches of one face on to the other, in any
// number of steps. The two are then the same surface.
func (f *Face) SharesPatches(g *Face) bool {
	a, b := f.cage.patches()[f.index], g.cage.patches()[g.index]
	return len(a) > 0 && len(b) > 0 && &a[0] == &b[0]
}

// Seamless marks the face as a [patch.Seamless] surface.
func (f *Face) Seamless() {}

// ControlNet returns the face's points, in the order of [Face.Indices], and its edges.
func (f *Face) ControlNet() patch.Net {
	n := len(f.corners())
	net := patch.Net{Points: make([]vec.Vec3, n), Lines: make([][2]int, n)}
	for i, p := range f.corners() {
		net.Points[i], net.Lines[i] = f.cage.points[p], [2]int{i, (i + 1) % n}
	}
	return net
}
