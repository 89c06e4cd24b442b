package record

import (
	"errors"
	"fmt"
	"math"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Params reads an entity's parameters in order. After a fault it returns zeros, and Err tells the
// first fault. A parameter that is left empty, or out by an early terminator, has its default.
type Params struct {
	scanner
	file   *File
	entity *Entity
	index  int
	err    error
}

// Params starts after the entity's type number.
func (f *File) Params(e *Entity) *Params {
	p := &Params{file: f, entity: e, index: -1}
	p.open() // apart, so that this inlines and p need not be allocated
	return p
}

func (p *Params) open() {
	f, e := p.file, p.entity
	if e.first < 0 {
		p.err = e.Errorf("its parameters are missing")
		return
	}
	p.delimiters = f.delimiters
	p.text = f.text[f.parameters[e.first].start:e.end]
	if f.work.Add(int64(len(p.text))) > f.mostWork {
		p.Granted(errors.New("the file's entities use each other so often that they take too long to read"))
	}
	if kind := p.Int(); kind != e.Type {
		p.Failf("expected its parameters, found those of type %d", kind)
	}
}

// Err returns the first fault.
func (p *Params) Err() error { return p.err }

// Failf records a fault, unless there is one already.
func (p *Params) Failf(format string, args ...any) {
	if p.err == nil {
		p.err = p.entity.Errorf(format, args...)
	}
}

// More reports whether parameters are left.
func (p *Params) More() bool { return p.err == nil && !p.ended }

func (p *Params) take() []byte {
	p.index++
	if !p.More() {
		return nil
	}
	token := p.next()
	if p.unterminated {
		p.Failf("it is cut short at parameter %d", p.index)
	}
	return token
}

func (p *Params) expected(want string, token []byte) {
	p.Failf("%s", source.Expected(0, fmt.Sprintf("%s as parameter %d", want, p.index), token).Cause)
}

// Real reads a number.
func (p *Params) Real() float64 { return p.RealOr(0) }

// RealOr reads a number that has a default.
func (p *Params) RealOr(fallback float64) float64 {
	if x, ok := p.plainNumber(); ok {
		return x
	}
	token := p.take()
	if len(token) == 0 {
		return fallback
	}
	x, ok := source.ParseNumber(token)
	if !ok || math.Abs(x) > patch.MaxCoordinate {
		p.expected("a number", token)
		return 0
	}
	return x
}

// Reals reads n numbers.
func (p *Params) Reals(n int) []float64 {
	values := List[float64](p, n, 1)
	for i := range values {
		values[i] = p.Real()
	}
	return values
}

// Point reads three numbers.
func (p *Params) Point() vec.Vec3 { return vec.Vec3{p.Real(), p.Real(), p.Real()} }

// Int reads a whole number, which may be written with a decimal point.
func (p *Params) Int() int {
	token := p.take()
	if n, ok := integer(token); ok {
		return n
	}
	x, ok := source.ParseNumber(token)
	if !ok || x != math.Trunc(x) || math.Abs(x) >= 1e9 {
		p.expected("a whole number", token)
		return 0
	}
	return int(x)
}

// Holds reports whether there may be n more parameters, and records a fault if not.
func (p *Params) Holds(n int) bool {
	const mostDefaults = 64 // that an early terminator is taken to stand for
	if n < 0 || n > len(p.text)+mostDefaults {
		p.Failf("expected %d more parameters after parameter %d, found fewer", n, p.index)
	}
	const bytesPerParameter = 8
	return p.err == nil && p.Granted(memory.Need(bytesPerParameter*int64(n)))
}

// Granted takes the answer to a request for memory or time, and reports whether all is well.
func (p *Params) Granted(err error) bool {
	if err != nil {
		p.Failf("%v", err)
		p.file.Refuse(p.err)
	}
	return p.err == nil
}

// List returns a list of n items that each take at least so many parameters, or nil after a fault.
func List[T any](p *Params, n, parametersEach int) []T {
	if !p.Holds(n * parametersEach) {
		return nil
	}
	list, err := memory.Grow([]T{}, n)
	if !p.Granted(err) {
		return nil
	}
	return list[:n]
}

// Count reads the length of a list that follows.
func (p *Params) Count() int {
	n := p.Int()
	if n < 0 {
		p.Failf("expected a count as parameter %d, found %d", p.index, n)
	}
	if !p.Holds(n) {
		return 0
	}
	return n
}

// Skip passes over n parameters.
func (p *Params) Skip(n int) {
	for ; n > 0 && p.err == nil; n-- {
		p.take()
	}
}

// Text reads a string, made safe to print.
func (p *Params) Text() string { return source.CleanName(string(p.take())) }

// Optional reads a pointer, and returns nil for 0.
func (p *Params) Optional() *Entity {
	pointer := p.Int()
	e := p.file.Entity(pointer)
	if e == nil && pointer != 0 {
		p.Failf("expected an entity's number as parameter %d, found %d", p.index, pointer)
	}
	return e
}

// Entity reads a pointer. It returns nil only after a fault.
func (p *Params) Entity() *Entity {
	e := p.Optional()
	if e == nil {
		p.Failf("expected an entity's number as parameter %d, found 0", p.index)
	}
	return e
}

// Entities reads n pointers, and returns those before any fault.
func (p *Params) Entities(n int) (list []*Entity) {
	for range n {
		e := p.Entity()
		if e == nil {
			break
		}
		list = append(list, e)
	}
	return list
}
