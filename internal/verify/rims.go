//go:build cgo

package verify

import (
	"cmp"
	"math"
	"slices"

	"tessview/gpu"
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// The triangles of trimmed and sewn faces are judged with no help from the renderer's own links. Each side of a
// triangle must be a side of another, with the same bits, unless the topology has a free edge there.

// fitShare is how far an edge's curve may be from the edge, as a share of the diagonal: a few times the
// error of a trim's outline.
const fitShare = 2e-6

// tolerancesOf returns how far a vertex on an edge may be from each surface. That is 0 unless it is sewn.
func tolerancesOf(m *patch.Model) []float64 {
	top := brep.Of(m)
	tolerances, fit := make([]float64, len(m.Surfaces)), fitShare*m.Bounds().Diagonal()
	welded := 0.0
	for _, f := range top.Faces {
		// A vertex that two gaps have moved is up to a tolerance from the middle of each.
		tolerances[f.Surface] = max(tolerances[f.Surface], fit+2*f.Tolerance)
		if f.Patch != brep.None {
			welded = max(welded, tolerances[f.Surface]+m.WeldGap)
		}
	}
	for i, s := range top.Surfaces {
		if s.Sewn {
			tolerances[i] = max(tolerances[s.Original], fit)
		} else {
			tolerances[i] = welded
		}
	}
	return tolerances
}

// gapAt returns the gap of the shared edge that a point of a patch lies on, or 0 if there is none. It is slow, and
// is for a hook that sewing's few probes have missed.
func (j *judge) gapAt(p part, point vec.Vec3) (gap float64) {
	top, reach := brep.Of(j.model), j.toleranceOf(p.index)
	surface := top.Surfaces[j.model.Links[p.index].Surface].Original
	point = j.toFirstInstance(p).Point(point)
	for i := range top.Edges {
		e := &top.Edges[i]
		for k := 0; k < 2 && e.Shared(); k++ {
			if top.Faces[e.Faces[k]].Surface == surface && piecesOf(e.Arcs[k], func(piece brep.Arc) bool { return hookPasses(piece, point, reach) }) {
				gap = max(gap, farthest(e.Arcs[0], e.Arcs[1]), farthest(e.Arcs[1], e.Arcs[0]))
			}
		}
	}
	return gap
}

// farthest returns how far an arc gets from its mate.
func farthest(arc, mate brep.Arc) (most float64) {
	const probes = 16
	piecesOf(arc, func(piece brep.Arc) bool {
		for k := range probes {
			_, distance := mate.Nearest(piece.At(float64(k)/probes), math.Inf(1))
			most = max(most, distance)
		}
		return false
	})
	return most
}

// piecesOf visits the parts of an arc between its samples, until visit returns true, and reports whether it did.
func piecesOf(arc brep.Arc, visit func(brep.Arc) bool) bool {
	samples := arc.Samples()
	share := func(k int) float64 { return min(max(arc.Share(samples[k].T), 0), 1) }
	for k := 1; k < len(samples); k++ {
		if visit(arc.Part(share(k-1), share(k))) {
			return true
		}
	}
	return false
}

func (j *judge) toFirstInstance(p part) affine.Map {
	top, surface := brep.Of(j.model), j.model.Links[p.index].Surface
	if number := max(int(top.Surfaces[surface].Instance), p.copy); number > 0 {
		return top.PartOf(surface).Instances[number].Motion.Inverse()
	}
	return affine.Identity
}

func (j *judge) toleranceOf(patch int) float64 { return j.tolerances[j.model.Links[patch].Surface] }

// rimSegment is a side that only one triangle of a piece has.
type rimSegment struct {
	key  [2]uint64 // the lesser first
	part part
	ends [2]gpu.Vertex
}

// keyOf hashes the numbers that the rasteriser got.
func keyOf(v *gpu.Vertex) uint64 { return hash(0, v.Clip[:]) }

func hash(key uint64, numbers []float64) uint64 {
	for _, x := range numbers {
		if x == 0 {
			x = 0 // and not -0
		}
		key = (key ^ math.Float64bits(x)) * 0x9e3779b97f4a7c15
		key ^= key >> 29
	}
	return key
}

// rimOf returns the rim of a quad's piece in its patch. Sewing may have made some of that a point, or laid it on itself.
func rimOf(p gpu.Piece) (rim []rimSegment) {
	if !p.Quad {
		return nil
	}
	type side struct {
		key  [2]uint64
		from int
	}
	next := func(i int) int { return i - i%3 + (i+1)%3 }
	sides := make([]side, 0, len(p.Vertices))
	var keys [3]uint64
	for i := range p.Vertices {
		keys[i%3] = hash(keyOf(&p.Vertices[i]), p.Vertices[i].UV[:])
		for k := 0; i%3 == 2 && k < 3; k++ {
			if a, b := keys[k], keys[(k+1)%3]; a != b {
				sides = append(sides, side{[2]uint64{min(a, b), max(a, b)}, i - 2 + k})
			}
		}
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Or(cmp.Compare(a.key[0], b.key[0]), cmp.Compare(a.key[1], b.key[1])) })
	for i := 0; i < len(sides); i++ {
		if s := sides[i]; i+1 < len(sides) && sides[i+1].key == s.key {
			i++
		} else {
			from, to := &p.Vertices[s.from], &p.Vertices[next(s.from)]
			a, b := keyOf(from), keyOf(to)
			rim = append(rim, rimSegment{[2]uint64{min(a, b), max(a, b)}, partOf(p), [2]gpu.Vertex{*from, *to}})
		}
	}
	return rim
}

// rims holds the segments that have no partner yet.
type rims map[[2]uint64]*rimSegment

func (r rims) add(rim []rimSegment) {
	for _, s := range rim {
		if r[s.key] != nil {
			delete(r, s.key)
		} else if s.key[0] != s.key[1] {
			r[s.key] = &s
		}
	}
}

// cracks counts the segments that still lack a partner, and should have one, and finds the longest. In a culled frame, those whose
// partners may rightly have been left out do not count.
func (r rims) cracks(j *judge, culled bool) (n int, longest peak) {
	top := brep.Of(j.model)
	free, sewn := freeEdgesOf(top), top.SewnSides()
	for _, s := range r {
		if (!culled || crosses(s.ends[0].Clip, s.ends[1].Clip)) && !s.onOpenSide(j.model, sewn) && !s.onFreeEdge(j, free) {
			n++
			longest.raise(s.ends[0].Position.Sub(s.ends[1].Position).Len(), s.part, s.ends[0].UV)
		}
	}
	return n, longest
}

// onOpenSide reports whether a segment lies on a side of a welded patch that has no partner, or two others.
func (s *rimSegment) onOpenSide(m *patch.Model, sewn map[brep.Side]bool) bool {
	const rounding = 1e-6
	link := &m.Links[s.part.index]
	for side, edge := range link.Edges {
		off := func(uv vec.Vec2) float64 { return math.Abs(uv[side%2] - float64(side/2)) }
		if max(off(s.ends[0].UV), off(s.ends[1].UV)) < rounding && m.Edges[edge].Uses%2 == 1 && m.Junction(edge) == nil &&
			!brep.Of(m).Surfaces[link.Surface].Sewn && !sewn[brep.Side{Patch: int32(s.part.index), Number: uint8(side)}] {
			return true
		}
	}
	return false
}

// freeEdges is the edges that bound one face, in pieces so short that none doubles back.
type freeEdges struct {
	pieces []brep.Arc
	edges  []int // that each is of
	tree   *spatial.Tree
}

func freeEdgesOf(top *brep.Model) (free freeEdges) {
	var boxes []spatial.Box
	for i, e := range top.Edges {
		if !e.Free() {
			continue
		}
		piecesOf(e.Arcs[0], func(piece brep.Arc) bool {
			free.pieces, free.edges, boxes = append(free.pieces, piece), append(free.edges, i), append(boxes, piece.Box())
			return false
		})
	}
	free.tree = spatial.NewTree(boxes)
	return free
}

// near returns the edges that are within reach of a point.
func (f *freeEdges) near(p vec.Vec3, reach float64, thorough bool) (edges []int) {
	for _, k := range f.tree.Overlapping(nil, spatial.Box{Min: p, Max: p}.Padded(reach), len(f.pieces)) {
		if _, distance := f.pieces[k].Nearest(p, reach); distance <= reach || thorough && hookPasses(f.pieces[k], p, reach) {
			edges = append(edges, f.edges[k])
		}
	}
	return edges
}

// hookPasses is a slow test for a point on a hook, which may be too small for an arc's samples to show.
func hookPasses(arc brep.Arc, p vec.Vec3, reach float64) bool {
	const parts = 64
	if box := arc.Box().Padded(reach + arc.Length()); !box.Holds(spatial.Box{Min: p, Max: p}) {
		return false
	}
	stops := make([]float64, parts+1)
	for k := range stops {
		stops[k] = float64(k) / parts
	}
	fine := spatial.NewCurve(byShare{arc}, stops)
	_, distance := fine.Nearest(p, 0, 1, reach)
	return distance <= reach
}

type byShare struct{ arc brep.Arc }

func (b byShare) Point(share float64) vec.Vec3 { return b.arc.At(share) }

// onFreeEdge reports whether both ends of a segment lie on one free edge. That may be another face's, since
// of three segments in one place any may be left over.
func (s *rimSegment) onFreeEdge(j *judge, free freeEdges) bool {
	back := j.toFirstInstance(s.part)
	reach := j.toleranceOf(s.part.index) + MaxPositionError*j.model.Bounds().Diagonal()
	for _, thorough := range [...]bool{false, true} {
		from, to := free.near(back.Point(s.ends[0].Position), reach, thorough), free.near(back.Point(s.ends[1].Position), reach, thorough)
		if slices.ContainsFunc(from, func(edge int) bool { return slices.Contains(to, edge) }) {
			return true
		}
	}
	return false
}
