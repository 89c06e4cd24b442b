package geom

import (
	"math"
	"slices"

	"tessview/vec"
)

// Chaining puts the members of a composite curve end to end. Exporters list them backwards, and some
// out of order. A run is a stretch of the path without a gap, and so one member or several.
type Chaining struct {
	// Closed says that the last run leads back to the first.
	Closed bool
	// Image, if not nil, takes a pcurve's point into space, where the gaps are then measured. So the
	// way along a pole or across a seam is no gap.
	Image func(uv vec.Vec3) vec.Vec3
}

const (
	// jointShare is the gap between spans that is rounding, as a share of the path's size.
	jointShare = 1e-9
	// turnShare is what turning a run round must gain, as a share of its size. It keeps noise from
	// turning one that is closed.
	turnShare = 1e-3
	// disorderShare is the gap, as a share of the size, from which another order is tried.
	disorderShare = 1e-3
	// pcurveWeight is what a gap in (u, v) counts for beside one in space, each as a share of the
	// size. It decides between ends that are the same in space.
	pcurveWeight = 0.1
	// mostReordered limits the runs that are put in another order, which takes the square of their number.
	mostReordered = 2000
)

// end is an end of a run, in units of the path's size: in space, and for a pcurve in (u, v).
type end struct{ point, uv vec.Vec3 }

func (e *end) gap(to *end) float64 { return e.point.Sub(to.point).Len() + e.uv.Sub(to.uv).Len() }

type run struct {
	path Path
	ends [2]end
	// toll is the cost of turning it round.
	toll float64
	// turned is 1 if it is to be used backwards, and so the index of the end at which it is entered.
	turned int
}

// Chain returns p with its runs in the order and directions that leave the least gaps.
func (c Chaining) Chain(p Path) Path {
	runs := c.runs(p)
	if len(runs) < 2 {
		return p
	}
	cost := c.turn(runs)
	if cost > disorderShare && len(runs) > 2 && len(runs) <= mostReordered {
		if other := c.reordered(runs); c.gaps(other) < c.gaps(runs)/2 {
			return joined(other)
		}
	}
	if !slices.ContainsFunc(runs, func(r run) bool { return r.turned == 1 }) {
		return p
	}
	return joined(runs)
}

func joined(runs []run) (whole Path) {
	for _, r := range runs {
		if r.turned == 1 {
			r.path = r.path.Reversed()
		}
		whole = whole.Append(r.path)
	}
	return whole
}

// runs returns nil for a path without a gap.
func (c Chaining) runs(p Path) (runs []run) {
	hull, from := p.Hull(), 0
	rounding := jointShare * hull.Diagonal()
	for i := 1; i <= len(p); i++ {
		if i == len(p) && from > 0 || i < len(p) && p[:i].End().Sub(p[i:].Start()).Len() > rounding {
			runs, from = append(runs, run{path: p[from:i]}), i
		}
	}
	if len(runs) == 0 {
		return nil
	}
	image, box := func(q vec.Vec3) vec.Vec3 { return q }, hull
	var uvScale vec.Vec3
	if c.Image != nil {
		image, box = c.Image, p.ImageBox(c.Image)
		for axis := range 2 {
			if width := hull.Max[axis] - hull.Min[axis]; width > 0 {
				uvScale[axis] = pcurveWeight / width
			}
		}
	}
	scale := 1 / max(box.Diagonal(), math.SmallestNonzeroFloat32)
	for i := range runs {
		r := &runs[i]
		r.toll = turnShare * r.path.Size() / hull.Diagonal()
		for k, q := range [...]vec.Vec3{r.path.Start(), r.path.End()} {
			r.ends[k] = end{image(q).Mul(scale), vec.Vec3{q[0] * uvScale[0], q[1] * uvScale[1]}}
		}
	}
	return runs
}

// turn picks the runs' directions by Viterbi's algorithm, and returns the sum of the gaps and tolls.
func (c Chaining) turn(runs []run) (least float64) {
	least = math.Inf(1)
	before := make([][2]int, len(runs)) // for each direction of a run, the best of the one before
	for first := range 2 {
		cost := [2]float64{math.Inf(1), math.Inf(1)}
		cost[first] = float64(first) * runs[0].toll
		arrive := func(from *run, at *end) (float64, int) {
			straight, turned := cost[0]+from.ends[1].gap(at), cost[1]+from.ends[0].gap(at)
			if turned < straight {
				return turned, 1
			}
			return straight, 0
		}
		for i := 1; i < len(runs); i++ {
			var next [2]float64
			for way := range next {
				next[way], before[i][way] = arrive(&runs[i-1], &runs[i].ends[way])
			}
			cost = [2]float64{next[0], next[1] + runs[i].toll}
		}
		total, way := cost[0], 0
		if c.Closed {
			total, way = arrive(&runs[len(runs)-1], &runs[0].ends[first])
		} else if cost[1] < total {
			total, way = cost[1], 1
		}
		if total < least {
			least = total
			for i := len(runs) - 1; i >= 0; i-- {
				runs[i].turned, way = way, before[i][way]
			}
		}
	}
	return least
}

// gaps sums those between the runs as they stand.
func (c Chaining) gaps(runs []run) (sum float64) {
	for i := range runs {
		if from, to := &runs[i], &runs[(i+1)%len(runs)]; c.Closed || i+1 < len(runs) {
			sum += from.ends[1-from.turned].gap(&to.ends[to.turned])
		}
	}
	return sum
}

// reordered grows a chain from the first run, always by the nearest end. It runs as most of the path did.
func (c Chaining) reordered(given []run) []run {
	runs := slices.Clone(given)
	runs[0].turned = 0
	for n := 1; n < len(runs); n++ {
		tail, head := &runs[n-1].ends[1-runs[n-1].turned], &runs[0].ends[runs[0].turned]
		best, way, least, atHead := n, 0, math.Inf(1), false
		for i := n; i < len(runs); i++ {
			for k := range 2 {
				if gap := tail.gap(&runs[i].ends[k]); gap < least {
					best, way, least, atHead = i, k, gap, false
				}
				if gap := head.gap(&runs[i].ends[1-k]); gap < least {
					best, way, least, atHead = i, k, gap, true
				}
			}
		}
		next := runs[best]
		next.turned, runs[best] = way, runs[n]
		if atHead {
			copy(runs[1:n+1], runs)
			runs[0] = next
		} else {
			runs[n] = next
		}
	}
	against := 0.0
	for _, r := range runs {
		against += r.toll * float64(2*r.turned-1)
	}
	if against > 0 {
		slices.Reverse(runs)
		for i := range runs {
			runs[i].turned = 1 - runs[i].turned
		}
	}
	return runs
}
