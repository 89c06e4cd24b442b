package viewer

import (
	"tessview/internal/brep"
	"tessview/internal/parts"
	"tessview/scenes"
)

// Control nets and normals are drawn, and control points edited, in a scene's flat view. A compact
// scene gives way to that, in the background, when one of them is first asked for.

// flattened is the outcome of making a scene flat.
type flattened struct {
	compact, flat *scenes.Scene
	err           error
}

// compact reports whether the model on show has instances without surfaces of their own.
func (v *Viewer) compact() bool {
	s := v.model.Scene
	return s != nil && brep.Fitting(s, len(s.Surfaces)).Compact()
}

func (v *Viewer) needsFlat() bool { return (v.options.ControlNet || v.options.Normals) && v.compact() }

// flatten starts to make the flat view if the viewer needs it, and shows one that is ready.
func (b *Browser) flatten() {
	v := b.viewer
	select {
	case result := <-b.flattening:
		b.flattening, v.flattening = nil, false
		switch {
		case result.compact != v.model.Scene || !v.needsFlat():
		case result.err != nil:
			v.options.ControlNet, v.options.Normals = false, false
			message := "No control net or normals: " + result.err.Error()
			b.print(message)
			v.Notify(message)
		default:
			v.model.Scene, v.analysis = result.flat, analysis{ranges: v.analysis.ranges}
			v.plant(parts.New(&result.flat.Contents), nil, true)
		}
	default:
	}
	if b.flattening != nil || !v.needsFlat() {
		return
	}
	scene, done := v.model.Scene, make(chan flattened, 1)
	b.flattening, v.flattening = done, true
	go func() {
		flat, err := converted(scene.Flat())
		done <- flattened{scene, flat, err}
		b.loader.wake()
	}()
}
