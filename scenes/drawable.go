package scenes

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
)

// checkDrawable refuses what a reader found if it is nothing, too much, or too large.
func checkDrawable(r *source.Result) error {
	if len(r.Surfaces)+len(r.Curves) == 0 {
		return nothingToDraw(r.Warnings)
	}
	if err := checkLimits(r.Contents); err != nil {
		return err
	}
	return checkExtent(r.Contents)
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

// checkLimits counts what conversion would make. Splines are counted by their knots, as one of high
// degree grows a thousandfold when it is converted.
func checkLimits(c patch.Contents) error {
	var patches, points int64
	add := func(n, pointsEach int) {
		patches += int64(n)
		points += int64(n) * int64(pointsEach)
	}
	for _, s := range c.Surfaces {
		if face, ok := s.(*subdiv.Face); ok {
			if cage := face.Cage(); face.Index() == 0 && cage.Scheme() == subdiv.Loop {
				add(cage.EstimatePatches(), 25)
			} else if face.Index() == 0 {
				add(cage.EstimatePatches(), 16)
			}
			continue
		}
		if spline, ok := s.(*patch.NURBS); ok {
			d := spline.Data()
			add(spans(d.KnotsU, d.DegreeU)*spans(d.KnotsV, d.DegreeV), (d.DegreeU+1)*(d.DegreeV+1))
			continue
		}
		for _, p := range s.Patches() {
			add(1, len(p.Points))
		}
	}
	for _, c := range c.Curves {
		if spline, ok := c.(*curve.NURBS); ok {
			add(spans(spline.Knots(), spline.Degree()), spline.Degree()+1)
			continue
		}
		for _, s := range c.Segments() {
			add(1, len(s.Points))
		}
	}
	switch {
	case patches > source.MaxPatches:
		return fmt.Errorf("the model has %d patches and curve segments, and the limit is %d", patches, source.MaxPatches)
	case points > source.MaxPoints:
		return fmt.Errorf("the model's patches have %d control points, and the limit is %d", points, source.MaxPoints)
	}
	return nil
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

// checkExtent refuses a model that is a point, or whose lengths overflow. Constructors bound the
// control points, but small weights can carry a surface far beyond them.
func checkExtent(c patch.Contents) error {
	const largest, smallest = 100 * patch.MaxCoordinate, 1 / patch.MaxCoordinate
	box := patch.EmptyBox()
	fits := func(p patch.Patch) bool {
		hull := p.Hull()
		box = box.Union(hull)
		size := 0.0
		for k := range 3 {
			size = max(size, math.Abs(hull.Min[k]), math.Abs(hull.Max[k]))
		}
		return size <= largest // false for NaN too
	}
	tooLarge := func(kind string, i int) error {
		return fmt.Errorf("%s %d is too large: its coordinates pass the limit of %g", kind, i, patch.MaxCoordinate)
	}
	for i, s := range c.Surfaces {
		if face, ok := s.(*subdiv.Face); ok {
			// The limit lies among the cage's points, which are bounded.
			for _, p := range face.ControlNet().Points {
				box.Extend(p)
			}
			continue
		}
		for _, p := range s.Patches() {
			if !fits(p) {
				return tooLarge("surface", i)
			}
		}
	}
	for i, c := range c.Curves {
		for _, s := range c.Segments() {
			if !fits((&patch.Segment{Segment: s}).Patch()) {
				return tooLarge("curve", i)
			}
		}
	}
	if box.Diagonal() < smallest {
		return fmt.Errorf("nothing to draw: the whole model is one point, or less than %g across", smallest)
	}
	return nil
}
