package subdiv

import (
	"math"

	"tessview/patch"
	"tessview/vec"
)

// probe follows one face into an extraordinary vertex, and measures the caps that could end it.
type probe struct {
	arena *arena
	// before is the index of the probe across the cap's first side, or -1.
	before int
	depth  int
	cap    cell // at depth, with the vertex as corner 0
	inner  cell // len(rings) steps further in
	// rings holds limit points at 1/2, 1/4, … of the cap: on its first side, inside, and on its last.
	rings [4][3]vec.Vec3
}

// newProbe starts from a cell at depth 1.
func newProbe(c cell, depth int, a *arena) probe {
	for range depth - 1 {
		c = c.child(0, a)
	}
	p := probe{arena: a, before: -1, depth: depth, cap: c, inner: c}
	for i := range p.rings {
		p.rings[i] = p.nextRing()
	}
	return p
}

func (p *probe) nextRing() [3]vec.Vec3 {
	b := p.inner.split(-1, p.arena)
	p.inner = b.child(0)
	inside := b.middle
	if p.cap[0].loop {
		inside = b.edges[1]
	}
	return [3]vec.Vec3{b.edges[0].limit(), inside.limit(), b.edges[len(b.edges)-1].limit()}
}

func (p *probe) advance() {
	p.depth, p.cap = p.depth+1, p.cap.child(0, p.arena)
	copy(p.rings[:], p.rings[1:])
	p.rings[len(p.rings)-1] = p.nextRing()
}

// nextSide returns the shortest side of the cap one step further in. A cap alone between two
// creases grows thin faster than it grows short, so its diagonals count too, with less margin.
func (p *probe) nextSide() float64 {
	tip, r := p.cap[0].limit(), &p.rings[0]
	side := min(distance(tip, r[0]), distance(tip, r[2]), 5*distance(tip, r[1]), 5*distance(r[0], r[2]))
	if p.cap[0].loop {
		return min(side, distance(r[0], r[2]))
	}
	return min(side, distance(r[0], r[1]), distance(r[1], r[2]))
}

// foldShare is the least slack of a cap at a fold, as a share of its size. Such a cap may reach past the fold,
// which the samples do not tell, since they all lie on it.
const foldShare = 0.01

// folds reports whether the faces on both sides of a smooth spoke lie back to back, as they do at valence 2.
func (s *star) folds(i int) bool {
	const opposite = -0.99
	arm := func(k int) vec.Vec3 { return unit(s.at(k).end.Sub(s.centre)) }
	before, after := unit(arm(i-1).Cross(arm(i))), unit(arm(i).Cross(arm(i+1)))
	return s.at(i).sharpness == 0 && (len(s.spokes) == 2 || before.Dot(after) < opposite)
}

// misses holds the distance from each of a probe's rings' points to its cap.
type misses [4][3]float64

// slackOf estimates the greatest distance from the limit to the caps that the probes of one vertex stand at.
func slackOf(probes []probe) (worst float64) {
	const safety = 2 // for what lies between the samples
	var space [8]misses
	all := space[:0]
	for i := range probes {
		all = append(all, probes[i].misses())
	}
	// The limit's edge need not follow the side that two caps share, so either may be the nearer.
	for i := range probes {
		for ring := 0; probes[i].before >= 0 && ring < len(all[i]); ring++ {
			first, last := &all[i][ring][0], &all[probes[i].before][ring][2]
			*first, *last = min(*first, *last), min(*first, *last)
		}
	}
	for i := range all {
		for _, ring := range all[i] {
			worst = max(worst, ring[0], ring[1], ring[2])
		}
	}
	return safety * worst
}

func (p *probe) misses() (m misses) {
	if p.cap.regular() {
		return m
	}
	n := p.cap.bezier()
	lid, t := n.patch(patch.Domain{}), 0.5
	for i, r := range p.rings {
		s := t
		if n.loop {
			s = t / (1 - t)
		}
		m[i] = [3]float64{distanceTo(&lid, r[0], t, 0), distanceTo(&lid, r[1], s, t), distanceTo(&lid, r[2], 0, t)}
		t /= 2
	}
	if p.cap[0].folds(0) || p.cap[0].folds(1) {
		m[0][1] = max(m[0][1], foldShare*lid.Hull().Diagonal())
	}
	return m
}

// distanceTo returns an upper bound, nearly sharp, on the distance from target to p. It searches from
// (u, v) by Gauss-Newton steps.
func distanceTo(p *patch.Patch, target vec.Vec3, u, v float64) float64 {
	const h = 1e-4
	best := math.Inf(1)
	for range 6 {
		at := p.Point(u, v)
		miss := target.Sub(at)
		best = min(best, miss.Len())
		du, dv := p.Point(u+h, v).Sub(at), p.Point(u, v+h).Sub(at)
		e, f, g, a, b := du.LenSqr(), du.Dot(dv), dv.LenSqr(), du.Dot(miss), dv.Dot(miss)
		x, y := (g*a-f*b)/(e*g-f*f), (e*b-f*a)/(e*g-f*f)
		if !(x*a+y*b > 0.1*miss.LenSqr()) || math.IsInf(x+y, 0) { // the miss is nearly square to p
			break
		}
		u, v = min(max(u+h*x, 0), 1), min(max(v+h*y, 0), 1)
	}
	return best
}
