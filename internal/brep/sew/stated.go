package sew

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/parallel"
	"tessview/internal/r3"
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
	ends     [2]vec.Vec3
	// uses counts the times that faces list it, and whole holds their coedges that seem to be all of it.
	uses  int
	whole []*coedge
	// sewn says that nothing is left to do for it.
	sewn    bool
	coedges []*coedge
	// gap is how far the coedges are from the curve.
	gap float64
}

// Point returns a point of the edge in the model's coordinates.
func (e *statedEdge) Point(t float64) vec.Vec3 {
	if path, quick := e.curve.(spatial.Path); quick {
		return e.place.Point(path.Point(t))
	}
	return e.place.Point(e.curve.Eval(t).Point)
}

func newStatedEdge(c curve.Curve, place *affine.Map) *statedEdge {
	e := &statedEdge{curve: c, place: place}
	e.from, e.to = c.Domain()
	e.ends = [2]vec.Vec3{e.Point(e.from), e.Point(e.to)}
	return e
}

func (e *statedEdge) sample() {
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
// on through a smooth vertex. So they are split at the file's vertices. Most edges then have one
// coedge on each face, with the same ends. Of the others, each coedge goes to the edge of its face that it
// lies along. Creases and whatever fits no edge are left to the passes.
func (s *sewer) sewStated() {
	edges, byFace := s.statedEdges()
	if len(edges) == 0 {
		return
	}
	for i, own := range byFace {
		if len(own) > 0 {
			s.indexFree(int32(i))
			s.splitAtVertices(own)
			s.findWhole(own)
		}
	}
	s.sewWhole(edges)
	sewn := func(e *statedEdge) bool { return e.sewn }
	edges = slices.DeleteFunc(edges, sewn)
	parallel.Chunks(len(edges), 256, func(from, to int) {
		for _, e := range edges[from:to] {
			e.sample()
		}
	})
	for i, own := range byFace {
		if left := slices.DeleteFunc(own, sewn); len(left) > 0 {
			s.assign(int32(i), left)
		}
	}
	for _, e := range edges {
		// Each of two faces may be as far off, to either side, and more so between the probes.
		s.sew(e.coedges, pass{gap: max(3*e.gap, s.gaps.Narrowest), folds: true})
	}
	s.listFree()
}

// statedEdges returns the file's edges, each once, and those of each face.
func (s *sewer) statedEdges() (edges []*statedEdge, byFace [][]*statedEdge) {
	byFace = make([][]*statedEdge, len(s.faces))
	known := map[*brep.StatedEdge]*statedEdge{}
	for i, f := range s.faces {
		if f.Stated == nil {
			continue
		}
		byFace[i] = make([]*statedEdge, len(f.Stated.Edges))
		for k, stated := range f.Stated.Edges {
			e := known[stated]
			if e == nil {
				e = newStatedEdge(stated.Curve, f.Place)
				known[stated], edges = e, append(edges, e)
			}
			byFace[i][k] = e
			e.uses++
		}
	}
	return edges, byFace
}

// faceIndex finds things of one face by their place. Its memory serves one face after another.
type faceIndex struct {
	free  []*coedge
	boxes []spatial.Box
	tree  spatial.Tree
	found []int32
}

// near returns the indices of the boxes within a distance of a point. They last until the next call.
func (x *faceIndex) near(p vec.Vec3, distance float64) []int32 {
	x.found = x.tree.Overlapping(x.found[:0], spatial.Box{Min: p, Max: p}.Padded(distance), math.MaxInt)
	return x.found
}

// indexFree makes the index one of a face's free coedges.
func (s *sewer) indexFree(face int32) {
	x := &s.index
	x.free, x.boxes = s.appendFree(x.free[:0], face), x.boxes[:0]
	for _, c := range x.free {
		x.boxes = append(x.boxes, c.Box())
	}
	x.tree.Reset(x.boxes)
}

// appendFree appends a face's free coedges.
func (s *sewer) appendFree(free []*coedge, face int32) []*coedge {
	for _, first := range s.loops[face] {
		for c := range first.loop {
			if c.free() {
				free = append(free, c)
			}
		}
	}
	return free
}

// splitAtVertices splits the coedges in the index at the ends of their face's edges, where they have no corner yet.
func (s *sewer) splitAtVertices(edges []*statedEdge) {
	free := s.index.free
	for _, e := range edges {
		for _, vertex := range e.ends {
			near := s.index.near(vertex, s.gaps.Closing)
			if slices.ContainsFunc(near, func(i int32) bool { return s.cornerAt(free[i], &vertex) }) {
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

// cornerAt reports whether a part of a coedge starts at a point.
func (s *sewer) cornerAt(whole *coedge, point *vec.Vec3) bool {
	for c := range whole.parts {
		if s.within(c.from, point, s.gaps.Narrowest) {
			return true
		}
	}
	return false
}

func (s *sewer) within(corner int32, point *vec.Vec3, distance float64) bool {
	d := r3.Of(&s.corners[corner].point).Sub(r3.Of(point))
	return d.Dot(d) <= distance*distance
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
	x := &s.index
	x.free, x.boxes = s.appendFree(x.free[:0], face), x.boxes[:0]
	for _, e := range edges {
		x.boxes = append(x.boxes, e.space.Box(e.from, e.to))
	}
	x.tree.Reset(x.boxes)
	for _, c := range x.free {
		probes := [...]vec.Vec3{c.At(0.5), c.At(0), c.At(1), c.At(0.2), c.At(0.8)}
		var best *statedEdge
		least := max(min(widestStray*c.Length(), s.gaps.Closing), s.gaps.Narrowest)
		for _, i := range x.near(probes[0], least) {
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
