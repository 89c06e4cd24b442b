package shape

import (
	"math"

	"tessview/internal/brep"
	"tessview/patch"
)

// keptCells is how many cells of a sheet stay ready. Each has one slot, by its number.
const keptCells = 4093

func patchOf(c brep.Cell) *patch.Patch { return c.Patch.(*patch.Patch) }

// SetSheet makes s evaluate a sheet, with lengths in multiples of unit.
func (s *Surface) SetSheet(sheet *brep.Sheet, unit float64) {
	first := patchOf(sheet.Cells[0])
	if len(sheet.Cells) == 1 {
		s.Set(first, unit)
		s.sheet = sheet
		return
	}
	if unit != s.unit {
		s.cells = nil
	}
	s.sheet, s.composite, s.origin, s.unit = sheet, true, first.Points[0].Point, unit
	s.last = lastCell{}
	s.Size, s.Width = sheet.Size()/unit, min(sheet.Axes[0].Length, sheet.Axes[1].Length)/unit
	if slots := min(len(sheet.Cells), keptCells); slots > len(s.cells) {
		s.cells = append(s.cells, make([]*cell, slots-len(s.cells))...)
	}
}

// Cells counts the patches along u and along v.
func (s *Surface) Cells() (u, v int) {
	if !s.composite {
		return 1, 1
	}
	return s.sheet.Axes[0].Cells(), s.sheet.Axes[1].Cells()
}

// Aspect returns how much longer a sheet is in v than in u.
func (s *Surface) Aspect() float64 { return s.sheet.Axes[1].Length / s.sheet.Axes[0].Length }

// Steps returns how many patches lie before a place in u and in v, with the fractions of its own.
func (s *Surface) Steps(at UV) UV {
	if !s.composite {
		return at
	}
	return UV{s.sheet.Axes[0].Steps(at.U), s.sheet.Axes[1].Steps(at.V)}
}

// GridNode returns a node of the grid that has level × level cells in each patch.
func (s *Surface) GridNode(column, row, level int) UV {
	at := UV{float64(column%level) / float64(level), float64(row%level) / float64(level)}
	if !s.composite {
		return at
	}
	return UV{s.sheet.Axes[0].AtSteps(column/level, at.U), s.sheet.Axes[1].AtSteps(row/level, at.V)}
}

// lastCell is the cell of a sheet that was used last, the corners of its places, and the rates of its own parameters.
type lastCell struct {
	*cell
	from, to, rate UV
}

// cellAt returns the cell that holds a place, its own parameters there, and their rates.
func (s *Surface) cellAt(at UV) (c *cell, own, rate UV) {
	l := &s.last
	if l.cell == nil || at.U < l.from.U || at.U > l.to.U || at.V < l.from.V || at.V > l.to.V {
		s.moveTo(at)
	}
	return l.cell, UV{(at.U - l.from.U) * l.rate.U, (at.V - l.from.V) * l.rate.V}, l.rate
}

func (s *Surface) moveTo(at UV) {
	u, v := &s.sheet.Axes[0], &s.sheet.Axes[1]
	column, _ := u.Locate(at.U)
	row, _ := v.Locate(at.V)
	number := row*u.Cells() + column
	slot, p := &s.cells[number%keptCells], patchOf(s.sheet.Cells[number])
	if *slot == nil {
		*slot = new(cell)
	}
	if (*slot).patch != p {
		(*slot).set(p, &s.origin, s.unit)
	}
	from, to := UV{u.Stops[column], v.Stops[row]}, UV{u.Stops[column+1], v.Stops[row+1]}
	s.last = lastCell{*slot, from, to, UV{1 / (to.U - from.U), 1 / (to.V - from.V)}}
}

func (s *Surface) evalSheet(at UV, j *Jet) {
	c, own, rate := s.cellAt(at)
	c.eval(own, j, &s.bases)
	j.U, j.V = j.U.Mul(rate.U), j.V.Mul(rate.V)
	j.UU, j.UV, j.VV = j.UU.Mul(rate.U*rate.U), j.UV.Mul(rate.U*rate.V), j.VV.Mul(rate.V*rate.V)
}

// limitNormal returns the normal where the tangents do not give it.
func (s *Surface) limitNormal(at UV) V {
	c := &s.only
	if s.composite {
		c, at, _ = s.cellAt(at)
	}
	if normal, ok := c.triangleNormal(); ok {
		return normal
	}
	normal := patch.Normal(c.patch, at.U, at.V)
	return V{X: normal[0], Y: normal[1], Z: normal[2]}
}

// knotWaves is how often a smooth spline can turn for each span after its first. One with simple
// knots has a single new control point there, and one with double knots two.
const knotWaves = 1.5

// bendWaves makes a chord that sags by the tolerance where a sheet bends most just short enough for
// a quick reading.
const bendWaves = 1.3

// Waves returns about how often the surface could turn between two places, given its degrees. On a
// sheet, turns that cannot come near a tolerance do not count.
func (s *Surface) Waves(a, b UV, degreeU, degreeV int, tolerance float64) float64 {
	if s.sheet == nil {
		return max(math.Abs(a.U-b.U)*float64(degreeU), math.Abs(a.V-b.V)*float64(degreeV))
	}
	perBend := bendWaves / math.Sqrt(tolerance*s.unit)
	along := func(axis *brep.Axis, from, to float64, degree int) float64 {
		i, x := axis.Locate(from)
		k, y := axis.Locate(to)
		spans := math.Abs(float64(k-i) + y - x)
		return min(min(spans, 1)*float64(degree)+max(spans-1, 0)*knotWaves, perBend*math.Abs(axis.Bend(k, y)-axis.Bend(i, x)))
	}
	return max(along(&s.sheet.Axes[0], a.U, b.U, degreeU), along(&s.sheet.Axes[1], a.V, b.V, degreeV))
}
