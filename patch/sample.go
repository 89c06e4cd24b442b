package patch

import (
	"math"
	"slices"

	"tessview/internal/singular"
	"tessview/vec"
)

// Sample is a point of a surface, with its unit normal.
type Sample struct{ Point, Normal vec.Vec3 }

// Sampler evaluates patches on regular grids, many times faster than [Patch.Eval] and [Normal]
// would. It keeps the values of the basis functions from one call to the next. The zero value is
// ready for use, by one goroutine at a time.
type Sampler struct {
	columns, rows [MaxDegree + 1]basisTable // by degree
	net           []hom
	row           sampleRow
}

// AppendGrid appends to dst nv+1 rows of nu+1 samples of p, at the parameters (i/nu, j/nv). The
// normals are those of [Normal]: limits at a pole, and zero where the patch has no area. Once the
// sampler has seen p's degrees at this size, it allocates only if dst is too small. It panics if
// nu or nv is less than 1.
func (s *Sampler) AppendGrid(dst []Sample, p *Patch, nu, nv int) []Sample {
	if nu < 1 || nv < 1 {
		panic("patch: a grid needs at least one segment each way")
	}
	columns, rows := &s.columns[p.DegreeU], &s.rows[p.DegreeV]
	columns.prepare(p.DegreeU, nu)
	rows.prepare(p.DegreeV, nv)
	s.load(p)
	dst = slices.Grow(dst, (nu+1)*(nv+1))
	for j := range nv + 1 {
		s.reduce(rows, j)
		line := dst[len(dst) : len(dst)+nu+1]
		if weak := s.row.evaluate(line, columns); weak {
			s.mend(line, p, j, nv)
		}
		dst = dst[:len(dst)+nu+1]
	}
	return dst
}

// load makes the net homogeneous about its first point, with weights of at most 1.
func (s *Sampler) load(p *Patch) {
	// A cross product below this share of its bound is left to mend. Normal takes a limit below
	// singular.PoleDistance times the product's slope, and the degrees bound that slope.
	weakShare := 4 * singular.PoleDistance * float64(p.DegreeU+p.DegreeV)

	var heaviest, alongU, alongV float64
	for i := range p.Points {
		heaviest = max(heaviest, math.Abs(p.Points[i].Weight))
	}
	s.row.origin, s.net = p.Points[0].Point, s.net[:0]
	nu := p.DegreeU + 1
	for i := range p.Points {
		h := homOf(&p.Points[i], &s.row.origin).mul(1 / heaviest)
		if i%nu > 0 {
			alongU = max(alongU, h.sub(s.net[i-1]).xyz().LenSqr())
		}
		if i >= nu {
			alongV = max(alongV, h.sub(s.net[i-nu]).xyz().LenSqr())
		}
		s.net = append(s.net, h)
	}
	bound := weakShare * float64(p.DegreeU*p.DegreeV)
	s.row.terms, s.row.weak = nu, bound*bound*alongU*alongV
}

// reduce sums the net down its columns, which leaves row j as a curve in u.
func (s *Sampler) reduce(rows *basisTable, j int) {
	terms, lane := rows.at(j)
	nu := s.row.terms
	for i := range nu {
		var p, v hom
		for k := range terms {
			c := s.net[k*nu+i]
			p, v = p.plus(terms[k].value[lane], c), v.plus(terms[k].slope[lane], c)
		}
		s.row.curve[i] = rowTerm{p, v}
	}
}

// mend finds the normals that evaluate left zero in row j of nv.
func (s *Sampler) mend(line []Sample, p *Patch, j, nv int) {
	nu := len(line) - 1
	onPoleRow := j%nv == 0 && p.collapsed(1+j/nv*2)
	for i := range line {
		if line[i].Normal != (vec.Vec3{}) {
			continue
		}
		var n vec.Vec3
		if onPoleRow || i%nu == 0 && p.collapsed(i/nu*2) {
			// The tangent along the pole grows inward as the twist does.
			du, dv, twist := s.row.derivatives(s.columns[p.DegreeU].at(i))
			if onPoleRow {
				n = twist.Cross(dv).Mul(float64(1 - j/nv*2))
			} else {
				n = du.Cross(twist).Mul(float64(1 - i/nu*2))
			}
		}
		if n.LenSqr() > s.row.weak {
			line[i].Normal = n.Normalize()
		} else {
			line[i].Normal = Normal(p, float64(i)/float64(nu), float64(j)/float64(nv))
		}
	}
}

// collapsed reports whether all control points of a side are the same finite point.
func (p *Patch) collapsed(side int) bool {
	first, stride, degree := p.SideIndices(side)
	for k := 1; k <= degree; k++ {
		if c := &p.Points[first+k*stride]; c.Point != p.Points[first].Point || c.Weight == 0 {
			return false
		}
	}
	return true
}
