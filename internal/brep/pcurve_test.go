package brep

import (
	"math"
	"testing"

	"tessview/patch/trim"
	"tessview/vec"
)

// strip is a flat patch of some length and a width of 1, and its region.
type strip float64

func (l strip) Point(s, t float64) vec.Vec3         { return vec.Vec3{s * float64(l), t} }
func (strip) At(s, t float64) (u, v float64)        { return s, t }
func (strip) Place(u, v float64) (float64, float64) { return u, v }

// A line ends in a hook, which on a long sheet hardly turns in the square.
func TestAPcurveIsSampledAsItTurnsInSpace(t *testing.T) {
	const steps = 16
	for length := 10.0; length < 1000; length *= 1.3 {
		for radius := 0.02; radius < 0.3; radius *= 1.3 {
			sheet := &Sheet{Cells: []Cell{{Patch: strip(length), Region: strip(length)}}}
			for k, side := range [...]float64{length, 1} {
				sheet.Axes[k] = Axis{To: 1, Knots: []float64{0, 1}, Stops: []float64{0, 1}, Length: side, Waves: 1}
			}
			var pieces []trim.Piece
			from := vec.Vec2{0.5, 0.9}
			for i := range steps + 1 {
				sin, cos := math.Sincos(1.3 * float64(i) / steps)
				to := vec.Vec2{0.5 + radius*(1-cos)/length, 0.4 - radius*sin}
				pieces, from = append(pieces, trim.Piece{from, from.Add(to).Mul(0.5), to}), to
			}
			arc := NewPcurve(sheet, None, pieces).Whole()
			for share := 0.0; share <= 1; share += 1.0 / 64 {
				if _, distance := arc.Nearest(arc.At(share), 1e-6); distance > 1e-6 {
					t.Fatalf("on a sheet %g long, with a hook of radius %g, the point at %g is found %g from itself", length, radius, share, distance)
				}
			}
		}
	}
}
