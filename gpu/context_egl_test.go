//go:build cgo && !darwin && !windows

package gpu

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"tessview/internal/testenv"
)

// A driver reads its environment once, so each case runs in a process of its own.
func TestContextReportsTheDriverInOneLine(t *testing.T) {
	const childVar = "TESSVIEW_TEST_CONTEXT_CHILD"
	if os.Getenv(childVar) != "" {
		fmt.Println(clearInNewContext(255))
		os.Exit(0)
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	open := func(env ...string) (stdout, stderr string, err error) {
		var out, noise bytes.Buffer
		cmd := exec.Command(self, "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), childVar+"=1", "LIBGL_ALWAYS_SOFTWARE=1", "EGL_LOG_LEVEL=")
		// Under zink, Vulkan looks for Wayland in this folder, and complains if there is none.
		cmd.Env = append(cmd.Env, "XDG_RUNTIME_DIR="+t.TempDir())
		cmd.Env = append(cmd.Env, env...)
		cmd.Stdout, cmd.Stderr = &out, &noise
		err = cmd.Run()
		return out.String(), noise.String(), err
	}
	if out, _, _ := open(); out != "<nil>\n" {
		testenv.Missing(t, "Mesa's software renderer: "+out)
	}

	for _, tc := range []struct {
		name string
		env  []string
		want []string
	}{
		{"no display", []string{"DISPLAY=", "WAYLAND_DISPLAY="}, []string{"<nil>"}},
		{"old driver", []string{"MESA_GL_VERSION_OVERRIDE=3.3"}, []string{"needs OpenGL 4.1", "offers 3.3", "update"}},
		{"no driver", []string{"DISPLAY=", "__EGL_VENDOR_LIBRARY_FILENAMES=" + os.DevNull}, []string{errNoEGLDriver.Error()}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			out, noise, err := open(tc.env...)
			if err != nil || noise != "" {
				t.Errorf("error %v and standard error %q, want neither", err, noise)
			}
			for _, want := range tc.want {
				if !strings.Contains(out, want) || strings.Count(out, "\n") != 1 {
					t.Errorf("got %q, want one line with %q", out, want)
				}
			}
		})
	}
}

func TestContextWithoutLibEGL(t *testing.T) {
	names := eglLibraries
	t.Cleanup(func() { eglLibraries = names })
	eglLibraries = []string{"libEGL-absent.so"}
	if _, err := NewContext(); !errors.Is(err, errNoEGL) {
		t.Errorf("got %v, want %v", err, errNoEGL)
	}
}
