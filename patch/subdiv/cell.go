package subdiv

import (
	"slices"

	"tessview/patch"
	"tessview/vec"
)

// cell is a face at some depth of refinement, as the stars of its corners. In each, spoke 0 leads to
// the next corner and spoke 1 to the one before. A cell determines its part of the limit surface.
type cell []star

// cell returns the face of h, with the start of h as corner 0.
func (c *Cage) cell(h int32, sharp *sharpness, a *arena) cell {
	corners := a.newStars(c.sides(c.face[h]))
	for i := range corners {
		corners[i], h = c.star(h, sharp, a), c.next(h)
	}
	return corners
}

// polygon reports whether the cell has the wrong number of sides to be a patch.
func (c cell) polygon() bool { return !c[0].loop && len(c) != 4 }

func (c cell) regular() bool {
	for i := range c {
		if !c[i].regularHere() {
			return false
		}
	}
	return true
}

// brood is a cell after one step: the stars at its corners, on its edges and, in Catmull-Clark's
// scheme, in its middle.
type brood struct {
	corners, edges []star
	middle         star
	arena          *arena
}

// split refines the cell. The middle gets the given site.
func (c cell) split(site int32, a *arena) brood {
	n, valence := len(c), c[0].valence()
	total := n * valence
	for i := range c {
		if c[i].hub == nil {
			total += len(c[i].spokes)
		}
	}
	if !c[0].loop {
		total += n
	}
	spokes, stars := a.newSpokes(total), a.newStars(2*n)
	take := func(count int) (taken []spoke) {
		taken, spokes = spokes[:count], spokes[count:]
		return taken
	}
	b := brood{corners: stars[:n], edges: stars[n:], arena: a}
	for i := range c {
		if c[i].hub != nil {
			b.corners[i] = c[i].step()
		} else {
			b.corners[i] = c[i].refined(take(len(c[i].spokes)))
		}
	}
	for i := range c {
		b.edges[i] = between(&b.corners[i], &b.corners[(i+1)%n], take(valence))
	}
	if !c[0].loop {
		b.middle = star{centre: b.corners[0].at(0).across, spokes: spokes, site: site, chaikin: c[0].chaikin}
		for i := range spokes {
			spokes[i].end, spokes[i].across = b.edges[i].centre, b.corners[(i+1)%n].centre
		}
		if n > hubValence && site >= 0 {
			b.middle.spokes = slices.Clone(spokes)
			b.middle = b.middle.shared()
		}
	}
	return b
}

// between returns the star of the new vertex on the edge from a to b, both refined already.
func between(a, b *star, k []spoke) star {
	own, beyond, half := a.at(0), a.at(-1), len(k)/2
	k[0].end, k[0].sharpness = b.centre, own.sharpness
	k[half].end, k[half].sharpness = a.centre, own.sharpness
	if a.chaikin {
		k[0].sharpness = b.at(1).sharpness
		k[0].far, k[half].far = float32(b.wear().of(k[0].sharpness)), float32(a.wear().of(own.sharpness))
	}
	if a.loop {
		k[1].end, k[2].end, k[4].end, k[5].end = b.at(0).end, a.at(1).end, beyond.end, b.at(2).end
	} else {
		k[1].end, k[3].end = own.across, beyond.across
		k[0].across, k[1].across, k[2].across, k[3].across = b.at(0).end, a.at(1).end, beyond.end, b.at(2).end
	}
	for i := half; i < len(k); i++ {
		k[i].hollow = beyond.hollow
	}
	return star{centre: own.end, spokes: k, site: -1, loop: a.loop, chaikin: a.chaikin}
}

// count returns the number of children.
func (b *brood) count() int { return max(len(b.corners), b.corners[0].valence()-2) }

// child returns the cell at corner k. Loop's child 3 is the one in the middle. The children of quads
// and of Loop's triangles keep their parent's axes; those of a polygon start at its corner.
func (b *brood) child(k int) cell {
	n := len(b.corners)
	before := (k + n - 1) % n
	c := cell(b.arena.newStars(4)[:0])
	switch {
	case !b.corners[0].loop:
		c = append(c, b.corners[k], b.edges[k].from(1), b.middle.from(before), b.edges[before])
	case k == 3:
		return append(c, b.edges[1].from(1), b.edges[2].from(1), b.edges[0].from(1))
	default:
		c = append(c, b.corners[k], b.edges[k].from(2), b.edges[before])
	}
	if len(c) == n {
		c.turn((n - k) % n)
	}
	return c
}

// child returns one of the cells of the next step.
func (c cell) child(k int, a *arena) cell {
	b := c.split(-1, a)
	return b.child(k)
}

// equal reports whether two versions of one cell have the same points and sharpnesses.
func (c cell) equal(d cell) bool {
	return slices.EqualFunc(c, d, func(s, t star) bool {
		return s.centre == t.centre && s.sharpness == t.sharpness && slices.Equal(s.spokes, t.spokes)
	})
}

// turn makes corner k the first.
func (c cell) turn(k int) {
	if k != 0 {
		slices.Reverse(c[:k])
		slices.Reverse(c[k:])
		slices.Reverse(c)
	}
}

// about returns a copy of the cell with origin moved to zero.
func (c cell) about(origin vec.Vec3, a *arena) cell {
	total := 0
	for i := range c {
		total += len(c[i].spokes)
	}
	spokes := a.newSpokes(total)
	c = append(a.newStars(len(c))[:0], c...)
	for i := range c {
		n := copy(spokes, c[i].spokes)
		c[i].spokes, c[i].hub, spokes = spokes[:n], nil, spokes[n:]
		c[i].shift(origin)
	}
	return c
}

// childRegion returns the parameters of child k, given those of a cell that is no polygon.
func childRegion(d patch.Domain, k int) patch.Domain {
	u, v := (d.U0+d.U1)/2, (d.V0+d.V1)/2
	if d.Shape == patch.Triangle {
		if k == 3 {
			return patch.Domain{U0: u, U1: d.U0, V0: v, V1: d.V0, Shape: patch.Triangle}
		}
		k = [...]int{0, 1, 3}[k]
	}
	if k == 1 || k == 2 {
		d.U0 = u
	} else {
		d.U1 = u
	}
	if k >= 2 {
		d.V0 = v
	} else {
		d.V1 = v
	}
	return d
}

// quadRegion returns the parameters of a polygon's child k.
func quadRegion(k int) patch.Domain { return patch.Domain{U0: float64(k), U1: float64(k + 1), V1: 1} }
