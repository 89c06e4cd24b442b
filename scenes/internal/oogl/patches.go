package oogl

import (
	"fmt"
	"image/color"
	"regexp"
	"strconv"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// header is what a keyword says of the patches after it.
type header struct {
	degreeU, degreeV, dimension int
	textured, coloured          bool
}

// net is a patch as it is written.
type net struct {
	// start is where its coordinates lie among the parser's values. Both fit, as a file is at most
	// source.MaxBytes long.
	line, start                 int32
	degreeU, degreeV, dimension uint8
	colour                      color.RGBA
}

func (n net) count() int { return (int(n.degreeU) + 1) * (int(n.degreeV) + 1) }

// point returns control point i.
func (n net) point(values *source.Numbers, i int) vec.Vec4 {
	h := vec.Vec4{3: 1}
	values.Fill(h[:n.dimension], int(n.start)+i*int(n.dimension))
	return h
}

var keywordPattern = regexp.MustCompile(`^(?i)(ST)?(C)?(?:(BBP)|BEZ(\d\d\d)?)(_ST)?$`)

// parseKeyword reads a token that matches keywordPattern, and tells whether it gives the degrees.
func parseKeyword(token []byte) (h header, complete bool) {
	m := keywordPattern.FindSubmatch(token)
	h = header{textured: m[1] != nil || m[5] != nil, coloured: m[2] != nil}
	if m[3] != nil {
		h.degreeU, h.degreeV, h.dimension = 3, 3, 3
	} else if d := m[4]; d != nil {
		h.degreeU, h.degreeV, h.dimension = int(d[0]-'0'), int(d[1]-'0'), int(d[2]-'0')
	}
	return h, m[3] != nil || m[4] != nil
}

func (s *scanner) atPatches() bool { return keywordPattern.Match(s.token) }

// header reads a keyword, and the three numbers that follow a plain BEZ.
func (p *parser) header() (header, error) {
	h, complete := parseKeyword(p.token)
	keyword := p.scanner
	p.next()
	if !complete {
		for _, into := range []*int{&h.degreeU, &h.degreeV, &h.dimension} {
			n, err := strconv.Atoi(string(p.token))
			if err != nil {
				return h, p.expected("two degrees and a dimension after " + string(keyword.token))
			}
			*into = n
			p.next()
		}
	}
	if min(h.degreeU, h.degreeV) < 1 || max(h.degreeU, h.degreeV) > patch.MaxDegree {
		return h, source.Errorf(keyword.line, "expected degrees from 1 to %d, found %d and %d", patch.MaxDegree, h.degreeU, h.degreeV)
	}
	if h.dimension != 3 && h.dimension != 4 {
		return h, source.Errorf(keyword.line, "expected 3 or 4 numbers to a point, found %d", h.dimension)
	}
	return h, p.refuseBinary()
}

func (s *scanner) refuseBinary() error {
	if s.is("BINARY") {
		return source.Errorf(s.line, "expected numbers as text, found BINARY: only OFF is read in binary, so save the file as text")
	}
	return nil
}

// patches reads one or more keywords, each with its patches.
func (p *parser) patches(n *node) error {
	for p.atPatches() {
		h, err := p.header()
		if err != nil {
			return err
		}
		for first := !p.is("}") && !p.atPatches(); first || p.atNumber(); first = false {
			net, err := p.net(h)
			if err != nil {
				return err
			}
			if err := memory.Append(&n.nets, net); err != nil {
				return source.At(p.line, err)
			}
		}
	}
	return nil
}

func (p *parser) net(h header) (net, error) {
	n := net{line: int32(p.outerLine(p.line)), start: int32(p.values.Len()), degreeU: uint8(h.degreeU), degreeV: uint8(h.degreeV), dimension: uint8(h.dimension)}
	count := n.count()
	if err := p.written.Add(source.Pieces(1, count)); err != nil {
		return n, source.At(p.line, err)
	}
	place := func() string { return source.Nth(int(p.written.Patches)-1, "patch") }
	for i := range count {
		var point vec.Vec4
		err := p.keep(point[:h.dimension], func(k int) string {
			return fmt.Sprintf("%c of %s of %d in %s", "xyzw"[k], source.Nth(i, "point"), count, place())
		})
		if err != nil {
			return n, err
		}
	}
	for i := 0; h.textured && i < 8; i++ {
		if !p.atNumber() {
			return n, p.expected(source.Nth(i, "texture coordinate") + " of 8 in " + place())
		}
		p.next()
	}
	if !h.coloured {
		return n, nil
	}
	var corners [16]float64
	err := p.numbers(corners[:], func(k int) string {
		return fmt.Sprintf("%c of %s of 4 in %s", "RGBA"[k%4], source.Nth(k/4, "colour"), place())
	})
	var mean [3]float64
	for k := range mean {
		mean[k] = corners[k]/4 + corners[k+4]/4 + corners[k+8]/4 + corners[k+12]/4
	}
	n.colour = source.Opaque(mean)
	return n, err
}

// keep is numbers, and also appends them to the values.
func (p *parser) keep(into []float64, want func(i int) string) error {
	if err := p.numbers(into, want); err != nil {
		return err
	}
	for _, x := range into {
		if err := p.values.Append(x); err != nil {
			return source.At(p.line, err)
		}
	}
	return nil
}
