// Package iges reads the faces of IGES 5.3 files, in millimetres.
//
// Package record reads the syntax. This package reads each entity once, into a tree whose instances
// share their nodes, and expands that only when its size is known. Faces are read and placed on
// all cores. Package face works out their trims.
package iges

import (
	"slices"

	"tessview/internal/brep"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
)

// maxDepth limits the nesting of curves, of transformations and of instances.
const maxDepth = 200

// Detect reports whether text is an IGES file, in any of its forms.
func Detect(text []byte) bool { return record.Detect(text) }

// Read returns each visible face as one surface. A file without faces gives its curves.
func Read(text []byte) (*source.Result, error) { return Options{}.Read(text) }

// Options changes how a file is read.
type Options struct {
	// Compact leaves out the surfaces of instances that are copies of others.
	Compact bool
}

// Read is [Read] with these options.
func (o Options) Read(text []byte) (*source.Result, error) {
	maxSpans := 100_000 + int64(len(text))
	file, err := record.Parse(text)
	if err != nil {
		return nil, err
	}
	r := &reader{Options: o, walks: map[walkKey]walk{}}
	r.shared = &shared{file: file, states: make([]state, len(file.Entities)), lists: emptyLists(file), maxSpans: maxSpans}
	r.result.Warnings, r.result.Unit, r.result.System = file.Warnings, file.Unit, file.System
	r.result.Resolution = file.Resolution * file.Millimetres
	r.levels = r.levelNames()
	root := r.root()
	if file.Refusal() == nil {
		r.expandRoot(root)
	}
	if err := file.Refusal(); err != nil {
		return nil, err
	}
	r.noteRemarks()
	r.notes.report(&r.result)
	if r.wires > 0 {
		r.result.Warnf(r.firstWire.Line, "left out %s: curves are drawn only if a file has no faces", source.Counted(r.wires, "free curve", "free curves"))
	}
	return new(r.result), nil // A pointer into the reader would keep all of it alive.
}

// reader builds the tree of a file's nodes, and expands it.
type reader struct {
	Options
	shapeReader
	levels map[int]string
	result source.Result
	notes  notes
	// layout lists the placements and the faces in them, and walks what came of each way in which a
	// part was entered. Steps counts the nodes that this has visited.
	layout *source.Layout[faceUse]
	walks  map[walkKey]walk
	steps  int
	// images holds the edges that were moved for the result's topology.
	images map[edgeImage]*brep.StatedEdge
	// nesting is how many nodes are being read.
	nesting int

	wiresOnly bool
	wires     int
	firstWire *record.Entity
}

// state is what has been found out about an entity.
type state struct {
	// It is a part of another entity, a member of a subfigure, or a member of a group.
	part, defined, grouped bool

	// reversed says that a shell turns it over.
	reversed bool

	// As a node.
	open, read bool
	node       *node
	ahead      *readAhead
}

// markUses finds out which entities belong to others.
func (r *reader) markUses() {
	members := func(e *record.Entity, skip int) []*record.Entity {
		p := r.file.Params(e)
		p.Skip(skip)
		return p.Entities(p.Count())
	}
	define := func(pending []*record.Entity) {
		for len(pending) > 0 {
			e := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !r.state(e).defined && classOf(e) == classGroup {
				pending = append(pending, members(e, 0)...)
			}
			r.state(e).defined = true
		}
	}
	for i := range r.file.Entities {
		e := &r.file.Entities[i]
		r.markParts(e)
		if e.Type == typeSubfigure {
			define(members(e, 2))
		} else if classOf(e) == classGroup {
			for _, member := range members(e, 0) {
				r.state(member).grouped = true
			}
		}
	}
}

// root reads all that stands on its own.
func (r *reader) root() *node {
	r.markUses()
	r.readFacesAhead()
	var free, orphans []*record.Entity
	for i := range r.file.Entities {
		e, s := &r.file.Entities[i], &r.states[i]
		switch kind := classOf(e); {
		case s.part || s.defined:
		case !e.Dependent || kind >= classFace:
			free = append(free, e)
		case kind == classSurface && !e.Blanked && !s.grouped:
			orphans = append(orphans, e)
		}
	}
	root, seen := &node{}, map[*record.Entity]bool{}
	r.gather(root, free, seen)
	orphans = slices.DeleteFunc(orphans, func(e *record.Entity) bool { return e.Type == typePlane })
	if len(orphans) > 0 {
		verb := "left out"
		if root.faces == 0 {
			verb = "drew"
			r.gather(root, orphans, seen)
		}
		r.result.Warnf(orphans[0].Line, "%s %s marked as part of an entity that is missing or not read", verb, source.Counted(len(orphans), "surface", "surfaces"))
	}
	if len(root.links) == 0 {
		// Subfigures that contain only each other leave nothing to start from.
		for i := range r.file.Entities {
			if e := &r.file.Entities[i]; e.Type == typeSubfigure {
				r.node(e)
			}
		}
	}
	return root
}
