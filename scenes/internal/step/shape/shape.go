// Package shape reads the curves, surfaces and faces of a STEP file, as ISO 10303-42 defines them.
//
// Every result is in millimetres, in the coordinates of the representation that holds it. Every error names
// an entity and its line. docs/formats/step-geometry.md lists what is read, and what is repaired.
package shape

import (
	"cmp"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"tessview/internal/affine"
	"tessview/patch/curve"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
)

// Units is what a representation's context says.
type Units struct {
	// Millimetres and Radians are the sizes of its units of length and of angle.
	Millimetres, Radians float64
	// Uncertainty is the distance, in millimetres, within which points count as one.
	Uncertainty float64
}

// Limits. Entities that use each other can describe far more than their file's size.
const (
	maxDepth = 32
	// A file may come to spareWork entities, curve segments and patches, and one more for each of its bytes.
	spareWork = 2_000_000
)

// Reader reads the shapes of one file. It is safe for concurrent use.
type Reader struct {
	mutex sync.Mutex
	edges map[edgeKey]*edge

	work    atomic.Int64
	maxWork int64
}

// New returns the reader of a file.
func New(file *part21.File) *Reader {
	return &Reader{edges: map[edgeKey]*edge{}, maxWork: spareWork + int64(file.Size())}
}

// reading is a reader at some depth within an entity.
type reading struct {
	*Reader
	Units
	depth int
	// repairs, if not nil, collects what was guessed at.
	repairs *[]error
}

// within returns the reading of what e refers to, unless that would never end.
func (r reading) within(e part21.Entity) (reading, error) {
	r.depth++
	if r.depth > maxDepth {
		return r, e.Errorf("it is a part of itself, or nested more than %d deep", maxDepth)
	}
	return r, r.spend(e, 1)
}

func (r reading) spend(e part21.Entity, work int) error {
	if r.work.Add(int64(work)) > r.maxWork {
		return e.Errorf("the file's shapes use each other so often that they have more than %d segments and patches", r.maxWork)
	}
	return nil
}

// blame puts an error down to e, unless it is nil or names an entity already.
func blame(e part21.Entity, err error) error {
	if _, placed := errors.AsType[*source.Error](err); placed || err == nil {
		return err
	}
	return e.Errorf("%v", err)
}

// kindOf returns the type of a simple instance, or the first of some types that a complex one has.
func kindOf(e part21.Entity, kinds []string) string {
	if i := slices.IndexFunc(kinds, func(kind string) bool { return e.Complex() && e.Is(kind) }); i >= 0 {
		return kinds[i]
	}
	return e.Type()
}

// IsCurve reports whether [Reader.Curve] reads e.
func IsCurve(e part21.Entity) bool {
	return slices.ContainsFunc(curveKinds, e.Is) || slices.ContainsFunc(edgeKinds, e.Is)
}

// IsSurface reports whether e is a surface, which [Reader.Face] reads if it has an end.
func IsSurface(e part21.Entity) bool { return slices.ContainsFunc(surfaceKinds, e.Is) }

// Curve reads a curve that has ends, or an edge.
func (r *Reader) Curve(e part21.Entity, units Units) (curve.Curve, error) {
	in := reading{Reader: r, Units: units}
	if slices.ContainsFunc(edgeKinds, e.Is) {
		edge, err := in.edge(e)
		if err != nil || edge.path == nil {
			return nil, cmp.Or(err, e.Errorf("it has no length"))
		}
		return edge.path, nil
	}
	if kindOf(e, curveKinds) == "B_SPLINE_CURVE_WITH_KNOTS" {
		spline, err := in.splineCurve(e)
		if err != nil {
			return nil, blame(e, err)
		}
		return spline, nil
	}
	path, err := in.path(e)
	if err != nil {
		return nil, err
	}
	return path, nil
}

// PlaceCurve returns the image of a curve. A spline stays one.
func PlaceCurve(c curve.Curve, a affine.Map) curve.Curve {
	if a == affine.Identity {
		return c
	}
	if spline, ok := c.(*curve.NURBS); ok {
		if moved, err := curve.NewNURBS(spline.Degree(), spline.Knots(), a.Points(spline.Points())); err == nil {
			return moved
		}
	}
	return geom.PathOf(c.Segments()).Moved(a)
}

// Placement reads an AXIS2_PLACEMENT_3D or a CARTESIAN_TRANSFORMATION_OPERATOR_3D.
func (r *Reader) Placement(e part21.Entity, units Units) (affine.Map, error) {
	return reading{Reader: r, Units: units}.placement(e)
}
