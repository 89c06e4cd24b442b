package quad

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// Curve is Bézier pieces of one degree, end to end. Each takes an equal share of the parameter, from 0 to 1.
type Curve struct {
	Degree int
	// Points holds the control points. Neighbouring pieces share one.
	Points []patch.Weighted
	// bends holds, for each piece, a bound on the second derivative across the curve. It is nil for
	// a side of a patch, whose own bound covers it.
	bends []float64
}

// Pieces counts the pieces.
func (c *Curve) Pieces() int { return (len(c.Points) - 1) / c.Degree }

// Fitted reports whether the curve was fitted to an edge. Otherwise it is one piece, along a side of a patch.
func (c *Curve) Fitted() bool { return c.bends != nil }

// Piece returns the control points of a piece.
func (c *Curve) Piece(k int) []patch.Weighted { return c.Points[k*c.Degree:][:c.Degree+1] }

// pieceAt returns which of n pieces holds a parameter, and the piece's own.
func pieceAt(t float64, n int) (piece int, own float64) {
	piece = spatial.Bin(t*float64(n), n)
	return piece, t*float64(n) - float64(piece)
}

// Point returns the position at a parameter. At 0 and 1 it is exactly an end.
func (c *Curve) Point(t float64) vec.Vec3 {
	if t >= 1 {
		return c.Points[len(c.Points)-1].Point
	}
	k, own := pieceAt(t, c.Pieces())
	piece := patch.Patch{DegreeU: c.Degree, Points: c.Piece(k)}
	return piece.Point(own, 0)
}

// Bend bounds the second derivative across the part between two parameters, if that is taken to run from 0
// to 1. Its chord sags by at most an eighth of that.
func (c *Curve) Bend(from, to float64) float64 {
	if c.bends == nil {
		return 0
	}
	first, last := piecesBetween(from, to, len(c.bends))
	return slices.Max(c.bends[first:last+1]) * (to - from) * (to - from)
}

// piecesBetween returns the first and the last of n pieces that reach between two parameters.
func piecesBetween(from, to float64, n int) (first, last int) {
	const inset = 1e-9 // keeps out a piece that only touches
	first, _ = pieceAt(min(from, to)+inset, n)
	last, _ = pieceAt(max(from, to)-inset, n)
	return first, max(first, last)
}

// Pcurve is cubic pieces in a patch's parameters. Each takes an equal share of the parameter, and is
// c₀ + c₁t + c₂t² + c₃t³ in its own.
type Pcurve [][4]vec.Vec2

func straightPcurve(from, to vec.Vec2) Pcurve { return Pcurve{{from, to.Sub(from)}} }

func (p Pcurve) straight() bool { return len(p) == 1 && p[0][2] == vec.Vec2{} && p[0][3] == vec.Vec2{} }

// at returns the point at a parameter, and the derivative.
func (p Pcurve) at(t float64) (point, slope vec.Vec2) {
	k, x := pieceAt(t, len(p))
	c, n := &p[k], float64(len(p))
	point = vec.Vec2{c[0][0] + x*(c[1][0]+x*(c[2][0]+x*c[3][0])), c[0][1] + x*(c[1][1]+x*(c[2][1]+x*c[3][1]))}
	return point, vec.Vec2{n * (c[1][0] + x*(2*c[2][0]+3*x*c[3][0])), n * (c[1][1] + x*(2*c[2][1]+3*x*c[3][1]))}
}

// point returns the point at a parameter, within the unit square.
func (p Pcurve) point(t float64) vec.Vec2 {
	uv, _ := p.at(t)
	return inSquare(uv)
}

// bend is [Curve.Bend] in a patch whose sides have some lengths.
func (p Pcurve) bend(from, to float64, lengths vec.Vec2) (most float64) {
	first, last := piecesBetween(from, to, len(p))
	for k := first; k <= last && !p.straight(); k++ {
		b, c, d := scaled(p[k][1], lengths), scaled(p[k][2], lengths), scaled(p[k][3], lengths)
		for _, x := range [...]float64{0, 0.5, 1} {
			slope := b.Add(c.Mul(2 * x)).Add(d.Mul(3 * x * x))
			most = greater(most, math.Abs(cross(slope, c.Mul(2).Add(d.Mul(6*x))))/slope.Len())
		}
	}
	share := float64(len(p)) * (to - from)
	return most * share * share
}

func inSquare(p vec.Vec2) vec.Vec2 {
	for k, x := range p {
		if x > 1 {
			p[k] = 1
		} else if !(x > 0) {
			p[k] = 0
		}
	}
	return p
}

func cross(a, b vec.Vec2) float64 { return a[0]*b[1] - a[1]*b[0] }

func scaled(a, by vec.Vec2) vec.Vec2 { return vec.Vec2{a[0] * by[0], a[1] * by[1]} }

func mix(a, b vec.Vec2, t float64) vec.Vec2 {
	return vec.Vec2{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
}

func angleBetween(a, b vec.Vec2) float64 { return math.Abs(math.Atan2(cross(a, b), a.Dot(b))) }
