// Package geomdl reads the JSON that geomdl (NURBS-Python) and rw3dm write.
//
// Such a file lists a surface's control points with v running fastest, and does not premultiply
// them by their weights.
package geomdl

import (
	"bytes"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/loops"
	"tessview/scenes/internal/source"
)

// Detect reports whether text opens as JSON does, perhaps under a title or comments.
func Detect(text []byte) bool { return start(text) >= 0 }

// Read returns the curves and surfaces of a geomdl file.
func Read(text []byte) (*source.Result, error) {
	if err := memory.Need(int64(len(text))); err != nil { // for the tidy copy
		return nil, err
	}
	r := &reader{document: document{tidy(text)}, trimmer: loops.NewTrimmer(len(text))}
	if err := r.checkSyntax(); err != nil {
		return nil, err
	}
	if _, err := r.value(bytes.TrimSpace(r.text), nil, ""); err != nil {
		return nil, err
	}
	for _, o := range r.omitted {
		r.warn(o.First, "left out %s", source.Counted(o.Count, o.Kind, o.Kind+"s"))
	}
	for _, o := range r.repairs {
		r.warn(o.First, "%s", o)
	}
	if m := r.miscount; m != nil {
		r.warn(m.at, "the count is %g, but the data holds %d", m.claimed, m.found)
	}
	return new(r.result), nil // A pointer into the reader would keep all of it alive.
}

type reader struct {
	document
	result   source.Result
	omitted  source.Tally[path]
	repairs  source.Tally[path] // of trim loops
	badLoops int
	trimmer  *loops.Trimmer
	miscount *miscount // the first
	size     source.Size
}

type miscount struct {
	at      path
	claimed number
	found   int
}

// object is a JSON object: a wrapper around shapes, or else a shape.
type object struct {
	Shape raw     `json:"shape"`
	Data  raw     `json:"data"`
	Count *number `json:"count"`
	Type  string  `json:"type"`
	shape
}

// value reads a list, a wrapper or a shape, and returns how many shapes there are in it. The kind
// is what an outer wrapper has declared.
func (r *reader) value(v raw, at path, kind string) (int, error) {
	const deepest = 6 // steps to a shape; "shape.data[0]" has 3
	if len(at) > deepest {
		return 0, r.expected(at, "a curve or a surface")
	}
	switch v[0] {
	case '[':
		return r.list(v, at, kind)
	case '{':
	default:
		return 0, r.expected(at, "an object")
	}
	var o object
	if err := r.decode(v, at, &o); err != nil {
		return 0, err
	}
	if declared := strings.ToLower(o.Type); declared != "" && declared != "spline" {
		kind = declared
	}
	switch {
	case o.Shape != nil:
		return r.value(o.Shape, at.key("shape"), kind)
	case o.Data != nil:
		n, err := r.value(o.Data, at.key("data"), kind)
		if o.Count != nil && *o.Count != number(n) && r.miscount == nil {
			r.miscount = &miscount{at.key("count"), *o.Count, n}
		}
		return n, err
	}
	return 1, r.shape(&o.shape, at, kind)
}

func (r *reader) list(v raw, at path, kind string) (n int, err error) {
	for i, item := range v.items {
		if _, err := r.value(item, at.index(i), kind); err != nil {
			return 0, err
		}
		n++
	}
	return n, nil
}

func (r *reader) warn(at path, format string, args ...any) {
	r.result.Warnings = append(r.result.Warnings, r.errorf(at, format, args...))
}
