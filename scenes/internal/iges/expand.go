package iges

import (
	"cmp"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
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
	if r.wiresOnly && len(root.links) > 0 { // Curves are never compact.
		r.limitExpansion(root, root.links[len(root.links)-1].entity)
	}
	r.layout = source.NewLayout(unit, r.Compact, func(a, b *faceUse) bool { return a.node == b.node && a.reversed == b.reversed })
	r.expand(root, setting{toModel: unit, toPart: affine.Identity})
	r.placeFaces()
}

// expand adds a use of a node to the result. The innermost colour holds, and the innermost name of
// a container.
func (r *reader) expand(n *node, s setting) {
	r.reserve()
	r.steps++
	if r.steps > source.MaxSteps {
		r.file.Refuse(source.Errorf(0, "the model's structure passes the limit of %d references", source.MaxSteps))
	}
	s.look.Colour = cmp.Or(n.look.Colour, s.look.Colour)
	if n.face != nil || n.wire {
		s.look.Group = cmp.Or(s.look.Group, n.look.Group, r.levels[n.entity.Level])
	} else {
		s.look.Group = cmp.Or(n.look.Group, s.look.Group)
	}
	switch {
	case n.face != nil:
		r.file.Refuse(r.layout.Add(faceUse{n, s.toModel.After(n.matrix), s.toPart, s.reversed, s.shell}, s.look))
	case n.wire:
		r.addWire(n.entity, s)
	case n.entity != nil && n.faces > 0 && s.enter(n.entity):
		r.expandPart(n, s)
	default:
		r.expandLinks(n, s)
	}
}

func (r *reader) expandLinks(n *node, s setting) {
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

// enter reports whether e is a part: a subfigure, a solid, or a shell that is in no solid. The only
// solid of a subfigure is that subfigure.
func (s *setting) enter(e *record.Entity) bool {
	const closedForm = 1
	switch {
	case e.Type == typeShell && s.shell == nil:
		s.shell = &brep.StatedShell{Closed: e.Form == closedForm}
	case e.Type != typeSubfigure && e.Type != typeSolid:
		return false
	}
	alone := s.alone
	s.alone = e.Type == typeSubfigure
	return !alone || e.Type == typeSubfigure
}

// walkKey is all that the uses within a part depend on.
type walkKey struct {
	part     *node
	look     patch.Look
	reversed bool
}

// walk lists some placements that have the same uses, and counts the wires that each leaves out.
type walk struct {
	placements []int32
	wires      int
}

// expandPart adds a placement, and what it holds.
func (r *reader) expandPart(n *node, s setting) {
	index, err := r.layout.Enter(brep.Placement{Part: int32(n.entity.Number), Place: s.toModel, Parent: s.placement, Name: n.look.Group})
	if err != nil {
		r.file.Refuse(err)
		return
	}
	key, wires := walkKey{n, s.look, s.reversed}, r.wires
	known := r.walks[key]
	if r.layout.Repeat(known.placements) {
		r.wires += known.wires
		r.layout.Leave()
		return
	}
	s.placement, s.toPart = index, affine.Identity
	r.expandLinks(n, s)
	if r.layout.Leave() {
		r.walks[key] = walk{append(known.placements, index), r.wires - wires}
	}
}

// faceUse is a face in one of its places. Place takes it to the model, and toPart its edges to their part.
type faceUse struct {
	node          *node
	place, toPart affine.Map
	reversed      bool
	shell         *brep.StatedShell
}

// placeFaces makes a surface of each use, on all cores, and adds them to the result in order.
func (r *reader) placeFaces() {
	uses, cost := r.layout.Uses, 0
	for i := range uses {
		cost += uses[i].Shape.node.cost
	}
	if cost > source.MaxPatches {
		r.file.Refuse(source.ErrTooManyPatches)
	}
	surfaces, errs := make([]patch.Surface, len(uses)), make([]error, len(uses))
	parallel.Chunks(len(uses), facesEach, func(from, to int) {
		for i := from; i < to && r.reserve(); i++ {
			use := &uses[i].Shape
			surfaces[i], errs[i] = use.node.face.Place(use.place, use.reversed)
		}
	})
	if r.file.Refusal() != nil {
		return
	}
	r.layout.Fill(&r.result, func(i int) ([]patch.Surface, *brep.StatedFace) {
		switch use := &uses[i].Shape; {
		case errs[i] != nil:
			r.notes.leftOut(use.node.entity, errs[i])
			return nil, nil
		case use.shell != nil:
			return surfaces[i : i+1], &brep.StatedFace{Shell: use.shell, Edges: r.movedEdges(use.node.edges, use.toPart)}
		}
		return surfaces[i : i+1], nil
	})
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
