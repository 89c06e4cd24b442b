package viewer

import (
	"cmp"
	"fmt"
	"image"
	"math"

	"tessview/gpu"
)

// Quality is how well a frame is drawn: [Full], or one of the drafts after it, each cheaper than the last.
type Quality int

// Full is the picture as the user asked for it.
const Full Quality = 0

// drafts says what each quality gives up, besides all samples but one. Each takes about half the
// time of the one before, whether that goes into pixels or into triangles.
var drafts = [...]struct {
	shrink   float64 // divides the picture's sides
	coarsen  float64 // multiplies the pixel error, which is in the draft's own pixels
	maxLevel int     // of a uniform level
}{
	Full: {1, 1, gpu.MaxLevel},
	{1, 1, gpu.MaxLevel},
	{1.5, 1.5, 32},
	{2, 2, 16},
	{3, 3, 8},
	{4, 4, 4},
}

const cheapest = Quality(len(drafts) - 1)

// Drawing is how a frame is to be drawn.
type Drawing struct {
	Size    image.Point // in pixels
	Samples int
	Options gpu.Options
}

// Reduce returns the way to draw a full frame at this quality.
func (q Quality) Reduce(full Drawing) Drawing {
	if q == Full {
		return full
	}
	d, o := drafts[q], full.Options
	side := func(n int) int { return int(math.Ceil(float64(n) / d.shrink)) }
	o.Level = min(o.Level, d.maxLevel)
	// A draft stops coarsening where the key for it does, unless the user has gone further.
	asked := cmp.Or(o.PixelError, gpu.DefaultPixelError)
	o.PixelError = max(asked, min(asked*d.coarsen, mostPixelError))
	o.Scale = cmp.Or(o.Scale, 1) / d.shrink
	return Drawing{image.Pt(side(full.Size.X), side(full.Size.Y)), 1, o}
}

// String returns what the HUD calls the quality. The percentage is of the picture's width.
func (q Quality) String() string {
	switch {
	case q == Full:
		return "full"
	case drafts[q].shrink == 1:
		return "draft"
	}
	return fmt.Sprintf("draft %.0f%%", 100/drafts[q].shrink)
}
