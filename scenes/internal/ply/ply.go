// Package ply reads the polygons of a Stanford PLY file, in text or in binary, as a cage.
//
// A header declares elements, each a table of records with the same properties. Those called vertex, face
// and tristrips are used, and all others are passed over.
package ply

import (
	"image/color"
	"regexp"
	"slices"

	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

var opening = regexp.MustCompile(`^(?i)(?:[^\r\n]*[\r\n]+){0,3}?\s*ply[ \t]*[\r\n]\s*(#|(format|comment|obj_info|element)\b)`)

// Detect reports whether data opens with the header of a PLY file, perhaps under a title.
func Detect(data []byte) bool {
	const head = 4096
	return opening.Match(data[:min(len(data), head)])
}

// Read returns the faces of a PLY file as one mesh.
func Read(data []byte) (*source.Result, error) {
	h, err := readHeader(data)
	if err != nil {
		return nil, err
	}
	r := reader{result: new(source.Result), values: h.values(data)}
	vertices := slices.IndexFunc(h.elements, func(e element) bool { return e.name == "vertex" })
	if vertices < 0 {
		return nil, source.Errorf(h.lines, "expected an element called vertex in the header, found none")
	}
	r.vertices = &h.elements[vertices]
	if !slices.ContainsFunc(h.elements, func(e element) bool { return e.holdsFaces() }) {
		return nil, source.Errorf(r.vertices.line, "expected faces, found only %s: a point cloud has no surface, so mesh it first",
			source.Counted(r.vertices.count, "vertex", "vertices"))
	}
	for i := range h.elements {
		if err := r.element(&h.elements[i]); err != nil {
			return nil, err
		}
	}
	if r.polygons.NumFaces() == 0 {
		return nil, source.Errorf(r.values.line(), "expected a face of three or more vertices, found none")
	}
	if r.values.more() {
		r.result.Warnf(r.values.line(), "left out: data after all that the header counts")
	}
	for _, t := range r.omitted {
		r.result.Warnf(t.First, "left out: %s", t)
	}
	err = r.result.AddPolygons(&r.polygons, vec.Ident4(), func(c color.RGBA) patch.Look { return patch.Look{Colour: c} })
	if err != nil {
		return nil, err
	}
	return r.result, nil
}

type reader struct {
	values   values
	result   *source.Result
	polygons source.Polygons
	vertices *element
	omitted  source.Tally[int]
}

func (r *reader) element(e *element) error {
	row := &record{element: e, values: make([]float64, len(e.properties)), needed: make([]bool, len(e.properties)), list: -1}
	use, err := r.userOf(row)
	if err != nil || len(e.properties) == 0 {
		return err
	}
	for row.index = range e.count {
		if err := r.record(row); err != nil {
			return err
		}
		if err := use(); err != nil {
			return source.At(row.line, err)
		}
	}
	return nil
}

// userOf chooses the properties to keep, and returns what is to be done with each record.
func (r *reader) userOf(row *record) (use func() error, err error) {
	switch {
	case row.count == 0:
	case row.element == r.vertices:
		return r.vertexUser(row)
	case row.holdsFaces():
		return r.faceUser(row)
	case row.name == "edge":
		return func() error { r.omitted.Add("edges", row.line); return nil }, nil
	}
	return func() error { return nil }, nil
}

func (r *reader) vertexUser(row *record) (func() error, error) {
	var axes [3]int
	for k, name := range [...]string{"x", "y", "z"} {
		axes[k] = row.find(false, name)
		if axes[k] < 0 {
			return nil, source.Errorf(row.element.line, "expected a property %s of each vertex, found none", name)
		}
	}
	colour := row.colourReader()
	return func() error {
		err := r.polygons.AddPoint(vec.Vec3{row.values[axes[0]], row.values[axes[1]], row.values[axes[2]]})
		if err != nil || colour == nil {
			return err
		}
		return r.polygons.AddPointColour(colour())
	}, nil
}

func (r *reader) faceUser(row *record) (func() error, error) {
	row.list = row.find(true, "vertex_indices", "vertex_index")
	if row.list < 0 {
		return nil, source.Errorf(row.element.line, "expected a list called vertex_indices in the element %s, found none", row.name)
	}
	colour := row.colourReader()
	return func() error {
		var own color.RGBA
		if colour != nil {
			rgb := colour()
			own = source.OpaqueUpTo(rgb, slices.Max(rgb[:]))
		}
		switch {
		case row.holdsStrips():
			return r.addStrips(row, own)
		case len(row.corners) < 3:
			r.omitted.Add("faces of fewer than three vertices", row.line)
			return nil
		}
		return r.polygons.AddFace(row.corners, row.line, own)
	}, nil
}

// addStrips adds the triangles of a list of strips, but not those without area that link one strip to the next.
func (r *reader) addStrips(row *record, colour color.RGBA) error {
	start := 0
	for i, c := range row.corners {
		if c == endOfStrip {
			start = i + 1
		}
		if i-start < 2 {
			continue
		}
		a, b := row.corners[i-2], row.corners[i-1]
		if (i-start)%2 == 1 {
			a, b = b, a
		}
		if a == b || b == c || c == a {
			continue
		}
		if err := r.polygons.AddFace([]int32{a, b, c}, row.line, colour); err != nil {
			return err
		}
	}
	return nil
}
