package boundary

import (
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/patch/trim"
	"tessview/vec"
)

// clipper cuts trim loops in a sheet's box, at lines a hair inside its sides. So a loop that runs
// along a side or touches it is no special case.
type clipper struct {
	sheet  *brep.Sheet
	region *trim.Region
	// blur is the outlines' own error, and inset the width of the hair, in u and v.
	blur, inset vec.Vec2
	// stops holds for each side the shares of the way along it at which loops leave or enter.
	stops [4][]float64
}

// On a sheet that is a speck in its region, blur and inset stop at these shares of the box.
const widestBlur, widestInset = 0.01, 0.02

// clip returns the chains that bound what a region keeps of a sheet, in no order.
func clip(sheet *brep.Sheet, region *trim.Region) []chain {
	c := clipper{sheet: sheet, region: region}
	lo, hi := region.Bounds()
	for k := range sheet.Axes {
		axis := &sheet.Axes[k]
		c.blur[k] = min(3*trim.Tolerance*(hi[k]-lo[k])/math.Abs(axis.To-axis.From), widestBlur)
		c.inset[k] = min(max(1.3*c.blur[k], SnapShare*sheet.Size()/speedAtEnds(axis)), widestInset)
	}
	count := 0
	for _, outline := range region.Outlines() {
		count += len(outline)
	}
	pieces := make([]trim.Piece, 0, min(count, usualPieces))
	for _, outline := range region.Outlines() {
		for _, piece := range outline {
			for i, uv := range piece {
				piece[i] = sheet.InBox(uv)
			}
			if lo, hi := boxOf(&piece); hi[0] > 0 && hi[1] > 0 && lo[0] < 1 && lo[1] < 1 {
				pieces = c.appendInside(pieces, piece, 0)
			}
		}
	}
	chains := c.chains(arrange(pieces, max(c.blur[0], c.blur[1], touch)))
	for _, side := range SideOrder {
		stops := append(c.stops[side], 0, 1)
		slices.Sort(stops)
		stops = slices.Compact(stops)
		for i, end := range stops[1:] {
			if part := sideChain(side, stops[i], end); c.keepsSide(&part) {
				chains = append(chains, part)
			}
		}
	}
	return chains
}

// usualPieces is room for the outlines of most faces.
const usualPieces = 1024

// speedAtEnds returns the greater of a sheet's speeds, by the box, in the first and last cells of an axis.
func speedAtEnds(a *brep.Axis) float64 {
	n := a.Cells()
	return a.Length * max(a.Stops[1]/a.Knots[1], (1-a.Stops[n-1])/(1-a.Knots[n-1]))
}

// depth returns how far a place is inside a side's inset line, in widths of the hair.
func (c *clipper) depth(side int, p vec.Vec2) float64 {
	x := p[side%2]
	switch {
	case side == 2 && c.sheet.Triangle:
		x = 1 - x - p[1]
	case side >= 2:
		x = 1 - x
	}
	return x/c.inset[side%2] - 1
}

// clear reports whether a point is inside the inset lines of a rectangle. A piece is if its ends are.
func (c *clipper) clear(p vec.Vec2) bool {
	return p[0] > c.inset[0] && p[0] < 1-c.inset[0] && p[1] > c.inset[1] && p[1] < 1-c.inset[1]
}

// appendInside appends what of a piece is inside the inset lines of a side and all later ones.
func (c *clipper) appendInside(pieces []trim.Piece, p trim.Piece, side int) []trim.Piece {
	if side == 4 || side == 0 && !c.sheet.Triangle && c.clear(p[0]) && c.clear(p[2]) {
		return append(pieces, p)
	}
	a, b, d := c.depth(side, p[0]), c.depth(side, p[1]), c.depth(side, p[2])
	if a > 0 && b > 0 && d > 0 {
		return c.appendInside(pieces, p, side+1)
	}
	from := 0.0
	for _, to := range append(roots(a, b, d), 1) {
		if to > from && c.depth(side, p.At((from+to)/2)) > 0 {
			pieces = c.appendInside(pieces, part(&p, from, to), side+1)
		}
		from = to
	}
	return pieces
}

// roots returns in order the zeros within (0, 1) of a quadratic in the Bernstein basis.
func roots(a, b, c float64) (zeros []float64) {
	q := a - b + math.Copysign(math.Sqrt(b*b-a*c), a-b)
	for _, t := range [...]float64{a / q, q / (a - 2*b + c)} {
		if t > 0 && t < 1 {
			zeros = append(zeros, t)
		}
	}
	slices.Sort(zeros)
	return zeros
}

func (c *clipper) keeps(p vec.Vec2) bool {
	uv := c.sheet.OutOfBox(p)
	return c.region.Contains(uv[0], uv[1])
}

// keepsSide looks at the inset line beside the middle of a stretch of a side.
func (c *clipper) keepsSide(part *chain) bool {
	middle := part.from.Add(part.to).Mul(0.5)
	inside := func(p vec.Vec2) vec.Vec2 {
		return vec.Vec2{min(max(p[0], c.inset[0]), 1-c.inset[0]), min(max(p[1], c.inset[1]), 1-c.inset[1])}
	}
	if c.sheet.Triangle { // its sides are not the box's
		return c.keeps(c.sheet.InBox(c.sheet.UV(inside(middle))))
	}
	return c.keeps(inside(c.sheet.InBox(c.sheet.UV(middle))))
}

// hands reports whether what is kept lies on a piece's left, and on its right.
func (c *clipper) hands(p *trim.Piece) (left, right bool) {
	middle, along := p.At(0.5), p[2].Sub(p[0])
	across := vec.Vec2{-along[1] / c.blur[1], along[0] / c.blur[0]}
	across = vec.Vec2{across[0] * c.blur[0], across[1] * c.blur[1]}.Mul(1 / across.Len())
	return c.keeps(middle.Add(across)), c.keeps(middle.Sub(across))
}

// bounding returns the pieces that have what is kept on one hand only, turned to have it on their left.
// That can change only where a loop comes near another piece.
func (c *clipper) bounding(a arrangement) []trim.Piece {
	kept := a.pieces[:0]
	var left, right, known bool
	var end vec.Vec2
	for i, p := range a.pieces {
		if p[0] == p[2] {
			continue
		}
		if !known || a.crowded[i] || p[0] != end {
			left, right = c.hands(&p)
		}
		known, end = left && !right && !a.crowded[i], p[2]
		if right {
			p[0], p[2] = p[2], p[0]
		}
		if left != right {
			kept = append(kept, p)
		}
	}
	if slices.Contains(a.crowded, true) {
		return withoutRepeats(kept, c.blur)
	}
	return kept
}

// chains joins the pieces that bound the kept part into chains, and brings their ends to the sides.
func (c *clipper) chains(a arrangement) (chains []chain) {
	kept := c.bounding(a)
	start := 0
	for i, p := range kept {
		if i+1 == len(kept) || kept[i+1][0] != p[2] || a.meetings[p[2]] {
			chains = append(chains, chain{side: brep.None, pieces: kept[start : i+1 : i+1]})
			start = i + 1
		}
	}
	for i := range chains {
		k := &chains[i]
		first, last := k.first(), k.last()
		firstLinear, lastLinear := brep.Linear(first), brep.Linear(last)
		k.from, k.to = c.land(&first[0]), c.land(&last[2])
		if firstLinear {
			*first = line(first[0], first[2])
		}
		if lastLinear {
			*last = line(last[0], last[2])
		}
	}
	return chains
}

// land moves the end of a chain from an inset line to the side, and returns its place on the sheet.
func (c *clipper) land(p *vec.Vec2) vec.Vec2 {
	for side := range 4 {
		if c.depth(side, *p) > 1e-3 {
			continue
		}
		p[side%2] = float64(side / 2)
		if side == 2 && c.sheet.Triangle {
			p[0] = 1 - p[1]
		}
		at := c.sheet.Place(*p)
		share := at[1-side%2]
		if side == 0 || side == 3 {
			share = 1 - share
		}
		c.stops[side] = append(c.stops[side], share)
		return at
	}
	return c.sheet.Place(*p)
}
