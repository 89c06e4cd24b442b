package oogl

import (
	"cmp"
	"errors"

	"tessview/scenes/internal/folder"
	"tessview/scenes/internal/source"
)

// role is what a file is read as, which depends on where the reference to it stands.
type role int

const (
	asObject role = iota
	asTransform
	asAppearance
)

type fileKey struct {
	path string
	role role
}

// included is what another file holds. Each is read once, so references multiply only what is measured later.
type included struct {
	open      bool
	object    *node
	transform *transform
	style     style
}

// outerLine returns a line of the current file as one of the file that was opened: within another, it is
// that of the outermost reference.
func (p *parser) outerLine(line int) int { return cmp.Or(p.omitted.reference, line) }

// include reads the name after "<", and returns what is in that file. That is nothing if it is left out.
func (p *parser) include(as role) (*included, error) {
	line := p.line
	name, err := p.name(`a file's name after "<"`)
	if err != nil {
		return nil, err
	}
	path, found := p.folder.Find(p.path, name)
	if !found {
		p.omitted.add("file(s) not found in the model's folder", name, line)
		return new(included), nil
	}
	file := p.files[fileKey{path, as}]
	switch {
	case file != nil && file.open:
		return nil, source.Errorf(line, "the file %q includes itself", source.CleanName(path))
	case file != nil:
		return file, nil
	case p.nesting == maxDepth:
		return nil, tooDeep(line)
	}
	file = new(included)
	p.files[fileKey{path, as}] = file
	text, err := p.folder.Text(path)
	if errors.Is(err, folder.ErrLimit) {
		return nil, source.At(line, err)
	}
	readable := err == nil && (as != asObject || Detect(text))
	if !readable {
		p.omitted.add("unreadable file", name, line)
		return file, nil
	}
	outer, outerPath, outerReference := p.scanner, p.path, p.omitted.reference
	p.path, p.omitted.reference = path, p.outerLine(line)
	p.nesting++
	file.open = true
	err = p.readIncluded(file, text, as)
	file.open = false
	p.nesting--
	p.scanner, p.path, p.omitted.reference = outer, outerPath, outerReference
	return file, p.placeFault(err, path, line)
}

func (p *parser) readIncluded(file *included, text []byte, as role) (err error) {
	p.scanner = newScanner(text)
	switch as {
	case asObject:
		p.scanner, _ = skipTitle(text)
		file.object, err = p.file()
	case asTransform:
		p.accept("TLIST")
		file.transform, err = p.transform()
	case asAppearance:
		for err == nil && !p.atEnd() {
			err = p.setting(&file.style)
		}
	}
	return err
}

// placeFault puts a fault in an included file down to the line that refers to it. The message names only the
// innermost file.
func (p *parser) placeFault(err error, path string, line int) error {
	fault, ok := errors.AsType[*source.Error](err)
	switch {
	case !ok:
		return err
	case p.faultPlaced:
		return source.Errorf(line, "%s", fault.Cause)
	}
	p.faultPlaced = true
	return source.Errorf(line, "in %s", fault.In(source.CleanName(path)))
}
