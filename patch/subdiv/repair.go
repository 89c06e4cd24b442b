package subdiv

import (
	"slices"

	"tessview/internal/disjoint"
)

// Remedy is a kind of repair. Its value says what was done.
type Remedy string

// The repairs that [New] makes.
const (
	DroppedFace   Remedy = "left out: faces with fewer than three different points"
	DroppedRepeat Remedy = "left out: points that a face names twice in a row"
	DroppedCrease Remedy = "left out: creases between points that no edge joins"
	TurnedFace    Remedy = "turned over: faces wound against their neighbours"
	CutEdge       Remedy = "made sharp: edges with more than two faces"
	CutTwist      Remedy = "made sharp: edges where a one-sided surface meets its own back"
	CutOpposed    Remedy = "made sharp: edges between faces that are wound against each other"
	CutRepeat     Remedy = "made sharp: edges that a face has twice, or that join a point to itself"
	PinnedPoint   Remedy = "made corners: points where separate fans of faces meet"
)

// Repair is one remedy, and the places where it was used.
type Repair struct {
	Remedy Remedy
	// Places holds an index into Data.Faces for each use; for DroppedCrease, into Data.Creases.
	Places []int
}

type repairs []Repair

func (r *repairs) add(remedy Remedy, place int) {
	i := slices.IndexFunc(*r, func(r Repair) bool { return r.Remedy == remedy })
	if i < 0 {
		i, *r = len(*r), append(*r, Repair{Remedy: remedy})
	}
	(*r)[i].Places = append((*r)[i].Places, place)
}

// misfits returns the faces to turn over so that neighbours agree: the fewer, in each connected
// piece. Faces that agree already are joined first, so a one-sided surface keeps the seam that it has.
func (t *topology) misfits() (faces []int32) {
	if t.rules.Verbatim {
		return nil
	}
	n := len(t.start) - 1
	pieces := disjoint.New(n)
	for _, opposed := range [...]bool{false, true} {
		for _, e := range t.edges {
			if e.uses != 2 || e.degenerate || (t.point[e.first] == t.point[e.last]) != opposed {
				continue
			}
			pieces.Join(t.face[e.first], t.face[e.last], opposed)
		}
	}
	votes := make([]int, n)
	for i := range int32(n) {
		if root, odd := pieces.Find(i); odd {
			votes[root]++
		} else {
			votes[root]--
		}
	}
	for i := range int32(n) {
		if root, odd := pieces.Find(i); odd != (votes[root] > 0) {
			faces = append(faces, i)
		}
	}
	return faces
}

// junction counts what meets at a point.
type junction struct {
	faces, edges int
	// cut counts the edges that are not manifold, and border those with one face.
	cut, border int
	// sharpest is the greatest sharpness of the other edges. They are uneven if some have another, above 0.
	sharpest float64
	uneven   bool
}

func (t *topology) junctions() []junction {
	all := make([]junction, len(t.leaving))
	for _, p := range t.point {
		all[p].faces++
	}
	for i, e := range t.edges {
		for _, p := range t.ends(e.first) {
			j := &all[p]
			j.edges++
			switch s := t.sharpness.edges[i]; {
			case e.uses == 1 || e.degenerate:
				j.border++
			case t.twin[e.first] < 0:
				j.cut++
			case s > 0:
				j.uneven = j.uneven || j.sharpest > 0 && s != j.sharpest
				j.sharpest = max(j.sharpest, s)
			}
		}
	}
	return all
}

// pin makes corners of the points where fans meet and, by the boundary rule, of those with one face. A point
// in the middle of a line of cut edges is spared: all its fans follow the same crease.
func (t *topology) pin(report func(Remedy, int32)) {
	junctions := t.junctions()
	for _, e := range t.edges {
		if e.degenerate {
			ends := t.ends(e.first)
			t.sharpness.points[ends[0]], t.sharpness.points[ends[1]] = Infinite, Infinite
		}
	}
	reported, seen := make([]bool, len(junctions)), make([]bool, len(t.point))
	var fan []int32
	for h, p := range t.point {
		if seen[h] {
			continue
		}
		var gap int
		fan, gap = t.fan(fan[:0], int32(h))
		for _, g := range fan {
			seen[g] = true
		}
		j, own := junctions[p], &t.sharpness.points[p]
		onCrease := j.cut == 2 && j.border == 0 && gap >= 0 && t.edge[fan[(gap+1)%len(fan)]] != t.edge[t.prev(fan[gap])]
		switch {
		case j.faces == 1 && t.rules.Boundary == EdgeAndCorner:
			*own = Infinite
		case len(fan) == j.faces:
		case !onCrease || t.rules.Verbatim && j.faces <= j.edges:
			*own = Infinite
			if j.cut == 0 && !reported[p] && !t.edges[t.edge[h]].degenerate && !t.edges[t.edge[t.prev(int32(h))]].degenerate {
				report(PinnedPoint, int32(h))
			}
			reported[p] = true
		// A third sharp edge holds the point in its own fan, so the others must hold it just as long.
		case j.uneven || *own > 0 && j.sharpest > 0 && *own != j.sharpest:
			*own = Infinite
		default:
			*own = max(*own, j.sharpest)
		}
	}
}
