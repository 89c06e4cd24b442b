// Package viewer is the window's state and what input does to it. It calls neither OpenGL nor
// GLFW: the window feeds it events, draws what it reports, and carries out its requests.
//
// Cursor positions and sizes are in window units, from the top left corner. They need not be
// framebuffer pixels. Distances that the hand or the eye must judge are in points, which are pixels
// of an ordinary screen.
package viewer

import (
	"cmp"
	"image"
	"time"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/framing"
	"tessview/internal/inspect"
	"tessview/internal/parts"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

// Model is what the viewer needs to know about the model on show.
type Model struct {
	Name, Description string
	Patches, Curves   int
	// Subject is what the opening view and the standard views frame.
	Subject framing.Subject
	// ShowNet is the model's own wish. See [Viewer.OpensWithNet].
	ShowNet bool
	// ShowOutline is its wish too, which holds until the user chooses.
	ShowOutline bool
	Warnings    []string
	// Scene is what is drawn, inspected and edited.
	Scene *scenes.Scene
	// Folder is where its file is, or "" for the working directory.
	Folder string
	// Tree and Picker are those of the scene. They are made if they are nil. Shown is nil if all parts are.
	Tree   *parts.Tree
	Picker *inspect.Picker
	Shown  parts.Set
}

// HomeFunc returns the view that a model opens with.
type HomeFunc func(s framing.Subject, aspect float64) (camera.Camera, error)

// Config is how a viewer starts.
type Config struct {
	Options  gpu.Options
	Overlays Overlays
	// NetChosen says that the user set Options.ControlNet, so that no model may change it.
	NetChosen bool
	// OutlineChosen says the same of Options.Outline.
	OutlineChosen bool
	Size          image.Point
	Samples       int      // in each pixel of a full frame
	Home          HomeFunc // nil means the subject's own
	// Background does slow work on other goroutines: see [Viewer.Collect].
	Background bool
	Now        func() time.Time // nil means time.Now
}

// Viewer holds everything that input changes.
type Viewer struct {
	options gpu.Options
	level   int // the uniform level, remembered while the levels are adaptive
	model   Model
	help    bool
	toast   toast
	notes   notes
	empty   bool // no model has been shown yet

	exporting  string // the name of what is being exported, or ""
	flattening bool   // the flat view is being made

	overlays Overlays
	analysis analysis
	step     step
	editing  editing

	parts     partList
	measuring bool
	side      side
	controls  controls
	chooser   chooser
	chosen    string

	background background
	jobs       struct{ seams, facts, framing, listing, refining job }
	closeUp    closeUp // the last that was looked into

	netChosen, outlineChosen bool
	chosenUp                 vec.Vec3 // zero leaves it to each model

	size   image.Point // never empty
	point  float64     // in window units
	camera camera.Camera
	home   camera.Camera
	atHome bool // the user has not moved the camera, so it follows home as the window is resized
	glide  glide
	cursor vec.Vec2
	drag   drag
	click  moment // the last, if another could still make it a double one
	zoom   moment // the last notch that zoomed

	pace         pace
	restsAt      time.Time // when the view counts as still, unless it moves again
	multisampled bool

	findHome HomeFunc
	now      func() time.Time
}

// New returns a viewer, which has an empty stage until [Viewer.Show] gives it a model.
func New(cfg Config) *Viewer {
	v := &Viewer{
		options:       cfg.Options,
		level:         cmp.Or(cfg.Options.Level, firstLevel),
		overlays:      cfg.Overlays,
		netChosen:     cfg.NetChosen,
		outlineChosen: cfg.OutlineChosen,
		size:          image.Pt(max(cfg.Size.X, 1), max(cfg.Size.Y, 1)),
		point:         1,
		multisampled:  cfg.Samples > 1,
		findHome:      cfg.Home,
		now:           cfg.Now,
	}
	if v.findHome == nil {
		v.findHome = func(s framing.Subject, aspect float64) (camera.Camera, error) { return s.Home(aspect), nil }
	}
	if cfg.Background {
		v.background = newBackground()
	}
	if v.now == nil {
		v.now = time.Now
	}
	// Input that comes before the first model needs something to act on.
	corners := []vec.Vec3{{-1, -1, -1}, {1, 1, 1}}
	v.model.Subject = framing.Subject{Box: patch.Box{Min: corners[0], Max: corners[1]}, Points: corners}
	v.home, v.empty = v.model.Subject.Home(v.aspect()), true
	v.camera = v.home
	return v
}

// Show changes to another model, in its opening view. After an error nothing has changed.
func (v *Viewer) Show(m Model) error {
	home, err := v.homeOf(m)
	if err != nil {
		return err
	}
	v.model, v.home, v.camera, v.atHome = m, home, home, true
	v.glide, v.drag, v.restsAt = glide{}, drag{}, time.Time{}
	if !v.empty {
		v.options.Clip = vec.Vec4{} // It was placed for the last model.
	}
	v.options.ControlNet = v.OpensWithNet(m.ShowNet)
	if !v.outlineChosen {
		v.options.Outline = m.ShowOutline
	}
	v.finishLoading()
	v.side.first[partsList] = 0
	v.adopt(m, false)
	return nil
}

// Replace changes to a new version of the model, and leaves the camera where it is. After an error
// nothing has changed.
func (v *Viewer) Replace(m Model) error {
	home, err := v.homeOf(m)
	if err != nil {
		return err
	}
	v.model, v.home, v.atHome = m, home, v.atHome && home == v.home
	v.finishLoading()
	v.adopt(m, true)
	return nil
}

// adopt takes what came with a model. With keep, its parts stay hidden and selected as those of the last were.
func (v *Viewer) adopt(m Model, keep bool) {
	if m.Tree == nil && m.Scene != nil {
		m.Tree = parts.New(&m.Scene.Contents)
	}
	v.analysis.picker = m.Picker
	v.plant(m.Tree, m.Shown, keep)
}

// Resize records the window's size. A minimised window reports 0×0, which is ignored.
func (v *Viewer) Resize(size image.Point) {
	if size.X <= 0 || size.Y <= 0 || size == v.size {
		return
	}
	v.size = size
	v.stir()
	if home, err := v.homeOf(v.model); err == nil {
		v.home = home
	}
	if v.atHome {
		v.camera = v.home
	}
}

// SetPoint records how many window units make a point.
func (v *Viewer) SetPoint(units float64) { v.point = units }

// points returns the distance between two places of the cursor, in points.
func (v *Viewer) points(a, b vec.Vec2) float64 { return a.Sub(b).Len() / v.point }

// Model returns the model on show.
func (v *Viewer) Model() Model { return v.model }

// NextChange returns how long it is until the picture changes by itself, if it is going to.
// Call it before drawing, or a change that ends during the drawing is missed.
func (v *Viewer) NextChange() (wait time.Duration, coming bool) {
	now := v.now()
	if now.Before(v.glide.end) {
		return 0, true
	}
	for _, moment := range []time.Time{v.restsAt, v.toast.end, v.notes.loadingFrom, v.notes.warningsEnd, v.controls.tipAt} {
		if left := moment.Sub(now); left > 0 && (!coming || left < wait) {
			wait, coming = left, true
		}
	}
	return wait, coming
}

func (v *Viewer) aspect() float64 { return float64(v.size.X) / float64(v.size.Y) }
