package patch

import (
	"math"

	"tessview/internal/spatial"
	"tessview/vec"
)

// Box is an axis-aligned box. It is empty when Min exceeds Max.
type Box struct{ Min, Max vec.Vec3 }

// EmptyBox returns the box that contains nothing.
func EmptyBox() Box { return Box(spatial.Empty()) }

// Extend grows the box to contain p.
func (b *Box) Extend(p vec.Vec3) { (*spatial.Box)(b).Extend(p) }

// Union returns the smallest box that contains b and c.
func (b Box) Union(c Box) Box {
	(*spatial.Box)(&b).Join((*spatial.Box)(&c))
	return b
}

// Center returns the middle of the box.
func (b Box) Center() vec.Vec3 { return b.Min.Add(b.Max).Mul(0.5) }

// Diagonal returns the distance between opposite corners, or 0 for an empty box.
func (b Box) Diagonal() float64 {
	if b.Min[0] > b.Max[0] {
		return 0
	}
	return b.Max.Sub(b.Min).Len()
}

// Hull returns a box that contains the patch. It is quick, and not the tightest.
func (p *Patch) Hull() Box {
	box := EmptyBox()
	for i := range p.Points {
		if p.Points[i].Weight <= 0 {
			n := p.net(nil)
			box = EmptyBox()
			n.eachPositivePiece(0, func(piece *bezierNet) { box = box.Union(piece.hull()) })
			break
		}
		box.Extend(p.Points[i].Point)
	}
	return box
}

func (n *bezierNet) hull() Box {
	box := EmptyBox()
	for _, h := range n.points {
		box.Extend(n.place(h))
	}
	return box
}

func (n *bezierNet) place(h hom) vec.Vec3 { return h.place(&n.origin) }

// boundsAccuracy is how far the surface may reach out of its computed box, as a share of the
// diagonal. Along a ridge of equal height the work grows with its inverse square root.
const boundsAccuracy = 1e-7

// boundsOf finds the box of the surface itself by branch and bound: corners lie on the surface and
// widen the box, and a piece is split only while its hull sticks out.
func boundsOf(patches []Patch) Box { return boundsWith(EmptyBox(), patches) }

// boundsWith widens box to hold the patches.
func boundsWith(box Box, patches []Patch) Box {
	for i := range patches {
		p := &patches[i]
		for k, index := range [4]int{0, p.DegreeU, len(p.Points) - 1 - p.DegreeU, len(p.Points) - 1} {
			if corner := p.Points[index].Point; p.Trim == nil || !box.holds(corner) && p.Keeps(float64(k%2), float64(k/2)) {
				box.Extend(corner)
			}
		}
	}
	for i := range patches {
		if patches[i].Trim != nil {
			patches[i].widenByOutline(&box)
		}
	}
	// The coarse rounds raise the box cheaply, which spares the fine round most of its splits.
	var buffer []hom
	for _, accuracy := range [...]float64{1e-2, 1e-4, boundsAccuracy} {
		for i := range patches {
			if patches[i].Trim != nil {
				continue
			}
			if hull := patches[i].Hull(); box.Union(hull) != box {
				slack := accuracy * box.Union(hull).Diagonal()
				n := patches[i].net(buffer)
				n.eachPositivePiece(0, func(piece *bezierNet) { piece.widen(&box, slack, 0) })
				buffer = n.points
			}
		}
	}
	for i := range patches {
		if p := &patches[i]; p.Trim != nil && box.Union(p.Hull()) != box {
			n := p.net(buffer)
			p.widenByKept(&box, &n, 0, 0, 1)
			buffer = n.points
		}
	}
	return box
}

func (n *bezierNet) widen(box *Box, slack float64, depth int) {
	for _, corner := range n.corners() {
		box.Extend(n.place(corner))
	}
	hull := n.hull()
	axis, excess := 0, 0.0
	for k := range hull.Min {
		if e := max(hull.Max[k]-box.Max[k], box.Min[k]-hull.Min[k]); e > excess {
			axis, excess = k, e
		}
	}
	// Far from the origin, rounding alone can stick out by more than the slack.
	if excess <= slack+4e-16*math.Abs(n.origin[axis]) || depth == 60 {
		return
	}
	for _, half := range n.halves(n.bendsMoreInU(axis)) {
		half.widen(box, slack, depth+1)
	}
}

// bendsMoreInU compares how far one coordinate of the rows and of the columns leaves the range
// between their ends: only that lets a hull stick out beyond its corners.
func (n *bezierNet) bendsMoreInU(axis int) bool {
	overshoot := func(first, stride, count int) (most float64) {
		a, b := n.place(n.points[first])[axis], n.place(n.points[first+(count-1)*stride])[axis]
		for k := 1; k < count-1; k++ {
			x := n.place(n.points[first+k*stride])[axis]
			most = max(most, x-max(a, b), min(a, b)-x)
		}
		return most
	}
	var inU, inV float64
	for j := range n.nv {
		inU = max(inU, overshoot(j*n.nu, 1, n.nu))
	}
	for i := range n.nu {
		inV = max(inV, overshoot(i, n.nu, n.nv))
	}
	return inU > inV
}
