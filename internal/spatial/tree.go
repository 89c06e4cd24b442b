package spatial

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/vec"
)

// Box is an axis-aligned box. It converts to and from patch.Box.
type Box struct{ Min, Max vec.Vec3 }

// Empty returns the box that contains nothing.
func Empty() Box {
	inf := math.Inf(1)
	return Box{vec.Vec3{inf, inf, inf}, vec.Vec3{-inf, -inf, -inf}}
}

// Extend grows the box to contain p.
func (b *Box) Extend(p vec.Vec3) {
	widen(&b.Min[0], &b.Max[0], p[0])
	widen(&b.Min[1], &b.Max[1], p[1])
	widen(&b.Min[2], &b.Max[2], p[2])
}

// widen grows an interval to contain x, unless that is NaN.
func widen(lo, hi *float64, x float64) {
	if x < *lo {
		*lo = x
	}
	if x > *hi {
		*hi = x
	}
}

// Join grows the box to contain c.
func (b *Box) Join(c *Box) {
	for k := range b.Min {
		if c.Min[k] < b.Min[k] {
			b.Min[k] = c.Min[k]
		}
		if c.Max[k] > b.Max[k] {
			b.Max[k] = c.Max[k]
		}
	}
}

// Padded returns the box with a margin on every side.
func (b Box) Padded(margin float64) Box {
	pad := vec.Vec3{margin, margin, margin}
	return Box{b.Min.Sub(pad), b.Max.Add(pad)}
}

// Moved returns the box round the image of a box that is not empty.
func (b Box) Moved(by *affine.Map) Box {
	centre, half := by.Point(b.Min.Add(b.Max).Mul(0.5)), b.Max.Sub(b.Min).Mul(0.5)
	var reach vec.Vec3
	for k := range reach {
		reach[k] = math.Abs(by.X[k])*half[0] + math.Abs(by.Y[k])*half[1] + math.Abs(by.Z[k])*half[2]
	}
	return Box{centre.Sub(reach), centre.Add(reach)}
}

// Holds reports whether all of c is in the box.
func (b *Box) Holds(c Box) bool {
	return b.Min[0] <= c.Min[0] && b.Max[0] >= c.Max[0] && b.Min[1] <= c.Min[1] && b.Max[1] >= c.Max[1] &&
		b.Min[2] <= c.Min[2] && b.Max[2] >= c.Max[2]
}

// Overlaps reports whether two boxes have a point in common.
func (b *Box) Overlaps(c *Box) bool {
	return b.Min[0] <= c.Max[0] && b.Max[0] >= c.Min[0] && b.Min[1] <= c.Max[1] && b.Max[1] >= c.Min[1] &&
		b.Min[2] <= c.Max[2] && b.Max[2] >= c.Min[2]
}

// Tree finds the boxes that overlap a box. It is a complete binary tree over the boxes in Morton's
// order, as in Lauterbach and others' "Fast BVH Construction on GPUs" (2009).
type Tree struct {
	// nodes[1] is the root, and node i has the children 2i and 2i+1. The leaves are the second half.
	nodes []Box
	items []uint64 // by leaf: the code above the box's index
}

const (
	indexBits = 25
	codeBits  = 13 // for each axis
)

// NewTree returns the tree of some boxes, of which there may be up to 33 million.
func NewTree(boxes []Box) *Tree {
	t := new(Tree)
	t.Reset(boxes)
	return t
}

// Reset makes t the tree of other boxes, in the memory that it has.
func (t *Tree) Reset(boxes []Box) {
	bounds := Empty()
	for i := range boxes {
		bounds.Join(&boxes[i])
	}
	t.items = slices.Grow(t.items[:0], len(boxes))[:len(boxes)]
	scale := (1 << codeBits) / bounds.Max.Sub(bounds.Min).Len()
	for i, b := range boxes {
		var code uint64
		for axis := range b.Min {
			code |= spread(Bin(((b.Min[axis]+b.Max[axis])/2-bounds.Min[axis])*scale, 1<<codeBits)) << axis
		}
		t.items[i] = code<<indexBits | uint64(i)
	}
	slices.Sort(t.items)
	leaves := 1
	for leaves < len(boxes) {
		leaves *= 2
	}
	t.nodes = slices.Grow(t.nodes[:0], 2*leaves)[:2*leaves]
	for leaf := range boxes {
		t.nodes[leaves+leaf] = boxes[t.item(leaf)]
	}
	for leaf := len(boxes); leaf < leaves; leaf++ {
		t.nodes[leaves+leaf] = Empty()
	}
	for i := leaves - 1; i > 0; i-- {
		t.nodes[i] = t.nodes[2*i]
		t.nodes[i].Join(&t.nodes[2*i+1])
	}
}

// spread puts two zeros between the bits of a number below 2¹⁶.
func spread(n int) uint64 {
	x := uint64(n)
	x = (x | x<<16) & 0x0000ff0000ff
	x = (x | x<<8) & 0x00f00f00f00f
	x = (x | x<<4) & 0x0c30c30c30c3
	return (x | x<<2) & 0x249249249249
}

func (t *Tree) item(leaf int) int32 { return int32(t.items[leaf] & (1<<indexBits - 1)) }

// Overlapping appends the indices of the boxes that overlap b, until found has limit entries.
func (t *Tree) Overlapping(found []int32, b Box, limit int) []int32 {
	return t.where(found, &b, nil, limit)
}

// Meeting appends the indices of the boxes that pass a test, which any box round such a one must pass too.
func (t *Tree) Meeting(found []int32, meets func(*Box) bool) []int32 {
	return t.where(found, nil, meets, math.MaxInt)
}

// where goes by a box or, if that is nil, by a test. Calling one would slow sewing.
func (t *Tree) where(found []int32, b *Box, meets func(*Box) bool, limit int) []int32 {
	leaves := len(t.nodes) / 2
	for node := 1; len(found) < limit; {
		if box := &t.nodes[node]; b != nil && box.Overlaps(b) || b == nil && box.Min[0] <= box.Max[0] && meets(box) {
			if node < leaves {
				node *= 2
				continue
			}
			if leaf := node - leaves; leaf < len(t.items) {
				found = append(found, t.item(leaf))
			}
		}
		for node%2 == 1 { // climb out of right children
			node /= 2
		}
		if node == 0 {
			break
		}
		node++
	}
	return found
}
