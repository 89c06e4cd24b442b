// Package boundary finds the loops round what a trim keeps of a sheet.
//
// Trim loops may overlap, touch, and leave the sheet. They are cut where they cross each other and
// the sheet's sides; the pieces that have the face on one hand only are kept, and linked with the
// stretches of the sides that are kept. That is Weiler and Atherton's clipping (1977), on parabolic arcs.
package boundary

import (
	"tessview/internal/brep"
	"tessview/patch/trim"
	"tessview/vec"
)

// SnapShare is how far a trim loop may be moved onto a side, as a share of the sheet's size. It is
// a few times the outline's own error, so that a loop along a side does not weave in and out.
const SnapShare = 2e-6

// Loops returns the loops round what a region keeps of a sheet, each with the face on its left.
// A nil region keeps all of it.
func Loops(sheet *brep.Sheet, region *trim.Region) (loops [][]*brep.Pcurve) {
	if region == nil {
		loop := make([]*brep.Pcurve, len(SideOrder))
		for i, side := range SideOrder {
			loop[i] = Side(sheet, side)
		}
		return [][]*brep.Pcurve{loop}
	}
	for _, chains := range link(clip(sheet, region), sheet) {
		chains = cutAtCorners(mendGrazes(chains, sheet), sheet)
		loop := make([]*brep.Pcurve, len(chains))
		for i, c := range chains {
			loop[i] = brep.NewPcurve(sheet, c.side, c.pieces)
		}
		loops = append(loops, loop)
	}
	return loops
}

// SideOrder lists the sides anticlockwise from (0, 0).
var SideOrder = [4]int{1, 2, 3, 0}

// Side returns a whole side of a sheet, running anticlockwise.
func Side(sheet *brep.Sheet, side int) *brep.Pcurve {
	return brep.NewPcurve(sheet, side, sideChain(side, 0, 1).pieces)
}

// chain is pieces that follow one another: along a side, in the sheet's square, or else with no
// side along a trim loop, in its box. Its ends are places in the square.
type chain struct {
	side     int
	pieces   []trim.Piece
	from, to vec.Vec2
}

func (c *chain) first() *trim.Piece { return &c.pieces[0] }
func (c *chain) last() *trim.Piece  { return &c.pieces[len(c.pieces)-1] }

// sideChain returns the part of a side between two shares of the way along it, anticlockwise.
func sideChain(side int, start, end float64) chain {
	if side == 0 || side == 3 {
		start, end = 1-start, 1-end
	}
	from, to := brep.OnSide(side, start), brep.OnSide(side, end)
	return chain{side, []trim.Piece{line(from, to)}, from, to}
}

func line(a, b vec.Vec2) trim.Piece { return trim.Piece{a, a.Add(b).Mul(0.5), b} }
