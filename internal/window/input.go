//go:build cgo

package window

import (
	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/internal/viewer"
	"tessview/vec"
)

var buttons = map[glfw.MouseButton]viewer.Button{
	glfw.MouseButtonLeft:   viewer.LeftButton,
	glfw.MouseButtonMiddle: viewer.MiddleButton,
	glfw.MouseButtonRight:  viewer.RightButton,
}

// listen sends the window's events to the viewer.
func (w *window) listen() {
	w.native.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
		w.press(w.keyboard.key(key, scancode, action, mods))
	})
	w.native.SetCharCallback(func(_ *glfw.Window, char rune) { w.press(w.keyboard.char(char)) })

	// Asking for the cursor at a click would give where it is by now, not where it was then.
	moveCursor := func(_ *glfw.Window, x, y float64) { w.viewer.MoveCursor(vec.Vec2{x, y}) }
	w.native.SetCursorPosCallback(moveCursor)
	w.native.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered {
			w.viewer.LoseCursor()
		}
	})
	x, y := w.native.GetCursorPos()
	moveCursor(w.native, x, y)

	w.native.SetMouseButtonCallback(func(_ *glfw.Window, b glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
		switch button, known := buttons[b]; {
		case known && action == glfw.Press:
			w.viewer.Grab(button, mods&glfw.ModShift != 0)
		case known:
			w.carryOut(w.viewer.Release(button))
		}
	})
	w.native.SetScrollCallback(func(_ *glfw.Window, _, notches float64) { w.viewer.Scroll(notches) })
	w.native.SetDropCallback(func(_ *glfw.Window, paths []string) { w.browser.Open(paths) })
	w.native.SetCloseCallback(func(*glfw.Window) { w.quit() })
	w.native.SetRefreshCallback(func(*glfw.Window) { w.refresh() })
}

// press passes on a key, if there is one, and carries out what it asks for. That is done at once
// because several keys can arrive together, and each must act on what the one before left.
func (w *window) press(key viewer.Key, ok bool) {
	if ok {
		w.carryOut(w.viewer.Press(key))
	}
}

func (w *window) carryOut(request viewer.Request) {
	switch request {
	case viewer.Nothing:
	case viewer.Quit:
		w.quit()
	case viewer.Save:
		w.save()
	case viewer.Screenshot:
		w.screenshot()
	case viewer.Export:
		w.exporter.Start()
	case viewer.NextModel:
		w.browser.Step(1)
	case viewer.NextScheme:
		w.browser.NextScheme()
	case viewer.PreviousModel:
		w.browser.Step(-1)
	case viewer.OpenChosen:
		w.browser.Open([]string{w.viewer.Chosen()})
	}
}

// quit closes the window, once any edits are safe.
func (w *window) quit() {
	w.native.SetShouldClose(false)
	w.viewer.Guard("quitting", func() { w.native.SetShouldClose(true) })
}

func (w *window) save() {
	if path, err := w.viewer.Save(); err != nil {
		w.report("Not saved: " + err.Error())
	} else {
		w.report("Saved " + path)
	}
}
