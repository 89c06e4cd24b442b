package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestDashReadsStandardInput(t *testing.T) {
	var cmd cobra.Command
	var stderr strings.Builder
	cmd.SetErr(&stderr)
	cmd.SetIn(strings.NewReader("9 1 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n"))
	scene, err := openModel(&cmd, "-", compact)
	if err != nil || scene.Format != "bv" {
		t.Fatalf("got %v, %v", scene, err)
	}
	if want := "tessview: warning: stdin:1: ignored the normals"; !strings.HasPrefix(stderr.String(), want) {
		t.Errorf("got %q, want %q", stderr.String(), want)
	}
}

func TestCompletionFallsBackToFiles(t *testing.T) {
	for typed, want := range map[string]int{"teap": 2, "models/": 0} {
		if names, directive := completeModel(nil, nil, typed); len(names) != want || directive != cobra.ShellCompDirectiveDefault {
			t.Errorf("%s: got %v, %v", typed, names, directive)
		}
	}
}
