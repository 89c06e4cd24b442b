//go:build cgo

package window

import (
	"errors"
	"image"
	"image/draw"
	"reflect"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/viewer"
)

// frame is everything that the full picture of the model depends on.
type frame struct {
	model  *gpu.Model
	camera camera.Camera
	viewer.Drawing
}

// canvas is a target that is made again whenever another size is wanted.
type canvas struct {
	target *gpu.Target
	size   image.Point
}

func (c *canvas) fit(r *gpu.Renderer, d viewer.Drawing) error {
	if d.Size == c.size {
		return nil
	}
	target, err := r.NewTarget(d.Size.X, d.Size.Y, d.Samples)
	if err != nil {
		return err
	}
	c.close()
	*c = canvas{target, d.Size}
	return nil
}

func (c *canvas) close() {
	if c.target != nil {
		c.target.Close()
	}
}

// canvas returns the one that holds frames of a quality.
func (w *window) canvas(q viewer.Quality) *canvas {
	if q == viewer.Full {
		return &w.full
	}
	return &w.draft
}

// redraw brings the screen up to date with the viewer, and reports whether the HUD's figures are final.
func (w *window) redraw() (current bool, err error) {
	if err := w.followEdits(); err != nil {
		return false, err
	}
	began := time.Now()
	drew, err := w.drawModel(w.viewer.Pace())
	if err != nil {
		return false, err
	}
	stats, current := w.renderer.Stats()
	stats.FrameTime = max(stats.FrameTime, w.took)
	w.present(stats)
	if drew {
		w.lagging = time.Since(began) > viewer.SlowFrame
	}
	return current, nil
}

// drawModel makes a canvas hold what the viewer now sees. It draws only if that has changed, or if a
// draft is to give way to the full picture.
func (w *window) drawModel(pace viewer.Pace) (drew bool, err error) {
	next := frame{w.model, w.viewer.Camera(), viewer.Drawing{Size: w.screen.pixels, Samples: w.cfg.Samples, Options: w.viewer.Options()}}
	next.Options.Scale = w.screen.scale
	if w.model != nil && w.model.Source() != w.viewer.Drawn() { // The viewer's filter is for the model to come.
		next.Options.Filter = w.drawn.Options.Filter
	}
	if next == w.drawn && (pace.Moving || w.quality == viewer.Full) || w.screen.minimised() {
		return false, nil
	}
	d, c := pace.Quality.Reduce(next.Drawing), w.canvas(pace.Quality)
	if err := c.fit(w.renderer, d); err != nil {
		return false, err
	}
	if next.model != nil {
		err := w.timed(pace, func() error { return w.renderer.Draw(c.target, next.model, next.camera, d.Options) })
		if err != nil {
			return false, err
		}
	}
	w.drawn, w.quality, w.damaged = next, pace.Quality, true
	return true, nil
}

// timed draws a frame, and tells the viewer how long it took. It goes by the clock, which no driver
// can break. That means waiting for the GPU, so a moving view that keeps up is left untimed.
func (w *window) timed(pace viewer.Pace, draw func() error) error {
	w.took = 0
	if pace.Moving && pace.Quality == viewer.Full && !w.lagging {
		w.viewer.Drew(pace, 0)
		return draw()
	}
	w.renderer.Finish() // The wait for the screen's refresh is not this frame's doing.
	began := time.Now()
	if err := draw(); err != nil {
		return err
	}
	w.renderer.Finish()
	w.took = time.Since(began)
	w.viewer.Drew(pace, w.took)
	return nil
}

// present puts the last frame and the HUD on the screen, unless they are there already.
func (w *window) present(stats gpu.Stats) {
	content, target, size := w.viewer.HUD(stats, w.quality), w.canvas(w.quality).target, w.drawn.Size
	if target == nil || !w.damaged && reflect.DeepEqual(content, w.shown) {
		return
	}
	w.renderer.PresentStretched(target, size)
	if w.model == nil {
		w.renderer.Overlay(emptyStage(size), image.Point{}, size)
	}
	for _, panel := range w.hud.Panels(content, size, w.drawn.Options.Scale) {
		w.renderer.Overlay(panel.Image, panel.At, size)
	}
	w.native.SwapBuffers()
	w.shown, w.damaged = content, false
	// Where a list starts depends on how much of it fits, which is known only now.
	w.viewer.SetLayout(w.hud.Layout(), size.X)
	if !reflect.DeepEqual(w.viewer.HUD(stats, w.quality), content) {
		glfw.PostEmptyEvent()
	}
}

// emptyStage returns what covers the target until a model has been drawn in it.
func emptyStage(size image.Point) *image.RGBA {
	stage := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(stage, stage.Rect, image.Black, image.Point{}, draw.Src)
	return stage
}

// screenshot saves the full picture of the model, without the HUD, in the working directory.
func (w *window) screenshot() {
	if w.model == nil {
		w.report("No screenshot: the model is still loading")
		return
	}
	path, err := w.saveScreenshot()
	if err != nil {
		w.report("No screenshot: " + err.Error())
	} else {
		w.report("Saved " + path)
	}
}

func (w *window) saveScreenshot() (path string, err error) {
	w.followScreen()
	if w.screen.minimised() {
		return "", errors.New("the window is minimised")
	}
	if err := w.followEdits(); err != nil {
		return "", err
	}
	if _, err := w.drawModel(viewer.Pace{}); err != nil {
		return "", err
	}
	return viewer.SaveScreenshot(".", w.viewer.Model().Name, w.full.target.Image())
}
