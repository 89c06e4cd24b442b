package iges

import (
	"cmp"
	"errors"
	"math"

	"tessview/internal/affine"
	"tessview/patch"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/scenes/internal/offset"
	"tessview/vec"
)

// checkFit warns of an offset that misses the tolerance.
func (r *shapeReader) checkFit(e *record.Entity, fit offset.Fit) {
	if !fit.Good() {
		r.remark(e.Errorf("its fit is up to %.3g from the true offset, where its base has a cusp or no normal", fit.Miss))
	}
}

// readOffsetSurface reads a surface that has the parameters of its base.
func (r *shapeReader) readOffsetSurface(p *record.Params, e *record.Entity, on face.Extent) (basis, error) {
	indicator, distance, inner := p.Point(), p.Real(), p.Entity()
	if p.Err() != nil {
		return basis{}, p.Err()
	}
	if err := r.enterShape(e); err != nil {
		return basis{}, err
	}
	defer r.leaveShape()
	matrix, err := r.matrix(inner)
	if err != nil {
		return basis{}, err
	}
	// The work is done where the base is defined, before its transformation.
	back, scale := matrix.Inverse(), math.Cbrt(matrix.Determinant())
	on = on.Moved(back)
	on.Offset = (on.Offset + math.Abs(distance)) / math.Abs(scale)
	base, err := r.surface(inner, on)
	if err != nil {
		return basis{}, err
	}
	distance = base.along(back.Vector(indicator).Mul(math.Copysign(1, scale)), distance/scale)
	fitAt, surface := base.offset, base.Surface
	if fitAt == nil {
		fitAt = func(d float64) (patch.Surface, offset.Fit, error) { return face.Offset(surface, d) }
	}
	base.offset = func(more float64) (patch.Surface, offset.Fit, error) {
		s, fit, err := fitAt(distance + more/scale)
		if err == nil {
			s, err = geom.Place(s, matrix, false)
		}
		return s, fit, err
	}
	var fit offset.Fit
	base.ToPlane = affine.Map{}
	base.Surface, fit, err = base.offset(0)
	if err != nil {
		return basis{}, err
	}
	r.checkFit(e, fit)
	// Each face fits its surface anew, which takes far longer than reading it.
	if r.spans.Add(int64(geom.CountPatches(base.Surface))) > r.maxSpans {
		r.file.Refuse(e.Errorf("the file's offsets and curves have more than %d patches and segments", r.maxSpans))
	}
	return base, r.file.Refusal()
}

// along turns a distance towards an offset's indicator into one along the surface's own normal. The
// indicator is the normal at the middle of the parameters, or at their origin if they have no end. If it
// is nothing like that, the file's normal holds.
func (b *basis) along(indicator vec.Vec3, distance float64) float64 {
	const leastCosine = 0.1
	u, v := b.Surface.Domain().At(0.5, 0.5)
	if b.Conical {
		u = b.Surface.Domain().U0
	}
	side := patch.Normal(b.Surface, u, v).Dot(indicator)
	telling := math.Abs(side) > leastCosine*indicator.Len()
	if telling && side < 0 || !telling && b.Turned {
		return -distance
	}
	return distance
}

// readOffsetCurve reads a curve that has the parameters of its base, and lies along normal × tangent from it.
func (r *shapeReader) readOffsetCurve(p *record.Params, e *record.Entity) (geom.Path, error) {
	base, err := r.curveAt(p)
	if err != nil {
		return nil, err
	}
	law, err := r.readOffsetLaw(p)
	normal := p.Point()
	switch err := cmp.Or(p.Err(), err); {
	case err != nil:
		return nil, err
	case normal.Len() == 0:
		return nil, errors.New("its normal has no length")
	}
	t0, t1 := base.Domain()
	path, fit, err := law.Path(base.Restricted(readRange(p, t0, t1)), normal)
	if !p.Granted(err) {
		return nil, p.Err()
	}
	r.checkFit(e, fit)
	return path, nil
}

func (r *shapeReader) readOffsetLaw(p *record.Params) (offset.Law, error) {
	const linear, byFunction, byLength = 2, 3, 1
	kind, function, coordinate, measure := p.Int(), p.Optional(), p.Int(), p.Int()
	d1, at1, d2, at2 := p.Real(), p.Real(), p.Real(), p.Real()
	switch {
	case kind == linear && at1 != at2:
		distance := func(at float64) float64 { return d1 + (d2-d1)*(at-at1)/(at2-at1) }
		return offset.Law{Distance: distance, ByLength: measure == byLength, Largest: max(math.Abs(d1), math.Abs(d2))}, nil
	case kind != byFunction:
		return offset.Constant(d1), nil
	case function == nil || coordinate < 1 || coordinate > 3:
		return offset.Law{}, errors.New("expected a curve, and which of its coordinates is the distance")
	}
	graph, err := r.chainedCurve(function)
	if err != nil {
		return offset.Law{}, err
	}
	hull := graph.Hull()
	distance := func(at float64) float64 { return graph.Eval(graph.Own(at)).Point[coordinate-1] }
	return offset.Law{Distance: distance, ByLength: measure == byLength, Largest: max(hull.Max[coordinate-1], -hull.Min[coordinate-1])}, nil
}
