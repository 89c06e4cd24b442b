package brep

import "tessview/vec"

// Sheet is a grid of patches that join without a crease, over one unit square. Each column and row
// has about the share of the square that it has of the sheet's length, however the knots are spaced.
//
// A place is a point of that square. The box is the rectangle of the surface's parameters that the
// sheet covers, scaled to the unit square too; trim curves are polynomials there.
type Sheet struct {
	// Cells holds the rows of the grid, with u running fastest.
	Cells []Cell
	Axes  [2]Axis
	// Warped says that a cell's parameters are not linear in the surface's.
	Warped bool
	// Triangle says that the one cell covers only the half of the box next to (0, 0).
	Triangle bool
	// Poles marks the sides that are single points, and Creases those that another sheet of the
	// surface lies beyond. Sides are numbered as a patch's are.
	Poles, Creases [4]bool
}

// Cell is a patch of a sheet.
type Cell struct {
	// Patch is a *patch.Patch, and Region points to its region.
	Patch  interface{ Point(s, t float64) vec.Vec3 }
	Region interface {
		At(s, t float64) (u, v float64)
		Place(u, v float64) (s, t float64)
	}
}

// Axis is a sheet along u or along v.
type Axis struct {
	// From and To are the surface's parameters at the ends of the box.
	From, To float64
	// Knots and Stops hold the lines between the cells, from 0 to 1: in the box, and in the square.
	Knots, Stops []float64
	// Length is about that of the sheet, where it is longest.
	Length float64
	// Waves is how often a cell could turn: 1 if the sheet is straight, and otherwise its degree. Weights
	// count as two more, since they crowd the detail, but for those of a short circular arc.
	Waves int
	// Bends holds, for each of Stops, the sum over the cells before it of the root of their sag. A chord
	// along the axis sags by at most the square of the difference between its ends.
	Bends []float64
}

// Cells counts the columns, or the rows.
func (a *Axis) Cells() int { return len(a.Stops) - 1 }

// Locate returns the column or row that holds a coordinate of a place, and the cell's own parameter.
func (a *Axis) Locate(x float64) (cell int, t float64) { return locate(a.Stops, x) }

// Steps returns how many cells lie before a coordinate of a place, with the fraction of its own.
func (a *Axis) Steps(x float64) float64 {
	cell, t := a.Locate(x)
	return float64(cell) + t
}

// Bend interpolates [Axis.Bends] in a cell.
func (a *Axis) Bend(cell int, t float64) float64 { return between(a.Bends, cell, t) }

// AtSteps is the inverse of [Axis.Steps].
func (a *Axis) AtSteps(cell int, t float64) float64 { return between(a.Stops, cell, t) }

func locate(lines []float64, x float64) (cell int, t float64) {
	if len(lines) == 2 {
		return 0, x
	}
	cell = interval(lines, x)
	return cell, (x - lines[cell]) / (lines[cell+1] - lines[cell])
}

// interval returns the first of the intervals between some rising numbers that ends at or after x, or the last.
func interval(ends []float64, x float64) int {
	first, count := 0, len(ends)-1
	for count > 1 {
		half := count / 2
		if !(ends[first+half] >= x) {
			first += half
		}
		count -= half
	}
	return first
}

func between(lines []float64, cell int, t float64) float64 {
	return (1-t)*lines[cell] + t*lines[cell+1]
}

// Locate returns the index of the cell that holds a place, and the cell's own parameters.
func (s *Sheet) Locate(place vec.Vec2) (cell int, own vec.Vec2) {
	i, x := s.Axes[0].Locate(place[0])
	j, y := s.Axes[1].Locate(place[1])
	return j*s.Axes[0].Cells() + i, vec.Vec2{x, y}
}

// Point returns the position of a place.
func (s *Sheet) Point(place vec.Vec2) vec.Vec3 { return s.point(place[0], place[1]) }

func (s *Sheet) point(x, y float64) vec.Vec3 {
	i, x := locate(s.Axes[0].Stops, x)
	j, y := locate(s.Axes[1].Stops, y)
	return s.Cells[j*s.Axes[0].Cells()+i].Patch.Point(x, y)
}

// UV returns the surface's parameters at a place.
func (s *Sheet) UV(place vec.Vec2) vec.Vec2 {
	cell, own := s.Locate(place)
	u, v := s.Cells[cell].Region.At(own[0], own[1])
	return vec.Vec2{u, v}
}

// InBox scales the surface's parameters to the box.
func (s *Sheet) InBox(uv vec.Vec2) (p vec.Vec2) {
	for k := range p {
		p[k] = (uv[k] - s.Axes[k].From) / (s.Axes[k].To - s.Axes[k].From)
	}
	return p
}

// OutOfBox is the inverse of [Sheet.InBox].
func (s *Sheet) OutOfBox(p vec.Vec2) (uv vec.Vec2) {
	for k := range p {
		uv[k] = s.Axes[k].From + p[k]*(s.Axes[k].To-s.Axes[k].From)
	}
	return uv
}

// Place returns the place of a point of the box, or the nearest. A point on a side stays exactly on it.
func (s *Sheet) Place(p vec.Vec2) vec.Vec2 {
	x, y := s.place(p[0], p[1])
	return vec.Vec2{x, y}
}

func (s *Sheet) place(u, v float64) (x, y float64) {
	if len(s.Cells) == 1 && !s.Warped {
		return clamp(u), clamp(v)
	}
	i, x := locate(s.Axes[0].Knots, clamp(u))
	j, y := locate(s.Axes[1].Knots, clamp(v))
	if s.Warped && x > 0 && (x < 1 || s.Triangle) {
		uv := s.OutOfBox(vec.Vec2{u, v})
		x, _ = s.Cells[j*s.Axes[0].Cells()+i].Region.Place(uv[0], uv[1])
		x = clamp(x)
	}
	return s.Axes[0].AtSteps(i, x), s.Axes[1].AtSteps(j, y)
}

// clamp brings x into [0, 1], and NaN to 0.
func clamp(x float64) float64 {
	switch {
	case x > 1:
		return 1
	case x > 0:
		return x
	}
	return 0
}

// Size returns about the length of the sheet's diagonal.
func (s *Sheet) Size() float64 { return vec.Vec2{s.Axes[0].Length, s.Axes[1].Length}.Len() }

// OnSide returns the place at t on the side u=0, v=0, u=1 or v=1.
func OnSide(side int, t float64) vec.Vec2 {
	if side%2 == 0 {
		return vec.Vec2{float64(side / 2), t}
	}
	return vec.Vec2{t, float64(side / 2)}
}
