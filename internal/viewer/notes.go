package viewer

import (
	"fmt"
	"time"

	"tessview/internal/hud"
)

const (
	// loadingDelay keeps the notice from flashing up for a model that loads at once.
	loadingDelay = 150 * time.Millisecond
	// warningTime is how long a model's warnings stay. After that they are shown with the help.
	warningTime = 12 * time.Second
	maxWarnings = 4
	// manyPatches is how many take a noticeable time to examine.
	manyPatches = 5000
)

// notes is what the HUD has to say about loading.
type notes struct {
	loading     string // the name of what is being loaded, or ""
	loadingFrom time.Time
	percent     int    // of its file that has been read
	failure     string // why the last load failed, or ""
	warningsEnd time.Time
}

func (v *Viewer) startLoading(name string) {
	if v.notes.loading == "" {
		v.notes.loadingFrom = v.now().Add(loadingDelay)
	}
	v.notes.loading, v.notes.percent = name, 0
	if v.empty {
		v.model.Name = name
	}
}

func (v *Viewer) failLoading(message string) {
	v.notes.loading, v.notes.failure, v.editing.waived = "", message, false
}

func (v *Viewer) finishLoading() {
	v.dropHandle()
	v.notes, v.empty, v.closeUp = notes{}, false, closeUp{}
	v.analysis, v.step, v.editing = analysis{}, step{}, editing{lock: v.editing.lock}
	if len(v.model.Warnings) > 0 {
		v.notes.warningsEnd = v.now().Add(warningTime)
	}
}

// hudNotes returns the notes to show now, the most pressing first.
func (v *Viewer) hudNotes() []hud.Note {
	var list []hud.Note
	if q := v.editing.question; q != nil {
		list = append(list, hud.Note{Kind: hud.Warning, Text: q.text()})
	}
	if v.notes.loading != "" && !v.now().Before(v.notes.loadingFrom) {
		list = append(list, hud.Note{Kind: hud.Progress, Text: v.notes.loadingText()})
	}
	if v.flattening && v.needsFlat() {
		list = append(list, hud.Note{Kind: hud.Progress, Text: "Expanding the instances of " + v.model.Name})
	}
	if v.overlays.Seams && v.analysis.seamsAsked && v.analysis.seamMarks == nil && v.model.Patches > manyPatches {
		list = append(list, hud.Note{Kind: hud.Progress, Text: "Classifying the seams"})
	}
	if v.exporting != "" {
		list = append(list, hud.Note{Kind: hud.Progress, Text: "Exporting " + v.exporting})
	}
	if v.notes.failure != "" {
		list = append(list, hud.Note{Kind: hud.Failure, Text: v.notes.failure})
	}
	if !v.help && !v.now().Before(v.notes.warningsEnd) {
		return list
	}
	for i, text := range v.model.Warnings {
		if left := len(v.model.Warnings) - i; i == maxWarnings-1 && left > 1 {
			return append(list, hud.Note{Kind: hud.Warning, Text: fmt.Sprintf("%d more warnings are on standard error", left)})
		}
		list = append(list, hud.Note{Kind: hud.Warning, Text: text})
	}
	return list
}

func (n *notes) loadingText() string {
	switch {
	case n.percent >= 100:
		return "Loading " + n.loading + ": joining its faces"
	case n.percent > 0:
		return fmt.Sprintf("Loading %s: %d%%", n.loading, n.percent)
	}
	return "Loading " + n.loading
}
