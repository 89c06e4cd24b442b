//go:build cgo

package gpu

// trianglesPerPiece is what the stroke of a curve spends on each straight piece: two columns of
// two cells.
const trianglesPerPiece = 8

// uniformLevel returns the highest level, up to the one asked for, that keeps a frame within its
// budget, or else 1. The whole model takes that one level, so its seams stay closed.
func (m *Model) uniformLevel(o Options) int {
	patches, segments := len(m.source.Patches), len(m.source.Segments)
	level := o.Level
	for level > 1 && 2*level*level*patches+trianglesPerPiece*level*segments > o.budget() {
		level--
	}
	return level
}

// limit describes the frame that was last set.
func (m *Model) limit(o Options) Limit {
	switch {
	case m.uniformLevel(o) < o.Level, o.adaptive() && m.adaptive.OverBudget:
		return BudgetLimit
	case o.adaptive() && m.adaptive.OutOfDigits:
		return PrecisionLimit
	}
	return NoLimit
}
