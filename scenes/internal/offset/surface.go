package offset

import (
	"errors"
	"math"
	"slices"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// mostAddedCells limits the patches that halving adds to a surface.
const mostAddedCells = 4096

// Surface returns the spline that lies at a distance in front of base, whose patches must be a grid of
// rectangles. Along a crease of the base it tears. For a surface of revolution, see [Profile].
func Surface(base patch.Surface, distance float64) (patch.Surface, Fit, error) {
	g, err := newGrid(base.Patches(), distance)
	if err != nil {
		return nil, Fit{}, err
	}
	for {
		cells := float64(len(g.axes[0].strips) * len(g.axes[1].strips))
		size := source.Pieces(cells, (g.axes[0].degree+1)*(g.axes[1].degree+1))
		if err := errors.Join(size.Check(), memory.Need(int64(3*source.PointBytes*size.Points))); err != nil {
			return nil, Fit{}, err
		}
		g.fitCells()
		if !g.refine() {
			s, err := g.spline()
			return s, g.fit, err
		}
	}
}

// strip is a row or column of cells: a part of one of the base's.
type strip struct {
	index    int
	from, to float64
	depth    int
}

// axis is how the grid is cut in u or in v.
type axis struct {
	// breaks holds the base's parameters between its patches.
	breaks []float64
	degree int
	strips []strip
	// poor marks the strips that miss the tolerance along this axis.
	poor []bool
}

type cell struct {
	points []curve.Weighted
	// miss is the error along each axis on the lines through the nodes, and then between those lines.
	miss [3]float64
}

type grid struct {
	base     []patch.Patch
	distance float64
	axes     [2]axis
	cells    map[[2]strip]*cell
	fit      Fit
}

func newGrid(patches []patch.Patch, distance float64) (*grid, error) {
	g := &grid{base: patches, distance: distance, cells: map[[2]strip]*cell{}}
	u, v, box := &g.axes[0], &g.axes[1], patch.EmptyBox()
	for _, p := range patches {
		if p.Region.Shape != patch.Rectangle {
			return nil, errors.New("its surface is of a kind that cannot be offset")
		}
		u.breaks, v.breaks = append(u.breaks, p.Region.U0, p.Region.U1), append(v.breaks, p.Region.V0, p.Region.V1)
		u.degree, v.degree = max(u.degree, p.DegreeU), max(v.degree, p.DegreeV)
		extendBy(&box, p.Points)
	}
	for _, a := range [...]*axis{u, v} {
		slices.Sort(a.breaks)
		a.breaks = slices.Compact(a.breaks)
		for i := 1; i < len(a.breaks); i++ {
			a.strips = append(a.strips, strip{index: i - 1, to: 1})
		}
	}
	if len(patches) == 0 || len(patches) != len(u.strips)*len(v.strips) {
		return nil, errors.New("its surface's patches are not a grid")
	}
	g.fit.Allowed = Tolerance * (box.Diagonal() + math.Abs(distance))
	return g, nil
}

// fitCells fits those that are new, and marks the poor strips.
func (g *grid) fitCells() {
	u, v := &g.axes[0], &g.axes[1]
	u.poor, v.poor, g.fit.Miss = make([]bool, len(u.strips)), make([]bool, len(v.strips)), 0
	known := g.cells
	g.cells = make(map[[2]strip]*cell, len(u.strips)*len(v.strips))
	for j, row := range v.strips {
		for i, column := range u.strips {
			key := [2]strip{column, row}
			c := known[key]
			if c == nil {
				c = g.fitCell(column, row)
			}
			g.cells[key] = c
			worst := slices.Max(c.miss[:])
			g.fit.Miss = max(g.fit.Miss, worst)
			if worst > probeShare*g.fit.Allowed {
				u.poor[i], v.poor[j] = u.poor[i] || 2*c.miss[0] >= c.miss[1], v.poor[j] || 2*c.miss[1] >= c.miss[0]
			}
		}
	}
}

func (g *grid) fitCell(column, row strip) *cell {
	whole := &g.base[row.index*(len(g.axes[0].breaks)-1)+column.index]
	inWhole := func(s, t float64) (float64, float64) {
		return column.from + s*(column.to-column.from), row.from + t*(row.to-row.from)
	}
	target := func(s, t float64) vec.Vec3 {
		s, t = inWhole(s, t)
		return offsetPoint(whole, s, t, g.distance)
	}
	inU, inV := schemes[g.axes[0].degree](), schemes[g.axes[1].degree]()
	width, origin := len(inU.nodes), target(0, 0)
	values := make([]vec.Vec4, 0, width*len(inV.nodes))
	for j, t := range inV.nodes {
		for _, s := range inU.nodes {
			u, v := inWhole(s, t)
			values = append(values, curve.Weighted{Point: target(s, t), Weight: denominator(whole.Points, whole.DegreeU+1, u, v)}.Homogeneous(origin))
		}
		inU.solve(values[j*width:], 1)
	}
	for i := range width {
		inV.solve(values[i:], width)
	}
	c := &cell{points: controlsOf(values, origin, whole.Points)}
	fitted := patch.Patch{DegreeU: width - 1, DegreeV: len(inV.nodes) - 1, Points: c.points}
	probesU, probesV := slices.Concat(inU.probes, []float64{offCentre}), slices.Concat(inV.probes, []float64{offCentre})
	for k, probes := range [...][2][]float64{{probesU, inV.nodes}, {inU.nodes, probesV}, {probesU, probesV}} {
		for _, t := range probes[1] {
			for _, s := range probes[0] {
				c.miss[k] = max(c.miss[k], fitted.Point(s, t).Sub(target(s, t)).Len())
			}
		}
	}
	return c
}

func offsetPoint(p *patch.Patch, u, v, distance float64) vec.Vec3 {
	// Where the tangents' product is this share of the largest derivative's square, no pole is near.
	const regular = 1e-4
	j := p.Eval(u, v)
	normal := j.Du.Cross(j.Dv)
	if !(normal.Len() > regular*max(j.Du.LenSqr(), j.Dv.LenSqr(), j.Duv.LenSqr(), j.Duu.LenSqr(), j.Dvv.LenSqr())) {
		return j.Point.Add(patch.Normal(p, u, v).Mul(distance))
	}
	return j.Point.Add(normal.Mul(distance / normal.Len()))
}

// refine raises the degree along the axes that have poor strips, or else halves those. It reports
// whether it has changed anything.
func (g *grid) refine() (changed bool) {
	for k := range g.axes {
		if a := &g.axes[k]; a.degree < fitDegree && slices.Contains(a.poor, true) {
			a.degree, g.cells, changed = fitDegree, nil, true
		}
	}
	if changed {
		return true
	}
	u, v := g.axes[0].halved(), g.axes[1].halved()
	if cells := len(u) * len(v); cells == len(g.cells) || cells > len(g.base)+mostAddedCells {
		return false
	}
	g.axes[0].strips, g.axes[1].strips = u, v
	return true
}

func (a *axis) halved() (strips []strip) {
	for i, s := range a.strips {
		if middle := (s.from + s.to) / 2; a.poor[i] && s.depth < maxHalvings {
			strips = append(strips, strip{s.index, s.from, middle, s.depth + 1}, strip{s.index, middle, s.to, s.depth + 1})
		} else {
			strips = append(strips, s)
		}
	}
	return strips
}

// spline joins the cells. Neighbours share the control points between them wherever those nearly agree.
func (g *grid) spline() (*patch.NURBS, error) {
	u, v := &g.axes[0], &g.axes[1]
	d := patch.NURBSData{DegreeU: u.degree, DegreeV: v.degree}
	var firstU, firstV []int
	d.KnotsU, firstU = g.knots(0)
	d.KnotsV, firstV = g.knots(1)
	d.NU, d.NV = len(d.KnotsU)-u.degree-1, len(d.KnotsV)-v.degree-1
	d.Points = make([]curve.Weighted, d.NU*d.NV)
	uses := make([]uint8, len(d.Points))
	for j, row := range v.strips {
		for i, column := range u.strips {
			for k, c := range g.cells[[2]strip{column, row}].points {
				at := (firstV[j]+k/(u.degree+1))*d.NU + firstU[i] + k%(u.degree+1)
				if uses[at] > 0 { // a running mean
					mean := d.Points[at].Point
					c.Point = mean.Add(c.Point.Sub(mean).Mul(1 / float64(uses[at]+1)))
				}
				d.Points[at] = c
				uses[at]++
			}
		}
	}
	return patch.NewNURBS(d)
}

// knots returns those of an axis, and the index of each strip's first control point.
func (g *grid) knots(k int) (knots []float64, first []int) {
	a := &g.axes[k]
	for i, s := range a.strips {
		repeats := a.degree + 1
		if i > 0 && g.meet(k, a.strips[i-1], s) {
			repeats--
		}
		knots = append(knots, slices.Repeat([]float64{(1-s.from)*a.breaks[s.index] + s.from*a.breaks[s.index+1]}, repeats)...)
		first = append(first, len(knots)-a.degree-1)
	}
	return append(knots, slices.Repeat(a.breaks[len(a.breaks)-1:], a.degree+1)...), first
}

// meet reports whether two strips along axis k have nearly the same control points between them.
func (g *grid) meet(k int, before, after strip) bool {
	const sameWeight = 1e-9
	strides := [2]int{1, g.axes[0].degree + 1}
	for _, across := range g.axes[1-k].strips {
		var keyBefore, keyAfter [2]strip
		keyBefore[k], keyBefore[1-k], keyAfter[k], keyAfter[1-k] = before, across, after, across
		for n := range g.axes[1-k].degree + 1 {
			p, q := g.cells[keyBefore].points[n*strides[1-k]+g.axes[k].degree*strides[k]], g.cells[keyAfter].points[n*strides[1-k]]
			if p.Point.Sub(q.Point).Len() > widestTear(g.distance, g.fit.Allowed) || math.Abs(p.Weight-q.Weight) > sameWeight*math.Abs(p.Weight) {
				return false
			}
		}
	}
	return true
}
