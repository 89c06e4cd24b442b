package obj

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"slices"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/folder"
	"tessview/scenes/internal/source"
)

// materials holds the diffuse colours of the libraries that a file names.
type materials struct {
	folder  *folder.Folder // nil if the text has none
	text    []byte
	colours map[string]color.RGBA
	// tried holds the libraries that were looked for, and incomplete says that one could not be read.
	tried      map[string]bool
	incomplete bool
	// searched says that all of the text has been searched for libraries.
	searched bool
}

func newMaterials(files fs.FS, text []byte) materials {
	if files == nil {
		return materials{}
	}
	return materials{folder: folder.New(files, len(text)), text: text, colours: map[string]color.RGBA{}, tried: map[string]bool{}}
}

// libraries carries out mtllib. Blanks separate names, but many programs also leave them in a name.
func (r *reader) libraries(s *statement) error {
	if r.materials.folder == nil {
		return nil
	}
	whole := strings.Trim(string(s.rest), "\" \t")
	_, found := r.materials.folder.Find("", whole)
	if found || strings.Count(strings.ToLower(whole), ".mtl") < 2 {
		return r.library(whole, s.line)
	}
	for name := range strings.FieldsSeq(whole) {
		if err := r.library(strings.Trim(name, `"`), s.line); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) library(name string, line int) error {
	m := &r.materials
	path, found := m.folder.Find("", name)
	switch {
	case name == "" || m.tried[path]:
		return nil
	case len(m.tried) == folder.MaxFiles:
		return source.At(line, folder.ErrTooManyFiles)
	}
	m.tried[path] = true
	cause := fmt.Sprintf("%q, which is not in the model's folder", source.CleanName(name))
	if found {
		err := m.read(path)
		if err == nil || errors.Is(err, folder.ErrLimit) {
			return source.At(line, err)
		}
		cause = fmt.Sprintf("%q: %s", source.CleanName(path), source.CleanName(err.Error()))
	}
	m.incomplete = true
	r.noteOr(line, "left out: colours in "+cause, "left out: colours in other libraries")
	return nil
}

// read takes the Kd of each material in a library, and returns its first fault.
func (m *materials) read(path string) (fault error) {
	const bytesPerMaterial = 128
	text, err := m.folder.Text(path)
	if err != nil {
		return err
	}
	var name string
	var textured bool
	for s := range statements(text) {
		switch s.keyword {
		case "newmtl":
			name, textured = materialName(&s), false
			if err := memory.Need(int64(bytesPerMaterial + len(name))); err != nil {
				return err
			}
			m.colours[name] = color.RGBA{}
		case "kd":
			m.colours[name], err = s.diffuse()
			if fault == nil {
				fault = err
			}
		case "map_kd":
			textured = true
		}
		// Maya writes black where a texture takes the colour's place.
		if textured && m.colours[name] == (color.RGBA{A: 0xff}) {
			m.colours[name] = color.RGBA{}
		}
	}
	return fault
}

// isMaterialKeyword reports whether a statement of a library bears on a colour.
func isMaterialKeyword(keyword string) bool { return keyword == "newmtl" || keyword == "kd" }

// diffuse reads red, green and blue, or one number for all three.
func (s *statement) diffuse() (color.RGBA, error) {
	const want = "red, green and blue after Kd"
	x, err := s.numbers(nil, want, s.words())
	switch {
	case err != nil:
		return color.RGBA{}, err
	case len(x) == 1:
		x = append(x, x[0], x[0])
	case len(x) < 3:
		return color.RGBA{}, s.expected(want, nil)
	}
	return source.OpaqueUpTo([3]float64(x), slices.Max(x[:3])), nil
}

func materialName(s *statement) string { return string(bytes.Trim(s.rest, "\" \t")) }

// useMaterial carries out usemtl. Its library may be named further down.
func (r *reader) useMaterial(s *statement) error {
	m, name := &r.materials, materialName(s)
	_, known := m.colours[name]
	if !known && !m.searched {
		m.searched = true
		for other := range statements(m.text) {
			if other.keyword != "mtllib" {
				continue
			}
			if err := r.libraries(&other); err != nil {
				return err
			}
		}
	}
	if len(m.tried) == 0 {
		return nil
	}
	colour, known := m.colours[name]
	r.naming.colour = colour
	none := name == "" || name == "(null)" || strings.EqualFold(name, "none")
	if !known && !none && !m.incomplete {
		r.noteOr(s.line, fmt.Sprintf("left out: the material %q, which no library has", source.CleanName(name)), "left out: other materials")
	}
	return nil
}
