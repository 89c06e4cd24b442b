package step

import (
	"cmp"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/patch"
)

// expansion lists the uses of a tree's faces, or of its curves.
type expansion struct {
	*reader
	wires, showHidden bool

	placements []brep.Placement
	uses       []use
	// within holds the depth of each instance round the node at hand, by its names.
	within map[entity]int
	// passed counts the leaves of the other kind, and hidden those of this kind.
	passed, hidden int
}

// use is a leaf in one of its places.
type use struct {
	*node
	reversed bool
	look     patch.Look
	origin   brep.Origin
}

// setting is what a node inherits from those that hold it.
type setting struct {
	placement int32
	depth     int
	reversed  bool
	group     string
	// own is the innermost of the items' styles. Forced is an instance's, which wins over it, and
	// comes from an assembly at the depth forcedAt.
	own, forced style
	forcedAt    int
	overrides   []activeOverride
}

// activeOverride is one whose path leads to the node at hand, from an assembly at some depth.
type activeOverride struct {
	*override
	depth int
}

// expand lists the visible faces, or failing that the visible curves, or failing that what is hidden.
func (r *reader) expand(root *node) (x *expansion) {
	for _, showHidden := range []bool{false, true} {
		for _, wires := range []bool{false, true} {
			x = &expansion{reader: r, wires: wires, showHidden: showHidden, within: map[entity]int{}}
			x.placements = []brep.Placement{{Place: affine.Identity}}
			x.add(link{node: root}, setting{})
			if len(x.uses) > 0 {
				return x
			}
		}
	}
	return x
}

// force applies an instance's style. The outermost assembly has the last word.
func (s *setting) force(by style, depth int) {
	switch {
	case by == style{}:
	case s.forced == style{} || depth <= s.forcedAt:
		s.forced, s.forcedAt = by.over(s.forced), depth
	default:
		s.forced = s.forced.over(by)
	}
}

func (x *expansion) add(l link, s setting) {
	if !x.spend(1 + len(s.overrides)) {
		return
	}
	own := l.style
	if l.face != nil && l.face.Shell.Closed { // Hiding a layer makes no hole in a solid.
		own.hidden = false
	}
	s.own, s.reversed = own.over(s.own), s.reversed != l.reversed
	for _, o := range s.overrides {
		s.force(o.items[l.entity], o.depth)
	}
	switch {
	case l.instance != nil:
		x.addInstance(l, s)
	case l.leaf != nil:
		x.addLeaf(l, s)
	default:
		for _, inner := range l.links {
			x.add(inner, s)
		}
	}
}

func (x *expansion) addInstance(l link, s setting) {
	s.depth++
	for _, name := range l.instance.names {
		x.within[name] = s.depth
	}
	for _, name := range l.instance.names {
		for _, o := range x.overrides[name] {
			x.activate(o, &s)
		}
	}
	before, uses := len(x.placements), len(x.uses)
	place := x.placements[s.placement].Place.After(l.instance.place)
	x.refuse(memory.Append(&x.placements, brep.Placement{Part: l.part, Place: place, Parent: s.placement, Name: l.name}))
	s.placement, s.group = int32(before), cmp.Or(l.name, s.group)
	for _, inner := range l.links {
		x.add(inner, s)
	}
	if len(x.uses) == uses {
		x.placements = x.placements[:before]
	}
	for _, name := range l.instance.names {
		delete(x.within, name)
	}
}

// activate applies an override from here on, if all of its path has been entered.
func (x *expansion) activate(o *override, s *setting) {
	x.spend(1)
	outermost := s.depth
	for _, name := range o.path {
		outermost = min(outermost, x.within[name])
	}
	if outermost == 0 {
		return
	}
	s.force(o.whole, outermost)
	if len(o.items) > 0 {
		s.overrides = append(slices.Clip(s.overrides), activeOverride{o, outermost})
	}
}

func (x *expansion) addLeaf(l link, s setting) {
	shown := s.forced.over(s.own)
	wanted := x.wires == (l.wires > 0)
	switch {
	case shown.hidden && !x.showHidden:
		x.hidden += votes(wanted)
	case !wanted:
		x.passed++
	default:
		look := patch.Look{Group: s.group, Colour: shown.surface}
		if x.wires {
			look.Colour = cmp.Or(shown.curve, shown.surface)
		}
		x.refuse(memory.Append(&x.uses, use{l.node, s.reversed, look, brep.Origin{Placement: s.placement, Face: l.face}}))
	}
}
