//go:build cgo

package window

import (
	"cmp"
	"image"
	"io"
	"os"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/parts"
	"tessview/internal/viewer"
	"tessview/scenes"
	"tessview/vec"
)

var defaultSize = image.Pt(1280, 800)

// openingWait is how long the window stays away while the first model loads. Within it a mistyped
// name is reported without a window flashing up.
const openingWait = 500 * time.Millisecond

// Config says what the window shows at first.
type Config struct {
	// Models are names for scenes.Open, or "-" for standard input; none means the teapot. Left and
	// Right go through them, or through all the built-in scenes if the only name is one of those.
	Models   []string
	Reading  scenes.Options
	Patterns parts.Patterns
	Options  gpu.Options
	Overlays viewer.Overlays
	// NetChosen and OutlineChosen say that the user set Options.ControlNet, and Options.Outline. Otherwise each scene does.
	NetChosen, OutlineChosen bool
	// Size is in window units. Zero means 1280×800, the one size that shrinks to fit a smaller screen.
	Size image.Point
	// Samples is the number of samples in each pixel.
	Samples int
	// Up overrides each scene's up direction, unless it is zero.
	Up vec.Vec3
	// Camera gives each model's opening view. Nil frames the whole model.
	Camera viewer.HomeFunc
	// Log receives warnings, and the names of screenshots and exports. Nil discards them.
	Log io.Writer
}

// window ties a viewer to the native window and the renderer.
type window struct {
	cfg      Config
	native   *glfw.Window
	renderer *gpu.Renderer
	viewer   *viewer.Viewer
	browser  *viewer.Browser
	exporter *viewer.Exporter
	model    *gpu.Model // nil until the first has loaded
	hud      hud.HUD
	// arriving is the upload of the next model, and reshaping that of another form of this one.
	arriving, reshaping upload
	prepared            chan struct{} // holds a value when an upload can go on

	keyboard keyboard

	screen screen

	full, draft canvas
	drawn       frame          // the last
	quality     viewer.Quality // of drawn
	took        time.Duration  // how long drawn took, or 0 if it was not timed
	lagging     bool           // drawn was slow to reach the screen

	shown   hud.Content // what the HUD on the screen says
	title   string
	damaged bool // the screen does not show drawn

	mayRefresh bool  // the loop is taking events, and nothing is being drawn
	failure    error // from drawing in a callback; it ends the loop
}

// Run opens the window and returns when the user closes it. It must be called on the main thread,
// with the goroutine locked to it.
func Run(cfg Config) error {
	cfg.Size = cmp.Or(cfg.Size, defaultSize)
	if cfg.Log == nil {
		cfg.Log = io.Discard
	}
	w := &window{cfg: cfg, prepared: make(chan struct{}, 1)}
	w.viewer = viewer.New(viewer.Config{
		Options: cfg.Options, Overlays: cfg.Overlays, NetChosen: cfg.NetChosen, OutlineChosen: cfg.OutlineChosen,
		Size: cfg.Size, Samples: cfg.Samples, Home: cfg.Camera, Background: true,
	})
	w.browser = viewer.NewBrowser(w.viewer, viewer.BrowserConfig{Models: cfg.Models, Stdin: os.Stdin, Up: cfg.Up, Reading: cfg.Reading, Patterns: cfg.Patterns, Log: cfg.Log})
	defer w.browser.Close()
	w.exporter = viewer.NewExporter(w.viewer, ".", cfg.Log)
	defer w.exporter.Close()
	err := w.browser.Await(openingWait)
	if err != nil {
		return err
	}

	if w.native, err = openNative(cfg.Size); err != nil {
		return err
	}
	defer glfw.Terminate()
	size := image.Pt(w.native.GetSize())
	if cfg.Size == defaultSize {
		size = fitToScreen(w.native)
	}
	if w.renderer, err = gpu.NewRenderer(); err != nil {
		return err
	}
	defer w.release()

	w.viewer.Resize(size)
	if err := w.browser.Update(w.upload); err != nil {
		return err
	}
	defer w.wakeOnNews()()
	w.listen()
	w.updateTitle()
	w.native.Show()
	return w.loop()
}

// release frees what the window holds on the GPU.
func (w *window) release() {
	w.full.close()
	w.draft.close()
	w.arriving.abandon()
	w.reshaping.abandon()
	if w.model != nil {
		w.model.Close()
	}
	w.renderer.Close()
}
