package viewer

import (
	"fmt"
	"math"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/internal/measure"
	"tessview/patch"
	"tessview/vec"
)

// snapReach is how near, in points, the cursor must be to a vertex, a centre or an edge.
const snapReach = 9

// measurement is one or two things that were clicked, and what follows from them. It never changes.
type measurement struct {
	things []measure.Thing
	card   hud.Card
	marks  gpu.Marks
}

// preview is what a click would choose, and all that this depends on.
type preview struct {
	previewFor
	pointing *hud.Pointing
}

type previewFor struct {
	cursor vec.Vec2
	camera camera.Camera
	clip   vec.Vec4
	filter *gpu.Filter
}

func (v *Viewer) toggleMeasuring() {
	v.measuring, v.analysis.measurement, v.analysis.hit = !v.measuring, nil, nil
}

func (v *Viewer) unit() measure.Unit { return measure.UnitOf(v.model.Scene.Unit) }

// snap returns the thing under the cursor.
func (v *Viewer) snap() (measure.Thing, bool) {
	a := &v.analysis
	if a.snapper == nil {
		a.snapper = measure.NewSnapper(v.Drawn(), v.picker(), v.editing.changed)
	}
	aim := measure.Aim{Sight: v.sight(), Caps: v.options.Caps}
	aim.Origin, aim.Direction = v.cursorRay()
	aim.Spread = snapReach * v.point / float64(v.size.Y) * 2 * math.Tan(v.camera.FOV*math.Pi/360)
	if v.camera.Ortho {
		aim.Reach, aim.Spread = aim.Spread*v.camera.Distance, 0
	}
	if f := v.parts.filter; f != nil {
		aim.Curve = func(curve int) bool { return f.Curve(curve) != gpu.Hidden }
	}
	return a.snapper.Snap(aim)
}

// measureClick adds the thing under the cursor to the measurement. A third thing starts the next, and none clears it.
func (v *Viewer) measureClick() {
	last := v.analysis.measurement
	v.analysis.measurement = nil
	thing, ok := v.snap()
	if !ok {
		return
	}
	m := &measurement{things: []measure.Thing{thing}, card: hud.Card{Title: "Measure"}}
	if last != nil && len(last.things) == 1 {
		m.things = []measure.Thing{last.things[0], thing}
	}
	m.describe(v.unit(), v.Drawn().Bounds().Diagonal())
	v.analysis.measurement = m
}

func (m *measurement) describe(unit measure.Unit, size float64) {
	row := func(label, value string) { m.card.Rows = append(m.card.Rows, hud.CardRow{Label: label, Value: value}) }
	length := func(label string, x float64) { row(label, unit.Length(measure.Denoised(x, size))) }
	mark := func(net patch.Net, width, dots float64) {
		m.marks = append(m.marks, gpu.Mark{Net: net, Colour: handleColour, Width: width, DotWidth: dots})
	}
	for i, t := range m.things {
		row([...]string{"From", "To"}[i], thingName(t))
		switch {
		case t.Kind == measure.OnEdge:
			length("Length", t.Edge.Length())
			mark(patch.Net{Points: t.Edge.Polyline(), Lines: chain(len(t.Edge.Polyline()))}, 3, 0)
		case len(m.things) == 1:
			row("At", unit.Triple(t.Point, ", ", size))
		}
		if t.Edge != nil && t.Edge.Circle != nil {
			length("Diameter", 2*t.Edge.Circle.Radius)
		}
		if t.Kind != measure.OnEdge {
			mark(patch.Net{Points: []vec.Vec3{t.Point}}, 0, 9)
		}
	}
	if len(m.things) == 1 {
		return
	}
	r := measure.Between(m.things[0], m.things[1])
	mark(patch.Net{Points: []vec.Vec3{r.From, r.To}, Lines: chain(2)}, 2, 6)
	if !math.IsNaN(r.Angle) {
		row("Angle", fmt.Sprintf("%.7g°", r.Angle))
		if m.things[0].Kind == measure.OnPlane && m.things[1].Kind == measure.OnPlane {
			return
		}
	}
	if !math.IsNaN(r.Centres) {
		length("Between centres", r.Centres)
	}
	length("Distance", r.Distance())
	for k, axis := range [...]string{"Δx", "Δy", "Δz"} {
		length(axis, r.To[k]-r.From[k])
	}
}

func thingName(t measure.Thing) string {
	switch {
	case t.Kind != measure.OnEdge || t.Edge.Circle == nil:
		return t.Kind.String()
	case t.Edge.Closed():
		return "circle"
	}
	return "arc"
}

// chain returns the lines that join so many points in a row.
func chain(points int) (lines [][2]int) {
	for i := 1; i < points; i++ {
		lines = append(lines, [2]int{i - 1, i})
	}
	return lines
}

func (v *Viewer) measureCard() hud.Card {
	if m := v.analysis.measurement; m != nil {
		return m.card
	}
	return hud.Card{Title: "Measure", Rows: []hud.CardRow{{Label: "Click a vertex, an edge or a face"}}}
}

// pointing shows what a click would choose. It is worked out once for all the moves between two frames.
func (v *Viewer) pointing() *hud.Pointing {
	if !v.measuring || v.Drawn() == nil || v.drag.moved || v.overControls() || v.Camera() != v.camera {
		return nil
	}
	p, now := &v.analysis.preview, previewFor{v.cursor, v.camera, v.options.Clip, v.parts.filter}
	if p.previewFor == now {
		return p.pointing
	}
	*p = preview{previewFor: now}
	thing, ok := v.snap()
	if !ok || min(v.cursor[0], v.cursor[1]) < 0 {
		return nil
	}
	toClip := v.camera.Projection(v.aspect(), v.camera.Distance/2, 2*v.camera.Distance).Mul4(v.camera.View())
	project := func(point vec.Vec3) vec.Vec4 { return toClip.Mul4x1(point.Vec4(1)) }
	share := func(c vec.Vec4) vec.Vec2 { return vec.Vec2{0.5 + c[0]/c[3]/2, 0.5 - c[1]/c[3]/2} }
	p.pointing = &hud.Pointing{At: share(project(thing.Point)), Label: thingName(thing)}
	if thing.Edge == nil {
		return p.pointing
	}
	if c := thing.Edge.Circle; c != nil {
		p.pointing.Label += ", Ø " + v.unit().Length(2*c.Radius)
	}
	points := thing.Edge.Polyline()
	for i, to := range points[1:] {
		if a, b, seen := withinScreen(project(points[i]), project(to)); seen {
			p.pointing.Lines = append(p.pointing.Lines, share(a), share(b))
		}
	}
	return p.pointing
}

// withinScreen cuts a segment in clip space to the sides of the view, as Liang and Barsky do.
func withinScreen(a, b vec.Vec4) (from, to vec.Vec4, seen bool) {
	lo, hi := 0.0, 1.0
	for side := range 4 {
		sign := float64(1 - 2*(side/2))
		switch p, q := a[3]+sign*a[side%2], b[3]+sign*b[side%2]; {
		case p < 0 && q < 0:
			return a, b, false
		case p < 0:
			lo = max(lo, p/(p-q))
		case q < 0:
			hi = min(hi, p/(p-q))
		}
	}
	from, to = a.Mul(1-lo).Add(b.Mul(lo)), a.Mul(1-hi).Add(b.Mul(hi))
	return from, to, lo < hi && min(from[3], to[3]) > 0
}
