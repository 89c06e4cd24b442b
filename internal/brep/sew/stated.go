package sew

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/patch/curve"
	"tessview/vec"
)

// statedEdge is an edge of a file, and the coedges that lie along it.
type statedEdge struct {
	curve    curve.Curve
	place    *affine.Map
	space    spatial.Curve
	from, to float64
	coedges  []*coedge
	// gap is how far the coedges are from the curve.
	gap float64
}

// Point returns a point of the edge in the model's coordinates.
func (e *statedEdge) Point(t float64) vec.Vec3 { return e.place.Point(e.curve.Eval(t).Point) }

func (e *statedEdge) sample() {
	e.from, e.to = e.curve.Domain()
	stops := []float64{e.from}
	for _, s := range e.curve.Segments() {
		parts := (len(s.Points) + 1) / 2 // a cubic may have an inflection at its middle
		for k := 1; k <= parts; k++ {
			stops = append(stops, s.T0+(s.T1-s.T0)*float64(k)/float64(parts))
		}
	}
	e.space = spatial.NewCurve(e, stops)
}

// sewStated sews the faces that a file says share an edge, each edge on its own and across its own gap.
//
// A face's loops are not the file's as they stand: they are cut at seams and creases, and go straight
// on through a smooth vertex. So they are split at the file's vertices, and each coedge goes to the
// edge of its face that it lies along. Seams, creases and whatever fits no edge are left to the passes.
func (s *sewer) sewStated() {
	var edges []*statedEdge
	byFace, known := make([][]*statedEdge, len(s.faces)), map[*brep.StatedEdge]*statedEdge{}
	for i, f := range s.faces {
		if f.Stated == nil {
			continue
		}
		for _, e := range f.Stated.Edges {
			if known[e] == nil {
				known[e] = &statedEdge{curve: e.Curve, place: f.Place}
				edges = append(edges, known[e])
			}
			byFace[i] = append(byFace[i], known[e])
		}
	}
	if len(edges) == 0 {
		return
	}
	parallel.Chunks(len(edges), 256, func(from, to int) {
		for _, e := range edges[from:to] {
			e.sample()
		}
	})
	for i, own := range byFace {
		if len(own) > 0 {
			s.splitAtVertices(int32(i), own)
			s.assign(int32(i), own)
		}
	}
	for _, e := range edges {
		// Each of two faces may be as far off, to either side, and more so between the probes.
		s.sew(e.coedges, pass{gap: max(3*e.gap, s.gaps.Narrowest), folds: true})
	}
	s.listFree()
}

// freeOn returns a face's free coedges.
func (s *sewer) freeOn(face int32) (free []*coedge) {
	for _, first := range s.loops[face] {
		for c := range first.loop {
			if c.free() {
				free = append(free, c)
			}
		}
	}
	return free
}

// splitAtVertices splits a face's coedges at the ends of its edges, where they have no corner yet.
func (s *sewer) splitAtVertices(face int32, edges []*statedEdge) {
	free := s.freeOn(face)
	boxes := make([]spatial.Box, len(free))
	for i, c := range free {
		boxes[i] = c.Box()
	}
	tree := spatial.NewTree(boxes)
	var near []int32
	for _, e := range edges {
		for _, vertex := range [...]vec.Vec3{e.Point(e.from), e.Point(e.to)} {
			near = tree.Overlapping(near[:0], spatial.Box{Min: vertex, Max: vertex}.Padded(s.gaps.Closing), math.MaxInt)
			if slices.ContainsFunc(near, func(i int32) bool { return s.corners[free[i].from].point.Sub(vertex).Len() <= s.gaps.Narrowest }) {
				continue
			}
			var nearest *coedge
			at, least := 0.0, s.gaps.Closing
			for _, i := range near {
				for c := range free[i].parts {
					if t, distance := c.Nearest(vertex, least); distance < least {
						nearest, at, least = c, t, distance
					}
				}
			}
			if nearest != nil && s.clearOfEnds(nearest, at, 2*least+s.gaps.Narrowest) {
				s.split(nearest, at)
			}
		}
	}
}

// parts yields c and the coedges that were split from it.
func (c *coedge) parts(yield func(*coedge) bool) {
	for yield(c) && c.continuedBy(c.next) {
		c = c.next
	}
}

// widestStray is how far a coedge may be from its edge, as a share of its own length. A seam that
// leaves an edge at its end is as far from it as it is long.
const widestStray = 0.1

// assign gives each free coedge of a face to the edge that it lies along.
func (s *sewer) assign(face int32, edges []*statedEdge) {
	boxes := make([]spatial.Box, len(edges))
	for i, e := range edges {
		boxes[i] = e.space.Box(e.from, e.to)
	}
	tree := spatial.NewTree(boxes)
	var near []int32
	for _, c := range s.freeOn(face) {
		probes := [...]vec.Vec3{c.At(0.5), c.At(0), c.At(1), c.At(0.2), c.At(0.8)}
		var best *statedEdge
		least := max(min(widestStray*c.Length(), s.gaps.Closing), s.gaps.Narrowest)
		near = tree.Overlapping(near[:0], spatial.Box{Min: probes[0], Max: probes[0]}.Padded(least), math.MaxInt)
		for _, i := range near {
			e, farthest := edges[i], 0.0
			for k := 0; k < len(probes) && farthest < least; k++ {
				_, distance := e.space.Nearest(probes[k], e.from, e.to, least)
				farthest = max(farthest, distance)
			}
			if farthest < least {
				best, least = e, farthest
			}
		}
		if best != nil {
			c.stated = best
			best.coedges, best.gap = append(best.coedges, c), max(best.gap, least)
		}
	}
}
