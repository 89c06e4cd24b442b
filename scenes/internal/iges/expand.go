package iges

import (
	"cmp"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/iges/record"
)

// setting is what a use of a node inherits from the nodes that hold it.
type setting struct {
	look     patch.Look
	reversed bool
	// toModel and toPart take the node's coordinates to the model's, and to those of its placement's part.
	toModel, toPart affine.Map
	placement       int32
	shell           *brep.StatedShell
	// alone says that the node is all that its placement holds.
	alone bool
}

// expandRoot adds all faces to the result, or else all wires, and states their topology.
func (r *reader) expandRoot(root *node) {
	unit := affine.Scale(r.file.Millimetres)
	r.wiresOnly = root.faces == 0
	r.assembly = &brep.Assembly{Millimetres: true, Placements: []brep.Placement{{Place: unit}}}
	r.expand(root, setting{toModel: unit, toPart: affine.Identity})
	r.placeFaces()
	brep.State(&r.result, r.assembly)
}

// expand adds a use of a node to the result. The innermost colour holds, and the innermost name of
// a container.
func (r *reader) expand(n *node, s setting) {
	r.reserve()
	s.look.Colour = cmp.Or(n.look.Colour, s.look.Colour)
	if n.face != nil || n.wire {
		s.look.Group = cmp.Or(s.look.Group, n.look.Group, r.levels[n.entity.Level])
	} else {
		s.look.Group = cmp.Or(n.look.Group, s.look.Group)
	}
	switch {
	case n.face != nil:
		r.addUse(n, s)
	case n.wire:
		r.addWire(n.entity, s)
	case n.entity != nil && n.faces > 0:
		s = r.enter(n, s)
	}
	for _, l := range n.links {
		if r.file.Refusal() != nil {
			return
		}
		inner := s
		inner.alone = s.alone && len(n.links) == 1
		inner.toModel, inner.toPart = s.toModel.After(l.place), s.toPart.After(l.place)
		inner.reversed, inner.shell = s.reversed != l.reversed, cmp.Or(l.shell, s.shell)
		r.expand(l.node, inner)
	}
}

// enter starts a placement if n is a part: a subfigure, a solid, or a shell that is in no solid. The
// only solid of a subfigure is that subfigure.
func (r *reader) enter(n *node, s setting) setting {
	const closedForm = 1
	e, alone := n.entity, s.alone
	switch {
	case e.Type == typeShell && s.shell == nil:
		s.shell = &brep.StatedShell{Closed: e.Form == closedForm}
	case e.Type != typeSubfigure && e.Type != typeSolid:
		return s
	}
	if s.alone = e.Type == typeSubfigure; alone && e.Type != typeSubfigure {
		return s
	}
	placement := brep.Placement{Part: int32(e.Number), Place: s.toModel, Parent: s.placement, Name: n.look.Group}
	s.placement, s.toPart = int32(len(r.assembly.Placements)), affine.Identity
	r.assembly.Placements = append(r.assembly.Placements, placement)
	return s
}

// faceUse is a face in one of its places.
type faceUse struct {
	node     *node
	place    affine.Map
	reversed bool
	look     patch.Look
	origin   brep.Origin
}

func (r *reader) addUse(n *node, s setting) {
	use := faceUse{n, s.toModel.After(n.matrix), s.reversed, s.look, brep.Origin{Placement: s.placement}}
	if s.shell != nil {
		use.origin.Face = &brep.StatedFace{Shell: s.shell, Edges: r.movedEdges(n.edges, s.toPart)}
	}
	r.file.Refuse(memory.Append(&r.uses, use))
}

// placeFaces makes a surface of each use, on all cores, and adds them to the result in order.
func (r *reader) placeFaces() {
	surfaces, errs := make([]patch.Surface, len(r.uses)), make([]error, len(r.uses))
	parallel.Chunks(len(r.uses), facesEach, func(from, to int) {
		for i := from; i < to && r.reserve(); i++ {
			surfaces[i], errs[i] = r.uses[i].node.face.Place(r.uses[i].place, r.uses[i].reversed)
		}
	})
	for i, use := range r.uses {
		if errs[i] != nil {
			r.notes.leftOut(use.node.entity, errs[i])
			continue
		}
		r.result.AddSurface(surfaces[i], use.look)
		r.assembly.Origins = append(r.assembly.Origins, use.origin)
	}
}

func (r *reader) addWire(e *record.Entity, s setting) {
	if !r.wiresOnly {
		r.wires, r.firstWire = r.wires+1, cmp.Or(r.firstWire, e)
		return
	}
	if c, err := r.wire(e, s.toModel); err != nil {
		r.notes.leftOut(e, err)
	} else {
		r.result.AddCurve(c, s.look)
	}
}

// wire returns a free curve. Place includes the curve's own transformation.
func (r *reader) wire(e *record.Entity, place affine.Map) (curve.Curve, error) {
	path, err := r.chainedCurve(e)
	if err != nil {
		return nil, err
	}
	if e.Type == typeNURBSCurve { // keeps the author's control points
		return readNURBSCurve(r.file.Params(e), place)
	}
	own, err := r.matrix(e)
	return path.Moved(place.After(own.Inverse())), err
}
