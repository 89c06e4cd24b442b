package step_test

import (
	"image/color"
	"testing"

	"tessview/scenes/internal/readtest/compacttest"
)

var colours = map[rune]color.RGBA{'-': {}, 'r': {255, 0, 0, 255}, 'g': {0, 255, 0, 255}, 'b': {0, 0, 255, 255}, 'o': {255, 128, 0, 255}}

func (d *draft) colour(name string) ref {
	if name == "orange" {
		return d.add("COLOUR_RGB('',1.,0.5,0.)")
	}
	return d.add("DRAUGHTING_PRE_DEFINED_COLOUR('%s')", name)
}

func (d *draft) side(side, colour string) ref {
	fill := d.add("SURFACE_STYLE_FILL_AREA(%v)", d.add("FILL_AREA_STYLE('',(%v))", d.add("FILL_AREA_STYLE_COLOUR('',%v)", d.colour(colour))))
	return d.add("SURFACE_STYLE_USAGE(.%s.,%v)", side, d.add("SURFACE_SIDE_STYLE('',(%v))", fill))
}

func (d *draft) assignment(colour string) ref {
	return d.add("PRESENTATION_STYLE_ASSIGNMENT((%v))", d.side("BOTH", colour))
}

func (d *draft) paint(item ref, colour string) ref {
	return d.add("STYLED_ITEM('',(%v),%v)", d.assignment(colour), item)
}

func (d *draft) paintWithin(item ref, colour string, context ...ref) ref {
	return d.add("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(%v),%v,$,%s)", d.assignment(colour), item, list(context...))
}

// styled is a draft of four instances of a cube.
type styled struct {
	*draft
	faces        []ref
	solid        ref
	cube         part
	outer, inner [2]instance
}

func TestColoursAndVisibility(t *testing.T) {
	// Each pair of letters has the colours of an instance's first and second face.
	for name, c := range map[string]struct {
		want  string
		write func(styled)
	}{
		"none":                 {"-- -- -- -- ", func(styled) {}},
		"face over solid":      {"or or or or ", func(d styled) { d.paint(d.faces[0], "orange"); d.paint(d.solid, "red") }},
		"solid over its shape": {"rr rr rr rr ", func(d styled) { d.paint(d.solid, "red"); d.paint(d.cube.shape, "blue") }},
		"shape":                {"bb bb bb bb ", func(d styled) { d.paint(d.cube.shape, "blue") }},
		"overriding, though earlier": {"gg gg gg gg ", func(d styled) {
			green, red := d.assignment("green"), d.assignment("red")
			d.add("OVER_RIDING_STYLED_ITEM('',(%v),%v,%v)", green, d.solid, ref(len(d.instances)+2))
			d.add("STYLED_ITEM('',(%v),%v)", red, d.solid)
		}},
		"front over back": {"gg gg gg gg ", func(d styled) {
			d.add("STYLED_ITEM('',(%v),%v)", d.add("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.),%v,%v))", d.side("NEGATIVE", "red"), d.side("POSITIVE", "green")), d.solid)
		}},
		"transparent": {"bb bb bb bb ", func(d styled) {
			rendering := d.add("SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,%v,(%v))", d.colour("blue"), d.add("SURFACE_STYLE_TRANSPARENT(0.5)"))
			usage := d.add("SURFACE_STYLE_USAGE(.BOTH.,%v)", d.add("SURFACE_SIDE_STYLE('',(%v))", rendering))
			d.add("STYLED_ITEM('',(%v),%v)", d.add("PRESENTATION_STYLE_ASSIGNMENT((%v))", usage), d.solid)
		}},
		"instance over part": {"or gg or gg ", func(d styled) {
			d.paintWithin(d.cube.shape, "green", d.inner[1].relationship)
			d.paint(d.solid, "red")
			d.paint(d.faces[0], "orange")
		}},
		"outer instance over inner": {"-- gg bb bb ", func(d styled) {
			d.paintWithin(d.cube.shape, "blue", d.outer[1].relationship)
			d.paintWithin(d.solid, "green", d.inner[1].relationship)
		}},
		"a face at the end of a path": {"-- -- b- -- ", func(d styled) { d.paintWithin(d.faces[0], "blue", d.outer[1].relationship, d.inner[0].relationship) }},
		"by context": {"gg rr gg rr ", func(d styled) {
			context := d.shape(d.origin)
			d.define(d.inner[0].usage, context)
			d.add("OVER_RIDING_STYLED_ITEM('',(%v),%v,%v)", d.add("PRESENTATION_STYLE_BY_CONTEXT((%v),%v)", d.side("BOTH", "green"), context), d.solid, d.paint(d.solid, "red"))
		}},
		"by a higher usage": {"-- gg -- -- ", func(d styled) {
			context := d.shape(d.origin)
			d.define(d.add("SPECIFIED_HIGHER_USAGE_OCCURRENCE('','','',$,$,$,%v,%v)", d.outer[0].usage, d.inner[1].usage), context)
			d.add("STYLED_ITEM('',(%v),%v)", d.add("PRESENTATION_STYLE_BY_CONTEXT((%v),%v)", d.side("BOTH", "green"), context), d.solid)
		}},
		"mapped item": {"rr rr rr rr bb ", func(d styled) {
			item := d.mapped(d.cube.shape, d.at(9, 9, 9))
			d.part("more", item)
			d.paint(item, "blue")
			d.paint(d.solid, "red")
		}},
		"hidden instance": {"-- -- ", func(d styled) {
			d.add("INVISIBILITY((%v))", d.paintWithin(d.cube.shape, "red", d.outer[0].relationship))
		}},
		"hidden solid and layer": {"-- -- -- -- ", func(d styled) {
			first, second := d.draft.cube(7, 8), d.draft.cube(8, 9)
			d.part("more", first, second)
			d.add("INVISIBILITY((%v,%v))", d.paint(first, "red"), d.add("PRESENTATION_LAYER_ASSIGNMENT('','',(%v,%v))", second, d.faces[0]))
		}},
		"hidden in one view": {"-- -- -- -- rr ", func(d styled) {
			solid := d.draft.cube(7, 8)
			d.part("more", solid)
			d.add("CONTEXT_DEPENDENT_INVISIBILITY((%v),$)", d.paint(solid, "red"))
		}},
		"all hidden": {"rr rr rr rr ", func(d styled) { d.add("INVISIBILITY((%v))", d.paint(d.solid, "red")) }},
	} {
		d := styled{draft: newDraft()}
		d.faces = d.draft.faces(0, 1)
		d.solid = d.draft.solid(d.faces)
		d.cube = d.part("cube", d.solid)
		d.outer, d.inner = d.nested(d.cube)
		c.write(d)
		compacttest.CompareText(t, d.String())
		s, got := read(t, d.String()), ""
		for i := range s.Surfaces {
			for letter, colour := range colours {
				if i%6 < 2 && s.SurfaceLook(i).Colour == colour {
					got += string(letter)
				}
			}
			if i%6 == 5 {
				got += " "
			}
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
