package step

import (
	"cmp"

	"tessview/internal/affine"
)

// votes counts the signs that hold.
func votes(signs ...bool) (n int) {
	for _, sign := range signs {
		if sign {
			n++
		}
	}
	return n
}

// transformation returns the map from a relationship's child to its parent.
func (d *document) transformation(p placing) (affine.Map, error) {
	if !p.entity.Is(withTransformation) {
		return affine.Identity, nil
	}
	c := p.entity.Own(withTransformation, 4)
	operator := c.Entity()
	if c.Err() != nil {
		return affine.Map{}, c.Err()
	}
	from, to := entity{}, operator
	if operator.Is("ITEM_DEFINED_TRANSFORMATION") {
		c = operator.Own("ITEM_DEFINED_TRANSFORMATION", 0).Skip(2)
		from, to = c.Optional(), c.Optional()
		if c.Err() != nil {
			return affine.Map{}, c.Err()
		}
		// Each placement belongs to the representation that lists it, whatever their order.
		straight := p.first.lists(from) && p.second.lists(to)
		if !straight && p.first.lists(to) && p.second.lists(from) {
			from, to = to, from
		}
	}
	first, second := d.unitsOf(p.first.context), d.unitsOf(p.second.context)
	if p.reversed {
		return d.motion(to, second, from, first)
	}
	return d.motion(from, first, to, second)
}

// motion returns the map that takes one placement to another, each in its own units.
func (d *document) motion(from entity, fromUnits units, to entity, toUnits units) (affine.Map, error) {
	origin, originErr := d.placement(from, fromUnits)
	target, targetErr := d.placement(to, toUnits)
	if err := cmp.Or(originErr, targetErr); err != nil {
		return affine.Map{}, err
	}
	return target.After(origin.Inverse()), nil
}

func (d *document) placement(e entity, u units) (affine.Map, error) {
	if !e.Exists() {
		return affine.Identity, nil
	}
	return d.shapes.Placement(e, u)
}
