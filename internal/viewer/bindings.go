package viewer

import (
	"strconv"

	"tessview/gpu"
	"tessview/internal/hud"
)

const helpKey Key = 'h'

// binding is one control: what triggers it, what it does, and how the help describes it.
type binding struct {
	keys     []Key    // letters in lower case
	gestures []string // names of what is done with the mouse
	text     string
	icon     hud.Icon // in the toolbar
	do       func(*Viewer)
	request  Request
	state    func(*Viewer) (text string, on bool)
}

type group struct {
	name     string
	bindings []binding
}

// bindings is the one table behind the input, the buttons, the help overlay and docs/keys.md.
var bindings = []group{
	{"Mouse", []binding{
		{gestures: []string{"Left drag"}, text: "Turn"},
		{gestures: []string{"Shift drag"}, text: "Pan (or middle or right drag)"},
		{gestures: []string{"Wheel"}, text: "Zoom toward the cursor"},
		{gestures: []string{"Click"}, text: "Probe and select"},
		{gestures: []string{"Double click"}, text: "Turn about that point"},
	}},
	{"View", []binding{
		{keys: []Key{'1'}, text: "Front", do: func(v *Viewer) { v.viewFrom(0, 0) }},
		{keys: []Key{'3'}, text: "Right", do: func(v *Viewer) { v.viewFrom(90, 0) }},
		{keys: []Key{'7'}, text: "Top", do: func(v *Viewer) { v.viewFrom(0, 90) }},
		{keys: []Key{'9'}, text: "Isometric", do: func(v *Viewer) { v.viewFrom(45, isometricElevation) }},
		{
			keys: []Key{'5'}, text: "Orthographic", do: (*Viewer).toggleOrtho,
			state: func(v *Viewer) (string, bool) { return onOff(v.camera.Ortho) },
		},
		{
			keys: []Key{'u'}, text: "Up axis", do: (*Viewer).nextUp,
			state: func(v *Viewer) (string, bool) { return v.upName(), v.up() != v.ownUp() },
		},
		{keys: []Key{KeyEnter}, text: "Reset the view", icon: hud.HomeIcon, do: (*Viewer).resetView},
	}},
	{"Tessellation", []binding{
		{
			keys: []Key{'a'}, text: "Adaptive levels", do: func(v *Viewer) { v.options.Level = 0 },
			state: func(v *Viewer) (string, bool) { return onOff(v.adaptive()) },
		},
		{
			keys: []Key{'['}, text: "Halve the pixel error", do: func(v *Viewer) { v.scalePixelError(0.5) },
			state: func(v *Viewer) (string, bool) { return v.pixelErrorText(), v.adaptive() },
		},
		{keys: []Key{']'}, text: "Double the pixel error", do: func(v *Viewer) { v.scalePixelError(2) }},
		{
			keys: []Key{'+', '='}, text: "Raise the uniform level", do: func(v *Viewer) { v.setLevel(v.level + 1) },
			state: func(v *Viewer) (string, bool) { return strconv.Itoa(v.level), !v.adaptive() },
		},
		{keys: []Key{'-'}, text: "Lower the uniform level", do: func(v *Viewer) { v.setLevel(v.level - 1) }},
		{keys: []Key{KeyUp}, text: "Double the level", do: func(v *Viewer) { v.setLevel(v.level * 2) }},
		{keys: []Key{KeyDown}, text: "Halve the level", do: func(v *Viewer) { v.setLevel(v.level / 2) }},
	}},
	{"Subdivision", []binding{
		{
			keys: []Key{'.'}, text: "Next step of the cage", do: func(v *Viewer) { v.moveStep(1) },
			state: func(v *Viewer) (string, bool) { return v.stepName(), v.step.model != nil },
		},
		{keys: []Key{','}, text: "Previous step", do: func(v *Viewer) { v.moveStep(-1) }},
		{keys: []Key{schemeKey}, text: "Next scheme", request: NextScheme, state: (*Viewer).schemeName},
	}},
	{"Display", []binding{
		{
			keys: []Key{'w'}, text: "Shaded, edges, wireframe", icon: hud.MeshIcon, do: (*Viewer).nextStyle,
			state: func(v *Viewer) (string, bool) { return styles[v.options.Style].name, v.options.Style != gpu.Shaded },
		},
		{
			keys: []Key{'o'}, text: "Outline", icon: hud.OutlineIcon, do: (*Viewer).toggleOutline,
			state: func(v *Viewer) (string, bool) { return onOff(v.options.Outline) },
		},
		{
			keys: []Key{'c'}, text: "Control net", icon: hud.NetIcon, do: (*Viewer).toggleNet,
			state: func(v *Viewer) (string, bool) { return onOff(v.options.ControlNet) },
		},
		toggle('n', "Normals", func(v *Viewer) *bool { return &v.options.Normals }),
		shading('p', "A colour per patch", gpu.ShadePatch),
		shading('l', "Colour by level", gpu.ShadeLevel),
	}},
	{"Inspect", []binding{
		{
			keys: []Key{'s'}, text: "Next shading", do: (*Viewer).nextShade,
			state: func(v *Viewer) (string, bool) { return v.options.Shade.String(), v.options.Shade != gpu.ShadeStudio },
		},
		{keys: []Key{'*'}, text: "Double the curvature's range", do: func(v *Viewer) { v.scaleCurvatureRange(2) }},
		{keys: []Key{'/'}, text: "Halve it", do: func(v *Viewer) { v.scaleCurvatureRange(0.5) }},
		toggle('g', "Seams by continuity", func(v *Viewer) *bool { return &v.overlays.Seams }),
		{
			keys: []Key{'k'}, text: "Curvature comb", do: (*Viewer).toggleComb,
			state: func(v *Viewer) (string, bool) { return onOff(v.overlays.Comb) },
		},
		{
			keys: []Key{'d'}, text: "De Casteljau at the probe", do: (*Viewer).toggleConstruction,
			state: func(v *Viewer) (string, bool) { return onOff(v.overlays.Construction) },
		},
		{
			keys: []Key{'m'}, text: "Measure", icon: hud.RulerIcon, do: (*Viewer).toggleMeasuring,
			state: func(v *Viewer) (string, bool) { return onOff(v.measuring) },
		},
	}},
	{"Section", []binding{
		{
			keys: []Key{'i'}, text: "Clip to see inside", icon: hud.SectionIcon, do: (*Viewer).toggleClip,
			state: func(v *Viewer) (string, bool) { return onOff(v.clipping()) },
		},
		{keys: []Key{KeyPageUp}, text: "Clip more", do: func(v *Viewer) { v.moveClip(1) }},
		{keys: []Key{KeyPageDown}, text: "Clip less", do: func(v *Viewer) { v.moveClip(-1) }},
		{keys: []Key{'t'}, text: "Along x, y, z or the view", do: (*Viewer).nextSection, state: (*Viewer).sectionName},
		{keys: []Key{'r'}, text: "Flip the section", do: (*Viewer).flipSection},
		toggle('0', "Caps on solids", func(v *Viewer) *bool { return &v.options.Caps }),
	}},
	{"Parts", []binding{
		{keys: []Key{'v'}, text: "Hide or show the selection", do: withSelection((*Viewer).togglePart)},
		{keys: []Key{'j'}, text: "Show just the selection", do: withSelection((*Viewer).isolate)},
		{keys: []Key{'b'}, text: "Bring all back", do: (*Viewer).showAll},
		{keys: []Key{'f'}, text: "Frame the selection", do: (*Viewer).frameSelection},
	}},
	{"Edit", []binding{
		{gestures: []string{"Drag a point"}, text: "Move it; Shift keeps joins smooth"},
		{gestures: []string{"Wheel on it"}, text: "Change its weight"},
		lock('x', 0), lock('y', 1), lock('z', 2),
		{keys: []Key{KeyUndo}, text: "Undo", do: (*Viewer).undo},
		{keys: []Key{KeyRedo}, text: "Redo", do: (*Viewer).redo},
		{keys: []Key{KeySave}, text: "Save as a new OBJ file", request: Save},
	}},
	{"Window", []binding{
		{keys: []Key{KeyRight}, text: "Next model", request: NextModel},
		{keys: []Key{KeyLeft}, text: "Previous model", request: PreviousModel},
		{
			keys: []Key{KeyTab}, text: "Side panel", icon: hud.PanelIcon, do: (*Viewer).toggleSide,
			state: func(v *Viewer) (string, bool) { return onOff(v.side.open) },
		},
		{keys: []Key{KeyOpen}, text: "Open a file", icon: hud.OpenIcon, do: (*Viewer).toggleChooser},
		{gestures: []string{"Drop files"}, text: "Open them"},
		{keys: []Key{KeyF12}, text: "Save a screenshot", icon: hud.CameraIcon, request: Screenshot},
		{keys: []Key{'e'}, text: "Export a mesh of what is shown", icon: hud.ExportIcon, request: Export},
		{keys: []Key{helpKey, '?'}, text: "Show or hide the help", do: func(v *Viewer) { v.help = !v.help }},
		{keys: []Key{'q', KeyEscape}, text: "Quit", request: Quit},
	}},
}

// toggle binds a key to flipping the setting that field points at.
func toggle(k Key, text string, field func(*Viewer) *bool) binding {
	return binding{
		keys: []Key{k}, text: text,
		do:    func(v *Viewer) { *field(v) = !*field(v) },
		state: func(v *Viewer) (string, bool) { return onOff(*field(v)) },
	}
}

func lock(k Key, axis int) binding {
	return binding{
		keys: []Key{k}, text: "Move along " + string(k) + " only",
		do:    func(v *Viewer) { v.lockAxis(axis) },
		state: func(v *Viewer) (string, bool) { return onOff(v.editing.lock[axis] != 0) },
	}
}

// shading binds a key to switching between a shading mode and the studio's.
func shading(k Key, text string, shade gpu.Shade) binding {
	return binding{
		keys: []Key{k}, text: text,
		do:    func(v *Viewer) { v.toggleShade(shade) },
		state: func(v *Viewer) (string, bool) { return onOff(v.options.Shade == shade) },
	}
}

func onOff(on bool) (string, bool) {
	if on {
		return "on", true
	}
	return "off", false
}

// labels returns the names of what triggers b.
func (b binding) labels() []string {
	var labels []string
	for _, k := range b.keys {
		labels = append(labels, k.String())
	}
	return append(labels, b.gestures...)
}
