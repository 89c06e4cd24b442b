package oogl

import (
	"regexp"
	"strconv"

	"tessview/scenes/internal/source"
)

// offKeyword is what the keyword of an OFF object says of its vertices.
type offKeyword struct {
	textured, coloured, normals, homogeneous bool
	// dimensioned says that the number of coordinates comes before the counts.
	dimensioned bool
	// digits is the length of a count that is run together with the keyword, as in ModelNet's "OFF490 518 0".
	digits int
}

// Only case tells the N of normals from the n of dimensions. Programs write C and N in either order.
var offPattern = regexp.MustCompile(`^((?i:ST))?([Cc])?(N)?(C)?(4)?(n)?S?(?i:OFF)(\d*)$`)

func parseOFFKeyword(token []byte) (k offKeyword, ok bool) {
	m := offPattern.FindSubmatch(token)
	if m == nil {
		return k, false
	}
	return offKeyword{
		textured: m[1] != nil, coloured: m[2] != nil || m[4] != nil, normals: m[3] != nil,
		homogeneous: m[5] != nil, dimensioned: m[6] != nil, digits: len(m[7]),
	}, true
}

// atOFF reports whether s is at an OFF object, with its keyword or without.
func (s *scanner) atOFF() bool { return offPattern.Match(s.token) || isBareOFF(*s) }

// opensOFF is atOFF for the top of a file, where "Off" may be a title.
func opensOFF(s scanner) bool {
	k, ok := parseOFFKeyword(s.token)
	if !ok {
		return isBareOFF(s)
	}
	capitals := s.token[len(s.token)-k.digits-1] == 'F'
	s.next()
	return s.is("BINARY") || capitals && (s.atNumber() || s.atEnd()) || isBareOFF(s)
}

// isBareOFF reports whether s is at a line of three counts, so many lines of three coordinates, and a line
// with a face of those vertices. No format of patches has that shape.
func isBareOFF(s scanner) bool {
	vertices, err := strconv.Atoi(string(s.token))
	if err != nil || vertices < 3 {
		return false
	}
	for range vertices + 1 {
		if s.passRow() != 3 {
			return false
		}
	}
	face := s
	corners, err := strconv.Atoi(string(s.token))
	if err != nil || corners < 3 || face.passRow() <= corners {
		return false
	}
	for range corners {
		s.next()
		if v, err := strconv.Atoi(string(s.token)); err != nil || v < 0 || v >= vertices {
			return false
		}
	}
	return true
}

// passRow passes and counts the numbers from s to the end of its line.
func (s *scanner) passRow() (count int) {
	for line := s.line; s.line == line && s.atNumber(); s.next() {
		count++
	}
	return count
}

// counts reads the numbers of vertices and faces, and passes that of edges, which a line of two leaves out.
func (o *offReader) counts() (vertices, faces int, err error) {
	first := o.line
	vertices, err = o.whole(0, source.MaxBytes, func() string { return "the number of vertices" })
	if err != nil {
		return 0, 0, err
	}
	second := o.line
	faces, err = o.whole(0, source.MaxBytes, func() string { return "the number of faces" })
	row := o.scanner
	if err == nil && (o.binary || first != second || o.line == second || row.passRow() == 1) {
		_, err = o.whole(0, source.MaxBytes, func() string { return "the number of edges" })
	}
	return vertices, faces, err
}
