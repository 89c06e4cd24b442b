package testmodel

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// Solid is one closed shell as loose faces, with what is known of it in closed form.
type Solid struct {
	patch.Contents
	Kind   string
	Volume float64
	Euler  int
	// Noise is how far each face was moved off its place, at most.
	Noise float64
}

// shape is a solid of about unit size, before it is placed.
type shape struct {
	faces  []patch.Surface
	volume float64
	euler  int
}

var shapes = []struct {
	name string
	make func(dice) shape
}{{"chamfered nut", dice.nut}, {"box with slivers", dice.slivered}, {"wing", dice.wing}, {"plate", dice.plate}, {"lens", dice.lens}}

// AwkwardSolid returns a solid with tangent faces, cusps, slivers or sharp edges, of any size and
// place. Its faces come in any order, face either way, and miss each other by some noise.
func AwkwardSolid(seed uint64) Solid {
	d := newDice(seed)
	kind := shapes[seed%uint64(len(shapes))]
	s, size := kind.make(d), d.magnitude(1e-3, 1e4)
	solid := Solid{Kind: kind.name, Volume: s.volume * size * size * size, Euler: s.euler, Noise: size * d.magnitude(1e-9, 3e-4)}
	// Files understate their gaps.
	solid.Resolution = solid.Noise * d.magnitude(1e-3, 10)
	place := affine.Frame(d.vector(size), d.vector(1), d.vector(1)).After(affine.Scale(size))
	if d.oneIn(3) {
		place = affine.Scale(size)
	}
	for _, i := range d.Perm(len(s.faces)) {
		own := place
		own.Origin = own.Origin.Add(d.vector(1).Normalize().Mul(d.Float64() * solid.Noise))
		solid.Surfaces = append(solid.Surfaces, Moved(s.faces[i], own))
	}
	return solid
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Moved returns the image of a surface that is given by its control points alone.
func Moved(s patch.Surface, motion affine.Map) patch.Surface {
	return must(patch.WithControls(s, motion.Points(patch.Controls(s))))
}

// flat returns what some loops keep of the plane through an origin, in which x and y measure u and v.
func flat(origin, x, y vec.Vec3, loops ...trim.Loop) patch.Surface {
	const reach = 4
	plane := patch.NURBSData{DegreeU: 1, DegreeV: 1, NU: 2, NV: 2, KnotsU: []float64{-reach, -reach, reach, reach}}
	plane.KnotsV = plane.KnotsU
	for _, corner := range [...]vec.Vec2{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		plane.Points = append(plane.Points, patch.Weighted{Point: origin.Add(x.Mul(reach * corner[0])).Add(y.Mul(reach * corner[1])), Weight: 1})
	}
	return must(patch.NewTrimmed(must(patch.NewNURBS(plane)), loops...))
}

func outer(curves ...curve.Curve) trim.Loop { return trim.Loop{Curves: curves} }

func polyline(points ...vec.Vec3) curve.Curve { return must(curve.NewPolyline(points, false)) }

func arc(centre vec.Vec3, radius, from, to float64) *curve.NURBS {
	return must(curve.NewArc(centre, vec.Vec3{radius}, vec.Vec3{0, radius}, from, to))
}

// between returns the ruled surface between a curve's images under two maps.
func between(c *curve.NURBS, below, above affine.Map) *patch.NURBS {
	return must(patch.NewNURBS(patch.NURBSData{
		DegreeU: c.Degree(), NU: len(c.Points()), KnotsU: c.Knots(), DegreeV: 1, NV: 2, KnotsV: []float64{0, 0, 1, 1},
		Points: slices.Concat(below.Points(c.Points()), above.Points(c.Points())),
	}))
}

// raised returns the map that enlarges the plane z = 0, and lifts it.
func raised(scale, z float64) affine.Map {
	m := affine.Scale(scale)
	m.Origin[2] = z
	return m
}

// wall returns a curve of the plane z = 0 swept up to a height, facing either way.
func (d dice) wall(c *curve.NURBS, height float64) patch.Surface {
	if d.oneIn(2) {
		return between(c, raised(1, height), raised(1, 0))
	}
	return between(c, raised(1, 0), raised(1, height))
}

// prism returns the solid of a height over what some loops keep. Each curve has a wall of its own.
func (d dice) prism(height float64, outline []*curve.NURBS, holes ...*curve.NURBS) (faces []patch.Surface) {
	loops := []trim.Loop{{}}
	for _, c := range outline {
		loops[0].Curves, faces = append(loops[0].Curves, c), append(faces, d.wall(c, height))
	}
	for _, c := range holes {
		loops, faces = append(loops, trim.Loop{Curves: []curve.Curve{c}, Hole: true}), append(faces, d.wall(c, height))
	}
	x, y := vec.Vec3{1}, vec.Vec3{0, 1}
	return append(faces, flat(vec.Vec3{}, x, y, loops...), flat(vec.Vec3{0, 0, height}, x, y, loops...))
}

func segment(a, b vec.Vec3) *curve.NURBS { return must(curve.NewPolyline([]vec.Vec3{a, b}, false)) }

// nut is a regular prism round the unit circle, chamfered by a cone from that circle. Each part of
// the cone tapers to two cusps, where the circle touches a flat.
func (d dice) nut() shape {
	sides, slope := 4+d.IntN(5), d.between(0.3, 1.5)
	half := math.Pi / float64(sides)
	corner := 1 / math.Cos(half)
	height := slope*(corner-1) + d.between(0.1, 1)
	s := shape{euler: 2}
	var base []vec.Vec3
	for k := range sides {
		sin, cos := math.Sincos(2 * half * float64(k))
		out, along := vec.Vec3{cos, sin}, vec.Vec3{-sin, cos}
		// The flat meets the cone in a hyperbola, which is a rational quadratic.
		width, low := math.Tan(half), height-slope*(corner-1)
		hyperbola := must(curve.NewRationalBezier([]curve.Weighted{
			{Point: vec.Vec3{width, low}, Weight: 1}, {Point: vec.Vec3{0, height + slope*(1-1/corner)}, Weight: corner}, {Point: vec.Vec3{-width, low}, Weight: 1},
		}))
		rest := polyline(vec.Vec3{-width, low}, vec.Vec3{-width}, vec.Vec3{width}, vec.Vec3{width, low})
		s.faces = append(s.faces, flat(out, along, vec.Vec3{0, 0, 1}, outer(hyperbola, rest)))
		base = append(base, out.Add(along.Mul(width)))

		ring := must(curve.NewRationalBezier([]curve.Weighted{
			{Point: out, Weight: 1}, {Point: out.Add(along.Mul(width)), Weight: 1 / corner},
			{Point: out.Mul(math.Cos(2 * half)).Add(along.Mul(math.Sin(2 * half))), Weight: 1},
		}))
		cone := between(must(curve.NewNURBS(2, []float64{0, 0, 0, 1, 1, 1}, ring.Points())), raised(1, height), raised(2, height-slope))
		// On the cone, v is the radius less 1, and a flat lies where the radius is the secant of the angle.
		const steps = 64
		var curves []curve.Curve
		for _, from := range [...]float64{0, 0.5} {
			var points []vec.Vec3
			for i := range steps + 1 {
				u := from + 0.5*float64(i)/steps
				p := ring.Eval(u).Point
				angle := math.Atan2(p.Dot(along), p.Dot(out))
				points = append(points, vec.Vec3{u, 1/math.Cos(min(angle, 2*half-angle)) - 1})
			}
			curves = append(curves, must(curve.NewNatural(points, false)))
		}
		s.faces = append(s.faces, must(patch.NewTrimmed(cone, outer(curves...))))
	}
	x, y := vec.Vec3{1}, vec.Vec3{0, 1}
	s.faces = append(s.faces, flat(vec.Vec3{}, x, y, outer(polyline(base...))),
		flat(vec.Vec3{0, 0, height}, x, y, outer(arc(vec.Vec3{}, 1, 1, 1+2*math.Pi))))
	// The chamfer takes ∫∫ slope·(r - 1)·r dr dθ from each of the prism's sectors.
	tan := math.Tan(half)
	cubed := (corner*tan + math.Log(corner+tan)) / 2 // ∫ sec³
	s.volume = float64(sides) * (height*tan - 2*slope*(cubed/3-tan/2+half/6))
	return s
}

// slivered is a box whose corners are cut off by faces that may be far thinner than the gaps.
func (d dice) slivered() shape {
	var outline []*curve.NURBS
	corners, area := [...]vec.Vec3{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}, 4.0
	var ends [4][2]vec.Vec3
	for k, c := range corners {
		width := d.magnitude(1e-7, 1e-2)
		ends[k] = [2]vec.Vec3{c.Add(corners[(k+3)%4].Sub(c).Mul(width / 2)), c.Add(corners[(k+1)%4].Sub(c).Mul(width / 2))}
		area -= width * width / 2
	}
	for k := range corners {
		outline = append(outline, segment(ends[k][0], ends[k][1]), segment(ends[k][1], ends[(k+1)%4][0]))
	}
	height := d.magnitude(0.02, 2)
	return shape{d.prism(height, outline), area * height, 2}
}

// wing has a round nose and a trailing edge that is a cusp, or a very sharp wedge.
func (d dice) wing() shape {
	thickness, wedge := d.between(0.05, 0.4), 0.0
	if d.oneIn(2) {
		wedge = d.magnitude(1e-4, 0.05)
	}
	skin := func(side float64) *curve.NURBS {
		points := []vec.Vec3{{-1}, {-1, side * thickness}, {0, side * wedge}, {1}}
		if side < 0 {
			slices.Reverse(points)
		}
		return must(curve.NewNURBS(3, []float64{0, 0, 0, 0, 1, 1, 1, 1}, curve.Unweighted(points)))
	}
	// With x' = 6t - 3t², ∫ y dx has 9/20 of the second point's y, and 3/5 of the third's.
	span := d.between(0.3, 2)
	return shape{d.prism(span, []*curve.NURBS{skin(1), skin(-1)}), 2 * (0.45*thickness + 0.6*wedge) * span, 2}
}

// plate has rounded corners that are tangent to its sides, and two holes with a thin web between them.
func (d dice) plate() shape {
	radius, web, height := d.magnitude(3e-3, 0.5), d.magnitude(3e-3, 0.1), d.magnitude(0.01, 1)
	var outline []*curve.NURBS
	inner := 1 - radius
	for k, centre := range [...]vec.Vec3{{inner, inner}, {-inner, inner}, {-inner, -inner}, {inner, -inner}} {
		round := arc(centre, radius, float64(k)*math.Pi/2, float64(k+1)*math.Pi/2)
		end := round.Points()[2].Point
		outline = append(outline, round, segment(end, vec.Vec3{-round.Points()[0].Point[1], round.Points()[0].Point[0]}))
	}
	var holes []*curve.NURBS
	area := 4 - (4-math.Pi)*radius*radius
	for _, side := range [...]float64{-1, 1} {
		r, seam := d.between(0.02, 0.35), d.between(0, 6)
		holes, area = append(holes, arc(vec.Vec3{side * (r + web/2)}, r, seam, seam+2*math.Pi)), area-math.Pi*r*r
	}
	return shape{d.prism(height, outline, holes...), area * height, -2}
}

// lens is two cones on one rim, with a seam and a pole each.
func (d dice) lens() shape {
	s := shape{euler: 2}
	for _, side := range [...]float64{-1, 1} {
		seam, height := d.between(0, 6), d.magnitude(0.01, 1)
		s.faces = append(s.faces, between(arc(vec.Vec3{}, 1, seam, seam+2*math.Pi), raised(1, 0), raised(0, side*height)))
		s.volume += math.Pi * height / 3
	}
	return s
}

// Cube returns the faces of a cube, half of them facing in. Each is cut from a larger plane, and lies
// a gap outside the cube.
func Cube(origin vec.Vec3, size, gap float64) (faces []patch.Surface) {
	for k := range 6 {
		var x, y, lift vec.Vec3
		x[(k+1)%3], y[(k+2)%3], lift[k%3] = size, size, [2]float64{-gap, size + gap}[k/3]
		faces = append(faces, flat(origin.Add(lift), x, y, must(trim.Rectangle(0, 1, 0, 1))))
	}
	return faces
}
