package viewer

import "testing"

func TestOnlyTheNewestRequestReportsItsProgress(t *testing.T) {
	l := newLoader(BrowserConfig{})
	old := &readingProgress{loader: l, ticket: l.cancel()}
	newest := &readingProgress{loader: l, ticket: l.cancel()}
	newest.Report(420, 1000)
	old.Report(9, 10)
	if text := (&notes{loading: "pump.step", percent: l.progress()}).loadingText(); text != "Loading pump.step: 42%" || len(l.news) != 1 {
		t.Errorf("the note is %q, and the window was woken %d times", text, len(l.news))
	}
}
