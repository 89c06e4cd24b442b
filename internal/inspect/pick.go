package inspect

import (
	"math"
	"slices"

	"tessview/internal/affine"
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
	// Instance is an index into the instances of the surface's part, and Placement one into the file's
	// placements, or 0. Number is the surface's in the flat view.
	Instance, Placement int32
	Number              int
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
	var hit Hit
	var found bool
	if top := brep.Of(m); top.Compact() {
		found = hit.castInstances(m, top, &r)
	} else if hit.cast(m, &r, len(m.Patches), func(i int) int { return i }) {
		hit.Instance, found = top.Surfaces[m.Links[hit.Patch].Surface].Instance, true
	}
	if found {
		hit.measure(m)
	}
	return hit, found
}

// cast follows a ray to n of the model's patches, and records a hit that is nearer than all so far.
func (h *Hit) cast(m *patch.Model, r *raycast.Ray, n int, index func(i int) int) bool {
	i, at, found := r.First(n, func(i int) spatial.Box { return spatial.Box(m.Patches[index(i)].Hull()) }, func(i int) raycast.Patch {
		p := &m.Patches[index(i)]
		return raycast.Patch{DegreeU: p.DegreeU, DegreeV: p.DegreeV, Points: p.Points, Trim: p.Trim, Region: &p.Region, Keeps: p.Keeps}
	})
	if found {
		h.Patch, h.PatchUV = index(i), at
	}
	return found
}

// castInstances follows a ray through the instances of a compact model, each in its part's own place.
func (h *Hit) castInstances(m *patch.Model, top *brep.Model, r *raycast.Ray) (found bool) {
	patches, boxes := make([][]int, len(top.Parts)), slices.Repeat([]spatial.Box{spatial.Empty()}, len(top.Parts))
	for i, link := range m.Links {
		part, hull := top.Shells[top.Surfaces[link.Surface].Shell].Part, spatial.Box(m.Patches[i].Hull())
		patches[part] = append(patches[part], i)
		boxes[part].Join(&hull)
	}
	type placed struct{ part, instance int32 }
	var all []placed
	for i, part := range top.Parts {
		for k := range part.Instances {
			all = append(all, placed{int32(i), int32(k)})
		}
	}
	motion := func(i int) *affine.Map { return &top.Parts[all[i].part].Instances[all[i].instance].Motion }
	r.Each(len(all), func(i int) spatial.Box { return boxes[all[i].part].Moved(motion(i)) }, func(i int) {
		r.Within(*motion(i), func(r *raycast.Ray) {
			own := patches[all[i].part]
			if h.cast(m, r, len(own), func(k int) int { return own[k] }) {
				h.Instance, found = all[i].instance, true
			}
		})
	})
	return found
}

// measure fills in what follows from Patch, PatchUV and Instance.
func (h *Hit) measure(m *patch.Model) {
	p, s, t := &m.Patches[h.Patch], h.PatchUV[0], h.PatchUV[1]
	h.Surface = int(m.Links[h.Patch].Surface)
	top := brep.Of(m)
	h.Shell = top.Shells[top.Surfaces[h.Surface].Shell]
	h.UV[0], h.UV[1] = p.Region.At(s, t)
	h.Placement, h.Number = top.Placement(int32(h.Surface), h.Instance), top.Number(int32(h.Surface), h.Instance)
	h.Point = p.Point(s, t)
	_, h.Normal = m.Reference(h.Patch, s, t)
	if motion := h.motion(m); motion != affine.Identity {
		h.Point, h.Normal = motion.Point(h.Point), motion.Vector(h.Normal)
	}
	h.Gaussian, h.Mean = patch.Curvature(p, s, t)
	if m.PatchFlipped(h.Patch) {
		h.Mean = -h.Mean
	}
	spread := math.Sqrt(max(h.Mean*h.Mean-h.Gaussian, 0))
	h.Min, h.Max = h.Mean-spread, h.Mean+spread
}

// motion takes the hit's patch to the place where it was hit.
func (h *Hit) motion(m *patch.Model) affine.Map {
	return brep.Of(m).Motion(int32(h.Surface), h.Instance)
}

// Part returns the name of the part that was hit, which of that part's instances this is, from 1, and
// how many there are. All are zero if the surface is in no part.
func (h *Hit) Part(m *patch.Model) (name string, ordinal, count int) {
	if h.Placement == 0 {
		return "", 0, 0
	}
	placements := brep.Of(m).Assembly.Placements
	for i := int32(1); int(i) < len(placements); i++ {
		if placements[i].Part == placements[h.Placement].Part {
			count++
		}
		if i == h.Placement {
			ordinal = count
		}
	}
	return placements[h.Placement].Name, ordinal, count
}
