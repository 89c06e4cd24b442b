package subdiv

import (
	"math"
	"slices"

	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/vec"
)

// Lengths, as shares of the diagonal of the limit's box.
const (
	// Slack is at most leastSlack, half a pixel at 1000× zoom, in a cage of up to fewFaces. The bound
	// grows as a power of their number, to mostSlack at manyFaces.
	leastSlack, mostSlack = 1e-7, 1e-4
	// shortestSide ends the refinement of a cap: float32 cannot tell the ends of a shorter side apart.
	shortestSide = 1e-7
)

const fewFaces, manyFaces = 5_000, 100_000

func slackBound(faces int) float64 {
	t := math.Log(float64(faces)/fewFaces) / math.Log(manyFaces/fewFaces)
	return min(leastSlack*math.Pow(mostSlack/leastSlack, max(t, 0)), mostSlack)
}

// A cage may be allowed up to mostAllowed. Its caps take only capShare of that: a ring of patches divides their
// slack by about four, where a crease that is drawn as infinite spares hundreds.
const mostAllowed, capShare = 1e-3, 0.2

// Slack returns how far from the limit the patches aim to stay, as a share of the diagonal: see [Cage.WithSlack].
func (c *Cage) Slack() float64 {
	if least := slackBound(len(c.faces)); !(c.slack > least) {
		return least
	}
	return min(c.slack, mostAllowed)
}

// deepest is enough for the slowest star, which shrinks to 0.66 with each step, to pass leastSlack.
const deepest = 36

// plan says how far to refine at each vertex. All faces round a vertex read the same entry, and so
// neighbouring patches never differ by more than one step.
type plan struct {
	diagonal, offset float64
	// noise is the rounding error of a point, and shortest the least side that welds safely.
	noise, shortest float64
	// tolerance is the slack that a cap or a strip may have, and hardening that of a crease drawn as infinite.
	tolerance, hardening float64
	// sharpness is the cage's own, but for what [Cage.harden] made infinite; hardened marks the
	// points that this touches.
	sharpness sharpness
	hardened  []bool
	// sites has an entry for each point, and then one for the middle of each face.
	sites []site
	// limits and leaving hold, for each point, where it ends up and the half-edges that start at it.
	limits  []vec.Vec3
	leaving [][]int32
}

// site holds the depth of the caps at an extraordinary vertex, and their distance from the limit.
type site struct {
	depth int
	slack float64
}

// inParallel calls work for each number below n, with an empty arena.
func inParallel(n int, work func(i int32, a *arena)) {
	parallel.Chunks(n, 8, func(from, to int) {
		a := newArena()
		defer a.free()
		for i := from; i < to; i++ {
			work(int32(i), a)
			a.release(mark{})
		}
	})
}

// newPlan plans for a share of the box's diagonal, which is less than 1 to leave it room to shrink.
func (c *Cage) newPlan(share float64) *plan {
	limits, leaving := make([]vec.Vec3, len(c.points)), make([][]int32, len(c.points))
	for h, point := range c.point {
		leaving[point] = append(leaving[point], int32(h))
	}
	inParallel(len(limits), func(i int32, a *arena) { limits[i] = c.limitOf(i, a) })
	diagonal, offset := c.extent(limits)
	diagonal *= share
	p := &plan{
		diagonal: diagonal, offset: offset, tolerance: max(slackBound(len(c.faces)), capShare*c.Slack()) * diagonal,
		noise: max(1e-12*diagonal+1e-14*offset, 1e-300), shortest: shortestSide*diagonal + 1e-13*offset,
		sites: make([]site, len(c.points)+len(c.faces)), limits: limits, leaving: leaving,
	}
	c.chooseSharpness(p)
	c.findHubs(&p.sharpness, leaving)
	inParallel(len(p.sites), func(i int32, a *arena) {
		if probes := c.probesAt(p, i, a); len(probes) > 0 {
			p.sites[i] = p.deepen(probes)
		}
	})
	return p
}

func (c *Cage) limitOf(point int32, a *arena) vec.Vec3 {
	if c.leaving[point] < 0 {
		return c.points[point]
	}
	return c.star(c.leaving[point], &c.sharpness, a).limit()
}

// extent measures the box of the points' limits, which the limit's own box holds, and its distance
// from the origin. The floor is for cages whose points all end up in one place.
func (c *Cage) extent(limits []vec.Vec3) (diagonal, offset float64) {
	box, hull := patch.EmptyBox(), patch.EmptyBox()
	for h, i := range c.point {
		if !c.hole[c.face[h]] {
			box.Extend(limits[i])
			hull.Extend(c.points[i])
		}
	}
	return max(box.Diagonal(), hull.Diagonal()/20), box.Center().Len()
}

// probesAt returns nothing if a site ends up regular.
func (c *Cage) probesAt(p *plan, site int32, a *arena) []probe {
	face := site - int32(len(c.points))
	switch {
	case face < 0:
		return c.probesAtPoint(p.leaving[site], &p.sharpness, a)
	case c.scheme == CatmullClark && c.sides(face) != 4 && !c.hole[face]:
		return c.probesInFace(face, &p.sharpness, a)
	}
	return nil
}

// probesAtPoint returns nothing if the point ends up regular.
func (c *Cage) probesAtPoint(leaving []int32, sharp *sharpness, a *arena) (probes []probe) {
	if len(leaving) > hubValence {
		a = nil // it would keep every step of every probe
	}
	isHole := func(h int32) bool { return c.hole[c.face[h]] }
	if slices.ContainsFunc(leaving, isHole) {
		leaving = slices.DeleteFunc(slices.Clone(leaving), isHole)
	}
	depth, regular := 1, true
	for _, h := range leaving {
		s, steps := c.star(h, sharp, a), 0
		if s.mixed {
			depth = max(depth, 2) // to part it from the middle of the polygon
		}
		for ; !s.settled(); steps++ {
			s = s.step()
		}
		depth, regular = max(depth, steps), regular && s.regularHere()
	}
	if regular {
		return nil
	}
	for _, h := range leaving {
		p := newProbe(c.cell(h, sharp, a).child(0, a), depth, a)
		if twin := c.twin[h]; twin >= 0 && !isHole(twin) {
			p.before, _ = slices.BinarySearch(leaving, c.next(twin))
		}
		probes = append(probes, p)
	}
	return probes
}

func (c *Cage) probesInFace(face int32, sharp *sharpness, a *arena) []probe {
	if c.sides(face) > hubValence {
		a = nil
	}
	b := c.cell(c.start[face], sharp, a).split(int32(len(c.points))+face, a)
	probes := make([]probe, b.count())
	for k := range probes {
		quad := b.child(k)
		quad.turn(2)
		probes[k] = newProbe(quad, 2, a)
		probes[k].before = (k + len(probes) - 1) % len(probes)
	}
	return probes
}

// deepen moves the probes of one vertex inward until their caps will do.
func (p *plan) deepen(probes []probe) site {
	for {
		s, side := measure(probes)
		cramped := side < p.shortest && s.slack <= mostSlack*p.diagonal
		if s.slack <= p.tolerance || cramped || s.depth >= deepest {
			return s
		}
		advance(probes)
	}
}

// measure returns the caps that the probes stand at, and the shortest side of those one step further in.
func measure(probes []probe) (s site, side float64) {
	s, side = site{probes[0].depth, slackOf(probes)}, math.Inf(1)
	for i := range probes {
		side = min(side, probes[i].nextSide())
	}
	return s, side
}

func advance(probes []probe) {
	for i := range probes {
		probes[i].advance()
	}
}

func distance(a, b vec.Vec3) float64 { return a.Sub(b).Len() }

// EstimatePatches returns about how many patches the faces convert to, without making them.
func (c *Cage) EstimatePatches() int {
	n := 0
	if c.scheme == Bilinear {
		for f := range c.faces {
			n += c.faces[f].numFacets()
		}
		return n
	}
	p := c.plan()
	for h, point := range c.point {
		if f := c.face[h]; !c.hole[f] {
			n += 3 * (p.sites[point].depth + p.sites[len(c.points)+int(f)].depth)
		}
	}
	return n + len(c.faces) + c.creaseCost(&p.sharpness)
}
