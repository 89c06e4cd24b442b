package subdiv

import (
	"tessview/patch"
	"tessview/vec"
)

// ring returns the neighbours that a smooth regular vertex would need to give face 0 the same
// surface. Those beyond a crease are reflections. The star must be regular here.
func (s *star) ring() (ends, across [6]vec.Vec3) {
	n, v := s.valence(), s.centre
	from, to := 0, n
	if r, _ := s.rule(); r != smooth {
		from, to = s.sector()
	}
	at := func(i int) int { return (i + 2*n) % n }
	for i := from; i <= to; i++ {
		ends[at(i)], across[at(i)] = s.at(i).end, s.at(i).across
	}
	mirror := func(about, p vec.Vec3) vec.Vec3 { return mix(p, about, 2) }
	switch faces := to - from; {
	case faces == n:
	case s.loop && faces == 3:
		ends[at(to+1)] = v.Add(ends[at(to)]).Sub(ends[at(to-1)])
		ends[at(from-1)] = v.Add(ends[at(from)]).Sub(ends[at(from+1)])
	case s.loop:
		ends[2], ends[5] = v.Add(ends[1]).Sub(ends[0]), v.Add(ends[0]).Sub(ends[1])
		ends[3], ends[4] = mirror(v, ends[0]), mirror(v, ends[1])
	case faces == 2:
		ends[at(to+1)] = mirror(v, ends[at(from+1)])
		across[at(to)] = mirror(ends[at(to)], across[at(from+1)])
		across[at(to+1)] = mirror(ends[at(from)], across[at(from)])
	default:
		ends[2], ends[3] = mirror(v, ends[0]), mirror(v, ends[1])
		across[1], across[3] = mirror(ends[1], across[0]), mirror(ends[0], across[0])
		across[2] = mirror(ends[2], across[1])
	}
	return ends, across
}

// net holds the points of a bicubic in 4 rows, or of a quartic triangle in rows of 5, 4, … 1.
type net struct {
	points [16]vec.Vec3
	loop   bool
}

// at returns the point that is i steps from corner k toward the next corner, and j toward the one before.
func (n *net) at(k, i, j int) *vec.Vec3 {
	if n.loop {
		for range k {
			i, j = 4-i-j, i
		}
		return &n.points[j*(11-j)/2+i]
	}
	for range k {
		i, j = 3-j, i
	}
	return &n.points[4*j+i]
}

// bezier returns the cell's Bézier net. That is exact if the cell is regular. One corner may be
// extraordinary, if it is settled; the result is then a cap.
func (c cell) bezier() (n net) {
	n.loop = c[0].loop
	odd := -1
	for k := range c {
		s := &c[k]
		if n.loop {
			if *n.at(k, 2, 0) = mix(s.centre, s.at(0).end, 0.5); s.at(0).sharpness == 0 {
				*n.at(k, 2, 0) = blend(1.0/3, &s.centre, &s.at(0).end, 1.0/6, &s.at(1).end, &s.at(-1).end)
			}
		}
		switch {
		case !s.regularHere():
			odd = k
		case n.loop:
			n.boxSplineCorner(k, s)
		default:
			n.bSplineCorner(k, s)
		}
	}
	if odd >= 0 {
		n.capCorner(odd, &c[odd])
	}
	return n
}

func (n *net) bSplineCorner(k int, s *star) {
	e, across := s.ring()
	var inner [4]vec.Vec3
	for i := range inner {
		inner[i] = mix(mix(s.centre, e[i], 1.0/3), mix(e[(i+1)%4], across[i], 1.0/3), 1.0/3)
	}
	*n.at(k, 0, 0) = blend(0.25, &inner[0], &inner[1], 0.25, &inner[2], &inner[3])
	*n.at(k, 1, 0), *n.at(k, 0, 1), *n.at(k, 1, 1) = mix(inner[0], inner[3], 0.5), mix(inner[0], inner[1], 0.5), inner[0]
}

func (n *net) boxSplineCorner(k int, s *star) {
	e, _ := s.ring()
	mask := func(weights [6]float64) (p vec.Vec3) {
		for i, w := range weights {
			arm := plus(&e[i], -1, &s.centre)
			p = plus(&p, w, &arm)
		}
		return plus(&s.centre, 1.0/24, &p)
	}
	*n.at(k, 0, 0), *n.at(k, 1, 1) = mask([6]float64{2, 2, 2, 2, 2, 2}), mask([6]float64{6, 6, 1, 0, 0, 1})
	*n.at(k, 1, 0), *n.at(k, 0, 1) = mask([6]float64{4, 3, 1, 0, 1, 3}), mask([6]float64{3, 4, 3, 1, 0, 1})
}

// capCorner sets the four points at an extraordinary corner, once the others are known. A side's
// points depend only on what both of its faces know, so neighbouring caps meet. A crease keeps its
// exact curve, and any other side leaves the limit point in the limit's tangent plane.
func (n *net) capCorner(k int, s *star) {
	p := s.limit()
	r, _ := s.rule()
	var normal vec.Vec3
	if r != corner { // which need not have one tangent plane
		normal = s.normal()
	}
	handle := func(along *spoke, next vec.Vec3) vec.Vec3 {
		if along.sharpness == 0 || r == dart {
			return p.Add(flatten(next.Sub(p), normal).Mul(0.5))
		}
		cubic := mix(s.centre, along.end, 1.0/3)
		if n.loop {
			return mix(p, cubic, 0.75)
		}
		return cubic
	}
	a, b := handle(s.at(0), *n.at(k, 2, 0)), handle(s.at(1), *n.at(k, 0, 2))
	*n.at(k, 0, 0), *n.at(k, 1, 0), *n.at(k, 0, 1) = p, a, b
	// The second row gets the second difference of the first, as on a quadratic, in both directions.
	twist := n.at(k, 2, 1).Sub(*n.at(k, 2, 0)).Add(n.at(k, 1, 2).Sub(*n.at(k, 0, 2)))
	inner := a.Sub(p).Add(b.Sub(p)).Mul(3).Add(twist)
	*n.at(k, 1, 1) = plus(&p, 0.25, &inner)
}

// patch returns the net as a patch. A triangle's rows are all raised to degree 4, as in
// [patch.BezierTriangle.Patches].
func (n *net) patch(region patch.Domain) patch.Patch {
	if !n.loop {
		points := make([]patch.Weighted, 16)
		for i := range points {
			points[i] = patch.Weighted{Point: n.points[i], Weight: 1}
		}
		return patch.Patch{DegreeU: 3, DegreeV: 3, Points: points, Region: region}
	}
	points := make([]patch.Weighted, 25)
	for j := range 5 {
		row := points[5*j:]
		for i := range 5 {
			row[i] = patch.Weighted{Point: *n.at(0, min(i, 4-j), j), Weight: 1}
		}
		for degree := 5 - j; degree <= 4; degree++ {
			for i := degree - 1; i > 0; i-- {
				row[i].Point = mix(row[i].Point, row[i-1].Point, float64(i)/float64(degree))
			}
		}
	}
	return patch.Patch{DegreeU: 4, DegreeV: 4, Points: points, Region: region}
}
