package sew

import (
	"math"

	"tessview/internal/parallel"
)

// A coedge is taken for all of a stated edge across a gap of at most wholeShare of its length, and
// only if it is longer than shortestWhole times the narrowest gap. Shorter ones may have to collapse.
const wholeShare, shortestWhole = 0.01, 100

// wholeGap returns how far a coedge of some length may be from its edge's ends, and from its mate.
func (s *sewer) wholeGap(length float64) float64 { return min(wholeShare*length, s.gaps.Crack) }

// findWhole finds, for each of a face's edges, the coedges in the index that have its ends and pass its middle.
func (s *sewer) findWhole(edges []*statedEdge) {
	for _, e := range edges {
		if e.uses != 2 {
			continue
		}
		for _, i := range s.index.near(e.ends[0], s.gaps.Crack) {
			for c := range s.index.free[i].parts {
				if s.spans(c, e, s.gaps.Crack) && s.isWhole(c, e) {
					e.whole = append(e.whole, c)
				}
			}
		}
	}
}

// spans reports whether a coedge has an edge's ends, in either order.
func (s *sewer) spans(c *coedge, e *statedEdge, gap float64) bool {
	return s.within(c.from, &e.ends[0], gap) && s.within(c.to, &e.ends[1], gap) ||
		s.within(c.from, &e.ends[1], gap) && s.within(c.to, &e.ends[0], gap)
}

func (s *sewer) isWhole(c *coedge, e *statedEdge) bool {
	length := c.Length()
	if !(length > shortestWhole*s.gaps.Narrowest) || !s.spans(c, e, s.wholeGap(length)) {
		return false
	}
	_, estimate := c.Nearest(e.Point((e.from+e.to)/2), -math.MaxFloat64)
	return estimate <= widestStray*length
}

// sewWhole sews the edges that are one coedge on each of two faces, where those lie close together.
// That needs no search along the file's curve.
func (s *sewer) sewWhole(edges []*statedEdge) {
	matches := make([]match, len(edges))
	parallel.Chunks(len(edges), 256, func(from, to int) {
		for i := from; i < to; i++ {
			whole := edges[i].whole
			if len(whole) != 2 || whole[0].face == whole[1].face {
				continue
			}
			gap := s.wholeGap(whole[0].Length()) / probeMargin
			if m, _, ok := measure(whole[0], whole[1], gap); ok {
				matches[i] = m
			}
		}
	})
	for i, m := range matches {
		if m.a != nil && m.a.free() && m.b.free() {
			m.a.stated, m.b.stated, edges[i].sewn = edges[i], edges[i], true
			s.choose(matches[i:i+1], pass{folds: true})
		}
	}
}
