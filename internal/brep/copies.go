package brep

import (
	"cmp"
	"image/color"
	"iter"

	"tessview/internal/affine"
)

// Copy says that a placement has no surfaces of its own, and shows those of an earlier one.
type Copy struct {
	// Of is the placement that has the surfaces, or 0 if this is no copy.
	Of int32
	// Colour and Group are those of all its surfaces. If one is zero, each surface keeps its own.
	Colour color.RGBA
	Group  string
}

// Run is so many of a placement's surfaces, one after another in the flat view.
type Run struct{ Placement, Count int32 }

// MostVariants limits the parts that an instance is compared with, before it becomes one more.
const MostVariants = 64

// Compact reports whether some placements are copies. The assembly may be nil.
func (a *Assembly) Compact() bool { return a != nil && a.Order != nil }

// Repeats reports whether some part is placed more than once. The assembly may be nil.
func (a *Assembly) Repeats() bool {
	placed := map[int32]bool{}
	for i := 1; a != nil && i < len(a.Placements); i++ {
		if placed[a.Placements[i].Part] {
			return true
		}
		placed[a.Placements[i].Part] = true
	}
	return false
}

// Original returns the placement whose surfaces one shows. That is itself unless it is a copy.
func (a *Assembly) Original(placement int32) int32 {
	return cmp.Or(a.Placements[placement].Copy.Of, placement)
}

// Motion returns the rigid motion from a placement's original to it.
func (a *Assembly) Motion(placement int32) affine.Map {
	p := &a.Placements[placement]
	if p.Copy.Of == 0 {
		return affine.Identity
	}
	return p.Place.After(a.Placements[p.Copy.Of].Place.Inverse())
}

// Surfaces returns those that each placement shows. A copy shares its original's slice.
func (a *Assembly) Surfaces() [][]int32 {
	surfaces := make([][]int32, len(a.Placements))
	for i, origin := range a.Origins {
		surfaces[origin.Placement] = append(surfaces[origin.Placement], int32(i))
	}
	for i := range surfaces {
		surfaces[i] = surfaces[a.Original(int32(i))]
	}
	return surfaces
}

// Runs yields the flat view of a compact assembly in its order: a placement, and the next of the
// surfaces that it shows, which are never none.
func (a *Assembly) Runs() iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		left := a.Surfaces()
		for _, run := range a.Order {
			surfaces := left[run.Placement]
			left[run.Placement] = surfaces[run.Count:]
			if run.Count > 0 && !yield(run.Placement, surfaces[:run.Count]) {
				return
			}
		}
	}
}

// Restyled tells how a copy's n colours, or names, follow from its original's. It returns zero if they are
// the same, and otherwise the one that the copy has throughout. If there is no such one, ok is false.
func Restyled[T comparable](n int, at func(i int) (original, copied T)) (all T, ok bool) {
	var zero T
	same, uniform := true, true
	for i := 0; i < n && (same || uniform); i++ {
		original, copied := at(i)
		if i == 0 {
			all = copied
		}
		same, uniform = same && original == copied, uniform && copied == all && all != zero
	}
	if same {
		return zero, true
	}
	return all, uniform
}
