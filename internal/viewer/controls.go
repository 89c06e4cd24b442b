package viewer

import (
	"image"
	"math"
	"time"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/vec"
)

// The kinds of the HUD's targets, and what their indices are.
const (
	keyTarget      = iota + 1 // a Key
	tabTarget                 // a list
	wheelTarget               // a list
	barTarget                 // a list
	axisTarget                // an index into a hud.Triad
	shadeTarget               // a gpu.Shade
	uniformTarget             // nothing
	finenessTarget            // nothing
	sectionTarget             // a section's direction
	positionTarget            // nothing
	partTarget                // a node
	foldTarget                // a node
	eyeTarget                 // a node
	lessonTarget              // a built-in scene
	fileTarget                // one of the chooser's matches
	factTarget                // a line, which has only a tooltip
)

// tipDelay is how long the cursor must stay on a control for its tooltip.
const tipDelay = 450 * time.Millisecond

// controls is the mouse's dealings with the HUD.
type controls struct {
	layout hud.Layout
	// pixels is how many of the framebuffer's make a window unit.
	pixels float64
	hover  hud.Target
	tipAt  time.Time // zero after a click, until the cursor moves on
	// pressed is nil unless a button went down on the HUD.
	pressed *hud.Region
	clicked moment
}

// SetLayout records where the HUD's controls are, in a framebuffer of some width.
func (v *Viewer) SetLayout(l hud.Layout, width int) {
	v.controls.layout, v.controls.pixels = l, float64(width)/float64(v.size.X)
	v.scrollToWanted()
	v.hoverControls()
}

func (v *Viewer) cursorPixel() image.Point {
	at := v.cursor.Mul(v.controls.pixels)
	return image.Pt(int(math.Floor(at[0])), int(math.Floor(at[1])))
}

// overControls reports whether the mouse belongs to the HUD.
func (v *Viewer) overControls() bool {
	_, over := v.controls.layout.At(v.cursorPixel())
	return v.controls.pressed != nil || over && v.drag.button == 0
}

func (v *Viewer) hoverControls() {
	c := &v.controls
	r, _ := c.layout.At(v.cursorPixel())
	switch {
	case c.pressed != nil:
		r = *c.pressed
	case v.drag.button != 0 || r.Gesture == hud.Scroll:
		r = hud.Region{}
	}
	if r.Target != c.hover {
		c.hover, c.tipAt = r.Target, time.Time{}
		if r.Tip != "" {
			c.tipAt = v.now().Add(tipDelay)
		}
	}
}

func (v *Viewer) grabControl(b Button) {
	if r, ok := v.controls.layout.At(v.cursorPixel()); ok && b == LeftButton {
		v.controls.pressed, v.controls.tipAt = &r, time.Time{}
		v.dragControl()
	}
}

// dragControl moves a slider or a scroll bar that is held.
func (v *Viewer) dragControl() {
	r := v.controls.pressed
	switch fraction := r.Fraction(v.cursorPixel()); r.Kind {
	case barTarget:
		v.side.first[r.Index] = int(math.Round(fraction * float64(r.Count-r.Rows)))
	case finenessTarget:
		v.setFineness(fraction)
	case positionTarget:
		v.placeSection(fraction)
	}
}

func (v *Viewer) releaseControl() Request {
	r := v.controls.pressed
	v.controls.pressed, v.restsAt = nil, time.Time{}
	defer v.hoverControls()
	if r.Gesture != hud.Click || !v.cursorPixel().In(r.Rect) {
		return Nothing
	}
	last := v.controls.clicked
	v.controls.clicked = moment{v.cursor, v.now()}
	return v.activate(r.Target, v.doubles(last))
}

// activate does what a click on a target does.
func (v *Viewer) activate(t hud.Target, double bool) Request {
	switch node, known := int32(t.Index), v.parts.tree != nil && t.Index < len(v.parts.open); {
	case t.Kind == keyTarget:
		return v.do(Key(t.Index))
	case t.Kind == tabTarget:
		v.openTab(list(t.Index))
	case t.Kind == axisTarget:
		v.viewAlong(triadAxis(t.Index))
	case t.Kind == shadeTarget:
		v.options.Shade = gpu.Shade(t.Index)
	case t.Kind == uniformTarget:
		v.setLevel(v.level)
	case t.Kind == sectionTarget:
		v.cutAlong(direction(t.Index))
	case t.Kind == lessonTarget:
		v.chosen = builtinNames()[t.Index]
		return OpenChosen
	case t.Kind == fileTarget && !double:
		return v.chooseFile(t.Index)
	case t.Kind == partTarget && known:
		v.selectPart(node)
		v.analysis.hit = nil
		if double {
			v.frameSelection()
		}
	case t.Kind == foldTarget && known:
		v.parts.fold(node)
	case t.Kind == eyeTarget && known:
		v.togglePart(node)
	}
	return Nothing
}

// Chosen returns the file or the scene that [OpenChosen] is about.
func (v *Viewer) Chosen() string { return v.chosen }

// scrollControls scrolls the list under the cursor.
func (v *Viewer) scrollControls(notches float64) {
	const linesPerNotch = 3
	r, ok := v.controls.layout.Scrolled(v.cursorPixel())
	if !ok || r.Kind != wheelTarget {
		return
	}
	lines, rest := math.Modf(v.side.unscrolled - notches*linesPerNotch)
	first, last := &v.side.first[r.Index], max(r.Count-r.Rows, 0)
	*first, v.side.unscrolled = min(max(min(*first, last)+int(lines), 0), last), rest
}

// controlOf returns the control that does what a key does.
func controlOf(k Key) hud.Control {
	return hud.Control{Target: hud.Target{Kind: keyTarget, Index: int(k)}, Tip: bindingOf(k).text, Key: k.String()}
}

// buttonOf returns a key's button, with its icon if it has no label.
func (v *Viewer) buttonOf(k Key, label string) hud.Button {
	b, button := bindingOf(k), hud.Button{Control: controlOf(k), Text: label}
	if label == "" {
		button.Icon = b.icon
	}
	if b.state != nil {
		_, button.On = b.state(v)
	}
	return button
}

// toolbar lists the keys that have a button in it, in groups.
var toolbar = [][]Key{{KeyOpen, 'e', KeyF12}, {'o', 'w', 'c'}, {'i', 'm'}, {KeyEnter, KeyTab}}

func (v *Viewer) tools() (buttons []hud.Button) {
	for i, group := range toolbar {
		for k, key := range group {
			b := v.buttonOf(key, "")
			b.Apart = i > 0 && k == 0
			buttons = append(buttons, b)
		}
	}
	return buttons
}

func triadAxis(index int) (axis vec.Vec3) {
	axis[index%3] = float64(1 - 2*(index/3))
	return axis
}

func (v *Viewer) triad() *hud.Triad {
	var t hud.Triad
	toEye := v.Camera().Orientation.Conjugate()
	for i := range t {
		tip := "Look from " + [...]string{"+x", "+y", "+z", "−x", "−y", "−z"}[i]
		t[i] = hud.Axis{Control: hud.Control{Target: hud.Target{Kind: axisTarget, Index: i}, Tip: tip}, Direction: toEye.Rotate(triadAxis(i))}
	}
	return &t
}
