//go:build cgo

package targets

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

var (
	up        = vec.Vec3{0, 0, 1}
	benchView = must(camera.LookAt(vec.Vec3{0.2625, -9.672, 6.411}, vec.Vec3{0.2625, 0, 1.575}, up, 45))
)

// stage is a renderer with a target of 1280×720 and one sample.
type stage struct {
	*gpu.Renderer
	target *gpu.Target
}

func newStage(b *testing.B) stage {
	context, err := gpu.NewContext()
	if err != nil {
		testenv.Missing(b, err.Error())
	}
	b.Cleanup(context.Close)
	r := must(gpu.NewRenderer())
	return stage{r, must(r.NewTarget(1280, 720, 1))}
}

// frameMs returns a function that times the model's frames.
func (s stage) frameMs(b *testing.B, source *patch.Model, cam camera.Camera, o gpu.Options) func() float64 {
	m := must(s.Upload(source))
	return func() float64 {
		return medianMs(15, func() {
			cam.Distance *= 1 + 1e-9 // so that every frame is planned afresh
			if err := s.Draw(s.target, m, cam, o); err != nil {
				b.Fatal(err)
			}
			s.Finish()
		})
	}
}

func (s stage) reportTriangles(b *testing.B) {
	stats, _ := s.Stats()
	b.ReportMetric(float64(stats.Triangles), "triangles")
}

func builtin(name string) *patch.Model { return must(scenes.Open(name)).Model() }

func BenchmarkLevel64AgainstStaticMesh(b *testing.B) {
	s := newStage(b)
	compare(b, s.frameMs(b, builtin("teapot"), benchView, gpu.Options{Level: 64}), func() float64 {
		return figure(b, runPeer(b, "frame", corpusFile(b, "bpt/teapotCGA.bpt"), "64"), `static-mesh +([\d.]+) ms`)
	})
	s.reportTriangles(b)
}

// gluMs times GLU, whose work does not depend on the level. It is quickest after the large buffers
// of a high level have tuned the heap.
func gluMs(b *testing.B, file, level string) func() float64 {
	return func() float64 { return figure(b, runPeer(b, "frame", file, level), `glu-nurbs-0.5px +([\d.]+) ms`) }
}

// The teapot is adaptive. Looking away from it leaves what every frame costs.
func BenchmarkFourSamplesAgainstOne(b *testing.B) {
	away := benchView
	away.Target = away.Target.Add(vec.Vec3{30, 0, 0})
	for name, cam := range map[string]camera.Camera{"teapot": benchView, "nothing": away} {
		b.Run(name, func(b *testing.B) {
			one, teapot := newStage(b), builtin("teapot")
			four := stage{one.Renderer, must(one.NewTarget(1280, 720, 4))}
			compare(b, four.frameMs(b, teapot, cam, gpu.Options{}), one.frameMs(b, teapot, cam, gpu.Options{}))
		})
	}
}

func BenchmarkAdaptiveAgainstGLU(b *testing.B) {
	s := newStage(b)
	compare(b, s.frameMs(b, builtin("teapot"), benchView, gpu.Options{}), gluMs(b, corpusFile(b, "bpt/teapotCGA.bpt"), "64"))
	s.reportTriangles(b)
}

// writeBPT saves a model of bicubics for the peers.
func writeBPT(b *testing.B, m *patch.Model) string {
	text := fmt.Appendln(nil, len(m.Patches))
	for _, p := range m.Patches {
		text = append(text, "3 3\n"...)
		for _, c := range p.Points {
			text = fmt.Appendln(text, c.Point[0], c.Point[1], c.Point[2])
		}
	}
	path := filepath.Join(b.TempDir(), "model.bpt")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// peerView is the view that the peer takes of a model: its control points' sphere just fits.
func peerView(m *patch.Model) camera.Camera {
	box := patch.EmptyBox()
	for i := range m.Patches {
		box = box.Union(m.Patches[i].Hull())
	}
	back := vec.Vec3{0, -1, 0.5}.Normalize().Mul(box.Diagonal() / 2 / math.Sin(math.Pi/8))
	return must(camera.LookAt(box.Center().Add(back), box.Center(), up, 45))
}

func BenchmarkFieldAgainstGLU(b *testing.B) {
	s, field := newStage(b), builtin("teapot-field")
	compare(b, s.frameMs(b, field, peerView(field), gpu.Options{}), gluMs(b, writeBPT(b, field), "4"))
	s.reportTriangles(b)
}

// The view is from above one teapot, and its neighbours are just off the screen.
func BenchmarkOneOfTheFieldAgainstOneAlone(b *testing.B) {
	s, above := newStage(b), must(camera.LookAt(vec.Vec3{0, -2, 8}, vec.Vec3{0, 0, 1.5}, up, 45))
	among := above
	among.Target = among.Target.Add(vec.Vec3{80, 80, 0})
	compare(b, s.frameMs(b, builtin("teapot-field"), among, gpu.Options{}), s.frameMs(b, builtin("teapot"), above, gpu.Options{}))
}
