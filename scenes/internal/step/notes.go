package step

import (
	"errors"
	"fmt"
	"strings"

	"tessview/scenes/internal/source"
)

// maxNotes limits the faults that get a warning each.
const maxNotes = 10

// notes collects what is left out of the model.
type notes struct {
	faults source.Tally[int]
	more   int
	// missing names the other files that are not there.
	missing []string
}

func (n *notes) add(warning *source.Error) {
	if n.faults.Admits(warning.Cause, maxNotes) {
		n.faults.Add(warning.Cause, warning.Line)
	} else {
		n.more++
	}
}

func (n *notes) report(result *source.Result) {
	const mostNames = 20
	if count := len(n.missing); count > 0 {
		names := n.missing
		if count > mostNames {
			names = append(names[:mostNames:mostNames], "…")
		}
		result.Warnf(0, "left out the parts in %s not found beside this one: %s",
			source.Counted(count, "file that was", "files that were"), strings.Join(names, ", "))
	}
	for _, t := range n.faults {
		result.Warnf(t.First, "%s", t.Kind)
	}
	if n.more > 0 {
		result.Warnf(0, "found %s like those above", source.Counted(n.more, "more fault", "more faults"))
	}
}

// placed returns err with its line, and with its file unless that is the one that was opened.
func (d *document) placed(err error) *source.Error { return inFile(d.path, err) }

func inFile(path string, err error) *source.Error {
	fault, ok := errors.AsType[*source.Error](err)
	if !ok {
		fault = source.Errorf(0, "%v", err)
	}
	if path != "" {
		return source.Errorf(0, "%s", fault.In(source.CleanName(path)))
	}
	return fault
}

func (d *document) warn(err error) { d.notes.add(d.placed(err)) }

// ok warns of a fault that costs no shape, and reports whether there is none.
func (d *document) ok(err error) bool {
	if err != nil {
		d.warn(err)
	}
	return err == nil
}

// leftOut records that a fault, in e or in a part of it, has cost the model e.
func (d *document) leftOut(e entity, err error) {
	cause, ok := errors.AsType[*source.Error](err)
	switch {
	case !ok:
		d.warn(source.Errorf(e.Line(), "left out %v: %v", e, err))
	case strings.HasPrefix(cause.Cause, fmt.Sprintf("#%d ", e.Number())):
		d.warn(source.Errorf(cause.Line, "left out %s", cause.Cause))
	default:
		d.warn(source.Errorf(e.Line(), "left out %v because of %s", e, cause.Cause))
	}
}
