package sew

import (
	"tessview/internal/brep"
	"tessview/internal/brep/boundary"
	"tessview/internal/spatial"
)

// finish turns the coedges into a model's faces, edges and vertices.
func (s *sewer) finish() *brep.Model {
	s.unsplit()
	m := &brep.Model{Faces: make([]brep.Face, len(s.faces))}
	edges := 0
	for c := range s.coedges {
		if c.mate == nil || c.from < c.mate.from {
			edges++
		}
	}
	m.Edges = make([]brep.Edge, 0, edges)
	vertexOf := s.addVertices(m)
	for i, f := range s.faces {
		face := &m.Faces[i]
		*face = brep.Face{Surface: f.Surface, Patch: brep.None, Sheet: f.Sheet, Loops: make([][]brep.Coedge, 0, len(s.loops[i]))}
		if f.Welded != nil {
			face.Patch = f.Welded.Patch
		}
		for _, first := range s.loops[i] {
			var loop []brep.Coedge
			for c := range first.loop {
				face.Tolerance = max(face.Tolerance, s.corners[c.from].point.Sub(m.Vertices[vertexOf[c.from]].Point).Len())
				switch {
				case c.collapsed:
					face.Tolerance = max(face.Tolerance, c.gap)
				case c.mate != nil:
					face.Tolerance = max(face.Tolerance, c.gap/2+c.covers)
				}
				if !c.speck() {
					loop = append(loop, s.addCoedge(m, c, vertexOf))
				}
			}
			if len(loop) > 0 {
				face.Loops = append(face.Loops, loop)
			}
		}
		if f.Trim != nil {
			face.Tolerance += boundary.SnapShare * f.Sheet.Size()
		}
	}
	for c := range s.coedges {
		if c.across != nil {
			e := &m.Edges[c.edge]
			e.Across, e.Gap = c.across.edge, c.gap
		}
	}
	return m
}

// unsplit undoes the splits that part nothing: those within a rim, and those that both faces of an
// edge have, where a third only came near.
func (s *sewer) unsplit() {
	rim := func(c *coedge) bool { return c.free() && c.across == nil }
	for c := range s.coedges {
		for c.Pcurve != nil && c.continuedBy(c.next) {
			after := c.next
			if rim(c) && rim(after) {
				c.absorbNext()
				continue
			}
			if c.mate == nil || after.mate == nil || c.mate == after || c.opposed != after.opposed {
				break
			}
			first, second := c.mate, after.mate
			if c.opposed {
				first, second = second, first
			}
			if first.next != second || !first.continuedBy(second) {
				break
			}
			c.gap, c.covers, first.covers = max(c.gap, after.gap), max(c.covers, after.covers), max(first.covers, second.covers)
			c.absorbNext()
			first.absorbNext()
			c.mate, first.mate, first.gap = first, c, c.gap
		}
	}
}

// addVertices makes a vertex of each set of corners, in the middle of their box, and returns that
// of each corner.
func (s *sewer) addVertices(m *brep.Model) []int32 {
	sets, vertexOf := s.joinCorners(), make([]int32, len(s.corners))
	var boxes []spatial.Box
	for c := range s.coedges {
		root := sets.Root(c.from)
		if vertexOf[root] == 0 {
			boxes = append(boxes, spatial.Empty())
			vertexOf[root] = int32(len(boxes))
		}
		boxes[vertexOf[root]-1].Extend(s.corners[c.from].point)
	}
	m.Vertices = make([]brep.Vertex, len(boxes))
	for i, b := range boxes {
		m.Vertices[i].Point = b.Min.Add(b.Max).Mul(0.5)
	}
	// A root is the least of its set, so going down leaves it for last.
	for i := int32(len(s.corners)) - 1; i >= 0; i-- {
		vertexOf[i] = vertexOf[sets.Root(i)] - 1
		if welded := s.corners[i].welded; welded != brep.None && vertexOf[i] != brep.None {
			m.Welds = append(m.Welds, brep.Weld{Welded: welded, Vertex: vertexOf[i]})
		}
	}
	return vertexOf
}

// longestSpeck is the length on its sheet below which a collapsed coedge is left out of its loop.
const longestSpeck = 0.1

func (c *coedge) speck() bool { return c.collapsed && c.End-c.Start < longestSpeck }

// addCoedge returns a coedge's final form, and adds its edge unless its mate has done so.
func (s *sewer) addCoedge(m *brep.Model, c *coedge, vertexOf []int32) brep.Coedge {
	switch {
	case c.Pcurve == nil, s.faces[c.face].Welded != nil && c.free() && c.across == nil && c.Arc == c.Whole():
		return brep.Coedge{Edge: brep.None, Use: c.side}
	case c.mate != nil && c.mate.edge != brep.None:
		e := &m.Edges[c.mate.edge]
		e.Faces[1], e.Arcs[1], e.Gap = c.face, c.Arc, c.gap
		if c.opposed {
			e.Arcs[1] = c.Reversed()
		}
		return brep.Coedge{Edge: c.mate.edge, Use: 1}
	}
	c.edge = int32(len(m.Edges))
	m.Edges = append(m.Edges, brep.Edge{
		From: vertexOf[c.from], To: vertexOf[c.to], Faces: [2]int32{c.face, brep.None}, Arcs: [2]brep.Arc{c.Arc},
		Collapsed: c.collapsed, Across: brep.None,
	})
	return brep.Coedge{Edge: c.edge}
}
