package viewer

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"tessview/internal/framing"
	"tessview/internal/inspect"
	"tessview/internal/watch"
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

// request starts loading source. withNet says whether to frame the control net, given the scene's wish.
func (l *loader) request(source string, withNet func(wish bool) bool) {
	ticket := l.cancel()
	go func() {
		open := l.opener(source, ticket)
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
			_, patches := inspect.Count(scene.Model())
			result.model = Model{
				Name: scene.Name, Description: scene.Description, Warnings: scene.Warnings,
				Patches: patches, Curves: len(scene.Curves), ShowNet: scene.ShowNet, ShowOutline: scene.ShowOutline,
				Subject: framing.Of(scene.Model(), cmp.Or(l.up, scene.Up), withNet(scene.ShowNet)),
				Scene:   scene,
			}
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
func (l *loader) opener(source string, ticket int) func() (*scenes.Scene, error) {
	how := l.how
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

func (l *loader) wake() {
	select {
	case l.news <- struct{}{}:
	default:
	}
}
