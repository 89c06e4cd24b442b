package inspect

import (
	"image/color"
	"math"

	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// SeamReport says how the patches of a model join. docs/seams.md defines what is counted.
type SeamReport struct {
	// Open counts the edges that meet nothing. G0, G1 and G2 count the others, each under its best class.
	Open, G0, G1, G2 int
	// C1 and C2 count those among G1 and G2 that are as smooth in the surfaces' own parameters,
	// again each under its best class.
	C1, C2 int
	// Gap is the widest gap in a seam, and Angle the largest angle between the normals across one,
	// in degrees. They are nil if there is no seam.
	Gap, Angle *Extreme

	model   *patch.Model
	strokes [][]stroke
}

// Extreme is the worst value of a measure, and where it is.
type Extreme struct {
	Value float64
	// Surface and Other are the surfaces that meet there, by their numbers in the flat view. UV is in the parameters of Surface.
	Surface, Other int
	UV             vec.Vec2
	Point          vec.Vec3
}

// SeamClass is a line of a legend.
type SeamClass struct {
	Name   string
	Count  int
	Colour color.NRGBA
}

// Seams classifies the edges of a model, in time about linear in their number.
func Seams(m *patch.Model) *SeamReport {
	r := &SeamReport{model: m}
	if m.Bounds().Diagonal() == 0 {
		return r
	}
	var found extremes
	r.gradeWelded(&found)
	r.gradeSewn(&found)
	r.Gap = found.gap.refine(m, func(v verdict) float64 { return v.gap })
	r.Angle = found.angle.refine(m, func(v verdict) float64 { return v.angle * 180 / math.Pi })
	return r
}

// Classes returns the open, G0, G1 and G2 edges' counts, and the colours that Marks gives them.
func (r *SeamReport) Classes() []SeamClass {
	return []SeamClass{
		{"open", r.Open, classColours[open]}, {"G0", r.G0, classColours[g0]},
		{"G1", r.G1, classColours[g1]}, {"G2", r.G2, classColours[g2]},
	}
}

func (r *SeamReport) count(g grade, n int) {
	*[...]*int{open: &r.Open, g0: &r.G0, g1: &r.G1, g2: &r.G2}[g.class] += n
	switch g.order {
	case 1:
		r.C1 += n
	case 2:
		r.C2 += n
	}
}

// meeting is two tracks that run together.
type meeting struct {
	a, b track
	// welded is set if they meet at equal parameters. Otherwise b's nearest point is sought.
	welded bool
	// backward is set if welded tracks run in opposite directions.
	backward bool
}

// at compares the two sides at t of the first.
func (e *meeting) at(m *patch.Model, t float64) verdict {
	a, s := e.a.contact(m, t), t
	if !e.welded {
		nearest, _ := e.b.arc.Nearest(a.point, math.Inf(1))
		s = e.b.arc.Share(nearest)
	} else if e.backward {
		s = 1 - t
	}
	b := e.b.contact(m, s)
	v := compare(&a, &b, m.Bounds().Diagonal())
	if !e.welded && min(a.along.Sub(b.along).Len(), a.along.Add(b.along).Len()) > 2*speedTolerance*a.along.Len() {
		v.order = 0 // they run at different speeds
	}
	return v
}

// record is the sample at which a measure was largest so far.
type record struct {
	meeting
	t, value float64
	set      bool
}

func (r *record) merge(s *record) {
	if s.set && (!r.set || s.value > r.value) {
		*r = *s
	}
}

type extremes struct{ gap, angle record }

func (x *extremes) note(e *meeting, t float64, v verdict) {
	if !x.gap.set || v.gap > x.gap.value {
		x.gap = record{*e, t, v.gap, true}
	}
	if !x.angle.set || v.angle > x.angle.value {
		x.angle = record{*e, t, v.angle, true}
	}
}

func (x *extremes) merge(y *extremes) {
	x.gap.merge(&y.gap)
	x.angle.merge(&y.angle)
}

// refine searches the record's seam for the maximum, with ever finer samples. It keeps away from
// poles and other points where the surface shrinks to nothing, as normals there are noise.
func (r *record) refine(m *patch.Model, measure func(verdict) float64) *Extreme {
	if !r.set {
		return nil
	}
	const steps = 32
	least := 0.05 * r.a.contact(m, r.t).size
	best, value := r.t, measure(r.at(m, r.t))
	for reach := 1.0; reach > 1e-5; reach *= 2.0 / steps {
		from, to := max(best-reach, 1e-9), min(best+reach, 1-1e-9)
		for k := range steps + 1 {
			t := from + (to-from)*float64(k)/steps
			if v := r.at(m, t); measure(v) > value*(1+1e-12) && r.a.contact(m, t).size >= least {
				best, value = t, measure(v)
			}
		}
	}
	top := brep.Of(m) // Only first instances are graded.
	return &Extreme{value, top.Number(r.a.surface, 0), top.Number(r.b.surface, 0), r.a.uv(best), r.a.point(best)}
}
