package obj

import (
	"fmt"
	"slices"
	"strings"

	"tessview/scenes/internal/source"
)

// leftOut names the statements that shape a model, but are not read.
var leftOut = map[string]string{
	"l": "polylines", "p": "points",
	"scrv": "special curves", "sp": "special points",
	"bzp": "superseded patches", "bsp": "superseded patches", "cdp": "superseded patches",
	"cdc": "superseded curves", "call": "included files", "csh": "shell commands",
}

// note counts something that was left out or repaired.
func (r *reader) note(line int, text string) { r.notes.Add(text, line) }

func (r *reader) leaveOut(s *statement) error {
	r.note(s.line, "left out: "+leftOut[s.keyword])
	return nil
}

// unknown passes over a keyword that some program may have added. Anything else is damage.
func (r *reader) unknown(s *statement) error {
	const longest = 20
	switch {
	case s.keyword == "":
		return source.Expected(s.line, "a keyword", s.rest)
	case s.keyword[0] < 'a' || s.keyword[0] > 'z':
		return source.Expected(s.line, "a keyword", []byte(s.keyword))
	}
	r.noteOr(s.line, fmt.Sprintf("left out: unknown statements %.*q", longest, s.keyword), "left out: other unknown statements")
	return nil
}

// noteOr notes a text of which there is no end of kinds, or other once there are many.
func (r *reader) noteOr(line int, text, other string) {
	const mostKinds = 20
	if !r.notes.Admits(text, mostKinds) {
		text = other
	}
	r.note(line, text)
}

func (r *reader) warn() {
	slices.SortStableFunc(r.notes, func(a, b source.Tallied[int]) int { return a.First - b.First })
	for _, n := range r.notes {
		r.result.Warnf(n.First, "%s", n)
	}
}

func (r *reader) nothingFound() error {
	causes := []string{"expected a face, a curve or a surface (f, curv or surf), found none"}
	for _, n := range r.notes {
		causes = append(causes, n.String())
	}
	return source.Errorf(0, "%s", strings.Join(causes, "; "))
}
