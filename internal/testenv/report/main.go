// Report reads the output of "go test -json". It prints what go test would have, and then the tests
// that were skipped, under their reasons. The exit status is left to go test.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

// event is a line of "go test -json": see "go doc test2json".
type event struct{ Action, Package, Test, Output string }

// line is some output of a test, or of its package if test is empty.
type line struct{ test, text string }

type report struct {
	out io.Writer
	// pending holds, by package, the output that a failure would show.
	pending map[string][]line
	// skipped holds the tests' names by reason.
	skipped map[string][]string
}

// logged finds the message in the first line that t.Log or t.Skip writes.
var logged = regexp.MustCompile(`^\s+\S+\.go:\d+: (.+)`)

func (r *report) take(e event) {
	switch {
	case e.Action == "build-output":
		fmt.Fprint(r.out, e.Output)
	case e.Action == "output":
		if !strings.HasPrefix(e.Output, "=== ") {
			r.pending[e.Package] = append(r.pending[e.Package], line{e.Test, e.Output})
		}
	case e.Test == "" && (e.Action == "pass" || e.Action == "skip" || e.Action == "fail"):
		r.endPackage(e.Package, e.Action == "fail")
	case e.Action == "skip":
		reason := r.lastMessage(e)
		r.skipped[reason] = append(r.skipped[reason], e.Package+" "+e.Test)
		r.forget(e)
	case e.Action == "pass":
		r.forget(e)
	}
}

func (r *report) forget(e event) {
	r.pending[e.Package] = slices.DeleteFunc(r.pending[e.Package], func(l line) bool { return l.test == e.Test })
}

func (r *report) lastMessage(e event) string {
	for _, l := range slices.Backward(r.pending[e.Package]) {
		match := logged.FindStringSubmatch(l.text)
		if l.test == e.Test && match != nil {
			return match[1]
		}
	}
	return "no reason given"
}

// endPackage prints a package's last line, which is its verdict. After a failure it prints all
// that is pending, which includes tests that a panic or a timeout cut short.
func (r *report) endPackage(name string, failed bool) {
	lines := r.pending[name]
	delete(r.pending, name)
	if !failed {
		lines = lines[max(len(lines)-1, 0):]
	}
	for _, l := range lines {
		fmt.Fprint(r.out, l.text)
	}
}

func (r *report) printSkipped() {
	if len(r.skipped) == 0 {
		fmt.Fprintln(r.out, "\nNo test was skipped.")
	}
	for _, reason := range slices.Sorted(maps.Keys(r.skipped)) {
		tests := r.skipped[reason]
		slices.Sort(tests)
		fmt.Fprintf(r.out, "\n%d skipped, %s\n    %s\n", len(tests), reason, strings.Join(tests, "\n    "))
	}
}

func run(in io.Reader, out io.Writer) error {
	r := report{out, map[string][]line{}, map[string][]string{}}
	lines := bufio.NewScanner(in)
	for lines.Scan() {
		var e event
		if json.Unmarshal(lines.Bytes(), &e) != nil {
			fmt.Fprintln(out, lines.Text())
			continue
		}
		r.take(e)
	}
	for _, name := range slices.Sorted(maps.Keys(r.pending)) {
		r.endPackage(name, true)
	}
	r.printSkipped()
	return lines.Err()
}

func main() {
	if err := run(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "report:", err)
		os.Exit(1)
	}
}
