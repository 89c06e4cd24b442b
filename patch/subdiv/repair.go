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
	n := len(t.start) - 1
	pieces := disjoint.New(n)
	for _, opposed := range [...]bool{false, true} {
		for _, e := range t.edges {
			if e.uses != 2 || (t.point[e.first] == t.point[e.last]) != opposed {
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

// pin makes corners of the points with one face, and of those where fans meet. A point in the
// middle of a line of cut edges is spared: all its fans follow the same crease.
func (t *topology) pin(report func(Remedy, int32)) {
	type tally struct{ faces, cut, border int }
	tallies := make([]tally, len(t.leaving))
	for _, p := range t.point {
		tallies[p].faces++
	}
	for _, e := range t.edges {
		for _, p := range t.ends(e.first) {
			if e.uses == 1 {
				tallies[p].border++
			} else if t.twin[e.first] < 0 {
				tallies[p].cut++
			}
		}
	}
	pinned, seen := make([]bool, len(tallies)), make([]bool, len(t.point))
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
		k := tallies[p]
		onCrease := k.cut == 2 && k.border == 0 && gap >= 0 && t.edge[fan[(gap+1)%len(fan)]] != t.edge[t.prev(fan[gap])]
		if !pinned[p] && (k.faces == 1 || len(fan) < k.faces && !onCrease) {
			pinned[p], t.sharpness.points[p] = true, Infinite
			if k.faces > 1 && k.cut == 0 {
				report(PinnedPoint, int32(h))
			}
		}
	}
}
