// Package framing finds the few points that stand for a model when a camera frames it.
package framing

import (
	"tessview/camera"
	"tessview/patch"
	"tessview/vec"
)

// Subject is what a camera frames.
type Subject struct {
	// Box holds all that is drawn.
	Box patch.Box
	// Points have very nearly the convex hull of what is drawn. Their number is bounded.
	Points []vec.Vec3
	// Centre is that of the model's own box, so it does not move when the net is shown.
	Centre vec.Vec3
	Up     vec.Vec3
}

// Of returns the subject that is m, with its control nets and polygons if net is set.
func Of(m *patch.Model, up vec.Vec3, net bool) Subject {
	s := Subject{Box: m.Bounds(), Centre: m.Bounds().Center(), Up: up}
	var controls []vec.Vec3
	if net {
		parts := newCopier(m, func(p vec.Vec3) { controls = append(controls, p) })
		for i, surface := range m.Surfaces {
			add := parts.adder(int32(i))
			for _, p := range surface.ControlNet().Points {
				add(p)
			}
		}
		parts.finish(parts.add)
		for _, c := range m.Curves {
			controls = append(controls, c.ControlPolygon().Points...)
		}
	}
	for _, p := range controls {
		s.Box.Extend(p)
	}
	outer := newShell(s.Box)
	for _, p := range controls {
		outer.add(p)
	}
	cover(m, outer.add)
	s.Points = outer.points()
	return s
}

// Home returns the opening view. It looks from where [camera.Home] does.
func (s Subject) Home(aspect float64) camera.Camera {
	return camera.Home(s.Box.Min, s.Box.Max, s.Up, aspect).FitPoints(s.Points, aspect)
}
