package viewer

import (
	"math"
	"slices"
	"strconv"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/scenes"
)

// list is something that scrolls. The first few are the side panel's tabs.
type list int

const (
	partsList list = iota
	viewList
	toolsList
	lessonsList
	filesList
	detailsList
	helpList
	lists
)

var tabNames = [...]string{partsList: "Parts", viewList: "View", toolsList: "Tools", lessonsList: "Lessons", filesList: "Open"}

// side is the state of the side panel.
type side struct {
	open bool
	tab  list
	// before is the tab to go back to from the files, and wasOpen whether the panel was.
	before  list
	wasOpen bool
	// first holds the first line of each list, and unscrolled the part of a line that a touchpad has left over.
	first      [lists]int
	unscrolled float64
	// wanted holds 1 more than a line that must come into sight, or 0.
	wanted [lists]int
}

func (v *Viewer) toggleSide() {
	if v.side.open {
		v.side.open = false
	} else {
		v.openTab(v.side.tab)
	}
}

func (v *Viewer) openTab(tab list) {
	if tab == filesList && !v.choosing() {
		v.side.before, v.side.wasOpen = v.side.tab%filesList, v.side.open
		v.startChoosing()
	}
	v.side.open, v.side.tab, v.help = true, tab, false
}

func (v *Viewer) showsTab(tab list) bool { return v.side.open && v.side.tab == tab && !v.help }

// scrollToWanted scrolls the lists that are in sight as little as it can.
func (v *Viewer) scrollToWanted() {
	for l, wanted := range v.side.wanted {
		if r, ok := v.controls.layout.Of(hud.Target{Kind: wheelTarget, Index: l}); ok && wanted > 0 {
			v.side.first[l], v.side.wanted[l] = min(max(v.side.first[l], wanted-r.Rows), wanted-1), 0
		}
	}
}

// window returns the part of a list that may be in sight.
func (v *Viewer) window(l list, count int, line func(i int) hud.Line) hud.List {
	w := hud.List{Wheel: hud.Target{Kind: wheelTarget, Index: int(l)}, Bar: hud.Target{Kind: barTarget, Index: int(l)}, Count: count}
	rows := 1
	if r, ok := v.controls.layout.Of(w.Wheel); ok {
		rows = r.Rows
	}
	w.First = max(min(v.side.first[l], count-rows), 0)
	for i := w.First; i < min(count, w.First+hud.MostLines); i++ {
		w.Lines = append(w.Lines, line(i))
	}
	return w
}

func (v *Viewer) windowOf(l list, lines []hud.Line) hud.List {
	return v.window(l, len(lines), func(i int) hud.Line { return lines[i] })
}

func (v *Viewer) sidePanel() *hud.Side {
	if !v.side.open {
		return nil
	}
	s := &hud.Side{}
	for i, name := range tabNames {
		tab := hud.Button{Control: hud.Control{Target: hud.Target{Kind: tabTarget, Index: i}}, Text: name, On: list(i) == v.side.tab}
		if list(i) == filesList {
			tab.Tip, tab.Key = bindingOf(KeyOpen).text, KeyOpen.String()
		}
		s.Tabs = append(s.Tabs, tab)
	}
	switch v.side.tab {
	case partsList:
		v.fillParts(s)
	case viewList:
		s.List = v.windowOf(viewList, v.viewLines())
	case toolsList:
		s.List = v.windowOf(toolsList, v.toolLines())
	case lessonsList:
		s.List = v.windowOf(lessonsList, v.lessonLines())
	default:
		v.fillFiles(s)
	}
	return s
}

func heading(text string) hud.Line { return hud.Line{Kind: hud.Heading, Text: text} }

func buttons(b ...hud.Button) hud.Line { return hud.Line{Kind: hud.Buttons, Buttons: b} }

func (v *Viewer) switches(keys ...Key) (lines []hud.Line) {
	for _, k := range keys {
		b := bindingOf(k)
		line := hud.Line{Kind: hud.Switch, Control: controlOf(k), Text: b.text}
		line.Value, line.On = b.state(v)
		lines = append(lines, line)
	}
	return lines
}

func (v *Viewer) viewLines() []hud.Line {
	uniform := hud.Button{Control: controlOf('+'), Text: "Uniform", On: !v.adaptive()}
	uniform.Target, uniform.Tip = hud.Target{Kind: uniformTarget}, "One level for every patch"
	lines := []hud.Line{heading("Tessellation"), buttons(v.buttonOf('a', "Adaptive"), uniform), v.finenessSlider()}
	if v.hasCages() {
		lines = append(lines, v.switches(schemeKey, '.')...)
	}
	lines = append(lines, heading("Shading"))
	var shades []hud.Button
	for s := gpu.ShadeStudio; s <= gpu.ShadeMax; s++ {
		key := Key('s')
		if i := slices.Index([]gpu.Shade{gpu.ShadePatch, gpu.ShadeLevel}, s); i >= 0 {
			key = Key("pl"[i])
		}
		b := hud.Button{Control: controlOf(key), Text: s.String(), On: v.options.Shade == s}
		b.Target = hud.Target{Kind: shadeTarget, Index: int(s)}
		shades = append(shades, b)
	}
	for row := range slices.Chunk(shades, 4) {
		lines = append(lines, buttons(row...))
	}
	views := buttons(v.buttonOf('1', "Front"), v.buttonOf('3', "Right"), v.buttonOf('7', "Top"), v.buttonOf('9', "Iso"), v.buttonOf(KeyEnter, "Reset"))
	return slices.Concat(lines, []hud.Line{heading("Lines")}, v.switches('o', 'w', 'c', 'n', 'g', 'k'), []hud.Line{heading("Camera"), views}, v.switches('5', 'u'))
}

// The slider of the pixel error is logarithmic, and finer to the right.
var errorOctaves = math.Log2(mostPixelError / leastPixelError)

func (v *Viewer) finenessSlider() hud.Line {
	line := hud.Line{Kind: hud.Slider, Control: controlOf('+'), On: true, Text: "Level", Value: strconv.Itoa(v.level)}
	line.Fraction = float64(v.level-1) / (gpu.MaxLevel - 1)
	if v.adaptive() {
		line.Control, line.Text, line.Value = controlOf('['), "Error", v.pixelErrorText()
		line.Fraction = math.Log2(mostPixelError/v.pixelError()) / errorOctaves
	}
	line.Target = hud.Target{Kind: finenessTarget}
	return line
}

func (v *Viewer) setFineness(fraction float64) {
	v.stir()
	if v.adaptive() {
		v.options.PixelError = mostPixelError / math.Exp2(math.Round(2*fraction*errorOctaves)/2)
	} else {
		v.setLevel(1 + int(math.Round(fraction*(gpu.MaxLevel-1))))
	}
}

func (v *Viewer) toolLines() []hud.Line {
	var along []hud.Button
	for d, name := range directionNames {
		b := hud.Button{Control: controlOf('t'), Text: name, On: v.clipping() && v.sectionDirection() == direction(d)}
		b.Target = hud.Target{Kind: sectionTarget, Index: d}
		along = append(along, b)
	}
	position := hud.Line{Kind: hud.Slider, Control: controlOf(KeyPageUp), Text: "Position", On: v.clipping(), Fraction: 0.5}
	position.Target = hud.Target{Kind: positionTarget}
	if v.clipping() {
		position.Fraction, position.Value = v.sectionPosition()
	}
	return slices.Concat(
		[]hud.Line{heading("Section")}, v.switches('i'), []hud.Line{buttons(append(along, v.buttonOf('r', "flip"))...), position}, v.switches('0'),
		[]hud.Line{heading("Measure")}, v.switches('m', 'd'),
		[]hud.Line{heading("Save"), buttons(v.buttonOf('e', "Mesh"), v.buttonOf(KeyF12, "Screenshot"), v.buttonOf(KeySave, "Surfaces"))},
	)
}

func (v *Viewer) lessonLines() (lines []hud.Line) {
	for i, b := range scenes.Builtins() {
		lines = append(lines, hud.Line{
			Control: hud.Control{Target: hud.Target{Kind: lessonTarget, Index: i}, Tip: b.Description}, Text: b.Name,
			On: v.model.Scene != nil && v.model.Scene.Format == "builtin" && v.model.Name == b.Name,
		})
	}
	return lines
}
