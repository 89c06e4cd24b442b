package scenes

import (
	"io"

	"tessview/scenes/internal/obj"
)

// WriteOBJ writes the scene's exact surfaces and curves as free-form Wavefront OBJ, one element for
// each, with their groups. Colours and the up axis go into comments that [Open] understands.
// A cage is written as its polygons, with its creases and its scheme. A trimmed surface is written
// whole, with its loops as trim and hole statements.
//
// Bézier and B-spline shapes keep their control points and knots, bit for bit. Other kinds, and
// those with weights of zero or less, become the B-spline of the same shape with positive weights.
// A compact scene is written as its [Scene.Flat] is.
func (s *Scene) WriteOBJ(w io.Writer) error {
	flat, err := s.Flat()
	if err != nil {
		return err
	}
	return obj.Write(w, &flat.Contents, s.Up)
}
