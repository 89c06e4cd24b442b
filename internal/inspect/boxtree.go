package inspect

import (
	"slices"

	"tessview/internal/spatial"
	"tessview/patch"
)

// boxTree finds the boxes that overlap a box. It is a complete binary tree over the boxes in Morton's order.
type boxTree struct {
	// nodes[1] is the root, and node i has the children 2i and 2i+1. The leaves are the second half.
	nodes []patch.Box
	items []uint64 // by leaf: the code above the box's index
}

const (
	indexBits = 28
	codeBits  = 12 // for each axis
)

func newBoxTree(n int, bounds patch.Box, box func(i int) patch.Box) *boxTree {
	t := &boxTree{items: make([]uint64, n)}
	scale := (1<<codeBits - 1) / bounds.Diagonal()
	for i := range n {
		var code uint64
		for axis, x := range box(i).Center().Sub(bounds.Min) {
			cell := uint64(spatial.Bin(x*scale, 1<<codeBits))
			for bit := range codeBits {
				code |= cell >> bit & 1 << (3*bit + axis)
			}
		}
		t.items[i] = code<<indexBits | uint64(i)
	}
	slices.Sort(t.items)
	leaves := 1
	for leaves < n {
		leaves *= 2
	}
	t.nodes = slices.Repeat([]patch.Box{patch.EmptyBox()}, 2*leaves)
	for leaf := range n {
		t.nodes[leaves+leaf] = box(t.item(leaf))
	}
	for i := leaves - 1; i > 0; i-- {
		t.nodes[i] = t.nodes[2*i].Union(t.nodes[2*i+1])
	}
	return t
}

// item returns the index of a leaf's box. Leaves that follow each other are near each other.
func (t *boxTree) item(leaf int) int { return int(t.items[leaf] & (1<<indexBits - 1)) }

// overlaps appends the indices of the boxes under a node that overlap b, until found is full.
func (t *boxTree) overlaps(found []int, node int, b *patch.Box) []int {
	n := &t.nodes[node]
	if n.Min[0] > b.Max[0] || n.Max[0] < b.Min[0] || n.Min[1] > b.Max[1] || n.Max[1] < b.Min[1] ||
		n.Min[2] > b.Max[2] || n.Max[2] < b.Min[2] || len(found) == cap(found) {
		return found
	}
	if leaves := len(t.nodes) / 2; node >= leaves {
		return append(found, t.item(node-leaves))
	}
	return t.overlaps(t.overlaps(found, 2*node, b), 2*node+1, b)
}
