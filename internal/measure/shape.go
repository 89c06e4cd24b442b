package measure

import (
	"math"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/vec"
)

// Form is a kind of surface.
type Form uint8

// The forms. All but the last three are told by their shape, however they were written.
const (
	Plane Form = iota
	Cylinder
	Cone
	Sphere
	Torus
	Spline
	RationalSpline
	Subdivision
)

func (f Form) String() string {
	return [...]string{"plane", "cylinder", "cone", "sphere", "torus", "spline", "rational spline", "subdivision"}[f]
}

// Shape describes a surface.
type Shape struct {
	Form Form
	// Radius is that of a cylinder or a sphere, or of the tube of a torus, and Major that of the tube's middle.
	Radius, Major float64
	// HalfAngle is between a cone's axis and its side.
	HalfAngle float64
	// Degrees holds a spline's, in u and in v.
	Degrees [2]int
}

// contact is a point of a surface, its unit normal, and its mean and Gaussian curvatures.
type contact struct {
	point, normal  vec.Vec3
	mean, gaussian float64
}

// contacts is some points that are spread over a surface.
type contacts struct {
	list []contact
	size float64
}

func contactsOf(s patch.Surface, patches []patch.Patch) (c contacts) {
	const count = 40
	box := patch.EmptyBox()
	for k := range count {
		// Along a lattice that never repeats, and clear of the sides.
		_, x := math.Modf((float64(k) + 0.5) * math.Phi)
		_, y := math.Modf((float64(k) + 0.5) * math.Sqrt2)
		u, v := patches[k*len(patches)/count].Region.At(0.05+0.9*x, 0.05+0.9*y)
		at := contact{point: s.Eval(u, v).Point, normal: patch.Normal(s, u, v)}
		at.gaussian, at.mean = patch.Curvature(s, u, v)
		box.Extend(at.point)
		c.list = append(c.list, at)
	}
	c.size = box.Diagonal()
	return c
}

// all reports whether a length is about 0 at every point.
func (c *contacts) all(length func(contact) float64) bool {
	for _, at := range c.list {
		if !(math.Abs(length(at)) <= shapeShare*c.size) {
			return false
		}
	}
	return true
}

// centre returns the centre of a curvature at a point.
func (at contact) centre(curvature float64) vec.Vec3 {
	return at.point.Sub(at.normal.Mul(1 / curvature))
}

// Recognise describes one of a model's surfaces.
func Recognise(m *patch.Model, index int) Shape {
	s := m.Surfaces[index]
	patches := s.Patches()
	if len(patches) == 0 {
		return Shape{Form: Spline}
	}
	c := contactsOf(s, patches)
	for _, try := range []func() (Shape, bool){c.plane, c.sphere, c.cylinder, c.cone, c.torus} {
		if shape, ok := try(); ok {
			return shape
		}
	}
	if _, ok := s.(*subdiv.Face); ok {
		return Shape{Form: Subdivision}
	}
	shape := Shape{Form: Spline}
	for i := range patches {
		p := &patches[i]
		shape.Degrees = [2]int{max(shape.Degrees[0], p.DegreeU), max(shape.Degrees[1], p.DegreeV)}
		if p.Rational() {
			shape.Form = RationalSpline
		}
	}
	return shape
}

func (c *contacts) plane() (Shape, bool) {
	first := c.list[0]
	return Shape{Form: Plane}, first.normal != vec.Vec3{} && c.all(func(at contact) float64 { return at.point.Sub(first.point).Dot(first.normal) })
}

func (c *contacts) meanCurvature() (mean float64) {
	for _, at := range c.list {
		mean += at.mean / float64(len(c.list))
	}
	return mean
}

func (c *contacts) sphere() (Shape, bool) {
	curvature := c.meanCurvature()
	centre := c.list[0].centre(curvature)
	return Shape{Form: Sphere, Radius: 1 / math.Abs(curvature)}, c.all(func(at contact) float64 { return at.centre(curvature).Sub(centre).Len() })
}

// spread returns three of some points that lie far apart.
func (c *contacts) spread(of func(contact) vec.Vec3) (a, b, z vec.Vec3) {
	a = of(c.list[0])
	b, z = a, a
	for _, at := range c.list {
		if p := of(at); p.Sub(a).LenSqr() > b.Sub(a).LenSqr() {
			b = p
		}
	}
	for _, at := range c.list {
		if p := of(at); p.Sub(a).Cross(b.Sub(a)).LenSqr() > z.Sub(a).Cross(b.Sub(a)).LenSqr() {
			z = p
		}
	}
	return a, b, z
}

// normalsCircle returns the circle that the normals of a cylinder or a cone lie on.
func (c *contacts) normalsCircle() Circle {
	return circleThrough(c.spread(func(at contact) vec.Vec3 { return at.normal }))
}

func (c *contacts) cylinder() (Shape, bool) {
	curvature, axis := 2*c.meanCurvature(), c.normalsCircle().Axis
	on := c.list[0].centre(curvature)
	return Shape{Form: Cylinder, Radius: 1 / math.Abs(curvature)}, c.all(func(at contact) float64 {
		return at.centre(curvature).Sub(on).Cross(axis).Len() + c.size*math.Abs(at.normal.Dot(axis))
	})
}

// cone looks for normals at one angle to an axis, on which the centres of curvature lie.
func (c *contacts) cone() (Shape, bool) {
	axis, first := c.normalsCircle().Axis, c.list[0]
	sine, on := first.normal.Dot(axis), first.centre(2*first.mean)
	return Shape{Form: Cone, HalfAngle: degrees(math.Asin(math.Abs(sine)))}, c.all(func(at contact) float64 {
		return at.centre(2*at.mean).Sub(on).Cross(axis).Len() + c.size*math.Abs(at.normal.Dot(axis)-sine)
	})
}

// torus looks for a principal curvature that is the same everywhere, and whose centres lie on a circle.
func (c *contacts) torus() (Shape, bool) {
	first := c.list[0]
	for _, sign := range [...]float64{1, -1} {
		curvature := first.mean + sign*math.Sqrt(max(first.mean*first.mean-first.gaussian, 0))
		spine := circleThrough(c.spread(func(at contact) vec.Vec3 { return at.centre(curvature) }))
		if c.all(func(at contact) float64 {
			d := at.centre(curvature).Sub(spine.Centre)
			return math.Hypot(d.Dot(spine.Axis), d.Len()-spine.Radius)
		}) {
			return Shape{Form: Torus, Radius: 1 / math.Abs(curvature), Major: spine.Radius}, true
		}
	}
	return Shape{}, false
}

func degrees(radians float64) float64 { return radians * 180 / math.Pi }
