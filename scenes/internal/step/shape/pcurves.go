package shape

import (
	"cmp"
	"errors"
	"math"

	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// Faces meet along their edges' curves in space, so those are what is projected. A pcurve serves where there
// is no such curve, or where it is far from the surface.

// locusOrPcurve reads a curve. If it is a pcurve, it stays in the parameters of the surface that is returned.
func (r reading) locusOrPcurve(e part21.Entity) (l locus, surface part21.Entity, err error) {
	if !e.Is("PCURVE") && !e.Is("BOUNDED_PCURVE") {
		l, err = r.locus(e)
		return l, surface, err
	}
	c := e.Own("PCURVE", 1)
	surface, definition := c.Entity(), c.Entity()
	if c.Err() != nil {
		return l, surface, c.Err()
	}
	contents := definition.Own("REPRESENTATION", 0).Skip(1)
	items := contents.Entities()
	if len(items) == 0 {
		return l, surface, cmp.Or(contents.Err(), definition.Errorf("it has no curve"))
	}
	r.Millimetres = 1
	l, err = r.locus(items[0])
	return l, surface, err
}

func (r reading) liftedCurve(e part21.Entity) (locus, error) {
	l, surface, err := r.locusOrPcurve(e)
	if err != nil {
		return l, err
	}
	path, err := l.whole()
	if err == nil {
		path, err = r.lift(surface, path)
	}
	return locus{path: path, unit: l.unit}, err
}

// lift returns the curve in space that a curve in a surface's parameters stands for.
func (r reading) lift(surface part21.Entity, pcurve geom.Path) (geom.Path, error) {
	// A pcurve may be a line along an axis, which alone would leave an endless surface no width.
	box := pcurve.Hull()
	margin := vec.Vec3{1, 1}.Mul(box.Diagonal() / 100)
	around := geom.Polyline(box.Min.Sub(margin), box.Max.Add(margin))
	base, err := r.surface(surface, face.Extent{Boundaries: []face.Boundary{{Pcurve: around}}})
	if err != nil {
		return nil, blame(surface, err)
	}
	space := face.Lift(base, pcurve)
	return space, r.spend(surface, len(space))
}

// cutPcurve returns the part of a pcurve that runs from one vertex of an edge to the other.
func (r reading) cutPcurve(l *locus, surface part21.Entity, g *edgeGeometry) (geom.Path, error) {
	whole, err := l.whole()
	if errors.Is(err, errEndless) {
		return r.cutEndless(l, surface, g)
	}
	if err != nil {
		return nil, err
	}
	lifted, err := r.lift(surface, whole)
	if err != nil {
		return nil, err
	}
	if g.ends[0] == g.ends[1] && l.period() == 0 { // It is closed in space alone.
		return coedge{forward: g.forward}.along(whole), nil
	}
	return l.between(face.Nearest(lifted, g.ends[0]), face.Nearest(lifted, g.ends[1]), g.forward)
}

// cutEndless finds an edge's vertices in a surface's parameters, and so on a line or a conic there.
func (r reading) cutEndless(l *locus, surface part21.Entity, g *edgeGeometry) (geom.Path, error) {
	reach := vec.Vec3{1, 1, 1}.Mul(max(g.ends[1].Sub(g.ends[0]).Len(), r.Millimetres))
	around := geom.Polyline(g.ends[0].Sub(reach), g.ends[0].Add(reach))
	for axis := range reach {
		var step vec.Vec3
		step[axis] = 2 * reach[axis]
		around = around.Append(geom.Polyline(g.ends[0].Sub(step), g.ends[0].Add(step)))
	}
	base, err := r.surface(surface, face.Extent{Boundaries: []face.Boundary{{Space: around}}})
	if err != nil {
		return nil, blame(surface, err)
	}
	// On a closed surface a point has many parameters. The line picks among them, or else comes round again.
	var t [2]float64
	var turn float64
	for i, p := range g.ends {
		uv, periods := face.Parameters(base, p)
		least := math.Inf(1)
		for k := range 9 {
			other := uv.Add(vec.Vec3{float64((k/3+1)%3-1) * periods[0], float64((k+1)%3-1) * periods[1]})
			if miss := l.at(l.parameter(other)).Sub(other).Len(); miss < least/2 {
				t[i], least = l.parameter(other), miss
			}
		}
		for axis := range 2 {
			if l.form == line && math.Abs(l.x[1-axis]) <= planar*l.x.Len() {
				turn = periods[axis] / l.x.Len()
			}
		}
	}
	return l.periodic(t[0], t[1], turn, g.forward)
}

// addPcurves gives a pcurve to each boundary whose edges all have one. It reports whether any did.
func (r reading) addPcurves(o *outline) (added bool) {
	for i, uses := range o.loops {
		var paths []geom.Path
		for _, use := range uses {
			if pcurve := r.pcurveOf(use, o); pcurve != nil {
				paths = append(paths, use.along(pcurve))
			}
		}
		if len(paths) == len(uses) {
			o.boundaries[i].Pcurve, added = geom.Join(paths), true
		}
	}
	return added
}

// pcurveOf returns an edge in the parameters of a face's surface, or nil. Of a seam's two pcurves, one
// serves each direction.
func (r reading) pcurveOf(use coedge, o *outline) (pcurve geom.Path) {
	g, err := r.edgeGeometry(use.entity)
	if cmp.Or(err, r.unwrap(&g)) != nil || !g.holder.Exists() {
		return nil
	}
	for _, e := range g.holder.Own("SURFACE_CURVE", 1).Skip(1).Entities() {
		if !e.Is("PCURVE") || e.Own("PCURVE", 1).Entity() != o.surface || pcurve != nil && use.forward {
			continue
		}
		if l, _, err := r.locusOrPcurve(e); err == nil {
			pcurve, _ = r.cutPcurve(&l, o.surface, &g) // Without one the first fault stands.
		}
	}
	return pcurve
}
