package mesh

import (
	"slices"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// draft is a mesh whose faces are not yet joined. The points on edges are numbered: first the
// layout's vertices, and then the cuts of each edge in turn.
type draft struct {
	*job
	// cuts holds, for each edge, the rising parameters between its ends at which it has points.
	cuts [][]float64
	// mates holds, for each sewn edge, where those points are on its second arc.
	mates []mateCuts
	// first holds, for each edge, the number of its first cut, and at its end the count of points.
	first []int32
	// sags holds the greatest distance of each edge from its chords.
	sags   []float64
	pieces []piece
}

// piece is the mesh of one face.
type piece struct {
	// vertices have in Point, for now, an index into the face's outline, or beyond that into inner.
	vertices  []Vertex
	outline   int32 // how many stations the outline had
	inner     []vec.Vec3
	triangles [][3]int32
	// chords holds the inner edges that join two stations.
	chords    [][2]int32
	deviation float64
	// allowance is how far the face itself, or its outline, may be from where it was measured.
	allowance float64
}

func newDraft(j *job) *draft {
	n := len(j.layout.edges)
	return &draft{
		job: j, cuts: make([][]float64, n), mates: make([]mateCuts, len(j.layout.top.Edges)),
		first: make([]int32, n+1), sags: make([]float64, n), pieces: make([]piece, len(j.layout.faces)),
	}
}

// number numbers the points on edges. It must follow any change of the cuts.
func (d *draft) number() {
	d.first[0] = int32(len(d.layout.vertices))
	for e, cuts := range d.cuts {
		d.first[e+1] = d.first[e] + int32(len(cuts))
	}
}

// triangles counts them in all instances.
func (d *draft) triangles() (n int) {
	for i := range d.pieces {
		n += len(d.pieces[i].triangles) * d.layout.copies(i)
	}
	return n
}

// deviation returns the greatest distance that was measured, on an edge or in a face.
func (d *draft) deviation() float64 {
	most := slices.Max(d.sags)
	for i := range d.pieces {
		most = max(most, d.pieces[i].deviation)
	}
	return most
}

// reach returns the deviation with the faces' allowances.
func (d *draft) reach() float64 {
	most := slices.Max(d.sags)
	for i := range d.pieces {
		most = max(most, d.pieces[i].deviation+d.pieces[i].allowance)
	}
	return most
}

// station is a point on a face's outline, and the stretch of an edge from there to the next.
type station struct {
	at shape.UV
	// point and next are the numbers of the points at the stretch's ends.
	point, next, edge int32
	// last marks the end of a loop.
	last bool
	// use says which arc of a sewn edge it is on.
	use uint8
	// from and to are the stretch's ends in the edge's parameter.
	from, to float64
}

// appendSide appends the stations of a side, anticlockwise round the patch, without its last
// corner. Nothing else knows how sides lie on edges.
func (d *draft) appendSide(stations []station, side patch.Side) []station {
	link, number := &d.model.Links[side.Patch()], side.Number()
	e, reversed := link.Edges[number], link.Reversed[number]
	from, to := 0.0, 1.0
	if reversed {
		from, to = 1, 0
	}
	backward := (number == 1 || number == 2) == reversed
	place := func(k int) shape.UV { return shape.OnSide(number, from+stopAt(d.cuts[e], k)*(to-from)) }
	j, ends := d.model.Junction(e), [3]float64{from, 0.5, to}
	if j == nil || j.Whole != e {
		return d.appendEdge(stations, e, backward, place)
	}
	for h := range 2 {
		if backward {
			h = 1 - h
		}
		if e, from, to = j.Halves[h], ends[h], ends[h+1]; j.Reversed[h] {
			from, to = to, from
		}
		stations = d.appendEdge(stations, e, backward != j.Reversed[h], place)
	}
	return stations
}

// appendEdge appends the stations of an edge, given the place of each of its points.
func (d *draft) appendEdge(stations []station, e int32, backward bool, place func(k int) shape.UV) []station {
	cuts, edge := d.cuts[e], &d.layout.edges[e]
	point := func(k int) int32 {
		switch {
		case k == 0 || edge.collapsed:
			return edge.from
		case k > len(cuts):
			return edge.to
		}
		return d.first[e] + int32(k-1)
	}
	for k := range len(cuts) + 1 {
		next := k + 1
		if backward {
			k, next = len(cuts)+1-k, len(cuts)-k
		}
		stations = append(stations, station{at: place(k), point: point(k), next: point(next), edge: e, from: stopAt(cuts, k), to: stopAt(cuts, next)})
	}
	return stations
}

// outline returns a face's stations, loop after loop, in the memory of stations. Those of a plain
// patch run anticlockwise from (0, 0).
func (d *draft) outline(stations []station, index int) []station {
	stations = stations[:0]
	for _, loop := range d.layout.loops(index) {
		for _, c := range loop {
			if c.Edge == brep.None {
				stations = d.appendSide(stations, patch.SideOf(int(d.layout.faces[index].patch), int(c.Use)))
			} else {
				stations = d.appendSewn(stations, c)
			}
		}
		if len(loop) > 0 {
			stations[len(stations)-1].last = true
		}
	}
	return stations
}

// countStations returns the length of a face's outline.
func (d *draft) countStations(index int) (n int) {
	var room [16]station
	for _, loop := range d.layout.loops(index) {
		for _, c := range loop {
			if c.Edge == brep.None {
				n += len(d.appendSide(room[:0], patch.SideOf(int(d.layout.faces[index].patch), int(c.Use))))
			} else {
				n += len(d.cuts[d.layout.welded+c.Edge]) + 1
			}
		}
	}
	return n
}

// vertex returns the vertex at a place of a face, given the face's own normal there.
func (j *job) vertex(index int, point int32, at shape.UV, normal shape.V) Vertex {
	m, surface := j.model, j.layout.surface(index)
	if normal == (shape.V{}) {
		normal.Z = 1
	}
	if m.Flipped(int(surface)) {
		normal = normal.Mul(-1)
	}
	u, v := j.layout.uv(index, at)
	whole := m.Surfaces[surface].Domain()
	return Vertex{
		Point:  point,
		Normal: [3]float32{float32(normal.X), float32(normal.Y), float32(normal.Z)},
		UV:     [2]float32{float32((u - whole.U0) / (whole.U1 - whole.U0)), float32((v - whole.V0) / (whole.V1 - whole.V0))},
	}
}
