package mesh_test

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/patch/mesh"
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
