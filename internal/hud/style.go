package hud

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
)

var (
	panelFill  = color.NRGBA{15, 18, 26, 236}
	panelEdge  = color.NRGBA{255, 255, 255, 26}
	keyFill    = color.NRGBA{255, 255, 255, 22}
	keyEdge    = color.NRGBA{255, 255, 255, 40}
	bright     = color.NRGBA{240, 243, 248, 255}
	plain      = color.NRGBA{196, 204, 217, 255}
	dim        = color.NRGBA{142, 153, 172, 255}
	accent     = color.NRGBA{255, 190, 112, 255}
	alarm      = color.NRGBA{255, 138, 128, 255}
	faint      = color.NRGBA{104, 113, 130, 255}
	buttonFill = color.NRGBA{255, 255, 255, 10}
	barFill    = color.NRGBA{255, 255, 255, 44}
	chosenFill = color.NRGBA{70, 150, 255, 70}
	tipFill    = color.NRGBA{34, 39, 52, 255}
	litFill    = color.NRGBA{255, 170, 90, 36}
	litEdge    = color.NRGBA{255, 170, 90, 56}
)

// style is the HUD's look at one scale.
type style struct {
	scale                          float64
	title, value, body, key, label face
	icons                          map[Icon]*image.Alpha
	// smaller holds the styles that the help has tried.
	smaller map[float64]*style
}

func (s *style) scaled(scale float64) *style {
	if s.smaller[scale] == nil {
		s.smaller[scale] = newStyle(scale)
	}
	return s.smaller[scale]
}

func newStyle(scale float64) *style {
	s := &style{
		scale: scale, icons: map[Icon]*image.Alpha{}, smaller: map[float64]*style{},
		title: newFace(gomedium.TTF, 20*scale),
		value: newFace(gomedium.TTF, 16*scale),
		body:  newFace(goregular.TTF, 13*scale),
		key:   newFace(gomedium.TTF, 12*scale),
		label: newFace(gomedium.TTF, 10*scale),
	}
	s.label.tracking = s.px(1)
	return s
}

// px converts points to whole pixels.
func (s *style) px(points float64) int { return int(math.Round(points * s.scale)) }
