package scenes

import (
	"cmp"
	"fmt"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parts"
	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
)

// Part is an instance of an assembly or, outside any, a group of surfaces and curves.
type Part struct {
	Name string
	// Parent is the index of the part that holds it.
	Parent int
}

// Parts lists the scene's parts, each before those within it. The first is the scene itself, which has
// what is in no other.
func (s *Scene) Parts() []Part {
	nodes := parts.New(&s.Contents).Nodes
	list := make([]Part, len(nodes))
	for i, n := range nodes {
		list[i] = Part{n.Name, int(n.Parent)}
	}
	list[0].Name = s.Name
	return list
}

// Subset returns a scene with the surfaces and curves of some of [Scene.Parts], by their indices. A part that is
// not kept loses its own, and not those of the parts within it. It is an error if nothing is left.
func (s *Scene) Subset(keep func(part int) bool) (*Scene, error) {
	tree := parts.New(&s.Contents)
	kept := make(parts.Set, len(tree.Nodes))
	for i := range kept {
		kept[i] = keep(i)
	}
	reached := tree.Reached(kept)
	switch {
	case !reached[parts.Root]:
		return nil, fmt.Errorf("%s: no part is left", s.Name)
	case tree.Lacking(kept) == 0:
		return s, nil
	}
	b := subset{old: &s.Contents, tree: tree, kept: kept}
	b.Resolution = s.Resolution
	for i, c := range s.Curves {
		if kept[tree.OfCurve(i)] {
			b.AddCurve(c, s.CurveLook(i))
		}
	}
	if a := brep.Fitting(&s.Contents, len(s.Surfaces)); a != nil && len(a.Placements) > 0 {
		if err := b.addAssembly(a, reached); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
	} else {
		for i, surface := range s.Surfaces {
			if kept[tree.OfSurface(int32(i))] {
				b.AddSurface(surface, s.SurfaceLook(i))
			}
		}
	}
	less := s.with(b.Contents)
	less.Cages = cagesOf(b.Surfaces)
	return less, less.expandSewn()
}

func cagesOf(surfaces []patch.Surface) (cages []*subdiv.Cage) {
	for _, s := range surfaces {
		if face, ok := s.(*subdiv.Face); ok && (len(cages) == 0 || cages[len(cages)-1] != face.Cage()) {
			cages = append(cages, face.Cage())
		}
	}
	return cages
}

// subset gathers what is kept of some contents.
type subset struct {
	source.Result
	old  *patch.Contents
	tree *parts.Tree
	kept parts.Set
}

// addAssembly adds the surfaces that are kept, and the placements that hold some.
func (b *subset) addAssembly(old *brep.Assembly, reached parts.Set) error {
	a, numbers := b.keptPlacements(old, reached)
	add := func(placement int32, surfaces []int32) error {
		number, count := numbers[placement], int32(0)
		for _, i := range surfaces {
			if placement == 0 && !b.kept[b.tree.OfSurface(i)] || placement != 0 && !b.kept[b.tree.OfPlacement(placement)] {
				continue
			}
			count++
			if a.Placements[number].Copy.Of != 0 {
				continue
			}
			surface, err := moved(b.old.Surfaces[i], old.Motion(placement))
			if err != nil {
				return err
			}
			b.AddSurface(surface, restyled(b.old.SurfaceLook(int(i)), old.Placements[placement].Copy))
			a.Origins = append(a.Origins, brep.Origin{Placement: number, Face: old.Origins[i].Face})
		}
		if count > 0 {
			a.Order = append(a.Order, brep.Run{Placement: number, Count: count})
		}
		return nil
	}
	for placement, surfaces := range old.Runs() {
		if err := add(placement, surfaces); err != nil {
			return err
		}
	}
	for i := 0; !old.Compact() && i < len(old.Origins); i++ {
		if err := add(old.Origins[i].Placement, []int32{int32(i)}); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(a.Placements, func(p brep.Placement) bool { return p.Copy.Of != 0 }) {
		a.Order = nil
	}
	brep.State(b, a)
	return nil
}

// keptPlacements returns an assembly of the placements that hold something, and their numbers in it. Where an
// original is left out, the first of its copies with each look takes its place.
func (b *subset) keptPlacements(old *brep.Assembly, reached parts.Set) (a *brep.Assembly, numbers []int32) {
	a, numbers = &brep.Assembly{Millimetres: old.Millimetres}, make([]int32, len(old.Placements))
	heirs := map[brep.Copy]int32{}
	for i, p := range old.Placements {
		node := b.tree.OfPlacement(int32(i))
		if !reached[node] {
			continue
		}
		numbers[i], p.Parent = int32(len(a.Placements)), numbers[max(p.Parent, 0)]
		switch {
		case p.Copy.Of == 0 || !b.kept[node]:
			p.Copy = brep.Copy{}
		case b.kept[b.tree.OfPlacement(p.Copy.Of)]:
			p.Copy.Of = numbers[p.Copy.Of]
		default:
			heir := heirs[p.Copy]
			heirs[p.Copy] = cmp.Or(heir, numbers[i])
			p.Copy = brep.Copy{Of: heir}
		}
		a.Placements = append(a.Placements, p)
	}
	return a, numbers
}
