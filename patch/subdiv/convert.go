package subdiv

import (
	"slices"

	"tessview/patch"
)

// converter gathers the patches of one face.
type converter struct {
	*plan
	arena   *arena
	middle  int32 // the site in the middle of the face
	patches []patch.Patch
}

func (c *Cage) convert() [][]patch.Patch {
	patches := make([][]patch.Patch, len(c.faces))
	if c.scheme == Bilinear {
		inParallel(len(c.faces), func(f int32, _ *arena) { patches[f] = c.faces[f].facetPatches() })
		return patches
	}
	p := c.plan()
	inParallel(len(c.faces), func(f int32, a *arena) { patches[f] = c.convertFace(p, f, a) })
	return patches
}

func (c *Cage) convertFace(p *plan, f int32, a *arena) []patch.Patch {
	if c.hole[f] {
		return nil
	}
	var soft cell
	if slices.ContainsFunc(c.faces[f].corners(), func(i int32) bool { return p.hardened[i] }) {
		soft = c.cell(c.start[f], &c.sharpness, a)
	}
	k := converter{plan: p, arena: a, middle: int32(len(c.points)) + f}
	k.add(c.cell(c.start[f], &p.sharpness, a), soft, c.faces[f].Domain(), 0)
	return k.patches
}

// add converts a cell. If creases near it were hardened, soft is the same cell as it was authored.
func (k *converter) add(c, soft cell, region patch.Domain, depth int) {
	defer k.arena.release(k.arena.mark())
	if k.finished(c, depth) {
		k.emit(c, soft, region)
		return
	}
	if k.addStrips(c, soft, region, depth) {
		return
	}
	middle := int32(-1)
	if c.polygon() {
		middle = k.middle
	}
	b := c.split(middle, k.arena)
	var softBrood brood
	if soft != nil {
		softBrood = soft.split(-1, k.arena)
	}
	for i := range b.count() {
		part := quadRegion(i)
		if !c.polygon() {
			part = childRegion(region, i)
		}
		if soft != nil {
			soft = softBrood.child(i)
		}
		k.add(b.child(i), soft, part, depth+1)
	}
}

// addChild converts one child of a cell that is no polygon.
func (k *converter) addChild(c, soft cell, region patch.Domain, i, depth int) {
	if soft != nil {
		soft = soft.child(i, k.arena)
	}
	k.add(c.child(i, k.arena), soft, childRegion(region, i), depth+1)
}

func (k *converter) finished(c cell, depth int) bool {
	for i := range c {
		if s := &c[i]; !s.settled() || s.site >= 0 && depth < k.sites[s.site].depth {
			return false
		}
	}
	return true
}

func (k *converter) emit(c, soft cell, region patch.Domain) {
	slack := 0.0
	for i := range c {
		if !c[i].regularHere() {
			// Even a flat cap needs some slack, as its parameters are not the limit's.
			slack = max(k.sites[c[i].site].slack, k.noise)
		}
	}
	n := c.bezier()
	k.keep(n.patch(region), slack+k.moved(c, soft))
}

func (k *converter) keep(p patch.Patch, slack float64) {
	p.Slack = slack
	k.patches = append(k.patches, p)
}

// moved returns the slack that hardening gives a cell.
func (k *converter) moved(c, soft cell) float64 {
	if soft == nil || c.equal(soft) {
		return 0
	}
	return max(gapAlong(soft, c, len(c), k.arena), k.noise)
}
