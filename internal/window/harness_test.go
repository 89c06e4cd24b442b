//go:build cgo

package window_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"tessview/internal/testenv"
)

// patience is how long anything may take. Only a failing test waits that long.
const patience = 30 * time.Second

const moduleRoot = "../.."

var binaryDir string

func TestMain(m *testing.M) {
	var err error
	if binaryDir, err = os.MkdirTemp("", "tessview-window-"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(binaryDir) }()
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	// Listing the sources makes go test's cached result depend on them.
	err := filepath.WalkDir(moduleRoot, func(_ string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	path := filepath.Join(binaryDir, "tessview")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", path, moduleRoot).CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, out)
	}
	return path, nil
})

// binary returns the path of the real program, which is built once for all tests.
func binary(t testing.TB) string {
	t.Helper()
	if runtime.GOOS != "linux" {
		testenv.Missing(t, "Linux, where the window can be driven through X11")
	}
	path, err := build()
	check(t, err)
	return path
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually waits until try succeeds, and otherwise fails the test with its last error.
func eventually(t testing.TB, try func() error) {
	t.Helper()
	for end := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		if err := try(); err == nil || time.Now().After(end) {
			check(t, err)
			return
		}
	}
}

// desktop is an X server that belongs to one test. It is 1024×768 and has no window manager.
type desktop struct {
	t           testing.TB
	env         []string  // for its clients
	framebuffer string    // the file that holds the screen
	stdin       io.Reader // for the program
	programEnv  []string  // for the program, besides env
}

func newDesktop(t testing.TB) *desktop {
	t.Helper()
	binary(t)
	for _, tool := range []string{"Xvfb", "xdotool", "setxkbmap"} {
		if _, err := exec.LookPath(tool); err != nil {
			testenv.Missing(t, tool)
		}
	}
	dir := t.TempDir()
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1024x768x24", "-fbdir", dir, "-nolisten", "tcp", "-noreset")
	out, err := server.StdoutPipe()
	check(t, err)
	check(t, server.Start())
	t.Cleanup(func() {
		// An interrupt lets the server remove its socket.
		if err := errors.Join(server.Process.Signal(os.Interrupt), server.Wait()); err != nil {
			t.Logf("stopping Xvfb: %v", err)
		}
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	return &desktop{t: t, env: append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number)), framebuffer: filepath.Join(dir, "Xvfb_screen0")}
}

// try runs an X client and returns what it printed.
func (d *desktop) try(tool string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(d.t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Env = d.env
	out, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w: %s", tool, strings.Join(args, " "), err, out)
	}
	return strings.TrimSpace(string(out)), nil
}

// run is try for a client that must succeed.
func (d *desktop) run(tool string, args ...string) string {
	d.t.Helper()
	out, err := d.try(tool, args...)
	check(d.t, err)
	return out
}

// xdo runs a chain of xdotool commands, formatted as by fmt.Sprintf.
func (d *desktop) xdo(format string, args ...any) string {
	d.t.Helper()
	return d.run("xdotool", strings.Fields(fmt.Sprintf(format, args...))...)
}

// runToEnd runs the program when it is expected to stop by itself.
func runToEnd(t testing.TB, env []string, args ...string) (output string, status int) {
	t.Helper()
	path := binary(t)
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Env = env
	out, _ := cmd.CombinedOutput() // The status tells of a failure.
	return string(out), cmd.ProcessState.ExitCode()
}

// setDPI sets the density that a desktop environment would announce. 96 is 100%.
func (d *desktop) setDPI(dpi int) {
	d.t.Helper()
	if _, err := exec.LookPath("xprop"); err != nil {
		testenv.Missing(d.t, "xprop")
	}
	d.run("xprop", "-root", "-format", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", fmt.Sprintf("Xft.dpi: %d\n", dpi))
}
