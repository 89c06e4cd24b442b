package inspect

import (
	"cmp"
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

// Picker finds where rays meet a model, which must not change meanwhile. It is safe for concurrent use.
type Picker struct {
	model *patch.Model
	// parts has one entry unless the model is compact.
	parts  []boxed[int32]
	placed boxed[placed]
}

// boxed is some things, their boxes, and the tree of those.
type boxed[T any] struct {
	things []T
	boxes  []spatial.Box
	tree   *spatial.Tree
}

func (b *boxed[T]) add(thing T, box spatial.Box) {
	b.things, b.boxes = append(b.things, thing), append(b.boxes, box)
}

type placed struct {
	part, instance int32
	motion         *affine.Map
}

// NewPicker sorts a model's patches and instances by their places.
func NewPicker(m *patch.Model) *Picker {
	var top *brep.Model // An edited model is spared its sewing.
	p := &Picker{model: m, parts: make([]boxed[int32], 1)}
	if brep.Fitting(m, len(m.Surfaces)).Compact() {
		top = brep.Of(m)
		p.parts = make([]boxed[int32], len(top.Parts))
	}
	for i, link := range m.Links {
		var part int32
		if top != nil {
			part = top.Shells[top.Surfaces[link.Surface].Shell].Part
		}
		p.parts[part].add(int32(i), spatial.Box(m.Patches[i].Hull()))
	}
	for i := range p.parts {
		part, box := &p.parts[i], spatial.Empty()
		for k := range part.boxes {
			box.Join(&part.boxes[k])
		}
		part.tree = spatial.NewTree(part.boxes)
		switch {
		case len(part.boxes) == 0:
		case top == nil:
			p.placed.add(placed{}, box)
		default:
			for k := range top.Parts[i].Instances {
				motion := &top.Parts[i].Instances[k].Motion
				p.placed.add(placed{int32(i), int32(k), motion}, box.Moved(motion))
			}
		}
	}
	p.placed.tree = spatial.NewTree(p.placed.boxes)
	return p
}

// Sight is what a ray may meet.
type Sight struct {
	// Clip, (a, b, c, d), hides the places where ax + by + cz + d < 0; the zero plane hides nothing.
	Clip vec.Vec4
	// Shown, unless nil, chooses surfaces. The instance is 0 unless the model is compact.
	Shown func(surface, instance int32) bool
}

// Pick is [Picker.Pick] for one ray.
func Pick(m *patch.Model, origin, direction vec.Vec3, clip vec.Vec4) (Hit, bool) {
	return NewPicker(m).Pick(origin, direction, Sight{Clip: clip})
}

// Pick returns the first place where a ray meets what is kept of the model's surfaces.
func (p *Picker) Pick(origin, direction vec.Vec3, s Sight) (Hit, bool) {
	hit, found := p.Cast(origin, direction, s)
	if found {
		hit.measure(p.model)
	}
	return hit, found
}

// Cast is a quicker Pick. It finds only the surface, the patch, the parameters and the point, and the instance
// in a compact model.
func (p *Picker) Cast(origin, direction vec.Vec3, s Sight) (h Hit, found bool) {
	m := p.model
	r, ok := raycast.New(spatial.Box(m.Bounds()), origin, direction, s.Clip)
	if !ok {
		return h, false
	}
	near := p.placed.tree.Meeting(nil, r.Meets)
	r.Each(len(near), func(i int) spatial.Box { return p.placed.boxes[near[i]] }, func(i int) {
		in := p.placed.things[near[i]]
		cast := func(r *raycast.Ray) {
			if index, at, ok := p.castPart(r, in, s); ok {
				h.Patch, h.PatchUV, h.Instance, found = index, at, in.instance, true
			}
		}
		if in.motion == nil {
			cast(&r)
		} else {
			r.Within(*in.motion, cast)
		}
	})
	if found {
		h.Surface, h.Point = int(m.Links[h.Patch].Surface), m.Patches[h.Patch].Point(h.PatchUV[0], h.PatchUV[1])
		h.UV[0], h.UV[1] = m.Patches[h.Patch].Region.At(h.PatchUV[0], h.PatchUV[1])
	}
	if h.Instance > 0 {
		h.Point = h.Motion(m).Point(h.Point)
	}
	return h, found
}

// Around returns a hit with only the surface and the instance for each patch whose box comes within a margin of a ray,
// unless there are more than so many.
func (p *Picker) Around(origin, direction vec.Vec3, margin float64, s Sight, most int) (hits []Hit) {
	r, ok := raycast.New(spatial.Box(p.model.Bounds()), origin, direction, s.Clip)
	if !ok {
		return nil
	}
	near := func(r *raycast.Ray, tree *spatial.Tree) []int32 {
		return tree.Meeting(nil, func(b *spatial.Box) bool { return r.Meets(new(b.Padded(margin))) })
	}
	for _, i := range near(&r, p.placed.tree) {
		in := p.placed.things[i]
		r.Within(*cmp.Or(in.motion, &affine.Identity), func(r *raycast.Ray) {
			for _, k := range near(r, p.parts[in.part].tree) {
				if surface := p.model.Links[p.parts[in.part].things[k]].Surface; s.Shown == nil || s.Shown(surface, in.instance) {
					hits = append(hits, Hit{Surface: int(surface), Instance: in.instance})
				}
			}
		})
		if len(hits) > most {
			return nil
		}
	}
	return hits
}

// castPart follows a ray to the patches of one instance, in its part's own place.
func (p *Picker) castPart(r *raycast.Ray, in placed, s Sight) (index int, at vec.Vec2, found bool) {
	m, part := p.model, &p.parts[in.part]
	near := slices.DeleteFunc(part.tree.Meeting(nil, r.Meets), func(k int32) bool {
		return s.Shown != nil && !s.Shown(m.Links[part.things[k]].Surface, in.instance)
	})
	i, at, found := r.First(len(near), func(i int) spatial.Box { return part.boxes[near[i]] }, func(i int) raycast.Patch {
		p := &m.Patches[part.things[near[i]]]
		return raycast.Patch{DegreeU: p.DegreeU, DegreeV: p.DegreeV, Points: p.Points, Trim: p.Trim, Region: &p.Region, Keeps: p.Keeps}
	})
	if found {
		index = int(part.things[near[i]])
	}
	return index, at, found
}

// Cap returns where a ray with a hit passes through the cap of a solid that a plane cuts, if it does.
func (h *Hit) Cap(m *patch.Model, origin, direction vec.Vec3, clip vec.Vec4) (point vec.Vec3, ok bool) {
	height, rate := clip.Vec3().Dot(origin)+clip[3], clip.Vec3().Dot(direction)
	if !(height < 0 && rate > 0) {
		return point, false
	}
	_, normal := m.Reference(h.Patch, h.PatchUV[0], h.PatchUV[1])
	_, closed := brep.Of(m).SolidOf(int32(h.Surface))
	return origin.Sub(direction.Mul(height / rate)), closed && h.Motion(m).Vector(normal).Dot(direction) > 0
}

// measure fills in what Cast leaves out.
func (h *Hit) measure(m *patch.Model) {
	p, s, t, top := &m.Patches[h.Patch], h.PatchUV[0], h.PatchUV[1], brep.Of(m)
	if !top.Compact() {
		h.Instance = top.Surfaces[h.Surface].Instance
	}
	h.Shell = top.Shells[top.Surfaces[h.Surface].Shell]
	h.Placement, h.Number = top.Placement(int32(h.Surface), h.Instance), top.Number(int32(h.Surface), h.Instance)
	_, h.Normal = m.Reference(h.Patch, s, t)
	h.Normal = h.Motion(m).Vector(h.Normal)
	h.Gaussian, h.Mean = patch.Curvature(p, s, t)
	if m.PatchFlipped(h.Patch) {
		h.Mean = -h.Mean
	}
	spread := math.Sqrt(max(h.Mean*h.Mean-h.Gaussian, 0))
	h.Min, h.Max = h.Mean-spread, h.Mean+spread
}

// Motion takes the hit's patch to the place where it was hit.
func (h *Hit) Motion(m *patch.Model) affine.Map {
	if h.Instance == 0 {
		return affine.Identity
	}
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
