// Package oogl reads the Bézier patches and OFF polygons in Geomview's OOGL files, and the scenes that place them.
//
// A file is parsed to a graph of nodes, which is measured, and only then expanded to surfaces.
// Points stay homogeneous until they are placed, since weights of 0 are common.
package oogl

import (
	"bytes"
	"io/fs"
	"unicode"

	"tessview/scenes/internal/folder"
	"tessview/scenes/internal/source"
)

// Detect reports whether text opens as an OOGL file does, perhaps under a title.
func Detect(text []byte) bool {
	_, ok := skipTitle(text)
	return ok
}

// IsOFF reports whether text opens with an OFF object, rather than with a scene or with patches.
func IsOFF(text []byte) bool {
	s, _ := skipTitle(text)
	return s.atOFF()
}

// Options says where a text comes from.
type Options struct {
	// Folder holds the files that the text may refer to. It may be nil.
	Folder fs.FS
}

// Read is [Options.Read] with no folder.
func Read(text []byte) (*source.Result, error) { return Options{}.Read(text) }

// Read returns the patches and meshes of an OOGL file, placed by their transforms.
func (o Options) Read(text []byte) (*source.Result, error) {
	p := o.newParser(text)
	root, err := p.file()
	if err != nil {
		return nil, err
	}
	return p.result(root)
}

// ReadBareOFF reads text as OFF without its keyword, even if it is too damaged or too freely laid out to be detected.
func ReadBareOFF(text []byte) (*source.Result, error) {
	p := Options{}.newParser(text)
	root := p.newNode()
	if err := p.off(root); err != nil {
		return nil, err
	}
	if !p.atEnd() {
		return nil, p.expected("the end of the file after the last face")
	}
	return p.result(root)
}

func (o Options) newParser(text []byte) *parser {
	s, _ := skipTitle(text)
	return &parser{
		scanner: s, objects: map[string]*node{}, transforms: map[string]*transform{},
		omitted: omissions{names: map[string][]string{}},
		folder:  folder.New(o.Folder, len(text)), files: map[fileKey]*included{},
	}
}

// result expands all that was read.
func (p *parser) result(root *node) (*source.Result, error) {
	p.resolve()
	result, err := expand(root, p.written, &p.values)
	if err != nil {
		return nil, err
	}
	p.omitted.report(result)
	return result, nil
}

// skipTitle returns a scanner at the first object. If there is none it is at the start of text.
func skipTitle(text []byte) (scanner, bool) {
	const longestTitle = 3 // lines
	first := newScanner(text)
	s := first
	for range longestTitle + 1 {
		if opens(s) {
			return s, true
		}
		line := s.line
		for s.line == line && s.atNumber() {
			s.next()
		}
		if s.line != line || s.atEnd() {
			break // a line of numbers is data
		}
		s.skipLine()
		s.next()
	}
	return first, false
}

// opens reports whether s is at OOGL, rather than at a title that begins with one of its words.
func opens(s scanner) bool {
	if opensOFF(s) {
		return true
	}
	first := s
	s.next()
	alone := s.atEnd() || s.line > first.line
	switch {
	case first.is("{"):
		return s.atObject() || s.is("}") || s.atEnd() // JSON goes on with a string
	case first.is("("):
		line, _, _ := bytes.Cut(s.text[s.end:], []byte("\n"))
		return s.is("progn", "geometry", "new-geometry", "read", "hdefine") ||
			bytes.HasSuffix(bytes.TrimSpace(line), []byte("{")) ||
			bytes.HasSuffix(bytes.TrimSpace(line), []byte(")")) && bytes.Contains(s.text, []byte("geometry"))
	case first.is("appearance", "geom", "camera", "window"):
		return s.is("{", "<", ":")
	case first.is("define"):
		s.next()
		return s.atObject()
	case first.is("="):
		return s.atObject() && !s.is("=")
	case first.is("<"):
		name := s.token
		s.next()
		return (s.atEnd() || s.atObject()) && len(name) > 0 && !bytes.ContainsRune(name, '>')
	case first.is("COMMENT"):
		s.next()
		s.next()
		return s.is("{")
	case first.is("LIST", "INST"):
		return s.atEnd() || s.atObject() || s.is(instWords...)
	case first.is("SPHERE"): // a likely title, unless only a radius and a centre follow
		numbers := s.passRow() + s.passRow()
		return numbers == 4 && s.atEnd()
	case first.is("GROUP", "TLIST"), otherKind(first.token) != "":
		// Only in capitals, for these words are likely titles, and "group 1" opens other formats.
		capitals := unicode.IsUpper(rune(first.token[len(first.token)-1]))
		return capitals && (s.is("BINARY") || s.atNumber() && (alone || !first.is("GROUP")))
	}
	if first.is("BEZ") { // also a likely title for Berkeley's format
		s.next()
		s.next()
		return s.is("3", "4") || s.atEnd()
	}
	return first.atPatches() && (alone || s.atNumber() || s.is("BINARY"))
}
