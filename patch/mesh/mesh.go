package mesh

import (
	"tessview/patch"
	"tessview/vec"
)

// Mesh is a set of triangles whose points are shared by topology.
type Mesh struct {
	// Points holds each position once, however many patches meet there.
	Points []vec.Vec3
	// Vertices holds the points with their attributes. A point has several where the normal or the
	// parameters jump.
	Vertices []Vertex
	// Triangles holds indices into Vertices, anticlockwise seen from the front.
	Triangles [][3]int32
	// Parts divides Triangles among the surfaces, in order.
	Parts []Part
	// Deviation is the greatest distance that was measured between the mesh and the surfaces.
	Deviation float64
	// OpenEdges counts the edges that only one triangle has.
	OpenEdges int
	// NonmanifoldEdges counts the edges that more than two triangles have. Solids that touch keep
	// their own edges, so those do not count.
	NonmanifoldEdges int
	// Leaks holds a place on each solid of the model that did not come out closed and manifold.
	Leaks []Leak

	// source is what was meshed. A GLB takes its tree of parts, and its unit, from there.
	source patch.Contents
}

// Leak is the middle of an edge that lacks its two triangles, one for each direction.
type Leak struct {
	// Surface is an index into the model's Surfaces.
	Surface int
	Point   vec.Vec3
}

func (m *Mesh) corner(v int32) vec.Vec3 { return m.Points[m.Vertices[v].Point] }

// Vertex is a point as one surface has it.
type Vertex struct {
	// Point is an index into Mesh.Points.
	Point int32
	// Normal has length 1.
	Normal [3]float32
	// UV is the place in the surface's domain, scaled to the unit square.
	UV [2]float32
}

// Part is the triangles of one surface: Mesh.Triangles[First:First+Count].
type Part struct {
	// Surface is an index into the model's Surfaces.
	Surface      int
	Look         patch.Look
	First, Count int
}
