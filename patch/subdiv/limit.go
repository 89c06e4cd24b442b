package subdiv

import (
	"math"

	"tessview/vec"
)

// The masks here are left eigenvectors of the step that takes a settled star to the next.

func (s *star) step() star {
	if s.hub != nil {
		return s.hub.next().from(int(s.first))
	}
	return s.refined(make([]spoke, len(s.spokes)))
}

func (s star) settle() star {
	for !s.settled() {
		s = s.step()
	}
	return s
}

// shrunk refines a star many times, for the vertices that have no mask in closed form. The result
// lies about origin, so that it keeps its digits.
func (s star) shrunk(steps int) (small star, origin vec.Vec3) {
	spare := [2][]spoke{make([]spoke, len(s.spokes)), make([]spoke, len(s.spokes))}
	for i := range steps {
		s = s.refined(spare[i%2])
		origin = origin.Add(s.centre)
		s.shift(s.centre)
	}
	return s, origin
}

// limit returns where the vertex ends up.
func (s star) limit() vec.Vec3 {
	if s.hub != nil {
		return s.hub.limit()
	}
	s = s.settle()
	switch r, ends := s.rule(); r {
	case corner:
		return s.centre
	case crease:
		return mix(s.centre, ends.Mul(0.5), 1.0/3)
	case dart:
		// A star shrinks to 0.66 of its size or less with each step, and 0.66^80 is 4e-15.
		_, origin := s.shrunk(80)
		return origin
	}
	var ends, across vec.Vec3
	for i := range s.spokes {
		ends, across = plus(&ends, 1, &s.spokes[i].end), plus(&across, 1, &s.spokes[i].across)
	}
	n := float64(len(s.spokes))
	if s.loop {
		return mix(s.centre, ends.Mul(1/n), 1/(1+0.375/loopWeight(len(s.spokes))))
	}
	return mix(s.centre, plus(&across, 4, &ends).Mul(0.2/n), 5/(n+5))
}

// normal returns the unit normal at the limit point, on the side of face 0, or else zero.
func (s star) normal() vec.Vec3 {
	// More steps would lose the smaller of two tangents that shrink at different rates.
	const steps = 32
	s = s.settle()
	r, _ := s.rule()
	if s.hub != nil && r < crease {
		return s.hub.normal()
	}
	var a, b vec.Vec3
	switch r {
	case smooth:
		a, b = s.smoothTangents()
	case dart:
		s, _ = s.shrunk(steps)
		a, b = s.smoothTangents()
	case crease:
		a, b = s.creaseTangents()
	case corner:
		s, _ = s.shrunk(steps)
		a, b = s.at(0).end, s.at(1).end
	}
	if n := unit(a).Cross(unit(b)); n.Len() > 1e-12 {
		return n.Normalize()
	}
	return vec.Vec3{}
}

func unit(a vec.Vec3) vec.Vec3 {
	if length := a.Len(); length > 0 {
		return a.Mul(1 / length)
	}
	return vec.Vec3{}
}

func (s *star) smoothTangents() (a, b vec.Vec3) {
	n := len(s.spokes)
	if n == 2 {
		return s.at(0).end.Sub(s.at(1).end), s.at(0).across.Sub(s.at(1).across)
	}
	angle := 2 * math.Pi / float64(n)
	weight := 1 + math.Cos(angle) + math.Cos(angle/2)*math.Sqrt(2*(9+math.Cos(angle)))
	for i := range n {
		arm := s.at(i).end.Sub(s.centre)
		if !s.loop {
			arm = arm.Mul(weight).Add(s.at(i).across.Sub(s.centre)).Add(s.at(i - 1).across.Sub(s.centre))
		}
		sin, cos := math.Sincos(angle * float64(i))
		a, b = plus(&a, cos, &arm), plus(&b, sin, &arm)
	}
	return a, b
}

func (s *star) creaseTangents() (along, inward vec.Vec3) {
	from, to := s.sector()
	a, b := s.at(from).end.Sub(s.centre), s.at(to).end.Sub(s.centre)
	if to-from == 1 {
		return a.Sub(b), a.Add(b)
	}
	angle := math.Pi / float64(to-from)
	sin, cos := math.Sincos(angle)
	sines := (1 + cos) / sin // their sum over the inner spokes
	weight := -sines * (1 + 2*cos)
	if s.loop {
		weight = (sin - sines) / (1 + 2*cos)
	}
	inward = a.Add(b).Mul(weight)
	for i := from + 1; i < to; i++ {
		arm := s.at(i).end.Sub(s.centre)
		if !s.loop {
			arm = arm.Mul(4).Add(s.at(i).across.Sub(s.centre)).Add(s.at(i - 1).across.Sub(s.centre))
		}
		inward = plus(&inward, math.Sin(angle*float64(i-from)), &arm)
	}
	return a.Sub(b), inward
}

// flatten returns the part of a that is square to a unit or zero normal.
func flatten(a, normal vec.Vec3) vec.Vec3 { return plus(&a, -a.Dot(normal), &normal) }
