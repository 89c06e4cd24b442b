package viewer

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/patch"
	"tessview/vec"
)

// squares returns an OBJ file of n unit squares in a row.
func squares(n int) string {
	text := "cstype bezier\ndeg 1 1\n"
	for x := range n {
		text += fmt.Sprintf("v %d 0 0\nv %d 0 0\nv %[1]d 1 0\nv %[2]d 1 0\nsurf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n", x, x+1)
	}
	return text
}

// desk is a browser in a folder of its own.
type desk struct {
	*rig
	t       *testing.T
	browser *Browser
	log     strings.Builder
	refusal error // what an upload returns
}

func newDesk(t *testing.T) *desk {
	t.Chdir(t.TempDir())
	return &desk{rig: newRig(t), t: t}
}

func (d *desk) start(stdin io.Reader, models ...string) {
	d.browser = NewBrowser(d.Viewer, BrowserConfig{Models: models, Stdin: stdin, Log: &d.log})
	d.t.Cleanup(d.browser.Close)
}

func (d *desk) save(name, text string) {
	d.t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) update() {
	d.t.Helper()
	if err := d.browser.Update(func(*patch.Model) error { return d.refusal }); err != nil {
		d.t.Fatal(err)
	}
}

// until does what the window's loop does until done.
func (d *desk) until(done func() bool) {
	d.t.Helper()
	for timeout := time.After(20 * time.Second); !done(); d.update() {
		select {
		case <-d.browser.News():
		case <-timeout:
			d.t.Fatalf("still at %s, with %d patches and notes %v", d.Model().Name, d.Model().Patches, d.hudNotes())
		}
	}
}

func (d *desk) wantPatches(n int) {
	d.t.Helper()
	d.until(func() bool { return d.Model().Patches == n })
}

func (d *desk) says(kind hud.NoteKind, text string) bool {
	for _, note := range d.HUD(gpu.Stats{}, Full).Notes {
		if note.Kind == kind && strings.Contains(note.Text, text) {
			return true
		}
	}
	return false
}

func TestAReloadKeepsTheCameraAndABadOneTheModel(t *testing.T) {
	d := newDesk(t)
	d.save("a.obj", squares(1))
	d.start(nil, "a.obj")
	d.wantPatches(1)
	d.dragAlong(LeftButton, false, vec.Vec2{400, 200}, vec.Vec2{450, 220})
	view := d.Camera()
	d.save("a.obj", squares(2))
	d.wantPatches(2)

	d.save("a.obj", squares(3)+"surf 0 1 0 1 x\n")
	d.until(func() bool { return d.says(hud.Failure, "a.obj:") })
	d.wait(time.Hour)
	if !d.says(hud.Failure, "a.obj:") || d.Model().Patches != 2 || !strings.Contains(d.log.String(), "a.obj:") {
		t.Errorf("an hour later: %d patches, notes %v, log %q", d.Model().Patches, d.hudNotes(), d.log.String())
	}
	d.save("a.obj", squares(4))
	d.wantPatches(4)
	if d.Camera() != view || len(d.hudNotes()) != 0 {
		t.Errorf("once mended: camera %v, want %v; notes %v", d.Camera(), view, d.hudNotes())
	}

	d.refusal = errors.New("out of memory")
	d.save("a.obj", squares(5))
	d.until(func() bool { return d.says(hud.Failure, "a.obj: out of memory") })
	if d.Model().Patches != 4 {
		t.Error("a model that was not uploaded is on show")
	}
}

func TestTheNewestRequestWinsAndInputIsReadOnce(t *testing.T) {
	d := newDesk(t)
	d.save("a.obj", squares(1))
	stdin, feed := io.Pipe()
	d.start(stdin, "-", "a.obj")
	if wait, coming := d.NextChange(); !coming || d.says(hud.Progress, "") {
		t.Errorf("the notice should be due soon: %v, %v", wait, coming)
	}
	if d.wait(time.Second); !d.says(hud.Progress, "Loading standard input") {
		t.Errorf("the notes are %v", d.hudNotes())
	}
	for range 4*maxLoads + 1 {
		d.browser.Step(1)
	}
	d.wantPatches(1)
	if _, err := io.WriteString(feed, squares(2)); errors.Join(err, feed.Close()) != nil {
		t.Fatal(err)
	}
	time.Sleep(100 * time.Millisecond)
	if d.update(); d.Model().Patches != 1 {
		t.Error("an abandoned load replaced the model")
	}
	for _, want := range []int{2, 1, 2} {
		d.browser.Step(1)
		d.wantPatches(want)
	}
}

func TestBadModelsAtTheStart(t *testing.T) {
	d := newDesk(t)
	d.start(nil, "x.obj", "y.obj")
	if err := d.browser.Await(time.Minute); err == nil || !strings.Contains(err.Error(), "y.obj") || strings.Count(d.log.String(), "\n") != 1 {
		t.Errorf("got %v and the log %q, want a report of each", err, d.log.String())
	}
	d.save("y.obj", squares(2))
	d.start(nil, "x.obj", "y.obj")
	d.wantPatches(2)
	if toast := d.HUD(gpu.Stats{}, Full).Toast; !strings.Contains(toast, "x.obj") {
		t.Errorf("the toast is %q", toast)
	}
	d.browser.Step(-1)
	d.until(func() bool { return d.says(hud.Failure, "x.obj") })
	d.save("x.obj", squares(1))
	d.wantPatches(1)
}

func TestDroppedFilesJoinThePlaylist(t *testing.T) {
	d := newDesk(t)
	for i, name := range []string{"teapot", "b", "c"} {
		d.save(name, squares(i+1))
	}
	d.start(nil, "teapot")
	d.wantPatches(1)
	d.browser.Open([]string{"b", "teapot", "c"})
	for _, want := range []int{2, 3, 1, 2} {
		d.wantPatches(want)
		d.browser.Step(1)
	}
}

func TestWarningsPassAndComeBackWithTheHelp(t *testing.T) {
	r, m := newRig(t), pot
	m.Warnings = strings.Fields("a b c d e f")
	if err := r.Show(m); err != nil {
		t.Fatal(err)
	}
	if notes := r.hudNotes(); len(notes) != 4 || notes[0].Text != "a" || !strings.HasPrefix(notes[3].Text, "3 more") {
		t.Errorf("the notes are %v", notes)
	}
	wait, _ := r.NextChange()
	if r.wait(wait); len(r.hudNotes()) != 0 {
		t.Error("the warnings stay")
	}
	if r.press('h'); len(r.hudNotes()) != 4 {
		t.Error("the help does not bring the warnings back")
	}
}

func TestUGoesRoundTheUpAxes(t *testing.T) {
	r := newRig(t)
	opening := r.Camera()
	for _, want := range []vec.Vec3{{0, 1, 0}, {1, 0, 0}, {0, 0, 1}} {
		r.press('u', '1')
		r.wait(time.Second)
		if got := r.Camera().Orientation.Rotate(vec.Vec3{0, 1, 0}); got.Sub(want).Len() > 1e-12 {
			t.Errorf("%v is at the top of the screen, want %v", got, want)
		}
	}
	r.press(KeyEnter)
	if r.wait(time.Second); !sameView(r.Camera(), opening) {
		t.Error("a whole round does not restore the opening view")
	}
}
