package shape

import (
	"cmp"
	"errors"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// Face is a surface with its boundaries. It is safe for concurrent use.
type Face struct {
	// Edges lists the edges of all its loops. Faces that meet have the same pointer.
	Edges []*brep.StatedEdge
	// Repairs tells what had to be guessed.
	Repairs []error

	entity part21.Entity
	face   *face.Face
}

// Cost counts the face's patches, and the segments of its loops.
func (f *Face) Cost() int { return f.face.Cost() }

// Place returns the face's image, turned over if reversed is set. A mirror image keeps its front
// on the same side of the material.
func (f *Face) Place(a affine.Map, reversed bool) (patch.Surface, error) {
	s, err := f.face.Place(a, reversed)
	return s, blame(f.entity, err)
}

// outline is a face as the file lists it.
type outline struct {
	// surface is none for a polygon.
	surface    part21.Entity
	boundaries []face.Boundary
	// vertices holds the loops that are a point.
	vertices []vec.Vec3
	edges    []*brep.StatedEdge
	// loops holds the uses of edges in each boundary.
	loops [][]coedge
	// against says that the face's front is the surface's back. The boundaries run as seen from the face's front.
	against bool
}

// coedge is a loop's use of an edge.
type coedge struct {
	*edge
	forward bool
}

// ErrNoArea is the error of a face whose edges only run there and back. It leaves no hole.
var ErrNoArea = face.ErrNoArea

// Face reads a face, or a surface that stands alone.
func (r *Reader) Face(e part21.Entity, units Units) (*Face, error) {
	f := &Face{entity: e}
	in := reading{Reader: r, Units: units, repairs: &f.Repairs}
	o, err := in.outline(e)
	if err != nil {
		return nil, blame(e, err)
	}
	f.face, err = in.trim(&o, false)
	if errors.Is(err, ErrNoArea) {
		return nil, err
	}
	if err != nil && in.addPcurves(&o) {
		f.face, err = in.trim(&o, false)
	}
	if errors.Is(err, face.ErrAway) { // A face that is as small as its file's errors is better drawn than left out.
		if rough, fault := in.trim(&o, true); fault == nil {
			f.face, f.Repairs, err = rough, append(f.Repairs, e.Errorf("%v: projected it even so", err)), nil
		}
	}
	if err != nil {
		return nil, blame(e, err)
	}
	f.Edges = o.edges
	if f.face.Gap > 0 {
		f.Repairs = append(f.Repairs, e.Errorf("closed a gap of %.3g mm in its boundary with a straight line", f.face.Gap))
	}
	return f, nil
}

// faceUncertainty is the share of a face's size within which its points are one, whatever the file claims.
const faceUncertainty = 1e-4

func (r reading) trim(o *outline, lenient bool) (f *face.Face, err error) {
	options := face.Options{Resolution: r.Uncertainty, Oriented: len(o.boundaries) > 0, Seamed: o.seamed(), Lenient: lenient, Vertices: o.vertices}
	if len(o.boundaries) == 0 && o.surface.Exists() {
		o.boundaries, err = r.rim(o.surface)
		if err != nil {
			return nil, err
		}
	}
	for _, b := range o.boundaries {
		options.Resolution = max(options.Resolution, faceUncertainty*b.Space.Size())
	}
	return face.On(face.Extent{Boundaries: o.boundaries, Apex: len(o.vertices) > 0 && len(o.boundaries) == 1}, options, func(on face.Extent) (face.Base, error) {
		if !o.surface.Exists() {
			return polygonPlane(on)
		}
		base, err := r.surface(o.surface, on)
		base.Turned = base.Turned != o.against
		return base, err
	})
}

// polygonPlane returns the plane of a face that names none, by Newell's method.
func polygonPlane(on face.Extent) (face.Base, error) {
	var origin, normal vec.Vec3
	for _, b := range on.Boundaries {
		var twiceArea vec.Vec3
		for _, s := range b.Space {
			side := geom.Path{s}
			twiceArea = twiceArea.Add(side.Start().Sub(b.Space.Start()).Cross(side.End().Sub(b.Space.Start())))
		}
		if twiceArea.Len() > normal.Len() {
			origin, normal = b.Space.Start(), twiceArea
		}
	}
	if normal.Len() == 0 {
		return face.Base{}, errors.New("it has no surface, and its boundaries have no area")
	}
	first := on.Boundaries[0].Space[:1]
	return face.Plane(affine.Frame(origin, normal, first.End().Sub(first.Start())), on)
}

var faceKinds = []string{"ORIENTED_FACE", "SUBFACE", "FACE_SURFACE", "ADVANCED_FACE", "FACE"}

func (r reading) outline(e part21.Entity) (o outline, err error) {
	r, err = r.within(e)
	if err != nil {
		return o, err
	}
	kind := kindOf(e, faceKinds)
	switch {
	case kind == "ORIENTED_FACE":
		return r.orientedOutline(e.Own(kind, 2))
	case !slices.Contains(faceKinds, kind) && IsSurface(e):
		return outline{surface: e}, nil
	case !slices.Contains(faceKinds, kind):
		return o, e.Errorf("expected a face or a surface")
	}
	c := e.Own("FACE", 1)
	bounds, rest := c.Entities(), c
	switch kind {
	case "SUBFACE":
		rest = own(e, kind, c, 0)
		o, err = r.outline(rest.Entity())
		o = outline{surface: o.surface, against: o.against}
	case "FACE_SURFACE", "ADVANCED_FACE":
		rest = own(e, "FACE_SURFACE", c, 0)
		o.surface, o.against = rest.Entity(), !rest.Bool()
	}
	err = cmp.Or(c.Err(), rest.Err(), err)
	for i := 0; i < len(bounds) && err == nil; i++ {
		err = r.addBound(&o, bounds[i])
	}
	return o, err
}

func (r reading) orientedOutline(c *part21.Cursor) (outline, error) {
	o, err := r.outline(c.Entity())
	if !c.Bool() {
		o.against = !o.against
		for i, b := range o.boundaries {
			o.boundaries[i].Space = b.Space.Reversed()
			turn(o.loops[i])
		}
	}
	return o, cmp.Or(c.Err(), err)
}

// addBound does not ask which bound is marked as the outer one: the geometry tells more surely.
func (r reading) addBound(o *outline, e part21.Entity) (err error) {
	if !e.Is("FACE_BOUND") && !e.Is("FACE_OUTER_BOUND") {
		return e.Errorf("expected a face's bound")
	}
	bound := e.Own("FACE_BOUND", 1)
	loop, forward := bound.Entity(), bound.Bool()
	if bound.Err() != nil {
		return bound.Err()
	}
	var uses []coedge
	switch kind := kindOf(loop, []string{"EDGE_LOOP", "POLY_LOOP", "VERTEX_LOOP"}); kind {
	case "EDGE_LOOP":
		uses, err = r.edgeLoop(loop.Own("PATH", 1))
	case "POLY_LOOP":
		uses, err = r.polyLoop(loop.Own(kind, 1))
	case "VERTEX_LOOP":
		c := loop.Own(kind, 1)
		vertex, err := r.point(c.Entity())
		o.vertices = append(o.vertices, vertex)
		return cmp.Or(c.Err(), err)
	default:
		return loop.Errorf("expected a loop")
	}
	uses = slices.DeleteFunc(uses, func(use coedge) bool { return use.path == nil })
	if err != nil || len(uses) == 0 {
		return err
	}
	if !forward {
		turn(uses)
	}
	paths := make([]geom.Path, len(uses))
	for i, use := range uses {
		paths[i], o.edges = use.along(use.path), append(o.edges, use.stated)
		if err := r.spend(loop, len(use.path)); err != nil {
			return err
		}
	}
	o.boundaries, o.loops = append(o.boundaries, face.Boundary{Space: geom.Join(paths)}), append(o.loops, uses)
	return nil
}

// along returns a path that runs as the edge does, in the direction of its use.
func (use coedge) along(path geom.Path) geom.Path {
	if use.forward {
		return path
	}
	return path.Reversed()
}

// turn reverses a loop.
func turn(uses []coedge) {
	slices.Reverse(uses)
	for i := range uses {
		uses[i].forward = !uses[i].forward
	}
}

// seamed reports whether a curved face uses an edge twice.
func (o *outline) seamed() bool {
	if o.surface.Is("PLANE") {
		return false
	}
	seen := make(map[*brep.StatedEdge]bool)
	for _, e := range o.edges {
		seen[e] = true
	}
	return len(seen) < len(o.edges)
}

func (r reading) edgeLoop(c *part21.Cursor) (uses []coedge, err error) {
	for _, e := range c.Entities() {
		use, err := r.edge(e)
		if err := cmp.Or(c.Err(), err, r.spend(e, 1)); err != nil {
			return nil, err
		}
		uses = append(uses, use)
	}
	return uses, c.Err()
}

func (r reading) polyLoop(c *part21.Cursor) (uses []coedge, err error) {
	corners := c.Entities()
	r.depth = 0
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		forward := from.Number() < to.Number()
		if !forward {
			from, to = to, from
		}
		side, err := r.shared(from, to.Number(), func() (geom.Path, error) {
			start, errStart := r.point(from)
			end, errEnd := r.point(to)
			return straight(start, end), cmp.Or(errStart, errEnd)
		})
		if err := cmp.Or(c.Err(), err, r.spend(from, 1)); err != nil {
			return nil, err
		}
		uses = append(uses, coedge{side, forward})
	}
	return uses, c.Err()
}
