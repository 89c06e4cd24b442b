// Package affine has the maps that place parts, surfaces and curves.
package affine

import (
	"math"

	"tessview/patch/curve"
	"tessview/vec"
)

// Map takes (x, y, z) to Origin + x·X + y·Y + z·Z.
type Map struct{ X, Y, Z, Origin vec.Vec3 }

// Identity moves nothing.
var Identity = Scale(1)

// Scale returns the map that enlarges about the origin.
func Scale(s float64) Map {
	return Map{X: vec.Vec3{s, 0, 0}, Y: vec.Vec3{0, s, 0}, Z: vec.Vec3{0, 0, s}}
}

// Frame returns right-handed unit axes with Z along axis, and X as near to reference as can be.
// If reference is zero or along the axis, any X serves.
func Frame(origin, axis, reference vec.Vec3) Map {
	z := axis.Normalize()
	across := func(v vec.Vec3) vec.Vec3 { return v.Sub(z.Mul(v.Dot(z))) }
	x := across(reference)
	if !(x.Len() > 1e-9*reference.Len()) {
		if x = across(vec.Vec3{1, 0, 0}); math.Abs(z[0]) > 0.9 {
			x = across(vec.Vec3{0, 1, 0})
		}
	}
	x = x.Normalize()
	return Map{x, z.Cross(x), z, origin}
}

// Vector maps a direction.
func (a Map) Vector(v vec.Vec3) vec.Vec3 {
	return vec.Vec3{
		a.X[0]*v[0] + a.Y[0]*v[1] + a.Z[0]*v[2],
		a.X[1]*v[0] + a.Y[1]*v[1] + a.Z[1]*v[2],
		a.X[2]*v[0] + a.Y[2]*v[1] + a.Z[2]*v[2],
	}
}

// Point maps a position.
func (a Map) Point(p vec.Vec3) vec.Vec3 { return a.Vector(p).Add(a.Origin) }

// Points maps control points into a new slice.
func (a Map) Points(points []curve.Weighted) []curve.Weighted {
	return a.AppendPoints(make([]curve.Weighted, 0, len(points)), points)
}

// AppendPoints appends the images of control points to mapped.
func (a Map) AppendPoints(mapped, points []curve.Weighted) []curve.Weighted {
	for _, c := range points {
		c.Point = a.Vector(c.Point)
		if c.Weight != 0 {
			c.Point = c.Point.Add(a.Origin)
		}
		mapped = append(mapped, c)
	}
	return mapped
}

// RigidSkew is how far from unit length and from right angles a rigid motion's axes may be. Files
// give them to six digits or more.
const RigidSkew = 1e-5

// Rigid reports whether the map only turns and moves.
func (a Map) Rigid() bool {
	return math.Abs(a.X.LenSqr()-1)+math.Abs(a.Y.LenSqr()-1)+math.Abs(a.X.Dot(a.Y))+a.X.Cross(a.Y).Sub(a.Z).Len() <= RigidSkew
}

// After returns the map that applies b first.
func (a Map) After(b Map) Map {
	return Map{a.Vector(b.X), a.Vector(b.Y), a.Vector(b.Z), a.Point(b.Origin)}
}

// Determinant is negative for a map that mirrors.
func (a Map) Determinant() float64 { return a.X.Dot(a.Y.Cross(a.Z)) }

// Inverse needs a determinant that is not 0.
func (a Map) Inverse() Map {
	k := 1 / a.Determinant()
	x, y, z := a.Y.Cross(a.Z).Mul(k), a.Z.Cross(a.X).Mul(k), a.X.Cross(a.Y).Mul(k)
	inverse := Map{X: vec.Vec3{x[0], y[0], z[0]}, Y: vec.Vec3{x[1], y[1], z[1]}, Z: vec.Vec3{x[2], y[2], z[2]}}
	inverse.Origin = inverse.Vector(a.Origin).Mul(-1)
	return inverse
}

// Mat4 returns the map as a matrix.
func (a Map) Mat4() (m vec.Mat4) {
	for k, column := range [...]vec.Vec3{a.X, a.Y, a.Z, a.Origin} {
		copy(m[4*k:], column[:])
	}
	m[15] = 1
	return m
}

// Of is the inverse of [Map.Mat4].
func Of(m vec.Mat4) Map {
	return Map{vec.Vec3(m[0:]), vec.Vec3(m[4:]), vec.Vec3(m[8:]), vec.Vec3(m[12:])}
}

// Isometry returns the map that has a's origin, mirrors if a does, and has unit axes at right angles
// as near to a's as can be.
func (a Map) Isometry() Map {
	m := Frame(a.Origin, a.Z, a.X)
	if a.Determinant() < 0 {
		m.Y = m.Y.Mul(-1)
	}
	return m
}
