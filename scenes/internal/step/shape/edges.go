package shape

import (
	"cmp"
	"errors"
	"sync"

	"tessview/internal/brep"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

var edgeKinds = []string{"EDGE_CURVE", "ORIENTED_EDGE", "SUBEDGE"}

// edge is read by the first face that uses it.
type edge struct {
	entity part21.Entity
	read   sync.Once
	// path runs from vertex to vertex. It is nil if they are one point with no curve between.
	path geom.Path
	err  error
	// stated is on its own, since the model keeps it, and must not keep the file.
	stated *brep.StatedEdge
}

// edgeKey names an edge, or the side of a polygon between two points.
type edgeKey struct {
	first, second int
	millimetres   float64
}

func (r reading) shared(first part21.Entity, second int, read func() (geom.Path, error)) (*edge, error) {
	key := edgeKey{first.Number(), second, r.Millimetres}
	r.mutex.Lock()
	e := r.edges[key]
	if e == nil {
		e = &edge{entity: first}
		r.edges[key] = e
	}
	r.mutex.Unlock()
	e.read.Do(func() {
		e.path, e.err = read()
		e.stated = &brep.StatedEdge{Curve: e.path}
	})
	return e, e.err
}

// edge reads an edge, or the use of one.
func (r reading) edge(e part21.Entity) (use coedge, err error) {
	use.forward = true
	for e.Is("ORIENTED_EDGE") {
		r, err = r.within(e)
		c := e.Own("ORIENTED_EDGE", 3)
		e, use.forward = c.Entity(), use.forward == c.Bool()
		if err := cmp.Or(err, c.Err()); err != nil {
			return use, err
		}
	}
	r.depth = 0 // The edge is the same whichever use comes to it first.
	use.edge, err = r.shared(e, -1, func() (geom.Path, error) {
		path, err := r.readEdge(e)
		return path, blame(e, err)
	})
	return use, err
}

// edgeGeometry is what an edge is cut from.
type edgeGeometry struct {
	ends  [2]vec.Vec3
	curve part21.Entity
	// holder is the SURFACE_CURVE that lists the curve's pcurves, if there is one.
	holder part21.Entity
	// forward says that the edge runs as its curve does.
	forward bool
}

func (r reading) edgeGeometry(e part21.Entity) (g edgeGeometry, err error) {
	r, err = r.within(e)
	if err != nil {
		return g, err
	}
	kind := kindOf(e, edgeKinds)
	if kind != "EDGE_CURVE" && kind != "SUBEDGE" {
		return g, e.Errorf("expected an edge with a curve")
	}
	c := e.Own("EDGE", 1)
	start, errStart := r.point(c.Entity())
	end, errEnd := r.point(c.Entity())
	rest := own(e, kind, c, 0)
	if kind == "SUBEDGE" {
		g, err = r.edgeGeometry(rest.Entity())
	} else {
		g.curve, g.forward = rest.Optional(), rest.Bool()
	}
	g.ends = [2]vec.Vec3{start, end}
	return g, cmp.Or(c.Err(), rest.Err(), errStart, errEnd, err)
}

// unwrap passes the curves that only stand for another. The vertices do the trimming.
func (r reading) unwrap(g *edgeGeometry) (err error) {
	for err == nil {
		var c *part21.Cursor
		switch kindOf(g.curve, curveKinds) {
		case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE":
			c = g.curve.Own("SURFACE_CURVE", 1)
			g.holder, g.curve = g.curve, c.Entity()
		case "TRIMMED_CURVE":
			c = g.curve.Own("TRIMMED_CURVE", 1)
			basis := c.Entity()
			if basis.Is("PCURVE") {
				return c.Err()
			}
			g.curve, g.forward = basis, g.forward == c.Skip(2).Bool()
		default:
			return nil
		}
		r, err = r.within(g.curve)
		err = cmp.Or(c.Err(), err)
	}
	return err
}

func (r reading) readEdge(e part21.Entity) (geom.Path, error) {
	g, err := r.edgeGeometry(e)
	if err := cmp.Or(err, r.unwrap(&g)); err != nil {
		return nil, err
	}
	start, end := g.ends[0], g.ends[1]
	if !g.curve.Exists() || g.curve.Is("LINE") {
		return straight(start, end), nil
	}
	l, surface, err := r.locusOrPcurve(g.curve)
	if err != nil {
		return nil, err
	}
	if surface.Exists() {
		pcurve, err := r.cutPcurve(&l, surface, &g)
		if err != nil {
			return nil, err
		}
		return r.lift(surface, pcurve)
	}
	if l.form != bounded {
		path, err := l.between(l.parameter(start), l.parameter(end), g.forward)
		if errors.Is(err, errNoLength) && end.Sub(start).Len() <= max(r.Uncertainty, l.x.Len()) {
			return straight(start, end), nil
		}
		return path, err
	}
	if g.forward {
		return face.Between(l.path, start, end, r.Uncertainty), nil
	}
	return face.Between(l.path, end, start, r.Uncertainty).Reversed(), nil
}

func straight(start, end vec.Vec3) geom.Path {
	if start == end {
		return nil
	}
	return geom.Polyline(start, end)
}
