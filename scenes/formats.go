package scenes

import (
	"bytes"
	"io/fs"
	"regexp"
	"sync"

	"tessview/scenes/internal/decode"
	"tessview/scenes/internal/geomdl"
	"tessview/scenes/internal/iges"
	"tessview/scenes/internal/numeric"
	"tessview/scenes/internal/obj"
	"tessview/scenes/internal/oogl"
	"tessview/scenes/internal/ply"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step"
	"tessview/vec"
)

// format is a kind of text file.
type format struct {
	detect func(text []byte) bool
	read   reader
}

// reader reads decoded text, and returns the name for [Scene.Format].
type reader func(text []byte, from origin) (result *source.Result, name string, err error)

// origin is what a reader may need besides the text. The folder and the progress may be nil.
type origin struct {
	extension string
	folder    fs.FS
	progress  Progress
	compact   bool
}

// formats is the table of formats. The first whose detect accepts a text gets it.
var formats = []format{
	{ply.Detect, named("ply", yAxis, ply.Read)},
	{step.Detect, readSTEP},
	{iges.Detect, readIGES},
	{begins(`(?i)\s*solid\b.*\s+(facet|endsolid)\b`), refused("an STL mesh")},
	{begins(`#usda \d`), refused(decode.USD)},
	{isRIB, refused(rib)},
	{isGeomdlYAML, refused(geomdlYAML)},
	{isGeomdlConfig, refused(geomdlConfig)},
	{begins(`\s*0\n\s*SECTION\n`), refused("a DXF drawing")},
	{begins(`#(VRML|Inventor) V`), refused("a VRML or Inventor file")},
	{begins(`(?i)\s*<(!doctype html|html)`), refused("a web page")},
	{begins(`\s*<(\?xml|svg)`), refused("an XML document")},
	{begins(`\{\\rtf`), refused("a rich-text document")},
	{begins(`version \S+git-lfs`), refused("a Git LFS pointer to a file")},
	{geomdl.Detect, named("geomdl", zAxis, geomdl.Read)},
	{oogl.Detect, readOOGL},
	{obj.Detect, readOBJ},
	{numeric.Detect, readNumeric},
}

const readable = "Newell, bpt, Berkeley bez, BezierView, Geomview, OFF, PLY, OBJ, geomdl JSON, IGES and STEP"

func readText(text []byte, from origin) (*source.Result, string, error) {
	for _, f := range formats {
		if f.detect(text) {
			return f.read(text, from)
		}
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			return nil, "", source.Expected(number, "a model in one of the formats "+readable, line)
		}
	}
	return nil, "", source.Expected(number, "a model after the comments", nil)
}

// named returns the reader of a package with one format. Up holds unless the file says otherwise.
func named(name string, up vec.Vec3, read func([]byte) (*source.Result, error)) reader {
	return func(text []byte, _ origin) (*source.Result, string, error) {
		result, err := read(text)
		if err == nil && result.Up == (vec.Vec3{}) {
			result.Up = up
		}
		return result, name, err
	}
}

// begins returns a test of whether a text begins with pattern.
func begins(pattern string) func([]byte) bool {
	const head = 4096
	re := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)`) })
	return func(text []byte) bool { return re().Match(text[:min(len(text), head)]) }
}

// readNumeric reads newell, bpt, bez and bv. What fits none of them may be another kind of bare numbers.
func readNumeric(text []byte, from origin) (*source.Result, string, error) {
	result, name, err := numeric.Read(text, from.extension)
	switch {
	case err == nil:
	case from.extension == "off":
		result, err = oogl.ReadBareOFF(text)
		name = "off"
	case isGeomdlMesh(text):
		err = notRead(geomdlMesh)
	case isPointList(text):
		err = notRead(geomdlPoints)
	}
	return result, name, err
}

func readOOGL(text []byte, from origin) (*source.Result, string, error) {
	name := "oogl"
	if oogl.IsOFF(text) {
		name = "off"
	}
	return named(name, zAxis, oogl.Options{Folder: from.folder}.Read)(text, from)
}

func readOBJ(text []byte, from origin) (*source.Result, string, error) {
	return named("obj", yAxis, obj.Options{Folder: from.folder}.Read)(text, from)
}

func readIGES(text []byte, from origin) (*source.Result, string, error) {
	result, err := iges.Options{Compact: from.compact}.Read(text)
	return result, "iges", err
}

func readSTEP(text []byte, from origin) (*source.Result, string, error) {
	options := step.Options{Folder: from.folder, Compact: from.compact}
	if from.progress != nil {
		options.Progress = from.progress.Report
	}
	result, err := step.Read(text, options)
	return result, "step", err
}
