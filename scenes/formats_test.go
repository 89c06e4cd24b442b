package scenes_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

const triangleOFF = "OFF\n3 1 3\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"

func TestOtherFormatsAreRefusedWithAdvice(t *testing.T) {
	var usdz bytes.Buffer
	archive := zip.NewWriter(&usdz)
	_, errScene := archive.Create("chair.usdc")
	_, errTexture := archive.Create("wood.png")
	if err := errors.Join(errScene, errTexture, archive.Close()); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ text, kind, advice string }{
		{"#usda 1.0\n(\n upAxis = \"Y\"\n)\n", "USD", "OBJ"},
		{"PXR-USDC\x00\x08\x00\x00", "USD", "OBJ"},
		{usdz.String(), "USD", "OBJ"},
		{"##RenderMan RIB\nversion 3.03\n", "RIB", "OBJ"},
		{"# a vase\nDisplay \"a.tif\" \"file\" \"rgb\"\nWorldBegin\n", "RIB", "OBJ"},
		{"AttributeBegin\nPatch \"bicubic\" \"P\" [\n0 0 0\n", "RIB", "OBJ"},
		{"3D Geometry File Format       70\x01\x00\x00\x00", "3DM", "STEP"},
		{"shape:\n  type: curve\n  count: 1\n  data:\n  - degree: 2\n", "YAML", "export_json"},
		{"shape =\n{\n    type = \"curve\";\n", "libconfig", "export_json"},
		{"3\n1 1\n2 2\n0.0 0.0 1.0 1.0\n0.0 0.0 1.0 1.0\n0 0 0 1\n1 0 0 1\n0 1 0 1\n1 1 0 1\n1\n", "smesh", "export_json"},
		{"0.0,0.0,0.0\n1.0,2.0,0.0\n3.0,1.0,0.5\n4.0,4.0,0.0\n", "txt or csv", "export_json"},
		{"0.0,0.0,0.0;1.0,0.0,0.5\n0.0,1.0,0.0;1.0,1.0,0.0\n", "txt or csv", "export_json"},
		{"dim 1, dim 2\n0.0,0.0\n1.0,2.0\n", "txt or csv", "export_json"},
	} {
		_, err := scenes.Read(strings.NewReader(c.text), "f")
		if err == nil || !strings.Contains(err.Error(), c.kind) || !strings.Contains(err.Error(), c.advice) {
			t.Errorf("got %v, want %s and %s", err, c.kind, c.advice)
		}
	}
}

// A float of these bytes would change if it were taken for text.
func TestBinaryNumbersAreNotDecoded(t *testing.T) {
	var x float32
	if _, err := binary.Decode([]byte("\x3f\x85\r\n"), binary.BigEndian, &x); err != nil {
		t.Fatal(err)
	}
	points, _ := binary.Append(nil, binary.BigEndian, []float32{0, 0, 0, x, 0, 0, 0, 1, 0})
	face, _ := binary.Append(points, binary.BigEndian, []int32{3, 2, 1, 0})
	counts, _ := binary.Append(nil, binary.BigEndian, []int32{3, 1, 3})
	for _, text := range []string{
		"OFF BINARY\n" + string(counts) + string(face) + "\x00\x00\x00\x00",
		"ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n" +
			"element face 1\nproperty list int int vertex_indices\nend_header\n" + string(face),
	} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write([]byte(text))
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		for _, saved := range []string{text, packed.String()} {
			s := readCage(t, scenes.Options{}, saved)
			if got := s.Cages[0].Data().Points[1]; got != (vec.Vec3{float64(x), 0, 0}) {
				t.Errorf("%s: got %v, want x = %v", s.Format, got, x)
			}
		}
	}
}

func TestNothingIsReadFromOutsideTheFolder(t *testing.T) {
	outside := t.TempDir()
	inside := filepath.Join(outside, "model")
	write := func(folder, name, text string) string {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for _, c := range []struct{ other, before, after string }{
		{triangleOFF, "LIST {" + triangleOFF + `} {< "`, `"}`},
		{"newmtl a\nKd 1 0 0\n", "mtllib ", "\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"},
	} {
		write(inside, "near", c.other)
		isRead := map[string]bool{"near": true, "../far": false, write(outside, "far", c.other): false}
		_ = os.Symlink("../far", filepath.Join(inside, "link")) // Without the right to make links, these two are just missing.
		_ = os.Symlink("..", filepath.Join(inside, "up"))
		isRead["link"], isRead["up/far"] = false, false
		for name, want := range isRead {
			s, err := scenes.Open(write(inside, "model", c.before+name+c.after))
			if err != nil {
				t.Fatal(err)
			}
			got := len(s.Surfaces) == 2 || s.SurfaceLook(0).Colour.A > 0
			named := len(s.Warnings) == 1 && strings.Contains(s.Warnings[0], filepath.Base(name))
			if got != want || named == want {
				t.Errorf("%s from %s: read: %t, warnings %q", name, s.Format, got, s.Warnings)
			}
		}
	}
}
