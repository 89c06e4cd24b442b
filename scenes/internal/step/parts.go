package step

import (
	"cmp"

	"tessview/internal/affine"
	"tessview/scenes/internal/source"
)

// root reads the products that no other holds. If those have no faces, it looks for shapes that are in no product.
func (d *document) root() *node {
	root := &node{}
	for _, p := range d.products {
		if !p.used {
			d.productNode(p)
		}
	}
	for _, p := range d.products {
		// Products that hold only each other leave nothing to start from, so all are read.
		if n := d.productNode(p); !p.used {
			d.link(root, link{node: n, instance: &instance{place: affine.Identity}})
		}
	}
	if root.faces == 0 {
		d.addStrayShapes(root)
	}
	d.addStrayItems(root)
	return root
}

func (d *document) addStrayShapes(root *node) {
	var strays []*representation
	for e := range d.file.Matching(isShapeType) {
		if r := d.representation(e); r.owner == nil && !r.aside {
			strays = append(strays, r)
		}
	}
	// Those that others place must not be drawn where they are defined too.
	for _, r := range strays {
		for _, p := range r.placed {
			d.placedNode(p.child(), nil)
		}
		for _, item := range r.items {
			if item.Is("MAPPED_ITEM") {
				d.mappedLink(item, d.unitsOf(r.context), nil)
			}
		}
	}
	g := d.newGathering(root, nil)
	for _, r := range strays {
		if !r.moved {
			g.addShapes([]*representation{r})
		}
	}
	g.finish()
}

// addStrayItems draws the items that are in no representation if there is nothing else, and otherwise warns of solids.
func (d *document) addStrayItems(root *node) {
	reached := map[entity]bool{}
	for key := range d.items {
		reached[key.entity] = true
	}
	bare := root.empty()
	for _, types := range [][]string{solidTypes, shellTypes, faceTypes} {
		var strays []entity
		for e := range d.file.All(types...) {
			if !reached[e] {
				strays = append(strays, e)
			}
		}
		if len(strays) > 0 {
			verb := "left out"
			if root.faces == 0 {
				verb = "drew"
				for _, e := range strays {
					d.link(root, link{node: d.item(e, d.unitsOf(entity{}))})
				}
			}
			d.warn(source.Errorf(strays[0].Line(), "%s %s in no product's shape, such as %v", verb, source.Counted(len(strays), "item that is", "items that are"), strays[0]))
		}
		if !bare || len(strays) > 0 || len(reached) > 0 {
			return
		}
	}
}

func (d *document) productNode(p *product) *node {
	return d.part(p.entity, func(n *node) {
		n.name = p.name()
		g := d.newGathering(n, p)
		g.addProduct(p)
		if n.faces == 0 && len(p.usages) == 0 {
			g.addShapes(p.aspects)
		}
		g.finish()
		if n.faces == 0 && len(p.usages) == 0 {
			d.addOtherFiles(n, p)
		}
	})
}

// placedNode returns the part that a representation stands for, when it is placed in a product, which may be nil.
func (d *document) placedNode(r *representation, in *product) *node {
	if r.owner != nil && r.owner != in {
		r.owner.used = true
		return d.productNode(r.owner)
	}
	return d.part(r.entity, func(n *node) {
		n.name = r.name
		shapes := []*representation{r}
		if r.owner == nil {
			shapes = d.connected(shapes)
		}
		g := d.newGathering(n, in)
		for _, r := range shapes {
			r.moved = true
			g.addShape(r)
		}
		g.finish()
	})
}

// gathering fills a part, so that nothing is in it twice.
type gathering struct {
	*document
	node    *node
	product *product
	// seen holds the representations and items so far.
	seen map[entity]bool
	// related and mapped hold the parts that usages' relationships, and other means, have placed.
	related, mapped map[*node]bool
	// tessellations wait until it is known whether the part has an exact shape.
	tessellations []tessellation
}

type tessellation struct {
	item entity
	in   *representation
}

func (d *document) newGathering(n *node, p *product) *gathering {
	return &gathering{document: d, node: n, product: p, seen: map[entity]bool{}, related: map[*node]bool{}, mapped: map[*node]bool{}}
}

// first reports whether e is new.
func (g *gathering) first(e entity) bool {
	seen := g.seen[e]
	g.seen[e] = true
	return !seen && g.refusal == nil
}

func (g *gathering) addProduct(p *product) {
	for _, u := range p.usages {
		if u.relationship.Exists() {
			g.addRelated(u)
		}
	}
	for _, u := range p.usages {
		for _, r := range u.shapes {
			for _, item := range r.items {
				if item.Is("MAPPED_ITEM") && g.first(item) {
					g.addMapped(g.node, item, r, u.entity)
				}
			}
		}
	}
	g.addShapes(p.shapes)
	for _, u := range p.usages {
		if n := g.productNode(u.child); n != nil && !g.related[n] && !g.mapped[n] && !n.empty() {
			g.warn(u.entity.Errorf("nothing places this instance: drew it at its assembly's origin"))
			g.mapped[n] = true
			g.link(g.node, link{node: n, instance: &instance{affine.Identity, [2]entity{u.entity}}})
		}
	}
}

// addRelated adds an instance that a relationship places.
func (g *gathering) addRelated(u *usage) {
	p, err := g.ends(u.relationship)
	place := affine.Identity
	if err == nil {
		straight := votes(p.first.owner == u.child, p.second.owner == u.parent)
		p.reversed = votes(p.first.owner == u.parent, p.second.owner == u.child) > straight
		place, err = g.transformation(p)
		u.adopt(p.child())
	}
	n := g.productNode(u.child)
	g.related[n] = true
	if err != nil {
		g.leftOut(u.entity, err)
		return
	}
	g.link(g.node, link{node: n, instance: &instance{place, [2]entity{u.entity}}})
}

// adopt gives a usage whose child is empty the shape that its relationship places, or that shape's product.
func (u *usage) adopt(r *representation) {
	switch {
	case len(u.child.shapes)+len(u.child.usages)+len(u.child.files) > 0:
	case r.owner == nil:
		u.child.shapes, r.owner = []*representation{r}, u.child
	case r.owner != u.parent:
		u.child, r.owner.used = r.owner, true
	}
}

func (g *gathering) addShapes(shapes []*representation) {
	if len(shapes) == 1 && g.seen[shapes[0].entity] {
		return
	}
	for _, r := range g.connected(shapes) {
		g.addShape(r)
	}
}

func (g *gathering) addShape(r *representation) {
	if !g.first(r.entity) {
		return
	}
	n := g.newNode(r.entity)
	for _, item := range r.items {
		switch {
		case !g.first(item):
		case item.Is("MAPPED_ITEM"):
			g.addMapped(n, item, r, entity{})
		case isTessellated(item):
			g.tessellations = append(g.tessellations, tessellation{item, r})
		case !item.Is("AXIS2_PLACEMENT_3D"):
			g.link(n, link{node: g.item(item, g.unitsOf(r.context))})
		}
	}
	for _, p := range r.placed {
		child := g.placedNode(p.child(), g.product)
		place, err := g.transformation(p)
		if err != nil {
			g.leftOut(p.entity, err)
		} else if !g.related[child] {
			g.mapped[child] = true
			g.link(n, link{node: child, instance: &instance{place, [2]entity{p.entity}}})
		}
	}
	g.link(g.node, link{node: n})
}

// addMapped adds a MAPPED_ITEM of a representation, unless it only repeats what a usage has placed.
func (g *gathering) addMapped(parent *node, item entity, in *representation, usage entity) {
	l := g.mappedLink(item, g.unitsOf(in.context), g.product)
	if l.node != nil && !g.related[l.node] {
		g.mapped[l.node], l.instance.names[1] = true, usage
		g.link(parent, l)
	}
}

// mappedLink reads a MAPPED_ITEM. The link has no node if it is faulty, or maps no shape.
func (d *document) mappedLink(item entity, u units, in *product) link {
	c := item.Own("MAPPED_ITEM", 1)
	mapping, target := c.Entity().Own("REPRESENTATION_MAP", 0), c.Entity()
	origin, mapped := mapping.Entity(), mapping.Entity()
	if err := cmp.Or(c.Err(), mapping.Err()); err != nil {
		d.leftOut(item, err)
		return link{}
	}
	r := d.representation(mapped)
	if !isShape(mapped) && !r.direct {
		return link{}
	}
	n := d.placedNode(r, in)
	place, err := d.motion(origin, d.unitsOf(r.context), target, u)
	if err != nil {
		d.leftOut(item, err)
		return link{}
	}
	return link{node: n, instance: &instance{place, [2]entity{item}}}
}

func (g *gathering) finish() {
	for _, t := range g.tessellations {
		if g.node.exact == 0 {
			n := g.newNode(t.in.entity)
			g.link(n, link{node: g.item(t.item, g.unitsOf(t.in.context))})
			g.link(g.node, link{node: n})
		}
	}
}
