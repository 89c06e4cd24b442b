// Package loops trims surfaces by loops as files give them: open, with curves that run either way,
// without area, or far larger than the surface.
package loops

import (
	"errors"
	"fmt"
	"math"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
)

// Trimmer trims the surfaces of one file. As loops may share curves, a few bytes can ask for any
// amount of work; a Trimmer allows work in proportion to the file's size.
type Trimmer struct{ work, arcs int }

// NewTrimmer returns a Trimmer for a file of so many bytes.
func NewTrimmer(size int) *Trimmer { return &Trimmer{work: 1<<21 + 4*size, arcs: 1<<20 + size} }

// ErrTooMuch ends the reading of a file.
var ErrTooMuch = errors.New("the trim loops take far more work than a file of this size can need")

// Spend counts one use of c in a loop.
func (t *Trimmer) Spend(c curve.Curve) error {
	for _, s := range c.Segments() {
		t.work -= len(s.Points) * len(s.Points)
	}
	return t.check()
}

func (t *Trimmer) check() error {
	if t.work < 0 || t.arcs < 0 {
		return ErrTooMuch
	}
	return nil
}

// Trim returns what the loops keep of s, or all of s if that is nothing. It calls warn with the
// index of each loop that it repairs or cannot use. The only error is [ErrTooMuch].
func (t *Trimmer) Trim(s patch.Surface, loops []trim.Loop, warn func(loop int, text string)) (patch.Surface, error) {
	const wideGap = 0.05
	var usable []trim.Loop
	first, segments := 0, 0
	for i, loop := range loops {
		curves, gap, err := Mend(loop.Curves, s.Domain())
		if err != nil {
			warn(i, "left out: trim loops that "+err.Error())
			continue
		}
		if gap > wideGap {
			warn(i, "closed by straight lines: trim loops with wide gaps")
		}
		if usable = append(usable, trim.Loop{Curves: curves, Hole: loop.Hole}); len(usable) == 1 {
			first = i
		}
		for _, c := range curves {
			segments += len(c.Segments())
		}
	}
	if len(usable) == 0 {
		return s, nil
	}
	// Every patch may be compared with every segment, which is about a thousandth of fitting one.
	if t.work -= len(s.Patches()) * segments / 1000; t.check() != nil {
		return nil, ErrTooMuch
	}
	trimmed, err := patch.NewTrimmed(s, usable...)
	if err != nil {
		t.arcs -= min(50*segments, trim.MaxPieces) // a guess at what the failure cost
		warn(first, fmt.Sprintf("shown whole: surfaces where %v", err))
		return s, t.check()
	}
	region := trimmed.Region()
	if len(region.Outlines()) < len(region.Loops()) {
		warn(first, "left out: trim loops too small for their surface's outer loops")
	}
	// What is done with a region later costs its arcs times those that a line across it meets.
	arcs, crossings := tangle(region)
	t.arcs -= arcs
	t.work -= int(float64(arcs) * crossings / 8)
	return trimmed, t.check()
}

// tangle counts a region's arcs, and how many of them a row or column of its box meets on average.
func tangle(r *trim.Region) (arcs int, crossings float64) {
	lo, hi := r.Bounds()
	for _, outline := range r.Outlines() {
		arcs += len(outline)
		for _, p := range outline {
			for k := range lo {
				crossings += min(math.Abs(p[2][k]-p[0][k])/(hi[k]-lo[k]), 1) / 2
			}
		}
	}
	return arcs, crossings
}
