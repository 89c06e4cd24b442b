package source

import (
	"image/color"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/patch"
)

// Use is a face, or a curve, in one of its places. S is a reader's own record of it.
type Use[S any] struct {
	Shape     S
	Look      patch.Look
	Placement int32
}

// Layout lists the placements and the uses that a reader meets as it walks a tree of parts. A compact
// one drops the uses of each placement that turns out to be a copy of an earlier one.
type Layout[S any] struct {
	brep.Assembly
	Uses []Use[S]
	// Count includes the uses that were dropped.
	Count int

	compact bool
	same    func(a, b *S) bool
	// runs is the flat order, counted in uses.
	runs []brep.Run
	// open holds the placements that have been entered and not left.
	open []openPlacement
	// originals holds by part the placements that later ones may copy, and kept their uses.
	originals map[int32][]int32
	kept      map[int32][]Use[S]
	own       []Use[S] // a buffer
}

// openPlacement is a placement, and the lengths of a layout's lists before it.
type openPlacement struct {
	index       int32
	uses, count int
}

// NewLayout returns a layout that holds the model's own placement. Same
// tells whether two instances of one part have the same shape at the same place in their lists.
func NewLayout[S any](place affine.Map, compact bool, same func(a, b *S) bool) *Layout[S] {
	return &Layout[S]{
		Assembly: brep.Assembly{Placements: []brep.Placement{{Place: place}}, Millimetres: true},
		compact:  compact, same: same, originals: map[int32][]int32{}, kept: map[int32][]Use[S]{},
	}
}

// Enter starts a placement, and returns its index. Unless it fails, [Layout.Leave] must follow.
func (l *Layout[S]) Enter(p brep.Placement) (int32, error) {
	index := int32(len(l.Placements))
	if err := memory.Append(&l.Placements, p); err != nil {
		return 0, err
	}
	l.open = append(l.open, openPlacement{index, len(l.Uses), l.Count})
	return index, nil
}

// Add adds a use to the innermost open placement.
func (l *Layout[S]) Add(shape S, look patch.Look) error {
	if len(l.Uses) >= MaxFaces {
		return Errorf(0, "the model passes the limit of %d faces or curves, without those that are copies", MaxFaces)
	}
	var placement int32
	if len(l.open) > 0 {
		placement = l.open[len(l.open)-1].index
	}
	l.count(placement, 1)
	return memory.Append(&l.Uses, Use[S]{shape, look, placement})
}

func (l *Layout[S]) count(placement int32, uses int) {
	l.Count += uses
	switch last := len(l.runs) - 1; {
	case !l.compact:
	case last >= 0 && l.runs[last].Placement == placement:
		l.runs[last].Count += int32(uses)
	default:
		l.runs = append(l.runs, brep.Run{Placement: placement, Count: int32(uses)})
	}
}

// Repeat spares a reader the walk through the placement that it has just entered. Alike lists earlier
// ones that hold no others, and whose walks were as this one would be. It reports whether this one has
// become a copy of one of them.
func (l *Layout[S]) Repeat(alike []int32) bool {
	index := l.open[len(l.open)-1].index
	for _, other := range alike {
		of := l.Original(other)
		if l.kept[of] != nil && l.moves(of, index) {
			l.Placements[index].Copy = l.Placements[other].Copy
			l.Placements[index].Copy.Of = of
			l.count(index, len(l.kept[of]))
			return true
		}
	}
	return false
}

// moves reports whether a rigid motion takes one placement to another. One that is far enough to
// carry a face past the limit of coordinates does not count.
func (l *Layout[S]) moves(from, to int32) bool {
	motion := l.Placements[to].Place.After(l.Placements[from].Place.Inverse())
	return motion.Rigid() && motion.Origin.Len() <= patch.MaxCoordinate/2
}

// Leave ends the innermost open placement, and removes it if it shows nothing. It reports whether
// that may be among those that [Layout.Repeat] is given.
func (l *Layout[S]) Leave() (repeatable bool) {
	p := l.open[len(l.open)-1]
	l.open = l.open[:len(l.open)-1]
	if l.Count == p.count {
		l.Placements = l.Placements[:p.index]
		return false
	}
	if !l.compact {
		return false
	}
	l.own = l.own[:0]
	for _, u := range l.Uses[p.uses:] {
		if u.Placement == p.index {
			l.own = append(l.own, u)
		}
	}
	if len(l.own) == 0 {
		return false
	}
	part := l.Placements[p.index].Part
	switch {
	case slices.ContainsFunc(l.originals[part], func(of int32) bool { return l.copies(of, p.index) }):
		rest := slices.DeleteFunc(l.Uses[p.uses:], func(u Use[S]) bool { return u.Placement == p.index })
		l.Uses = l.Uses[:p.uses+len(rest)]
	case len(l.originals[part]) < brep.MostVariants:
		l.originals[part], l.kept[p.index] = append(l.originals[part], p.index), slices.Clone(l.own)
	default:
		return false
	}
	return len(l.Placements) == int(p.index)+1
}

// copies makes a placement, whose uses are l.own, a copy of an original if it can be one.
func (l *Layout[S]) copies(of, index int32) bool {
	uses, own := l.kept[of], l.own
	if len(uses) != len(own) || !l.moves(of, index) {
		return false
	}
	for i := range uses {
		if !l.same(&uses[i].Shape, &own[i].Shape) {
			return false
		}
	}
	colour, coloured := brep.Restyled(len(own), func(i int) (_, _ color.RGBA) { return uses[i].Look.Colour, own[i].Look.Colour })
	group, named := brep.Restyled(len(own), func(i int) (_, _ string) { return uses[i].Look.Group, own[i].Look.Group })
	if coloured && named {
		l.Placements[index].Copy = brep.Copy{Of: of, Colour: colour, Group: group}
	}
	return coloured && named
}

// Fill adds to a result the surfaces that each use has become, and states the assembly.
func (l *Layout[S]) Fill(result *Result, made func(use int) ([]patch.Surface, *brep.StatedFace)) {
	counts := make([][]int32, len(l.Placements)) // of surfaces, before each of a placement's uses and after the last
	for i, u := range l.Uses {
		surfaces, face := made(i)
		for _, s := range surfaces {
			result.AddSurface(s, u.Look)
			l.Origins = append(l.Origins, brep.Origin{Placement: u.Placement, Face: face})
		}
		own := counts[u.Placement]
		if own == nil {
			own = []int32{0}
		}
		counts[u.Placement] = append(own, own[len(own)-1]+int32(len(surfaces)))
	}
	assembly := l.Assembly // A pointer into the layout would keep the uses alive.
	if l.Count > len(l.Uses) {
		done := make([]int32, len(l.Placements))
		for _, run := range l.runs {
			own := counts[l.Original(run.Placement)][done[run.Placement]:]
			done[run.Placement] += run.Count
			assembly.Order = append(assembly.Order, brep.Run{Placement: run.Placement, Count: own[run.Count] - own[0]})
		}
	}
	brep.State(result, &assembly)
}
