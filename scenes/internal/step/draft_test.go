package step_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tessview/scenes"
	"tessview/scenes/internal/readtest/compacttest"
	"tessview/vec"
)

// ref is an instance's number.
type ref int

func (r ref) String() string { return fmt.Sprintf("#%d", int(r)) }

func list(refs ...ref) string {
	return "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(refs), "[]"), " ", ",") + ")"
}

// draft is a file that is being written, with one instance a line.
type draft struct {
	instances []string
	// context and origin are those of the shapes that are added next.
	context, origin ref
}

const (
	millimetre = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
	metre      = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))"
	radian     = "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"

	fileName = "FILE_NAME('part','2020-01-01',(''),(''),'Writer 1','Modeller 2','');\n"
	header   = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n" + fileName + "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
)

func newDraft() *draft {
	d := new(draft)
	d.useUnits(d.add(millimetre), d.add(radian))
	d.origin = d.at(0, 0, 0)
	return d
}

func (d *draft) add(format string, args ...any) ref {
	d.instances = append(d.instances, fmt.Sprintf(format, args...))
	return ref(len(d.instances))
}

func (d *draft) String() string {
	var b strings.Builder
	for i, instance := range d.instances {
		fmt.Fprintf(&b, "#%d=%s;\n", i+1, instance)
	}
	return header + b.String() + "ENDSEC;\nEND-ISO-10303-21;\n"
}

func (d *draft) useUnits(length, angle ref) {
	d.context = d.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%v))GLOBAL_UNIT_ASSIGNED_CONTEXT(%s)REPRESENTATION_CONTEXT('',''))",
		d.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-5),%v,'','')", length), list(angle, length))
}

func (d *draft) converted(name string, factor float64, base ref) ref {
	return d.add("(CONVERSION_BASED_UNIT('%s',%v)NAMED_UNIT(*))", name, d.add("MEASURE_WITH_UNIT(PARAMETER_VALUE(%g),%v)", factor, base))
}

func (d *draft) triple(kind string, v vec.Vec3) ref {
	return d.add("%s('',(%g,%g,%g))", kind, v[0], v[1], v[2])
}

func (d *draft) point(p vec.Vec3) ref { return d.triple("CARTESIAN_POINT", p) }

func (d *draft) at(x, y, z float64) ref {
	return d.add("AXIS2_PLACEMENT_3D('',%v,$,$)", d.point(vec.Vec3{x, y, z}))
}

func (d *draft) frame(origin, z, x vec.Vec3) ref {
	return d.add("AXIS2_PLACEMENT_3D('',%v,%v,%v)", d.point(origin), d.triple("DIRECTION", z), d.triple("DIRECTION", x))
}

// cubeSides lists the corners of each side, anticlockwise from outside. A corner's bits are its x, y and z.
var cubeSides = [6][4]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}

func cubeCorner(i int, low, high float64) (p vec.Vec3) {
	for k := range p {
		p[k] = low + (high-low)*float64(i>>k&1)
	}
	return p
}

// faces adds the sides of the cube from low to high on each axis.
func (d *draft) faces(low, high float64) (faces []ref) {
	corner := func(i int) vec.Vec3 { return cubeCorner(i, low, high) }
	var vertices [8]ref
	for i := range vertices {
		vertices[i] = d.add("VERTEX_POINT('',%v)", d.point(corner(i)))
	}
	var edges [8][8]ref
	for _, side := range cubeSides {
		var loop []ref
		for k, from := range side {
			to, sense := side[(k+1)%4], ".T."
			if from > to {
				from, to, sense = to, from, ".F."
			}
			if edges[from][to] == 0 {
				line := d.add("LINE('',%v,%v)", d.point(corner(from)), d.add("VECTOR('',%v,1.)", d.triple("DIRECTION", corner(to).Sub(corner(from)))))
				edges[from][to] = d.add("EDGE_CURVE('',%v,%v,%v,.T.)", vertices[from], vertices[to], line)
			}
			loop = append(loop, d.add("ORIENTED_EDGE('',*,*,%v,%s)", edges[from][to], sense))
		}
		origin := corner(side[0])
		x, y := corner(side[1]).Sub(origin), corner(side[3]).Sub(origin)
		bound := d.add("FACE_OUTER_BOUND('',%v,.T.)", d.add("EDGE_LOOP('',%s)", list(loop...)))
		faces = append(faces, d.add("ADVANCED_FACE('',(%v),%v,.T.)", bound, d.add("PLANE('',%v)", d.frame(origin, x.Cross(y), x))))
	}
	return faces
}

func (d *draft) shell(faces []ref) ref { return d.add("CLOSED_SHELL('',%s)", list(faces...)) }

func (d *draft) solid(faces []ref) ref { return d.add("MANIFOLD_SOLID_BREP('',%v)", d.shell(faces)) }

func (d *draft) cube(low, high float64) ref { return d.solid(d.faces(low, high)) }

func (d *draft) shape(items ...ref) ref {
	return d.add("SHAPE_REPRESENTATION('',%s,%v)", list(items...), d.context)
}

// part is a product with its representation.
type part struct{ definition, property, shape ref }

func (d *draft) part(name string, items ...ref) (p part) {
	formation := d.add("PRODUCT_DEFINITION_FORMATION('','',%v)", d.add("PRODUCT('id','%s',$,())", name))
	p.definition, p.shape = d.add("PRODUCT_DEFINITION('','',%v,$)", formation), d.shape(append(items, d.origin)...)
	p.property = d.define(p.definition, p.shape)
	return p
}

func (d *draft) define(subject, shape ref) (property ref) {
	property = d.add("PRODUCT_DEFINITION_SHAPE('','',%v)", subject)
	d.add("SHAPE_DEFINITION_REPRESENTATION(%v,%v)", property, shape)
	return property
}

func (d *draft) usage(parent, child part) ref {
	return d.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',%v,%v,$)", parent.definition, child.definition)
}

func (d *draft) moved(first, second, from, to ref) ref {
	return d.add("(REPRESENTATION_RELATIONSHIP('','',%v,%v)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%v)SHAPE_REPRESENTATION_RELATIONSHIP())",
		first, second, d.add("ITEM_DEFINED_TRANSFORMATION('','',%v,%v)", from, to))
}

func (d *draft) relate(usage, relationship ref) {
	d.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%v,%v)", relationship, d.add("PRODUCT_DEFINITION_SHAPE('','',%v)", usage))
}

// instance is a usage, and the relationship that places it.
type instance struct{ usage, relationship ref }

func (d *draft) place(parent, child part, at ref) instance {
	i := instance{d.usage(parent, child), d.moved(child.shape, parent.shape, d.origin, at)}
	d.relate(i.usage, i.relationship)
	return i
}

func (d *draft) mapped(shape, target ref) ref {
	return d.add("MAPPED_ITEM('',%v,%v)", d.add("REPRESENTATION_MAP(%v,%v)", d.origin, shape), target)
}

func read(t *testing.T, text string) *scenes.Scene {
	t.Helper()
	s, err := scenes.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// measures is what a model should be. It has one warning for each of the phrases.
type measures struct {
	solids   int
	volume   float64
	min, max vec.Vec3
	warnings []string
}

func cubeFrom(low, high float64, warnings ...string) measures {
	side := high - low
	return measures{1, side * side * side, cubeCorner(0, low, high), cubeCorner(7, low, high), warnings}
}

func (want measures) check(t *testing.T, s *scenes.Scene) {
	t.Helper()
	m := s.Model()
	box := m.Bounds()
	off := box.Min.Sub(want.min).Len() + box.Max.Sub(want.max).Len()
	if m.Solids() != want.solids || math.Abs(m.Volume()-want.volume) > 1e-3*want.volume || !(off <= 1e-3*box.Diagonal()) {
		t.Errorf("got %d solids of volume %g in %v, want %v", m.Solids(), m.Volume(), box, want)
	}
	if len(s.Warnings) != len(want.warnings) {
		t.Fatalf("got the warnings %q, want %q", s.Warnings, want.warnings)
	}
	for i, phrase := range want.warnings {
		if !strings.Contains(s.Warnings[i], phrase) {
			t.Errorf("got the warning %q, want %q in it", s.Warnings[i], phrase)
		}
	}
}

// drafts holds cases by name. Each writes a file and says what it holds.
type drafts map[string]func(*draft) measures

func (cases drafts) run(t *testing.T) {
	for name, write := range cases {
		t.Run(name, func(t *testing.T) {
			d := newDraft()
			want := write(d)
			want.check(t, read(t, d.String()))
			compacttest.CompareText(t, d.String())
		})
	}
}
