//go:build cgo

package gpu_test

import (
	"flag"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/patch"
	"tessview/patch/trim"
	"tessview/vec"
)

var awkwardSeeds = flag.Int("awkward", 180, "how many awkward surfaces to generate")

func TestAwkwardSidesMatchTheReference(t *testing.T) {
	r := newRenderer(t)
	for seed := range *awkwardSeeds {
		name, source, spot, size := awkwardModel(seed)
		m := must(r.Upload(source))
		for _, level := range []int{0, 1, 4, 10} {
			if report := check(r, m, home(m), gpu.Options{Level: level, PixelError: 2}); !report.OK {
				t.Errorf("%s, level %d: %v", name, level, report.Failures)
			}
		}
		closeUp := home(m)
		closeUp.Target, closeUp.Distance = spot, max(size/30, closeUp.Distance/300)
		if report := check(r, m, closeUp, gpu.Options{PixelError: 2}); !report.OK {
			t.Errorf("%s, close up: %v", name, report.Failures)
		}
		m.Close()
	}
}

// hemisphere is one patch with a pole along u = 0.5, across which its normal turns over.
func hemisphere() *patch.Model {
	at := func(x, y, z, w float64) patch.Weighted { return patch.Weighted{Point: vec.Vec3{x, y, z}, Weight: w} }
	return patch.NewModel(must(patch.NewRationalBezier(2, 2, []patch.Weighted{
		at(1, 0, 0, 1), at(0, 0, 1, 0), at(-1, 0, 0, 1),
		at(0, 1, 0, 0), at(0, 0, 0, 0), at(0, -1, 0, 0),
		at(-1, 0, 0, 1), at(0, 0, 1, 0), at(1, 0, 0, 1),
	})))
}

// This compares normals without what verify allows at a fold.
func TestNormalsAlongAnInnerPole(t *testing.T) {
	r := newRenderer(t)
	m := must(r.Upload(hemisphere()))
	onPole := 0
	for _, level := range []int{0, 2, 7, 64} {
		must(r.Capture(m, home(m), screen, gpu.Options{Level: level}, func(pieces []gpu.Piece) error {
			for _, p := range pieces {
				for _, v := range p.Vertices {
					point, want := m.Source().Reference(0, v.UV[0], v.UV[1])
					if !(v.Normal.Sub(want).Len() < 1e-3 && math.Abs(want.Dot(point)) > 1-1e-6) {
						t.Fatalf("level %d, at %v: the normal is %v, the reference %v, the radius %v", level, v.UV, v.Normal, want, point)
					}
					if v.UV[0] == 0.5 {
						onPole++
					}
				}
			}
			return nil
		}))
	}
	if onPole == 0 {
		t.Error("no vertex is on the pole")
	}
}

func TestVerifyCatchesWrongSingularNormals(t *testing.T) {
	for name, change := range map[string][2]string{
		"zero at the pole": {"return unit(extrapolate(", "return 0.0 * unit(extrapolate("},
		"wrong field":      {"return value.xyz / value.w;", "return value.xyz * vec3(1.01, 1.0, 1.0) / value.w;"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRenderer(t)
			r.Tamper(change[0], change[1])
			m := must(r.Upload(hemisphere()))
			if report := check(r, m, home(m), gpu.Options{Level: 8}); !strings.Contains(strings.Join(report.Failures, "\n"), "normal") {
				t.Errorf("failures %q, want one about a normal", report.Failures)
			}
		})
	}
}

// countUnlike counts the pixels that differ by more than two ways of shading one surface would.
func countUnlike(a, b *image.RGBA) int {
	return countPixels(a, func(x, y int) bool { return math.Abs(float64(a.RGBAAt(x, y).R)-float64(b.RGBAAt(x, y).R)) > 16 })
}

// On a noisy side the true normal points anywhere, but the noise is far smaller than a pixel.
func TestNoiseOnASideDoesNotShow(t *testing.T) {
	r := newRenderer(t)
	cam := must(camera.LookAt(vec.Vec3{0.3, 0.2, 1.5}, vec.Vec3{0.3, 0.3, 0}, vec.Vec3{0, 1, 0}, 35))
	for name, spoil := range map[string]func(*awkwardNet){"pole": (*awkwardNet).pole, "repeated rows": (*awkwardNet).repeat} {
		picture := func(noise float64) *image.RGBA {
			n := awkwardNet{Rand: rand.New(rand.NewPCG(1, 2)), noise: noise, rows: slices.Collect(slices.Chunk(make([]vec.Vec3, 16), 4))}
			n.fill(func(x, y float64) vec.Vec3 { return vec.Vec3{x, y, -0.2 * x * x} })
			spoil(&n)
			m := must(r.Upload(patch.NewModel(bicubic(func(i, j int) vec.Vec3 { return n.rows[j][i] }))))
			defer m.Close()
			return render(r, m, cam, 1, gpu.Options{Level: 8})
		}
		exact := picture(0)
		for _, noise := range []float64{1e-9, 1e-6, 1e-5, 1e-4} {
			if n := countUnlike(exact, picture(noise)); n > 40 {
				t.Errorf("%s with noise of %g: %d pixels change", name, noise, n)
			}
		}
	}
}

func TestTrimmedBacksAreAsDullAsOthers(t *testing.T) {
	r := newRenderer(t)
	square := bicubic(func(i, j int) vec.Vec3 { return vec.Vec3{float64(i), float64(j), 0} })
	hole := must(trim.Rectangle(0.1, 0.2, 0.1, 0.2))
	hole.Hole = true
	red := func(s patch.Surface, height float64) uint8 {
		cam := must(camera.LookAt(vec.Vec3{1.5, 1.5, height}, vec.Vec3{1.5, 1.5, 0}, vec.Vec3{0, 1, 0}, 35))
		return render(r, must(r.Upload(patch.NewModel(s))), cam, 1, gpu.Options{}).RGBAAt(screen.X/2, screen.Y/2).R
	}
	trimmed := must(patch.NewTrimmed(square, hole))
	if front, back := red(trimmed, 5), red(trimmed, -5); back >= front || back != red(square, -5) {
		t.Errorf("the front is %d and the back %d; without a trim the back is %d", front, back, red(square, -5))
	}
}

func TestNoisyPoleOfTheHighestDegree(t *testing.T) {
	const side = patch.MaxDegree + 1
	n := awkwardNet{Rand: rand.New(rand.NewPCG(1, 2)), noise: 1e-7, rows: slices.Collect(slices.Chunk(make([]vec.Vec3, side*side), side))}
	n.pole()
	source := patch.NewModel(n.turn(n.points(2, 1, vec.Vec3{}), patch.MaxDegree, patch.MaxDegree))
	mustVerify(t, newRenderer(t), "the pole", source, 4)
}
