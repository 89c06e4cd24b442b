package iges

import (
	"cmp"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
)

// node is an entity that has been read once, however often it is used.
type node struct {
	entity *record.Entity
	look   patch.Look
	// A node is a face, which matrix moves, a wire, or a list of links.
	face   *face.Face
	matrix affine.Map
	wire   bool
	links  []link
	// edges lists those of a face of a shell.
	edges []*brep.StatedEdge
	// cost counts the patches, segments and links that the node expands to, and the others its faces and instances.
	cost, faces, instances int
}

// link is one use of a node.
type link struct {
	*node
	place    affine.Map
	reversed bool
	// shell is set where a solid uses a shell.
	shell *brep.StatedShell
}

func (r *reader) link(parent *node, l link) {
	r.reserve()
	r.file.Refuse(memory.Append(&parent.links, l))
	parent.cost, parent.faces = min(parent.cost+l.cost+1, source.MaxPlacedFaces), parent.faces+l.faces
	parent.instances += l.instances
	if l.entity.Type == typeInstance || l.entity.Type == typeSolidInstance || parent.entity != nil && parent.entity.Type == typeAssembly {
		parent.instances++
	}
	switch {
	case !r.Compact:
		r.limitExpansion(parent, l.entity)
	case parent.instances > source.MaxInstances || parent.faces > source.MaxPlacedFaces:
		r.file.Refuse(l.entity.Errorf("%v", source.ErrTooManyInstances))
	}
}

// limitExpansion refuses the file, and blames an entity, if a node is too large to expand.
func (r *reader) limitExpansion(n *node, e *record.Entity) {
	if n.cost > source.MaxPatches || n.faces > source.MaxFaces {
		r.file.Refuse(e.Errorf("with its instances expanded, the model passes the limit of %d faces or %d patches and segments",
			source.MaxFaces, source.MaxPatches))
	}
}

// reserve refuses the file if there is not the memory for one more node, or one more use of one.
// It reports whether reading may go on.
func (r *reader) reserve() bool {
	const bytesPerUse = 1024
	r.file.Refuse(memory.Need(bytesPerUse))
	return r.file.Refusal() == nil
}

// attach reads an entity, makes it a part of parent, and returns that link. If the entity is faulty,
// it is left out with a note.
func (r *reader) attach(parent *node, e *record.Entity, reversed bool) *link {
	n := r.node(e)
	if n == nil {
		return nil
	}
	matrix, err := r.matrix(e)
	if err != nil {
		r.notes.leftOut(e, err)
		return nil
	}
	r.link(parent, link{node: n, place: matrix, reversed: reversed})
	if r.file.Refusal() != nil {
		return nil
	}
	return &parent.links[len(parent.links)-1]
}

func (r *reader) node(e *record.Entity) *node {
	s := r.state(e)
	switch {
	case r.file.Refusal() != nil:
		return nil
	case s.open:
		r.file.Refuse(e.Errorf("it contains an instance of itself"))
		return nil
	case r.nesting > maxDepth:
		r.file.Refuse(e.Errorf("instances are nested more than %d deep", maxDepth))
		return nil
	case s.read:
		return s.node
	}
	s.open = true
	r.nesting++
	n, err := r.readNode(e)
	r.noteRemarks()
	r.nesting--
	s.open, s.read = false, true
	if err != nil {
		r.notes.leftOut(e, err)
		return nil
	}
	n.look.Colour = cmp.Or(r.colour(e), n.look.Colour)
	if n.face != nil {
		n.faces = 1
	}
	s.node = n
	return n
}

func (r *reader) readNode(e *record.Entity) (*node, error) {
	switch e.Type {
	case typeSolid:
		return r.readSolid(e)
	case typeShell:
		return r.readShell(e)
	case typeInstance, typeSolidInstance:
		return r.readInstance(e)
	case typeAssembly:
		return r.readAssembly(e)
	case typeSubfigure:
		p, n := r.file.Params(e), &node{entity: e}
		p.Skip(1)
		n.look.Group = p.Text()
		r.gather(n, p.Entities(p.Count()), map[*record.Entity]bool{})
		return n, p.Err()
	}
	if classOf(e) == classCurve {
		return &node{entity: e, wire: true, cost: 1}, nil
	}
	return r.face(e)
}

func (r *reader) readInstance(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	definition, place := p.Entity(), affine.Identity
	if e.Type == typeInstance {
		// The definition is scaled, then transformed, and then moved by the offset. Whoever uses the
		// instance applies its transformation, and reports a fault in it.
		matrix, _ := r.matrix(e)
		offset := p.Point()
		place = affine.Scale(cmp.Or(p.Real(), 1))
		place.Origin = matrix.Inverse().Vector(offset)
	}
	if p.Err() != nil {
		return nil, p.Err()
	}
	if definition.Type != typeSubfigure && classOf(definition) != classContainer {
		return nil, definition.Errorf("expected a subfigure or a solid")
	}
	n.look.Group = r.name(p)
	r.attachAt(n, definition, place)
	return n, nil
}

// attachAt is attach with a further transformation.
func (r *reader) attachAt(parent *node, e *record.Entity, place affine.Map) {
	if l := r.attach(parent, e, false); l != nil {
		l.place = place.After(l.place)
	}
}

func (r *reader) readAssembly(e *record.Entity) (*node, error) {
	p, n := r.file.Params(e), &node{entity: e}
	for _, item := range p.Entities(p.Count()) {
		holder := *e
		holder.Matrix = p.Int()
		place, err := r.matrix(&holder)
		switch {
		case err != nil:
			return nil, err
		case classOf(item) == classContainer:
			r.attachAt(n, item, place)
		default:
			r.notes.unknown(item)
		}
	}
	n.look.Group = r.name(p)
	return n, p.Err()
}

// gather attaches those of some entities that are shown. Groups may overlap, so seen keeps an
// entity from being attached twice.
func (r *reader) gather(parent *node, members []*record.Entity, seen map[*record.Entity]bool) {
	// Groups go first, so that their members get their names.
	members = slices.Clone(members)
	slices.SortStableFunc(members, func(a, b *record.Entity) int { return r.rank(a) - r.rank(b) })
	for _, e := range members {
		if seen[e] || r.state(e).part || parent.entity == nil && r.state(e).defined {
			continue
		}
		seen[e] = true
		switch kind := classOf(e); {
		case kind == classGroup:
			r.gatherGroup(parent, e, seen)
		case e.Blanked, kind == classSupport:
		case kind == classUnknown, kind == classCurve && e.Use == useAnnotation:
			r.notes.unknown(e)
		case kind == classCurve && e.Use == useParametric:
		default:
			r.attach(parent, e, false)
		}
	}
}

// The values of an entity's use flag that keep a curve from being a wire.
const (
	useAnnotation = 1
	useParametric = 5
)

// rank orders outermost groups, then other groups, then the rest.
func (r *reader) rank(e *record.Entity) int {
	switch {
	case classOf(e) != classGroup:
		return 2
	case r.state(e).grouped:
		return 1
	}
	return 0
}

func (r *reader) gatherGroup(parent *node, e *record.Entity, seen map[*record.Entity]bool) {
	p := r.file.Params(e)
	members := p.Entities(p.Count())
	matrix, err := r.matrix(e)
	r.didWithout(cmp.Or(p.Err(), err))
	r.nesting++
	if r.nesting > maxDepth {
		r.file.Refuse(e.Errorf("groups are nested more than %d deep", maxDepth))
	} else {
		n := &node{entity: parent.entity, look: patch.Look{Group: r.name(p), Colour: r.colour(e)}}
		r.gather(n, members, seen)
		n.entity = e
		if !e.Blanked {
			r.link(parent, link{node: n, place: matrix})
		}
	}
	r.nesting--
}
