//go:build cgo

package window

import (
	"strings"

	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/internal/viewer"
)

var namedKeys = map[glfw.Key]viewer.Key{
	glfw.KeyUp:        viewer.KeyUp,
	glfw.KeyDown:      viewer.KeyDown,
	glfw.KeyLeft:      viewer.KeyLeft,
	glfw.KeyRight:     viewer.KeyRight,
	glfw.KeyEnter:     viewer.KeyEnter,
	glfw.KeyKPEnter:   viewer.KeyEnter,
	glfw.KeyEscape:    viewer.KeyEscape,
	glfw.KeyTab:       viewer.KeyTab,
	glfw.KeyF12:       viewer.KeyF12,
	glfw.KeyPageUp:    viewer.KeyPageUp,
	glfw.KeyPageDown:  viewer.KeyPageDown,
	glfw.KeyDelete:    viewer.KeyDelete,
	glfw.KeyBackspace: viewer.KeyDelete, // A Mac calls it Delete.
}

// shortcut returns the key that a letter makes with Ctrl, or with Cmd on a Mac.
func shortcut(code glfw.Key, scancode int, mods glfw.ModifierKey) (viewer.Key, bool) {
	// Windows reports AltGr as Ctrl with Alt.
	if mods&(glfw.ModControl|glfw.ModSuper) == 0 || mods&glfw.ModAlt != 0 || code < glfw.KeyApostrophe || code > glfw.KeyWorld2 {
		return 0, false
	}
	letter := glfw.GetKeyName(code, scancode)
	if len(letter) != 1 { // a layout without Latin letters goes by their places
		letter = strings.ToLower(string(rune(code)))
	}
	switch {
	case letter == "s":
		return viewer.KeySave, true
	case letter == "o":
		return viewer.KeyOpen, true
	case letter == "y", letter == "z" && mods&glfw.ModShift != 0:
		return viewer.KeyRedo, true
	}
	return viewer.KeyUndo, letter == "z"
}

// keyboard merges GLFW's two streams, of key codes and of characters, into the viewer's keys.
//
// Codes name places on a US keyboard, so whatever types a character is taken from the characters.
// The keypad's digits are the exception: they type nothing when Num Lock is off, so they are taken
// from the codes, and the character that may follow is dropped.
type keyboard struct {
	echo rune // the character to drop, or 0
}

func (k *keyboard) key(code glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) (viewer.Key, bool) {
	k.echo = 0
	// A held F12 would fill the folder with screenshots.
	if action == glfw.Release || action == glfw.Repeat && code == glfw.KeyF12 {
		return 0, false
	}
	if key, ok := shortcut(code, scancode, mods); ok {
		return key, key != viewer.KeySave && key != viewer.KeyOpen || action == glfw.Press
	}
	if code >= glfw.KeyKP0 && code <= glfw.KeyKP9 {
		k.echo = '0' + rune(code-glfw.KeyKP0)
		return viewer.Key(k.echo), true
	}
	key, ok := namedKeys[code]
	// With a modifier, Tab is the desktop's.
	return key, ok && (key != viewer.KeyTab || mods&(glfw.ModAlt|glfw.ModSuper|glfw.ModControl) == 0)
}

func (k *keyboard) char(char rune) (viewer.Key, bool) {
	echo := k.echo
	k.echo = 0
	return viewer.Key(char), char != echo
}
