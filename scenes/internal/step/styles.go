package step

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"tessview/scenes/internal/step/part21"
)

// style is how an item is shown. A colour is zero unless it is stated.
type style struct {
	surface, curve color.RGBA
	hidden         bool
}

// over returns s, with what it does not state taken from another.
func (s style) over(under style) style {
	return style{cmp.Or(s.surface, under.surface), cmp.Or(s.curve, under.curve), s.hidden || under.hidden}
}

// styles holds what styled items say.
type styles struct {
	// plain holds the styles that items have wherever they are used.
	plain map[entity]style
	// overrides lists those of instances, under each instance of their paths.
	overrides map[entity][]*override
	byPath    map[pathKey]*override
}

// override holds the styles that apply within one instance.
type override struct {
	// path names the instance, and as many of those that hold it as matter.
	path  []entity
	whole style
	items map[entity]style
}

// pathKey is a path, as a shorter one and one more instance.
type pathKey struct {
	start *override
	last  entity
}

func newStyles() styles {
	return styles{map[entity]style{}, map[entity][]*override{}, map[pathKey]*override{}}
}

// overrideAt returns the styles for a path, which is not empty.
func (s *styles) overrideAt(path []entity) (o *override) {
	for i, e := range path {
		key := pathKey{o, e}
		if s.byPath[key] == nil {
			s.byPath[key] = &override{path: path[:i+1]}
		}
		o = s.byPath[key]
	}
	if o.items == nil {
		o.items = map[entity]style{}
		for _, e := range path {
			s.overrides[e] = append(s.overrides[e], o)
		}
	}
	return o
}

const (
	overriding = "OVER_RIDING_STYLED_ITEM"
	inContext  = "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"
)

// rank counts the styled items that one overrides in turn.
func rank(e entity) (n int) {
	const highest = 8
	for ; n < highest && (e.Is(overriding) || e.Is(inContext)); n++ {
		e = e.Own(overriding, 3).Entity()
	}
	return n
}

// readStyles applies the styled items, each after those that it overrides. Styles that cannot be read are passed over.
func (d *document) readStyles() {
	hidden := d.readInvisibility()
	var ranks [][]entity
	for e := range d.file.All("STYLED_ITEM", overriding, inContext) {
		n := rank(e)
		for len(ranks) <= n {
			ranks = append(ranks, nil)
		}
		ranks[n] = append(ranks[n], e)
	}
	colours := palette{}
	for _, e := range slices.Concat(ranks...) {
		c := e.Own("STYLED_ITEM", 1)
		assignments, item := c.Entities(), c.Entity()
		var path []entity
		if e.Is(inContext) {
			path = d.pathOf(e.Own(inContext, 4).Entities()...)
			if len(path) == 0 { // The context is a view.
				continue
			}
		}
		if hidden[e] && len(assignments) == 0 {
			d.apply(style{hidden: true}, item, path)
		}
		for _, assignment := range assignments {
			s, within := colours.styleOf(assignment, 0), path
			s.hidden = hidden[e]
			if assignment.Is("PRESENTATION_STYLE_BY_CONTEXT") && path == nil {
				within = d.pathOf(assignment.Own("PRESENTATION_STYLE_BY_CONTEXT", 1).Entity())
			}
			d.apply(s, item, within)
		}
	}
	for e := range hidden {
		if !e.Is("STYLED_ITEM") && rank(e) == 0 {
			d.apply(style{hidden: true}, e, nil)
		}
	}
}

// readInvisibility returns the styled items, items and representations that are hidden in every view.
func (d *document) readInvisibility() map[entity]bool {
	hidden := map[entity]bool{}
	for e := range d.file.All("INVISIBILITY") {
		if e.Is("CONTEXT_DEPENDENT_INVISIBILITY") {
			continue
		}
		for _, member := range d.list(e, e.Part("INVISIBILITY")) {
			if member.Is("PRESENTATION_LAYER_ASSIGNMENT") && !hidden[member] {
				for _, item := range d.list(member, member.Attributes().Skip(2)) {
					hidden[item] = true
				}
			}
			hidden[member] = true
		}
	}
	return hidden
}

// apply gives an item a style, within an instance if there is a path.
func (d *document) apply(s style, item entity, path []entity) {
	if s == (style{}) || !item.Exists() {
		return
	}
	if len(path) == 0 && item.Is("MAPPED_ITEM") {
		path = []entity{item}
	}
	if len(path) == 0 {
		d.plain[item] = s.over(d.plain[item])
		return
	}
	o := d.overrideAt(path)
	if isShape(item) || item.Is("MAPPED_ITEM") || item.Is("AXIS2_PLACEMENT_3D") {
		o.whole = s.over(o.whole)
	} else {
		o.items[item] = s.over(o.items[item])
	}
}

// pathOf returns the instances that a style's contexts name.
func (d *document) pathOf(contexts ...entity) (path []entity) {
	for i := 0; i < len(contexts) && i < 2*maxDepth; i++ {
		e := cmp.Or(d.subjects[contexts[i]], contexts[i])
		if e.Is("PRODUCT_DEFINITION_SHAPE") {
			e = subjectOf(e)
		}
		switch {
		case d.usageOf[e] != nil:
			path = append(path, d.usageOf[e].entity)
		case e.Is("SPECIFIED_HIGHER_USAGE_OCCURRENCE"):
			c := e.Own("SPECIFIED_HIGHER_USAGE_OCCURRENCE", 6)
			contexts = append(contexts, c.Entity(), c.Entity())
		case e.Is(withTransformation), e.Is("MAPPED_ITEM"):
			path = append(path, e)
		}
	}
	return path
}

// palette remembers the colours in a style assignment, and in each of its parts.
type palette map[entity]style

func (p palette) styleOf(e entity, depth int) (s style) {
	const deepest = 8 // An assignment is six references from its colour.
	s, known := p[e]
	if known || depth > deepest {
		return s
	}
	// first returns the first colours among a list's members, which may include NULL_STYLE(.NULL.).
	first := func(c *part21.Cursor) (s style) {
		var back style
		for range c.List() {
			if c.Peek() != part21.Reference {
				continue
			}
			member, _ := c.Lookup()
			if member.Is("SURFACE_STYLE_USAGE") && member.Attributes().Enum() == "NEGATIVE" {
				back = p.styleOf(member, depth+1)
			} else {
				s = s.over(p.styleOf(member, depth+1))
			}
		}
		return s.over(back)
	}
	p[e] = style{}
	switch c := e.Attributes(); e.Type() {
	case "PRESENTATION_STYLE_ASSIGNMENT", "PRESENTATION_STYLE_BY_CONTEXT":
		s = first(c)
	case "SURFACE_SIDE_STYLE", "FILL_AREA_STYLE":
		s = first(c.Skip(1))
	case "SURFACE_STYLE_USAGE":
		s = p.styleOf(c.Skip(1).Entity(), depth+1)
	case "SURFACE_STYLE_FILL_AREA":
		s = p.styleOf(c.Entity(), depth+1)
	case "FILL_AREA_STYLE_COLOUR", "SURFACE_STYLE_RENDERING", "SURFACE_STYLE_RENDERING_WITH_PROPERTIES":
		s.surface = colourOf(c.Skip(1).Entity())
	case "CURVE_STYLE":
		s.curve = colourOf(c.Skip(3).Entity())
	}
	p[e] = s
	return s
}

var predefinedColours = map[string]color.RGBA{
	"black": {0, 0, 0, 255}, "white": {255, 255, 255, 255}, "red": {255, 0, 0, 255}, "green": {0, 255, 0, 255},
	"blue": {0, 0, 255, 255}, "yellow": {255, 255, 0, 255}, "magenta": {255, 0, 255, 255}, "cyan": {0, 255, 255, 255},
}

func colourOf(e entity) color.RGBA {
	if e.Is("DRAUGHTING_PRE_DEFINED_COLOUR") {
		return predefinedColours[strings.ToLower(e.Own("PRE_DEFINED_ITEM", 0).Text())]
	}
	c := e.Own("COLOUR_RGB", 1)
	channel := func() uint8 { return uint8(math.Round(255 * min(max(c.Real(), 0), 1))) }
	colour := color.RGBA{channel(), channel(), channel(), 255}
	if c.Err() != nil {
		return color.RGBA{}
	}
	return colour
}
