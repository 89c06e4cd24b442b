package iges

import (
	"cmp"
	"math"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/face"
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

// readFace builds a face, or a surface that stands alone.
func (r *shapeReader) readFace(e *record.Entity) (*node, error) {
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
		o.oriented = !r.state(e).reversed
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
	n.face, err = r.trim(o, matrix)
	if err != nil {
		return nil, blame(e, err)
	}
	n.cost = n.face.Cost()
	if n.face.Gap > 0 {
		r.remark(e.Errorf("closed a gap of %.3g in its boundary with a straight line", n.face.Gap))
	}
	n.matrix = matrix
	if o.surface == e {
		n.matrix = affine.Identity // whoever uses an entity applies its transformation
	}
	return n, nil
}

// trim works where the surface is defined, before its transformation.
func (r *shapeReader) trim(o outline, matrix affine.Map) (*face.Face, error) {
	options := face.Options{Resolution: r.file.Resolution / math.Cbrt(math.Abs(matrix.Determinant())), Oriented: o.oriented}
	return face.On(face.Extent{Boundaries: o.boundaries}.Moved(matrix.Inverse()), options, func(on face.Extent) (face.Base, error) {
		base, err := r.surface(o.surface, on)
		return base.Base, err
	})
}

func (r *shapeReader) readTrimmed(p *record.Params) (o outline, err error) {
	o.surface = p.Entity()
	p.Skip(1) // whether the outer boundary is the surface's own, which its pointer says too
	holes := p.Count()
	if outer := p.Optional(); outer != nil {
		err = r.addBoundaries(&o, face.Outer, outer)
	}
	err = cmp.Or(err, r.addBoundaries(&o, face.Hole, p.Entities(holes)...))
	return o, err
}

func (r *shapeReader) readBounded(p *record.Params) (o outline, err error) {
	p.Skip(1)
	o = outline{surface: p.Entity(), oriented: true}
	err = r.addBoundaries(&o, face.Unknown, p.Entities(p.Count())...)
	return o, err
}

// planeRim returns the curve that bounds a type 108 plane, in the space that the plane is used in.
func (r *shapeReader) planeRim(e *record.Entity, role face.Role) ([]face.Boundary, error) {
	p := r.file.Params(e)
	p.Skip(4)
	rim := p.Optional()
	if rim == nil {
		return nil, p.Err()
	}
	path, err := r.curve(rim)
	if err != nil {
		return nil, err
	}
	matrix, err := r.matrix(e)
	return []face.Boundary{{Space: path.Moved(matrix), Role: role}}, err
}

// addPlaneRim bounds a face on a plane by the plane's own curve, if nothing else does.
func (r *shapeReader) addPlaneRim(o *outline) error {
	if o.surface.Type != typePlane || (face.Extent{Boundaries: o.boundaries}).Enclosed() {
		return nil
	}
	rim, err := r.planeRim(o.surface, face.Outer)
	o.boundaries = append(rim, o.boundaries...)
	return err
}

// readPerforated reads a bounded plane with others as its holes: form 9 of type 402.
func (r *shapeReader) readPerforated(p *record.Params) (o outline, err error) {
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
