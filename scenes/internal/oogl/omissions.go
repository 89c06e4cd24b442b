package oogl

import (
	"slices"
	"strconv"
	"strings"

	"tessview/scenes/internal/source"
)

// omissions is what was left out.
type omissions struct {
	kinds source.Tally[int]
	names map[string][]string // the first few of each kind, quoted
}

// add records one more of a kind. The name may be empty.
func (o *omissions) add(kind, name string, line int) {
	const mostNames = 5
	o.kinds.Add(kind, line)
	names := o.names[kind]
	if name == "" || len(names) > mostNames {
		return
	}
	quoted := strconv.Quote(source.CleanName(name))
	switch {
	case slices.Contains(names, quoted):
	case len(names) == mostNames:
		o.names[kind] = append(names, "…")
	default:
		o.names[kind] = append(names, quoted)
	}
}

func (o *omissions) report(result *source.Result) {
	for _, t := range o.kinds {
		what := source.Counted(t.Count, t.Kind, t.Kind+"s")
		if names := o.names[t.Kind]; names != nil {
			what += ": " + strings.Join(names, ", ")
		}
		result.Warnf(t.First, "left out %s", what)
	}
}
