// Package oogl reads the Bézier patches in Geomview's OOGL files, and the scenes that place them.
//
// A file is parsed to a graph of nodes, which is measured, and only then expanded to surfaces.
// Points stay homogeneous until they are placed, since weights of 0 are common.
package oogl

import (
	"bytes"
	"unicode"

	"tessview/scenes/internal/source"
)

// Detect reports whether text opens as an OOGL file does, perhaps under a title.
func Detect(text []byte) bool {
	_, ok := skipTitle(text)
	return ok
}

// Read returns the patches of an OOGL file, placed by their transforms.
func Read(text []byte) (*source.Result, error) {
	s, _ := skipTitle(text)
	p := &parser{scanner: s, objects: map[string]*node{}, transforms: map[string]*transform{}}
	p.omitted.names = map[string][]string{}
	root, err := p.file()
	if err != nil {
		return nil, err
	}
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
	first := s
	s.next()
	alone := s.atEnd() || s.line > first.line
	switch {
	case first.is("{"):
		return s.atObject() || s.is("}") || s.atEnd() // JSON goes on with a string
	case first.is("("):
		line, _, _ := bytes.Cut(s.text[s.end:], []byte("\n"))
		return s.is("progn", "geometry", "new-geometry", "read", "hdefine") ||
			bytes.HasSuffix(bytes.TrimSpace(line), []byte(")")) && bytes.Contains(s.text, []byte("geometry"))
	case first.is("appearance", "geom", "camera", "window"):
		return s.is("{", "<", ":")
	case first.is("define"):
		s.next()
		return s.atObject()
	case first.is("="):
		return s.atObject() && !s.is("=")
	case first.is("<"):
		s.next()
		return s.atEnd() && first.end < len(s.text) && s.text[first.end] == ' '
	case first.is("COMMENT"):
		s.next()
		s.next()
		return s.is("{")
	case first.is("LIST", "INST"):
		return s.atEnd() || s.atObject() || s.is(instWords...)
	case first.is("GROUP", "TLIST"), otherKind(first.token) != "" && !first.is("SPHERE"):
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
