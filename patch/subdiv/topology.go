package subdiv

import (
	"fmt"
	"slices"
)

// topology is a cage without its points. A half-edge is one side of one face; they are numbered face
// by face, and each starts at the point of the same number in that face.
type topology struct {
	scheme Scheme
	rules  Rules
	start  []int32 // each face's first half-edge, and then the count of all

	point, face, edge []int32 // by half-edge
	twin              []int32 // the half-edge across, or -1 on a boundary or a cut
	edges             []edge
	leaving           []int32 // by point: its first half-edge, or -1

	creases   []Crease
	corners   []Corner
	holes     []int     // as authored
	hole      []bool    // by face, with those that the rules and the repairs make
	sharpness sharpness // with boundaries and repairs
}

type edge struct {
	first, last, uses int32
	// degenerate marks an edge from a point to itself, and one that a verbatim face has twice, which is two edges then.
	degenerate bool
}

// sharpness holds values from 0 to Infinite.
type sharpness struct {
	edges, points []float64
	hubs          []*star // by half-edge, or nil: see [Cage.findHubs]
}

type edgeIndex map[[2]int32]int32

func edgeKey(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

// newTopology takes inner for a step of Loop's scheme: the first of the points on its parent's edges. Two triangles
// that lie back to back have the same three, but each has its own edges between them. Otherwise inner is 0.
func newTopology(d Data, inner int32) (*topology, []Repair, error) {
	t := &topology{scheme: d.Scheme, rules: d.Rules, start: []int32{0}}
	if d.Rules.Boundary > NoBoundary {
		return nil, nil, fmt.Errorf("unknown boundary rule %d", d.Rules.Boundary)
	}
	var done repairs
	origins, err := t.addFaces(d, &done)
	if err != nil {
		return nil, nil, err
	}
	index := t.findEdges(inner)
	if misfits := t.misfits(); len(misfits) > 0 {
		for _, f := range misfits {
			slices.Reverse(t.point[t.start[f]+1 : t.start[f+1]])
			done.add(TurnedFace, origins[f])
		}
		index = t.findEdges(inner)
	}
	t.sharpness = sharpness{edges: make([]float64, len(t.edges)), points: make([]float64, len(d.Points))}
	if err := t.sharpen(d, index, &done); err != nil {
		return nil, nil, err
	}
	if err := t.addHoles(d, origins); err != nil {
		return nil, nil, err
	}
	if t.scheme == Bilinear {
		t.link(func(Remedy, int32) {})
		t.sharpness = sharpness{edges: slices.Repeat([]float64{Infinite}, len(t.edges)), points: slices.Repeat([]float64{Infinite}, len(d.Points))}
		return t, done, nil
	}
	report := func(r Remedy, h int32) { done.add(r, origins[t.face[h]]) }
	t.link(report)
	t.pin(report)
	return t, done, nil
}

func (t *topology) findEdges(inner int32) edgeIndex {
	index := make(edgeIndex, len(t.point)/2)
	t.edge, t.edges = make([]int32, len(t.point)), t.edges[:0]
	for h := range int32(len(t.point)) {
		key := edgeKey(t.point[h], t.point[t.next(h)])
		e, known := index[key]
		if known && inner > 0 && key[0] >= inner && t.face[t.edges[e].first]/4 != t.face[h]/4 {
			known = false
		}
		degenerate := key[0] == key[1] || known && t.rules.Verbatim && t.face[t.edges[e].last] == t.face[h]
		if known && degenerate {
			t.edges[e].degenerate = true
		}
		if !known || degenerate {
			e = int32(len(t.edges))
			t.edges = append(t.edges, edge{first: h, degenerate: degenerate})
		}
		if !known {
			index[key] = e
		}
		t.edge[h], t.edges[e].last = e, h
		t.edges[e].uses++
	}
	return index
}

func (t *topology) sharpen(d Data, index edgeIndex, done *repairs) error {
	n := len(d.Points)
	for i, c := range d.Creases {
		if min(c.From, c.To) < 0 || max(c.From, c.To) >= n || !(c.Sharpness >= 0) {
			return fmt.Errorf("crease %d is %v: it needs two of the %d points and a sharpness of 0 or more", i, c, n)
		}
		e, ok := index[edgeKey(int32(c.From), int32(c.To))]
		if !ok {
			done.add(DroppedCrease, i)
			continue
		}
		c.Sharpness = min(c.Sharpness, Infinite)
		t.creases, t.sharpness.edges[e] = append(t.creases, c), c.Sharpness
		if t.rules.Chaikin {
			t.sharpness.edges[e] = float64(float32(c.Sharpness)) // see [spoke.far]
		}
	}
	for i, c := range d.Corners {
		if c.Point < 0 || c.Point >= n || !(c.Sharpness >= 0) {
			return fmt.Errorf("corner %d is %v: it needs one of the %d points and a sharpness of 0 or more", i, c, n)
		}
		c.Sharpness = min(c.Sharpness, Infinite)
		t.corners, t.sharpness.points[c.Point] = append(t.corners, c), c.Sharpness
	}
	return nil
}

// link pairs the half-edges. An edge that cannot be paired is a boundary to each of its faces.
func (t *topology) link(report func(Remedy, int32)) {
	t.twin = slices.Repeat([]int32{-1}, len(t.point))
	for i, e := range t.edges {
		switch {
		case e.degenerate:
			report(CutRepeat, e.last)
		case e.uses == 2 && t.point[e.first] != t.point[e.last]:
			t.twin[e.first], t.twin[e.last] = e.last, e.first
			continue
		case e.uses == 2 && t.rules.Verbatim:
			report(CutOpposed, e.last)
		case e.uses == 2:
			report(CutTwist, e.last)
		case e.uses > 2:
			report(CutEdge, e.last)
		}
		t.sharpness.edges[i] = Infinite
	}
	t.leaving = slices.Repeat([]int32{-1}, len(t.sharpness.points))
	for h, p := range slices.Backward(t.point) {
		t.leaving[p] = int32(h)
	}
}

func (t *topology) sides(face int32) int { return int(t.start[face+1] - t.start[face]) }

func (t *topology) next(h int32) int32 {
	if f := t.face[h]; h+1 == t.start[f+1] {
		return t.start[f]
	}
	return h + 1
}

func (t *topology) prev(h int32) int32 {
	if f := t.face[h]; h == t.start[f] {
		return t.start[f+1] - 1
	}
	return h - 1
}

func (t *topology) ends(h int32) [2]int32 { return [2]int32{t.point[h], t.point[t.next(h)]} }

// fan appends the half-edges that leave the start of h, anticlockwise from h. If they do not close,
// gap is the index of the one whose face a boundary follows; otherwise it is -1.
func (t *topology) fan(list []int32, h int32) (fan []int32, gap int) {
	for g := h; g >= 0; {
		list = append(list, g)
		if g = t.twin[t.prev(g)]; g == h {
			return list, -1
		}
	}
	gap = len(list) - 1
	for g := h; t.twin[g] >= 0; {
		g = t.next(t.twin[g])
		list = append(list, g)
	}
	slices.Reverse(list[gap+1:])
	return list, gap
}
