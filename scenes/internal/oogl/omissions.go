package oogl

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tessview/scenes/internal/source"
)

// omissions is what was left out.
type omissions struct {
	kinds source.Tally[int]
	names map[string][]string // the first few of each kind, quoted
	// reference is the line that stands for all others while an included file is read, or 0.
	reference int
}

// add records one more of a kind, whose plural ends in s unless it has an "(s)" elsewhere. The name may be empty.
func (o *omissions) add(kind, name string, line int) {
	const mostNames = 5
	o.addMany(kind, 1, line)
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

// addMany records several of a kind, without names.
func (o *omissions) addMany(kind string, count, line int) {
	o.kinds.AddMany(kind, count, cmp.Or(o.reference, line))
}

func (o *omissions) report(result *source.Result) {
	for _, t := range o.kinds {
		noun, rest, _ := strings.Cut(t.Kind, "(s)")
		what := source.Counted(t.Count, noun+rest, noun+"s"+rest)
		if names := o.names[t.Kind]; names != nil {
			what += ": " + strings.Join(names, ", ")
		}
		result.Warnf(t.First, "left out %s", what)
	}
}
