package step_test

import (
	"slices"
	"strings"
	"testing"

	"tessview/scenes"
)

type shares []float64

func (s *shares) Report(done, total int) { *s = append(*s, float64(done)/float64(total)) }

func TestProgressStartsWhileTheTextIsIndexed(t *testing.T) {
	d := newDraft()
	d.nested(d.part("cube", d.cube(0, 1)))
	padding := strings.Repeat("/*"+strings.Repeat(" ", 1<<20)+"*/;", 3)
	text := strings.Replace(d.String(), "DATA;", "DATA;"+padding, 1)

	var cut, whole shares
	if _, err := (scenes.Options{Progress: &cut}).Read(strings.NewReader(text[:len(text)-100]), "f"); err == nil || len(cut) != 3 {
		t.Errorf("a text that is cut short gave %v after the reports %v, want an error after three", err, cut)
	}
	_, err := scenes.Options{Progress: &whole}.Read(strings.NewReader(text), "f")
	if err != nil || len(whole) < 4 || !slices.IsSorted(whole) || whole[len(whole)-1] != 1 {
		t.Errorf("got %v after the reports %v", err, whole)
	}
}
