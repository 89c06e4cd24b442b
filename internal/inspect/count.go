package inspect

import (
	"tessview/internal/brep"
	"tessview/patch"
)

// Count returns how many surfaces and patches a model has in all its instances.
func Count(m *patch.Model) (surfaces, patches int) {
	if !brep.Fitting(m, len(m.Surfaces)).Compact() { // That spares an edited model its sewing.
		return len(m.Surfaces), len(m.Patches)
	}
	top := brep.Of(m)
	for i := range m.Surfaces {
		surfaces += top.Copies(int32(i))
	}
	for _, link := range m.Links {
		patches += top.Copies(link.Surface)
	}
	return surfaces, patches
}
