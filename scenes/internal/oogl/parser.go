package oogl

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/folder"
	"tessview/scenes/internal/source"
)

// maxDepth limits how deeply objects nest, directly or through handles.
const maxDepth = 200

// bytesPerObject is about what a node or a transform takes, with its name.
const bytesPerObject = 256

// node is an object. Handles let many nodes share a child, and can close a cycle.
type node struct {
	line     int
	style    style
	nets     []net
	polygons *source.Polygons
	// A TLIST has so many matrices, from firstMatrix on among the parser's values.
	firstMatrix, matrices int
	children              []*node
	// An instance has one copy of its children for each matrix in copies, all moved by transform.
	// Either may be nil.
	copies    *node
	transform *transform

	size            size
	measuring, done bool
}

// reference is a use of a handle. It may come before the definition.
type reference struct {
	name string
	line int
	node *node
}

type parser struct {
	scanner
	depth      int
	written    size
	values     source.Numbers // of all points and lists of matrices
	objects    map[string]*node
	transforms map[string]*transform
	references []reference
	indirect   []*transform // those given by a handle
	omitted    omissions

	folder *folder.Folder
	files  map[fileKey]*included
	// path is that of the file being read, which is empty for the one that was opened. It lies so many references deep.
	path    string
	nesting int
	// faultPlaced says that the fault being returned names its file.
	faultPlaced bool
}

var otherPattern = regexp.MustCompile(`^(?i)(?:ST|U)?C?N?Z?4?U?V?4?N?(MESH|QUAD|POLY|VECT|SKEL|SPHERE|BBOX)$`)

// otherKind returns the kind that a keyword names, if it is one that is not read.
func otherKind(token []byte) string {
	if m := otherPattern.FindSubmatch(token); m != nil {
		return strings.ToUpper(string(m[1]))
	}
	return ""
}

func (s *scanner) atObject() bool {
	return s.is("{", "=", "<", ":", "define", "appearance", "geom", "LIST", "INST", "GROUP", "TLIST", "COMMENT") ||
		s.atPatches() || s.atOFF() || otherKind(s.token) != ""
}

func (p *parser) newNode() *node {
	p.written.steps++
	return &node{line: p.outerLine(p.line)}
}

func tooDeep(line int) error {
	return source.Errorf(line, "objects nest more than %d deep", maxDepth)
}

// file reads objects and commands up to the end of the text.
func (p *parser) file() (*node, error) {
	root := p.newNode()
	for first := true; first || !p.atEnd(); first = false {
		var err error
		switch {
		case p.is("("):
			err = p.command(root)
		case p.accept("camera", "window"):
			p.omitted.add("camera or window setting", "", p.line)
			err = p.skipBlock("{", "}")
		default:
			err = p.child(root)
		}
		if err != nil {
			return nil, err
		}
	}
	return root, nil
}

// child reads an object into parent.
func (p *parser) child(parent *node) error {
	if p.depth++; p.depth > maxDepth {
		return tooDeep(p.line)
	}
	defer func() { p.depth-- }()
	n := p.newNode()
	if err := cmp.Or(memory.Need(bytesPerObject), memory.Append(&parent.children, n)); err != nil {
		return source.At(p.line, err)
	}
	for prefixed := false; ; prefixed = true {
		switch {
		case p.accept("=", "geom"):
		case p.accept("define"):
			name, err := p.name("a name after define")
			if err != nil {
				return err
			}
			p.objects[name], n.style.group = n, source.CleanName(name)
		case p.accept("appearance"):
			if err := p.appearance(&n.style); err != nil {
				return err
			}
		case prefixed && p.is("}"):
			parent.style = parent.style.inner(n.style) // an appearance may follow its object
			return nil
		case prefixed:
			return p.body(n)
		default:
			return p.anonymous(parent, n)
		}
	}
}

// anonymous reads the body of n, the last child of parent, and drops it if it holds nothing.
func (p *parser) anonymous(parent, n *node) error {
	references := len(p.references)
	err := p.body(n)
	if len(n.nets)+n.matrices+len(n.children) == 0 && n.polygons == nil && n.copies == nil && n.transform == nil && len(p.references) == references {
		parent.children = parent.children[:len(parent.children)-1]
	}
	return err
}

// children reads objects into n for as long as there are any.
func (p *parser) children(n *node) error {
	for p.atObject() {
		if err := p.child(n); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) body(n *node) error {
	line := p.line
	switch {
	case p.accept("{"):
		if err := p.children(n); err != nil {
			return err
		}
		if !p.accept("}") {
			return p.unclosed("}", line)
		}
		return nil
	case p.atPatches():
		return p.patches(n)
	case p.atOFF():
		return p.off(n)
	case p.accept("LIST"):
		return p.children(n)
	case p.accept("INST"):
		return p.instance(n)
	case p.accept("TLIST"):
		return p.matrixList(n)
	case p.accept("GROUP"):
		n.copies = p.newNode()
		if err := p.matrixList(n.copies); err != nil {
			return err
		}
		return p.instance(n)
	case p.accept(":"):
		name, err := p.name(`a handle's name after ":"`)
		return cmp.Or(err, source.At(line, memory.Append(&p.references, reference{name, p.outerLine(line), n})))
	case p.accept("<"):
		file, err := p.include(asObject)
		if err == nil && file.object != nil {
			n.children = append(n.children, file.object)
		}
		return err
	case p.accept("COMMENT"):
		return p.comment()
	}
	return p.other()
}

// other passes an object of a kind that is not read.
func (p *parser) other() error {
	kind := otherKind(p.token)
	if kind == "" {
		return p.expected("an object, such as BBP, BEZ334, OFF, LIST or INST")
	}
	p.omitted.add(kind+" object", "", p.line)
	p.next()
	if err := p.refuseBinary(); err != nil {
		return err
	}
	p.accept("SINUSOIDAL", "CYLINDRICAL", "RECTANGULAR", "STEREOGRAPHIC", "ONEFACE") // a sphere's texture map
	for p.atNumber() {
		p.next()
	}
	return nil
}

func (p *parser) comment() error {
	for _, part := range []string{"name", "type"} {
		if _, err := p.name(fmt.Sprintf("the %s of a COMMENT", part)); err != nil {
			return err
		}
	}
	return p.skipBlock("{", "}")
}

// resolve joins each reference to the last definition of its handle.
func (p *parser) resolve() {
	for _, r := range p.references {
		if target := p.objects[r.name]; target != nil {
			r.node.children = append(r.node.children, target)
		} else {
			p.omitted.add("undefined handle", r.name, r.line)
		}
	}
	for _, t := range p.indirect {
		if t.target = p.transforms[t.handle]; t.target == nil {
			p.omitted.add("undefined transform", t.handle, t.line)
		}
	}
}
