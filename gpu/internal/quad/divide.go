package quad

import (
	"slices"
	"sync"

	"tessview/internal/parallel"
)

const (
	// After alignedRounds no cut is carried across a region any more, as that may go round and round.
	alignedRounds = 8
	// After mostRounds regions make do with the stations that they have.
	mostRounds = 20
	// nearestCuts is how close two cuts of a border may be, in its parameter.
	nearestCuts = 1e-5
)

// divide makes the quads of all regions. A region may ask for cuts; then those on the same borders are divided again.
func (b *builder) divide(regions []*region) {
	for _, r := range regions {
		for _, loop := range r.loops {
			for _, u := range loop {
				u.border.regions = append(u.border.regions, r)
			}
		}
	}
	dividers := sync.Pool{New: func() any { return &divider{builder: b} }}
	for round, todo := 0, regions; len(todo) > 0; round++ {
		wanted := make([][]cut, len(todo))
		parallel.Chunks(len(todo), 1+len(todo)/256, func(from, to int) {
			d := dividers.Get().(*divider)
			defer dividers.Put(d)
			for i := from; i < to; i++ {
				d.region, d.wanted = todo[i], nil
				d.divide(round)
				wanted[i] = d.wanted
			}
		})
		todo = applyCuts(todo, wanted)
	}
}

// applyCuts makes the cuts that some regions want, and returns the regions that must be divided again.
func applyCuts(regions []*region, wanted [][]cut) (stale []*region) {
	mark := func(r *region) {
		if !r.stale {
			r.stale, stale = true, append(stale, r)
		}
	}
	for i, r := range regions {
		if r.quads == nil {
			mark(r)
		}
		for _, c := range wanted[i] {
			b := c.border
			k, _ := slices.BinarySearch(b.cuts, c.t)
			if min(c.t-b.stop(k), b.stop(k+1)-c.t) < nearestCuts {
				continue
			}
			b.cuts = slices.Insert(b.cuts, k, c.t)
			for _, r := range b.regions {
				mark(r)
			}
		}
	}
	for _, r := range stale {
		r.stale = false
	}
	return stale
}

// divide makes the quads of the region, or asks for cuts, or both.
func (d *divider) divide(round int) {
	d.listStations()
	d.quads = nil
	if round == 0 {
		d.cutTurns()
	}
	if len(d.wanted) == 0 && round < alignedRounds {
		d.cutAcross()
	}
	if len(d.wanted) > 0 {
		return
	}
	last := round >= mostRounds
	whole, ok := d.wholeQuad()
	chosen := []choice{whole}
	if !ok {
		if !d.triangulate(last) {
			return
		}
		chosen = d.pair()
	}
	d.quads = make([]draft, len(chosen))
	for i, c := range chosen {
		d.draftOf(&d.quads[i], c.polygon)
		if c.folded && !last {
			d.cutFold(c.polygon)
		}
	}
}
