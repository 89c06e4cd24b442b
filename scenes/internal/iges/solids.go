package iges

import (
	"cmp"

	"tessview/scenes/internal/iges/face"
	"tessview/scenes/internal/iges/record"
	"tessview/vec"
)

// readSolid reads a solid's outer shell and its voids.
func (r *reader) readSolid(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	r.addOriented(n, p, typeShell)
	for range p.Count() {
		r.addOriented(n, p, typeShell)
	}
	n.look.Group = r.name(p)
	return n, p.Err()
}

func (r *reader) readShell(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	for range p.Count() {
		r.addOriented(n, p, typeFace)
	}
	n.look.Group = r.name(p)
	return n, p.Err()
}

// addOriented reads a pointer and the flag that says whether its entity faces the right way.
func (r *reader) addOriented(n *node, p *record.Params, kind int) {
	e, reversed := p.Entity(), p.Int() == 0
	switch {
	case p.Err() != nil:
	case e.Type != kind:
		r.notes.leftOut(n.entity, e.Errorf("expected type %d", kind))
	default:
		r.attach(n, e, reversed)
	}
}

func (r *reader) readSolidFace(p *record.Params) (o outline, err error) {
	o.surface = p.Entity()
	count, hasOuter := p.Count(), p.Int() == 1
	loops := p.Entities(count)
	if !hasOuter || len(loops) == 0 {
		err = r.addBoundaries(&o, face.Unknown, loops...)
	} else if err = r.addBoundaries(&o, face.Outer, loops[0]); err == nil {
		err = r.addBoundaries(&o, face.Hole, loops[1:]...)
	}
	return o, err
}

// readLoop passes over vertices: they stand for poles, along which a loop closes anyway.
func (r *reader) readLoop(p *record.Params) (edges []face.Edge, err error) {
	const vertex = 1
	for range p.Count() {
		kind, list, index, forward := p.Int(), p.Entity(), p.Int(), p.Int() != 0
		var plane []*record.Entity
		for range p.Count() {
			p.Skip(1) // whether it runs along an axis
			plane = append(plane, p.Entities(1)...)
		}
		if p.Err() != nil {
			return nil, p.Err()
		}
		if kind == vertex {
			continue
		}
		edge, err := r.listedEdge(list, index, plane)
		if err != nil {
			return nil, err
		}
		if !forward && edge.Space != nil {
			edge.Space = edge.Space.Reversed()
		}
		edges = append(edges, edge)
	}
	return edges, nil
}

// listedEdge returns an edge of a type 504 list, counted from 1.
func (r *reader) listedEdge(list *record.Entity, index int, plane []*record.Entity) (face.Edge, error) {
	if list.Type != typeEdgeList {
		return face.Edge{}, list.Errorf("expected type %d", typeEdgeList)
	}
	s := r.state(list)
	if s.edges == nil && s.listErr == nil {
		p := r.file.Params(list)
		s.edges = record.List[listedEdge](p, p.Count(), 1)
		for i := range s.edges {
			s.edges[i] = listedEdge{p.Optional(), listedVertex{p.Optional(), p.Int()}, listedVertex{p.Optional(), p.Int()}}
		}
		s.listErr = p.Err()
	}
	if s.listErr != nil || index < 1 || index > len(s.edges) {
		return face.Edge{}, cmp.Or(s.listErr, list.Errorf("it has %d edges, and a loop uses edge %d", len(s.edges), index))
	}
	listed := s.edges[index-1]
	edge, err := r.edge(listed.curve, plane)
	start, hasStart := r.vertex(listed.start)
	end, hasEnd := r.vertex(listed.end)
	if edge.Space != nil && hasStart && hasEnd {
		edge.Space = face.Between(edge.Space, start, end, r.file.Resolution)
	}
	return edge, err
}

// listedEdge is an entry of an edge list.
type listedEdge struct {
	curve      *record.Entity
	start, end listedVertex
}

// listedVertex names an entry of a type 502 list, counted from 1.
type listedVertex struct {
	list  *record.Entity
	index int
}

func (r *reader) vertex(v listedVertex) (point vec.Vec3, ok bool) {
	if v.list == nil || v.list.Type != typeVertexList {
		return point, false
	}
	s := r.state(v.list)
	if s.vertices == nil && s.listErr == nil {
		p := r.file.Params(v.list)
		s.vertices = record.List[vec.Vec3](p, p.Count(), 1)
		for i := range s.vertices {
			s.vertices[i] = p.Point()
		}
		if s.listErr = p.Err(); s.listErr != nil {
			r.notes.repaired(s.listErr)
		}
	}
	if s.listErr != nil || v.index < 1 || v.index > len(s.vertices) {
		return point, false
	}
	return s.vertices[v.index-1], true
}
