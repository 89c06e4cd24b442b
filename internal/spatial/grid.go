package spatial

import (
	"math"
	"math/bits"
	"slices"

	"tessview/vec"
)

// Grid finds the items that were added within a radius of a point. Items are numbered in the order
// of their arrival. It is a hash table of cells, with chains.
type Grid struct {
	origin vec.Vec3
	scale  float64 // cells per unit of length
	first  int32   // the number of the first item
	newest []int32 // the last entry added to each bucket, or -1
	items  []gridEntry
}

type gridEntry struct {
	older int32  // the entry before it in its bucket, or -1
	tag   uint32 // more of its cell's hash, which tells most cells in a bucket apart
}

const (
	// cellRadii is a cell's width in radii. Wide cells let most searches look into just one.
	cellRadii = 16
	// gridCells is the number of cells along an axis, with the origin in the middle. The outermost
	// ones reach to infinity.
	gridCells = math.MaxInt32 - 1
)

// NewGrid returns a grid for about so many items round an origin, of which the first has the number first.
func NewGrid(origin vec.Vec3, radius float64, first, capacity int) Grid {
	return Grid{origin, 1 / max(cellRadii*radius, math.SmallestNonzeroFloat64*0x1p60), int32(first),
		slices.Repeat([]int32{-1}, 1<<bits.Len(uint(capacity))), make([]gridEntry, 0, capacity)}
}

// cell returns the cell of p moved by shift cells. The origin falls mid-cell, so that flat models
// do not lie on a cell's wall.
func (g *Grid) cell(p vec.Vec3, shift float64) (c [3]int) {
	for k := range c {
		c[k] = Bin((p[k]-g.origin[k])*g.scale+(gridCells/2+0.5)+shift, gridCells)
	}
	return c
}

func (g *Grid) bucket(i, j, k int) (newest *int32, tag uint32) {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	var hash uint64
	for _, c := range [...]int{i, j, k, 0} {
		hash = (hash ^ hash>>32 ^ uint64(c)) * odd
	}
	return &g.newest[hash>>32&uint64(len(g.newest)-1)], uint32(hash)
}

// Add adds an item at p, and returns its number.
func (g *Grid) Add(p vec.Vec3) int32 {
	c, entry := g.cell(p, 0), int32(len(g.items))
	newest, tag := g.bucket(c[0], c[1], c[2])
	g.items, *newest = append(g.items, gridEntry{*newest, tag}), entry
	return g.first + entry
}

// Skip uses up a number for an item that is never to be found.
func (g *Grid) Skip() { g.items = append(g.items, gridEntry{}) }

// Find returns an item near p that match accepts, or -1. It may offer items that are far away.
func (g *Grid) Find(p vec.Vec3, match func(item int32) bool) int32 {
	lo, hi := g.cell(p, -1.0/cellRadii), g.cell(p, 1.0/cellRadii)
	for i := lo[0]; i <= hi[0]; i++ {
		for j := lo[1]; j <= hi[1]; j++ {
			for k := lo[2]; k <= hi[2]; k++ {
				newest, tag := g.bucket(i, j, k)
				for entry := *newest; entry >= 0; entry = g.items[entry].older {
					if g.items[entry].tag == tag && match(g.first+entry) {
						return g.first + entry
					}
				}
			}
		}
	}
	return -1
}
