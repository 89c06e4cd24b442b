// Package obj reads and writes the free-form curves and surfaces of Wavefront OBJ, and its polygons
// as the cages of subdivision surfaces.
//
// Reading takes two steps. Statements change the reader's state and gather elements; once all
// vertices are known, each element becomes a B-spline. Arrays of two hold u and then v.
package obj

import (
	"bytes"
	"io/fs"
	"strconv"
	"strings"
	"unicode"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/loops"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Detect reports whether text has a vertex or a free-form statement of OBJ.
func Detect(text []byte) bool {
	const enough = 1 << 20
	prose := 0
	for s := range statements(text[:min(len(text), enough)]) {
		switch s.keyword {
		case "cstype":
			return true
		case "v", "vp", "surf", "curv":
			if !s.startsWithNumber() {
				break
			}
			if !s.isProse() {
				return true
			}
			prose++
		}
	}
	return prose > 1 // One is a title; several are damaged statements.
}

// Options says where a text comes from.
type Options struct {
	// Folder holds the libraries of materials that the text may name. If it is nil, they are passed over.
	Folder fs.FS
}

// Read is [Options.Read] with no folder.
func Read(text []byte) (*source.Result, error) { return Options{}.Read(text) }

// Read returns the curves, surfaces and meshes of text.
func (o Options) Read(text []byte) (*source.Result, error) {
	r := reader{attributes: new(attributes), trimmer: loops.NewTrimmer(len(text))}
	r.materials = newMaterials(o.Folder, text)
	var current statement // Handlers are called indirectly, so a variable for each statement would be allocated.
	for current = range statements(text) {
		if err := r.take(&current); err != nil {
			return nil, err
		}
	}
	if err := r.build(); err != nil {
		return nil, err
	}
	if err := r.buildCages(); err != nil {
		return nil, err
	}
	if len(r.result.Surfaces)+len(r.result.Curves)+len(r.result.Meshes) == 0 {
		return nil, r.nothingFound()
	}
	r.warn()
	return new(r.result), nil // A pointer into the reader would keep all of it alive.
}

type reader struct {
	result source.Result

	vertices         memory.List[patch.Weighted]
	parameters       memory.List[vec.Vec3] // the vp vertices: u, v and a weight
	scratch          [7]float64            // for the numbers of one vertex
	planeCurves      []planeCurve
	trimmer          *loops.Trimmer
	elements         []*element
	cages            []*cage
	curves, surfaces int      // among the elements
	open             *element // the element that awaits its end
	started          bool     // whether the title, if any, is over
	notes            source.Tally[int]

	attributes *attributes
	naming     naming
	materials  materials
}

// handlerOf returns what a statement does, or nil if OBJ has no such keyword.
func handlerOf(keyword string) func(*reader, *statement) error {
	switch keyword {
	case "v":
		return (*reader).vertex
	case "vp":
		return (*reader).parameterVertex
	case "cstype":
		return (*reader).cstype
	case "deg":
		return (*reader).degree
	case "step":
		return (*reader).step
	case "bmat":
		return (*reader).matrix
	case "curv", "curv2", "surf":
		return (*reader).begin
	case "parm":
		return (*reader).parm
	case "trim", "hole":
		return (*reader).loop
	case "end":
		return (*reader).end
	case "f", "fo":
		return (*reader).face
	case "t":
		return (*reader).tag
	case "g", "o":
		return (*reader).name
	case "mtllib":
		return (*reader).libraries
	case "usemtl":
		return (*reader).useMaterial
	case "vn", "vt", "s", "mg", "con", "maplib", "usemap", "ctech", "stech", "res",
		"lod", "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj":
		return func(*reader, *statement) error { return nil } // no bearing on the shape
	}
	if leftOut[keyword] != "" {
		return (*reader).leaveOut
	}
	return nil
}

func (r *reader) take(s *statement) error {
	if s.keyword == commentKeyword {
		r.comment(s)
		return s.reserve()
	}
	handle := handlerOf(s.keyword)
	if !r.started && s.isTitle() {
		return nil
	}
	r.started = true
	if handle == nil {
		return r.unknown(s)
	}
	if err := handle(r, s); err != nil {
		return err
	}
	return s.reserve()
}

// reserve keeps watch on the small things that statements allocate.
func (s *statement) reserve() error { return source.At(s.line, memory.Need(int64(len(s.rest)+16))) }

const numberStarts = "+-.0123456789"

func (s *statement) startsWithNumber() bool {
	rest := bytes.TrimLeftFunc(s.rest, isSeparator)
	return len(rest) > 0 && strings.IndexByte(numberStarts, rest[0]) >= 0
}

// isProse reports whether words come before a statement has three numbers, as in "v 2 teapot".
func (s *statement) isProse() bool {
	rest := s.words()
	return rest.cut(3).contain(func(word []byte) bool { return strings.IndexByte(numberStarts, word[0]) < 0 })
}

// isWord reports whether text is letters alone, and no spelling of a number that is not finite.
func isWord(text []byte) bool {
	_, err := strconv.ParseFloat(string(text), 64)
	return err != nil && !bytes.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// isTitle reports whether a line above the data is prose, such as "Teapot 2" or "Surf board".
func (s *statement) isTitle() bool {
	switch s.keyword {
	case "surf", "curv", "deg", "step", "trim", "hole", "f":
		return !s.startsWithNumber()
	}
	if s.keyword == "v" { // a version, as in "v 2 teapot"
		rest := s.words()
		rest.next()
		return !rest.empty() && !rest.contain(func(w []byte) bool { return !isWord(w) })
	}
	x, _ := s.numbers(nil, "", s.words())
	return handlerOf(s.keyword) == nil && len(x) < 2
}

func (r *reader) vertex(s *statement) error {
	x, err := s.numbers(r.scratch[:0], "a coordinate", s.words())
	if err != nil {
		return err
	}
	weight := 1.0
	switch len(x) {
	case 0, 1, 2:
		return s.expected("a coordinate", nil)
	case 3:
	case 4:
		weight = x[3]
	case 6, 7:
		r.note(s.line, "left out: vertex colours")
	default:
		return source.Errorf(s.line, "expected x, y, z and perhaps a weight, found %d numbers", len(x))
	}
	return source.At(s.line, r.vertices.Append(patch.Weighted{Point: vec.Vec3(x[:3]), Weight: weight}))
}

func (r *reader) parameterVertex(s *statement) error {
	x, err := s.numbers(r.scratch[:0], "a parameter", s.words())
	if err != nil {
		return err
	}
	if len(x) < 1 || len(x) > 3 {
		return source.Errorf(s.line, "expected u and perhaps v and a weight, found %d numbers", len(x))
	}
	p := vec.Vec3{2: 1}
	copy(p[:], x)
	return source.At(s.line, r.parameters.Append(p))
}
