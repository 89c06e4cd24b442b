package trim

import (
	"math"

	"tessview/vec"
)

// Piece is a quadratic Bézier arc along which neither u nor v turns back.
type Piece [3]vec.Vec2

func line(a, b vec.Vec2) Piece { return Piece{a, mix(a, b, 0.5), b} }

func mix(a, b vec.Vec2, t float64) vec.Vec2 {
	return vec.Vec2{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
}

func cross(a, b vec.Vec2) float64 { return a[0]*b[1] - a[1]*b[0] }

// At returns the point at t, from 0 to 1.
func (p *Piece) At(t float64) vec.Vec2 {
	u0, u1 := p[0][0]+t*(p[1][0]-p[0][0]), p[1][0]+t*(p[2][0]-p[1][0])
	v0, v1 := p[0][1]+t*(p[1][1]-p[0][1]), p[1][1]+t*(p[2][1]-p[1][1])
	return vec.Vec2{u0 + t*(u1-u0), v0 + t*(v1-v0)}
}

// extent returns the range of one coordinate.
func (p *Piece) extent(axis int) (lo, hi float64) {
	return min(p[0][axis], p[2][axis]), max(p[0][axis], p[2][axis])
}

// Solve returns the t at which u (axis 0) or v (axis 1) has a value, or the nearer end.
func (p *Piece) Solve(axis int, value float64) float64 {
	a, b, c := p[0][axis]-2*p[1][axis]+p[2][axis], p[1][axis]-p[0][axis], value-p[0][axis]
	// This form of the root never cancels, and holds for straight pieces too.
	t := c / (b + math.Copysign(math.Sqrt(max(b*b+a*c, 0)), p[2][axis]-p[0][axis]))
	if !(t > 0) {
		return 0
	}
	return min(t, 1)
}

// crossing returns where the piece passes the height v, and 1 if it goes up or -1 if down.
// Of its two ends only the lower counts, so a loop is never crossed twice at a joint.
func (p *Piece) crossing(v float64) (u float64, direction int) {
	from, to := p[0][1] <= v, p[2][1] <= v
	if from == to {
		return 0, 0
	}
	direction = -1
	if from {
		direction = 1
	}
	return p.At(p.Solve(1, v))[0], direction
}

func (p *Piece) boxMeets(lo, hi vec.Vec2) bool {
	a, b := &p[0], &p[2]
	return (a[0] >= lo[0] || b[0] >= lo[0]) && (a[0] <= hi[0] || b[0] <= hi[0]) && (a[1] >= lo[1] || b[1] >= lo[1]) && (a[1] <= hi[1] || b[1] <= hi[1])
}

// meets reports whether some of the piece lies within a rectangle.
func (p *Piece) meets(lo, hi vec.Vec2) bool {
	if !p.boxMeets(lo, hi) {
		return false
	}
	v0, v1 := p.extent(1)
	a, b := p[0][0], p[2][0]
	if v0 < v1 {
		a, b = p.At(p.Solve(1, max(v0, lo[1])))[0], p.At(p.Solve(1, min(v1, hi[1])))[0]
	}
	return max(a, b) >= lo[0] && min(a, b) <= hi[0]
}

// appendMonotone appends any quadratic arc, cut where u or v turns back.
func appendMonotone(pieces []Piece, p Piece) []Piece {
	for axis := range 2 {
		before, after := p[1][axis]-p[0][axis], p[2][axis]-p[1][axis]
		if before*after < 0 {
			t := before / (before - after)
			a, b, middle := mix(p[0], p[1], t), mix(p[1], p[2], t), p.At(t)
			a[axis], b[axis] = middle[axis], middle[axis]
			if axis == 1 { // rounding must not make u turn back again
				lo, hi := p.extent(0)
				middle[0] = min(max(middle[0], lo), hi)
				a[0], b[0] = between(a[0], p[0][0], middle[0]), between(b[0], middle[0], p[2][0])
			}
			return appendMonotone(appendMonotone(pieces, Piece{p[0], a, middle}), Piece{middle, b, p[2]})
		}
	}
	if p[0] == p[2] {
		return pieces
	}
	return append(pieces, p)
}

func between(x, a, b float64) float64 { return min(max(x, min(a, b)), max(a, b)) }

// signedArea is positive for a closed outline that winds anticlockwise.
func signedArea(outline []Piece) (area float64) {
	for _, p := range outline {
		a, b, c := p[0].Sub(outline[0][0]), p[1].Sub(outline[0][0]), p[2].Sub(outline[0][0])
		area += (2*cross(a, b) + 2*cross(b, c) + cross(a, c)) / 6
	}
	return area
}
