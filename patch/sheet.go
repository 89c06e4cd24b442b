package patch

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/r3"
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
	// roundingShare is the share of a coordinate below which a leg is rounding.
	roundingShare = 1e-14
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
	moves := false
	for k := range count {
		a, b := p.Points[k*apartP:], q.Points[k*apartQ:]
		end, before, start, after := &a[degreeP*strideP], &a[(degreeP-1)*strideP], &b[0], &b[strideQ]
		if !(end.Weight > 0 && before.Weight > 0 && start.Weight > 0 && after.Weight > 0) {
			return false
		}
		joint := r3.Of(&end.Point)
		in, out := joint.Sub(r3.Of(&before.Point)), r3.Of(&after.Point).Sub(r3.Of(&start.Point))
		noise := roundingShare * joint.Len()
		if in.Dot(in) <= noise*noise && out.Dot(out) <= noise*noise {
			continue // a pole, or a repeated row if all lines are like this
		}
		lengths, tear := math.Sqrt(in.Dot(in)*out.Dot(out)), r3.Of(&start.Point).Sub(joint)
		if !(in.Dot(out) > creaseCosine*lengths) || tear.Dot(tear) > tearShare*tearShare*lengths+noise*noise {
			return false
		}
		first, last := r3.Of(&a[0].Point), r3.Of(&b[degreeQ*strideQ].Point)
		chordP, chordQ := joint.Sub(first), last.Sub(joint)
		if tightBend(r3.Of(&a[strideP].Point).Sub(first), in, chordP, chordQ) ||
			tightBend(out, last.Sub(r3.Of(&b[(degreeQ-1)*strideQ].Point)), chordQ, chordP) {
			return false
		}
		moves = true
	}
	return moves
}

// tightBend takes the first and last legs and the chord of a line of a net, and its neighbour's chord.
func tightBend(first, last, chord, neighbour r3.V) bool {
	return chord.Dot(chord) < bendShare*bendShare*neighbour.Dot(neighbour) && first.Dot(last) < bendCosine*first.Len()*last.Len()
}

// straightShare is how far a control point may be off a straight line, as a share of its length.
const straightShare = 1e-9

// netShape describes the lines of a net that run along an axis, by the most that any of them has.
type netShape struct {
	length float64
	// sag is about how far a line's curve would sag if it bent all the way as it does where it bends
	// most: an eighth of its second derivative across the line.
	sag float64
	// waves is as in [brep.Axis].
	waves int
}

func (p *Patch) shapeAlong(axis int) (s netShape) {
	count, apart, stride, degree := p.netLines(axis)
	weighted, straight, infinite, off := false, true, false, 0.0
	even := degree == 2
	for k := range count {
		line := p.Points[k*apart:]
		start := r3.Of(&line[0].Point)
		chord, length := r3.Of(&line[degree*stride].Point).Sub(start), 0.0
		before, here := start, start
		even = even && evenConic(line[0].Weight, line[stride].Weight, line[2*stride].Weight)
		for i := 1; i <= degree; i++ {
			c := &line[i*stride]
			next := r3.Of(&c.Point)
			weighted, infinite = weighted || c.Weight != line[0].Weight, infinite || c.Weight <= 0
			if c.Weight == 0 { // a direction, as long as the arc's radius
				length += 2 * next.Len() / math.Abs(p.Points[0].Weight)
				continue
			}
			if i > 1 {
				off = greater(off, here.ToSegment(before, next))
			}
			miss := next.Sub(start.Plus(float64(i)/float64(degree), chord))
			straight = straight && miss.Dot(miss) <= straightShare*straightShare*chord.Dot(chord)
			length, before, here = length+next.Sub(here).Len(), here, next
		}
		s.length = greater(s.length, length)
	}
	s.sag, s.waves = off*float64(degree*(degree-1))/4, degree
	switch {
	case infinite:
		s.sag, s.waves = s.length, degree+2
	case weighted && !even:
		s.waves = degree + 2
	case straight && !weighted:
		s.waves = 1
	}
	return s
}

// evenConic reports whether the weights of a quadratic crowd it no more than those of a quarter of a circle.
func evenConic(a, b, c float64) bool {
	const most = 1.5
	return max(a, b, c) <= most*min(a, b, c)
}

// greater is max without its care for NaN, which costs as much as the rest of a tight loop.
func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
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
	a.Bends = make([]float64, n+1)
	for i := range n {
		sag := 0.0
		for k := range g.count(1 - axis) {
			shape := g.at(axis, i, k).shapeAlong(axis)
			widths[i+1], sag, a.Waves = max(widths[i+1], shape.length), max(sag, shape.sag), max(a.Waves, shape.waves)
		}
		a.Length, a.Bends[i+1] = a.Length+widths[i+1], a.Bends[i]+math.Sqrt(sag)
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
