package released

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/internal/cli"
)

var record = flag.Bool("record", false, "add what the program does now to what is released")

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// output runs a command line that must succeed, and returns its standard output.
func output(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Run(args, &stdout, &stderr); status != 0 {
		t.Fatalf("tessview %s: status %d: %s", strings.Join(args, " "), status, &stderr)
	}
	return stdout.String()
}

// linesOf returns the lines of a file in testdata, but for comments and empty ones.
func linesOf(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	check(t, err)
	lines := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool {
		return line == "" || line[0] == '#'
	})
	if len(lines) == 0 {
		t.Fatalf("%s is empty", name)
	}
	return lines
}

// holdTo fails for each line of a record that is not among today's facts. New facts break nothing.
// With -record they are added, and no line is ever dropped.
func holdTo(t *testing.T, name string, facts []string) {
	t.Helper()
	promised := linesOf(t, name)
	for _, fact := range promised {
		if !slices.Contains(facts, fact) {
			t.Errorf("released, and no longer so: %s", fact)
		}
	}
	if *record {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, facts))))
		check(t, os.WriteFile(filepath.Join("testdata", name), []byte(strings.Join(all, "\n")+"\n"), 0o644))
	}
}
