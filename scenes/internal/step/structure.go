package step

import (
	"cmp"
	"slices"
	"strings"

	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
)

// structure is how a file's products and representations refer to each other. Most of these
// references point backwards, so they are found before anything is read.
type structure struct {
	products        []*product
	productOf       map[entity]*product
	representations map[entity]*representation
	// usageOf finds a usage by its own entity, and by each that stands for it in a style's context.
	usageOf map[entity]*usage
	// subjects holds what each representation describes.
	subjects map[entity]entity
}

// product is a PRODUCT_DEFINITION.
type product struct {
	entity entity
	// shapes lists its representations, and aspects those of its shape's aspects.
	shapes, aspects []*representation
	usages          []*usage
	// files may hold its shape.
	files []fileReference
	// used says that another product holds it.
	used bool
}

// usage is an instance of one product in another: a NEXT_ASSEMBLY_USAGE_OCCURRENCE.
type usage struct {
	entity        entity
	parent, child *product
	// Either a relationship places it, or the mapped items in its own representations.
	relationship entity
	shapes       []*representation
}

// representation is a set of items in one coordinate system.
type representation struct {
	entity, context entity
	name            string
	items           []entity
	listed          map[entity]bool // made on demand
	// owner is the first product that it is a shape of. Unless direct is set, that is by way of others.
	owner  *product
	direct bool
	// aside says that it describes something other than a product's shape.
	aside bool
	// moved says that it has been read as a part that is placed.
	moved bool
	// related lists those in the same coordinates, and placed the relationships that move others into it.
	related []*representation
	placed  []placing
}

// placing is a relationship with a transformation.
type placing struct {
	entity        entity
	first, second *representation
	// reversed says that the first is the parent.
	reversed bool
}

func (p placing) child() *representation {
	if p.reversed {
		return p.second
	}
	return p.first
}

func (r *representation) lists(item entity) bool {
	if r.listed == nil {
		r.listed = make(map[entity]bool, len(r.items))
		for _, e := range r.items {
			r.listed[e] = true
		}
	}
	return r.listed[item]
}

// list reads a list of references in e. It does without those that lead nowhere, with a warning.
func (d *document) list(e entity, c *part21.Cursor) (members []entity) {
	for range c.List() {
		if c.Peek() == part21.Omitted {
			continue
		}
		member, number := c.Lookup()
		if member.Exists() {
			members = append(members, member)
		} else if c.Err() == nil {
			d.warn(source.Errorf(e.Line(), "left out #%d, which %v lists but is not in the file", number, e))
		}
	}
	d.ok(c.Err())
	return members
}

// isShapeType tells the representations of a model from those of views, annotations and construction geometry.
func isShapeType(name string) bool {
	return strings.HasSuffix(name, "SHAPE_REPRESENTATION") && name != "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" ||
		name == "SHAPE_REPRESENTATION_WITH_PARAMETERS"
}

func isShape(e entity) bool { return slices.ContainsFunc(e.Types(), isShapeType) }

func isUsageType(name string) bool {
	return name == "NEXT_ASSEMBLY_USAGE_OCCURRENCE" || strings.HasSuffix(name, "ASSEMBLY_COMPONENT_USAGE")
}

func isProduct(e entity) bool {
	return e.Is("PRODUCT_DEFINITION") && !e.Is("PRODUCT_DEFINITION_RELATIONSHIP") || e.Is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
}

func (d *document) product(e entity) *product {
	if d.productOf[e] == nil {
		d.productOf[e] = &product{entity: e}
		d.products = append(d.products, d.productOf[e])
	}
	return d.productOf[e]
}

// name returns the product's name, or else its identifier.
func (p *product) name() string {
	formation := p.entity.Own("PRODUCT_DEFINITION", 0).Skip(2).Entity()
	c := formation.Own("PRODUCT_DEFINITION_FORMATION", 0).Skip(2).Entity().Own("PRODUCT", 0)
	id := source.CleanName(c.Text())
	return cmp.Or(source.CleanName(c.Text()), id)
}

func (d *document) representation(e entity) *representation {
	if d.representations[e] == nil {
		c := e.Own("REPRESENTATION", 0)
		r := &representation{entity: e, name: source.CleanName(c.Text())}
		r.items = d.list(e, c)
		r.context, _ = c.Lookup()
		d.representations[e] = r
	}
	return d.representations[e]
}

func (d *document) readStructure() {
	d.structure = structure{productOf: map[entity]*product{}, representations: map[entity]*representation{}, usageOf: map[entity]*usage{}, subjects: map[entity]entity{}}
	for e := range d.file.All("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS") {
		d.product(e)
	}
	d.readUsages()
	d.readDefinitions()
	d.readRelationships()
	d.readDocuments()
}

func (d *document) readUsages() {
	for e := range d.file.Matching(isUsageType) {
		if e.Is("SPECIFIED_HIGHER_USAGE_OCCURRENCE") {
			continue
		}
		c := e.Own("PRODUCT_DEFINITION_RELATIONSHIP", 0).Skip(3)
		parent, child := c.Entity(), c.Entity()
		if c.Err() != nil {
			d.leftOut(e, c.Err())
			continue
		}
		u := &usage{entity: e, parent: d.product(parent), child: d.product(child)}
		d.usageOf[e], u.parent.usages, u.child.used = u, append(u.parent.usages, u), true
	}
	for e := range d.file.All("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
		c := e.Attributes()
		relationship, u := c.Entity(), d.usageOf[subjectOf(c.Entity())]
		if d.ok(c.Err()) && u != nil {
			u.relationship = cmp.Or(u.relationship, relationship)
			d.usageOf[e], d.usageOf[relationship] = u, u
		}
	}
}

// subjectOf returns what a property, such as a PRODUCT_DEFINITION_SHAPE, is a property of.
func subjectOf(property entity) entity {
	return property.Own("PROPERTY_DEFINITION", 0).Skip(2).Entity()
}

// readDefinitions gives products and usages their representations.
func (d *document) readDefinitions() {
	for e := range d.file.All("SHAPE_DEFINITION_REPRESENTATION", "PROPERTY_DEFINITION_REPRESENTATION") {
		c := e.Own("PROPERTY_DEFINITION_REPRESENTATION", 0)
		property, used := c.Entity(), c.Optional()
		ofShape := e.Is("SHAPE_DEFINITION_REPRESENTATION")
		if ofShape && !d.ok(c.Err()) || !isShape(used) && (!ofShape || !used.Is("REPRESENTATION")) {
			continue
		}
		r, subject := d.representation(used), subjectOf(property)
		switch u := d.usageOf[subject]; {
		case u != nil:
			u.shapes, r.aside = append(u.shapes, r), true
		case isProduct(subject) && (ofShape || property.Is("PRODUCT_DEFINITION_SHAPE")):
			p := d.product(subject)
			p.shapes, r.owner, r.direct = append(p.shapes, r), cmp.Or(r.owner, p), true
		case subject.Is("SHAPE_ASPECT"):
			r.aside = true
			whole := subjectOf(subject.Own("SHAPE_ASPECT", 0).Skip(2).Entity())
			if p := d.productOf[whole]; p != nil && !used.Is("SHAPE_REPRESENTATION") && !used.Is("SHAPE_REPRESENTATION_WITH_PARAMETERS") {
				p.aspects = append(p.aspects, r)
			}
		}
		d.subjects[used] = subject
	}
}

// ends returns the two representations of a relationship.
func (d *document) ends(relationship entity) (placing, error) {
	c := relationship.Own("REPRESENTATION_RELATIONSHIP", 0).Skip(2)
	first, second := c.Entity(), c.Entity()
	if c.Err() != nil {
		return placing{}, c.Err()
	}
	return placing{entity: relationship, first: d.representation(first), second: d.representation(second)}, nil
}

const withTransformation = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"

// readRelationships joins the representations that no usage joins.
func (d *document) readRelationships() {
	var moving []placing
	for e := range d.file.All("SHAPE_REPRESENTATION_RELATIONSHIP", withTransformation) {
		if d.usageOf[e] != nil {
			continue
		}
		p, err := d.ends(e)
		switch {
		case err != nil:
			d.leftOut(e, err)
		case !isShape(p.first.entity) && !p.first.direct, !isShape(p.second.entity) && !p.second.direct:
		case e.Is(withTransformation):
			moving = append(moving, p)
		default:
			p.first.related, p.second.related = append(p.first.related, p.second), append(p.second.related, p.first)
		}
	}
	for _, p := range d.products {
		for _, r := range d.connected(p.shapes) {
			r.owner = cmp.Or(r.owner, p)
		}
	}
	for _, p := range moving {
		parent := p.second
		if p.first.owner != nil && p.second.owner == nil {
			p.reversed, parent = true, p.first
		}
		parent.placed = append(parent.placed, p)
	}
}

// connected returns some representations and all that are related to them, short of other products' own.
func (d *document) connected(start []*representation) (all []*representation) {
	seen := map[*representation]bool{}
	add := func(r *representation) {
		if !seen[r] && d.spend(1+len(r.related)+len(r.items)) {
			seen[r], all = true, append(all, r)
		}
	}
	for _, r := range start {
		add(r)
	}
	for i := 0; i < len(all); i++ {
		for _, r := range all[i].related {
			if !r.direct {
				add(r)
			}
		}
	}
	return all
}
