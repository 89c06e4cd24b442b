package sew

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/vec"
)

// tally is what is known of a shell once all passes have run.
type tally struct {
	// open says that it has a rim, and shared that it has an edge between two faces, or across a seam.
	open, shared bool
	// area is about that of its sheets, and bridged that of its tentative gaps.
	area, bridged float64
	// widest is its widest tentative gap. If it has one, box is round its edges.
	widest float64
	box    spatial.Box
}

// mostBridged is the share of a shell's area that its tentative gaps may have. More than that is a
// strip or a speck that was folded shut.
const mostBridged = 0.05

// closed takes [Gaps.ShellShare].
func (t *tally) closed(share float64) bool {
	narrow := t.widest == 0 || share == 0 || t.widest <= share*t.box.Max.Sub(t.box.Min).Len()
	return !t.open && t.shared && t.bridged <= mostBridged*t.area && narrow
}

// tallies returns a tally for each face that stands for a shell.
func (s *sewer) tallies() []tally {
	tallies := slices.Repeat([]tally{{box: spatial.Empty()}}, len(s.faces))
	for i, f := range s.faces {
		t := &tallies[s.shells.Root(int32(i))]
		t.area += f.Sheet.Axes[0].Length * f.Sheet.Axes[1].Length
		t.open = t.open || f.Welded != nil && f.Welded.Open
	}
	for c := range s.coedges {
		t := &tallies[s.shells.Root(c.face)]
		t.open = t.open || c.free()
		t.shared = t.shared || c.Pcurve == nil || c.mate != nil && (c.mate.face != c.face || !c.tentative)
		if c.tentative {
			t.bridged, t.widest = t.bridged+c.gap*c.Length()/2, max(t.widest, c.gap)
		}
	}
	for c := range s.coedges {
		if t := &tallies[s.shells.Root(c.face)]; t.widest > 0 && c.Pcurve != nil {
			box := c.Box()
			t.box.Join(&box)
		}
	}
	return tallies
}

// reopen undoes what is tentative in the shells that did not close.
func (s *sewer) reopen() {
	tallies := s.tallies()
	for c := range s.coedges {
		if !c.tentative || tallies[s.shells.Root(c.face)].closed(s.gaps.ShellShare) {
			continue
		}
		if c.mate != nil && c.mate.face != c.face && c.gap <= min(s.gaps.Crack, widestCrack*max(c.Whole().Length(), c.mate.Whole().Length())) {
			c.across = c.mate
		}
		c.mate, c.collapsed, c.tentative = nil, false, false
	}
	s.restoreDetails()
}

// restoreDetails undoes the collapses that closed nothing: those of a rim's short edges, and of pinholes.
// What is shorter than the first pass's gap stays collapsed.
func (s *sewer) restoreDetails() {
	vertices := s.joinCorners()
	sewn, rim := make([]bool, len(s.corners)), make([]bool, len(s.corners))
	for c := range s.coedges {
		for _, v := range [...]int32{vertices.Root(c.from), vertices.Root(c.to)} {
			sewn[v], rim[v] = sewn[v] || !c.free() && !c.collapsed, rim[v] || c.free()
		}
	}
	for c := range s.coedges {
		if v := vertices.Root(c.from); c.collapsed && min(c.gap, c.Length()) > s.gaps.Narrowest && (rim[v] || !sewn[v]) {
			c.collapsed, c.tentative = false, false
		}
	}
}

// widestCrack is the widest crack as a share of the longer pcurve beside it. It keeps the openings
// of small things in a large scene open.
const widestCrack = 0.01

// dropSlivers leaves out the faces that are thinner than the gaps round them, and whose neighbours
// were sewn to each other past them. The edge that those share then stands for the sliver.
func (s *sewer) dropSlivers() {
	var slivers []int32
	for i := range s.faces {
		if s.isSliver(int32(i)) {
			slivers = append(slivers, int32(i))
		}
	}
	if len(slivers) == 0 {
		return
	}
	var sewn []*coedge
	var boxes []spatial.Box
	for c := range s.coedges {
		if c.mate != nil && c.mate.face != c.face {
			sewn, boxes = append(sewn, c), append(boxes, c.Box())
		}
	}
	tree := spatial.NewTree(boxes)
	var near []int32
	// cover returns the sewn coedge that is nearest to a point, if one is near, and the distance.
	cover := func(p vec.Vec3) (nearest *coedge, least float64) {
		least = s.gaps.Sure
		near = tree.Overlapping(near[:0], spatial.Box{Min: p, Max: p}.Padded(least), math.MaxInt)
		for _, i := range near {
			if _, distance := sewn[i].Nearest(p, least); distance < least {
				nearest, least = sewn[i], distance
			}
		}
		return nearest, least
	}
	for _, face := range slivers {
		covers := map[*coedge]float64{}
		for _, first := range s.loops[face] {
			for c := range first.loop {
				for _, share := range [...]float64{0, 0.25, 0.5, 0.75} {
					by, distance := cover(c.At(share))
					covers[by] = max(covers[by], distance)
				}
			}
		}
		if _, bare := covers[nil]; bare {
			continue
		}
		s.loops[face] = nil
		for by, distance := range covers {
			by.covers = max(by.covers, distance)
		}
	}
}

// isSliver reports whether a face has been folded shut, or has shrunk to a point, all on its own.
func (s *sewer) isSliver(face int32) bool {
	for _, first := range s.loops[face] {
		for c := range first.loop {
			if !c.collapsed && (c.mate == nil || c.mate.face != face || !c.tentative) {
				return false
			}
		}
	}
	return true
}
