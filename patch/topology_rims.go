package patch

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/vec"
)

// rim is the free edges of a part's loose faces.
type rim struct {
	arcs []brep.Arc
	// probes holds points on the arcs. Two edges that share a stretch have one in it, unless it is under a
	// fifth of the shorter.
	probes []vec.Vec3
	tree   *spatial.Tree
	box    spatial.Box
	// gap is the widest across which it may be sewn to another.
	gap float64
}

func (b *builder) rimOf(sewn *brep.Model) (r rim) {
	r.box = spatial.Empty()
	var boxes []spatial.Box
	for i := range sewn.Edges {
		if e := &sewn.Edges[i]; e.Free() && b.statedFace(sewn.Faces[e.Faces[0]].Surface) == nil {
			arc := e.Arcs[0]
			r.arcs, r.probes, boxes = append(r.arcs, arc), append(r.probes, arc.At(0.2), arc.At(0.8)), append(boxes, arc.Box())
			r.box.Join(&boxes[len(boxes)-1])
		}
	}
	if r.arcs == nil {
		return r
	}
	// The shell that a gap closes is taken to be up to so many times as large as the rim.
	const shellRims = 4
	diagonal := b.bounds.Diagonal()
	closing := min(resolutionShare*diagonal, 2*resolutionShare*shellRims*Box(r.box).Diagonal())
	r.tree, r.gap = spatial.NewTree(boxes), max(cadShare*diagonal, min(b.Resolution, resolutionShare*diagonal), closing)
	return r
}

// comesNear reports whether a point of one of the rim's edges, when it is moved, lies on another rim.
func (r *rim) comesNear(other *rim, motion affine.Map) bool {
	gap := max(r.gap, other.gap)
	var near []int32
	for _, probe := range r.probes {
		p := motion.Point(probe)
		near = other.tree.Overlapping(near[:0], spatial.Box{Min: p, Max: p}.Padded(gap), math.MaxInt)
		if slices.ContainsFunc(near, func(i int32) bool {
			_, distance := other.arcs[i].Nearest(p, gap)
			return distance < gap
		}) {
			return true
		}
	}
	return false
}

// meetingParts marks the parts that have an instance whose rim meets that of another instance.
func (b *builder) meetingParts(parts []brep.Part, sewn []*brep.Model) []bool {
	meets := make([]bool, len(parts))
	if len(parts) == 1 && len(parts[0].Instances) == 1 {
		return meets
	}
	type placedRim struct {
		part   int
		motion *affine.Map
	}
	var placed []placedRim
	var boxes []spatial.Box
	rims := make([]rim, len(parts))
	for i, part := range parts {
		rims[i] = b.rimOf(sewn[i])
		for k := 0; k < len(part.Instances) && rims[i].arcs != nil; k++ {
			motion := &part.Instances[k].Motion
			placed, boxes = append(placed, placedRim{i, motion}), append(boxes, rims[i].box.Moved(motion).Padded(rims[i].gap))
		}
	}
	// One that has so many others round it is in a heap, and is taken to meet them.
	const mostRivals = 1024
	tree := spatial.NewTree(boxes)
	var rivals []int32
	for i, own := range placed {
		rivals = tree.Overlapping(rivals[:0], boxes[i], mostRivals)
		meets[own.part] = meets[own.part] || len(rivals) == mostRivals
		for _, k := range rivals {
			other := placed[k]
			if int(k) != i && (!meets[own.part] || !meets[other.part]) &&
				rims[own.part].comesNear(&rims[other.part], other.motion.Inverse().After(*own.motion)) {
				meets[own.part], meets[other.part] = true, true
			}
		}
	}
	return meets
}
