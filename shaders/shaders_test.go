package shaders

import (
	"io/fs"
	"strings"
	"testing"
)

// GLSL 4.10 takes its characters from ASCII, in comments too, and has no backslash.
func TestShadersKeepToTheCharactersOfGLSL(t *testing.T) {
	names, err := fs.Glob(files, "*")
	if err != nil || len(names) == 0 {
		t.Fatalf("%d files: %v", len(names), err)
	}
	foreign := func(c rune) bool { return c > '~' || c == '\\' || c < ' ' && c != '\t' && c != '\r' }
	for _, name := range names {
		text, err := files.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(string(text), "\n") {
			if strings.ContainsFunc(line, foreign) {
				t.Errorf("%s:%d: %+q", name, i+1, line)
			}
		}
	}
}

// No driver here moves a vertex without the qualifier, so only the text can show that it is there.
func TestSurfacePositionsAreInvariant(t *testing.T) {
	text, err := Source("surface.tese")
	if err != nil || !strings.Contains(text, "\ninvariant gl_Position;") {
		t.Errorf("surface.tese does not declare gl_Position invariant (error: %v)", err)
	}
}
