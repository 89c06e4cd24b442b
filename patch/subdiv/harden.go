package subdiv

import (
	"math"
	"slices"
	"sync/atomic"

	"tessview/vec"
)

// creaseBudget is how many patches a cage's semi-sharp creases may take before accuracy is given up.
const creaseBudget = 50_000

// creaseCost returns about how many patches the semi-sharp edges take. An end where the crease is not
// straight takes a set of strips at each depth.
func (c *Cage) creaseCost(sharp *sharpness) (strips int) {
	for e, sharpness := range sharp.edges {
		if !semiSharp(sharpness) {
			continue
		}
		steps, h := int(math.Ceil(sharpness)), c.edges[e].first
		straight, bent := steps+1, steps*(steps+5)
		if c.scheme == Loop {
			straight, bent = 5*steps+6, 2*steps*(steps+4)
		}
		for _, end := range [2]int32{h, c.next(h)} {
			if s := c.star(end, sharp, nil); s.straight() > 0 {
				strips += straight
			} else {
				strips += bent
			}
		}
	}
	return strips
}

// chooseSharpness gives up accuracy for costly creases only if that halves their cost. Where more than
// mostSlack is allowed, they are costly as soon as they outnumber the faces.
func (c *Cage) chooseSharpness(p *plan) {
	budget := creaseBudget
	if c.Slack() > mostSlack {
		budget = min(budget, len(c.faces))
	}
	if cost := c.creaseCost(&c.sharpness); cost > budget {
		p.hardening = max(c.Slack(), mostSlack) * p.diagonal
		c.harden(p, true)
		if 2*c.creaseCost(&p.sharpness) <= cost {
			return
		}
	}
	p.hardening = mostSlack * p.diagonal
	c.harden(p, false)
}

// Below softest the rounding takes few patches, and no more depth than a cap.
const softest = 2

// narrow reports whether a sharpness at a star is rounded too narrowly to weld.
func (p *plan) narrow(s *star, sharpness float64) bool {
	return slices.ContainsFunc(s.spokes, func(k spoke) bool {
		return k.end.Sub(s.centre).Len() < p.shortest*math.Exp2(math.Ceil(sharpness))
	})
}

// harden makes semi-sharp edges and points infinitely sharp, where that moves the surface by less
// than the plan allows. Unless eager, it does so only where their rounding is too narrow to weld.
func (c *Cage) harden(p *plan, eager bool) {
	own := &c.sharpness
	p.sharpness, p.hardened = own.clone(), make([]bool, len(c.points))
	if c.rules.Chaikin { // where an infinite crease would change the sharpness of its neighbours
		return
	}
	hard := own.clone()
	for _, list := range [...][]float64{hard.edges, hard.points} {
		for i, s := range list {
			if s > softest {
				list[i] = Infinite
			}
		}
	}
	inParallel(len(c.edges), func(e int32, a *arena) {
		if own.edges[e] == hard.edges[e] {
			return
		}
		h, s := c.edges[e].first, own.edges[e]
		soft := c.cell(h, own, a)
		if (eager || p.narrow(&soft[0], s) || p.narrow(&soft[1], s)) && gapAlong(soft, c.cell(h, &hard, a), 1, a) <= p.hardening {
			p.sharpness.edges[e] = Infinite
		}
	})
	c.soften(p)
	for e, s := range p.sharpness.edges {
		if ends := c.ends(c.edges[e].first); s != own.edges[e] {
			p.hardened[ends[0]], p.hardened[ends[1]] = true, true
		}
	}
	for i, h := range c.leaving {
		if h < 0 || own.points[i] == hard.points[i] {
			continue
		}
		if s := c.star(h, own, nil); p.narrow(&s, s.sharpness) && gapSafety*distance(s.limit(), s.centre) <= p.hardening {
			p.sharpness.points[i], p.hardened[i] = Infinite, true
		}
	}
}

// soften gives edges their own sharpness back at the points that move too far. Where hardened edges
// meet others, a point can move further than it did when all were tried together.
func (c *Cage) soften(p *plan) {
	own := &c.sharpness
	tooFar := func(h int32, a *arena) bool {
		soft, hard := c.cell(h, own, a), c.cell(h, &p.sharpness, a)
		limit, end := 0.98*p.hardening, hard[0].settle()
		if r, _ := end.rule(); r == dart {
			limit /= 2 // its cap needs the other half
		}
		small := soft[0].settle()
		if !slices.ContainsFunc(small.spokes, func(k spoke) bool { return distance(k.end, small.centre) > limit }) {
			return false // nothing moves as far as a spoke is long
		}
		for !soft[0].settled() {
			if soft, hard = soft.child(0, a), hard.child(0, a); gapAlong(soft, hard, len(soft), a) > limit {
				return true
			}
		}
		return false
	}
	for suspects := slices.Repeat([]bool{true}, len(c.points)); slices.Contains(suspects, true); {
		check, moved := make([]bool, len(c.points)), make([]atomic.Bool, len(c.points))
		for e, s := range p.sharpness.edges {
			for _, end := range c.ends(c.edges[e].first) {
				check[end] = check[end] || suspects[end] && s != own.edges[e]
			}
		}
		inParallel(len(c.point), func(h int32, a *arena) {
			if check[c.point[h]] && tooFar(h, a) {
				moved[c.point[h]].Store(true)
			}
		})
		clear(suspects)
		for e, s := range p.sharpness.edges {
			if ends := c.ends(c.edges[e].first); s != own.edges[e] && (moved[ends[0]].Load() || moved[ends[1]].Load()) {
				p.sharpness.edges[e], suspects[ends[0]], suspects[ends[1]] = own.edges[e], true, true
			}
		}
	}
}

func (s *sharpness) clone() sharpness {
	return sharpness{edges: slices.Clone(s.edges), points: slices.Clone(s.points)}
}

// gapSafety covers what lies between the samples of gapAlong.
const gapSafety = 1.3

// gapAlong estimates how far apart the limits of a cell and its hardened twin are, from the ends and
// middles of its first edges.
func gapAlong(soft, hard cell, edges int, a *arena) (gap float64) {
	x, y := soft.split(-1, a), hard.split(-1, a)
	for k := range min(edges+1, len(soft)) {
		gap = max(gap, gapAt(x.corners[k], y.corners[k]))
	}
	for k := range edges {
		gap = max(gap, gapAt(x.edges[k], y.edges[k]))
	}
	return gapSafety * gap
}

// gapAt estimates the distance between the two surfaces at one vertex. Hardening also slides the
// vertex along the surface, often much further, and that does not change the shape.
func gapAt(soft, hard star) float64 {
	soft, hard = soft.settle(), hard.settle()
	p, q := soft.limit(), hard.limit()
	gap := distance(p, q)
	switch r, _ := hard.rule(); r {
	case smooth:
		return min(gap, math.Abs(p.Sub(q).Dot(soft.normal()))+gap/4)
	case dart, crease:
		// The rounding bulges from these chords toward the sharp edge.
		for i := range soft.spokes {
			if !soft.at(i).hollow {
				gap = min(gap, distanceToWedge(q.Sub(p), soft.at(i).end.Sub(p), soft.at(i+1).end.Sub(p)))
			}
		}
		return max(gap, distance(p, q)/4)
	}
	return gap
}

// distanceToWedge returns the distance from x to the sums of positive multiples of a and b.
func distanceToWedge(x, a, b vec.Vec3) float64 {
	a, b = unit(a), unit(b)
	if n := a.Cross(b); a.Cross(x).Dot(n) > 0 && x.Cross(b).Dot(n) > 0 {
		return math.Abs(x.Dot(unit(n)))
	}
	return min(distance(x, a.Mul(max(x.Dot(a), 0))), distance(x, b.Mul(max(x.Dot(b), 0))))
}
