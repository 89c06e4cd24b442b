package scenes

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
)

// checkDrawable refuses what a reader found if it is nothing, too much, or too large.
func checkDrawable(r *source.Result) error {
	if len(r.Surfaces)+len(r.Curves) == 0 {
		return nothingToDraw(r.Warnings)
	}
	size := measure(r.Contents)
	if err := size.check(); err != nil {
		return err
	}
	return checkExtent(r.Contents, size)
}

func nothingToDraw(warnings []*source.Error) error {
	if len(warnings) == 0 {
		return errors.New("nothing to draw: the file has no surfaces or curves")
	}
	causes := make([]string, len(warnings))
	for i, w := range warnings {
		causes[i] = w.Cause
	}
	return source.Errorf(warnings[0].Line, "nothing to draw: %s", strings.Join(causes, "; "))
}

// conversion is what converting a model makes, and the memory that this takes.
type conversion struct {
	source.Size
	memory memory.Request
	// convex marks, by surface, the splines whose weights are all positive, so that their nets bound them.
	convex []bool
	// bounded marks the surfaces whose patches have been found to fit, and extent holds those.
	bounded []bool
	extent  extent
}

// What conversion needs besides new control points, in bytes, measured on grids and on loose patches.
const (
	// bytesPerPatch is for a patch in the model's lists, with its edges, its corners and the welder's tables.
	bytesPerPatch = 400
	// bytesPerSegment is for a segment of a curve, which is not welded.
	bytesPerSegment = 128
	// bytesPerCagePatch is for the list that a cage keeps too.
	bytesPerCagePatch = 160
)

// check refuses a conversion that is past the limits, or the memory.
func (c *conversion) check() error {
	if err := c.Check(); err != nil {
		return err
	}
	if err := c.memory.Check(); err != nil {
		return fmt.Errorf("its %.0f patches and curve segments cannot be converted: %w", c.Patches, err)
	}
	return nil
}

// add counts n patches, that each allocate so many bytes of their own.
func (c *conversion) add(n, pointsEach, bytesEach int) {
	c.Patches += float64(n)
	c.Points += float64(n) * float64(pointsEach)
	c.memory.Scattered += int64(n) * int64(bytesEach)
	c.memory.Growing += int64(n) * bytesPerPatch
}

// measure counts what conversion would make, until that is past the limits. Splines are counted by
// their knots, as one of high degree grows a thousandfold when it is converted.
func measure(contents patch.Contents) conversion {
	c := conversion{convex: make([]bool, len(contents.Surfaces)), bounded: make([]bool, len(contents.Surfaces)), extent: extent{patch.EmptyBox()}}
	var counted *subdiv.Cage
	for i, s := range contents.Surfaces {
		if c.Check() != nil {
			return c
		}
		switch s := s.(type) {
		case *subdiv.Face:
			if s.Cage() == counted {
				continue
			}
			counted = s.Cage()
			points := [...]int{subdiv.CatmullClark: 16, subdiv.Loop: 25, subdiv.Bilinear: 4}[counted.Scheme()]
			c.add(s.Cage().EstimatePatches(), points, bytesPerCagePatch+points*source.PointBytes)
		case *patch.NURBS:
			d := s.Data()
			points := (d.DegreeU + 1) * (d.DegreeV + 1)
			c.convex[i] = !slices.ContainsFunc(d.Points, func(p patch.Weighted) bool { return p.Weight <= 0 })
			c.add(spans(d.KnotsU, d.DegreeU)*spans(d.KnotsV, d.DegreeV), points, points*source.PointBytes)
		case *patch.Bezier: // Its patch shares its points.
			u, v := s.Degrees()
			c.add(1, (u+1)*(v+1), 0)
		default:
			c.bounded[i] = true
			for _, p := range s.Patches() { // which some surfaces make anew for each call
				c.add(1, len(p.Points), len(p.Points)*source.PointBytes)
				c.bounded[i] = c.extent.admit(p) && c.bounded[i]
			}
		}
	}
	for _, curve := range contents.Curves {
		for _, s := range curve.Segments() {
			c.Patches++
			c.Points += float64(len(s.Points))
			c.memory.Growing += bytesPerSegment
		}
	}
	return c
}

// spans counts the knot spans of the domain that are not empty.
func spans(knots []float64, degree int) (n int) {
	for i := degree; i < len(knots)-degree-1; i++ {
		if knots[i] < knots[i+1] {
			n++
		}
	}
	return n
}

// extent is the box round some patches.
type extent struct{ patch.Box }

// admit adds a patch, and reports whether its coordinates are within the limit.
func (e *extent) admit(p patch.Patch) bool {
	const largest = 100 * patch.MaxCoordinate
	hull := p.Hull()
	e.Box = e.Union(hull)
	size := 0.0
	for k := range 3 {
		size = max(size, math.Abs(hull.Min[k]), math.Abs(hull.Max[k]))
	}
	return size <= largest // false for NaN too
}

// checkExtent refuses a model that is a point, or whose lengths overflow. Constructors bound the
// control points, but small weights can carry a surface far beyond them.
func checkExtent(c patch.Contents, measured conversion) error {
	const smallest = 1 / patch.MaxCoordinate
	box := measured.extent
	tooLarge := func(kind string, i int) error {
		return fmt.Errorf("%s %d is too large: its coordinates pass the limit of %g", kind, i, patch.MaxCoordinate)
	}
	for i, s := range c.Surfaces {
		if measured.bounded[i] {
			continue
		}
		if face, ok := s.(*subdiv.Face); ok {
			// The limit lies among the cage's points, which are bounded.
			for _, p := range face.ControlNet().Points {
				box.Extend(p)
			}
			continue
		}
		if measured.convex[i] { // Some of its points will do, which spares its conversion.
			box.Extend(s.Eval(s.Domain().At(0, 0)).Point)
			box.Extend(s.Eval(s.Domain().At(0.5, 0.5)).Point)
			if box.Diagonal() >= smallest {
				continue
			}
		}
		for _, p := range s.Patches() {
			if !box.admit(p) {
				return tooLarge("surface", i)
			}
		}
	}
	for i, c := range c.Curves {
		for _, s := range c.Segments() {
			if !box.admit((&patch.Segment{Segment: s}).Patch()) {
				return tooLarge("curve", i)
			}
		}
	}
	if box.Diagonal() < smallest {
		return fmt.Errorf("nothing to draw: the whole model is one point, or less than %g across", smallest)
	}
	return nil
}
