//go:build cgo

package window

import (
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// statsDelay is how long to wait before asking again for the last frame's figures.
const statsDelay = 20 * time.Millisecond

// loop keeps the window up to date until it is closed.
func (w *window) loop() error {
	for w.failure == nil && !w.native.ShouldClose() {
		if err := w.browser.Update(w.upload); err != nil {
			return err
		}
		if err := w.exporter.Update(); err != nil {
			return err
		}
		w.viewer.Collect()
		w.updateTitle()
		w.followScreen()
		if w.screen.minimised() {
			w.takeEvents(0, false)
			continue
		}
		w.viewer.Refine(w.screen.pixels)
		wait, changing := w.viewer.NextChange()
		due := time.Now().Add(wait)
		current, err := w.redraw()
		if err != nil {
			return err
		}
		wait = time.Until(due)
		if !current && (!changing || wait > statsDelay) {
			wait, changing = statsDelay, true
		}
		w.takeEvents(wait, changing)
	}
	return w.failure
}

// takeEvents sleeps until there are events, or for at most wait if limited, and runs their callbacks.
func (w *window) takeEvents(wait time.Duration, limited bool) {
	w.mayRefresh = true
	switch {
	case !limited:
		glfw.WaitEvents()
	case wait > 0:
		glfw.WaitEventsTimeout(wait.Seconds())
	default:
		glfw.PollEvents()
	}
	w.mayRefresh = false
}

// refresh draws when the window system asks. During a resize on Windows and macOS that is the only
// chance, as the loop is held in takeEvents.
//
// The system may also ask from inside any call on the window, such as the swap that ends a frame.
// The drawing is then left to the loop.
func (w *window) refresh() {
	w.damaged = true
	if !w.mayRefresh || w.failure != nil {
		return
	}
	w.mayRefresh = false
	w.followScreen()
	if !w.screen.minimised() {
		_, w.failure = w.redraw()
	}
	w.mayRefresh = true
	// Windows can call this from within its wait for a message, and then go on waiting.
	glfw.PostEmptyEvent()
}

func (w *window) updateTitle() {
	if title := w.viewer.Title(); title != w.title {
		w.native.SetTitle(title)
		w.title = title
	}
}
