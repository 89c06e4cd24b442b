package iges

import (
	"cmp"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/iges/face"
	"tessview/scenes/internal/iges/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/vec"
)

// readSolid reads a solid's outer shell and its voids.
func (r *reader) readSolid(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	outer := &brep.StatedShell{Closed: true}
	r.addOriented(n, p, typeShell, outer)
	for range p.Count() {
		r.addOriented(n, p, typeShell, &brep.StatedShell{Closed: true, Outer: outer})
	}
	n.look.Group = r.name(p)
	return n, p.Err()
}

func (r *reader) readShell(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	for range p.Count() {
		r.addOriented(n, p, typeFace, nil)
	}
	n.look.Group = r.name(p)
	return n, p.Err()
}

// addOriented reads a pointer and the flag that says whether its entity faces the right way.
func (r *reader) addOriented(n *node, p *record.Params, kind int, shell *brep.StatedShell) {
	e, reversed := p.Entity(), p.Int() == 0
	switch {
	case p.Err() != nil:
	case e.Type != kind:
		r.notes.leftOut(n.entity, e.Errorf("expected type %d", kind))
	default:
		if l := r.attach(n, e, reversed); l != nil {
			l.shell = shell
		}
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
func (r *reader) readLoop(p *record.Params) (edges []face.Edge, stated []*brep.StatedEdge, err error) {
	const vertex = 1
	for range p.Count() {
		kind, list, index, forward := p.Int(), p.Entity(), p.Int(), p.Int() != 0
		var plane []*record.Entity
		for range p.Count() {
			p.Skip(1) // whether it runs along an axis
			plane = append(plane, p.Entities(1)...)
		}
		if p.Err() != nil {
			return nil, nil, p.Err()
		}
		if kind == vertex {
			continue
		}
		listed, err := r.listedEdge(list, index)
		if err != nil {
			return nil, nil, err
		}
		edge, err := r.edge(listed.curve, plane)
		if err != nil {
			return nil, nil, err
		}
		if edge.Space != nil {
			edge.Space = r.betweenVertices(listed, edge.Space)
			stated = append(stated, listed.stated)
		}
		if !forward && edge.Space != nil {
			edge.Space = edge.Space.Reversed()
		}
		edges = append(edges, edge)
	}
	return edges, stated, nil
}

// listedEdge returns an edge of a type 504 list, counted from 1.
func (r *reader) listedEdge(list *record.Entity, index int) (*listedEdge, error) {
	if list.Type != typeEdgeList {
		return nil, list.Errorf("expected type %d", typeEdgeList)
	}
	s := r.state(list)
	if s.edges == nil && s.listErr == nil {
		p := r.file.Params(list)
		s.edges = record.List[listedEdge](p, p.Count(), 1)
		for i := range s.edges {
			s.edges[i] = listedEdge{curve: p.Optional(), start: listedVertex{p.Optional(), p.Int()}, end: listedVertex{p.Optional(), p.Int()}}
		}
		s.listErr = p.Err()
	}
	if s.listErr != nil || index < 1 || index > len(s.edges) {
		return nil, cmp.Or(s.listErr, list.Errorf("it has %d edges, and a loop uses edge %d", len(s.edges), index))
	}
	return &s.edges[index-1], nil
}

// listedEdge is an entry of an edge list.
type listedEdge struct {
	curve      *record.Entity
	start, end listedVertex
	// stated is made at the edge's first use.
	stated *brep.StatedEdge
}

// betweenVertices returns the part of an edge's curve that is the edge.
func (r *reader) betweenVertices(e *listedEdge, whole geom.Path) geom.Path {
	if e.stated == nil {
		start, hasStart := r.vertex(e.start)
		end, hasEnd := r.vertex(e.end)
		if hasStart && hasEnd {
			whole = face.Between(whole, start, end, r.file.Resolution)
		}
		e.stated = &brep.StatedEdge{Curve: whole}
	}
	return e.stated.Curve.(geom.Path)
}

// edgeImage is an edge under a transformation.
type edgeImage struct {
	edge *brep.StatedEdge
	by   affine.Map
}

// movedEdges returns the images of some edges. Faces that are moved alike still share them.
func (r *reader) movedEdges(edges []*brep.StatedEdge, by affine.Map) []*brep.StatedEdge {
	if by == affine.Identity {
		return edges
	}
	if r.images == nil {
		r.images = map[edgeImage]*brep.StatedEdge{}
	}
	moved := make([]*brep.StatedEdge, len(edges))
	for i, e := range edges {
		key := edgeImage{e, by}
		if r.images[key] == nil {
			r.images[key] = &brep.StatedEdge{Curve: e.Curve.(geom.Path).Moved(by)}
		}
		moved[i] = r.images[key]
	}
	return moved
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
