package iges

import (
	"cmp"
	"errors"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
)

// loop is a boundary as it is read, edge by edge.
type loop struct {
	face.Boundary
	// lacksSpace and lacksPcurve say that some edge is without that form.
	lacksSpace, lacksPcurve bool
	stated                  []*brep.StatedEdge
}

// addEdge appends the two forms of an edge, of which the one in space has been read, or has failed to be.
// One that cannot be read is done without.
func (r *shapeReader) addEdge(l *loop, space geom.Path, spaceErr error, pcurves []*record.Entity) error {
	pcurve, pcurveErr := r.join(pcurves)
	err := cmp.Or(r.file.Refusal(), spaceErr, pcurveErr)
	if space == nil && pcurve == nil {
		return cmp.Or(err, errors.New("a boundary has no curve"))
	}
	r.didWithout(err)
	l.Space, l.Pcurve = extended(l.Space, space), extended(l.Pcurve, pcurve)
	l.lacksSpace, l.lacksPcurve = l.lacksSpace || space == nil, l.lacksPcurve || pcurve == nil
	return nil
}

// extended is [geom.Path.Append], which spares the first part its copy.
func extended(p, more geom.Path) geom.Path {
	if p == nil {
		return more[:len(more):len(more)]
	}
	return p.Append(more)
}

// optionalCurve returns nil for no entity.
func (r *shapeReader) optionalCurve(e *record.Entity) (geom.Path, error) {
	if e == nil {
		return nil, nil
	}
	return r.curve(e)
}

// addBoundaries reads boundary entities of any kind into o.
func (r *shapeReader) addBoundaries(o *outline, role face.Role, list ...*record.Entity) error {
	for _, e := range list {
		l := loop{Boundary: face.Boundary{Role: role}}
		var err error
		if e.Type == typeCurveOnSurface || e.Type == typeBoundary || e.Type == typeLoop {
			err = r.readLoop(&l, e)
		} else {
			l.Space, err = r.curve(e)
		}
		if err != nil {
			return err
		}
		if l.Space != nil || l.Pcurve != nil {
			o.boundaries, o.edges = append(o.boundaries, l.Boundary), append(o.edges, l.stated...)
		}
	}
	return nil
}

func (r *shapeReader) readLoop(l *loop, e *record.Entity) (err error) {
	p := r.file.Params(e)
	switch e.Type {
	case typeCurveOnSurface:
		err = r.readCurveOnSurface(l, p)
	case typeBoundary:
		err = r.readBoundary(l, p)
	default:
		err = r.readSolidLoop(l, p)
	}
	matrix, matrixErr := r.matrix(e)
	if matrix != affine.Identity {
		l.Space, l.stated = l.Space.Moved(matrix), nil // They are no longer the edges that its neighbours have.
	}
	switch {
	case l.lacksPcurve && !l.lacksSpace:
		l.Pcurve = nil
	case l.lacksSpace && !l.lacksPcurve:
		l.Space = nil
	}
	return cmp.Or(p.Err(), blame(e, err), matrixErr)
}

func (r *shapeReader) readCurveOnSurface(l *loop, p *record.Params) error {
	const prefersPcurve = 1
	p.Skip(2)
	var pcurves []*record.Entity
	if e := p.Optional(); e != nil {
		pcurves = append(pcurves, e)
	}
	space, err := r.optionalCurve(p.Optional())
	optional := *p // a fault in the preference stays in this copy
	l.PrefersPcurve = optional.Int() == prefersPcurve
	return r.addEdge(l, space, err, pcurves)
}

func (r *shapeReader) readBoundary(l *loop, p *record.Params) error {
	const prefersPcurve, backwards = 2, 2
	p.Skip(1)
	l.PrefersPcurve = p.Int() == prefersPcurve
	p.Skip(1)
	for range p.Count() {
		space, err := r.optionalCurve(p.Optional())
		if p.Int() == backwards && space != nil {
			space = space.Reversed()
		}
		if err := r.addEdge(l, space, err, p.Entities(p.Count())); err != nil {
			return err
		}
	}
	return nil
}

// readSolidLoop passes over vertices: they stand for poles, along which a loop closes anyway.
func (r *shapeReader) readSolidLoop(l *loop, p *record.Params) error {
	const vertex = 1
	for range p.Count() {
		kind, list, index, forward := p.Int(), p.Entity(), p.Int(), p.Int() != 0
		var pcurves []*record.Entity
		for range p.Count() {
			p.Skip(1) // whether it runs along an axis
			pcurves = append(pcurves, p.Entities(1)...)
		}
		if p.Err() != nil {
			return p.Err()
		}
		if kind == vertex {
			continue
		}
		edge, err := r.listedEdge(list, index)
		if err != nil {
			return err
		}
		space := edge.path
		if space != nil {
			l.stated = append(l.stated, &edge.stated)
			if !forward {
				space = space.Reversed()
			}
		}
		if err := r.addEdge(l, space, edge.err, pcurves); err != nil {
			return err
		}
	}
	return nil
}
