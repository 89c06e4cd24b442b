//go:build cgo

package gpu

import (
	"cmp"
	"slices"
	"sort"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/gpu/internal/plan"
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/quat"
	"tessview/vec"
)

// An instance is drawn by moving the camera the other way, so plans and shaders work in the part's own place.

// instance is a body in one of its places.
type instance struct {
	// motion is in the shaders' space.
	motion affine.Map
	// colour is that of all its surfaces, or 0 if they keep their own.
	colour pack.Texel
	// part is nil for a body that is there once. Otherwise this is its instance of that number.
	part   *brep.Part
	number int
}

func onlyInstance() []instance { return []instance{{motion: affine.Identity}} }

func (m *Model) instancesOf(part *brep.Part) []instance {
	instances := make([]instance, len(part.Instances))
	for i, in := range part.Instances {
		instances[i] = instance{motion: m.space.Motion(in.Motion), part: part, number: i}
		if in.Colour.A != 0 {
			instances[i].colour = pack.SurfaceColour(in.Colour)
		}
	}
	return instances
}

// seenFrom returns the camera that sees the first instance as cam sees this one.
func (in *instance) seenFrom(cam camera.Camera) camera.Camera {
	if in.motion == affine.Identity {
		return cam
	}
	back := in.motion.Inverse()
	cam.Target, cam.Orientation = back.Point(cam.Target), quat.FromMat4(back.Isometry().Mat4()).Mul(cam.Orientation)
	return cam
}

// ballOf moves a ball of the first instance to this one.
func (in *instance) ballOf(ball [4]float32) [4]float32 {
	centre := in.motion.Point(vec.Vec3{float64(ball[0]), float64(ball[1]), float64(ball[2])})
	return pack.TexelOf(centre, float64(ball[3])*(1+affine.RigidSkew))
}

// patchOf says which patch of the model stands for one of the first instance in this one: see [Piece].
func (in *instance) patchOf(m *patch.Model, original int32) (index, copyNumber int) {
	if in.number == 0 || in.part.Instances[in.number].Surfaces == nil {
		return int(original), in.number
	}
	start := func(surface int32) int {
		return sort.Search(len(m.Links), func(i int) bool { return m.Links[i].Surface >= surface })
	}
	surface := m.Links[original].Surface
	rank, _ := slices.BinarySearch(in.part.Instances[0].Surfaces, surface)
	return start(in.part.Instances[in.number].Surfaces[rank]) + int(original) - start(surface), 0
}

// shown is an instance that is in view.
type shown struct {
	*body
	*instance
	ball  [4]float32
	depth float64
	// tint is mixed into its colours by its a.
	tint pack.Texel
	// request is the one that it was last drawn for.
	request plan.Request
	// copy is nil if the instance is tessellated on its own.
	copy *copyMesh
}

// arrange lists the instances of the parts that the frame shows, nearest first.
func (r *Renderer) arrange(m *Model, o Options) error {
	f := &m.frame
	view := plan.NewView(f.request)
	f.shown = f.shown[:0]
	for _, b := range m.parts {
		for i := range b.instances {
			s := shown{body: b, instance: &b.instances[i], ball: b.instances[i].ballOf(b.ball)}
			showing := m.filter.ofInstance(s.instance)
			if showing == Hidden || f.side(&s.ball) < 0 && !f.capturing {
				continue
			}
			if view.Sees(&s.ball) || !o.adaptive() && f.capturing {
				s.depth, s.tint = view.Depth(&s.ball), s.colour
				if showing == Highlighted {
					s.tint, f.highlighted = over(highlight, s.colour), true
				}
				f.shown = append(f.shown, s)
			}
		}
	}
	if err := r.shareCopies(m, &view, o); err != nil {
		return err
	}
	slices.SortStableFunc(f.shown, func(a, b shown) int { return cmp.Compare(a.depth, b.depth) })
	return nil
}
