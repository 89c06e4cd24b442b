package patch

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/vec"
)

// patchGrid is some patches of one surface in rows, with u running fastest.
type patchGrid struct {
	cells   []*Patch
	columns int
}

func (g patchGrid) count(axis int) int { return [2]int{g.columns, len(g.cells) / g.columns}[axis] }

// at returns the patch that is number i along an axis, in line k of those that run along it.
func (g patchGrid) at(axis, i, k int) *Patch {
	if axis == 0 {
		return g.cells[k*g.columns+i]
	}
	return g.cells[i*g.columns+k]
}

// gridOf puts patches in rows, if their regions make a grid.
func gridOf(cells []*Patch) (g patchGrid, ok bool) {
	slices.SortFunc(cells, func(a, b *Patch) int {
		return cmp.Or(cmp.Compare(a.Region.V0, b.Region.V0), cmp.Compare(a.Region.U0, b.Region.U0))
	})
	g = patchGrid{cells, slices.IndexFunc(cells, func(p *Patch) bool { return p.Region.V0 != cells[0].Region.V0 })}
	if g.columns < 0 {
		g.columns = len(cells)
	}
	for k, p := range cells {
		d, top, left := p.Region, cells[k%g.columns], cells[k-k%g.columns]
		if d.Shape == Triangle || p.Slack > 0 || !(d.U0 < d.U1 && d.V0 < d.V1) ||
			d.U0 != top.Region.U0 || d.U1 != top.Region.U1 || d.V0 != left.Region.V0 || d.V1 != left.Region.V1 {
			return g, false
		}
	}
	return g, len(cells)%g.columns == 0
}

// smoothGrids divides the patches of a surface at its creases.
func smoothGrids(cells []*Patch) (grids []patchGrid, creases [][4]bool) {
	g, ok := gridOf(cells)
	if !ok {
		for i := range cells {
			grids = append(grids, patchGrid{cells[i : i+1], 1})
		}
		return grids, make([][4]bool, len(grids))
	}
	us, vs := g.creaseLines(0), g.creaseLines(1)
	for j := range len(vs) - 1 {
		for i := range len(us) - 1 {
			part := patchGrid{columns: us[i+1] - us[i]}
			for row := vs[j]; row < vs[j+1]; row++ {
				part.cells = append(part.cells, cells[row*g.columns+us[i]:][:part.columns]...)
			}
			grids, creases = append(grids, part), append(creases, [4]bool{i > 0, j > 0, i+2 < len(us), j+2 < len(vs)})
		}
	}
	return grids, creases
}

const (
	// creaseCosine is that of the least turn, 1°, that makes a knot line a crease.
	creaseCosine = 0.99985
	// A patch is a tight bend if it turns by more than the angle of bendCosine, 17°, and is less than
	// bendShare as wide as its neighbour. From the neighbour it looks like a crease.
	bendCosine, bendShare = 0.955, 1.0 / 16
	// tearShare is the share of a net's leg by which neighbours may miss each other, for rounding.
	tearShare = 1e-6
)

// creaseLines returns the numbers of the lines across an axis at which the grid ends or is not smooth.
func (g patchGrid) creaseLines(axis int) []int {
	lines := []int{0}
	for i := 1; i < g.count(axis); i++ {
		for k := range g.count(1 - axis) {
			if !smoothlyJoined(g.at(axis, i-1, k), g.at(axis, i, k), axis) {
				lines = append(lines, i)
				break
			}
		}
	}
	return append(lines, g.count(axis))
}

// netLines locates the lines of a net that run along an axis: point i of line k is Points[k*apart+i*stride].
func (p *Patch) netLines(axis int) (count, apart, stride, degree int) {
	if axis == 0 {
		return p.DegreeV + 1, p.DegreeU + 1, 1, p.DegreeU
	}
	return p.DegreeU + 1, 1, p.DegreeU + 1, p.DegreeV
}

// smoothlyJoined reports whether each line of p's net along an axis goes straight on into q's. That
// is enough for a common tangent plane, and is how splines are smooth.
func smoothlyJoined(p, q *Patch, axis int) bool {
	count, apartP, strideP, degreeP := p.netLines(axis)
	others, apartQ, strideQ, degreeQ := q.netLines(axis)
	if count != others {
		return false
	}
	for k := range count {
		a, b := p.Points[k*apartP:], q.Points[k*apartQ:]
		end, before, start, after := &a[degreeP*strideP], &a[(degreeP-1)*strideP], &b[0], &b[strideQ]
		if !(end.Weight > 0 && before.Weight > 0 && start.Weight > 0 && after.Weight > 0) {
			return false
		}
		in, out := end.Point.Sub(before.Point), after.Point.Sub(start.Point)
		lengths := math.Sqrt(in.LenSqr() * out.LenSqr())
		noise := 1e-14 * end.Point.Len()
		if in.LenSqr() <= noise*noise && out.LenSqr() <= noise*noise {
			continue // a pole, unless the next line says otherwise
		}
		if !(in.Dot(out) > creaseCosine*lengths) || start.Point.Sub(end.Point).Len() > tearShare*math.Sqrt(lengths)+noise {
			return false
		}
		chordP, chordQ := end.Point.Sub(a[0].Point), b[degreeQ*strideQ].Point.Sub(start.Point)
		if tightBend(a[strideP].Point.Sub(a[0].Point), in, chordP, chordQ) ||
			tightBend(out, b[degreeQ*strideQ].Point.Sub(b[(degreeQ-1)*strideQ].Point), chordQ, chordP) {
			return false
		}
	}
	return !p.halts(axis, 1) && !q.halts(axis, 0)
}

// halts reports whether a patch repeats its first or last row across an axis, as it may at a crease.
func (p *Patch) halts(axis, end int) bool {
	count, apart, stride, degree := p.netLines(axis)
	for k := range count {
		line := p.Points[k*apart+end*(degree-1)*stride:]
		if line[stride].Point.Sub(line[0].Point).Len() > 1e-14*line[0].Point.Len() {
			return false
		}
	}
	return true
}

// tightBend takes the first and last legs and the chord of a line of a net, and its neighbour's chord.
func tightBend(first, last, chord, neighbour vec.Vec3) bool {
	return chord.LenSqr() < bendShare*bendShare*neighbour.LenSqr() && first.Dot(last) < bendCosine*first.Len()*last.Len()
}

// longestLine returns the length of the longest line of the net along an axis.
func (p *Patch) longestLine(axis int) (longest float64) {
	count, apart, stride, degree := p.netLines(axis)
	for k := range count {
		length, before := 0.0, &p.Points[k*apart]
		for i := 1; i <= degree; i++ {
			switch c := &p.Points[k*apart+i*stride]; {
			case c.Weight == 0: // a direction, as long as the arc's radius
				length += 2 * c.Point.Len() / math.Abs(before.Weight)
			default:
				length, before = length+c.Point.Sub(before.Point).Len(), c
			}
		}
		longest = max(longest, length)
	}
	return longest
}

// straightShare is how far a control point may be off a straight line, as a share of its length.
const straightShare = 1e-9

// waves returns how often the patch could turn along an axis: see [brep.Axis].
func (p *Patch) waves(axis int) int {
	count, apart, stride, degree := p.netLines(axis)
	weighted, straight := false, true
	for k := range count {
		line := p.Points[k*apart:]
		chord := line[degree*stride].Point.Sub(line[0].Point)
		for i := 1; i <= degree; i++ {
			c := &line[i*stride]
			weighted = weighted || c.Weight != line[0].Weight
			even := line[0].Point.Add(chord.Mul(float64(i) / float64(degree)))
			straight = straight && c.Point.Sub(even).LenSqr() <= straightShare*straightShare*chord.LenSqr()
		}
	}
	switch {
	case weighted:
		return degree + 2
	case straight:
		return 1
	}
	return degree
}

// narrowestCell is the least share of a sheet that a cell gets, so that places in it keep some digits.
const narrowestCell = 1e-7

// sheet returns the grid as a sheet. A side is a pole if it is shorter than weld, and a speck beside
// the sheet's width.
func (g patchGrid) sheet(weld float64) *brep.Sheet {
	const poleShare = 1e-3
	s := &brep.Sheet{Cells: make([]brep.Cell, len(g.cells)), Triangle: g.cells[0].Region.Shape == Triangle}
	for k, p := range g.cells {
		s.Cells[k] = brep.Cell{Patch: p, Region: &p.Region}
		s.Warped = s.Warped || p.Region.Shape != Rectangle
	}
	for axis := range s.Axes {
		s.Axes[axis] = g.axis(axis)
	}
	for side := range s.Poles {
		along := 1 - side%2
		s.Poles[side] = g.sideWithin(side, min(weld, poleShare*s.Axes[along].Length))
	}
	return s
}

var unitLines = []float64{0, 1}

func (g patchGrid) axis(axis int) (a brep.Axis) {
	n := g.count(axis)
	ends := func(i int) (from, to float64) {
		d := g.at(axis, i, 0).Region
		return [2]float64{d.U0, d.V0}[axis], [2]float64{d.U1, d.V1}[axis]
	}
	a.From, _ = ends(0)
	_, a.To = ends(n - 1)
	widths := make([]float64, n+1)
	for i := range n {
		for k := range g.count(1 - axis) {
			p := g.at(axis, i, k)
			widths[i+1], a.Waves = max(widths[i+1], p.longestLine(axis)), max(a.Waves, p.waves(axis))
		}
		a.Length += widths[i+1]
	}
	if n == 1 {
		a.Knots, a.Stops = unitLines, unitLines
		return a
	}
	a.Knots, a.Stops = make([]float64, n+1), widths
	for i := range n {
		_, to := ends(i)
		a.Knots[i+1] = (to - a.From) / (a.To - a.From)
		a.Stops[i+1] = a.Stops[i] + max(widths[i+1], narrowestCell*a.Length, math.SmallestNonzeroFloat32)
	}
	for i := range a.Stops {
		a.Stops[i] /= a.Stops[n]
	}
	return a
}

// sideWithin reports whether all control points of a side are within a distance of its first.
func (g patchGrid) sideWithin(side int, distance float64) bool {
	across, along := side%2, 1-side%2
	var start vec.Vec3
	for i := range g.count(along) {
		p := g.at(along, i, side/2*(g.count(across)-1))
		first, stride, degree := p.SideIndices(side)
		if i == 0 {
			start = p.Points[first].Point
		}
		for k := range degree + 1 {
			c := p.Points[first+k*stride]
			if c.Weight != 0 {
				c.Point = c.Point.Sub(start)
			}
			if c.Point.Len() > distance {
				return false
			}
		}
	}
	return true
}

// hasArea reports whether a grid is more than a curve or a point.
func (g patchGrid) hasArea() bool {
	const least = 1e-10 // of the square of a patch's size
	for _, p := range g.cells {
		size := p.Hull().Diagonal()
		for _, at := range [...]vec.Vec2{{0.47, 0.56}, {0.21, 0.17}, {0.83, 0.29}, {0.68, 0.87}} {
			if j := p.Eval(at[0], at[1]); j.Du.Cross(j.Dv).Len() > least*size*size {
				return true
			}
		}
	}
	return false
}
