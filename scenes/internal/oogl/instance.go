package oogl

import (
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// transform is a matrix, or a handle that leads to one.
type transform struct {
	line   int
	matrix vec.Mat4
	handle string
	target *transform
}

// follow replaces a handle by its matrix.
func (t *transform) follow() error {
	for steps := 0; t.target != nil; steps++ {
		if steps == maxDepth {
			return source.Errorf(t.line, "the transform %q leads to itself, or through more than %d handles", source.CleanName(t.handle), maxDepth)
		}
		t.matrix, t.target = t.target.matrix, t.target.target
	}
	return nil
}

var instWords = []string{"geom", "unit", "transform", "transforms", "tlist", "txtransform", "ntransform", "location", "origin"}

// instance reads what follows INST.
func (p *parser) instance(n *node) error {
	if p.atEnd() {
		return p.expected("geom or transform")
	}
	for p.is(instWords...) {
		var err error
		switch line := p.line; {
		case p.accept("geom", "unit"):
			err = p.child(n)
		case p.accept("transform"):
			n.transform, err = p.transform()
		case p.accept("transforms", "tlist"):
			n.copies = p.newNode()
			err = p.child(n.copies)
		case p.accept("txtransform"):
			_, err = p.transform()
		case p.accept("ntransform"):
			p.omitted.add("N-dimensional transform", "", line)
			err = p.skipBlock("{", "}")
		default:
			err = p.placement()
		}
		if err != nil {
			return err
		}
		if p.atEnd() && len(n.children) == 0 {
			return p.expected("geom")
		}
	}
	return nil
}

// placement passes a location or an origin, which tie an instance to Geomview's camera or world.
func (p *parser) placement() error {
	origin, line := p.is("origin"), p.line
	p.next()
	if origin || !p.is("local") {
		p.omitted.add("location or origin setting", "", line)
	}
	if !p.accept("local", "global", "camera", "ndc", "screen", "none") {
		return p.expected("local, global, camera, ndc or screen")
	}
	if !origin {
		return nil
	}
	return p.numbers(make([]float64, 3), func(int) string { return "a coordinate of the origin" })
}

// transform reads a matrix, a handle or a file reference, in any number of braces.
func (p *parser) transform() (*transform, error) {
	t := &transform{line: p.outerLine(p.line), matrix: vec.Ident4()}
	line, braces := p.line, 0
	for p.is("{", "=", "transform", "define") {
		if p.accept("define") {
			name, err := p.name("a name after define")
			if err != nil {
				return nil, err
			}
			p.transforms[name] = t
			continue
		}
		if p.is("{") {
			braces++
		}
		p.next()
	}
	var err error
	switch {
	case p.accept(":"):
		t.handle, err = p.name(`a handle's name after ":"`)
		p.indirect = append(p.indirect, t)
	case p.accept("<"):
		var file *included
		file, err = p.include(asTransform)
		if err == nil {
			t.target = file.transform
		}
	case braces == 0 || !p.is("}"):
		err = p.numbers(t.matrix[:], matrixEntry)
	}
	for ; err == nil && braces > 0; braces-- {
		if !p.accept("}") {
			err = p.unclosed("}", line)
		}
	}
	return t, err
}

// matrixEntry names a number of a matrix. The file has the rows of one for row vectors, which are the
// columns of vec's.
func matrixEntry(i int) string { return source.Nth(i, "number") + " of a transform's 16" }

// matrixList reads what follows TLIST or GROUP.
func (p *parser) matrixList(n *node) error {
	if err := p.refuseBinary(); err != nil {
		return err
	}
	n.firstMatrix = p.values.Len()
	for p.atNumber() {
		var m vec.Mat4
		if err := p.keep(m[:], matrixEntry); err != nil {
			return err
		}
		n.matrices++
		p.written.matrices++
		p.written.steps++
	}
	return nil
}
