package step_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/scenes"
)

// chain puts a cube in so many assemblies, each of which holds the last some times over.
func (d *draft) chain(depth, copies int) (innermost, outermost part) {
	innermost = d.part("cube", d.cube(0, 1))
	outermost = innermost
	for range depth {
		next := d.part("assembly")
		for range copies {
			d.place(next, outermost, d.origin)
		}
		outermost = next
	}
	return innermost, outermost
}

func TestRefusals(t *testing.T) {
	next := func(d *draft, n int) ref { return ref(len(d.instances) + n) }
	for name, c := range map[string]struct {
		want  string
		write func(*draft)
	}{
		"a cycle of products": {`f:\d+: #\d+ \(PRODUCT_DEFINITION\): it contains an instance of itself`, func(d *draft) {
			inner, outer := d.chain(3, 1)
			d.place(inner, outer, d.origin)
		}},
		"a cycle of maps": {"contains an instance of itself", func(d *draft) { d.shape(d.mapped(next(d, 3), d.origin)) }},
		"a cycle of sets": {"contains itself", func(d *draft) { d.part("p", d.add("GEOMETRIC_SET('',(%v))", next(d, 1))) }},
		"a cycle of shells": {"contains itself", func(d *draft) {
			d.part("p", d.add("ORIENTED_CLOSED_SHELL('',*,%v,.F.)", next(d, 1)))
		}},
		"deep assemblies": {"nested more than 200 deep", func(d *draft) { d.chain(5000, 1) }},
		"deep sets": {"nested more than 200 deep", func(d *draft) {
			set := d.cube(0, 1)
			for range 5000 {
				set = d.add("GEOMETRIC_SET('',(%v))", set)
			}
			d.part("p", set)
		}},
		"deep lists": {"nothing to draw", func(d *draft) {
			d.part("p", d.add("GEOMETRIC_SET('',%s%s)", strings.Repeat("(", 1e6), strings.Repeat(")", 1e6)))
		}},
		"instances that multiply": {"passes the limit of 1000000 faces", func(d *draft) { d.chain(100, 2) }},
		"a dangling shell":        {`left out #\d+ \(MANIFOLD_SOLID_BREP\): it refers to #999`, func(d *draft) { d.part("p", d.add("MANIFOLD_SOLID_BREP('',#999)")) }},
		"a point out of range": {"it has no point 4", func(d *draft) {
			d.part("p", d.add("TRIANGULATED_SURFACE_SET('',%v,3,(),(),((1,2,4)))", d.add("COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)))")))
		}},
		"no shape": {"nothing to draw", func(d *draft) { d.part("p") }},
	} {
		d := newDraft()
		c.write(d)
		testenv.MustEnd(name, func() {
			if _, err := scenes.Read(strings.NewReader(d.String()), "f"); err == nil || !regexp.MustCompile(c.want).MatchString(err.Error()) {
				t.Errorf("%s: got %v, want %s", name, err, c.want)
			}
		})
	}
}

// sampler returns a file with some of everything.
func sampler() string {
	d := newDraft()
	solid := d.cube(0, 1)
	cube := d.part(`c\X2\00F6\X0\`, solid, d.add("GEOMETRIC_CURVE_SET('',(%v))", d.add("CIRCLE('',%v,1.)", d.origin)))
	outer, inner := d.nested(cube)
	d.paint(solid, "orange")
	d.add("INVISIBILITY((%v))", d.paintWithin(solid, "red", outer[0].relationship, inner[1].relationship))
	d.useUnits(d.converted("INCH", 25.4, d.add(millimetre)), d.add(radian))
	d.part("more", d.tessellatedCube(1, 2), d.mapped(cube.shape, d.at(-1, 0, 0)))
	return d.String()
}

func mustSurvive(t *testing.T, text string) {
	testenv.MustEnd(text, func() {
		if _, err := scenes.Read(strings.NewReader(text), "f"); err != nil && (!strings.HasPrefix(err.Error(), "f:") || strings.Contains(err.Error(), "\n")) {
			t.Errorf("%q is not one line with the file's name", err)
		}
	})
}

// References that lead astray reach more of the reader than the bytes that a fuzzer changes.
func TestReferencesLedAstray(t *testing.T) {
	text, random := sampler(), rand.New(rand.NewPCG(3, 4))
	found := regexp.MustCompile(`#\d+[,)]`).FindAllStringIndex(text, -1)
	for range 1000 {
		at, to := found[random.IntN(len(found))], found[random.IntN(len(found))]
		mustSurvive(t, text[:at[0]]+text[to[0]:to[1]-1]+text[at[1]-1:])
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sampler())
	f.Add(assemblyOf("a.stp", "b.stp"))
	f.Add(header + `#1=(A('\S\a''\PB\',(1.E3,B(.T.)))C($,*,"0F"));/* */ENDSEC;`)
	f.Fuzz(mustSurvive)
}
