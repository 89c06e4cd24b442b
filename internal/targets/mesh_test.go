package targets

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/mesh"
	"tessview/patch/trim"
	"tessview/scenes"
	"tessview/vec"
)

func BenchmarkMeshAgainstBRepMesh(b *testing.B) {
	for _, c := range []struct {
		file      string
		tolerance float64
	}{{"teapotCGA.bpt", 0.001}, {"teacup.bpt", 0.0003}, {"teaspoon.bpt", 0.0001}} {
		b.Run(c.file, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			file := corpusFile(b, "bpt/"+c.file)
			model := must(scenes.Open(file)).Model()
			var ours *mesh.Mesh
			var theirs string
			compare(b, func() float64 {
				return medianMs(3, func() { ours = must(mesh.New(b.Context(), model, mesh.Options{Tolerance: c.tolerance})) })
			}, func() float64 {
				theirs = runPeer(b, "cpu", file, "mesh", fmt.Sprint(c.tolerance))
				return figure(b, theirs, `([\d.]+) ms`)
			})
			b.ReportMetric(float64(len(ours.Triangles)), "triangles")
			b.ReportMetric(figure(b, theirs, `(\d+) triangles`), "peer-triangles")
			b.ReportMetric(ours.Deviation/c.tolerance, "tolerances")
			b.ReportMetric(figure(b, theirs, `deviation (\S+)`)/c.tolerance, "peer-tolerances")
		})
	}
}

func BenchmarkMeshIGES(b *testing.B) {
	benchmarkFileToSTL(b, "iges", slices.Concat(testenv.Samples(b, "iges"), testenv.CADSamples(b, "iges")))
}

func BenchmarkMeshSTEP(b *testing.B) { benchmarkFileToSTL(b, "step", testenv.CADSamples(b, "step")) }

// peerPatience limits a run of a peer, most of which goes to checking its own answers.
const peerPatience = 20 * time.Second

// peerMs returns a peer's time to read and mesh a file. It reports false if the peer gives none.
func peerMs(b *testing.B, peer, file string) (ms float64, ok bool) {
	ctx, cancel := context.WithTimeout(b.Context(), peerPatience)
	defer cancel()
	out, err := exec.CommandContext(ctx, peerProgram(b, peer), file).Output()
	if err != nil {
		b.Logf("%-36s left out: %v", filepath.Base(file), cmp.Or(ctx.Err(), err))
		return 0, false
	}
	// The faces, the area and the box come before the times to read and to mesh.
	return figure(b, string(out), `(?m)^\d+(?:\t\S+){7}\t(\S+)`) + figure(b, string(out), `(?m)^\d+(?:\t\S+){8}\t(\S+)`), true
}

// benchmarkFileToSTL runs the whole command on one thread, right after the peer. It goes through the
// files once, whatever -benchtime says.
func benchmarkFileToSTL(b *testing.B, peer string, samples []testenv.Sample) {
	const noticeableMs = 50
	folder := b.TempDir()
	binary := filepath.Join(folder, "tessview")
	if out, err := exec.Command("go", "build", "-o", binary, "tessview").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	var files, oursMs, theirsMs, worst float64
	for b.Loop() {
		for _, s := range samples {
			theirs, ok := peerMs(b, peer, s.Path)
			if !ok {
				continue
			}
			ours := medianMs(3, func() {
				export := exec.Command(binary, "export", s.Path, "-o", filepath.Join(folder, "mesh.stl"))
				export.Env = append(os.Environ(), "GOMAXPROCS=1")
				if out, err := export.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
			})
			b.Logf("%-36s %5.0f ms against %5.0f", s.Name, ours, theirs)
			files, oursMs, theirsMs = files+1, oursMs+ours, theirsMs+theirs
			if theirs > noticeableMs {
				worst = max(worst, ours/theirs)
			}
		}
		samples = nil
	}
	b.ReportMetric(files, "files")
	b.ReportMetric(oursMs, "ms")
	b.ReportMetric(theirsMs, "peer-ms")
	b.ReportMetric(worst, "worst-ratio")
}

// benchmarkMesh reports the time and the allocated memory for each triangle.
func benchmarkMesh(b *testing.B, model *patch.Model, o mesh.Options) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	triangles := 0
	for b.Loop() {
		triangles += len(must(mesh.New(b.Context(), model, o)).Triangles)
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(triangles/b.N), "triangles")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(triangles), "ns/triangle")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(triangles), "B/triangle")
}

func BenchmarkMeshGrowth(b *testing.B) {
	teapot := must(scenes.Open("teapot")).Model()
	for _, tolerance := range []float64{1.8e-4, 1.8e-5, 1.8e-6} {
		b.Run(fmt.Sprint(tolerance), func(b *testing.B) { benchmarkMesh(b, teapot, mesh.Options{Tolerance: tolerance}) })
	}
	b.Run("level-400", func(b *testing.B) { benchmarkMesh(b, teapot, mesh.Options{Level: 400}) })
}

func BenchmarkMeshPerforatedPlate(b *testing.B) {
	for _, side := range []int{20, 60} {
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			holes, step := make([]trim.Loop, side*side), 1/float64(side)
			for k := range holes {
				centre := vec.Vec3{float64(k%side) + 0.5, float64(k/side) + 0.5}.Mul(step)
				circle := must(curve.NewArc(centre, vec.Vec3{step / 3}, vec.Vec3{0, step / 3}, 0, 2*math.Pi))
				holes[k] = trim.Loop{Curves: []curve.Curve{circle}, Hole: true}
			}
			plate := must(patch.NewBilinear(vec.Vec3{}, vec.Vec3{1}, vec.Vec3{0, 1}, vec.Vec3{1, 1}))
			benchmarkMesh(b, patch.NewModel(must(patch.NewTrimmed(plate, holes...))), mesh.Options{})
		})
	}
}

func BenchmarkMeshTinyPatches(b *testing.B) {
	const side = 317 // squared, just over 100,000
	surfaces := make([]patch.Surface, side*side)
	var points [16]vec.Vec3
	for n := range surfaces {
		for k := range points {
			x, y := float64(n%side*3+k%4)/3, float64(n/side*3+k/4)/3
			points[k] = vec.Vec3{x, y, 0.3 * math.Sin(x) * math.Cos(y)}
		}
		surfaces[n] = must(patch.NewBezier(3, 3, points[:]))
	}
	benchmarkMesh(b, patch.NewModel(surfaces...), mesh.Options{})
}
