//go:build cgo

package window

import (
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/internal/printable"
	"tessview/patch"
)

// upload puts patches on the GPU in place of the last model. After an error that is still there.
func (w *window) upload(patches *patch.Model) error {
	model, err := w.renderer.Upload(patches)
	if err != nil {
		return err
	}
	if w.model != nil {
		w.model.Close()
	}
	w.model = model
	return nil
}

// followEdits brings the GPU's model up to date with the viewer's.
func (w *window) followEdits() error {
	change, drawn := w.viewer.TakeChange(), w.viewer.Drawn()
	switch {
	case drawn == nil:
		return nil
	case w.model.Source() != drawn, w.model.Provisional() && change.Empty() && !w.viewer.Pace().Moving:
		return w.upload(drawn)
	case change.Empty():
		return nil
	}
	w.drawn.model = nil // The picture is out of date.
	return change.Apply(w.renderer, w.model)
}

// wakeOnNews ends the loop's sleep whenever the browser or the exporter has news. Call stop before GLFW is terminated.
func (w *window) wakeOnNews() (stop func()) {
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-w.browser.News():
				glfw.PostEmptyEvent()
			case <-w.exporter.News():
				glfw.PostEmptyEvent()
			case <-done:
				return
			}
		}
	}()
	return func() { done <- struct{}{} }
}

// report tells the user something, in the window and in the log.
func (w *window) report(message string) {
	w.viewer.Notify(message)
	_, _ = fmt.Fprintln(w.cfg.Log, printable.Line(message)) // A broken log is no reason to close the window.
}
