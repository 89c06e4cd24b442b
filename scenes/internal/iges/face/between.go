package face

import (
	"tessview/scenes/internal/iges/geom"
	"tessview/vec"
)

// Between returns the part of an edge's curve that runs from one vertex to another. Most curves end
// at their vertices already; those, and curves that miss them, are returned as they are.
func Between(p geom.Path, start, end vec.Vec3, resolution float64) geom.Path {
	near := max(resolution, agreement*p.Size())
	meets := func(a, b vec.Vec3) bool { return a.Sub(b).Len() <= near }
	if meets(p.Start(), start) && meets(p.End(), end) {
		return p
	}
	in := newInverter(p)
	from, missFrom := in.nearest(start, near, 0)
	to, missTo := in.nearest(end, near, 0)
	switch {
	case !(max(missFrom, missTo) <= near):
		return p
	case p.Closed() && (to <= from || start == end):
		to += float64(len(p))
	case to == from:
		return p
	case to < from:
		return part(p, to, from).Reversed()
	}
	return part(p, from, to)
}

// part cuts a path between two places, each a span's index plus its own parameter. Past its end
// the path repeats.
func part(p geom.Path, from, to float64) (cut geom.Path) {
	for k := int(from); float64(k) < to; k++ {
		cut = cut.Add(p[k%len(p)].Part(from-float64(k), to-float64(k)).Points)
	}
	return cut
}
