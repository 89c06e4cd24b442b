package cli

import (
	"io"
	"strings"
	"testing"
	"time"
)

func TestProgressLeavesTheLineEmpty(t *testing.T) {
	var screen strings.Builder
	if newProgress(&screen).counting("meshing") != nil {
		t.Error("a buffer was taken for a terminal")
	}
	p := &progress{terminal: &screen}
	report := p.counting("meshing")
	report(1, 2)
	report(2, 2) // too soon after
	p.next = time.Time{}
	if _, err := p.writing(io.Discard).Write(make([]byte, 2_500_000)); err != nil {
		t.Fatal(err)
	}
	p.clear()
	const bar, count = "meshing  50% |██████████          |", "writing 2.5 MB"
	want := "\r" + bar + "\r" + strings.Repeat(" ", 35) + "\r\r" + count + "\r" + strings.Repeat(" ", len(count)) + "\r"
	if screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}
