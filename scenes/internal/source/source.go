// Package source holds what the readers of all file formats share: their result, their errors,
// the limits, and the reading of numbers and names.
package source

import (
	"fmt"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Result is what a reader found in a file.
type Result struct {
	patch.Contents
	// Meshes holds the polygons, which [Result.BuildCages] adds to the surfaces.
	Meshes []*Mesh
	// Up is zero unless the format says which way is up.
	Up vec.Vec3
	// Unit, Schema and System are what a CAD file says of itself.
	Unit, Schema, System string
	Warnings             []*Error

	faces int // of all meshes
}

// Warnf records something that was repaired or left out. A line of 0 stands for the whole file.
func (r *Result) Warnf(line int, format string, args ...any) {
	r.Warnings = append(r.Warnings, Errorf(line, format, args...))
}

// AddSurface appends a surface and its look.
func (r *Result) AddSurface(s patch.Surface, look patch.Look) {
	r.SurfaceLooks = appendLook(r.SurfaceLooks, len(r.Surfaces), look)
	r.Surfaces = append(r.Surfaces, s)
}

// AddCurve appends a curve and its look.
func (r *Result) AddCurve(c curve.Curve, look patch.Look) {
	r.CurveLooks = appendLook(r.CurveLooks, len(r.Curves), look)
	r.Curves = append(r.Curves, c)
}

// appendLook puts look at index, and spends no memory on trailing zero looks.
func appendLook(looks []patch.Look, index int, look patch.Look) []patch.Look {
	if look == (patch.Look{}) {
		return looks
	}
	return append(append(looks, make([]patch.Look, index-len(looks))...), look)
}

// Error is a fault at a line of a file. Lines count from 1; 0 stands for the whole file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// In returns the message as users see it: "file:line: cause".
func (e *Error) In(file string) string {
	if e.Line == 0 {
		return file + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", file, e.Line, e.Cause)
}

// Errorf returns a fault at a line.
func Errorf(line int, format string, args ...any) *Error {
	return &Error{line, fmt.Sprintf(format, args...)}
}

// At puts err, which may be nil, down to a line.
func At(line int, err error) error {
	if err == nil {
		return nil
	}
	return &Error{line, err.Error()}
}

// Expected returns the fault "expected want, found token". An empty token is the end of the file.
func Expected(line int, want string, token []byte) *Error {
	const longest = 40
	switch {
	case len(token) == 0:
		return Errorf(line, "expected %s, found the end of the file", want)
	case len(token) > longest:
		return Errorf(line, "expected %s, found %q…", want, token[:longest])
	}
	return Errorf(line, "expected %s, found %q", want, token)
}
