// Package pack lays patches out as the texels that the shaders read. It is where float32 begins.
//
// Each patch is one block, which refers to nothing outside itself but its trim:
//
//	shape    degree in u, degree in v, copies of the net (1 or 4), texels of the normal field
//	look     linear colour, and -1 if the patch is turned over
//	inset    for each side, how far inside its normals are taken
//	edges    for each side, the degree of its edge, negative if that runs the other way
//	halves   for each side that meets two others, the same for a second curve; 0.5 on those two
//	region   two texels: where it lies in its surface, and where its trim is
//	net      an origin, then the homogeneous control points measured from it; once per copy
//	normals  the normal field, if the patch is Singular
//	edge     the control points of each side's edge, or of its two halves
package pack

import (
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/vec"
)

// Texel is one element of an RGBA32F buffer texture.
type Texel [4]float32

// Kind names the shader that evaluates a patch.
type Kind uint8

// The kinds of patch, and their number.
const (
	Bezier   Kind = iota // polynomial and bicubic
	BSpline              // a span of a uniform bicubic grid, unconverted
	Rational             // any degree and weights
	Singular             // anything: it is Rational, with a field that gives its normals
	Kinds
)

// KindOf returns the quickest kind that can evaluate p.
func KindOf(p *patch.Patch) Kind {
	_, uniform := p.UniformNet()
	switch {
	case !regular(p, uniform):
		return Singular
	case uniform:
		return BSpline
	case p.DegreeU == 3 && p.DegreeV == 3 && !p.Rational():
		return Bezier
	}
	return Rational
}

// Space maps a model's coordinates to those of the shaders, in which it is about 1 across and
// lies at the origin.
type Space struct {
	Centre vec.Vec3
	// Scale is a power of two, so that it rounds nothing.
	Scale float64
}

// SpaceOf returns the space for a model with the given box.
func SpaceOf(box patch.Box) Space {
	_, exponent := math.Frexp(box.Diagonal())
	return Space{box.Center(), math.Ldexp(1, -exponent)}
}

// Suits reports whether a model that has grown, shrunk or moved to box keeps all but a bit of its digits in s.
func (s Space) Suits(box patch.Box) bool {
	size := box.Diagonal() * s.Scale
	return size >= 0.25 && size < 2 && s.To(box.Center()).Len() <= size/2
}

// To maps a point of the model to the shaders' space.
func (s Space) To(p vec.Vec3) vec.Vec3 { return p.Sub(s.Centre).Mul(s.Scale) }

// From maps a point of the shaders' space back to the model.
func (s Space) From(p [3]float32) vec.Vec3 {
	return vec.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}.Mul(1 / s.Scale).Add(s.Centre)
}

// Motion returns a map of the model's coordinates as one of the shaders' space.
func (s Space) Motion(m affine.Map) affine.Map {
	if m != affine.Identity {
		m.Origin = s.To(m.Point(s.Centre))
	}
	return m
}

// Point returns the texel of a point of the model.
func (s Space) Point(p vec.Vec3, w float64) Texel { return TexelOf(s.To(p), w) }

// TexelOf rounds v and w to float32.
func TexelOf(v vec.Vec3, w float64) Texel {
	return Texel{float32(v[0]), float32(v[1]), float32(v[2]), float32(w)}
}

// relative returns the homogeneous form of c, measured from origin. Measuring from the rounded
// origin leaves only one rounding in the sum of the two.
func (s Space) relative(c patch.Weighted, origin Texel, weightScale float64) Texel {
	if c.Weight == 0 {
		return TexelOf(c.Point.Mul(s.Scale*weightScale), 0)
	}
	w := c.Weight * weightScale
	return TexelOf(s.To(c.Point).Sub(vec.Vec3{float64(origin[0]), float64(origin[1]), float64(origin[2])}).Mul(w), w)
}

// weightScale returns the factor that brings the largest weight to 1.
func weightScale(points []patch.Weighted) float64 {
	var most float64
	for i := range points {
		most = max(most, points[i].Weight)
	}
	return 1 / most
}
