package brep_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// checkStructure checks what holds in every topology: loops are closed, each use of an edge is in one
// loop of its face, arcs end within their face's tolerance of their vertices, and neighbours face one way.
func checkStructure(t *testing.T, m *patch.Model) *brep.Model {
	t.Helper()
	top, uses := brep.Of(m), map[brep.Coedge]int32{}
	noise := 1e-12 * (m.Bounds().Diagonal() + m.Bounds().Center().Len())
	for i, face := range top.Faces {
		for _, loop := range face.Loops {
			for k, c := range loop {
				if _, twice := uses[c]; twice || top.Edges[c.Edge].Faces[c.Use] != int32(i) {
					t.Fatalf("face %d has the coedge %v, which is not its own", i, c)
				}
				uses[c] = int32(i)
				_, end := ends(top, c)
				if start, _ := ends(top, loop[(k+1)%len(loop)]); start != end {
					t.Errorf("a loop of face %d jumps from vertex %d to %d", i, end, start)
				}
				if off := top.Arc(c).At(1).Sub(top.Vertices[end].Point).Len(); off > face.Tolerance+noise {
					t.Errorf("face %d ends %g from a vertex, with a tolerance of %g", i, off, face.Tolerance)
				}
			}
		}
	}
	for i, e := range top.Edges {
		_, first := uses[brep.Coedge{Edge: int32(i)}]
		_, second := uses[brep.Coedge{Edge: int32(i), Use: 1}]
		if !first || second != e.Shared() {
			t.Errorf("edge %d is not in the loops of its faces", i)
		}
		if e.Shared() && e.Opposed() == (m.Flipped(int(top.Faces[e.Faces[0]].Surface)) == m.Flipped(int(top.Faces[e.Faces[1]].Surface))) {
			t.Errorf("the faces of edge %d disagree", i)
		}
	}
	return top
}

func ends(top *brep.Model, c brep.Coedge) (start, end int32) {
	e := &top.Edges[c.Edge]
	if e.Arcs[c.Use].Backward() {
		return e.To, e.From
	}
	return e.From, e.To
}

func freeEdges(top *brep.Model) (n int) {
	for i := range top.Edges {
		if top.Edges[i].Free() {
			n++
		}
	}
	return n
}

func TestCubeAtEveryScaleAndGap(t *testing.T) {
	for _, size := range []float64{1e-6, 1, 1e6} {
		for _, gap := range []float64{0, 1e-7, 1e-5, 3e-4} {
			centre := vec.Vec3{3.5, 0.5, 0.5}.Mul(size)
			m := patch.NewModel(testmodel.Cube(vec.Vec3{3 * size}, size, gap*size)...)
			top := checkStructure(t, m)
			if len(top.Vertices) != 8 || len(top.Edges) != 12 || m.Solids() != 1 || math.Abs(m.Volume()/(size*size*size)-1) > 1e-9+7*gap {
				t.Errorf("size %g, gap %g: %d vertices, %d edges, %d solids of volume %g", size, gap, len(top.Vertices), len(top.Edges), m.Solids(), m.Volume())
			}
			for i := range m.Patches {
				if point, normal := m.Reference(i, 0.5, 0.5); normal.Dot(point.Sub(centre)) <= 0 {
					t.Errorf("size %g, gap %g: face %d faces in", size, gap, i)
				}
			}
		}
	}
}

func TestGeneratedSolidsClose(t *testing.T) {
	for seed := range uint64(500) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			m := testmodel.AwkwardSolid(seed).Convert()
			if free := freeEdges(checkStructure(t, m)); free > 0 || m.Solids() != 1 {
				t.Errorf("%d free edges and %d solids", free, m.Solids())
			}
		})
	}
}

func TestNoisyFacesHaveAStructure(t *testing.T) {
	for seed := range uint64(200) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { checkStructure(t, testmodel.NoisyFaces(seed).Convert()) })
	}
}

func TestWideGapsAreSewnOnlyToCloseAShell(t *testing.T) {
	faces := testmodel.Cube(vec.Vec3{}, 1, 2e-3)
	for _, c := range []struct {
		name         string
		contents     patch.Contents
		free, solids int
	}{
		{"no resolution", patch.Contents{Surfaces: faces}, 24, 0},
		{"an understated resolution", patch.Contents{Surfaces: faces, Resolution: 1e-9}, 0, 1},
		{"a face missing", patch.Contents{Surfaces: faces[1:], Resolution: 1e-9}, 20, 0},
		{"a face missing, and an honest resolution", patch.Contents{Surfaces: faces[1:], Resolution: 5e-3}, 4, 0},
	} {
		m := c.contents.Convert()
		if free := freeEdges(checkStructure(t, m)); free != c.free || m.Solids() != c.solids {
			t.Errorf("%s: %d free edges and %d solids", c.name, free, m.Solids())
		}
	}
}

func TestWhatIsNotAGapStaysOpen(t *testing.T) {
	square := func(z float64, loops ...trim.Loop) patch.Surface {
		return must(patch.NewTrimmed(must(patch.NewBilinear(vec.Vec3{0, 0, z}, vec.Vec3{1, 0, z}, vec.Vec3{0, 1, z}, vec.Vec3{1, 1, z})), loops...))
	}
	whole, pinhole := must(trim.Rectangle(0, 1, 0, 1)), must(trim.Rectangle(0.5, 0.5001, 0.5, 0.5001))
	pinhole.Hole = true
	for name, c := range map[string]struct {
		surfaces []patch.Surface
		free     int
	}{
		"two skins":      {[]patch.Surface{square(0, whole), square(1e-3, whole)}, 8},
		"a pinhole":      {[]patch.Surface{square(0, pinhole)}, 8},
		"a narrow strip": {[]patch.Surface{square(0, must(trim.Rectangle(0, 1, 0.5, 0.5001)))}, 4},
	} {
		m := patch.Contents{Surfaces: c.surfaces, Resolution: 1e-7}.Convert()
		if free := freeEdges(checkStructure(t, m)); free != c.free || m.Solids() != 0 {
			t.Errorf("%s: %d free edges and %d solids", name, free, m.Solids())
		}
	}
}

func TestVoidsAndSolidsThatTouch(t *testing.T) {
	cube := func(x, y, z, size float64) []patch.Surface { return testmodel.Cube(vec.Vec3{x, y, z}, size, 0) }
	for name, c := range map[string]struct {
		surfaces []patch.Surface
		solids   int
		volume   float64
	}{
		"a void":             {slices.Concat(cube(1, 1, 1, 1), cube(0, 0, 0, 3)), 1, 26},
		"a very thin wall":   {slices.Concat(cube(0, 0, 0, 1), cube(0.002, 0.002, 0.002, 0.996)), 1, 1 - 0.996*0.996*0.996},
		"a solid in a void":  {slices.Concat(cube(1, 1, 1, 3), cube(2, 2, 2, 1), cube(0, 0, 0, 5)), 2, 99},
		"one that sticks in": {slices.Concat(cube(0, 0, 0, 3), cube(2.2, 1, 1, 1)), 2, 28},
		"face to face":       {slices.Concat(cube(0, 0, 0, 1), cube(1, 0, 0, 1)), 2, 2},
		"edge to edge":       {slices.Concat(cube(0, 0, 0, 1), cube(1, 1, 0, 1)), 2, 2},
		"corner to corner":   {slices.Concat(cube(0, 0, 0, 1), cube(1, 1, 1, 1)), 2, 2},
	} {
		m := patch.NewModel(c.surfaces...)
		if top := checkStructure(t, m); m.Solids() != c.solids || math.Abs(m.Volume()-c.volume) > 1e-9 || len(top.Vertices) != 8*len(c.surfaces)/6 {
			t.Errorf("%s: %d solids of volume %g, with %d vertices", name, m.Solids(), m.Volume(), len(top.Vertices))
		}
	}
}

// placed returns some faces in several places, as a file with instances states them.
func placed(faces []patch.Surface, places ...affine.Map) (c patch.Contents) {
	a := &brep.Assembly{}
	for i, place := range places {
		a.Placements = append(a.Placements, brep.Placement{Place: place})
		for _, f := range faces {
			c.Surfaces, a.Origins = append(c.Surfaces, testmodel.Moved(f, place)), append(a.Origins, brep.Origin{Placement: int32(i)})
		}
	}
	brep.State(&c, a)
	return c
}

func TestAPartIsSewnOnce(t *testing.T) {
	mirror := affine.Identity
	mirror.X[0] = -1
	cube := testmodel.Cube(vec.Vec3{}, 1, 0)
	m := placed(cube, affine.Identity, affine.Frame(vec.Vec3{5}, vec.Vec3{1, 2, 3}, vec.Vec3{}), mirror, affine.Frame(vec.Vec3{1}, vec.Vec3{0, 0, 1}, vec.Vec3{1})).Convert()
	if top := checkStructure(t, m); len(top.Parts) != 2 || len(top.Edges) != 24 || m.Solids() != 4 || math.Abs(m.Volume()-4) > 1e-9 {
		t.Errorf("%d parts, %d edges, and %d solids of volume %g", len(top.Parts), len(top.Edges), m.Solids(), m.Volume())
	}
	// A box that is open at x = 0 closes with its mirror image.
	if halves := placed(cube[1:], affine.Identity, mirror).Convert(); halves.Solids() != 1 || math.Abs(halves.Volume()-2) > 1e-9 {
		t.Errorf("two halves make %d solids of volume %g", halves.Solids(), halves.Volume())
	}
}

func TestSheetsEndAtCreases(t *testing.T) {
	profile := must(curve.NewNURBS(2, []float64{0, 0, 0, 1, 1e3, 1e3, 1001, 1001, 1001}, curve.Unweighted([]vec.Vec3{{0, 0}, {1, 1}, {2, 1}, {3, 0}, {4, 1}, {5, 0}})))
	surface := must(patch.NewExtrusion(profile, vec.Vec3{0, 0, 1}))
	top := checkStructure(t, patch.Contents{Surfaces: []patch.Surface{surface}, Resolution: 1e-6}.Convert())
	if len(top.Faces) != 2 || len(top.Faces[0].Sheet.Cells) != 2 || freeEdges(top) != 6 || !top.Faces[0].Sheet.Creases[2] {
		t.Fatalf("%d faces with %d free edges", len(top.Faces), freeEdges(top))
	}
	sheet := top.Faces[0].Sheet
	for _, place := range []vec.Vec2{{0, 0}, {0.1, 0.3}, {0.7, 0.9}, {1, 1}} {
		uv := sheet.UV(place)
		if back := sheet.Place(sheet.InBox(uv)); back.Sub(place).Len() > 1e-12 || sheet.Point(place).Sub(surface.Eval(uv[0], uv[1]).Point).Len() > 1e-12 {
			t.Errorf("%v is at %v of the surface, and comes back as %v", place, uv, back)
		}
	}
	if stop := sheet.Axes[0].Stops[1]; stop < 0.2 || stop > 0.8 {
		t.Errorf("the first span has %g of the sheet: that follows the knots, not the lengths", stop)
	}
}

func TestWeldedSolidsHaveVolumes(t *testing.T) {
	meridian := must(curve.NewArc(vec.Vec3{}, vec.Vec3{2}, vec.Vec3{0, 0, 2}, -math.Pi/2, math.Pi/2))
	for turn, want := range map[float64]float64{2 * math.Pi: 32 * math.Pi / 3, 6: 0} {
		m := patch.NewModel(must(patch.NewRevolution(meridian, vec.Vec3{}, vec.Vec3{0, 0, -1}, 0, turn)))
		if math.Abs(m.Volume()-want) > 1e-6 || (m.Solids() == 1) != (want > 0) || len(brep.Of(m).Faces) > 0 {
			t.Errorf("a turn of %g has %d solids of volume %g, and %d faces to sew", turn, m.Solids(), m.Volume(), len(brep.Of(m).Faces))
		}
	}
}
