package mesh

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"tessview/vec"
)

// Format is a kind of file that a mesh can be written as.
type Format int

// The formats. All keep the model's coordinates and units.
const (
	// OBJ is Wavefront's text format, with shared float64 positions, normals, uv and groups.
	OBJ Format = iota
	// STL is binary STL: separate float32 triangles.
	STL
	// PLY is binary PLY: shared float32 positions, and triangles.
	PLY
	// GLB is binary glTF 2.0: float32 positions with normals and uv, a node for each group, and a
	// material for each colour. A model far from the origin is placed by its root node.
	GLB
)

// formats is the one table of formats. A writer leaves errors of w to the caller's Flush, but
// stops at the first that it sees.
var formats = [...]struct {
	name  string
	write func(m *Mesh, w *bufio.Writer, o WriteOptions) error
}{
	OBJ: {"obj", (*Mesh).writeOBJ},
	STL: {"stl", (*Mesh).writeSTL},
	PLY: {"ply", (*Mesh).writePLY},
	GLB: {"glb", (*Mesh).writeGLB},
}

// ParseFormat returns the format with this name or extension, such as "stl" or ".STL".
func ParseFormat(name string) (Format, error) {
	var names []string
	for f, format := range formats {
		if strings.EqualFold(strings.TrimPrefix(name, "."), format.name) {
			return Format(f), nil
		}
		names = append(names, format.name)
	}
	return 0, fmt.Errorf("%q is not a mesh format: expected one of %s", name, strings.Join(names, ", "))
}

// String returns the format's extension, without the dot.
func (f Format) String() string {
	if !f.known() {
		return fmt.Sprintf("Format(%d)", int(f))
	}
	return formats[f].name
}

func (f Format) known() bool { return f >= 0 && int(f) < len(formats) }

// WriteOptions says how a mesh is written. The zero value means OBJ.
type WriteOptions struct {
	Format Format
	// Name is the model's name, for OBJ and GLB. It may be empty.
	Name string
	// Up, unless it is zero, is turned to +y, glTF's up, by the root node of a GLB. The other
	// formats have no up axis, and ignore it.
	Up vec.Vec3
}

// Write writes the mesh to w, through a buffer. The same mesh always gives the same bytes.
func (m *Mesh) Write(w io.Writer, o WriteOptions) error {
	if !o.Format.known() {
		return fmt.Errorf("%v is not a mesh format", o.Format)
	}
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := formats[o.Format].write(m, buffer, o); err != nil {
		return err
	}
	return buffer.Flush()
}

// Rounding returns the greatest distance by which writing in a format moves a point.
func (m *Mesh) Rounding(f Format) float64 {
	switch f {
	case OBJ:
		return 0
	case GLB:
		return m.glbScene().rounding()
	}
	var worst float64
	for _, p := range m.Points {
		worst = max(worst, widened(narrowed(p)).Sub(p).LenSqr())
	}
	return math.Sqrt(worst)
}
