package iges

import (
	"image/color"
	"math"

	"tessview/internal/affine"
	"tessview/scenes/internal/iges/record"
)

// matrix returns an entity's transformation. A matrix may have one of its own, which comes after it.
func (r *shapeReader) matrix(e *record.Entity) (affine.Map, error) {
	total := affine.Identity
	for depth := 0; e.Matrix != 0; depth++ {
		next := r.file.Entity(e.Matrix)
		switch {
		case next == nil || next.Type != typeMatrix:
			return affine.Identity, e.Errorf("expected a type 124 entity as its transformation, found number %d", e.Matrix)
		case depth > maxDepth:
			return affine.Identity, e.Errorf("its transformations form a cycle, or a chain of more than %d", maxDepth)
		}
		p := r.file.Params(next)
		var a affine.Map
		for row := range 3 {
			a.X[row], a.Y[row], a.Z[row], a.Origin[row] = p.Real(), p.Real(), p.Real(), p.Real()
		}
		total, e = a.After(total), next
		if size := math.Abs(total.Determinant()); !(size > 1e-90 && size < 1e90) {
			p.Failf("the matrix flattens space, or scales it beyond measure")
		}
		if p.Err() != nil {
			return affine.Identity, p.Err()
		}
	}
	return total, nil
}

// palette holds the colours with the numbers 1 to 8.
var palette = [...]color.RGBA{
	{0, 0, 0, 255}, {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255},
	{255, 255, 0, 255}, {255, 0, 255, 255}, {0, 255, 255, 255}, {255, 255, 255, 255},
}

// colour returns an entity's colour, or zero. Pure black counts as none: it is the ink that many
// systems give whatever has no colour, and would hide the shape.
func (r *shapeReader) colour(e *record.Entity) color.RGBA {
	if c := r.statedColour(e); c != palette[0] {
		return c
	}
	return color.RGBA{}
}

func (r *shapeReader) statedColour(e *record.Entity) color.RGBA {
	if e.Colour >= 1 && e.Colour <= len(palette) {
		return palette[e.Colour-1]
	}
	definition := r.file.Entity(-e.Colour)
	if definition == nil || definition.Type != typeColour {
		return color.RGBA{}
	}
	p := r.file.Params(definition)
	channel := func() uint8 { return uint8(math.Round(min(max(p.Real(), 0), 100) * 255 / 100)) }
	if c := (color.RGBA{channel(), channel(), channel(), 255}); p.Err() == nil {
		return c
	}
	r.didWithout(p.Err())
	return color.RGBA{}
}

// The forms of a property that name things.
const (
	formLevelName = 3
	formName      = 15
)

// name returns the name among an entity's properties, given its parameters after the last of its own.
func (r *shapeReader) name(own *record.Params) string {
	rest := *own // faults in what is optional stay in this copy
	rest.Skip(rest.Count())
	for _, e := range rest.Entities(rest.Count()) {
		if e.Type == typeProperty && e.Form == formName {
			p := r.file.Params(e)
			p.Skip(1)
			return p.Text()
		}
	}
	return ""
}

// levelNames returns the names of the levels, which CAD systems call layers.
func (r *reader) levelNames() map[int]string {
	names := map[int]string{}
	for i := range r.file.Entities {
		if e := &r.file.Entities[i]; e.Type == typeProperty && e.Form == formLevelName {
			p := r.file.Params(e)
			p.Skip(1)
			level := p.Int()
			names[level] = p.Text()
		}
	}
	return names
}
