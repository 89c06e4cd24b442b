package quad

import (
	"cmp"
	"slices"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// A face's loops are split along one knot line after another, as a polygon is clipped by a line. A loop
// crosses a line as often one way as the other, so the crossings always pair up, and a new border joins each pair.

// region is what a face keeps of one patch.
type region struct {
	window *window
	loops  [][]use
	metric *metric
	// quads is the outcome of the last round.
	quads []draft
	stale bool
}

// link is a use in a ring.
type link struct {
	use
	next *link
	done bool
}

// splitter splits the loops of one face.
type splitter struct {
	*grid
	links []*link
}

// regionsOf returns the regions within some loops, which have the face on their left.
func regionsOf(g *grid, loops [][]use) []*region {
	for i, loop := range loops {
		loops[i] = g.closed(loop)
	}
	if len(g.windows) == 1 {
		return []*region{{window: &g.windows[0], loops: loops}}
	}
	s := splitter{grid: g}
	for _, loop := range loops {
		first, last := s.chain(loop)
		last.next = first
	}
	s.split(0)
	s.split(1)
	var regions []*region
	bySlot := map[slot]*region{}
	for _, l := range s.links {
		var loop []use
		for ; !l.done; l = l.next {
			l.done, loop = true, append(loop, l.use)
		}
		if loop == nil {
			continue
		}
		r := bySlot[l.slot]
		if r == nil {
			r = &region{window: g.at(l.slot)}
			bySlot[l.slot], regions = r, append(regions, r)
		}
		r.loops = append(r.loops, loop)
	}
	return regions
}

// leastJump is the least step in a patch's parameters, from one coedge's end to the next one's start,
// that gets a border. Sewing leaves such a step where it makes a short edge into a vertex.
const leastJump = 1e-3

// closed returns a loop with its jumps bridged by borders that are one point in space.
func (g *grid) closed(loop []use) (closed []use) {
	for i, u := range loop {
		closed = append(closed, u)
		next, w := &loop[(i+1)%len(loop)], g.at(u.slot)
		if jump := next.from.Sub(u.to); max(jump[0]/w.size[0], -jump[0]/w.size[0], jump[1]/w.size[1], -jump[1]/w.size[1]) < leastJump {
			continue
		}
		point := u.end()
		for _, bridge := range g.straightUses(u.to, next.from) {
			w := g.at(bridge.slot)
			bridge.border = &border{curve: pointCurve(point)}
			for _, t := range [...]float64{0, 0.5, 1} {
				bridge.border.gap = max(bridge.border.gap, w.point(bridge.pcurve.point(t)).Sub(point).Len())
			}
			closed = append(closed, bridge)
		}
	}
	return closed
}

// straightUses cuts a straight line at the knot lines. The uses have no borders yet.
func (g *grid) straightUses(from, to vec.Vec2) (uses []use) {
	crossings := g.follow(straightPath(from, to), false)
	for i, c := range crossings {
		u := use{slot: c.slot, from: mix(from, to, c.share), to: to}
		if i+1 < len(crossings) {
			u.to = mix(from, to, crossings[i+1].share)
		}
		uses = append(uses, g.straightIn(u))
	}
	return uses
}

// straightIn gives a use that runs forward the straight pcurve between its places.
func (g *grid) straightIn(u use) use {
	w := g.at(u.slot)
	u.pcurve = straightPcurve(w.own(u.from), w.own(u.to))
	return u
}

// chain links some uses, and returns the first and the last.
func (s *splitter) chain(uses []use) (first, last *link) {
	links := make([]link, len(uses))
	for i := range links {
		links[i].use, s.links = uses[i], append(s.links, &links[i])
		if i > 0 {
			links[i-1].next = &links[i]
		}
	}
	return &links[0], &links[len(links)-1]
}

// split parts the columns, or the rows within each column.
func (s *splitter) split(axis int) {
	// pending holds, for each line, the links after which a loop crosses that line, and none before it.
	pending := make([][]*link, s.count(axis))
	enlist := func(l *link) {
		if here, next := l.slot[axis], l.next.slot[axis]; here != next {
			line := min(here, next) + 1
			pending[line] = append(pending[line], l)
		}
	}
	for _, l := range s.links {
		enlist(l)
	}
	// The face is on the left, so a stretch of the line within it starts where a loop rises across the line.
	order := func(a, b *link) int {
		if axis == 0 {
			return cmp.Compare(a.to[1], b.to[1])
		}
		return cmp.Or(cmp.Compare(a.slot[0], b.slot[0]), cmp.Compare(b.to[0], a.to[0]))
	}
	for line := 1; line < len(pending); line++ {
		var rises, falls []*link
		for _, l := range pending[line] {
			if l.slot[axis] < line {
				rises = append(rises, l)
			} else {
				falls = append(falls, l)
			}
		}
		slices.SortStableFunc(rises, order)
		slices.SortStableFunc(falls, order)
		for i, rise := range rises {
			for _, l := range s.bridge(axis, line, rise, falls[i]) {
				enlist(l)
			}
		}
	}
}

// bridge joins two crossings of a line, on both its sides. It returns the links beyond the line that have
// a new successor.
func (s *splitter) bridge(axis, line int, rise, fall *link) []*link {
	afterRise, afterFall := rise.next, fall.next
	from, to := rise.to, fall.to
	from[axis], to[axis] = s.lines[axis][line], s.lines[axis][line]
	if rise.end() == fall.end() && from.Sub(to).Len() <= hair {
		rise.next, fall.next = afterFall, afterRise
		return []*link{fall}
	}
	low := []use{{slot: rise.slot, from: from, to: to}}
	if axis == 0 {
		low = s.straightUses(from, to)
	}
	high, start := make([]use, len(low)), rise.end()
	for i := range low {
		low[i].slot[axis] = line - 1
		high[i] = low[i]
		high[i].slot[axis] = line
		low[i], high[i] = s.straightIn(low[i]), s.straightIn(high[i])
		end := fall.end()
		if i+1 < len(low) {
			end = s.pointAt(low[i].to, low[i].slot, high[i].slot)
		}
		low[i].border = s.knotBorder(axis, &low[i], &high[i], start, end)
		high[i].border, start = low[i].border, end
	}
	first, last := s.chain(low)
	rise.next, last.next = first, afterFall
	first, last = s.chain(reversedUses(high))
	fall.next, last.next = first, afterRise
	return []*link{fall, last}
}

// holds reports whether a slot has a patch of its own.
func (g *grid) holds(s slot) bool {
	return g.at(s).from == vec.Vec2{g.lines[0][s[0]], g.lines[1][s[1]]}
}

// pointAt returns the position of a place between two slots.
func (g *grid) pointAt(place vec.Vec2, a, b slot) vec.Vec3 {
	if !g.holds(a) {
		a = b
	}
	return g.at(a).point(g.at(a).own(place))
}

// knotBorder returns the border along a knot line that two uses have: a part of a side of a patch, with
// its ends moved onto two points.
func (g *grid) knotBorder(axis int, low, high *use, start, end vec.Vec3) *border {
	u, side := low, 2+axis
	if !g.holds(u.slot) {
		u, side = high, axis
	}
	p, points := g.at(u.slot).patch, []patch.Weighted{{Point: start, Weight: 1}, {Point: end, Weight: 1}}
	if from, to := u.pcurve.point(0)[1-axis], u.pcurve.point(1)[1-axis]; g.holds(u.slot) && from != to {
		first, stride, degree := p.SideIndices(side)
		whole := patch.Patch{DegreeU: degree, Points: make([]patch.Weighted, degree+1)}
		for k := range whole.Points {
			whole.Points[k] = p.Points[first+k*stride]
		}
		points = whole.Points
		if max(from, to)-min(from, to) < 1 {
			points = whole.Part(min(from, to), max(from, to), 0, 1).Points
		}
		if from > to {
			slices.Reverse(points)
		}
		points[0].Point, points[degree].Point = start, end
	}
	b := &border{curve: Curve{Degree: len(points) - 1, Points: points}}
	for _, u := range [...]*use{low, high} {
		for _, t := range [...]float64{0, 0.5, 1} {
			b.gap = max(b.gap, g.at(u.slot).point(u.pcurve.point(t)).Sub(b.curve.Point(t)).Len())
		}
	}
	return b
}

// loopsOf returns the loops of a face, or of a welded patch.
func (b *builder) loopsOf(f face) (loops [][]use) {
	for _, coedges := range f.loops {
		var loop []use
		for _, c := range coedges {
			switch {
			case c.Edge == brep.None:
				loop = append(loop, b.weldedUses(f.grid.windows[0].index, int(c.Use))...)
			case b.top.Edges[c.Edge].Arcs[c.Use].Backward():
				loop = append(loop, reversedUses(b.uses[c.Edge][c.Use])...)
			default:
				loop = append(loop, b.uses[c.Edge][c.Use]...)
			}
		}
		loops = append(loops, loop)
	}
	return loops
}
