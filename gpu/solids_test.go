//go:build cgo

package gpu_test

import (
	"flag"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/brep"
	"tessview/internal/inspect"
	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/internal/verify"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

var (
	modelViews = flag.Int("views", 1, "how many random views of each CAD model to verify, and of each solid to see from inside")
	modelNames = flag.String("models", "", "verify only the CAD models whose names have this in them")
	solidSeeds = flag.Uint64("seeds", 20, "how many generated solids, and as many sets of noisy faces, to draw")
)

// small keeps quick what is checked at every pixel.
var small = image.Pt(200, 150)

// inspector looks at models for faults.
type inspector struct {
	*testing.T
	r       *gpu.Renderer
	rng     *rand.Rand
	targets [2]*gpu.Target // with 1 and 4 samples
}

func newInspector(t *testing.T) *inspector {
	r := newRenderer(t)
	return &inspector{T: t, r: r, targets: [2]*gpu.Target{must(r.NewTarget(small.X, small.Y, 1)), must(r.NewTarget(small.X, small.Y, 4))}}
}

// covering returns how much of each pixel a frame covers, in the picture's alpha.
func (in *inspector) covering(m *gpu.Model, cam camera.Camera, level int) *image.RGBA {
	target := in.targets[in.rng.IntN(2)]
	if err := in.r.Draw(target, m, cam, gpu.Options{Level: level, Transparent: true}); err != nil {
		in.Fatal(err)
	}
	return target.Image()
}

func countOpen(img *image.RGBA) int {
	return countPixels(img, func(x, y int) bool { return img.RGBAAt(x, y).A < 255 })
}

// onEdge returns a random point of one of some edges.
func (in *inspector) onEdge(edges []brep.Edge) vec.Vec3 {
	return edges[in.rng.IntN(len(edges))].Arcs[0].At(min(max(1.4*in.rng.Float64()-0.2, 0), 1))
}

// verifies checks a model from home, and from views of its edges at up to 1000 times zoom.
func (in *inspector) verifies(name string, m *gpu.Model, views int) {
	in.Helper()
	edges := brep.Of(m.Source()).Edges
	for i := 0; i <= views; i++ {
		cfg := verify.Config{Camera: home(m), Size: small}
		if i > 0 {
			cfg.Camera = randomView(in.rng, m.Source(), 1000)
			if len(edges) > 0 && in.rng.IntN(4) > 0 {
				cfg.Camera.Target = in.onEdge(edges)
			}
			if in.rng.IntN(3) == 0 {
				cfg.Options.Level = 1 + in.rng.IntN(6)
			}
		}
		if report := must(verify.Run(in.r, m, cfg)); !report.OK || report.Triangles == 0 && i == 0 {
			in.Errorf("%s, view %d, level %d: %v", name, i, cfg.Options.Level, report.Failures)
		}
	}
}

// within returns a point that is well within a solid, and the distance to its walls along one line.
func (in *inspector) within(m *patch.Model, patches []int) (eye vec.Vec3, clearance float64) {
	top := brep.Of(m)
	for try, found := 0, 0; try < 200 && found < 4; try++ {
		index, u, v := patches[in.rng.IntN(len(patches))], 0.1+0.8*in.rng.Float64(), 0.1+0.8*in.rng.Float64()
		if !m.Patches[index].Keeps(u, v) {
			continue
		}
		point, normal := m.Reference(index, u, v)
		start := point.Sub(normal.Mul(1e-5 * m.Bounds().Diagonal()))
		hit, ok := inspect.Pick(m, start, normal.Mul(-1), vec.Vec4{})
		if !ok || hit.Normal.Dot(normal) > 0 || top.Surfaces[hit.Surface].Shell != top.Surfaces[m.Links[index].Surface].Shell {
			continue
		}
		middle := point.Add(hit.Point).Mul(0.5)
		reach := middle.Sub(point).Len()
		for _, direction := range [...]vec.Vec3{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}} {
			if wall, ok := inspect.Pick(m, middle, direction, vec.Vec4{}); ok {
				reach = min(reach, wall.Point.Sub(middle).Len())
			}
		}
		found++
		if reach > clearance {
			eye, clearance = middle, reach
		}
	}
	return eye, clearance
}

// leaks looks at the edges of each solid from inside. It describes the views that show background, and counts all.
func (in *inspector) leaks(name string, m *gpu.Model, views int) (leaks []string, seen int) {
	source := m.Source()
	top := brep.Of(source)
	patches, edges := make([][]int, len(top.Shells)), make([][]brep.Edge, len(top.Shells))
	for i, link := range source.Links {
		if s := top.Surfaces[link.Surface]; s.Instance == 0 {
			patches[s.Shell] = append(patches[s.Shell], i)
		}
	}
	for _, e := range top.Edges {
		shell := top.Surfaces[top.Faces[e.Faces[0]].Surface].Shell
		edges[shell] = append(edges[shell], e)
	}
	for shell := range top.Shells {
		if !top.Shells[shell].Solid() || edges[shell] == nil {
			continue
		}
		eye, clearance := in.within(source, patches[shell])
		for i := 0; i < 2*views && clearance > 4*m.Gap(); i++ {
			zoom, level := math.Pow(1000, float64(i%2)*in.rng.Float64()), 0
			if in.rng.IntN(3) == 0 && clearance > source.Bounds().Diagonal()/100 {
				level = 12 + in.rng.IntN(4)
			}
			cam := must(camera.LookAt(eye, in.onEdge(edges[shell]), randomDirection(in.rng), 100/zoom))
			seen++
			if n := countOpen(in.covering(m, cam, level)); n > 0 {
				leaks = append(leaks, fmt.Sprintf("%s, shell %d, zoom %.3g, level %d: %d pixels of background", name, shell, zoom, level, n))
			}
		}
	}
	return leaks, seen
}

// needsNoBacks compares frames from outside with and without the backs of the solids.
func (in *inspector) needsNoBacks(name string, m *gpu.Model, views int) {
	in.Helper()
	for i := range views {
		cam := home(m)
		cam = must(camera.LookAt(cam.Target.Add(randomDirection(in.rng).Mul(cam.Distance)), cam.Target, up, cam.FOV/math.Pow(4, in.rng.Float64())))
		cam.Ortho = in.rng.IntN(4) == 0
		var pictures [2]*image.RGBA
		for k := range pictures {
			in.r.KeepBacks(k == 0)
			if err := in.r.Draw(in.targets[1], m, cam, gpu.Options{Transparent: true}); err != nil {
				in.Fatal(err)
			}
			pictures[k] = in.targets[1].Image()
		}
		// On a silhouette a back may stand out by a part of a pixel.
		inside := func(x, y int) bool {
			for k := range 9 {
				if pictures[0].RGBAAt(x+k%3-1, y+k/3-1).A < 255 {
					return false
				}
			}
			return true
		}
		if n := countPixels(pictures[1], func(x, y int) bool { return pictures[1].RGBAAt(x, y).A < 255 && inside(x, y) }); n > 0 {
			in.Errorf("%s, view %d: without the backs, background shows in %d pixels", name, i, n)
		}
	}
}

func (in *inspector) inspect(name string, source *patch.Model, seed uint64, views int) (insideViews int) {
	in.Helper()
	in.rng = rand.New(rand.NewPCG(seed, 6))
	m := must(in.r.Upload(source))
	defer m.Close()
	in.verifies(name, m, views)
	leaks, seen := in.leaks(name, m, views)
	for _, leak := range leaks {
		in.Error(leak)
	}
	if source.Solids() > 0 {
		in.needsNoBacks(name, m, views)
	}
	return seen
}

func TestEveryCADModelKeepsHalfAPixelAndHasNoHairline(t *testing.T) {
	in := newInspector(t)
	var samples []testenv.Sample
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Corpus(t), "cases", "*.igs"))) {
		samples = append(samples, testenv.Sample{Name: filepath.Base(path), Path: path})
	}
	if len(samples) == 0 {
		t.Error("the corpus has no IGES cases")
	}
	for _, sample := range append(samples, testenv.CADSamples(t, "iges", "step")...) {
		if !strings.Contains(sample.Name, *modelNames) {
			continue
		}
		scene, err := scenes.Options{Compact: true}.Open(sample.Path)
		if err != nil {
			t.Error(err)
			continue
		}
		if seen := in.inspect(sample.Name, scene.Model(), uint64(len(sample.Name)), *modelViews); sample.Closed && seen == 0 {
			t.Errorf("%s was not seen from inside", sample.Name)
		}
	}
}

func TestAwkwardSolidsHaveNoHairline(t *testing.T) {
	in, seen := newInspector(t), 0
	for seed := range *solidSeeds {
		solid := testmodel.AwkwardSolid(seed)
		seen += in.inspect(fmt.Sprint(solid.Kind, " ", seed), solid.Convert(), seed, 2)
	}
	if seen < 2*int(*solidSeeds) {
		t.Errorf("only %d views from inside", seen)
	}
}

// Their normals may be anything, but their triangles must still meet.
func TestNoisyFacesHaveNoCracks(t *testing.T) {
	r := newRenderer(t)
	for seed := range *solidSeeds {
		testenv.MustEnd(fmt.Sprint("seed ", seed), func() {
			m := must(r.Upload(testmodel.NoisyFaces(seed).Convert()))
			defer m.Close()
			if report := must(verify.Run(r, m, verify.Config{Camera: home(m), Size: small})); report.Cracks+report.TrimErrors > 0 {
				t.Errorf("seed %d: %v", seed, report.Failures)
			}
		})
	}
}

func TestOpenSeamsAreFound(t *testing.T) {
	in := newInspector(t)
	in.rng = rand.New(rand.NewPCG(1, 1))
	// Each face then ends at its own edge, and not at the curve that it shares.
	in.r.Tamper("if (rim.degree > 0)", "if (false)")
	const gap = 1e-4
	m := must(in.r.Upload(patch.Contents{Surfaces: testmodel.Cube(vec.Vec3{}, 1, gap), Resolution: gap}.Convert()))
	if report := check(in.r, m, home(m), gpu.Options{}); report.OK || report.Cracks < 12 {
		t.Errorf("verify counts %d cracks: %v", report.Cracks, report.Failures)
	}
	if leaks, _ := in.leaks("cube", m, 8); len(leaks) == 0 {
		t.Error("no background shows from inside")
	}
}

func TestGapsAreClosedAndReported(t *testing.T) {
	r := newRenderer(t)
	for _, gap := range []float64{1e-5, 2e-4} {
		m := must(r.Upload(patch.Contents{Surfaces: testmodel.Cube(vec.Vec3{}, 1, gap), Resolution: gap}.Convert()))
		cam := must(camera.LookAt(vec.Vec3{1.001, 0.5, 1.001}, vec.Vec3{1, 0.5, 1}, up, 45))
		report := check(r, m, cam, gpu.Options{})
		if !report.OK || report.Gap < gap/4 || report.Gap > m.Gap()+1e-6 || m.Gap() > 2*gap {
			t.Errorf("gap %g: the model has %g, and verify finds %g: %v", gap, m.Gap(), report.Gap, report.Failures)
		}
		if report := check(r, m, home(m), gpu.Options{}); !(report.GapPixels > 0 && report.GapPixels < 1000*gap) {
			t.Errorf("gap %g: %g pixels", gap, report.GapPixels)
		}
	}
}

// The lid's sides run along the walls' at another pace, so they are sewn and not welded.
func TestSewnSidesOfWeldedPatchesHaveNoHairline(t *testing.T) {
	var faces []patch.Surface
	for k := range 6 {
		faces = append(faces, bicubic(func(i, j int) (p vec.Vec3) {
			stops := [4]float64{0, 1.0 / 3, 2.0 / 3, 1}
			if k == 5 {
				stops = [4]float64{0, 0.1, 0.4, 1}
			}
			p[k%3], p[(k+1)%3], p[(k+2)%3] = float64(k/3), stops[i], stops[j]
			return p.Add(vec.Vec3{0, 0, 0.5 * p[0] * p[1]}) // which keeps the sides straight
		}))
	}
	if seen := newInspector(t).inspect("box", patch.NewModel(faces...), 1, 6); seen == 0 {
		t.Error("it was not seen from inside")
	}
}
