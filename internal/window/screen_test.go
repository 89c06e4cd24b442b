//go:build cgo

package window

import (
	"image"
	"testing"
)

func TestAPointUnderEachConvention(t *testing.T) {
	small, large := image.Pt(640, 480), image.Pt(1280, 960)
	for s, want := range map[screen]float64{
		{small, small, 1}:   1,
		{small, large, 2}:   1, // macOS
		{large, large, 2}:   2, // Windows and X11
		{large, large, 1.5}: 1.5,
	} {
		if got := s.unitsPerPoint(); got != want {
			t.Errorf("%+v: got %v, want %v", s, got, want)
		}
	}
}
