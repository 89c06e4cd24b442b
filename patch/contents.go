package patch

import (
	"image/color"

	"tessview/internal/brep"
	"tessview/patch/curve"
)

// Contents is surfaces and curves as they were authored.
type Contents struct {
	Surfaces []Surface
	Curves   []curve.Curve
	// SurfaceLooks and CurveLooks go with Surfaces and Curves, index by index. They may be shorter,
	// or nil; what is missing is the zero Look.
	SurfaceLooks, CurveLooks []Look
	// Resolution is the distance within which the author takes borders to meet, or 0 if none is
	// stated. Faces are sewn across gaps of this width.
	Resolution float64

	assemblyCarrier //nolint:unused // package brep uses its methods
}

// assemblyCarrier holds the parts, shells and edges that a file states.
type assemblyCarrier = brep.AssemblyCarrier //nolint:unused // as above

// Look is what a surface or curve has besides its shape.
type Look struct {
	// Group is the name of the part that it belongs to. It may be empty.
	Group string
	// Colour is in sRGB. With an A of 0 the renderer chooses.
	Colour color.RGBA
}

// SurfaceLook returns the look of surface i.
func (c *Contents) SurfaceLook(i int) Look { return lookAt(c.SurfaceLooks, i) }

// CurveLook returns the look of curve i.
func (c *Contents) CurveLook(i int) Look { return lookAt(c.CurveLooks, i) }

func lookAt(looks []Look, i int) Look {
	if i < len(looks) {
		return looks[i]
	}
	return Look{}
}
