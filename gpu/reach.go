//go:build cgo

package gpu

import (
	"image"
	"math"
	"slices"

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
	if m.patches.trims.texels > 0 && (!o.adaptive() || m.limit(o) != NoLimit) {
		return wholeOf(size)
	}
	box, slack := m.shownBox(o), boundsSlack
	if o.Normals {
		slack += normalLength
	}
	grow := vec.Vec3{1, 1, 1}.Mul(slack*box.Diagonal() + 2*m.gap)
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
	corners, ok := cornersOnScreen(box, cam, size, margin)
	if !ok {
		return f
	}
	for i, band := range f {
		bottom, top := float64(band.Min.Y)-margin, float64(band.Max.Y)+margin
		lo, hi := vec.Vec2{math.Inf(1), math.Inf(1)}, vec.Vec2{math.Inf(-1), math.Inf(-1)}
		// The picture is the corners' convex hull, so its share of a band is that of the lines between them.
		for _, a := range corners {
			for _, b := range corners {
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

// cornersOnScreen returns, in pixels, the corners of the part of a box that is in front of the eye.
// It fails if the eye is in the box, or nearly so.
func cornersOnScreen(box patch.Box, cam camera.Camera, size image.Point, margin float64) (corners []vec.Vec2, ok bool) {
	const farthest = 1e9 // pixels, below which float64 places a crossing to well within one
	middle, focal := vec.Vec2{float64(size.X), float64(size.Y)}.Mul(0.5), float64(size.Y)*cam.Distance/viewHeight(cam)
	ends := [2]vec.Vec3{box.Min.Sub(cam.Eye()), box.Max.Sub(cam.Eye())}
	var gap vec.Vec3
	for k := range gap {
		gap[k] = max(ends[0][k], -ends[1][k], 0)
	}
	// What is less deep than this and in view is nearer to the eye than the box is.
	near := gap.Len() / math.Hypot(1, (middle.Len()+2*margin)/focal)
	if !cam.Ortho && near == 0 {
		return nil, false
	}
	// The x, y and depth of a corner. Corners whose numbers differ in one bit share an edge.
	corner := func(i int) vec.Vec3 {
		p := cam.Orientation.Conjugate().Rotate(vec.Vec3{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]})
		return vec.Vec3{p[0], p[1], -p[2]}
	}
	add := func(p vec.Vec3, depth float64) {
		corners = append(corners, middle.Add(vec.Vec2{p[0], p[1]}.Mul(focal/depth)))
	}
	for i := range 8 {
		switch p := corner(i); {
		case cam.Ortho:
			add(p, cam.Distance)
		case p[2] < near:
			for _, q := range [3]vec.Vec3{corner(i ^ 1), corner(i ^ 2), corner(i ^ 4)} {
				if q[2] >= near {
					add(p.Add(q.Sub(p).Mul((near-p[2])/(q[2]-p[2]))), near)
				}
			}
		default:
			add(p, p[2])
		}
	}
	return corners, !slices.ContainsFunc(corners, func(p vec.Vec2) bool { return !(p.Len() < farthest) })
}
