package scenes

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// The flanged coupling's measures, in millimetres.
const (
	boltCount                          = 6
	boltCircle, boltRadius, holeRadius = 38, 4, 4.4
	flangeRadius, flangeThickness      = 50, 10
	hubRadius, hubLength, boreRadius   = 22, 30, 12
)

// assembly is a flanged shaft coupling, drawn apart along its axis: five parts in 22 places.
func assembly(d *draft) {
	const apart = 16 // from the middle to each flange
	w := workshop{draft: d, assembly: &brep.Assembly{Placements: []brep.Placement{{Place: affine.Identity}}, Millimetres: true}}
	d.Resolution = 1e-6
	flange, shaft, bolt, washer, nut := w.flange(), w.shaft(), w.bolt(), w.washer(), w.nut()
	coupling := w.place(0, &machinePart{name: "coupling"}, affine.Frame(vec.Vec3{}, xAxis, zAxis))
	for _, side := range [...]float64{1, -1} {
		half := w.place(coupling, &machinePart{name: "half"}, affine.Frame(zAxis.Mul(side*apart), zAxis.Mul(side), xAxis))
		w.place(half, flange, affine.Identity)
		w.place(half, shaft, lifted(4))
	}
	for k := range boltCount {
		fastener := w.place(coupling, &machinePart{name: "fastener"}, affine.Frame(boltCentre(k), zAxis, boltCentre(k)))
		w.place(fastener, bolt, lifted(apart+flangeThickness+7))
		w.place(fastener, washer, lifted(-apart-flangeThickness-9))
		w.place(fastener, nut, lifted(-apart-flangeThickness-24))
	}
	brep.State(&d.Contents, w.assembly)
}

func lifted(z float64) affine.Map { return affine.Frame(zAxis.Mul(z), zAxis, xAxis) }

func boltCentre(k int) vec.Vec3 {
	sin, cos := math.Sincos(2 * math.Pi * (float64(k) + 0.5) / boltCount)
	return vec.Vec3{boltCircle * cos, boltCircle * sin}
}

// machinePart is a solid round the z axis, as loose faces.
type machinePart struct {
	name   string
	colour color.RGBA
	faces  []patch.Surface
}

// workshop makes parts, and places them in a draft.
type workshop struct {
	*draft
	assembly *brep.Assembly
	names    []string // of the parts so far
}

// place adds an instance within another, and returns its number.
func (w *workshop) place(parent int32, part *machinePart, within affine.Map) int32 {
	if !slices.Contains(w.names, part.name) {
		w.names = append(w.names, part.name)
	}
	index, place := int32(len(w.assembly.Placements)), w.assembly.Placements[parent].Place.After(within)
	w.assembly.Placements = append(w.assembly.Placements, brep.Placement{Part: int32(slices.Index(w.names, part.name)), Place: place, Parent: parent, Name: part.name})
	w.part(part.name, part.colour)
	for _, face := range part.faces {
		w.surface(patch.WithControls(face, place.Points(patch.Controls(face))))
		w.assembly.Origins = append(w.assembly.Origins, brep.Origin{Placement: index})
	}
	return index
}

// keep adds the result of a constructor to a part.
func (w *workshop) keep(part *machinePart) func(patch.Surface, error) {
	return func(s patch.Surface, err error) {
		if w.ok(err) {
			part.faces = append(part.faces, s)
		}
	}
}

func (w *workshop) circle(centre vec.Vec3, radius float64) *curve.NURBS {
	c, err := curve.NewArc(centre, xAxis.Mul(radius), yAxis.Mul(radius), 0, 2*math.Pi)
	w.ok(err)
	return c
}

// profilePoint is a corner of a turned profile: its radius and height, and the weight of a fillet's corner or 0.
type profilePoint struct{ radius, z, weight float64 }

// fillet is the weight that makes a quarter circle of a right-angled corner.
const fillet = math.Sqrt2 / 2

// turn adds a face for each line and fillet of a profile, turned about a vertical axis.
func (w *workshop) turn(part *machinePart, axis vec.Vec3, profile ...profilePoint) {
	unit := w.circle(vec.Vec3{}, 1)
	for len(profile) > 1 {
		n := 2
		if profile[1].weight > 0 {
			n = 3
		}
		d := patch.NURBSData{DegreeU: 2, NU: len(unit.Points()), KnotsU: unit.Knots(), DegreeV: n - 1, NV: n}
		d.KnotsV = slices.Concat(make([]float64, n), slices.Repeat([]float64{1}, n))
		for _, s := range profile[:n] {
			for _, c := range unit.Points() {
				d.Points = append(d.Points, patch.Weighted{Point: axis.Add(c.Point.Mul(s.radius)).Add(zAxis.Mul(s.z)), Weight: c.Weight * cmp.Or(s.weight, 1)})
			}
		}
		w.keep(part)(patch.NewNURBS(d))
		profile = profile[n-1:]
	}
}

// plate adds a level face within an outline, with holes.
func (w *workshop) plate(part *machinePart, z float64, outline curve.Curve, holes ...curve.Curve) {
	const reach = flangeRadius
	knots := []float64{-reach, -reach, reach, reach}
	plane, err := patch.NewNURBS(patch.NURBSData{
		DegreeU: 1, DegreeV: 1, NU: 2, NV: 2, KnotsU: knots, KnotsV: knots,
		Points: curve.Unweighted([]vec.Vec3{{-reach, -reach, z}, {reach, -reach, z}, {-reach, reach, z}, {reach, reach, z}}),
	})
	loops := []trim.Loop{{Curves: []curve.Curve{outline}}}
	for _, hole := range holes {
		loops = append(loops, trim.Loop{Curves: []curve.Curve{hole}, Hole: true})
	}
	if w.ok(err) {
		w.keep(part)(patch.NewTrimmed(plane, loops...))
	}
}

func (w *workshop) flange() *machinePart {
	const chamfer, blend = 1.5, 5
	part, holes := &machinePart{name: "flange", colour: teal}, []curve.Curve(nil)
	for k := range boltCount {
		holes = append(holes, w.circle(boltCentre(k), holeRadius))
		w.turn(part, boltCentre(k), profilePoint{radius: holeRadius, z: flangeThickness}, profilePoint{radius: holeRadius})
	}
	rim := w.circle(vec.Vec3{}, flangeRadius-chamfer)
	w.plate(part, 0, rim, append(holes, w.circle(vec.Vec3{}, boreRadius))...)
	w.plate(part, flangeThickness, rim, append(holes, w.circle(vec.Vec3{}, hubRadius+blend))...)
	w.turn(part, vec.Vec3{}, []profilePoint{
		{flangeRadius - chamfer, 0, 0}, {flangeRadius, chamfer, 0}, {flangeRadius, flangeThickness - chamfer, 0}, {flangeRadius - chamfer, flangeThickness, 0},
	}...)
	w.turn(part, vec.Vec3{}, []profilePoint{
		{hubRadius + blend, flangeThickness, 0}, {hubRadius, flangeThickness, fillet}, {hubRadius, flangeThickness + blend, 0},
		{hubRadius, hubLength - 2, 0}, {hubRadius, hubLength, fillet}, {hubRadius - 2, hubLength, 0}, {boreRadius, hubLength, 0}, {boreRadius, 0, 0},
	}...)
	return part
}

func (w *workshop) shaft() *machinePart {
	const radius, length = boreRadius - 0.1, 62
	part := &machinePart{name: "shaft", colour: ivory}
	w.turn(part, vec.Vec3{}, []profilePoint{{0, 0, 0}, {radius - 1, 0, 0}, {radius, 1, 0}, {radius, length - 1.5, 0}, {radius - 1.5, length, 0}, {0, length, 0}}...)
	return part
}

// hexagon adds a prism from z = 0, whose ends have round holes of two radii.
func (w *workshop) hexagon(part *machinePart, height, below, above float64) {
	const acrossCorners = 15
	corners := make([]vec.Vec3, 6)
	for k := range corners {
		sin, cos := math.Sincos(math.Pi * float64(k) / 3)
		corners[k] = vec.Vec3{cos, sin}.Mul(acrossCorners / 2.0)
	}
	for k, a := range corners {
		b, up := corners[(k+1)%6], zAxis.Mul(height)
		w.keep(part)(patch.NewBilinear(a, b, a.Add(up), b.Add(up)))
	}
	if outline, err := curve.NewPolyline(corners, true); w.ok(err) {
		w.plate(part, 0, outline, w.circle(vec.Vec3{}, below))
		w.plate(part, height, outline, w.circle(vec.Vec3{}, above))
	}
}

func (w *workshop) bolt() *machinePart {
	const head, length, crown = 5, 72, 6
	part := &machinePart{name: "bolt", colour: gold}
	w.hexagon(part, head, boltRadius, crown)
	w.turn(part, vec.Vec3{}, []profilePoint{{crown, head, 0}, {crown - 1, head + 0.6, 0}, {0, head + 0.6, 0}}...)
	w.turn(part, vec.Vec3{}, []profilePoint{{0, -length, 0}, {boltRadius - 0.8, -length, 0}, {boltRadius, 0.8 - length, 0}, {boltRadius, 0, 0}}...)
	return part
}

func (w *workshop) washer() *machinePart {
	const radius, thickness = 8, 1.6
	part := &machinePart{name: "washer", colour: blue}
	w.turn(part, vec.Vec3{}, []profilePoint{{holeRadius, 0, 0}, {radius, 0, 0}, {radius, thickness, 0}, {holeRadius, thickness, 0}, {holeRadius, 0, 0}}...)
	return part
}

func (w *workshop) nut() *machinePart {
	const height, lead = 6.5, 0.8
	part := &machinePart{name: "nut", colour: coral}
	w.hexagon(part, height, boltRadius+lead, boltRadius+lead)
	w.turn(part, vec.Vec3{}, []profilePoint{{boltRadius + lead, height, 0}, {boltRadius, height - lead, 0}, {boltRadius, lead, 0}, {boltRadius + lead, 0, 0}}...)
	return part
}
