package brep

import (
	"image/color"
	"slices"

	"tessview/internal/affine"
	"tessview/vec"
)

// None stands for an index that is missing.
const None = -1

// Model is the topology of a patch.Model. Its faces, edges, vertices and shells are those of the
// first instance of each part. Treat it as read-only.
type Model struct {
	Parts    []Part
	Shells   []Shell
	Faces    []Face
	Edges    []Edge
	Vertices []Vertex
	// Welds ties vertices to those of the welded patches.
	Welds []Weld
	// Surfaces holds an entry for each of the model's surfaces.
	Surfaces []Surface
	// Assembly is what the file of a CAD model states, or nil.
	Assembly *Assembly
	// Unsewn lists, rising, the placements of a compact model whose copies should be sewn to other
	// instances, and cannot be until they have surfaces. A scene that was opened has none.
	Unsewn []int32
}

// Part is some surfaces that the model has once, or several times over.
type Part struct {
	// Instances holds at least one, in the order of their placements.
	Instances []Instance
}

// Instance is a part in one of its places.
type Instance struct {
	// Surfaces holds indices into the model's surfaces, in the same order in each of a part's instances.
	// In a compact model only the first instance has any.
	Surfaces []int32
	// Motion is the rigid motion that takes the first instance to this one.
	Motion affine.Map
	// Colour is that of all its surfaces, in sRGB. With an A of 0 each has the colour that it has in
	// the first instance.
	Colour color.RGBA
	// Placement is an index into the stated Assembly.Placements. It is 0 for what is in no placement, and for
	// the one part that instances become when they are sewn together: Assembly.Origins tells those apart.
	Placement int32
}

// Surface is what the topology knows of one of the model's surfaces.
type Surface struct {
	// Shell is an index into Model.Shells, and Instance one into the instances of that shell's part.
	Shell, Instance int32
	// Original is the surface that this one is in its part's first instance.
	Original int32
	// Reversed says that its front is the side that ∂/∂u × ∂/∂v points away from.
	Reversed bool
	// Sewn says that its faces cover all of it, so the welds of its patches mean nothing here.
	Sewn bool
}

// Shell is a set of surfaces that edges join, all facing one way. If it is closed they face away from
// the material. Otherwise they face as most of their area was authored.
type Shell struct {
	Part   int32
	Closed bool
	// StatedClosed says that the file calls the shell closed, whether or not its faces close.
	StatedClosed bool
	// Outer is the shell round a void, and otherwise None.
	Outer int32
}

// Solid reports whether the shell is the outside of a solid.
func (s Shell) Solid() bool { return s.Closed && s.Outer == None }

// Face is a bounded part of a sheet.
type Face struct {
	// Surface is an index into the model's surfaces. Patch is one into its patches if the surface is
	// welded, and otherwise None.
	Surface, Patch int32
	Sheet          *Sheet
	// Loops have the face on their left in the sheet's unit square.
	Loops [][]Coedge
	// Tolerance is how far the face's edges and vertices may be from the boundary that it was given.
	Tolerance float64
}

// Coedge is a face's use of an edge.
type Coedge struct {
	// Edge is an index into Model.Edges, or None for a side of a welded patch.
	Edge int32
	// Use is an index into the edge's Arcs and Faces or, with no edge, the number of the side.
	Use uint8
}

// Edge is a curve that bounds one face or two. It lies midway between their arcs.
type Edge struct {
	// From and To are indices into Model.Vertices.
	From, To int32
	// Faces holds indices into Model.Faces. The second is None if the edge is free or collapsed.
	Faces [2]int32
	// Arcs holds the edge on each of its faces, running from From to To. The first runs as its loop
	// does, and gives the edge its parameter.
	Arcs [2]Arc
	// Gap is the greatest distance between the arcs.
	Gap float64
	// Collapsed marks an edge that is one point, such as a pole.
	Collapsed bool
	// Across is the free edge on the other side of a crack that is too wide to sew, or None. Gap is
	// then the crack's width.
	Across int32
}

// Shared reports whether the edge bounds two faces, or one face twice.
func (e *Edge) Shared() bool { return e.Faces[1] != None }

// Free reports whether the edge is a part of its shell's rim.
func (e *Edge) Free() bool { return !e.Shared() && !e.Collapsed }

// Opposed reports whether one of a shared edge's faces must be reversed for both to face the same way.
func (e *Edge) Opposed() bool { return !e.Arcs[1].Backward() }

// Vertex is where edges end.
type Vertex struct{ Point vec.Vec3 }

// Weld says that a vertex of the welded patches is one of Model.Vertices.
type Weld struct{ Welded, Vertex int32 }

// Arc returns a coedge's arc, running as its loop does.
func (m *Model) Arc(c Coedge) Arc {
	a := m.Edges[c.Edge].Arcs[c.Use]
	if a.Backward() {
		return a.Reversed()
	}
	return a
}

// Side is a side of a welded patch.
type Side struct {
	Patch  int32
	Number uint8
}

// SewnSides returns the set of welded patches' sides that edges stand for.
func (m *Model) SewnSides() map[Side]bool {
	sewn := map[Side]bool{}
	for _, f := range m.Faces {
		for number := uint8(0); number < 4 && f.Patch != None; number++ {
			if !f.KeepsSide(number) {
				sewn[Side{f.Patch, number}] = true
			}
		}
	}
	return sewn
}

// KeepsSide reports whether a side of a welded patch is still on its welded edge.
func (f *Face) KeepsSide(number uint8) bool {
	return len(f.Loops) > 0 && slices.Contains(f.Loops[0], Coedge{None, number})
}

// PartOf returns the part that a surface belongs to.
func (m *Model) PartOf(surface int32) *Part {
	return &m.Parts[m.Shells[m.Surfaces[surface].Shell].Part]
}

// Solids counts the solids, with instances expanded.
func (m *Model) Solids() (n int) {
	for _, s := range m.Shells {
		if s.Solid() {
			n += len(m.Parts[s.Part].Instances)
		}
	}
	return n
}

// Solid names one solid of one instance. It can be compared with ==.
type Solid struct{ Shell, Instance int32 }

// SolidOf returns the solid that a surface bounds, from outside or from a void, if there is one.
func (m *Model) SolidOf(surface int32) (solid Solid, ok bool) {
	s := m.Surfaces[surface]
	shell := m.Shells[s.Shell]
	if shell.Outer != None {
		return Solid{shell.Outer, s.Instance}, true
	}
	return Solid{s.Shell, s.Instance}, shell.Closed
}

// Append moves the faces, edges, vertices and welds of another model into m.
func (m *Model) Append(other *Model) {
	if len(m.Faces) == 0 {
		m.Faces, m.Edges, m.Vertices, m.Welds = other.Faces, other.Edges, other.Vertices, other.Welds
		return
	}
	faces, edges, vertices := int32(len(m.Faces)), int32(len(m.Edges)), int32(len(m.Vertices))
	shift := func(index *int32, by int32) {
		if *index != None {
			*index += by
		}
	}
	for _, f := range other.Faces {
		for _, loop := range f.Loops {
			for k := range loop {
				shift(&loop[k].Edge, edges)
			}
		}
		m.Faces = append(m.Faces, f)
	}
	for _, e := range other.Edges {
		e.From, e.To, e.Faces[0] = e.From+vertices, e.To+vertices, e.Faces[0]+faces
		shift(&e.Faces[1], faces)
		shift(&e.Across, edges)
		m.Edges = append(m.Edges, e)
	}
	for _, w := range other.Welds {
		m.Welds = append(m.Welds, Weld{w.Welded, w.Vertex + vertices})
	}
	m.Vertices = append(m.Vertices, other.Vertices...)
}
