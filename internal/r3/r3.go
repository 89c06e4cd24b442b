// Package r3 has the vector of inner loops. Go keeps a struct in registers, and an array such as
// vec.Vec3 in memory, where its arithmetic takes about three times as long.
package r3

import (
	"math"

	"tessview/vec"
)

// V is a vector.
type V struct{ X, Y, Z float64 }

// Of converts a vector.
func Of(p *vec.Vec3) V { return V{p[0], p[1], p[2]} }

// Add returns a + b.
func (a V) Add(b V) V { return V{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a V) Sub(b V) V { return V{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Mul returns s·a.
func (a V) Mul(s float64) V { return V{a.X * s, a.Y * s, a.Z * s} }

// Plus returns a + s·b.
func (a V) Plus(s float64, b V) V { return V{a.X + s*b.X, a.Y + s*b.Y, a.Z + s*b.Z} }

// Dot returns the scalar product.
func (a V) Dot(b V) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product.
func (a V) Cross(b V) V { return V{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X} }

// Len returns the length.
func (a V) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Unit returns a with length 1. The zero vector stays as it is.
func (a V) Unit() V {
	if squared := a.Dot(a); squared > 0 {
		return a.Mul(1 / math.Sqrt(squared))
	}
	return V{}
}

// ToSegment returns the distance from a to the segment between p and q.
func (a V) ToSegment(p, q V) float64 {
	d, r := q.Sub(p), a.Sub(p)
	if along := r.Dot(d); along > 0 {
		r = r.Plus(-min(1, along/d.Dot(d)), d)
	}
	return r.Len()
}
