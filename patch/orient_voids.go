package patch

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/vec"
)

// findVoids turns inward the closed shells that a file calls voids, and the loose ones that lie
// directly within a solid of their part. They all face outward so far. Among welded surfaces, one
// inside another is only that.
func (b *builder) findVoids(shells []shell) {
	stated := map[shellInstance][]int32{}
	var loose []int32
	for i := range shells {
		first := shells[i].surfaces[0]
		if !b.top.Shells[i].Closed || !b.top.Surfaces[first].Sewn {
			continue
		}
		if key, ok := b.statedShell(first); ok {
			stated[key] = append(stated[key], int32(i))
		} else {
			loose = append(loose, int32(i))
		}
	}
	for key, pieces := range stated {
		if outer, ok := stated[shellInstance{key.shell.Outer, key.placement}]; ok {
			for _, i := range pieces {
				b.top.Shells[i].Outer = outer[0]
			}
		} else if len(pieces) > 1 {
			b.findListedVoids(shells, pieces)
		}
	}
	if len(loose) > 1 {
		b.nest(shells, loose)
	}
	for i, s := range b.top.Shells {
		if s.Outer != brep.None {
			shells[i].reverse()
		}
	}
}

// findListedVoids finds the voids that a file lists in their solid's own shell: the pieces of that which lie
// in the box of the largest, and were authored facing the other way.
func (b *builder) findListedVoids(shells []shell, pieces []int32) {
	size := func(i int32) float64 { return shells[i].box.Max.Sub(shells[i].box.Min).Len() }
	outer := slices.MaxFunc(pieces, func(p, q int32) int { return cmp.Compare(size(p), size(q)) })
	around, inward := Box(shells[outer].box), shells[outer].mostlyReversed()
	for _, i := range pieces {
		if i != outer && around.Union(Box(shells[i].box)) == around && shells[i].mostlyReversed() != inward {
			b.top.Shells[i].Outer = outer
		}
	}
}

// nest finds the voids among closed shells: those that an odd number of the others enclose.
func (b *builder) nest(shells []shell, closed []int32) {
	boxes := make([]spatial.Box, len(closed))
	for k, i := range closed {
		boxes[k] = shells[i].box
	}
	corners := make([][]vec.Vec3, len(shells))
	for i := range b.top.Edges {
		e := &b.top.Edges[i]
		shell := b.top.Surfaces[b.top.Faces[e.Faces[0]].Surface].Shell
		corners[shell] = append(corners[shell], b.top.Vertices[e.From].Point)
	}
	tree, around := spatial.NewTree(boxes), make([][]int32, len(shells))
	parallel.Chunks(len(closed), 16, func(from, to int) {
		var near []int32
		for _, inner := range closed[from:to] {
			corner := corners[inner][0]
			near = tree.Overlapping(near[:0], spatial.Box{Min: corner, Max: corner}, math.MaxInt)
			for _, k := range near {
				outer := closed[k]
				if outer != inner && b.top.Shells[outer].Part == b.top.Shells[inner].Part && shells[outer].encloses(&shells[inner], corners[inner]) {
					around[inner] = append(around[inner], outer)
				}
			}
		}
	})
	for inner, outers := range around {
		if len(outers)%2 == 1 {
			b.top.Shells[inner].Outer = slices.MaxFunc(outers, func(p, q int32) int { return cmp.Compare(len(around[p]), len(around[q])) })
		}
	}
}

// encloses reports whether another shell is wholly within s, and clear of it. Some points spread over
// it speak for all, with those of its corners that are farthest in each direction.
func (s *shell) encloses(inner *shell, corners []vec.Vec3) bool {
	const spread = 12
	clearance := crackShare * inner.box.Max.Sub(inner.box.Min).Len()
	direction := vec.Vec3{1, math.Phi, math.Sqrt2}.Normalize() // along no axis or diagonal
	inside := func(p vec.Vec3) bool {
		cosine, distance := s.cast(p.Sub(direction.Mul(clearance)), direction)
		return cosine > 0 && distance > 2*clearance
	}
	for axis := range 3 {
		along := func(p, q vec.Vec3) int { return cmp.Compare(p[axis], q[axis]) }
		if !inside(slices.MinFunc(corners, along)) || !inside(slices.MaxFunc(corners, along)) {
			return false
		}
	}
	for number := range spread {
		if point, normal := inner.probe(number); normal != (vec.Vec3{}) && !inside(point) {
			return false
		}
	}
	return true
}
