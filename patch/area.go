package patch

import (
	"math"
	"sync"

	"tessview/internal/brep"
	"tessview/internal/calculus"
	"tessview/internal/parallel"
	"tessview/vec"
)

// quadrature is a rule with the Bernstein basis of every degree at its nodes.
type quadrature struct {
	calculus.GaussRule
	bases [MaxDegree + 1][]basis
}

// quadratures holds a coarse and a fine rule. Their difference estimates the coarse one's error.
var quadratures = sync.OnceValue(func() *[2]quadrature {
	var both [2]quadrature
	for k, n := range [2]int{5, 7} {
		q := &both[k]
		q.GaussRule = calculus.NewGaussRule(n)
		for degree := range q.bases {
			q.bases[degree] = make([]basis, n)
			for i, t := range q.Nodes {
				q.bases[degree][i].bernstein(degree, t)
			}
		}
	}
	return &both
})

// integrals is what is summed over a surface: its area, and the flux of the position through its
// front. By the divergence theorem, that of a closed surface is three times its volume.
type integrals struct{ area, flux float64 }

func (a *integrals) add(weight float64, b integrals) {
	a.area, a.flux = a.area+weight*b.area, a.flux+weight*b.flux
}

// integrate takes positions from origin.
func (q *quadrature) integrate(n *bezierNet, origin vec.Vec3) (sum integrals) {
	shift := n.origin.Sub(origin)
	var row, slope [MaxDegree + 1]hom
	for b, weightV := range q.Weights {
		bv := &q.bases[n.nv-1][b]
		for i := range n.nu {
			var r, s hom
			for j := range n.nv {
				c := n.points[j*n.nu+i]
				r, s = r.plus(bv.value[j], c), s.plus(bv.first[j], c)
			}
			row[i], slope[i] = r, s
		}
		for a, weightU := range q.Weights {
			bu := &q.bases[n.nu-1][a]
			var p, u, v hom
			for i := range n.nu {
				p, u, v = p.plus(bu.value[i], row[i]), u.plus(bu.first[i], row[i]), v.plus(bu.value[i], slope[i])
			}
			r := 1 / p.w
			u, v = u.plus(-u.w*r, p), v.plus(-v.w*r, p)
			x, y, z := u.y*v.z-u.z*v.y, u.z*v.x-u.x*v.z, u.x*v.y-u.y*v.x
			flux := x*(shift[0]+r*p.x) + y*(shift[1]+r*p.y) + z*(shift[2]+r*p.z)
			sum.add(weightU*weightV*r*r, integrals{math.Sqrt(x*x + y*y + z*z), flux})
		}
	}
	return sum
}

// integrate splits the net until the area has settled. The flux is the smoother of the two, and has
// settled by then. The depth limit ends the splitting along folds, where the area's integrand has a
// kink and the error falls only fourfold with each level.
func (n *bezierNet) integrate(origin vec.Vec3, depth int) (sum integrals) {
	rules := quadratures()
	coarse, fine := rules[0].integrate(n, origin), rules[1].integrate(n, origin)
	if depth == 0 || math.Abs(fine.area-coarse.area) <= areaAccuracy*fine.area {
		return fine
	}
	for _, piece := range n.quarters() {
		sum.add(1, piece.integrate(origin, depth-1))
	}
	return sum
}

const areaAccuracy = 1e-6

// integrate sums over the model's patches, with each part's first instance for all. weigh gives a surface's
// weight in each sum and the origin of its positions; a surface with no weight in either costs nothing.
func (m *Model) integrate(weigh func(surface int32) (weights integrals, origin vec.Vec3)) (total integrals) {
	const chunk = 32
	depth, patches := 6, 0
	top := brep.Of(m)
	for _, link := range m.Links {
		if top.Surfaces[link.Surface].Instance == 0 {
			patches++
		}
	}
	for work := patches << depth; depth > 0 && work > 1<<16; work /= 2 {
		depth--
	}
	sums := make([]integrals, len(m.Patches)/chunk+1)
	parallel.Chunks(len(m.Patches), chunk, func(from, to int) {
		var n bezierNet
		for i := from; i < to; i++ {
			surface := m.Links[i].Surface
			if top.Surfaces[surface].Instance != 0 {
				continue
			}
			var own integrals
			weights, origin := weigh(surface)
			switch p := &m.Patches[i]; {
			case weights == integrals{}:
			case p.Trim != nil:
				own = p.integrateKept(origin)
			default:
				n = p.net(n.points)
				own = n.integrate(origin, depth)
			}
			sums[from/chunk].add(float64(len(top.PartOf(surface).Instances)), integrals{weights.area * own.area, weights.flux * own.flux})
		}
	})
	for _, sum := range sums {
		total.add(1, sum)
	}
	return total
}

// Area returns the area of the model's surfaces, in all instances. It is right to about six digits for up to a few
// hundred patches; with more, each patch is split less, and folded patches lose a digit or two.
// Trimmed patches have four digits.
func (m *Model) Area() float64 {
	return m.integrate(func(int32) (integrals, vec.Vec3) { return integrals{area: 1}, m.bounds.Min }).area
}

// Solids counts the model's closed shells, without those that are voids in others.
func (m *Model) Solids() int { return brep.Of(m).Solids() }

// Volume returns the volume of the model's [Model.Solids], less their voids. It is integrated over
// the surfaces themselves, as [Model.Area] is. Where solids overlap, each counts in full.
func (m *Model) Volume() float64 {
	top := brep.Of(m)
	// A shell's gaps add their flux, which is the less the nearer the origin is.
	origins := make([]vec.Vec3, len(top.Shells))
	for i, link := range m.Links {
		if s := top.Surfaces[link.Surface]; s.Instance == 0 {
			origins[s.Shell] = m.Patches[i].Points[0].Point
		}
	}
	return m.integrate(func(surface int32) (weights integrals, origin vec.Vec3) {
		s := top.Surfaces[surface]
		if top.Shells[s.Shell].Closed {
			weights.flux = 1
		}
		if s.Reversed {
			weights.flux = -weights.flux
		}
		return weights, origins[s.Shell]
	}).flux / 3
}
