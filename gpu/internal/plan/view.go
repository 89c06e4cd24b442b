package plan

import (
	"image"
	"math"

	"tessview/camera"
	"tessview/vec"
)

// Lens turns a place into the error allowed there. levels.glsl has the same arithmetic.
type Lens struct {
	Eye, Forward vec.Vec3
	// Unit is the length allowed at depth 1 on the axis of view or, when orthographic, anywhere.
	Unit float64
	// Spread is the tangent of the angle from the axis to the screen's corner; 0 when orthographic.
	Spread float64
	// Noise is how far rounding may move a vertex.
	Noise float64
}

// LeastError is the smallest error that levels are chosen for. Finer triangles would only sample
// the rounding of their vertices.
const LeastError = float32Noise / 2

// sampleMargin is the share of the error that the triangles may use. The rest covers vertices that
// the tessellator and the snapping along sides put up to 1.2e-4 from their places.
const sampleMargin = 0.98

// Gauge is all that levels are chosen from: a ball round a tile, and the bound of package bend.
type Gauge struct {
	Ball [4]float32 // centre and radius
	Bend [2]float32
}

// allowed returns how far a triangle within a ball may be from the surface, before rounding is
// taken off, and whether the ball is large for its distance.
func (l *Lens) allowed(ball *[4]float32) (length float64, near bool) {
	if l.Spread == 0 {
		return l.Unit, false
	}
	x, y, z, r := float64(ball[0])-l.Eye[0], float64(ball[1])-l.Eye[1], float64(ball[2])-l.Eye[2], float64(ball[3])
	along, squared := x*l.Forward[0]+y*l.Forward[1]+z*l.Forward[2], x*x+y*y+z*z
	depth := max(along-r, (math.Sqrt(squared)-r)/math.Sqrt(1+l.Spread*l.Spread), 1e-12)
	aside := min(l.Spread, (math.Sqrt(max(squared-along*along, 0))+r)/depth)
	return l.Unit * depth / math.Sqrt(1+aside*aside), r > depth/2
}

// levelsFor returns the segments in u and v that keep (U/nu² + V/nv²)/8 within a length. The
// flatter direction may use half of it, and the other gets what is left.
func levelsFor(bend [2]float32, length float64) [2]float64 {
	flat, other := float64(min(bend[0], bend[1])), float64(max(bend[0], bend[1]))
	few := max(math.Ceil(math.Sqrt(flat/(4*length))), 1)
	many := max(math.Ceil(math.Sqrt(other/(8*length-flat/(few*few)))), 1)
	switch {
	case bend[0] == bend[1]:
		return [2]float64{few, few}
	case bend[0] < bend[1]:
		return [2]float64{few, many}
	}
	return [2]float64{many, few}
}

// frustum is the four planes round what is on the screen, facing inward.
type frustum [4]vec.Vec4

// View is what a request sees, and how finely.
type View struct {
	Lens    Lens
	frustum frustum
}

// NewView returns the view of a request.
func NewView(r Request) (v View) {
	if r.Length > 0 {
		everything := vec.Vec4{3: math.MaxFloat32}
		return View{Lens{Unit: r.Length}, frustum{everything, everything, everything, everything}}
	}
	v.Lens, v.frustum = newView(r.Camera, r.Size, r.PixelError, r.Margin+r.PixelError)
	return v
}

// Sees reports whether some of a ball may be in view.
func (v *View) Sees(ball *[4]float32) bool { return !v.frustum.misses(ball) }

// Allowed returns how far a triangle within a ball may be from the surface, before rounding is taken off.
func (v *View) Allowed(ball *[4]float32) float64 {
	length, _ := v.Lens.allowed(ball)
	return length
}

// Near reports whether a ball is large for its distance.
func (v *View) Near(ball *[4]float32) bool {
	_, near := v.Lens.allowed(ball)
	return near
}

// Depth returns how far ahead of the eye a ball's centre is.
func (v *View) Depth(ball *[4]float32) float64 {
	return centreOf(ball).Sub(v.Lens.Eye).Dot(v.Lens.Forward)
}

func centreOf(ball *[4]float32) vec.Vec3 {
	return vec.Vec3{float64(ball[0]), float64(ball[1]), float64(ball[2])}
}

func newView(cam camera.Camera, size image.Point, pixelError, marginPixels float64) (Lens, frustum) {
	width, height := float64(size.X), float64(size.Y)
	slope := math.Tan(cam.FOV * math.Pi / 360)
	lens := Lens{Unit: sampleMargin * pixelError * 2 * slope / height, Spread: slope * math.Hypot(width, height) / height}
	lens.Eye, lens.Forward = cam.Ray(vec.Vec2{}, width/height)
	if cam.Ortho {
		lens.Unit, lens.Spread = lens.Unit*cam.Distance, 0
	}
	var f frustum
	rows := cam.Projection(width/height, cam.Distance/2, 2*cam.Distance).Mul4(cam.View()).Transpose()
	for k := range f {
		reach := 1 + 2*marginPixels/[2]float64{width, height}[k%2]
		plane := vec.Vec4(rows[12:]).Mul(reach).Add(vec.Vec4(rows[4*(k%2):]).Mul(float64(k/2*2 - 1)))
		f[k] = plane.Mul(1 / plane.Vec3().Len())
	}
	return lens, f
}

// clearance returns how far inside the frustum a point is; negative if it is outside.
func (f *frustum) clearance(ball *[4]float32) float64 {
	x, y, z, least := float64(ball[0]), float64(ball[1]), float64(ball[2]), math.Inf(1)
	for k := range f {
		if d := f[k][0]*x + f[k][1]*y + f[k][2]*z + f[k][3]; d < least {
			least = d
		}
	}
	return least
}

func (f *frustum) misses(ball *[4]float32) bool { return f.clearance(ball) < -float64(ball[3]) }

// Sight returns a test of whether a ball may come within a margin, in pixels, of the screen.
func Sight(cam camera.Camera, size image.Point, margin float64) func(ball [4]float32) bool {
	_, f := newView(cam, size, 1, margin)
	return func(ball [4]float32) bool { return !f.misses(&ball) }
}
