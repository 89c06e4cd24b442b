package patch

import (
	"cmp"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/vec"
)

// boundedPart is the patches of a part, and a sphere round them.
type boundedPart struct {
	patches []Patch
	hulls   []spatial.Box
	centre  vec.Vec3
	radius  float64
}

// boundedCopy is a part in another place.
type boundedCopy struct {
	*boundedPart
	motion affine.Map
	// around holds the part's sphere, and depth is how far that is within those of all copies.
	around Box
	depth  float64
}

// boundsWithCopies widens the box of a model's own patches to hold their copies. It goes from the
// outside in, so that most copies are found to lie within the box so far by their spheres alone.
func (m *Model) boundsWithCopies(box Box) Box {
	a := m.assembly()
	if !a.Compact() {
		return box
	}
	copies, outer := m.outermostCopies(a), box
	for _, c := range copies {
		outer = outer.Union(c.around)
	}
	for i := range copies {
		c := &copies[i]
		below, above := c.around.Min.Sub(outer.Min), outer.Max.Sub(c.around.Max)
		c.depth = min(slices.Min(below[:]), slices.Min(above[:]))
	}
	slices.SortStableFunc(copies, func(p, q boundedCopy) int { return cmp.Compare(p.depth, q.depth) })
	var outside []Patch
	var points []Weighted
	for _, c := range copies {
		if box.Union(c.around) == box {
			continue
		}
		outside, points = outside[:0], points[:0]
		near := spatial.Box(box).Padded(boundsAccuracy * box.Diagonal())
		for i := range c.patches {
			if near.Holds(c.hulls[i].Moved(&c.motion)) {
				continue
			}
			p, first := c.patches[i], len(points)
			points = c.motion.AppendPoints(points, p.Points)
			p.Points, p.grid = points[first:], nil
			if !near.Holds(spatial.Box(p.Hull())) {
				outside = append(outside, p)
			} else {
				points = points[:first]
			}
		}
		box = boundsWith(box, outside)
	}
	return box
}

// outermostCopies returns the copies that may bound the model. Of those that are turned alike, only
// the farthest along each axis can.
func (m *Model) outermostCopies(a *brep.Assembly) (copies []boundedCopy) {
	type turned struct {
		original int32
		x, y, z  vec.Vec3
	}
	type extreme struct {
		placement int32
		reach     float64
	}
	var extremes [][6]extreme
	numbers := map[turned]int{}
	for i := range int32(len(a.Placements)) {
		if a.Original(i) == i {
			continue
		}
		motion := a.Motion(i)
		key := turned{a.Original(i), motion.X, motion.Y, motion.Z}
		number, known := numbers[key]
		if !known {
			number, numbers[key] = len(extremes), len(extremes)
			extremes = append(extremes, [6]extreme{})
		}
		for side := range 6 {
			reach := motion.Origin[side/2] * float64(side%2*2-1)
			if e := &extremes[number][side]; !known || reach > e.reach {
				*e = extreme{i, reach}
			}
		}
	}
	parts := m.boundedParts(a)
	for _, sides := range extremes {
		for k, e := range sides {
			part := parts[a.Original(e.placement)]
			if part == nil || slices.ContainsFunc(sides[:k], func(f extreme) bool { return f.placement == e.placement }) {
				continue
			}
			c := boundedCopy{boundedPart: part, motion: a.Motion(e.placement)}
			centre, reach := c.motion.Point(part.centre), vec.Vec3{1, 1, 1}.Mul(part.radius*(1+affine.RigidSkew))
			c.around = Box{centre.Sub(reach), centre.Add(reach)}
			copies = append(copies, c)
		}
	}
	return copies
}

// boundedParts returns the patches of each placement that has any.
func (m *Model) boundedParts(a *brep.Assembly) map[int32]*boundedPart {
	parts := map[int32]*boundedPart{}
	for i, link := range m.Links {
		placement := a.Origins[link.Surface].Placement
		if parts[placement] == nil {
			parts[placement] = new(boundedPart)
		}
		parts[placement].patches = append(parts[placement].patches, m.Patches[i])
	}
	for _, part := range parts {
		box := EmptyBox()
		for i := range part.patches {
			hull := part.patches[i].Hull()
			box, part.hulls = box.Union(hull), append(part.hulls, spatial.Box(hull))
		}
		part.centre, part.radius = box.Center(), box.Diagonal()/2
	}
	return parts
}
