// Package readtest holds what the tests of the readers share.
package readtest

import (
	"image/color"
	"io/fs"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"tessview/scenes/internal/source"
)

// Load returns the text of a file.
func Load(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Warnings returns the texts of a result's warnings.
func Warnings(r *source.Result) (all []string) {
	for _, w := range r.Warnings {
		all = append(all, w.Error())
	}
	return all
}

// Folder returns a folder of files, given as pairs of a path and a text.
func Folder(pairs ...string) fs.FS {
	folder := fstest.MapFS{}
	for pair := range slices.Chunk(pairs, 2) {
		folder[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return folder
}

// Volume returns the signed volume within a mesh's polygons, which must be flat.
func Volume(m *source.Mesh) (volume float64) {
	for _, face := range m.Faces {
		for i := 2; i < len(face); i++ {
			volume += m.Points[face[0]].Dot(m.Points[face[i-1]].Cross(m.Points[face[i]])) / 6
		}
	}
	return volume
}

// FaceColours builds a result's cages, and returns the colour of each surface.
func FaceColours(t testing.TB, r *source.Result) (colours []color.RGBA) {
	t.Helper()
	if _, err := r.BuildCages(0, 0); err != nil {
		t.Fatal(err)
	}
	for i := range r.Surfaces {
		colours = append(colours, r.SurfaceLook(i).Colour)
	}
	return colours
}

// Format is the two functions of a reader's package.
type Format struct {
	Detect func(text []byte) bool
	Read   func(text []byte) (*source.Result, error)
}

// MustRead returns what is in a text, which must be detected and read without an error.
func (f Format) MustRead(t testing.TB, text string) *source.Result {
	t.Helper()
	if !f.Detect([]byte(text)) {
		t.Errorf("not detected:\n%.400s", text)
	}
	result, err := f.Read([]byte(text))
	if err != nil {
		t.Fatalf("%v in:\n%.400s", err, text)
	}
	return result
}
