package viewer

import (
	"slices"
	"unicode"
)

// Key is a character that was typed, or one of the keys below. Characters, unlike key codes, mean
// the same on every keyboard layout.
type Key rune

// The keys that type nothing.
const (
	KeyUp Key = -1 - iota
	KeyDown
	KeyLeft
	KeyRight
	KeyEnter
	KeyEscape
	KeyF12
	KeyPageUp
	KeyPageDown
	KeyDelete
	KeySave
	KeyUndo
	KeyRedo
	KeyOpen
	KeyTab
)

var keyNames = map[Key]string{
	KeyUp: "Up", KeyDown: "Down", KeyLeft: "Left", KeyRight: "Right",
	KeyEnter: "Enter", KeyEscape: "Esc", KeyF12: "F12",
	KeyPageUp: "PgUp", KeyPageDown: "PgDn", KeyDelete: "Delete",
	KeySave: "Ctrl+S", KeyUndo: "Ctrl+Z", KeyRedo: "Ctrl+Y", KeyOpen: "Ctrl+O", KeyTab: "Tab",
}

// String returns what is printed on the key.
func (k Key) String() string {
	if name, ok := keyNames[k]; ok {
		return name
	}
	return string(unicode.ToUpper(rune(k)))
}

// Request is something that a key asks of the window.
type Request int

// The requests.
const (
	Nothing Request = iota
	Quit
	Screenshot
	Export
	Save
	NextModel
	PreviousModel
	NextScheme
	// OpenChosen is for [Viewer.Chosen].
	OpenChosen
)

// Press does what k is bound to, in either case, and returns what is left for the window to do.
func (v *Viewer) Press(k Key) Request {
	if v.choosing() && v.editing.question == nil {
		if request, taken := v.typeIntoChooser(k); taken {
			return request
		}
	}
	k = Key(unicode.ToLower(rune(k)))
	if k == KeyEscape && v.backOut() {
		return Nothing
	}
	if k == KeyDelete {
		v.answer()
	}
	return v.do(k)
}

func (v *Viewer) do(k Key) Request {
	b := bindingOf(k)
	if b.do != nil {
		b.do(v)
	}
	return b.request
}

// bindingOf returns the zero binding for a key that has none.
func bindingOf(k Key) binding {
	for _, g := range bindings {
		if i := slices.IndexFunc(g.bindings, func(b binding) bool { return slices.Contains(b.keys, k) }); i >= 0 {
			return g.bindings[i]
		}
	}
	return binding{}
}
