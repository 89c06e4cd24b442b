//go:build unix

package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/internal/printable"
)

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	const (
		controls = "\x1b[2J\a\t\r\n\x7f\u009b\u202e"
		inText   = "\u009b2J\x7f\u202e"
	)
	write := func(text string) string {
		path := filepath.Join(t.TempDir(), "a"+controls+".obj")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	sound := write("v 0 0 0\nv 1 0 0\nv 0 1 0\ng " + inText + "\nx" + inText + " 1\nf 1 2 3\n")
	models := []string{sound, write("v 0 0 0\nv 0 0 " + inText), write(`{"a` + inText + `": ` + inText), sound + "\xff", "--" + controls}
	output := filepath.Join(t.TempDir(), controls)
	for _, model := range models {
		for _, command := range [][]string{
			{"info"}, {"info", "--json"}, {"eval", "--surface", "9", "--uv", "0,0"}, {"bench", "--cpu", "--level", "0"},
			{"export", "-o", output + ".stl"}, {"export", "--json", "-o", output + ".stl"}, {"convert", "-o", output + "/a.obj"},
		} {
			got := run("", append(command, model)...)
			for line := range strings.SplitSeq(got.stdout+got.stderr, "\n") {
				if line != printable.Line(line) {
					t.Errorf("%q of %q prints %q", command, model, line)
				}
			}
			for line := range strings.Lines(got.stderr) {
				if !strings.HasPrefix(line, "tessview: ") {
					t.Errorf("%q of %q breaks a line before %q", command, model, line)
				}
			}
		}
	}
	var info struct{ Name string }
	if err := json.Unmarshal([]byte(run("info --json", sound).stdout), &info); err != nil || info.Name != filepath.Base(sound) {
		t.Errorf("the JSON has the name %q: %v", info.Name, err)
	}
}
