package raycast

import (
	"math"
	"slices"

	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// maxCells limits the work on one patch. A ray that grazes it, or lies in it, takes a few hundred.
const maxCells = 20_000

// cell is a piece of a patch in a ray's frame, where the ray is x = y = 0.
type cell struct {
	net    []vec.Vec4 // homogeneous
	lo, hi vec.Vec2   // in the patch's parameters
}

// search looks for a ray's first hit on one patch. It halves the patch, drops the pieces that the
// ray misses, and turns to Newton's method once a piece can hold only one hit. At a pole, or where
// the ray grazes, that never happens, and the halving goes on until the piece is a point.
type search struct {
	*Ray
	whole *Patch
	local []vec.Vec4 // the whole net, in the ray's frame
	cells int
	at    vec.Vec2
	found bool
}

// intersect returns the patch's parameters at its first hit, if that is nearer than all hits so far.
func (r *Ray) intersect(p *Patch) (at vec.Vec2, ok bool) {
	s := search{Ray: r, whole: p, local: make([]vec.Vec4, len(p.Points))}
	for i, c := range p.Points {
		if c.Weight != 0 {
			c.Point = c.Point.Sub(r.origin)
		}
		c.Point = vec.Vec3{c.Point.Dot(r.x), c.Point.Dot(r.y), c.Point.Dot(r.z)}
		s.local[i] = c.Homogeneous(vec.Vec3{})
	}
	s.visit(cell{net: s.local, hi: vec.Vec2{1, 1}})
	return s.at, s.found
}

func (s *search) visit(c cell) {
	if s.cells++; s.cells > maxCells || s.trimmedAway(c) {
		return
	}
	inU := c.hi[0]-c.lo[0] > c.hi[1]-c.lo[1]
	if !slices.ContainsFunc(c.net, func(h vec.Vec4) bool { return !(h[3] > 0) }) {
		du, dv := s.chords(c)
		if s.misses(c, du, dv) {
			return
		}
		middle := c.lo.Add(c.hi).Mul(0.5)
		if s.oneToOne(c, du, dv) {
			if at, ok := s.newton(c, middle); ok {
				s.offer(at)
				return
			}
		}
		lengthU, lengthV := s.lengths(c)
		if lengthU+lengthV <= 2*s.tolerance {
			s.offer(middle)
			return
		}
		inU = lengthU > lengthV
	}
	a, b := c.halves(s.whole.DegreeU+1, inU)
	if b.leastDepth() < a.leastDepth() {
		a, b = b, a
	}
	s.visit(a)
	s.visit(b)
}

func (s *search) offer(at vec.Vec2) {
	h, _, _ := s.eval(at)
	if depth := h[2] / h[3]; depth >= s.near && depth <= s.far && s.whole.Keeps(at[0], at[1]) {
		// Stepping back spares the search the other pieces that touch this same point.
		s.at, s.found, s.far = at, true, depth-4*s.tolerance
	}
}

func (s *search) trimmedAway(c cell) bool {
	p := s.whole
	if p.Trim == nil {
		return false
	}
	if c.hi.Sub(c.lo).Len() < 1e-7 { // below the outline's own accuracy
		return !p.Keeps(c.lo[0], c.lo[1]) && !p.Keeps(c.hi[0], c.hi[1])
	}
	lo, hi := vec.Vec2{math.Inf(1), math.Inf(1)}, vec.Vec2{math.Inf(-1), math.Inf(-1)}
	for _, at := range [4]vec.Vec2{c.lo, c.hi, {c.lo[0], c.hi[1]}, {c.hi[0], c.lo[1]}} {
		u, v := p.Region.At(at[0], at[1])
		lo, hi = vec.Vec2{min(lo[0], u), min(lo[1], v)}, vec.Vec2{max(hi[0], u), max(hi[1], v)}
	}
	return p.Trim.Cover(lo, hi) == trim.Outside
}

// chords returns the directions in which the cell's u and v run, as the ray sees them.
func (s *search) chords(c cell) (du, dv vec.Vec2) {
	last := len(c.net) - 1
	rising, falling := c.net[last].Sub(c.net[0]), c.net[s.whole.DegreeU].Sub(c.net[last-s.whole.DegreeU])
	return vec.Vec2{rising[0] + falling[0], rising[1] + falling[1]}, vec.Vec2{rising[0] - falling[0], rising[1] - falling[1]}
}

// misses reports whether a plane parts the cell's net from the stretch of the ray that counts.
func (s *search) misses(c cell, du, dv vec.Vec2) bool {
	for _, axis := range [...]vec.Vec3{{0, 0, 1}, {-du[1], du[0], 0}, {-dv[1], dv[0], 0}, {1, 0, 0}, {0, 1, 0}} {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, h := range c.net {
			d := axis.Dot(h.Vec3()) / h[3]
			lo, hi = min(lo, d), max(hi, d)
		}
		to := s.tolerance * axis.Len()
		from := -to
		if axis[2] == 1 {
			from, to = s.near, s.far
		}
		if lo > to || hi < from {
			return true
		}
	}
	return false
}

// oneToOne reports whether (wx, wy) takes no value twice on the cell: in the basis of its chords,
// every Jacobian that the net's differences allow has a dominant diagonal.
func (s *search) oneToOne(c cell, du, dv vec.Vec2) bool {
	sign := math.Copysign(1, du[0]*dv[1]-du[1]*dv[0])
	along, across := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{}
	s.eachLeg(c, func(axis, _ int, a, b vec.Vec4) {
		d := b.Sub(a)
		part := [2]float64{sign * (d[0]*dv[1] - d[1]*dv[0]), sign * (du[0]*d[1] - du[1]*d[0])}
		along[axis], across[axis] = min(along[axis], part[axis]), max(across[axis], math.Abs(part[1-axis]))
	})
	// Seen edge on, the cell's width is rounding noise, which proves nothing.
	wide := math.Abs(du[0]*dv[1]-du[1]*dv[0]) > 100*s.tolerance*c.net[0][3]*(du.Len()+dv.Len())
	return wide && along[0] > 0 && along[1] > 0 && along[0]*along[1] > 2*across[0]*across[1]
}

// lengths returns the lengths of the longest row and the longest column of the net.
func (s *search) lengths(c cell) (u, v float64) {
	var sums [2][curve.MaxDegree + 1]float64
	s.eachLeg(c, func(axis, line int, a, b vec.Vec4) {
		sums[axis][line%len(sums[axis])] += b.Vec3().Mul(1 / b[3]).Sub(a.Vec3().Mul(1 / a[3])).Len()
	})
	return slices.Max(sums[0][:]), slices.Max(sums[1][:])
}

// eachLeg visits the legs of the net, each with its direction and the number of its row or column.
func (s *search) eachLeg(c cell, visit func(axis, line int, a, b vec.Vec4)) {
	nu := s.whole.DegreeU + 1
	for k, h := range c.net {
		if k%nu > 0 {
			visit(0, k/nu, c.net[k-1], h)
		}
		if k >= nu {
			visit(1, k%nu, c.net[k-nu], h)
		}
	}
}

// newton solves wx = wy = 0 within the cell.
func (s *search) newton(c cell, at vec.Vec2) (vec.Vec2, bool) {
	for range 10 {
		h, du, dv := s.eval(at)
		det := du[0]*dv[1] - du[1]*dv[0]
		if det == 0 {
			break
		}
		step := vec.Vec2{h[0]*dv[1] - h[1]*dv[0], du[0]*h[1] - du[1]*h[0]}
		for k := range at {
			at[k] = min(max(at[k]-step[k]/det, c.lo[k]), c.hi[k])
		}
		if math.Hypot(h[0], h[1]) <= s.tolerance*h[3] {
			return at, true
		}
	}
	return at, false
}

// eval returns the homogeneous point in the ray's frame, and its derivatives.
func (s *search) eval(at vec.Vec2) (h, du, dv vec.Vec4) {
	var row, points, slopes [curve.MaxDegree + 1]vec.Vec4
	nu, nv := s.whole.DegreeU+1, s.whole.DegreeV+1
	for j := range nv {
		copy(row[:], s.local[j*nu:][:nu])
		points[j], slopes[j] = casteljau(row[:nu], at[0])
	}
	h, dv = casteljau(points[:nv], at[1])
	du, _ = casteljau(slopes[:nv], at[1])
	return h, du, dv
}

// casteljau returns a point of a Bézier curve and the derivative there. It overwrites the net.
func casteljau(net []vec.Vec4, t float64) (point, slope vec.Vec4) {
	for n := len(net) - 1; n > 0; n-- {
		slope = net[1].Sub(net[0])
		for k := range n {
			net[k] = net[k].Add(net[k+1].Sub(net[k]).Mul(t))
		}
	}
	return net[0], slope.Mul(float64(len(net) - 1))
}

func (c cell) leastDepth() float64 {
	least := math.Inf(1)
	for _, h := range c.net {
		least = min(least, h[2]/h[3])
	}
	return least
}

// halves splits a cell with nu columns at the middle of u, or else of v.
func (c cell) halves(nu int, inU bool) (a, b cell) {
	a, b = cell{slices.Clone(c.net), c.lo, c.hi}, cell{slices.Clone(c.net), c.lo, c.hi}
	axis, count, stride, lines, spacing := 1, len(c.net)/nu, nu, nu, 1
	if inU {
		axis, count, stride, lines, spacing = 0, nu, 1, len(c.net)/nu, nu
	}
	middle := (c.lo[axis] + c.hi[axis]) / 2
	a.hi[axis], b.lo[axis] = middle, middle
	for line := range lines {
		left, right := a.net[line*spacing:], b.net[line*spacing:]
		for level := 1; level < count; level++ {
			for k := range count - level {
				right[k*stride] = right[k*stride].Add(right[(k+1)*stride]).Mul(0.5)
			}
			left[level*stride] = right[0]
		}
	}
	return a, b
}
