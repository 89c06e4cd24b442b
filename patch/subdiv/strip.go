package subdiv

import (
	"math"

	"tessview/patch"
	"tessview/vec"
)

// Splitting every cell on a semi-sharp crease doubles their number with each unit of sharpness. But
// where the crease runs straight through regular vertices, the surface changes quickly only across it.
// A cell there is cut into strips along the crease, each half as wide as the last: one for each unit.
// Their ends are the very sides that splitting would make, so they meet split neighbours.

// straight returns the sharpness of the semi-sharp crease that runs evenly through a vertex that is
// otherwise regular, or else 0.
func (s *star) straight() float64 {
	if r, _ := s.rule(); r != crease || s.mixed || len(s.spokes) != s.valence() {
		return 0
	}
	from, to := s.sector()
	a, b := s.at(from), s.at(to)
	if to-from != s.valence()/2 || a.sharpness != b.sharpness || !semiSharp(a.sharpness) {
		return 0
	}
	if s.chaikin && (a.far != b.far || float64(a.far) != worn(a.sharpness)) {
		return 0
	}
	return a.sharpness
}

// addStrips converts a cell that touches one straight crease and is otherwise regular. It reports
// whether it did.
func (k *converter) addStrips(c, soft cell, region patch.Domain, depth int) bool {
	first, count := 0, 0
	for i := range c {
		switch {
		case c[i].straight() > 1:
			if count++; count == 1 || c[i].at(0).sharpness > 0 {
				first = i
			}
		case !c[i].regularHere():
			return false
		}
	}
	switch loop := c[0].loop; {
	case loop && count == 1:
		k.addCollar(c, soft, region, first, depth)
	case count != 2 || c[first].at(0).sharpness == 0 || c.polygon():
		return false
	case !loop:
		k.addQuadStrips(c, region, first, k.moved(c, soft))
	// Loop's strips are not exact, so both sides of the crease must make them at the same depth. After
	// one step, that depends only on the two stars that they share.
	case depth == 0 || c.stripSlack(first) > k.tolerance-k.noise:
		return false
	default:
		k.addLoopStrips(c, soft, region, first, depth)
	}
	return true
}

// eachStrip follows both ends of the crease from corner first to the next inward. For each strip, from
// the outermost, it gives the regular cells at its ends, about the first corner; how many of them
// would line the crease; and how many of them lie between the strip and the crease, 1 or 0.
func (k *converter) eachStrip(c cell, first int, visit func(left, right *net, cells, height float64)) {
	n := len(c)
	left := c.about(c[first].centre, k.arena)
	right, cells := left, 1.0
	for !left[first].settled() {
		l, r := left.split(-1, k.arena), right.split(-1, k.arena)
		cells *= 2
		a, b := l.child((first+n-1)%n).bezier(), r.child((first+2)%n).bezier()
		visit(&a, &b, cells, 1)
		left, right = l.child(first), r.child((first+1)%n)
	}
	a, b := left.bezier(), right.bezier()
	visit(&a, &b, cells, 0)
}

// addQuadStrips is exact: the surface is one cubic along the crease, which its ends determine.
func (k *converter) addQuadStrips(c cell, region patch.Domain, first int, slack float64) {
	origin := c[first].centre
	k.eachStrip(c, first, func(left, right *net, cells, height float64) {
		var n net
		for j := range 4 {
			a, b := *left.at(first, 0, j), *right.at(first, 3, j)
			*n.at(first, 0, j), *n.at(first, 1, j) = origin.Add(a), origin.Add(mix(a, *left.at(first, 1, j), cells))
			*n.at(first, 3, j), *n.at(first, 2, j) = origin.Add(b), origin.Add(mix(b, *right.at(first, 2, j), cells))
		}
		from, to, part := height/cells, (height+1)/cells, region
		if first == 1 || first == 2 {
			from, to = 1-to, 1-from
		}
		if first%2 == 0 {
			_, part.V0 = region.At(0, from)
			_, part.V1 = region.At(0, to)
		} else {
			part.U0, _ = region.At(from, 0)
			part.U1, _ = region.At(to, 0)
		}
		k.keep(n.patch(part), slack)
	})
}

// addLoopStrips makes trapezoids, cubic along the crease and quartic across. All have at least
// a little slack.
func (k *converter) addLoopStrips(c, soft cell, region patch.Domain, first, depth int) {
	k.addChild(c, soft, region, (first+2)%3, depth)
	origin, least, wave := c[first].centre, max(k.moved(c, soft), k.noise), c.stripSlack(first)
	exactUpTo := math.Exp2(math.Floor(c[first].straight()))
	k.eachStrip(c, first, func(left, right *net, cells, height float64) {
		if cells == 2 {
			return // the child at the apex
		}
		points := make([]patch.Weighted, 20)
		for j := range 5 {
			// The slope along the crease is cubic in the height, and the width falls by one cell.
			var toRight, toLeft vec.Vec3
			for i := max(j-1, 0); i <= min(j, 3); i++ {
				share := float64(4-j) * (cells - height) / 3
				if i < j {
					share = float64(j) * (cells - height - 1) / 3
				}
				toRight = toRight.Add(left.at(first, 1, i).Sub(*left.at(first, 0, i)).Mul(share))
				toLeft = toLeft.Add(right.at(first, 3-i, i).Sub(*right.at(first, 4-i, i)).Mul(share))
			}
			a, b := *left.at(first, 0, j), *right.at(first, 4-j, j)
			for i, p := range [4]vec.Vec3{a, a.Add(toRight), b.Add(toLeft), b} {
				points[4*j+i] = patch.Weighted{Point: origin.Add(p), Weight: 1}
			}
		}
		slack := least
		if height == 0 || cells > exactUpTo {
			slack += wave
		}
		region.Strip = patch.Strip{Side: first, From: height / cells, To: (height + 1) / cells}
		k.keep(patch.Patch{DegreeU: 3, DegreeV: 4, Points: points, Region: region}, slack)
	})
}

// stripSlack bounds how far Loop's innermost strips are from the limit. The rounding is linear in the
// kinks of three edges of the crease, and the strips are exact if these change evenly. What is left
// is a fixed shape times their second difference, and shrinks to a quarter with each unit of sharpness.
func (c cell) stripSlack(first int) float64 {
	kink := func(s *star, i int) vec.Vec3 {
		return s.centre.Sub(s.at(i - 1).end).Add(s.at(i).end.Sub(s.at(i + 1).end))
	}
	a, b := &c[first], &c[(first+1)%3]
	bend := kink(a, 3).Add(kink(b, 4)).Sub(kink(a, 0).Mul(2))
	steps, fraction := math.Modf(a.straight())
	return stripWave * bend.Len() * (1 - 0.75*fraction) / math.Exp2(2*steps)
}

// stripWave bounds the height of that shape, which is measured as 0.0025.
const stripWave = 0.003

// addCollar converts a triangle that touches a straight crease with one corner. All of it but that
// corner's child is part of the one quartic that an infinite crease would give.
func (k *converter) addCollar(c, soft cell, region patch.Domain, corner, depth int) {
	hard := c.about(vec.Vec3{}, k.arena)
	for i := range hard[corner].spokes {
		if s := &hard[corner].spokes[i]; s.sharpness > 0 {
			s.sharpness = Infinite
		}
	}
	hard.turn((corner + 1) % 3)
	n := hard.bezier()
	p := n.patch(region)
	p.Region.Strip = patch.Strip{Side: (corner + 1) % 3, To: 0.5}
	for level := 1; level <= 4; level++ { // de Casteljau's steps leave the half at v=0
		for i := len(p.Points) - 1; i >= 5*level; i-- {
			p.Points[i].Point = mix(p.Points[i].Point, p.Points[i-5].Point, 0.5)
		}
	}
	k.keep(p, max(k.moved(c, soft), k.noise))
	k.addChild(c, soft, region, corner, depth)
}
