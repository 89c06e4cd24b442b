package patch

import (
	"fmt"

	"tessview/internal/spatial"
	"tessview/patch/curve"
	"tessview/vec"
)

// Grid is a rectangular array of points, for the surfaces that blend 4×4 of them at a time.
type Grid struct {
	// Points holds NV rows of NU points.
	Points []vec.Vec3
	NU, NV int
	// WrapU and WrapV close the surface in that direction. The first points are not repeated.
	WrapU, WrapV bool
}

// cubicGrid is a piecewise bicubic surface whose spans all blend their 4×4 points alike.
// Span (i, j) covers [i, i+1] × [j, j+1] and uses the points from (i, j) to (i+3, j+3).
type cubicGrid struct {
	points       []Weighted
	nu, nv       int
	wrapU, wrapV bool
}

func newCubicGrid(g Grid) (cubicGrid, error) {
	grid := cubicGrid{curve.Unweighted(g.Points), g.NU, g.NV, g.WrapU, g.WrapV}
	if spansOf(g.NU, g.WrapU) < 1 || spansOf(g.NV, g.WrapV) < 1 || min(g.NU, g.NV) < 3 {
		return grid, fmt.Errorf("a grid of %d by %d points: each direction needs 4, or 3 if it wraps", g.NU, g.NV)
	}
	return grid, checkGrid(g.NU, g.NV, grid.points)
}

func spansOf(points int, wrap bool) int {
	if wrap {
		return points
	}
	return points - 3
}

// at returns point (i, j), which may be up to one wrap past the end.
func (g *cubicGrid) at(i, j int) *Weighted {
	if i >= g.nu {
		i -= g.nu
	}
	if j >= g.nv {
		j -= g.nv
	}
	return &g.points[j*g.nu+i]
}

// Grid returns a copy of the grid that the surface was made from.
func (g *cubicGrid) Grid() Grid {
	points := make([]vec.Vec3, len(g.points))
	for k, c := range g.points {
		points[k] = c.Point
	}
	return Grid{Points: points, NU: g.nu, NV: g.nv, WrapU: g.wrapU, WrapV: g.wrapV}
}

// Domain runs from 0 to the number of spans in each direction.
func (g *cubicGrid) Domain() Domain {
	return Domain{U1: float64(spansOf(g.nu, g.wrapU)), V1: float64(spansOf(g.nv, g.wrapV))}
}

// ControlNet returns the grid's points.
func (g *cubicGrid) ControlNet() Net { return gridNet(g.points, g.nu, g.wrapU, g.wrapV) }

// cubicBlend holds a span's four blending functions at one parameter, with two derivatives.
type cubicBlend struct{ value, first, second [4]float64 }

func (b *basis) setCubic(c cubicBlend) {
	*(*[4]float64)(b.value[:]), *(*[4]float64)(b.first[:]), *(*[4]float64)(b.second[:]) = c.value, c.first, c.second
}

// eval evaluates the surface with the blending functions that blend computes on [0, 1].
func (g *cubicGrid) eval(u, v float64, blend func(t float64) cubicBlend) Jet {
	d := g.Domain()
	u, v = d.Clamp(u, v)
	i0, j0 := spanAt(u, d.U1), spanAt(v, d.V1)
	var bu, bv basis
	bu.setCubic(blend(u - float64(i0)))
	bv.setCubic(blend(v - float64(j0)))
	origin := g.at(i0+1, j0+1).Point
	h := combine(&bu, &bv, 4, 4, func(i, j int) hom { return homOf(g.at(i0+i, j0+j), &origin) })
	return h.divide(origin)
}

func spanAt(t, end float64) int { return spatial.Bin(t, int(end)) }

// patches converts each span, given the conversion of a row of four points to Bézier form.
func (g *cubicGrid) patches(toBezier func([4]hom) [4]hom) []Patch {
	d := g.Domain()
	patches := make([]Patch, 0, int(d.U1*d.V1))
	for j0 := range int(d.V1) {
		for i0 := range int(d.U1) {
			patches = append(patches, g.span(i0, j0, toBezier))
		}
	}
	return patches
}

func (g *cubicGrid) span(i0, j0 int, toBezier func([4]hom) [4]hom) Patch {
	origin := g.at(i0+1, j0+1).Point
	var rows [4][4]hom
	for j := range rows {
		for i := range rows[j] {
			rows[j][i] = homOf(g.at(i0+i, j0+j), &origin)
		}
		rows[j] = toBezier(rows[j])
	}
	points := make([]Weighted, 16)
	for i := range 4 {
		for j, h := range toBezier([4]hom{rows[0][i], rows[1][i], rows[2][i], rows[3][i]}) {
			points[4*j+i] = Weighted{Point: origin.Add(h.xyz()), Weight: 1}
		}
	}
	u, v := float64(i0), float64(j0)
	return Patch{DegreeU: 3, DegreeV: 3, Points: points, Region: Domain{U0: u, U1: u + 1, V0: v, V1: v + 1}}
}
