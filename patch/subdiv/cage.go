package subdiv

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"tessview/patch"
	"tessview/vec"
)

// Scheme is a set of subdivision rules.
type Scheme uint8

const (
	// Automatic chooses Loop if all faces are triangles, and otherwise CatmullClark.
	Automatic Scheme = iota
	// CatmullClark splits a face of n sides into n quads.
	CatmullClark
	// Loop splits a triangle into four.
	Loop
	// Bilinear leaves the polygons as they are.
	Bilinear
)

// String returns "automatic", "catmull-clark", "loop" or "bilinear".
func (s Scheme) String() string {
	if s > Bilinear {
		return fmt.Sprintf("Scheme(%d)", uint8(s))
	}
	return [...]string{"automatic", "catmull-clark", "loop", "bilinear"}[s]
}

const (
	// Infinite is the sharpness that never wears off. Greater values mean the same.
	Infinite = 10
	// MaxValence is the most faces at one point, and the most sides of one face, unless the scheme is Bilinear.
	MaxValence = 1000
	// largest leaves room for the differences and reflections of points.
	largest = patch.MaxCoordinate / 100
)

// Crease sharpens the edge between two points for as many steps as its Sharpness.
type Crease struct {
	From, To  int
	Sharpness float64
}

// Corner holds a point in place for as many steps as its Sharpness.
type Corner struct {
	Point     int
	Sharpness float64
}

// Boundary is a rule for the edges that have one face.
type Boundary uint8

const (
	// EdgeAndCorner makes them infinite creases, and holds a point with one face in place.
	EdgeAndCorner Boundary = iota
	// EdgeOnly makes them infinite creases, which round off the corners.
	EdgeOnly
	// NoBoundary makes holes of the faces that touch such an edge, unless it is an infinite crease already.
	NoBoundary
)

// Rules holds the variants of a scheme. The zero value suits the cages that modelling programs export.
type Rules struct {
	Boundary Boundary
	// Chaikin lets a crease's sharpness vary smoothly: each half of an edge takes a quarter of its sharpness
	// from the semi-sharp edges that it meets.
	Chaikin bool
	// SmoothTriangles gives triangles more weight in Catmull-Clark's first step, which lessens their ripples.
	SmoothTriangles bool
	// Verbatim takes the faces as they are written. None is turned over and none loses a repeated point;
	// the edges where they do not fit are made sharp.
	Verbatim bool
}

// Data describes a cage. Where an edge or a point is given two sharpnesses, the later holds.
type Data struct {
	Scheme  Scheme
	Points  []vec.Vec3
	Faces   [][]int
	Creases []Crease
	Corners []Corner
	// Holes lists the faces that shape their neighbours but have no surface of their own.
	Holes []int
	Rules Rules
}

// Cage is the control mesh of a subdivision surface. It never changes, and is safe for concurrent use.
type Cage struct {
	*topology
	points []vec.Vec3
	faces  []Face
	slack  float64 // see [Cage.WithSlack]

	centroids func() []vec.Vec3
	triangles func() map[int32][][3]int32 // see [Cage.triangulate]
	plan      func() *plan
	patches   func() [][]patch.Patch
	cached    atomic.Int64 // the bytes that the faces keep for Eval
}

// FaceError is a fault in one face of a [Data].
type FaceError struct {
	Face  int
	Cause string
}

func (e *FaceError) Error() string { return fmt.Sprintf("face %d: %s", e.Face, e.Cause) }

// New returns the cage that d describes, and a list of what it had to repair. A fault that lies in
// one face is a [*FaceError]. The cage keeps no reference to d.
func New(d Data) (*Cage, []Repair, error) {
	t, repairs, err := newTopology(d, 0)
	if err != nil {
		return nil, nil, err
	}
	if err := checkPoints(d.Points); err != nil {
		return nil, nil, err
	}
	return newCage(t, slices.Clone(d.Points), 0), repairs, nil
}

func checkPoints(points []vec.Vec3) error {
	for i, p := range points {
		if !(max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])) <= largest) {
			return fmt.Errorf("the cage's point %d is %v: coordinates must be finite and at most %g", i, p, largest)
		}
	}
	return nil
}

func newCage(t *topology, points []vec.Vec3, slack float64) *Cage {
	c := &Cage{topology: t, points: points, slack: slack, faces: make([]Face, len(t.start)-1)}
	for i := range c.faces {
		c.faces[i].cage, c.faces[i].index = c, i
	}
	c.centroids, c.triangles = sync.OnceValue(c.findCentroids), sync.OnceValue(c.triangulate)
	c.plan, c.patches = sync.OnceValue(func() *plan { return c.newPlan(1) }), sync.OnceValue(c.convert)
	return c
}

// WithPoints returns a cage with the same faces and creases, and other points. For a drag, see [Cage.Moved].
func (c *Cage) WithPoints(points []vec.Vec3) (*Cage, error) {
	if len(points) != len(c.points) {
		return nil, fmt.Errorf("%d points: the cage has %d", len(points), len(c.points))
	}
	if err := checkPoints(points); err != nil {
		return nil, err
	}
	return newCage(c.topology, slices.Clone(points), c.slack), nil
}

// WithSlack returns a cage with the same limit, whose patches may stray from it by a share of the box's
// diagonal. They are fewer, for a picture that is not seen from close by. The share counts only
// between the default, which 0 restores, and 1e-3.
func (c *Cage) WithSlack(share float64) *Cage { return newCage(c.topology, c.points, share) }

// Scheme returns [CatmullClark], [Loop] or [Bilinear].
func (c *Cage) Scheme() Scheme { return c.scheme }

// Points returns a copy of the points.
func (c *Cage) Points() []vec.Vec3 { return slices.Clone(c.points) }

// NumFaces counts the faces.
func (c *Cage) NumFaces() int { return len(c.faces) }

// Face returns face i.
func (c *Cage) Face(i int) *Face { return &c.faces[i] }

// Surfaces returns all faces but the holes, in order.
func (c *Cage) Surfaces() []patch.Surface {
	surfaces := make([]patch.Surface, 0, len(c.faces))
	for i := range c.faces {
		if !c.hole[i] {
			surfaces = append(surfaces, &c.faces[i])
		}
	}
	return surfaces
}

// Data returns a copy of the cage's description, as it is after the repairs.
func (c *Cage) Data() Data {
	d := Data{
		Scheme: c.scheme, Points: c.Points(), Faces: make([][]int, len(c.faces)),
		Creases: slices.Clone(c.creases), Corners: slices.Clone(c.corners), Holes: slices.Clone(c.holes), Rules: c.rules,
	}
	for i := range d.Faces {
		d.Faces[i] = c.faces[i].Indices()
	}
	return d
}

// Limit returns where point i ends up, and the unit normal there. On a crease the normal is that on
// the side of the point's first face. A point without faces stays put, and has the zero normal.
func (c *Cage) Limit(i int) (point, normal vec.Vec3) {
	if c.leaving[i] < 0 {
		return c.points[i], vec.Vec3{}
	}
	s := c.star(c.leaving[i], &c.sharpness, nil)
	return s.limit(), s.normal()
}
