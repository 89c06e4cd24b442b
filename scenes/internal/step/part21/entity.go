package part21

import (
	"fmt"
	"slices"
	"strings"

	"tessview/scenes/internal/source"
)

// Entity is an instance in a file. Two are equal if they are the same instance. The zero value
// stands for none: it has no type, and reading it is an error.
type Entity struct {
	file  *File
	index int32
}

// Exists reports whether e is not the zero value.
func (e Entity) Exists() bool { return e.file != nil }

func (e Entity) record() record { return e.file.records.At(int(e.index)) }

// Number returns the number after the #. It is 0 for an entity of the header.
func (e Entity) Number() int {
	if !e.Exists() {
		return 0
	}
	return e.record().number
}

// Types returns the type of a simple instance, or those of a complex one's parts. It must not be changed.
func (e Entity) Types() []string {
	if !e.Exists() {
		return nil
	}
	return e.file.kinds[e.record().kind].types
}

// Type returns the type in capitals. That of a complex instance lists its parts: "(A B C)".
func (e Entity) Type() string {
	if !e.Exists() {
		return ""
	}
	return e.file.kinds[e.record().kind].name
}

// Is reports whether e, or a part of it, is of a type. It knows nothing of supertypes.
func (e Entity) Is(name string) bool { return slices.Contains(e.Types(), name) }

// Complex reports whether e's attributes are spread over parts.
func (e Entity) Complex() bool { return strings.HasPrefix(e.Type(), "(") }

// Line returns the line on which e begins.
func (e Entity) Line() int {
	if !e.Exists() {
		return 0
	}
	return e.file.line(int(e.record().start))
}

// String returns "#12 (CIRCLE)".
func (e Entity) String() string {
	const longest = 80
	name := strings.Trim(e.Type(), "()")
	if len(name) > longest {
		name = name[:longest] + "…"
	}
	switch {
	case !e.Exists():
		return "an entity that is not given"
	case e.Number() == 0:
		return name
	}
	return fmt.Sprintf("#%d (%s)", e.Number(), name)
}

// Errorf returns a [*source.Error] at e's line: "#12 (CIRCLE): cause".
func (e Entity) Errorf(format string, args ...any) error {
	return source.Errorf(e.Line(), "%v: %s", e, fmt.Sprintf(format, args...))
}

// Attributes returns a cursor at the first attribute of a simple instance.
func (e Entity) Attributes() *Cursor {
	c := Cursor{entity: e}
	c.open("")
	return &c
}

// Part returns a cursor at the first attribute of one part of a complex instance. A simple
// instance is its own only part.
func (e Entity) Part(name string) *Cursor {
	c := Cursor{entity: e}
	c.open(name)
	return &c
}

// Own returns a cursor at the attributes that a type declares itself: its part of a complex
// instance, or what follows so many inherited attributes in a simple one, which may be of a subtype.
func (e Entity) Own(name string, inherited int) *Cursor {
	c := Cursor{entity: e}
	c.openOwn(name, inherited)
	return &c
}
