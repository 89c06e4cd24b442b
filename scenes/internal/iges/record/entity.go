package record

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// Entity is an entry of the directory.
type Entity struct {
	// Number is what pointers to the entity hold: 1, 3, 5 and so on.
	Number     int
	Type, Form int
	Level      int
	// Matrix points to a transformation, or is 0.
	Matrix int
	// Colour is a colour's number, or a pointer to its definition with a minus sign.
	Colour  int
	Blanked bool
	// Dependent marks an entity that exists only as a part of another.
	Dependent bool
	// Use is 0 for geometry, and otherwise annotation, definition and so on.
	Use int
	// Line is where the parameters start, or else where the entry is.
	Line int

	first int // index of the first line of parameters, or -1
	end   int // where its parameters end in the file's text
}

// Errorf returns a fault of the entity.
func (e *Entity) Errorf(format string, args ...any) error {
	return source.Errorf(e.Line, "entity %d (type %d): %s", e.Number, e.Type, fmt.Sprintf(format, args...))
}

// Entity returns the entity that a pointer names, or nil.
func (f *File) Entity(pointer int) *Entity {
	if pointer < 1 || pointer%2 == 0 || pointer/2 >= len(f.Entities) {
		return nil
	}
	return &f.Entities[pointer/2]
}

// fields reads the first n fields of a Directory line. Blanks that were stripped from its start
// are put back.
func fields(c card, n int) (values [9]int, err error) {
	data := c.data
	if width := utf8.RuneCount(data); width < dataWidth {
		data = append(bytes.Repeat([]byte{' '}, dataWidth-width), data...)
	} else if width > dataWidth {
		data = data[runeOffset(data, width-dataWidth):]
	}
	for i := range n {
		field := data[i*fieldWidth:][:fieldWidth]
		if i == 8 && bytes.IndexByte(field, ' ') >= 0 { // the status is four numbers of two digits
			field = bytes.ReplaceAll(field, []byte{' '}, []byte{'0'})
		}
		var ok bool
		if values[i], ok = integer(field); !ok {
			return values, source.Expected(c.line,
				fmt.Sprintf("a whole number in columns %d to %d of a Directory line", i*fieldWidth+1, (i+1)*fieldWidth), field)
		}
	}
	return values, nil
}

func (f *File) readDirectory(cards []card) error {
	const bytesPerEntity = 320 // with what a reader finds out about it
	if err := memory.Need(bytesPerEntity*int64(len(cards)/2) + 8*int64(len(f.parameters))); err != nil {
		return err
	}
	f.Entities = make([]Entity, len(cards)/2)
	claimed := make([]int, len(f.Entities)) // one more than the first line that names each entity
	for i, l := range f.parameters {
		if owner := int(l.owner); f.Entity(owner) != nil && claimed[owner/2] == 0 {
			claimed[owner/2] = i + 1
		}
	}
	for i := range f.Entities {
		a, err := fields(cards[2*i], 9)
		if err != nil {
			return err
		}
		b, err := fields(cards[2*i+1], 5)
		if err != nil {
			return err
		}
		if a[0] != b[0] {
			return source.Errorf(cards[2*i+1].line, "expected the second Directory line of a type %d entity, found type %d", a[0], b[0])
		}
		status := a[8]
		e := Entity{
			Number: 2*i + 1, Type: a[0], Form: b[4], Level: a[4], Matrix: a[6], Colour: b[2],
			Blanked: status/1e6 == 1, Dependent: status/1e4%2 == 1, Use: status / 100 % 100,
			Line: cards[2*i].line, first: claimed[i] - 1,
		}
		// The lines' own claims survive the loss of other lines, which the directory's pointers do not.
		if e.first < 0 && a[1] >= 1 && a[1] <= len(f.parameters) {
			e.first = a[1] - 1
		}
		if e.first >= 0 {
			e.Line = int(f.parameters[e.first].line)
		}
		f.Entities[i] = e
	}
	f.findEnds()
	return nil
}

// findEnds finds where the parameters of each entity end: with the lines that have the same owner.
// Lines that name another entity, or none, say nothing of that, so there the terminator counts too.
func (f *File) findEnds() {
	type ends struct{ ofOwner, atTerminator int32 }
	from := make([]ends, len(f.parameters))
	for i, l := range slices.Backward(f.parameters) {
		from[i] = ends{l.end, l.end}
		if i+1 < len(from) && f.parameters[i+1].owner == l.owner {
			from[i] = from[i+1]
		}
		if bytes.IndexByte(f.text[l.start:l.end], f.terminator) >= 0 {
			from[i].atTerminator = l.end
		}
	}
	for i := range f.Entities {
		switch e := &f.Entities[i]; {
		case e.first < 0:
		case int(f.parameters[e.first].owner) == e.Number:
			e.end = int(from[e.first].ofOwner)
		default:
			e.end = int(from[e.first].atTerminator)
		}
	}
}
