package source

import (
	"fmt"
	"slices"
)

// Tally counts what was left out or repaired, by kind, so that each kind makes one warning. P is
// a place in the file, such as a line.
type Tally[P any] []Tallied[P]

// Tallied is all of one kind.
type Tallied[P any] struct {
	Kind  string
	Count int
	First P
}

func (t Tallied[P]) String() string { return fmt.Sprintf("%s (%d)", t.Kind, t.Count) }

func (all Tally[P]) index(kind string) int {
	return slices.IndexFunc(all, func(t Tallied[P]) bool { return t.Kind == kind })
}

// Add counts one more of a kind.
func (all *Tally[P]) Add(kind string, at P) { all.AddMany(kind, 1, at) }

// AddMany counts several more of a kind.
func (all *Tally[P]) AddMany(kind string, count int, at P) {
	if i := all.index(kind); i >= 0 {
		(*all)[i].Count += count
		return
	}
	*all = append(*all, Tallied[P]{kind, count, at})
}

// Admits reports whether a kind is known, or there are fewer than most. It is for kinds that quote
// the file, of which there is no end.
func (all Tally[P]) Admits(kind string, most int) bool {
	return len(all) < most || all.index(kind) >= 0
}

// OtherTrimFaults stands for the faults of trims that a tally no longer admits.
const OtherTrimFaults = "repaired or left out: other trim loops"
