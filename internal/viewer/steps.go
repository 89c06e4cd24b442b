package viewer

import (
	"strconv"

	"tessview/gpu"
	"tessview/internal/parts"
	"tessview/patch"
)

// The steps of a cage end at maxSteps, or before one would pass maxStepFaces.
const maxSteps, maxStepFaces = 5, 100_000

// step is a refined cage that is shown in place of the limit surface. The zero value is the limit.
type step struct {
	number int
	model  *patch.Model
}

// Drawn returns the model to draw: as it was loaded, as it has been edited, or a step of its cages.
// It is nil before the first has loaded.
func (v *Viewer) Drawn() *patch.Model {
	switch {
	case v.step.model != nil:
		return v.step.model
	case v.editing.changed:
		return v.editing.document.Model()
	case v.model.Scene != nil:
		return v.model.Scene.Model()
	}
	return nil
}

// Mutable reports whether edits change [Viewer.Drawn] in place, so that no other goroutine may read it.
func (v *Viewer) Mutable() bool { return v.editing.changed && v.step.model == nil }

func (v *Viewer) hasCages() bool { return v.model.Scene != nil && len(v.model.Scene.Cages) > 0 }

// moveStep goes round the input cage, its refinements and the limit.
func (v *Viewer) moveStep(by int) {
	if !v.hasCages() {
		v.Notify("Only a subdivision surface has steps")
		return
	}
	limit := 1
	for faces := 4 * len(v.model.Scene.Surfaces); limit <= maxSteps && faces <= maxStepFaces; faces *= 4 {
		limit++
	}
	number := limit
	if v.step.model != nil {
		number = v.step.number
	}
	v.dropHandle()
	v.step, v.analysis = step{}, analysis{}
	defer func() { v.plant(parts.New(&v.Drawn().Contents), nil, true) }()
	if number = (number + by + limit + 1) % (limit + 1); number == limit {
		return
	}
	contents, err := v.scene().Step(number)
	if err != nil {
		v.Notify(err.Error())
		return
	}
	v.step = step{number, contents.Convert()}
}

func (v *Viewer) stepName() string {
	switch {
	case v.step.model == nil:
		return "limit"
	case v.step.number == 0:
		return "cage"
	}
	return strconv.Itoa(v.step.number)
}

// stepMarks outlines the faces of a step, unless the control net does.
func (v *Viewer) stepMarks() gpu.Marks {
	if v.step.model == nil || v.options.ControlNet {
		return nil
	}
	var all patch.Net
	for i, s := range v.step.model.Surfaces {
		if !v.parts.shown[v.parts.tree.OfSurface(int32(i))] {
			continue
		}
		net := s.ControlNet()
		for _, line := range net.Lines {
			all.Lines = append(all.Lines, [2]int{len(all.Points) + line[0], len(all.Points) + line[1]})
		}
		all.Points = append(all.Points, net.Points...)
	}
	return gpu.Marks{{Net: all, Colour: cageColour, Width: 1.4 / (1 + float64(v.step.number)/2)}}
}
