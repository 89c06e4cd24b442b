package sew

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/vec"
)

// pass is one round of sewing.
type pass struct {
	gap float64
	// folds lets faces that lie on each other be paired though nothing else joins them. They are more
	// often those of solids that touch than a knife's edge, so they wait until the others have had their turn.
	folds bool
	// tentative marks what the pass does as holding only if the shell closes.
	tentative bool
	// flaps lets the two sides of a narrow part of a face be paired, when nothing else is left for them.
	flaps bool
}

// sewFree runs a pass over all free coedges.
func (s *sewer) sewFree(p pass) {
	s.free = s.sew(s.free, p)
	if s.twisted {
		s.untwist()
	}
}

// sew runs a pass over some free coedges, and returns those that stay free, in their memory. Splits
// that led to no pair are undone, so a true rim stays as it is.
func (s *sewer) sew(free []*coedge, p pass) []*coedge {
	if len(free) == 0 {
		return free
	}
	s.cluster(free, p.gap)
	for _, c := range free {
		s.collapse(c, p)
	}
	free = slices.DeleteFunc(free, func(c *coedge) bool { return c.collapsed })
	free = s.splitAtClusters(free, p.gap)
	s.pair(free, p)
	for _, c := range free {
		for c.free() && c.next.free() && c.continuedBy(c.next) {
			c.absorbNext()
		}
	}
	return slices.DeleteFunc(free, func(c *coedge) bool { return !c.free() })
}

// continuedBy reports whether a split has parted c from another coedge.
func (c *coedge) continuedBy(after *coedge) bool {
	return after.Pcurve == c.Pcurve && after.Start == c.End && after.stated == c.stated
}

// absorbNext undoes a split. The first part of a pcurve is never absorbed, so sewer.loops stays true.
func (c *coedge) absorbNext() {
	after := c.next
	c.End, c.to, c.next, after.Pcurve = after.End, after.to, after.next, nil
}

// clusters gathers the ends of a pass's coedges.
type clusters struct {
	// of holds the cluster of each corner at such an end.
	of      []int32
	centres []vec.Vec3
	boxes   []spatial.Box
	tree    spatial.Tree
}

// cluster puts each end in the nearest cluster whose centre is within the gap, or else in a new one.
// Corners that are joined already go together.
func (s *sewer) cluster(free []*coedge, gap float64) {
	k := &s.clusters
	k.of = append(k.of, make([]int32, len(s.corners)-len(k.of))...)
	k.centres = k.centres[:0]
	for _, c := range free {
		k.of[s.joined.Root(c.from)], k.of[s.joined.Root(c.to)] = brep.None, brep.None
	}
	grid := spatial.NewGrid(s.corners[free[0].from].point, gap, 0, 2*len(free))
	for _, c := range free {
		for _, end := range [...]int32{c.from, c.to} {
			root, point := s.joined.Root(end), s.corners[end].point
			if k.of[root] == brep.None {
				nearest, least := int32(brep.None), gap*gap
				grid.Find(point, func(i int32) bool {
					if squared := k.centres[i].Sub(point).LenSqr(); squared <= least {
						nearest, least = i, squared
					}
					return false
				})
				if nearest == brep.None {
					nearest, k.centres = grid.Add(point), append(k.centres, point)
				}
				k.of[root] = nearest
			}
			k.of[end] = k.of[root]
		}
	}
	k.boxes = k.boxes[:0]
	for _, p := range k.centres {
		k.boxes = append(k.boxes, spatial.Box{Min: p, Max: p})
	}
	k.tree.Reset(k.boxes)
}

// collapseReach is how many gaps a coedge may stray from the one cluster at both its ends, and still be a point.
const collapseReach = 1.5

// collapse marks a coedge that never leaves its one cluster.
func (s *sewer) collapse(c *coedge, p pass) {
	const probes = 8
	k := s.clusters.of[c.from]
	if k != s.clusters.of[c.to] {
		return
	}
	reach := 0.0
	for i := range probes + 1 {
		reach = max(reach, c.At(float64(i)/probes).Sub(s.clusters.centres[k]).Len())
		if !(reach <= collapseReach*p.gap) {
			return
		}
	}
	c.collapsed, c.tentative, c.gap = true, p.tentative, reach
	c.joinEnds(s.joined)
}

// stop is a cluster that lies on a coedge, at a parameter.
type stop struct {
	t       float64
	cluster int32
}

// splitAtClusters cuts coedges at the clusters that lie on them, and appends the new ones.
func (s *sewer) splitAtClusters(free []*coedge, gap float64) []*coedge {
	stops := make([][]stop, len(free))
	parallel.Chunks(len(free), 512, func(from, to int) {
		var near []int32
		for i := from; i < to; i++ {
			near = s.clusters.tree.Overlapping(near[:0], free[i].Box().Padded(gap), math.MaxInt)
			stops[i] = s.stopsOn(free[i], near, gap)
		}
	})
	for i, c := range free[:len(stops)] {
		for _, at := range stops[i] {
			if rest := s.split(c, at.t); rest != nil {
				s.clusters.of = append(s.clusters.of, at.cluster)
				c, free = rest, append(free, rest)
			}
		}
	}
	return free
}

// stopsOn returns, in order, those of some clusters that lie on a coedge, and clear of its ends.
func (s *sewer) stopsOn(c *coedge, near []int32, gap float64) (stops []stop) {
	for _, k := range near {
		if k == s.clusters.of[c.from] || k == s.clusters.of[c.to] {
			continue
		}
		if t, distance := c.Nearest(s.clusters.centres[k], gap); distance <= gap && s.clearOfEnds(c, t, gap/4) {
			stops = append(stops, stop{t, k})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.t, b.t), cmp.Compare(a.cluster, b.cluster)) })
	return stops
}

func (s *sewer) clearOfEnds(c *coedge, t, margin float64) bool {
	p := c.Point(t)
	return min(p.Sub(s.corners[c.from].point).Len(), p.Sub(s.corners[c.to].point).Len()) > margin
}

// shortestPart is the least range of a pcurve's parameter that a split leaves.
const shortestPart = 1e-10

// split cuts a coedge at a parameter, at a new corner, and returns the second part. It returns nil
// if either part would be nothing.
func (s *sewer) split(c *coedge, t float64) *coedge {
	if !(t > c.Start+shortestPart && t < c.End-shortestPart) {
		return nil
	}
	s.corners = append(s.corners, corner{c.Point(t), brep.None})
	rest := *c
	rest.Start, rest.from = t, s.joined.Add()
	c.End, c.to, c.next = t, rest.from, &rest
	return &rest
}
