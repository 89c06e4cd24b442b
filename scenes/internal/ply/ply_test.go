package ply

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"tessview/scenes/internal/readtest"
	"tessview/scenes/internal/source"
)

const (
	xyz      = "property float x\nproperty float y\nproperty float z\n"
	faceList = "property list uchar int vertex_indices\n"
	// tetra has a volume of 4.
	tetra = "ply\nformat ascii 1.0\nelement vertex 4\n" + xyz + "element face 4\n" + faceList + "end_header\n" +
		"0 0 0\n2 0 0\n0 3 0\n0 0 4\n" + tetraFaces
	tetraFaces = "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n"
)

var read = readtest.Format{Detect: Detect, Read: Read}.MustRead

// edited returns tetra with pairs of old and new text replaced.
func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(tetra) }

// withVertexValues gives each vertex of tetra more properties, with the same values.
func withVertexValues(properties, values string) string {
	return edited(xyz, xyz+properties, "0 0 0\n2 0 0\n0 3 0\n0 0 4\n", strings.ReplaceAll("0 0 0\n2 0 0\n0 3 0\n0 0 4\n", "\n", " "+values+"\n"))
}

func rgb(kind string) string {
	return fmt.Sprintf("property %s red\nproperty %[1]s green\nproperty %[1]s blue\n", kind)
}

// binaryTetra returns the tetrahedron moved by -1 in y, with numbers of every size.
func binaryTetra(name string, order binary.ByteOrder, lineEnd string) string {
	type vertex struct {
		X float64
		Y int16
		Z float32
	}
	type face struct {
		Flag    int8
		Count   uint8
		Corners [3]uint32
	}
	header := "ply\nformat binary_" + name + "_endian 1.0\nelement vertex 4\nproperty double x\nproperty short y\nproperty float32 z\n" +
		"element face 4\nproperty char flag\nproperty list uint8 uint vertex_index\nend_header\n"
	data := []byte(strings.ReplaceAll(header, "\n", lineEnd))
	data, _ = binary.Append(data, order, []vertex{{0, -1, 0}, {2, -1, 0}, {0, 2, 0}, {0, -1, 4}})
	data, _ = binary.Append(data, order, []face{{'\r', 3, [3]uint32{0, 2, 1}}, {'\n', 3, [3]uint32{0, 1, 3}}, {-1, 3, [3]uint32{1, 2, 3}}, {0, 3, [3]uint32{2, 0, 3}}})
	return string(data)
}

func TestFixture(t *testing.T) {
	r := read(t, readtest.Load(t, "testdata/wedge.ply"))
	if got := readtest.Volume(r.Meshes[0]); math.Abs(got-1.5) > 1e-14 {
		t.Errorf("volume %v, want 1.5", got)
	}
	side := color.RGBA{128, 0, 128, 255}
	want := []color.RGBA{{255, 0, 0, 255}, {0, 0, 255, 255}, side, side, side}
	if got := readtest.FaceColours(t, r); !slices.Equal(got, want) || r.Warnings != nil {
		t.Errorf("colours %v and warnings %v, want %v", got, r.Warnings, want)
	}
}

func TestAsProgramsWriteIt(t *testing.T) {
	orange := color.RGBA{255, 102, 0, 255}
	strips := func(list string) string {
		return edited("face 4\nproperty list uchar", "tristrips 1\nproperty list int", tetraFaces, list)
	}
	for name, c := range map[string]struct {
		text   string
		colour color.RGBA
	}{
		"little-endian":      {text: binaryTetra("little", binary.LittleEndian, "\n")},
		"big-endian":         {text: binaryTetra("big", binary.BigEndian, "\n")},
		"binary, CRLF":       {text: binaryTetra("little", binary.LittleEndian, "\r\n") + "\r\n"},
		"binary, CR":         {text: binaryTetra("big", binary.BigEndian, "\r")},
		"comments":           {text: edited("1.0\n", "1.0\nMade by hand\nobj_info a b\n", "end_header", "comment end_header\nend_header")},
		"failed normals":     {text: withVertexValues("property float nx\nproperty float ny\nproperty float nz\n", "nan -1.#IND00 inf")},
		"list of a vertex":   {text: withVertexValues("property list uchar float uv\n", "2 .5 .5")},
		"unused failed scan": {text: edited("vertex 4", "vertex 5", "0 0 4\n", "0 0 4\nnan nan nan\n")},
		"other elements":     {text: edited("element face", "element camera 1\nproperty float f\nelement none 9\nelement face", "0 0 4\n", "0 0 4\n35\n")},
		"faces first": {text: "ply\nformat ascii 1.0\nelement face 4\n" + faceList + "element vertex 4\n" + xyz + "end_header\n" +
			tetraFaces + "0 0 0\n2 0 0\n0 3 0\n0 0 4\n"},
		"one strip":       {text: strips("6 0 2 1 3 0 2\n")},
		"two strips":      {text: strips("10 0 2 1 3 -1 1 3 0 2 -1\n")},
		"linked strips":   {text: strips("10 0 2 1 3 3 1 1 3 0 2\n")},
		"bytes of colour": {withVertexValues(rgb("uchar"), "255 102 0"), orange},
		"wide colours":    {withVertexValues(rgb("ushort"), "65535 26214 0"), orange},
		"floats to 1":     {withVertexValues(rgb("float"), "1 .4 0"), orange},
		"floats to 255":   {withVertexValues(rgb("float"), "255 102 0"), orange},
		"face colours":    {edited(faceList, faceList+rgb("uchar"), tetraFaces, strings.ReplaceAll(tetraFaces, "\n", " 255 102 0\n")), orange},
	} {
		t.Run(name, func(t *testing.T) {
			r := read(t, c.text)
			volume := readtest.Volume(r.Meshes[0])
			got := readtest.FaceColours(t, r)
			if math.Abs(volume-4) > 1e-14 || !slices.Equal(got, slices.Repeat([]color.RGBA{c.colour}, 4)) || r.Warnings != nil {
				t.Errorf("volume %v, colours %v, warnings %v", volume, got, r.Warnings)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		tetra + "3 0 1 2\n":                    "line 18: left out: data after all that the header counts",
		edited("face 4", "face 5") + "2 0 1\n": "line 18: left out: faces of fewer than three vertices (1)",
		edited("end_header", "element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header") + "0 1\n": "line 21: left out: edges (1)",
	} {
		if got := readtest.Warnings(read(t, text)); !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	little := binaryTetra("little", binary.LittleEndian, "\n")
	for text, want := range map[string]string{
		edited("ascii", "text"):                     `line 2: expected ascii, binary_little_endian or binary_big_endian, found "text"`,
		edited("float y", "real y"):                 `line 5: expected a type such as uchar, int or float, found "real"`,
		edited("float z", "float w"):                "line 3: expected a property z of each vertex",
		edited("vertex_indices", "corners"):         "line 7: expected a list called vertex_indices",
		edited("face 4", "face 0"):                  "line 3: expected faces, found only 4 vertices: a point cloud",
		edited("face 4", "face 99999999999"):        "line 7: expected an element's name and then its count",
		edited("face 4", "face 2000000000"):         "line 17: expected the length of vertex_indices in the 5th face of 2000000000, found the end",
		edited("2 0 0\n", "2 0\n"):                  "line 12: expected the end of the line after the 2nd vertex of 4, which starts on line 11",
		edited("2 0 0\n", "2,5 0 0\n"):              `line 11: expected x of the 2nd vertex of 4, found "2,5": write decimal points`,
		edited("2 0 0\n", "nan 0 0\n"):              "line 14: a face uses vertex 1, which is not a finite point",
		edited("3 1 2 3", "3 1 2 4"):                `line 16: expected a vertex number below 4 in the 3rd face of 4, found "4"`,
		edited("3 2 0 3", "2000000000 2 0 3"):       "line 17: expected a vertex number below 4 in the 4th face of 4, found the end",
		little[:len(little)-4] + "\x09\x00\x00\x00": fmt.Sprintf("byte %d: expected a vertex number below 4 in the 4th face of 4, found 9", len(little)-4),
	} {
		if _, err := Read([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTruncations(t *testing.T) {
	for _, text := range []string{strings.TrimSpace(tetra), binaryTetra("big", binary.BigEndian, "\r\n")} {
		for n := range len(text) {
			if _, err := Read([]byte(text[:n])); !errors.As(err, new(*source.Error)) {
				t.Errorf("%q gives %v", text[:n], err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{readtest.Load(f, "testdata/wedge.ply"), binaryTetra("big", binary.BigEndian, "\n"), edited("face", "tristrips")} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := Read(data)
		if err == nil {
			_, err = r.BuildCages(0, 0)
		}
		if err != nil && !errors.As(err, new(*source.Error)) {
			t.Errorf("an error without a place: %v", err)
		}
	})
}

// BenchmarkScan reads a binary sheet of 70,000 triangles with a colour at each vertex.
func BenchmarkScan(b *testing.B) {
	const columns, rows = 200, 175
	data := fmt.Appendf(nil, "ply\nformat binary_little_endian 1.0\nelement vertex %d\n%s%selement face %d\n%send_header\n",
		(columns+1)*(rows+1), xyz, rgb("uchar"), 2*columns*rows, faceList)
	for v := range (columns + 1) * (rows + 1) {
		data, _ = binary.Append(data, binary.LittleEndian, []float32{float32(v % (columns + 1)), float32(v / (columns + 1)), 0})
		data = append(data, byte(v), byte(v>>8), 0)
	}
	for cell := range int32(columns * rows) {
		v := cell + cell/columns
		data, _ = binary.Append(append(data, 3), binary.LittleEndian, []int32{v, v + 1, v + columns + 2})
		data, _ = binary.Append(append(data, 3), binary.LittleEndian, []int32{v, v + columns + 2, v + columns + 1})
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Read(data); err != nil {
			b.Fatal(err)
		}
	}
}
