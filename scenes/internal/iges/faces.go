package iges

import (
	"cmp"
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/iges/face"
	"tessview/scenes/internal/iges/record"
)

// outline is a face as the file lists it.
type outline struct {
	surface    *record.Entity
	boundaries []face.Boundary
	oriented   bool
	// edges lists those that its loops share with other faces.
	edges []*brep.StatedEdge
}

// readFace builds a face, or a surface that stands alone. Reversed tells whether a shell turns it over.
func (r *reader) readFace(e *record.Entity, reversed bool) (*node, error) {
	p := r.file.Params(e)
	o, err := outline{surface: e}, error(nil)
	switch e.Type {
	case typeTrimmed:
		o, err = r.readTrimmed(p)
	case typeBounded:
		o, err = r.readBounded(p)
	case typeFace:
		o, err = r.readSolidFace(p)
		// Exporters differ on which normal the loops of a reversed face go by.
		o.oriented = !reversed
	case typeAssociativity:
		o, err = r.readPerforated(p)
	}
	if err := cmp.Or(p.Err(), err); err != nil {
		return nil, err
	}
	if err := r.addPlaneRim(&o); err != nil {
		return nil, err
	}
	n := &node{entity: e, edges: o.edges}
	matrix, err := r.matrix(o.surface)
	if err != nil {
		return nil, err
	}
	if o.surface != e {
		n.look.Group = r.name(p)
	}
	n.look.Colour = r.colour(o.surface)
	if n.face, n.cost, err = r.trim(o, matrix); err != nil {
		return nil, blame(e, err)
	}
	if n.matrix = matrix; o.surface == e {
		n.matrix = affine.Identity // whoever uses an entity applies its transformation
	}
	return n, nil
}

// trim works where the surface is defined, before its transformation. It also returns the face's
// count of patches and trim segments.
func (r *reader) trim(o outline, matrix affine.Map) (f *face.Face, cost int, err error) {
	back := matrix.Inverse()
	for _, b := range o.boundaries {
		for i, e := range b.Edges {
			b.Edges[i].Space = e.Space.Moved(back)
		}
	}
	options := face.Options{Resolution: r.file.Resolution / math.Cbrt(math.Abs(matrix.Determinant())), Oriented: o.oriented}
	for _, apex := range [...]bool{false, true} {
		var base face.Base
		if base, err = r.surface(o.surface, extent{o.boundaries, apex}); err == nil {
			if f, err = face.New(base, o.boundaries, options); err == nil {
				return f, len(base.Surface.Patches()) + f.Spans(), nil
			}
		}
		if o.surface.Type != typeCone || !errors.Is(err, face.ErrEndless) {
			break
		}
	}
	return nil, 0, err
}

// edge reads the two forms of a curve on a surface. One that cannot be read is done without.
func (r *reader) edge(space *record.Entity, plane []*record.Entity) (face.Edge, error) {
	var e face.Edge
	var spaceErr, planeErr error
	if space != nil {
		e.Space, spaceErr = r.curve(space)
	}
	e.Plane, planeErr = r.chain(plane)
	err := cmp.Or(spaceErr, planeErr)
	if e.Space == nil && e.Plane == nil {
		return e, cmp.Or(err, errors.New("a boundary has no curve"))
	}
	if err != nil {
		r.notes.repaired(err)
	}
	return e, nil
}

// moved applies a boundary entity's transformation to its curves in space.
func (r *reader) moved(e *record.Entity, edges []face.Edge) ([]face.Edge, error) {
	matrix, err := r.matrix(e)
	for i := range edges {
		edges[i].Space = edges[i].Space.Moved(matrix)
	}
	return edges, err
}

// addBoundaries reads boundary entities of any kind into o.
func (r *reader) addBoundaries(o *outline, role face.Role, list ...*record.Entity) error {
	for _, e := range list {
		var edges []face.Edge
		var err error
		p := r.file.Params(e)
		switch e.Type {
		case typeCurveOnSurface:
			edges, err = r.readCurveOnSurface(p)
		case typeBoundary:
			edges, err = r.readBoundary(p)
		case typeLoop:
			var stated []*brep.StatedEdge
			edges, stated, err = r.readLoop(p)
			matrix, _ := r.matrix(e) // whose fault is reported below
			o.edges = append(o.edges, r.movedEdges(stated, matrix)...)
		default: // a plain curve in space
			path, err := r.curve(e)
			if err != nil {
				return err
			}
			o.boundaries = append(o.boundaries, face.Boundary{Edges: []face.Edge{{Space: path}}, Role: role})
			continue
		}
		edges, matrixErr := r.moved(e, edges)
		if err := cmp.Or(p.Err(), blame(e, err), matrixErr); err != nil {
			return err
		}
		if len(edges) > 0 {
			o.boundaries = append(o.boundaries, face.Boundary{Edges: edges, Role: role})
		}
	}
	return nil
}

func (r *reader) readCurveOnSurface(p *record.Params) ([]face.Edge, error) {
	p.Skip(2)
	var plane []*record.Entity
	if e := p.Optional(); e != nil {
		plane = append(plane, e)
	}
	edge, err := r.edge(p.Optional(), plane)
	return []face.Edge{edge}, err
}

func (r *reader) readBoundary(p *record.Params) (edges []face.Edge, err error) {
	const backwards = 2
	p.Skip(3)
	for range p.Count() {
		space, sense := p.Optional(), p.Int()
		edge, err := r.edge(space, p.Entities(p.Count()))
		if err != nil {
			return nil, err
		}
		if sense == backwards && edge.Space != nil {
			edge.Space = edge.Space.Reversed()
		}
		edges = append(edges, edge)
	}
	return edges, nil
}

func (r *reader) readTrimmed(p *record.Params) (o outline, err error) {
	o.surface = p.Entity()
	p.Skip(1) // whether the outer boundary is the surface's own, which its pointer says too
	holes := p.Count()
	if outer := p.Optional(); outer != nil {
		err = r.addBoundaries(&o, face.Outer, outer)
	}
	err = cmp.Or(err, r.addBoundaries(&o, face.Hole, p.Entities(holes)...))
	return o, err
}

func (r *reader) readBounded(p *record.Params) (o outline, err error) {
	p.Skip(1)
	o = outline{surface: p.Entity(), oriented: true}
	err = r.addBoundaries(&o, face.Unknown, p.Entities(p.Count())...)
	return o, err
}

// planeRim returns the curve that bounds a type 108 plane, in the space that the plane is used in.
func (r *reader) planeRim(e *record.Entity, role face.Role) ([]face.Boundary, error) {
	p := r.file.Params(e)
	p.Skip(4)
	if !p.More() {
		return nil, p.Err()
	}
	rim := p.Optional()
	if rim == nil {
		return nil, p.Err()
	}
	path, err := r.curve(rim)
	if err != nil {
		return nil, err
	}
	edges, err := r.moved(e, []face.Edge{{Space: path}})
	return []face.Boundary{{Edges: edges, Role: role}}, err
}

// addPlaneRim bounds a face on a plane by the plane's own curve, if nothing else does.
func (r *reader) addPlaneRim(o *outline) error {
	if o.surface.Type != typePlane || (extent{boundaries: o.boundaries}).enclosed() {
		return nil
	}
	rim, err := r.planeRim(o.surface, face.Outer)
	o.boundaries = append(rim, o.boundaries...)
	return err
}

// readPerforated reads a bounded plane with others as its holes: form 9 of type 402.
func (r *reader) readPerforated(p *record.Params) (o outline, err error) {
	p.Skip(1)
	holes := p.Count()
	o.surface = p.Entity()
	for _, e := range p.Entities(holes) {
		rim, err := r.planeRim(e, face.Hole)
		if err != nil {
			return o, err
		}
		o.boundaries = append(o.boundaries, rim...)
	}
	return o, nil
}
