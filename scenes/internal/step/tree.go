package step

import (
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// maxDepth limits the nesting of parts in parts.
const maxDepth = 200

// node is an entity that has been read once, however often it is used: a leaf, or a list of links.
type node struct {
	entity entity
	style
	leaf  *leaf
	links []link
	// part is not 0 for a product, or a representation that is placed. These have names.
	part int32
	name string
	// open says that it is being read.
	open bool
	size
}

// size is what a node expands to. Faces include triangles, and exact counts the others.
type size struct{ faces, exact, wires, instances, depth int }

func (s size) empty() bool { return s.faces+s.wires == 0 }

// link is one use of a node.
type link struct {
	*node
	// instance is set where the node is a part.
	instance *instance
	// face is set where a shell uses a face.
	face     *brep.StatedFace
	reversed bool
}

// instance places a part in another.
type instance struct {
	place affine.Map
	// names lists the entities by which a style may mean it.
	names [2]entity
}

func (d *document) newNode(e entity) *node { return &node{entity: e, style: d.plain[e]} }

// spend counts steps, and reports whether reading may go on.
func (r *reader) spend(steps int) bool {
	r.steps += steps
	if r.steps > source.MaxSteps {
		r.refuse(source.Errorf(0, "the model's structure passes the limit of %d references", source.MaxSteps))
	}
	return r.refusal == nil
}

// link adds a use of a node, unless there is nothing in it.
func (d *document) link(parent *node, l link) {
	const bytesPerNode = 512
	if l.node == nil || l.empty() || !d.spend(1) {
		return
	}
	d.refuse(memory.Need(bytesPerNode))
	d.refuse(memory.Append(&parent.links, l))
	more := l.size
	if l.instance != nil {
		more.instances, more.depth = more.instances+1, more.depth+1
	}
	s := &parent.size
	*s = size{s.faces + more.faces, s.exact + more.exact, s.wires + more.wires, s.instances + more.instances, max(s.depth, more.depth)}
	switch {
	case s.depth > maxDepth:
		d.refuseDepth(l.entity)
	case !d.Compact && max(s.faces, s.wires, s.instances) > source.MaxFaces:
		d.refuse(d.placed(l.entity.Errorf("with its instances expanded, the model passes the limit of %d faces, curves or instances", source.MaxFaces)))
	case s.instances > source.MaxInstances || max(s.faces, s.wires) > source.MaxPlacedFaces:
		d.refuse(d.placed(l.entity.Errorf("%v", source.ErrTooManyInstances)))
	}
}

func (d *document) refuseDepth(e entity) {
	d.refuse(d.placed(e.Errorf("instances are nested more than %d deep", maxDepth)))
}

// part returns the node of a product or a placed representation, which fill reads the first time.
func (d *document) part(e entity, fill func(*node)) *node {
	n := d.parts[e]
	switch {
	case d.refusal != nil:
		return nil
	case n != nil && n.open:
		d.refuse(d.placed(e.Errorf("it contains an instance of itself")))
		return nil
	case n != nil:
		return n
	case d.nesting > maxDepth:
		d.refuseDepth(e)
		return nil
	}
	d.lastPart++
	n = &node{entity: e, part: d.lastPart, open: true}
	d.parts[e] = n
	d.nesting++
	fill(n)
	d.nesting--
	n.open = false
	return n
}
