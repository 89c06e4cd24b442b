package viewer

import (
	"image"

	"tessview/internal/inspect"
	"tessview/internal/slack"
	"tessview/scenes"
)

// A file's cages open coarse. They are converted again, in the background, when the view comes to rest too
// close for that, and when the control net is shown: an edited model keeps the slack that it has.

// closeUp is all that decides how fine the cages must be.
type closeUp struct {
	scene    *scenes.Scene
	view     slack.View
	editable bool
}

// finer returns the scene that serves the view, which may be the same.
func (c closeUp) finer() (*scenes.Scene, error) {
	if c.editable {
		return converted(c.scene.Finer(slack.Finest))
	}
	return converted(slack.ForView(c.scene, c.view))
}

// Refine has the cages follow their limit as closely as the view needs, in a picture of so many pixels.
func (v *Viewer) Refine(pixels image.Point) {
	if !v.hasCages() || v.editing.changed || v.Pace().Moving {
		return
	}
	now := closeUp{scene: v.model.Scene, editable: v.options.ControlNet}
	if !now.editable {
		now.view = slack.View{Camera: v.camera, Size: pixels, PixelError: v.pixelError()}
	}
	if now == v.closeUp || v.jobs.refining.running {
		return
	}
	v.closeUp = now
	v.background.start(&v.jobs.refining, func() func() {
		scene, err := now.finer()
		switch {
		case err != nil:
			return func() { v.Notify("No finer patches: " + err.Error()) }
		case scene == now.scene:
			return func() {}
		}
		picker := inspect.NewPicker(scene.Model())
		return func() {
			if v.model.Scene != now.scene || v.editing.changed || v.pulling() {
				v.closeUp = closeUp{}
				return
			}
			v.showFiner(scene, picker)
		}
	})
}

// showFiner changes to other patches of the same surfaces, and keeps what was probed and measured on those.
func (v *Viewer) showFiner(scene *scenes.Scene, picker *inspect.Picker) {
	v.dropHandle()
	v.model.Scene, v.model.Picker, v.editing = scene, picker, editing{lock: v.editing.lock}
	if v.step.model != nil {
		return
	}
	old := v.analysis
	v.analysis = analysis{picker: picker, part: old.part, shape: old.shape, measurement: old.measurement, ranges: old.ranges}
	if old.hit != nil {
		hit := *old.hit
		hit.Patch = -1 // It is gone.
		v.analysis.hit = &hit
	}
}
