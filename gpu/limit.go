//go:build cgo

package gpu

// trianglesPerPiece is what the stroke of a curve spends on each straight piece: two columns of
// two cells.
const trianglesPerPiece = 8

// uniformLevel returns the highest level, up to the one asked for, that keeps a frame within its
// budget, or else 1. The whole model takes that one level, so its seams stay closed.
func (m *Model) uniformLevel(o Options) int {
	triangles := func(level int) float64 {
		sum := m.patches.trianglesAt(level) + float64(trianglesPerPiece*level*len(m.source.Segments))
		for _, b := range m.parts {
			sum += b.trianglesAt(level) * float64(len(b.instances))
		}
		return sum
	}
	level := o.Level
	for level > 1 && triangles(level) > float64(o.budget()) {
		level--
	}
	return level
}

// limit describes the frame that was last set.
func (m *Model) limit(o Options) Limit {
	switch {
	case m.frame.level < o.Level, m.frame.overBudget:
		return BudgetLimit
	case m.frame.outOfDigits:
		return PrecisionLimit
	}
	return NoLimit
}
