package shape

import (
	"cmp"
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/step/part21"
	"tessview/vec"
)

// swept reads an extrusion or a surface of revolution.
func (r reading) swept(e part21.Entity, kind string, on face.Extent) (face.Base, error) {
	c := e.Own("SWEPT_SURFACE", 1)
	profile, err := r.locus(c.Entity())
	rest := own(e, kind, c, 0)
	way := rest.Entity()
	if err := cmp.Or(c.Err(), err, rest.Err()); err != nil {
		return face.Base{}, err
	}
	if kind == "SURFACE_OF_REVOLUTION" {
		axis, err := r.placement(way)
		if err != nil {
			return face.Base{}, err
		}
		return inParameters(stretch(r.Radians, profile.unit), on, func(on face.Extent) (face.Base, error) { return revolution(&profile, axis, on) })
	}
	step, err := r.vector(way)
	if err != nil {
		return face.Base{}, err
	}
	return inParameters(stretch(profile.unit, 1), on, func(on face.Extent) (face.Base, error) { return extrusion(&profile, step, on) })
}

// boxes returns the box of the boundaries in a frame, and that of the pcurves that stand in for some.
func boxes(on face.Extent, frame affine.Map) (space, uv patch.Box) {
	space, uv = patch.EmptyBox(), patch.EmptyBox()
	for _, b := range on.Boundaries {
		if b.Space != nil {
			space = space.Union(b.Space.Moved(frame.Inverse()).Hull())
		} else {
			uv = uv.Union(b.Pcurve.Hull())
		}
	}
	return space, uv
}

// covering returns as much of a profile as there are pcurves along an axis, and as lies within a radius of a
// centre, if that is above 0.
func covering(profile *locus, uv patch.Box, axis int, centre vec.Vec3, radius float64) (geom.Path, error) {
	path, err := profile.whole()
	if !errors.Is(err, errEndless) {
		return path, err
	}
	from, to := uv.Min[axis], uv.Max[axis]
	if radius > 0 {
		a, b := profile.reaching(centre, radius)
		from, to = min(from, a), max(to, b)
	}
	if !(from < to) {
		return nil, face.ErrEndless
	}
	return profile.part(from, to)
}

var errFlat = errors.New("its curve runs along its direction")

func extrusion(profile *locus, step vec.Vec3, on face.Extent) (face.Base, error) {
	if profile.form == line {
		normal := profile.x.Cross(step)
		if normal.Len() == 0 {
			return face.Base{}, errFlat
		}
		return face.Plane(affine.Map{X: profile.x, Y: step, Z: normal.Normalize(), Origin: profile.origin}, on)
	}
	frame := affine.Frame(vec.Vec3{}, step, vec.Vec3{})
	space, uv := boxes(on, frame)
	centre, radius := frame.Point(space.Center()), space.Diagonal()
	if profile.form != bounded && radius > 0 { // The boundaries' shadow on the conic's plane is what must fit.
		normal := profile.x.Cross(profile.y).Normalize()
		if rise := normal.Dot(frame.Z); rise != 0 {
			centre, radius = centre.Sub(frame.Z.Mul(centre.Sub(profile.origin).Dot(normal)/rise)), (radius+on.Offset)/math.Abs(rise)
		}
	}
	path, err := covering(profile, uv, 0, centre, radius)
	if err != nil {
		return face.Base{}, err
	}
	along := path.Moved(frame.Inverse()).Hull()
	from := min(uv.Min[1], (space.Min[2]-along.Max[2])/step.Len())
	to := max(uv.Max[1], (space.Max[2]-along.Min[2])/step.Len())
	if !(from < to) {
		return face.Base{}, face.ErrEndless
	}
	base := face.Base{FromFile: stretch(1, 1/(to-from)), Pace: profile.pace(path, 0), Endless: true}
	base.FromFile.Origin[1] = -from / (to - from)
	start := affine.Identity
	start.Origin = step.Mul(from)
	base.Surface, err = patch.NewExtrusion(path.Moved(start), step.Mul(to-from))
	return base, err
}

func revolution(profile *locus, axis affine.Map, on face.Extent) (face.Base, error) {
	space, uv := boxes(on, axis)
	centre, radius := axis.Point(vec.Vec3{0, 0, space.Center()[2]}), 0.0
	if space.Diagonal() > 0 {
		radius = space.Diagonal()/2 + math.Hypot(space.Center()[0], space.Center()[1]) + on.Offset
		if profile.form == line && on.Apex {
			radius = max(radius, 2*apexOf(profile, axis).Sub(centre).Len())
		}
	}
	path, err := covering(profile, uv, 1, centre, radius)
	if err != nil {
		return face.Base{}, err
	}
	base := face.Base{FromFile: face.SameAxes, Pace: profile.pace(path, 1)}
	if space.Diagonal() > 0 {
		path = oneSide(path, axis, on)
	}
	if profile.form == line {
		touches := func(p vec.Vec3) bool { return p.Sub(axis.Origin).Cross(axis.Z).Len() <= planar*path.Size() }
		base.Endless = !touches(path.Start()) && !touches(path.End())
	}
	base.Surface = geom.Revolve(path, axis.Origin, axis.Z)
	return base, nil
}

// apexOf returns the point of a line that is nearest to an axis.
func apexOf(l *locus, axis affine.Map) vec.Vec3 {
	step, off := l.x.Cross(axis.Z), l.origin.Sub(axis.Origin).Cross(axis.Z)
	if step.Len() <= planar*l.x.Len() {
		return l.origin
	}
	return l.at(-off.Dot(step) / step.LenSqr())
}

// planar is the share of its size by which a profile may miss the axis, and still meet it.
const planar = 1e-6

// oneSide cuts a profile where it crosses the axis, and returns the piece that the boundaries lie on.
// The whole would cover its surface twice, or make two of it.
func oneSide(profile geom.Path, axis affine.Map, on face.Extent) geom.Path {
	toAxis := axis.Inverse()
	cuts := crossings(profile.Moved(toAxis))
	if len(cuts) == 0 {
		return profile
	}
	t0, t1 := profile.Domain()
	if profile.Closed() {
		cuts = append([]float64{cuts[len(cuts)-1] - (t1 - t0)}, cuts...)
	} else {
		cuts = append(append([]float64{t0}, cuts...), t1)
	}
	best, least := profile, math.Inf(1)
	for i := 1; i < len(cuts); i++ {
		piece := profile.Cut(cuts[i-1], cuts[i])
		if len(piece) == 0 {
			continue
		}
		local, miss := piece.Moved(toAxis), 0.0
		out := local[len(local)/2].Point(0.5)
		out = vec.Vec3{out[0], out[1]}.Normalize()
		for _, b := range on.Boundaries {
			for k := 0; k < len(b.Space); k += 1 + len(b.Space)/4 {
				p := toAxis.Point(b.Space[k].Point(0.5))
				p = out.Mul(math.Hypot(p[0], p[1])).Add(vec.Vec3{0, 0, p[2]})
				miss += local.Eval(local.Own(face.Nearest(local, p))).Point.Sub(p).Len()
			}
		}
		if miss < least-planar*profile.Size() {
			best, least = piece, miss
		}
	}
	return best
}

// crossings returns the parameters at which a profile passes through the z axis.
func crossings(profile geom.Path) (cuts []float64) {
	const samples, halvings = 8, 60
	near := planar * profile.Size()
	flat := func(t float64) vec.Vec3 { p := profile.Eval(t).Point; return vec.Vec3{p[0], p[1]} }
	last := profile[0].T0
	for _, s := range profile {
		for i := 1.0; i <= samples; i++ {
			t := s.T0 + (s.T1-s.T0)*i/samples
			before, after := flat(last), flat(t)
			if after.Len() <= near {
				continue
			}
			lo, hi := last, t
			last = t
			if before.Len() <= near || before.Dot(after) > 0 {
				continue
			}
			for range halvings {
				if middle := (lo + hi) / 2; flat(middle).Dot(before) > 0 {
					lo = middle
				} else {
					hi = middle
				}
			}
			if flat(lo).Len() <= near {
				cuts = append(cuts, lo)
			}
		}
	}
	if t0, t1 := profile.Domain(); len(cuts)%2 == 1 && profile.Closed() && flat(t0).Len() <= near {
		cuts = append(cuts, t1)
	}
	return cuts
}
