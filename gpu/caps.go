//go:build cgo

package gpu

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/gpu/internal/pack"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/vec"
)

// A point of the clipping plane is in a solid if the ray behind it leaves the solid more often than it enters.
// The stencil counts that, for the solids of one colour at a time, and the plane is drawn where it is not 0. See
// Rossignac, Megahed and Schneider, "Interactive Inspection of Solids" (1992).

// capNudge moves a plane with caps off a face that lies in it. It is less than capsule.glsl's PLANE_NOISE.
const capNudge = 5e-7

// solid is a solid in the first instance of its body.
type solid struct {
	brep.Solid
	surface int32
	// box is in the shaders' space.
	box    spatial.Box
	colour pack.Texel
}

// solids is those of a model.
type solids struct {
	list []solid
	// ofSurface holds indices into list, or None.
	ofSurface []int32
	ofBody    map[*body][]int32
}

// solidsOf gives each solid the colour that most of it has.
func solidsOf(m *Model) *solids {
	type painted struct {
		solid  int32
		colour pack.Texel
	}
	top, numbers, areas := brep.Of(m.source), map[brep.Solid]int32{}, map[painted]float64{}
	all := &solids{ofSurface: slices.Repeat([]int32{brep.None}, len(m.source.Surfaces)), ofBody: map[*body][]int32{}}
	for _, b := range append([]*body{m.patches}, m.parts...) {
		for _, g := range b.groups {
			for _, p := range g.places {
				surface := m.source.Links[p.patch].Surface
				id, closed := top.SolidOf(surface)
				if !closed {
					continue
				}
				number, known := numbers[id]
				if !known {
					number = int32(len(all.list))
					numbers[id], all.ofBody[b] = number, append(all.ofBody[b], number)
					all.list = append(all.list, solid{Solid: id, surface: surface, box: spatial.Empty()})
				}
				s, colour := &all.list[number], pack.LookOf(m.source, int(p.patch))
				box, area := b.extentOf(m, p.tile)
				colour[3], all.ofSurface[surface] = 1, number
				s.box.Join(&box)
				areas[painted{number, colour}] += area
				if areas[painted{number, colour}] >= areas[painted{number, s.colour}] {
					s.colour = colour
				}
			}
		}
	}
	return all
}

// follow widens the boxes for some whole patches that were changed in place, which opens no seam.
func (all *solids) follow(m *Model, patches []int) {
	for _, i := range patches {
		if number := all.ofSurface[m.source.Links[i].Surface]; number != brep.None {
			box, _ := m.patches.extentOf(m, int32(i))
			all.list[number].box.Join(&box)
		}
	}
}

// extentOf returns a box round a root in the shaders' space, and roughly its area.
func (b *body) extentOf(m *Model, root int32) (box spatial.Box, area float64) {
	p := &m.source.Patches[b.patchOf(root)]
	hull := p.Hull()
	box = spatial.Box{Min: m.space.To(hull.Min), Max: m.space.To(hull.Max)}.Padded(2 * m.gap * m.space.Scale)
	rising, falling := p.Points[len(p.Points)-1].Point.Sub(p.Points[0].Point), p.Points[p.DegreeU].Point.Sub(p.Points[len(p.Points)-1-p.DegreeU].Point)
	if b.quads != nil {
		c := &b.quads.Quads[root].Corners
		rising, falling = c[2].Point.Sub(c[0].Point), c[1].Point.Sub(c[3].Point)
	}
	return box, rising.Cross(falling).Len()
}

// height returns how far a point is on the kept side of the frame's plane.
func (f *frame) height(p vec.Vec3) float64 { return f.clip.Vec3().Dot(p) + f.clip[3] }

// side returns 1 if the plane keeps all of a ball, -1 if it hides all, and otherwise 0.
func (f *frame) side(ball *[4]float32) int {
	switch height := f.height(vec.Vec3{float64(ball[0]), float64(ball[1]), float64(ball[2])}); {
	case f.clip == vec.Vec4{}, height > float64(ball[3]):
		return 1
	case height < -float64(ball[3]):
		return -1
	}
	return 0
}

// cut is a solid in an instance that the plane may pass through.
type cut struct {
	*shown
	solid  int32
	box    spatial.Box
	colour pack.Texel
}

func (m *Model) listCuts() (cuts []cut) {
	if m.solids == nil {
		m.solids = solidsOf(m)
	}
	add := func(s *shown) {
		for _, number := range m.solids.ofBody[s.body] {
			solid, tint := &m.solids.list[number], s.tint
			box := solid.box.Moved(&s.motion)
			ball := [4]float32(pack.TexelOf(box.Min.Add(box.Max).Mul(0.5), box.Max.Sub(box.Min).Len()/2))
			if m.frame.side(&ball) != 0 || m.filter.opened[solid.Solid] || s.part == nil && m.filter.ofSurface(solid.surface) == Hidden {
				continue
			}
			if s.part == nil && m.filter.ofSurface(solid.surface) == Highlighted {
				tint = highlight
			}
			cuts = append(cuts, cut{s, number, box, over(tint, solid.colour)})
		}
	}
	add(m.patches.once())
	for i := range m.frame.shown {
		if s := &m.frame.shown[i]; s.copy == nil {
			add(s)
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return slices.Compare(a.colour[:], b.colour[:]) })
	return cuts
}

func (o Options) capped() bool { return o.Caps && o.Clip.Vec3() != vec.Vec3{} && o.Style != Wireframe }

// drawCaps closes the solids that the plane cuts, if the eye sees it from the side that is cut away.
func (r *Renderer) drawCaps(m *Model, o Options) error {
	f := &m.frame
	if f.request.Camera.Ortho && f.clip.Vec3().Dot(f.forward) <= 0 || !f.request.Camera.Ortho && f.height(f.eye) >= 0 {
		return nil
	}
	gl.Enable(gl.STENCIL_TEST)
	defer gl.Disable(gl.STENCIL_TEST)
	for cuts := m.listCuts(); len(cuts) > 0; {
		n, box := 0, spatial.Empty()
		for ; n < len(cuts) && cuts[n].colour == cuts[0].colour; n++ {
			box.Join(&cuts[n].box)
		}
		if err := r.countCrossings(m, o, cuts[:n]); err != nil {
			return err
		}
		if err := r.drawCap(m, box, cuts[0].colour); err != nil {
			return err
		}
		cuts = cuts[n:]
	}
	return nil
}

// countCrossings adds the backs of some solids to the stencil, and takes their fronts from it.
func (r *Renderer) countCrossings(m *Model, o Options, cuts []cut) error {
	gl.ColorMask(false, false, false, false)
	gl.Disable(gl.DEPTH_TEST)
	gl.Enable(gl.CLIP_DISTANCE0)
	defer func() {
		gl.ColorMask(true, true, true, true)
		gl.Enable(gl.DEPTH_TEST)
		gl.Disable(gl.CLIP_DISTANCE0)
	}()
	gl.StencilFunc(gl.ALWAYS, 0, math.MaxUint8)
	j, chosen := m.newJob(o, fillPass, nil), make([]bool, len(m.solids.list))
	for len(cuts) > 0 {
		s := cuts[0].shown
		clear(chosen)
		for ; len(cuts) > 0 && cuts[0].shown == s; cuts = cuts[1:] {
			chosen[cuts[0].solid] = true
		}
		j.request = cmp.Or(s.request, m.frame.request)
		for k, faces := range [2][2]uint32{{gl.FRONT, gl.BACK}, {gl.BACK, gl.FRONT}} {
			gl.StencilOpSeparate(faces[0], gl.KEEP, gl.KEEP, gl.DECR_WRAP)
			gl.StencilOpSeparate(faces[1], gl.KEEP, gl.KEEP, gl.INCR_WRAP)
			j.only = func(patch int32) bool {
				number := m.solids.ofSurface[m.source.Links[patch].Surface]
				return number != brep.None && chosen[number] && m.source.PatchFlipped(int(patch)) == (k == 1)
			}
			if err := r.drawBody(m, s, j); err != nil {
				return err
			}
		}
	}
	return nil
}

// drawCap draws the plane within a box where the stencil is not 0, and makes it 0 again.
func (r *Renderer) drawCap(m *Model, box spatial.Box, colour pack.Texel) error {
	r.loadFrame(m, m.patches.once(), m.patches.lens(), 0)
	p, err := r.usePen(programKey{pass: capPass}, pen{float32(box.Max.Sub(box.Min).Len() / 2), colour}, 1, 1)
	if err != nil {
		return err
	}
	centre := box.Min.Add(box.Max).Mul(0.5)
	centre = centre.Sub(m.frame.clip.Vec3().Mul(m.frame.height(centre)))
	gl.Uniform3f(p.centre, float32(centre[0]), float32(centre[1]), float32(centre[2]))
	gl.StencilFunc(gl.NOTEQUAL, 0, math.MaxUint8)
	gl.StencilOp(gl.KEEP, gl.ZERO, gl.ZERO)
	gl.BindVertexArray(r.noInput)
	gl.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
	return nil
}
