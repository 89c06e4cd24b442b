package source

import (
	"fmt"

	"tessview/internal/memory"
	"tessview/patch/curve"
)

// Limits on one file, all far above real use.
const (
	MaxBytes   = 1 << 30     // after unzipping
	MaxPatches = 5_000_000   // Bézier patches and curve segments, after conversion
	MaxPoints  = 100_000_000 // their control points
	MaxFaces   = 1_000_000   // polygons, or faces of a CAD model
	// A compact model counts towards the limits above only what it does not copy.
	MaxInstances   = 1_000_000     // of parts
	MaxPlacedFaces = 1_000_000_000 // in all instances
	// MaxSteps limits the references that are followed, which a file can multiply without adding a face.
	MaxSteps = 20_000_000
)

// ErrTooManyInstances refuses a compact model.
var ErrTooManyInstances = fmt.Errorf("the model passes the limit of %d instances, or of %d faces or curves in them all", MaxInstances, MaxPlacedFaces)

// ErrTooManyPatches refuses a model whose instances have too many surfaces or curves of their own.
var ErrTooManyPatches = Errorf(0, "with its instances expanded, the model passes the limit of %d patches and segments", MaxPatches)

// PointBytes is the size of a control point with its weight.
const PointBytes = 32

// Size is what shapes convert to. The counts are floats so that their products cannot wrap.
type Size struct{ Patches, Points float64 }

// Pieces returns the size of n patches or segments.
func Pieces(n float64, pointsEach int) Size { return Size{n, n * float64(pointsEach)} }

// Add adds more, and refuses a total that is past the limits.
func (s *Size) Add(more Size) error {
	s.Patches += more.Patches
	s.Points += more.Points
	return s.Check()
}

// Check refuses a size that is past the limits.
func (s Size) Check() error {
	switch {
	case s.Patches > MaxPatches:
		return fmt.Errorf("the model has at least %.0f patches and curve segments, and the limit is %d", s.Patches, MaxPatches)
	case s.Points > MaxPoints:
		return fmt.Errorf("the model's patches have at least %.0f control points, and the limit is %d", s.Points, MaxPoints)
	}
	return nil
}

// Reserve refuses a shape of this size if there is not the memory to build it. A constructor may
// convert the shape to check it, and copies the points that it is given.
func (s Size) Reserve(given int) error {
	const bytesPerPatch = 128
	return memory.Need(int64(bytesPerPatch*s.Patches+PointBytes*s.Points) + 2*PointBytes*int64(given))
}

// ReserveTrim refuses one more use of c in a trim loop, if there is not the memory to fit it.
func ReserveTrim(c curve.Curve) error {
	const bytesPerSegment = 512
	return memory.Need(bytesPerSegment * int64(len(c.Segments())))
}
