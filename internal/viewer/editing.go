package viewer

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"tessview/internal/edit"
	"tessview/scenes"
	"tessview/vec"
)

// editing is the state of the edits to the model on show.
type editing struct {
	document *edit.Document // nil until a control point is first looked for
	change   edit.Change    // that the window has yet to take
	changed  bool           // there has been an edit
	savedAs  string         // the file that last took the edits
	lock     vec.Vec3       // an axis, or zero
	pull     *pull
	hovered  int
	hovering bool

	// question is what waits for the user to save or discard the edits.
	question *question
	// waived says that the user has agreed to lose the edits as they are now.
	waived bool
}

type question struct {
	doing   string
	proceed func()
}

func (v *Viewer) document() *edit.Document {
	if v.editing.document == nil {
		v.editing.document = edit.New(v.model.Scene)
	}
	return v.editing.document
}

// scene returns the model with its edits, in a form that later edits leave alone.
func (v *Viewer) scene() *scenes.Scene {
	if !v.editing.changed {
		return v.model.Scene
	}
	return v.editing.document.Scene()
}

// TakeChange returns what has happened to [Viewer.Drawn] since the last call.
func (v *Viewer) TakeChange() edit.Change {
	change := v.editing.change
	v.editing.change = edit.Change{}
	return change
}

// record passes on the outcome of an edit, and reports whether it was made.
func (v *Viewer) record(change edit.Change, err error) bool {
	if err != nil {
		v.Notify("Not changed: " + err.Error())
		return false
	}
	v.editing.change, v.editing.waived = v.editing.change.Merge(change), false
	v.editing.changed = true
	if !v.edited() { // They have been undone.
		v.editing.question = nil
	}
	// The colours of a curvature keep their meaning while the shape changes.
	v.step, v.analysis = step{}, analysis{ranges: v.analysis.ranges}
	return true
}

func (v *Viewer) endGesture() {
	if v.editing.document != nil {
		v.editing.document.EndGesture()
	}
}

// travel undoes or redoes a step.
func (v *Viewer) travel(name string, move func(*edit.Document) (edit.Change, bool)) {
	if v.dropHandle(); v.editing.document != nil {
		if change, ok := move(v.editing.document); ok {
			v.record(change, nil)
			return
		}
	}
	v.Notify("Nothing to " + name)
}

func (v *Viewer) undo() { v.travel("undo", (*edit.Document).Undo) }
func (v *Viewer) redo() { v.travel("redo", (*edit.Document).Redo) }

func (v *Viewer) edited() bool { return v.editing.document != nil && v.editing.document.Dirty() }

func (v *Viewer) editsAtRisk() bool { return v.edited() && !v.editing.waived }

// Guard calls proceed, which would lose any unsaved edits. If there are some it asks first, and
// proceed is called once they have been saved or discarded, or never. Doing completes "before …".
func (v *Viewer) Guard(doing string, proceed func()) {
	if v.editsAtRisk() {
		v.editing.question = &question{doing, proceed}
	} else {
		proceed()
	}
}

func (q *question) text() string {
	return "Unsaved edits. Before " + q.doing + ": Ctrl+S saves them, Delete discards them, Esc goes back."
}

// answer lets what was waiting for the user go ahead.
func (v *Viewer) answer() {
	if q := v.editing.question; q != nil {
		v.dropHandle()
		v.editing.question, v.editing.waived = nil, true
		q.proceed()
	}
}

// backOut cancels a question, a drag or measuring, and reports whether there was one.
func (v *Viewer) backOut() bool {
	switch {
	case v.editing.question != nil:
		v.editing.question = nil
	case v.pulling():
		v.record(v.document().CancelGesture(), nil)
		v.dropHandle()
		v.hover()
	case v.measuring:
		v.toggleMeasuring()
	default:
		return false
	}
	return true
}

var editedSuffix = regexp.MustCompile(`-edited(-\d+)?$`)

// Save writes the model as OBJ beside its file, under a name that is free, and returns that name.
// If the file's folder cannot be written to, it uses the working directory.
func (v *Viewer) Save() (path string, err error) {
	if v.model.Scene == nil {
		return "", errors.New("the model is still loading")
	}
	v.dropHandle()
	stem := fileStem(editedSuffix.ReplaceAllString(strings.TrimSuffix(v.model.Name, filepath.Ext(v.model.Name)), "") + ".obj")
	scene := v.scene()
	if path, err = saveEdited(v.model.Folder, stem, scene); err != nil {
		here, _ := os.Getwd() // Without it the path is relative, which does as well.
		var second error
		if path, second = saveEdited(here, stem, scene); second != nil {
			return "", err
		}
	}
	if v.editing.document != nil {
		v.editing.document.MarkSaved()
		v.editing.savedAs = path
	}
	v.answer()
	return path, nil
}

// saveEdited writes scene into folder as STEM-edited.obj, with a number if that name is taken.
func saveEdited(folder, stem string, scene *scenes.Scene) (string, error) {
	return createFree(folder, scene.WriteOBJ, func(n int) string {
		if n == 1 {
			return stem + "-edited.obj"
		}
		return fmt.Sprintf("%s-edited-%d.obj", stem, n)
	})
}
