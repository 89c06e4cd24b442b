package face

import (
	"errors"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/offset"
	"tessview/vec"
)

// Extent is what must fit on a surface that has no end.
type Extent struct {
	Boundaries []Boundary
	// Apex asks for a cone to reach its tip.
	Apex bool
	// Offset is how far the boundaries are from the surface.
	Offset float64
}

// Enclosed reports whether any boundary may be an outer one.
func (x Extent) Enclosed() bool {
	return slices.ContainsFunc(x.Boundaries, func(b Boundary) bool { return b.Role != Hole })
}

// Moved returns the extent's image.
func (x Extent) Moved(a affine.Map) Extent {
	x.Boundaries = slices.Clone(x.Boundaries)
	for i, b := range x.Boundaries {
		x.Boundaries[i].Space = b.Space.Moved(a)
	}
	return x
}

// box bounds the boundaries in a cone's frame. One that has no curve in space has its height as v.
func (x Extent) box(frame affine.Map) (patch.Box, error) {
	box, toFrame, fromUV := patch.EmptyBox(), frame.Inverse(), affine.Map{Y: vec.Vec3{0, 0, 1}}
	for _, b := range x.Boundaries {
		path, a := b.Space, &toFrame
		if path == nil {
			path, a = b.Pcurve, &fromUV
		}
		for _, s := range path {
			for _, c := range s.Points {
				box.Extend(a.Point(c.Point))
			}
		}
	}
	if box.Diagonal() == 0 {
		return box, ErrEndless
	}
	return box, nil
}

// SameAxes keeps a file's (u, v), and drops z, which exporters fill with anything.
var SameAxes = affine.Map{X: vec.Vec3{1, 0, 0}, Y: vec.Vec3{0, 1, 0}}

// Plane returns the plane whose parameters are the x and y of a frame.
func Plane(frame affine.Map, on Extent) (Base, error) {
	var loops geom.Path
	toPlane := frame.Inverse()
	for _, b := range on.Boundaries {
		if b.Space != nil {
			loops = append(loops, b.Space.Moved(toPlane)...)
		} else {
			loops = append(loops, b.Pcurve...)
		}
	}
	if len(loops) == 0 {
		return Base{}, ErrEndless
	}
	box := roomFor(loops)
	lo, hi := box.Min, box.Max
	d := patch.NURBSData{
		DegreeU: 1, DegreeV: 1, NU: 2, NV: 2, Points: make([]patch.Weighted, 4),
		KnotsU: []float64{lo[0], lo[0], hi[0], hi[0]}, KnotsV: []float64{lo[1], lo[1], hi[1], hi[1]},
	}
	for i, corner := range [...]vec.Vec3{{lo[0], lo[1]}, {hi[0], lo[1]}, {lo[0], hi[1]}, {hi[0], hi[1]}} {
		d.Points[i] = patch.Weighted{Point: frame.Point(corner), Weight: 1}
	}
	s, err := patch.NewNURBS(d)
	if err != nil {
		return Base{}, ErrEndless
	}
	return Base{Surface: s, FromFile: SameAxes, Endless: true, ToPlane: toPlane}, nil
}

// Cone returns the cone whose parameters are the angle in radians and the height, and whose radius grows by
// slope with each unit of that. Of its two halves, it is the one on which the boundaries lie.
func Cone(frame affine.Map, radius, slope float64, on Extent) (Base, error) {
	box, err := on.box(frame)
	if err != nil && !on.Apex {
		return Base{}, err
	}
	rise := on.Offset * math.Abs(slope) / math.Hypot(1, slope) // from a point of the cone to its offset
	lo, hi := box.Min[2]-rise, box.Max[2]+rise
	if radius+slope*(lo+hi)/2 < 0 {
		frame.X, frame.Y, radius, slope = frame.X.Mul(-1), frame.Y.Mul(-1), -radius, -slope
	}
	tip, pointed, near, room := -radius/slope, false, closeAgreement*(hi-lo), margin*(hi-lo)
	switch {
	case slope > 0 && (on.Apex || lo < tip+near):
		lo, hi, pointed = tip, hi+room, true
	case slope < 0 && (on.Apex || hi > tip-near):
		lo, hi, pointed = lo-room, tip, true
	default: // The margin must not bring a blunt cone near its tip.
		room = min(room, (math.Abs(tip-(lo+hi)/2)-(hi-lo)/2)/10)
		lo, hi = lo-room, hi+room
	}
	if !(hi-lo > 1e-9*box.Diagonal()) {
		return Base{}, ErrEndless
	}
	return Base{Surface: geom.Cone(frame, radius, slope, lo, hi), FromFile: SameAxes, Endless: !pointed, Conical: true}, nil
}

// Sphere returns the surface whose parameters are longitude and latitude, in radians.
func Sphere(frame affine.Map, radius float64) (Base, error) { return tube(frame, 0, radius) }

// Torus returns the surface whose parameters are the angles in radians round the axis and round the tube.
//
// Of a tube that crosses its axis it returns the outside or the spindle within: the one on which the
// boundaries lie, or else the one that is asked for. A negative major radius asks for the spindle too.
func Torus(frame affine.Map, major, minor float64, spindle bool, on Extent) (Base, error) {
	ring := math.Abs(major)
	if major == 0 || ring >= minor {
		base, err := tube(frame, ring, minor)
		base.Turned = major < 0
		return base, err
	}
	outside, inside, toFrame := 0.0, 0.0, frame.Inverse()
	for _, b := range on.Boundaries {
		for _, s := range b.Space {
			p := toFrame.Point(s.Point(0.5))
			miss := func(centre float64) float64 {
				return math.Abs(math.Abs(math.Hypot(math.Hypot(p[0], p[1])-centre, p[2])-minor) - on.Offset)
			}
			outside, inside = outside+miss(ring), inside+miss(-ring)
		}
	}
	spindle = spindle || major < 0
	if math.Abs(outside-inside) > closeAgreement*minor {
		spindle = inside < outside
	}
	if !spindle {
		return tube(frame, ring, minor)
	}
	base, err := tube(frame, -ring, minor)
	if major > 0 { // The file's parameters reach the spindle from across the axis, half a turn round the tube.
		base.FromFile.Y[1], base.FromFile.Origin = -1, vec.Vec3{math.Pi, math.Pi}
	}
	return base, err
}

func tube(frame affine.Map, major, minor float64) (Base, error) {
	if !(minor > 0 && major > -minor) {
		return Base{}, errors.New("expected a radius above 0")
	}
	s, err := geom.Torus(frame, major, minor)
	if err != nil {
		return Base{}, err
	}
	return Base{Surface: s, FromFile: SameAxes, Pace: PaceOf(s.Profile(), 1)}, nil
}

// PaceOf returns the conversion of one parameter from the file's to the path's, or nil if they agree.
func PaceOf(path geom.Path, axis int) func(vec.Vec3) vec.Vec3 {
	if !path.Angular() {
		return nil
	}
	return func(uv vec.Vec3) vec.Vec3 {
		uv[axis] = path.Own(uv[axis])
		return uv
	}
}

// Offset returns the surface at a distance in front of another, with the same parameters.
func Offset(s patch.Surface, distance float64) (patch.Surface, offset.Fit, error) {
	round, ok := s.(*geom.Revolved)
	if !ok {
		return offset.Surface(s, distance)
	}
	origin, axis := round.Axis()
	segments, fit := offset.Profile(round.Profile().Segments(), origin, axis, distance)
	return geom.Revolve(geom.PathOf(segments), origin, axis), fit, nil
}
