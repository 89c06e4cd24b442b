package subdiv_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/vec"
)

func ruled(d subdiv.Data, rules subdiv.Rules) subdiv.Data {
	d.Rules = rules
	return d
}

// The points are those that OpenSubdiv 3.5's Bfr::Surface gives at (0.13, 0.21).
func TestRulesAreOpenSubdivs(t *testing.T) {
	first := func(face ...int) func(*subdiv.Data) { return func(d *subdiv.Data) { d.Faces[0] = face } }
	for name, c := range map[string]struct {
		rules  subdiv.Rules
		change func(*subdiv.Data)
		face   int
		want   vec.Vec3
	}{
		"edge only": {subdiv.Rules{Boundary: subdiv.EdgeOnly}, func(*subdiv.Data) {}, 0, vec.Vec3{0.189086656, 0.269086656, 0.178037607}},
		"Chaikin": {subdiv.Rules{Chaikin: true}, func(d *subdiv.Data) {
			d.Creases = []subdiv.Crease{{From: 5, To: 6, Sharpness: 3}, {From: 6, To: 10, Sharpness: 0.5}, {From: 5, To: 9, Sharpness: 1.5}}
		}, 4, vec.Vec3{1.18649418, 1.26692773, -0.136410605}},
		"smooth triangles": {subdiv.Rules{SmoothTriangles: true}, func(d *subdiv.Data) {
			d.Faces = append(d.Faces[:8], []int{10, 11, 15}, []int{10, 15, 14})
		}, 5, vec.Vec3{2.13068867, 1.21021202, -0.210400727}},
		"opposed face":   {subdiv.Rules{Verbatim: true}, first(4, 5, 1, 0), 1, vec.Vec3{1.13, 0.21, 0.338506018}},
		"repeated point": {subdiv.Rules{Verbatim: true}, first(0, 1, 5, 5, 4), 4, vec.Vec3{1.13084993, 1.21098825, -0.0648915552}},
		"repeated edge":  {subdiv.Rules{Verbatim: true}, first(0, 1, 5, 10, 5, 4), 4, vec.Vec3{1.13296887, 1.21310719, -0.0654075419}},
	} {
		miss := func(rules subdiv.Rules) float64 {
			d := ruled(sheet(3), rules)
			c.change(&d)
			cage, _, err := subdiv.New(d)
			if err != nil {
				t.Fatal(err)
			}
			for i := range d.Points {
				before, _ := cage.Limit(i)
				if after, _ := cage.Refine().Refine().Limit(i); !(distance(before, after) < 1e-13) {
					t.Errorf("%s: steps move the limit of point %d from %v to %v", name, i, before, after)
				}
			}
			return distance(cage.Face(c.face).Eval(0.13, 0.21).Point, c.want)
		}
		if d := miss(c.rules); !(d < 1e-7) {
			t.Errorf("%s: %g from OpenSubdiv's point", name, d)
		}
		if miss(subdiv.Rules{}) < 1e-5 {
			t.Errorf("%s: the rule changes nothing", name)
		}
	}
}

func TestHolesShapeTheirNeighbours(t *testing.T) {
	whole, d := newCage(t, cube()), cube()
	d.Holes = []int{1}
	c := newCage(t, d)
	m := patch.NewModel(c.Surfaces()...)
	if want := patch.NewModel(whole.Surfaces()...).Area() * 5 / 6; math.Abs(m.Area()-want) > 1e-6 || !c.Face(1).Hole() || c.Face(1).Patches() != nil {
		t.Errorf("the area is %g, want %g", m.Area(), want)
	}
	checkPatches(t, m)
	if n := len(c.Refine().Surfaces()); n != 20 {
		t.Errorf("a step has %d faces that are no holes", n)
	}
}

func TestNoBoundaryKeepsTheInnerFaces(t *testing.T) {
	d := ruled(sheet(4), subdiv.Rules{Boundary: subdiv.NoBoundary})
	if c := newCage(t, d); len(c.Surfaces()) != 4 || len(c.Refine().Surfaces()) != 16 || len(c.Data().Holes) != 0 {
		t.Errorf("%d faces are left, and %d after a step", len(c.Surfaces()), len(c.Refine().Surfaces()))
	}
	for i := range 4 { // Face 1 and face 2 now touch only infinite creases.
		d.Creases = append(d.Creases, subdiv.Crease{From: i, To: i + 1, Sharpness: subdiv.Infinite})
	}
	if n := len(newCage(t, d).Surfaces()); n != 6 {
		t.Errorf("%d faces are left beside a sharp border", n)
	}
}

// Two faces that lie back to back shrink to a flat lens. The areas are OpenSubdiv's.
func TestValenceTwo(t *testing.T) {
	for want, d := range map[float64]subdiv.Data{
		0.06618014:  {Points: []vec.Vec3{{}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, Faces: [][]int{{0, 1, 2, 3}, {3, 2, 1, 0}}},
		0.007491551: {Points: []vec.Vec3{{}, {1, 0, 0}, {0.5, 1, 0}}, Faces: [][]int{{0, 1, 2}, {2, 1, 0}}},
	} {
		c := newCage(t, d)
		for _, c := range []*subdiv.Cage{c, c.WithSlack(1e-4), c.Refine().Refine()} {
			if area := patch.NewModel(c.Surfaces()...).Area(); math.Abs(area/want-1) > 1e-3 {
				t.Errorf("%s, %d faces: the area is %g, want %g", c.Scheme(), c.NumFaces(), area, want)
			}
		}
	}
}

func TestAPoleOfQuadsKeepsItsRepeats(t *testing.T) {
	d := tower(5)
	for i := 2; i < len(d.Faces); i += 2 {
		d.Faces[i] = append(d.Faces[i], 10)
	}
	c, _, err := subdiv.New(d)
	if err != nil {
		t.Fatal(err)
	}
	if tip, _ := c.Limit(10); tip != d.Points[10] || !reflect.DeepEqual(c.Data().Faces, d.Faces) {
		t.Errorf("the pole ends at %v, with the faces %v", tip, c.Data().Faces)
	}
}

func TestMoreSlackTakesFewerPatches(t *testing.T) {
	creased := cube()
	for _, face := range creased.Faces[:2] {
		for k, from := range face {
			creased.Creases = append(creased.Creases, subdiv.Crease{From: from, To: face[(k+1)%4], Sharpness: 9.5})
		}
	}
	for _, d := range []subdiv.Data{tower(5), triangulated(tower(5)), creased} {
		c, patches := newCage(t, d), math.MaxInt
		for _, share := range []float64{0, 2e-5, 4e-4} {
			m := patch.NewModel(c.WithSlack(share).Surfaces()...)
			if len(m.Patches) >= patches || m.Slack > max(share, 3e-7)*m.Bounds().Diagonal() || slices.ContainsFunc(m.Edges, patch.Edge.Open) {
				t.Errorf("%s with %g: %d patches after %d, with the slack %g", c.Scheme(), share, len(m.Patches), patches, m.Slack)
			}
			patches = len(m.Patches)
			checkDensely(t, m, len(m.Surfaces), 20)
		}
	}
}
