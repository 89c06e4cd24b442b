package main

import (
	"strings"
	"testing"
)

func TestReport(t *testing.T) {
	for name, c := range map[string]struct{ events, want string }{
		"a pass": {`
{"Action":"output","Package":"p","Test":"TestA","Output":"    a_test.go:1: chatter\n"}
{"Action":"pass","Package":"p","Test":"TestA"}
{"Action":"output","Package":"p","Output":"PASS\n"}
{"Action":"output","Package":"p","Output":"ok  p 1s\n"}
{"Action":"pass","Package":"p"}
{"Action":"output","Package":"q","Output":"?   q [no test files]\n"}
{"Action":"skip","Package":"q"}`,
			"ok  p 1s\n?   q [no test files]\n\nNo test was skipped.\n"},
		"skips": {`
{"Action":"output","Package":"p","Test":"TestB","Output":"    a_test.go:1: chatter\n"}
{"Action":"output","Package":"p","Test":"TestB","Output":"    a_test.go:2: missing: Xvfb\n"}
{"Action":"output","Package":"p","Test":"TestA/x","Output":"    a_test.go:3: missing: Xvfb\n"}
{"Action":"skip","Package":"p","Test":"TestC"}
{"Action":"skip","Package":"p","Test":"TestB"}
{"Action":"skip","Package":"p","Test":"TestA/x"}
{"Action":"output","Package":"p","Output":"ok  p 1s\n"}
{"Action":"pass","Package":"p"}`,
			"ok  p 1s\n\n2 skipped, missing: Xvfb\n    p TestA/x\n    p TestB\n\n1 skipped, no reason given\n    p TestC\n"},
		"a failure, and a test cut short": {`
{"Action":"output","Package":"p","Test":"TestA","Output":"=== RUN   TestA\n"}
{"Action":"output","Package":"p","Test":"TestA","Output":"--- FAIL: TestA\n"}
{"Action":"fail","Package":"p","Test":"TestA"}
{"Action":"output","Package":"p","Test":"TestB","Output":"--- PASS: TestB\n"}
{"Action":"pass","Package":"p","Test":"TestB"}
{"Action":"output","Package":"p","Test":"TestC","Output":"panic: test timed out\n"}
{"Action":"output","Package":"p","Output":"FAIL p 1s\n"}
{"Action":"fail","Package":"p"}`,
			"--- FAIL: TestA\npanic: test timed out\nFAIL p 1s\n\nNo test was skipped.\n"},
		"what is not a test's": {`
{"Action":"build-output","Output":"a.go:1: undefined: x\n"}
plain text
{"Action":"output","Package":"p","Output":"signal: killed\n"}`,
			"a.go:1: undefined: x\nplain text\nsignal: killed\n\nNo test was skipped.\n"},
	} {
		var got strings.Builder
		err := run(strings.NewReader(strings.TrimSpace(c.events)), &got)
		if err != nil || got.String() != c.want {
			t.Errorf("%s: got %q and %v, want %q", name, &got, err, c.want)
		}
	}
}
