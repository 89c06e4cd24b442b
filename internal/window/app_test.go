//go:build cgo

package window_test

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// app is the real program, running in a window on a desktop of its own.
type app struct {
	*desktop
	dir     string // its working directory
	logPath string // its standard output and error
	window  string // as xdotool names it
	size    image.Point
	cmd     *exec.Cmd
	exited  chan struct{}
}

// launch opens a 640×480 window on a black background, with args added to the command line.
func launch(t testing.TB, args ...string) *app {
	t.Helper()
	return newDesktop(t).launch(args...)
}

func (d *desktop) launch(args ...string) *app {
	d.t.Helper()
	return d.start(append([]string{"--size", "640x480", "--background", "000000"}, args...)...)
}

// start runs the program with just args. It returns once there is a picture, with the pointer over it.
func (d *desktop) start(args ...string) *app {
	d.t.Helper()
	a := d.open(args...)
	a.await("a model", func(p picture) bool { return p.silhouette().area > 0 })
	return a
}

// open is start, but returns as soon as there is a window.
func (d *desktop) open(args ...string) *app {
	t := d.t
	t.Helper()
	a := &app{desktop: d, dir: t.TempDir(), logPath: filepath.Join(t.TempDir(), "log"), exited: make(chan struct{})}
	log, err := os.Create(a.logPath)
	check(t, err)
	a.cmd = exec.CommandContext(t.Context(), binary(t), args...)
	a.cmd.Dir, a.cmd.Env, a.cmd.Stdout, a.cmd.Stderr = a.dir, slices.Concat(d.env, d.programEnv), log, log
	a.cmd.Stdin = d.stdin
	check(t, a.cmd.Start())
	check(t, log.Close())
	go func() {
		_ = a.cmd.Wait() // wantExit reads the status.
		close(a.exited)
	}()
	t.Cleanup(func() {
		<-a.exited
		if t.Failed() {
			t.Logf("the program printed:\n%s", a.log())
		}
	})
	eventually(t, func() (err error) {
		if !a.running() {
			t.Fatalf("the program ended: %v", a.cmd.ProcessState)
		}
		a.window, err = d.try("xdotool", "search", "--onlyvisible", "--class", "tessview")
		return err
	})
	a.xdo("windowmove %s 0 0 mousemove 320 240", a.window)
	_, geometry, _ := strings.Cut(a.xdo("getwindowgeometry %s", a.window), "Geometry: ")
	_, err = fmt.Sscanf(geometry, "%dx%d", &a.size.X, &a.size.Y)
	check(t, err)
	return a
}

func (a *app) running() bool {
	select {
	case <-a.exited:
		return false
	default:
		return true
	}
}

func (a *app) log() string {
	text, err := os.ReadFile(a.logPath)
	check(a.t, err)
	return string(text)
}

// press types keys, given as X keysyms or key codes with spaces between them.
func (a *app) press(keys string) {
	a.t.Helper()
	a.xdo("key %s", keys)
}

// X11's mouse buttons.
const (
	leftButton = iota + 1
	middleButton
	rightButton
	wheelUp
	wheelDown
)

// drag holds a button down along a path.
func (a *app) drag(button int, path ...image.Point) {
	a.t.Helper()
	var moves string
	for _, p := range path[1:] {
		moves += fmt.Sprintf(" mousemove %d %d", p.X, p.Y)
	}
	a.xdo("mousemove %d %d mousedown %d %s mouseup %d", path[0].X, path[0].Y, button, moves, button)
}

func (a *app) scroll(wheel, notches int, at image.Point) {
	a.t.Helper()
	a.xdo("mousemove %d %d click --repeat %d --delay 5 %d", at.X, at.Y, notches, wheel)
}

func (a *app) resize(size image.Point) {
	a.t.Helper()
	a.xdo("windowsize --sync %s %d %d", a.window, size.X, size.Y)
	a.size = size
}

// wantTitle waits until the title holds each of parts, as whole words.
func (a *app) wantTitle(parts ...string) {
	a.t.Helper()
	eventually(a.t, func() error {
		title := a.xdo("getwindowname %s", a.window)
		for _, part := range parts {
			if !strings.Contains(" "+title+" ", " "+part+" ") {
				return fmt.Errorf("the title %q lacks %q", title, part)
			}
		}
		return nil
	})
}

// wantLog waits until the program has printed text.
func (a *app) wantLog(text string) {
	a.t.Helper()
	eventually(a.t, func() error {
		if !strings.Contains(a.log(), text) {
			return fmt.Errorf("the program has not printed %q", text)
		}
		return nil
	})
}

func (a *app) wantCleanExit() {
	a.t.Helper()
	a.wantExit(0)
}

func (a *app) wantExit(status int) {
	a.t.Helper()
	select {
	case <-a.exited:
	case <-time.After(patience):
		a.t.Fatal("the program is still running")
	}
	if a.cmd.ProcessState.ExitCode() != status {
		a.t.Fatalf("the program ended with %v", a.cmd.ProcessState)
	}
}

// activity is what a process has cost so far.
type activity struct {
	ticks   int // of CPU time, in all threads
	wakeups int // of the main thread, which runs the event loop
}

func (a *app) activity() activity {
	a.t.Helper()
	read := func(name, after string) []string {
		text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", a.cmd.Process.Pid, name))
		check(a.t, err)
		_, rest, _ := strings.Cut(string(text), after)
		return strings.Fields(rest)
	}
	number := func(field string) int {
		n, err := strconv.Atoi(field)
		check(a.t, err)
		return n
	}
	const userTime, systemTime = 11, 12 // counted from the field after the program's name
	stat := read("stat", ") ")
	return activity{number(stat[userTime]) + number(stat[systemTime]), number(read("status", "\nvoluntary_ctxt_switches:")[0])}
}

// wantSleep waits until the program does nothing at all for a second.
func (a *app) wantSleep() {
	a.t.Helper()
	eventually(a.t, func() error {
		before := a.activity()
		time.Sleep(time.Second)
		if after := a.activity(); after != before {
			return fmt.Errorf("in an idle second the program went from %+v to %+v", before, after)
		}
		return nil
	})
}
