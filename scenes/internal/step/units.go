package step

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/shape"
)

type units = shape.Units

// Uncertainties in millimetres.
const (
	usualUncertainty = 1e-3 // if a file states none
	leastUncertainty = 1e-7 // some state less than their own digits hold
)

// quantity is a unit or a measure, in millimetres if its base is "METRE" and in radians if it is "RADIAN".
type quantity struct {
	size float64
	base string
}

var prefixes = map[string]float64{
	"": 1, "KILO": 1e3, "HECTO": 1e2, "DECA": 10, "DECI": 0.1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12,
}

var namedUnits = []struct {
	name string
	quantity
}{
	{"millimetre", quantity{1, "METRE"}},
	{"centimetre", quantity{10, "METRE"}},
	{"decimetre", quantity{100, "METRE"}},
	{"metre", quantity{1e3, "METRE"}},
	{"kilometre", quantity{1e6, "METRE"}},
	{"micrometre", quantity{1e-3, "METRE"}},
	{"nanometre", quantity{1e-6, "METRE"}},
	{"inch", quantity{25.4, "METRE"}},
	{"foot", quantity{304.8, "METRE"}},
	{"yard", quantity{914.4, "METRE"}},
	{"mile", quantity{1609344, "METRE"}},
	{"mil", quantity{0.0254, "METRE"}},
	{"degree", quantity{math.Pi / 180, "RADIAN"}},
}

// roundedFactor is how far a conversion factor that was written with few digits is off, as a share of itself.
const roundedFactor = 1e-5

// standard returns the named unit that q is but for rounding, or else q and no name.
func (q quantity) standard() (exact quantity, name string) {
	for _, u := range namedUnits {
		if u.base == q.base && math.Abs(q.size/u.size-1) < roundedFactor {
			return u.quantity, u.name
		}
	}
	return q, ""
}

// unitOf follows conversion factors down to an SI unit. Only where they are broken does a name count.
func unitOf(e entity, depth int) quantity {
	const deepest = 8
	switch {
	case depth > deepest:
	case e.Is("CONVERSION_BASED_UNIT"):
		c := e.Own("CONVERSION_BASED_UNIT", 1)
		name := strings.ToLower(c.Text())
		if q := measureOf(c.Entity(), depth+1); q.base != "" {
			q, _ = q.standard()
			return q
		}
		for _, u := range namedUnits {
			if name == u.name || name == u.name+"s" {
				return u.quantity
			}
		}
	case e.Is("SI_UNIT"):
		c, prefix := e.Own("SI_UNIT", 1), ""
		if !c.Absent() {
			prefix = c.Enum()
		}
		q := quantity{prefixes[prefix], c.Enum()}
		if q.base == "METRE" {
			q.size *= 1000
		}
		if q.size > 0 {
			return q
		}
	}
	return quantity{}
}

// measureOf returns a positive measure with its unit, or zero.
func measureOf(e entity, depth int) quantity {
	c := e.Own("MEASURE_WITH_UNIT", 0)
	value := c.Real()
	q := unitOf(c.Entity(), depth)
	q.size *= value
	if q.size <= 0 || math.IsInf(q.size, 0) {
		return quantity{}
	}
	return q
}

// statedUnits returns what a context states. The rest is zero.
func (d *document) statedUnits(context entity) units {
	u, known := d.contexts[context]
	if known || !context.Is("GLOBAL_UNIT_ASSIGNED_CONTEXT") {
		return u
	}
	for _, e := range d.list(context, context.Own("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2)) {
		switch q := unitOf(e, 0); q.base {
		case "METRE":
			u.Millimetres = cmp.Or(u.Millimetres, q.size)
		case "RADIAN":
			u.Radians = cmp.Or(u.Radians, q.size)
		}
	}
	for _, e := range context.Part("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT").Entities() {
		if q := measureOf(e, 0); q.base == "METRE" {
			u.Uncertainty = cmp.Or(u.Uncertainty, max(q.size, leastUncertainty))
		}
	}
	d.contexts[context] = u
	return u
}

// unitsOf returns the units of a context. One that has no length, or no context, takes the file's first that has.
func (d *document) unitsOf(context entity) units {
	u := d.statedUnits(context)
	if u.Millimetres == 0 {
		usual := d.firstUnits()
		u.Millimetres, u.Radians = usual.Millimetres, cmp.Or(u.Radians, usual.Radians)
	}
	u.Radians, u.Uncertainty = cmp.Or(u.Radians, 1), cmp.Or(u.Uncertainty, usualUncertainty)
	return u
}

func (d *document) firstUnits() units {
	if d.usualUnits != nil {
		return *d.usualUnits
	}
	for context := range d.file.All("GLOBAL_UNIT_ASSIGNED_CONTEXT") {
		if u := d.statedUnits(context); u.Millimetres > 0 {
			d.usualUnits = &u
			return u
		}
	}
	d.warn(source.Errorf(0, "the file states no unit of length: took it to be the millimetre"))
	d.usualUnits = &units{Millimetres: 1}
	return *d.usualUnits
}

// nameUnit records that some of the model is in a unit.
func (r *reader) nameUnit(u units) {
	const mostNames = 4
	_, name := quantity{u.Millimetres, "METRE"}.standard()
	if name == "" {
		name = fmt.Sprintf("%.6g mm", u.Millimetres)
	}
	if len(r.unitNames) < mostNames && !slices.Contains(r.unitNames, name) {
		r.unitNames = append(r.unitNames, name)
	}
}
