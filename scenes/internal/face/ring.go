package face

import (
	"math"

	"tessview/internal/affine"
	"tessview/scenes/internal/geom"
	"tessview/vec"
)

// ring is a boundary in the plane in which a closed surface's domain repeats.
type ring struct {
	path geom.Path
	role Role
	// winding is the step from the path's start to its end: 0, or whole periods if it wraps round.
	winding vec.Vec3
	// projected marks a ring that was not given in parameters.
	projected bool
	// gap is the length in space of its widest jump, if that is wide.
	gap float64
}

func isOuter(r ring) bool { return r.role == Outer }

func shifted(p geom.Path, step vec.Vec3) geom.Path {
	a := affine.Identity
	a.Origin = step
	return p.Moved(a)
}

// chords returns how many lines roughly follow a span. Those of a long path are short already.
func chords(p geom.Path, s geom.Span) int {
	if len(p) > 16 {
		return min(2, len(s.Points)-1)
	}
	return 2*len(s.Points) - 3
}

// sample returns the point at i/n of a span.
func sample(s geom.Span, i, n int) vec.Vec3 {
	switch i {
	case 0:
		return s.Points[0].Point
	case n:
		return s.Points[len(s.Points)-1].Point
	}
	return s.Point(float64(i) / float64(n))
}

// area returns roughly what a loop encloses, positive if it runs counterclockwise.
func area(p geom.Path) (sum float64) {
	origin, previous := p.Start(), vec.Vec3{}
	for _, s := range p {
		n := chords(p, s)
		for i := range n + 1 {
			point := sample(s, i, n).Sub(origin)
			sum, previous = sum+previous.Cross(point)[2]/2, point
		}
	}
	return sum
}

// closeGiven makes a ring of curves that the file gave in parameters. They may jump across a seam.
func (sf *surface) closeGiven(p geom.Path, role Role) ring {
	if sf.Turned {
		p = p.Reversed()
	}
	if sf.period == [2]float64{} {
		return ring{path: p, role: role}
	}
	// seam returns the periods by which one point is another, or 0.
	seam := func(from, to vec.Vec3) vec.Vec3 {
		whole := sf.turns(to.Sub(from))
		rest := to.Sub(from).Sub(whole)
		if sf.poleAt(from) != nil || max(math.Abs(rest[0])/sf.width(0), math.Abs(rest[1])/sf.width(1)) > agreement {
			return vec.Vec3{}
		}
		return whole
	}
	r := ring{role: role, path: make(geom.Path, 0, len(p))}
	var shift vec.Vec3
	for i := range p {
		if i > 0 {
			shift = shift.Add(seam(p[i:].Start(), p[:i].End()))
		}
		r.path = append(r.path, shifted(p[i:i+1], shift)...)
	}
	r.winding = seam(r.path.Start(), r.path.End())
	return r
}

// closeProjected makes a ring of a projected curve. Where that passes through a pole, the ring runs
// along the pole's side by an amount that is known only up to whole periods. The last such run
// closes the ring, and the others keep the face on the left.
func (sf *surface) closeProjected(p geom.Path, role Role) ring {
	if len(p) == 0 {
		return ring{}
	}
	if sf.Turned {
		p = p.Reversed()
	}
	r := ring{role: role, projected: true}
	strands := sf.strands(p)
	if len(strands) == 0 {
		r.path, r.winding = p, sf.turns(p.End().Sub(p.Start()))
		return r
	}
	r.path = r.path.Append(strands[0])
	for _, next := range strands[1:] {
		r.path = r.path.Append(sf.afterPole(r.path, next))
	}
	return r
}

// strands cuts a loop into the parts between poles. It returns none if the loop meets no pole.
func (sf *surface) strands(p geom.Path) (strands []geom.Path) {
	first := 0
	for first < len(p) && sf.poleAt(p[first:].Start()) == nil {
		first++
	}
	if first == len(p) {
		return nil
	}
	p = geom.Path{}.Append(p[first:]).Append(shifted(p[:first], sf.turns(p.End().Sub(p.Start()))))
	from := 0
	for i := 1; i <= len(p); i++ {
		if i == len(p) || sf.poleAt(p[i:].Start()) != nil {
			strands, from = append(strands, p[from:i]), i
		}
	}
	return strands
}

// afterPole moves a strand by whole periods, to follow a path that ends at the pole where it starts.
func (sf *surface) afterPole(before, next geom.Path) geom.Path {
	p := sf.poleAt(next.Start())
	axis := 1 - p.axis
	period := sf.period[axis]
	if period == 0 {
		return next
	}
	// Counterclockwise, the sides v = V0 and u = U1 are run with the parameter growing.
	way := -1.0
	if (p.axis == 1) == (p.value == sf.lo[p.axis]) {
		way = 1
	}
	run := way * (next.Start()[axis] - before.End()[axis]) / period
	var step vec.Vec3
	step[axis] = -way * period * math.Floor(run-agreement/10)
	left := shifted(next, step)
	if sf.options.Oriented {
		return left
	}
	// With no promise of a direction, a face is more likely to stop at the seam than to cross it.
	step[axis] -= way * period
	right := shifted(next, step)
	crosses := func(q geom.Path) bool {
		first, last := sf.copies(before.Hull().Union(q.Hull()), axis)
		return last > first
	}
	if crosses(left) && !crosses(right) {
		return right
	}
	return left
}
