//go:build cgo

package gpu

import (
	"image"
	"math"

	"tessview/camera"
	"tessview/patch"
	"tessview/vec"
)

// bandHeight is the side of llvmpipe's tiles, in pixels.
const bandHeight = 64

// footprint is a part of a target: a rectangle, which may be empty, in each band of rows. Rows are
// counted from the bottom, as in OpenGL.
type footprint []image.Rectangle

// wholeOf returns the footprint of all of a target.
func wholeOf(size image.Point) footprint {
	f := make(footprint, (size.Y+bandHeight-1)/bandHeight)
	for i := range f {
		f[i] = image.Rect(0, i*bandHeight, size.X, min((i+1)*bandHeight, size.Y))
	}
	return f
}

// union returns a few rectangles that cover both footprints.
func (f footprint) union(g footprint) (rects []image.Rectangle) {
	for i := range f {
		r, last := f[i].Union(g[i]), len(rects)-1
		switch {
		case r.Empty():
		case last >= 0 && rects[last].Min.X == r.Min.X && rects[last].Max == image.Pt(r.Max.X, r.Min.Y):
			rects[last].Max = r.Max
		default:
			rects = append(rects, r)
		}
	}
	return rects
}

// boundsSlack, as a share of the diagonal, is twice what patch.Model.Bounds may be short by.
const boundsSlack = 2e-3

// reach returns the pixels that the frame that was last set may touch.
func (m *Model) reach(cam camera.Camera, size image.Point, o Options) footprint {
	// What a trim keeps of a coarse triangle may lie outside the box of the trimmed surface.
	if m.trims.texels > 0 && (!o.adaptive() || m.limit(o) != NoLimit) {
		return wholeOf(size)
	}
	box, slack := m.shownBox(o), boundsSlack
	if o.Normals {
		slack += normalLength
	}
	grow := vec.Vec3{1, 1, 1}.Mul(slack * box.Diagonal())
	box = patch.Box{Min: box.Min.Sub(grow), Max: box.Max.Add(grow)}

	radius := max(curvePen.radius, netDotPen.radius)
	if o.Marks != nil {
		for _, l := range m.sketch.layers {
			radius = max(radius, l.pen.radius)
		}
	}
	// A line's smooth rim, and the rounding of its place, take a pixel each.
	return footprintOf(box, cam, size, float64(radius*o.lineScale())+2+o.pixelError())
}

// footprintOf returns the pixels within a margin of a box's picture.
func footprintOf(box patch.Box, cam camera.Camera, size image.Point, margin float64) footprint {
	f := wholeOf(size)
	corners, ok := cornersOnScreen(box, cam, size)
	if !ok {
		return f
	}
	for i, band := range f {
		bottom, top := float64(band.Min.Y)-margin, float64(band.Max.Y)+margin
		lo, hi := vec.Vec2{math.Inf(1), math.Inf(1)}, vec.Vec2{math.Inf(-1), math.Inf(-1)}
		// The picture is convex, so its share of a band is bounded by its edges' shares.
		for k, a := range corners {
			for _, b := range [3]vec.Vec2{corners[k^1], corners[k^2], corners[k^4]} {
				if max(a[1], b[1]) < bottom || min(a[1], b[1]) > top {
					continue
				}
				p := a
				if y := min(max(a[1], bottom), top); y != a[1] {
					p = vec.Vec2{a[0] + (b[0]-a[0])*(y-a[1])/(b[1]-a[1]), y}
				}
				lo, hi = vec.Vec2{min(lo[0], p[0]), min(lo[1], p[1])}, vec.Vec2{max(hi[0], p[0]), max(hi[1], p[1])}
			}
		}
		pixel := func(x, y float64) image.Point {
			return image.Pt(int(min(max(x, 0), float64(size.X))), int(min(max(y, 0), float64(size.Y))))
		}
		f[i] = band.Intersect(image.Rectangle{Min: pixel(lo[0]-margin, lo[1]-margin), Max: pixel(hi[0]+margin+1, hi[1]+margin+1)})
	}
	return f
}

// cornersOnScreen returns a box's corners in pixels, unless one is not well in front of the eye.
// Corners whose numbers differ in one bit share an edge.
func cornersOnScreen(box patch.Box, cam camera.Camera, size image.Point) (corners [8]vec.Vec2, ok bool) {
	const (
		nearest  = 1e-3 // of the camera's distance
		farthest = 1e9  // pixels, below which float64 places a crossing to well within one
	)
	ends := [2]vec.Vec3{box.Min.Sub(cam.Target), box.Max.Sub(cam.Target)}
	pixels := float64(size.Y) * cam.Distance / viewHeight(cam)
	for i := range corners {
		p := cam.Orientation.Conjugate().Rotate(vec.Vec3{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]})
		depth := cam.Distance
		if !cam.Ortho {
			depth -= p[2]
		}
		corners[i] = vec.Vec2{float64(size.X)/2 + p[0]*pixels/depth, float64(size.Y)/2 + p[1]*pixels/depth}
		if !(depth > nearest*cam.Distance && corners[i].Len() < farthest) {
			return corners, false
		}
	}
	return corners, true
}
