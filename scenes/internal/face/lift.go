package face

import (
	"tessview/internal/affine"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// Lift returns the curve in space that a pcurve stands for. It has the pcurve's domain.
func Lift(base Base, pcurve geom.Path) (space geom.Path) {
	sf := newSurface(base, Options{})
	image := func(uv vec.Vec3) vec.Vec3 {
		uv = sf.FromFile.Point(uv)
		if sf.Pace != nil {
			uv = sf.Pace(uv)
		}
		return sf.point(uv)
	}
	tolerance := precision * pcurve.ImageBox(image).Diagonal()
	for _, s := range pcurve {
		at := func(share float64) vec.Vec3 { return image(s.Point(s.Own(s.T0 + share*(s.T1-s.T0)))) }
		space = space.Append(geom.Fit(at, s.T1-s.T0, tolerance))
	}
	return space.From(pcurve[0].T0)
}

// Parameters returns the file's (u, v) of the point of a surface that is nearest to p, and its period along
// each axis on which the surface closes.
func Parameters(base Base, p vec.Vec3) (uv, periods vec.Vec3) {
	sf, back := newSurface(base, Options{}), base.FromFile
	back.Z = affine.Identity.Z
	back = back.Inverse()
	if sf.flat {
		uv = sf.toUV.Point(p)
	} else {
		uv = sf.nearest(p, nil, sf.touch).uv
	}
	uv[2] = 0
	// A pace is near the identity, so that the iteration to its fixed point inverts it.
	for own, i := uv, 0; sf.Pace != nil && i < 20; i++ {
		uv = uv.Add(own.Sub(sf.Pace(uv)))
	}
	periods = back.Vector(vec.Vec3{sf.period[0], sf.period[1]})
	return back.Point(uv), vec.Vec3{max(periods[0], -periods[0]), max(periods[1], -periods[1])}
}
