// Package part21 reads the syntax of ISO 10303-21, the text form of STEP.
//
// [Parse] only finds where each instance is and what type it has. A [Cursor] reads the attributes
// from the text when they are asked for. A [File] is safe for concurrent use.
package part21

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"sync"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// File is the index of a text.
type File struct {
	// Warnings tells what was not understood.
	Warnings []*source.Error

	text    []byte
	records memory.List[record]
	kinds   []kind
	header  []Entity
	// byNumber holds 1 more than the index of each number's record. If the numbers are too sparse
	// for that, sorted holds the indices in the order of their numbers.
	byNumber, sorted []int32

	countLines  sync.Once
	linesBefore []int32 // each block of lineBlock bytes
}

// record is an instance, whose type or opening bracket is at start.
type record struct {
	number      int
	start, kind int32
}

// kind is a type, or a set of types that complex instances have.
type kind struct {
	name  string
	types []string
}

// Len counts the instances.
func (f *File) Len() int { return f.records.Len() - len(f.header) }

// Size returns the length of the text.
func (f *File) Size() int { return len(f.text) }

// Header returns the header's entity of a type, or none.
func (f *File) Header(name string) Entity {
	for _, e := range f.header {
		if e.Is(name) {
			return e
		}
	}
	return Entity{}
}

// Entity returns the instance with a number, or none.
func (f *File) Entity(number int) Entity {
	if f.sorted != nil {
		i, found := slices.BinarySearchFunc(f.sorted, number, func(index int32, number int) int {
			return cmp.Compare(f.records.At(int(index)).number, number)
		})
		if found {
			return Entity{f, f.sorted[i]}
		}
	} else if uint(number) < uint(len(f.byNumber)) && f.byNumber[number] > 0 {
		return Entity{f, f.byNumber[number] - 1}
	}
	return Entity{}
}

// All yields the instances that are of any of the types, in the file's order.
func (f *File) All(names ...string) iter.Seq[Entity] {
	return f.Matching(func(name string) bool { return slices.Contains(names, name) })
}

// Matching yields the instances with a type that is accepted, in the file's order.
func (f *File) Matching(accept func(name string) bool) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		wanted := make([]bool, len(f.kinds))
		for i, k := range f.kinds {
			wanted[i] = slices.ContainsFunc(k.types, accept)
		}
		if !slices.Contains(wanted, true) {
			return
		}
		for i := len(f.header); i < f.records.Len(); i++ {
			r, e := f.records.At(i), Entity{f, int32(i)}
			if wanted[r.kind] && f.Entity(r.number) == e && !yield(e) {
				return
			}
		}
	}
}

// indexNumbers prepares [File.Entity], and returns the instances whose numbers were taken already.
func (f *File) indexNumbers(highest int) (repeated []Entity, err error) {
	const sparsest = 8 // numbers for each instance
	if highest > sparsest*f.Len() {
		return f.sortNumbers()
	}
	f.byNumber, err = memory.Grow(f.byNumber, highest+1)
	if err != nil {
		return nil, err
	}
	f.byNumber = f.byNumber[:highest+1]
	for i := len(f.header); i < f.records.Len(); i++ {
		if slot := &f.byNumber[f.records.At(i).number]; *slot == 0 {
			*slot = int32(i + 1)
		} else if len(repeated) < maxWarnings {
			repeated = append(repeated, Entity{f, int32(i)})
		}
	}
	return repeated, nil
}

func (f *File) sortNumbers() (repeated []Entity, err error) {
	f.sorted, err = memory.Grow(f.sorted, f.Len())
	if err != nil {
		return nil, err
	}
	for i := len(f.header); i < f.records.Len(); i++ {
		f.sorted = append(f.sorted, int32(i))
	}
	number := func(index int32) int { return f.records.At(int(index)).number }
	slices.SortFunc(f.sorted, func(a, b int32) int { return cmp.Or(cmp.Compare(number(a), number(b)), cmp.Compare(a, b)) })
	for i := 1; i < len(f.sorted) && len(repeated) < maxWarnings; i++ {
		if number(f.sorted[i]) == number(f.sorted[i-1]) {
			repeated = append(repeated, Entity{f, f.sorted[i]})
		}
	}
	return repeated, nil
}

const lineBlock = 4096

func newlines(text []byte) int { return bytes.Count(text, []byte("\n")) }

// line returns the line that holds a byte.
func (f *File) line(at int) int {
	f.countLines.Do(func() {
		f.linesBefore = []int32{0}
		total := 0
		for block := range slices.Chunk(f.text, lineBlock) {
			total += newlines(block)
			f.linesBefore = append(f.linesBefore, int32(total))
		}
	})
	return 1 + int(f.linesBefore[at/lineBlock]) + newlines(f.text[at-at%lineBlock:at])
}
