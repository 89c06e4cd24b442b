package patch

import (
	"tessview/internal/brep"
	"tessview/vec"
)

// Model is a set of surfaces as patches that know their shared vertices and edges, and of curves
// as segments. Treat its fields as read-only.
//
// The model of a compact scene has the patches of each part once: [Contents.Instances] places them.
type Model struct {
	Contents
	// Patches holds the patches of all surfaces, in the surfaces' order.
	Patches []Patch
	// Links holds, for each patch, its place in the model.
	Links []Link
	// Vertices holds the corners of the patches, each once.
	Vertices []vec.Vec3
	// Edges holds the sides of the patches, each shared curve once.
	Edges []Edge
	// Junctions holds the places where one edge meets two of half its length.
	Junctions []Junction
	// Segments holds the segments of all curves, in the curves' order.
	Segments []Segment
	// WeldGap is the largest distance across which anything was welded.
	WeldGap float64

	// Slack is the greatest Slack of any patch.
	Slack float64

	bounds          Box
	flipped         []bool // by surface; nil if none is
	topologyCarrier        //nolint:unused // package brep uses its methods
}

// topologyCarrier holds the model's shells, faces and edges, for the project's own packages.
type topologyCarrier = brep.ModelCarrier //nolint:unused // as above

// Link ties a patch to its surface and to its neighbours.
type Link struct {
	// Surface is an index into Model.Surfaces.
	Surface int32
	// Edges holds, for each side, an index into Model.Edges.
	Edges [4]int32
	// Next holds, for each side, the next side in the ring of those on the same edge. On an open
	// edge that is the side itself.
	Next [4]Side
	// Reversed tells which sides run against their edge.
	Reversed [4]bool
}

// Side names one side of one patch: four times the patch's index, plus the side's number.
type Side int32

// SideOf names side number of a patch.
func SideOf(patch, number int) Side { return Side(4*patch + number) }

// Patch returns an index into Model.Patches.
func (s Side) Patch() int { return int(s >> 2) }

// Number returns 0, 1, 2 or 3 for the side u=0, v=0, u=1 or v=1.
func (s Side) Number() int { return int(s & 3) }

// Edge is a curve that bounds one or more patches. All of them run through the same points at the
// same parameters, forward or backward.
type Edge struct {
	// From and To are indices into Model.Vertices.
	From, To int32
	// Owner is the side whose control points define the edge.
	Owner Side
	// Uses counts the sides on the edge: 1 on a boundary or in a [Junction], 2 on a seam.
	Uses int32
	// Collapsed marks an edge that is a single point, such as a pole. It is never shared.
	Collapsed bool

	junction int32 // 1 plus an index into Model.Junctions, or 0
}

// NewModel is [Contents.Convert] for plain surfaces.
func NewModel(surfaces ...Surface) *Model { return Contents{Surfaces: surfaces}.Convert() }

// Convert turns the surfaces into patches and welds them. Two sides become one edge when they
// are within [WeldTolerance] of each other at equal parameters, whatever their degrees.
//
// It also sews the borders that lie along each other in any other way, as those of trimmed faces do,
// and turns the surfaces to agree: see [Model.Flipped].
func (c Contents) Convert() *Model {
	m := c.assemble(func(i int) []Patch { return c.Surfaces[i].Patches() })
	m.adoptOrientation()
	return m
}

// assemble welds the patches of each surface. The sewing is left until something asks for it.
func (c Contents) assemble(patchesOf func(surface int) []Patch) *Model {
	m := &Model{Contents: c, Patches: make([]Patch, 0, len(c.Surfaces))}
	ends := make([]int32, len(c.Surfaces))
	for i := range c.Surfaces {
		m.Patches = append(m.Patches, patchesOf(i)...)
		ends[i] = int32(len(m.Patches))
	}
	m.Links = make([]Link, 0, len(m.Patches))
	for surface, end := range ends {
		for i := len(m.Links); i < int(end); i++ {
			m.Links, m.Slack = append(m.Links, Link{Surface: int32(surface)}), max(m.Slack, m.Patches[i].Slack)
		}
	}
	m.bounds = m.boundsWithCopies(boundsOf(m.Patches)).Union(m.convertCurves())
	m.weld()
	m.renewTopology()
	return m
}

// Bounds returns the box of the surfaces and curves themselves, not of their control points, to within 1e-7
// of its diagonal, or 1e-3 where a patch is trimmed. It holds every instance of a compact model.
func (m *Model) Bounds() Box { return m.bounds }

// AppendEdge appends the Bézier control points of an edge to points. The ends are exactly the
// edge's vertices.
func (m *Model) AppendEdge(points []Weighted, edge int) []Weighted {
	e := m.Edges[edge]
	from, to := m.Vertices[e.From], m.Vertices[e.To]
	if e.Collapsed {
		return append(points, Weighted{Point: from, Weight: 1}, Weighted{Point: to, Weight: 1})
	}
	p := &m.Patches[e.Owner.Patch()]
	first, stride, degree := p.SideIndices(e.Owner.Number())
	for k := range degree + 1 {
		points = append(points, p.Points[first+k*stride])
	}
	points[len(points)-1-degree].Point, points[len(points)-1].Point = from, to
	return points
}

// Reference evaluates the surface as authored at the place that (u, v) of a patch stands for.
// The normal is on the front that the surface has in the model: see [Model.Flipped].
func (m *Model) Reference(patch int, u, v float64) (point, normal vec.Vec3) {
	point, normal = m.Patches[patch].Reference(m.Surfaces[m.Links[patch].Surface], u, v)
	if m.PatchFlipped(patch) {
		normal = normal.Mul(-1)
	}
	return point, normal
}

// Point is [Model.Reference] without the normal.
func (m *Model) Point(patch int, u, v float64) vec.Vec3 {
	if p := &m.Patches[patch]; p.Slack > 0 {
		return p.Point(u, v)
	}
	region := m.Patches[patch].Region
	return m.Surfaces[m.Links[patch].Surface].Eval(region.inside(region.At(u, v))).Point
}
