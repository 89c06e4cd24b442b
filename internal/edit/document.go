// Package edit moves and weights the control points of a scene, with undo.
//
// A handle is a point of a control net or polygon, as authored. Points that coincide are one handle, so that
// no seam opens. A gesture is the edits between two calls of [Document.EndGesture], and is undone as one.
// Every edit returns a [Change], which must reach the GPU before the next frame.
package edit

import (
	"fmt"
	"math"
	"slices"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes"
	"tessview/vec"
)

// Document is a scene that is being edited. It is for one goroutine.
type Document struct {
	source  *scenes.Scene
	reviser *patch.Reviser
	parts   []part
	// points holds the place of each handle, and users the parts that have it.
	points []vec.Vec3
	users  [][]int32
	// tolerance is the distance within which points coincide.
	tolerance float64

	gesture      *gesture // nil between gestures
	done, undone []*step
	saved        *step // the last of done when the document was saved
}

// New returns a document that starts as scene is. It never changes the scene or its model.
func New(scene *scenes.Scene) *Document {
	m := scene.Model()
	d := &Document{source: scene, reviser: patch.NewReviser(m), parts: partsOf(&m.Contents)}
	d.findHandles(m)
	return d
}

// Model returns the present state as patches. It is always the same pointer, and edits change it in place.
func (d *Document) Model() *patch.Model { return d.reviser.Model() }

// Handles returns the place of each handle. The slice is the document's own, and holds until the next edit.
// Handles keep their numbers. A surface that becomes rational may add some at the end.
func (d *Document) Handles() []vec.Vec3 { return d.points }

// Belongs reports whether a handle is a point of a surface or a curve that is chosen.
func (d *Document) Belongs(handle int, surface, curve func(index int) bool) bool {
	return slices.ContainsFunc(d.users[handle], func(i int32) bool {
		p := &d.parts[i]
		if p.curve != nil {
			return curve(p.places[0])
		}
		return slices.ContainsFunc(p.places, func(place int) bool {
			face, ofCage := d.Model().Surfaces[place].(*subdiv.Face)
			has := func(point int) bool { return p.handles[point] == int32(handle) }
			return surface(place) && (!ofCage || slices.ContainsFunc(face.Indices(), has))
		})
	})
}

// Scene returns a snapshot, which later edits leave alone and any goroutine may read.
func (d *Document) Scene() *scenes.Scene {
	old := d.source
	s := &scenes.Scene{
		Name: old.Name, Description: old.Description, Format: old.Format, Unit: old.Unit, Contents: d.Model().Contents,
		Up: old.Up, ShowNet: old.ShowNet, ShowOutline: old.ShowOutline, Warnings: old.Warnings,
	}
	s.Surfaces, s.Curves = slices.Clone(s.Surfaces), slices.Clone(s.Curves)
	for _, p := range d.parts {
		if p.cage != nil {
			s.Cages = append(s.Cages, p.cage)
		}
	}
	return s
}

// Move puts a handle at a new place. With smooth, other handles follow so that the joins that were G1 when
// the gesture began stay so. The pole of a surface of revolution only slides along its axis, so Handles has
// the place that was reached. After an error nothing has changed.
func (d *Document) Move(handle int, to vec.Vec3, smooth bool) (Change, error) {
	if err := d.checkHandle(handle); err != nil {
		return Change{}, err
	}
	if !(max(math.Abs(to[0]), math.Abs(to[1]), math.Abs(to[2])) <= patch.MaxCoordinate) {
		return Change{}, fmt.Errorf("cannot move a point to %v: coordinates must be finite and at most %g", to, patch.MaxCoordinate)
	}
	h, g := int32(handle), d.begin()
	from, pulled := g.pulledFrom[h]
	if !pulled {
		from = d.points[h]
	}
	edits := map[int32]edit{h: {to, 1}}
	parts, err := d.rebuild(edits)
	if err == nil && smooth {
		if shares := d.followers(h); len(shares) > 0 {
			edits = map[int32]edit{h: edits[h]}
			for k, share := range shares {
				edits[k] = edit{d.points[k].Add(edits[h].to.Sub(from).Mul(share)), 1}
			}
			parts, err = d.rebuild(edits)
		}
	}
	if err != nil {
		return Change{}, err
	}
	if g.pulledFrom[h] = from; smooth {
		delete(g.pulledFrom, h)
	}
	return d.commit(parts, edits), nil
}

// Weights are kept within this factor of 1, beyond which float32 cannot draw the surface truly.
const maxWeight = 1e3

// ScaleWeight multiplies the weight of every control point at a handle, so that shared edges stay shared, and
// returns the new weight of the first. After an error nothing has changed.
func (d *Document) ScaleWeight(handle int, factor float64) (Change, float64, error) {
	if err := d.checkHandle(handle); err != nil {
		return Change{}, 0, err
	}
	h := int32(handle)
	old := d.weight(h)
	if !(factor > 0 && factor < math.Inf(1)) {
		return Change{}, old, fmt.Errorf("cannot scale a weight by %v: the factor must be positive and finite", factor)
	}
	if w := math.Abs(old * factor); w > maxWeight && factor > 1 || w < 1/maxWeight && factor < 1 {
		return Change{}, old, fmt.Errorf("the weight would be %.3g: it must stay between %g and %g", w, 1/maxWeight, maxWeight)
	}
	edits := map[int32]edit{h: {d.points[h], factor}}
	parts, err := d.rebuild(edits)
	if err != nil {
		return Change{}, old, err
	}
	d.begin()
	change := d.commit(parts, edits)
	return change, d.weight(h), nil
}

func (d *Document) weight(h int32) float64 {
	p := &d.parts[d.users[h][0]]
	return p.controls()[slices.Index(p.handles, h)].Weight
}

func (d *Document) checkHandle(handle int) error {
	if handle < 0 || handle >= len(d.points) {
		return fmt.Errorf("there is no control point %d: the model has %d", handle, len(d.points))
	}
	return nil
}
