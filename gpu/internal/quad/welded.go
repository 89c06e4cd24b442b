package quad

import (
	"slices"

	"tessview/internal/brep"
	"tessview/patch"
)

// Welded patches need no quads among themselves. But where one is sewn to another, the cuts of that edge
// reach its other sides, and so its neighbours. Then all of them are split alike.

// mostWelded is the most welded patches that are made into quads, which take several times their memory.
const mostWelded = 50_000

// splitsWelded reports whether the welded patches of a model are made into quads.
func splitsWelded(m *patch.Model) bool {
	top := brep.Of(m)
	eligible := func(face int32) bool { return !seamless(m, top.Faces[face].Surface) }
	return len(m.Patches) <= mostWelded && slices.ContainsFunc(top.Edges, func(e brep.Edge) bool {
		return e.Shared() && top.Faces[e.Faces[0]].Patch != brep.None && eligible(e.Faces[0]) && eligible(e.Faces[1])
	})
}

func seamless(m *patch.Model, surface int32) bool {
	_, ok := m.Surfaces[surface].(patch.Seamless)
	return ok
}

// weldedBorders returns a border for each of the model's welded edges.
func (b *builder) weldedBorders() []border {
	vertices := slices.Clone(b.model.Vertices)
	for _, w := range b.top.Welds {
		vertices[w.Welded] = b.top.Vertices[w.Vertex].Point
	}
	borders := make([]border, len(b.model.Edges))
	for i, e := range b.model.Edges {
		points := b.model.AppendEdge(nil, i)
		first, last := &points[0].Point, &points[len(points)-1].Point
		moved := max(first.Sub(vertices[e.From]).Len(), last.Sub(vertices[e.To]).Len())
		*first, *last = vertices[e.From], vertices[e.To]
		borders[i] = border{curve: Curve{Degree: len(points) - 1, Points: points}, gap: b.model.WeldGap + moved, edge: !e.Collapsed}
	}
	return borders
}

// weldedUses returns a side of a welded patch, running anticlockwise.
func (b *builder) weldedUses(index int32, side int) []use {
	link := &b.model.Links[index]
	along := func(edge int32, from, to float64, reversed bool) use {
		u := use{border: &b.welded[edge], backward: reversed, from: brep.OnSide(side, from), to: brep.OnSide(side, to)}
		u.pcurve = straightPcurve(u.from, u.to)
		if reversed {
			u.pcurve = straightPcurve(u.to, u.from)
		}
		return u
	}
	edge := link.Edges[side]
	uses := []use{along(edge, 0, 1, link.Reversed[side])}
	if j := b.model.Junction(edge); j != nil && j.Whole == edge {
		uses = []use{along(j.Halves[0], 0, 0.5, j.Reversed[0]), along(j.Halves[1], 0.5, 1, j.Reversed[1])}
	}
	if side == 0 || side == 3 {
		return reversedUses(uses)
	}
	return uses
}

func reversedUses(uses []use) []use {
	back := make([]use, len(uses))
	for i, u := range uses {
		back[len(uses)-1-i] = u.reversed()
	}
	return back
}
