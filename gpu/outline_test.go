//go:build cgo

package gpu_test

import (
	"image"
	"math"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/vec"
)

// inkOf returns a function that says how much the outline darkens a frame near a point, from 0 to 1.
func inkOf(r *gpu.Renderer, m *gpu.Model, cam camera.Camera, samples int, o gpu.Options) func(vec.Vec3) float64 {
	plain := render(r, m, cam, samples, o)
	o.Outline = true
	lined := render(r, m, cam, samples, o)
	return func(p vec.Vec3) (ink float64) {
		at := pixelOf(cam, p)
		for k := range 9 {
			x, y := at.X+k%3-1, at.Y+k/3-1
			ink = max(ink, 1-float64(lined.RGBAAt(x, y).R)/float64(max(plain.RGBAAt(x, y).R, 1)))
		}
		return ink
	}
}

func pixelOf(cam camera.Camera, p vec.Vec3) image.Point {
	seen := cam.Orientation.Conjugate().Rotate(p.Sub(cam.Eye()))
	scale := float64(screen.Y) / 2 / math.Tan(cam.FOV*math.Pi/360) / -seen[2]
	return image.Pt(int(float64(screen.X)/2+seen[0]*scale), int(float64(screen.Y)/2-seen[1]*scale))
}

func uploadCube(r *gpu.Renderer) *gpu.Model {
	return must(r.Upload(patch.NewModel(testmodel.Cube(vec.Vec3{}, 1, 0)...)))
}

func TestOutlineIsWholeWhereSeenAndAbsentWhereHidden(t *testing.T) {
	r := newRenderer(t)
	m := uploadCube(r)
	// The second eye grazes the top.
	for _, eye := range []vec.Vec3{{2.4, -2, 2.2}, {2.4, -2, 1.15}} {
		cam := must(camera.LookAt(eye, vec.Vec3{0.5, 0.5, 0.5}, up, 35))
		for _, samples := range []int{1, 4} {
			for _, level := range []int{0, 1, 5} {
				ink := inkOf(r, m, cam, samples, gpu.Options{Level: level})
				for x := 0.1; x < 0.9; x += 0.01 {
					if least := min(ink(vec.Vec3{x, 0, 1}), ink(vec.Vec3{1, x, 1}), ink(vec.Vec3{1, 0, x})); least < 0.3 {
						t.Fatalf("eye %v, %d samples, level %d: an edge has %.2f of ink at %.2f", eye, samples, level, least, x)
					}
				}
				if hidden := ink(vec.Vec3{0, 0.5, 0}); hidden > 0.02 {
					t.Errorf("eye %v, %d samples, level %d: a hidden edge has %.2f of ink", eye, samples, level, hidden)
				}
			}
		}
	}
}

func TestOutlineObeysTheClippingPlane(t *testing.T) {
	r := newRenderer(t)
	cam := must(camera.LookAt(vec.Vec3{2.4, -2, 2.2}, vec.Vec3{0.5, 0.5, 0.5}, up, 35))
	ink := inkOf(r, uploadCube(r), cam, 4, gpu.Options{Clip: vec.Vec4{-1, 0, 0, 0.5}, Background: &magenta})
	if kept, cut := ink(vec.Vec3{0.3, 0, 1}), ink(vec.Vec3{1, 0.8, 1}); kept < 0.3 || cut > 0.02 {
		t.Errorf("a kept edge has %.2f of ink, and one that is cut away %.2f", kept, cut)
	}
}

func TestOutlineIsFaintBetweenTangentFaces(t *testing.T) {
	r := newRenderer(t)
	cam := must(camera.LookAt(vec.Vec3{0, -3, 0.5}, vec.Vec3{0, 0, 0.5}, up, 35))
	inkAt := func(fold float64) float64 {
		face := func(far vec.Vec3) patch.Surface { return must(patch.NewBilinear(vec.Vec3{}, far, up, far.Add(up))) }
		m := must(r.Upload(patch.NewModel(face(vec.Vec3{-1, fold}), face(vec.Vec3{1, fold}))))
		return inkOf(r, m, cam, 4, gpu.Options{})(vec.Vec3{0, 0, 0.5})
	}
	if tangent, sharp := inkAt(0), inkAt(0.3); tangent < 0.05 || tangent > sharp/2 {
		t.Errorf("a tangent edge has %.2f of ink, and a sharp one %.2f", tangent, sharp)
	}
}

// Each of these is one closed face of several patches, with seams both ways or with poles.
func TestOutlineLeavesOutSeamsWithinAFace(t *testing.T) {
	r := newRenderer(t)
	for _, name := range []string{"torus", "sphere"} {
		for _, resolution := range []float64{0, 1e-6} { // welded, and sewn
			m := must(r.Upload(patch.Contents{Surfaces: builtin(name).Surfaces, Resolution: resolution}.Convert()))
			if n := countDifferent(render(r, m, home(m), 1, gpu.Options{}), render(r, m, home(m), 1, gpu.Options{Outline: true})); n > 120 { // A few on the silhouette change with the depths.
				t.Errorf("%s with a resolution of %g: the outline changes %d pixels", name, resolution, n)
			}
		}
	}
}
