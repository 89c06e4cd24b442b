package mesh

import (
	"cmp"
	"math"

	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// assembler joins pieces into a mesh, in the faces' order.
type assembler struct {
	Mesh
	shared []sharedPoint
	// twins links the vertices that one surface has at one shared point. Entry 0 is not used.
	twins []twin
	// index and inner hold, for the current piece's vertices and inner points, one more than their
	// indices in the mesh.
	index, inner []int32
}

// sharedPoint is a point on an edge.
type sharedPoint struct {
	position vec.Vec3
	index    int32 // one more than its index in the mesh, once a triangle has used it
	twin     int32
}

type twin struct{ vertex, surface, next int32 }

func (j *job) assemble(d *draft) (*Mesh, error) {
	m, count := j.model, d.triangles()
	if count == 0 {
		return nil, errNoArea
	}
	a := assembler{shared: make([]sharedPoint, d.first[len(d.cuts)])}
	if err := j.placeShared(d, a.shared); err != nil {
		return nil, err
	}
	// Pieces were measured before their outlines were moved onto the shared edges.
	a.Deviation = d.reach()*j.unit + j.layout.weldGap()
	points, vertices, stations, triangles := len(a.shared), 0, 0, 0
	for i := range d.pieces {
		p := &d.pieces[i]
		points, vertices, stations, triangles = points+len(p.inner), vertices+len(p.vertices), stations+int(p.outline), triangles+len(p.triangles)
	}
	a.Points, a.Vertices = make([]vec.Vec3, 0, points), make([]Vertex, 0, vertices)
	a.Triangles, a.twins = make([][3]int32, 0, triangles), make([]twin, 1, stations+1)
	var outline []station
	for i := range d.pieces {
		if err := j.ctx.Err(); err != nil {
			return nil, err
		}
		p, surface := &d.pieces[i], int(j.layout.surface(i))
		if len(p.triangles) == 0 {
			continue
		}
		if len(a.Parts) == 0 || a.Parts[len(a.Parts)-1].Surface != surface {
			a.Parts = append(a.Parts, Part{Surface: surface, Look: m.SurfaceLook(surface), First: len(a.Triangles)})
		}
		a.Parts[len(a.Parts)-1].Count += len(p.triangles)
		outline = d.outline(outline, i)
		a.add(p, outline, int32(surface), m.Flipped(surface))
		*p = piece{}
	}
	first := a.Mesh // a copy, so that the assembler's other memory can go
	top := j.layout.top
	if top.Compact() {
		first.checkCopies(top)
	}
	whole := first.withInstances(m, count)
	if j.layout.cad {
		whole.surviveRounding(rounding{room: max(whole.Deviation, cmp.Or(j.options.Tolerance, usualTolerance*j.unit)) / 2, size: j.unit})
	} else {
		whole.surviveRounding(rounding{room: whole.Deviation / 8, together: samePlace * j.unit})
	}
	if !top.Compact() {
		whole.check(top)
	}
	whole.source = m.Contents
	return whole, nil
}

// placeShared evaluates the points on edges, each once.
func (j *job) placeShared(d *draft, shared []sharedPoint) error {
	for i, p := range j.layout.vertices {
		shared[i].position = p
	}
	return j.each(len(d.cuts), nil, func(_ *worker, e int) {
		sewn := j.layout.sewn(int32(e))
		for k, t := range d.cuts[e] {
			position := &shared[int(d.first[e])+k].position
			if sewn == nil {
				owner := j.model.Edges[e].Owner
				at := shape.OnSide(owner.Number(), t)
				*position = j.model.Patches[owner.Patch()].Point(at.U, at.V)
			} else if !sewn.Collapsed {
				*position = d.sewnPoint(e, sewn, k)
			}
		}
	})
}

func spanOf(a, b int32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }

func (a *assembler) add(p *piece, outline []station, surface int32, flipped bool) {
	a.index = append(a.index[:0], make([]int32, len(p.vertices))...)
	a.inner = append(a.inner[:0], make([]int32, len(p.inner))...)
	for _, t := range p.triangles {
		if flipped {
			t[1], t[2] = t[2], t[1]
		}
		var joined [3]int32
		for k, i := range t {
			v := p.vertices[i]
			switch {
			case a.index[i] > 0:
			case v.Point < p.outline:
				a.index[i] = a.sharedVertex(v, &a.shared[outline[v.Point].point], surface) + 1
			default:
				n := v.Point - p.outline
				if a.inner[n] == 0 {
					a.Points = append(a.Points, p.inner[n])
					a.inner[n] = int32(len(a.Points))
				}
				v.Point = a.inner[n] - 1
				a.Vertices = append(a.Vertices, v)
				a.index[i] = int32(len(a.Vertices))
			}
			joined[k] = a.index[i] - 1
		}
		a.Triangles = append(a.Triangles, joined)
	}
}

// sharedVertex returns the index of a vertex like v at a point, and adds v if there is none.
func (a *assembler) sharedVertex(v Vertex, at *sharedPoint, surface int32) int32 {
	if at.index == 0 {
		a.Points = append(a.Points, at.position)
		at.index = int32(len(a.Points))
	}
	v.Point = at.index - 1
	// Only a pole has more than a few, and there they all differ.
	for k, tries := at.twin, 0; k > 0 && a.twins[k].surface == surface && tries < 8; k, tries = a.twins[k].next, tries+1 {
		if other := &a.Vertices[a.twins[k].vertex]; within(v.UV[:], other.UV[:], 2e-7) && within(v.Normal[:], other.Normal[:], 1e-4) {
			return a.twins[k].vertex
		}
	}
	a.twins = append(a.twins, twin{int32(len(a.Vertices)), surface, at.twin})
	at.twin = int32(len(a.twins) - 1)
	a.Vertices = append(a.Vertices, v)
	return int32(len(a.Vertices) - 1)
}

func within(a, b []float32, gap float64) bool {
	for i := range a {
		if math.Abs(float64(a[i]-b[i])) > gap {
			return false
		}
	}
	return true
}
