// Package verify judges what the drawing shaders generate against the float64 reference, which
// evaluates each surface as it was authored.
package verify

import (
	"fmt"

	"tessview/gpu"
)

// The limits that every vertex must keep.
const (
	// MaxPositionError is a share of the diagonal of the model's box.
	MaxPositionError  = 1e-5
	MaxNormalErrorDeg = 0.1
)

// Report is the verdict on one frame.
type Report struct {
	OK        bool
	Renderer  string
	Triangles int
	// PositionError is the worst distance of a vertex from its place, over the box's diagonal.
	PositionError  float64
	NormalErrorDeg float64
	// PixelError is the worst distance on the screen between a point of a triangle and the
	// surface's point with the same parameters.
	PixelError float64
	// Gap is the farthest that a vertex on an edge was moved off its face, to meet the face across. It is in the
	// model's units, and GapPixels on the screen. Within the face's tolerance it is left out of the errors.
	Gap, GapPixels float64
	// Cracks counts the segments of seams that only one side drew.
	Cracks int
	// TrimErrors counts the pixels that are wrongly kept or cut away.
	TrimErrors int
	// Limit says why the frame may be coarser than its level or its pixel error asks.
	Limit gpu.Limit
	// Failures has one line for each broken limit.
	Failures []string
}

func (r *Report) fail(format string, args ...any) {
	r.Failures = append(r.Failures, fmt.Sprintf(format, args...))
}
