package measure

import (
	"slices"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/vec"
)

// cornerCosine is that of the least turn, 1°, at which an edge ends and another begins.
const cornerCosine = 0.99985

// edgesOf returns a surface's edges: as its file states them, or else along its trim loops and its sides. It leaves out
// poles, and the seams at which the surface meets itself.
func edgesOf(m *patch.Model, index int, stated bool) (edges []*Edge) {
	surface := m.Surfaces[index]
	trimmed, _ := surface.(*patch.Trimmed)
	var face *brep.StatedFace
	place := affine.Identity
	if a := brep.Fitting(m, len(m.Surfaces)); stated && a != nil && len(a.Placements) > 0 {
		face, place = a.Origins[index].Face, a.Placements[a.Origins[index].Placement].Place
	}
	switch {
	case face != nil && len(face.Edges) > 0:
		for _, e := range face.Edges {
			edges = appendSmooth(edges, pathOf(e.Curve).through(place), stopsOf(e.Curve))
		}
	case trimmed != nil:
		hasRim := false
		for _, loop := range trimmed.Region().Loops() {
			hasRim = hasRim || !loop.Hole
			for _, c := range loop.Curves {
				edges = appendSmooth(edges, pathOf(c).on(surface), stopsOf(c))
			}
		}
		if !hasRim {
			edges = appendSides(edges, trimmed.Surface)
		}
	default:
		edges = appendSides(edges, surface)
	}
	return withoutSeams(edges)
}

func pathOf(c curve.Curve) path {
	return func(t float64) (vec.Vec3, vec.Vec3) {
		j := c.Eval(t)
		return j.Point, j.D1
	}
}

func stopsOf(c curve.Curve) []float64 {
	from, _ := c.Domain()
	stops := []float64{from}
	for _, s := range c.Segments() {
		stops = append(stops, s.T1)
	}
	return stops
}

// on returns the image of a path in a surface's parameters.
func (p path) on(s patch.Surface) path {
	domain := s.Domain()
	return func(t float64) (vec.Vec3, vec.Vec3) {
		uv, step := p(t)
		j := s.Eval(domain.Clamp(uv[0], uv[1]))
		return j.Point, j.Du.Mul(step[0]).Add(j.Dv.Mul(step[1]))
	}
}

// appendSides appends the sides of a surface's domain, with stops at its knots.
func appendSides(edges []*Edge, s patch.Surface) []*Edge {
	d, patches := s.Domain(), s.Patches()
	corner := func(k int) vec.Vec3 {
		u, v := d.At(float64((k+1)/2%2), float64(k/2%2))
		return vec.Vec3{u, v}
	}
	for side := range 4 {
		from, step, stops := corner(side), corner(side+1).Sub(corner(side)), []float64{0, 1}
		for i := 0; i < len(patches) && d.Shape != patch.Triangle && patches[i].Slack == 0; i++ {
			knots := vec.Vec2{patches[i].Region.U0, patches[i].Region.V0}
			if t := (knots[side%2] - from[side%2]) / step[side%2]; t > 0 && t < 1 {
				stops = append(stops, t)
			}
		}
		slices.Sort(stops)
		line := path(func(t float64) (vec.Vec3, vec.Vec3) { return from.Add(step.Mul(t)), step })
		edges = appendSmooth(edges, line.on(s), slices.Compact(stops))
	}
	return edges
}

// appendSmooth appends the edges that a path has between its corners.
func appendSmooth(edges []*Edge, p path, stops []float64) []*Edge {
	const aside = 1e-7 // of a piece
	first := 0
	for i := 1; i < len(stops); i++ {
		if i+1 < len(stops) {
			_, before := p(stops[i] - aside*(stops[i]-stops[i-1]))
			_, after := p(stops[i] + aside*(stops[i+1]-stops[i]))
			if before.Dot(after) >= cornerCosine*before.Len()*after.Len() {
				continue
			}
		}
		edges, first = append(edges, newEdge(p, stops[first:i+1])), i
	}
	return edges
}

// withoutSeams drops the edges that are points, or that lie on another.
func withoutSeams(edges []*Edge) (kept []*Edge) {
	all, boxes := spatial.Empty(), make([]spatial.Box, len(edges))
	for i, e := range edges {
		boxes[i] = spatial.Empty()
		for _, p := range e.points {
			boxes[i].Extend(p)
		}
		all.Join(&boxes[i])
	}
	// A seam's two uses agree far better than a file's digits, and the walls of a thin face do not.
	touch, tree := shapeShare/100*all.Max.Sub(all.Min).Len(), spatial.NewTree(boxes)
	for i, e := range edges {
		n := len(e.points) - 1
		probes := []vec.Vec3{e.points[n/3], e.points[2*n/3]}
		holds := func(other int32) bool {
			return int(other) != i && !slices.ContainsFunc(probes, func(p vec.Vec3) bool { return edges[other].project(p).Sub(p).Len() > touch })
		}
		near := tree.Overlapping(nil, spatial.Box{Min: probes[0], Max: probes[0]}.Padded(touch), len(edges))
		if e.size() > touch && !slices.ContainsFunc(near, holds) {
			kept = append(kept, e)
		}
	}
	return kept
}
