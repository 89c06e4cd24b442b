//go:build cgo

package gpu

import (
	"cmp"
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
)

// Draw draws a model into a target. It returns without waiting for the GPU.
func (r *Renderer) Draw(t *Target, m *Model, cam camera.Camera, o Options) error {
	if err := o.check(); err != nil {
		return err
	}
	if r.driver.alwaysMultisamples && t.samples > 0 && o.takesOneSample(o.firstPass()) {
		return r.drawWithOneSample(t, m, cam, o)
	}
	if o.ControlNet && m.net == nil {
		m.net = r.uploadNet(m)
	}
	r.showMarks(m, o.Marks)
	abandon := r.meter.beginFrame()
	defer abandon()
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.drawn)
	if o.capped() {
		t.addStencil()
	}
	if err := r.setFrame(m, cam, t.size, t.samplesFor(o), o); err != nil {
		return err
	}
	reach := m.reach(cam, t.size, o)
	redrawn, err := r.begin(t, o.background(), reach)
	if err != nil {
		return err
	}
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthFunc(gl.LEQUAL)
	if err := r.drawStyle(m, o); err != nil {
		return err
	}
	blendOver()
	gl.DepthMask(false)
	if o.Outline {
		if err := r.drawOutline(m, o); err != nil {
			return err
		}
	}
	gl.Enable(gl.FRAMEBUFFER_SRGB)
	if err := r.drawGuides(m, o); err != nil {
		return err
	}
	t.resolve(redrawn, reach)
	return r.meter.endFrame(Stats{Limit: m.limit(o), Level: m.frame.level, Gap: m.gap, GapPixels: m.gap * float64(t.size.Y) / viewHeight(cam)})
}

// drawWithOneSample draws into a target that has no multisampling, and copies that to t.
func (r *Renderer) drawWithOneSample(t *Target, m *Model, cam camera.Camera, o Options) error {
	if r.oneSample == nil || r.oneSample.size != t.size {
		fresh, err := r.NewTarget(t.size.X, t.size.Y, 1)
		if err != nil {
			return err
		}
		if r.oneSample != nil {
			r.oneSample.Close()
		}
		r.oneSample = fresh
	}
	if err := r.Draw(r.oneSample, m, cam, o); err != nil {
		return err
	}
	blit(r.oneSample.resolved, t.resolved, image.Rectangle{Max: t.size})
	t.behind, t.covered = o.background(), nil
	return glError("drawing")
}

// drawStyle draws the surfaces, their triangles' edges, or both.
func (r *Renderer) drawStyle(m *Model, o Options) error {
	draw := func(p pass) error {
		if p == edgesPass || p == wirePass {
			gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
			defer gl.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
		}
		if o.takesOneSample(p) {
			gl.Disable(gl.MULTISAMPLE)
			defer gl.Enable(gl.MULTISAMPLE)
		}
		return r.drawSurfaces(m, o, p, nil)
	}
	first := o.firstPass()
	// Pushing the fill back lets the lines on it show in full.
	setEnabled(gl.POLYGON_OFFSET_FILL, o.Style == ShadedEdges || o.Outline)
	gl.PolygonOffset(1, 2)
	if o.Outline {
		gl.PolygonOffset(o.outlineOffset(), 2)
	}
	err := r.meter.count(surfaceCounter, func() error { return draw(first) })
	if err == nil && o.capped() {
		err = r.drawCaps(m, o)
	}
	gl.Disable(gl.POLYGON_OFFSET_FILL)
	if err == nil && o.Style == ShadedEdges {
		err = draw(edgesPass)
	}
	return err
}

// drawGuides draws what lies over the surfaces.
func (r *Renderer) drawGuides(m *Model, o Options) error {
	scale := o.lineScale()
	if err := r.meter.count(strokeCounter, func() error { return r.drawStrokes(m, o, nil) }); err != nil {
		return err
	}
	if o.Normals {
		if err := r.drawNormals(m, cmp.Or(m.frame.level, MaxLevel), scale); err != nil {
			return err
		}
	}
	if o.ControlNet {
		if err := r.drawSketch(&m.net.sketch, scale); err != nil {
			return err
		}
	}
	if o.Marks != nil {
		return r.drawSketch(m.sketch, scale)
	}
	return nil
}

// samplesFor returns how many samples of a pixel the surfaces are drawn with.
func (t *Target) samplesFor(o Options) int {
	if t.samples == 0 || o.takesOneSample(o.firstPass()) {
		return 1
	}
	var actual int32 // a driver may round the number up
	gl.GetIntegerv(gl.SAMPLES, &actual)
	return min(int(actual), 32)
}

// takesOneSample reports whether a pass goes without multisampling. With several samples llvmpipe
// interpolates outside thin triangles, which would show as error.
func (o Options) takesOneSample(p pass) bool { return p == exactPass && o.Shade == ShadeError }

func (o Options) firstPass() pass {
	switch {
	case o.Style == Wireframe:
		return wirePass
	case o.Shade >= ShadeError:
		return exactPass
	}
	return fillPass
}
