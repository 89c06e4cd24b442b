//go:build cgo

package baseline

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"testing"
)

// OpenGL leaves the places of samples, rounding and a tessellator's inner triangles to the driver.
// Those move an edge by part of a pixel. So a pixel is compared with the range of colours that the
// other picture has within one pixel of it, as well as with the mean of the block that it is in.
const (
	// colourTolerance is how far a pixel may be outside that range, of 255 in any channel.
	colourTolerance = 3
	// strayShare is the share of the pixels that may be farther off. Lines on steep triangles differ
	// in 0.27% between Mesa 22 and 26; halving the weakest light changes 5%.
	strayShare = 0.004
	// blockSide is long enough that a block's mean hardly depends on where its edges fall.
	blockSide = 20
	// blockTolerance is how far a block's mean may move, of 255. It catches a change of light on
	// a curved surface, where each new colour is that of some neighbour.
	blockTolerance = 2.0
)

// difference says how two pictures differ.
type difference struct {
	strays     int
	worstBlock float64
	// picture has the stray pixels in red, and the others in a grey that grows with their change.
	picture *image.RGBA
}

func (d difference) tolerable() bool {
	size := d.picture.Rect.Size()
	return float64(d.strays) <= strayShare*float64(size.X*size.Y) && d.worstBlock <= blockTolerance
}

func (d difference) String() string {
	return fmt.Sprintf("%d stray pixels, and a block's mean moved by %.2f of 255", d.strays, d.worstBlock)
}

func channels(picture image.Image, x, y int) [4]int {
	r, g, b, a := picture.At(x, y).RGBA()
	return [4]int{int(r >> 8), int(g >> 8), int(b >> 8), int(a >> 8)}
}

// isStray reports whether a's pixel is outside the range of b's pixels round it.
func isStray(a, b image.Image, x, y int) bool {
	near := image.Rect(x-1, y-1, x+2, y+2).Intersect(b.Bounds())
	lo, hi := [4]int{255, 255, 255, 255}, [4]int{}
	for j := near.Min.Y; j < near.Max.Y; j++ {
		for i := near.Min.X; i < near.Max.X; i++ {
			for c, value := range channels(b, i, j) {
				lo[c], hi[c] = min(lo[c], value), max(hi[c], value)
			}
		}
	}
	for c, value := range channels(a, x, y) {
		if value < lo[c]-colourTolerance || value > hi[c]+colourTolerance {
			return true
		}
	}
	return false
}

func compare(a, b image.Image) difference {
	const greyGain = 8 // makes the least change that counts easy to see

	bounds := a.Bounds().Union(b.Bounds())
	d := difference{picture: image.NewRGBA(bounds)}
	sums := map[image.Point][4]int{}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			block := image.Pt(x, y).Div(blockSide)
			sum, change, other := sums[block], 0, channels(b, x, y)
			for c, value := range channels(a, x, y) {
				sum[c] += value - other[c]
				change = max(change, value-other[c], other[c]-value)
			}
			sums[block] = sum
			if isStray(a, b, x, y) || isStray(b, a, x, y) {
				d.strays++
				d.picture.Set(x, y, color.RGBA{R: 255, A: 255})
			} else {
				d.picture.Set(x, y, color.Gray{Y: uint8(min(greyGain*change, 255))})
			}
		}
	}
	for _, sum := range sums {
		for _, s := range sum {
			d.worstBlock = max(d.worstBlock, float64(max(s, -s))/(blockSide*blockSide))
		}
	}
	return d
}

func TestTolerance(t *testing.T) {
	// square draws a square on black, whose left edge covers a share of its pixels.
	square := func(left int, grey, edge uint8) image.Image {
		picture := image.NewGray(image.Rect(0, 0, 100, 100))
		draw.Draw(picture, image.Rect(left-1, 20, 80, 80), image.NewUniform(color.Gray{Y: edge}), image.Point{}, draw.Src)
		draw.Draw(picture, image.Rect(left, 20, 80, 80), image.NewUniform(color.Gray{Y: grey}), image.Point{}, draw.Src)
		return picture
	}
	for name, c := range map[string]struct {
		picture   image.Image
		tolerable bool
	}{
		"rounded otherwise":     {square(30, 121, 60), true},
		"one sample of four":    {square(30, 120, 90), true},
		"a little brighter":     {square(30, 123, 60), false},
		"moved by three pixels": {square(33, 120, 60), false},
		"of another size":       {image.NewGray(image.Rect(0, 0, 10, 10)), false},
	} {
		d := compare(c.picture, square(30, 120, 60))
		if d.tolerable() != c.tolerable {
			t.Errorf("%s: %v; tolerable should be %v", name, d, c.tolerable)
		}
	}
}
