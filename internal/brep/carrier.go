package brep

import "sync"

// The types of package patch carry their topology in the two structs below. They embed them under
// unexported names, so the project's packages can reach it and users' programs cannot come to rely on it.

// AssemblyCarrier is a part of patch.Contents.
type AssemblyCarrier struct{ assembly *Assembly }

func (c *AssemblyCarrier) assemblySlot() **Assembly { return &c.assembly }

// Contents is a *patch.Contents, or a pointer to something that embeds one.
type Contents interface{ assemblySlot() **Assembly }

// State records what the file of some contents says of their topology.
func State(c Contents, a *Assembly) { *c.assemblySlot() = a }

// Stated returns what [State] has recorded, or nil.
func Stated(c Contents) *Assembly { return *c.assemblySlot() }

// Fitting is [Stated] for contents with so many surfaces. It is nil if some were added or taken since.
func Fitting(c Contents, surfaces int) *Assembly {
	if a := Stated(c); a != nil && len(a.Origins) == surfaces {
		return a
	}
	return nil
}

// ModelCarrier is a part of patch.Model.
type ModelCarrier struct{ get func() *Model }

func (c *ModelCarrier) modelSlot() *func() *Model { return &c.get }

// Converted is a *patch.Model.
type Converted interface{ modelSlot() *func() *Model }

// Provide gives a model the way to build its topology, which is called at most once.
func Provide(m Converted, build func() *Model) { *m.modelSlot() = sync.OnceValue(build) }

// Of returns the topology of a model that was made by conversion. It is safe for concurrent use.
func Of(m Converted) *Model {
	if get := *m.modelSlot(); get != nil {
		return get()
	}
	return new(Model)
}
