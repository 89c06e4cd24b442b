package gpu

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"time"

	"tessview/patch"
	"tessview/vec"
)

// MaxLevel is the highest tessellation level that every OpenGL 4 driver has.
const MaxLevel = 64

// The defaults of tessellation.
const (
	DefaultPixelError   = 0.5
	DefaultMaxTriangles = 10_000_000
)

// Style says whether surfaces are filled, and whether their triangles' edges are drawn.
type Style uint8

// The styles of drawing.
const (
	Shaded Style = iota
	ShadedEdges
	Wireframe
)

// Shade says what decides a surface's colour.
type Shade uint8

const (
	// ShadeStudio lights each surface in its own colour.
	ShadeStudio Shade = iota
	// ShadePatch gives each patch a colour.
	ShadePatch
	// ShadeLevel colours each tile by its higher inner level: violet for 1, teal for 8, yellow for 64.
	ShadeLevel
	// ShadeError colours each pixel by its distance on the screen from where the surface has it:
	// violet for none, yellow for the pixel error, and red for more.
	ShadeError
	// ShadeNormal shows the normal's x, y and z as red, green and blue. It and the modes after it
	// evaluate the surface at each pixel, so they do not depend on the level.
	ShadeNormal
	// ShadeUV shows a checker over each surface, with lines of constant u in red and of v in blue.
	ShadeUV
	// ShadeZebra mirrors parallel stripes. They break at a G0 seam, and kink at a G1 seam.
	ShadeZebra
	// ShadeIsophotes draws lines of equal angle to the light, 6° apart.
	ShadeIsophotes
	// ShadeGaussian shows the Gaussian curvature: blue where it is negative, white at zero and red
	// where it is positive.
	ShadeGaussian
	// ShadeMean shows the mean curvature, which is positive on a sphere that faces outward.
	ShadeMean
	// ShadeMin shows the lesser principal curvature.
	ShadeMin
	// ShadeMax shows the greater principal curvature.
	ShadeMax
	shades
)

var shadeNames = [shades]string{
	"studio", "patch", "level", "error", "normal", "uv", "zebra", "isophotes", "gaussian", "mean", "min", "max",
}

// String returns the mode's name on the command line.
func (s Shade) String() string {
	if s >= shades {
		return fmt.Sprintf("Shade(%d)", uint8(s))
	}
	return shadeNames[s]
}

// Limit says why a frame may not keep its pixel error, or its uniform level.
type Limit uint8

const (
	// NoLimit means that it does keep it.
	NoLimit Limit = iota
	// PrecisionLimit means that the view is so close that the rounding of float32, or a gap that was
	// welded shut, is larger than the pixel error.
	PrecisionLimit
	// BudgetLimit means that the triangles were made coarser to stay within Options.MaxTriangles.
	BudgetLimit
)

// String returns "none", "precision" or "budget".
func (l Limit) String() string { return [...]string{"none", "precision", "budget"}[l] }

// Options says how to draw. Its zero value is adaptive and shaded.
type Options struct {
	// Level is the number of segments along each side of every patch and each segment of a curve, from 1 to [MaxLevel].
	// Zero means adaptive: as few as keep the pixel error.
	Level int
	// PixelError is how far, in pixels, an adaptive triangle's point may be from the surface's point
	// with the same parameters. Zero means [DefaultPixelError].
	PixelError float64
	// MaxTriangles is roughly the most that a frame may have, though every patch gets a few. A
	// Level that would make more is lowered. Zero means [DefaultMaxTriangles].
	MaxTriangles int
	Style        Style
	Shade        Shade
	// CurvatureRange is the size of curvature that gets the strongest colours. Zero means the
	// one that [CurvatureRange] gives.
	CurvatureRange float64
	// Clip is a plane (a, b, c, d) that hides surfaces, curves, normals, nets and marks where ax + by + cz + d < 0.
	Clip vec.Vec4
	// Caps closes the solids that Clip cuts, in their own colours.
	Caps bool
	// Filter hides or highlights a part of the model. It is read when the pointer changes, so make a new one
	// rather than changing it. Only [Renderer.Draw] heeds it.
	Filter *Filter
	// Marks are drawn over the surfaces. They are uploaded when the pointer changes, so make new
	// ones rather than changing them.
	Marks *Marks
	// Outline draws lines along the edges of the faces: fainter where they are tangent, and none within one surface.
	Outline bool
	// ControlNet and Normals draw these over the surfaces.
	ControlNet, Normals bool
	// Background is a plain sRGB colour, which is opaque whatever its A. Nil means the studio's backdrop.
	Background *color.RGBA
	// Transparent leaves the background out, so [Target.Image] is clear where nothing is drawn.
	Transparent bool
	// Scale is the number of pixels in one unit of line width, for dense screens. Zero means 1.
	Scale float64
}

// Showing says whether something is drawn, and how.
type Showing uint8

// The ways to show something.
const (
	Shown Showing = iota
	Hidden
	Highlighted
)

// Filter says how each surface and curve is shown, by its index in the model. A nil function shows all.
type Filter struct {
	// Surface gets a copy's number as [Piece] has it. Of a part that has several instances, the
	// first surface speaks for all.
	Surface func(surface, copyNumber int) Showing
	Curve   func(curve int) Showing
}

// Marks are annotations in the model's coordinates. Where a surface hides them they show faintly.
type Marks []Mark

// Mark is lines, with or without dots at their points, in one colour.
type Mark struct {
	patch.Net
	// Colour is in sRGB.
	Colour color.NRGBA
	// Width and DotWidth are in pixels, before Options.Scale.
	Width, DotWidth float64
}

// Stats describes a frame.
type Stats struct {
	// Triangles counts the triangles that the surfaces, and the strokes of the curves, were tessellated into.
	Triangles int
	// FrameTime is how long the frame took to draw or, if the driver cannot tell, to hand over to it.
	FrameTime time.Duration
	Limit     Limit
	// Uncounted says that the driver failed to count the triangles.
	Uncounted bool
	// Level is the uniform level that was drawn, which the budget may have lowered, or 0 if adaptive.
	Level int
	// Gap is how far, at most, the faces' edges are drawn from the faces themselves. Where two faces do not quite
	// meet, both are drawn to one curve between them, and that comes on top of the pixel error.
	// GapPixels is the same on the screen, as far away as the camera's target.
	Gap, GapPixels float64
}

func (o Options) check() error {
	switch {
	case o.Level < 0 || o.Level > MaxLevel:
		return fmt.Errorf("level %d: must be from 1 to %d, or 0 for adaptive", o.Level, MaxLevel)
	case !(o.PixelError >= 0 && o.PixelError <= math.MaxFloat32):
		return fmt.Errorf("pixel error %v: must be positive and finite", o.PixelError)
	case !(o.CurvatureRange >= 0 && o.CurvatureRange <= math.MaxFloat64):
		return fmt.Errorf("curvature range %v: must be positive and finite", o.CurvatureRange)
	case !(math.Abs(o.Clip[3])+o.Clip.Vec3().Len() <= math.MaxFloat64):
		return fmt.Errorf("clipping plane %v: must be finite", o.Clip)
	case o.MaxTriangles < 0:
		return fmt.Errorf("a budget of %d triangles: must be positive", o.MaxTriangles)
	case o.Style > Wireframe:
		return fmt.Errorf("there is no style %d", o.Style)
	case o.Shade >= shades:
		return fmt.Errorf("there is no shading mode %d", o.Shade)
	}
	return nil
}

// bare returns the options for the whole model, and nothing else.
func (o Options) bare() Options {
	o.ControlNet, o.Marks, o.Filter, o.Caps = false, nil, nil, false
	return o
}

func (o Options) lineScale() float32 { return float32(cmp.Or(o.Scale, 1)) }

func (o Options) adaptive() bool { return o.Level == 0 }

func (o Options) budget() int { return cmp.Or(o.MaxTriangles, DefaultMaxTriangles) }

func (o Options) pixelError() float64 { return cmp.Or(o.PixelError, DefaultPixelError) }
