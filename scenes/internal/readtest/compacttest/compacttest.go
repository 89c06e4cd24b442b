// Package compacttest holds a compact scene to the flat one of the same file.
package compacttest

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/scenes"
)

// CompareText is [Compare] for a file's text.
func CompareText(t *testing.T, text string) *scenes.Scene {
	t.Helper()
	return Compare(t, func(o scenes.Options) (*scenes.Scene, error) { return o.Read(strings.NewReader(text), "model") })
}

// Compare opens a model in both ways, and returns the compact scene. That must have the flat one's
// measures and warnings, and expand to its surfaces.
func Compare(t *testing.T, open func(scenes.Options) (*scenes.Scene, error)) *scenes.Scene {
	t.Helper()
	flat, flatErr := open(scenes.Options{})
	compact, compactErr := open(scenes.Options{Compact: true})
	if err := cmp.Or(flatErr, compactErr); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(flat.Warnings, compact.Warnings) {
		t.Errorf("warnings are %q, and %q when flat", compact.Warnings, flat.Warnings)
	}
	compareMeasures(t, flat.Model(), compact.Model())
	compareParts(t, brep.Of(flat.Model()), brep.Of(compact.Model()))
	expanded, err := compact.Flat()
	if err != nil {
		t.Fatal(err)
	}
	compareSurfaces(t, flat, expanded)
	return compact
}

func compareMeasures(t *testing.T, flat, compact *patch.Model) {
	t.Helper()
	const boxShare, measureShare = 1e-5, 1e-6
	a, b := flat.Bounds(), compact.Bounds()
	if miss := a.Min.Sub(b.Min).Len() + a.Max.Sub(b.Max).Len(); !(miss <= boxShare*a.Diagonal()) {
		t.Errorf("the box is %v, and %v when flat", b, a)
	}
	for name, pair := range map[string][2]float64{
		"area": {flat.Area(), compact.Area()}, "volume": {flat.Volume(), compact.Volume()},
		"solids": {float64(flat.Solids()), float64(compact.Solids())},
	} {
		if !(math.Abs(pair[0]-pair[1]) <= measureShare*math.Abs(pair[0])) {
			t.Errorf("%s is %v, and %v when flat", name, pair[1], pair[0])
		}
	}
	if unsewn := brep.Of(compact).Unsewn; unsewn != nil {
		t.Errorf("the copies of placements %v are not sewn", unsewn)
	}
}

// compareParts goes through the flat view, and compares what the two topologies say of each surface.
func compareParts(t *testing.T, flat, compact *brep.Model) {
	t.Helper()
	var number int32
	for surface, instance := range compact.Flat {
		want := flat.PartOf(number).Instances[flat.Surfaces[number].Instance]
		got := compact.PartOf(surface).Instances[instance]
		if got.Placement != want.Placement || got.Colour != want.Colour || got.Motion != want.Motion ||
			compact.Compact() && (got.Surfaces == nil) != (instance > 0) {
			t.Fatalf("surface %d is in the instance %+v, and in %+v when flat", number, got, want)
		}
		if s, i := compact.Locate(int(number)); s != surface || i != instance || compact.Number(s, i) != int(number) {
			t.Fatalf("surface %d is %d of instance %d, and is located at %d of %d", number, surface, instance, s, i)
		}
		number++
	}
	if int(number) != len(flat.Surfaces) {
		t.Errorf("the flat view has %d surfaces, want %d", number, len(flat.Surfaces))
	}
}

func compareSurfaces(t *testing.T, flat, expanded *scenes.Scene) {
	t.Helper()
	if len(flat.Surfaces) != len(expanded.Surfaces) || len(flat.Curves) != len(expanded.Curves) {
		t.Fatalf("it expands to %d surfaces and %d curves, not %d and %d", len(expanded.Surfaces), len(expanded.Curves), len(flat.Surfaces), len(flat.Curves))
	}
	near := 1e-12 * flat.Model().Bounds().Diagonal()
	for i, s := range flat.Surfaces {
		u, v := s.Domain().At(0.3, 0.6)
		other := expanded.Surfaces[i]
		if s.Domain() != other.Domain() || !(s.Eval(u, v).Point.Sub(other.Eval(u, v).Point).Len() <= near) || flat.SurfaceLook(i) != expanded.SurfaceLook(i) {
			t.Fatalf("surface %d is %v at %v, and %v at %v when flat", i, expanded.SurfaceLook(i), other.Eval(u, v).Point, flat.SurfaceLook(i), s.Eval(u, v).Point)
		}
	}
}
