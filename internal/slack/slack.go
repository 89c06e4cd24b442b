// Package slack chooses how closely the patches of a cage must follow its limit. The default of
// [tessview/patch/subdiv] serves a zoom of 1000, with several times the patches that a whole view needs. So a
// file opens coarse, and is converted again for a closer view or a finer mesh.
package slack

import (
	"image"
	"math"
	"slices"

	"tessview/camera"
	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes"
	"tessview/vec"
)

const (
	// Coarse is the slack to open with, as a share of the diagonal. It serves the whole model in a window of
	// the usual size, and a mesh at the default tolerance.
	Coarse = 2.5e-4
	// Finest asks for the default.
	Finest = 0.0
	// The slack may take pixelShare of the pixel error, and meshShare of a mesh's tolerance. Triangles get the rest.
	pixelShare, meshShare = 0.6, 0.25
	// spare is how much finer than is needed a scene is converted, so that the view can come closer yet.
	spare = 4
)

// View is a picture that is to be drawn.
type View struct {
	Camera     camera.Camera
	Size       image.Point
	PixelError float64
}

// ForView returns the scene with patches that serve a view. That is the same one, if its own do.
func ForView(scene *scenes.Scene, v View) (*scenes.Scene, error) {
	if len(scene.Cages) == 0 {
		return scene, nil
	}
	return within(scene, pixelShare*v.PixelError*v.smallestPixel(scene.Model()))
}

// ForMesh is [ForView] for a mesh.
func ForMesh(scene *scenes.Scene, tolerance float64) (*scenes.Scene, error) {
	if len(scene.Cages) == 0 {
		return scene, nil
	}
	return within(scene, meshShare*tolerance)
}

func within(scene *scenes.Scene, distance float64) (*scenes.Scene, error) {
	if scene.Model().Slack <= distance {
		return scene, nil
	}
	share := distance / scene.Model().Bounds().Diagonal()
	if !slices.ContainsFunc(scene.Cages, func(c *subdiv.Cage) bool { return c.Slack() > share }) {
		return scene, nil // Its caps cannot get smaller.
	}
	return scene.Finer(share / spare)
}

// smallestPixel returns the size of a pixel where the model is nearest to the eye.
func (v View) smallestPixel(m *patch.Model) float64 {
	c := v.Camera
	slope, rows := math.Tan(c.FOV*math.Pi/360), float64(v.Size.Y)
	if c.Ortho {
		return 2 * c.Distance * slope / rows
	}
	// What is in view is at most this many times as far as it is deep.
	slant := math.Hypot(1, slope*math.Hypot(float64(v.Size.X), rows)/rows)
	eye, forward, least := c.Eye(), c.Orientation.Rotate(vec.Vec3{0, 0, -1}), math.Inf(1)
	for i := range m.Patches {
		hull := m.Patches[i].Hull()
		centre, radius := hull.Center().Sub(eye), hull.Diagonal()/2
		least = min(least, max(centre.Dot(forward)-radius, (centre.Len()-radius)/slant, 0))
	}
	return 2 * least * slope / rows
}
