package cli

import (
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/patch/mesh"
)

// sharesMeshes reports whether the file can place a part's one mesh many times, so that the copies need
// no triangles. A budget is for them all, and needs them.
func (f *exportFlags) sharesMeshes(model *patch.Model) bool {
	return *f.format == mesh.GLB && f.options.MaxTriangles == 0 && brep.Of(model).Compact()
}

// firstInstances returns a model whose mesh leaves out the copies of a compact one. A GLB places them even so.
func firstInstances(model *patch.Model) *patch.Model {
	firsts := *model
	brep.Provide(&firsts, brep.Of(model).Firsts)
	return &firsts
}

// countShared returns how many triangles and points the mesh of a model's first instances stands for.
func countShared(m *mesh.Mesh, top *brep.Model) (triangles, points int) {
	counted := make([]bool, len(m.Points))
	for _, part := range m.Parts {
		copies := top.Copies(int32(part.Surface))
		triangles += copies * part.Count
		for _, t := range m.Triangles[part.First:][:part.Count] {
			for _, v := range t {
				if point := m.Vertices[v].Point; !counted[point] {
					counted[point], points = true, points+copies
				}
			}
		}
	}
	return triangles, points
}
