// Package sew joins the loops of faces by shared edges and vertices.
//
// It works in passes, from narrow gaps to wide ones, so that small features are closed before a wide
// gap could swallow them (pass.go). A pass gathers the ends of free coedges into clusters, splits
// coedges where others end on them, and pairs those that then have the same ends and the same way
// between (pair.go). Where a file says which faces share an edge, those go first, across whatever gap
// the file has left (stated.go).
//
// Vertices follow from the pairs alone (finish.go): two corners are one vertex only if a chain of
// sewn edges says so. Each shell is therefore a manifold, also where solids touch.
package sew

import (
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/brep/boundary"
	"tessview/internal/disjoint"
	"tessview/internal/parallel"
	"tessview/patch/trim"
	"tessview/vec"
)

// Face is a face to sew.
type Face struct {
	Surface int32
	Sheet   *brep.Sheet
	// Trim is nil if all of the sheet is kept.
	Trim *trim.Region
	// Group is the name of the face's part. Where solids touch, it helps to keep them apart.
	Group string
	// Piece is any number that the faces have in common which are joined already. Turned tells
	// whether this one faces the other way from the first of them.
	Piece  int32
	Turned bool
	// Welded is nil unless the face is a welded patch.
	Welded *Welded
	// Stated is nil unless a file lists the face's edges. Place takes those to the model's coordinates.
	Stated *brep.StatedFace
	Place  *affine.Map
}

// Welded describes a welded patch.
type Welded struct {
	Patch int32
	// Loose marks the sides to be sewn.
	Loose [4]bool
	// Starts holds the welded vertex at which each side starts, going anticlockwise.
	Starts [4]int32
	// Open says that the face's piece has a rim that is not loose, so it cannot be closed.
	Open bool
}

// Gaps says how wide a gap may be, in the model's units. None is less than the one before.
type Gaps struct {
	// Narrowest is the width of the first pass.
	Narrowest float64
	// Slit is the widest gap within one face that is a flaw, and not a hole.
	Slit float64
	// Sure is the widest gap that is sewn in any shell.
	Sure float64
	// Closing is the widest gap that is sewn if that closes a shell.
	Closing float64
	// ShellShare, unless 0, limits that to a share of the shell's own diagonal. It is no length.
	ShellShare float64
	// Crack is the widest gap that is recorded, if it is not sewn. It may be less than the others.
	Crack float64
}

// growth is the ratio of one pass's gap to that of the pass before. The first is at least leastShare of Gaps.Sure.
const growth, leastShare = 3, 1e-9

// Sew returns the faces, edges, vertices and welds that some faces make.
func Sew(faces []Face, gaps Gaps) *brep.Model {
	s := newSewer(faces, gaps)
	s.sewStated()
	for gap := max(gaps.Narrowest, leastShare*gaps.Sure); 0 < gap && gap < gaps.Sure/1.5; gap *= growth {
		s.sewFree(pass{gap: gap})
	}
	s.sewFree(pass{gap: gaps.Sure, folds: true})
	for gap := 2 * gaps.Sure; 0 < gap && gap < gaps.Closing/1.5; gap *= 2 {
		s.sewFree(pass{gap: gap, folds: true, tentative: true})
	}
	// One pair can bring the ends of another together.
	const lastPasses = 3
	for i := range lastPasses {
		s.sewFree(pass{gap: gaps.Closing, folds: true, tentative: true, flaps: i > 0})
	}
	s.dropSlivers()
	s.reopen()
	return s.finish()
}

// sewer is one call of Sew.
type sewer struct {
	faces []Face
	gaps  Gaps
	// loops holds for each face one coedge of each loop.
	loops [][]*coedge
	// free holds the coedges that may still be sewn.
	free []*coedge
	// corners holds the points at which one coedge follows another. joined says which of them the
	// pairs so far have made one.
	corners []corner
	joined  *disjoint.Sets
	// shells joins the faces that are sewn so far.
	shells *disjoint.Sets
	// twisted says that a pair disagrees with the shells.
	twisted bool

	clusters clusters
	index    faceIndex
}

// corner is a point of a loop.
type corner struct {
	point vec.Vec3
	// welded is the welded vertex there, or None.
	welded int32
}

// coedge is a part of a loop while it is sewn. It has no pcurve if it is a side that stays welded.
type coedge struct {
	brep.Arc
	face int32
	// side is the side of a welded patch that the coedge is, or is a part of.
	side uint8
	// from and to are corners.
	from, to   int32
	next, mate *coedge
	// opposed says that the mate runs the other way, as it does if both face the same way.
	opposed   bool
	collapsed bool
	// tentative says that the pair, or the collapse, holds only if the shell closes.
	tentative bool
	// gap is the distance to the mate, or else the reach of a collapsed coedge.
	gap float64
	// covers is how far a sliver is that the coedge stands for.
	covers float64
	// across is the mate that was given up because the shell did not close.
	across *coedge
	// stated is the edge of the file that it lies along, if any.
	stated *statedEdge
	// edge is the index of its edge, once there is one.
	edge int32
}

func (c *coedge) free() bool { return c.Pcurve != nil && c.mate == nil && !c.collapsed }

// loop yields the coedges of c's loop.
func (c *coedge) loop(yield func(*coedge) bool) {
	for k := c; yield(k) && k.next != c; {
		k = k.next
	}
}

// coedges yields those of all faces.
func (s *sewer) coedges(yield func(*coedge) bool) {
	for _, loops := range s.loops {
		for _, first := range loops {
			for c := range first.loop {
				if !yield(c) {
					return
				}
			}
		}
	}
}

func newSewer(faces []Face, gaps Gaps) *sewer {
	s := &sewer{faces: faces, gaps: gaps, loops: make([][]*coedge, len(faces))}
	parallel.Chunks(len(faces), 1+len(faces)/256, func(from, to int) {
		for i := from; i < to; i++ {
			s.loops[i] = s.trace(int32(i))
		}
	})
	for c := range s.coedges {
		c.from = int32(len(s.corners))
		at := corner{welded: brep.None}
		if w := faces[c.face].Welded; w != nil {
			at = corner{faces[c.face].Sheet.Point(sideStarts[c.side]), w.Starts[c.side]}
		} else {
			at.point = c.At(0)
		}
		s.corners = append(s.corners, at)
	}
	for c := range s.coedges {
		c.to = c.next.from
	}
	s.joined, s.shells = s.joinCorners(), s.joinPieces()
	s.listFree()
	return s
}

func (s *sewer) listFree() {
	s.free = s.free[:0]
	for c := range s.coedges {
		if c.free() {
			s.free = append(s.free, c)
		}
	}
}

// sideStarts holds the place at which each side starts, going anticlockwise.
var sideStarts = [4]vec.Vec2{{0, 1}, {0, 0}, {1, 0}, {1, 1}}

// trace returns a coedge of each of a face's loops.
func (s *sewer) trace(index int32) (firsts []*coedge) {
	face := &s.faces[index]
	var loops [][]*brep.Pcurve
	if face.Welded == nil {
		loops = boundary.Loops(face.Sheet, face.Trim)
	} else {
		loops = [][]*brep.Pcurve{make([]*brep.Pcurve, 4)}
		for i, side := range boundary.SideOrder {
			if face.Welded.Loose[side] {
				loops[0][i] = boundary.Side(face.Sheet, side)
			}
		}
	}
	for _, pcurves := range loops {
		loop := make([]coedge, len(pcurves))
		for i, p := range pcurves {
			loop[i] = coedge{face: index, next: &loop[(i+1)%len(loop)], edge: brep.None}
			if face.Welded != nil {
				loop[i].side = uint8(boundary.SideOrder[i])
			}
			if p != nil {
				loop[i].Arc, loop[i].collapsed = p.Whole(), p.Side != brep.None && face.Sheet.Poles[p.Side]
			}
		}
		firsts = append(firsts, &loop[0])
	}
	return firsts
}

// joinCorners returns the sets of corners that the welds, the pairs and the collapsed coedges make.
func (s *sewer) joinCorners() *disjoint.Sets {
	sets, welded := disjoint.New(len(s.corners)), map[int32]int32{}
	for i, c := range s.corners {
		if first, ok := welded[c.welded]; ok {
			sets.Join(first, int32(i), false)
		} else if c.welded != brep.None {
			welded[c.welded] = int32(i)
		}
	}
	for c := range s.coedges {
		c.joinEnds(sets)
	}
	return sets
}

// joinEnds joins the corners that a coedge makes one.
func (c *coedge) joinEnds(corners *disjoint.Sets) {
	switch {
	case c.collapsed:
		corners.Join(c.from, c.to, false)
	case c.mate != nil && c.opposed:
		corners.Join(c.from, c.mate.to, false)
		corners.Join(c.to, c.mate.from, false)
	case c.mate != nil:
		corners.Join(c.from, c.mate.from, false)
		corners.Join(c.to, c.mate.to, false)
	}
}

// joinPieces returns the sets of faces that are joined before any sewing.
func (s *sewer) joinPieces() *disjoint.Sets {
	sets, firsts := disjoint.New(len(s.faces)), make(map[int32]int32, len(s.faces))
	for i, f := range s.faces {
		if first, ok := firsts[f.Piece]; ok {
			sets.Join(first, int32(i), f.Turned != s.faces[first].Turned)
		} else {
			firsts[f.Piece] = int32(i)
		}
	}
	return sets
}
