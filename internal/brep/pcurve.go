package brep

import (
	"math"
	"slices"

	"tessview/internal/spatial"
	"tessview/patch/trim"
	"tessview/vec"
)

// Pcurve is a curve without corners on a sheet. Its parameter is about its length there.
type Pcurve struct {
	Sheet *Sheet
	// Side is the side of the sheet that it lies on, or None.
	Side int

	// pieces are in the square if the curve is on a side, and otherwise in the box. Piece i runs
	// from knots[i] to knots[i+1].
	pieces []trim.Piece
	knots  []float64
	space  spatial.Curve
	// twoKnots is the memory of knots if there is one piece, as there mostly is.
	twoKnots [2]float64
}

// NewPcurve returns the curve of a chain of pieces, and keeps them.
func NewPcurve(sheet *Sheet, side int, pieces []trim.Piece) *Pcurve {
	const shortest = 1e-13 // keeps the knots rising
	p := &Pcurve{Sheet: sheet, Side: side, pieces: pieces}
	p.knots = slices.Grow(p.twoKnots[:0], len(pieces)+1)[:len(pieces)+1]
	for i, piece := range pieces {
		p.knots[i+1] = p.knots[i] + max(piece[2].Sub(piece[0]).Len(), shortest)
	}
	var room [16]float64
	p.space = spatial.NewCurve(p, p.waypoints(room[:0]))
	if p.atMostQuadratic() {
		p.space.Straighten()
	}
	return p
}

// driftShare is how far a line may drift along a curved axis of its sheet, as a share of the way
// that it goes along the other. Terms above the second order are then beyond rounding.
const driftShare = 1e-6

// Linear reports whether a piece in a unit square is a line at an even pace, but for rounding.
func Linear(p *trim.Piece) bool {
	const rounding = 1e-13
	return math.Abs(p[0][0]-2*p[1][0]+p[2][0])+math.Abs(p[0][1]-2*p[1][1]+p[2][1]) <= rounding
}

// atMostQuadratic reports whether the curve is a line on its sheet, along which that is bilinear.
func (p *Pcurve) atMostQuadratic() bool {
	piece, axes := &p.pieces[0], &p.Sheet.Axes
	if len(p.pieces) > 1 || p.Side == None && p.Sheet.Triangle || !Linear(piece) {
		return false
	}
	chord := piece[2].Sub(piece[0])
	for k := range axes {
		straight := axes[k].Waves == 1 && axes[k].Cells() == 1
		if !straight && math.Abs(chord[k])*axes[k].Length > driftShare*math.Abs(chord[1-k])*axes[1-k].Length {
			return false
		}
	}
	return true
}

// Between two waypoints a pcurve turns by about waypointTurn, in radians, or passes waypointWaves
// of the times that its sheet could turn.
const waypointTurn, waypointWaves = 0.5, 3

// waypoints appends parameters so close that no wave of the curve in space can hide between two.
func (p *Pcurve) waypoints(stops []float64) []float64 {
	var waves vec.Vec2 // across the whole sheet
	for k := range waves {
		axis := &p.Sheet.Axes[k]
		waves[k] = float64(axis.Waves + waypointWaves*(axis.Cells()-1))
	}
	// On a long and narrow sheet, a slight turn in the square may be a sharp one in space.
	wide, tall := p.Sheet.Axes[0].Length, p.Sheet.Axes[1].Length
	bend := func(a, b, c *vec.Vec2) float64 {
		x0, y0, x1, y1 := b[0]-a[0], b[1]-a[1], c[0]-b[0], c[1]-b[1]
		return max(turn(x0, y0, x1, y1), turn(x0*wide, y0*tall, x1*wide, y1*tall)) / waypointTurn
	}
	stops, due := append(stops, 0), 0.0
	for i := range p.pieces {
		piece := &p.pieces[i]
		chord := piece[2].Sub(piece[0])
		effort := (math.Abs(chord[0])*waves[0]+math.Abs(chord[1])*waves[1])/waypointWaves + bend(&piece[0], &piece[1], &piece[2])
		if i > 0 {
			due += bend(&p.pieces[i-1][1], &piece[0], &piece[1])
		}
		if i > 0 && due > 0 && due+effort > 1 {
			stops, due = append(stops, p.knots[i]), 0
		}
		parts := 1 + spatial.Bin(effort*(1-1e-9), math.MaxInt32)
		for k := 1; k < parts; k++ {
			stops = append(stops, p.knots[i]+(p.knots[i+1]-p.knots[i])*float64(k)/float64(parts))
		}
		due += effort
	}
	return p.withCrowdedCells(append(stops, p.knots[len(p.pieces)]))
}

// withCrowdedCells adds to some waypoints those where the curve enters or leaves a row or column that has far less of
// the box than of the square. It passes through that in next to none of its parameter.
func (p *Pcurve) withCrowdedCells(stops []float64) []float64 {
	const crowded = 64
	before := len(stops)
	for axis := 0; axis < len(p.Sheet.Axes) && p.Side == None; axis++ {
		a := &p.Sheet.Axes[axis]
		for cell := range a.Cells() {
			if crowded*(a.Knots[cell+1]-a.Knots[cell]) >= a.Stops[cell+1]-a.Stops[cell] {
				continue
			}
			for i := range p.pieces {
				for _, knot := range a.Knots[cell : cell+2] {
					if piece := &p.pieces[i]; (piece[0][axis] < knot) != (piece[2][axis] < knot) {
						stops = append(stops, p.knots[i]+piece.Solve(axis, knot)*(p.knots[i+1]-p.knots[i]))
					}
				}
			}
		}
	}
	if len(stops) > before {
		slices.Sort(stops)
	}
	return slices.Compact(stops)
}

// turn returns about the angle between two directions, or 0 if either is zero.
func turn(x0, y0, x1, y1 float64) float64 {
	if lengths := (x0*x0 + y0*y0) * (x1*x1 + y1*y1); lengths > 0 {
		return math.Abs(x0*y1-y0*x1) / math.Sqrt(lengths)
	}
	return 0
}

// Whole returns all of the curve.
func (p *Pcurve) Whole() Arc { return Arc{p, 0, p.knots[len(p.pieces)]} }

// Place returns the place on the sheet at a parameter.
func (p *Pcurve) Place(t float64) vec.Vec2 {
	x, y := p.place(t)
	return vec.Vec2{x, y}
}

func (p *Pcurve) place(t float64) (x, y float64) {
	i := interval(p.knots, t)
	piece, from, to := &p.pieces[i], p.knots[i], p.knots[i+1]
	switch {
	case t <= from:
		x, y = piece[0][0], piece[0][1]
	case t < to:
		at := piece.At((t - from) / (to - from))
		x, y = at[0], at[1]
	default:
		x, y = piece[2][0], piece[2][1]
	}
	if p.Side != None {
		return x, y
	}
	return p.Sheet.place(x, y)
}

// Point returns the position at a parameter.
func (p *Pcurve) Point(t float64) vec.Vec3 {
	if p.Linear() {
		return p.space.OnLine(t)
	}
	return p.Sheet.point(p.place(t))
}

// Linear reports whether the curve is a line at an even pace, both on its sheet and in space.
func (p *Pcurve) Linear() bool { return p.space.Linear() }

// Arc is a part of a pcurve. Its own parameter, called a share, runs from 0 at Start to 1 at End.
type Arc struct {
	*Pcurve
	Start, End float64
}

// T returns the pcurve's parameter at a share.
func (a Arc) T(share float64) float64 { return (1-share)*a.Start + share*a.End }

// Share is the inverse of [Arc.T].
func (a Arc) Share(t float64) float64 { return (t - a.Start) / (a.End - a.Start) }

// At returns the position at a share.
func (a Arc) At(share float64) vec.Vec3 { return a.Point(a.T(share)) }

// Part returns the arc between two shares.
func (a Arc) Part(from, to float64) Arc { return Arc{a.Pcurve, a.T(from), a.T(to)} }

// Backward reports whether the arc runs against its pcurve, and so against its loop.
func (a Arc) Backward() bool { return a.Start > a.End }

// Reversed returns the arc backwards.
func (a Arc) Reversed() Arc { return Arc{a.Pcurve, a.End, a.Start} }

func (a Arc) ends() (lo, hi float64) {
	if a.Backward() {
		return a.End, a.Start
	}
	return a.Start, a.End
}

// Samples returns points of the pcurve that show the arc's shape, in the pcurve's order. The first
// and the last may lie beyond the arc. Treat them as read-only.
func (a Arc) Samples() []spatial.Sample { return a.space.Samples(a.ends()) }

// Box returns a box round the arc.
func (a Arc) Box() spatial.Box { return a.space.Box(a.ends()) }

// Length returns about the arc's length in space.
func (a Arc) Length() (length float64) {
	lo, hi := a.ends()
	samples, before := a.Samples(), a.Point(lo)
	for _, s := range samples[1 : len(samples)-1] {
		length, before = length+s.Point.Sub(before).Len(), s.Point
	}
	return length + a.Point(hi).Sub(before).Len()
}

// Nearest returns the pcurve's parameter at the arc's nearest point to x, and the distance. If that
// is plainly more than reach, it is only estimated.
func (a Arc) Nearest(x vec.Vec3, reach float64) (t, distance float64) {
	lo, hi := a.ends()
	return a.space.Nearest(x, lo, hi, reach)
}

// Heading returns the direction of the pcurve in the sheet's square at a parameter, with length 1.
func (p *Pcurve) Heading(t float64) vec.Vec2 {
	step := 1e-6 * p.knots[len(p.pieces)]
	d := p.Place(t + step).Sub(p.Place(t - step))
	return d.Mul(1 / d.Len())
}

// Inward returns the unit vector along which the face leaves the pcurve at a parameter, at right
// angles to it. It is NaN where the sheet has no area.
func (p *Pcurve) Inward(t float64) vec.Vec3 {
	const step = 1e-5
	at, heading := p.Place(t), p.Heading(t).Mul(step)
	here := p.Sheet.Point(at)
	along := p.Sheet.Point(at.Add(heading)).Sub(here).Normalize()
	left := p.Sheet.Point(at.Add(vec.Vec2{-heading[1], heading[0]})).Sub(here)
	return left.Sub(along.Mul(left.Dot(along))).Normalize()
}
