package step

import (
	"cmp"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/scenes/internal/source"
)

// expansion lists the uses of a tree's faces, or of its curves.
type expansion struct {
	*reader
	wires, showHidden bool

	*source.Layout[use]
	// walks holds what came of each way in which a part without instances was entered.
	walks map[walkKey]walk
	// within holds the depth of each instance round the node at hand, by its names.
	within map[entity]int
	// passed counts the leaves of the other kind, and hidden those of this kind.
	passed, hidden int
}

// use is a leaf as a part has it.
type use struct {
	*node
	reversed bool
	face     *brep.StatedFace
}

// walkKey is all that the uses within a part depend on, if no override names its items.
type walkKey struct {
	part        *node
	reversed    bool
	group       string
	own, forced style
}

// walk lists some placements that have the same uses, and counts the leaves that each leaves out.
type walk struct {
	placements     []int32
	passed, hidden int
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
			x = &expansion{reader: r, wires: wires, showHidden: showHidden, within: map[entity]int{}, walks: map[walkKey]walk{}}
			x.Layout = source.NewLayout(affine.Identity, r.Compact && !wires, func(a, b *use) bool { return *a == *b })
			x.add(link{node: root}, setting{})
			if x.Count > 0 {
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
	place := x.Placements[s.placement].Place.After(l.instance.place)
	index, err := x.Enter(brep.Placement{Part: l.part, Place: place, Parent: s.placement, Name: l.name})
	x.refuse(err)
	if err == nil {
		s.placement, s.group = index, cmp.Or(l.name, s.group)
		x.fill(l.node, s)
	}
	for _, name := range l.instance.names {
		delete(x.within, name)
	}
}

// fill adds what a part holds to the placement that has been entered, and leaves that.
func (x *expansion) fill(part *node, s setting) {
	key, plain := walkKey{part, s.reversed, s.group, s.own, s.forced}, part.instances == 0 && len(s.overrides) == 0
	known := x.walks[key]
	if plain && x.Repeat(known.placements) {
		x.passed, x.hidden = x.passed+known.passed, x.hidden+known.hidden
		x.Leave()
		return
	}
	passed, hidden := x.passed, x.hidden
	for _, inner := range part.links {
		x.add(inner, s)
	}
	if x.Leave() && plain {
		x.walks[key] = walk{append(known.placements, s.placement), x.passed - passed, x.hidden - hidden}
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
		x.refuse(x.Add(use{l.node, s.reversed, l.face}, look))
	}
}
