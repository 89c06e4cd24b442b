package inspect

import (
	"math"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/patch/trim"
	"tessview/vec"
)

// track is a curve on a surface, with what it bounds on its left.
type track struct {
	// path is in the patch's parameters, or in the surface's if there is no patch. It is not used if
	// the track is an arc of the model's topology.
	path    trim.Piece
	surface int32
	patch   *patch.Patch
	arc     brep.Arc
}

// squareCorners goes anticlockwise, so that side k runs from corner k to the next.
var squareCorners = [5]vec.Vec2{{0, 1}, {0, 0}, {1, 0}, {1, 1}, {0, 1}}

func sideTrack(m *patch.Model, side patch.Side) track {
	a, b := squareCorners[side.Number()], squareCorners[side.Number()+1]
	return track{path: trim.Piece{a, a.Add(b).Mul(0.5), b}, surface: m.Links[side.Patch()].Surface, patch: &m.Patches[side.Patch()]}
}

// heading returns the derivative of the path.
func (k *track) heading(t float64) vec.Vec2 {
	return k.path[1].Sub(k.path[0]).Mul(2 - 2*t).Add(k.path[2].Sub(k.path[1]).Mul(2 * t))
}

func (k *track) part(from, to float64) track {
	start := k.path.At(from)
	return track{path: trim.Piece{start, start.Add(k.heading(from).Mul((to - from) / 2)), k.path.At(to)}, surface: k.surface, patch: k.patch}
}

// uv returns the surface's own parameters at t.
func (k *track) uv(t float64) (uv vec.Vec2) {
	if k.arc.Pcurve != nil {
		return k.arc.Sheet.UV(k.arc.Place(k.arc.T(t)))
	}
	at := k.path.At(t)
	uv[0], uv[1] = k.patch.Region.At(at[0], at[1])
	return uv
}

func (k *track) point(t float64) vec.Vec3 {
	if k.arc.Pcurve != nil {
		return k.arc.At(t)
	}
	at := k.path.At(t)
	return k.patch.Point(at[0], at[1])
}

// contact is what one surface brings to a point of a seam.
type contact struct {
	point vec.Vec3
	// tangent and normal are unit vectors, and normal × tangent leads into the surface. The normal is
	// zero where the surface has no area.
	tangent, normal vec.Vec3
	// bend is the normal curvature at right angles to the seam.
	bend float64
	// along, in and in2 are the derivative along the seam, and the first and second into the surface,
	// by the surface's own parameters.
	along, in, in2 vec.Vec3
	// size is the piece's width or length there, whichever is less. span is its width in the parameter of in.
	size, span float64
}

// contact evaluates the track at t. Where a repeated row of control points leaves the side itself
// without a normal, the normal and the curvature come from just inside.
func (k *track) contact(m *patch.Model, t float64) contact {
	if k.arc.Pcurve != nil {
		tangent := k.tangent(t)
		return tangent.contact(m, 0.5)
	}
	c := k.contactInside(m, t, 0)
	if c.normal == (vec.Vec3{}) {
		inner := k.contactInside(m, t, 1e-4)
		c.normal, c.bend, c.size = inner.normal, inner.bend, inner.size
	}
	return c
}

func (k *track) contactInside(m *patch.Model, t, inset float64) contact {
	at, heading := k.path.At(t), k.heading(t)
	if k.patch == nil {
		s := m.Surfaces[k.surface].(*patch.Trimmed)
		lo, hi := s.Region().Bounds()
		heading = heading.Mul(1 / heading.Len())
		left := vec.Vec2{-heading[1], heading[0]}
		span := math.Abs(left[0])*(hi[0]-lo[0]) + math.Abs(left[1])*(hi[1]-lo[1])
		at = at.Add(left.Mul(span * (inset + 1e-10))) // on a knot, take the piece that is kept
		return newContact(s.Eval(at[0], at[1]), heading, left, math.Abs(heading[0])*(hi[0]-lo[0])+math.Abs(heading[1])*(hi[1]-lo[1]), span)
	}
	p := k.patch
	heading = heading.Mul(1 / heading.Len())
	left, region := vec.Vec2{-heading[1], heading[0]}, p.Region
	at = at.Add(left.Mul(inset))
	width, height := region.U1-region.U0, region.V1-region.V0
	var jet patch.Jet
	if p.Slack > 0 {
		at = at.Add(left.Mul(1e-9))
		jet = m.Surfaces[k.surface].Eval(region.At(at[0], at[1]))
	} else {
		jet = ownJet(p.Eval(at[0], at[1]), region, at[0], at[1])
	}
	if region.Strip != (patch.Strip{}) {
		// The jet is in the face's parameters, in which a strip may lie any way round.
		u, v := region.At(at[0], at[1])
		inFace := func(d vec.Vec2) vec.Vec2 {
			const step = 1e-4
			x, y := region.At(at[0]+step*d[0], at[1]+step*d[1])
			return vec.Vec2{x - u, y - v}.Mul(1 / step)
		}
		heading, left = inFace(heading), inFace(left)
		return newContact(jet, heading.Mul(1/heading.Len()), left.Mul(1/left.Len()), heading.Len(), left.Len())
	}
	if region.Shape == patch.Triangle {
		// Across a triangle's side means from its middle to the corner opposite.
		switch {
		case heading[1] < -0.5:
			left = vec.Vec2{1, -0.5}
		case heading[1] > 0.5:
			heading, left = vec.Vec2{-1, 1}, vec.Vec2{-0.5, -0.5}
		default:
			left = vec.Vec2{-0.5, 1}
		}
	}
	length, span := math.Abs(width), math.Abs(height)
	if heading[0] == 0 || math.Abs(heading[1]) > 0.5 {
		length, span = span, length
	}
	turn := math.Copysign(1, width)
	return newContact(jet, heading.Mul(turn), left.Mul(turn), length, span)
}

// newContact takes directions along and across a seam, and the piece's extent in each.
func newContact(j patch.Jet, along, across vec.Vec2, length, span float64) contact {
	first := func(d vec.Vec2) vec.Vec3 { return j.Du.Mul(d[0]).Add(j.Dv.Mul(d[1])) }
	second := func(d vec.Vec2) vec.Vec3 {
		return j.Duu.Mul(d[0] * d[0]).Add(j.Duv.Mul(2 * d[0] * d[1])).Add(j.Dvv.Mul(d[1] * d[1]))
	}
	c := contact{point: j.Point, along: first(along), in: first(across), in2: second(across), span: span}
	speed, cross := c.along.Len(), c.along.Cross(c.in)
	if speed == 0 {
		return c
	}
	c.tangent = c.along.Mul(1 / speed)
	width := cross.Len() / speed
	if !(width > 1e-7*(c.in.Len()+c.in2.Len()*span)) || !(width*span > 1e-11*speed*length) {
		return c
	}
	c.normal, c.size = cross.Mul(1/(width*speed)), min(width*span, speed*length)
	square := across.Sub(along.Mul(c.in.Dot(c.tangent) / speed))
	c.bend = second(square).Dot(c.normal) / (width * width)
	return c
}

// ownJet turns the derivatives by a patch's (s, t) into those by its surface's (u, v).
func ownJet(j patch.Jet, d patch.Domain, s, t float64) patch.Jet {
	du, dv := d.U1-d.U0, d.V1-d.V0
	switch d.Shape {
	case patch.Triangle:
		r := 1 / (1 - t)
		mixed := j.Duu.Mul(s).Add(j.Du).Mul(r * r)
		j.Dvv = j.Dvv.Add(j.Duv.Mul(2 * s * r)).Add(mixed.Mul(s)).Add(j.Du.Mul(s * r * r))
		j.Duv, j.Duu = j.Duv.Mul(r).Add(mixed), j.Duu.Mul(r*r)
		j.Dv, j.Du = j.Dv.Add(j.Du.Mul(s*r)), j.Du.Mul(r)
	case patch.Arc:
		tan := math.Tan(du / 4)
		x := (2*s - 1) * tan
		du = 4 * tan / (1 + x*x)
		j.Duu = j.Duu.Add(j.Du.Mul(du * x))
	case patch.Rectangle:
	}
	j.Du, j.Dv = j.Du.Mul(1/du), j.Dv.Mul(1/dv)
	j.Duu, j.Duv, j.Dvv = j.Duu.Mul(1/(du*du)), j.Duv.Mul(1/(du*dv)), j.Dvv.Mul(1/(dv*dv))
	return j
}
