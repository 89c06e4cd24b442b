package scenes

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"

	"tessview/scenes/internal/decode"
	"tessview/scenes/internal/source"
)

// The kinds of text that have a way out, besides those that [decode] names.
const (
	rib          = "a RenderMan RIB file"
	geomdlYAML   = "geomdl's YAML"
	geomdlConfig = "geomdl's libconfig text"
	geomdlMesh   = "geomdl's smesh or vmesh text"
	geomdlPoints = "a list of points without degrees or knots, such as geomdl's txt or csv"
)

// refused returns the reader of a format that is only recognised.
func refused(kind string) reader {
	return func([]byte, origin) (*source.Result, string, error) { return nil, "", notRead(kind) }
}

// notRead refuses a kind of file, and says what to do about it.
func notRead(kind string) error {
	advice := "the formats are " + readable
	switch kind {
	case decode.USD, rib:
		advice = "export its meshes or NURBS as OBJ instead"
	case decode.Rhino:
		advice = "export it as STEP or IGES instead, or a SubD's control net as OBJ"
	case geomdlYAML, geomdlConfig, geomdlMesh, geomdlPoints:
		advice = "write it with geomdl's exchange.export_json instead"
	}
	return fmt.Errorf("this is %s, which cannot be read: %s", kind, advice)
}

// comments matches the blank lines and comments at the top of a text.
const comments = `(\s*#.*\n)*\s*`

var (
	isRIB = begins(`\s*##RenderMan|` + comments + `(version\s+3\.\d+\s+` + comments + `)?` +
		`((Frame|World|Attribute|Transform)Begin\b|(Display|Option|Projection|Declare|Attribute|Surface|Hider|Patch|PatchMesh|SubdivisionMesh)\s+"|` +
		`Format\s+\d+\s+\d+\s+[\d.]+\s+[A-Z#]|NuPatch\s+\d+\s+\d+\s+\[)`)
	isGeomdlYAML   = begins(comments + `(%YAML.*\s+)?(---\s+)?shape:[ \t]*\n\s+(type|count|data):`)
	isGeomdlConfig = begins(comments + `(count\s*=\s*\d+;\s*)?shape\s*[:=]\s*[{(]`)
	// isPointList wants several rows of the same two, three or four numbers, perhaps under geomdl's heading.
	isPointList = begins(`dim 1, ?dim 2|` + comments + `(` + pointRows(2) + `|` + pointRows(3) + `|` + pointRows(4) + `)`)
)

// pointRows matches three points of so many coordinates, which commas join and semicolons or lines separate.
func pointRows(width int) string {
	const number = `[ \t]*[-+.\deE]+[ \t]*`
	return fmt.Sprintf(`(%s(,%[1]s){%d}(;\n?|\n|$)){3}`, number, width-1)
}

var meshHeader = regexp.MustCompile(`^\s*[234]\n(\d+) \d+( \d+)?\n(\d+) \d+( \d+)?\n(.*)\n`)

// isGeomdlMesh looks for lines of a dimension, the degrees, the sizes, and the knots that those call for in u.
func isGeomdlMesh(text []byte) bool {
	const head = 1 << 16
	m := meshHeader.FindSubmatch(text[:min(len(text), head)])
	if m == nil || (m[2] == nil) != (m[4] == nil) {
		return false
	}
	degree, _ := strconv.Atoi(string(m[1]))
	size, _ := strconv.Atoi(string(m[3]))
	return degree > 0 && size > degree && len(bytes.Fields(m[5])) == size+degree+1
}
