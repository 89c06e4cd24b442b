package viewer

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tessview/internal/parts"
	"tessview/internal/printable"
	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes"
	"tessview/vec"
)

// stdinSource is the name that stands for standard input.
const stdinSource = "-"

// BrowserConfig is how a browser starts.
type BrowserConfig struct {
	// Models are files, built-in scenes, or "-" for Stdin. None means the teapot.
	Models []string
	Stdin  io.Reader
	// Up overrides each scene's up direction, unless it is zero.
	Up      vec.Vec3
	Reading scenes.Options
	// Patterns hides parts of Models at first.
	Patterns parts.Patterns
	// Log receives warnings and errors.
	Log io.Writer
}

// Browser decides which model a viewer shows: it goes round the playlist, loads in the background,
// and reloads a file that changes. Its methods belong to the goroutine that owns the viewer.
type Browser struct {
	viewer   *Viewer
	playlist Playlist
	loader   *loader
	log      io.Writer
	named    []string
	patterns parts.Patterns
	schemes  map[string]subdiv.Scheme // by source, as chosen in the window

	shown   string   // the source of the model on show, or "" before the first
	skipped []string // why each model before the first failed to open
	reframe bool     // a new scheme is loading, whose shape has a box of its own
	arrived *loaded  // what Await found for Update

	flattening chan flattened // nil unless a flat view is being made
}

// NewBrowser starts loading the first model for v. The caller must close it.
func NewBrowser(v *Viewer, cfg BrowserConfig) *Browser {
	if len(cfg.Models) == 0 {
		cfg.Models = []string{"teapot"}
	}
	builtins := builtinNames()
	if info, err := os.Stat(cfg.Models[0]); err == nil && !info.IsDir() {
		builtins = nil // The name is a file's, even if a scene has it too.
	}
	b := &Browser{viewer: v, playlist: NewPlaylist(cfg.Models, builtins), loader: newLoader(cfg), log: cfg.Log, named: cfg.Models, patterns: cfg.Patterns}
	b.schemes = map[string]subdiv.Scheme{}
	b.load()
	return b
}

// Close stops watching, and abandons what is being loaded.
func (b *Browser) Close() { b.loader.cancel() }

// News delivers a value when there may be work for [Browser.Update]. Any goroutine may wait on it.
func (b *Browser) News() <-chan struct{} { return b.loader.news }

// Step moves along the playlist. A model that fails to open is reported, and the next step passes it.
func (b *Browser) Step(n int) {
	if b.playlist.Len() == 1 {
		b.viewer.Notify("This is the only model")
		return
	}
	b.viewer.Guard("changing the model", func() {
		b.playlist.Step(n)
		b.load()
	})
}

// Open adds files to the playlist, and goes to the first of them.
func (b *Browser) Open(paths []string) {
	if len(paths) > 0 {
		b.viewer.Guard("opening "+filepath.Base(paths[0]), func() {
			b.playlist.Add(paths)
			b.load()
		})
	}
}

// Await waits up to limit for the first model. It returns an error if none of them opens.
func (b *Browser) Await(limit time.Duration) (err error) {
	for timeout := time.After(limit); b.arrived == nil && err == nil; {
		select {
		case <-b.News():
			b.arrived, err = b.next()
		case <-timeout:
			return nil
		}
	}
	return err
}

// ErrNotYet is what an upload returns while it goes on. It is asked again at the next update.
var ErrNotYet = errors.New("the upload has not ended")

// Update shows a model that has finished loading, if upload accepts it, and reloads a changed file.
// A failure leaves the last model on show. It is returned only if no model opens at all.
func (b *Browser) Update(upload func(*patch.Model) error) (err error) {
	defer b.flatten()
	result := b.arrived
	if b.arrived = nil; result == nil {
		if result, err = b.next(); result == nil {
			return err
		}
	}
	if v := b.viewer; v.editsAtRisk() {
		v.notes.loading = ""
		v.Guard("loading "+result.model.Name+" from its file", func() { b.arrived = result })
		return nil
	}
	// The view is tried first, since an upload cannot be taken back.
	if _, err = b.viewer.homeOf(result.model); err == nil {
		err = upload(result.model.Scene.Model())
	}
	if errors.Is(err, ErrNotYet) {
		b.arrived = result
		return nil
	}
	if err == nil && result.source == b.shown {
		unmoved := b.viewer.atHome
		err = b.viewer.Replace(result.model)
		if unmoved && b.reframe {
			b.viewer.resetView()
		}
	} else if err == nil {
		err = b.viewer.Show(result.model)
	}
	if err != nil {
		return b.fail(fmt.Errorf("%s: %w", label(result.source), err))
	}
	for _, warning := range result.model.Warnings {
		b.print("warning: " + warning)
	}
	if len(b.skipped) > 0 {
		b.viewer.Notify("Passed over " + strings.Join(b.skipped, "; "))
	}
	b.shown, b.skipped, b.reframe = result.source, nil, false
	return nil
}

// next returns a model that has loaded, if there is one, and deals with all other news.
func (b *Browser) next() (*loaded, error) {
	result, stale := b.loader.take()
	b.viewer.notes.percent = b.loader.progress()
	switch {
	case stale: // Any result may be of a half-written file.
		b.load()
		return nil, nil
	case result != nil && result.err != nil:
		return nil, b.fail(result.err)
	}
	return result, nil
}

func (b *Browser) load() {
	source, chosen, on := b.playlist.Current(), b.viewer.netChosen, b.viewer.options.ControlNet
	b.arrived = nil
	b.viewer.startLoading(label(source))
	w := wishes{withNet: func(wish bool) bool { return chosen && on || !chosen && wish }, reload: source == b.shown, scheme: b.schemes[source]}
	if slices.Contains(b.named, source) {
		w.patterns = b.patterns
	}
	b.loader.request(source, w)
}

// fail reports that the current model did not open. While there is none to keep on show it tries
// the next, and returns err if that was the last.
func (b *Browser) fail(err error) error {
	if b.shown != "" {
		b.print(err.Error())
		b.viewer.failLoading(err.Error())
		return nil
	}
	if b.skipped = append(b.skipped, err.Error()); len(b.skipped) >= b.playlist.Len() {
		return err
	}
	b.print(err.Error())
	b.Step(1)
	return nil
}

func (b *Browser) print(message string) {
	_, _ = fmt.Fprintln(b.log, "tessview:", printable.Line(message)) // A broken log is no reason to close the window.
}

// label returns what messages call a source.
func label(source string) string {
	if source == stdinSource {
		return "standard input"
	}
	return source
}

func builtinNames() []string {
	var names []string
	for _, b := range scenes.Builtins() {
		names = append(names, b.Name)
	}
	return names
}
