// Package cdt triangulates polygons with holes, and edits the result by flips, splits and moves.
//
// Coordinates are integers, so the test of orientation is exact and no edit can leave a triangle
// without area. Triangle t has the half-edges 3t, 3t+1 and 3t+2, anticlockwise.
package cdt

import "math"

// Extent is the greatest coordinate; the least is 0. Products of differences fit an int64.
const Extent = 1 << 29

// Point is a vertex's position.
type Point struct{ X, Y int32 }

// Orient returns twice the area of a triangle, positive if it is anticlockwise.
func Orient(a, b, c Point) int64 {
	return int64(b.X-a.X)*int64(c.Y-a.Y) - int64(b.Y-a.Y)*int64(c.X-a.X)
}

// Triangulation is a set of triangles. It keeps its memory from one Build to the next.
type Triangulation struct {
	Points []Point
	// From holds the vertex at which each half-edge starts.
	From []int32
	// Twin holds each half-edge's opposite, or -1 on the boundary.
	Twin []int32
	// Out holds for each vertex a half-edge that starts there, or -1 if it is not in use.
	Out []int32
	// Stretch is how much longer a step in Y is than one in X, for the Delaunay condition.
	Stretch float64

	stack, renumbered []int32
	fixed             []bool
}

// Next returns the half-edge after e in its triangle.
func Next(e int32) int32 {
	if uint32(e)%3 == 2 {
		return e - 2
	}
	return e + 1
}

// Prev returns the half-edge before e in its triangle.
func Prev(e int32) int32 {
	if uint32(e)%3 == 0 {
		return e + 2
	}
	return e - 1
}

// Len counts the triangles.
func (t *Triangulation) Len() int32 { return int32(len(t.From) / 3) }

// Corners returns the ends of a half-edge, and the third corner of its triangle.
func (t *Triangulation) Corners(e int32) (a, b, c int32) {
	return t.From[e], t.From[Next(e)], t.From[Prev(e)]
}

// Star appends the half-edges that start at v, which must not be on the boundary.
func (t *Triangulation) Star(edges []int32, v int32) []int32 {
	for e := t.Out[v]; ; {
		edges = append(edges, e)
		if e = t.Twin[Prev(e)]; e == t.Out[v] {
			return edges
		}
	}
}

// set writes the triangle abc, with e as its side ab, and ties it to the twins of its sides.
func (t *Triangulation) set(e, a, b, c, ab, bc, ca int32) {
	t.tie(e, a, ab)
	t.tie(Next(e), b, bc)
	t.tie(Prev(e), c, ca)
}

func (t *Triangulation) tie(e, from, twin int32) {
	t.From[e], t.Twin[e], t.Out[from] = from, twin, e
	if twin >= 0 {
		t.Twin[twin] = e
	}
}

func (t *Triangulation) grow() (e int32) {
	t.From, t.Twin = append(t.From, 0, 0, 0), append(t.Twin, -1, -1, -1)
	return int32(len(t.From) - 3)
}

// Add adds a vertex that no triangle uses yet.
func (t *Triangulation) Add(p Point) int32 {
	t.Points, t.Out = append(t.Points, p), append(t.Out, -1)
	return int32(len(t.Points) - 1)
}

// Attach adds triangles, and ties their sides to those on the boundary that run the other way. It
// does not look at the points, so the triangles may overlap others, or be clockwise.
func (t *Triangulation) Attach(triangles [][3]int32) {
	for _, c := range triangles {
		t.set(t.grow(), c[0], c[1], c[2], -1, -1, -1)
	}
	open := map[[2]int32]int32{}
	for e := range int32(len(t.From)) {
		if t.Twin[e] >= 0 {
			continue
		}
		a, b, _ := t.Corners(e)
		if twin, ok := open[[2]int32{b, a}]; ok {
			t.tie(e, a, twin)
		} else {
			open[[2]int32{a, b}] = e
		}
	}
}

// CanFlip reports whether e is the diagonal of a strictly convex quadrilateral.
func (t *Triangulation) CanFlip(e int32) bool {
	if t.Twin[e] < 0 {
		return false
	}
	a, b, c := t.Corners(e)
	p, d := t.Points, t.From[Prev(t.Twin[e])]
	return Orient(p[d], p[c], p[a]) > 0 && Orient(p[c], p[d], p[b]) > 0
}

// Flip turns the triangles abc and bad, where e is ab, into dca and cdb. Then e is dc.
func (t *Triangulation) Flip(e int32) {
	f := t.Twin[e]
	a, b, c := t.Corners(e)
	d := t.From[Prev(f)]
	bc, ca, ad, db := t.Twin[Next(e)], t.Twin[Prev(e)], t.Twin[Next(f)], t.Twin[Prev(f)]
	t.set(e, d, c, a, f, ca, ad)
	t.set(f, c, d, b, e, db, bc)
}

// SplitTriangle joins v, which is strictly inside the triangle of e, to its corners. It appends
// the half-edges that face v.
func (t *Triangulation) SplitTriangle(facing []int32, e, v int32) []int32 {
	a, b, c := t.Corners(e)
	bc, ca := t.Twin[Next(e)], t.Twin[Prev(e)]
	f, g := t.grow(), t.grow()
	t.set(e, a, b, v, t.Twin[e], -1, -1)
	t.set(f, b, c, v, bc, -1, Next(e))
	t.set(g, c, a, v, ca, Prev(e), f+1)
	return append(facing, e, f, g)
}

// CanSplitEdge reports whether p is near enough to e for SplitEdge.
func (t *Triangulation) CanSplitEdge(e int32, p Point) bool {
	for _, side := range [...]int32{e, t.Twin[e]} {
		if side >= 0 {
			if a, b, c := t.Corners(side); Orient(t.Points[b], t.Points[c], p) <= 0 || Orient(t.Points[c], t.Points[a], p) <= 0 {
				return false
			}
		}
	}
	return true
}

// SplitEdge puts v between the ends of e. It appends the half-edges that face v.
func (t *Triangulation) SplitEdge(facing []int32, e, v int32) []int32 {
	twin := t.Twin[e]
	a, b, c := t.Corners(e)
	bc, f := t.Twin[Next(e)], t.grow()
	t.set(e, a, v, c, -1, -1, t.Twin[Prev(e)])
	t.set(f, v, b, c, -1, bc, Next(e))
	if facing = append(facing, Prev(e), f+1); twin < 0 {
		return facing
	}
	d, ad, g := t.From[Prev(twin)], t.Twin[Next(twin)], t.grow()
	t.set(twin, b, v, d, f, -1, t.Twin[Prev(twin)])
	t.set(g, v, a, d, e, ad, Next(twin))
	return append(facing, Prev(twin), g+1)
}

// Illegal reports whether e breaks the Delaunay condition by more than rounding could explain, so
// that flipping illegal edges always comes to an end.
func (t *Triangulation) Illegal(e int32) bool {
	if t.Twin[e] < 0 {
		return false
	}
	a, b, c := t.Corners(e)
	d := t.Points[t.From[Prev(t.Twin[e])]]
	from := func(v int32) (x, y, lifted float64) {
		x, y = float64(t.Points[v].X-d.X), float64(t.Points[v].Y-d.Y)*t.Stretch
		return x, y, x*x + y*y
	}
	ax, ay, al := from(a)
	bx, by, bl := from(b)
	cx, cy, cl := from(c)
	det := al*(bx*cy-by*cx) + bl*(cx*ay-cy*ax) + cl*(ax*by-ay*bx)
	return det > 0 && det > 1e-14*(al*(math.Abs(bx*cy)+math.Abs(by*cx))+
		bl*(math.Abs(cx*ay)+math.Abs(cy*ax))+cl*(math.Abs(ax*by)+math.Abs(ay*bx))) && t.CanFlip(e)
}
