package measure

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/inspect"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes"
	"tessview/vec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*max(math.Abs(want), 1)) {
		t.Errorf("%s is %.13g, want %.13g", what, got, want)
	}
}

// pointer aims at a model that a similarity has moved, in the model's first coordinates.
type pointer struct {
	*testing.T
	*Snapper
	place affine.Map
	scale float64
}

// at looks from a direction at a place, and wants a kind of thing there.
func (p pointer) at(kind Kind, target, from vec.Vec3) Thing {
	p.Helper()
	eye := p.place.Point(target.Add(from.Normalize().Mul(20)))
	thing, ok := p.Snap(Aim{Origin: eye, Direction: p.place.Point(target).Sub(eye).Normalize(), Spread: 0.05 / 20})
	if !ok || thing.Kind != kind {
		p.Fatalf("at %v there is %+v, want a %v", target, thing, kind)
	}
	return thing
}

// block is a wedge 4 long, 3 wide and from 1 to 2 high, with a round hole of radius 0.5 in its floor, and an
// elliptical one.
func block() []patch.Surface {
	quad := func(a, b, c, d vec.Vec3) patch.Surface { return must(patch.NewBilinear(a, b, c, d)) }
	hole := func(u, v, wide, tall float64) trim.Loop {
		return trim.Loop{Hole: true, Curves: []curve.Curve{must(curve.NewArc(vec.Vec3{u / 4, v / 3}, vec.Vec3{wide / 4}, vec.Vec3{0, tall / 3}, 0, 2*math.Pi))}}
	}
	o, x, y, xy := vec.Vec3{}, vec.Vec3{4}, vec.Vec3{0, 3}, vec.Vec3{4, 3}
	low, high := vec.Vec3{0, 0, 1}, vec.Vec3{0, 0, 2}
	return []patch.Surface{
		must(patch.NewTrimmed(quad(o, x, y, xy), hole(1, 1, 0.5, 0.5), hole(3, 2, 0.5, 0.3), hole(3, 0.7, 0.25, 0.25))),
		quad(low, x.Add(high), y.Add(low), xy.Add(high)),
		quad(o, y, low, y.Add(low)), quad(x, xy, x.Add(high), xy.Add(high)),
		quad(o, x, low, x.Add(high)), quad(y, xy, y.Add(low), xy.Add(high)),
	}
}

// ellipsePerimeter is by the arithmetic-geometric mean.
func ellipsePerimeter(a, b float64) float64 {
	sum, weight := (a*a+b*b)/2, 1.0
	for range 8 {
		sum -= weight * (a - b) * (a - b) / 4
		a, b, weight = (a+b)/2, math.Sqrt(a*b), 2*weight
	}
	return 2 * math.Pi * sum / a
}

func TestValuesMatchClosedFormsAtAnyScaleAndPlace(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func() vec.Vec3 { return vec.Vec3{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()} }
	for _, scale := range []float64{1, 1e-4, 1e5, 3} {
		place, faces := affine.Frame(random().Mul(30*scale), random(), random()).After(affine.Scale(scale)), block()
		for i, s := range faces {
			faces[i] = testmodel.Moved(s, place)
		}
		m := patch.NewModel(faces...)
		p := pointer{t, NewSnapper(m, inspect.NewPicker(m), false), place, scale}
		distance := func(what string, a, b Thing, want float64) {
			t.Helper()
			wantNear(t, what, Between(a, b).Distance()/scale, want)
			wantNear(t, what+" backwards", Between(b, a).Distance()/scale, want)
		}
		below := vec.Vec3{0.1, -0.2, -1}
		origin, far := p.at(Vertex, vec.Vec3{0.02, 0.01, 0}, below), p.at(Vertex, vec.Vec3{4.02, 3, 2}, vec.Vec3{1, 1, 1})
		distance("the diagonal", origin, far, math.Sqrt(29))

		circle, small := p.at(OnEdge, vec.Vec3{1.37, 1.37, 0}, below), p.at(OnEdge, vec.Vec3{3.2, 0.87, 0}, below)
		wantNear(t, "the circumference", circle.Edge.Length()/scale, math.Pi)
		wantNear(t, "the radius", circle.Edge.Circle.Radius/scale, 0.5)
		distance("the corner to the centre", origin, p.at(Centre, vec.Vec3{1.02, 1, 0}, below), math.Sqrt2)
		distance("the corner to the circle", origin, circle, math.Sqrt2-0.5)
		distance("the wall between the holes", circle, small, math.Hypot(2, 0.3)-0.75)
		wantNear(t, "the holes' pitch", Between(circle, small).Centres/scale, math.Hypot(2, 0.3))

		oval := p.at(OnEdge, vec.Vec3{3, 2.31, 0}, below)
		wantNear(t, "the ellipse", oval.Edge.Length()/scale, ellipsePerimeter(0.5, 0.3))
		if oval.Edge.Circle != nil {
			t.Error("the ellipse was taken for a circle")
		}

		slope, ridge := p.at(OnEdge, vec.Vec3{2, -0.01, 1.5}, vec.Vec3{0, -1, 1}), p.at(OnEdge, vec.Vec3{2, 3, 0}, vec.Vec3{0, 1, -1})
		wantNear(t, "the slope's length", slope.Edge.Length()/scale, math.Sqrt(17))
		wantNear(t, "the slope's angle", Between(slope, ridge).Angle, degrees(math.Atan(0.25)))
		distance("two skew edges", slope, ridge, math.Sqrt(10))
		distance("the ellipse to the edge", oval, ridge, 0.7)

		left, right := p.at(OnPlane, vec.Vec3{0, 1, 0.5}, vec.Vec3{-1, 0.2, 0}), p.at(OnPlane, vec.Vec3{4, 2, 1.3}, vec.Vec3{1, 0, 0.3})
		roof := p.at(OnPlane, vec.Vec3{2, 1.5, 1.5}, vec.Vec3{0, 0, 1})
		distance("two parallel faces", left, right, 4)
		distance("the circle to a face", circle, right, 2.5)
		distance("the corner to the roof", origin, roof, 4/math.Sqrt(17))
		wantNear(t, "the roof's angle", Between(right, roof).Angle, 90-degrees(math.Atan(0.25)))
		if r := Between(left, right); !math.IsNaN(r.Angle) {
			t.Errorf("parallel faces have an angle of %g", r.Angle)
		}
		// This corner is behind the roof.
		p.at(OnPlane, vec.Vec3{}, vec.Vec3{1, 1, 1.5})
	}
}

func TestInstancesAreMeasuredInTheirPlaces(t *testing.T) {
	instances := testmodel.Lattice(1)
	instances = append(instances, testmodel.Subfigure{Place: affine.Frame(vec.Vec3{9, 0, 0}, vec.Vec3{0, 0, 1}, vec.Vec3{0, 1, 0})})
	m := must(scenes.Options{Compact: true}.Read(strings.NewReader(testmodel.Subfigures(false, instances...)), "bowls.igs")).Model()
	p := pointer{t, NewSnapper(m, inspect.NewPicker(m), false), affine.Identity, 1}
	above := vec.Vec3{0, 0.1, 1}
	rim := p.at(OnEdge, vec.Vec3{9.6, 0.8, 1}, above)
	wantNear(t, "the rim", rim.Edge.Length(), 2*math.Pi)
	wantNear(t, "the centre's place", p.at(Centre, vec.Vec3{9, 0.01, 1}, above).Point.Sub(vec.Vec3{9, 0, 1}).Len(), 0)
	// The bowl's seam is no edge.
	p.at(OnSurface, vec.Vec3{9, 0.6, 0.2}, above)
}

func TestStatedEdgesAreExact(t *testing.T) {
	m := must(scenes.Options{Compact: true}.Open(filepath.Join(testenv.Corpus(t), "step", "nx_as1.step"))).Model()
	circles := 0
	for i := range m.Surfaces {
		for _, e := range edgesOf(m, i, true) {
			if shape := Recognise(m, i); shape.Form == Cylinder && e.Circle != nil {
				circles++
				wantNear(t, "a cylinder's rim", e.Circle.Radius, shape.Radius)
			}
		}
	}
	if circles < 20 {
		t.Errorf("only %d circles", circles)
	}
}

func TestFreeCurvesAreMeasured(t *testing.T) {
	m := patch.Contents{Curves: []curve.Curve{must(curve.NewBezier([]vec.Vec3{{0, 0}, {0.5, 0}, {1, 1}}))}}.Convert()
	p := pointer{t, NewSnapper(m, inspect.NewPicker(m), false), affine.Identity, 1}
	wantNear(t, "the parabola", p.at(OnEdge, vec.Vec3{0.5, 0.26}, vec.Vec3{0, 0, 1}).Edge.Length(), math.Sqrt(5)/2+math.Asinh(2)/4)
}

func TestSurfacesAreToldByTheirShape(t *testing.T) {
	z := vec.Vec3{0, 0, 1}
	line := func(a, b vec.Vec3) curve.Curve { return must(curve.NewPolyline([]vec.Vec3{a, b}, false)) }
	arc := func(x, radius, from, to float64) curve.Curve {
		return must(curve.NewArc(vec.Vec3{x}, vec.Vec3{radius}, z.Mul(radius), from, to))
	}
	for _, c := range []struct {
		profile curve.Curve
		want    Shape
	}{
		{line(vec.Vec3{1}, vec.Vec3{2}), Shape{Form: Plane}},
		{line(vec.Vec3{1.7}, vec.Vec3{1.7, 0, 30}), Shape{Form: Cylinder, Radius: 1.7}},
		{line(vec.Vec3{1}, vec.Vec3{2, 0, math.Sqrt(3)}), Shape{Form: Cone, HalfAngle: 30}},
		{arc(0, 2.5, -math.Pi/2, 1), Shape{Form: Sphere, Radius: 2.5}},
		{arc(4, 0.3, 2, 3), Shape{Form: Torus, Radius: 0.3, Major: 4}},
		{must(curve.NewBezier([]vec.Vec3{{1}, {2, 0, 1}, {1, 0, 2}, {3, 0, 3}})), Shape{Form: RationalSpline, Degrees: [2]int{2, 3}}},
	} {
		for _, sweep := range []float64{2 * math.Pi, 0.3} {
			got := Recognise(patch.NewModel(must(patch.NewRevolution(c.profile, vec.Vec3{}, z, 0, sweep))), 0)
			if got.Form != c.want.Form || got.Degrees != c.want.Degrees {
				t.Errorf("got %+v, want %+v", got, c.want)
			}
			wantNear(t, "the radius", got.Radius, c.want.Radius)
			wantNear(t, "the major radius", got.Major, c.want.Major)
			wantNear(t, "the half angle", got.HalfAngle, c.want.HalfAngle)
		}
	}
}

func TestUnits(t *testing.T) {
	inch := UnitOf("inch, millimetre")
	for got, want := range map[string]string{
		inch.Length(38.1): "1.5 in", inch.Area(25.4 * 50.8): "2 in²", UnitOf("millimetre").Volume(1234567): "1234600 mm³",
		UnitOf("").Triple(vec.Vec3{1, 1e-17, -2}, ", ", 1): "1, 0, -2",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
