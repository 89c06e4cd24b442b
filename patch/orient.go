package patch

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/internal/raycast"
	"tessview/internal/spatial"
	"tessview/vec"
)

// Flipped reports whether a surface was turned over, so that its front in the model is the side
// that ∂/∂u × ∂/∂v points away from. Surfaces that are welded or sewn are made to face the same way.
// A closed shell faces outward, or into a void, and an open one the way that most of its area was authored.
func (m *Model) Flipped(surface int) bool { return m.flipped != nil && m.flipped[surface] }

// SetFlipped overrules which way a surface faces. Call it before the model is uploaded or shared.
func (m *Model) SetFlipped(surface int, flipped bool) {
	if m.flipped == nil {
		m.flipped = make([]bool, len(m.Surfaces))
	}
	m.flipped[surface] = flipped
}

// PatchFlipped is [Model.Flipped] for the surface of a patch.
func (m *Model) PatchFlipped(patch int) bool { return m.Flipped(int(m.Links[patch].Surface)) }

// adoptOrientation turns the surfaces as the topology has them.
func (m *Model) adoptOrientation() {
	for i, s := range brep.Of(m).Surfaces {
		if s.Reversed {
			m.SetFlipped(i, true)
		}
	}
}

// shell is what orienting a shell takes.
type shell struct {
	*builder
	surfaces []int32
	// rim and seams are the lengths of its free edges, and of those that were sewn.
	rim, seams float64
	// patches, their hulls and box are there once it has been measured.
	patches []int32
	hulls   []spatial.Box
	box     spatial.Box
}

// crackedShare is the share of its seams that a shell's rim may be, for it to face as a solid does.
const crackedShare = 0.1

// findShells makes the shells, and turns their surfaces.
func (b *builder) findShells() {
	shells := b.gatherShells()
	parallel.Chunks(len(shells), 1+len(shells)/64, func(from, to int) {
		for i := from; i < to; i++ {
			s := &shells[i]
			solid := b.top.Shells[i].Closed || s.rim > 0 && s.rim <= crackedShare*s.seams
			if solid && s.facesInward() || !solid && s.mostlyReversed() {
				s.reverse()
			}
		}
	})
	b.findVoids(shells)
	for _, part := range b.top.Parts {
		for k, instance := range part.Instances[1:] {
			for i, s := range instance.Surfaces {
				b.top.Surfaces[s] = b.top.Surfaces[part.Instances[0].Surfaces[i]]
				b.top.Surfaces[s].Instance = int32(k + 1)
			}
		}
	}
}

// gatherShells puts each surface of a first instance in a shell, facing as the shell's first surface does.
func (b *builder) gatherShells() (shells []shell) {
	top := b.top
	for i := range top.Edges {
		if e := &top.Edges[i]; e.Shared() {
			b.shells.Join(top.Faces[e.Faces[0]].Surface, top.Faces[e.Faces[1]].Surface, e.Opposed())
		}
	}
	for p, part := range top.Parts {
		for _, i := range part.Instances[0].Surfaces { // rising, so a root comes before the rest of its set
			s := &top.Surfaces[i]
			root, turned := b.shells.Find(i)
			if root == i {
				s.Shell = int32(len(shells))
				stated := b.statedFace(i)
				shells = append(shells, shell{builder: b})
				top.Shells = append(top.Shells, brep.Shell{Part: int32(p), StatedClosed: stated != nil && stated.Shell.Closed, Outer: brep.None})
			}
			s.Shell, s.Reversed = top.Surfaces[root].Shell, turned
			shells[s.Shell].surfaces = append(shells[s.Shell].surfaces, i)
		}
	}
	b.measureRims(shells)
	return shells
}

// measureRims finds the shells' rims and seams, and which of them are closed.
func (b *builder) measureRims(shells []shell) {
	top := b.top
	joined, open := make([]bool, len(shells)), make([]bool, len(shells))
	sewnSides := top.SewnSides()
	for i, link := range b.Links {
		s := top.Surfaces[link.Surface]
		if s.Sewn {
			continue
		}
		for number, index := range link.Edges {
			switch e := &b.Edges[index]; {
			case e.Uses > 2, e.Open() && !sewnSides[brep.Side{Patch: int32(i), Number: uint8(number)}]:
				open[s.Shell], shells[s.Shell].rim = true, math.Inf(1)
			case !e.Collapsed:
				joined[s.Shell] = true
			}
		}
	}
	for i := range top.Edges {
		e := &top.Edges[i]
		s := top.Surfaces[top.Faces[e.Faces[0]].Surface]
		switch {
		case e.Free():
			open[s.Shell], shells[s.Shell].rim = true, shells[s.Shell].rim+e.Arcs[0].Length()
		case e.Shared():
			other := top.Faces[e.Faces[1]].Surface
			joined[s.Shell] = true
			if e.Opposed() != (s.Reversed != top.Surfaces[other].Reversed) { // it has one side only
				open[s.Shell], shells[s.Shell].rim = true, math.Inf(1)
			} else if other != s.Original {
				shells[s.Shell].seams += e.Arcs[0].Length()
			}
		}
	}
	for i := range shells {
		top.Shells[i].Closed = joined[i] && !open[i]
	}
}

func (s *shell) reverse() {
	for _, i := range s.surfaces {
		s.top.Surfaces[i].Reversed = !s.top.Surfaces[i].Reversed
	}
}

// mostlyReversed reports whether more of the shell's area is reversed than is not.
func (s *shell) mostlyReversed() bool {
	if !slices.ContainsFunc(s.surfaces, func(i int32) bool { return s.top.Surfaces[i].Reversed }) {
		return false
	}
	var balance float64
	for _, i := range s.surfaces {
		patches := s.patchesOf(i)
		for k := range patches {
			if area := patches[k].roughArea(1 / s.bounds.Diagonal()); s.top.Surfaces[i].Reversed {
				balance += area
			} else {
				balance -= area
			}
		}
	}
	return balance > 0
}

// roughArea returns the area of the kept cells of a grid of chords, on the patch enlarged by scale.
func (p *Patch) roughArea(scale float64) (area float64) {
	const cells = 6
	var below, above [cells + 1]vec.Vec3
	for j := range cells + 1 {
		for i := range above {
			u, v := float64(i)/cells, float64(j)/cells
			above[i] = p.Point(u, v).Mul(scale)
			if i > 0 && j > 0 && p.Keeps(u-0.5/cells, v-0.5/cells) {
				area += above[i].Sub(below[i-1]).Cross(above[i-1].Sub(below[i])).Len() / 2
			}
		}
		below = above
	}
	return area
}

// measure lists the shell's patches, and finds a box round them.
func (s *shell) measure() {
	s.box = spatial.Empty()
	for _, surface := range s.surfaces {
		for i := s.starts[surface]; i < s.starts[surface+1]; i++ {
			hull := spatial.Box(s.Patches[i].Hull())
			s.box.Join(&hull)
			s.patches, s.hulls = append(s.patches, int32(i)), append(s.hulls, hull)
		}
	}
}

// cast follows a ray to the shell. It returns the cosine between the ray and the front's normal at
// the first hit, which is positive if the ray comes from behind, and the distance. A miss gives 0.
func (s *shell) cast(origin, direction vec.Vec3) (cosine, distance float64) {
	ray, ok := raycast.New(s.box, origin, direction, vec.Vec4{})
	if !ok {
		return 0, 0
	}
	hull := func(i int) spatial.Box { return s.hulls[i] }
	i, at, hit := ray.First(len(s.patches), hull, func(i int) raycast.Patch {
		p := &s.Patches[s.patches[i]]
		return raycast.Patch{DegreeU: p.DegreeU, DegreeV: p.DegreeV, Points: p.Points, Trim: p.Trim, Region: &p.Region, Keeps: p.Keeps}
	})
	if !hit {
		return 0, 0
	}
	p := &s.Patches[s.patches[i]]
	cosine = Normal(p, at[0], at[1]).Dot(direction)
	if s.top.Surfaces[s.Links[s.patches[i]].Surface].Reversed {
		cosine = -cosine
	}
	return cosine, p.Point(at[0], at[1]).Sub(origin).Len()
}

// probe returns a kept point of one of the shell's patches, and the normal there. Successive
// numbers give points that are spread over the shell.
func (s *shell) probe(number int) (point, normal vec.Vec3) {
	_, share := math.Modf((float64(number) + 0.5) * math.Phi)
	p := &s.Patches[s.patches[spatial.Bin(share*float64(len(s.patches)), len(s.patches))]]
	const tries = 32
	var u, v float64
	for k := range tries { // along a lattice that never repeats
		_, u = math.Modf(0.43 + float64(number+k)*math.Phi)
		_, v = math.Modf(0.54 + float64(number+k)*math.Sqrt2)
		if p.Keeps(u, v) {
			return p.Point(u, v), Normal(p, u, v)
		}
	}
	return point, normal
}

// facesInward reports whether rays from outside see the shell's back. Unlike the sign of a rough
// volume, that holds however thin its walls are. A ray may slip through a gap, so they vote.
func (s *shell) facesInward() bool {
	const mostProbes, lead = 64, 2.5
	s.measure()
	reach := s.box.Max.Sub(s.box.Min).Len()
	var votes float64
	for number := 0; number < mostProbes && math.Abs(votes) < lead && len(s.patches) > 0; number++ {
		point, normal := s.probe(number)
		for _, direction := range [...]vec.Vec3{normal, normal.Mul(-1)} {
			if cosine, _ := s.cast(point.Sub(direction.Mul(reach)), direction); !math.IsNaN(cosine) {
				votes += cosine
			}
		}
	}
	return votes > 0
}
