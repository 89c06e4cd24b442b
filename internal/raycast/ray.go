// Package raycast finds where a ray first meets rational Bézier patches, trimmed or not.
package raycast

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"tessview/internal/affine"
	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// Patch is what a ray needs of a patch.Patch, whose fields and methods these are.
type Patch struct {
	DegreeU, DegreeV int
	Points           []curve.Weighted
	Trim             *trim.Region
	Region           interface {
		At(s, t float64) (u, v float64)
	}
	Keeps func(s, t float64) bool
}

// Ray is a frame whose z axis is the ray. Its origin is near the model, so that a distant eye
// costs the search no digits.
type Ray struct {
	origin, x, y, z vec.Vec3
	// near and far bound the depths at which a hit counts. Each hit brings far closer.
	near, far float64
	// tolerance is how closely the ray must pass.
	tolerance float64
}

// New returns a ray into what a box holds, unless it can meet nothing. The plane clip, (a, b, c, d),
// hides the places where ax + by + cz + d < 0; the zero plane hides nothing.
func New(box spatial.Box, origin, direction vec.Vec3, clip vec.Vec4) (r Ray, ok bool) {
	diagonal, centre := box.Max.Sub(box.Min).Len(), box.Min.Add(box.Max).Mul(0.5)
	if size := direction.Len(); !(size > 0) || math.IsInf(size, 0) || !(diagonal > 0) {
		return r, false
	}
	frame := affine.Frame(origin, direction, vec.Vec3{})
	r.x, r.y, r.z = frame.X, frame.Y, frame.Z
	ahead := centre.Sub(origin).Dot(r.z)
	r.origin, r.near, r.far = origin.Add(r.z.Mul(ahead)), -ahead, math.Inf(1)
	r.tolerance = 1e-13*diagonal + 4e-16*centre.Len() + 4e-16*math.Abs(ahead)
	switch height, rate := clip.Vec3().Dot(r.origin)+clip[3], clip.Vec3().Dot(r.z); {
	case rate > 0:
		r.near = max(r.near, -height/rate)
	case rate < 0:
		r.far = -height / rate
	case height < 0:
		return r, false
	}
	return r, r.near <= r.far && r.tolerance < math.Inf(1)
}

// First returns the first of n patches that the ray meets, and its parameters there. It tries them
// in the order in which the ray enters their hulls.
func (r *Ray) First(n int, hull func(i int) spatial.Box, patch func(i int) Patch) (index int, at vec.Vec2, found bool) {
	r.Each(n, hull, func(i int) {
		p := patch(i)
		if hit, ok := r.intersect(&p); ok {
			index, at, found = i, hit, true
		}
	})
	return index, at, found
}

// Within calls cast with the ray as a part sees it, which a rigid motion takes to the model. A hit
// there counts for r too.
func (r *Ray) Within(motion affine.Map, cast func(*Ray)) {
	back, inner := motion.Inverse(), *r
	frame := affine.Frame(back.Point(r.origin), back.Vector(r.z), back.Vector(r.x))
	inner.origin, inner.x, inner.y, inner.z = frame.Origin, frame.X, frame.Y, frame.Z
	cast(&inner)
	r.far = inner.far
}

// Each visits those of n boxes that the ray enters, in that order, until it has a hit before the next.
func (r *Ray) Each(n int, box func(i int) spatial.Box, visit func(i int)) {
	type candidate struct {
		index int
		depth float64
	}
	var candidates []candidate
	var lock sync.Mutex
	parallel.Chunks(n, 4096, func(from, to int) {
		for i := from; i < to; i++ {
			if depth, ok := r.enters(box(i)); ok {
				lock.Lock()
				candidates = append(candidates, candidate{i, depth})
				lock.Unlock()
			}
		}
	})
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.depth, b.depth), a.index-b.index) })
	for _, c := range candidates {
		if c.depth > r.far {
			break
		}
		visit(c.index)
	}
}

// Meets reports whether the ray enters a box before any hit so far.
func (r *Ray) Meets(box *spatial.Box) bool {
	_, ok := r.enters(*box)
	return ok
}

func (r *Ray) enters(box spatial.Box) (depth float64, ok bool) {
	near, far := r.near, r.far
	for k, rate := range r.z {
		lo, hi := box.Min[k]-r.origin[k]-2*r.tolerance, box.Max[k]-r.origin[k]+2*r.tolerance
		if rate != 0 {
			near, far = max(near, min(lo/rate, hi/rate)), min(far, max(lo/rate, hi/rate))
		} else if lo > 0 || hi < 0 {
			return 0, false
		}
	}
	return near, near <= far
}
