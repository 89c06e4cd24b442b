package iges

import (
	"errors"
	"slices"
	"sync/atomic"

	"tessview/internal/parallel"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
)

// shared is what the goroutines that read a file's faces have in common.
type shared struct {
	file *record.File
	// states changes only while one goroutine reads.
	states []state
	lists  map[*record.Entity]*list
	// spans counts the segments of every use of a curve, and the patches of every offset that is fitted.
	spans    atomic.Int64
	maxSpans int64
}

func (s *shared) state(e *record.Entity) *state { return &s.states[e.Number/2] }

// shapeReader reads curves, surfaces and faces, on one goroutine.
type shapeReader struct {
	*shared
	// open holds the curves and surfaces that are being read.
	open []*record.Entity
	// remarks tells what was repaired.
	remarks []error
}

// enterShape begins the reading of a curve or a surface, unless that would never end.
func (r *shapeReader) enterShape(e *record.Entity) error {
	if len(r.open) > maxDepth || slices.Contains(r.open, e) {
		return e.Errorf("it is a part of itself, or nested more than %d deep", maxDepth)
	}
	r.open = append(r.open, e)
	return nil
}

func (r *shapeReader) leaveShape() { r.open = r.open[:len(r.open)-1] }

func (r *shapeReader) remark(warning error) { r.remarks = append(r.remarks, warning) }

// didWithout remarks on a fault, if there is one, in something that could be done without.
func (r *shapeReader) didWithout(err error) {
	if cause, ok := errors.AsType[*source.Error](err); ok {
		r.remark(source.Errorf(cause.Line, "did without %s", cause.Cause))
	}
}

// readAhead is a face that was read before the tree came to it.
type readAhead struct {
	node    *node
	err     error
	remarks []error
}

// facesEach is how many faces a goroutine takes at a time.
const facesEach = 4

// readFacesAhead reads on all cores the faces that the tree is likely to hold. Their faults are noted
// only as it comes to them, so the warnings do not depend on the number of cores.
func (r *reader) readFacesAhead() {
	var faces []*record.Entity
	for i := range r.file.Entities {
		e, s := &r.file.Entities[i], &r.states[i]
		kind := classOf(e)
		if e.Type == typeFace || !e.Blanked && !s.part && (kind == classFace || kind == classSurface && !e.Dependent) {
			faces = append(faces, e)
		}
	}
	results := make([]readAhead, len(faces))
	parallel.Chunks(len(faces), facesEach, func(from, to int) {
		own := shapeReader{shared: r.shared}
		for i := from; i < to && r.reserve(); i++ {
			results[i].node, results[i].err = own.readFace(faces[i])
			results[i].remarks, own.remarks = own.remarks, nil
		}
	})
	if r.file.Refusal() != nil {
		// Which face passed the limit was a matter of chance, and it may be one that is not shown.
		r.file.StartOver()
		r.spans.Store(0)
		r.lists = emptyLists(r.file)
		return
	}
	for i, e := range faces {
		r.state(e).ahead = &results[i]
	}
}

// face returns a face that was read ahead, or reads it now.
func (r *reader) face(e *record.Entity) (*node, error) {
	ahead := r.state(e).ahead
	if ahead == nil {
		return r.readFace(e)
	}
	r.remarks = append(r.remarks, ahead.remarks...)
	return ahead.node, ahead.err
}
