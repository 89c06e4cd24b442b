package patch

import (
	"slices"

	"tessview/internal/brep"
	"tessview/vec"
)

// Instance is a part of an assembly in one of its places.
type Instance struct {
	// Name is that of the part. It may be empty.
	Name string
	// Part is the same number in all instances of one part.
	Part int
	// Place takes the part's own coordinates to the model's. It may mirror or scale.
	Place vec.Mat4
	// Surfaces holds the instance's own, without those of its children, as indices into the contents'
	// Surfaces. Instances of a compact scene may share them, slice and all.
	Surfaces []int
	// Motion takes those surfaces to this instance. It is the identity unless they are shared with an
	// earlier one.
	Motion vec.Mat4
	// Look overrules that of shared surfaces, with each of its fields that is not zero.
	Look     Look
	Children []Instance
}

// Instances returns the tree of parts that a STEP or IGES file states, from its roots. Other contents
// have none, and nor have those to which surfaces were added or from which some were taken. A surface
// may be in no instance.
func (c *Contents) Instances() []Instance {
	a := c.assembly()
	if a == nil || len(a.Placements) == 0 {
		return nil
	}
	all, children := make([]Instance, len(a.Placements)), make([][]int, len(a.Placements))
	for i, origin := range a.Origins {
		all[origin.Placement].Surfaces = append(all[origin.Placement].Surfaces, i)
	}
	for i, p := range a.Placements[1:] {
		children[p.Parent] = append(children[p.Parent], i+1)
	}
	for i := len(all) - 1; i >= 0; i-- { // children come after their parents
		p := &a.Placements[i]
		all[i].Name, all[i].Part, all[i].Place = p.Name, int(p.Part), p.Place.Mat4()
		all[i].Surfaces, all[i].Motion = all[a.Original(int32(i))].Surfaces, a.Motion(int32(i)).Mat4()
		all[i].Look = Look{Group: p.Copy.Group, Colour: p.Copy.Colour}
		all[i].Children = slices.Grow(all[i].Children, len(children[i]))
		for _, child := range children[i] {
			all[i].Children = append(all[i].Children, all[child])
		}
	}
	return all[0].Children
}

// assembly returns what the file of the contents states, if that still fits them.
func (c *Contents) assembly() *brep.Assembly { return brep.Fitting(c, len(c.Surfaces)) }
