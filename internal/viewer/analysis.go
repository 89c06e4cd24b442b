package viewer

import (
	"image/color"

	"tessview/gpu"
	"tessview/internal/inspect"
	"tessview/internal/measure"
	"tessview/patch"
	"tessview/vec"
)

// Overlays says which annotations are shown.
type Overlays struct{ Seams, Comb, Construction bool }

// analysis is what has been worked out about the shape on show. A change of shape discards it.
type analysis struct {
	hit    *inspect.Hit
	part   string        // that was hit, or ""
	shape  measure.Shape // that was hit
	picker *inspect.Picker
	facts  *partFacts

	snapper     *measure.Snapper
	measurement *measurement
	preview     preview

	// seamMarks is nil until the seams that were asked for are ready.
	seams      *inspect.SeamReport
	seamMarks  *gpu.Marks
	seamsAsked bool
	ranges     map[gpu.Shade]float64

	marks    *gpu.Marks
	marksFor markState
}

// markState is all that the marks depend on, besides the shape.
type markState struct {
	Overlays
	hit         *inspect.Hit
	seams       *gpu.Marks
	measurement *measurement
	net         bool
	handle      int
	lock        vec.Vec3
}

var (
	probeColour = color.NRGBA{255, 255, 255, 255}
	cageColour  = color.NRGBA{20, 24, 34, 200}
)

// Options returns how the model should be drawn.
func (v *Viewer) Options() gpu.Options {
	o := v.options
	if v.Drawn() == nil {
		return o
	}
	if v.compact() { // They wait for the flat view.
		o.ControlNet, o.Normals = false, false
	}
	o.CurvatureRange, o.Marks, o.Filter = v.curvatureRange(), v.marks(), v.parts.filter
	return o
}

// seams returns nil unless they are shown and ready. They are not worked out again in the middle of a drag.
func (v *Viewer) seams() *inspect.SeamReport {
	a := &v.analysis
	if !v.overlays.Seams || v.pulling() {
		return nil
	}
	if !a.seamsAsked {
		a.seamsAsked = true
		v.findSeams()
	}
	if a.seamMarks == nil {
		return nil
	}
	return a.seams
}

func (v *Viewer) findSeams() {
	report, shown, model := v.analysis.seams, v.sight().Shown, v.steadyModel()
	v.background.start(&v.jobs.seams, func() func() {
		if report == nil {
			report = inspect.Seams(model())
		}
		marks := report.MarksOf(shown)
		return func() {
			// A change since has either cleared this, or asked anew and so dropped this result.
			if v.analysis.seamsAsked {
				v.analysis.seams, v.analysis.seamMarks = report, &marks
			}
		}
	})
}

// steadyModel returns the way to a model of the shape on show that no edit changes, for any goroutine.
func (v *Viewer) steadyModel() func() *patch.Model {
	if step := v.step.model; step != nil {
		return func() *patch.Model { return step }
	}
	if !v.editing.changed {
		return v.model.Scene.Model
	}
	return v.scene().Model
}

// marks returns the same pointer for as long as nothing changes, which spares a frame and an upload.
func (v *Viewer) marks() *gpu.Marks {
	a, m := &v.analysis, v.Drawn()
	state := markState{v.overlays, a.hit, nil, a.measurement, v.options.ControlNet, v.activeHandle(), v.editing.lock}
	if v.seams() != nil {
		state.seams = a.seamMarks
	}
	if a.marks != nil && a.marksFor == state {
		return a.marks
	}
	marks := v.stepMarks()
	if state.seams != nil {
		marks = append(marks, *state.seams...)
	}
	if a.measurement != nil {
		marks = append(marks, a.measurement.marks...)
	}
	if state.Comb {
		marks = append(marks, inspect.Combs(m)...)
	}
	if h := state.hit; h != nil {
		if state.Construction {
			marks = append(marks, inspect.DeCasteljau(m, *h)...)
		}
		tip := h.Point.Add(h.Normal.Mul(0.1 * v.camera.Distance))
		marks = append(marks,
			gpu.Mark{Net: patch.Net{Points: []vec.Vec3{h.Point, tip}, Lines: [][2]int{{0, 1}}}, Colour: probeColour, Width: 2},
			gpu.Mark{Net: patch.Net{Points: []vec.Vec3{h.Point}}, Colour: probeColour, DotWidth: 9})
	}
	marks = append(marks, v.handleMarks()...)
	a.marks, a.marksFor = &marks, state
	return a.marks
}

func (v *Viewer) toggleConstruction() {
	if v.overlays.Construction = !v.overlays.Construction; v.overlays.Construction && v.analysis.hit == nil {
		v.Notify("Click the surface to see de Casteljau's construction of that point")
	}
}

func (v *Viewer) toggleComb() {
	if v.overlays.Comb = !v.overlays.Comb; v.overlays.Comb && v.model.Curves == 0 {
		v.Notify("The comb is for curves, and this model has none")
	}
}
