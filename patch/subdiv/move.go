package subdiv

import (
	"math"
	"slices"

	"tessview/patch"
	"tessview/vec"
)

// A plan that changes makes the model weld and upload everything, so it is then made to last: for a box
// that shrinks to roomToShrink, and for caps whose slack grows by roomToBend.
const roomToShrink, roomToBend = 0.8, 8

// Moved is [Cage.WithPoints] for a drag. It converts only the faces that the moved points reach, and shares
// the patches of the others with c. The caps keep their depths while their Slack, which is measured again,
// stays within its bound. So there may be more patches than WithPoints gives, but they are as true.
func (c *Cage) Moved(points []vec.Vec3) (*Cage, error) {
	next, err := c.WithPoints(points)
	if err != nil {
		return nil, err
	}
	if c.scheme == Bilinear {
		patches := next.followFacets(c)
		next.patches = func() [][]patch.Patch { return patches }
		return next, nil
	}
	p, patches := next.follow(c)
	if p == nil {
		p = next.newPlan(roomToShrink)
	} else {
		next.patches = func() [][]patch.Patch { return patches }
	}
	next.plan = func() *plan { return p }
	return next, nil
}

// follow adapts the plan and the patches of old to c's points. It returns nil if the plan no longer serves.
func (c *Cage) follow(old *Cage) (*plan, [][]patch.Patch) {
	p := *old.plan()
	var moved []int32
	for i := range c.points {
		if c.points[i] != old.points[i] {
			moved = append(moved, int32(i))
		}
	}
	// A star reads the faces round its vertex, a face the stars of its corners, and a site the faces round it.
	stirred := c.cornersOf(c.facesAt(&p, moved))
	faces := c.facesAt(&p, stirred)
	sites := c.cornersOf(faces)

	p.limits, p.sharpness.hubs = slices.Clone(p.limits), nil
	for _, i := range stirred {
		if p.limits[i] = c.limitOf(i, nil); c.pinched(&p, i) && !old.pinched(&p, i) {
			return nil, nil
		}
	}
	if diagonal, offset := c.extent(p.limits); diagonal < p.diagonal || diagonal > 2*p.diagonal || offset > 2*(p.offset+p.diagonal) {
		return nil, nil
	}
	var near [][]int32
	for _, i := range c.cornersOf(c.facesAt(&p, sites)) {
		near = append(near, p.leaving[i])
	}
	c.findHubs(&p.sharpness, near)

	points := len(sites)
	for _, f := range faces {
		sites = append(sites, int32(len(c.points))+f)
	}
	before := p.sites
	p.sites = slices.Clone(before)
	c.revisit(&p, sites)
	changed := slices.DeleteFunc(sites[:points], func(i int32) bool { return p.sites[i] == before[i] })
	faces = c.facesAt(&p, append(changed, stirred...))

	patches := slices.Clone(old.patches())
	inParallel(len(faces), func(k int32, a *arena) { patches[faces[k]] = c.convertFace(&p, faces[k], a) })
	for _, f := range faces { // a crease that is drawn as infinite may have come to stray too far
		if greatestSlack(patches[f]) > max(p.hardening, greatestSlack(old.patches()[f])) {
			return nil, nil
		}
	}
	return &p, patches
}

// revisit measures some sites again. If one needs another depth, all get room to bend.
func (c *Cage) revisit(p *plan, sites []int32) {
	sites = slices.DeleteFunc(slices.Clone(sites), func(i int32) bool { return p.sites[i].depth == 0 })
	found := make([]site, len(sites))
	inParallel(len(sites), func(k int32, a *arena) { found[k] = p.keepDepth(c.probesAt(p, sites[k], a), p.sites[sites[k]].depth) })
	if !slices.EqualFunc(sites, found, func(i int32, s site) bool { return s.depth == p.sites[i].depth }) {
		roomy := *p
		roomy.tolerance /= roomToBend
		inParallel(len(sites), func(k int32, a *arena) { found[k] = roomy.deepen(c.probesAt(p, sites[k], a)) })
	}
	for k, i := range sites {
		p.sites[i] = found[k]
	}
}

// keepDepth is deepen, but for going on to a depth unless the caps there would be too small.
func (p *plan) keepDepth(probes []probe, depth int) site {
	for probes[0].depth < depth {
		side := math.Inf(1)
		for i := range probes {
			side = min(side, probes[i].nextSide())
		}
		if side < p.shortest/2 {
			break
		}
		advance(probes)
	}
	return p.deepen(probes)
}

// pinched reports whether a rounding at a point is so narrow that [Cage.harden] would look at it.
func (c *Cage) pinched(p *plan, point int32) bool {
	return slices.ContainsFunc(p.leaving[point], func(h int32) bool {
		return slices.ContainsFunc([]float64{p.sharpness.edges[c.edge[h]], p.sharpness.points[point]}, func(sharpness float64) bool {
			if sharpness <= softest || sharpness >= Infinite {
				return false
			}
			s := c.star(h, &c.sharpness, nil)
			return p.narrow(&s, sharpness)
		})
	})
}

func greatestSlack(patches []patch.Patch) (slack float64) {
	for i := range patches {
		slack = max(slack, patches[i].Slack)
	}
	return slack
}

// facesAt lists the faces that have any of the points, each once.
func (c *Cage) facesAt(p *plan, points []int32) (faces []int32) {
	for _, i := range points {
		for _, h := range p.leaving[i] {
			faces = append(faces, c.face[h])
		}
	}
	slices.Sort(faces)
	return slices.Compact(faces)
}

// cornersOf lists the points of some faces, each once.
func (c *Cage) cornersOf(faces []int32) (points []int32) {
	for _, f := range faces {
		points = append(points, c.faces[f].corners()...)
	}
	slices.Sort(points)
	return slices.Compact(points)
}
