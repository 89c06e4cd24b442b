package face

import (
	"math"

	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// Between returns the part of an edge's curve that runs from one vertex to another. Most curves end
// at their vertices already; those, and curves that miss them, are returned as they are.
func Between(p geom.Path, start, end vec.Vec3, resolution float64) geom.Path {
	size := p.Size()
	rounding := sideShare * size
	if p.Start().Sub(start).Len() <= rounding && p.End().Sub(end).Len() <= rounding {
		return p
	}
	in, reach, last := newInverter(p), max(resolution, stray*size), float64(len(p))
	// A vertex that is hardly nearer to the curve's inside than to an end belongs to that end.
	place := func(vertex vec.Vec3, likely, other float64) (at, miss float64) {
		toLikely := in.point(likely).Sub(vertex).Len()
		if toLikely <= rounding {
			return likely, toLikely
		}
		at, miss = in.nearest(vertex, reach, rounding/1000)
		for _, tip := range [...]float64{likely, other} {
			if in.point(tip).Sub(vertex).Len() <= 2*miss+rounding {
				return tip, miss
			}
		}
		return at, miss
	}
	from, missFrom := place(start, 0, last)
	to, missTo := place(end, last, 0)
	closed := p.Start().Sub(p.End()).Len() <= max(rounding, min(resolution, agreement*size))
	switch {
	case math.IsInf(missFrom+missTo, 1) || from == 0 && to == last:
		return p
	case closed && to <= from:
		to += last
	case to == from: // an edge that is shorter than its vertices are far from the curve
		return geom.Polyline(start, end)
	case to < from:
		return part(p, to, from).Reversed()
	}
	return part(p, from, to)
}

// Nearest returns the file's parameter at the point of a path that is nearest to target.
func Nearest(p geom.Path, target vec.Vec3) float64 {
	place, _ := newInverter(p).nearest(target, 2*target.Sub(p.Start()).Len()+p.Size(), 0)
	k := min(int(place), len(p)-1)
	return p[k].InFile(place - float64(k))
}

// part cuts a path between two places, each a span's index plus its own parameter. Past its end
// the path repeats.
func part(p geom.Path, from, to float64) (cut geom.Path) {
	for k := int(from); float64(k) < to; k++ {
		cut = cut.Add(p[k%len(p)].Part(from-float64(k), to-float64(k)).Points)
	}
	return cut
}
