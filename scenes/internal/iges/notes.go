package iges

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/source"
)

// fault is an error that has been put down to an entity, and still matches its cause.
type fault struct{ placed, cause error }

func (f fault) Error() string   { return f.placed.Error() }
func (f fault) Unwrap() []error { return []error{f.placed, f.cause} }

// blame puts err down to an entity, unless it has its place already.
func blame(e *record.Entity, err error) error {
	if _, placed := errors.AsType[*source.Error](err); placed || err == nil {
		return err
	}
	return fault{e.Errorf("%v", err), err}
}

// maxNotes limits the faults that get a warning each.
const maxNotes = 10

// notes collects what is left out of the model.
type notes struct {
	faults source.Tally[int]
	more   int
	// unread counts entities by their type.
	unread    map[int]int
	firstLine int
}

func (n *notes) add(warning *source.Error) {
	if n.faults.Admits(warning.Cause, maxNotes) {
		n.faults.Add(warning.Cause, warning.Line)
	} else {
		n.more++
	}
}

// leftOut records that a fault, in e or in a part of it, has cost the model e.
func (n *notes) leftOut(e *record.Entity, err error) {
	cause, _ := errors.AsType[*source.Error](blame(e, err))
	if own := fmt.Sprintf("entity %d (", e.Number); strings.HasPrefix(cause.Cause, own) {
		n.add(source.Errorf(cause.Line, "left out %s", cause.Cause))
		return
	}
	n.add(source.Errorf(cause.Line, "left out entity %d (type %d) because of %s", e.Number, e.Type, cause.Cause))
}

// noteRemarks moves the remarks so far to the notes.
func (r *reader) noteRemarks() {
	for _, remark := range r.remarks {
		if warning, ok := errors.AsType[*source.Error](remark); ok {
			r.notes.add(warning)
		}
	}
	r.remarks = r.remarks[:0]
}

// unknown counts an entity of a type that is not read.
func (n *notes) unknown(e *record.Entity) {
	if n.unread == nil {
		n.unread, n.firstLine = map[int]int{}, e.Line
	}
	n.unread[e.Type]++
}

func (n *notes) report(result *source.Result) {
	for _, t := range n.faults {
		result.Warnf(t.First, "%s", t.Kind)
	}
	if n.more > 0 {
		result.Warnf(0, "found %s like those above", source.Counted(n.more, "more fault", "more faults"))
	}
	total, kinds := 0, []string{}
	for _, kind := range slices.Sorted(maps.Keys(n.unread)) {
		total += n.unread[kind]
		kinds = append(kinds, fmt.Sprintf("%d of type %d", n.unread[kind], kind))
	}
	if len(kinds) > 2*maxNotes {
		kinds = append(kinds[:2*maxNotes], "…")
	}
	if total > 0 {
		result.Warnf(n.firstLine, "left out %s: %s", source.Counted(total, "entity that is not read", "entities that are not read"), strings.Join(kinds, ", "))
	}
}
