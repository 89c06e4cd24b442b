package viewer

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"tessview/internal/interrupt"
	"tessview/internal/parts"
	"tessview/internal/printable"
	"tessview/patch/mesh"
	"tessview/scenes"
)

// exportGrace is how long closing waits for an export before it abandons it.
const exportGrace = 3 * time.Second

// Exporter writes the model on show as an OBJ mesh, in the background and one at a time. Its methods
// belong to the goroutine that owns the viewer.
type Exporter struct {
	viewer *Viewer
	dir    string
	log    io.Writer
	news   chan struct{}

	running chan exported // nil while idle
	cancel  context.CancelFunc
}

type exported struct {
	message string
	err     error
}

// NewExporter returns an exporter into dir, which reports to v and to log. The caller must close it.
func NewExporter(v *Viewer, dir string, log io.Writer) *Exporter {
	return &Exporter{viewer: v, dir: dir, log: log, news: make(chan struct{}, 1)}
}

// News delivers a value when there is work for [Exporter.Update]. Any goroutine may wait on it.
func (e *Exporter) News() <-chan struct{} { return e.news }

// Start begins to export what is shown of the model, with its edits, at the viewer's uniform level or else at the
// default tolerance.
func (e *Exporter) Start() {
	scene := e.viewer.scene()
	switch {
	case e.running != nil:
		e.viewer.Notify("The last export is still running")
		return
	case scene == nil:
		e.report("No export: the model is still loading")
		return
	case len(scene.Surfaces) == 0:
		e.report("No export: the model has only curves, and a mesh needs surfaces")
		return
	}
	name, level, done := e.viewer.model.Name, e.viewer.options.Level, make(chan exported, 1)
	shown := e.viewer.parts.shown
	ctx, cancel := context.WithCancel(context.Background())
	e.running, e.cancel, e.viewer.exporting = done, cancel, name
	go func() {
		defer cancel()
		message, err := saveMesh(ctx, e.dir, name, scene, shown, level)
		done <- exported{message, err}
		nudge(e.news)
	}()
}

// Update reports an export that has ended. It returns an error only if a signal ended it, which
// should end the program too.
func (e *Exporter) Update() error {
	select {
	case result := <-e.running:
		return e.finish(result)
	default:
		return nil
	}
}

// Close gives a running export a moment to end, and then abandons it. No part of a file is left.
func (e *Exporter) Close() {
	if e.running != nil {
		defer time.AfterFunc(exportGrace, e.cancel).Stop()
		_ = e.finish(<-e.running) // The program is ending already.
	}
}

func (e *Exporter) finish(result exported) error {
	e.running, e.viewer.exporting = nil, ""
	switch {
	case errors.Is(result.err, interrupt.Err):
		return result.err
	case errors.Is(result.err, context.Canceled):
		e.report("No export: the window was closed before it ended")
	case result.err != nil:
		e.report("No export: " + result.err.Error())
	default:
		e.report(result.message)
	}
	return nil
}

func (e *Exporter) report(message string) {
	e.viewer.Notify(message)
	_, _ = fmt.Fprintln(e.log, printable.Line(message)) // A broken log is no reason to close the window.
}

// saveMesh writes a mesh of some parts under a new name in dir, and returns what to tell the user.
func saveMesh(ctx context.Context, dir, name string, scene *scenes.Scene, shown parts.Set, level int) (string, error) {
	scene, err := scene.Subset(shown.Has)
	if err != nil {
		return "", err
	}
	if len(scene.Surfaces) == 0 {
		return "", errors.New("only curves are shown, and a mesh needs surfaces")
	}
	model := scene.Model()
	m, err := mesh.New(ctx, model, mesh.Options{Level: level})
	if err != nil {
		return "", err
	}
	ctx, stop := interrupt.Context(ctx)
	defer stop()
	path, err := saveNumbered(dir, name, "obj", interrupt.Writing(ctx, func(w io.Writer) error {
		return m.Write(w, mesh.WriteOptions{Format: mesh.OBJ, Name: name})
	}))
	message := fmt.Sprintf("Exported %s: %d triangles, within %.3g", path, len(m.Triangles), m.Deviation)
	if len(model.Curves) > 0 {
		message += "; curves are left out"
	}
	return message, err
}
