package mesh

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// glbScene is how a mesh is divided among the nodes and meshes of a GLB.
//
// Nodes only move, turn and mirror. An instance's scale, and the change to metres, are in the vertices.
type glbScene struct {
	*Mesh
	// nodes[0] is the root, which is left for the caller to name and place.
	nodes  []gltfNode
	shapes []glbShape
	// origin is what the root's children are measured from, and unit the file's length of the model's unit.
	origin vec.Vec3
	unit   float64
	// size is the diagonal of the mesh's box.
	size float64
	// partOf holds each surface's triangles in its first instance, or nil. known holds the shapes of each part of the assembly.
	partOf []*Part
	known  map[int][]int
	// shown holds the shape of each instance so far, or None.
	shown map[shownSurfaces]int
}

// shownSurfaces is an instance's first surface, and what overrules its look. Copies may have the same.
type shownSurfaces struct {
	first int
	look  patch.Look
}

// glbShape is what glTF calls a mesh.
type glbShape struct {
	name  string
	parts []Part
	// toLocal takes the model's coordinates to those that are stored.
	toLocal affine.Map
	// shift is where the stored origin is in the instance's node, and centres are those of its surfaces' nets.
	shift   vec.Vec3
	centres []vec.Vec3
}

// millimetre is in metres, which are glTF's unit.
const millimetre = 1e-3

func (m *Mesh) glbScene() *glbScene {
	s := &glbScene{Mesh: m, nodes: []gltfNode{{}}, unit: 1, known: map[int][]int{}, shown: map[shownSurfaces]int{}}
	if a := brep.Stated(&m.source); a != nil && a.Millimetres {
		s.unit = millimetre
	}
	parts := slices.DeleteFunc(slices.Clone(m.partsOrWhole()), func(p Part) bool { return p.Count == 0 })
	s.partOf = make([]*Part, len(m.source.Surfaces))
	for i, p := range parts {
		if p.Surface >= 0 && p.Surface < len(s.partOf) && s.partOf[p.Surface] == nil {
			s.partOf[p.Surface] = &parts[i]
		}
	}
	box := s.box()
	s.size = box.Diagonal()
	s.origin = s.originFor(box)
	root, placed := affine.Identity, map[int]bool{}
	root.Origin = s.origin
	for _, instance := range m.source.Instances() {
		s.addInstance(0, root, &instance, placed)
	}
	// What is in no instance gets a node for each group.
	byGroup := map[string]int{}
	for _, p := range parts {
		if placed[p.Surface] {
			continue
		}
		shape, ok := byGroup[p.Look.Group]
		if !ok {
			shape, byGroup[p.Look.Group] = len(s.shapes), len(s.shapes)
			s.shapes = append(s.shapes, glbShape{name: p.Look.Group, toLocal: s.localTo(root)})
			s.addNode(0, gltfNode{Name: p.Look.Group, Mesh: new(shape)})
		}
		s.shapes[shape].parts = append(s.shapes[shape].parts, p)
	}
	return s
}

// box holds the mesh, and a point of each copy, which the mesh of a compact model may leave to the nodes.
func (s *glbScene) box() patch.Box {
	box := patch.EmptyBox()
	for _, p := range s.Points {
		box.Extend(p)
	}
	if a := brep.Fitting(&s.source, len(s.source.Surfaces)); a.Compact() {
		for placement, surfaces := range a.Runs() {
			if p := s.partOf[surfaces[0]]; p != nil {
				box.Extend(a.Motion(placement).Point(s.corner(s.Triangles[p.First][0])))
			}
		}
	}
	return box
}

// originFor returns what the points in a box are measured from: zero, unless that would waste more
// than about four of float32's bits.
func (s *glbScene) originFor(box patch.Box) vec.Vec3 {
	const farthest = 8 // diagonals
	if centre := box.Center(); box.Min[0] <= box.Max[0] && centre.Len() > farthest*s.size {
		return centre
	}
	return vec.Vec3{}
}

// localTo returns the map from the model's coordinates to the file's, in a frame.
func (s *glbScene) localTo(frame affine.Map) affine.Map {
	return affine.Scale(s.unit).After(frame.Inverse())
}

func (s *glbScene) addNode(parent int, node gltfNode) int {
	s.nodes[parent].Children = append(s.nodes[parent].Children, len(s.nodes))
	s.nodes = append(s.nodes, node)
	return len(s.nodes) - 1
}

// addInstance adds the nodes of an instance and its children under a node with a frame, and marks their surfaces as placed.
func (s *glbScene) addInstance(parent int, outer affine.Map, instance *patch.Instance, placed map[int]bool) {
	frame := affine.Of(instance.Place).Isometry()
	node, step := gltfNode{Name: instance.Name}, outer.Inverse().After(frame)
	step.Origin = step.Origin.Mul(s.unit)
	if step != affine.Identity {
		node.Matrix = step.Mat4()
	}
	index := s.addNode(parent, node)
	if shape := s.shapeOf(instance, frame, placed); shape != brep.None {
		if shift := s.shapes[shape].shift; shift != (vec.Vec3{}) {
			s.addNode(index, gltfNode{Mesh: new(shape), Translation: shift})
		} else {
			s.nodes[index].Mesh = new(shape)
		}
	}
	for i := range instance.Children {
		s.addInstance(index, frame, &instance.Children[i], placed)
	}
}

// shapeOf returns the shape of an instance's own surfaces, or None if they have no triangles.
func (s *glbScene) shapeOf(instance *patch.Instance, frame affine.Map, placed map[int]bool) int {
	if len(instance.Surfaces) == 0 {
		return brep.None
	}
	key := shownSurfaces{instance.Surfaces[0], instance.Look}
	if shape, known := s.shown[key]; known {
		return shape
	}
	own := glbShape{name: instance.Name, toLocal: s.localTo(frame).After(affine.Of(instance.Motion))}
	for _, surface := range instance.Surfaces {
		own.centres = append(own.centres, own.toLocal.Point(netCentre(s.source.Surfaces[surface])))
		if p := s.partOf[surface]; p != nil {
			part := *p
			part.Look = overruled(p.Look, instance.Look)
			own.parts, placed[surface] = append(own.parts, part), true
		}
	}
	s.shown[key] = brep.None
	if len(own.parts) > 0 {
		s.shown[key] = s.shapeLike(instance.Part, own)
	}
	return s.shown[key]
}

// netCentre returns the mean of a surface's control points. It moves with the surface, whichever way
// its parameters run, and any edit changes it.
func netCentre(s patch.Surface) (centre vec.Vec3) {
	controls := patch.Controls(s)
	for _, c := range controls {
		centre = centre.Add(c.Point.Mul(1 / float64(len(controls))))
	}
	return centre
}

// shapeLike returns the shape of a part that an instance can share, and adds the instance's own if
// there is none: it may be scaled, coloured or edited.
func (s *glbScene) shapeLike(part int, own glbShape) int {
	// Files give their placements' axes to six digits or more.
	const sameShare, mostVariants = 1e-5, 64
	reach := 0.0
	for _, centre := range own.centres {
		reach = max(reach, centre.Len())
	}
	// A part of one surface may be centred on its origin.
	for _, v := range s.verticesOf(&own.parts[0]) {
		reach = max(reach, own.toLocal.Point(s.Points[v.Point]).Len())
	}
	near := func(p, q vec.Vec3) bool { return p.Sub(q).Len() <= sameShare*reach }
	for _, i := range s.known[part] {
		if shape := &s.shapes[i]; slices.EqualFunc(shape.centres, own.centres, near) &&
			slices.EqualFunc(shape.parts, own.parts, func(p, q Part) bool { return p.Look == q.Look }) {
			return i
		}
	}
	box := patch.EmptyBox()
	for _, centre := range own.centres {
		box.Extend(centre.Mul(1 / s.unit))
	}
	own.shift = s.originFor(box).Mul(s.unit)
	own.toLocal.Origin = own.toLocal.Origin.Sub(own.shift)
	if len(s.known[part]) < mostVariants {
		s.known[part] = append(s.known[part], len(s.shapes))
	}
	s.shapes = append(s.shapes, own)
	return len(s.shapes) - 1
}

// rounding returns the greatest distance by which float32 moves a stored point, in the model's units.
func (s *glbScene) rounding() (worst float64) {
	for _, shape := range s.shapes {
		for i := range shape.parts {
			for _, v := range s.verticesOf(&shape.parts[i]) {
				p := shape.toLocal.Point(s.Points[v.Point])
				worst = max(worst, widened(narrowed(p)).Sub(p).LenSqr())
			}
		}
	}
	return math.Sqrt(worst) / s.unit
}
