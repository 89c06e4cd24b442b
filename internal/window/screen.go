//go:build cgo

package window

import "image"

// screen is the window's measures. A point is a pixel of an ordinary screen. Window units, in which
// the cursor moves, are points on macOS and pixels on Windows and X11.
type screen struct {
	units, pixels image.Point
	scale         float64 // pixels to a point
}

func (s screen) minimised() bool { return min(s.pixels.X, s.pixels.Y, s.units.X, s.units.Y) <= 0 }

// unitsPerPoint is for a window that is not minimised.
func (s screen) unitsPerPoint() float64 { return s.scale * float64(s.units.X) / float64(s.pixels.X) }

// followScreen measures the window, which may have been resized or moved to another monitor.
func (w *window) followScreen() {
	scale, _ := w.native.GetContentScale()
	if !(scale > 0) {
		scale = 1
	}
	w.screen = screen{image.Pt(w.native.GetSize()), image.Pt(w.native.GetFramebufferSize()), float64(scale)}
	if !w.screen.minimised() {
		w.viewer.Resize(w.screen.units)
		w.viewer.SetPoint(w.screen.unitsPerPoint())
	}
}
