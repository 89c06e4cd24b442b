//go:build cgo

package window

import (
	"errors"
	"fmt"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/gpu"
	"tessview/internal/printable"
	"tessview/internal/viewer"
	"tessview/patch"
)

const (
	// prepareWait is how long the window waits for a model to be prepared, so that a small one shows at once.
	prepareWait = 15 * time.Millisecond
	// uploadSlice is how long an upload goes on between two looks at the input.
	uploadSlice = 8 * time.Millisecond
)

// upload is a model on its way to the GPU. The zero value is none.
type upload struct {
	source  *patch.Model
	ready   chan prepared
	pending *gpu.Pending
}

type prepared struct {
	pending *gpu.Pending
	err     error
}

func (u *upload) abandon() {
	if u.pending != nil {
		u.pending.Close()
	}
	*u = upload{}
}

// upload is the browser's way to put a model on the GPU.
func (w *window) upload(source *patch.Model) error { return w.advance(&w.arriving, source) }

// advance takes an upload a step further, and returns [viewer.ErrNotYet] until the model has taken the last one's
// place. After any other error the last is still there.
func (w *window) advance(u *upload, source *patch.Model) error {
	fresh := u.source != source
	if fresh {
		u.abandon()
		ready := make(chan prepared, 1)
		*u = upload{source: source, ready: ready}
		go func() {
			pending, err := w.renderer.Prepare(source)
			ready <- prepared{pending, err}
			select {
			case w.prepared <- struct{}{}:
			default:
			}
		}()
	}
	if u.pending == nil && !fresh && len(u.ready) == 0 {
		return viewer.ErrNotYet
	}
	if u.pending == nil {
		select {
		case p := <-u.ready:
			if p.err != nil {
				u.abandon()
				return p.err
			}
			u.pending = p.pending
		case <-time.After(prepareWait):
			return viewer.ErrNotYet
		}
	}
	model, err := u.pending.Continue(uploadSlice)
	if model == nil && err == nil {
		glfw.PostEmptyEvent()
		return viewer.ErrNotYet
	}
	u.abandon()
	if err == nil {
		w.replaceModel(model)
	}
	return err
}

func (w *window) replaceModel(model *gpu.Model) {
	if w.model != nil {
		w.model.Close()
	}
	w.model = model
}

// followEdits brings the GPU's model up to date with the viewer's, or nearer to that.
func (w *window) followEdits() error {
	change, drawn := w.viewer.TakeChange(), w.viewer.Drawn()
	switch {
	case drawn == nil:
		return nil
	case w.model.Source() != drawn && !w.viewer.Mutable():
		if err := w.advance(&w.reshaping, drawn); !errors.Is(err, viewer.ErrNotYet) {
			return err
		}
		return nil
	case w.model.Source() != drawn, w.model.Provisional() && change.Empty() && !w.viewer.Pace().Moving:
		model, err := w.renderer.Upload(drawn)
		if err == nil {
			w.replaceModel(model)
		}
		return err
	case change.Empty():
		return nil
	}
	w.drawn.model = nil // The picture is out of date.
	return change.Apply(w.renderer, w.model)
}

// wakeOnNews ends the loop's sleep whenever work in the background has news. Call stop before GLFW is terminated.
func (w *window) wakeOnNews() (stop func()) {
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-w.browser.News():
				glfw.PostEmptyEvent()
			case <-w.exporter.News():
				glfw.PostEmptyEvent()
			case <-w.viewer.News():
				glfw.PostEmptyEvent()
			case <-w.prepared:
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
