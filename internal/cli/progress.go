package cli

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressDelay keeps a bar from flashing up for work that ends at once.
const progressDelay = 400 * time.Millisecond

// progress shows long work on a terminal, one stage at a time. Its errors are the terminal's, and
// are no reason to stop the work.
type progress struct {
	terminal io.Writer // nil shows nothing
	from     time.Time
	bar      *progressbar.ProgressBar
}

func newProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		return &progress{}
	}
	return &progress{terminal: w, from: time.Now().Add(progressDelay)}
}

// reporter is a function as a [scenes.Progress].
type reporter func(done, total int)

func (r reporter) Report(done, total int) { r(done, total) }

// counting returns the function that a stage of the work reports to, or nil.
func (p *progress) counting(stage string) reporter {
	if p.terminal == nil {
		return nil
	}
	const steps = 100
	return func(done, total int) {
		// The bar stops short of full, as the count may start again and a full bar is finished.
		if step := min(int64(done)*steps/int64(max(total, 1)), steps-1); p.show(stage, steps) {
			if step < p.bar.State().CurrentNum {
				p.bar.Reset()
			}
			_ = p.bar.Set64(step)
		}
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

// show makes a bar once the delay is over, and reports whether there is one. A total of -1 counts bytes.
func (p *progress) show(stage string, total int) bool {
	if p.bar == nil && !time.Now().Before(p.from) {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionSetDescription(stage),
			progressbar.OptionThrottle(80*time.Millisecond),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionShowBytes(total < 0),
		)
	}
	return p.bar != nil
}

// clear takes the bar off the screen.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

type countingWriter struct {
	w        io.Writer
	progress *progress
}

func (c *countingWriter) Write(data []byte) (int, error) {
	n, err := c.w.Write(data)
	if c.progress.show("writing", -1) {
		_ = c.progress.bar.Add(n)
	}
	return n, err
}
