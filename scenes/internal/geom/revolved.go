package geom

import (
	"math"

	"tessview/internal/affine"
	"tessview/internal/r3"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// Revolved is a profile that is turned fully about the Z of a frame. It has the parameters of a
// [patch.Revolution], but no patches until a face has said which part it wants.
type Revolved struct {
	frame, toFrame affine.Map
	// profile is in the frame's coordinates.
	profile Path
	kind    kind
	// A cone's radius at the height v is radius + slope·v. The middle of a torus's tube is at radius.
	radius, slope float64
}

// kind tells which closed form a surface has. A cylinder is a cone, and a sphere a torus.
type kind uint8

const (
	general kind = iota
	cone
	torus
)

// Revolve turns any profile about the line through origin along axis.
func Revolve(profile Path, origin, axis vec.Vec3) *Revolved {
	frame := affine.Frame(origin, axis, vec.Vec3{})
	toFrame := frame.Inverse()
	return &Revolved{frame: frame, toFrame: toFrame, profile: profile.Moved(toFrame)}
}

// Cone returns the cone between two heights, on which its radius is not negative. Its v is the height.
func Cone(frame affine.Map, radius, slope, lo, hi float64) *Revolved {
	at := func(height float64) vec.Vec3 { return vec.Vec3{max(0, radius+slope*height), 0, height} }
	profile := Polyline(at(lo), at(hi))
	profile[0].T0, profile[0].T1 = lo, hi
	return &Revolved{frame, frame.Inverse(), profile, cone, radius, slope}
}

// Torus returns the surface whose v is that of an [Arc] round its tube. A tube that is wider than the
// ring stops at the axis: a major radius of 0 gives a sphere, and a negative one the spindle inside.
func Torus(frame affine.Map, major, minor float64) (*Revolved, error) {
	const rounding = 1e-7 // of a file's digits, by which a tube that touches the axis may miss it
	from, to := 0.0, 2*math.Pi
	if math.Abs(major-minor) < rounding*minor {
		major = minor
	}
	if minor >= major {
		to = math.Acos(-major / minor)
		from = -to
	}
	profile, err := Arc(vec.Vec3{major, 0, 0}, vec.Vec3{minor, 0, 0}, vec.Vec3{0, 0, minor}, from, to)
	if err != nil {
		return nil, err
	}
	if from < 0 {
		profile[0].Points[0].Point[0], profile[len(profile)-1].Points[2].Point[0] = 0, 0
	}
	return &Revolved{frame, frame.Inverse(), profile, torus, major, 0}, nil
}

// Axis returns a point of the axis, and its direction.
func (r *Revolved) Axis() (origin, direction vec.Vec3) { return r.frame.Origin, r.frame.Z }

// Profile returns the curve on which u is 0.
func (r *Revolved) Profile() Path { return r.profile.Moved(r.frame) }

// Analytic reports whether the surface is a cylinder, a cone, a sphere or a torus.
func (r *Revolved) Analytic() bool { return r.kind != general }

// Spindle reports whether the surface is what lies within a torus that crosses its axis.
func (r *Revolved) Spindle() bool { return r.kind == torus && r.radius < 0 }

// Invert returns the parameters of an analytic surface's point that is nearest to p, with u within ±π.
func (r *Revolved) Invert(p vec.Vec3) (uv vec.Vec3) {
	p = r.toFrame.Point(p)
	u, out := math.Atan2(p[1], p[0]), math.Sqrt(p[0]*p[0]+p[1]*p[1])-r.radius
	v0, v1 := r.profile.Domain()
	if r.kind == cone {
		return vec.Vec3{u, min(max((p[2]+r.slope*out)/(1+r.slope*r.slope), v0), v1)}
	}
	angle := math.Atan2(p[2], out)
	switch {
	case v0 == 0: // the whole tube
	case angle <= v0:
		return vec.Vec3{u, v0}
	case angle >= v1:
		return vec.Vec3{u, v1}
	}
	return vec.Vec3{u, r.profile.Own(angle)}
}

// Aligned reports whether a span lies in a plane at right angles to the axis, or in one through it. On an
// analytic surface it is then part of a parameter line.
func (r *Revolved) Aligned(s Span, tolerance float64) bool {
	first, outermost := r.toFrame.Point(s.Points[0].Point), vec.Vec3{}
	level := true
	for _, c := range s.Points {
		p := r.toFrame.Point(c.Point)
		level = level && math.Abs(p[2]-first[2]) <= tolerance
		p[2] = 0
		if p.LenSqr() > outermost.LenSqr() {
			outermost = p
		}
	}
	across := r.frame.Vector(vec.Vec3{-outermost[1], outermost[0]}.Normalize())
	for i := 0; i < len(s.Points) && !level; i++ {
		if !(math.Abs(s.Points[i].Point.Sub(r.frame.Origin).Dot(across)) <= tolerance) {
			return false
		}
	}
	return true
}

// Cut returns a part of the surface. It may reach past the domain, along an axis on which the surface closes.
func (r *Revolved) Cut(d patch.Domain) (patch.Surface, error) {
	profile := r.profile.Cut(d.V0, d.V1).Moved(r.frame)
	return patch.NewRevolution(profile, r.frame.Origin, r.frame.Z, d.U0, min(d.U1, d.U0+2*math.Pi))
}

// Domain returns a full turn in u, and the profile's domain in v.
func (r *Revolved) Domain() patch.Domain {
	v0, v1 := r.profile.Domain()
	return patch.Domain{U1: 2 * math.Pi, V0: v0, V1: v1}
}

// Eval turns the profile's point by the angle u.
func (r *Revolved) Eval(u, v float64) patch.Jet {
	sin, cos := math.Sincos(u)
	x, y, z := r3.Of(&r.frame.X), r3.Of(&r.frame.Y), r3.Of(&r.frame.Z)
	x, y = x.Mul(cos).Plus(sin, y), y.Mul(cos).Plus(-sin, x)
	var j curve.Jet
	if r.kind == cone {
		v = min(max(v, r.profile[0].T0), r.profile[0].T1)
		j.Point, j.D1 = vec.Vec3{r.radius + r.slope*v, 0, v}, vec.Vec3{r.slope, 0, 1}
	} else {
		j = r.profile.Eval(v)
	}
	turned := func(a, b, c float64) vec.Vec3 {
		p := x.Mul(a).Plus(b, y).Plus(c, z)
		return vec.Vec3{p.X, p.Y, p.Z}
	}
	p, d1, d2 := &j.Point, &j.D1, &j.D2
	return patch.Jet{
		Point: turned(p[0], p[1], p[2]).Add(r.frame.Origin), Du: turned(-p[1], p[0], 0), Dv: turned(d1[0], d1[1], d1[2]),
		Duu: turned(-p[0], -p[1], 0), Duv: turned(-d1[1], d1[0], 0), Dvv: turned(d2[0], d2[1], d2[2]),
	}
}

// Patches converts the whole surface. There are none if it is out of range.
func (r *Revolved) Patches() []patch.Patch {
	whole, err := r.Cut(r.Domain())
	if err != nil {
		return nil
	}
	return whole.Patches()
}

// ControlNet returns the profile's control polygon.
func (r *Revolved) ControlNet() patch.Net { return r.Profile().ControlPolygon() }
