package mesh

import (
	"encoding/binary"
	"encoding/json"
	"image/color"
	"math"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/vec"
)

// bricks returns the mesh of an assembly in millimetres: a metre's cube in some places, within one
// holder that is turned and moved. The last is red.
func bricks(t *testing.T, origin vec.Vec3, places ...affine.Map) (*Mesh, patch.Box) {
	t.Helper()
	holder := affine.Frame(vec.Vec3{500, 0, 2000}, vec.Vec3{1, 2, 2}, vec.Vec3{})
	a := &brep.Assembly{Millimetres: true, Placements: []brep.Placement{{}, {Part: 1, Name: "wall", Place: holder}}}
	var c patch.Contents
	for i, place := range places {
		look := patch.Look{Group: "brick"}
		if i == len(places)-1 {
			look.Colour = color.RGBA{255, 0, 0, 255}
		}
		a.Placements = append(a.Placements, brep.Placement{Part: 2, Name: "brick", Parent: 1, Place: holder.After(place)})
		for _, face := range testmodel.Cube(origin, 1000, 0) {
			c.Surfaces, c.SurfaceLooks = append(c.Surfaces, testmodel.Moved(face, holder.After(place))), append(c.SurfaceLooks, look)
			a.Origins = append(a.Origins, brep.Origin{Placement: int32(2 + i)})
		}
	}
	brep.State(&c, a)
	model := c.Convert()
	m, err := New(t.Context(), model, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m, model.Bounds()
}

func at(x float64, m affine.Map) affine.Map {
	m.Origin[0] = x
	return m
}

func documentOf(t *testing.T, m *Mesh) (d gltfDocument) {
	t.Helper()
	data := writtenBytes(t, m, WriteOptions{Format: GLB})
	if err := json.Unmarshal(data[20:][:binary.LittleEndian.Uint32(data[12:])], &d); err != nil {
		t.Fatal(err)
	}
	return d
}

func TestGLBHasOneMeshForEachPartInMetres(t *testing.T) {
	mirror := affine.Identity
	mirror.Y[1] = -1
	turned := affine.Frame(vec.Vec3{}, vec.Vec3{3, 1, 2}, vec.Vec3{})
	for name, places := range map[string][]affine.Map{
		"plain first":    {affine.Identity, at(3000, mirror), at(6000, turned), at(9000, affine.Scale(2)), at(15000, affine.Identity)},
		"mirrored first": {mirror, at(3000, affine.Identity), at(6000, turned), at(9000, affine.Scale(2)), at(15000, affine.Identity)},
	} {
		t.Run(name, func(t *testing.T) {
			m, box := bricks(t, vec.Vec3{}, places...)
			// The large brick and the red one have meshes of their own.
			if d := documentOf(t, m); len(d.Meshes) != 3 || len(d.Nodes) != 7 || d.Nodes[1].Name != "wall" || len(d.Nodes[1].Children) != 5 || d.Meshes[0].Name != "brick" {
				t.Errorf("%d meshes, and the nodes %+v", len(d.Meshes), d.Nodes)
			}
			report := runReader(t, "admesh", throughAssimp(t, m, WriteOptions{Format: GLB}))
			wantFigure(t, report, "Number of parts", 5, 0)
			wantFigure(t, report, "Volume", 4+8, 0.01)
			// glTF turns the triangles of a mirrored node over. Assimp's STL leaves them as they are stored.
			wantFigure(t, report, "Facets reversed", 12, 0)
			wantFigure(t, report, "Min X", box.Min[0]/1000, 1e-4)
			wantFigure(t, report, "Max Z", box.Max[2]/1000, 1e-4)
			validateGLB(t, m, WriteOptions{Format: GLB, Up: vec.Vec3{0, 0, 1}})
		})
	}
}

func TestGLBKeepsTheDigitsOfAPartFarFromItsOrigin(t *testing.T) {
	m, _ := bricks(t, vec.Vec3{1e9 + math.Pi, 0, 0}, affine.Identity)
	if glb, stl := m.Rounding(GLB), m.Rounding(STL); glb > 1e-3 || stl < 1 {
		t.Errorf("GLB rounds by %g mm, and STL by %g", glb, stl)
	}
}
