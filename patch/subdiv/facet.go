package subdiv

import (
	"slices"

	"tessview/patch"
	"tessview/vec"
)

// facet is a bilinear piece of a polygon in the bilinear scheme: its corners at (0, 0), (1, 0), (0, 1) and
// (1, 1). A triangle has the last two in one place.
type facet [4]vec.Vec3

func (f *Face) numFacets() int {
	n := len(f.corners())
	if n == 3 {
		return 1
	}
	if triangles := f.cage.triangles()[int32(f.index)]; triangles != nil {
		return len(triangles)
	}
	if n == 4 {
		return 1
	}
	return n
}

func (f *Face) facet(k int) facet {
	p, corners := f.cage.points, f.corners()
	n := len(corners)
	if n == 3 {
		return facet{p[corners[0]], p[corners[1]], p[corners[2]], p[corners[2]]}
	}
	if triangles := f.cage.triangles()[int32(f.index)]; triangles != nil {
		t := triangles[k]
		return facet{p[t[0]], p[t[1]], p[t[2]], p[t[2]]}
	}
	if n == 4 {
		return facet{p[corners[0]], p[corners[1]], p[corners[3]], p[corners[2]]}
	}
	own := p[corners[k]]
	middle := func(i int) vec.Vec3 { return own.Add(p[corners[i%n]]).Mul(0.5) } // the same bits from both ends
	return facet{own, middle(k + 1), middle(k + n - 1), f.cage.centroids()[f.index]}
}

func (f *Face) evalFacet(u, v float64) patch.Jet {
	k := min(int(u), f.numFacets()-1)
	q, u := f.facet(k), u-float64(k)
	if len(f.corners()) == 3 {
		du, dv := q[1].Sub(q[0]), q[2].Sub(q[0])
		return patch.Jet{Point: q[0].Add(du.Mul(u)).Add(dv.Mul(v)), Du: du, Dv: dv}
	}
	bottom, top := q[1].Sub(q[0]), q[3].Sub(q[2])
	from, to := mix(q[0], q[1], u), mix(q[2], q[3], u)
	return patch.Jet{Point: mix(from, to, v), Du: mix(bottom, top, v), Dv: to.Sub(from), Duv: top.Sub(bottom)}
}

func (f *Face) facetPatches() []patch.Patch {
	if f.Hole() {
		return nil
	}
	patches := make([]patch.Patch, f.numFacets())
	for k := range patches {
		points := make([]patch.Weighted, 4)
		for i, p := range f.facet(k) {
			points[i] = patch.Weighted{Point: p, Weight: 1}
		}
		patches[k] = patch.Patch{DegreeU: 1, DegreeV: 1, Points: points, Region: quadRegion(k)}
	}
	if len(f.corners()) == 3 {
		patches[0].Region = f.Domain()
	}
	return patches
}

// followFacets returns old's patches, but for the faces with a point that has moved.
func (c *Cage) followFacets(old *Cage) [][]patch.Patch {
	patches := slices.Clone(old.patches())
	for f := range c.faces {
		if slices.ContainsFunc(c.faces[f].corners(), func(i int32) bool { return c.points[i] != old.points[i] }) {
			patches[f] = c.faces[f].facetPatches()
		}
	}
	return patches
}
