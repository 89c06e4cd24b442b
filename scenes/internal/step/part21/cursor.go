package part21

import (
	"bytes"
	"iter"
	"math"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// Cursor reads an entity's attributes in order. After the first fault, which [Cursor.Err] returns,
// it gives only zero values. A typed value, such as LENGTH_MEASURE(2.), reads as what it holds.
type Cursor struct {
	entity Entity
	text   []byte // nil after a fault
	at     int    // the start of a value, or a closing bracket
	err    error
}

// Kind is what sort of value is next.
type Kind int

// The kinds of values.
const (
	End       Kind = iota // of the list or the attributes, or after a fault
	Omitted               // $ or *
	Number                // a real or an integer
	String                // 'text'
	Enum                  // .NAME., which includes .T. and .F.
	Reference             // #12
	List                  // (…)
	Typed                 // NAME(…)
	Other                 // a binary, or nonsense
)

func (c *Cursor) open(part string) {
	e := c.entity
	if !e.Exists() {
		c.err = source.Errorf(0, "an entity that is needed is not given")
		return
	}
	text, at := e.file.text, int(e.record().start)
	if text[at] == '(' {
		at++
		if part == "" && len(e.Types()) != 1 {
			c.Failf("expected a simple instance")
			return
		}
	}
	name, at := nextPart(text, at)
	for len(name) > 0 && part != "" && string(name) != part && !bytes.EqualFold(name, []byte(part)) {
		name, at = nextPart(text, skipBrackets(text, at, 0))
	}
	switch {
	case len(name) > 0:
		c.text, c.at = text, skipBlanks(text, at+1)
	case part == "":
		c.Failf("expected attributes in brackets")
	default:
		c.Failf("expected it to be of the type %s", part)
	}
}

func (c *Cursor) openOwn(part string, inherited int) {
	if len(c.entity.Types()) > 1 {
		c.open(part)
		return
	}
	c.open("")
	c.Skip(inherited)
}

// Err returns the first fault, which is a [*source.Error] that names the entity.
func (c *Cursor) Err() error { return c.err }

// Failf records a fault of the entity, unless there is one already.
func (c *Cursor) Failf(format string, args ...any) {
	if c.err == nil {
		c.err, c.text, c.at = c.entity.Errorf(format, args...), nil, 0
	}
}

func (c *Cursor) expected(want string) {
	switch {
	case c.err != nil:
	case c.Peek() == End:
		c.Failf("expected %s, found no more values", want)
	default:
		c.Failf("expected %s, found %s", want, c.entity.file.excerpt(c.at))
	}
}

// Peek tells what is next.
func (c *Cursor) Peek() Kind {
	switch first := byteAt(c.text, c.at); {
	case first == '#':
		return Reference
	case isDigit(first), first == '-', first == '+', first == '.' && isDigit(byteAt(c.text, c.at+1)):
		return Number
	case first == '(':
		return List
	case first == ')', first == ';', first == 0:
		return End
	case first == '\'':
		return String
	case first == '.':
		return Enum
	case first == '$', first == '*', first == ',':
		return Omitted
	case isLetter(first):
		return Typed
	}
	return Other
}

// More reports whether the list or the attributes have another value.
func (c *Cursor) More() bool { return c.Peek() != End }

// TypeName returns the type of the next value, if it is typed, without moving on.
func (c *Cursor) TypeName() string {
	if c.Peek() != Typed {
		return ""
	}
	return strings.ToUpper(string(c.text[c.at:skipWord(c.text, c.at)]))
}

// advance moves on from a value that ends at end, and out of so many typed values round it.
func (c *Cursor) advance(end, wrappers int) {
	if c.err != nil {
		return
	}
	if wrappers > 0 {
		end = skipBrackets(c.text, end, wrappers)
	}
	c.at = skipBlanks(c.text, end)
	switch byteAt(c.text, c.at) {
	case ',':
		c.at = skipBlanks(c.text, c.at+1)
	case ')':
	default:
		c.expected("a comma or a closing bracket")
	}
}

// expect enters typed values, counting them, and fails unless a value of a kind is next.
func (c *Cursor) expect(kind Kind, want string) (wrappers int, ok bool) {
	for {
		next := c.Peek()
		if next == kind {
			return wrappers, true
		}
		name, bracket := nextPart(c.text, c.at)
		if next != Typed || len(name) == 0 {
			c.expected(want)
			return 0, false
		}
		c.at, wrappers = skipBlanks(c.text, bracket+1), wrappers+1
	}
}

// Skip passes n values of any kind, and returns c.
func (c *Cursor) Skip(n int) *Cursor {
	for range n {
		end := c.at
		switch c.Peek() {
		case End:
			c.expected("a value")
		case String:
			end = skipString(c.text, end)
		case List:
			end = skipBrackets(c.text, end, 0)
		default:
			for end < len(c.text) && strings.IndexByte(",();/", c.text[end]) < 0 {
				end++
			}
			end = skipBlanks(c.text, end)
			if byteAt(c.text, end) == '(' {
				end = skipBrackets(c.text, end, 0)
			}
		}
		c.advance(end, 0)
	}
	return c
}

// Optional returns the next reference, or none if it is omitted or the attributes have ended.
func (c *Cursor) Optional() Entity {
	if c.Absent() {
		return Entity{}
	}
	return c.Entity()
}

// Absent passes the next value if it is omitted. It reports whether it was, or there is none.
func (c *Cursor) Absent() bool {
	next := c.Peek()
	if next == Omitted {
		c.Skip(1)
	}
	return next == Omitted || next == End
}

// Real reads a finite number.
func (c *Cursor) Real() float64 {
	wrappers, ok := c.expect(Number, "a number")
	if !ok {
		return 0
	}
	x, end, ok := shortReal(c.text, c.at)
	if !ok {
		end = skipWord(c.text, c.at)
		x, ok = source.ParseNumber(c.text[c.at:end])
	}
	if !ok {
		c.expected("a finite number")
		return 0
	}
	c.advance(end, wrappers)
	return x
}

// Int reads a whole number that fits 32 bits.
func (c *Cursor) Int() int {
	x := c.Real()
	if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		c.Failf("expected a whole number of up to 9 digits, found %g", x)
		return 0
	}
	return int(x)
}

// Text reads a string and decodes its escapes. An omitted one is empty.
func (c *Cursor) Text() string {
	if c.Absent() {
		return ""
	}
	wrappers, ok := c.expect(String, "a string")
	if !ok {
		return ""
	}
	end := skipString(c.text, c.at)
	text := unescape(c.text[c.at+1 : max(end-1, c.at+1)])
	c.advance(end, wrappers)
	return text
}

func (c *Cursor) enum(want string) []byte {
	wrappers, ok := c.expect(Enum, want)
	if !ok {
		return nil
	}
	end := skipWord(c.text, c.at)
	name := bytes.Trim(c.text[c.at:end], ".")
	c.advance(end, wrappers)
	return name
}

// Enum reads an enumeration's name, in capitals and without its dots.
func (c *Cursor) Enum() string { return strings.ToUpper(string(c.enum("an enumeration"))) }

// Bool reads a boolean or a logical. Unknown is false.
func (c *Cursor) Bool() bool { return byteAt(c.enum(".T. or .F."), 0)|0x20 == 't' }

// Entity reads a reference. It is a fault if the file lacks the instance.
func (c *Cursor) Entity() Entity {
	e, number := c.Lookup()
	if !e.Exists() && c.err == nil {
		c.Failf("it refers to #%d, which is not in the file", number)
	}
	return e
}

// Lookup reads a reference, and returns no entity if the file lacks the instance.
func (c *Cursor) Lookup() (e Entity, number int) {
	wrappers, ok := c.expect(Reference, "a reference")
	if !ok {
		return Entity{}, 0
	}
	number, end := parseNumber(c.text, c.at+1)
	c.advance(end, wrappers)
	if c.err != nil {
		return Entity{}, 0
	}
	return c.entity.file.Entity(number), number
}

// List enters a list, and yields the index of each element with the cursor at it. The loop's body
// reads that one element; if it does not, the element is skipped. An omitted list is empty.
//
//	for range c.List() {
//		rows = append(rows, c.Reals())
//	}
func (c *Cursor) List() iter.Seq[int] {
	return func(yield func(int) bool) {
		wrappers, ok := c.enter()
		if !ok {
			return
		}
		for i := 0; c.More(); i++ {
			before := c.at
			if !yield(i) {
				break
			}
			if c.at == before {
				c.Skip(1)
			}
		}
		c.advance(c.at, wrappers+1)
	}
}

func (c *Cursor) enter() (wrappers int, ok bool) {
	if c.Peek() == Omitted {
		c.Skip(1)
		return 0, false
	}
	wrappers, ok = c.expect(List, "a list")
	if ok {
		c.at = skipBlanks(c.text, c.at+1)
	}
	return wrappers, ok
}

func collect[T any](c *Cursor, read func(*Cursor) T) (all []T) {
	for range c.List() {
		if err := memory.Append(&all, read(c)); err != nil {
			c.Failf("%v", err)
		}
	}
	if c.err != nil {
		return nil
	}
	return all
}

// Reals reads a list of numbers.
func (c *Cursor) Reals() []float64 { return collect(c, (*Cursor).Real) }

// Ints reads a list of whole numbers.
func (c *Cursor) Ints() []int { return collect(c, (*Cursor).Int) }

// Entities reads a list of references.
func (c *Cursor) Entities() []Entity { return collect(c, (*Cursor).Entity) }

// Coordinates reads a list of up to three numbers without allocating, and counts them.
func (c *Cursor) Coordinates() (xyz [3]float64, n int) {
	for i := range c.List() {
		if i == len(xyz) {
			c.Failf("it has more than three coordinates")
			break
		}
		xyz[i], n = c.Real(), i+1
	}
	return xyz, n
}
