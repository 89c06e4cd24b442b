package cli

import (
	"fmt"
	"io"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	// progressDelay keeps a bar from flashing up for work that ends at once.
	progressDelay = 400 * time.Millisecond
	// progressInterval is the least time between two paintings.
	progressInterval = 80 * time.Millisecond
	barCells         = 20
)

// progress shows long work on one line of a terminal, a stage at a time. Its errors are the terminal's, and
// are no reason to stop the work.
type progress struct {
	terminal io.Writer // nil shows nothing
	next     time.Time // when it may be painted again
	width    int       // of what is on the screen
}

func newProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		return &progress{}
	}
	return &progress{terminal: w, next: time.Now().Add(progressDelay)}
}

// reporter is a function as a [scenes.Progress].
type reporter func(done, total int)

func (r reporter) Report(done, total int) { r(done, total) }

// counting returns the function that a stage of the work reports to, or nil.
func (p *progress) counting(stage string) reporter {
	if p.terminal == nil {
		return nil
	}
	return func(done, total int) {
		if !p.due() {
			return
		}
		// The bar stops short of full, as the count may start again.
		percent := int(min(max(int64(done)*100/int64(max(total, 1)), 0), 99))
		filled := percent * barCells / 100
		p.paint(fmt.Sprintf("%s %3d%% |%s%s|", stage, percent, strings.Repeat("█", filled), strings.Repeat(" ", barCells-filled)))
	}
}

// writing returns a writer that counts on the terminal what goes to w.
func (p *progress) writing(w io.Writer) io.Writer {
	p.clear()
	if p.terminal == nil {
		return w
	}
	return &countingWriter{w: w, progress: p}
}

func (p *progress) due() bool { return !time.Now().Before(p.next) }

func (p *progress) paint(line string) {
	fmt.Fprintf(p.terminal, "\r%-*s", p.width, line)
	p.next, p.width = time.Now().Add(progressInterval), utf8.RuneCountInString(line)
}

// clear takes the line off the screen.
func (p *progress) clear() {
	if p.width > 0 {
		fmt.Fprintf(p.terminal, "\r%*s\r", p.width, "")
		p.width = 0
	}
}

type countingWriter struct {
	w        io.Writer
	progress *progress
	written  int64
}

func (c *countingWriter) Write(data []byte) (int, error) {
	n, err := c.w.Write(data)
	c.written += int64(n)
	if c.progress.due() {
		c.progress.paint(fmt.Sprintf("writing %.1f MB", float64(c.written)/1e6))
	}
	return n, err
}
