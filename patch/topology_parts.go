package patch

import (
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
)

// parts divides the surfaces among parts. Stated instances of one part are instances here if they
// are rigid copies of each other. A mirror image is not, nor a scaled or an edited one.
func (b *builder) parts() (parts []brep.Part) {
	if b.stated == nil {
		all := make([]int32, len(b.Surfaces))
		for i := range all {
			all[i] = int32(i)
		}
		return []brep.Part{onlyOnce(all)}
	}
	surfaces := make([][]int32, len(b.stated.Placements))
	for i, origin := range b.stated.Origins {
		surfaces[origin.Placement] = append(surfaces[origin.Placement], int32(i))
	}
	// original is the first instance of a part, and the way back from its place.
	type original struct {
		part int
		back affine.Map
	}
	// mostVariants limits the originals that an instance is compared with.
	const mostVariants = 8
	originals := map[int32][]original{}
	for i, placement := range b.stated.Placements {
		if len(surfaces[i]) == 0 {
			continue
		}
		variants := originals[placement.Part]
		k := slices.IndexFunc(variants, func(o original) bool {
			return b.copies(parts[o.part].Instances[0].Surfaces, surfaces[i], placement.Place.After(o.back))
		})
		if k >= 0 {
			part := &parts[variants[k].part]
			part.Instances = append(part.Instances, brep.Instance{Surfaces: surfaces[i], Motion: placement.Place.After(variants[k].back)})
			continue
		}
		if len(variants) < mostVariants {
			originals[placement.Part] = append(variants, original{len(parts), placement.Place.Inverse()})
		}
		parts = append(parts, onlyOnce(surfaces[i]))
	}
	return parts
}

const (
	// rigidSkew is how far from unit length and from right angles a rigid motion's axes may be. Files
	// give them to six digits or more.
	rigidSkew = 1e-5
	// copyShare is how far a copy's control point may be from the original's image, as a share of the
	// weld distance.
	copyShare = 1e-3
)

// copies reports whether a motion is rigid, and takes some surfaces to others.
func (b *builder) copies(originals, others []int32, motion affine.Map) bool {
	skew := math.Abs(motion.X.LenSqr()-1) + math.Abs(motion.Y.LenSqr()-1) + math.Abs(motion.X.Dot(motion.Y)) + motion.X.Cross(motion.Y).Sub(motion.Z).Len()
	if len(originals) != len(others) || !(skew <= rigidSkew) {
		return false
	}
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
