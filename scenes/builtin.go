package scenes

import "fmt"

// Builtin names a scene that needs no file.
type Builtin struct {
	Name string
	// Description is a caption of one line.
	Description string
}

// recipe says how to make a built-in scene.
type recipe struct {
	name    string
	make    func(*draft)
	shown   guides
	caption string
}

// guides says which lines a scene opens with.
type guides uint8

const (
	bare guides = iota
	withNet
	withOutline
)

// recipes lists the built-in scenes in the order in which they are shown: the teapot, and then
// lessons that each add one idea.
var recipes = []recipe{
	{"teapot", teapot, bare, "Martin Newell's Utah teapot: 32 bicubic Bézier patches"},

	{"bilinear", bilinear, withNet, "Four corners, blended linearly: a saddle made of straight lines"},
	{"bezier", bezier, withNet, "A bicubic Bézier patch meets 4 of its 16 points; the rest pull"},
	{"hermite", hermite, withNet, "A bicubic given by its corners and the derivatives there"},
	{"triangle", triangle, withNet, "A cubic Bézier triangle: ten points, blended in barycentric coordinates"},
	{"continuity", continuity, withNet, "Joins: C0 meets (coral), G1 aligns (gold), C1 mirrors (teal)"},

	{"catmull-rom", catmullRom, withNet, "Catmull-Rom: uniform (coral), centripetal (gold), chordal (teal)"},
	{"kappa", kappa, withNet, "κ-curves bend most sharply at the points that they pass through"},
	{"cardinal", cardinal, withNet, "Cardinal grids pass through their points: tension 0 (teal), 0.8 (gold)"},
	{"bspline-wave", bsplineWave, bare, "A ripple: an open grid of uniform bicubic B-spline control points"},
	{"bspline-torus", bsplineTorus, bare, "A B-spline grid wrapped both ways: closed, and C2 everywhere"},

	{"knots", knots, withNet, "A knot once (coral), twice (gold), three times (teal): C2, C1, C0"},
	{"weights", weights, withNet, "The top point pulls with weight 1 (coral), 4 (gold) and 16 (teal)"},
	{"circle", circle, withNet, "An exact circle: four quadratic arcs, with corners of weight √½"},
	{"sphere", sphere, bare, "An exact sphere: one NURBS, a circle times a half circle"},

	{"torus", torus, bare, "An exact torus: a circle revolved about an axis"},
	{"vase", vase, bare, "Any profile can be revolved: here, a cubic B-spline"},
	{"ruled", ruled, bare, "Straight lines swept: between two circles, and along a profile"},
	{"coons", coons, bare, "A Coons patch fills the space between four curves"},
	{"trimmed", trimmed, bare, "Loops in (u, v) cut one patch: a rim, holes, and an island in a hole"},

	{"subdiv-cube", subdivCube, withNet, "Catmull-Clark: a cube's corners are cut, again and again, to a limit"},
	{"subdiv-creases", subdivCreases, withNet, "Creases of sharpness 1 (coral), 2.5 (gold) and infinity (teal)"},
	{"loop", loopStar, withNet, "Loop subdivision splits each triangle in four, and smooths"},

	{"assembly", assembly, withOutline, "A shaft coupling: five solids of sewn faces, in 22 places"},
	{"teapot-field", teapotField, bare, "400 teapots: each gets only the triangles that its distance calls for"},
}

// Builtins lists the built-in scenes.
func Builtins() []Builtin {
	list := make([]Builtin, len(recipes))
	for i, r := range recipes {
		list[i] = Builtin{r.name, r.caption}
	}
	return list
}

func (r recipe) scene(o Options) (*Scene, error) {
	d := draft{scheme: o.Scheme}
	if r.make(&d); d.err != nil {
		return nil, fmt.Errorf("%s: %w", r.name, d.err)
	}
	return &Scene{
		Name:        r.name,
		Description: r.caption,
		Format:      "builtin",
		Contents:    d.Contents,
		Cages:       d.cages,
		Up:          zAxis,
		ShowNet:     r.shown == withNet,
		ShowOutline: r.shown == withOutline,
	}, nil
}
