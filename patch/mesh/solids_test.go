package mesh_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/mesh"
	"tessview/vec"
)

var seeds = flag.Uint64("seeds", 100, "how many generated solids to try")

// checkWatertight checks that a mesh is closed, manifold and outward, also in float32, and says so itself.
func checkWatertight(t *testing.T, what string, m *mesh.Mesh) topology {
	t.Helper()
	top := topologyOf(m)
	if top != (topology{euler: top.euler, volume: top.volume}) || !(top.volume > 0) || m.OpenEdges+m.NonmanifoldEdges+len(m.Leaks) > 0 {
		t.Errorf("%s: %+v; it reports %d open edges, %d non-manifold ones and the leaks %v", what, top, m.OpenEdges, m.NonmanifoldEdges, m.Leaks)
	}
	return top
}

// checkDeviation checks that a mesh is no farther from the surfaces than it says.
func checkDeviation(t *testing.T, what string, model *patch.Model, m *mesh.Mesh, tolerance float64) {
	t.Helper()
	out, back := meshToSurface(model, m, effort/40), surfaceToMesh(model, m, effort/4, 4*max(tolerance, m.Deviation))
	if max(out, back) > m.Deviation+0.01*tolerance {
		t.Errorf("%s: in tolerances, the mesh is %.3f from the surface, the surface %.3f from the mesh, and the deviation %.3f",
			what, out/tolerance, back/tolerance, m.Deviation/tolerance)
	}
}

func TestAwkwardSolidsAreWatertight(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			solid := testmodel.AwkwardSolid(seed)
			model := solid.Convert()
			diagonal, area := model.Bounds().Diagonal(), model.Area()
			name := fmt.Sprintf("%s with noise %.1e", solid.Kind, solid.Noise/diagonal)
			if model.Solids() != 1 || math.Abs(model.Volume()-solid.Volume) > 2e-4*solid.Volume+solid.Noise*area {
				t.Fatalf("%s: %d solids of volume %g, want one of %g", name, model.Solids(), model.Volume(), solid.Volume)
			}
			for _, share := range []float64{0.1, 1e-2, 1e-3, 1e-4, 1e-5} {
				what, tolerance := fmt.Sprint(name, " at ", share), share*diagonal
				m := meshOf(t, model, mesh.Options{Tolerance: tolerance})
				top := checkWatertight(t, what, m)
				if top.euler != solid.Euler || math.Abs(top.volume-solid.Volume) > area*(m.Deviation+1e-6*diagonal) {
					t.Errorf("%s: %+v, want the Euler number %d and the volume %g", what, top, solid.Euler, solid.Volume)
				}
				checkDeviation(t, what, model, m, tolerance)
				// A gap may be twice the noise, and a corner twice as far off again.
				if m.Deviation > tolerance+max(8*solid.Noise, 4e-5*diagonal) || m.Deviation > tolerance && tolerance > max(16*solid.Noise, 8e-5*diagonal) {
					t.Errorf("%s: the deviation is %.3g tolerances", what, m.Deviation/tolerance)
				}
			}
			for _, o := range []mesh.Options{{Level: 1}, {Level: 5}, {AngleDeg: 15}} {
				checkWatertight(t, fmt.Sprintf("%s with %+v", name, o), meshOf(t, model, o))
			}
		})
	}
}

func TestClosedCADFilesAreWatertight(t *testing.T) {
	for _, s := range testenv.CADSamples(t, "iges", "step") {
		if !s.Closed {
			continue
		}
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			model := modelOf(t, s.Path)
			diagonal, area, volume := model.Bounds().Diagonal(), model.Area(), model.Volume()
			if model.Solids() == 0 {
				t.Fatal("it has no solid")
			}
			shares := []float64{1e-2, 1e-3, 1e-4}
			if s.Group == "step" && !*thorough {
				shares = shares[1:2]
			}
			for _, share := range shares {
				what, tolerance := fmt.Sprint("at ", share), share*diagonal
				m := meshOf(t, model, mesh.Options{Tolerance: tolerance})
				if top := checkWatertight(t, what, m); math.Abs(top.volume-volume) > area*m.Deviation+1e-6*volume {
					t.Errorf("%s: the mesh's volume is %g, and the model's %g", what, top.volume, volume)
				}
				checkDeviation(t, what, model, m, tolerance)
			}
		})
	}
}

func TestGapsWiderThanTheToleranceStayClosed(t *testing.T) {
	model := modelOf(t, filepath.Join(testenv.Corpus(t), "iges", "proe_clamp.igs"))
	checkWatertight(t, "the clamp", meshOf(t, model, mesh.Options{Tolerance: 0.002}))
}

func TestAnOpeningInASmallPartIsNoGap(t *testing.T) {
	// The gaps are 0.16% of the diagonal of the model, and 1.6% of that of the small cube.
	c := patch.Contents{Resolution: 1e-6, Surfaces: slices.Concat(testmodel.Cube(vec.Vec3{}, 1, 0.02), testmodel.Cube(vec.Vec3{5}, 8, 0.02))}
	if n := c.Convert().Solids(); n != 1 {
		t.Errorf("got %d solids, want the large cube alone", n)
	}
}

func TestInstancesAreCopiesOfOneMesh(t *testing.T) {
	solid, assembly := testmodel.AwkwardSolid(3), &brep.Assembly{}
	one := solid.Convert()
	contents, size := patch.Contents{Resolution: solid.Resolution}, one.Bounds().Diagonal()
	for k := range 3 {
		assembly.Placements = append(assembly.Placements, brep.Placement{Place: affine.Frame(vec.Vec3{4 * size * float64(k)}, vec.Vec3{1, float64(k), 2}, vec.Vec3{})})
	}
	for _, s := range solid.Surfaces { // the instances' surfaces take turns
		for k, p := range assembly.Placements {
			contents.Surfaces, assembly.Origins = append(contents.Surfaces, testmodel.Moved(s, p.Place)), append(assembly.Origins, brep.Origin{Placement: int32(k)})
		}
	}
	brep.State(&contents, assembly)
	model, tolerance := contents.Convert(), 1e-3*size
	m := meshOf(t, model, mesh.Options{Tolerance: tolerance})
	if euler := checkWatertight(t, "three plates", m).euler; euler != 3*solid.Euler || len(brep.Of(model).Parts) != 1 || len(m.Parts) != len(model.Surfaces) {
		t.Errorf("the Euler number is %d, of %d parts and %d surfaces", euler, len(brep.Of(model).Parts), len(m.Parts))
	}
	checkSolid(t, m, 3*solid.Euler)
	checkDeviation(t, "three plates", model, m, tolerance)
	if budget := meshOf(t, model, mesh.Options{MaxTriangles: 3000}); len(budget.Triangles) > 3000 {
		t.Errorf("a budget of 3000 gives %d triangles", len(budget.Triangles))
	}
}

func TestTheCheckFindsFaults(t *testing.T) {
	turned := patch.NewModel(testmodel.Cube(vec.Vec3{}, 1, 0)...)
	turned.SetFlipped(2, !turned.Flipped(2))
	if m := meshOf(t, turned, mesh.Options{}); len(m.Leaks) != 1 || math.Abs(m.Leaks[0].Point[2]) > 1e-9 {
		t.Errorf("with the face at z = 0 turned over, the leaks are %v", m.Leaks)
	}
	x, y, z := vec.Vec3{1}, vec.Vec3{0, 1}, vec.Vec3{0, 0, 1}
	fins := patch.NewModel(quad(vec.Vec3{}, x, y), quad(vec.Vec3{}, x, z), quad(vec.Vec3{}, x, y.Mul(-1)))
	if m := meshOf(t, fins, mesh.Options{}); m.NonmanifoldEdges != 1 || m.OpenEdges != 9 || len(m.Leaks) > 0 {
		t.Errorf("three fins have %d non-manifold edges, %d open ones and the leaks %v", m.NonmanifoldEdges, m.OpenEdges, m.Leaks)
	}
}
