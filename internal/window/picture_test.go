//go:build cgo

package window_test

import (
	"bytes"
	byteorder "encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"time"
)

// picture is what a window shows.
type picture struct{ *image.RGBA }

// look reads the window's pixels from the server's framebuffer, which is a file in XWD format.
func (a *app) look() picture {
	a.t.Helper()
	xwd, err := os.ReadFile(a.framebuffer)
	check(a.t, err)
	field := func(i int) int { return int(byteorder.BigEndian.Uint32(xwd[4*i:])) }
	const headerSize, width, height, bytesPerLine, colours, bytesPerColour = 0, 4, 5, 12, 19, 12
	pixels, stride := xwd[field(headerSize)+field(colours)*bytesPerColour:], field(bytesPerLine)
	if screen := image.Pt(field(width), field(height)); a.size.X > screen.X || a.size.Y > screen.Y {
		a.t.Fatalf("a window of %v does not fit the screen of %v", a.size, screen)
	}
	img := image.NewRGBA(image.Rectangle{Max: a.size})
	for y := range a.size.Y {
		for x := range a.size.X {
			bgr := pixels[y*stride+4*x:]
			img.SetRGBA(x, y, color.RGBA{bgr[2], bgr[1], bgr[0], 255})
		}
	}
	return picture{img}
}

// readPicture opens a PNG file.
func (a *app) readPicture(path string) picture {
	a.t.Helper()
	data, err := os.ReadFile(path)
	check(a.t, err)
	decoded, err := png.Decode(bytes.NewReader(data))
	check(a.t, err)
	img := image.NewRGBA(decoded.Bounds())
	draw.Draw(img, img.Rect, decoded, image.Point{}, draw.Src)
	return picture{img}
}

// await waits until the window shows a still picture that accept takes for what.
func (a *app) await(what string, accept func(picture) bool) (p picture) {
	a.t.Helper()
	eventually(a.t, func() error {
		if p = a.look(); !accept(p) {
			return fmt.Errorf("the window does not show %s; its silhouette is %+v", what, p.silhouette())
		}
		// A slow frame leaves the screen still too, so the program must also be at rest.
		before := a.activity()
		time.Sleep(80 * time.Millisecond)
		if a.activity().ticks != before.ticks || !p.same(a.look()) {
			return fmt.Errorf("the window shows %s, but keeps changing", what)
		}
		return nil
	})
	return p
}

// awaitChange waits for a still picture other than before.
func (a *app) awaitChange(cause string, before picture) picture {
	a.t.Helper()
	return a.await("a change after "+cause, func(p picture) bool { return !p.same(before) })
}

// awaitCentred waits until the model is in the middle of the window.
func (a *app) awaitCentred() {
	a.t.Helper()
	a.await(fmt.Sprint("the model in the middle of ", a.size), func(p picture) bool {
		s := p.silhouette()
		return s.area > 5000 && within(s.centre.X, a.size.X/2, a.size.X/12)
	})
}

// stage returns the rows that only the model and the help reach: the rest of the HUD is above and below.
func (p picture) stage() image.Rectangle {
	return image.Rect(0, 110, p.Rect.Dx(), p.Rect.Dy()-130)
}

// same reports whether two stages are equal but for rounding.
func (p picture) same(q picture) bool { return p.Rect == q.Rect && p.differences(q, p.stage()) < 10 }

// differences counts the pixels in r that differ by more than rounding.
func (p picture) differences(q picture, r image.Rectangle) (n int) {
	apart := func(a, b uint8) bool { return max(a, b)-min(a, b) > 2 }
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if a, b := p.RGBAAt(x, y), q.RGBAAt(x, y); apart(a.R, b.R) || apart(a.G, b.G) || apart(a.B, b.B) {
				n++
			}
		}
	}
	return n
}

// silhouette is the part of the stage that is not black.
type silhouette struct {
	area   int
	centre image.Point
}

func (p picture) silhouette() (s silhouette) {
	r := p.stage()
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if c := p.RGBAAt(x, y); max(c.R, c.G, c.B) > 4 {
				s.area, s.centre = s.area+1, s.centre.Add(image.Pt(x, y))
			}
		}
	}
	s.centre = s.centre.Div(max(s.area, 1))
	return s
}
