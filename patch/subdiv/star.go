package subdiv

import (
	"math"

	"tessview/vec"
)

// star is a vertex with the edges and faces round it. It is all that the rules need to make the
// star of the same vertex one step later.
type star struct {
	centre    vec.Vec3
	sharpness float64
	// spokes run anticlockwise. Stars that differ only in first share them.
	spokes []spoke
	hub    *hub // nil at a low valence
	first  int32
	// site is an index into plan.sites, or -1 for a vertex that is sure to end up regular.
	site    int32
	loop    bool
	chaikin bool
	// mixed marks a Catmull-Clark star with a face that is not a quad.
	mixed bool
}

// spoke is an edge of a star, and the face that follows it.
type spoke struct {
	end vec.Vec3
	// across is the quad's fourth point. For another polygon it is the point that gives a quad the
	// same centroid, and the rules use nothing else of a face. Loop has no use for it.
	across    vec.Vec3
	sharpness float64
	// far is, under Chaikin's rule, the sharpness that the edge's other half will have one step later. All
	// sharpnesses are rounded to float32 then, so both ends of an edge agree on when it turns smooth.
	far float32
	// hollow marks a face that lies beyond a boundary. Infinite creases keep its points from counting.
	hollow bool
	// heavy marks a triangle under [Rules.SmoothTriangles].
	heavy bool
}

// star returns the star at the start of h, with h as spoke 0.
func (c *Cage) star(h int32, sharp *sharpness, a *arena) star {
	if sharp.hubs != nil && sharp.hubs[h] != nil {
		return *sharp.hubs[h]
	}
	var space [8]int32
	fan, gap := c.fan(space[:0], h)
	p := c.point[h]
	s := star{centre: c.points[p], sharpness: sharp.points[p], site: p, loop: c.scheme == Loop, chaikin: c.rules.Chaikin}
	s.spokes = a.newSpokes(len(fan) + 1)[:0]
	for i, g := range fan {
		next, prev := c.next(g), c.prev(g)
		k := spoke{end: c.points[c.point[next]], sharpness: sharp.edges[c.edge[g]]}
		last := c.points[c.point[prev]]
		if f := c.face[g]; c.sides(f) == 4 {
			k.across = c.points[c.point[c.next(next)]]
		} else if !s.loop {
			k.across, s.mixed = c.centroids()[f].Mul(4).Sub(s.centre).Sub(k.end).Sub(last), true
			k.heavy = c.rules.SmoothTriangles && c.sides(f) == 3
		}
		if s.chaikin && semiSharp(k.sharpness) {
			k.far = float32(c.wearAt(next, sharp).of(k.sharpness))
		}
		s.spokes = append(s.spokes, k)
		if i == gap {
			s.spokes = append(s.spokes, spoke{end: last, across: s.centre, sharpness: Infinite, hollow: true})
		}
	}
	return s
}

func (c *Cage) findCentroids() []vec.Vec3 {
	centroids := make([]vec.Vec3, len(c.faces))
	for h, f := range c.face {
		centroids[f] = centroids[f].Add(c.points[c.point[h]])
	}
	for f, sum := range centroids {
		centroids[f] = sum.Mul(1 / float64(c.sides(int32(f))))
	}
	return centroids
}

// at returns spoke i, counted round and round from the first.
func (s *star) at(i int) *spoke {
	n := len(s.spokes)
	for i += int(s.first); i < 0; {
		i += n
	}
	for i >= n {
		i -= n
	}
	return &s.spokes[i]
}

func (s star) from(first int) star {
	s.first = int32(first)
	return s
}

// shift moves a star whose spokes nothing else uses.
func (s *star) shift(origin vec.Vec3) {
	s.centre = s.centre.Sub(origin)
	for i := range s.spokes {
		k := &s.spokes[i]
		k.end, k.across = k.end.Sub(origin), k.across.Sub(origin)
	}
}

// plus returns a + t·b. It is written out because the compiler keeps arrays in memory.
func plus(a *vec.Vec3, t float64, b *vec.Vec3) vec.Vec3 {
	return vec.Vec3{a[0] + t*b[0], a[1] + t*b[1], a[2] + t*b[2]}
}

func mix(a, b vec.Vec3, t float64) vec.Vec3 {
	return vec.Vec3{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1]), a[2] + t*(b[2]-a[2])}
}

// blend returns outer·(a+b) + inner·(c+d).
func blend(outer float64, a, b *vec.Vec3, inner float64, c, d *vec.Vec3) vec.Vec3 {
	return vec.Vec3{
		outer*(a[0]+b[0]) + inner*(c[0]+d[0]),
		outer*(a[1]+b[1]) + inner*(c[1]+d[1]),
		outer*(a[2]+b[2]) + inner*(c[2]+d[2]),
	}
}

// rule is the way a vertex moves. Its value is the number of sharp edges that calls for it.
type rule int

const (
	smooth rule = iota
	dart
	crease
	corner
)

// rule also returns, for a crease, the sum of its two neighbours.
func (s *star) rule() (r rule, ends vec.Vec3) { return s.ruleWith(s.sharpness, s.spokes) }

// ruleWith is rule for other sharpnesses of the vertex and of its spokes.
func (s *star) ruleWith(sharpness float64, spokes []spoke) (r rule, ends vec.Vec3) {
	if sharpness > 0 {
		return corner, ends
	}
	for i := range spokes {
		if spokes[i].sharpness > 0 {
			r, ends = r+1, ends.Add(s.spokes[i].end)
		}
	}
	return min(r, corner), ends
}

// faceWeight is the share of a face's middle in the point on its edge. That of a heavy triangle is OpenSubdiv's.
func (k *spoke) faceWeight() float64 {
	if k.heavy {
		return 0.47
	}
	return 0.25
}

// loopWeight is the share that Loop's smooth rule gives to all n neighbours together.
func loopWeight(n int) float64 {
	if n == 6 {
		return 0.375
	}
	b := 0.375 + math.Cos(2*math.Pi/float64(n))/4
	return 0.625 - b*b
}

// refined returns the star one step later. It writes the spokes to out, which must be as long as s's.
func (s *star) refined(out []spoke) star {
	n := len(s.spokes)
	var sum vec.Vec3
	if !s.loop {
		for i := range out {
			k := &s.spokes[i]
			out[i].across = blend(0.25, &s.centre, &k.across, 0.25, &k.end, &s.spokes[(i+1)%n].end)
			sum = plus(&sum, 1, &out[i].across)
		}
	}
	wear := s.wear()
	for i, before := 0, n-1; i < n; i, before = i+1, i {
		k, o := &s.spokes[i], &out[i]
		if s.loop {
			o.end = blend(0.375, &s.centre, &k.end, 0.125, &s.spokes[before].end, &s.spokes[(i+1)%n].end)
		} else {
			w := (k.faceWeight() + s.spokes[before].faceWeight()) / 2
			o.end = blend(0.5-w, &s.centre, &k.end, w, &o.across, &out[before].across)
		}
		o.sharpness, o.far, o.hollow, o.heavy, sum = 0, 0, k.hollow, false, plus(&sum, 1, &k.end)
		if k.sharpness > 0 {
			s.sharpen(k, o, wear)
		}
	}
	var rounded vec.Vec3
	if s.loop {
		rounded = mix(s.centre, sum.Mul(1/float64(n)), loopWeight(n))
	} else {
		rounded = mix(s.centre, sum.Mul(0.5/float64(n)), 2/float64(n))
	}
	return star{centre: s.moved(rounded, out), sharpness: worn(s.sharpness), spokes: out, first: s.first, site: s.site, loop: s.loop, chaikin: s.chaikin}
}

// sharpen corrects next, which the smooth rule has made of a sharp spoke. An edge whose halves do not both
// stay sharp blends the two rules by its sharpness.
func (s *star) sharpen(k, next *spoke, wear wear) {
	next.sharpness = wear.of(k.sharpness)
	lasts := k.sharpness >= 1
	if s.chaikin && semiSharp(k.sharpness) {
		lasts = next.sharpness > 0 && k.far > 0
		next.far = float32(chaikinWear(next.sharpness, float64(k.far)).of(next.sharpness))
	}
	if middle := mix(s.centre, k.end, 0.5); lasts {
		next.end = middle
	} else {
		next.end = mix(next.end, middle, k.sharpness)
	}
}

// moved returns the vertex one step later, given where the smooth rule puts it and its next spokes. When the rule
// is about to change, the old and the new are blended by the mean of the sharpnesses that run out.
func (s *star) moved(rounded vec.Vec3, spokes []spoke) vec.Vec3 {
	by := func(r rule, ends vec.Vec3) vec.Vec3 {
		switch r {
		case corner:
			return s.centre
		case crease:
			return mix(s.centre, ends.Mul(0.5), 0.25)
		}
		return rounded
	}
	now, ends := s.rule()
	if now < crease {
		return rounded
	}
	next, nextEnds := s.ruleWith(worn(s.sharpness), spokes)
	if next == now {
		return by(now, ends)
	}
	var sum, count float64
	if s.sharpness > 0 && s.sharpness <= 1 {
		sum, count = s.sharpness, 1
	}
	for i := range spokes {
		if sharpness := s.spokes[i].sharpness; sharpness > 0 && spokes[i].sharpness == 0 {
			sum, count = sum+sharpness, count+1
		}
	}
	return mix(by(next, nextEnds), by(now, ends), min(sum/count, 1))
}

// settled reports whether every further step uses the same rules.
func (s *star) settled() bool {
	for i := range s.spokes {
		if semiSharp(s.spokes[i].sharpness) {
			return false
		}
	}
	return !s.mixed && !semiSharp(s.sharpness)
}

// sector returns the sharp spokes on either side of face 0, from ≤ 0 and to ≥ 1. There must be one.
func (s *star) sector() (from, to int) {
	for s.at(from).sharpness == 0 {
		from--
	}
	for to = 1; s.at(to).sharpness == 0; {
		to++
	}
	return from, to
}

// valence returns that of a regular vertex.
func (s *star) valence() int {
	if s.loop {
		return 6
	}
	return 4
}

// regularHere reports whether the vertex is regular as far as face 0 can tell.
func (s *star) regularHere() bool {
	if !s.settled() {
		return false
	}
	switch r, _ := s.rule(); r {
	case smooth:
		return len(s.spokes) == s.valence()
	case crease:
		from, to := s.sector()
		return to-from == s.valence()/2
	case corner:
		return s.at(0).sharpness > 0 && s.at(1).sharpness > 0
	}
	return false
}
