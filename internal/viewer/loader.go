package viewer

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"tessview/internal/framing"
	"tessview/internal/hud"
	"tessview/internal/inspect"
	"tessview/internal/parts"
	"tessview/internal/watch"
	"tessview/patch/subdiv"
	"tessview/scenes"
	"tessview/vec"
)

// maxLoads bounds the memory that a held arrow key can take. A load cannot be interrupted, so more
// than one is allowed: a large file that is no longer wanted does not hold up the next.
const maxLoads = 3

// loaded is the outcome of a request.
type loaded struct {
	source string // as the playlist has it
	model  Model
	err    error
}

// loader reads, converts and frames models in the background. Only the newest request is answered,
// and its file is watched until the next.
type loader struct {
	stdin io.Reader
	up    vec.Vec3
	how   scenes.Options
	news  chan struct{} // holds a value when take may have something new
	slots chan struct{}

	mu      sync.Mutex
	newest  int
	result  *loaded
	stale   bool // the newest request's file has changed
	percent int  // how much of that file has been read
	unwatch func()
	streams map[string]func() (*scenes.Scene, error)
}

func newLoader(cfg BrowserConfig) *loader {
	return &loader{
		stdin: cfg.Stdin, up: cfg.Up, how: cfg.Reading, news: make(chan struct{}, 1), slots: make(chan struct{}, maxLoads),
		streams: map[string]func() (*scenes.Scene, error){},
	}
}

// wishes says how a model is to open.
type wishes struct {
	// withNet says whether to frame the control net, given the scene's wish.
	withNet  func(wish bool) bool
	patterns parts.Patterns
	// reload forgives patterns that no longer match.
	reload bool
	// scheme overrules the command line's, unless it is automatic.
	scheme subdiv.Scheme
}

// describe works out all that the viewer needs of a scene.
func (l *loader) describe(scene *scenes.Scene, w wishes) (Model, error) {
	_, patches := inspect.Count(scene.Model())
	m := Model{
		Name: scene.Name, Description: scene.Description, Warnings: scene.Warnings,
		Patches: patches, Curves: len(scene.Curves), ShowNet: scene.ShowNet, ShowOutline: scene.ShowOutline,
		Scene: scene, Tree: parts.New(&scene.Contents), Picker: inspect.NewPicker(scene.Model()),
	}
	framed := scene
	if !w.patterns.Empty() {
		shown, err := m.Tree.Shown(w.patterns)
		if err == nil {
			m.Shown = shown
			framed, err = scene.Subset(shown.Has)
		}
		if err != nil && !w.reload {
			return m, fmt.Errorf("%s: %w", scene.Name, err)
		}
	}
	m.Subject = framing.Of(cmp.Or(framed, scene).Model(), cmp.Or(l.up, scene.Up), w.withNet(scene.ShowNet))
	hud.FindFonts(scene.Name)
	for _, n := range m.Tree.Nodes {
		hud.FindFonts(n.Name)
	}
	return m, nil
}

// request starts loading source.
func (l *loader) request(source string, w wishes) {
	ticket := l.cancel()
	go func() {
		open := l.opener(source, ticket, w.scheme)
		l.slots <- struct{}{}
		defer func() { <-l.slots }()
		if !l.ifNewest(ticket, func() {}) {
			return
		}
		result := &loaded{source: source}
		var scene *scenes.Scene
		if scene, result.err = open(); !l.ifNewest(ticket, func() {}) {
			return
		}
		if result.err == nil {
			result.model, result.err = l.describe(scene, w)
			if info, err := os.Stat(source); err == nil && info.Mode().IsRegular() && source != stdinSource {
				result.model.Folder = filepath.Dir(source)
			}
		}
		l.announce(ticket, func() { l.result = result })
	}()
}

// cancel abandons all requests, and returns the ticket for the next.
func (l *loader) cancel() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.unwatch != nil {
		go l.unwatch() // It waits for the watcher, which may be waiting for the lock.
	}
	l.newest++
	l.result, l.stale, l.percent, l.unwatch = nil, false, 0, nil
	return l.newest
}

// take returns the newest request's result, once, and whether its file has changed since it was made.
func (l *loader) take() (result *loaded, stale bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	result, l.result = l.result, nil
	return result, l.stale
}

// opener returns the function that opens source. A file is watched from now on, before it is read,
// so that no change is missed.
func (l *loader) opener(source string, ticket int, scheme subdiv.Scheme) func() (*scenes.Scene, error) {
	how := l.how
	how.Scheme = cmp.Or(scheme, how.Scheme)
	how.Progress = &readingProgress{loader: l, ticket: ticket}
	open := func() (*scenes.Scene, error) { return converted(how.Open(source)) }
	if source == stdinSource {
		return l.readOnce(source, func() (*scenes.Scene, error) { return converted(how.Read(l.stdin, label(source))) })
	}
	info, err := os.Stat(source)
	if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return l.readOnce(source, open)
	}
	if err == nil || !slices.Contains(builtinNames(), source) {
		stop := watch.File(source, func() { l.announce(ticket, func() { l.stale = true }) })
		if !l.ifNewest(ticket, func() { l.unwatch = stop }) {
			stop()
		}
	}
	return open
}

// readingProgress tells the window each whole per cent of a request.
type readingProgress struct {
	loader          *loader
	ticket, percent int
}

func (p *readingProgress) Report(done, total int) {
	if percent := int(100 * int64(done) / int64(max(total, 1))); percent != p.percent {
		p.percent = percent
		p.loader.announce(p.ticket, func() { p.loader.percent = percent })
	}
}

// progress returns how much of the newest request's file has been read, or 0 if its reader does not say.
func (l *loader) progress() (percent int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.percent
}

// converted makes the scene's model, which is too much work for the window's thread.
func converted(scene *scenes.Scene, err error) (*scenes.Scene, error) {
	if err == nil {
		scene.Model()
	}
	return scene, err
}

// readOnce reads a source that cannot be read again, such as a pipe, unless that has been done. It
// does so at once, so that a pipe which never ends takes up no slot.
func (l *loader) readOnce(source string, open func() (*scenes.Scene, error)) func() (*scenes.Scene, error) {
	l.mu.Lock()
	if l.streams[source] == nil {
		l.streams[source] = sync.OnceValues(open)
	}
	open = l.streams[source]
	l.mu.Unlock()
	scene, err := open()
	return func() (*scenes.Scene, error) { return scene, err }
}

// readsOnce reports whether a source has been read by readOnce.
func (l *loader) readsOnce(source string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.streams[source] != nil
}

// ifNewest calls change with the lock held, unless a later request has been made.
func (l *loader) ifNewest(ticket int, change func()) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if ticket == l.newest {
		change()
	}
	return ticket == l.newest
}

// announce is ifNewest for a change that the window must wake for.
func (l *loader) announce(ticket int, change func()) {
	if l.ifNewest(ticket, change) {
		l.wake()
	}
}

func (l *loader) wake() { nudge(l.news) }
