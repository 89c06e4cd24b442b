package mesh

import (
	"image/color"
	"math"

	"tessview/vec"
)

// The part of glTF 2.0's schema that a GLB of ours uses.
type (
	gltfDocument struct {
		Asset       gltfAsset      `json:"asset"`
		Scene       int            `json:"scene"`
		Scenes      []gltfScene    `json:"scenes"`
		Nodes       []gltfNode     `json:"nodes"`
		Meshes      []gltfMesh     `json:"meshes"`
		Materials   []gltfMaterial `json:"materials"`
		Accessors   []gltfAccessor `json:"accessors"`
		BufferViews []gltfView     `json:"bufferViews"`
		Buffers     []gltfBuffer   `json:"buffers"`
	}
	gltfAsset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	}
	gltfScene struct {
		Nodes []int `json:"nodes"`
	}
	gltfNode struct {
		Name        string     `json:"name,omitempty"`
		Mesh        *int       `json:"mesh,omitempty"`
		Children    []int      `json:"children,omitempty"`
		Rotation    [4]float64 `json:"rotation,omitzero"`
		Translation vec.Vec3   `json:"translation,omitzero"`
		Matrix      vec.Mat4   `json:"matrix,omitzero"`
	}
	gltfMesh struct {
		Name       string          `json:"name,omitempty"`
		Primitives []gltfPrimitive `json:"primitives"`
	}
	gltfPrimitive struct {
		Attributes gltfAttributes `json:"attributes"`
		Indices    int            `json:"indices"`
		Material   int            `json:"material"`
	}
	gltfAttributes struct {
		Position int `json:"POSITION"`
		Normal   int `json:"NORMAL"`
		UV       int `json:"TEXCOORD_0"`
	}
	gltfMaterial struct {
		PBR         gltfPBR `json:"pbrMetallicRoughness"`
		DoubleSided bool    `json:"doubleSided"`
	}
	gltfPBR struct {
		BaseColour [4]float32 `json:"baseColorFactor"`
		Metallic   float32    `json:"metallicFactor"`
		Roughness  float32    `json:"roughnessFactor"`
	}
	gltfAccessor struct {
		View      int       `json:"bufferView"`
		Offset    int64     `json:"byteOffset"`
		Component int       `json:"componentType"`
		Count     int       `json:"count"`
		Type      string    `json:"type"`
		Min       []float64 `json:"min,omitempty"`
		Max       []float64 `json:"max,omitempty"`
	}
	gltfView struct {
		Buffer int   `json:"buffer"`
		Offset int64 `json:"byteOffset"`
		Length int64 `json:"byteLength"`
		Stride int   `json:"byteStride,omitempty"`
		Target int   `json:"target"`
	}
	gltfBuffer struct {
		Length int64 `json:"byteLength"`
	}
)

// The numbers that glTF takes from OpenGL.
const (
	gltfUnsignedInt  = 5125
	gltfFloat        = 5126
	gltfVertexBuffer = 34962
	gltfIndexBuffer  = 34963
)

// gltfMaterialOf returns a matt material in linear colour, light grey if none was chosen.
func gltfMaterialOf(c color.RGBA) gltfMaterial {
	base := [4]float32{0.8, 0.8, 0.8, 1}
	if c.A != 0 {
		for k, channel := range [...]uint8{c.R, c.G, c.B} {
			x := float64(channel) / 255
			if base[k] = float32(x / 12.92); x > 0.04045 {
				base[k] = float32(math.Pow((x+0.055)/1.055, 2.4))
			}
		}
	}
	return gltfMaterial{PBR: gltfPBR{BaseColour: base, Roughness: 0.5}, DoubleSided: true}
}

// gltfRoot returns the node that moves points by origin, and then turns up to +y.
func gltfRoot(name string, origin, up vec.Vec3) gltfNode {
	root, y := gltfNode{Name: name, Translation: origin}, vec.Vec3{0, 1, 0}
	if up.Len() == 0 || up.Normalize() == y {
		return root
	}
	// The shortest turn is twice the one from up to the bisector. From -y, any half turn will do.
	up = up.Normalize()
	axis, w := vec.Vec3{1, 0, 0}, 0.0
	if bisector := up.Add(y); bisector.Len() > 1e-8 {
		axis, w = up.Cross(bisector.Normalize()), up.Dot(bisector.Normalize())
	}
	root.Rotation = [4]float64{axis[0], axis[1], axis[2], w}
	root.Translation = origin.Add(axis.Cross(axis.Cross(origin).Add(origin.Mul(w))).Mul(2))
	return root
}
