package oogl

import (
	"image/color"

	"tessview/scenes/internal/source"
)

// style is what an object hands down to those inside it.
type style struct {
	group    string
	colour   color.RGBA // with an A of 0 if there is none
	override bool       // the colour wins over those inside
}

// inner returns the style of an object that has the style own, and lies inside s.
func (s style) inner(own style) style {
	if own.group != "" {
		s.group = own.group
	}
	if own.colour.A != 0 && !s.override {
		s.colour, s.override = own.colour, own.override
	}
	return s
}

// appearance reads what follows the word appearance, and keeps the material's diffuse colour.
func (p *parser) appearance(into *style) error {
	line := p.line
	if p.accept("<") {
		return p.includeAppearance(into)
	}
	if p.accept(":") {
		name, err := p.name(`a handle's name after ":"`)
		p.omitted.add("appearance handle", name, line)
		return err
	}
	if !p.accept("{") {
		return p.expected(`"{" after appearance`)
	}
	for depth := 1; depth > 0; {
		switch {
		case p.atEnd():
			return p.unclosed("}", line)
		case p.accept("{"):
			depth++
		case p.accept("}"):
			depth--
		default:
			if err := p.setting(into); err != nil {
				return err
			}
		}
	}
	return nil
}

// setting reads a colour or a file reference, or passes something else in an appearance.
func (p *parser) setting(into *style) error {
	override := p.accept("*")
	switch {
	case p.accept("<"):
		return p.includeAppearance(into)
	case p.accept("diffuse"):
		var rgb [3]float64
		err := p.numbers(rgb[:], func(int) string { return "red, green and blue after diffuse" })
		into.colour, into.override = source.Opaque(rgb), override
		return err
	case p.is("texture", "backmaterial", "lighting"):
		if p.is("texture") {
			p.omitted.add("texture", "", p.line)
		}
		p.next()
		if p.is("{") {
			return p.skipBlock("{", "}")
		}
		if p.accept("<") {
			p.next()
		}
	case !override:
		p.next()
	}
	return nil
}

func (p *parser) includeAppearance(into *style) error {
	file, err := p.include(asAppearance)
	if err == nil && file.style.colour.A != 0 {
		into.colour, into.override = file.style.colour, file.style.override
	}
	return err
}
