package face

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/r3"
	"tessview/patch"
	"tessview/vec"
)

// foot is a place on the surface, such as the foot of a perpendicular.
type foot struct {
	uv vec.Vec3
	patch.Jet
	// height is how far away the point is whose foot it is.
	height float64
}

func (sf *surface) footAt(uv vec.Vec3) foot { return foot{uv: uv, Jet: sf.eval(uv)} }

// step returns what a small step in the parameters is in space.
func (s *foot) step(d vec.Vec3) r3.V { return r3.Of(&s.Du).Mul(d[0]).Plus(d[1], r3.Of(&s.Dv)) }

// bend returns what the second derivatives add to that.
func (s *foot) bend(d vec.Vec3) r3.V {
	return r3.Of(&s.Duu).Mul(d[0]*d[0]/2).Plus(d[0]*d[1], r3.Of(&s.Duv)).Plus(d[1]*d[1]/2, r3.Of(&s.Dvv))
}

// residual returns the way to a target.
func (s *foot) residual(target *vec.Vec3) r3.V { return r3.Of(target).Sub(r3.Of(&s.Point)) }

func (s *foot) miss(target vec.Vec3) float64 { return s.residual(&target).Len() }

// seed is a point from which a search may start.
type seed struct{ uv, point vec.Vec3 }

// nearest finds the point of the surface that is nearest to target. It starts from guess, and
// searches the whole surface only if that leads to nothing near. On a closed surface the answer
// is within half a period of the guess.
func (sf *surface) nearest(target vec.Vec3, guess *foot, near float64) foot {
	if sf.round != nil && sf.round.Analytic() {
		uv := sf.round.Invert(target)
		if guess != nil {
			uv = uv.Sub(sf.turns(uv.Sub(guess.uv)))
		}
		return sf.footAt(uv)
	}
	var best foot
	miss := math.Inf(1)
	if guess != nil {
		best = sf.search(target, *guess)
		miss = best.miss(target)
	}
	near = max(near, 2*sf.farthest)
	for searched := false; !(miss <= near); searched = true {
		if searched && sf.dense {
			sf.farthest = miss
			break
		}
		if searched {
			sf.seeds, sf.dense = nil, true
		}
		for _, start := range sf.seedsNear(target) {
			s := sf.search(target, sf.footAt(start.uv))
			if d := s.miss(target); d < 0.9*miss || math.IsInf(miss, 1) {
				best, miss = s, d
			}
			if miss <= min(sf.touch, near) {
				break
			}
		}
	}
	if guess != nil {
		best.uv = best.uv.Sub(sf.turns(best.uv.Sub(guess.uv)))
	}
	return best
}

// The seeds along each side of a surface: at first, and once those have led to nothing.
const sparseSeeds, denseSeeds = 4, 48

// seedsNear returns the few seeds that are nearest to target, in order.
func (sf *surface) seedsNear(target vec.Vec3) []seed {
	if sf.seeds == nil {
		patches := sf.Surface.Patches()
		n := max(1, int(sparseSeeds/math.Sqrt(float64(len(patches)))))
		if sf.dense {
			n = max(2, int(denseSeeds/math.Sqrt(float64(len(patches)))))
		}
		sf.seeds = make([]seed, 0, n*n*len(patches))
		for _, p := range patches {
			for i := range n * n {
				s, t := (float64(i%n)+0.5)/float64(n), (float64(i/n)+0.5)/float64(n)
				u, v := p.Region.At(s, t)
				sf.seeds = append(sf.seeds, seed{vec.Vec3{u, v}, p.Point(s, t)})
			}
		}
	}
	const tries = 6
	distance := func(s seed) float64 {
		d := r3.Of(&s.point).Sub(r3.Of(&target))
		return d.Dot(d)
	}
	best, worst := make([]seed, 0, tries+1), 0.0
	for _, s := range sf.seeds {
		d := distance(s)
		if len(best) < tries || d < worst {
			at, _ := slices.BinarySearchFunc(best, d, func(s seed, d float64) int { return cmp.Compare(distance(s), d) })
			best = slices.Insert(best, at, s)
			best = best[:min(len(best), tries)]
			worst = distance(best[len(best)-1])
		}
	}
	return best
}

// search descends from a start, and leaps if that stalls. Where a surface is far steeper one way than the
// other, the way to the target leads along a valley too narrow for descent.
func (sf *surface) search(target vec.Vec3, start foot) foot {
	const leaps = 12
	best, arrived := sf.descend(target, start)
	if arrived {
		return best
	}
	sf.steep = true
	for s, i := best, 0; i < leaps; i++ {
		d := sf.newtonStep(s.residual(&target), &s)
		if !(s.step(d).Len() > sf.precision) {
			break
		}
		s = sf.footAt(s.uv.Add(d))
		if s.miss(target) < best.miss(target) {
			best = s
		}
	}
	return best
}

// descend runs the Gauss-Newton method, halving any step that leads further from the target. As in Chebyshev's
// method, a step allows for the surface's bend. The last is so short that it needs no evaluation.
func (sf *surface) descend(target vec.Vec3, s foot) (_ foot, arrived bool) {
	for range 20 {
		d := sf.newtonStep(s.residual(&target), &s)
		step, bend, miss := s.step(d), s.bend(d), s.miss(target)
		length := step.Len()
		if !(length > 0) {
			return s, true
		}
		if length <= sf.precision || length <= shortStep*sf.size && bend.Len()*(1+2*miss/length) <= sf.precision {
			s.uv, s.Point = s.uv.Add(d), s.Point.Add(vec.Vec3{step.X, step.Y, step.Z})
			return s, true
		}
		if bend.Len() < length/4 {
			d = sf.newtonStep(s.residual(&target).Sub(bend), &s)
		}
		next := sf.footAt(s.uv.Add(d))
		for halvings := 0; !(next.miss(target) < miss); halvings++ {
			if halvings == 6 || length < 1e-5*miss {
				return s, halvings < 6
			}
			d = d.Mul(0.5)
			next = sf.footAt(s.uv.Add(d))
		}
		s = next
	}
	return s, false
}

// shortStep is the share of a surface's size over which its second derivatives are taken to tell all.
const shortStep = 1e-5

// newtonStep keeps within the domain, and stops short of a pole, from which no step leads away.
func (sf *surface) newtonStep(residual r3.V, s *foot) vec.Vec3 {
	// The normal equations: the first fundamental form times the step is the residual along each tangent.
	du, dv := r3.Of(&s.Du), r3.Of(&s.Dv)
	gradient, metric, mixed := [2]float64{residual.Dot(du), residual.Dot(dv)}, [2]float64{du.Dot(du), dv.Dot(dv)}, du.Dot(dv)
	var d vec.Vec3
	determinant := metric[0]*metric[1] - mixed*mixed
	for axis := range 2 {
		if determinant > 1e-14*metric[0]*metric[1] {
			d[axis] = (gradient[axis]*metric[1-axis] - gradient[1-axis]*mixed) / determinant
		} else if metric[axis] > 0 {
			d[axis] = gradient[axis] / metric[axis] / 2
		}
	}
	for axis := range 2 {
		if held := sf.limit(s.uv, axis, d[axis]); held != d[axis] && metric[1-axis] > 0 {
			d[axis], d[1-axis] = held, (gradient[1-axis]-mixed*held)/metric[1-axis]
		}
	}
	return vec.Vec3{sf.limit(s.uv, 0, d[0]), sf.limit(s.uv, 1, d[1])}
}

func (sf *surface) limit(uv vec.Vec3, axis int, step float64) float64 {
	if period := sf.period[axis]; period > 0 {
		return min(max(step, -period/8), period/8)
	}
	to := min(max(uv[axis]+step, sf.lo[axis]), sf.hi[axis])
	for _, p := range sf.poles {
		if p.axis == axis && p.value == to {
			return 0.9 * (to - uv[axis])
		}
	}
	if to == uv[axis]+step {
		return step
	}
	return to - uv[axis]
}
