package decode

import (
	"bytes"
	"encoding/binary"
	"math"
)

const unknownBinary = "a binary file"

// The kinds of file that callers have advice for.
const (
	USD   = "a USD scene"
	Rhino = "a Rhino 3DM file"
)

var signatures = []struct {
	offset      int
	bytes, kind string
}{
	{0, "PK\x05\x06", "a zip archive"},
	{0, "7z\xbc\xaf", "a 7-Zip archive"},
	{0, "Rar!\x1a", "a RAR archive"},
	{257, "ustar\x00", "a tar archive"},
	{257, "ustar  \x00", "a tar archive"},
	{4, "1AY&SY", "a bzip2 archive"},
	{0, "\xfd7zXZ", "an xz archive"},
	{0, "\x28\xb5\x2f\xfd", "a Zstandard archive"},
	{0, "\x89PNG", "a PNG image"},
	{0, "\xff\xd8\xff", "a JPEG image"},
	{0, "GIF87a", "a GIF image"},
	{0, "GIF89a", "a GIF image"},
	{0, "II*\x00", "a TIFF image"},
	{0, "MM\x00*", "a TIFF image"},
	{8, "WEBPVP8", "a WebP image"},
	{0, "%PDF-", "a PDF document"},
	{0, "\xd0\xcf\x11\xe0", "a Microsoft compound document"},
	{0, "\x7fELF", "a program"},
	{0, "glTF\x02\x00", "a glTF mesh"},
	{0, "PXR-USDC", USD},
	{0, "Kaydara FBX", "an FBX file"},
	{0, "BLENDER-v", "a Blender file"},
	{0, "3D Geometry File Format ", Rhino},
}

// kindBySignature names the format that head announces, or returns "".
func kindBySignature(head []byte) string {
	for _, s := range signatures {
		if len(head) > s.offset && bytes.HasPrefix(head[s.offset:], []byte(s.bytes)) {
			return s.kind
		}
	}
	return ""
}

// looksBinary reports whether more than one byte in 20 is a control character. A few are damage to
// a text, which its reader can place on a line.
func looksBinary(head []byte) bool {
	text := bytes.TrimRight(head, padding)
	if len(text) == 0 {
		return len(head) > 1
	}
	controls := 0
	for _, c := range text {
		if c < '\t' || c > '\r' && c < ' ' && c != 0x1a {
			controls++
		}
	}
	return controls > 1 && controls*20 > len(text)
}

// kindByLayout names the binary formats that have no signature.
func kindByLayout(head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("BM")):
		return "a BMP image"
	case bytes.Contains(head, []byte(" BINARY")):
		return "a binary Geomview file"
	case len(head) >= 80 && head[0] == 'B' && head[72] == 'B':
		return "IGES in its binary form"
	case isBinarySTL(head):
		return "a binary STL mesh"
	}
	return unknownBinary
}

// isBinarySTL looks for a title, a count, and a triangle whose normal is zero or of unit length.
func isBinarySTL(head []byte) bool {
	const title, first, triangle = 80, 84, 50
	if len(head) < first+triangle {
		return false
	}
	size := first + triangle*int64(binary.LittleEndian.Uint32(head[title:]))
	if len(head) < headSize {
		return size == int64(len(head))
	}
	square := 0.0
	for i := range 3 {
		x := float64(math.Float32frombits(binary.LittleEndian.Uint32(head[first+4*i:])))
		square += x * x
	}
	return size >= headSize && (square == 0 || math.Abs(square-1) < 0.01)
}
