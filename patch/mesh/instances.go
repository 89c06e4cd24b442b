package mesh

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// withInstances returns the mesh of a whole model, given that of the first instance of each part.
// In a compact model, the Part of a copy has the index of its original's surface.
func (m *Mesh) withInstances(model *patch.Model, triangles int) *Mesh {
	top := brep.Of(model)
	if !slices.ContainsFunc(top.Parts, func(p brep.Part) bool { return len(p.Instances) > 1 }) {
		return m
	}
	growth := float64(triangles) / float64(len(m.Triangles))
	whole := &Mesh{
		Deviation: m.Deviation, OpenEdges: m.OpenEdges, NonmanifoldEdges: m.NonmanifoldEdges, Leaks: m.Leaks,
		Triangles: make([][3]int32, 0, triangles),
		Points:    make([]vec.Vec3, 0, int(growth*float64(len(m.Points)))), Vertices: make([]Vertex, 0, int(growth*float64(len(m.Vertices)))),
	}
	partOf := make([]*Part, len(model.Surfaces))
	for i := range m.Parts {
		partOf[m.Parts[i].Surface] = &m.Parts[i]
	}
	// Each point has a number among those of its part, and each instance a run of that many.
	numbers, points := slices.Repeat([]int32{brep.None}, len(m.Points)), make([][]vec.Vec3, len(top.Parts))
	for _, p := range m.Parts {
		part := top.Shells[top.Surfaces[p.Surface].Shell].Part
		for _, v := range m.verticesOf(&p) {
			if numbers[v.Point] == brep.None {
				numbers[v.Point], points[part] = int32(len(points[part])), append(points[part], m.Points[v.Point])
			}
		}
	}
	firsts := make([][]int32, len(top.Parts))
	for k, part := range top.Parts {
		for _, instance := range part.Instances {
			firsts[k] = append(firsts[k], int32(len(whole.Points)))
			for _, p := range points[k] {
				whole.Points = append(whole.Points, instance.Motion.Point(p))
			}
		}
	}
	for i, k := range top.Flat {
		s := top.Surfaces[i]
		original, part := partOf[s.Original], top.Shells[s.Shell].Part
		if original == nil {
			continue
		}
		look := model.SurfaceLook(int(i))
		if top.Compact() {
			copied := top.Assembly.Placements[top.Placement(i, k)].Copy
			look = overruled(look, patch.Look{Group: copied.Group, Colour: copied.Colour})
		}
		whole.Parts = append(whole.Parts, Part{Surface: int(i), Look: look, First: len(whole.Triangles), Count: original.Count})
		flip := model.Flipped(int(i)) != model.Flipped(int(s.Original))
		whole.appendCopy(m, original, &top.Parts[part].Instances[k].Motion, flip, func(point int32) int32 {
			return firsts[part][k] + numbers[point]
		})
	}
	return whole
}

// checkCopies is [Mesh.check] for the mesh of a compact model's first instances, with results for them all.
// A copy has the very triangles of its original, and shares no point with another.
func (m *Mesh) checkCopies(top *brep.Model) {
	m.check(top)
	if m.OpenEdges+m.NonmanifoldEdges+len(m.Leaks) == 0 {
		return
	}
	a := top.Assembly
	copies := make([][]int32, len(a.Placements))
	for i := range int32(len(a.Placements)) {
		if original := a.Original(i); original != i {
			copies[original] = append(copies[original], i)
		}
	}
	for _, leak := range m.Leaks {
		for _, i := range copies[a.Origins[leak.Surface].Placement] {
			m.Leaks = append(m.Leaks, Leak{leak.Surface, a.Motion(i).Point(leak.Point)})
		}
	}
	byCount := map[int][][3]int32{} // the triangles that have so many copies
	for i, p := range m.Parts {
		if n := len(copies[a.Origins[p.Surface].Placement]); n > 0 {
			byCount[n] = append(byCount[n], m.trianglesOf(&m.Parts[i])...)
		}
	}
	for n, triangles := range byCount {
		some := Mesh{Points: m.Points, Vertices: m.Vertices, Triangles: triangles}
		some.check(top)
		m.OpenEdges, m.NonmanifoldEdges = m.OpenEdges+n*some.OpenEdges, m.NonmanifoldEdges+n*some.NonmanifoldEdges
	}
}

// overruled returns a look with those fields of another that are not zero.
func overruled(look, by patch.Look) patch.Look {
	return patch.Look{Group: cmp.Or(by.Group, look.Group), Colour: cmp.Or(by.Colour, look.Colour)}
}

func (m *Mesh) trianglesOf(p *Part) [][3]int32 { return m.Triangles[p.First:][:p.Count] }

// vertexRange returns where a part's vertices are. They are its own, and follow one another.
func (m *Mesh) vertexRange(p *Part) (first, end int32) {
	first = math.MaxInt32
	for _, t := range m.trianglesOf(p) {
		first, end = min(first, t[0], t[1], t[2]), max(end, t[0]+1, t[1]+1, t[2]+1)
	}
	return first, end
}

func (m *Mesh) verticesOf(p *Part) []Vertex {
	first, end := m.vertexRange(p)
	return m.Vertices[first:end]
}

// appendCopy appends the vertices and triangles of another mesh's part, moved and perhaps turned over.
func (m *Mesh) appendCopy(from *Mesh, p *Part, motion *affine.Map, flip bool, pointOf func(int32) int32) {
	first, end := from.vertexRange(p)
	shift, sign := int32(len(m.Vertices))-first, 1.0
	if flip {
		sign = -1
	}
	for _, v := range from.Vertices[first:end] {
		v.Point, v.Normal = pointOf(v.Point), narrowed(motion.Vector(widened(v.Normal)).Normalize().Mul(sign))
		m.Vertices = append(m.Vertices, v)
	}
	for _, t := range from.trianglesOf(p) {
		if flip {
			t[1], t[2] = t[2], t[1]
		}
		m.Triangles = append(m.Triangles, [3]int32{t[0] + shift, t[1] + shift, t[2] + shift})
	}
}
