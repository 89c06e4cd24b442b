package mesh

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"math"

	"tessview/patch"
)

// A vertex is a position, a normal and uv, and a triangle is three indices.
const (
	glbVertexSize   = 32
	glbTriangleSize = 12
)

// glbBatch is the triangles of one look, with vertices of their own: a primitive, in glTF's terms.
type glbBatch struct {
	shape     int
	look      patch.Look
	parts     []Part
	vertices  []int32    // indices into Mesh.Vertices
	triangles [][3]int32 // indices into vertices
}

func (m *Mesh) writeGLB(w *bufio.Writer, o WriteOptions) error {
	scene := m.glbScene()
	batches := scene.batches()
	if len(batches) == 0 {
		return errors.New("a GLB file needs at least one triangle")
	}
	document := scene.document(batches, o)
	text, err := json.Marshal(document)
	if err != nil {
		return err
	}
	text = append(text, "   "[:-len(text)&3]...)
	const headers = 12 + 8 + 8
	data := document.Buffers[0].Length
	size := headers + int64(len(text)) + data
	if size > math.MaxUint32 {
		return fmt.Errorf("the mesh takes %d bytes, and a GLB file holds at most 4 GiB", size)
	}
	le := binary.LittleEndian
	record := le.AppendUint32(le.AppendUint32([]byte("glTF"), 2), uint32(size))
	record = append(append(le.AppendUint32(record, uint32(len(text))), "JSON"...), text...)
	record = append(le.AppendUint32(record, uint32(data)), "BIN\x00"...)
	if _, err := w.Write(record); err != nil {
		return err
	}
	for _, batch := range batches {
		toLocal := &scene.shapes[batch.shape].toLocal
		for _, index := range batch.vertices {
			v := &m.Vertices[index]
			normal := narrowed(toLocal.Vector(widened(v.Normal)).Mul(1 / scene.unit))
			record = appendTriple(appendTriple(record[:0], narrowed(toLocal.Point(m.Points[v.Point]))), normal)
			record = appendFloat32(appendFloat32(record, v.UV[0]), 1-v.UV[1]) // glTF's v runs down the image.
			if _, err := w.Write(record); err != nil {
				return err
			}
		}
	}
	for _, batch := range batches {
		for _, t := range batch.triangles {
			record = le.AppendUint32(le.AppendUint32(le.AppendUint32(record[:0], uint32(t[0])), uint32(t[1])), uint32(t[2]))
			if _, err := w.Write(record); err != nil {
				return err
			}
		}
	}
	return nil
}

// batches gathers each shape's parts by look, in the order in which the looks first appear.
func (s *glbScene) batches() (batches []glbBatch) {
	m := s.Mesh
	for i, shape := range s.shapes {
		byLook := map[patch.Look]int{}
		for _, part := range shape.parts {
			if _, ok := byLook[part.Look]; !ok {
				byLook[part.Look] = len(batches)
				batches = append(batches, glbBatch{shape: i, look: part.Look})
			}
			batch := &batches[byLook[part.Look]]
			batch.parts = append(batch.parts, part)
		}
	}
	place := make([]int32, len(m.Vertices)) // one more than a vertex's index in the current batch
	for i := range batches {
		batch, count := &batches[i], 0
		for _, part := range batch.parts {
			count += part.Count
		}
		batch.triangles = make([][3]int32, 0, count)
		// Under a node that mirrors, glTF takes clockwise triangles for the front.
		mirrored := s.shapes[batch.shape].toLocal.Determinant() < 0
		for _, part := range batch.parts {
			for _, t := range m.Triangles[part.First:][:part.Count] {
				for k, v := range t {
					if place[v] == 0 {
						batch.vertices = append(batch.vertices, v)
						place[v] = int32(len(batch.vertices))
					}
					t[k] = place[v] - 1
				}
				if mirrored {
					t[1], t[2] = t[2], t[1]
				}
				batch.triangles = append(batch.triangles, t)
			}
		}
		for _, v := range batch.vertices {
			place[v] = 0
		}
	}
	return batches
}

// document describes a buffer that holds the vertices of all batches, and then their triangles.
func (s *glbScene) document(batches []glbBatch, o WriteOptions) *gltfDocument {
	root := gltfRoot(o.Name, s.origin.Mul(s.unit), o.Up)
	root.Children = s.nodes[0].Children
	d := &gltfDocument{
		Asset:  gltfAsset{Version: "2.0", Generator: "tessview"},
		Scenes: []gltfScene{{Nodes: []int{0}}},
		Nodes:  append([]gltfNode{root}, s.nodes[1:]...),
	}
	for _, shape := range s.shapes {
		d.Meshes = append(d.Meshes, gltfMesh{Name: shape.name})
	}
	materialOf := map[color.RGBA]int{}
	var vertexBytes, indexBytes int64
	for _, batch := range batches {
		colour := batch.look.Colour
		if _, ok := materialOf[colour]; !ok {
			materialOf[colour] = len(d.Materials)
			d.Materials = append(d.Materials, gltfMaterialOf(colour))
		}
		box := patch.EmptyBox()
		for _, v := range batch.vertices {
			box.Extend(widened(narrowed(s.shapes[batch.shape].toLocal.Point(s.corner(v)))))
		}
		first, count, owner := len(d.Accessors), len(batch.vertices), &d.Meshes[batch.shape]
		owner.Primitives = append(owner.Primitives, gltfPrimitive{gltfAttributes{first, first + 1, first + 2}, first + 3, materialOf[colour]})
		d.Accessors = append(d.Accessors,
			gltfAccessor{Offset: vertexBytes, Component: gltfFloat, Count: count, Type: "VEC3", Min: box.Min[:], Max: box.Max[:]},
			gltfAccessor{Offset: vertexBytes + 12, Component: gltfFloat, Count: count, Type: "VEC3"},
			gltfAccessor{Offset: vertexBytes + 24, Component: gltfFloat, Count: count, Type: "VEC2"},
			gltfAccessor{View: 1, Offset: indexBytes, Component: gltfUnsignedInt, Count: 3 * len(batch.triangles), Type: "SCALAR"},
		)
		vertexBytes += glbVertexSize * int64(count)
		indexBytes += glbTriangleSize * int64(len(batch.triangles))
	}
	d.BufferViews = []gltfView{
		{Length: vertexBytes, Stride: glbVertexSize, Target: gltfVertexBuffer},
		{Offset: vertexBytes, Length: indexBytes, Target: gltfIndexBuffer},
	}
	d.Buffers = []gltfBuffer{{Length: vertexBytes + indexBytes}}
	return d
}
