package scenes

import (
	"cmp"
	"fmt"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/source"
)

// Flat returns the scene with surfaces of its own for every instance, numbered as [Open] numbers them.
// That is s itself, unless s was opened with [Options.Compact] and has copies. It is an error if those
// would pass the limits on a model's size, or the memory.
func (s *Scene) Flat() (*Scene, error) {
	if !brep.Fitting(&s.Contents, len(s.Surfaces)).Compact() {
		return s, nil
	}
	contents, err := expand(s.Contents, func(int32) bool { return true })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	return s.with(contents), nil
}

// with returns a scene that is as s but for its contents.
func (s *Scene) with(contents patch.Contents) *Scene {
	return &Scene{
		Name: s.Name, Description: s.Description, Format: s.Format, Unit: s.Unit, Schema: s.Schema, System: s.System,
		Contents: contents, Cages: s.Cages, Up: s.Up, ShowNet: s.ShowNet, ShowOutline: s.ShowOutline, Warnings: s.Warnings,
	}
}

// restyled returns the look that a surface has in a copy.
func restyled(look patch.Look, c brep.Copy) patch.Look {
	return patch.Look{Group: cmp.Or(c.Group, look.Group), Colour: cmp.Or(c.Colour, look.Colour)}
}

// expandSewn gives surfaces of their own to the instances that must be sewn to others. Only loose faces
// are, and only the model can tell which.
func (s *Scene) expandSewn() error {
	a := brep.Stated(&s.Contents)
	if !a.Compact() || !slices.ContainsFunc(a.Origins, func(o brep.Origin) bool { return o.Face == nil }) {
		return nil
	}
	model := s.Convert()
	unsewn := brep.Of(model).Unsewn
	if unsewn == nil {
		s.convert.Do(func() { s.model = model })
		return nil
	}
	contents, err := expand(s.Contents, func(original int32) bool {
		_, listed := slices.BinarySearch(unsewn, original)
		return listed
	})
	if err != nil {
		return fmt.Errorf("its instances must be sewn to each other, and %w", err)
	}
	s.Contents = contents
	return s.expandSewn()
}

// expand returns compact contents with surfaces of their own for the copies of some placements.
func expand(c patch.Contents, wanted func(original int32) bool) (patch.Contents, error) {
	old := brep.Stated(&c)
	owns := func(placement int32) bool {
		return old.Original(placement) == placement || wanted(old.Original(placement))
	}
	if err := checkExpansion(c, owns); err != nil {
		return c, fmt.Errorf("with its instances expanded, %w", err)
	}
	a := &brep.Assembly{Placements: slices.Clone(old.Placements), Millimetres: old.Millimetres}
	flat := source.Result{Contents: patch.Contents{Curves: c.Curves, CurveLooks: c.CurveLooks, Resolution: c.Resolution}}
	for placement, surfaces := range old.Runs() {
		if !owns(placement) {
			a.Order = old.Order
			continue
		}
		copied := old.Placements[placement].Copy
		a.Placements[placement].Copy = brep.Copy{}
		for _, i := range surfaces {
			flat.AddSurface(c.Surfaces[i], restyled(c.SurfaceLook(int(i)), copied))
			a.Origins = append(a.Origins, brep.Origin{Placement: placement, Face: old.Origins[i].Face})
		}
	}
	errs := make([]error, len(flat.Surfaces))
	parallel.Chunks(len(errs), 64, func(from, to int) {
		for i := from; i < to; i++ {
			flat.Surfaces[i], errs[i] = moved(flat.Surfaces[i], old.Motion(a.Origins[i].Placement))
		}
	})
	brep.State(&flat, a)
	return flat.Contents, cmp.Or(errs...)
}

// checkExpansion refuses to give surfaces to some placements if that would make too much.
func checkExpansion(c patch.Contents, owns func(placement int32) bool) error {
	a := brep.Stated(&c)
	uses, faces := make([]int, len(c.Surfaces)), 0
	for placement, surfaces := range a.Runs() {
		if !owns(placement) {
			continue
		}
		faces += len(surfaces)
		if faces > source.MaxFaces {
			return fmt.Errorf("the model passes the limit of %d faces", source.MaxFaces)
		}
		for _, i := range surfaces {
			uses[i]++
		}
	}
	var size source.Size
	for i, n := range uses {
		one := measure(patch.Contents{Surfaces: c.Surfaces[i : i+1]})
		if err := size.Add(source.Size{Patches: float64(n) * one.Patches, Points: float64(n) * one.Points}); err != nil {
			return err
		}
	}
	// A trimmed surface keeps its patches, and its model has them again.
	return memory.Request{Scattered: int64(2*source.PointBytes*size.Points + bytesPerPatch*size.Patches), Growing: int64(bytesPerPatch * size.Patches)}.Check()
}

// moved returns the image of a reader's surface under a rigid motion.
func moved(s patch.Surface, motion affine.Map) (patch.Surface, error) {
	if motion == affine.Identity {
		return s, nil
	}
	switch s := s.(type) {
	case *patch.Trimmed:
		base, err := moved(s.Surface, motion)
		if err != nil {
			return nil, err
		}
		return s.WithSurface(base)
	case *patch.BezierTriangle:
		return patch.WithControls(s, motion.Points(patch.Controls(s)))
	}
	return geom.Place(s, motion, false)
}
