package mesh

import (
	"cmp"
	"slices"

	"tessview/internal/brep"
	"tessview/patch/mesh/internal/face"
	"tessview/patch/mesh/internal/gauge"
	"tessview/vec"
)

// pieceOf copies the worker's face. It also returns the points that the face added to its outline,
// which it leaves in w.stations as it will be with them.
func (j *job) pieceOf(w *worker, index int) (piece, []cut) {
	vertices, corners := w.mesher.Vertices, w.mesher.Corners()
	cuts := w.widenOutline()
	p := piece{
		outline: int32(len(w.stations)), deviation: w.mesher.Deviation,
		vertices: make([]Vertex, 0, len(vertices)), triangles: make([][3]int32, 0, len(corners)/3),
	}
	inner := 0
	for i := range vertices {
		if vertices[i].Stretch < 0 {
			inner++
		}
	}
	p.inner = make([]vec.Vec3, 0, inner)
	for i := range vertices {
		v, point := &vertices[i], w.ranks[i]
		if v.Stretch < 0 {
			point, p.inner = p.outline+int32(len(p.inner)), append(p.inner, w.surface.World(v.P))
		}
		p.vertices = append(p.vertices, j.vertex(index, point, v.At, v.N))
	}
	if j.layout.faces[index].patch != brep.None { // a sewn face keeps its topology, come what may
		p.joinCoincident(&w.mesher)
	}
	for e := 0; e < len(corners); e += 3 {
		t := [3]int32(corners[e:])
		if p.pinched(t, w.stations) {
			continue
		}
		for k, i := range [3]int32(corners[e:]) {
			v, b, c := &vertices[i], &vertices[corners[e+(k+1)%3]], &vertices[corners[e+(k+2)%3]]
			if from, to := w.ranks[i], w.ranks[corners[e+(k+1)%3]]; from >= 0 && from < to && w.mesher.Inner(e+k) {
				p.chords = append(p.chords, [2]int32{from, to})
			}
			if v.AnyU || v.AnyV {
				t[k], p.vertices = int32(len(p.vertices)), append(p.vertices, j.poleVertex(w, index, w.ranks[i], v, b, c))
			}
		}
		p.triangles = append(p.triangles, t)
	}
	return p, cuts
}

// joinCoincident gives one point to neighbouring vertices that are at one place. Points of the
// outline, which have the lowest indices, stay as they are.
func (p *piece) joinCoincident(m *face.Mesher) {
	for corners, again := m.Corners(), true; again; {
		again = false
		for e, i := range corners {
			k := corners[e-e%3+(e+1)%3]
			a, b := &p.vertices[i].Point, &p.vertices[k].Point
			if *a != *b && m.Coincide(&m.Vertices[i], &m.Vertices[k]) && max(*a, *b) >= p.outline {
				*a, *b, again = min(*a, *b), min(*a, *b), true
			}
		}
	}
}

// poleVertex returns the vertex at a pole as the triangle with b and c sees it.
func (j *job) poleVertex(w *worker, index int, point int32, pole, b, c *face.Vertex) Vertex {
	at, toward := pole.At, gauge.Between(&b.Corner, &c.Corner)
	if pole.AnyU {
		at.U = toward.U
	} else {
		at.V = toward.V
	}
	_, normal := w.surface.Sample(at)
	return j.vertex(index, point, at, normal)
}

// widenOutline adds the face's new outline points to w.stations, and returns them. It sets w.ranks
// to each vertex's index there, or -1.
func (w *worker) widenOutline() (cuts []cut) {
	vertices := w.mesher.Vertices
	var added []int
	w.ranks = w.ranks[:0]
	for i := range vertices {
		if w.ranks = append(w.ranks, vertices[i].Stretch); vertices[i].Share > 0 {
			added = append(added, i)
		}
	}
	if len(added) == 0 {
		return nil
	}
	slices.SortFunc(added, func(a, b int) int {
		return cmp.Or(cmp.Compare(vertices[a].Stretch, vertices[b].Stretch), cmp.Compare(vertices[a].Share, vertices[b].Share))
	})
	var wider []station
	moved := make([]int32, len(w.stations))
	for k, s := range w.stations {
		moved[k], wider = int32(len(wider)), append(wider, s)
		for ; len(added) > 0 && int(vertices[added[0]].Stretch) == k; added = added[1:] {
			cuts = append(cuts, cut{s.edge, s.from + vertices[added[0]].Share*(s.to-s.from)})
			// The point has no number yet. A negative one is like no other.
			w.ranks[added[0]], wider = int32(len(wider)), append(wider, station{point: -int32(len(cuts))})
		}
	}
	for i := range vertices {
		if v := &vertices[i]; v.Stretch >= 0 && v.Share == 0 {
			w.ranks[i] = moved[v.Stretch]
		}
	}
	w.stations = wider
	return cuts
}
