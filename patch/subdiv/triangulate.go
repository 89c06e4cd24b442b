package subdiv

import (
	"math"
	"slices"

	"tessview/internal/cdt"
	"tessview/vec"
)

const (
	// A polygon's points may lie mostWarp from its plane, as a share of its radius, or flatWarp if it is convex.
	mostWarp, flatWarp = 0.1, 1e-4
	// leastTurn is the sine of the least angle at a convex corner. Files give about six digits.
	leastTurn = 1e-5
)

// triangulate returns, by face, the triangles of the flat polygons that are not convex, where bilinear quads
// would fold over and cover what lies outside, and of those with more than four sides, which need no more points.
func (c *Cage) triangulate() map[int32][][3]int32 {
	all := map[int32][][3]int32{}
	var t cdt.Triangulation
	for f := range int32(len(c.faces)) {
		if c.sides(f) == 3 {
			continue
		}
		if plane, ok := c.planeOf(f); ok {
			if triangles := c.fill(&t, c.faces[f].corners(), plane); len(triangles) > 0 {
				all[f] = triangles
			}
		}
	}
	return all
}

// disc holds a polygon.
type disc struct {
	centre, normal vec.Vec3
	radius         float64
}

// planeOf reports whether a face is to be triangulated. The normal is Newell's.
func (c *Cage) planeOf(f int32) (d disc, ok bool) {
	corners := c.faces[f].corners()
	d.centre = c.centroids()[f]
	for _, p := range corners {
		d.radius = max(d.radius, distance(c.points[p], d.centre))
	}
	arm := func(i int) vec.Vec3 { return c.points[corners[i%len(corners)]].Sub(d.centre).Mul(1 / d.radius) }
	for i := range corners {
		d.normal = d.normal.Add(arm(i).Cross(arm(i + 1)))
	}
	d.normal = unit(d.normal)
	warp, concave := 0.0, false
	for i := range corners {
		warp = max(warp, math.Abs(arm(i).Dot(d.normal)))
		in, out := arm(i+1).Sub(arm(i)), arm(i+2).Sub(arm(i+1))
		concave = concave || unit(in).Cross(unit(out)).Dot(d.normal) < leastTurn
	}
	return d, d.normal != vec.Vec3{} && (concave && warp <= mostWarp || len(corners) > 4 && warp <= flatWarp)
}

// fill returns a polygon's triangles, or nothing if its outline crosses itself.
func (c *Cage) fill(t *cdt.Triangulation, corners []int32, d disc) (triangles [][3]int32) {
	corners, ends := c.loopsOf(corners)
	x := unit(flatten(vec.Vec3{1, 0, 0}, d.normal))
	if math.Abs(d.normal[0]) > 0.5 {
		x = unit(flatten(vec.Vec3{0, 1, 0}, d.normal))
	}
	y := d.normal.Cross(x)
	points := make([]cdt.Point, len(corners))
	for i, p := range corners {
		arm := c.points[p].Sub(d.centre).Mul(cdt.Extent / 2 / d.radius)
		points[i] = cdt.Point{X: cdt.Extent/2 + int32(arm.Dot(x)), Y: cdt.Extent/2 + int32(arm.Dot(y))}
	}
	t.Stretch = 1
	if len(ends) == 0 || t.Build(points, ends) != nil {
		return nil
	}
	for i := range t.Len() {
		p, q, r := t.Corners(3 * i)
		triangles = append(triangles, [3]int32{corners[p], corners[q], corners[r]})
	}
	return triangles
}

// loopsOf parts an outline into loops where it comes back to a place: a polygon with holes is written with a
// bridge to each, there and back. Loop i ends before ends[i].
func (c *Cage) loopsOf(corners []int32) (loops, ends []int32) {
	var open []int32
	place := map[vec.Vec3]int{}
	for _, p := range append(slices.Clone(corners), corners[0]) {
		from, seen := place[c.points[p]]
		if !seen {
			place[c.points[p]], open = len(open), append(open, p)
			continue
		}
		if len(open)-from >= 3 {
			loops = append(loops, open[from:]...)
			ends = append(ends, int32(len(loops)))
		}
		for _, q := range open[from+1:] {
			delete(place, c.points[q])
		}
		open = open[:from+1]
	}
	return loops, ends
}
