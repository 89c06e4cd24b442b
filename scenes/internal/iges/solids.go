package iges

import (
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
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

func (r *shapeReader) readSolidFace(p *record.Params) (o outline, err error) {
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
