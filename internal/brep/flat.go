package brep

import (
	"slices"

	"tessview/internal/affine"
)

// The flat view of a model has a surface for each surface of each instance. Users know surfaces by
// their numbers in it. Here such a one is named by an index into the model's surfaces, and one into
// the instances of its part. That holds for flat and compact models alike.

// Compact reports whether some instances have no surfaces of their own.
func (m *Model) Compact() bool { return m.Assembly.Compact() }

// Copies returns how many surfaces of the flat view one of the model's stands for.
func (m *Model) Copies(surface int32) int {
	if !m.Compact() {
		return 1
	}
	return len(m.PartOf(surface).Instances)
}

// Motion returns the map that takes one of the model's surfaces to an instance. In a flat model it is
// there already.
func (m *Model) Motion(surface, instance int32) affine.Map {
	if !m.Compact() {
		return affine.Identity
	}
	return m.PartOf(surface).Instances[instance].Motion
}

// Placement returns the index of the stated placement that a surface is in, or 0.
func (m *Model) Placement(surface, instance int32) int32 {
	switch {
	case m.Assembly == nil:
		return 0
	case m.Compact() && instance > 0:
		return m.PartOf(surface).Instances[instance].Placement
	}
	return m.Assembly.Origins[surface].Placement
}

// Flat yields the surfaces of the flat view, in order.
func (m *Model) Flat(yield func(surface, instance int32) bool) {
	if !m.Compact() {
		for i, s := range m.Surfaces {
			if !yield(int32(i), s.Instance) {
				return
			}
		}
		return
	}
	for placement, surfaces := range m.Assembly.Runs() {
		instance := m.instanceAt(surfaces[0], placement)
		for _, surface := range surfaces {
			if !yield(surface, instance) {
				return
			}
		}
	}
}

// instanceAt is the inverse of [Model.Placement] in a compact model.
func (m *Model) instanceAt(surface, placement int32) int32 {
	if m.Assembly.Original(placement) == placement {
		return 0
	}
	i, _ := slices.BinarySearchFunc(m.PartOf(surface).Instances, placement, func(i Instance, p int32) int { return int(i.Placement - p) })
	return int32(i)
}

// Number returns the number of a surface in the flat view.
func (m *Model) Number(surface, instance int32) (number int) {
	if !m.Compact() {
		return int(surface)
	}
	wanted := m.Placement(surface, instance)
	for placement, surfaces := range m.Assembly.Runs() {
		if placement == wanted {
			if i, found := slices.BinarySearch(surfaces, surface); found {
				return number + i
			}
		}
		number += len(surfaces)
	}
	return None
}

// Locate is the inverse of [Model.Number]. Past the last surface it returns None.
func (m *Model) Locate(number int) (surface, instance int32) {
	if !m.Compact() {
		if number < len(m.Surfaces) {
			return int32(number), m.Surfaces[number].Instance
		}
		return None, None
	}
	for placement, surfaces := range m.Assembly.Runs() {
		if number < len(surfaces) {
			return surfaces[number], m.instanceAt(surfaces[number], placement)
		}
		number -= len(surfaces)
	}
	return None, None
}

// Firsts returns the topology of a compact model with only the first instance of each part.
func (m *Model) Firsts() *Model {
	firsts := *m
	firsts.Parts = make([]Part, len(m.Parts))
	for i, part := range m.Parts {
		firsts.Parts[i].Instances = part.Instances[:1]
	}
	return &firsts
}
