package mesh

import (
	"slices"

	"tessview/internal/brep"
	"tessview/internal/brep/boundary"
	"tessview/patch"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// layout numbers what is meshed, in the first instance of each part. It reads the model's topology,
// and adds the welded patches that this leaves out.
type layout struct {
	model *patch.Model
	top   *brep.Model
	// faces is in the order of the surfaces.
	faces []layoutFace
	// ofPatch and ofFace hold the index in faces of each welded patch, and of each face of the topology.
	ofPatch, ofFace []int32
	// vertices holds the welded vertices, and then the topology's.
	vertices []vec.Vec3
	// edges holds the welded edges, of which there are welded, and then the topology's.
	edges  []layoutEdge
	welded int32
	// cad says that some surfaces are sewn whole, as those of CAD systems are.
	cad bool
}

// layoutFace is a welded patch, a face of the topology, or both. What it is not is None.
type layoutFace struct{ patch, face int32 }

// layoutEdge is the ends of an edge, as indices into the layout's vertices.
type layoutEdge struct {
	from, to int32
	// face is one that it bounds, or None if it has no points of its own: sewn edges or a junction's
	// halves stand for it.
	face      int32
	collapsed bool
}

func newLayout(m *patch.Model) *layout {
	l := &layout{model: m, top: brep.Of(m)}
	l.listFaces()
	var vertexOf []int32
	if l.ofPatch != nil {
		l.vertices, l.welded = slices.Clip(m.Vertices), int32(len(m.Edges))
		vertexOf = make([]int32, len(m.Vertices))
		for i := range vertexOf {
			vertexOf[i] = int32(i)
		}
	}
	first := int32(len(l.vertices))
	for _, v := range l.top.Vertices {
		l.vertices = append(l.vertices, v.Point)
	}
	for _, w := range l.top.Welds {
		vertexOf[w.Welded] = first + w.Vertex
	}
	l.edges = make([]layoutEdge, 0, int(l.welded)+len(l.top.Edges))
	for i, e := range m.Edges[:l.welded] {
		edge := layoutEdge{vertexOf[e.From], vertexOf[e.To], l.ofPatch[e.Owner.Patch()], e.Collapsed}
		if j := m.Junction(int32(i)); edge.face != brep.None && (j != nil && j.Whole == int32(i) || !l.keepsSide(int(edge.face), e.Owner.Number())) {
			edge.face = brep.None
		}
		l.edges = append(l.edges, edge)
	}
	for i := range l.top.Edges {
		e := &l.top.Edges[i]
		l.edges = append(l.edges, layoutEdge{first + e.From, first + e.To, l.ofFace[e.Faces[0]], e.Collapsed})
	}
	return l
}

func (l *layout) listFaces() {
	m, top := l.model, l.top
	sewnAs := map[int32]int32{}
	for i, f := range top.Faces {
		if f.Patch == brep.None {
			l.faces, l.cad = append(l.faces, layoutFace{brep.None, int32(i)}), true
		} else {
			sewnAs[f.Patch] = int32(i)
		}
	}
	sewn := len(l.faces)
	for i, link := range m.Links {
		if top.Surfaces[link.Surface].Sewn {
			continue
		}
		face, ok := sewnAs[int32(i)]
		if !ok {
			face = brep.None
		}
		l.faces = append(l.faces, layoutFace{int32(i), face})
	}
	if len(l.faces) > sewn {
		l.ofPatch = slices.Repeat([]int32{brep.None}, len(m.Patches))
	}
	if l.cad {
		slices.SortStableFunc(l.faces, func(a, b layoutFace) int { return int(l.surfaceOf(a) - l.surfaceOf(b)) })
	}
	l.ofFace = make([]int32, len(top.Faces))
	for i, f := range l.faces {
		if f.patch != brep.None {
			l.ofPatch[f.patch] = int32(i)
		}
		if f.face != brep.None {
			l.ofFace[f.face] = int32(i)
		}
	}
}

func (l *layout) surfaceOf(f layoutFace) int32 {
	if f.patch != brep.None {
		return l.model.Links[f.patch].Surface
	}
	return l.top.Faces[f.face].Surface
}

// surface returns the index of a face's surface in the model.
func (l *layout) surface(index int) int32 { return l.surfaceOf(l.faces[index]) }

// copies counts the instances that have a face.
func (l *layout) copies(index int) int { return len(l.top.PartOf(l.surface(index)).Instances) }

// sewn returns the edge of the topology that an edge is, or nil for a welded one.
func (l *layout) sewn(edge int32) *brep.Edge {
	if edge >= l.welded {
		return &l.top.Edges[edge-l.welded]
	}
	return nil
}

var plainLoops = func() [][]brep.Coedge {
	var loop []brep.Coedge
	for _, side := range boundary.SideOrder {
		loop = append(loop, brep.Coedge{Edge: brep.None, Use: uint8(side)})
	}
	return [][]brep.Coedge{loop}
}()

// loops returns those of a face, each with the face on its left.
func (l *layout) loops(index int) [][]brep.Coedge {
	if f := l.faces[index]; f.face != brep.None {
		return l.top.Faces[f.face].Loops
	}
	return plainLoops
}

// plain reports whether a face is a patch within its four welded edges.
func (l *layout) plain(index int) bool {
	return l.faces[index].face == brep.None || slices.EqualFunc(l.loops(index), plainLoops, slices.Equal)
}

// keepsSide reports whether a side of a welded patch is still on its welded edge.
func (l *layout) keepsSide(index, side int) bool {
	f := l.faces[index]
	return f.face == brep.None || l.top.Faces[f.face].KeepsSide(uint8(side))
}

// poles tells which sides of a face's square are single points.
func (l *layout) poles(index int) (poles [4]bool) {
	f := l.faces[index]
	if f.face != brep.None {
		return l.top.Faces[f.face].Sheet.Poles
	}
	for side, e := range l.model.Links[f.patch].Edges {
		poles[side] = l.model.Edges[e].Collapsed
	}
	return poles
}

// allowance returns how far a face may be from its surface, or its outline from its boundary, in the model's units.
func (l *layout) allowance(index int) (distance float64) {
	f := l.faces[index]
	if f.face != brep.None {
		distance = l.top.Faces[f.face].Tolerance
	}
	if f.patch != brep.None {
		return distance + l.model.Patches[f.patch].Slack
	}
	return distance + l.top.Faces[f.face].Sheet.Cells[0].Patch.(*patch.Patch).Slack
}

// weldGap returns the widest gap that a welded edge of the layout has closed, in the model's units.
func (l *layout) weldGap() float64 {
	if l.welded == 0 {
		return 0
	}
	return l.model.WeldGap
}

// uv returns the surface's parameters at a place of a face.
func (l *layout) uv(index int, at shape.UV) (u, v float64) {
	f := l.faces[index]
	if f.patch != brep.None {
		return l.model.Patches[f.patch].Region.At(at.U, at.V)
	}
	uv := l.top.Faces[f.face].Sheet.UV(vec.Vec2{at.U, at.V})
	return uv[0], uv[1]
}

// load makes the worker evaluate a face.
func (j *job) load(w *worker, index int) {
	if f := j.layout.faces[index]; f.patch != brep.None {
		w.surface.Set(&j.model.Patches[f.patch], j.unit)
	} else {
		w.surface.SetSheet(j.layout.top.Faces[f.face].Sheet, j.unit)
	}
}
