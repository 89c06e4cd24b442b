//go:build cgo

package gpu

import (
	"tessview/gpu/internal/pack"
	"tessview/internal/brep"
)

// highlight is a linear colour, and its share in that of a highlighted surface.
var highlight = pack.Texel{0.12, 0.52, 1, 0.86}

// filtered is what a [Filter] says of a model.
type filtered struct {
	*Filter
	// surfaces has an entry for each surface. It is nil if all are shown.
	surfaces    []Showing
	highlighted bool
	// opened holds the solids of which only some surfaces are hidden.
	opened map[brep.Solid]bool
}

func (m *Model) applyFilter(filter *Filter) {
	if filter == m.filter.Filter {
		return
	}
	m.filter = filtered{Filter: filter}
	if filter == nil || filter.Surface == nil {
		return
	}
	f, hidden := &m.filter, false
	f.surfaces = make([]Showing, len(m.source.Surfaces))
	for i := range f.surfaces {
		f.surfaces[i] = filter.Surface(i, 0)
		hidden, f.highlighted = hidden || f.surfaces[i] == Hidden, f.highlighted || f.surfaces[i] == Highlighted
	}
	if !hidden {
		return
	}
	top, firstHidden := brep.Of(m.source), map[brep.Solid]bool{}
	f.opened = map[brep.Solid]bool{}
	for i, showing := range f.surfaces {
		solid, closed := top.SolidOf(int32(i))
		if first, seen := firstHidden[solid]; closed && !seen {
			firstHidden[solid] = showing == Hidden
		} else if closed && first != (showing == Hidden) {
			f.opened[solid] = true
		}
	}
}

func (f *filtered) ofSurface(surface int32) Showing {
	if f.surfaces == nil {
		return Shown
	}
	return f.surfaces[surface]
}

func (f *filtered) ofCurve(curve int) Showing {
	if f.Filter == nil || f.Curve == nil {
		return Shown
	}
	return f.Curve(curve)
}

// ofInstance is for an instance of a part. A body that is there once goes by its surfaces.
func (f *filtered) ofInstance(in *instance) Showing {
	switch {
	case f.surfaces == nil || in.part == nil:
		return Shown
	case in.part.Instances[in.number].Surfaces != nil:
		return f.surfaces[in.part.Instances[in.number].Surfaces[0]]
	}
	return f.Surface(int(in.part.Instances[0].Surfaces[0]), in.number)
}

func (m *Model) showingOf(patch int32) Showing {
	return m.filter.ofSurface(m.source.Links[patch].Surface)
}

// over returns what it is to mix a surface's colour with below, and then with above. The a of each is its share.
func over(above, below pack.Texel) (both pack.Texel) {
	both[3] = above[3] + (1-above[3])*below[3]
	for k := 0; k < 3 && both[3] > 0; k++ {
		both[k] = (above[3]*above[k] + (1-above[3])*below[3]*below[k]) / both[3]
	}
	return both
}

// drawFiltered is drawBody for what the filter shows.
func (r *Renderer) drawFiltered(m *Model, s *shown, j job) error {
	if m.filter.surfaces == nil || s.part != nil {
		return r.drawBody(m, s, j)
	}
	j.only = func(patch int32) bool { return m.showingOf(patch) == Shown }
	if err := r.drawBody(m, s, j); err != nil || !m.filter.highlighted {
		return err
	}
	lit := *s
	lit.tint, j.only = highlight, func(patch int32) bool { return m.showingOf(patch) == Highlighted }
	return r.drawBody(m, &lit, j)
}
