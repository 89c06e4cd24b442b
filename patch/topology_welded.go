package patch

import (
	"slices"
	"sync/atomic"

	"tessview/internal/brep/sew"
	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/vec"
)

// forward reports whether a walk anticlockwise round the patch follows the edge on this side.
func (m *Model) forward(side Side) bool {
	number := side.Number()
	return (number == 1 || number == 2) != m.Links[side.Patch()].Reversed[number]
}

func (b *builder) surfaceOf(side Side) int32 { return b.Links[side.Patch()].Surface }

// joinWelded puts the surfaces that share welded edges in one shell.
func (b *builder) joinWelded() {
	for _, e := range b.Edges {
		if e.Uses == 2 && !b.top.Surfaces[b.surfaceOf(e.Owner)].Sewn {
			other := b.Links[e.Owner.Patch()].Next[e.Owner.Number()]
			b.shells.Join(b.surfaceOf(e.Owner), b.surfaceOf(other), b.forward(e.Owner) == b.forward(other))
		}
	}
	for _, j := range b.Junctions {
		whole := b.Edges[j.Whole].Owner
		for h, edge := range j.Halves {
			if half := b.Edges[edge].Owner; !b.top.Surfaces[b.surfaceOf(whole)].Sewn {
				b.shells.Join(b.surfaceOf(whole), b.surfaceOf(half), b.forward(whole) == (b.forward(half) != j.Reversed[h]))
			}
		}
	}
}

// looseWelded returns the patches of some welded surfaces that have a side to sew: any open side if
// there are other faces to sew it to, and otherwise one that another runs along.
func (b *builder) looseWelded(surfaces []int32, others bool) (faces []sew.Face) {
	var open []Side
	leaks := map[int32]bool{} // by shell
	for _, s := range surfaces {
		for i := b.starts[s]; i < b.starts[s+1]; i++ {
			for number, e := range b.Links[i].Edges {
				if b.Edges[e].Open() {
					open = append(open, SideOf(i, number))
				} else if b.Edges[e].Uses > 2 {
					leaks[b.shells.Root(s)] = true
				}
			}
		}
	}
	var loose []atomic.Bool
	if !others {
		loose = b.accompanied(open, max(crackShare*b.bounds.Diagonal(), weldDistance(b.bounds)))
	}
	for k, side := range open {
		if !others && !loose[k].Load() {
			leaks[b.shells.Root(b.surfaceOf(side))] = true
			continue
		}
		if len(faces) == 0 || int(faces[len(faces)-1].Welded.Patch) != side.Patch() {
			faces = append(faces, b.weldedFace(side.Patch()))
		}
		faces[len(faces)-1].Welded.Loose[side.Number()] = true
	}
	for _, f := range faces {
		f.Welded.Open = leaks[f.Piece]
	}
	return faces
}

func (b *builder) weldedFace(index int) sew.Face {
	link := &b.Links[index]
	face := sew.Face{
		Surface: link.Surface, Group: b.SurfaceLook(int(link.Surface)).Group,
		Sheet: patchGrid{[]*Patch{&b.Patches[index]}, 1}.sheet(0), Welded: &sew.Welded{Patch: int32(index)},
	}
	face.Piece, face.Turned = b.shells.Find(link.Surface)
	for number, e := range link.Edges {
		edge := &b.Edges[e]
		face.Sheet.Poles[number], face.Welded.Starts[number] = edge.Collapsed, edge.To
		if b.forward(SideOf(index, number)) {
			face.Welded.Starts[number] = edge.From
		}
	}
	return face
}

// accompanied marks the sides that may run along another, within a gap. It spares the sewing of a
// model's true rim, which may be all its sides.
func (b *builder) accompanied(sides []Side, gap float64) []atomic.Bool {
	// In a heap of sides, each is tried against so many.
	const mostRivals = 256
	marks, boxes := make([]atomic.Bool, len(sides)), make([]spatial.Box, len(sides))
	parallel.Chunks(len(sides), 4096, func(from, to int) {
		for i := from; i < to; i++ {
			boxes[i] = b.sideBox(sides[i]).Padded(gap)
		}
	})
	tree := spatial.NewTree(boxes)
	parallel.Chunks(len(sides), 1024, func(from, to int) {
		var rivals []int32
		for i := from; i < to; i++ {
			// Two sides that share a stretch have a probe of the shorter in it, unless it is under a fifth of that.
			probes := [...]vec.Vec3{b.pointOn(sides[i], 0.2), b.pointOn(sides[i], 0.8)}
			reach := spatial.Empty()
			for _, p := range probes {
				reach.Extend(p)
			}
			rivals = tree.Overlapping(rivals[:0], reach, mostRivals)
			for _, k := range rivals {
				if int(k) != i && slices.ContainsFunc(probes[:], func(p vec.Vec3) bool {
					return boxes[k].Overlaps(&spatial.Box{Min: p, Max: p}) && b.sideComesWithin(sides[k], p, gap)
				}) {
					marks[i].Store(true)
					marks[k].Store(true)
				}
			}
		}
	})
	return marks
}

// sideBox returns a box round a side.
func (m *Model) sideBox(side Side) spatial.Box {
	p, box := &m.Patches[side.Patch()], spatial.Empty()
	first, stride, degree := p.SideIndices(side.Number())
	for k := range degree + 1 {
		c := &p.Points[first+k*stride]
		if c.Weight <= 0 {
			return spatial.Box(p.Hull())
		}
		box.Extend(c.Point)
	}
	return box
}

// sidePath is a side as a curve in space.
type sidePath struct {
	*Model
	side Side
}

func (s sidePath) Point(t float64) vec.Vec3 { return s.pointOn(s.side, t) }

func (m *Model) sideComesWithin(side Side, p vec.Vec3, gap float64) bool {
	c := spatial.NewCurve(sidePath{m, side}, []float64{0, 0.5, 1})
	_, distance := c.Nearest(p, 0, 1, gap)
	return distance <= gap
}
