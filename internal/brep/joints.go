package brep

import (
	"slices"
	"sort"
)

// AppendJoints appends rising shares, from 0 to 1, between which neither coordinate of the arc's place turns back.
func (a Arc) AppendJoints(shares []float64) []float64 {
	lo, hi := a.ends()
	shares = append(shares, 0)
	first := len(shares)
	for i := sort.SearchFloat64s(a.knots, lo); i < len(a.knots) && a.knots[i] < hi; i++ {
		if a.knots[i] > lo {
			shares = append(shares, a.Share(a.knots[i]))
		}
	}
	if a.Backward() {
		slices.Reverse(shares[first:])
	}
	return append(shares, 1)
}
