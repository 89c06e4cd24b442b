package plan

import (
	"math"
	"slices"

	"tessview/patch"
)

// maxSegments is the most that the tessellator can put along a side.
const maxSegments = 2 * MaxTileLevel

// contact is what lies across one side of a leaf. Its zero value is nothing that is drawn.
type contact struct {
	// other is 1 plus the side of another leaf that is exactly as long, as four times the leaf plus
	// the side's number. The shaders of both then work the level out from the two gauges.
	other int32
	// Otherwise the side is 1/ratio of a run that is cut into so many segments.
	segments, ratio uint8
}

// stretch is an interval of a line along which tiles meet.
type stretch struct {
	// line is an edge of the model. Inside a patch it is -1 minus the patch, and across says where.
	line   int32
	across uint16
	at     interval
}

// run is a leaf's side, and all the sides that lie within it. Intervals made by halving never
// overlap in part, so each side is in exactly one longest run.
type run struct {
	segments, ratio, count int
	first                  [2]int32 // the first two sides
}

type member struct {
	stretch
	side  int32
	run   int32
	ratio int
}

// runs is the working memory of join.
type runs struct {
	byStretch map[stretch]int32
	list      []run
	members   []member
}

// join fills in the leaves' contacts. Where a side would need too many segments to meet its finer
// neighbours, it splits that leaf and returns true, to be called again.
func (p *Planner) join() (again bool) {
	p.runs.reset()
	for side := range int32(4 * len(p.leaves)) {
		p.enlist(side)
	}
	crowded := p.settle()
	p.splitLeaves(crowded)
	return len(crowded) > 0
}

func (r *runs) reset() { *r = runs{map[stretch]int32{}, r.list[:0], r.members[:0]} }

// enlist settles a side's contact, or else makes it a member of a run.
func (p *Planner) enlist(side int32) {
	if r := &p.runs; !p.joinWhole(side) {
		s := p.stretchOf(side)
		r.byStretch[s] = int32(len(r.list))
		r.list, r.members = append(r.list, run{}), append(r.members, member{stretch: s, side: side})
	}
}

// settle fills in the contacts of the members, and returns the sides that would need too many segments.
func (p *Planner) settle() (crowded []int32) {
	r := &p.runs
	for i := range r.members {
		m := &r.members[i]
		r.add(m, int(p.leaves[m.side/4].levels[along(m.side)]))
	}
	for _, m := range r.members {
		run, c := &r.list[m.run], &p.leaves[m.side/4].sides[m.side%4]
		switch segments := (run.segments + run.ratio - 1) / run.ratio * run.ratio; {
		case run.count == 1:
		case run.count == 2 && run.ratio == 1:
			c.other = 1 + run.first[0] + run.first[1] - m.side
		case segments <= maxSegments:
			c.segments, c.ratio = uint8(segments), uint8(m.ratio)
		case m.ratio == 1:
			crowded = append(crowded, m.side)
		}
	}
	return crowded
}

// along returns the axis that a side runs along.
func along(side int32) int { return int(1 - side%2) }

// joinWhole clears a side's contact and settles the common case, whole patches that meet in pairs.
func (p *Planner) joinWhole(side int32) bool {
	l := &p.leaves[side/4]
	l.sides[side%4] = contact{}
	if int(l.node) >= p.roots || p.junction(p.links[l.node].Edges[side%4]) != nil {
		return false
	}
	own := patch.SideOf(int(l.node), int(side%4))
	next := p.links[l.node].Next[side%4]
	if next == own {
		return true
	}
	other := p.leafOf[next.Patch()]
	if other == split || p.links[next.Patch()].Next[next.Number()] != own {
		return false
	}
	if other != hidden {
		l.sides[side%4].other = 1 + 4*other + int32(next.Number())
	}
	return true
}

func (p *Planner) stretchOf(side int32) stretch {
	n, number, axis := &p.nodes[p.leaves[side/4].node], side%4, along(side)
	across, to := n.at[1-axis].ends()
	if number >= 2 {
		across = to
	}
	if across > 0 && across < 1 {
		return stretch{-1 - n.root, uint16(across*(2<<maxDepth)) + uint16(axis), n.at[axis]}
	}
	link := &p.links[n.root]
	s := stretch{line: link.Edges[number], at: n.at[axis]}
	if link.Reversed[number] {
		s.at = s.at.mirrored()
	}
	if j := p.junction(s.line); j != nil && s.line != j.Whole {
		half := j.Half(s.line)
		if j.Reversed[half] {
			s.at = s.at.mirrored()
		}
		s.line, s.at = j.Whole, s.at+interval(1+half)<<s.at.depth()
	}
	return s
}

// add puts a side that needs some segments in the longest run that it lies in.
func (r *runs) add(m *member, segments int) {
	for s, ratio := m.stretch, 1; s.at > 0; s.at, ratio = s.at/2, 2*ratio {
		if run, ok := r.byStretch[s]; ok {
			m.run, m.ratio = run, ratio
		}
	}
	run := &r.list[m.run]
	if run.count < 2 {
		run.first[run.count] = m.side
	}
	run.segments, run.ratio, run.count = max(run.segments, segments*m.ratio), max(run.ratio, m.ratio), run.count+1
}

// splitLeaves halves the leaves of some sides, along those sides.
func (p *Planner) splitLeaves(sides []int32) {
	if len(sides) == 0 {
		return
	}
	const gone = -1
	for _, side := range sides {
		if index := p.leaves[side/4].node; index != gone {
			p.leaves[side/4].node = gone
			p.descendHalves(index, along(side), math.MaxInt)
		}
	}
	p.leaves = slices.DeleteFunc(p.leaves, func(l leaf) bool { return l.node == gone })
	p.numberLeaves()
}
