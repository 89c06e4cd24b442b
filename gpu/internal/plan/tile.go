package plan

import "iter"

// Tile is the vertex that stands for a rectangle of a patch, as surface.vert reads it.
type Tile struct {
	// Block is for the caller to fill in. ID tells the tile from the others of the plan.
	Block, ID, Patch int32
	Rect             [4]float32 // u0, v0, u1, v1
	Own              Gauge
	// Balls and Bends hold the neighbours' gauges, with the bend along the shared side first.
	// A bend of (-n, r) says instead that the side is 1/r of a run of n segments.
	Balls [4][4]float32
	Bends [4][2]float32
}

// Tiles returns the number of tiles. Their IDs count from 0.
func (p *Planner) Tiles() int { return len(p.leaves) }

// Patch returns the patch that a tile is part of.
func (p *Planner) Patch(id int32) int32 { return p.nodes[p.leaves[id].node].root }

// Rect returns the part of its patch that a tile covers.
func (p *Planner) Rect(id int32) (u0, v0, u1, v1 float64) {
	n := &p.nodes[p.leaves[id].node]
	u0, u1 = n.at[0].ends()
	v0, v1 = n.at[1].ends()
	return u0, v0, u1, v1
}

// Fill describes a tile in t, and returns about how many vertices it will generate.
func (p *Planner) Fill(t *Tile, id int32) (vertices int) {
	l := &p.leaves[id]
	n := &p.nodes[l.node]
	*t = Tile{ID: id, Patch: n.root, Rect: [4]float32{0, 0, 1, 1}, Own: Gauge{n.Ball, p.given(l)}}
	if int(l.node) >= p.roots {
		u0, v0, u1, v1 := p.Rect(id)
		t.Rect = [4]float32{float32(u0), float32(v0), float32(u1), float32(v1)}
	}
	levels := l.levels
	for side, c := range l.sides {
		axis := along(int32(side))
		if c.other != 0 {
			other, otherAxis := &p.leaves[(c.other-1)/4], along(c.other-1)
			beside := &p.nodes[other.node]
			bend := p.given(other)
			t.Balls[side], t.Bends[side] = beside.Ball, [2]float32{bend[otherAxis], bend[1-otherAxis]}
			levels[axis] = max(levels[axis], other.levels[otherAxis])
		} else if c.ratio != 0 {
			t.Bends[side] = [2]float32{-float32(c.segments), float32(c.ratio)}
			levels[axis] = max(levels[axis], c.segments/c.ratio)
		}
	}
	return (int(levels[0]) + 2) * (int(levels[1]) + 2)
}

// given returns what the control shader finds a leaf's levels from: its bend or, at a uniform level, the levels themselves.
func (p *Planner) given(l *leaf) [2]float32 {
	if p.request.Level > 0 {
		return [2]float32{float32(l.levels[0]), float32(l.levels[1])}
	}
	return p.bend(&p.nodes[l.node])
}

// Span is a part of a curve's segment, and the number of straight pieces that it needs.
type Span struct {
	Segment, Pieces int
	T0, T1          float64
}

// Spans lists the parts of curves to draw.
func (p *Planner) Spans() iter.Seq[Span] {
	return func(yield func(Span) bool) {
		for _, l := range p.strokes {
			n := &p.nodes[l.node]
			t0, t1 := n.at[0].ends()
			if !yield(Span{int(n.root) - len(p.leafOf), int(l.levels[0]), t0, t1}) {
				return
			}
		}
	}
}
