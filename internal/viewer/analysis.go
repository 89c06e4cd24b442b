package viewer

import (
	"image/color"

	"tessview/gpu"
	"tessview/internal/inspect"
	"tessview/patch"
	"tessview/vec"
)

// Overlays says which annotations are shown.
type Overlays struct{ Seams, Comb, Construction bool }

// analysis is what has been worked out about the shape on show. A change of shape discards it.
type analysis struct {
	hit       *inspect.Hit
	part      string // that was hit, or ""
	seams     *inspect.SeamReport
	seamMarks gpu.Marks
	ranges    map[gpu.Shade]float64

	marks    *gpu.Marks
	marksFor markState
}

// markState is all that the marks depend on, besides the shape.
type markState struct {
	Overlays
	hit    *inspect.Hit
	seams  *inspect.SeamReport
	net    bool
	handle int
	lock   vec.Vec3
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
	o.CurvatureRange, o.Marks = v.curvatureRange(), v.marks()
	return o
}

// seams returns nil unless they are shown. They are not worked out again in the middle of a drag.
func (v *Viewer) seams() *inspect.SeamReport {
	if !v.overlays.Seams || v.pulling() {
		return nil
	}
	if v.analysis.seams == nil {
		v.analysis.seams = inspect.Seams(v.Drawn())
		v.analysis.seamMarks = v.analysis.seams.Marks()
	}
	return v.analysis.seams
}

// marks returns the same pointer for as long as nothing changes, which spares a frame and an upload.
func (v *Viewer) marks() *gpu.Marks {
	a, m := &v.analysis, v.Drawn()
	state := markState{v.overlays, a.hit, v.seams(), v.options.ControlNet, v.activeHandle(), v.editing.lock}
	if a.marks != nil && a.marksFor == state {
		return a.marks
	}
	marks := v.stepMarks()
	if state.seams != nil {
		marks = append(marks, a.seamMarks...)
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
