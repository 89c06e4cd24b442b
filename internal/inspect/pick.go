package inspect

import (
	"math"

	"tessview/internal/brep"
	"tessview/internal/raycast"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// Hit is a place where a ray meets a model.
type Hit struct {
	// Surface and Patch are indices into the model's Surfaces and Patches.
	Surface, Patch int
	// UV is in the surface's own parameters, and PatchUV in the patch's unit square.
	UV, PatchUV   vec.Vec2
	Point, Normal vec.Vec3
	// The curvatures are positive where the surface bends away from Normal.
	Gaussian, Mean, Min, Max float64
	// Shell is the one that the surface is in.
	Shell brep.Shell
}

// Pick returns the first place where a ray meets what is kept of the model's surfaces. The plane
// clip, (a, b, c, d), hides the places where ax + by + cz + d < 0; the zero plane hides nothing.
func Pick(m *patch.Model, origin, direction vec.Vec3, clip vec.Vec4) (Hit, bool) {
	r, ok := raycast.New(spatial.Box(m.Bounds()), origin, direction, clip)
	if !ok {
		return Hit{}, false
	}
	index, at, found := r.First(len(m.Patches), func(i int) spatial.Box { return spatial.Box(m.Patches[i].Hull()) }, func(i int) raycast.Patch {
		p := &m.Patches[i]
		return raycast.Patch{DegreeU: p.DegreeU, DegreeV: p.DegreeV, Points: p.Points, Trim: p.Trim, Region: &p.Region, Keeps: p.Keeps}
	})
	hit := Hit{Patch: index, PatchUV: at}
	if found {
		hit.measure(m)
	}
	return hit, found
}

// measure fills in what follows from Patch and PatchUV.
func (h *Hit) measure(m *patch.Model) {
	p, s, t := &m.Patches[h.Patch], h.PatchUV[0], h.PatchUV[1]
	h.Surface = int(m.Links[h.Patch].Surface)
	top := brep.Of(m)
	h.Shell = top.Shells[top.Surfaces[h.Surface].Shell]
	h.UV[0], h.UV[1] = p.Region.At(s, t)
	h.Point = p.Point(s, t)
	_, h.Normal = m.Reference(h.Patch, s, t)
	h.Gaussian, h.Mean = patch.Curvature(p, s, t)
	if m.PatchFlipped(h.Patch) {
		h.Mean = -h.Mean
	}
	spread := math.Sqrt(max(h.Mean*h.Mean-h.Gaussian, 0))
	h.Min, h.Max = h.Mean-spread, h.Mean+spread
}
