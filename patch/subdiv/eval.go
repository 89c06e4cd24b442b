package subdiv

import (
	"math"
	"sync/atomic"

	"tessview/patch"
	"tessview/vec"
)

const (
	// cacheBytes is about the most that one cage keeps for Eval, and cacheDepth how deep it keeps any.
	cacheBytes, cacheDepth = 32 << 20, 24
	// Parameters within snap of an extraordinary vertex are on it.
	snap = 0x1p-42
	// Below flatDepth Eval gives no second derivatives. They grow without bound toward an
	// extraordinary vertex, and would make [patch.Normal] take it for a pole.
	flatDepth = 16
)

// node is a cell that Eval has visited. Its points are relative to origin, so that the smallest
// cells keep all their digits.
type node struct {
	origin vec.Vec3
	// A regular cell has spline: a B-spline's net, or Loop's Bézier net. Any other has cell and children.
	spline   *net
	cell     cell
	children []atomic.Pointer[node]
}

func newNode(c cell, origin vec.Vec3, a *arena) (n *node, bytes int) {
	n = &node{origin: origin.Add(c[0].centre)}
	if !c.regular() {
		n.cell, n.children = c.about(c[0].centre, nil), make([]atomic.Pointer[node], max(len(c), 4))
		for i := range c {
			bytes += 120 + 64*len(c[i].spokes)
		}
		return n, bytes
	}
	n.spline = new(net)
	if c = c.about(c[0].centre, a); c[0].loop {
		*n.spline = c.bezier()
		return n, 500
	}
	for k := range c {
		ends, across := c[k].ring()
		*n.spline.at(k, 1, 1), *n.spline.at(k, 0, 0) = c[k].centre, across[2]
		*n.spline.at(k, 0, 1), *n.spline.at(k, 1, 0) = ends[2], ends[3]
	}
	return n, 500
}

// keep makes a node and stores it. A full cache is emptied, as callers work through a cage face by face.
func (c *Cage) keep(slot *atomic.Pointer[node], origin vec.Vec3, depth int, of func(*arena) cell) *node {
	a := newArena()
	defer a.free()
	n, bytes := newNode(of(a), origin, a)
	if depth <= cacheDepth && slot.CompareAndSwap(nil, n) {
		if size := c.cached.Add(int64(bytes)); size > cacheBytes && c.cached.CompareAndSwap(size, 0) {
			for i := range c.faces {
				c.faces[i].root.Store(nil)
			}
		}
	}
	return n
}

// Eval evaluates the limit surface. It refines the face's neighbourhood toward (u, v) until that is
// regular, and so is exact and owes nothing to [Face.Patches].
//
// At an extraordinary vertex the derivatives vanish or diverge. There Du and Dv are vectors that span
// the tangent plane, and within 2⁻¹⁶ of it the second derivatives are given as zero.
func (f *Face) Eval(u, v float64) patch.Jet {
	if math.IsNaN(u) || math.IsNaN(v) {
		nan := vec.Vec3{math.NaN(), math.NaN(), math.NaN()}
		return patch.Jet{Point: nan, Du: nan, Dv: nan, Duu: nan, Duv: nan, Dvv: nan}
	}
	u, v = f.Domain().Clamp(u, v)
	if f.cage.scheme == Bilinear {
		return f.evalFacet(u, v)
	}
	c, n := f.cage, f.root.Load()
	if n == nil {
		n = c.keep(&f.root, vec.Vec3{}, 0, func(a *arena) cell { return c.cell(c.start[f.index], &c.sharpness, a) })
	}
	scale, depth := 1.0, 0 // scale is negative in a turned triangle
	for ; n.cell != nil; depth++ {
		var k int
		if n.cell.polygon() {
			k = min(int(u), len(n.cell)-1)
			u -= float64(k)
		} else {
			if j, ok := n.cell.atCorner(u, v, snap*math.Abs(scale)); ok {
				return n.scaled(j, scale, 0)
			}
			k, u, v = locate(n.cell[0].loop, u, v)
			if scale *= 2; k == 3 && n.cell[0].loop {
				scale = -scale
			}
		}
		child := n.children[k].Load()
		if child == nil {
			child = c.keep(&n.children[k], n.origin, depth+1, func(a *arena) cell { return n.cell.child(k, a) })
		}
		n = child
	}
	second := scale * scale
	if depth > flatDepth {
		second = 0
	}
	if n.spline.loop {
		return n.scaled(n.spline.quartic(u, v), scale, second)
	}
	return n.scaled(n.spline.bSpline(u, v), scale, second)
}

func (n *node) scaled(j patch.Jet, first, second float64) patch.Jet {
	return patch.Jet{
		Point: n.origin.Add(j.Point), Du: j.Du.Mul(first), Dv: j.Dv.Mul(first),
		Duu: j.Duu.Mul(second), Duv: j.Duv.Mul(second), Dvv: j.Dvv.Mul(second),
	}
}

// locate returns the child that holds (u, v), and the parameters in it.
func locate(loop bool, u, v float64) (k int, s, t float64) {
	switch u, v = 2*u, 2*v; {
	case !loop && u >= 1 && v >= 1:
		return 2, u - 1, v - 1
	case u >= 1:
		return 1, u - 1, v
	case v >= 1 && loop:
		return 2, u, v - 1
	case v >= 1:
		return 3, u, v - 1
	case loop && u+v > 1:
		return 3, 1 - u, 1 - v
	}
	return 0, u, v
}

// atCorner returns the limit at an extraordinary corner, if one is within reach of (u, v).
func (c cell) atCorner(u, v, reach float64) (j patch.Jet, ok bool) {
	places := [4][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	if c[0].loop {
		places[2] = places[3]
	}
	for k := range c {
		s := &c[k]
		if math.Abs(u-places[k][0]) > reach || math.Abs(v-places[k][1]) > reach || !s.settled() || s.regularHere() {
			continue
		}
		normal := s.normal()
		j.Point = s.limit()
		j.Du, j.Dv = flatten(c[1].centre.Sub(c[0].centre), normal), flatten(c[len(c)-1].centre.Sub(c[0].centre), normal)
		if normal != (vec.Vec3{}) && j.Du.Cross(j.Dv).Dot(normal) <= 1e-3*j.Du.Len()*j.Dv.Len() {
			j.Dv = normal.Cross(j.Du)
		}
		return j, true
	}
	return j, false
}
