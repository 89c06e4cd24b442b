package patch

import (
	"image/color"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
)

// parts divides the surfaces among parts. Stated instances of one part are instances here if they
// are rigid copies of each other, in the same colours or in one. A mirror image is not, nor a scaled
// or an edited one. In a compact model the reader has found them.
func (b *builder) parts() (parts []brep.Part) {
	if b.stated == nil {
		all := make([]int32, len(b.Surfaces))
		for i := range all {
			all[i] = int32(i)
		}
		return []brep.Part{onlyOnce(all, 0)}
	}
	partOf := make([]int, len(b.stated.Placements))
	variants := map[int32][]int{} // by stated part
	for i, surfaces := range b.stated.Surfaces() {
		index, placement := int32(i), &b.stated.Placements[i]
		if len(surfaces) == 0 {
			continue
		}
		if of := placement.Copy.Of; of != 0 {
			part := &parts[partOf[of]]
			part.Instances = append(part.Instances, brep.Instance{Motion: b.stated.Motion(index), Colour: placement.Copy.Colour, Placement: index})
			continue
		}
		known := variants[placement.Part]
		if slices.ContainsFunc(known, func(k int) bool { return b.addInstance(&parts[k], index, surfaces) }) {
			continue
		}
		if len(known) < brep.MostVariants && !b.stated.Compact() {
			variants[placement.Part] = append(known, len(parts))
		}
		partOf[i], parts = len(parts), append(parts, onlyOnce(surfaces, index))
	}
	return parts
}

func onlyOnce(surfaces []int32, placement int32) brep.Part {
	return brep.Part{Instances: []brep.Instance{{Surfaces: surfaces, Motion: affine.Identity, Placement: placement}}}
}

// addInstance adds a placement to a part, if its surfaces are copies of the part's.
func (b *builder) addInstance(part *brep.Part, placement int32, surfaces []int32) bool {
	first := part.Instances[0]
	motion := b.stated.Placements[placement].Place.After(b.stated.Placements[first.Placement].Place.Inverse())
	if len(first.Surfaces) != len(surfaces) || !motion.Rigid() {
		return false
	}
	colour, ok := brep.Restyled(len(surfaces), func(i int) (_, _ color.RGBA) {
		return b.SurfaceLook(int(first.Surfaces[i])).Colour, b.SurfaceLook(int(surfaces[i])).Colour
	})
	if !ok || !b.copies(first.Surfaces, surfaces, motion) {
		return false
	}
	part.Instances = append(part.Instances, brep.Instance{Surfaces: surfaces, Motion: motion, Colour: colour, Placement: placement})
	return true
}

// copyShare is how far a copy's control point may be from the original's image, as a share of the
// weld distance.
const copyShare = 1e-3

// copies reports whether a motion takes some surfaces to others.
func (b *builder) copies(originals, others []int32, motion affine.Map) bool {
	miss := copyShare*weldDistance(b.bounds) + 1e-14*b.bounds.Center().Len()
	return slices.EqualFunc(originals, others, func(s, t int32) bool {
		return b.top.Surfaces[s].Sewn && slices.EqualFunc(b.patchesOf(s), b.patchesOf(t), func(p, q Patch) bool {
			return p.Region == q.Region && p.DegreeU == q.DegreeU && (p.Trim == nil) == (q.Trim == nil) &&
				slices.EqualFunc(p.Points, q.Points, func(c, d Weighted) bool {
					image := motion.Point(c.Point)
					if c.Weight == 0 {
						image = motion.Vector(c.Point)
					}
					return c.Weight == d.Weight && image.Sub(d.Point).Len() <= miss
				})
		})
	})
}

func (b *builder) patchesOf(surface int32) []Patch {
	return b.Patches[b.starts[surface]:b.starts[surface+1]]
}
