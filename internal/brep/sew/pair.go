package sew

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parallel"
)

// match is two coedges that could be sewn.
type match struct {
	a, b    *coedge
	gap     float64
	opposed bool
	// folded says that the two faces lie on each other.
	folded bool
	// narrow says that the two are the sides of a narrow part of one face, or of a narrow hole in it.
	narrow bool
}

// crowd is the most coedges between two clusters that are all compared with one another.
const crowd = 64

// pair sews coedges that run between the same clusters.
func (s *sewer) pair(free []*coedge, p pass) {
	bundles := s.bundles(free)
	matches := make([][]match, len(bundles))
	parallel.Chunks(len(bundles), 128, func(from, to int) {
		for i := from; i < to; i++ {
			for n, c := range bundles[i] {
				for _, earlier := range bundles[i][max(0, n-crowd):n] {
					if m, ok := s.compare(earlier, c, p.gap); ok {
						matches[i] = append(matches[i], m)
					}
				}
			}
		}
	})
	// What is plain goes first, and then helps to decide the rest.
	for _, plain := range [...]bool{true, false} {
		for _, rivals := range matches {
			if len(rivals) > 0 && plain == (len(rivals) == 1) {
				s.choose(rivals, p)
			}
		}
	}
}

// bundles returns the sets of two or more coedges that run between the same clusters.
func (s *sewer) bundles(free []*coedge) (bundles [][]*coedge) {
	type entry struct {
		ends  uint64
		index int32
	}
	entries := make([]entry, len(free))
	for i, c := range free {
		a, b := s.clusters.of[c.from], s.clusters.of[c.to]
		entries[i] = entry{uint64(min(a, b))<<32 | uint64(max(a, b)), int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.ends != b.ends {
			return cmp.Compare(a.ends, b.ends)
		}
		return cmp.Or(cmp.Compare(free[a.index].face, free[b.index].face), cmp.Compare(a.index, b.index))
	})
	sorted, start := make([]*coedge, len(free)), 0
	for i, e := range entries {
		sorted[i] = free[e.index]
		if i+1 == len(entries) || entries[i+1].ends != e.ends {
			if i > start {
				bundles = append(bundles, sorted[start:i+1])
			}
			start = i + 1
		}
	}
	return bundles
}

const (
	// Two coedges are compared at between fewestProbes and mostProbes points.
	fewestProbes, mostProbes = 4, 16
	// probeMargin allows for the gap between the probes.
	probeMargin = 1.1
	// backtrack is the share of a coedge by which its nearest points to another may double back.
	backtrack = 0.1
	// foldCosine is that of the angle, 6°, within which two faces lie on each other.
	foldCosine = 0.995
)

// compare is measure for two coedges between the same clusters, and tells how their faces lie too.
func (s *sewer) compare(a, b *coedge, gap float64) (m match, ok bool) {
	m, middle, ok := measure(a, b, gap)
	if !ok {
		return m, false
	}
	if from := s.clusters.of[a.from]; from != s.clusters.of[a.to] { // a ring's ends do not tell
		m.opposed = from != s.clusters.of[b.from]
	}
	m.folded = a.Inward(a.T(0.5)).Dot(b.Inward(middle)) > foldCosine
	m.narrow = s.narrow(a, b, middle, gap)
	return m, true
}

// measure reports whether two coedges with the same ends stay within a gap of each other. The middle of
// a is nearest to b at the parameter middle.
func measure(a, b *coedge, gap float64) (m match, middle float64, ok bool) {
	m.a, m.b = a, b
	middle, distance := b.Nearest(a.At(0.5), gap)
	if !(distance <= gap) {
		return m, middle, false
	}
	_, back := a.Nearest(b.At(0.5), gap)
	m.gap = max(distance, back)
	n := min(max(len(a.Samples()), len(b.Samples()), fewestProbes), mostProbes)
	var drift, travel, first, before float64
	for k := range n {
		share := (float64(k) + 0.5) / float64(n)
		t, d := b.Nearest(a.At(share), gap)
		m.gap = max(m.gap, d)
		if !(m.gap <= gap) {
			return m, middle, false
		}
		if k == 0 {
			first, before = t, t
		}
		drift, travel, before = drift+(share-0.5)*(t-b.T(0.5)), travel+math.Abs(t-before), t
	}
	if travel > math.Abs(before-first)+backtrack*(b.End-b.Start) {
		return m, middle, false
	}
	m.gap, m.opposed = probeMargin*m.gap, drift < 0
	return m, middle, true
}

// narrow reports whether two coedges are the sides of a narrow part of one face, or of a narrow hole
// in it that is more than a slit. Sewing them would lose it. The middle of a is nearest to b at t.
func (s *sewer) narrow(a, b *coedge, t, gap float64) bool {
	if a.face != b.face {
		return false
	}
	p, q := a.Place(a.T(0.5)), b.Place(t)
	here := a.Sheet.Point(p)
	if a.Sheet.Point(p.Add(q).Mul(0.5)).Sub(here).Len() > 2*gap {
		// They meet across the seam of a closed surface, or else merely come near.
		return gap > s.gaps.Slit && a.Side == brep.None && b.Side == brep.None
	}
	return gap > s.gaps.Slit || !(b.Sheet.Point(q).Sub(here).Dot(a.Inward(a.T(0.5))) < 0)
}

// choose sews the best of some matches between the same clusters.
func (s *sewer) choose(matches []match, p pass) {
	if len(matches) > 1 {
		if p.gap < s.gaps.Crack && !p.folds && s.undecided(matches) {
			return
		}
		s.rank(matches)
	}
	for _, twisted := range [...]bool{false, true} {
		for _, m := range matches {
			if !m.a.free() || !m.b.free() || !s.allows(p, m) || !s.shells.Join(m.a.face, m.b.face, !m.opposed) && !twisted {
				continue
			}
			tentative := p.tentative || m.narrow
			m.a.mate, m.a.opposed, m.a.gap, m.a.tentative = m.b, m.opposed, m.gap, tentative
			m.b.mate, m.b.opposed, m.b.gap, m.b.tentative = m.a, m.opposed, m.gap, tentative
			m.a.joinEnds(s.joined)
			s.twisted = s.twisted || twisted
		}
	}
}

// undecided reports whether some matches are at a narrow part of a face that is not yet sewn to any of
// its neighbours there. Either of them fits either side, and the wrong choice would turn the face over.
func (s *sewer) undecided(matches []match) bool {
	k := slices.IndexFunc(matches, func(m match) bool { return m.narrow })
	if k < 0 {
		return false
	}
	face := matches[k].a.face
	return !slices.ContainsFunc(matches, func(m match) bool {
		return (m.a.face == face) != (m.b.face == face) && s.shells.Root(m.a.face) == s.shells.Root(m.b.face)
	})
}

// allows reports whether a pass may sew a match.
func (s *sewer) allows(p pass, m match) bool {
	switch {
	case m.narrow:
		return p.flaps
	case m.folded && s.shells.Root(m.a.face) != s.shells.Root(m.b.face):
		// Across a wide gap, faces that lie on each other are two skins, one behind the other.
		return p.folds && m.gap <= s.gaps.Crack
	}
	return true
}

// untwist parts the pairs that would leave a shell with one side only. The longer pairs prevail, since
// one that is about as long as the file's gaps may have been made the wrong way round. A Möbius strip
// that closes exactly stays as it is.
func (s *sewer) untwist() {
	type pair struct {
		*coedge
		length float64
	}
	var pairs []pair
	for c := range s.coedges {
		if c.mate != nil && c.from < c.mate.from {
			pairs = append(pairs, pair{c, c.Length()})
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.length, a.length) })
	s.shells, s.twisted = s.joinPieces(), false
	for _, p := range pairs {
		a, b := &s.faces[p.face], &s.faces[p.mate.face]
		strip := p.gap <= s.gaps.Narrowest && p.length > s.gaps.Closing && (a.Surface == b.Surface || a.Welded != nil)
		if !s.shells.Join(p.face, p.mate.face, !p.opposed) && !strip {
			p.mate.mate, p.mate.tentative = nil, false
			p.mate, p.tentative = nil, false
		}
	}
	s.joined = s.joinCorners()
	s.listFree()
}

// The ranks of rival matches, from the best.
const (
	oneSurface = iota
	// besideSliver comes early, since a sliver's neighbours could pass it by, and leave it free.
	besideSliver
	oneShell
	// partsFolds is a match of a face that another lies on with one that none does.
	partsFolds
	unrelated
	twoGroups
	folded
	narrow
)

// rank sorts matches. Where solids touch, it tries to keep each to itself: by the parts' names, by
// what is sewn already, by parting faces that lie on each other, and by the file's order.
func (s *sewer) rank(matches []match) {
	var covered, slivers []*coedge
	for _, m := range matches {
		if m.narrow {
			slivers = append(slivers, m.a, m.b)
		} else if m.folded {
			covered = append(covered, m.a, m.b)
		}
	}
	rank := func(m match) (class int, within float64) {
		a, b := &s.faces[m.a.face], &s.faces[m.b.face]
		order := math.Abs(float64(a.Surface - b.Surface))
		switch {
		case m.narrow:
			return narrow, m.gap
		case m.folded:
			return folded, order
		case a.Surface == b.Surface:
			return oneSurface, m.gap
		case slices.Contains(slivers, m.a) || slices.Contains(slivers, m.b):
			return besideSliver, m.gap
		case a.Group != b.Group:
			return twoGroups, order
		case s.shells.Root(m.a.face) == s.shells.Root(m.b.face):
			return oneShell, m.gap
		case slices.Contains(covered, m.a) != slices.Contains(covered, m.b):
			return partsFolds, order
		}
		return unrelated, order
	}
	slices.SortStableFunc(matches, func(a, b match) int {
		classA, withinA := rank(a)
		classB, withinB := rank(b)
		return cmp.Or(cmp.Compare(classA, classB), cmp.Compare(withinA, withinB))
	})
}
